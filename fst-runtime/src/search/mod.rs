//! Vector search for the next place where a rule may do something.
//!
//! A filter tests up to three bytes at fixed offsets from each place. It may stop at a place where
//! nothing happens, but never passes one where something does.

#[cfg(all(target_arch = "x86_64", not(target_os = "none"), any(feature = "std", target_feature = "avx2")))]
mod avx2;
mod portable;

/// A place passes if some bucket holds the byte under each probe.
pub struct Filter {
    /// The probes, by ascending offset. Those past `count` are unused.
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
        self.used().last().map_or(0, |probe| probe.offset.into())
    }

    #[inline]
    fn used(&self) -> &[Probe] {
        &self.probes[..usize::from(self.count).min(3)]
    }

    /// The first place from `start` on that passes or cannot be tested.
    /// Needs `start + self.reach() < text.len()`.
    #[inline]
    pub(crate) fn find(&self, text: &[u8], start: usize, portable: bool) -> usize {
        let end = text.len() - self.reach();
        let found = if end < 16 {
            None
        } else if let Some(found) = self.find_wide(text, start, end, portable) {
            Some(found)
        } else {
            Some(portable::find(self, text, start, end))
        };
        found.unwrap_or_else(|| self.find_scalar(text, start, end))
    }

    #[inline]
    #[allow(unused_variables, reason = "only some targets have wide vectors")]
    fn find_wide(&self, text: &[u8], start: usize, end: usize, portable: bool) -> Option<usize> {
        #[cfg(all(target_arch = "x86_64", not(target_os = "none"), any(feature = "std", target_feature = "avx2")))]
        if !portable {
            return avx2::find(self, text, start, end);
        }
        None
    }

    fn find_scalar(&self, text: &[u8], start: usize, end: usize) -> usize {
        (start..end).find(|&place| self.passes(text, place)).unwrap_or(end)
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
