//! What the two users of AVX2 share. Loads go through arrays, and so need no pointers and no `unsafe`.

use core::arch::x86_64::{__m128i, __m256i, _mm_set_epi64x, _mm256_broadcastsi128_si256, _mm256_set_epi64x};

/// Whether this processor has AVX2 and POPCNT. Without `std`, only the target's features can tell.
#[inline]
pub(crate) fn is_available() -> bool {
    #[cfg(feature = "std")]
    return std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt");
    #[cfg(not(feature = "std"))]
    cfg!(all(target_feature = "avx2", target_feature = "popcnt"))
}

/// The first 16 bytes.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn load(bytes: &[u8]) -> __m128i {
    let parts: &[[u8; 8]] = bytes[..16].as_chunks().0;
    _mm_set_epi64x(i64::from_le_bytes(parts[1]), i64::from_le_bytes(parts[0]))
}

/// The first 16 bytes in each half, as a shuffle takes its table.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn load_table(bytes: &[u8]) -> __m256i {
    _mm256_broadcastsi128_si256(load(bytes))
}

/// The first 32 bytes.
#[inline]
#[target_feature(enable = "avx2")]
pub(crate) fn load_wide(bytes: &[u8]) -> __m256i {
    let parts: &[[u8; 8]] = bytes[..32].as_chunks().0;
    let part = i64::from_le_bytes;
    _mm256_set_epi64x(part(parts[3]), part(parts[2]), part(parts[1]), part(parts[0]))
}
