//! `find_iter` beside that of `regex`. Both sides use both ends of each match.

use std::hint::black_box;
use std::ops::Range;

use fst_replace::{Finder, find};
use regex::Regex;

use crate::shared::contest::{Ratios, Target};
use crate::shared::data::SPEED;
use crate::shared::options::chosen;
use crate::shared::race::runner;
use crate::{assert_same_items, duel};

/// The name, the target, the text, and the same language twice. No alternative is the start of another, so `regex`
/// takes the longest match too.
const ROWS: [(&str, f64, &str, Finder, &str); 5] = [
    ("find-words", 2.0, "english.txt", find!("[a..z | A..Z]+"), "[a-zA-Z]+"),
    ("find-unicode-words", 2.0, "russian.txt", find!(r"\p{L}+"), r"\p{L}+"),
    ("find-rare-literal", 1.0, "english.txt", find!("{color}"), "color"),
    (
        "find-rare-list",
        1.0,
        "english.txt",
        find!("{color} | {center} | {gray} | {honor} | {theater}"),
        "color|center|gray|honor|theater",
    ),
    ("find-rare-numbers", 1.0, "english.txt", find!("0..9+"), "[0-9]+"),
];

pub fn rows(ratios: &mut Ratios) {
    for (name, target, file, finder, pattern) in ROWS.into_iter().filter(|row| chosen(row.0)) {
        let (text, regex) = (SPEED.read(file), Regex::new(pattern).unwrap());
        let ours = || finder.find_iter(black_box(&text)).map(|found| found.range());
        let theirs = || regex.find_iter(black_box(&text)).map(|found| found.range());
        assert_same_items(name, ours(), theirs());
        let speeds = duel(&text, runner(|| digest(ours())), "regex", runner(|| digest(theirs())));
        ratios.record(name, Target::Extra(target), speeds);
    }
}

fn digest(ranges: impl Iterator<Item = Range<usize>>) -> usize {
    ranges.fold(0, |sum, range| sum.wrapping_add(range.start ^ range.end))
}
