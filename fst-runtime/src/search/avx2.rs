//! Search with AVX2: 32 places at once, by comparison or by looking nibbles up with a shuffle.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_set_m128i, _mm256_set1_epi8, _mm256_setzero_si256,
    _mm256_shuffle_epi8, _mm256_srli_epi16, _mm256_testz_si256,
};

use super::{BLOCK, Filter, Probe, join_quarters, quarters};
use crate::avx2::{is_available, load, load_table, load_wide};

/// As `Filter::fill`, or `None` without AVX2. Needs `end >= 16`.
#[inline]
#[allow(unsafe_code)]
pub(super) fn fill(filter: &Filter, text: &[u8], start: usize, end: usize, blocks: &mut [u64]) -> Option<(usize, u32)> {
    if !is_available() {
        return None;
    }
    // SAFETY: the callees are safe code that needs only the features that `is_available` has confirmed.
    Some(unsafe {
        match (filter.count, filter.exact) {
            (1, _) => scan::<1, false>(filter, text, start, end, blocks),
            (2, false) => scan::<2, false>(filter, text, start, end, blocks),
            (2, true) => scan::<2, true>(filter, text, start, end, blocks),
            (_, false) => scan::<3, false>(filter, text, start, end, blocks),
            (_, true) => scan::<3, true>(filter, text, start, end, blocks),
        }
    })
}

/// Closures and array adapters would not be inlined across the change of target features, so this has none.
#[target_feature(enable = "avx2")]
fn scan<const PROBES: usize, const EXACT: bool>(
    filter: &Filter,
    text: &[u8],
    mut start: usize,
    end: usize,
    blocks: &mut [u64],
) -> (usize, u32) {
    // The bytes under each probe, by place.
    let mut under = [text; PROBES];
    for (under, probe) in under.iter_mut().zip(&filter.probes) {
        *under = &text[usize::from(probe.offset)..][..end];
    }
    if end - start > 4 * BLOCK {
        start = pass_over::<PROBES, EXACT>(filter, &under, start, end);
    }
    let (mut place, mut summary, mut bit) = (start, 0, 1_u32);
    for block in blocks {
        if place >= end {
            break;
        }
        *block = if end - place >= BLOCK {
            let [low, high] = test_run::<PROBES, EXACT, 2>(filter, &under, place);
            u64::from(bits(low)) | u64::from(bits(high)) << 32
        } else {
            let places = quarters(place, end);
            let low = bits(test_halves::<PROBES, EXACT>(filter, &under, places[0], places[1]));
            let high = bits(test_halves::<PROBES, EXACT>(filter, &under, places[2], places[3]));
            join_quarters(place, places, [low & 0xFFFF, low >> 16, high & 0xFFFF, high >> 16])
        };
        summary |= if *block == 0 { 0 } else { bit };
        (place, bit) = (place + BLOCK, bit << 1);
    }
    (start, summary)
}

/// The start of the first pair of blocks that has a hit, or a place near the end.
#[inline]
#[target_feature(enable = "avx2")]
fn pass_over<const PROBES: usize, const EXACT: bool>(
    filter: &Filter,
    under: &[&[u8]; PROBES],
    start: usize,
    end: usize,
) -> usize {
    let count = (end - start - 1) / (2 * BLOCK);
    let mut pairs: [&[[u8; 2 * BLOCK]]; PROBES] = [&[]; PROBES];
    for (pairs, under) in pairs.iter_mut().zip(under) {
        *pairs = &under[start..].as_chunks().0[..count];
    }
    for index in 0..count {
        let mut bytes: [&[u8]; PROBES] = [&[]; PROBES];
        for (bytes, pairs) in bytes.iter_mut().zip(&pairs) {
            *bytes = &pairs[index];
        }
        let [a, b, c, d] = test_run::<PROBES, EXACT, 4>(filter, &bytes, 0);
        let any = _mm256_or_si256(_mm256_or_si256(a, b), _mm256_or_si256(c, d));
        if _mm256_testz_si256(any, any) == 0 {
            return start + index * 2 * BLOCK;
        }
    }
    start + count * 2 * BLOCK
}

/// Tests `N` vectors of places from `start` on. A byte of the result is not zero where its place passes.
#[inline]
#[target_feature(enable = "avx2")]
fn test_run<const PROBES: usize, const EXACT: bool, const N: usize>(
    filter: &Filter,
    under: &[&[u8]; PROBES],
    start: usize,
) -> [__m256i; N] {
    let mut passing = [_mm256_set1_epi8(-1); N];
    for (under, probe) in under.iter().zip(&filter.probes) {
        let bytes = &under[start..][..32 * N];
        for (index, passing) in passing.iter_mut().enumerate() {
            *passing = _mm256_and_si256(*passing, test::<EXACT>(probe, load_wide(&bytes[32 * index..])));
        }
    }
    passing
}

/// The same for sixteen places from `low` on, and sixteen from `high` on.
#[inline]
#[target_feature(enable = "avx2")]
fn test_halves<const PROBES: usize, const EXACT: bool>(
    filter: &Filter,
    under: &[&[u8]; PROBES],
    low: usize,
    high: usize,
) -> __m256i {
    let mut passing = _mm256_set1_epi8(-1);
    for (under, probe) in under.iter().zip(&filter.probes) {
        passing = _mm256_and_si256(
            passing,
            test::<EXACT>(probe, _mm256_set_m128i(load(&under[high..]), load(&under[low..]))),
        );
    }
    passing
}

/// The buckets that hold each byte.
#[inline]
#[target_feature(enable = "avx2")]
fn test<const EXACT: bool>(probe: &Probe, bytes: __m256i) -> __m256i {
    if EXACT {
        return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(probe.ranges[0] as i8));
    }
    let nibble = _mm256_set1_epi8(15);
    let by_low = load_table(&probe.buckets[..16]);
    let by_high = load_table(&probe.buckets[16..]);
    _mm256_and_si256(
        _mm256_shuffle_epi8(by_low, _mm256_and_si256(bytes, nibble)),
        _mm256_shuffle_epi8(by_high, _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble)),
    )
}

/// One bit for each byte that is not zero.
#[inline]
#[target_feature(enable = "avx2")]
fn bits(vector: __m256i) -> u32 {
    !(_mm256_movemask_epi8(_mm256_cmpeq_epi8(vector, _mm256_setzero_si256())) as u32)
}
