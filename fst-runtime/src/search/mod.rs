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
/// The end of a text is copied into a buffer of this many blocks, with room for the probes' reach.
const LAST_BLOCKS: usize = 2;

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
    /// The most that an offset may be.
    pub const FURTHEST: usize = 15;

    /// The greatest offset: so many places at the end of a text cannot be tested until it is known to be the end.
    #[inline]
    pub(crate) fn reach(&self) -> usize {
        self.probes[2].offset.into()
    }

    /// Whether a whole input is short and has no hit. It spares a line of text the set-up of a `Scanner`.
    #[inline]
    pub(crate) fn clears_short(&self, text: &[u8]) -> bool {
        let mut tested = text.len().saturating_sub(self.reach());
        if tested < 16 {
            tested = 0;
        } else if !self.clears_vectors(text) {
            return false;
        }
        (tested..text.len()).all(|place| !self.passes(&text[place..]))
    }

    #[inline]
    fn clears_vectors(&self, text: &[u8]) -> bool {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if avx2::clears(self, text) {
            return true;
        }
        let _ = text;
        false
    }

    #[inline(always)]
    fn used(&self) -> &[Probe] {
        &self.probes[..usize::from(self.count).min(3)]
    }

    /// The test of the first place of `text`.
    #[inline(always)]
    fn passes(&self, text: &[u8]) -> bool {
        let buckets = self.used().iter().fold(0xFF, |buckets, probe| {
            let byte = text.get(usize::from(probe.offset)).map_or(0, |&byte| usize::from(byte));
            buckets & probe.buckets[byte & 15] & probe.buckets[16 + (byte >> 4)]
        });
        buckets != 0
    }

    /// Passes over blocks with no hit, and fills `blocks` from there. Returns how many bytes it passed over,
    /// and a bit for each block that has a hit. `text` must hold that many blocks and the reach.
    #[inline]
    fn fill(&self, text: &[u8], blocks: &mut [u64], portable: bool) -> (usize, u32) {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if !portable && let Some(filled) = avx2::fill(self, text, blocks) {
            return filled;
        }
        let _ = portable;
        portable::fill(self, text, blocks)
    }

    /// The same for the last bytes of a text, with arbitrary hits after them. What follows the end does not
    /// matter: where the end itself makes something happen, the filter takes any byte in its place.
    #[inline]
    fn fill_last(&self, text: &[u8], blocks: &mut [u64], portable: bool) -> u32 {
        let mut padded = [0; LAST_BLOCKS * BLOCK + Self::FURTHEST];
        padded[..text.len()].copy_from_slice(text);
        self.fill(&padded, blocks, portable).1
    }
}
