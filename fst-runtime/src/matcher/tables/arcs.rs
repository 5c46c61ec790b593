//! The automata of the matches and the right contexts, as a double array.
//!
//! All rows lie over each other in one array, each from a *base* of its own. The cell for a class belongs to
//! the row if it holds that class. So a step is one load, and a state takes room only for the arcs that it has.

#[cfg(feature = "__compiler")]
use alloc::{vec, vec::Vec};

use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::Writer;

/// From the low end: 16 bits of class, 21 of outcome, and the state that it leads to. That is 5 bits for the row
/// that it falls back on where it has no cell, and 22 for its base. A state with no arcs is 0.
#[derive(Clone, Copy, Default)]
pub struct Arc(u64);

impl Arc {
    /// The outcome of an arc of a context, if the context then holds.
    pub const HOLDS: u32 = 1;
    /// Added to an outcome that holds only if its context does.
    pub const CONDITIONAL: u32 = 1 << 20;
    /// Rows to fall back on are numbered from 1 to this.
    pub const MOST_FALLBACKS: usize = 31;
    const NO_CLASS: u16 = u16::MAX;

    #[cfg(feature = "__compiler")]
    pub(super) fn new(class: u16, outcome: u32, state: u32) -> Self {
        Self(u64::from(class) | u64::from(outcome) << 16 | u64::from(state) << 37)
    }

    #[inline(always)]
    pub(super) fn read(bytes: [u8; 8]) -> Self {
        Self(u64::from_le_bytes(bytes))
    }

    #[cfg(feature = "__compiler")]
    pub(super) fn bytes(self) -> [u8; 8] {
        self.0.to_le_bytes()
    }

    /// The first of the outcomes of a match that ends with this arc, or 0.
    #[inline(always)]
    pub(crate) fn outcome(self) -> u32 {
        (self.0 >> 16) as u32 % (2 * Self::CONDITIONAL)
    }

    #[inline(always)]
    pub(crate) fn state(self) -> u32 {
        (self.0 >> 37) as u32
    }

    /// For an arc whose class is 0, as that of a start or of [`Arcs::step_evenly`] is.
    #[inline(always)]
    pub(crate) fn with_offset(self, offset: u16) -> Self {
        Self(self.0 | u64::from(offset))
    }

