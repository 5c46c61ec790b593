//! Drops the candidates at which no entry of a list of whole words can start.

use crate::matcher::tables::Words;
use crate::search::BLOCK;
use crate::vector::{Kernel, Vectors, WIDTH};

/// Clears the bits of `candidates`, a word for each block of `text`, which has two blocks more.
pub(super) struct Sift<'a> {
    pub(super) words: Words<'a>,
    pub(super) text: &'a [u8],
    pub(super) candidates: &'a mut [u64],
}

impl Kernel for Sift<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) {
        let Self { words, text, candidates } = self;
        for (index, candidates) in candidates.iter_mut().enumerate() {
            let Some(text) = text[index * BLOCK..].first_chunk::<{ 2 * BLOCK }>() else { return };
            let mut stops = 0;
            for (index, bytes) in text.as_chunks().0[..3].iter().enumerate() {
                let bytes = v.load(bytes);
                let is_stop = v.or(v.in_ascii_set(words.stops, bytes), v.greater(v.splat(0), bytes));
                stops |= u128::from(v.bits(is_stop)) << (WIDTH * index);
            }
            let (mut rest, mut kept) = (*candidates, 0);
            while rest != 0 {
                let at = rest.trailing_zeros() as usize % BLOCK;
                let length = ((stops >> at) as u32).trailing_zeros() as usize;
                let is_unknown = (length == WIDTH) | (text[at + length] >= 0x80);
                kept |= u64::from(is_unknown | words.may_hold(text[at..][..8].as_chunks().0[0], length)) << at;
                rest &= rest - 1;
            }
            *candidates = kept;
        }
    }
}
