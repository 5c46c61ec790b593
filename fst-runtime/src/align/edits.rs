//! One step's map between its input and its output.

use alloc::vec::Vec;
use core::ops::Range;

pub(super) const INPUT: usize = 0;
pub(super) const OUTPUT: usize = 1;

/// The start and the end of a replacement, in the input and in the output.
type Edit = [[usize; 2]; 2];

/// Ascending on both sides. Between two, each byte maps to one.
#[derive(Clone, Default)]
pub(super) struct Edits(Vec<Edit>);

impl Edits {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The input from `start` to `end` has become `length` bytes.
    #[inline(always)]
    pub(super) fn push(&mut self, [start, end]: [usize; 2], length: usize) {
        let at = self.past(self.0.len(), INPUT, start);
        self.0.push([[start, end], [at, at.wrapping_add(length)]]);
    }

    /// Maps an `offset` on the side `from` that follows the first `count` edits.
    #[inline(always)]
    fn past(&self, count: usize, from: usize, offset: usize) -> usize {
        self.0[..count].last().map_or(offset, |edit| edit[1 - from][1].wrapping_add(offset.wrapping_sub(edit[from][1])))
    }

    /// The smallest range on the other side that covers each part of `range`. What has no bytes on the side `from`
    /// is no part, unless it lies inside.
    pub(super) fn map(&self, from: usize, range: Range<usize>) -> Range<usize> {
        let around = |index: usize, offset: usize| self.0.get(index).filter(|edit| edit[from][0] < offset);
        let before = self.0.partition_point(|edit| edit[from][1] <= range.start);
        let start =
            around(before, range.start).map_or_else(|| self.past(before, from, range.start), |edit| edit[1 - from][0]);
        let before = self.0.partition_point(|edit| edit[from][1] < range.end);
        let end =
            around(before, range.end).map_or_else(|| self.past(before, from, range.end), |edit| edit[1 - from][1]);
        start..end.max(start)
    }
}
