//! All the matches of a short text in one pass through a lexer's table.
//!
//! A query or a line of code is too short for the processor to learn its tokens, so direct code mispredicts at nearly
//! each. This takes one step for each character, and no branch where a match ends.

use core::ops::Range;

use crate::format::search::{DfaSearch, Found};
use crate::tuning::{BARE_METAL, MAX_SHORT_HAYSTACK};

/// A match, as its start, its end and the state that it ended in.
#[derive(Clone, Copy)]
struct Ended(u8, u8, u16);

const MAX_MATCHES: usize = if BARE_METAL { 1 } else { MAX_SHORT_HAYSTACK };
const _: () = assert!(MAX_SHORT_HAYSTACK <= u8::MAX as usize);

#[derive(Clone)]
pub(super) struct ShortMatches {
    matches: [Ended; MAX_MATCHES],
    /// Those that are still to come.
    ready: Range<usize>,
}

impl ShortMatches {
    pub(super) const NONE: Self = Self { matches: [Ended(0, 0, 0); MAX_MATCHES], ready: 0..0 };

    /// Lists the matches from `at` on, but most of the first `skipped` rules. Returns the offset up to which that is
    /// complete: the end of `text`, or else the start of a match that has failed.
    #[inline(never)]
    pub(super) fn list(&mut self, dfa: &DfaSearch<'_>, skipped: u8, text: &[u8], mut at: usize) -> usize {
        let (table, ascii) = (dfa.lexer, dfa.classes.ascii());
        let (mut count, mut start, mut state) = (0, at, 0);
        while let Some(&byte) = text.get(at) {
            let (class, length) = match ascii.get(usize::from(byte)) {
                Some(&class) => (u16::from_le_bytes(class), 1),
                None => dfa.class_at(text, at).unwrap_or((DfaSearch::END, 1)),
            };
            let Some(cell) = table.cell_at(state, class) else { break };
            self.matches[count % MAX_MATCHES] = Ended(start as u8, at as u8, state);
            count += usize::from(cell.ends_match_after_rules(skipped));
            start = core::hint::select_unpredictable(cell.turns(), at, start);
            (state, at) = (cell.next(), at + length);
        }
        // The text has ended a match, unless that needs more or has failed.
        let outcome = table.outcome(state);
        self.matches[count % MAX_MATCHES] = Ended(start as u8, at as u8, state);
        self.ready = 0..count + usize::from(outcome != 0);
        if state == 0 || outcome != 0 { at } else { start }
    }

    /// The next match, and its rule.
    #[inline(always)]
    pub(super) fn next(&mut self, dfa: &DfaSearch<'_>) -> Option<(Found, usize)> {
        let Ended(start, end, state) = self.matches[self.ready.next()? % MAX_MATCHES];
        Some((Found { start: start.into(), end: end.into(), outcome: dfa.lexer.outcome(state) }, dfa.lexer.rule(state)))
    }
}
