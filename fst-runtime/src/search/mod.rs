//! Vector search for the next place where a rule may do something.
//!
//! A filter tests up to three bytes at fixed offsets from each place. It may pass a place where nothing
//! happens, but never fails one where something does. Places are tested in blocks of 64, one bit each.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod portable;
mod scanner;

pub(crate) use scanner::Scanner;

const BLOCK: usize = 64;
/// The narrowest vector. A text with fewer places is tested one place at a time.
const NARROW: usize = 16;

/// A place passes if some bucket holds the byte under each probe.
pub struct Filter {
    /// The probes, by ascending offset. Those past `count` repeat the last.
    pub probes: [Probe; 3],
    /// From 1 to 3.
    pub count: u8,
    /// Each probe takes one byte value only, so comparing is enough.
    pub exact: bool,
}

/// The test of one byte.
#[derive(Clone, Copy)]
pub struct Probe {
    /// Bytes from the place to the byte.
    pub offset: u8,
    /// For each low nibble, then each high nibble, one bit for each of eight buckets.
    pub buckets: [u8; 32],
    /// Up to eight ranges, as first byte and number of further bytes, that cover all the buckets.
    pub ranges: [u8; 16],
    /// How many ranges there are.
    pub range_count: u8,
}

impl Filter {
    /// The greatest offset: so many places at the end of a text cannot be tested.
    #[inline]
    pub(crate) fn reach(&self) -> usize {
        self.probes[2].offset.into()
    }

    #[inline]
    fn used(&self) -> &[Probe] {
        &self.probes[..usize::from(self.count).min(3)]
    }

    /// Passes over blocks with no hit from `start` on, and fills `blocks` from there. Returns the first
    /// place of those, and a bit for each of them that has a hit. Needs `start + self.reach() < text.len()`.
    #[inline]
    fn fill(&self, text: &[u8], start: usize, blocks: &mut [u64], portable: bool) -> (usize, u32) {
        let end = text.len() - self.reach();
        if end < NARROW {
            blocks[0] = (start..end).rev().fold(0, |hits, place| hits << 1 | u64::from(self.passes(text, place)));
            return (start, u32::from(blocks[0] != 0));
        }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if !portable && let Some(filled) = avx2::fill(self, text, start, end, blocks) {
            return filled;
        }
        let _ = portable;
        portable::fill(self, text, start, end, blocks)
    }

    #[inline]
    fn passes(&self, text: &[u8], place: usize) -> bool {
        let buckets = self.used().iter().fold(0xFF, |buckets, probe| {
            let byte = usize::from(text[place + usize::from(probe.offset)]);
            buckets & probe.buckets[byte & 15] & probe.buckets[16 + (byte >> 4)]
        });
        buckets != 0
    }
}

/// Where the four narrow vectors of a block start. Past the end they overlap, which needs no branch.
#[inline(always)]
fn quarters(start: usize, end: usize) -> [usize; 4] {
    let last = end - NARROW;
    [start.min(last), (start + NARROW).min(last), (start + 2 * NARROW).min(last), (start + 3 * NARROW).min(last)]
}

/// The block at `start` from the hits of its `quarters`.
#[inline(always)]
fn join_quarters(start: usize, places: [usize; 4], hits: [u32; 4]) -> u64 {
    let at = |quarter: usize| u64::from(hits[quarter]) << (places[quarter] - places[0]);
    (at(0) | at(1) | at(2) | at(3)) >> (start - places[0])
}
