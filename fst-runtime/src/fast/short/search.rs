//! A short input through a DFA search: its sparse path, with no cascade around it.

use super::stage::{Rewritten, ShortStage, with_padding};
use crate::fast::prefilter::first_block_if_any;
use crate::fast::search::{Halt, LeftState, SearchPaths, SearchProgress, Searcher};
use crate::format::search::{DfaSearch, Found};
use crate::output::ShortBuffer;

/// A piece of up to so many bytes is copied by one store.
const PIECE: usize = 32;

/// For a search in either direction.
pub struct ShortSearch<'a>(pub &'a DfaSearch<'a>, pub SearchPaths);

impl ShortStage for ShortSearch<'_> {
    #[inline(always)]
    fn rewrite(&self, input: &[u8], output: &mut ShortBuffer) -> Option<Rewritten> {
        let Self(dfa, paths) = self;
        let hits = first_block_if_any(dfa.prefilter.teddy, input);
        if hits.is_none() && dfa.needs_hit && !may_start_untested(dfa, input) {
            return Some(Rewritten::Unchanged);
        }
        run(dfa, paths, (input, hits.unwrap_or(0)), output)
    }
}

/// A prefilter that starts at the byte before a match cannot test the first place.
#[inline(always)]
fn may_start_untested(dfa: &DfaSearch<'_>, input: &[u8]) -> bool {
    let may_start = |(class, _)| dfa.arcs.step(dfa.lefts.start(0).state(), class).bits() != 0;
    dfa.lead > 0 && dfa.class_at(input, 0).is_some_and(may_start)
}

/// `hits` are those of the first block.
#[inline(never)]
fn run(
    dfa: &DfaSearch<'_>,
    paths: &SearchPaths,
    (input, hits): (&[u8], u64),
    output: &mut ShortBuffer,
) -> Option<Rewritten> {
    let mut search = Searcher::new(dfa, paths, input, true, SearchProgress::new(dfa, 0, LeftState::default()));
    search.first_hits = Some(hits);
    let mut found = [Found::NONE; 8];
    let (mut count, mut halt) = (paths.sparse)(&mut search, &mut found);
    if count == 0 && halt == Halt::Complete {
        return Some(Rewritten::Unchanged);
    }
    let (mut out, mut fits, mut copied) = (output.writer(), true, 0);
    let mut copy = |text: &[u8], start: usize, end: usize| {
        let written = match text.get(start..).and_then(<[u8]>::first_chunk::<PIECE>) {
            Some(piece) if end.wrapping_sub(start) <= PIECE => out.run(piece, end - start),
            _ => out.push(text.get(start..end).unwrap_or(&[])),
        };
        fits &= written.is_some();
    };
    with_padding(input, |padded| {
        loop {
            copied = dfa.outcomes.splice(padded, copied, &found[..count], &mut copy);
            match halt {
                Halt::Full => (count, halt) = (paths.sparse)(&mut search, &mut found),
                Halt::Complete => {
                    copy(padded, copied, input.len());
                    return Some(());
                }
                Halt::NeedsInput | Halt::GaveUp => return None,
            }
        }
    })?;
    Rewritten::by(out).filter(|_| fits)
}
