//! Search in plain Rust over arrays of 16 bytes, which compiles to SSE2 on x86-64 and is written so
//! that other vector units can take it. It tests ranges, and checks the buckets only where those pass.

use super::{BLOCK, Filter, NARROW, join_quarters, quarters};

/// As `Filter::fill`. Needs `end >= 16`.
pub(super) fn fill(filter: &Filter, text: &[u8], mut start: usize, end: usize, blocks: &mut [u64]) -> (usize, u32) {
    let block = |start: usize| {
        let places = quarters(start, end);
        let vectors = in_ranges(filter, text, places);
        if vectors.as_flattened().iter().fold(0, |any, byte| any | byte) == 0 {
            return 0;
        }
        let mut unchecked = join_quarters(start, places, vectors.map(bits));
        let mut hits = 0;
        while unchecked != 0 {
            let bit = unchecked.trailing_zeros();
            hits |= u64::from(filter.passes(text, start + bit as usize)) << bit;
            unchecked &= unchecked - 1;
        }
        hits
    };
    while end - start > BLOCK && block(start) == 0 {
        start += BLOCK;
    }
    let mut summary = 0;
    for (index, (slot, place)) in blocks.iter_mut().zip((start..end).step_by(BLOCK)).enumerate() {
        *slot = block(place);
        summary |= u32::from(*slot != 0) << index;
    }
    (start, summary)
}

/// 1 for each place whose probed bytes all lie in their ranges.
#[inline(always)]
fn in_ranges(filter: &Filter, text: &[u8], places: [usize; 4]) -> [[u8; NARROW]; 4] {
    let mut hits = [[1; NARROW]; 4];
    for probe in filter.used() {
        let vectors =
            places.map(|place| text[place + usize::from(probe.offset)..].first_chunk().copied().unwrap_or([0; NARROW]));
        let mut inside = [[0; NARROW]; 4];
        for &[first, further] in probe.ranges.as_chunks().0.iter().take(probe.range_count.into()) {
            for (inside, byte) in inside.as_flattened_mut().iter_mut().zip(vectors.as_flattened()) {
                *inside |= u8::from(byte.wrapping_sub(first) <= further);
            }
        }
        for (hit, inside) in hits.as_flattened_mut().iter_mut().zip(inside.as_flattened()) {
            *hit &= inside;
        }
    }
    hits
}

/// Gathers sixteen bytes of 0 or 1 into bits. The product has byte `i` in bit `56 + i`.
#[inline(always)]
fn bits(vector: [u8; NARROW]) -> u32 {
    let both = u128::from_le_bytes(vector);
    let gather = |half: u64| (half.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32;
    gather(both as u64) | gather((both >> 64) as u64) << 8
}
