//! The hot states of a machine, laid out for speed. Bare-metal builds leave all of this out.

use super::{Kind, Shuffles, Step, sparse};
use crate::search::Filter;

/// One cell for each hot state and column. A column is a set of characters of one UTF-8 length.
///
/// Whatever a cell cannot say is marked [`Self::COLD`] and left to the machine's [`Steps`](super::Steps).
pub struct Dense<'a> {
    /// Cells in a column. States from 0 up are hot; the last cell stands for all the cold ones.
    pub height: u32,
    /// The column for each first byte of a character, or [`Self::BY_TRIE`].
    pub columns: &'a [u8; 256],
    /// The label of each of those columns, 16 bits each.
    pub labels: &'a [u8; 512],
    /// Empty if first bytes decide. Else a copy of `columns`, padded to 2,048 bytes; leaves of 64 columns
    /// for the characters below U+10000, the first 32 of them in order; and 1,024 leaf numbers.
    pub trie: &'a [u8],
    /// Next state and action, 16 bits each, column after column.
    pub cells: &'a [u8],
    /// A [`Word`](super::Word) for each of the first actions, which are the short ones.
    pub words: &'a [u8],
    /// Kind, start in `text`, and the lengths of `before` and `after` for each action: 32 bits each.
    pub actions: &'a [u8],
    /// Each hot state's action at the end of the input, in 16 bits. What it writes is the state's *ending*.
    pub endings: &'a [u8],
    /// The actions below this one only pass text through: a run of them writes the first state's ending
    /// and the input, less the last state's ending.
    pub quiet_actions: u16,
    /// All that the actions write.
    pub text: &'a str,
    /// For a small machine that never looks ahead, a [`DirectCell`](super::DirectCell) for each state, key after key.
    /// The keys are the ASCII characters, two special ones, and perhaps the characters up to U+07FF.
    pub direct: &'a [u8],
    /// How many keys that has: [`Self::NARROW`] or [`Self::BROAD`].
    pub direct_keys: u16,
    /// How many states that has.
    pub direct_states: u16,
    /// States of the right-to-left automaton that settles lookahead; 0 if there is none.
    /// Its state 0 knows nothing of the input to the right.
    pub backward_height: u32,
    /// Its next state, and the label that the forward pass then uses: 16 bits each, column after column.
    pub backward: &'a [u8],
    /// The whole machine again, if it is tiny.
    pub shuffles: Option<Shuffles>,
    /// The states that can skip.
    pub searches: &'a [Search],
    /// A bit for each of those states, modulo 64, which spares most others the look through them.
    pub searched: u64,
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
    /// Where the trie's leaves start.
    pub const TRIE_LEAVES: usize = 2048;
    /// The part of the trie that tells characters of one and two bytes.
    pub(crate) const TRIE_SHORT: usize = Self::TRIE_LEAVES + 0x800;

    /// Heights are multiples of this. A label is the start of a column in these units, and fits in 16 bits.
    pub const LABEL_UNIT: usize = 4;

    /// The key of the later bytes of a character. The next one is for characters that have no key.
    pub const KEY_CONTINUATION: u8 = 0x80;
    /// The keys for ASCII.
    pub const NARROW: u16 = 0x80 + 2;
    /// Those, and one for each character of two bytes: two more than its scalar value.
    pub const BROAD: u16 = 0x800 + 2;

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
        direct: &[],
        direct_keys: Self::NARROW,
        direct_states: 0,
        endings: &[],
        quiet_actions: 0,
        labels: &[0; 512],
        backward_height: 0,
        backward: &[],
        shuffles: None,
        searches: &[],
        searched: 0,
    };

    /// The column of a character of two or more bytes whose first byte does not decide it.
    #[inline]
    pub(crate) fn trie_column(&self, symbol: u32) -> u8 {
        let symbol = symbol as usize;
        let leaf = self.trie.last_chunk::<1024>().and_then(|index| index.get(symbol >> 6));
        let column = leaf.and_then(|&leaf| self.trie.get(Self::TRIE_LEAVES + usize::from(leaf) * 64 + (symbol & 63)));
        column.copied().unwrap_or(Self::OVERFLOW)
    }

    /// Needs a byte that decides its column.
    #[inline(always)]
    pub(crate) fn label(&self, first_byte: u8) -> u16 {
        u16::from_le_bytes(self.labels.as_chunks().0[usize::from(first_byte)])
    }

    /// The next state and the action.
    #[inline(always)]
    pub(crate) fn cell(&self, label: u16, state: u32) -> (u32, u16) {
        match self.cells.as_chunks().0.get(usize::from(label) * Self::LABEL_UNIT + state as usize) {
            Some(&[a, b, c, d]) => (u16::from_le_bytes([a, b]).into(), u16::from_le_bytes([c, d])),
            None => (0, Self::COLD),
        }
    }

    /// The cell for `state`, hot or cold, and the character that starts with `first_byte`.
    #[inline(always)]
    pub(crate) fn cell_at(&self, state: u32, first_byte: u8, character: impl FnOnce() -> Option<u32>) -> (u32, u16) {
        let label = if self.columns[usize::from(first_byte)] == Self::BY_TRIE {
            let column = character().map_or(Self::OVERFLOW, |character| self.trie_column(character));
            u16::from(column).wrapping_mul((self.height as usize / Self::LABEL_UNIT) as u16)
        } else {
            self.label(first_byte)
        };
        self.cell(label, state.min(self.cold_state()))
    }

    #[inline(always)]
    pub(crate) fn search(&self, state: u32) -> Option<&'a Search> {
        if self.searched >> (state % 64) & 1 == 0 {
            None
        } else {
            self.searches.iter().find(|search| search.state == state)
        }
    }

    #[inline(always)]
    pub(crate) fn cold_state(&self) -> u32 {
        self.height.saturating_sub(1)
    }

    /// The ending of `state`, unless it is cold, rejects, or has yet to make a choice.
    #[inline(always)]
    pub(crate) fn ending(&self, state: u32) -> Option<&'a str> {
        match u16::from_le_bytes(*self.endings.as_chunks().0.get(state as usize)?) {
            0 => Some(""),
            action => self.step(0, action).filter(|step| step.kind == Kind::Write).map(|step| step.before),
        }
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
