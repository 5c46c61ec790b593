//! For frequent changes by a tiny machine: 32 steps at once, with AVX2.
//!
//! The machine forgets all but the last few bytes. So every place starts from any state, and is right
//! after that many rounds of stepping from the state of the place before it. Each step then fills a fixed
//! number of slots, and the empty ones are squeezed out.

use core::arch::x86_64::{
    __m256i, _mm_cvtsi64_si128, _mm_cvtsi128_si64, _mm_shuffle_epi8, _mm_unpackhi_epi64, _mm256_add_epi8,
    _mm256_alignr_epi8, _mm256_and_si256, _mm256_blendv_epi8, _mm256_castsi256_si128, _mm256_cmpeq_epi8,
    _mm256_extract_epi8, _mm256_extracti128_si256, _mm256_movemask_epi8, _mm256_or_si256, _mm256_permute2x128_si256,
    _mm256_set1_epi8, _mm256_set1_epi64x, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
    _mm256_unpackhi_epi8, _mm256_unpacklo_epi8,
};

use super::cursor::{Cursor, next_boundary};
use crate::avx2::{is_available, load_table, load_wide};
use crate::sink::Sink;
use crate::tables::Shuffles;

const WIDTH: usize = 32;

/// For each set of empty slots among eight, the positions of the others.
static KEPT: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut index = 0;
    while index < 256 * 8 {
        let (empty, slot) = (index / 8, index % 8);
        if empty >> slot & 1 == 0 {
            table[empty][(!empty & ((1 << slot) - 1)).count_ones() as usize] = slot as u8;
        }
        index += 1;
    }
    table
};

/// Runs up to `end` or the end of the character there, or returns `false` without AVX2.
/// The heads must be together.
#[allow(unsafe_code)]
pub(super) fn run(machine: &Shuffles, cursor: &mut Cursor, input: &str, end: usize, sink: &mut dyn Sink) -> bool {
    if !is_available() {
        return false;
    }
    let end = next_boundary(input, end);
    let text = &input[cursor.read..end];
    // Clearing the large buffer would be much of the time for a short line.
    let buffer: &mut [u8] = if text.len() <= 3 * WIDTH { &mut [0; 12 * WIDTH] } else { &mut [0; 128 * WIDTH] };
    // SAFETY: the callees are safe code that needs only the features that `is_available` has confirmed.
    cursor.state = unsafe {
        match machine.slot_count {
            1 => rewrite::<1>(machine, cursor.state, text, buffer, sink),
            2 => rewrite::<2>(machine, cursor.state, text, buffer, sink),
            _ => rewrite::<4>(machine, cursor.state, text, buffer, sink),
        }
    };
    (cursor.read, cursor.ahead) = (end, end);
    true
}

/// Returns the state after `text`.
#[target_feature(enable = "avx2,popcnt")]
fn rewrite<const SLOTS: usize>(
    machine: &Shuffles,
    mut state: u32,
    mut text: &str,
    buffer: &mut [u8],
    sink: &mut dyn Sink,
) -> u32 {
    while !text.is_empty() {
        let mut length = text.len().min(buffer.len() / SLOTS);
        while !text.is_char_boundary(length) {
            length -= 1;
        }
        let (vectors, tail) = text.as_bytes()[..length].as_chunks::<WIDTH>();
        let (mut states, mut written) = (_mm256_set1_epi8(state as i8), 0);
        for vector in vectors {
            written += step::<SLOTS, false>(machine, &mut states, load_wide(vector), &mut buffer[written..]);
        }
        state = _mm256_extract_epi8::<31>(states) as u32;
        if !tail.is_empty() {
            let mut padded = [Shuffles::NOTHING; WIDTH];
            padded[..tail.len()].copy_from_slice(tail);
            written += step::<SLOTS, true>(machine, &mut states, load_wide(&padded), &mut buffer[written..]);
            state = to_bytes(states)[tail.len() - 1].into();
        }
        sink.push_bytes(&buffer[..written]);
        text = &text[length..];
    }
    state
}

