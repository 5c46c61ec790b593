//! Builds one engine under an allowance, or says why not.

use crate::analysis::spell;
use crate::engine::search::{self, RequiredLiterals, Ties};
use crate::engine::{Behaviour, DfaSearch, Subsequential};
use crate::eval::{Rules, Term, Value};
use crate::net::{Alphabet, Net, Symbol};
use crate::strategy::failure::Failure;
use crate::strategy::plan::{Cuts, Functional, Goal};
use crate::strategy::steps::reading_only;
use crate::support::{Budget, Exhausted, Within};
use crate::tuning::{
    COMPOSE_ALLOWANCE, LAST_RESORT, MAX_RATE_TO_SEARCH, MAX_RATE_TO_SEARCH_PAST_SHENG, TINY_NET_ARCS,
    TRANSDUCER_ALLOWANCE,
};

pub(super) struct Planner<'a> {
    pub(super) goal: Goal,
    pub(super) cuts: Cuts,
    /// A composition of up to so many arcs pays in any case.
    pub(super) small_arcs: usize,
    pub(super) alphabet: &'a Alphabet,
    pub(super) budget: &'a Budget<'a>,
}

fn arcs(value: &Value) -> usize {
    value.net.arcs.items.len()
}

/// The work that the transducer of a net is worth.
pub(super) fn allowance(value: &Value) -> u64 {
    TRANSDUCER_ALLOWANCE.0 + TRANSDUCER_ALLOWANCE.1 * arcs(value) as u64
}

impl Functional {
    pub(super) fn if_hot(self) -> Result<Self, Failure> {
        if self.transducer.is_all_hot() { Ok(self) } else { Err(self.cold()) }
    }

    pub(super) fn cold(&self) -> Failure {
        Failure::Cold { states: self.transducer.states() }
    }
}

