//! The classes of characters that a machine cannot tell apart.

use fst_runtime::__private::{self as runtime, END};

use super::Packed;
use crate::net::{Alphabet, Symbols};
use crate::support::{Budget, Within};

/// Classes are ranges of codes, numbered in order from 1, so a range of codes is a range of classes.
/// Class 0 stands for ε and for the end of the input.
pub(crate) struct Classes {
    /// The first code of each class, and the end of the last.
    cuts: Vec<u32>,
    /// The class that starts at each cut. Mostly untouched, and so never paged in.
    at_cut: Vec<u32>,
}

impl Classes {
    pub(super) fn new(ranges: impl Iterator<Item = Symbols>) -> Self {
        let mut at_cut = vec![0; Alphabet::CHARS.last as usize + 2];
        let seen = at_cut.as_mut_slice();
        let mut cuts = vec![0];
        for range in ranges.chain([Alphabet::CHARS]).filter(|range| range.first >= Alphabet::CHARS.first) {
            for cut in [range.first, range.last + 1] {
                if seen[cut as usize] == 0 {
                    seen[cut as usize] = 1;
                    cuts.push(cut);
                }
            }
        }
        cuts.sort_unstable();
        (0..).zip(&cuts).for_each(|(class, &cut)| seen[cut as usize] = class);
        Self { cuts, at_cut }
    }

    /// With class 0.
    pub(super) fn count(&self) -> u32 {
        self.cuts.len() as u32 - 1
    }

    /// The first and last class of one of the ranges that the classes were made from.
    #[inline(always)]
    pub(super) fn of(&self, range: Symbols) -> (u32, u32) {
        let at_cut = self.at_cut.as_slice();
        if range.first < Alphabet::CHARS.first {
            (0, 0)
        } else {
            (at_cut[range.first as usize], at_cut[range.last as usize + 1] - 1)
        }
    }

    /// The codes of the classes from `first` to `last`, neither of them 0.
    #[inline(always)]
    pub(crate) fn codes(&self, first: u32, last: u32) -> Symbols {
        let cuts = self.cuts.as_slice();
        Symbols { first: cuts[first as usize], last: cuts[last as usize + 1] - 1 }
    }

    /// The code of the one character in these classes, if there is but one.
    #[inline(always)]
    pub(super) fn only_code(&self, first: u32, last: u32) -> Option<u32> {
        let codes = self.codes(first, last);
        if first > 0 && codes.is_single() { Some(codes.first) } else { None }
    }

    /// All characters, ascending, in runs of one class and one UTF-8 length.
    pub(super) fn runs(&self, alphabet: &Alphabet) -> Vec<Run> {
        const LENGTHS: [(char, char); 4] =
            [('\0', '\x7F'), ('\u{80}', '\u{7FF}'), ('\u{800}', '\u{FFFF}'), ('\u{10000}', char::MAX)];
        let mut runs = Vec::new();
        for class in 1..self.count() {
            for (first, last) in alphabet.chars(self.codes(class, class)) {
                for &(low, high) in &LENGTHS[first.len_utf8() - 1..last.len_utf8()] {
                    runs.push(Run { first: first.max(low), last: last.min(high), class });
                }
            }
        }
        runs.sort_by_key(|run| run.first);
        runs
    }
}

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) first: char,
    pub(super) last: char,
    pub(super) class: u32,
}

/// The runtime's `Classes`.
pub(crate) struct ClassTables {
    ascii: Packed<1>,
    runs: Packed<2>,
}

impl ClassTables {
    pub(super) fn new(runs: &[Run], budget: &Budget) -> Within<Self> {
        let (ascii, rest) = runs.split_at(runs.partition_point(|run| run.first.is_ascii()));
        let ascii: Vec<[u32; 1]> = ascii.iter().flat_map(|run| (run.first..=run.last).map(|_| [run.class])).collect();
        let mut rest: Vec<[u32; 2]> = rest.iter().map(|run| [run.first.into(), run.class]).chain([[END, 0]]).collect();
        rest.dedup_by_key(|&mut [_, class]| class);
        Ok(Self { ascii: Packed::new(&ascii, budget)?, runs: Packed::new(&rest, budget)? })
    }

    pub(crate) fn view(&self) -> runtime::Classes<'_> {
        runtime::Classes { ascii: self.ascii.view(), runs: self.runs.view() }
    }

    pub(super) fn size(&self) -> usize {
        self.ascii.size() + self.runs.size()
    }
}
