//! The matches in a stretch of text, quickly.
//!
//! A vector search finds the places where a match may start. `from_left` and `from_right` run the automata from
//! one after the other, unless `recent` knows the answer. Where they are many, `rounds` runs from all that `sift`
//! leaves, at once. For a small automaton with no contexts, `lexing` reads straight through.

mod from_left;
mod from_right;
mod lexing;
mod recent;
mod rounds;
mod search;
mod sift;

pub(crate) use search::{Halt, Paused, Search};

use super::tables::Found;
use crate::method::Method;

impl Search<'_> {
    /// Puts the next matches into `found`, and returns how many they are and why not more.
    pub(crate) fn next(&mut self, found: &mut [Found]) -> (usize, Halt) {
        let (before, method) = (self.at, self.matcher.method);
        let wants_rounds = match method {
            Method::Lanes | Method::Blocks => true,
            Method::SkipFirst | Method::BlocksFirst => self.is_dense && !self.shuns_rounds,
            _ => false,
        };
        // `Lanes` is for tests, which must reach the rounds of a small automaton too.
        let wants_lexing = wants_rounds && self.matcher.restarts.is_used() && method != Method::Lanes;
        if wants_lexing && let Some(result) = lexing::next(self, found) {
            return result;
        }
        if wants_rounds && let Some(result) = rounds::next(self, found) {
            return result;
        }
        self.shuns_rounds = false;
        (self.tried, self.recalled) = (0, 0);
        let result =
            if self.matcher.is_from_right { from_right::next(self, found) } else { from_left::next(self, found) };
        self.is_dense = 2 * self.tried > self.recalled && rounds::would_pay(self.tried, self.at - before);
        result
    }
}
