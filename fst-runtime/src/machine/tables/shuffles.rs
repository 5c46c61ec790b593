//! A tiny machine as tables of sixteen bytes, which one vector instruction can look up.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::{tables::Writer, vector::ascii_set};

/// A machine over bytes, whose state depends only on the last few of them.
///
/// A *cell* is the state plus the class times the number of states, and is below 16.
#[derive(Clone, Copy)]
pub struct Shuffles<'a> {
    /// For each bit of a class, the ASCII characters that have it. All other bytes are thus in class 0.
    pub(crate) planes: &'a [u8; 3 * 16],
    pub(crate) states: u8,
    /// The next state of each cell.
    pub(crate) next: &'a [u8; 16],
    /// After this many bytes, the state no longer depends on the one before them.
    pub(crate) memory: u8,
    /// For each byte of a step's output, what each cell puts there: a byte, [`Self::COPY`] or `NOTHING`.
    pub(crate) slots: &'a [u8; Shuffles::MOST_SLOTS * 16],
    /// How many of the slots are used: 1, 2 or 4.
    pub(crate) slot_count: u8,
}

/// [`Shuffles`] to write.
#[cfg(feature = "__compiler")]
pub struct ShufflesPlan {
    /// The class of each ASCII character, below 8.
    pub classes: [u8; 0x80],
    /// For each class and state, the next state and what it writes.
    pub columns: Vec<Vec<(u8, Vec<u8>)>>,
    /// After this many bytes, the state no longer depends on the one before them.
    pub memory: u8,
}

impl<'a> Shuffles<'a> {
    /// The most bytes that a step may write.
    pub const MOST_SLOTS: usize = 4;
    /// The byte that was read. UTF-8 has no use for this value.
    pub const COPY: u8 = 0xFE;
    /// No byte. Nor has UTF-8 a use for this one.
    pub(crate) const NOTHING: u8 = 0xFF;

    pub(super) const fn read(reader: &mut Reader<'a>) -> Option<Self> {
        let &[states, memory, slot_count] = reader.bytes() else { return None };
        Some(Self { planes: reader.array(), states, next: reader.array(), memory, slots: reader.array(), slot_count })
    }

    #[cfg(feature = "__compiler")]
    pub(super) fn write(plan: Option<&ShufflesPlan>, writer: &mut Writer) {
        let Some(ShufflesPlan { classes, columns, memory }) = plan else {
            writer.bytes(&[]);
            return;
        };
        let planes = [0, 1, 2].map(|bit| ascii_set(|byte| classes[usize::from(byte)] >> bit & 1 == 1));
        let (mut next, mut slots, mut longest) = ([0; 16], [[Self::NOTHING; 16]; Shuffles::MOST_SLOTS], 1);
        for (cell, (state, written)) in columns.iter().flatten().enumerate() {
            next[cell] = *state;
            slots.iter_mut().zip(written).for_each(|(slot, &byte)| slot[cell] = byte);
            longest = written.len().max(longest);
        }
        let counts = [columns[0].len() as u8, *memory, longest.next_power_of_two() as u8];
        writer.bytes(&counts).items(&planes).bytes(&next).items(&slots);
    }
}
