//! What the short path asks of a stage.

use core::panic::RefUnwindSafe;

use crate::format::prefilter::BLOCK;
use crate::output::{ShortBuffer, ShortWriter, copy_short};
use crate::tuning::MAX_SHORT_INPUT;

/// Where the output of a stage is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rewritten {
    /// It is the input.
    Unchanged,
    /// In the buffer. It may still equal the input.
    Written,
}

impl Rewritten {
    #[inline(always)]
    pub(super) fn by(writer: ShortWriter<'_>) -> Option<Self> {
        writer.finish();
        Some(Self::Written)
    }
}

/// Calls `work` with `input` and a block of zeros after it, from where any run can be copied by one load.
#[inline(always)]
pub(super) fn with_padding<T>(input: &[u8], work: impl FnOnce(&[u8]) -> Option<T>) -> Option<T> {
    // Clearing the large one would be a tenth of the time for a name.
    let padded: &mut [u8] = if input.len() <= BLOCK { &mut [0; 2 * BLOCK] } else { &mut [0; MAX_SHORT_INPUT + BLOCK] };
    let slots = padded.get_mut(..input.len())?;
    copy_short(input, |start, part| slots[start..start + part.len()].copy_from_slice(part));
    work(padded)
}

/// A stage on the short path.
pub trait ShortStage: Sync + RefUnwindSafe {
    /// Rewrites all of `input`, which is short. `None` leaves it to the long path.
    fn rewrite(&self, input: &[u8], output: &mut ShortBuffer) -> Option<Rewritten>;

    /// Bytes beyond which the long path is quicker for a rule with no other stage.
    #[inline(always)]
    fn max_input(&self) -> usize {
        MAX_SHORT_INPUT
    }
}

impl<S: ShortStage + ?Sized> ShortStage for &S {
    #[inline(always)]
    fn rewrite(&self, input: &[u8], output: &mut ShortBuffer) -> Option<Rewritten> {
        (**self).rewrite(input, output)
    }

    #[inline(always)]
    fn max_input(&self) -> usize {
        (**self).max_input()
    }
}
