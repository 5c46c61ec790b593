//! How each entry of a long list starts.

use fst_runtime::__private::Transition;

use crate::engine::DfaSearch;
use crate::engine::symbols::encode;
use crate::format::search::BloomPlan;
use crate::net::Alphabet;
use crate::tuning::MIN_STATES_FOR_BLOOM;

/// Empty where a Bloom filter would not pay. The edges of `dfa` are over codes.
pub(crate) fn bloom(dfa: &DfaSearch, alphabet: &Alphabet) -> BloomPlan {
    if dfa.rows.rows() < MIN_STATES_FOR_BLOOM || !dfa.literals.before.is_empty() {
        return BloomPlan::default();
    }
    words(dfa, alphabet).or_else(|| prefixes(dfa, alphabet)).unwrap_or_default()
}

/// The first 16 bytes of each match, or those before its end or a wide class. `None` if most text would pass.
fn prefixes(DfaSearch { rows, starts, .. }: &DfaSearch, alphabet: &Alphabet) -> Option<BloomPlan> {
    const WIDEST: u32 = 9;
    const WIDEST_FIRST: u32 = 4096;
    const MAX_SINGLE_BYTES: usize = 20;
    let mut paths: Vec<(u32, u32, u128, usize)> =
        starts.iter().map(|&[outcome, state]| (state, outcome, 0, 0)).collect();
    let (mut plan, mut bytes, mut single_bytes) = (BloomPlan::default(), Vec::new(), 0);
    let mut allowance = 16 * rows.rows() as usize + 2 * rows.items.len();
    while let Some((state, outcome, head, length)) = paths.pop() {
        let row = rows.row(state);
        let widest = if length == 0 { WIDEST_FIRST } else { WIDEST };
        if outcome > Transition::HOLDS || length >= 16 || row.iter().any(|edge| edge.last - edge.first >= widest) {
            single_bytes += usize::from(length == 1);
            if length == 0 || single_bytes > MAX_SINGLE_BYTES {
                return None;
            }
            plan.starts.push((head, length.min(16)));
            continue;
        }
        for edge in row {
            alphabet.numbers(edge.symbols(), |run| {
                for symbol in run.first..=run.last {
                    bytes.clear();
                    encode(symbol, &mut bytes);
                    let encoded = bytes.iter().rev().fold(0, |later, &byte| later << 8 | u128::from(byte));
                    paths.push((edge.next, edge.action, head | encoded << (8 * length), length + bytes.len()));
                }
            });
            if paths.len() >= allowance {
                return None;
            }
        }
        allowance = allowance.checked_sub(1)?;
    }
    Some(plan)
}

/// `None` unless each match needs a right context that is sure to fail before most ASCII characters, and the words
/// are not many more than the states.
fn words(dfa: &DfaSearch, alphabet: &Alphabet) -> Option<BloomPlan> {
    let DfaSearch { rows, outcomes, starts, .. } = dfa;
    let contexts = || outcomes[2..].iter().map(|outcome| outcome.context);
    let context = contexts().next().unwrap_or(0);
    if context == 0 || contexts().any(|other| other != context) {
        return None;
    }
    let codes: Vec<(u32, u8)> = (0..0x80_u8).map(|byte| (alphabet.code(byte.into()).0, byte)).collect();
    let (stops, mut letters): (Vec<_>, Vec<_>) =
        codes.into_iter().partition(|&(code, _)| DfaSearch::edge(rows, context, code).is_some());
    letters.sort_by_key(|&(code, _)| code);
    let mut plan = BloomPlan { stops: Some(stops.iter().map(|&(_, byte)| 1 << byte).sum()), starts: Vec::new() };
    let mut paths: Vec<(u32, u32, u128, usize)> =
        starts.iter().map(|&[outcome, state]| (state, outcome, 0, 0)).collect();
    let mut allowance = 8 * rows.rows() as usize;
    while let Some((state, outcome, head, length)) = paths.pop() {
        let mut ends = outcome > Transition::HOLDS;
        for edge in rows.row(state) {
            let from = letters.partition_point(|&(code, _)| code < edge.first);
            let within = &letters[from..letters.partition_point(|&(code, _)| code <= edge.last)];
            // It reads something else, which may be a stop.
            ends |= within.len() as u32 <= edge.last - edge.first;
            for &(_, byte) in within {
                let head = if length < 16 { head | u128::from(byte) << (8 * length) } else { head };
                paths.push((edge.next, edge.action, head, length + 1));
            }
        }
        if ends {
            plan.starts.push((head, length.min(16)));
        }
        allowance -= 1;
        if allowance <= paths.len() {
            return None;
        }
    }
    Some(plan)
}
