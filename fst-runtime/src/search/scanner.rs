//! Remembers the hits of a window of text.
//!
//! A search that stops at each hit pays a mispredicted branch each time. Testing a window with no branch,
//! and then picking its hits from bits, is much cheaper when they come every few hundred bytes.

use super::{BLOCK, Filter};

pub(crate) struct Scanner<'a> {
    /// The state whose filter made the window.
    owner: u32,
    start: usize,
    /// In blocks. It grows for as long as one filter is in use, so that a change of filter wastes little.
    length: usize,
    /// A bit for each block that has a hit.
    summary: u32,
    blocks: &'a mut [u64],
    portable: bool,
}

impl<'a> Scanner<'a> {
    /// `blocks` has room for 2 to 32.
    #[inline]
    pub(crate) fn new(blocks: &'a mut [u64], portable: bool) -> Self {
        Self { owner: u32::MAX, start: 0, length: 0, summary: 0, blocks, portable }
    }

    /// The first place from `from` on that passes `filter` or cannot be tested.
    /// Needs `from + filter.reach() < text.len()`, and the same text in each call.
    #[inline(always)]
    pub(crate) fn find(&mut self, owner: u32, filter: &Filter, text: &[u8], mut from: usize) -> usize {
        let end = text.len() - filter.reach();
        loop {
            let offset = from.wrapping_sub(self.start);
            if owner == self.owner && offset < self.length * BLOCK {
                let index = offset / BLOCK;
                let here = self.blocks[index] >> (offset % BLOCK);
                let later = self.summary >> index >> 1;
                if here | u64::from(later) != 0 {
                    let next = (index + 1 + later.trailing_zeros() as usize).min(self.blocks.len() - 1);
                    let in_next = self.start + next * BLOCK + self.blocks[next].trailing_zeros() as usize;
                    return core::hint::select_unpredictable(here != 0, from + here.trailing_zeros() as usize, in_next);
                }
                from = self.start + self.length * BLOCK;
                if from >= end {
                    return end;
                }
            }
            self.length = if owner == self.owner { self.blocks.len().min(2 * self.length) } else { 2 };
            self.owner = owner;
            (self.start, self.summary) = filter.fill(text, from, &mut self.blocks[..self.length], self.portable);
            from = self.start;
        }
    }
}
