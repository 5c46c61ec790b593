//! From the bytes of a character to its column in the dense table.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::{Known, Writer};

const LEAF: usize = 64;
/// The trie has the characters below this one.
const TRIE_END: usize = 0x1_0000;

/// A column is a set of characters of one UTF-8 length.
#[derive(Clone, Copy)]
pub struct Columns<'a> {
    /// The column for each first byte of a character, or [`Self::BY_TRIE`].
    pub(crate) by_first_byte: &'a [u8; 256],
    /// The label of each of those columns, 16 bits each.
    labels: &'a [u8; 512],
    /// Empty if first bytes decide. Else a copy of `by_first_byte`, padded to 2,048 bytes; leaves of 64 columns,
    /// the first 32 of them in order; and the number of the leaf for each 64 characters.
    trie: &'a [u8],
}

impl<'a> Columns<'a> {
    /// The column of the later bytes of a character: it writes nothing and keeps the state.
    pub const CONTINUATION: u8 = 0;
    /// The column of characters that have none of their own: all its cells are cold.
    pub const OVERFLOW: u8 = 1;
    /// No column: ask the trie.
    pub const BY_TRIE: u8 = 255;
    /// Heights are multiples of this. A *label* is the start of a column in these units, and fits in 16 bits.
    pub const LABEL_UNIT: usize = 4;
    /// Where the trie's leaves start.
    pub(crate) const TRIE_LEAVES: usize = 2048;
    /// The part of the trie that tells characters of one and two bytes.
    pub(crate) const TRIE_SHORT: usize = Self::TRIE_LEAVES + 0x800;

    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { by_first_byte: reader.array(), labels: reader.array(), trie: reader.bytes() }
    }

    /// `runs` holds the first symbol of each run and its column, ascending.
    #[cfg(feature = "__compiler")]
    pub(super) fn write(runs: &[(u32, u8)], height: u32, writer: &mut Writer) {
        let mut runs = runs.to_vec();
        runs.dedup_by_key(|&mut (_, column)| column);
        let run_at = |symbol: u32| runs.partition_point(|&(first, _)| first <= symbol) - 1;
        let columns: [u8; 256] = core::array::from_fn(|byte| {
            let byte = byte as u32;
            let (first, last) = match byte {
                0x00..=0x7F => (byte, byte),
                0xC2..=0xDF => ((byte & 0x1F) << 6, (byte & 0x1F) << 6 | 0x3F),
                0xE0..=0xEF => (((byte & 0x0F) << 12).max(0x800), (byte & 0x0F) << 12 | 0xFFF),
                0xF0..=0xF7 => (((byte & 0x07) << 18).max(0x1_0000), (byte & 0x07) << 18 | 0x3_FFFF),
                _ => return Self::CONTINUATION,
            };
            match run_at(first) {
                run if run == run_at(last) => runs[run].1,
                _ if byte < 0xF0 => Self::BY_TRIE,
                _ => Self::OVERFLOW,
            }
        });
        let labels = columns.map(|column| Self::label_of(column, height).to_le_bytes());
        let trie = if columns.contains(&Self::BY_TRIE) { trie(&runs, &columns) } else { Vec::new() };
        writer.bytes(&columns).items(&labels).bytes(&trie);
    }

    #[inline(always)]
    pub(super) fn label_of(column: u8, height: u32) -> u16 {
        u16::from(column).wrapping_mul((height as usize / Self::LABEL_UNIT) as u16)
    }

    /// Needs a byte that decides its column.
    #[inline(always)]
    pub(crate) fn label(&self, first_byte: u8) -> u16 {
        u16::from_le_bytes(self.labels.as_chunks().0[usize::from(first_byte)])
    }

    #[inline(always)]
    pub(crate) fn short(&self) -> Option<&'a [u8; Columns::TRIE_SHORT]> {
        self.trie.first_chunk()
    }

    /// The column of a character of two or more bytes whose first byte does not decide it.
    #[inline]
    pub(crate) fn by_trie(&self, symbol: u32) -> u8 {
        let symbol = symbol as usize;
        let leaf = self.trie.last_chunk::<{ TRIE_END / LEAF }>().and_then(|index| index.get(symbol / LEAF));
        let column = leaf.and_then(|&leaf| self.trie.get(Self::TRIE_LEAVES + usize::from(leaf) * LEAF + symbol % LEAF));
        column.copied().unwrap_or(Self::OVERFLOW)
    }
}

#[cfg(feature = "__compiler")]
fn trie(runs: &[(u32, u8)], columns: &[u8; 256]) -> Vec<u8> {
    let mut flat = Vec::with_capacity(TRIE_END);
    for (index, &(_, column)) in runs.iter().enumerate() {
        let end = runs.get(index + 1).map_or(TRIE_END, |&(first, _)| TRIE_END.min(first as usize));
        flat.extend_from_slice(&alloc::vec![column; end - flat.len()]);
    }
    let (two_bytes, three_bytes) = flat.split_at(0x800);
    let overflow = (two_bytes.len() / LEAF) as u8;
    let mut index: Vec<u8> = (0..overflow).collect();
    let mut leaves = [two_bytes, &[Columns::OVERFLOW; LEAF]].concat();
    let mut known = Known::default();
    let mut previous = (&[][..], 0);
    for leaf in three_bytes.chunks(LEAF) {
        if leaf != previous.0 {
            let next = leaves.len() / LEAF;
            let number = known.first(leaf, next as u32) as usize;
            if number == next && next <= u8::MAX.into() {
                leaves.extend_from_slice(leaf);
            }
            previous = (leaf, u8::try_from(number).unwrap_or(overflow));
        }
        index.push(previous.1);
    }
    [columns, &[Columns::OVERFLOW; Columns::TRIE_LEAVES - 256][..], &leaves, &index].concat()
}
