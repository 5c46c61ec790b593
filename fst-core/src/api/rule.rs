//! A rule as a net, and all that can be made of it.

use std::fmt;
use std::path::PathBuf;

use super::compiled::Paths;
use super::compiler::Progress;
use super::{CompiledRelation, CompiledTransducer, Report, quoted};
use crate::analysis::{Spelled, TwoOutputs, spell};
use crate::code::{Diagram, Dialect, att};
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Sources, Warning};
use crate::eval::Value;
use crate::net::Alphabet;
use crate::plan::{Behaviour, FunctionPlan, GraphPlan};
use crate::support::{Budget, Within};

/// A rule that has been compiled to a net. Each method may use what is left of the budget.
#[derive(Clone)]
pub struct Rule {
    pub(super) value: Value,
    pub(super) alphabet: Alphabet,
    pub(super) sources: Sources,
    pub(super) files: Vec<PathBuf>,
    pub(super) warnings: Vec<Warning>,
    /// What may explain that the rule is no function.
    pub(super) hint: Option<String>,
    pub(super) matches_may_overlap: bool,
    pub(super) used: u64,
    pub(super) limit: u64,
    pub(super) progress: Option<Progress>,
}

const WRITES_ANY: &str = "the rule can write any symbol, so an input has endless outputs";
const WRITES_ANY_HELP: &str =
    "`?` stands on a lower side, perhaps through `.i`; name the symbols to write, or compose with a language that does";
const ENDLESS: &str = "the rule can write without end while it reads nothing, so an input has endless outputs";
const ENDLESS_HELP: &str = "insert with `[..] -> x`, not `0 -> x`; match `a+`, not `a*`; and bound what is written, or inverted with `.i`, as in `x^<4`";
const CHOICES_HELP: &str = "outputs multiply with an optional arrow, a `|` between replacements or rules, and two rules for one match; to apply several rules, join them with `,` or `.o.`";

impl Rule {
    pub(super) const MOST_WARNINGS: usize = 20;

    /// What is valid in the rule but probably a mistake.
    #[must_use]
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Every file that was read, relative to the root unless it was named by an absolute path.
    /// A build script should ask to be run again when one changes.
    #[must_use]
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The rule that runs the other way, as with `.i`.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    pub fn inverse(&self) -> Result<Self, Error> {
        self.within_budget(|budget| {
            Ok(Ok(Self { value: self.value.inverse(budget)?, hint: None, matches_may_overlap: false, ..self.clone() }))
        })
    }

    /// Does what `replace!` does: proves that every input has exactly one output, and makes the tables.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotAFunction`] with a shortest input that shows why, or if the budget runs out.
    pub fn transducer(&self) -> Result<CompiledTransducer, Error> {
        self.within_budget(|budget| {
            let spelled = spell(&self.value, &self.alphabet, budget)?;
            let behaviour = Behaviour::of(&spelled.net, &self.alphabet, budget)?;
            let shorter_than =
                behaviour.function.as_ref().map_or_else(|witness| witness.input.chars().count(), |_| usize::MAX);
            if let Some(input) = behaviour.rejected_input(shorter_than, &self.alphabet, budget)? {
                return Ok(Err(self.no_output(&input)));
            }
            Ok(match behaviour.into_function() {
                Ok(machine) => Ok(CompiledTransducer(FunctionPlan::new(machine, true, &self.alphabet, budget)?)),
                Err(witness) => {
                    Err(self.two_outputs(&witness, self.graph(&spelled, budget).ok().and_then(Result::err)))
                }
            })
        })
    }

    /// Does what `relation!` does: makes tables that give all the outputs of an input.
    ///
    /// # Errors
    ///
    /// If an input has endless outputs, or the budget runs out.
    pub fn relation(&self) -> Result<CompiledRelation, Error> {
        self.within_budget(|budget| {
            let spelled = spell(&self.value, &self.alphabet, budget)?;
            let paths = self.paths(&spelled, Behaviour::of(&spelled.net, &self.alphabet, budget)?, false, budget)?;
            Ok(paths.map(CompiledRelation).map_err(|(message, help)| {
                self.hint.iter().fold(Diagnostic::new(self.value.span, message, help), Diagnostic::help)
            }))
        })
    }

