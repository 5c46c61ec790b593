//! For frequent changes: no branches, and four stretches of input at once.
//!
//! Each byte stores a whole [`Word`] and advances by its length. A step must wait for the one before
//! it, so a block is cut into lanes that the processor overlaps. Each later lane guesses its first
//! state from the bytes before it, and is run again if the guess proves wrong.
//!
//! A character is handled whole at its first byte, so a lane may start and end anywhere.

use super::cursor::{Cursor, char_at, utf8_width};
use super::{Engine, labels, valid_prefix, walk};
use crate::sink::{Sink, SliceSink};
use crate::tables::{Dense, Word};

/// Bytes before a lane from which it guesses its state, and after it for lookahead.
const MARGIN: usize = 24;
/// How far a lane looks ahead to settle a choice. Guesses may be wrong, so this must have a bound.
const LOOKAHEAD: usize = 512;
/// A continuation byte, which has no effect.
const PADDING: u8 = 0x80;

/// Less input than this is not worth the set-up of four lanes.
const LEAST_FOR_FOUR: usize = 512;
type FourLanes = Block<4, { 512 + 2 * MARGIN + 4 }, { 4096 + 8 }>;
type OneLane = Block<1, { 64 + 2 * MARGIN + 4 }, { 512 + 8 }>;

/// Runs up to `end` or the end of the character there. Returns `false` if it stopped before, at a
/// lane that looks too far ahead, writes too much or is rejected. The heads must be together.
#[inline(never)]
pub(super) fn run(engine: &Engine<'_>, cursor: &mut Cursor, input: &str, end: usize, sink: &mut dyn Sink) -> bool {
    let reached_end = FourLanes::run_while(LEAST_FOR_FOUR, engine, cursor, input, end, sink)
        && OneLane::run_while(1, engine, cursor, input, end, sink);
    while !input.is_char_boundary(cursor.read) {
        cursor.read += 1;
    }
    cursor.ahead = cursor.read;
    reached_end
}

/// `ROOM` holds a lane's input with its margins. `OUTPUT` is a power of two and one more word.
struct Block<const LANES: usize, const ROOM: usize, const OUTPUT: usize> {
    /// Where the first lane starts in the input, and the length of each.
    start: usize,
    length: usize,
    /// A copy of the input, since fixed sizes spare the inner loop its bounds checks.
    text: [[u8; ROOM]; LANES],
    labels: [[u8; ROOM]; LANES],
    output: [[u8; OUTPUT]; LANES],
    /// The true state of a lane that is in the cold one.
    cold_states: [u32; LANES],
}

#[derive(Clone, Copy)]
struct Lane {
    state: u32,
    /// Past the lane's output buffer if the lane has failed.
    written: usize,
}

impl<const LANES: usize, const ROOM: usize, const OUTPUT: usize> Block<LANES, ROOM, OUTPUT> {
    const LONGEST: usize = ROOM - 2 * MARGIN - 4;
    const CAPACITY: usize = OUTPUT - 8;
    const FAILED: Lane = Lane { state: 0, written: OUTPUT };

    /// Runs blocks while `least` bytes or more remain.
    #[inline(always)]
    fn run_while(
        least: usize,
        engine: &Engine<'_>,
        cursor: &mut Cursor,
        input: &str,
        end: usize,
        sink: &mut dyn Sink,
    ) -> bool {
        end - cursor.read < least || Self::run_blocks(least, engine, cursor, input, end, sink)
    }

    #[inline(never)]
    fn run_blocks(
        least: usize,
        engine: &Engine<'_>,
        cursor: &mut Cursor,
        input: &str,
        end: usize,
        sink: &mut dyn Sink,
    ) -> bool {
        let mut block = Self {
            start: 0,
            length: 0,
            text: [[0; ROOM]; LANES],
            labels: [[0; ROOM]; LANES],
            output: [[0; OUTPUT]; LANES],
            cold_states: [0; LANES],
        };
        while end - cursor.read >= least {
            block.start = cursor.read;
            block.length = Self::LONGEST.min((end - cursor.read) / LANES);
            if !block.run(engine, cursor, input, sink) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn run(&mut self, engine: &Engine<'_>, cursor: &mut Cursor, input: &str, sink: &mut dyn Sink) -> bool {
        let dense = engine.dense;
        self.load(input.as_bytes());
        let columns = self.label(dense);
        let guesses = self.guess(dense, columns, cursor.state);
        let mut lanes = [Self::FAILED; LANES];
        for (index, lane) in lanes.iter_mut().enumerate() {
            *lane = self.enter(dense, index, guesses[index], 0);
        }
        self.emit(engine, input, columns, 0, &mut lanes);
        for (index, mut lane) in lanes.into_iter().enumerate() {
            if guesses[index] != cursor.state {
                let mut again = [self.enter(dense, index, cursor.state, 0)];
                self.emit(engine, input, columns, index, &mut again);
                [lane] = again;
            }
            let Some(output) = self.output[index][..Self::CAPACITY].get(..lane.written) else {
                return false;
            };
            // The tables are not trusted, so what they wrote is checked before it becomes a `str`.
            sink.push(valid_prefix(output).0);
            cursor.state = self.true_state(dense, index, lane);
            cursor.read += self.length;
        }
        true
    }

    #[inline(always)]
    fn load(&mut self, input: &[u8]) {
        for (index, text) in self.text.iter_mut().enumerate() {
            let start = self.start + index * self.length;
            // The first lane knows its state, and so has no use for the bytes before it.
            let before = if index == 0 { 0 } else { MARGIN };
            let source = &input[start - before..input.len().min(start + self.length + MARGIN + 4)];
            let (copy, rest) = text[MARGIN - before..].split_at_mut(source.len());
            copy.copy_from_slice(source);
            rest.fill(PADDING);
        }
    }

    /// Fills `labels`, and returns the table that turns a label into a column.
    #[inline(always)]
    fn label<'a>(&mut self, dense: &Dense<'a>) -> &'a [u8; 256] {
        let span = self.length + 2 * MARGIN;
        let mut columns = dense.columns;
        if dense.trie.is_empty() || self.text.iter().all(|text| text[..span].is_ascii()) {
            self.labels = self.text;
        } else {
            for (text, labels) in self.text.iter().zip(&mut self.labels) {
                labels::classify(dense, text, &mut labels[..span]);
            }
            columns = &labels::IDENTITY;
        }
        if dense.backward_height > 0 {
            labels::settle(dense, columns, &mut self.labels, span);
            columns = &labels::IDENTITY;
        }
        columns
    }

