//! A whole machine in the least space.

use super::{Classes, Kind, Records, Step, Steps};

/// Each state lists only the arcs in which it differs from its fallback state, as in an Aho-Corasick
/// automaton. On any other class it writes what it had put off, and the fallback decides.
pub struct Sparse<'a> {
    /// From symbols to the classes that arcs read.
    pub classes: Classes<'a>,
    /// First arc, action for other classes, fallback state. One more record ends the last row.
    pub states: Records<'a, 3>,
    /// First class, number of further classes, action, next state. Each row ascends.
    pub arcs: Records<'a, 4>,
    /// [`Kind`], start in `text`, length of `before`, length of `after`.
    pub actions: Records<'a, 4>,
    /// All that the machine writes.
    pub text: &'a str,
}

impl Steps for Sparse<'_> {
    #[inline]
    fn step(&self, state: u32, symbol: u32) -> Step<'_> {
        let class = self.classes.of(symbol);
        let [start, otherwise, fallback] = self.states.get(state);
        let [end, ..] = self.states.get(state + 1);
        let (action, next) = match self.arcs.floor(start, end, class) {
            Some([first, further, action, next]) if class - first <= further => (action, next),
            _ => (otherwise, fallback),
        };
        decode(self.actions.get(action), self.text, next)
    }
}

/// The step that an action record stands for.
#[inline]
pub(super) fn decode([kind, start, before, after]: [u32; 4], text: &str, next: u32) -> Step<'_> {
    const KINDS: [Kind; 4] = [Kind::Write, Kind::Copy, Kind::Look, Kind::Retry];
    let piece = |start: u32, length: u32| text.get(start as usize..(start + length) as usize).unwrap_or("");
    Step {
        kind: KINDS.get(kind as usize).copied().unwrap_or(Kind::Reject),
        before: piece(start, before),
        after: piece(start + before, after),
        next,
    }
}
