//! For many candidates: all of a batch take their first step, then those that live take their second, and so on.
//!
//! A run from one place waits for each of its loads, and ends in a branch that cannot be predicted. The steps
//! of a round wait for nothing and take no branch, so a large table costs little more than a small one.
//! No store's address depends on a table either: where loads may not pass stores, that would serialise the steps.

use core::hint::select_unpredictable;

use super::from_right::Pieces;
use super::search::{Halt, Search};
use super::words::Sift;
use crate::matcher::tables::{Arc, Found, Matcher};
use crate::search::{BLOCK, fill};
use crate::text::{decode, is_continuation, next_boundary, width};
use crate::vector;

const BATCH: usize = 256;
const MOST_BLOCKS: usize = 28;
/// A run that lives longer than this is made again by itself.
const MOST_ROUNDS: usize = 24;
/// What the runs from a batch's last place may read.
const MARGIN: usize = 4 * MOST_ROUNDS + 8;
/// The text that a batch sees. A power of two spares each step a check of its offset.
const WINDOW: usize = 2048;

/// Added to an outcome if a shorter match starts at the same place.
const NOT_ALONE: u32 = 2 * Arc::CONDITIONAL;
/// In place of an outcome: the run has not ended.
const UNFINISHED: u32 = NOT_ALONE | Arc::CONDITIONAL;

/// Whether so many candidates in so many bytes are worth a batch. A small automaton has no slow loads to overlap.
pub(super) fn would_pay(matcher: &Matcher<'_>, candidates: usize, bytes: usize) -> bool {
    bytes < candidates * if matcher.arcs.is_small() { 12 } else { 48 }
}

/// A run in progress, at an offset of the window, with the end and the outcome of its longest match so far.
#[derive(Clone, Copy)]
struct Run {
    state: u32,
    at: u16,
    end: u16,
    outcome: u32,
}

/// A bit for each candidate.
type Set = [u64; BATCH / BLOCK];

#[inline(always)]
fn members(word: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let index = (bits != 0).then(|| (word * BLOCK + bits.trailing_zeros() as usize) % BATCH);
        bits &= bits.wrapping_sub(1);
        index
    })
}

struct Batch<'a> {
    window: &'a [u8; WINDOW + 3],
    /// The offset of each candidate. The last block may add a full word's worth.
    starts: [u16; BATCH + BLOCK + 8],
    runs: [Run; BATCH],
    count: usize,
}

/// `None` where the method does not apply, as near the end of the text.
pub(super) fn next(search: &mut Search<'_>, found: &mut [Found]) -> Option<(usize, Halt)> {
    let matcher = search.matcher;
    if matcher.backs_up || matcher.lefts.reads_output || found.len() < BLOCK {
        return None;
    }
    // The window starts at the first candidate, unless that would take it past the end.
    let base = search.at.min(search.text.len().checked_sub(WINDOW + 3)?);
    let first = search.at - base;
    let blocks = MOST_BLOCKS.min((WINDOW - MARGIN).checked_sub(first + 1)? / BLOCK);
    let mut batch = Batch {
        window: search.text[base..].first_chunk().filter(|_| blocks > 0)?,
        starts: [0; BATCH + BLOCK + 8],
        runs: [Run { state: 0, at: 0, end: 0, outcome: 0 }; BATCH],
        count: 0,
    };
    let end = base + batch.gather(matcher, first, blocks, found.len().min(BATCH));
    search.is_dense = matcher.words.is_used() || would_pay(matcher, batch.count, end - search.at);
    let known = search.remember_left();
    let live = batch.start(search, base);
    search.restore_left(known);
    let is_ascii = batch.window[first..end - base + MOST_ROUNDS + 1].iter().fold(0, |any, byte| any | byte) < 0x80;
    let (window, classes, ascii) = (batch.window, matcher.classes, matcher.classes.ascii());
    let decoded = |at: u16| {
        let (symbol, length) = decode(window[usize::from(at) % WINDOW..][..4].as_chunks().0[0]);
        (u16::from_le_bytes(classes.get(symbol)), length as u16)
    };
    if is_ascii {
        let class = |at: u16| u16::from_le_bytes(ascii[usize::from(window[usize::from(at) % WINDOW]) % 0x80]);
        batch.run(matcher, live, |at| (class(at), 1));
    } else if end - search.at < 6 * batch.count {
        // Most symbols are read by several runs.
        let (mut known, mut at) = ([(0, 0); WINDOW], first);
        let limit = WINDOW.min(end - base + 4 * MOST_ROUNDS + 4);
        while at < limit {
            known[at] = decoded(at as u16);
            at += width(window[at]);
        }
        batch.run(matcher, live, |at| known[usize::from(at) % WINDOW]);
    } else {
        batch.run(matcher, live, decoded);
    }
    let end = next_boundary(search.text, end);
    if !matcher.is_from_right {
        return Some(batch.pick_from_left(search, base, end, found));
    }
    // A piece that is longer than the batch is left to the other method.
    let (before, result) = (search.at, batch.pick_from_right(search, base, end, found));
    (search.at > before).then_some(result)
}

