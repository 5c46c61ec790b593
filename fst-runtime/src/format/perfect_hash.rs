//! A table of whole inputs, as a perfect hash: hash, displace and compress (Belazzougui, Botelho and Dietzfelbinger,
//! 2009).
//!
//! A key's hash picks a bucket, and the bucket's displacement then picks a slot that no other key has. So a look-up is
//! one hash, two loads and one comparison.

use core::hint::select_unpredictable;

use super::Reader;

/// Keys with their values, which may hold no multi-character symbols.
pub struct PerfectHash<'a> {
    seed: u64,
    /// In bytes. A longer input need not be hashed.
    longest_key: u16,
    displacements: &'a [[u8; 2]],
    /// The two words of [`Key`], the start in `text` (32 bits), and the lengths of the key and the value (16 each).
    slots: &'a [[u8; 24]],
    /// Each value, and after it its key if that is longer than [`Key::EXACT`].
    text: &'a str,
}

/// An input, as the table compares it.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    text: &'a [u8],
    /// Some of its bytes. With the length they tell all keys of up to [`Self::EXACT`] bytes apart.
    pub words: [u64; 2],
}

impl<'a> Key<'a> {
    /// The most bytes that the words cover.
    pub const EXACT: usize = 16;

    /// It takes four loads that overlap, so that most lengths need no branch.
    #[inline(always)]
    #[must_use]
    pub fn new(text: &'a [u8]) -> Self {
        let Some(last) = text.len().checked_sub(4) else {
            let byte = |at: usize| text.get(at).map_or(0, |&byte| u64::from(byte));
            return Self { text, words: [byte(0) | byte(1) << 8 | byte(2) << 16, 0] };
        };
        let four = |at: usize| u64::from(u32::from_le_bytes(text[at..at + 4].as_chunks().0[0]));
        Self { text, words: [four(0) | four(last.min(4)) << 32, four(last.min(8)) | four(last) << 32] }
    }

    /// It covers all the bytes.
    #[inline(always)]
    #[must_use]
    pub fn hash(self, seed: u64) -> u64 {
        let mix = |a: u64, b: u64| {
            let product = u128::from(a ^ seed) * u128::from(b ^ 0x9E37_79B9_7F4A_7C15);
            product as u64 ^ (product >> 64) as u64
        };
        let hash = mix(self.words[0], self.words[1].wrapping_add((self.text.len() as u64).wrapping_mul(seed)));
        if self.text.len() <= Self::EXACT {
            return hash;
        }
        self.text[12..].as_chunks().0.iter().fold(hash, |hash, &four| mix(hash, u32::from_le_bytes(four).into()))
    }
}

impl<'a> PerfectHash<'a> {
    /// Takes what the compiler wrote.
    #[must_use]
    pub const fn read(bytes: &'a [u8], text: &'a str) -> Self {
        let reader = &mut Reader(bytes);
        let (seed, longest_key) = (u64::from_le_bytes(*reader.array()), u16::from_le_bytes(*reader.array()));
        Self { seed, longest_key, displacements: reader.items(), slots: reader.items(), text }
    }

    /// Which of so many `buckets` a hash picks.
    #[inline(always)]
    #[must_use]
    pub fn bucket(hash: u64, buckets: usize) -> usize {
        (((hash >> 32) * buckets as u64) >> 32) as usize
    }

    /// Which of so many `slots` it picks with the displacement of its bucket.
    #[inline(always)]
    #[must_use]
    pub fn slot(hash: u64, displacement: u16, slots: usize) -> usize {
        let displaced = (hash as u32 ^ u32::from(displacement)).wrapping_mul(0x9E37_79B9);
        ((u64::from(displaced) * slots as u64) >> 32) as usize
    }

    /// Whether `input` is a key, and a value. That is its own if it is one.
    #[inline(always)]
    pub(crate) fn get(&self, input: &[u8]) -> Option<(bool, &'a str)> {
        // Up to `Key::EXACT` bytes the hash has one cost, so a test among those would only be a branch to mispredict.
        if input.len() > Key::EXACT.max(self.longest_key.into()) {
            return None;
        }
        let key = Key::new(input);
        let hash = key.hash(self.seed);
        let displacement = u16::from_le_bytes(*self.displacements.get(Self::bucket(hash, self.displacements.len()))?);
        let slot = self.slots.get(Self::slot(hash, displacement, self.slots.len()))?.as_chunks().0;
        let [first, second, place] = [slot[0], slot[1], slot[2]].map(u64::from_le_bytes);
        let (start, key_length) = (place as u32 as usize, usize::from((place >> 32) as u16));
        let end = start + (place >> 48) as usize;
        let mut is_key = (first ^ key.words[0]) | (second ^ key.words[1]) | (key_length ^ input.len()) as u64 == 0;
        if input.len() > Key::EXACT {
            is_key = is_key && self.text.as_bytes().get(end..end + key_length) == Some(input);
        }
        Some((is_key, self.text.get(start..end)?))
    }

    /// The value of `input`, or else `input`. Which it is, no branch could predict.
    #[inline(always)]
    pub(crate) fn or_input(&self, input: &'a str) -> &'a str {
        self.get(input.as_bytes()).map_or(input, |(is_key, value)| select_unpredictable(is_key, value, input))
    }
}
