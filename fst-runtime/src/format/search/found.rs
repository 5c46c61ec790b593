//! A match, as all paths report it.

use super::outcomes::{Outcome, Outcomes};
use crate::text::{next_boundary, previous_boundary};

/// Its offsets, and what it becomes.
///
/// Packing keeps `Matches` under 2 KiB, from where on a move of it costs a fifth of lexing a line (`lexers -- sql`).
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
pub struct Found {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// 0 for no match.
    pub(crate) outcome: u32,
}

impl Found {
    pub(crate) const NONE: Self = Self { start: 0, end: 0, outcome: 0 };

    /// Where the part that is kept starts and ends.
    #[inline(always)]
    pub(crate) fn kept(self, outcome: Outcome<'_>, text: &[u8]) -> [usize; 2] {
        match outcome.trimmed() {
            None => [self.start, if outcome.keeps() { self.end } else { self.start }],
            Some([front, back]) => [
                (0..front).fold(self.start, |at, _| next_boundary(text, at + 1)),
                (0..back).fold(self.end, |at, _| previous_boundary(text, at.saturating_sub(1))),
            ],
        }
    }
}

impl Outcomes<'_> {
    /// Rewrites `text` from `copied` on, as far as the end of the last of `matches`, and returns that place. Each piece
    /// of the output goes to `copy`, as a text with a start and an end in it.
    #[inline(always)]
    pub(crate) fn splice(
        self,
        text: &[u8],
        mut copied: usize,
        matches: &[Found],
        mut copy: impl FnMut(&[u8], usize, usize),
    ) -> usize {
        for &found in matches {
            let outcome = self.get(found.outcome);
            let [after, after_end] = outcome.after();
            if outcome.has_front() {
                let ([before, before_end], [start, end]) = (outcome.before(), found.kept(outcome, text));
                copy(text, copied, found.start);
                copy(self.text, before, before_end);
                copy(text, start, end);
            } else {
                copy(text, copied, if outcome.keeps() { found.end } else { found.start });
            }
            copy(self.text, after, after_end);
            copied = found.end;
        }
        copied
    }
}
