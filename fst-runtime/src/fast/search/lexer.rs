//! For matches that fill the text, as a lexer's do: one step for each symbol, and no branch where a match ends.

use super::searcher::{Halt, Searcher};
use crate::fast::FastPath;
use crate::format::search::Found;
use crate::text::{decode, previous_boundary};
use crate::tuning::LEXER_STRETCH;

const MAX_TURNS: usize = 256;

/// The dense path of a search that has a `LexerTable`.
pub fn lexer(search: &mut Searcher<'_>, found: &mut [Found]) -> Option<(usize, Halt)> {
    let (base, mut count) = (search.progress.at, 0);
    let text =
        search.text.get(base..).filter(|text| text.len() >= 32 && found.len() >= 8 && FastPath::Lexer.is_on())?;
    FastPath::Lexer.has_run();
    let text = &text[..text.len().min(LEXER_STRETCH + 3)];
    // The place of each turn, and in the high half the state before it.
    let (mut turns, most) = ([0; MAX_TURNS], found.len().min(MAX_TURNS));
    let (turned, at, state) = match text[..32].iter().filter(|byte| !byte.is_ascii()).count() {
        ..8 => run::<true>(search, text, &mut turns[..most]),
        _ => run::<false>(search, text, &mut turns[..most]),
    };
    let mut start = base;
    let lexer = search.dfa.lexer;
    for &turn in &turns[..turned] {
        let (end, outcome) = (base + usize::from(turn as u16), lexer.outcome((turn >> 16) as u16));
        found[count] = Found { start, end, outcome };
        (start, count) = (end, count + usize::from(outcome != 0));
    }
    (search.progress.at, search.progress.must_try) =
        (if state == 0 { previous_boundary(search.text, base + at) } else { start }, true);
    search.progress.is_dense = 64 * count > search.progress.at - base;
    // A match that has failed, or is long, is left to the run by itself.
    if turned < most && state != 0 {
        search.progress.is_dense &= turned > 2;
        match search.decide_next() {
            Ok(it) => (found[count], count) = (it, count + usize::from(it.outcome != 0)),
            Err(halt) => return Some((count, halt)),
        }
    }
    (search.progress.at > base).then_some((count, Halt::Full))
}

/// Returns how many turns there are, how far it has read, and the state there.
#[inline(never)]
fn run<const MOSTLY_ASCII: bool>(search: &Searcher<'_>, text: &[u8], turns: &mut [u32]) -> (usize, usize, u16) {
    let (lexer, classes, ascii) = (search.dfa.lexer, search.dfa.classes, search.dfa.classes.ascii());
    let (mut turned, mut at, mut state) = (0, 0, 0);
    while let Some(&bytes) = text.get(at..).and_then(<[u8]>::first_chunk)
        && turned < turns.len()
    {
        if MOSTLY_ASCII
            && let Some(bytes) =
                text[at..].first_chunk::<8>().filter(|&&it| u64::from_le_bytes(it) & 0x8080_8080_8080_8080 == 0)
            && let Some(turns) = turns[turned..].first_chunk_mut::<8>()
        {
            let mut count = 0;
            for &byte in bytes {
                let Some((next, does_turn)) = lexer.step(state, u16::from_le_bytes(ascii[usize::from(byte % 0x80)]))
                else {
                    return (turned + count, at, state);
                };
                turns[count] = at as u32 | u32::from(state) << 16;
                (count, at, state) = (count + usize::from(does_turn), at + 1, next);
            }
            turned += count;
            continue;
        }
        let (class, length) = if MOSTLY_ASCII && bytes[0] < 0x80 {
            (ascii[usize::from(bytes[0])], 1)
        } else {
            let (symbol, length) = decode(bytes);
            (classes.get(symbol), length)
        };
        let Some((next, does_turn)) = lexer.step(state, u16::from_le_bytes(class)) else { break };
        turns[turned] = at as u32 | u32::from(state) << 16;
        (turned, at, state) = (turned + usize::from(does_turn), at + length, next);
    }
    (turned, at, state)
}
