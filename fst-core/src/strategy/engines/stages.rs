//! Cuts a cascade into stages, from the first step on.

use std::ops::Range;

use fst_runtime::__private::Cascade;

use super::attempts::{Planner, allowance};
use crate::diagnostic::Span;
use crate::engine::DfaSearch;
use crate::engine::search::{self, Marked, Unfit};
use crate::eval::{Procedure, Rules, Term, Value};
use crate::net::Symbol;
use crate::strategy::failure::Failure;
use crate::strategy::plan::{Cuts, Engine, Functional, Reasons, Stage};
use crate::strategy::steps::{self, Steps};
use crate::support::Exhausted;
use crate::tuning::{LAST_RESORT, MAX_ARCS_TO_AVOID_HOLDING};

const TRANSDUCER: &str = "a subsequential transducer";
const SEARCH: &str = "a DFA search";

/// A stage, and the steps that it runs.
type Cut = (Range<usize>, Stage);

/// The stage for `steps`, of which `reasons` has what was tried before.
fn cut(all: &Steps, steps: Range<usize>, engine: Engine, why: &str, mut reasons: Reasons) -> Cut {
    let name = match engine {
        Engine::Subsequential(_) => TRANSDUCER,
        Engine::DfaSearch(_) => SEARCH,
        Engine::TwoWay(_) => "a two-way machine",
    };
    reasons.0.insert(0, ("engine", format!("{name}: {why}")));
    let span = all.terms[steps.start].span.through(all.terms[steps.end - 1].span);
    (steps, Stage { engine, span, markers: 0, reasons })
}

