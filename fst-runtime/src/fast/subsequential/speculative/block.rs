//! The lanes of a block: their input, their states and their output.

use crate::format::subsequential::{Cell, Dense};

/// Bytes before a lane from which it guesses its state, and after it for lookahead.
pub(super) const MARGIN: usize = 20;
/// Words are written so many at a time, and may reach so far past a full buffer.
pub(super) const GROUP: usize = 8;
pub(super) const SPARE: usize = 8 * GROUP;

/// `ROOM` holds a lane's input with its margins, and `OUTPUT` is a power of two and `SPARE`.
/// Fixed sizes spare the inner loop its bounds checks.
pub(super) struct Block<const LANES: usize, const ROOM: usize, const OUTPUT: usize> {
    /// Where the first lane starts in the input, and the length of each.
    pub(super) start: usize,
    pub(super) length: usize,
    pub(super) text: [[u8; ROOM]; LANES],
    pub(super) form: Form,
    pub(super) is_ascii: bool,
    /// For each byte, where its cells start.
    pub(super) labels: [[u16; ROOM]; LANES],
    /// For each byte, the cell that its step took.
    pub(super) trail: [[Cell; ROOM]; LANES],
    pub(super) output: [[u8; OUTPUT]; LANES],
    /// The true state of a lane that is in the cold one.
    pub(super) cold_states: [u32; LANES],
}

/// How a step finds its word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// A small transducer has a finished word for each state and character.
    Direct,
    /// The first byte of a character tells its column, and a cell there names the word.
    ByByte,
    /// The same, but it takes `labels` to tell the column.
    Labelled,
}

#[derive(Clone, Copy)]
pub(super) struct Lane {
    pub(super) state: usize,
    /// Past the lane's output buffer if that has overflowed.
    pub(super) written: usize,
}

impl<const LANES: usize, const ROOM: usize, const OUTPUT: usize> Block<LANES, ROOM, OUTPUT> {
    pub(super) const LONGEST: usize = ROOM - 2 * MARGIN;
    pub(super) const CAPACITY: usize = OUTPUT - SPARE;
    /// A constant, because a debug build would hold each field of a literal on the stack twice.
    pub(super) const EMPTY: Self = Self {
        start: 0,
        length: 0,
        text: [[0; ROOM]; LANES],
        labels: [[0; ROOM]; LANES],
        form: Form::Direct,
        is_ascii: false,
        trail: [[Cell::new(0, 0); ROOM]; LANES],
        output: [[0; OUTPUT]; LANES],
        cold_states: [0; LANES],
    };

    #[inline(always)]
    pub(super) fn load(&mut self, input: &[u8], start: usize, end: usize) {
        (self.start, self.length) = (start, Self::LONGEST.min((end - start) / LANES));
        for (index, text) in self.text.iter_mut().enumerate() {
            // The first lane knows its state, and so has no use for the bytes before it.
            let before = if index == 0 { 0 } else { MARGIN };
            let source = &input[start + index * self.length - before..];
            let (copy, rest) = text[MARGIN - before..].split_at_mut(source.len().min(before + self.length + MARGIN));
            copy.copy_from_slice(&source[..copy.len()]);
            if !rest.is_empty() {
                rest.fill(0);
            }
        }
    }

    /// The step by the table that every transducer has.
    #[inline(always)]
    pub(super) fn cell(&self, dense: &Dense<'_>, index: usize, offset: usize, state: usize) -> Cell {
        let text = &self.text[index][offset..];
        match self.form {
            Form::Labelled => dense.cell(self.labels[index][offset], state as u32),
            _ => dense.cell_at(state as u32, text[0], || scalar(text)),
        }
    }

    #[inline(always)]
    pub(super) fn enter(&mut self, dense: &Dense<'_>, index: usize, state: u32, written: usize) -> Lane {
        self.cold_states[index] = state;
        Lane { state: state.min(dense.cold_state()) as usize, written }
    }

    #[inline(always)]
    pub(super) fn true_state(&self, dense: &Dense<'_>, index: usize, lane: Lane) -> u32 {
        if lane.state == dense.cold_state() as usize { self.cold_states[index] } else { lane.state as u32 }
    }
}

/// The character of two or three bytes that starts `text`.
#[inline(always)]
pub(super) fn scalar(text: &[u8]) -> u32 {
    let [first, second, third] = [text[0], text[1] & 0x3F, text[2] & 0x3F].map(u32::from);
    if first < 0xE0 { (first & 0x1F) << 6 | second } else { (first & 0x0F) << 12 | second << 6 | third }
}