/// Moves `states`, the state after each byte, on to the next vector. Returns the length of its output.
#[inline]
#[target_feature(enable = "avx2,popcnt")]
fn step<const SLOTS: usize, const PADDED: bool>(
    machine: &Shuffles,
    states: &mut __m256i,
    bytes: __m256i,
    output: &mut [u8],
) -> usize {
    let (classes, next) = (classes(machine, bytes), load_table(&machine.next));
    let mut after = _mm256_shuffle_epi8(next, classes);
    let mut cells = _mm256_add_epi8(classes, shift_in(*states, after));
    for _ in 1..machine.memory {
        after = _mm256_shuffle_epi8(next, cells);
        cells = _mm256_add_epi8(classes, shift_in(*states, after));
    }
    *states = after;

    let [copy, nothing] = [_mm256_set1_epi8(Shuffles::COPY as i8), _mm256_set1_epi8(Shuffles::NOTHING as i8)];
    let mut slots = [nothing; SLOTS];
    for (slot, table) in slots.iter_mut().zip(&machine.slots) {
        let value = _mm256_shuffle_epi8(load_table(table), cells);
        *slot = _mm256_blendv_epi8(value, bytes, _mm256_cmpeq_epi8(value, copy));
        if PADDED {
            *slot = _mm256_or_si256(*slot, _mm256_cmpeq_epi8(bytes, nothing));
        }
    }
    let (output, mut written) = (&mut output[..SLOTS * WIDTH], 0);
    for vector in transposed(slots) {
        let empty = (_mm256_movemask_epi8(_mm256_cmpeq_epi8(vector, nothing)) as u32).to_le_bytes();
        let (low, high) = (_mm256_castsi256_si128(vector), _mm256_extracti128_si256::<1>(vector));
        let quarters = [low, _mm_unpackhi_epi64(low, low), high, _mm_unpackhi_epi64(high, high)];
        for index in 0..4 {
            let kept = _mm_cvtsi64_si128(i64::from_le_bytes(KEPT[usize::from(empty[index])]));
            let squeezed = _mm_cvtsi128_si64(_mm_shuffle_epi8(quarters[index], kept));
            output[written..][..8].copy_from_slice(&squeezed.to_le_bytes());
            written += empty[index].count_zeros() as usize;
        }
    }
    written
}

/// The class of each byte, times the number of states.
#[inline]
#[target_feature(enable = "avx2")]
fn classes(machine: &Shuffles, bytes: __m256i) -> __m256i {
    let high_nibbles = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(7));
    let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128])), high_nibbles);
    let (mut sum, mut weight) = (_mm256_setzero_si256(), _mm256_set1_epi8(machine.states as i8));
    for plane in &machine.planes {
        // A shuffle gives 0 for a byte with its top bit set.
        let is_set = _mm256_cmpeq_epi8(_mm256_and_si256(_mm256_shuffle_epi8(load_table(plane), bytes), bit), bit);
        sum = _mm256_add_epi8(sum, _mm256_and_si256(is_set, weight));
        weight = _mm256_add_epi8(weight, weight);
    }
    sum
}

/// The last byte of `before`, and then all but the last of `vector`.
#[inline]
#[target_feature(enable = "avx2")]
fn shift_in(before: __m256i, vector: __m256i) -> __m256i {
    _mm256_alignr_epi8::<15>(vector, _mm256_permute2x128_si256::<0x21>(before, vector))
}

/// From a vector for each slot to the slots in the order of the output.
#[inline]
#[target_feature(enable = "avx2")]
fn transposed<const SLOTS: usize>(mut vectors: [__m256i; SLOTS]) -> [__m256i; SLOTS] {
    for _ in 0..SLOTS.ilog2() {
        let before = vectors;
        for index in 0..SLOTS / 2 {
            let (a, b) = (before[index], before[index + SLOTS / 2]);
            let (low, high) = (_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b));
            vectors[2 * index] = _mm256_permute2x128_si256::<0x20>(low, high);
            vectors[2 * index + 1] = _mm256_permute2x128_si256::<0x31>(low, high);
        }
    }
    vectors
}

#[inline]
#[target_feature(enable = "avx2")]
fn to_bytes(vector: __m256i) -> [u8; WIDTH] {
    use core::arch::x86_64::_mm256_extract_epi64 as part;
    let parts = [part::<0>(vector), part::<1>(vector), part::<2>(vector), part::<3>(vector)];
    let mut bytes = [0; WIDTH];
    for (bytes, part) in bytes.as_chunks_mut().0.iter_mut().zip(parts) {
        *bytes = part.to_le_bytes();
    }
    bytes
}
