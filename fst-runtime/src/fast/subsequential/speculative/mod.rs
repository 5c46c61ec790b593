//! For frequent changes: a speculative parallel DFA (Luchaup and others, 2011), with no branch that depends on the text.
//!
//! Each byte stores a whole word and advances by its length. A step must wait for the one before it, so
//! a block is cut into lanes that the processor overlaps. Each later lane guesses its first state from
//! the bytes before it, and is run again if the guess proves wrong.
//!
//! A character is handled whole at its first byte, so a lane may start and end anywhere.

mod block;
mod labels;
mod steps;

use crate::fast::FastPath;
use crate::fast::subsequential::tables::FastSubsequential;
use crate::format::subsequential::{Cell, Dense};
use crate::output::Buffer;
use crate::reference::subsequential::Cursor;
use crate::text::next_boundary;
use crate::tuning::MIN_BYTES_FOR_FOUR_LANES;
use block::{Block, Lane, MARGIN, SPARE};

type Large = Block<4, { 512 + 2 * MARGIN }, { 2048 + SPARE }>;
type Small = Block<1, { 88 + 2 * MARGIN }, { 512 + SPARE }>;

/// The [`Blocks`](super::Blocks) of any transducer. It stops at a lane that looks too far ahead, writes too much or is
/// rejected.
#[inline(never)]
pub fn speculative(
    transducer: &FastSubsequential<'_>,
    cursor: &mut Cursor,
    input: &[u8],
    end: usize,
    out: &mut Buffer<'_>,
) -> bool {
    if !FastPath::Speculative.is_on() {
        return false;
    }
    FastPath::Speculative.has_run();
    let reached_end = (end - cursor.read < MIN_BYTES_FOR_FOUR_LANES
        || Large::run_while(MIN_BYTES_FOR_FOUR_LANES, transducer, cursor, input, end, out))
        && (end == cursor.read || Small::run_while(1, transducer, cursor, input, end, out));
    cursor.read = next_boundary(input, cursor.read);
    cursor.ahead = cursor.read;
    reached_end
}

impl<const LANES: usize, const ROOM: usize, const OUTPUT: usize> Block<LANES, ROOM, OUTPUT> {
    /// Runs blocks while `least` bytes or more remain.
    #[inline(never)]
    fn run_while(
        least: usize,
        transducer: &FastSubsequential<'_>,
        cursor: &mut Cursor,
        input: &[u8],
        end: usize,
        out: &mut Buffer<'_>,
    ) -> bool {
        let mut block = Self::EMPTY;
        while end - cursor.read >= least {
            block.load(input, cursor.read, end);
            block.label(&transducer.dense, input.len() - cursor.read);
            if !block.run(transducer, cursor, input, out) {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn run(
        &mut self,
        transducer: &FastSubsequential<'_>,
        cursor: &mut Cursor,
        input: &[u8],
        out: &mut Buffer<'_>,
    ) -> bool {
        let dense = &transducer.dense;
        let guesses = self.guess(dense, cursor.state);
        let mut lanes: [Lane; LANES] = core::array::from_fn(|index| self.enter(dense, index, guesses[index], 0));
        // A lane that fails has most likely guessed wrongly, and then each is run alone.
        let are_complete = self.run_lanes(transducer, input, 0, &mut lanes);
        for (index, mut lane) in lanes.into_iter().enumerate() {
            if !are_complete || guesses[index] != cursor.state {
                let mut again = [self.enter(dense, index, cursor.state, 0)];
                if LANES == 1 || !self.run_lanes(transducer, input, index, &mut again) {
                    return false;
                }
                [lane] = again;
            }
            // In a buffer that is just full, a step that writes nothing has wrapped around too.
            let Some(output) = self.output[index][..Self::CAPACITY - 1].get(..lane.written) else {
                return false;
            };
            out.push(output);
            cursor.state = self.true_state(dense, index, lane);
            cursor.read += self.length;
        }
        true
    }

    /// Most transducers forget all but the last few characters. The others tend to stay as they were.
    #[inline(always)]
    fn guess(&self, dense: &Dense<'_>, known: u32) -> [u32; LANES] {
        let mut states = [if known < dense.cold_state() { known } else { 0 }; LANES];
        for offset in 0..MARGIN {
            for (index, state) in states.iter_mut().enumerate().skip(1) {
                let cell = self.cell(dense, index, offset, *state as usize);
                *state = if cell.action() < Cell::LOOK { cell.next() } else { 0 };
            }
        }
        states[0] = known;
        states
    }
}
