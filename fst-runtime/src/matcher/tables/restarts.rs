//! A small automaton of matches as a full table, in which the end of one match is the start of the next.

#[cfg(feature = "__compiler")]
use alloc::{vec, vec::Vec};

#[cfg(feature = "__compiler")]
use super::arcs::RowPlan;
use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::Writer;

/// A state is the offset of its row, and 0 is between matches. The cell for class 0 holds the outcome of a match
/// that ends in the state. Each other holds the next state in its low half, and in its high one 1 for a *turn*: what
/// was in progress ends before the symbol, and something else starts.
#[derive(Clone, Copy)]
pub(crate) struct Restarts<'a>(&'a [[u8; 4]]);

/// The state after a match has failed, when the text must be read again. It has no row.
#[cfg(feature = "__compiler")]
const FAILED: u32 = u16::MAX as u32;
#[cfg(feature = "__compiler")]
const MOST_CELLS: usize = 16 << 10;

impl<'a> Restarts<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self(reader.items())
    }

    /// For matches that start in the row `start`, if there is one. Empty if it would not stay in the cache.
    #[cfg(feature = "__compiler")]
    pub(super) fn write(
        start: Option<u32>,
        (rows, fallbacks): (&[RowPlan<'_>], &[u32]),
        classes: u16,
        writer: &mut Writer,
    ) {
        let classes = usize::from(classes);
        // The outcome and the target on each class.
        let arcs = |row: u32| {
            let (own, mut arcs) = (rows[row as usize], vec![[0; 2]; classes]);
            let fallback =
                usize::from(own.fallback).checked_sub(1).map_or(&[][..], |it| rows[fallbacks[it] as usize].arcs);
            for &[class, outcome, target] in [fallback, own.arcs].concat().iter() {
                arcs[class as usize] = [outcome, target];
            }
            arcs
        };
        let start = start.filter(|_| rows.len() * classes <= MOST_CELLS);
        writer.items(&start.and_then(|start| cells(start, &arcs)).unwrap_or_default());
    }

    #[inline(always)]
    pub(crate) fn is_used(&self) -> bool {
        !self.0.is_empty()
    }

    /// The next state, and whether that is a turn. `None` if the step before has failed.
    #[inline(always)]
    pub(crate) fn step(&self, state: u16, class: u16) -> Option<(u16, bool)> {
        let &[low, high, turns, _] = self.0.get(usize::from(state) + usize::from(class))?;
        Some((u16::from_le_bytes([low, high]), turns & 1 == 1))
    }

    #[inline(always)]
    pub(crate) fn outcome(&self, state: u16) -> u32 {
        self.0.get(usize::from(state)).map_or(0, |&cell| u32::from_le_bytes(cell))
    }
}

/// A state stands for the outcome and the row that an arc leads to.
#[cfg(feature = "__compiler")]
fn cells(start: u32, arcs: &dyn Fn(u32) -> Vec<[u32; 2]>) -> Option<Vec<[u8; 4]>> {
    const NONE: [u32; 2] = [0; 2];
    let (firsts, mut states, mut cells, mut done) = (arcs(start), vec![NONE], Vec::new(), 0);
    while let Some(&[outcome, row]) = states.get(done) {
        cells.push(outcome.to_le_bytes());
        for (&own, &first) in arcs(row).iter().zip(&firsts).skip(1) {
            if own == NONE && done > 0 && outcome == 0 {
                cells.push(FAILED.to_le_bytes());
                continue;
            }
            let (next, turns) = if own == NONE { (first, done > 0 || first != NONE) } else { (own, false) };
            let number = states.iter().position(|&state| state == next).unwrap_or(states.len());
            states.extend((number == states.len()).then_some(next));
            cells.push(((number * firsts.len()) as u32 | u32::from(turns) << 16).to_le_bytes());
        }
        done += 1;
        if states.len() * firsts.len() > MOST_CELLS {
            return None;
        }
    }
    Some(cells)
}
