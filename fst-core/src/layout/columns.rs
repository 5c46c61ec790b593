//! From the bytes of a character to its column in the dense table.

use std::collections::HashMap;

use fst_runtime::__private::Dense;

/// The runtime's `columns` and `trie`. `runs` holds the first character of each run and its column, ascending.
pub(super) fn tables(mut runs: Vec<(u32, u8)>) -> ([u8; 256], Vec<u8>) {
    runs.dedup_by_key(|&mut (_, column)| column);
    let run_at = |scalar: u32| runs.partition_point(|&(first, _)| first <= scalar) - 1;
    let columns = std::array::from_fn(|byte| {
        let byte = byte as u32;
        let (first, last) = match byte {
            0x00..=0x7F => (byte, byte),
            0xC2..=0xDF => ((byte & 0x1F) << 6, (byte & 0x1F) << 6 | 0x3F),
            0xE0..=0xEF => (((byte & 0x0F) << 12).max(0x800), (byte & 0x0F) << 12 | 0xFFF),
            0xF0..=0xF4 => (((byte & 0x07) << 18).max(0x1_0000), (byte & 0x07) << 18 | 0x3_FFFF),
            _ => return Dense::CONTINUATION,
        };
        match run_at(first) {
            run if run == run_at(last) => runs[run].1,
            _ if byte < 0xF0 => Dense::BY_TRIE,
            _ => Dense::OVERFLOW,
        }
    });
    (columns, if columns.contains(&Dense::BY_TRIE) { trie(&runs, &columns) } else { Vec::new() })
}

fn trie(runs: &[(u32, u8)], columns: &[u8; 256]) -> Vec<u8> {
    const END: usize = 0x1_0000;
    const LEAF: usize = 64;
    let mut flat = Vec::with_capacity(END);
    for (index, &(_, column)) in runs.iter().enumerate() {
        let end = runs.get(index + 1).map_or(END, |&(first, _)| END.min(first as usize));
        flat.extend_from_slice(&vec![column; end - flat.len()]);
    }
    let (two_bytes, three_bytes) = flat.split_at(0x800);
    let overflow = (two_bytes.len() / LEAF) as u8;
    let mut index: Vec<u8> = (0..overflow).collect();
    let mut leaves = [two_bytes, &[Dense::OVERFLOW; LEAF]].concat();
    let mut known = HashMap::new();
    let mut previous = (&[][..], 0);
    for leaf in three_bytes.chunks(LEAF) {
        if leaf != previous.0 {
            let number = *known.entry(leaf).or_insert_with(|| {
                let number = u8::try_from(leaves.len() / LEAF);
                number.inspect(|_| leaves.extend_from_slice(leaf)).unwrap_or(overflow)
            });
            previous = (leaf, number);
        }
        index.push(previous.1);
    }
    [columns, &[Dense::OVERFLOW; Dense::TRIE_LEAVES - 256][..], &leaves, &index].concat()
}
