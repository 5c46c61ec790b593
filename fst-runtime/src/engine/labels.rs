//! Passes that give each byte of a lane its column, where the byte alone does not tell it.

use crate::tables::Dense;

/// For lanes whose labels are columns already.
pub(super) const IDENTITY: [u8; 256] = {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = byte as u8;
        byte += 1;
    }
    table
};

/// Labels the first byte of each character with its column. `text` has two bytes more than `labels`.
#[inline]
pub(super) fn classify(dense: &Dense<'_>, text: &[u8], labels: &mut [u8]) {
    let Some(below_0800) = dense.trie.get(Dense::TRIE_INDEX..).and_then(<[u8]>::first_chunk::<2048>) else {
        return labels.fill(Dense::OVERFLOW);
    };
    for (label, bytes) in labels.iter_mut().zip(text.windows(3)) {
        let [first, second, third] = [bytes[0], bytes[1], bytes[2]].map(usize::from);
        // Both are loaded, so that text which mixes one and two bytes costs no mispredicted branch.
        let by_byte = dense.columns[first];
        let by_pair = below_0800[(first & 0x1F) << 6 | (second & 0x3F)];
        *label = core::hint::select_unpredictable(by_byte == Dense::BY_TRIE, by_pair, by_byte);
        if first >= 0xE0 && by_byte == Dense::BY_TRIE {
            *label = dense.trie_column((first & 0x1F) << 12 | (second & 0x3F) << 6 | (third & 0x3F));
        }
    }
}

/// The first pass of a bimachine: relabels from right to left, so that the forward pass has no
/// choices left. It starts knowing nothing; a choice that the lane does not settle stays a choice.
#[inline]
pub(super) fn settle<const LANES: usize, const ROOM: usize>(
    dense: &Dense<'_>,
    columns: &[u8; 256],
    labels: &mut [[u8; ROOM]; LANES],
    length: usize,
) {
    let cells = dense.backward.as_chunks().0;
    let height = dense.backward_height as usize;
    let mut states = [0; LANES];
    for index in (0..length.min(ROOM)).rev() {
        for (state, labels) in states.iter_mut().zip(labels.iter_mut()) {
            let column = usize::from(columns[usize::from(labels[index])]);
            [*state, labels[index]] =
                *cells.get(column * height + usize::from(*state)).unwrap_or(&[0, Dense::OVERFLOW]);
        }
    }
}
