//! What steps write.

#[cfg(feature = "__compiler")]
use alloc::{vec, vec::Vec};

use super::word::Word;
use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::Writer;

/// What to write for a symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Action<'a> {
    /// What comes first.
    pub before: &'a [u8],
    /// What follows the symbol, if that is copied.
    pub after: Option<&'a [u8]>,
}

#[cfg(feature = "__compiler")]
impl Action<'_> {
    /// Whether it is short enough for the block methods, with a symbol of `length` bytes.
    #[must_use]
    pub fn is_word(self, length: usize) -> bool {
        self.word(length).is_some()
    }

    pub(super) fn word(self, length: usize) -> Option<Word> {
        Word::new(self.before, if self.after.is_some() { length } else { 0 }, self.after.unwrap_or(&[]))
    }

    /// One text that holds all that `actions` write, and for each its start there and its two lengths.
    ///
    /// A lexicon writes many prefixes of its entries, so a text that begins another takes no room.
    pub(super) fn pool(actions: &[Self]) -> (Vec<u8>, Vec<[u32; 3]>) {
        let wholes: Vec<Vec<u8>> = actions.iter().map(|it| [it.before, it.after.unwrap_or(&[])].concat()).collect();
        let mut order: Vec<usize> = (0..actions.len()).collect();
        order.sort_by(|&a, &b| wholes[b].cmp(&wholes[a]));
        let (mut text, mut start) = (Vec::new(), 0);
        let mut places = vec![[0; 3]; actions.len()];
        for index in order {
            if !text[start..].starts_with(&wholes[index]) {
                start = text.len();
                text.extend_from_slice(&wholes[index]);
            }
            let (before, whole) = (actions[index].before.len() as u32, wholes[index].len() as u32);
            places[index] = [start as u32, before, whole - before];
        }
        (text, places)
    }
}

/// Actions by number, for speed.
#[derive(Clone, Copy)]
pub(crate) struct Actions<'a> {
    /// A [`Word`] for each of the first actions, which are the short ones.
    pub(crate) words: &'a [[u8; 8]],
    /// The actions below this one only pass text through: a run of them writes the first state's ending
    /// and the input, less the last state's ending.
    pub(crate) quiet: u16,
    /// The start in `text`, the length of `before`, and 1 more than that of `after` or else 0: 32 bits each.
    records: &'a [[u8; 12]],
    text: &'a [u8],
}

impl<'a> Actions<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { words: reader.items(), quiet: reader.number() as u16, records: reader.items(), text: reader.bytes() }
    }

    /// Each action comes with the length of the symbol that it copies.
    #[cfg(feature = "__compiler")]
    pub(super) fn write(actions: &[(Action<'_>, usize)], quiet: u16, writer: &mut Writer) {
        let words: Vec<[u8; 8]> = actions.iter().map_while(|(action, length)| Some(action.word(*length)?.0)).collect();
        let (text, places) = Action::pool(&actions.iter().map(|&(action, _)| action).collect::<Vec<_>>());
        let mut records = Vec::new();
        for ([start, before, after], (action, _)) in places.into_iter().zip(actions) {
            for field in [start, before, after + u32::from(action.after.is_some())] {
                records.push(field.to_le_bytes());
            }
        }
        writer.items(&words).number(quiet.into()).items(&records).bytes(&text);
    }

    #[inline(always)]
    pub(crate) fn word(&self, action: u16) -> Option<Word> {
        self.words.get(usize::from(action)).copied().map(Word)
    }

    /// The fields of an [`Action`].
    #[inline(always)]
    pub(crate) fn texts(&self, action: u32) -> Option<(&'a [u8], Option<&'a [u8]>)> {
        let fields = self.records.get(action as usize)?.as_chunks().0;
        let [start, before, after] = [0, 1, 2].map(|index| u32::from_le_bytes(fields[index]) as usize);
        let (before, rest) = self.text.get(start..)?.split_at_checked(before)?;
        Some((before, after.checked_sub(1).and_then(|length| rest.get(..length))))
    }
}
