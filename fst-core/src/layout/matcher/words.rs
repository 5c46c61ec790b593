//! The first word of each entry, for a list whose entries must end a word.

use fst_runtime::__private::{Arc, WordsPlan};

use crate::net::Alphabet;
use crate::plan::Matcher;

/// A smaller automaton is in the cache, and fails early.
const LEAST_STATES: u32 = 200;

/// Empty unless each match needs a right context that is sure to fail before most ASCII characters, and the words
/// are not many more than the states. The edges of `matcher` are over codes.
pub(super) fn words(matcher: &Matcher, alphabet: &Alphabet) -> WordsPlan {
    let Matcher { rows, outcomes, starts, .. } = matcher;
    let contexts = || outcomes[2..].iter().map(|outcome| outcome.context);
    let context = contexts().next().unwrap_or(0);
    if rows.rows() < LEAST_STATES || context == 0 || contexts().any(|other| other != context) {
        return WordsPlan::default();
    }
    let codes: Vec<(u32, u8)> = (0..0x80_u8).map(|byte| (alphabet.code(byte.into()), byte)).collect();
    let (stops, mut letters): (Vec<_>, Vec<_>) =
        codes.into_iter().partition(|&(code, _)| Matcher::edge(rows, context, code).is_some());
    letters.sort_unstable();
    let mut plan = WordsPlan { stops: stops.iter().map(|&(_, byte)| 1 << byte).sum(), words: Vec::new() };
    let mut paths: Vec<(u32, u32, u64, usize)> =
        starts.iter().map(|&[outcome, state]| (state, outcome, 0, 0)).collect();
    let mut allowance = 8 * rows.rows() as usize;
    while let Some((state, outcome, head, length)) = paths.pop() {
        let mut ends = outcome > Arc::HOLDS;
        for edge in rows.row(state) {
            let from = letters.partition_point(|&(code, _)| code < edge.first);
            let within = &letters[from..letters.partition_point(|&(code, _)| code <= edge.last)];
            // It reads something else, which may be a stop.
            ends |= within.len() as u32 <= edge.last - edge.first;
            for &(_, byte) in within {
                let head = if length < 8 { head | u64::from(byte) << (8 * length) } else { head };
                paths.push((edge.next, edge.action, head, length + 1));
            }
        }
        plan.words.extend(ends.then_some((head, length)));
        allowance -= 1;
        if allowance <= paths.len() {
            return WordsPlan::default();
        }
    }
    plan
}
