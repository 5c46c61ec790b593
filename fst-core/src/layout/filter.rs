//! Turns byte patterns into the runtime's `Filter`: which offsets to probe, and with which buckets.
//!
//! The choices rest on a rough guess at how common each byte is. A wrong guess costs only speed, and the
//! runtime changes method if it stops too often.

use fst_runtime::__private::{Filter, Probe};

/// For each high nibble, a bit for each low nibble.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct ByteSet([u16; 16]);

/// The bytes that may stand at each offset. Any may stand past its end.
pub(super) type Pattern = Vec<ByteSet>;

const BUCKETS: usize = 8;
const MOST_RANGES: usize = 8;

impl ByteSet {
    const ALL: Self = Self([u16::MAX; 16]);

    pub(super) fn range(first: u8, last: u8) -> Self {
        let mut set = Self::default();
        for high in first >> 4..=last >> 4 {
            let (from, to) = (first.max(high << 4) & 15, last.min(high << 4 | 15) & 15);
            set.0[usize::from(high)] = (u16::MAX << from) & (u16::MAX >> (15 - to));
        }
        set
    }

    pub(super) fn is_empty(self) -> bool {
        self.0 == [0; 16]
    }

    pub(super) fn union(mut self, other: Self) -> Self {
        let mut high = if other.is_empty() { 16 } else { 0 };
        while high < 16 {
            self.0[high] |= other.0[high];
            high += 1;
        }
        self
    }

    fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 4)] >> (byte & 15) & 1 == 1
    }

    /// The chance that a byte of text is in the set.
    fn rate(self) -> f64 {
        let (mut sum, mut high) = (0, 0);
        while high < 16 {
            let mut lows = self.0[high];
            while lows != 0 {
                sum += PER_10_000[high * 16 + lows.trailing_zeros() as usize];
                lows &= lows - 1;
            }
            high += 1;
        }
        f64::from(sum.min(10_000)) / 10_000.0
    }

    /// The least set around it that one bucket can test: any of its high nibbles with any of its low ones.
    fn rectangle(self) -> Self {
        let lows = self.0.iter().fold(0, |all, lows| all | lows);
        Self(self.0.map(|row| if row == 0 { 0 } else { lows }))
    }

    /// The set as rectangles.
    fn rectangles(self) -> Vec<Self> {
        let mut rows: Vec<u16> = self.0.into_iter().filter(|&row| row != 0).collect();
        rows.sort_unstable();
        rows.dedup();
        rows.into_iter().map(|lows| Self(self.0.map(|row| if row == lows { row } else { 0 }))).collect()
    }
}

/// English for ASCII. A first byte of a longer character is common in the texts that have it at all.
const PER_10_000: [u32; 256] = {
    const LETTERS: [u32; 26] = [
        600, 110, 200, 290, 900, 150, 150, 380, 520, 10, 60, 300, 190, 520, 580, 140, 10, 440, 470, 660, 220, 80, 150,
        15, 160, 10,
    ];
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte as u8 {
            b' ' => 1600,
            b'\n' | b'.' | b',' => 120,
            b'a'..=b'z' => LETTERS[byte - b'a' as usize],
            b'A'..=b'Z' => 2 + LETTERS[byte - b'A' as usize] / 20,
            b'\t' | b'\r' | b'!'..=b'~' => 25,
            0x80..=0xBF => 200,
            0xC2..=0xEF => 1000,
            _ => 1,
        };
        byte += 1;
    }
    table
};

/// A filter that passes all `patterns`, and the share of places that it is expected to pass.
pub(super) fn filter(patterns: &[Pattern]) -> (Filter, f64) {
    let offsets = choose_offsets(patterns);
    let probed = |pattern: &Pattern| {
        offsets.iter().map(|&offset| pattern.get(offset).copied().unwrap_or(ByteSet::ALL)).collect()
    };
    let probed: Vec<Pattern> = patterns.iter().map(probed).collect();
    let buckets = fill_buckets(&probed);
    let mut probes = [Probe { offset: 0, buckets: [0; 32], ranges: [0; 16], range_count: 0 }; 3];
    for (index, (probe, &offset)) in probes.iter_mut().zip(&offsets).enumerate() {
        probe.offset = offset as u8;
        for (bit, bucket) in buckets.iter().enumerate() {
            for (high, lows) in bucket[index].0.into_iter().enumerate().filter(|&(_, lows)| lows != 0) {
                probe.buckets[16 + high] |= 1 << bit;
                (0..16).filter(|low| lows >> low & 1 == 1).for_each(|low| probe.buckets[low] |= 1 << bit);
            }
        }
        let ranges = covering_ranges(probed.iter().fold(ByteSet::default(), |all, pattern| all.union(pattern[index])));
        probe.range_count = ranges.len() as u8;
        probe
            .ranges
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(ranges)
            .for_each(|(slot, (first, last))| *slot = [first, last - first]);
    }
    let last = probes[offsets.len() - 1];
    probes[offsets.len()..].fill(last);
    let exact = probes[..offsets.len()].iter().all(|probe| probe.range_count == 1 && probe.ranges[1] == 0);
    (Filter { probes, count: offsets.len() as u8, exact }, buckets.iter().map(|bucket| rate(bucket)).sum())
}

