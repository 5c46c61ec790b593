//! A test that spares a matcher the way back from most false hits.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::Writer;

/// The patterns that the filter stands for, whole. It probes only three bytes of each.
#[derive(Clone, Copy)]
pub(crate) struct Patterns<'a> {
    /// For each, its number of sets, the offset of the rarest, and 1 if it may lie inside a match.
    heads: &'a [[u8; 3]],
    sets: &'a [[u8; 32]],
}

/// One of `Patterns` to write.
#[cfg(feature = "__compiler")]
pub struct PatternPlan {
    /// A bit for each byte at each offset.
    pub sets: Vec<[u8; 32]>,
    /// An offset.
    pub rarest: u8,
    /// Its matches may start before it.
    pub is_inside: bool,
}

/// The kinds of pattern that stand at a place.
#[derive(Clone, Copy, Default)]
pub(crate) struct Anchored {
    pub(crate) at_start: bool,
    pub(crate) inside: bool,
}

impl<'a> Patterns<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { heads: reader.items(), sets: reader.items() }
    }

    #[cfg(feature = "__compiler")]
    pub(super) fn write(patterns: &[PatternPlan], writer: &mut Writer) {
        let (mut heads, mut sets) = (Vec::new(), Vec::new());
        for pattern in patterns {
            heads.push([pattern.sets.len() as u8, pattern.rarest, pattern.is_inside.into()]);
            sets.extend_from_slice(&pattern.sets);
        }
        writer.items(&heads).items(&sets);
    }

    /// Those that start `text`, or may if that goes on.
    #[inline]
    pub(crate) fn at(&self, text: &[u8]) -> Anchored {
        let (mut rest, mut found) = (self.sets, Anchored::default());
        for &[length, rarest, is_inside] in self.heads {
            let (sets, rarest) = (rest.split_off(..usize::from(length)).unwrap_or(&[]), usize::from(rarest));
            let holds = |(set, &byte): (&[u8; 32], &u8)| set[usize::from(byte / 8)] >> (byte % 8) & 1 == 1;
            // The filter has tested most near the front.
            if sets.get(rarest).zip(text.get(rarest)).is_none_or(holds) && sets.iter().zip(text).rev().all(holds) {
                *if is_inside == 1 { &mut found.inside } else { &mut found.at_start } = true;
            }
        }
        found
    }
}
