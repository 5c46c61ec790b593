//! A short input through a transducer whose accelerated states pass most of it.
//!
//! Each such state gets the hits of its prefilter as 64 bits, and goes from one to the next with one store.

use super::stage::{Rewritten, ShortStage, with_padding};
use super::stepping::{possible_changes, step, step_over_ascii};
use crate::fast::prefilter::first_block;
use crate::fast::subsequential::FastSubsequential;
use crate::format::prefilter::BLOCK;
use crate::format::subsequential::{AcceleratedState, Dense, Skipped};
use crate::output::{ShortBuffer, ShortWriter};
use crate::reference::subsequential::Cursor;
use crate::text::previous_boundary;

/// For a transducer that changes little, or that looks far ahead.
pub struct ShortSkipping<'a>(pub &'a FastSubsequential<'a>);

impl ShortStage for ShortSkipping<'_> {
    #[inline(always)]
    fn rewrite(&self, input: &[u8], output: &mut ShortBuffer) -> Option<Rewritten> {
        match possible_changes(&self.0.dense, input) {
            None => Some(Rewritten::Unchanged),
            Some(changes) => run(self.0, input, changes, output),
        }
    }
}

/// `changes` are the input's [`possible_changes`].
#[inline(never)]
fn run(transducer: &FastSubsequential<'_>, input: &[u8], changes: u64, output: &mut ShortBuffer) -> Option<Rewritten> {
    with_padding(input, |padded| run_padded(transducer, (input, padded), changes, output))
}

#[inline(always)]
fn run_padded(
    transducer: &FastSubsequential<'_>,
    (input, padded): (&[u8], &[u8]),
    changes: u64,
    output: &mut ShortBuffer,
) -> Option<Rewritten> {
    let (dense, mut out, mut cursor) = (&transducer.dense, output.writer(), Cursor::default());
    loop {
        let before = cursor.state;
        if let Some(state) = dense.accelerated.of(before) {
            let rest = input.get(cursor.ahead..)?;
            let is_known = state.stops_at_changes && input.len() < BLOCK;
            // The last place of the block or of the input counts as a hit, as nothing is known beyond it.
            let hits = if is_known { changes >> cursor.ahead } else { first_block(state.filter, rest) };
            let hits = hits | 1 << rest.len().min(BLOCK - 1);
            if state.skipped == Skipped::Looked {
                cursor.ahead =
                    previous_boundary(input, cursor.ahead + hits.trailing_zeros() as usize).max(cursor.ahead);
            } else if cursor.read == cursor.ahead && cursor.state < dense.cold_state() {
                cursor = hit_by_hit(dense, state, (input, padded), (cursor.read, hits), &mut out)?;
            }
        }
        // Another accelerated state skips before it steps.
        let may_skip = cursor.state != before && dense.accelerated.of(cursor.state).is_some();
        if !may_skip && step(transducer, &mut cursor, input, &mut out)? {
            return Rewritten::by(out);
        }
    }
}

/// Runs from `start` to the end of the block whose `hits` start there, for as long as the steps at each hit come back to `state`.
///
/// Each round starts from `state` itself and not from the result of a step, so the processor can overlap the rounds.
#[inline(always)]
fn hit_by_hit(
    dense: &Dense<'_>,
    state: AcceleratedState<'_>,
    (input, padded): (&[u8], &[u8]),
    (start, hits): (usize, u64),
    out: &mut ShortWriter<'_>,
) -> Option<Cursor> {
    let (last, mut read) = ((input.len() - start).min(BLOCK - 1), start);
    loop {
        let hit = previous_boundary(input, read + (hits >> (read - start)).trailing_zeros() as usize).max(read);
        if state.skipped == Skipped::Copied {
            out.run::<BLOCK>(padded.get(read..)?.first_chunk()?, hit - read)?;
        }
        let mut cursor = Cursor::at(state.state, hit);
        loop {
            if !step_over_ascii(dense, &mut cursor, input, out)? {
                return Some(cursor);
            } else if cursor.state == state.state {
                break;
            } else if dense.accelerated.may_hold(cursor.state) {
                return Some(cursor);
            }
        }
        read = cursor.read;
        if read > start + last {
            return Some(cursor);
        }
    }
}
