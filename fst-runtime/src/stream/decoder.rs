//! UTF-8, one byte at a time.

/// The bytes so far of one character.
#[derive(Clone, Copy)]
pub(super) struct Decoder {
    bits: u32,
    /// Bytes taken of the character in progress.
    pub(super) taken: u8,
    length: u8,
}

pub(super) struct IllFormed;

impl Decoder {
    pub(super) const NEW: Self = Self { bits: 0, taken: 0, length: 0 };

    /// The character that `byte` completes, if any. An error changes nothing.
    pub(super) fn push(&mut self, byte: u8) -> Result<Option<char>, IllFormed> {
        let (bits, length) = match (self.taken, byte) {
            (0, 0x00..=0x7F) => return Ok(Some(byte.into())),
            (0, 0xC2..=0xF4) => (u32::from(byte) & (0xFF >> byte.leading_ones()), byte.leading_ones() as u8),
            (1.., 0x80..=0xBF) => (self.bits << 6 | u32::from(byte & 0x3F), self.length),
            _ => return Err(IllFormed),
        };
        // Two bytes tell an overlong form, a surrogate, or a value past U+10FFFF.
        if self.taken == 1 && matches!((length, bits), (3, ..0x20 | 0x360..0x380) | (4, ..0x10 | 0x110..)) {
            return Err(IllFormed);
        }
        if self.taken + 1 < length {
            *self = Self { bits, taken: self.taken + 1, length };
            return Ok(None);
        }
        *self = Self::NEW;
        Ok(char::from_u32(bits))
    }
}
