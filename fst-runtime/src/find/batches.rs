//! The matches of a text by the tables, some at a time.

use core::ops::Range;

use super::marks::Marks;
use super::scan::Scan;
use super::tables::{FindEngine, Finding};
use crate::fast::search::LeftState;
use crate::format::search::Found;
use crate::format::subsequential::Sparse;
use crate::tuning::{FEW_MATCHES, MANY_MATCHES, MAX_SHORT_HAYSTACK};

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
pub(crate) enum Batches {
    Scan(Scan),
    Marks(Marks),
    Over,
}

impl Batches {
    /// As [`Scan::new`].
    #[inline]
    pub(crate) fn new(finding: &Finding<'_>, text: &[u8], at: usize, known: &mut LeftState) -> Self {
        match &finding.engine {
            FindEngine::DfaSearch(dfa) => Self::Scan(Scan::new(dfa, text, at, known)),
            // The transducer knows what stands before a place only if it has read it.
            FindEngine::Marks { has_left_contexts, .. } => {
                Self::Marks(Marks::new(if *has_left_contexts { 0 } else { at }, at))
            }
        }
    }

    /// Puts the next matches into `found`, and returns how many. That is 0 only at the end.
    #[inline]
    pub(crate) fn next(&mut self, finding: &Finding<'_>, text: &[u8], found: &mut [Found]) -> usize {
        loop {
            let (count, is_over) = match (&mut *self, &finding.engine) {
                (Self::Scan(scan), FindEngine::DfaSearch(dfa)) => scan.next((dfa, finding.fast.as_ref()), text, found),
                (Self::Marks(marks), &FindEngine::Marks { sparse: [tables, texts], .. }) => {
                    marks.next(&Sparse::read(tables, texts), text, found)
                }
                _ => return 0,
            };
            if is_over {
                *self = Self::Over;
            }
            if count > 0 {
                return count;
            }
        }
    }
}

/// It is made on first use, and kept apart from [`Buffered`]: to clear it or to move it would take longer than to search
/// a short text.
pub(super) type LargeBatch = Option<[Found; MANY_MATCHES]>;

/// The matches one by one.
#[derive(Clone)]
pub(super) struct Buffered {
    batches: Batches,
    /// The latest batch, unless that is in a [`LargeBatch`].
    few: [Found; FEW_MATCHES],
    /// Those of it that are still to come.
    ready: Range<usize>,
    /// The size of the next batch. It starts small, so that one who wants only the first match reads no further.
    wanted: usize,
}

impl Buffered {
    #[inline]
    pub(super) fn new(finding: &Finding<'_>, text: &[u8], at: usize, known: &mut LeftState) -> Self {
        let is_from_right = matches!(&finding.engine, FindEngine::DfaSearch(dfa) if dfa.is_from_right);
        let wanted = if is_from_right || text.len() <= MAX_SHORT_HAYSTACK { FEW_MATCHES } else { 1 };
        Self { batches: Batches::new(finding, text, at, known), few: [Found::NONE; FEW_MATCHES], ready: 0..0, wanted }
    }

    #[inline(always)]
    pub(super) fn next(&mut self, finding: &Finding<'_>, text: &[u8], many: &mut LargeBatch) -> Option<Found> {
        if self.ready.is_empty() && !matches!(self.batches, Batches::Over) {
            self.refill(finding, text, many);
        }
        many.as_ref().map_or(&self.few[..], |many| many).get(self.ready.next()?).copied()
    }

    #[inline(never)]
    fn refill(&mut self, finding: &Finding<'_>, text: &[u8], many: &mut LargeBatch) {
        let found = match self.few.get_mut(..self.wanted) {
            Some(few) => few,
            None => many.get_or_insert([Found::NONE; MANY_MATCHES]).get_mut(..self.wanted).unwrap_or_default(),
        };
        self.ready = 0..self.batches.next(finding, text, found);
        if text.len() > MAX_SHORT_HAYSTACK {
            self.wanted = (8 * self.wanted).min(MANY_MATCHES.max(FEW_MATCHES));
        }
    }
}