impl Planner<'_> {
    /// The symbols to look for in the input are those that the whole accepts. All are, where each stage is total.
    pub(super) fn stages(&self, steps: &[&Term], span: Span) -> Result<Vec<Stage>, Failure> {
        let looking_for = |symbols: &[Symbol]| {
            let steps = self.attempt(u64::MAX, |budget| Steps::new(steps, symbols, span, self.alphabet, budget))?;
            self.cut_all(&steps.with_groups_expanded())
        };
        let read = steps::read_by(steps);
        let stages = looking_for(&read);
        if read.is_empty() || stages.as_ref().is_ok_and(|stages| stages.iter().all(Stage::is_total)) {
            return stages;
        }
        match self.attempt(LAST_RESORT, |budget| steps::accepted(steps, &read, budget)) {
            Ok(accepted) if accepted != read => looking_for(&accepted),
            Ok(_) => stages,
            Err(failure) => stages.and(Err(failure)),
        }
    }

    fn cut_all(&self, steps: &Steps) -> Result<Vec<Stage>, Failure> {
        let mut cuts: Vec<Cut> = Vec::new();
        while let start = cuts.last().map_or(0, |(range, _)| range.end)
            && start < steps.terms.len()
        {
            let previous = cuts.last().map(|(range, _)| range.start);
            let next = self.next_cut(steps, start);
            if matches!(next, Err(Failure::Unfit(Unfit::LongRightContext)))
                && let Some(marked) = self.with_markers(steps, start)
            {
                cuts.extend(marked);
                continue;
            }
            let next = next.or_else(|why| self.with_neighbours(steps, previous, start, why))?;
            cuts.retain(|(range, _)| range.end <= next.0.start);
            cuts.push(next);
        }
        let registers = |stage: &Stage| match &stage.engine {
            Engine::Subsequential(_) => 32,
            Engine::DfaSearch(dfa) => 32 + dfa.registers(),
            Engine::TwoWay(step) => 32 + step.as_procedure().map_or(0, Procedure::registers),
        };
        let stages: Vec<Stage> = cuts.into_iter().map(|(_, stage)| stage).collect();
        let fits = stages.iter().map(registers).sum::<usize>() <= Cascade::MAX_WORDS;
        if fits { Ok(stages) } else { Err(Failure::TooManyRegisters) }
    }

    /// The stage that starts with the step `start`: as many steps as make a transducer that fits in the cache.
    fn next_cut(&self, steps: &Steps, start: usize) -> Result<Cut, Failure> {
        if let Some(procedure) = steps.terms[start].as_procedure() {
            let why = match procedure {
                Procedure::Normalize(..) => "it sorts any number of marks, which no transducer can",
                _ => "it finds the groups of each match that the stage before has marked, and writes them in any order",
            };
            return Ok(cut(
                steps,
                start..start + 1,
                Engine::TwoWay(steps.terms[start].clone()),
                why,
                Reasons::default(),
            ));
        }
        let (nets, mut reasons) = (self.compositions(steps.terms[start..].iter()), Reasons::default());
        let has_next = steps.terms.get(start + nets.len()).is_some_and(|next| next.as_procedure().is_none());
        if !nets.is_empty() && has_next && self.cuts == Cuts::WhereTheyPay {
            reasons.lost("to take in the next step", Failure::Outgrows { step: start + nets.len() + 1 });
        }
        self.budget.turn_to(steps.terms[start].span);
        let mut count = nets.len();
        while count > 1 {
            let net = &nets[count - 1];
            match self.stage_transducer(net, &steps.multis[start], allowance(net)).and_then(Functional::if_hot) {
                Ok(found) => {
                    let why = format!("these {count} steps compose into one that fits in the cache");
                    return Ok(cut(steps, start..start + count, Engine::Subsequential(found), &why, reasons));
                }
                Err(failure) => reasons.lost(&format!("a transducer for {count} steps"), failure),
            }
            count = count * 3 / 4;
        }
        let (engine, why) = self.one_step(steps, start, nets.first(), &mut reasons)?;
        Ok(cut(steps, start..start + 1, engine, why, reasons))
    }

    /// The engine for the step `index` alone, whose `net` is there if it is small, and the reason for it.
    fn one_step(
        &self,
        steps: &Steps,
        index: usize,
        net: Option<&Value>,
        reasons: &mut Reasons,
    ) -> Result<(Engine, &'static str), Failure> {
        let build = || {
            let net = net.ok_or(Failure::NetNotBuilt)?;
            self.stage_transducer(net, &steps.multis[index], allowance(net))
        };
        let Some(rules) = steps.terms[index].as_rules() else {
            return Ok((Engine::Subsequential(build()?), "the step is no set of rules, so no search can run it"));
        };
        let fallback = match if self.cuts == Cuts::Matchers { Err(Failure::NotAsked) } else { build() } {
            Ok(found) if found.transducer.is_all_hot() => {
                let next = steps.terms.get(index + 1).and_then(Term::as_procedure);
                return Ok(self.hot_or_quicker(rules, found, matches!(next, Some(Procedure::Fill(_))), reasons));
            }
            fallback => fallback,
        };
        reasons.lost(TRANSDUCER, fallback.as_ref().map_or_else(Failure::clone, Functional::cold));
        match self.dfa_search(rules) {
            Ok(dfa) => Ok(self.search_or_simpler(steps, index, dfa)),
            Err(failure) => {
                reasons.lost(SEARCH, &failure);
                let is_for_markers = matches!(failure, Failure::Unfit(Unfit::LongRightContext));
                let found = if self.cuts == Cuts::Matchers && !is_for_markers { build() } else { fallback };
                Ok((Engine::Subsequential(found.map_err(|_| failure)?), "no search can run it"))
            }
        }
    }

    /// The stages of the step `index`, which goes from the right and has a long right context.
    fn with_markers(&self, steps: &Steps, index: usize) -> Option<Vec<Cut>> {
        let (rules, multis) = (&steps.terms[index].as_rules()?.parallel, &steps.multis[index + 1]);
        let Marked { marking, search, unmarking, markers } =
            self.budget.attempt(u64::MAX, |budget| search::build_marked(rules, multis, self.alphabet, budget))??;
        let stage = |engine, why| {
            let (range, stage) = cut(steps, index..index + 1, engine, why, Reasons::default());
            (range, Stage { markers, ..stage })
        };
        let searching = |dfa, why| stage(Engine::DfaSearch(Box::new(dfa)), why);
        let mut cuts: Vec<Cut> =
            marking.into_iter().map(|dfa| searching(dfa, "it puts a marker wherever a right context holds")).collect();
        cuts.push(searching(search, "from the right it cannot wait for a long right context, so it reads markers"));
        let map = Functional { transducer: unmarking, is_total: true };
        cuts.push(stage(Engine::Subsequential(map), "it deletes the markers"));
        Some(cuts)
    }

    fn hot_or_quicker(
        &self,
        rules: &Rules,
        hot: Functional,
        marks_for_templates: bool,
        reasons: &mut Reasons,
    ) -> (Engine, &'static str) {
        if self.cuts == Cuts::WhereTheyPay {
            match self.quicker_search(rules, &hot.transducer, marks_for_templates) {
                Ok((dfa, why)) => return (Engine::DfaSearch(Box::new(dfa)), why),
                Err(failure) => reasons.lost(SEARCH, failure),
            }
        }
        (Engine::Subsequential(hot), "it fits in the cache")
    }

    fn search_or_simpler(&self, steps: &Steps, index: usize, dfa: DfaSearch) -> (Engine, &'static str) {
        if self.cuts != Cuts::Matchers {
            if let Some(transducer) = dfa.to_map(&steps.multis[index]) {
                let map = Functional { transducer, is_total: true };
                return (Engine::Subsequential(map), "each match is one symbol, so one state is enough");
            }
            if let Some(found) = self.transducer_that_holds_nothing(steps, index, &dfa) {
                return (Engine::Subsequential(found), "it holds nothing of a stream, where a search has no bound");
            }
        }
        (Engine::DfaSearch(Box::new(dfa)), "its size follows that of the rules")
    }

    /// A rule that only inserts after its matches may need no hold buffer as a transducer, where a DFA search needs one
    /// without bound. That is worth a slower build, unless the transducer is out of reach.
    fn transducer_that_holds_nothing(&self, steps: &Steps, index: usize, dfa: &DfaSearch) -> Option<Functional> {
        let is_in_reach = dfa.rows.rows() as usize * dfa.first_symbols() <= MAX_ARCS_TO_AVOID_HOLDING;
        if dfa.held.is_some() || !dfa.only_appends() || !is_in_reach {
            return None;
        }
        let net = self.net(&steps.terms[index], 3 * LAST_RESORT).ok()?;
        let found = self.stage_transducer(&net, &steps.multis[index], allowance(&net)).ok()?;
        (!found.transducer.looks_ahead()).then_some(found)
    }

    /// A step that is no function may become one with the next steps, or with the stage that starts at `previous`.
    fn with_neighbours(
        &self,
        steps: &Steps,
        previous: Option<usize>,
        index: usize,
        failure: Failure,
    ) -> Result<Cut, Failure> {
        let with_later = (1..=3).map(|count| index..index + count);
        let with_earlier = previous.into_iter().flat_map(|start| [start..index + 1, start..index + 2]);
        let is_large = |step: &Term| step.as_rules().is_some_and(|rules| rules.net.is_none());
        for range in with_later.chain(with_earlier) {
            // All the steps together are the caller's last resort.
            let Some(terms) = steps.terms.get(range.clone()).filter(|it| it.len() < steps.terms.len()) else {
                continue;
            };
            if (terms.len() == 1 || !terms.iter().any(is_large))
                && let Ok(found) = self.at_any_size(terms, &steps.multis[range.start])
            {
                let mut reasons = Reasons::default();
                reasons.lost(&format!("a small stage for step {}", index + 1), &failure);
                return Ok(cut(steps, range, Engine::Subsequential(found), "no smaller one is a function", reasons));
            }
        }
        Err(failure)
    }

    fn at_any_size(&self, terms: &[Term], multis: &[Symbol]) -> Result<Functional, Failure> {
        let net = self.attempt(LAST_RESORT, |budget| {
            let span = terms[0].span.through(terms[terms.len() - 1].span);
            let term = if let [only] = terms { Ok(only.clone()) } else { Term::cascade(terms.to_vec(), span, budget) };
            term.and_then(|term| term.value(budget)).map_err(|_| Exhausted)
        })?;
        self.stage_transducer(&net, multis, LAST_RESORT + allowance(&net))
    }
}
