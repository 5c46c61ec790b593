//! Search with AVX2: 32 places at once, by comparison or by looking nibbles up with a shuffle.

use core::arch::x86_64::{
    __m128i, __m256i, _mm_set_epi64x, _mm256_and_si256, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8,
    _mm256_movemask_epi8, _mm256_or_si256, _mm256_set_m128i, _mm256_set1_epi8, _mm256_setzero_si256,
    _mm256_shuffle_epi8, _mm256_srli_epi16, _mm256_testz_si256,
};

use super::Filter;

/// The first place in `start..end` that passes, or `end`; `None` without AVX2. Needs `end >= 16`.
#[inline]
#[allow(unsafe_code)]
pub(super) fn find(filter: &Filter, text: &[u8], start: usize, end: usize) -> Option<usize> {
    #[cfg(feature = "std")]
    if !std::is_x86_feature_detected!("avx2") {
        return None;
    }
    // SAFETY: the callees are safe code that needs only AVX2. With `std` it was just detected, and
    // without `std` this module is compiled only for targets that have it.
    Some(unsafe {
        match (filter.count, filter.exact) {
            (1, _) => scan::<1, false>(filter, text, start, end),
            (2, false) => scan::<2, false>(filter, text, start, end),
            (2, true) => scan::<2, true>(filter, text, start, end),
            (_, false) => scan::<3, false>(filter, text, start, end),
            (_, true) => scan::<3, true>(filter, text, start, end),
        }
    })
}

#[target_feature(enable = "avx2")]
fn scan<const PROBES: usize, const EXACT: bool>(filter: &Filter, text: &[u8], mut start: usize, end: usize) -> usize {
    let mut under = [text; PROBES];
    for (under, probe) in under.iter_mut().zip(&filter.probes) {
        *under = &text[usize::from(probe.offset)..][..end];
    }
    // Each byte is non-zero where its place passes. The halves start at `low` and `high`.
    let test = |low: usize, high: usize| {
        let mut passing = _mm256_set1_epi8(-1);
        for (under, probe) in under.iter().zip(&filter.probes) {
            let bytes = _mm256_set_m128i(load(&under[high..high + 16]), load(&under[low..low + 16]));
            let found = if EXACT {
                _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(probe.ranges[0] as i8))
            } else {
                look_up(&probe.buckets, bytes)
            };
            passing = _mm256_and_si256(passing, found);
        }
        passing
    };
    // Changes are often near, so the first vector goes alone. Later ones go in pairs.
    if start + 32 <= end {
        let hits = bits(test(start, start + 16));
        if hits != 0 {
            return start + hits.trailing_zeros() as usize;
        }
        start += 32;
    }
    while start < end && end - start >= 64 {
        let (first, second) = (test(start, start + 16), test(start + 32, start + 48));
        let either = _mm256_or_si256(first, second);
        if _mm256_testz_si256(either, either) == 0 {
            let hits = u64::from(bits(first)) | u64::from(bits(second)) << 32;
            return start + hits.trailing_zeros() as usize;
        }
        start += 64;
    }
    // The last halves overlap what came before them.
    while start < end {
        let (low, high) = (start.min(end - 16), (start + 16).min(end - 16));
        let hits = bits(test(low, high));
        let hits = ((hits & 0xFFFF) | (hits >> 16) << (high - low)) >> (start - low);
        if hits != 0 {
            return start + hits.trailing_zeros() as usize;
        }
        start = high + 16;
    }
    end
}

/// The buckets that hold each byte.
#[inline]
#[target_feature(enable = "avx2")]
fn look_up(buckets: &[u8; 32], bytes: __m256i) -> __m256i {
    let nibble = _mm256_set1_epi8(15);
    let by_low = _mm256_broadcastsi128_si256(load(&buckets[..16]));
    let by_high = _mm256_broadcastsi128_si256(load(&buckets[16..]));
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

/// Compiles to one load, with no pointer and so no `unsafe`.
#[inline]
#[target_feature(enable = "avx2")]
fn load(bytes: &[u8]) -> __m128i {
    let halves: &[[u8; 8]] = bytes.as_chunks().0;
    _mm_set_epi64x(i64::from_le_bytes(halves[1]), i64::from_le_bytes(halves[0]))
}
