//! For rare changes: search for the next place that matters, and copy the run before it in one piece.

use super::cursor::{Cursor, Stop, char_at, utf8_width};
use super::pace::{FULL_CREDIT, SEARCH_COST, SHUFFLE_GAIN, STEP_COST};
use super::{Engine, Method, walk};
use crate::search::Scanner;
use crate::sink::Sink;
use crate::tables::{Dense, Kind, Search, Skipped};

/// A run in progress. `input[unsent..cursor.read]` is output that has not been pushed yet.
struct Skipper<'a, S> {
    dense: &'a Dense<'a>,
    input: &'a str,
    sink: &'a mut S,
    cursor: Cursor,
    unsent: usize,
    credit: i64,
    /// What costs are multiplied by.
    rate: i64,
}

/// Whether a whole input is short and comes out as it is, as most lines of a text do.
#[inline]
pub(super) fn leaves_alone(dense: &Dense<'_>, input: &str) -> bool {
    let Some(search @ Search { state: 0, skipped: Skipped::Copied, .. }) = dense.searches.first() else { return false };
    dense.ending(0) == Some("") && search.filter.clears_short(input.as_bytes())
}

/// Returns `None` when `credit` is spent. The heads are then together, before the end of the input.
#[inline]
pub(super) fn run(
    engine: &Engine<'_>,
    cursor: &mut Cursor,
    input: &str,
    last: bool,
    credit: i64,
    sink: &mut impl Sink,
) -> Option<Stop> {
    // Clearing a large window would be a fifth of the time for a short line.
    let blocks: &mut [u64] = if input.len() < 512 { &mut [0; 2] } else { &mut [0; 32] };
    let mut scanner = Scanner::new(blocks, engine.method == Method::PortableSkip);
    let (dense, rate) = (engine.dense, if engine.shuffles().is_some() { SHUFFLE_GAIN } else { 1 });
    let mut skipper = Skipper { dense, input, sink, cursor: *cursor, unsent: cursor.read, credit, rate };
    let stop = loop {
        let Cursor { state, read, ahead } = skipper.cursor;
        if skipper.credit <= 0 && read == ahead && read < input.len() {
            skipper.send();
            break None;
        }
        let stepped = match dense.search(state) {
            Some(search) if read == ahead || search.skipped == Skipped::Looked => {
                let end = input.len().saturating_sub(if last { 0 } else { search.filter.reach() });
                skipper.skip_and_step(&mut scanner, search, end)
            }
            _ => skipper.step_quickly(),
        };
        if !stepped {
            skipper.send();
            let mut cursor = skipper.cursor;
            let stop = finish(dense, cursor, input, last, skipper.sink)
                .or_else(|| walk::step(engine.steps, &mut cursor, input, last, &mut NonEmpty(skipper.sink)));
            (skipper.cursor, skipper.unsent) = (cursor, cursor.read);
            if stop.is_some() {
                break stop;
            }
        }
    };
    *cursor = skipper.cursor;
    stop
}

/// Completes a run that has read all its input, if the dense table knows how.
#[inline(always)]
pub(super) fn finish(dense: &Dense<'_>, cursor: Cursor, input: &str, last: bool, sink: &mut impl Sink) -> Option<Stop> {
    if !last || cursor.read < input.len() {
        return None;
    }
    NonEmpty(sink).push(dense.ending(cursor.state)?);
    Some(Stop::Complete)
}

impl<S: Sink> Skipper<'_, S> {
    /// Goes from hit to hit for as long as the step there keeps the state. Places from `end` on cannot be
    /// tested. Returns what the last `step_quickly` did.
    #[inline(always)]
    fn skip_and_step(&mut self, scanner: &mut Scanner<'_>, search: &Search, end: usize) -> bool {
        loop {
            if self.cursor.ahead < end {
                let found = scanner.find(search.state, &search.filter, self.input.as_bytes(), self.cursor.ahead);
                self.skip(search.skipped, found.min(end));
            }
            let stepped = self.step_quickly();
            if !stepped
                || self.cursor.state != search.state
                || self.cursor.read != self.cursor.ahead
                || self.credit <= 0
            {
                return stepped;
            }
        }
    }

    #[inline(always)]
    fn skip(&mut self, skipped: Skipped, mut found: usize) {
        while !self.input.is_char_boundary(found) {
            found -= 1;
        }
        let earned = self.credit + (found - self.cursor.ahead) as i64;
        self.credit = earned.min(self.credit.max(FULL_CREDIT)) - SEARCH_COST * self.rate;
        self.cursor.ahead = found;
        if skipped == Skipped::Copied {
            self.cursor.read = found;
        } else if skipped == Skipped::Dropped {
            self.send();
            (self.unsent, self.cursor.read) = (found, found);
        }
    }

    /// Takes a step by the dense table, unless the cell is cold or the input has ended.
    #[inline(always)]
    fn step_quickly(&mut self) -> bool {
        let Cursor { state, read, ahead } = self.cursor;
        let bytes = self.input.as_bytes();
        self.credit -= STEP_COST * self.rate;
        let (Some(&seen), Some(&first)) = (bytes.get(ahead), bytes.get(read)) else { return false };
        let (next, action) = self.dense.cell_at(state, seen, || char_at(self.input, ahead).map(u32::from));
        let end = read + utf8_width(first);
        if action == Dense::LOOK {
            self.cursor = Cursor { state: next, read, ahead: ahead + utf8_width(seen) };
            return true;
        }
        if !(1..=Dense::LAST_PLAIN_COPY).contains(&action) {
            let Some(step) = self.dense.step(next, action) else { return false };
            self.send();
            NonEmpty(self.sink).push(step.before);
            // A copied character starts the next run, unless something comes after it.
            self.unsent = if step.kind == Kind::Copy { read } else { end };
            if !step.after.is_empty() {
                self.cursor.read = end;
                self.send();
                self.sink.push(step.after);
            }
        }
        self.cursor = Cursor { state: next, read: end, ahead: end };
        true
    }

    #[inline(always)]
    fn send(&mut self) {
        if self.unsent < self.cursor.read {
            self.sink.push(self.input.get(self.unsent..self.cursor.read).unwrap_or(""));
            self.unsent = self.cursor.read;
        }
    }
}

/// Spares a sink the empty pieces of a step.
struct NonEmpty<'a, S>(&'a mut S);

impl<S: Sink> Sink for NonEmpty<'_, S> {
    #[inline(always)]
    fn push(&mut self, piece: &str) {
        if !piece.is_empty() {
            self.0.push(piece);
        }
    }
}
