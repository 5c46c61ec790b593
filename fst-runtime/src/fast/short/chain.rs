//! A short input through all the stages of a rule.

use core::panic::RefUnwindSafe;

use super::stage::{Rewritten, ShortStage};
use crate::output::ShortBuffer;
use crate::tuning::MAX_SHORT_INPUT;

/// The short path of a whole rule.
pub trait Short: Sync + RefUnwindSafe {
    /// The output, which is `input` itself, or lies in `buffers` or in a table. `None` leaves it to the long path.
    fn apply<'a>(&'a self, input: &'a str, buffers: [&'a mut ShortBuffer; 2]) -> Option<&'a str>;
}

/// A rule with one stage.
pub struct Alone<S>(pub S);

impl<S: ShortStage> Short for Alone<S> {
    #[inline]
    fn apply<'a>(&'a self, input: &'a str, [output, _]: [&'a mut ShortBuffer; 2]) -> Option<&'a str> {
        if input.len() > self.0.max_input() {
            return None;
        }
        match self.0.rewrite(input.as_bytes(), output)? {
            Rewritten::Unchanged => Some(input),
            Rewritten::Written => output.as_str(),
        }
    }
}

/// A rule with several. The two buffers hold the text and take the next by turns.
pub struct Chain<'s>(pub &'s [&'s dyn ShortStage]);

impl Short for Chain<'_> {
    #[inline(never)]
    fn apply<'a>(&'a self, input: &'a str, [mut latest, mut free]: [&'a mut ShortBuffer; 2]) -> Option<&'a str> {
        let mut is_changed = false;
        for stage in self.0 {
            let text = if is_changed { latest.bytes() } else { input.as_bytes() };
            if text.len() > MAX_SHORT_INPUT {
                return None;
            }
            if stage.rewrite(text, free)? == Rewritten::Written {
                (latest, free, is_changed) = (free, latest, true);
            }
        }
        if is_changed { latest.as_str() } else { Some(input) }
    }
}
