//! Whether a rule is one transducer, stages, or both.

use super::attempts::{Planner, allowance};
use crate::eval::Term;
use crate::net::Alphabet;
use crate::strategy::failure::Failure;
use crate::strategy::plan::{Cuts, Engine, Functional, Goal, Plan, Reasons, Stage, Target};
use crate::strategy::steps;
use crate::support::{Budget, Exhausted};
use crate::tuning::{
    ALL_SMALL_ARCS, MIN_STATES_TO_SAVE_FLASH, ONE_TRANSDUCER_FOR_FLASH, ONE_TRANSDUCER_FOR_STREAMS,
    ONE_TRANSDUCER_FROM_RIGHT, SMALL_NET_ARCS,
};

const ONE: &str = "one transducer for the whole rule";

/// The engines of `term`.
pub(crate) fn plan(
    term: &Term,
    (goal, target): (Goal, Target),
    cuts: Cuts,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<Plan, Failure> {
    let steps = term.steps();
    if cuts == Cuts::Nowhere {
        return Err(Failure::NotAsked);
    } else if steps.iter().flat_map(|step| steps::named(step)).any(|codes| alphabet.has_flags(codes)) {
        return Err(Failure::Flags);
    } else if alphabet.named_in(Alphabet::ANY).len() > Alphabet::MAX_NUMBERED {
        return Err(Failure::TooManySymbols);
    }
    let small_arcs = (ALL_SMALL_ARCS / steps.len()).clamp(SMALL_NET_ARCS / 30, SMALL_NET_ARCS);
    let (planner, mut reasons) = (Planner { goal, cuts, small_arcs, alphabet, budget }, Reasons::default());
    let cold = match planner.small_whole(&steps) {
        Err(Failure::MissesGoal) => return Err(Failure::MissesGoal),
        Ok(hot) if hot.transducer.is_all_hot() => return Ok(planner.with_hot(term, hot, target)),
        whole => {
            reasons.lost(ONE, whole.as_ref().map_or_else(Failure::clone, Functional::cold));
            whole.ok()
        }
    };
    let stages = match planner.stages(&steps, term.span) {
        Ok(stages) => stages,
        Err(failure) if cold.is_none() => return Err(failure),
        Err(failure) => {
            reasons.lost("stages", failure);
            Vec::new()
        }
    };
    // A transducer that came cheap takes less flash than stages do, and holds less of a stream.
    let whole = cold.or_else(|| planner.large_whole(term, &stages, target));
    Ok(Plan { whole, stages, reasons })
}

impl Planner<'_> {
    /// One transducer for all `steps`, if their net is small.
    fn small_whole(&self, steps: &[&Term]) -> Result<Functional, Failure> {
        if self.cuts != Cuts::WhereTheyPay {
            return Err(Failure::NotAsked);
        }
        if steps.iter().any(|step| step.as_procedure().is_some()) {
            return Err(Failure::NoNet);
        }
        let nets = self.compositions(steps.iter().copied());
        match nets.get(steps.len() - 1) {
            Some(net) => self.attempt(allowance(net), |budget| self.whole_transducer(net, budget))?,
            None if nets.is_empty() => Err(Failure::NetNotBuilt),
            None => Err(Failure::Outgrows { step: nets.len() + 1 }),
        }
    }

    /// The plan of a rule whose one transducer fits in the cache.
    fn with_hot(&self, term: &Term, hot: Functional, target: Target) -> Plan {
        let (mut reasons, mut stages) = (Reasons::default(), Vec::new());
        if let ([step], Target::Hosted) = (&term.steps()[..], target) {
            let rules = step.as_rules().filter(|rules| rules.reads.is_empty() && rules.writes.is_empty());
            match rules.ok_or(Failure::NotRules).and_then(|rules| self.quicker_search(rules, &hot.transducer, false)) {
                Ok((dfa, why)) => {
                    let reasons = Reasons(vec![("engine", format!("a DFA search: {why}"))]);
                    stages.push(Stage {
                        engine: Engine::DfaSearch(Box::new(dfa)),
                        span: step.span,
                        markers: 0,
                        reasons,
                    });
                }
                Err(failure) => reasons.lost("a DFA search", failure),
            }
        }
        if target == Target::BareMetal && hot.transducer.states() >= MIN_STATES_TO_SAVE_FLASH {
            // A transducer has a state for each text that it puts off. A search shares the suffixes of its matches.
            match (Planner { cuts: Cuts::Matchers, ..*self }).stages(&term.steps(), term.span) {
                Ok(searches) => stages = searches,
                Err(failure) => reasons.lost("stages", failure),
            }
        }
        // On bare metal, the sizes of their tables will decide between two forms.
        if target == Target::Hosted || stages.is_empty() {
            let why = "a subsequential transducer: the whole rule is one that fits in the cache";
            reasons.0.insert(0, ("engine", why.to_owned()));
        }
        Plan { whole: Some(hot), stages, reasons }
    }

    /// One transducer beside `stages`. It may hold nothing of a stream where they must, and take less flash. But it is
    /// far dearer to build, so it is tried only where it may gain one of those.
    fn large_whole(&self, term: &Term, stages: &[Stage], target: Target) -> Option<Functional> {
        let allowance = worth_of_whole(&term.steps(), stages, target)
            .filter(|_| self.cuts == Cuts::WhereTheyPay && !term.has_procedure())?;
        let whole = self
            .budget
            .attempt(allowance, |budget| self.whole_transducer(&term.value(budget).map_err(|_| Exhausted)?, budget));
        whole?.ok().filter(|whole| target == Target::BareMetal || whole.transducer.is_bounded())
    }
}

/// The work that it is worth to build `steps` as one transducer, beside their `stages`.
fn worth_of_whole(steps: &[&Term], stages: &[Stage], target: Target) -> Option<u64> {
    let (mut states, mut first_symbols, mut has_table) = (0, 0, false);
    for rules in steps.iter().filter_map(|step| step.as_rules()) {
        let size = rules.parallel.extent();
        (states, first_symbols) = (states + size.states, first_symbols + size.first_symbols);
        has_table |= rules.net.is_none();
    }
    let may_hold_less = |stage: &Stage| match &stage.engine {
        // A transducer can copy a match before it knows that it is one.
        Engine::DfaSearch(dfa) => dfa.held.is_none() && (dfa.is_from_right || dfa.may_keep() || steps.len() > 1),
        Engine::Subsequential(stage) => !stage.transducer.is_bounded(),
        Engine::TwoWay(_) => false,
    };
    let is_from_right = |stage: &Stage| matches!(&stage.engine, Engine::DfaSearch(dfa) if dfa.is_from_right);
    let (max_arcs, work) = match target {
        Target::BareMetal => ONE_TRANSDUCER_FOR_FLASH,
        Target::Hosted if !has_table || !stages.iter().any(may_hold_less) => return None,
        Target::Hosted if stages.iter().any(is_from_right) => ONE_TRANSDUCER_FROM_RIGHT,
        Target::Hosted => ONE_TRANSDUCER_FOR_STREAMS,
    };
    let expected_arcs = states * (first_symbols + 1);
    (expected_arcs < max_arcs).then_some(work + 200 * expected_arcs as u64)
}