    #[inline(always)]
    pub(crate) fn offset(self) -> u16 {
        self.0 as u16
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u64 {
        self.0
    }

    /// Of [`Self::bits`], those of the offset and the outcome.
    #[inline(always)]
    pub(crate) fn without_state(bits: u64) -> u64 {
        bits % (1 << 37)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Arcs<'a> {
    cells: &'a [[u8; 8]],
    /// The base of each row to fall back on. Empty if there is none.
    fallbacks: &'a [[u8; 4]],
}

/// A state to write. State 0 has no arcs.
#[cfg(feature = "__compiler")]
#[derive(Clone, Copy)]
pub struct RowPlan<'a> {
    /// Class, outcome and target.
    pub arcs: &'a [[u32; 3]],
    /// The number of its fallback, or 0.
    pub fallback: u8,
}

impl<'a> Arcs<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { cells: reader.items(), fallbacks: reader.items() }
    }

    /// Returns each row as a state, unless they are too many. `fallbacks` names the rows that serve as such.
    #[cfg(feature = "__compiler")]
    pub(super) fn write(
        rows: &[RowPlan<'_>],
        fallbacks: &[u32],
        classes: u16,
        writer: &mut Writer,
    ) -> Option<Vec<u32>> {
        let bases = place(rows, classes.into());
        let last = bases.iter().copied().max().filter(|&last| last < 1 << 22 && classes < Arc::NO_CLASS)?;
        let states: Vec<u32> = rows.iter().zip(&bases).map(|(row, base)| base << 5 | u32::from(row.fallback)).collect();
        let mut cells = vec![Arc(Arc::NO_CLASS.into()).bytes(); last as usize + usize::from(classes)];
        for (row, &base) in rows.iter().zip(&bases) {
            for &[class, outcome, target] in row.arcs {
                cells[(base + class) as usize] = Arc::new(class as u16, outcome, states[target as usize]).bytes();
            }
        }
        let base = |number: usize| {
            number.checked_sub(1).and_then(|at| fallbacks.get(at)).map_or(0, |&row| bases[row as usize])
        };
        let count = if fallbacks.is_empty() { 0 } else { Arc::MOST_FALLBACKS + 1 };
        writer.items(&cells).each(count, |number| base(number).to_le_bytes());
        Some(states)
    }

    #[inline(always)]
    pub(crate) fn has_fallbacks(&self) -> bool {
        !self.fallbacks.is_empty()
    }

    /// The cell where the arc would be, and whether it is that arc. If so, its class is made 0.
    #[inline(always)]
    fn cell(&self, base: u32, class: u16) -> (Arc, bool) {
        let cell = self.cells.get(base as usize + usize::from(class));
        let cell = cell.map_or(Arc::NO_CLASS.into(), |&cell| u64::from_le_bytes(cell) ^ u64::from(class));
        (Arc(cell), cell as u16 == 0)
    }

    #[inline(always)]
    fn fallback(&self, state: u32, class: u16) -> Arc {
        let base = self.fallbacks.get(state as usize % 32).map_or(0, |&base| u32::from_le_bytes(base));
        let (cell, is_own) = self.cell(base, class);
        Arc(core::hint::select_unpredictable(is_own, cell.0, 0))
    }

    /// For a walk in which each step waits for the one before: the branch lets the next start early.
    #[inline(always)]
    pub(crate) fn step(&self, state: u32, class: u16) -> Arc {
        match self.cell(state >> 5, class) {
            (cell, true) => cell,
            _ if state.is_multiple_of(32) => Arc(0),
            _ => self.fallback(state, class),
        }
    }

    /// The same with no branch, for steps that do not wait for each other.
    #[inline(always)]
    pub(crate) fn step_evenly<const FALLBACKS: bool>(&self, state: u32, class: u16) -> Arc {
        let (cell, is_own) = self.cell(state >> 5, class);
        let otherwise = if FALLBACKS { self.fallback(state, class).0 } else { 0 };
        Arc(core::hint::select_unpredictable(is_own, cell.0, otherwise))
    }
}

/// A base for each row, all different, such that no cells collide. It is 0 for a row that leads nowhere.
///
/// Long rows go first. Among rows of about one length, each search goes on from where the last one ended, so
/// all takes linear time, and states that are near in the automaton stay near in the cache.
#[cfg(feature = "__compiler")]
fn place(rows: &[RowPlan<'_>], classes: usize) -> Vec<u32> {
    const CELL: u8 = 1;
    const BASE: u8 = 2;
    let mut by_size = vec![Vec::new(); usize::BITS as usize + 1];
    for (index, row) in rows.iter().enumerate().filter(|(_, row)| !row.arcs.is_empty() || row.fallback != 0) {
        by_size[row.arcs.len().leading_zeros() as usize].push(index);
    }
    let (mut bases, mut taken) = (vec![0; rows.len()], Vec::new());
    for group in by_size {
        let mut base = 1;
        for index in group {
            let arcs = rows[index].arcs;
            loop {
                if taken.len() < base + classes + 1 {
                    taken.resize(2 * (base + classes), 0);
                }
                let (window, mut fitting) = (&mut taken.as_mut_slice()[base..], 0);
                while fitting < arcs.len() && window[arcs[fitting][0] as usize] & CELL == 0 {
                    fitting += 1;
                }
                if fitting == arcs.len() && window[0] & BASE == 0 {
                    window[0] |= BASE;
                    arcs.iter().for_each(|arc| window[arc[0] as usize] |= CELL);
                    break;
                }
                base += 1;
            }
            bases[index] = base as u32;
        }
    }
    bases
}
