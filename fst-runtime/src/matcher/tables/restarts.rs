//! A small automaton of matches as a full table, in which the end of one match is the start of the next.

#[cfg(feature = "__compiler")]
use alloc::{vec, vec::Vec};

#[cfg(feature = "__compiler")]
use super::arcs::RowPlan;
use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::Writer;

/// A state is the offset of its row, and 0 is between matches. The cell for class 0 holds the outcome of a match
/// that ends in the state. Each other holds the next state in its low half, and a [`Move`] in its high one.
#[derive(Clone, Copy)]
pub(crate) struct Restarts<'a>(&'a [[u8; 4]]);

/// What happens before a symbol.
pub(crate) struct Move;

impl Move {
    /// What was in progress ends, and something else starts.
    pub(crate) const TURNS: u16 = 1;
    /// A match fails, after which the text must be read again.
    pub(crate) const FAILS: u16 = 2;
}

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
        const MOST_CELLS: usize = 16 << 10;
        let (classes, mut cells) = (usize::from(classes), Vec::new());
        // The outcome and the target on each class.
        let arcs = |row: u32| {
            let (own, mut arcs) = (rows[row as usize], vec![[0; 2]; classes]);
            let fallback =
                usize::from(own.fallback).checked_sub(1).map_or(&[][..], |it| rows[fallbacks[it] as usize].arcs);
            fallback
                .iter()
                .chain(own.arcs)
                .for_each(|&[class, outcome, target]| arcs[class as usize] = [outcome, target]);
            arcs
        };
        let start = start.filter(|_| rows.len() * classes <= MOST_CELLS).map(arcs);
        let (mut states, mut done) = (vec![[0_u32; 2]], 0);
        while let Some((start, &[outcome, row])) = start.as_ref().zip(states.get(done)) {
            cells.push(outcome.to_le_bytes());
            for (&own, &first) in arcs(row).iter().zip(start).skip(1) {
                let (next, kind) = match (own, done) {
                    ([0, 0], 0) => (first, if first == [0; 2] { 0 } else { Move::TURNS }),
                    ([0, 0], _) => (first, if outcome == 0 { Move::FAILS } else { Move::TURNS }),
                    _ => (own, 0),
                };
                let number = states.iter().position(|&state| state == next).unwrap_or(states.len());
                states.extend((number == states.len()).then_some(next));
                cells.push(((number * classes) as u32 | u32::from(kind) << 16).to_le_bytes());
            }
            done += 1;
            if states.len() * classes > MOST_CELLS {
                cells.clear();
                break;
            }
        }
        writer.items(&cells);
    }

    #[inline(always)]
    pub(crate) fn is_used(&self) -> bool {
        !self.0.is_empty()
    }

    /// The next state, and the move.
    #[inline(always)]
    pub(crate) fn step(&self, state: u16, class: u16) -> (u16, u16) {
        match self.0.get(usize::from(state) + usize::from(class)) {
            Some(&[a, b, c, d]) => (u16::from_le_bytes([a, b]), u16::from_le_bytes([c, d])),
            None => (0, Move::FAILS),
        }
    }

    #[inline(always)]
    pub(crate) fn outcome(&self, state: u16) -> u32 {
        self.0.get(usize::from(state)).map_or(0, |&cell| u32::from_le_bytes(cell))
    }
}
