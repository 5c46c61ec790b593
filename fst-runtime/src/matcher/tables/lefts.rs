//! One automaton for all left contexts. Its state says which matches may start.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use super::arcs::Arc;
use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::Writer;

/// It starts in state 0.
#[derive(Clone, Copy)]
pub(crate) struct Lefts<'a> {
    /// For each state, an arc into the automaton of the matches.
    starts: &'a [[u8; 8]],
    /// The column of each class. Empty if there is but one state.
    columns: &'a [[u8; 2]],
    /// For each column, the state that all go to or else `u32::MAX`, and then the one that each goes to.
    next: &'a [[u8; 4]],
    /// For each ASCII character, the state after it if that is always the same, and else one that there is not.
    after_ascii: &'a [u8],
    /// It reads what the rule writes.
    pub(crate) reads_output: bool,
}

/// `Lefts` to write.
#[cfg(feature = "__compiler")]
pub struct LeftsPlan {
    /// For each state, the outcome of the empty match, and the row in which matches start.
    pub starts: Vec<[u32; 2]>,
    /// The column of each class.
    pub columns: Vec<u16>,
    /// The next state of each state, column after column.
    pub next: Vec<u32>,
    /// It reads what the rule writes.
    pub reads_output: bool,
}

impl<'a> Lefts<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self {
            starts: reader.items(),
            columns: reader.items(),
            next: reader.items(),
            after_ascii: reader.bytes(),
            reads_output: reader.number() == 1,
        }
    }

    /// `states` has the state of each row, and `class` gives that of a character.
    #[cfg(feature = "__compiler")]
    pub(super) fn write(plan: &LeftsPlan, states: &[u32], class: impl Fn(u32) -> usize, writer: &mut Writer) {
        let start = |[outcome, row]: [u32; 2]| Arc::new(0, outcome, states[row as usize]).bytes();
        let mut next = Vec::new();
        for column in plan.next.chunks(plan.starts.len()) {
            next.push(if column.iter().all(|&state| state == column[0]) { column[0] } else { u32::MAX });
            next.extend_from_slice(column);
        }
        writer.each(plan.starts.len(), |state| start(plan.starts[state]));
        writer.each(if plan.starts.len() > 1 { plan.columns.len() } else { 0 }, |class| {
            plan.columns[class].to_le_bytes()
        });
        writer.each(next.len(), |index| next[index].to_le_bytes());
        let after = |byte: usize| next[usize::from(plan.columns[class(byte as u32)]) * (plan.starts.len() + 1)];
        let is_listed = (2..usize::from(u8::MAX)).contains(&plan.starts.len());
        writer.each(if is_listed { 0x80 } else { 0 }, |byte| [after(byte) as u8]).number(plan.reads_output.into());
    }

    /// Whether the state ever changes.
    #[inline(always)]
    pub(crate) fn matter(&self) -> bool {
        !self.columns.is_empty()
    }

    #[inline(always)]
    pub(crate) fn start(&self, state: u32) -> Arc {
        self.starts.get(state as usize).map_or(Arc::default(), |&arc| Arc::read(arc))
    }

    /// The arc by which matches start after `byte`, if that is a character that settles it.
    #[inline(always)]
    pub(crate) fn start_after(&self, byte: u8) -> Option<Arc> {
        self.starts.get(usize::from(*self.after_ascii.get(usize::from(byte))?)).map(|&arc| Arc::read(arc))
    }

    #[inline(always)]
    fn cell(&self, class: u16, row: usize) -> u32 {
        let column = self.columns.get(usize::from(class)).map_or(0, |&column| usize::from(u16::from_le_bytes(column)));
        self.next.get(column * (self.starts.len() + 1) + row).map_or(0, |&state| u32::from_le_bytes(state))
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: u32, class: u16) -> u32 {
        self.cell(class, state as usize + 1)
    }

    /// The state after `class`, if what came before it does not matter.
    #[inline(always)]
    pub(crate) fn after(&self, class: u16) -> Option<u32> {
        Some(self.cell(class, 0)).filter(|&state| state != u32::MAX)
    }
}
