//! Outputs that fit in a register.

/// A short output, which can be written with no branch.
///
/// Seven bytes hold the text, with a gap for the copied character. The last holds the length, plus eight
/// times the offset of the gap. With nothing to copy, that offset lies past the text.
#[derive(Clone, Copy)]
pub struct Word(pub [u8; 8]);

impl Word {
    const LONGEST: usize = 7;

    /// `before`, a gap of `copied` bytes, and `after`, if they fit.
    #[must_use]
    pub fn new(before: &[u8], copied: usize, after: &[u8]) -> Option<Self> {
        let length = before.len() + copied + after.len();
        let mut bytes = [0; 8];
        let text = bytes[..Self::LONGEST].get_mut(..length)?;
        text[..before.len()].copy_from_slice(before);
        text[length - after.len()..].copy_from_slice(after);
        bytes[Self::LONGEST] = (length + 8 * if copied == 0 { Self::LONGEST } else { before.len() }) as u8;
        Some(Self(bytes))
    }

    #[inline(always)]
    pub(crate) fn length(self) -> usize {
        (u64::from_le_bytes(self.0) >> 56) as usize % 8
    }

    /// The bytes for a character, which is its UTF-8 read as a little-endian number. Any may follow them.
    #[inline(always)]
    pub(crate) fn fill(self, character: u32) -> u64 {
        let word = u64::from_le_bytes(self.0);
        word | u64::from(character) << (word >> 56 & 0x38)
    }
}

/// A finished word of up to six bytes, the next state, and the length.
pub struct DirectCell;

impl DirectCell {
    /// Added to the state by a step that has no such form, and that writes nothing.
    pub(crate) const SLOW: usize = 0x80;

    /// The cell of `state`, which is below 128, for a word and a next state on `character`.
    #[must_use]
    pub fn bytes(state: u8, step: Option<(Word, u8)>, character: u32) -> [u8; 8] {
        let slow = (Word([0; 8]), state | Self::SLOW as u8);
        let (word, next) = step.filter(|(word, _)| word.length() <= 6).unwrap_or(slow);
        let mut bytes = word.fill(character).to_le_bytes();
        (bytes[6], bytes[7]) = (next, word.length() as u8);
        bytes
    }
}
