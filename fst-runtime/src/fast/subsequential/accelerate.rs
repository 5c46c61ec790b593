//! State acceleration, for rare changes: search for the next place that matters, and copy the run before it whole.
//!
//! In `"\r" -> 0 || _ "\n"` the start state copies all but the `\r` of a `\r\n`. So a line costs one search, one copy
//! and two steps. Hyperscan and `regex-automata` do the same for their DFAs.

use super::tables::FastSubsequential;
use crate::fast::FastPath;
use crate::fast::prefilter::Scanner;
use crate::fast::vector;
use crate::format::prefilter::Prefilter;
use crate::format::subsequential::{AcceleratedState, Cell, Dense, Skipped, character};
use crate::output::Buffer;
use crate::reference::subsequential::Cursor;
use crate::stage::Stop;
use crate::text::{previous_boundary, symbol_at, width};
use crate::tuning::{FULL_CREDIT, SEARCH_COST, STEP_COST};

/// A run in progress. `input[unsent..cursor.read]` is output that has not been written yet.
struct Skipper<'a, 'b> {
    dense: &'a Dense<'a>,
    input: &'a [u8],
    out: &'a mut Buffer<'b>,
    cursor: Cursor,
    unsent: usize,
    credit: isize,
    /// What costs are multiplied by.
    rate: isize,
}

/// Returns `None` when `credit` is spent. The heads are then together, before the end of the input.
#[inline(never)]
pub(super) fn run(
    transducer: &FastSubsequential<'_>,
    cursor: &mut Cursor,
    input: &[u8],
    last: bool,
    credit: isize,
    out: &mut Buffer<'_>,
) -> Option<Stop> {
    let (dense, prefilter) = (&transducer.dense, transducer.prefilter.filter(|_| FastPath::Skipping.is_on()));
    let rate = if vector::is_available() { dense.block_speed.into() } else { 1 };
    let mut skipper = Skipper { dense, input, out, cursor: *cursor, unsent: cursor.read, credit, rate };
    let stop = Scanner::with(prefilter.unwrap_or(|_, _, _| (0, 0)), input, |scanner| {
        // The latest accelerated state, which is mostly the next one too.
        let mut latest = None::<AcceleratedState<'_>>;
        loop {
            let Cursor { state, read, ahead } = skipper.cursor;
            if skipper.credit <= 0 && read == ahead && read < input.len() {
                skipper.send();
                return None;
            }
            if latest.is_none_or(|latest| latest.state != state) && prefilter.is_some() {
                latest = dense.accelerated.of(state).or(latest);
            }
            if let Some(search) =
                latest.filter(|it| it.state == state && (read == ahead || it.skipped == Skipped::Looked))
            {
                // Places from here on cannot be tested.
                let end = input.len().saturating_sub(if last { 0 } else { search.filter.reach() });
                if ahead < end {
                    FastPath::Skipping.has_run();
                    let hit = scanner.find(state, Prefilter::of(search.filter), input, ahead);
                    skipper.skip(search.skipped, previous_boundary(input, hit.min(end)));
                }
            }
            if !skipper.step_quickly() {
                skipper.send();
                let mut cursor = skipper.cursor;
                let stop = transducer.step_into(&mut cursor, input, last, skipper.out);
                (skipper.cursor, skipper.unsent) = (cursor, cursor.read);
                if stop.is_some() {
                    return stop;
                }
            }
        }
    });
    *cursor = skipper.cursor;
    stop
}

impl Skipper<'_, '_> {
    #[inline(always)]
    fn skip(&mut self, skipped: Skipped, found: usize) {
        let earned = self.credit + found.wrapping_sub(self.cursor.ahead) as isize;
        self.credit = earned.min(self.credit.max(FULL_CREDIT)) - SEARCH_COST * self.rate;
        self.cursor.ahead = found;
        if skipped == Skipped::Copied {
            self.cursor.read = found;
        } else if skipped == Skipped::Dropped {
            self.send();
            (self.unsent, self.cursor.read) = (found, found);
        }
    }

    /// Takes a step by the dense table, unless it is no word or the input has ended.
    #[inline(always)]
    fn step_quickly(&mut self) -> bool {
        let (Cursor { state, read, ahead }, input) = (self.cursor, self.input);
        self.credit -= STEP_COST * self.rate;
        let (Some(&seen), Some(&first)) = (input.get(ahead), input.get(read)) else { return false };
        let (symbol, end) = (symbol_at(input, ahead).map_or(0, |(symbol, _)| symbol), read + width(first));
        let (word, next) = if let Some(map) = &self.dense.map {
            (Some(map.word(symbol)).filter(|word| word.long().is_none()), 0)
        } else {
            let cell = self.dense.cell_at(state, seen, || symbol);
            if cell.action() == Cell::LOOK {
                self.cursor = Cursor { state: cell.next(), read, ahead: ahead + width(seen) };
                return true;
            } else if (1..=Cell::LAST_PLAIN_COPY).contains(&cell.action()) {
                self.cursor = Cursor::at(cell.next(), end);
                return true;
            }
            // A word has room for a character as long as the one that was seen.
            (self.dense.actions.word(cell.action()).filter(|_| width(seen) == width(first)), cell.next())
        };
        let Some(word) = word else { return false };
        self.send();
        self.out.word(word.fill(character(&input[read..])), word.length());
        (self.cursor, self.unsent) = (Cursor::at(next, end), end);
        true
    }

    #[inline(always)]
    fn send(&mut self) {
        if self.unsent < self.cursor.read {
            self.out.copy(self.input, self.unsent, self.cursor.read);
            self.unsent = self.cursor.read;
        }
    }
}
