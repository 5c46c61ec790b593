//! Runs the lanes of a block.
//!
//! A processor overlaps only as many steps as it has room to keep waiting, so each loop here keeps its
//! chain of dependent loads short. That is why a large transducer takes two loops and not one.

use core::ops::Range;

use super::block::{Block, Form, GROUP, Lane, MARGIN, SPARE};
use crate::fast::FastPath;
use crate::fast::subsequential::tables::FastSubsequential;
use crate::format::subsequential::{Cell, Columns, Dense, Direct, Word, character};
use crate::output::Buffer;
use crate::reference::subsequential::Cursor;
use crate::text::next_boundary;
use crate::tuning::{MAX_LANE_LOOKAHEAD, MIN_STEPS_TO_PASS_THROUGH};

impl<const LANES: usize, const ROOM: usize, const OUTPUT: usize> Block<LANES, ROOM, OUTPUT> {
    /// Runs the `N` lanes from `first` on, and tells whether all have come to their ends. It gives up as soon as one
    /// fails. The inner loops stop at an offset where some step is no word.
    #[inline(always)]
    pub(super) fn run_lanes<const N: usize>(
        &mut self,
        transducer: &FastSubsequential<'_>,
        input: &[u8],
        first: usize,
        lanes: &mut [Lane; N],
    ) -> bool {
        let dense = &transducer.dense;
        let mut from = MARGIN;
        loop {
            let before = *lanes;
            let stop = match self.form {
                Form::Direct => self.run_direct(dense.direct.cells, first, from, lanes),
                Form::ByByte => self.trace::<N, true>(dense, first, from, lanes),
                Form::Labelled => self.trace::<N, false>(dense, first, from, lanes),
            };
            if self.form != Form::Direct {
                let emit = if self.is_ascii { Self::emit::<true> } else { Self::emit::<false> };
                for ((index, lane), before) in (first..).zip(lanes.iter_mut()).zip(before) {
                    lane.written = self
                        .pass_through(dense, input, index, from..stop, before, lane.state)
                        .unwrap_or_else(|| emit(self, dense.actions.words, index, from..stop, lane.written));
                }
            }
            if stop >= self.end() {
                return true;
            }
            for (index, lane) in (first..).zip(lanes.iter_mut()) {
                if self.form == Form::Direct {
                    let Some(state) = lane.state.checked_sub(Direct::SLOW) else { continue };
                    lane.state = state;
                }
                let stepped = self
                    .step(dense, index, stop, *lane)
                    .or_else(|| self.step_slowly(transducer, input, index, stop, *lane));
                let Some(stepped) = stepped else { return false };
                *lane = stepped;
            }
            from = stop + 1;
        }
    }

    #[inline(always)]
    fn end(&self) -> usize {
        MARGIN + self.length.min(Self::LONGEST)
    }

    /// A lane that overflows wraps around, and is found out by its length.
    #[inline(always)]
    fn store(&mut self, index: usize, written: usize, word: u64) {
        self.output[index][written % Self::CAPACITY..][..8].copy_from_slice(&word.to_le_bytes());
    }

    /// At the offset that it stops at, only the lanes whose state is flagged have yet to step.
    #[inline(never)]
    fn run_direct<const N: usize>(
        &mut self,
        cells: &[[u8; 8]],
        first: usize,
        from: usize,
        lanes: &mut [Lane; N],
    ) -> usize {
        let first = first.min(LANES - N);
        let mut running = *lanes;
        let (mut offset, end) = (from, self.end());
        while offset < end {
            for (index, lane) in running.iter_mut().enumerate() {
                let Some(cell) = cells.get(usize::from(self.labels[first + index][offset]) + lane.state) else {
                    return end;
                };
                let word = u64::from_le_bytes(*cell);
                self.store(first + index, lane.written, word);
                *lane = Lane { state: Direct::next(word), written: lane.written + Direct::length(word) };
            }
            if running.iter().fold(0, |any, lane| any | lane.state) >= Direct::SLOW {
                break;
            }
            offset += 1;
        }
        *lanes = running;
        offset
    }

    /// Moves the lanes' states, and notes their cells.
    #[inline(never)]
    fn trace<const N: usize, const BY_BYTE: bool>(
        &mut self,
        dense: &Dense<'_>,
        first: usize,
        from: usize,
        lanes: &mut [Lane; N],
    ) -> usize {
        let (cells, first_long) = (dense.cells, Cell::new(dense.actions.words.len() as u16, 0));
        let first = first.min(LANES - N);
        let mut states = lanes.map(|lane| lane.state);
        let (mut offset, end) = (from, self.end());
        'offsets: while offset < end {
            for (index, state) in states.iter_mut().enumerate() {
                let label = if BY_BYTE {
                    dense.columns.label(self.text[first + index][offset])
                } else {
                    self.labels[first + index][offset]
                };
                let Some(&cell) = cells.get(usize::from(label) * Columns::LABEL_UNIT + *state) else { break 'offsets };
                let cell = Cell::read(cell);
                if cell >= first_long {
                    break 'offsets;
                }
                (self.trail[first + index][offset], *state) = (cell, cell.next() as usize);
            }
            offset += 1;
        }
        // Some lanes may have stepped at `offset`. Keeping their old states at hand would spill registers.
        if offset > from {
            lanes
                .iter_mut()
                .zip(&self.trail[first..])
                .for_each(|(lane, trail)| lane.state = trail[offset - 1].next() as usize);
        }
        offset
    }

