//! A short input through a transducer, with one step for each character.

use super::stage::{Rewritten, ShortStage};
use crate::fast::prefilter::first_block_if_any;
use crate::fast::subsequential::FastSubsequential;
use crate::format::subsequential::{Cell, Dense, ShiftTable, character};
use crate::output::{ShortBuffer, ShortWriter};
use crate::reference::subsequential::Cursor;
use crate::stage::Stop;
use crate::text::{symbol_at, width};
use crate::tuning::MAX_STEPPED_INPUT;

/// For a transducer that changes much.
pub struct ShortStepping<'a>(pub &'a FastSubsequential<'a>);

impl ShortStage for ShortStepping<'_> {
    #[inline(always)]
    fn rewrite(&self, input: &[u8], output: &mut ShortBuffer) -> Option<Rewritten> {
        match possible_changes(&self.0.dense, input) {
            None => Some(Rewritten::Unchanged),
            Some(_) => run(self.0, input, output),
        }
    }

    #[inline(always)]
    fn max_input(&self) -> usize {
        MAX_STEPPED_INPUT
    }
}

/// A bit for each of the first 64 places at which a change may start. `None` if `input` comes out as it is.
#[inline(always)]
pub(super) fn possible_changes(dense: &Dense<'_>, input: &[u8]) -> Option<u64> {
    dense.changes.filter(|_| !input.is_empty()).map_or(Some(u64::MAX), |changes| first_block_if_any(changes, input))
}

#[inline(never)]
fn run(transducer: &FastSubsequential<'_>, input: &[u8], output: &mut ShortBuffer) -> Option<Rewritten> {
    let (dense, mut out) = (&transducer.dense, output.writer());
    let mut cursor = match &dense.shifts {
        Some(table) => by_shifts(table, input, &mut out)?,
        None => Cursor::default(),
    };
    loop {
        if cursor.read == cursor.ahead && cursor.state < dense.cold_state() {
            while step_over_ascii(dense, &mut cursor, input, &mut out)? {}
        }
        if step(transducer, &mut cursor, input, &mut out)? {
            return Rewritten::by(out);
        }
    }
}

/// Runs up to the first character that is no ASCII.
#[inline(always)]
fn by_shifts(table: &ShiftTable<'_>, input: &[u8], out: &mut ShortWriter<'_>) -> Option<Cursor> {
    let (mut state, mut read) = (0, 0);
    while let Some(&byte @ ..0x80) = input.get(read) {
        let word = table.word(state, byte)?;
        out.word(u64::from_le_bytes(word.0), word.length())?;
        (state, read) = (table.next(state, byte), read + 1);
    }
    Some(Cursor::at(table.full_state(state), read))
}

/// Takes the next step if it reads ASCII and writes a word, and tells whether it has. The state must be hot, and the
/// heads together.
#[inline(always)]
pub(super) fn step_over_ascii(
    dense: &Dense<'_>,
    cursor: &mut Cursor,
    input: &[u8],
    out: &mut ShortWriter<'_>,
) -> Option<bool> {
    let Some(&byte @ ..0x80) = input.get(cursor.read) else { return Some(false) };
    let cell = dense.ascii_cell(cursor.state, byte);
    let Some(word) = dense.actions.word(cell.action()) else { return Some(false) };
    *cursor = Cursor::at(cell.next(), cursor.read + 1);
    out.word(word.fill(byte.into()), word.length()).map(|()| true)
}

/// Takes one step of any kind, and tells whether it was the last.
#[inline(always)]
pub(super) fn step(
    transducer: &FastSubsequential<'_>,
    cursor: &mut Cursor,
    input: &[u8],
    out: &mut ShortWriter<'_>,
) -> Option<bool> {
    let dense = &transducer.dense;
    let Cursor { state, read, ahead } = *cursor;
    if let Some((&seen, &first)) = input.get(ahead).zip(input.get(read)) {
        let cell = dense.cell_at(state, seen, || symbol_at(input, ahead).map_or(0, |(symbol, _)| symbol));
        if cell.action() == Cell::LOOK {
            *cursor = Cursor { state: cell.next(), read, ahead: ahead + width(seen) };
            return Some(false);
        }
        // A word has room for a character as long as the one that was seen.
        if let Some(word) = dense.actions.word(cell.action()).filter(|_| width(seen) == width(first)) {
            *cursor = Cursor::at(cell.next(), read + width(first));
            return out.word(word.fill(character(&input[read..])), word.length()).map(|()| false);
        }
    }
    if cursor.read >= input.len()
        && let Some(final_output) = dense.final_output(cursor.state)
    {
        return out.push(final_output).map(|()| true);
    }
    let (moved, pieces, stop) = step_slowly(transducer, *cursor, input);
    *cursor = moved;
    pieces.into_iter().try_for_each(|piece| out.push(piece))?;
    stop.map_or(Some(false), |stop| (stop == Stop::Complete).then_some(true))
}

/// It takes and gives values, so that the caller's cursor and writer can stay in registers.
#[inline(never)]
fn step_slowly<'a>(
    transducer: &'a FastSubsequential<'_>,
    mut cursor: Cursor,
    input: &'a [u8],
) -> (Cursor, [&'a [u8]; 3], Option<Stop>) {
    let (pieces, stop) = cursor.step_to_pieces(transducer, input);
    (cursor, pieces, stop)
}
