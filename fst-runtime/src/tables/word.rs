//! Outputs that fit in a register.

/// A short output as `text + character * scale`, so that writing it needs no branch.
#[derive(Clone, Copy)]
pub struct Word {
    /// The bytes, with a gap for the character, and their number in the top byte.
    pub text: u64,
    /// Shifts the character into the gap, or is 0.
    pub scale: u64,
}

impl Word {
    /// The most bytes that a word writes.
    pub const LONGEST: usize = 7;

    /// The form that `Dense::words` holds.
    #[must_use]
    pub fn to_bytes(self) -> [u8; 16] {
        (u128::from(self.text) | u128::from(self.scale) << 64).to_le_bytes()
    }

    #[inline(always)]
    pub(crate) fn from_bytes(bytes: &[u8; 16]) -> Self {
        let halves = bytes.as_chunks().0;
        Self { text: u64::from_le_bytes(halves[0]), scale: u64::from_le_bytes(halves[1]) }
    }

    #[inline(always)]
    pub(crate) fn length(self) -> usize {
        (self.text >> 56) as usize
    }

    /// The bytes for a character, which is its UTF-8 read as a little-endian number.
    #[inline(always)]
    #[must_use]
    pub fn fill(self, character: u32) -> u64 {
        self.text.wrapping_add(u64::from(character).wrapping_mul(self.scale))
    }
}

/// A finished word of up to six bytes, the next state, and the length.
pub struct DirectCell;

impl DirectCell {
    /// Added to the state by a step that has no such form, and that writes nothing.
    pub(crate) const SLOW: usize = 0x80;

    /// The cell of `state`, which is below 128, for a word with its character filled in and a next state.
    #[must_use]
    pub fn bytes(state: u8, step: Option<(u64, u8)>) -> [u8; 8] {
        let (word, next) = step.filter(|(word, _)| word >> 56 <= 6).unwrap_or((0, state | Self::SLOW as u8));
        (word | u64::from(next) << 48).to_le_bytes()
    }
}