    /// Writes the actions that `trace` noted for one lane, and returns the lane's new length.
    #[inline(never)]
    fn emit<const ASCII: bool>(
        &mut self,
        words: &[[u8; 8]],
        index: usize,
        offsets: Range<usize>,
        mut written: usize,
    ) -> usize {
        let (index, mut offset, end) = (index.min(LANES - 1), offsets.start, offsets.end.min(self.end()));
        while offset < end && end - offset >= GROUP {
            written += self.emit_group::<ASCII, GROUP>(words, index, offset, written);
            offset += GROUP;
        }
        (offset..end)
            .fold(written, |written, offset| written + self.emit_group::<ASCII, 1>(words, index, offset, written))
    }

    /// Writes `N` actions with one check of the place, and returns their length.
    #[inline(always)]
    fn emit_group<const ASCII: bool, const N: usize>(
        &mut self,
        words: &[[u8; 8]],
        index: usize,
        start: usize,
        written: usize,
    ) -> usize {
        let (cells, text) = (&self.trail[index][start..start + N], &self.text[index][start..start + N + 3]);
        let output = &mut self.output[index][written % Self::CAPACITY..][..SPARE];
        let mut length = 0;
        for offset in 0..N {
            let Some(&word) = words.get(usize::from(cells[offset].action())) else { break };
            let filled = Word(word).fill(if ASCII { text[offset].into() } else { character(&text[offset..]) });
            output[length..][..8].copy_from_slice(&filled.to_le_bytes());
            length += Word(word).length();
        }
        length
    }

    /// Does what `emit` does with one copy, if all the actions are quiet. The lane went from `before` to `after`.
    #[inline]
    fn pass_through(
        &mut self,
        dense: &Dense<'_>,
        input: &[u8],
        index: usize,
        offsets: Range<usize>,
        before: Lane,
        after: usize,
    ) -> Option<usize> {
        let cells = self.trail[index].get(offsets.clone()).filter(|cells| cells.len() >= MIN_STEPS_TO_PASS_THROUGH)?;
        if dense.actions.quiet == 0
            || !FastPath::PassThrough.is_on()
            || cells.iter().fold(false, |any, cell| any | (cell.action() >= dense.actions.quiet))
        {
            return None;
        }
        let [start, end] =
            [offsets.start, offsets.end].map(|offset| next_boundary(input, self.position(index, offset)));
        FastPath::PassThrough.has_run();
        let mut written = before.written;
        for piece in [dense.final_output(before.state as u32)?, input.get(start..end)?] {
            self.output[index][..Self::CAPACITY].get_mut(written..written + piece.len())?.copy_from_slice(piece);
            written += piece.len();
        }
        written.checked_sub(dense.final_output(after as u32)?.len())
    }

    /// Where an offset of a lane lies in the input.
    #[inline(always)]
    fn position(&self, index: usize, offset: usize) -> usize {
        self.start + index * self.length + offset - MARGIN
    }

    /// One step of one lane, if it is a word.
    #[inline(always)]
    fn step(&mut self, dense: &Dense<'_>, index: usize, offset: usize, lane: Lane) -> Option<Lane> {
        let cell = self.cell(dense, index, offset, lane.state);
        let word = dense.actions.word(cell.action())?;
        self.store(index, lane.written, word.fill(character(&self.text[index][offset..])));
        Some(Lane { state: cell.next() as usize, written: lane.written + word.length() })
    }

    /// One character whose step is no word: a long text, a cold state or a choice.
    #[inline(never)]
    fn step_slowly(
        &mut self,
        transducer: &FastSubsequential<'_>,
        input: &[u8],
        index: usize,
        offset: usize,
        lane: Lane,
    ) -> Option<Lane> {
        let dense = &transducer.dense;
        let read = self.position(index, offset);
        let mut cursor = Cursor::at(self.true_state(dense, index, lane), read);
        let mut out = Buffer::new(self.output[index][..Self::CAPACITY].get_mut(lane.written..)?);
        while cursor.read == read {
            if cursor.ahead - read >= MAX_LANE_LOOKAHEAD
                || transducer.step_into(&mut cursor, input, false, &mut out).is_some()
            {
                return None;
            }
        }
        let written = (!out.has_overflowed).then_some(lane.written + out.length)?;
        Some(self.enter(dense, index, cursor.state, written))
    }
}
