//! Turns byte patterns into the runtime's `Teddy`: which offsets to probe, and with which buckets.

use fst_runtime::__private::Teddy;

use crate::engine::bytes::{ByteSet, PER_10_000, Pattern, rate};
use crate::format::teddy::ProbePlan;
use crate::tuning::{COST_OF_PROBE, SAVING_OF_LOW_NIBBLES};

const BUCKETS: usize = 8;
const MAX_RANGES: usize = 8;

/// A prefilter that passes all `patterns`, and the share of places that it is expected to pass.
pub(crate) fn filter(patterns: &[Pattern]) -> (Vec<ProbePlan>, f64) {
    filter_from(patterns, Vec::new())
}

/// The same, with probes at `offsets` in any case.
pub(crate) fn filter_from(patterns: &[Pattern], offsets: Vec<usize>) -> (Vec<ProbePlan>, f64) {
    let shortest = patterns.iter().map(Vec::len).min().unwrap_or(0);
    let may_be_coarse = patterns.len() > 1 && shortest >= 3 && offsets.is_empty();
    let fine = probes(patterns, patterns, offsets, 3);
    if !may_be_coarse
        || fine.0.len() < 2
        || fine.1 > SAVING_OF_LOW_NIBBLES
        || !patterns.iter().all(|it| it[..shortest].iter().all(|set| set.is_ascii()))
    {
        return fine;
    }
    let widened = |pattern: &Pattern| pattern[..shortest].iter().map(|set| set.by_low_nibbles()).collect::<Vec<_>>();
    let coarse = probes(&patterns.iter().map(widened).collect::<Vec<_>>(), patterns, Vec::new(), 4);
    if coarse.0.len() >= 3 && coarse.1 < fine.1 + SAVING_OF_LOW_NIBBLES { coarse } else { fine }
}

/// The buckets hold `patterns`, and the ranges the `exact` ones that those stand for.
fn probes(patterns: &[Pattern], exact: &[Pattern], offsets: Vec<usize>, most: usize) -> (Vec<ProbePlan>, f64) {
    let offsets = choose_offsets(patterns, offsets, most);
    let at = |pattern: &Pattern, offset: usize| pattern.get(offset).copied().unwrap_or(ByteSet::ALL);
    let probed = |pattern: &Pattern| offsets.iter().map(|&offset| at(pattern, offset)).collect::<Vec<_>>();
    let buckets = fill_buckets(&patterns.iter().map(probed).collect::<Vec<_>>());
    let probe = |(index, &offset): (usize, &usize)| {
        let mut nibbles = [[0; 16]; 2];
        for (bit, bucket) in buckets.iter().enumerate() {
            for (high, lows) in bucket[index].0.into_iter().enumerate().filter(|&(_, lows)| lows != 0) {
                nibbles[1][high] |= 1 << bit;
                for low in (0..16).filter(|low| lows >> low & 1 == 1) {
                    nibbles[0][low] |= 1 << bit;
                }
            }
        }
        let ranges =
            covering_ranges(exact.iter().fold(ByteSet::default(), |all, pattern| all.union(at(pattern, offset))));
        ProbePlan { offset: offset as u8, buckets: nibbles, ranges }
    };
    (offsets.iter().enumerate().map(probe).collect::<Vec<_>>(), buckets.iter().map(|bucket| rate(bucket)).sum())
}

/// Takes the most telling offset, and up to the `most` while each saves more stops than it costs.
fn choose_offsets(patterns: &[Pattern], mut offsets: Vec<usize>, most: usize) -> Vec<usize> {
    let rates: Vec<Vec<f64>> = patterns
        .iter()
        .map(|pattern| pattern.iter().take(Teddy::FURTHEST + 1).map(|set| set.rate()).collect::<Vec<_>>())
        .collect();
    let length = rates.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let mut passing = vec![1.0; patterns.len()];
    while offsets.len() < length.min(most) {
        // Bytes of a kind come in runs, so a second probe for them tells less, the nearer it is to the first.
        let weight = |pattern: &Pattern, offset: usize| {
            let is_alike = |&&other: &&usize| {
                pattern.get(other).zip(pattern.get(offset)).is_some_and(|(a, b)| (8..64).contains(&a.shared(*b)))
            };
            let nearest = offsets.iter().filter(is_alike).map(|other| other.abs_diff(offset)).min();
            nearest.map_or(1.0, |distance| distance as f64 / 16.0)
        };
        let with = |offset: usize| {
            let rate = move |(pattern, rates): (_, &Vec<f64>)| {
                rates.get(offset).map_or(1.0, |&rate| rate / (rate + (1.0 - rate) * weight(pattern, offset)))
            };
            patterns.iter().zip(&rates).map(rate).zip(&passing).map(|(rate, passing)| passing * rate)
        };
        let totals =
            (0..length).filter(|offset| !offsets.contains(offset)).map(|offset| (with(offset).sum::<f64>(), offset));
        let Some((total, offset)) = totals.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        if !offsets.is_empty() && passing.iter().sum::<f64>() - total < COST_OF_PROBE {
            break;
        }
        passing = with(offset).collect::<Vec<_>>();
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
            piece[index].rectangles().into_iter().map(with).collect::<Vec<_>>()
        };
        let finer: Vec<Pattern> = pieces.iter().flat_map(cut).collect();
        if finer.len() <= 4 * BUCKETS {
            pieces = finer;
        }
    }
    let merge = |a: &Pattern, b: &Pattern| -> Pattern {
        a.iter().zip(b).map(|(a, b)| a.union(*b).rectangle()).collect::<Vec<_>>()
    };
    let weight = |bucket: &Pattern| bucket.iter().map(|set| set.weight()).product::<f64>();
    let mut buckets: Vec<(Pattern, f64)> = Vec::new();
    for piece in &pieces {
        if buckets.len() < BUCKETS {
            let alone = merge(piece, piece);
            buckets.push((alone.clone(), weight(&alone)));
            continue;
        }
        let grown = buckets.iter().enumerate().map(|(index, (bucket, before))| {
            let merged = merge(bucket, piece);
            (weight(&merged) - before, index, merged)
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
    while ranges.len() > MAX_RANGES {
        let gap = |index: &usize| {
            PER_10_000[usize::from(ranges[index - 1].1) + 1..usize::from(ranges[*index].0)].iter().sum::<u32>()
        };
        let index = (1..ranges.len()).min_by_key(gap).unwrap_or(1);
        ranges[index - 1].1 = ranges.remove(index).1;
    }
    ranges
}