fn rate(sets: &[ByteSet]) -> f64 {
    sets.iter().map(|set| set.rate()).product()
}

/// Takes the most telling offset, and up to two more while each saves more stops than it costs.
fn choose_offsets(patterns: &[Pattern]) -> Vec<usize> {
    const WORTH_A_PROBE: f64 = 0.0004;
    let rates: Vec<Vec<f64>> = patterns
        .iter()
        .map(|pattern| pattern.iter().take(Filter::FURTHEST + 1).map(|set| set.rate()).collect())
        .collect();
    let length = rates.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let mut passing = vec![1.0; patterns.len()];
    let mut offsets = Vec::new();
    while offsets.len() < length.min(3) {
        let with = |offset: usize| {
            passing.iter().zip(&rates).map(move |(passing, rates)| passing * rates.get(offset).unwrap_or(&1.0))
        };
        let totals =
            (0..length).filter(|offset| !offsets.contains(offset)).map(|offset| (with(offset).sum::<f64>(), offset));
        let Some((total, offset)) = totals.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        if !offsets.is_empty() && passing.iter().sum::<f64>() - total < WORTH_A_PROBE {
            break;
        }
        passing = with(offset).collect();
        offsets.push(offset);
    }
    offsets.sort_unstable();
    offsets
}

/// Cuts the patterns into rectangles while they are few, and adds each to the bucket that grows least.
fn fill_buckets(patterns: &[Pattern]) -> Vec<Pattern> {
    let mut pieces = patterns.to_vec();
    for index in 0..pieces.first().map_or(0, Vec::len) {
        let cut = |piece: &Pattern| {
            let with = |rectangle| [&piece[..index], &[rectangle], &piece[index + 1..]].concat();
            piece[index].rectangles().into_iter().map(with).collect::<Vec<Pattern>>()
        };
        let finer: Vec<Pattern> = pieces.iter().flat_map(cut).collect();
        if finer.len() <= 4 * BUCKETS {
            pieces = finer;
        }
    }
    let merge =
        |a: &Pattern, b: &Pattern| -> Pattern { a.iter().zip(b).map(|(a, b)| a.union(*b).rectangle()).collect() };
    let mut buckets: Vec<(Pattern, f64)> = Vec::new();
    for piece in &pieces {
        if buckets.len() < BUCKETS {
            let alone = merge(piece, piece);
            buckets.push((alone.clone(), rate(&alone)));
            continue;
        }
        let grown = buckets.iter().enumerate().map(|(index, (bucket, before))| {
            let merged = merge(bucket, piece);
            (rate(&merged) - before, index, merged)
        });
        if let Some((growth, index, merged)) = grown.min_by(|a, b| a.0.total_cmp(&b.0)) {
            buckets[index] = (merged, buckets[index].1 + growth);
        }
    }
    buckets.into_iter().map(|(bucket, _)| bucket).collect()
}

/// Ranges around `set`. If it has too many, the gaps that text least often hits are closed.
fn covering_ranges(set: ByteSet) -> Vec<(u8, u8)> {
    let mut ranges: Vec<(u8, u8)> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| set.contains(byte)) {
        match ranges.last_mut() {
            Some((_, last)) if *last + 1 == byte => *last = byte,
            _ => ranges.push((byte, byte)),
        }
    }
    while ranges.len() > MOST_RANGES {
        let gap = |index: &usize| {
            PER_10_000[usize::from(ranges[index - 1].1) + 1..usize::from(ranges[*index].0)].iter().sum::<u32>()
        };
        let index = (1..ranges.len()).min_by_key(gap).unwrap_or(1);
        ranges[index - 1].1 = ranges.remove(index).1;
    }
    ranges
}
