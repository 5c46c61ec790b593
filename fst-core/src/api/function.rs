//! A rule as a function, or why it is none.

use super::relation::{Endless, Paths};
use super::{CompiledTransducer, Report, Rule, quoted};
use crate::analysis::{TwoOutputs, spell};
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Growth};
use crate::layout::FunctionPlan;
use crate::plan::Behaviour;
use crate::support::Budget;

const CHOICES_HELP: &str = "outputs multiply with an optional arrow, a `|` between replacements or rules, and two rules for one match; to apply several rules, join them with `,` or `.o.`";

impl Rule {
    /// Does what `replace!` does: proves that every input has exactly one output, and makes the tables.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotAFunction`] with a shortest input that shows why, or if the budget runs out.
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

    fn no_output(&self, input: &str) -> Diagnostic {
        let message = format!("the rule has no output for the input {}", quoted(input));
        let help = "`replace!` needs one for every input: write `A @-> B` to rewrite matches and copy the rest, or end with `.P. ?*` to copy what is rejected";
        Diagnostic::new(self.term.span, message, help)
            .help("or use `relation!`, which may give no output")
            .kind(ErrorKind::NotAFunction)
    }

    fn two_outputs(&self, witness: &TwoOutputs, endless: Option<Endless>) -> Diagnostic {
        let message = format!("the rule is not a function: {}", describe(witness));
        let all = "`replace!` needs one output for each input; `relation!` gives them all";
        let error = match endless {
            Some((cause, help)) => Diagnostic::new(self.term.span, message, cause).help(help),
            None if self.matches_may_overlap => {
                let help =
                    "`->` takes every way of choosing matches; write `@->` to take only the leftmost, longest ones";
                Diagnostic::new(self.term.span, message, help).help(all)
            }
            None if self.hint.is_some() => Diagnostic::new(self.term.span, message, all),
            None => Diagnostic::new(self.term.span, message, all).help(CHOICES_HELP),
        };
        self.hint.iter().fold(error, Diagnostic::help).kind(ErrorKind::NotAFunction)
    }
}

fn describe(TwoOutputs { input, outputs: [first, second] }: &TwoOutputs) -> String {
    format!("the input {} gives both {} and {}", quoted(input), quoted(first), quoted(second))
}
