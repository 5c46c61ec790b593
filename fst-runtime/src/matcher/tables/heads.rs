//! A sieve for a long list: a bit for the hash of how each entry starts, which is its *head*.
//!
//! The longer a head is, the more it tells. Where each entry must end a word, it is the first word. Otherwise it is
//! as long as the shortest entry with the same first few bytes, and at most 16 bytes.

#[cfg(feature = "__compiler")]
use alloc::{vec, vec::Vec};

use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::Writer;
use crate::text;

/// The first few bytes are at most so many.
#[cfg(feature = "__compiler")]
const FEW: usize = 6;

#[derive(Clone, Copy)]
pub(crate) struct Heads<'a> {
    /// For words: the ASCII characters that end one, as `in_ascii_set` takes them. Of a word that other characters
    /// end, nothing is known.
    pub(crate) stops: &'a [u8; 16],
    /// Otherwise: for each first byte, how many the first few are.
    few: Option<&'a [u8; 256]>,
    /// By their hash, the length of the head. A power of two.
    lengths: &'a [u8],
    /// None, or a power of two.
    bits: &'a [u8],
}

/// `Heads` to write.
#[cfg(feature = "__compiler")]
#[derive(Default)]
pub struct HeadsPlan {
    /// If the starts are words, a bit for each ASCII character that ends one.
    pub stops: Option<u128>,
    /// How each entry starts: up to 16 bytes, little-endian and padded with zeros, and how many.
    pub starts: Vec<(u128, usize)>,
}

/// The hash of the first `length` bytes of `text`.
#[inline(always)]
fn hash(text: u128, length: usize) -> usize {
    (text::hash(text::front(text, length)) >> 40) as usize
}

impl<'a> Heads<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { stops: reader.array(), few: reader.bytes().first_chunk(), lengths: reader.bytes(), bits: reader.bytes() }
    }

    #[cfg(feature = "__compiler")]
    pub(super) fn write(HeadsPlan { stops, starts }: &HeadsPlan, writer: &mut Writer) {
        let size = if starts.is_empty() { 0 } else { (2 * starts.len()).next_power_of_two() };
        let (mut few, mut lengths, mut bits) = (Vec::new(), Vec::new(), vec![0; size]);
        if stops.is_none() && size > 0 {
            (few, lengths) = (vec![FEW as u8; 256], vec![16; size.min(32 << 10)]);
            for &(text, length) in starts {
                few[text as usize % 256] = few[text as usize % 256].min(length as u8);
            }
            for &(text, length) in starts {
                let slot = hash(text, few[text as usize % 256].into()) % lengths.len();
                lengths[slot] = lengths[slot].min(length as u8);
            }
        }
        let heads = Heads { stops: &[0; 16], few: few.first_chunk(), lengths: &lengths, bits: &[] };
        for &(text, length) in starts {
            let hash = hash(text, if stops.is_some() { length } else { heads.length(text) });
            bits[hash / 8 % size] |= 1 << (hash % 8);
        }
        let stops = crate::vector::ascii_set(|byte| stops.is_some_and(|stops| stops >> byte & 1 == 1));
        writer.bytes(&stops).bytes(&few).bytes(&lengths).bytes(&bits);
    }

    #[inline(always)]
    pub(crate) fn is_used(&self) -> bool {
        !self.bits.is_empty()
    }

    #[inline(always)]
    pub(crate) fn are_words(&self) -> bool {
        self.few.is_none()
    }

    /// The length of the head of an entry that starts `text`, unless heads are words.
    #[inline(always)]
    pub(crate) fn length(&self, text: u128) -> usize {
        let few = self.few.map_or(0, |few| few[text as usize % 256]);
        self.lengths.get(hash(text, few.into()) & self.lengths.len().wrapping_sub(1)).map_or(0, |&it| it.into())
    }

    /// Whether an entry may have the head of `length` bytes that starts `text`.
    #[inline(always)]
    pub(crate) fn may_hold(&self, text: u128, length: usize) -> bool {
        let hash = hash(text, length);
        self.bits
            .get((hash / 8) & self.bits.len().wrapping_sub(1))
            .is_none_or(|&bits| u32::from(bits) >> (hash % 8) & 1 == 1)
    }
}
