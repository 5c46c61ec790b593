//! The part of a net that some input can use, still over symbols.
//!
//! A graph cuts its input as it runs. To compose the cutting in, as `spell` does, would multiply the states of a
//! lexicon by the places inside its tags.

use std::sync::Arc as Shared;

use crate::net::{Alphabet, Arc, Net, Symbols};
use crate::support::{Adjacency, Budget, Within};

/// A trim net, and a minimal one where that came cheap. Each arc reads nothing, a character or a sought symbol.
pub(crate) struct Readable {
    pub(crate) net: Shared<Net>,
    /// The multi-character symbols to look for in the input, ascending.
    pub(crate) sought: Vec<u32>,
}

/// Why an input has endless outputs.
#[derive(Clone, Copy)]
pub(crate) enum Endless {
    /// An arc writes any symbol, as in `a:?`.
    WritesAny,
    /// A cycle writes while it reads nothing.
    Cycle,
}

impl Readable {
    /// `named` holds the multi-character symbols that the rule names where it reads.
    pub(crate) fn new(net: &Shared<Net>, named: &[u32], alphabet: &Alphabet, budget: &Budget) -> Within<Self> {
        let _ = alphabet;
        let mut net = if net.is_minimal() { Shared::clone(net) } else { Shared::new(compact(net, budget)?) };
        budget.spend(net.size() / 2)?;
        let sought = sought_symbols(&net, named);
        let is_readable = |arc: &Arc| arc.reads_nothing() || holds_input(arc.upper, &sought);
        if !net.arcs.items.iter().all(is_readable) {
            let kept = net.map_arcs(budget, |arc, kept| is_readable(&arc).then(|| kept.push(arc)).unwrap_or(()))?;
            net = Shared::new(kept.trim(budget)?);
        }
        Ok(Self { net, sought })
    }

    pub(crate) fn endless(&self, alphabet: &Alphabet, budget: &Budget) -> Within<Option<Endless>> {
        let _ = alphabet;
        let net = &*self.net;
        budget.spend(net.size() / 2)?;
        let (mut silent, mut writing) = (Adjacency::new(), Vec::new());
        for state in 0..net.states() {
            for arc in net.row(state) {
                if arc.lower.is_open() {
                    return Ok(Some(Endless::WritesAny));
                }
                if arc.reads_nothing() {
                    silent.items.push(arc.target);
                    if !arc.is_copy() {
                        writing.push((state, arc.target));
                    }
                }
            }
            silent.end_row();
        }
        if writing.is_empty() {
            return Ok(None);
        }
        let components = silent.components();
        let is_on_cycle = |&(source, target): &(u32, u32)| components[source as usize] == components[target as usize];
        Ok(writing.iter().any(is_on_cycle).then_some(Endless::Cycle))
    }
}

/// A graph need not be deterministic, so no more is spent on that than a lexicon of this size would need.
fn compact(net: &Net, budget: &Budget) -> Within<Net> {
    let allowance = 2_000_000 + 100 * net.size() as u64;
    let compacted = budget
        .attempt(allowance, |budget| net.minimize(budget))
        .or_else(|| budget.attempt(allowance / 4, |budget| net.without_epsilons(budget)));
    compacted.map_or_else(|| net.trim(budget), Ok)
}

/// Whether the input can hold one of `symbols`.
#[inline(always)]
fn holds_input(symbols: Symbols, sought: &[u32]) -> bool {
    symbols.overlap(Alphabet::CHARS).is_some()
        || sought.get(sought.partition_point(|&code| code < symbols.first)).is_some_and(|&code| code <= symbols.last)
}

/// Those of `named` that the trim `net` accepts on its upper side.
pub(super) fn sought_symbols(net: &Net, named: &[u32]) -> Vec<u32> {
    if named.is_empty() {
        return Vec::new();
    }
    let uppers = net.arcs.items.iter().map(|arc| arc.upper).filter(|upper| Alphabet::is_multi(upper.last));
    let accepted = Symbols::merged(uppers.collect());
    let is_accepted = |code: &u32| {
        accepted.get(accepted.partition_point(|range| range.last < *code)).is_some_and(|range| range.contains(*code))
    };
    named.iter().copied().filter(is_accepted).collect()
}
