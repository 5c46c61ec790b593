//! Two tests that spare the automata most of the places that the vector search passes.

#[cfg(feature = "__compiler")]
use alloc::{vec, vec::Vec};

use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::Writer;

/// The patterns that the filter stands for, whole. It probes only three bytes of each.
#[derive(Clone, Copy)]
pub(crate) struct Patterns<'a> {
    /// For each, its number of sets, and the offset of the rarest.
    heads: &'a [[u8; 2]],
    sets: &'a [[u8; 32]],
}

/// One of `Patterns` to write: a bit for each byte at each offset, and the offset of the rarest.
#[cfg(feature = "__compiler")]
pub type PatternPlan = (Vec<[u8; 32]>, u8);

impl<'a> Patterns<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { heads: reader.items(), sets: reader.items() }
    }

    #[cfg(feature = "__compiler")]
    pub(super) fn write(patterns: &[PatternPlan], writer: &mut Writer) {
        writer.each(patterns.len(), |index| [patterns[index].0.len() as u8, patterns[index].1]);
        writer.items(&patterns.iter().flat_map(|(sets, _)| sets).copied().collect::<Vec<_>>());
    }

    /// Whether one starts `text`, or may if that goes on.
    #[inline]
    pub(crate) fn start(&self, text: &[u8]) -> bool {
        let mut rest = self.sets;
        self.heads.iter().any(|&[length, rarest]| {
            let (sets, rarest) = (rest.split_off(..usize::from(length)).unwrap_or(&[]), usize::from(rarest));
            let holds = |(set, &byte): (&[u8; 32], &u8)| set[usize::from(byte / 8)] >> (byte % 8) & 1 == 1;
            // The filter has tested most near the front.
            sets.get(rarest).zip(text.get(rarest)).is_none_or(holds) && sets.iter().zip(text).rev().all(holds)
        })
    }
}

/// For a list whose entries must end a word: a bit for the hash of the first word of each.
///
/// A word is ASCII, and ends before the first byte that is a stop. If that is no ASCII, nothing is known.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a> {
    /// The other ASCII characters that are stops, as `in_ascii_set` takes them.
    pub(crate) stops: &'a [u8; 16],
    /// None, or a power of two.
    bits: &'a [u8],
}

/// `Words` to write.
#[cfg(feature = "__compiler")]
#[derive(Default)]
pub struct WordsPlan {
    /// A bit for each ASCII character that ends a word.
    pub stops: u128,
    /// Each word's first eight bytes, little-endian and padded with zeros, and its length.
    pub words: Vec<(u64, usize)>,
}

impl<'a> Words<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { stops: reader.array(), bits: reader.bytes() }
    }

    #[cfg(feature = "__compiler")]
    pub(super) fn write(plan: &WordsPlan, writer: &mut Writer) {
        let mut bits = vec![0; if plan.words.is_empty() { 0 } else { (2 * plan.words.len()).next_power_of_two() }];
        for &(head, length) in &plan.words {
            let (byte, bit) = Self::place(head, length, bits.len());
            bits[byte] |= bit;
        }
        writer.bytes(&crate::vector::ascii_set(|byte| plan.stops >> byte & 1 == 1)).bytes(&bits);
    }

    #[inline(always)]
    pub(crate) fn is_used(&self) -> bool {
        !self.bits.is_empty()
    }

    #[inline(always)]
    fn place(head: u64, length: usize, bytes: usize) -> (usize, u8) {
        let hash = (head.wrapping_add(length as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 36) as usize;
        ((hash / 8) & bytes.wrapping_sub(1), 1 << (hash % 8))
    }

    /// Whether an entry may start with the word of `length` bytes that starts `text`.
    #[inline(always)]
    pub(crate) fn may_hold(&self, text: [u8; 8], length: usize) -> bool {
        const MASKS: [u64; 9] = {
            let (mut masks, mut length) = ([u64::MAX; 9], 0);
            while length < 8 {
                (masks[length], length) = ((1 << (8 * length)) - 1, length + 1);
            }
            masks
        };
        let (byte, bit) = Self::place(u64::from_le_bytes(text) & MASKS[length.min(8)], length, self.bits.len());
        self.bits.get(byte).is_none_or(|bits| bits & bit != 0)
    }
}
