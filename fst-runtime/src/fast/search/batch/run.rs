//! Runs the DFA from all the candidates of a batch, in rounds.
//!
//! In each round, every run that lives takes four steps over ASCII, or else one. For the list `ab`, `abcdef` and the
//! candidates 0 and 3 of `ab abcdef`, the first round ends run 0 with `ab`, and the second gives run 3 `abcdef`.

use core::hint::select_unpredictable;

use super::lists::{BATCH, Batch, Best, members};
use crate::fast::search::Searcher;
use crate::format::prefilter::BLOCK;
use crate::format::search::{DfaSearch, DoubleArray, Transition};
use crate::text::is_continuation;
use crate::tuning::MAX_BATCH_ROUNDS;

/// The runs of 64 candidates.
#[derive(Clone, Copy)]
struct Runs {
    /// The transition that each took last, with the offset that it has reached in place of the class.
    latest: [Transition; BLOCK],
    /// A bit for each that goes on.
    live: u64,
}

impl Batch<'_> {
    /// Sets `best`.
    #[inline(never)]
    pub(super) fn run(&mut self, search: &mut Searcher<'_>) {
        let mut groups = [Runs { latest: [Transition::default(); BLOCK], live: 0 }; BATCH / BLOCK];
        if self.dfa.lefts.matter() || self.dfa.lefts.start(0).outcome() != 0 {
            self.start_by_contexts(search, &mut groups);
        } else {
            self.start_alike(&mut groups);
        }
        let round = if self.dfa.arcs.has_fallbacks() { round::<true> } else { round::<false> };
        for _ in 0..MAX_BATCH_ROUNDS {
            if !round(self.dfa, self.text, &mut groups, &mut self.best) {
                return;
            }
        }
        for (runs, best) in groups.iter().zip(self.best.as_chunks_mut::<BLOCK>().0) {
            members(runs.live).for_each(|index| best[index] = Best::UNFINISHED);
        }
    }

    /// Starts a run at each candidate.
    #[inline(always)]
    fn start_alike(&self, groups: &mut [Runs]) {
        let start = self.dfa.lefts.start(0);
        for (offsets, runs) in self.starts[..self.count].chunks(BLOCK).zip(groups) {
            runs.latest.iter_mut().zip(offsets).for_each(|(latest, &offset)| *latest = start.with_offset(offset));
            runs.live = u64::MAX >> (BLOCK - offsets.len());
        }
    }

    /// Starts one where the left contexts allow it.
    #[inline(always)]
    fn start_by_contexts(&mut self, search: &mut Searcher<'_>, groups: &mut [Runs]) {
        let (lefts, text, base) = (self.dfa.lefts, self.text, search.progress.at);
        let before_batch = search.update_left();
        let bests = self.best.as_chunks_mut::<BLOCK>().0;
        for ((offsets, runs), bests) in self.starts[..self.count].chunks(BLOCK).zip(groups).zip(bests) {
            for (index, ((&offset, latest), best)) in offsets.iter().zip(&mut runs.latest).zip(bests).enumerate() {
                let at = usize::from(offset);
                if text.get(at).is_none_or(|&byte| is_continuation(byte)) {
                    continue;
                }
                let by_ascii = text.get(at.wrapping_sub(1)).and_then(|&byte| lefts.start_after(byte));
                let start = by_ascii.unwrap_or_else(|| search.start(base + at));
                // An empty match is rare, and is left to the run by itself.
                let is_empty = start.outcome() != 0;
                (*latest, *best) = (start.with_offset(offset), if is_empty { Best::UNFINISHED } else { Best::NONE });
                runs.live |= u64::from(!is_empty & (start.state() != 0)) << index;
            }
        }
        search.progress.left = before_batch;
    }
}

/// One run during a round. Its steps take no branch, so a dead run just stays dead.
struct Run {
    latest: Transition,
    /// The last two matches that it has passed. The first may be from an earlier round.
    longest: Best,
    shorter: Best,
}

impl Run {
    /// Reads a symbol of `class` that ends at the offset `end`.
    #[inline(always)]
    fn step<const FALLBACKS: bool>(&mut self, arcs: &DoubleArray<'_>, class: [u8; 2], end: usize) {
        let next = arcs.step_evenly::<FALLBACKS>(self.latest.state(), u16::from_le_bytes(class));
        self.latest = next.with_offset(end as u16);
        let is_match = self.latest.outcome() != 0;
        self.shorter = select_unpredictable(is_match, self.longest, self.shorter);
        self.longest = select_unpredictable(is_match, Best::of(self.latest), self.longest);
    }
}

/// Tells whether some run lives on.
#[inline(never)]
fn round<const FALLBACKS: bool>(
    dfa: &DfaSearch<'_>,
    text: &[u8],
    groups: &mut [Runs; BATCH / BLOCK],
    bests: &mut [Best; BATCH],
) -> bool {
    let (arcs, classes, ascii) = (dfa.arcs, dfa.classes, dfa.classes.ascii());
    // This never holds. It tells the optimiser whether there are fallbacks, so that no step below tests for them.
    if arcs.has_fallbacks() != FALLBACKS {
        return true;
    }
    let mut any_live = 0;
    for (runs, bests) in groups.iter_mut().zip(bests.as_chunks_mut::<BLOCK>().0) {
        let (mut waiting, mut live) = (runs.live, runs.live);
        while waiting != 0 {
            let (index, bit) = (waiting.trailing_zeros() as usize, waiting & waiting.wrapping_neg());
            waiting ^= bit;
            let mut run = Run { latest: runs.latest[index], longest: bests[index], shorter: Best::NONE };
            let at = usize::from(run.latest.offset());
            let Some(bytes) = text.get(at..at + 4).and_then(<[u8]>::first_chunk::<4>) else {
                (bests[index], live) = (Best::UNFINISHED, live ^ bit);
                continue;
            };
            if u32::from_le_bytes(*bytes) & 0x8080_8080 == 0 {
                for (end, byte) in (at + 1..).zip(bytes) {
                    run.step::<FALLBACKS>(&arcs, ascii[usize::from(byte % 0x80)], end);
                }
            } else {
                let (class, length) = classes.of_first(bytes);
                run.step::<FALLBACKS>(&arcs, class, at + length);
            }
            let longer = run.longest.settled(run.shorter != Best::NONE);
            bests[index] = select_unpredictable(run.longest == bests[index], run.longest, longer);
            (runs.latest[index], live) = (run.latest, select_unpredictable(run.latest.state() == 0, live ^ bit, live));
        }
        (runs.live, any_live) = (live, any_live | live);
    }
    any_live != 0
}
