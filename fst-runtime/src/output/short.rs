//! The output of a short input, on the stack.
//!
//! To clear the buffer first, to check ASCII as UTF-8, or to call `memcpy` would each be a fifth of such a call
//! (`short -- job`). That is what the `unsafe` here spares.
#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use crate::text::as_str;
use crate::tuning::MAX_SHORT_OUTPUT;

/// The widest store, and the block of the check for UTF-8.
const MAX_STORE: usize = 64;

/// The first `length` bytes are initialised, and are all ASCII if it `is_ascii`.
pub struct ShortBuffer {
    bytes: [MaybeUninit<u8>; MAX_SHORT_OUTPUT + MAX_STORE],
    length: usize,
    is_ascii: bool,
}

impl ShortBuffer {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { bytes: [const { MaybeUninit::uninit() }; MAX_SHORT_OUTPUT + MAX_STORE], length: 0, is_ascii: true }
    }

    /// Starts a new text.
    #[inline(always)]
    pub(crate) fn writer(&mut self) -> ShortWriter<'_> {
        // A writer that never finishes may still have written.
        self.length = 0;
        ShortWriter { buffer: self, length: 0, word_bits: 0, run_bits: [0; 4] }
    }

    #[inline(always)]
    pub(crate) fn bytes(&self) -> &[u8] {
        // SAFETY: `length` is 0, or the number of bytes that a writer has initialised.
        unsafe { core::slice::from_raw_parts(self.bytes.as_ptr().cast(), self.length) }
    }

    /// The text, if it is UTF-8.
    #[inline(always)]
    pub(crate) fn as_str(&mut self) -> Option<&str> {
        // SAFETY: the writer has seen the high bit of none of the bytes that it stored, and ASCII is UTF-8.
        if self.is_ascii { Some(unsafe { core::str::from_utf8_unchecked(self.bytes()) }) } else { self.checked() }
    }

    /// It checks with zeros up to a whole block, which spares the check its slow tail.
    #[inline(never)]
    fn checked(&mut self) -> Option<&str> {
        let length = self.length;
        let mut padding = ShortWriter { buffer: self, length, word_bits: u64::MAX, run_bits: [0; 4] };
        padding.store(&[0; MAX_STORE], MAX_STORE - length % MAX_STORE)?;
        padding.finish();
        as_str(self.bytes())?.get(..length)
    }
}

/// Copies `text` by a few stores that overlap, with no branch on most lengths. `store` takes an offset and its bytes.
#[inline(always)]
pub(crate) fn copy_short(text: &[u8], mut store: impl FnMut(usize, &[u8])) {
    #[inline(always)]
    fn in_four<const N: usize>(text: &[u8], mut store: impl FnMut(usize, &[u8])) {
        let last = text.len() - N;
        for start in [0, last.min(N), last.min(2 * N), last] {
            store(start, &text[start..start + N]);
        }
    }
    match text.len() {
        16..=64 => in_four::<16>(text, store),
        4..16 => in_four::<4>(text, store),
        1..4 => [0, text.len() / 2, text.len() - 1].into_iter().for_each(|start| store(start, &text[start..=start])),
        _ => store(0, text),
    }
}

/// As `String::push_str`.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn push_short(output: &mut alloc::string::String, text: &str) {
    output.reserve(text.len());
    // SAFETY: there is room for `text`, and each store is a part of `text` at its own offset. Together they are all of
    // it, so the new bytes are initialised, and are a `str` after a `str`.
    unsafe {
        let bytes = output.as_mut_vec();
        let (length, end) = (bytes.len(), bytes.as_mut_ptr().add(bytes.len()));
        copy_short(text.as_bytes(), |start, part| end.add(start).copy_from_nonoverlapping(part.as_ptr(), part.len()));
        bytes.set_len(length + text.len());
    }
}

/// Appends to a [`ShortBuffer`], with the length in a register. Each call gives `None` if the buffer is full.
///
/// The first `length` bytes of the buffer are initialised.
pub(crate) struct ShortWriter<'a> {
    buffer: &'a mut ShortBuffer,
    length: usize,
    /// The union of the bits of all that it has stored. To read the text again would have to wait for those stores.
    word_bits: u64,
    run_bits: [u64; 4],
}

impl ShortWriter<'_> {
    /// The first `length` of `bytes`, by one store of them all.
    #[inline(always)]
    pub(crate) fn run<const N: usize>(&mut self, bytes: &[u8; N], length: usize) -> Option<()> {
        const { assert!(N.is_multiple_of(8)) };
        for (index, &eight) in bytes.as_chunks().0.iter().enumerate() {
            self.run_bits[index % 4] |= u64::from_ne_bytes(eight);
        }
        self.store(bytes, length)
    }

    #[inline(always)]
    fn store<const N: usize>(&mut self, bytes: &[u8; N], length: usize) -> Option<()> {
        if self.length > self.buffer.bytes.len() - N {
            return None;
        }
        // SAFETY: the `N` bytes lie within the buffer, as just checked, and an array of bytes needs no alignment.
        unsafe { self.buffer.bytes.as_mut_ptr().add(self.length).cast::<[u8; N]>().write(*bytes) };
        self.length += length.min(N);
        Some(())
    }

    /// The first `length` bytes of a little-endian `word`.
    #[inline(always)]
    pub(crate) fn word(&mut self, word: u64, length: usize) -> Option<()> {
        self.word_bits |= word;
        self.store(&word.to_le_bytes(), length)
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, piece: &[u8]) -> Option<()> {
        if !piece.is_empty() {
            self.word_bits |= copy_into(self.buffer.bytes.get_mut(self.length..)?.get_mut(..piece.len())?, piece);
            self.length += piece.len();
        }
        Some(())
    }

    /// Makes what it has written the text of the buffer.
    #[inline(always)]
    pub(crate) fn finish(self) {
        let bits = self.run_bits.into_iter().fold(self.word_bits, |all, bits| all | bits);
        (self.buffer.length, self.buffer.is_ascii) = (self.length, bits & 0x8080_8080_8080_8080 == 0);
    }
}

/// Fills `slots`, which are as many as the bytes of `piece`, and returns a word with high bits unless they are ASCII.
#[inline(never)]
fn copy_into(slots: &mut [MaybeUninit<u8>], piece: &[u8]) -> u64 {
    slots.iter_mut().zip(piece).for_each(|(slot, &byte)| _ = slot.write(byte));
    if piece.is_ascii() { 0 } else { u64::MAX }
}
