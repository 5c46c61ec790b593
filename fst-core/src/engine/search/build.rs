//! Which rules can be a DFA search, and the order of the work.

use super::automaton::{Abort, Automaton};
use super::left_contexts::lefts;
use super::literals::RequiredLiterals;
use super::markers::Marked;
use super::overlap;
use super::shape::{DfaSearch, Ties, Unfit};
use crate::net::{Alphabet, Net, StateId, Symbol};
use crate::rules::{Context, Parallel, RuleGroup};
use crate::support::{Budget, Exhausted, Within};
use crate::syntax::{Length, MatchKind, Tape};

pub(crate) fn build(
    rules: &Parallel,
    literals: RequiredLiterals,
    ties: Ties,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Within<Result<DfaSearch, Unfit>> {
    let if_bounded = |dfa: DfaSearch| {
        if dfa.longest_context <= DfaSearch::MAX_CONTEXT_FROM_RIGHT { Ok(dfa) } else { Err(Unfit::LongRightContext) }
    };
    Ok(with_any_contexts(rules, literals, ties, alphabet, budget)?.and_then(if_bounded))
}

/// For rules that [`build`] refuses with [`Unfit::LongRightContext`]. Their output holds characters and `multis`.
pub(crate) fn build_marked(
    rules: &Parallel,
    multis: &[Symbol],
    alphabet: &Alphabet,
    budget: &Budget,
) -> Within<Option<Marked>> {
    let built = with_any_contexts(rules, RequiredLiterals::none(), Ties::Refuse, alphabet, budget)?;
    built.map_or(Ok(None), |dfa| dfa.marked(multis, alphabet, budget))
}

fn with_any_contexts(
    rules: &Parallel,
    literals: RequiredLiterals,
    ties: Ties,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Within<Result<DfaSearch, Unfit>> {
    let Some(strategy) = rules.match_kind() else { return Ok(Err(Unfit::MixedArrows)) };
    let with = |side: fn(&Context) -> &Net| {
        rules
            .groups
            .iter()
            .filter(move |group: &&RuleGroup| group.contexts.iter().any(|context| !side(context).accepts_empty()))
    };
    let reads_output = with(|context| &context.left).any(|group| group.left_tape == Tape::Lower);
    let is_leftward = matches!(strategy, MatchKind::RightToLeft(_));
    // A context on the output must lie behind, and one automaton reads all left contexts.
    if with(|context| &context.right).any(|group| group.right_tape == Tape::Lower)
        || (reads_output && (is_leftward || with(|context| &context.left).any(|group| group.left_tape == Tape::Upper)))
    {
        return Ok(Err(Unfit::ContextOnOutput));
    }
    let is_insertion =
        |rewrite: &crate::rules::Rewrite| rewrite.dotted && rewrite.matches.row(StateId::START).is_empty();
    let is_rightward = matches!(strategy, MatchKind::LeftToRight(_));
    if !is_rightward
        && rules.rewrites().any(|rewrite| rewrite.matches.accepts_empty())
        && !rules.rewrites().all(is_insertion)
    {
        return Ok(Err(Unfit::EmptyMatch));
    }
    let lefts = lefts(rules, budget)?;
    let stops_early = strategy == MatchKind::LeftToRight(Length::Shortest);
    let Automaton { residuals, rows, first_match, outcomes, starts, .. } =
        match Automaton::new(rules, &lefts, (ties, stops_early), alphabet, budget) {
            Ok(automaton) => automaton,
            Err(Abort::Exhausted) => return Err(Exhausted),
            Err(Abort::Unfit(unfit)) => return Ok(Err(unfit)),
            Err(Abort::Tie(input)) => return Ok(Err(Unfit::Ambiguous(input))),
        };
    let mut dfa = DfaSearch {
        is_longest: !stops_early,
        is_from_right: false,
        rows,
        first_match,
        outcomes,
        texts: residuals.texts,
        lefts: lefts.rows,
        starts,
        reads_output,
        max_threads: 0,
        max_memos: 0,
        longest_context: 0,
        counted: 0,
        held: None,
        literals,
    };
    // Where matches overlap only if they start together, the one that ends furthest right is the longest.
    let is_as_from_left = matches!(strategy, MatchKind::RightToLeft(_)) && !dfa.may_nest();
    if !is_rightward && !is_as_from_left {
        let allowance = 1_000_000 + 400 * dfa.rows.items.len() as u64;
        let overlap = budget.attempt(allowance, |budget| overlap::exclude(&dfa, alphabet, budget));
        match (overlap.unwrap_or(Err(Unfit::MayOverlap)), strategy) {
            (Ok(()), _) => {}
            (Err(_), MatchKind::RightToLeft(length)) => {
                (dfa.is_from_right, dfa.is_longest) = (true, length == Length::Longest)
            }
            (Err(unfit), _) => return Ok(Err(unfit)),
        }
    }
    dfa.set_bounds(alphabet, budget)?;
    Ok(Ok(dfa))
}
