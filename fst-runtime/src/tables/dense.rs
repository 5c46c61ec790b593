//! The hot states of a machine, laid out for speed. Bare-metal builds leave all of this out.

use super::{Step, sparse};
use crate::search::Filter;

/// One cell for each hot state and column. A column is a set of characters of one UTF-8 length.
///
/// Whatever a cell cannot say is marked [`Self::COLD`] and left to the machine's [`Steps`](super::Steps).
pub struct Dense<'a> {
    /// Cells in a column. States from 0 up are hot; the last cell stands for all the cold ones.
    pub height: u32,
    /// The column for each first byte of a character, or [`Self::BY_TRIE`].
    pub columns: &'a [u8; 256],
    /// Columns of characters below U+10000, if a first byte does not decide: 1,024 leaf numbers, and
    /// leaves of 64 columns. The first 32 leaves are the characters below U+0800, in order.
    pub trie: &'a [u8],
    /// Next state and action, 16 bits each, column after column.
    pub cells: &'a [u8],
    /// A [`Word`] for each of the first actions, which are the short ones.
    pub words: &'a [u8],
    /// Kind, start in `text`, and the lengths of `before` and `after` for each action: 32 bits each.
    pub actions: &'a [u8],
    /// All that the actions write.
    pub text: &'a str,
    /// States of the right-to-left automaton that settles lookahead; 0 if there is none.
    /// Its state 0 knows nothing of the input to the right.
    pub backward_height: u32,
    /// Its next state, and the column that the forward pass then uses: 8 bits each, column after column.
    pub backward: &'a [u8],
    /// The states that can skip.
    pub searches: &'a [Search],
}

/// Up to eight bytes of output as `text | (input & mask) << shift`, so that writing needs no branch.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "the formula explains the fields")]
pub struct Word {
    pub text: u64,
    pub mask: u32,
    pub shift: u8,
    pub length: u8,
}

impl Word {
    /// The form that [`Dense::words`] holds.
    #[must_use]
    pub fn to_bytes(self) -> [u8; 16] {
        let mut bytes = [0; 16];
        bytes[..8].copy_from_slice(&self.text.to_le_bytes());
        bytes[8..12].copy_from_slice(&self.mask.to_le_bytes());
        bytes[12] = self.shift;
        bytes[13] = self.length;
        bytes
    }

    #[inline(always)]
    pub(crate) fn from_bytes(b: &[u8; 16]) -> Self {
        Self {
            text: u64::from_le_bytes([b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7]]),
            mask: u32::from_le_bytes([b[8], b[9], b[10], b[11]]),
            shift: b[12],
            length: b[13],
        }
    }
}

/// In `state`, every character up to the next place that `filter` finds has the same effect.
pub struct Search {
    /// The state, which the skipped characters do not change.
    pub state: u32,
    /// Their effect.
    pub skipped: Skipped,
    /// Finds the places where something else may happen.
    pub filter: Filter,
}

/// What happens to the characters that a [`Search`] passes over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skipped {
    /// They go to the output.
    Copied,
    /// They are deleted.
    Dropped,
    /// Only the ahead head moves.
    Looked,
}

impl<'a> Dense<'a> {
    /// The column of the later bytes of a character: it writes nothing and keeps the state.
    pub const CONTINUATION: u8 = 0;
    /// The column of characters that have none of their own: all its cells are cold.
    pub const OVERFLOW: u8 = 1;
    /// In `columns`: ask the trie.
    pub const BY_TRIE: u8 = 255;
    /// Bytes of leaf numbers at the start of the trie.
    pub const TRIE_INDEX: usize = 1024;

    /// Actions 1 to 4 copy a character of that length. Action 0 writes nothing.
    pub const LAST_PLAIN_COPY: u16 = 4;
    /// The action of a step that only looks ahead.
    pub const LOOK: u16 = 0xFFFE;
    /// The action of a cell that does not know its step.
    pub const COLD: u16 = 0xFFFF;

    /// No hot states at all.
    pub const EMPTY: Self = Self {
        height: 1,
        columns: &[Self::OVERFLOW; 256],
        trie: &[],
        cells: &[],
        words: &[],
        actions: &[],
        text: "",
        backward_height: 0,
        backward: &[],
        searches: &[],
    };

    /// The column of a character of two or more bytes whose first byte does not decide it.
    #[inline]
    pub(crate) fn trie_column(&self, symbol: usize) -> u8 {
        let leaf = self.trie.get(..Self::TRIE_INDEX).and_then(|index| index.get(symbol >> 6));
        let column = leaf.and_then(|&leaf| self.trie.get(Self::TRIE_INDEX + usize::from(leaf) * 64 + (symbol & 63)));
        column.copied().unwrap_or(Self::OVERFLOW)
    }

    /// The next state and the action.
    #[inline(always)]
    pub(crate) fn cell(&self, state: u32, column: u8) -> (u32, u16) {
        let index = usize::from(column) * self.height as usize + state as usize;
        match self.cells.as_chunks().0.get(index) {
            Some(&[a, b, c, d]) => (u16::from_le_bytes([a, b]).into(), u16::from_le_bytes([c, d])),
            None => (0, Self::COLD),
        }
    }

    /// The cell for `state`, hot or cold, and the character that starts `rest`, with its length.
    #[inline(always)]
    pub(crate) fn cell_at(&self, state: u32, first_byte: u8, rest: impl FnOnce() -> Option<char>) -> (u32, u16) {
        let column = match self.columns[usize::from(first_byte)] {
            Self::BY_TRIE => rest().map_or(Self::OVERFLOW, |character| self.trie_column(character as usize)),
            column => column,
        };
        self.cell(state.min(self.cold_state()), column)
    }

    #[inline(always)]
    pub(crate) fn cold_state(&self) -> u32 {
        self.height.saturating_sub(1)
    }

    /// The step of a cell, unless it is cold.
    #[inline(always)]
    pub(crate) fn step(&self, next: u32, action: u16) -> Option<Step<'a>> {
        if action == Self::LOOK {
            return Some(Step::look(next));
        }
        let record: &[[u8; 4]; 4] = self.actions.as_chunks().0.as_chunks().0.get(usize::from(action))?;
        Some(sparse::decode(record.map(u32::from_le_bytes), self.text, next))
    }
}
