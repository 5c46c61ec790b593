//! For a machine with one state: a look-up for each character that may change, and one store for the run before it.
//!
//! Vectors find those characters. Every 32nd byte counts as one too, so no run is longer than a vector.
//! Of the characters of two bytes, they know which change among the 128 that the text has lately used.

use super::tables::{Map, Word, character};
use crate::output::Buffer;
use crate::text::{decode, next_boundary, symbol_at, width};
use crate::vector::{self, Kernel, Vectors, WIDTH};

const BLOCK: usize = 2 * WIDTH;
/// A block, and what the loads at its end may read.
const SEEN: usize = BLOCK + WIDTH + 4;

#[inline]
pub(super) fn run(map: &Map<'_>, text: &[u8], has_vectors: bool, out: &mut Buffer<'_>) {
    let by_vectors = if has_vectors && text.len() >= SEEN { vector::run(Run { map, text, out }) } else { None };
    let mut at = by_vectors.unwrap_or(0);
    let boundary = next_boundary(text, at);
    while at < boundary {
        out.word(text[at].into(), 1);
        at += 1;
    }
    while let Some((symbol, length)) = symbol_at(text, at) {
        write(map, map.word(symbol), &text[at..at + length], out);
        at += length;
    }
}

#[inline(always)]
fn write(map: &Map<'_>, word: Word, symbol: &[u8], out: &mut Buffer<'_>) {
    match word.long() {
        None => out.word(word.fill(character(symbol)), word.length()),
        Some(action) => write_long(map, action, symbol, out),
    }
}

#[inline(never)]
fn write_long(map: &Map<'_>, action: u32, symbol: &[u8], out: &mut Buffer<'_>) {
    let (before, after) = map.long.texts(action).unwrap_or_default();
    out.push(before);
    if let Some(after) = after {
        out.push(symbol);
        out.push(after);
    }
}

/// Runs all but the last bytes of `text`, and returns how far it came.
struct Run<'a, 'b> {
    map: &'a Map<'a>,
    text: &'a [u8],
    out: &'a mut Buffer<'b>,
}

impl Kernel for Run<'_, '_> {
    type Output = usize;

    #[inline(always)]
    fn run<V: Vectors>(self, v: V) -> usize {
        if self.map.changes_only_ascii { self.blocks::<V, true>(v) } else { self.blocks::<V, false>(v) }
    }
}

impl Run<'_, '_> {
    #[inline(always)]
    fn blocks<V: Vectors, const ONLY_ASCII: bool>(self, v: V) -> usize {
        let (map, Self { text, out, .. }) = (*self.map, self);
        let ascii = map.ascii_words();
        let [after, before, delta] = [v.splat(map.shifted[0]), v.splat(map.shifted[1]), v.splat(map.shifted[2])];
        // A symbol that starts in one block may end in the next, which then starts to copy from `from`.
        let (mut start, mut from, mut script) = (0, 0, 0);
        while let Some(block) = text[start..].first_chunk::<SEEN>() {
            let (mut hits, mut starts, mut pairs, mut longer) = (0, 0, 0, 0);
            for index in 0..BLOCK / WIDTH {
                let bytes = v.load(&block[WIDTH * index..].as_chunks().0[0]);
                let mut bits = v.bits(v.in_ascii_set(map.changed, bytes)) | 1 << (WIDTH - 1);
                if !ONLY_ASCII {
                    let (is_long, is_later) = (v.greater(v.splat(0), bytes), v.bits(v.greater(v.splat(0xC0), bytes)));
                    let next = v.load(&block[WIDTH * index + 1..].as_chunks().0[0]);
                    bits |=
                        v.bits(is_long) & !unchanged(v, &map, script, bytes, next) | (is_later >> 1 & 1 << (WIDTH - 2));
                    bits &= !is_later;
                    longer |= v.bits(v.equal(v.and(bytes, v.splat(0xE0)), v.splat(0xE0)));
                    starts |= u64::from(!is_later) << (WIDTH * index);
                    pairs |= u64::from(v.bits(v.equal(v.and(bytes, v.splat(0xE0)), v.splat(0xC0)))) << (WIDTH * index);
                }
                hits |= u64::from(bits) << (WIDTH * index);
            }
            if pairs != 0 {
                script = block[pairs.trailing_zeros() as usize] >> 1 & 15;
            }
            if !ONLY_ASCII && 2 * hits.count_ones() > starts.count_ones() {
                from = each_symbol(&map, block, starts, longer == 0, out);
                hits = 0;
            }
            while hits != 0 {
                // The inner loop keeps the length in a register, and leaves for a full buffer or a long text.
                out.next::<{ WIDTH + 8 }>();
                let (output, mut written, mut long) = (&mut *out.bytes, out.length, None);
                while hits != 0
                    && let Some(slots) = output.get_mut(written..).and_then(<[u8]>::first_chunk_mut::<{ WIDTH + 8 }>)
                {
                    let at = hits.trailing_zeros() as usize;
                    hits &= hits - 1;
                    let run = v.load(&block[from % BLOCK..][..WIDTH].as_chunks().0[0]);
                    let shift = v.and(v.and(v.greater(run, after), v.greater(before, run)), delta);
                    slots[..WIDTH].copy_from_slice(&v.bytes(v.add(run, shift)));
                    let run_length = at.wrapping_sub(from) % WIDTH;
                    let (word, filled, length) = if ONLY_ASCII {
                        let byte = block[at];
                        let word = if byte < 0x80 { Word(ascii[usize::from(byte)]) } else { Word::byte(byte) };
                        (word, word.fill(0), 1)
                    } else {
                        let (symbol, length) = decode(block[at..][..4].as_chunks().0[0]);
                        let word = map.word(symbol);
                        (word, word.fill(character(&block[at..])), length)
                    };
                    slots[run_length..][..8].copy_from_slice(&filled.to_le_bytes());
                    (written, from) = (written + run_length + word.length(), at + length);
                    if let Some(action) = word.long() {
                        long = Some((action, at));
                        break;
                    }
                }
                out.length = written;
                if let Some((action, at)) = long {
                    write_long(&map, action, &block[at..from], out);
                }
            }
            (start, from) = (start + BLOCK, from.saturating_sub(BLOCK));
        }
        start + from
    }
}

