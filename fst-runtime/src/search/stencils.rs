//! Search for whole patterns, where three probes would pass too much: as for runs of digits in a log.
//!
//! A few sets of bytes make up all the patterns. One pass over the text for each gives a bit for each byte, and a
//! pattern is then those bits, shifted by its offsets.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use super::filter::{BLOCK, Filter};
use super::scanner::{MOST_BLOCKS, Test};
use crate::tables::Reader;
use crate::vector::{self, Kernel, Vectors, WIDTH};
#[cfg(feature = "__compiler")]
use {super::filter::ProbePlan, crate::tables::Writer};

/// A filter, and perhaps the patterns that it stands for. Those are tested in its place where there are vectors.
#[derive(Clone, Copy)]
pub struct Stencils<'a> {
    filter: Filter<'a>,
    /// The ASCII members as `in_ascii_set` takes them, and then 0xFF if all other bytes are members, or else 0.
    sets: &'a [[u8; 17]],
    /// A set, an offset, and 1 if that ends a pattern.
    tests: &'a [[u8; 3]],
    reach: usize,
}

/// [`Stencils`] to write.
#[cfg(feature = "__compiler")]
#[derive(Default)]
pub struct StencilsPlan {
    /// The probes of the filter.
    pub filter: Vec<ProbePlan>,
    /// A bit for each ASCII member, and whether all other bytes are members.
    pub sets: Vec<(u128, bool)>,
    /// For each pattern, one or more sets, each with its offset.
    pub patterns: Vec<Vec<[u8; 2]>>,
}

impl<'a> Stencils<'a> {
    /// The most sets that there may be.
    pub const MOST_SETS: usize = 12;

    pub(crate) const fn read(reader: &mut Reader<'a>) -> Self {
        let (filter, sets, tests) = (Filter(reader.array()), reader.items(), reader.items());
        Self { filter, sets, tests, reach: if sets.is_empty() { filter.reach() } else { Filter::FURTHEST } }
    }

    #[cfg(feature = "__compiler")]
    pub(crate) fn write(plan: &StencilsPlan, writer: &mut Writer) {
        let (mut sets, mut tests) = (Vec::new(), Vec::new());
        for &(ascii, others) in &plan.sets {
            sets.extend_from_slice(&vector::ascii_set(|byte| ascii >> byte & 1 == 1));
            sets.push(if others { 0xFF } else { 0 });
        }
        for pattern in &plan.patterns {
            for (index, &[set, offset]) in pattern.iter().enumerate() {
                tests.extend_from_slice(&[set, offset, u8::from(index + 1 == pattern.len())]);
            }
        }
        writer.bytes(&Filter::write(&plan.filter)).bytes(&sets).bytes(&tests);
    }
}

impl Test for Stencils<'_> {
    #[inline(always)]
    fn reach(self) -> usize {
        self.reach
    }

    #[inline]
    fn fill(self, text: &[u8], blocks: &mut [u64], portable: bool) -> (usize, u32) {
        let whole = if portable || self.sets.is_empty() { None } else { vector::run(Fill(&self, text, blocks)) };
        whole.unwrap_or_else(|| {
            self.filter.fill(&text[..text.len() + self.filter.reach() - self.reach], blocks, portable)
        })
    }
}

struct Fill<'a>(&'a Stencils<'a>, &'a [u8], &'a mut [u64]);

impl Kernel for Fill<'_> {
    type Output = (usize, u32);

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) -> (usize, u32) {
        let Self(&Stencils { sets, tests, reach, .. }, text, blocks) = self;
        let (count, text) = (blocks.len().min(MOST_BLOCKS), &text[..blocks.len() * BLOCK + reach]);
        let mut members = [[0_u64; MOST_BLOCKS + 1]; Stencils::MOST_SETS];
        for (set, members) in sets.iter().zip(&mut members) {
            for (block, members) in text.as_chunks::<BLOCK>().0.iter().zip(&mut *members) {
                let halves = block.as_chunks().0;
                *members = bits(v, set, &halves[0]) | bits(v, set, &halves[1]) << WIDTH;
            }
            members[count] = text.last_chunk().map_or(0, |last| bits(v, set, last) >> (WIDTH - reach));
        }
        let mut passing = [u64::MAX; MOST_BLOCKS];
        blocks.fill(0);
        for &[set, offset, is_last] in tests {
            let (members, offset) = (&members[usize::from(set) % Stencils::MOST_SETS], offset % 16);
            for index in 0..count {
                passing[index] &= members[index] >> offset | members[index + 1] << 1 << (63 - offset);
            }
            if is_last == 1 {
                blocks.iter_mut().zip(&passing).for_each(|(any, passing)| *any |= passing);
                passing = [u64::MAX; MOST_BLOCKS];
            }
        }
        (0, blocks.iter().rev().fold(0, |summary, &block| summary << 1 | u32::from(block != 0)))
    }
}

#[inline(always)]
fn bits<V: Vectors>(v: V, set: &[u8; 17], bytes: &[u8; WIDTH]) -> u64 {
    let bytes = v.load(bytes);
    let others = v.and(v.greater(v.splat(0), bytes), v.splat(set[16]));
    v.bits(v.or(v.in_ascii_set(&set.as_chunks().0[0], bytes), others)).into()
}
