//! A machine's output, step by step, for a caller that pauses.

use crate::machine::{Kind, Steps};
use crate::text::{END, symbol_at};

/// A run in progress.
#[derive(Clone, Copy, Default)]
pub(super) struct Pieces {
    state: u32,
    read: usize,
    is_over: bool,
}

impl Pieces {
    /// What the next step that writes has written, unless the run is over.
    pub(super) fn next<'a>(&mut self, machine: &'a dyn Steps<[u8]>, text: &'a [u8]) -> Option<[&'a [u8]; 3]> {
        let (symbol, mut ahead) = (|offset: usize| symbol_at(text, offset).unwrap_or((END, 0)), self.read);
        while !self.is_over {
            let (next, length) = symbol(ahead);
            let step = machine.step(self.state, next);
            self.state = step.next;
            match step.kind {
                Kind::Look => (ahead, self.is_over) = (ahead + length, length == 0),
                Kind::Reject => self.is_over = true,
                // A fallback state that looks ahead has put nothing off.
                Kind::Retry if ahead > self.read => {}
                Kind::Retry => return Some([step.before, &[], &[]]),
                Kind::Write | Kind::Copy => {
                    let (start, length) = (self.read, symbol(self.read).1);
                    (self.read, self.is_over) = (start + length, length == 0);
                    let copied = if step.kind == Kind::Copy { &text[start..self.read] } else { &[] };
                    return Some([step.before, copied, step.after]);
                }
            }
        }
        None
    }
}
