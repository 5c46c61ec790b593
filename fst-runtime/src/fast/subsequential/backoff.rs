//! Prefilter back-off: when to skip, and when to run blocks.
//!
//! The compiler cannot know the text, so `accelerate` keeps an account. It earns a credit for each byte skipped,
//! pays for each search and step, and hands over to blocks when it is in debt.

use crate::fast::FastPath;
use crate::format::subsequential::Dense;
use crate::tuning::{BLOCK_STRETCH, FULL_CREDIT, RESCUE_CREDIT, TRIAL_CREDIT};

/// What a run has learned about its text. Both are 0 before its start.
#[derive(Default)]
pub(crate) struct Backoff {
    /// What `accelerate` starts its next try with. Below 0, so many bytes are to run in blocks before that.
    pub(crate) credit: isize,
    /// Bytes that will run in blocks if that try fails.
    pub(crate) stretch: usize,
}

impl Backoff {
    /// `length` is that of the whole text, if it is at hand.
    #[inline]
    pub(super) fn start_once(&mut self, dense: &Dense<'_>, length: Option<usize>) {
        if self.stretch == 0 {
            // A map's blocks are quick on any text, and one stretch of them costs less than a wrong try.
            let is_small_for_map = dense.map.is_some() && length.is_some_and(|length| length <= BLOCK_STRETCH.0);
            let skips = dense.skips_first && !is_small_for_map && FastPath::Skipping.is_on();
            let credit = if skips { FULL_CREDIT } else { 0 };
            *self = Self { credit, stretch: BLOCK_STRETCH.0 };
        }
    }

    #[inline]
    pub(super) fn after_skipping(&mut self, bytes: usize) {
        if bytes > BLOCK_STRETCH.0 {
            *self = Self { credit: FULL_CREDIT, stretch: BLOCK_STRETCH.0 };
        }
    }

    /// How many bytes are to run in blocks now.
    #[inline]
    pub(super) fn bytes_for_blocks(&mut self) -> usize {
        if self.credit >= 0 {
            *self = Self { credit: -(self.stretch as isize), stretch: BLOCK_STRETCH.1.min(2 * self.stretch) };
        }
        self.credit.unsigned_abs()
    }

    /// They have run so many `bytes`, or else have stopped short.
    #[inline]
    pub(super) fn after_blocks(&mut self, bytes: Option<usize>, can_skip: bool) {
        self.credit = match bytes.map(|bytes| self.credit + bytes as isize) {
            Some(debt @ ..0) => debt,
            Some(_) if can_skip => TRIAL_CREDIT,
            Some(_) => 0,
            None => RESCUE_CREDIT,
        };
    }
}