    /// Most machines forget all but the last few characters. The others tend to stay as they were.
    #[inline(always)]
    fn guess(&self, dense: &Dense<'_>, columns: &[u8; 256], known: u32) -> [u32; LANES] {
        let mut states = [if known < dense.cold_state() { known } else { 0 }; LANES];
        for index in 0..MARGIN {
            for (state, labels) in states.iter_mut().zip(&self.labels).skip(1) {
                let (next, action) = dense.cell(*state, columns[usize::from(labels[index])]);
                *state = if action < Dense::LOOK { next } else { 0 };
            }
        }
        states[0] = known;
        states
    }

    /// The inner loop, over the `N` lanes from `first` on.
    #[inline(never)]
    fn emit<const N: usize>(
        &mut self,
        engine: &Engine<'_>,
        input: &str,
        columns: &[u8; 256],
        first: usize,
        lanes: &mut [Lane; N],
    ) {
        let dense = engine.dense;
        let words = dense.words.as_chunks().0;
        let first = first.min(LANES - N);
        let mut running = *lanes;
        for offset in MARGIN..MARGIN + self.length.min(Self::LONGEST) {
            for (index, lane) in running.iter_mut().enumerate() {
                let index = first + index;
                let (next, action) = dense.cell(lane.state, columns[usize::from(self.labels[index][offset])]);
                let Some(word) = words.get(usize::from(action)).map(Word::from_bytes) else {
                    *lane = self.step_slowly(engine, input, index, offset, *lane);
                    continue;
                };
                let text = &self.text[index];
                let character =
                    u32::from_le_bytes([text[offset], text[offset + 1], text[offset + 2], text[offset + 3]]);
                let bytes = word.text | u64::from(character & word.mask).wrapping_shl(word.shift.into());
                // A lane that overflows wraps around, and is found out by its length.
                let at = lane.written % Self::CAPACITY;
                self.output[index][at..at + 8].copy_from_slice(&bytes.to_le_bytes());
                *lane = Lane { state: next, written: lane.written + usize::from(word.length) };
            }
        }
        *lanes = running;
    }

    /// One character whose step is no word: a long text, a cold state or a choice.
    #[cold]
    #[inline(never)]
    fn step_slowly(&mut self, engine: &Engine<'_>, input: &str, index: usize, offset: usize, lane: Lane) -> Lane {
        let dense = engine.dense;
        let read = self.start + index * self.length + offset - MARGIN;
        let mut cursor = Cursor { state: self.true_state(dense, index, lane), read, ahead: read };
        let Some(room) = self.output[index][..Self::CAPACITY].get_mut(lane.written..) else {
            return Self::FAILED;
        };
        let mut sink = SliceSink::new(room);
        while cursor.read == read {
            let Some(&byte) = input.as_bytes().get(cursor.ahead).filter(|_| cursor.ahead - read < LOOKAHEAD) else {
                return Self::FAILED;
            };
            let (next, action) = dense.cell_at(cursor.state, byte, || char_at(input, cursor.ahead));
            let stop = match dense.step(next, action) {
                Some(step) => cursor.take(step, utf8_width(byte), input, &mut sink),
                None => walk::step(engine.steps, &mut cursor, input, false, &mut sink),
            };
            if stop.is_some() {
                return Self::FAILED;
            }
        }
        match sink.finish().map(str::len) {
            Ok(length) => self.enter(dense, index, cursor.state, lane.written + length),
            Err(_) => Self::FAILED,
        }
    }

    #[inline(always)]
    fn enter(&mut self, dense: &Dense<'_>, index: usize, state: u32, written: usize) -> Lane {
        self.cold_states[index] = state;
        Lane { state: state.min(dense.cold_state()), written }
    }

    #[inline(always)]
    fn true_state(&self, dense: &Dense<'_>, index: usize, lane: Lane) -> u32 {
        if lane.state == dense.cold_state() { self.cold_states[index] } else { lane.state }
    }
}
