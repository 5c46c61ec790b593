//! Search in plain Rust over arrays of 16 bytes, which compiles to SSE2 on x86-64 and is written so
//! that other vector units can take it. It tests ranges, and checks the buckets only where those pass.

use super::Filter;

const WIDTH: usize = 16;

/// The first place in `start..end` that passes, or `end`. Needs `end >= 16`.
pub(super) fn find(filter: &Filter, text: &[u8], mut start: usize, end: usize) -> usize {
    while start < end {
        // The last vector overlaps the one before it.
        let base = start.min(end - WIDTH);
        let mut hits = u128::from_le_bytes(in_ranges(filter, &text[base..]));
        while hits != 0 {
            let byte = hits.trailing_zeros() / 8;
            let place = base + byte as usize;
            if place >= start && filter.passes(text, place) {
                return place;
            }
            hits &= !(0xFF << (8 * byte));
        }
        start = base + WIDTH;
    }
    end
}

#[inline(always)]
fn in_ranges(filter: &Filter, text: &[u8]) -> [u8; WIDTH] {
    let mut hits = [0xFF; WIDTH];
    for probe in filter.used() {
        let Some(bytes) = text[usize::from(probe.offset)..].first_chunk::<WIDTH>() else {
            break;
        };
        let mut inside = [0; WIDTH];
        for &[first, further] in probe.ranges.as_chunks().0.iter().take(probe.range_count.into()) {
            for index in 0..WIDTH {
                inside[index] |= if bytes[index].wrapping_sub(first) <= further { 0xFF } else { 0 };
            }
        }
        for index in 0..WIDTH {
            hits[index] &= inside[index];
        }
    }
    hits
}
