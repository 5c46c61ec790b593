//! Search with AVX2: 32 places at once, by comparison or by looking nibbles up with a shuffle.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256, _mm256_set_m128i,
    _mm256_set1_epi8, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16, _mm256_testz_si256,
};

use super::{BLOCK, Filter, Probe};
use crate::avx2::{is_available, load, load_table, load_wide};

/// The longest text that `clears` takes.
const SHORT: usize = 3 * 32;

/// As `Filter::fill`, or `None` without AVX2.
#[inline]
#[allow(unsafe_code)]
pub(super) fn fill(filter: &Filter, text: &[u8], blocks: &mut [u64]) -> Option<(usize, u32)> {
    if !is_available() {
        return None;
    }
    // SAFETY: the callees are safe code that needs only the features that `is_available` has confirmed.
    Some(unsafe {
        match (filter.count, filter.exact) {
            (1, _) => scan::<1, false>(filter, text, blocks),
            (2, false) => scan::<2, false>(filter, text, blocks),
            (2, true) => scan::<2, true>(filter, text, blocks),
            (_, false) => scan::<3, false>(filter, text, blocks),
            (_, true) => scan::<3, true>(filter, text, blocks),
        }
    })
}

/// Whether the places that can be tested are few and have no hit. There must be at least 16.
#[inline]
#[allow(unsafe_code)]
pub(super) fn clears(filter: &Filter, text: &[u8]) -> bool {
    // SAFETY: the callee is safe code that needs only the features that `is_available` has confirmed.
    text.len() <= SHORT && is_available() && unsafe { clears_by_halves(filter, text) }
}

/// Past the last place the halves overlap, so no branch depends on the length.
#[target_feature(enable = "avx2")]
fn clears_by_halves(filter: &Filter, text: &[u8]) -> bool {
    let last = text.len() - filter.reach() - 16;
    let mut passing = [_mm256_set1_epi8(-1); SHORT / 32];
    for probe in filter.used() {
        let under = &text[usize::from(probe.offset)..][..last + 16];
        for (index, passing) in passing.iter_mut().enumerate() {
            let (low, high) = (load(&under[last.min(32 * index)..]), load(&under[last.min(32 * index + 16)..]));
            *passing = _mm256_and_si256(*passing, test::<false>(probe, _mm256_set_m128i(high, low)));
        }
    }
    let any = _mm256_or_si256(_mm256_or_si256(passing[0], passing[1]), passing[2]);
    _mm256_testz_si256(any, any) == 1
}

/// Closures and array adapters would not be inlined across the change of target features, so this has none.
#[target_feature(enable = "avx2")]
fn scan<const PROBES: usize, const EXACT: bool>(filter: &Filter, text: &[u8], blocks: &mut [u64]) -> (usize, u32) {
    let spare = text.len() - filter.reach() - blocks.len() * BLOCK;
    let start = if spare < 2 * BLOCK { 0 } else { pass_over::<PROBES, EXACT>(filter, text, spare / (2 * BLOCK)) };
    let under = under::<PROBES, BLOCK>(filter, &text[start..], blocks.len());
    let mut summary = 0;
    for (index, block) in blocks.iter_mut().enumerate() {
        let [low, high] = test_run::<PROBES, EXACT, BLOCK, 2>(filter, &under, index);
        *block = u64::from(bits(low)) | u64::from(bits(high)) << 32;
        summary |= u32::from(*block != 0) << index;
    }
    (start, summary)
}

/// The start of the first of `count` pairs of blocks that has a hit, or else their end.
#[inline]
#[target_feature(enable = "avx2")]
fn pass_over<const PROBES: usize, const EXACT: bool>(filter: &Filter, text: &[u8], count: usize) -> usize {
    let under = under::<PROBES, { 2 * BLOCK }>(filter, text, count);
    for index in 0..count {
        let [a, b, c, d] = test_run::<PROBES, EXACT, { 2 * BLOCK }, 4>(filter, &under, index);
        let any = _mm256_or_si256(_mm256_or_si256(a, b), _mm256_or_si256(c, d));
        if _mm256_testz_si256(any, any) == 0 {
            return index * 2 * BLOCK;
        }
    }
    count * 2 * BLOCK
}

/// The bytes under each probe, in `count` runs of places.
#[inline(always)]
fn under<'a, const PROBES: usize, const RUN: usize>(
    filter: &Filter,
    text: &'a [u8],
    count: usize,
) -> [&'a [[u8; RUN]]; PROBES] {
    let mut under = [&[][..]; PROBES];
    for (runs, probe) in under.iter_mut().zip(&filter.probes) {
        *runs = &text[usize::from(probe.offset)..].as_chunks().0[..count];
    }
    under
}

/// Tests one run, as `N` vectors. A byte of the result is not zero where its place passes.
#[inline]
#[target_feature(enable = "avx2")]
fn test_run<const PROBES: usize, const EXACT: bool, const RUN: usize, const N: usize>(
    filter: &Filter,
    under: &[&[[u8; RUN]]; PROBES],
    run: usize,
) -> [__m256i; N] {
    let mut passing = [_mm256_set1_epi8(-1); N];
    for (runs, probe) in under.iter().zip(&filter.probes) {
        for (index, passing) in passing.iter_mut().enumerate() {
            *passing = _mm256_and_si256(*passing, test::<EXACT>(probe, load_wide(&runs[run][32 * index..])));
        }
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
