//! A machine with one state, as a word for each symbol.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use super::actions::Actions;
use super::word::Word;
use crate::tables::{Pages, Reader};
#[cfg(feature = "__compiler")]
use {
    super::actions::Action,
    crate::{tables::Writer, vector::ascii_set},
};

#[derive(Clone, Copy)]
pub(crate) struct Map<'a> {
    /// Those of ASCII have no gap.
    words: Pages<'a, 8>,
    /// The actions that are no words.
    pub(crate) long: Actions<'a>,
    /// The ASCII characters above the first byte and below the second, taken as signed, only have the third added.
    pub(crate) shifted: &'a [u8; 3],
    /// The other ASCII characters that change.
    pub(crate) changed: &'a [u8; 16],
    /// For each run of 128 characters of two bytes, those that change, by their low seven bits.
    pub(crate) changed_pairs: &'a [u8; 16 * 16],
    /// The words of all characters of one or two bytes, with no gaps, if many of those of two change.
    pub(crate) short: &'a [[u8; 8]],
    /// If only ASCII changes, the word of each byte.
    pub(crate) by_byte: Option<&'a [[u8; 8]; 256]>,
}

impl<'a> Map<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Option<Self> {
        if reader.number() == 0 {
            return None;
        }
        let (words, long, shifted, changed) =
            (Pages::read(reader), Actions::read(reader), reader.array(), reader.array());
        Some(Self {
            words,
            long,
            shifted,
            changed,
            changed_pairs: reader.array(),
            short: reader.items(),
            by_byte: reader.items().first_chunk(),
        })
    }

    /// `runs` holds the first symbol and the action of each run, ascending. Each has symbols of one length.
    #[cfg(feature = "__compiler")]
    pub(super) fn write(runs: &[(u32, Action<'_>)], writer: &mut Writer) {
        writer.number(u32::from(!runs.is_empty()));
        if runs.is_empty() {
            return;
        }
        let (mut words, mut long) = (Vec::new(), Vec::new());
        for (index, &(first, action)) in runs.iter().enumerate() {
            let length = 1 + [0x80, 0x800, 0x1_0000].partition_point(|&least| least <= first);
            let word = action.word(length).unwrap_or_else(|| {
                long.push((action, length));
                Word::standing_for(long.len() as u32 - 1)
            });
            if first >= 0x80 {
                words.push((first, word.0));
                continue;
            }
            for byte in first..runs[index + 1].0 {
                let text = &word.fill(byte).to_le_bytes()[..word.length()];
                words.push((byte, Word::new(text, 0, &[]).filter(|_| word.long().is_none()).unwrap_or(word).0));
            }
        }
        let delta = |byte: u8| {
            let word = words[usize::from(byte)].1;
            (Word(word).length() == 1).then(|| word[0].wrapping_sub(byte))
        };
        let ascii: Vec<u8> = (0..0x7F).collect();
        let ranges =
            ascii.chunk_by(|&a, &b| delta(a) == delta(b)).filter(|range| delta(range[0]).is_some_and(|it| it != 0));
        let range = ranges.max_by_key(|range| range.len()).unwrap_or(&[]);
        let shifted = range
            .first()
            .map_or([0; 3], |&first| [first.wrapping_sub(1), first + range.len() as u8, delta(first).unwrap_or(0)]);
        let changed = ascii_set(|byte| delta(byte) != Some(0) && !range.contains(&byte));
        let copy = Action { before: &[], after: Some(&[]) };
        let only_ascii = runs.iter().all(|&(first, action)| first < 0x80 || action == copy);
        let changes = |symbol: u32| runs[runs.partition_point(|&(first, _)| first <= symbol) - 1].1 != copy;
        let pairs: [_; 16] = core::array::from_fn(|run| ascii_set(|low| changes((run as u32) << 7 | u32::from(low))));
        let short = |symbol: usize| {
            let word = Word(words[words.partition_point(|&(first, _)| first as usize <= symbol) - 1].1);
            word.filled(if symbol < 0x80 { 0 } else { 0x80C0 | symbol as u32 >> 6 | (symbol as u32 % 64) << 8 })
                .to_le_bytes()
        };
        let has_short = pairs[1..].as_flattened().iter().map(|bits| bits.count_ones()).sum::<u32>() >= 24;
        Pages::write(&words, writer);
        Actions::write(&long, 0, writer);
        writer.bytes(&shifted).bytes(&changed).items(&pairs).each(if has_short { 0x800 } else { 0 }, short).each(
            if only_ascii { 256 } else { 0 },
            |byte| if byte < 0x80 { words[byte].1 } else { Word::byte(byte as u8).0 },
        );
    }

    #[inline(always)]
    pub(crate) fn word(&self, symbol: u32) -> Word {
        Word(self.words.get(symbol))
    }
}