    /// The size of the rule, whether it is a function, and how it would run.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    pub fn report(&self) -> Result<Report, Error> {
        self.within_budget(|budget| {
            let minimal = self.value.clone().minimized(budget)?;
            let spelled = spell(&self.value, &self.alphabet, budget)?;
            let behaviour = Behaviour::of(&spelled.net, &self.alphabet, budget)?;
            let rejected = behaviour.rejected_input(usize::MAX, &self.alphabet, budget)?;
            let two_outputs = behaviour.function.as_ref().err().map(describe);
            let paths = self.paths(&spelled, behaviour, rejected.is_none(), budget)?.map_err(|(message, _)| message);
            Ok(Ok(Report::new(&minimal.net, two_outputs, rejected, paths.as_ref().map_err(|message| *message))))
        })
    }

    /// The minimal net in Graphviz's DOT language.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    pub fn to_dot(&self) -> Result<String, Error> {
        self.diagram().map(|diagram| diagram.to_dot())
    }

    /// The minimal net as a Mermaid flowchart.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    pub fn to_mermaid(&self) -> Result<String, Error> {
        self.diagram().map(|diagram| diagram.to_mermaid())
    }

    /// The minimal net as AT&T text. `@att` reads both dialects.
    ///
    /// # Errors
    ///
    /// If the net singles out a symbol that the dialect cannot spell, such as a line end, or the budget runs out.
    pub fn to_att(&self, dialect: Dialect) -> Result<String, Error> {
        self.within_budget(|budget| {
            let text = att(&self.value.net.minimize(budget)?, &self.value.reads, &self.alphabet, dialect, budget)?;
            Ok(text.map_err(|symbol| {
                let help = if symbol == "\t" {
                    "HFST's dialect can write a tab, though not a line end"
                } else {
                    "leave it out of the rule"
                };
                Diagnostic::new(
                    self.value.span,
                    format!("this dialect of AT&T text has no way to write the symbol {}", quoted(&symbol)),
                    help,
                )
            }))
        })
    }

    fn diagram(&self) -> Result<Diagram, Error> {
        self.within_budget(|budget| Diagram::new(&self.value.net.minimize(budget)?, &self.alphabet, budget).map(Ok))
    }

    fn within_budget<T>(&self, work: impl FnOnce(&Budget) -> Within<Result<T, Diagnostic>>) -> Result<T, Error> {
        let result = work(&Budget::new(self.used, self.limit, self.progress.as_deref()));
        let result = result.unwrap_or_else(|_| {
            Err(Diagnostic::exhausted(self.value.span, self.limit, "making this rule deterministic"))
        });
        result.map_err(|diagnostic| diagnostic.to_error(&self.sources))
    }

    fn paths(
        &self,
        spelled: &Spelled,
        behaviour: Behaviour,
        is_total: bool,
        budget: &Budget,
    ) -> Within<Result<Paths, Endless>> {
        Ok(match behaviour.into_function() {
            Ok(machine) => Ok(Paths::One(Box::new(FunctionPlan::new(machine, is_total, &self.alphabet, budget)?))),
            Err(_) => self.graph(spelled, budget)?.map(|graph| Paths::Many(Box::new(graph))),
        })
    }

    fn graph(&self, spelled: &Spelled, budget: &Budget) -> Within<Result<GraphPlan, Endless>> {
        if spelled.writes_any {
            return Ok(Err((WRITES_ANY, WRITES_ANY_HELP)));
        }
        Ok(GraphPlan::new(&spelled.net.minimize(budget)?, &self.alphabet, budget)?.ok_or((ENDLESS, ENDLESS_HELP)))
    }

    fn no_output(&self, input: &str) -> Diagnostic {
        let message = format!("the rule has no output for the input {}", quoted(input));
        let help = "`replace!` needs one for every input: write `A @-> B` to rewrite matches and copy the rest, or end with `.P. ?*` to copy what is rejected";
        Diagnostic::new(self.value.span, message, help)
            .help("or use `relation!`, which may give no output")
            .kind(ErrorKind::NotAFunction)
    }

    fn two_outputs(&self, witness: &TwoOutputs, endless: Option<Endless>) -> Diagnostic {
        let message = format!("the rule is not a function: {}", describe(witness));
        let all = "`replace!` needs one output for each input; `relation!` gives them all";
        let error = match endless {
            Some((cause, help)) => Diagnostic::new(self.value.span, message, cause).help(help),
            None if self.matches_may_overlap => {
                let help =
                    "`->` takes every way of choosing matches; write `@->` to take only the leftmost, longest ones";
                Diagnostic::new(self.value.span, message, help).help(all)
            }
            None if self.hint.is_some() => Diagnostic::new(self.value.span, message, all),
            None => Diagnostic::new(self.value.span, message, all).help(CHOICES_HELP),
        };
        self.hint.iter().fold(error, Diagnostic::help).kind(ErrorKind::NotAFunction)
    }
}

/// Why an input has endless outputs, and the cure.
type Endless = (&'static str, &'static str);

fn describe(TwoOutputs { input, outputs: [first, second] }: &TwoOutputs) -> String {
    format!("the input {} gives both {} and {}", quoted(input), quoted(first), quoted(second))
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rule").field("files", &self.files).field("warnings", &self.warnings).finish_non_exhaustive()
    }
}
