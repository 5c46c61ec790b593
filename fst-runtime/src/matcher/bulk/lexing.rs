//! For matches that fill the text, as a lexer's do: one step for each symbol, and no branch where a match ends.

use super::search::{Halt, Search};
use crate::matcher::tables::{Found, Move};
use crate::text::{decode, previous_boundary};

const MOST_TURNS: usize = 256;
/// A call reads no more than this.
const STRETCH: usize = 1024;

/// `None` where the method does not apply, as near the end of the text.
pub(super) fn next(search: &mut Search<'_>, found: &mut [Found]) -> Option<(usize, Halt)> {
    let (base, mut count) = (search.at, 0);
    let text = search.text.get(base..).filter(|text| text.len() >= 32 && found.len() >= 8)?;
    let text = &text[..text.len().min(STRETCH + 3)];
    // The place of each turn, and the state before it.
    let (mut turns, most) = ([(0, 0); MOST_TURNS], found.len().min(MOST_TURNS));
    let (turned, at, state) = match text[..32].iter().filter(|byte| !byte.is_ascii()).count() {
        ..8 => run::<true>(search, text, &mut turns[..most]),
        _ => run::<false>(search, text, &mut turns[..most]),
    };
    let mut start = base;
    for &(end, state) in &turns[..turned] {
        let (end, outcome) = (base + usize::from(end), search.matcher.restarts.outcome(state));
        found[count] = Found { start, end, outcome };
        (start, count) = (end, count + usize::from(outcome != 0));
    }
    (search.at, search.must_try) = (if state == 0 { previous_boundary(search.text, base + at) } else { start }, true);
    search.is_dense = 64 * count > search.at - base;
    // A match that has failed, or is long, is left to the run by itself.
    if turned < most && state != 0 {
        search.is_dense &= turned > 2;
        match search.try_here() {
            Ok(it) => (found[count], count) = (it, count + usize::from(it.outcome != 0)),
            Err(halt) => return Some((count, halt)),
        }
    }
    (search.at > base).then_some((count, Halt::Full))
}

/// Returns how many turns there are, how far it has read, and the state there.
#[inline(never)]
fn run<const MOSTLY_ASCII: bool>(search: &Search<'_>, text: &[u8], turns: &mut [(u16, u16)]) -> (usize, usize, u16) {
    let (restarts, classes, ascii) = (search.matcher.restarts, search.matcher.classes, search.matcher.classes.ascii());
    let (mut turned, mut at, mut state) = (0, 0, 0);
    while let Some(&bytes) = text.get(at..).and_then(<[u8]>::first_chunk)
        && let Some(turn) = turns.get_mut(turned)
    {
        let (class, length) = if MOSTLY_ASCII && bytes[0] < 0x80 {
            (ascii[usize::from(bytes[0])], 1)
        } else {
            let (symbol, length) = decode(bytes);
            (classes.get(symbol), length)
        };
        let (next, kind) = restarts.step(state, u16::from_le_bytes(class));
        if kind == Move::FAILS {
            break;
        }
        *turn = (at as u16, state);
        (turned, at, state) = (turned + usize::from(kind & Move::TURNS), at + length, next);
    }
    (turned, at, state)
}
