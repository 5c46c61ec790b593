//! The undecided input, as a ring in the caller's buffer, so that no byte is ever moved.

use crate::decoder::Decoder;

#[derive(Clone, Copy)]
pub(super) struct Ring {
    start: usize,
    pub(super) length: usize,
}

impl Ring {
    pub(super) const EMPTY: Self = Self { start: 0, length: 0 };

    fn index(&self, buffer: &[u8], offset: usize) -> usize {
        let index = self.start + offset;
        index.checked_sub(buffer.len()).unwrap_or(index)
    }

    pub(super) fn byte(&self, buffer: &[u8], offset: usize) -> u8 {
        buffer.get(self.index(buffer, offset)).copied().unwrap_or(0)
    }

    /// Adds all of `bytes` or, if they do not fit, none.
    pub(super) fn push(&mut self, buffer: &mut [u8], bytes: &[u8]) -> bool {
        if self.length + bytes.len() > buffer.len() {
            return false;
        }
        for &byte in bytes {
            if let Some(slot) = buffer.get_mut(self.index(buffer, self.length)) {
                *slot = byte;
            }
            self.length += 1;
        }
        true
    }

    pub(super) fn char_at(&self, buffer: &[u8], offset: usize) -> Option<char> {
        let mut decoder = Decoder::NEW;
        (offset..self.length).find_map(|offset| decoder.push(self.byte(buffer, offset)).ok()?)
    }

    pub(super) fn pop(&mut self, buffer: &[u8]) -> Option<char> {
        let character = self.char_at(buffer, 0)?;
        self.start = self.index(buffer, character.len_utf8());
        self.length = self.length.saturating_sub(character.len_utf8());
        Some(character)
    }
}
