//! A rule as a relation: tables that give all the outputs of an input.

use std::fmt;

use fst_runtime::__private::Enumeration;

use super::Rule;
use crate::analysis::spell;
use crate::code;
use crate::diagnostic::{Diagnostic, Error, Growth};
use crate::eval::Value;
use crate::layout::{FunctionPlan, GraphPlan};
use crate::support::{Budget, Within};

const WRITES_ANY: &str = "the rule can write any symbol, so an input has endless outputs";
const WRITES_ANY_HELP: &str =
    "`?` stands on a lower side, perhaps through `.i`; name the symbols to write, or compose with a language that does";
const ENDLESS: &str = "the rule can write without end while it reads nothing, so an input has endless outputs";
const ENDLESS_HELP: &str = "insert with `[..] -> x`, not `0 -> x`; match `a+`, not `a*`; and bound what is written, or inverted with `.i`, as in `x^<4`";

/// Why an input has endless outputs, and the cure.
pub(super) type Endless = (&'static str, &'static str);

impl Rule {
    /// Does what `relation!` does: makes tables that give all the outputs of an input.
    ///
    /// # Errors
    ///
    /// If an input has endless outputs, or the budget runs out.
    pub fn relation(&self) -> Result<CompiledRelation, Error> {
        self.within_budget(|budget| {
            if let Some(function) = self.partial_function(budget) {
                return Ok(CompiledRelation(Paths::One(Box::new(function))));
            }
            self.with_net(Growth::Subsets, budget, |value| {
                let graph = self.graph(value, budget)?;
                Ok(graph.map(|graph| CompiledRelation(Paths::Many(Box::new(graph)))).map_err(|(message, help)| {
                    self.hint.iter().fold(Diagnostic::new(self.term.span, message, help), Diagnostic::help)
                }))
            })
        })
    }

    pub(super) fn graph(&self, value: &Value, budget: &Budget) -> Within<Result<GraphPlan, Endless>> {
        let spelled = spell(value, &self.alphabet, budget)?;
        if spelled.writes_any {
            return Ok(Err((WRITES_ANY, WRITES_ANY_HELP)));
        }
        Ok(GraphPlan::new(&spelled.net.minimize(budget)?, &self.alphabet, budget)?.ok_or((ENDLESS, ENDLESS_HELP)))
    }
}

/// The tables of a rule with any finite number of outputs for an input.
pub struct CompiledRelation(pub(super) Paths);

pub(super) enum Paths {
    One(Box<FunctionPlan>),
    Many(Box<GraphPlan>),
}

impl CompiledRelation {
    /// Each distinct output for `input`, lazily, as `Relation::outputs` gives them.
    pub fn outputs<'a>(&'a self, input: &str) -> impl Iterator<Item = String> + use<'a> {
        match &self.0 {
            Paths::One(plan) => plan.with_function(|function| Enumeration::of_function(&function, input)),
            Paths::Many(plan) => Enumeration::of_graph(plan.view(), input),
        }
    }

    /// A constant Rust expression of the type `Relation`. See [`CompiledTransducer::to_rust`].
    #[must_use]
    pub fn to_rust(&self, runtime: &str) -> String {
        code::expression(&self.__items(), runtime)
    }

    /// For `fst-macro`, which names the runtime by a token.
    #[doc(hidden)]
    #[must_use]
    pub fn __items(&self) -> String {
        match &self.0 {
            Paths::One(plan) => code::partial_function_items(plan),
            Paths::Many(plan) => code::graph_items(plan),
        }
    }
}

impl fmt::Debug for CompiledRelation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CompiledRelation").finish_non_exhaustive()
    }
}