impl Planner<'_> {
    pub(super) fn attempt<T>(&self, allowance: u64, work: impl FnOnce(&Budget) -> Within<T>) -> Result<T, Failure> {
        self.budget.attempt(allowance, work).ok_or(Failure::OverAllowance)
    }

    pub(super) fn net(&self, term: &Term, allowance: u64) -> Result<Value, Failure> {
        self.attempt(allowance, |budget| term.value(budget).map_err(|_| Exhausted))
    }

    /// The compositions of the first step, the first two, and so on, for as long as composing pays.
    pub(super) fn compositions<'t>(&self, steps: impl Iterator<Item = &'t Term>) -> Vec<Value> {
        let (mut nets, mut sum_of_parts): (Vec<Value>, usize) = (Vec::new(), 0);
        for step in steps.take(if self.cuts == Cuts::WhereTheyPay { usize::MAX } else { 1 }) {
            if step.as_rules().is_some_and(|rules| rules.net.is_none()) {
                break;
            }
            let Ok(next) = self.net(step, LAST_RESORT) else { break };
            sum_of_parts += arcs(&next);
            let composed = match nets.last_mut() {
                Some(before) => self.compose_if_small(before, next, sum_of_parts),
                None => Some(next),
            };
            let Some(composed) = composed else { break };
            nets.push(composed);
        }
        nets
    }

    /// `None` if the product outgrows the sum. It minimises `before` on its way.
    fn compose_if_small(&self, before: &mut Value, next: Value, sum_of_parts: usize) -> Option<Value> {
        // Larger stages are only quicker, and must leave enough to build the rest of a long cascade.
        let small = if self.budget.must_save() { TINY_NET_ARCS } else { self.small_arcs };
        let max_arcs = small.max(2 * (arcs(before) + arcs(&next)).min(sum_of_parts));
        let composed = self.budget.attempt(COMPOSE_ALLOWANCE.0 + COMPOSE_ALLOWANCE.1 * max_arcs as u64, |budget| {
            *before = before.clone().minimized(budget)?;
            let span = before.span.through(next.span);
            let composed = before.compose(&next.minimized(budget)?, span, budget)?;
            // A net that is far too large is not worth minimising, and nor is the last and largest.
            match arcs(&composed) {
                size if size > 4 * max_arcs => Err(Exhausted),
                size if size > max_arcs => composed.minimized(budget),
                _ => Ok(composed),
            }
        });
        composed.filter(|composed| arcs(composed) <= max_arcs)
    }

    /// The transducer of a whole rule, which reads and writes characters.
    pub(super) fn whole_transducer(&self, value: &Value, budget: &Budget) -> Within<Result<Functional, Failure>> {
        self.meeting_goal(&spell(value, self.alphabet, budget)?.net, &[], budget)
    }

    /// The transducer of a stage, whose input holds characters and `multis`.
    pub(super) fn stage_transducer(
        &self,
        value: &Value,
        multis: &[Symbol],
        allowance: u64,
    ) -> Result<Functional, Failure> {
        self.attempt(allowance, |budget| {
            let net = reading_only(&value.net, multis, budget)?;
            // One of several symbols, to be written: only a later step could make a function of that.
            if net.arcs.items.iter().any(|arc| !arc.lower.is_single()) {
                return Ok(Err(Failure::MissesGoal));
            }
            self.meeting_goal(&net, multis, budget)
        })?
    }

    fn meeting_goal(&self, net: &Net, multis: &[Symbol], budget: &Budget) -> Within<Result<Functional, Failure>> {
        let behaviour = Behaviour::of(net, self.alphabet, budget)?;
        let Ok(transducer) = &behaviour.function else { return Ok(Err(Failure::MissesGoal)) };
        // A state that has looked ahead needs no edge for what cannot come.
        let is_total = transducer.is_complete(multis.len())
            || (transducer.looks_ahead()
                && behaviour.rejected_input(multis, usize::MAX, self.alphabet, budget)?.is_none());
        let transducer = behaviour.into_function().ok().filter(|_| is_total || self.goal == Goal::Partial);
        Ok(transducer.map(|transducer| Functional { transducer, is_total }).ok_or(Failure::MissesGoal))
    }

    pub(super) fn dfa_search(&self, rules: &Rules) -> Result<DfaSearch, Failure> {
        let built = self.attempt(u64::MAX, |budget| {
            let literals = RequiredLiterals::of(&rules.parallel, self.alphabet, budget)?;
            search::build(&rules.parallel, literals, Ties::Refuse, self.alphabet, budget)
        });
        built?.map_err(Failure::Unfit)
    }

    /// A DFA search that is quicker than the `transducer` of the same rules, with the reason why.
    pub(super) fn quicker_search(
        &self,
        rules: &Rules,
        transducer: &Subsequential,
        marks_for_templates: bool,
    ) -> Result<(DfaSearch, &'static str), Failure> {
        // A state that looks past most symbols can search for the others.
        let unnamed = self.alphabet.code(char::MAX).0;
        let looks_past = |state| {
            transducer.edge(state, unnamed).is_some_and(|it| it.action == Subsequential::LOOK && it.next == state)
        };
        let has_left_contexts = rules.parallel.contexts().any(|context| !context.left.accepts_empty());
        // Templates hold each match and read all of it, so the transducer could spare them neither.
        if ((0..transducer.states()).any(looks_past) && !marks_for_templates)
            || !(has_left_contexts || transducer.looks_ahead())
        {
            return Err(Failure::TransducerSkips);
        }
        let is_tiny = transducer.states() <= 4 && !transducer.looks_ahead();
        let max_rate = if is_tiny { MAX_RATE_TO_SEARCH_PAST_SHENG } else { MAX_RATE_TO_SEARCH };
        let (dfa, rate) = self.attempt(LAST_RESORT / 10, |budget| {
            let literals = RequiredLiterals::of(&rules.parallel, self.alphabet, budget)?;
            let rate = if marks_for_templates { literals.rate_after_leads() } else { literals.rate() };
            if rate >= max_rate && !literals.match_only_at_start() {
                return Ok(Err(Failure::FrequentHits { rate }));
            }
            let dfa = search::build(&rules.parallel, literals, Ties::Refuse, self.alphabet, budget)?;
            Ok(dfa.map(|dfa| (dfa, rate)).map_err(Failure::Unfit))
        })??;
        match dfa {
            _ if dfa.matches_whole_inputs() && dfa.held.is_some() => Ok((dfa, "it matches only whole inputs")),
            _ if rate >= max_rate => Err(Failure::FrequentHits { rate }),
            _ if dfa.may_give_up() && !marks_for_templates => Err(Failure::MayGiveUp),
            _ if dfa.held.is_none() && transducer.is_bounded() && !marks_for_templates => Err(Failure::HoldsMore),
            _ => Ok((dfa, "a prefilter finds its rare matches, where the transducer would have to read on")),
        }
    }
}