impl Batch<'_> {
    /// Lists up to `most` candidates from `first` on, which is one in any case. Returns how far they are complete.
    #[inline(always)]
    fn gather(&mut self, matcher: &Matcher<'_>, first: usize, blocks: usize, most: usize) -> usize {
        let (mut words, from) = ([0; MOST_BLOCKS], first + 1);
        let text = &self.window[from - matcher.lead..][..blocks * BLOCK + matcher.filter.reach()];
        fill(matcher.filter, text, &mut words[..blocks], matcher.method.is_portable());
        if matcher.words.is_used() && !matcher.method.is_portable() {
            vector::run(Sift { words: matcher.words, text: &self.window[from..], candidates: &mut words[..blocks] });
        }
        let (mut count, mut start) = (1, from);
        self.starts[0] = first as u16;
        for mut word in words.into_iter().take(blocks) {
            if count > most {
                break;
            }
            let (mut index, total) = (count, count + word.count_ones() as usize);
            while index < total {
                for slot in &mut self.starts[index..index + 8] {
                    (*slot, word) = ((start + word.trailing_zeros() as usize) as u16, word & word.wrapping_sub(1));
                }
                index += 8;
            }
            (count, start) = (total, start + BLOCK);
        }
        self.count = count.min(most);
        if count > most { self.starts[most].into() } else { start }
    }

    /// Starts a run at each candidate where the left contexts allow one, and returns those.
    #[inline(never)]
    fn start(&mut self, search: &mut Search<'_>, base: usize) -> Set {
        let (mut live, lefts) = (Set::default(), search.matcher.lefts);
        let fixed = (!lefts.matter()).then(|| lefts.start(0));
        let groups = self.starts[..self.count].chunks(BLOCK).zip(self.runs.as_chunks_mut::<BLOCK>().0);
        for ((starts, runs), live) in groups.zip(&mut live) {
            let mut bits = 0;
            for (index, (&at, run)) in starts.iter().zip(runs).enumerate() {
                let is_symbol = !is_continuation(self.window[usize::from(at) % WINDOW]);
                let arc = match fixed {
                    Some(arc) => arc,
                    None => lefts
                        .start_after(self.window[usize::from(at).wrapping_sub(1) % WINDOW])
                        .filter(|_| index > 0)
                        .unwrap_or_else(
                            || if is_symbol { search.start(base + usize::from(at)) } else { Arc::default() },
                        ),
                };
                // An empty match is rare, and is left to the run by itself.
                let is_empty = is_symbol & (arc.outcome() != 0);
                *run = Run { state: arc.state(), at, end: at, outcome: if is_empty { UNFINISHED } else { 0 } };
                bits |= u64::from(is_symbol & !is_empty & (arc.state() != 0)) << index;
            }
            *live = bits;
        }
        live
    }

    /// `class_at` gives the class and the length of the symbol at an offset.
    #[inline(always)]
    fn run(&mut self, matcher: &Matcher<'_>, live: Set, class_at: impl Fn(u16) -> (u16, u16)) {
        match (matcher.arcs.has_fallbacks(), matcher.edge != 0) {
            (false, false) => self.run_as::<false, false>(matcher, live, class_at),
            (true, false) => self.run_as::<true, false>(matcher, live, class_at),
            (_, true) => self.run_as::<true, true>(matcher, live, class_at),
        }
    }

    /// With `EDGE`, the one context is tested on the way.
    #[inline(never)]
    fn run_as<const FALLBACKS: bool, const EDGE: bool>(
        &mut self,
        matcher: &Matcher<'_>,
        mut live: Set,
        class_at: impl Fn(u16) -> (u16, u16),
    ) {
        let arcs = matcher.arcs;
        for _ in 0..MOST_ROUNDS {
            for (word, live) in live.iter_mut().enumerate() {
                let mut next = 0;
                for index in members(word, *live) {
                    let run = &mut self.runs[index];
                    let (class, length) = class_at(run.at);
                    let (arc, at) = (arcs.step_evenly::<FALLBACKS>(run.state, class), run.at + length);
                    let mut outcome = arc.outcome();
                    if EDGE {
                        let fails = arcs.step_evenly::<false>(matcher.edge, class_at(at).0).outcome() == 0;
                        outcome =
                            select_unpredictable(fails & (outcome >= Arc::CONDITIONAL), 0, outcome % Arc::CONDITIONAL);
                    }
                    let longer = outcome | select_unpredictable(run.outcome == 0, 0, NOT_ALONE);
                    run.end = select_unpredictable(outcome == 0, run.end, at);
                    run.outcome = select_unpredictable(outcome == 0, run.outcome, longer);
                    (run.state, run.at) = (arc.state(), at);
                    next |= u64::from(arc.state() != 0) << (index % BLOCK);
                }
                *live = next;
            }
            if live == Set::default() {
                return;
            }
        }
        for (word, live) in live.into_iter().enumerate() {
            members(word, live).for_each(|index| self.runs[index].outcome = UNFINISHED);
        }
    }

    /// The longest match of each candidate that has one.
    #[inline(always)]
    fn matches(&self, base: usize) -> impl Iterator<Item = Found> {
        let words = self.runs[..self.count].chunks(BLOCK).enumerate();
        let matched = |runs: &[Run]| runs.iter().rev().fold(0, |bits, run| bits << 1 | u64::from(run.outcome != 0));
        words.flat_map(move |(word, runs)| members(word, matched(runs))).map(move |index| Found {
            start: base + usize::from(self.starts[index]),
            end: base + usize::from(self.runs[index].end),
            outcome: self.runs[index].outcome,
        })
    }

    #[inline(never)]
    fn pick_from_left(
        &mut self,
        search: &mut Search<'_>,
        base: usize,
        end: usize,
        found: &mut [Found],
    ) -> (usize, Halt) {
        let (mut count, mut at, mut inside) = (0, search.at, 0);
        let unsure = Arc::CONDITIONAL | if search.matcher.is_longest { 0 } else { NOT_ALONE };
        for next in self.matches(base) {
            let is_free = next.start >= at;
            inside += usize::from(!is_free);
            if next.outcome & unsure == 0 && count < found.len() && !search.is_hidden(next.end) {
                found[count] = Found { outcome: next.outcome % Arc::CONDITIONAL, ..next };
                (count, at) = (count + usize::from(is_free), select_unpredictable(is_free, next.end, at));
            } else if is_free {
                (search.at, search.must_try) = (next.start, true);
                if next.outcome < NOT_ALONE && next.outcome >= Arc::CONDITIONAL {
                    match search.holding(next.outcome, next.end) {
                        Ok(0) => continue,
                        Ok(_) => {}
                        Err(halt) => return (count, halt),
                    }
                }
                while search.must_try {
                    let Some(slot) = found.get_mut(count) else { return (count, Halt::Full) };
                    match search.try_here() {
                        Ok(it) => (*slot, count) = (it, count + usize::from(it.outcome != 0)),
                        Err(halt) => return (count, halt),
                    }
                }
                at = search.at;
            }
        }
        (search.at, search.must_try) = (at.max(end), true);
        // Runs from inside a match are work for nothing.
        search.shuns_rounds = inside > 2 * count + 16;
        (count, Halt::Full)
    }

    #[inline(never)]
    fn pick_from_right(
        &mut self,
        search: &mut Search<'_>,
        base: usize,
        end: usize,
        found: &mut [Found],
    ) -> (usize, Halt) {
        let mut pieces = Pieces::new(search, found);
        for next in self.matches(base) {
            pieces.reach(search, next.start);
            let added = match next.outcome {
                Arc::CONDITIONAL.. => pieces.add_all(search, next.start),
                _ if pieces.add(next, search.matcher.is_longest) => Ok(()),
                _ => Err(pieces.no_room()),
            };
            if let Err(halt) = added {
                return pieces.end(search, halt);
            }
        }
        pieces.reach(search, end);
        pieces.end(search, Halt::Full)
    }
}
