//! The states that can skip.

use crate::search::Filter;
use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::{search::ProbePlan, tables::Writer};

/// In `state`, every character up to the next place that `filter` finds has the same effect, and keeps the state.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) state: u32,
    pub(crate) skipped: Skipped,
    pub(crate) filter: Filter<'a>,
}

/// What happens to the characters that a search passes over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skipped {
    /// They go to the output.
    Copied,
    /// They are deleted.
    Dropped,
    /// Only the ahead head moves.
    Looked,
}

#[derive(Clone, Copy)]
pub(crate) struct Searches<'a> {
    /// A bit for each of the states, modulo 32, which spares most others the look through them.
    any: u32,
    /// Each state, times four, and its [`Skipped`].
    keys: &'a [[u8; 4]],
    filters: &'a [[u8; Filter::BYTES]],
}

impl<'a> Searches<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { any: reader.number(), keys: reader.items(), filters: reader.items() }
    }

    #[cfg(feature = "__compiler")]
    pub(super) fn write(searches: &[(u32, Skipped, alloc::vec::Vec<ProbePlan>)], writer: &mut Writer) {
        let (mut any, mut keys, mut filters) = (0, Writer::default(), Writer::default());
        for (state, skipped, probes) in searches {
            any |= 1 << (state % 32);
            keys.number(4 * state + *skipped as u32);
            filters.0.extend_from_slice(&Filter::write(probes));
        }
        writer.number(any).bytes(&keys.0).bytes(&filters.0);
    }

    /// The filter of state 0, if that copies what it skips.
    pub(super) const fn copying_from_start(&self) -> Option<Filter<'a>> {
        match (self.keys, self.filters) {
            ([[0, 0, 0, 0], ..], [filter, ..]) => Some(Filter(filter)),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn of(&self, state: u32) -> Option<Search<'a>> {
        if self.any >> (state % 32) & 1 == 0 {
            return None;
        }
        let mut searches = self.keys.iter().map(|&key| u32::from_le_bytes(key)).zip(self.filters);
        let (key, filter) = searches.find(|(key, _)| key / 4 == state)?;
        let skipped = match key % 4 {
            0 => Skipped::Copied,
            1 => Skipped::Dropped,
            _ => Skipped::Looked,
        };
        Some(Search { state, skipped, filter: Filter(filter) })
    }
}
