//! A rule as a function, or why it is none.

use super::refusal::describe;
use super::relation::Paths;
use super::{CompiledTransducer, Report, Rule};
use crate::analysis::spell;
use crate::diagnostic::{Error, Growth};
use crate::layout::FunctionPlan;
use crate::plan::Behaviour;
use crate::support::Budget;

impl Rule {
    /// Does what `replace!` does: proves that every input has exactly one output, and makes the tables.
    ///
    /// # Errors
    ///
    /// [`NotAFunction`](crate::ErrorKind::NotAFunction) with a shortest input that shows why, or if the budget runs out.
    pub fn transducer(&self) -> Result<CompiledTransducer, Error> {
        self.within_budget(|budget| {
            self.with_net(Growth::Function, budget, |value| {
                let spelled = spell(value, &self.alphabet, budget)?;
                let behaviour = Behaviour::of(&spelled.net, &self.alphabet, budget)?;
                let shorter_than =
                    behaviour.function.as_ref().map_or_else(|witness| witness.input.chars().count(), |_| usize::MAX);
                if let Some(input) = behaviour.rejected_input(shorter_than, &self.alphabet, budget)? {
                    return Ok(Err(self.no_output(&input)));
                }
                Ok(match behaviour.into_function() {
                    Ok(machine) => Ok(CompiledTransducer(FunctionPlan::new(machine, true, &self.alphabet, budget)?)),
                    Err(witness) => {
                        Err(self.two_outputs(&witness, self.graph(value, budget).ok().and_then(Result::err)))
                    }
                })
            })
        })
    }

    /// The tables of a rule that is soon found to have at most one output for each input.
    pub(super) fn partial_function(&self, budget: &Budget) -> Option<FunctionPlan> {
        let function = budget.attempt(30_000_000, |budget| {
            let Ok(value) = self.term.value(budget) else { return Ok(None) };
            let behaviour = Behaviour::of(&spell(&value, &self.alphabet, budget)?.net, &self.alphabet, budget)?;
            behaviour.into_function().ok().map(|it| FunctionPlan::new(it, false, &self.alphabet, budget)).transpose()
        });
        function.flatten()
    }

    /// The size of the rule, whether it is a function, and how it would run.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    pub fn report(&self) -> Result<Report, Error> {
        self.within_budget(|budget| {
            self.with_net(Growth::Function, budget, |value| {
                let minimal = value.clone().minimized(budget)?;
                let spelled = spell(value, &self.alphabet, budget)?;
                let behaviour = Behaviour::of(&spelled.net, &self.alphabet, budget)?;
                let rejected = behaviour.rejected_input(usize::MAX, &self.alphabet, budget)?;
                let two_outputs = behaviour.function.as_ref().err().map(describe);
                let paths = match behaviour.into_function() {
                    Ok(machine) => Ok(Paths::One(Box::new(FunctionPlan::new(
                        machine,
                        rejected.is_none(),
                        &self.alphabet,
                        budget,
                    )?))),
                    Err(_) => self.graph(value, budget)?.map(|graph| Paths::Many(Box::new(graph))),
                };
                Ok(Ok(Report::new(
                    &minimal.net,
                    two_outputs,
                    rejected,
                    paths.as_ref().map_err(|(message, _)| *message),
                )))
            })
        })
    }
}
