//! The prefilter of a DFA search: which places of a text are candidates for the start of a match.
//!
//! It starts from the required literals of the rules, and may put one byte before them, the *lead*. For
//! `[a..z]+ @-> x || " " _`, a letter alone would pass most places. With the lead, a letter passes only after a space.

use fst_runtime::__private::{self as runtime, Prefilter, Teddy};

use super::teddy::filter_from;
use crate::engine::DfaSearch;
use crate::engine::bytes::{ByteSet, Pattern};
use crate::format::prefilter::PrefilterPlan;
use crate::format::search::CandidatesPlan;
use crate::net::Alphabet;
use crate::tuning::{BIT_PARALLEL_COST_PER_SET, MAX_BIT_PARALLEL_PATTERNS};

/// Also gives the share of places that is expected to pass. The edges of `dfa` are over codes.
pub(crate) fn candidates(dfa: &DfaSearch, alphabet: &Alphabet) -> (CandidatesPlan, f64) {
    let (literals, repeated) = (&dfa.literals, repeated_characters(dfa, alphabet));
    let leads = !repeated.is_empty() || literals.rules.iter().any(|(_, barring)| !barring.is_empty());
    let of_rule = |(patterns, barring): &(Vec<Pattern>, ByteSet)| {
        if leads { with_leads(patterns, *barring, repeated) } else { patterns.clone() }
    };
    let patterns: Vec<Pattern> = literals.rules.iter().flat_map(of_rule).collect();
    // Without a probe on the lead, the search would stop at each letter of a word.
    let (probes, teddy_rate) = filter_from(&patterns, if leads { vec![0] } else { Vec::new() });
    let pays = |(plan, rate): &(PrefilterPlan, f64)| {
        2.0 * rate + BIT_PARALLEL_COST_PER_SET * (plan.sets.len() as f64) < teddy_rate
    };
    let (whole_patterns, rate) = bit_parallel(&patterns).filter(pays).unwrap_or((PrefilterPlan::default(), teddy_rate));
    let prefilter = PrefilterPlan { probes, ..whole_patterns };
    (CandidatesPlan { prefilter, leads, byte_flags: byte_flags(dfa, repeated), max_before: literals.max_before }, rate)
}

/// The ASCII characters that are a match however often they are repeated, as the letters are for `[a..z]+`. Of a run of
/// them, all but the first stand inside a longest match, and so are no candidates.
fn repeated_characters(dfa: &DfaSearch, alphabet: &Alphabet) -> ByteSet {
    let is_leftmost_longest = dfa.is_longest && !dfa.is_from_right;
    if !is_leftmost_longest || !dfa.literals.before.is_empty() || dfa.reads_output || dfa.lefts.rows() > 64 {
        return ByteSet::default();
    }
    let after_match = |state, code| {
        DfaSearch::edge(&dfa.rows, state, code).filter(|edge| dfa.is_certain(edge.action)).map(|edge| edge.next)
    };
    // A wrong guess costs only speed: the place at which a match ends is tried in any case.
    let repeats_from = |start, code| (0..4).try_fold(start, |state, _| after_match(state, code)).is_some();
    ByteSet::ascii(|byte| dfa.starts.iter().all(|&[_, start]| repeats_from(start, alphabet.code(byte.into()).0)))
}

/// Each pattern after the bytes that may lead it: none that is `barring`, and a `repeated` one only before another kind.
fn with_leads(patterns: &[Pattern], barring: ByteSet, repeated: ByteSet) -> Vec<Pattern> {
    let plain_lead = ByteSet::ALL.without(barring.union(repeated));
    let after_plain = patterns.iter().map(|pattern| [&[plain_lead], &pattern[..]].concat());
    let after_repeated = patterns.iter().filter_map(|pattern| {
        let (first, rest) = pattern.split_first().unwrap_or((&ByteSet::ALL, &[]));
        let first = first.without(repeated);
        (!repeated.is_empty() && !first.is_empty()).then(|| [&[repeated, first], rest].concat())
    });
    after_plain.chain(after_repeated).collect()
}

/// The whole patterns, and the share of places that is expected to pass them. `None` if they are too many.
fn bit_parallel(patterns: &[Pattern]) -> Option<(PrefilterPlan, f64)> {
    let (mut plan, mut rate) = (PrefilterPlan::default(), 0.0);
    for pattern in patterns {
        let (mut tests, mut share) = (Vec::new(), 1.0);
        for (offset, set) in (0..=Teddy::FURTHEST as u8).zip(pattern) {
            // The test cannot tell the bytes above ASCII apart.
            let (ascii, has_others) = (set.ascii_bits(), !set.is_ascii());
            if ascii == u128::MAX && has_others {
                continue;
            }
            let number = plan.sets.iter().position(|&known| known == (ascii, has_others)).unwrap_or(plan.sets.len());
            if number == plan.sets.len() {
                plan.sets.push((ascii, has_others));
            }
            tests.push([number as u8, offset]);
            share *= if has_others { 1.0 } else { set.rate() };
        }
        if tests.is_empty() || patterns.len() > MAX_BIT_PARALLEL_PATTERNS || plan.sets.len() > Prefilter::MAX_SETS {
            return None;
        }
        plan.patterns.push(tests);
        rate += share;
    }
    Some((plan, rate))
}

/// The runtime's flags for each byte.
fn byte_flags(dfa: &DfaSearch, repeated: ByteSet) -> Vec<u8> {
    let literals = &dfa.literals;
    let goes_back_from_hits = !literals.before.is_empty() && !dfa.is_from_right;
    let (hides, hidden) = if goes_back_from_hits { (literals.leading, literals.before) } else { (repeated, repeated) };
    let sets = [
        (literals.before, runtime::DfaSearch::BEFORE_HIT),
        (literals.starting, runtime::DfaSearch::STARTS),
        (if literals.before.is_empty() { ByteSet::ALL } else { literals.first }, runtime::DfaSearch::FIRST),
        (hides, runtime::DfaSearch::HIDES),
        (hidden, runtime::DfaSearch::HIDDEN),
    ];
    (0..=u8::MAX).map(|byte| sets.iter().filter(|(set, _)| set.contains(byte)).map(|(_, flag)| flag).sum()).collect()
}
