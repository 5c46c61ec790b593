//! The test of one place, and its encoding.

/// Places are tested in blocks of so many, one bit each.
pub(crate) const BLOCK: usize = 64;

const PROBES: usize = 4;
const PROBE: usize = 50;

/// Tests up to four bytes at fixed offsets from a place, which passes if some bucket holds each of them.
/// It may pass a place where nothing happens, but never fails one where something does.
///
/// Four probes by ascending offset, of which the unused repeat the last; how many are used; and their `Kind`.
#[derive(Clone, Copy)]
pub struct Filter<'a>(pub(crate) &'a [u8; PROBES * PROBE + 2]);

/// What it takes to test a byte.
pub(super) struct Kind;

impl Kind {
    /// A look-up for each nibble.
    pub(super) const ANY: u8 = 0;
    /// A comparison: each probe takes one value only.
    pub(super) const EXACT: u8 = 1;
    /// One look-up: each probe takes only ASCII, and of that the high nibble tells nothing.
    pub(super) const LOW: u8 = 2;
}

/// The test of one byte: 32 bytes of buckets, 16 of ranges, how many ranges there are, and the offset.
#[derive(Clone, Copy)]
pub(super) struct Probe<'a>(&'a [u8; PROBE]);

/// A `Probe` to write.
#[cfg(feature = "__compiler")]
#[derive(Clone)]
pub struct ProbePlan {
    /// Bytes from the place to the byte.
    pub offset: u8,
    /// For each low nibble, then each high nibble, one bit for each of eight buckets.
    pub buckets: [[u8; 16]; 2],
    /// Up to eight ranges of bytes that cover all the buckets.
    pub ranges: alloc::vec::Vec<(u8, u8)>,
}

impl<'a> Filter<'a> {
    /// The most that an offset may be.
    pub const FURTHEST: usize = 15;
    pub(crate) const BYTES: usize = PROBES * PROBE + 2;

    /// One to four probes, by ascending offset.
    #[cfg(feature = "__compiler")]
    pub(crate) fn write(probes: &[ProbePlan]) -> [u8; Filter::BYTES] {
        let mut bytes = [0; Filter::BYTES];
        for (index, slot) in bytes.as_chunks_mut::<PROBE>().0.iter_mut().enumerate() {
            let ProbePlan { offset, buckets, ranges } = &probes[index.min(probes.len() - 1)];
            slot[..32].copy_from_slice(buckets.as_flattened());
            for (slot, &(first, last)) in slot[32..48].as_chunks_mut().0.iter_mut().zip(ranges) {
                *slot = [first, last - first];
            }
            (slot[48], slot[49]) = (ranges.len() as u8, *offset);
        }
        let is_exact = probes.iter().all(|probe| matches!(probe.ranges[..], [(first, last)] if first == last));
        let is_low = probes
            .iter()
            .all(|ProbePlan { buckets: [_, highs], .. }| highs[..8] == [highs[0]; 8] && highs[8..] == [0; 8]);
        let kind = if is_exact {
            Kind::EXACT
        } else if is_low {
            Kind::LOW
        } else {
            Kind::ANY
        };
        (bytes[PROBES * PROBE], bytes[PROBES * PROBE + 1]) = (probes.len() as u8, kind);
        bytes
    }

    #[inline(always)]
    pub(super) fn probe(self, index: usize) -> Probe<'a> {
        Probe(&self.0.as_chunks().0[index])
    }

    #[inline(always)]
    pub(super) fn count(self) -> usize {
        usize::from(self.0[PROBES * PROBE]).min(PROBES)
    }

    #[inline(always)]
    pub(super) fn kind(self) -> u8 {
        self.0[PROBES * PROBE + 1]
    }

    /// The greatest offset: so many places at the end of a text cannot be tested until it is known to be the end.
    #[inline(always)]
    pub(crate) const fn reach(self) -> usize {
        self.0[PROBES * PROBE - 1] as usize & Filter::FURTHEST
    }

    /// The test of the first place of `text`.
    #[inline(always)]
    pub(super) fn passes(self, text: &[u8]) -> bool {
        let buckets = (0..self.count()).map(|index| self.probe(index)).fold(0xFF, |buckets, probe| {
            let byte = text.get(probe.offset()).map_or(0, |&byte| usize::from(byte));
            buckets & probe.buckets(0)[byte & 15] & probe.buckets(1)[byte >> 4]
        });
        buckets != 0
    }
}

impl<'a> Probe<'a> {
    #[inline(always)]
    pub(super) fn offset(self) -> usize {
        usize::from(self.0[49]) & Filter::FURTHEST
    }

    /// Of the low nibbles for 0, and of the high ones for 1.
    #[inline(always)]
    pub(super) fn buckets(self, nibble: usize) -> &'a [u8; 16] {
        &self.0.as_chunks().0[nibble]
    }

    /// The first byte of each, and the number of further ones.
    #[inline(always)]
    pub(super) fn ranges(self) -> &'a [[u8; 2]] {
        &self.0[32..48].as_chunks().0[..usize::from(self.0[48]).min(8)]
    }

    /// The first byte of the first range.
    #[inline(always)]
    pub(super) fn least(self) -> u8 {
        self.0[32]
    }
}
