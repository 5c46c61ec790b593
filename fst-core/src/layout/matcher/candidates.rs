//! The search for the places where a match may start.

use fst_runtime::__private::{self as runtime, Method, PatternPlan, ProbePlan};

use crate::layout::filter::{RARE, filter_from};
use crate::net::Alphabet;
use crate::plan::Matcher;
use crate::plan::bytes::{ByteSet, Pattern};

pub(super) struct Search {
    pub(super) method: Method,
    pub(super) filter: Vec<ProbePlan>,
    /// The filter starts at the byte before a match.
    pub(super) leads: bool,
    pub(super) bytes: [u8; 256],
    pub(super) patterns: Vec<PatternPlan>,
}

fn ascii(alphabet: &Alphabet, test: impl Fn(u32) -> bool) -> ByteSet {
    let members = (0..0x80).filter(|&byte: &u8| test(alphabet.code(byte.into())));
    members.fold(ByteSet::default(), |set, byte| set.union(ByteSet::range(byte, byte)))
}

fn without(set: ByteSet, other: ByteSet) -> ByteSet {
    ByteSet(std::array::from_fn(|high| set.0[high] & !other.0[high]))
}

/// The edges of `matcher` are over codes.
pub(super) fn search(matcher: &Matcher, alphabet: &Alphabet) -> Search {
    let Matcher { rows, lefts, starts, anchors, .. } = matcher;
    let (mut barring, mut always) = (ByteSet::default(), ByteSet::default());
    if anchors.before.is_empty() && !matcher.reads_output && lefts.rows() <= 64 {
        // After these the left contexts fail.
        barring = ascii(alphabet, |code| {
            (0..lefts.rows())
                .all(|left| Matcher::edge(lefts, left, code).is_some_and(|edge| starts[edge.next as usize] == [0; 2]))
        });
        // These are matches, however often they are repeated, so most of them stand inside one.
        let certain = |state, code| {
            Matcher::edge(rows, state, code).filter(|edge| matcher.is_certain(edge.action)).map(|it| it.next)
        };
        let repeats =
            |code| starts.iter().all(|&[_, start]| (0..4).try_fold(start, |state, _| certain(state, code)).is_some());
        if matcher.is_longest && !matcher.is_from_right {
            always = ascii(alphabet, repeats);
        }
    }
    let leads = !barring.union(always).is_empty();
    let after = |before: ByteSet, pattern: &Pattern| [&[before], &pattern[..]].concat();
    let mut patterns = anchors.patterns.clone();
    if leads {
        patterns = anchors
            .patterns
            .iter()
            .map(|pattern| after(without(ByteSet::ALL, barring.union(always)), pattern))
            .collect();
        for pattern in anchors.patterns.iter().filter(|_| !always.is_empty()) {
            let first = without(pattern.first().copied().unwrap_or(ByteSet::ALL), always);
            patterns.extend((!first.is_empty()).then(|| [&[always, first], pattern.get(1..).unwrap_or(&[])].concat()));
        }
    }
    let (filter, rate) = filter_from(&patterns, if leads { vec![0] } else { Vec::new() });
    let (hides, hidden) = match anchors.inside {
        1.. if !matcher.is_from_right => (anchors.leading, anchors.before),
        _ => (always, always),
    };
    let flags = |byte: usize| {
        let flag = |set: ByteSet, flag: u8| if set.contains(byte as u8) { flag } else { 0 };
        flag(anchors.before, runtime::Matcher::BEFORE_HIT)
            | flag(hides, runtime::Matcher::HIDES)
            | flag(hidden, runtime::Matcher::HIDDEN)
    };
    let whole = |(index, pattern): (usize, &Pattern)| {
        let bits = |set: &ByteSet| std::array::from_fn(|index| set.0[index / 2].to_le_bytes()[index % 2]);
        let rarest = (0..).zip(pattern).min_by(|a, b| a.1.rate().total_cmp(&b.1.rate()));
        let rarest = rarest.map_or(0, |(offset, _)| offset);
        PatternPlan { sets: pattern.iter().map(bits).collect(), rarest, is_inside: index < anchors.inside }
    };
    Search {
        patterns: patterns.iter().enumerate().filter(|_| anchors.inside > 0).map(whole).collect(),
        method: if rate < RARE { Method::SkipFirst } else { Method::BlocksFirst },
        filter,
        leads,
        bytes: std::array::from_fn(flags),
    }
}