/// The places where one of the 128 characters of `script` starts, and stays as it is. `next` are the bytes after.
#[inline(always)]
fn unchanged<V: Vectors>(v: V, map: &Map<'_>, script: u8, bytes: V::Vector, next: V::Vector) -> u32 {
    let is_known = v.equal(v.and(bytes, v.splat(0xFE)), v.splat(0xC0 | script << 1));
    let is_odd = v.equal(v.and(bytes, v.splat(1)), v.splat(1));
    let low_bits = v.or(v.and(is_odd, v.splat(0x40)), v.and(next, v.splat(0x3F)));
    let changed = &map.changed_pairs.as_chunks().0[usize::from(script) % 16];
    v.bits(is_known) & !v.bits(v.in_ascii_set(changed, low_bits))
}

/// Where most characters change, a look-up for each is quicker. Returns where the last of `starts` ends.
///
/// All look-ups come first, so that none waits for a store whose address is not known yet.
#[inline(always)]
fn each_symbol(map: &Map<'_>, block: &[u8; SEEN], starts: u64, are_short: bool, out: &mut Buffer<'_>) -> usize {
    let (mut words, mut rest, mut any) = ([0; BLOCK], starts, 0);
    let words = &mut words[..starts.count_ones() as usize];
    let mut next = || {
        let at = rest.trailing_zeros() as usize;
        rest &= rest.wrapping_sub(1);
        at
    };
    if let Some(short) = map.short.first_chunk::<0x800>().filter(|_| are_short) {
        let symbols: [u16; BLOCK] = core::array::from_fn(|at| match [block[at], block[at + 1]].map(u16::from) {
            [first @ ..0x80, _] => first,
            [first, second] => (first << 6) | (second % 64),
        });
        for slot in &mut *words {
            *slot = u64::from_le_bytes(short[usize::from(symbols[next() % BLOCK]) % 0x800]);
            any |= *slot;
        }
    } else {
        for slot in &mut *words {
            let bytes = &block[next()..];
            *slot = map.word(decode(bytes[..4].as_chunks().0[0]).0).filled(character(bytes));
            any |= *slot;
        }
    }
    if Word(any.to_le_bytes()).long().is_none() {
        for words in words.chunks(16) {
            let (output, mut written) = (out.next::<{ 8 * 16 + 8 }>(), 0);
            for word in words {
                output[written % (8 * 16)..][..8].copy_from_slice(&word.to_le_bytes());
                written += Word(word.to_le_bytes()).length();
            }
            out.length += written;
        }
    } else {
        rest = starts;
        for word in words {
            let at = rest.trailing_zeros() as usize;
            rest &= rest.wrapping_sub(1);
            write(map, Word(word.to_le_bytes()), &block[at..at + width(block[at]).min(4)], out);
        }
    }
    let last = starts.checked_ilog2().unwrap_or(0) as usize;
    last + width(block[last]).min(4)
}
