//! Runs statements against the stack and the definitions.

use super::{Evaluator, Term};
use crate::diagnostic::{Diagnostic, Fallible, Growth, Span, excerpt};
use crate::net::Flag;
use crate::syntax::{Command, Statement, near_miss};

impl<'a> Evaluator<'a> {
    /// The top of the stack at the end, or the definition of `name`. `end` is where the text ends.
    pub(crate) fn run(&mut self, statements: &'a [Statement], name: Option<&str>, end: Span) -> Fallible<Term> {
        let mut stack = Vec::new();
        for statement in statements {
            self.execute(statement, &mut stack)?;
            self.now += 1;
        }
        self.warn_of_near_misses();
        let result = match name {
            Some(name) => self.values.before(name, self.now).map(|(_, value)| value.clone()),
            None => stack.pop(),
        };
        let result = result.ok_or_else(|| self.no_result(name, end))?;
        if result.has_boundary() {
            self.without_boundary(&result.operand(self.budget)?)?;
        }
        Ok(result)
    }

    fn execute(&mut self, statement: &'a Statement, stack: &mut Vec<Term>) -> Fallible<()> {
        let span = statement.span;
        let pop = |stack: &mut Vec<Term>| {
            let help = "push one with `regex ...;` first. `define X` takes a net off the stack if a line end follows it directly";
            stack.pop().ok_or_else(|| Diagnostic::new(span, "the stack has too few nets for this command", help))
        };
        let pushed = match &statement.kind {
            Command::Define(name, expr) => {
                let value = expr.as_ref().map_or_else(|| pop(stack), |expr| self.term(expr))?.settled(self.budget)?;
                self.values.set(name, self.now, Some(value));
                None
            }
            Command::DefineFunction(name, function) => {
                self.functions.set(name, self.now, Some(function));
                None
            }
            Command::Undefine(name) => {
                self.values.set(name, self.now, None);
                self.functions.set(name, self.now, None);
                None
            }
            Command::Pop => pop(stack).map(|_| None)?,
            Command::Clear => {
                stack.clear();
                None
            }
            Command::Turn => {
                stack.reverse();
                None
            }
            Command::Push(expr) => Some(self.term(expr)?),
            Command::Unary(None) => Some(pop(stack)?),
            Command::Unary(Some(operator)) => {
                Some(self.unary(*operator, pop(stack)?.operand(self.budget)?, span)?.into())
            }
            Command::Binary(operator) => Some(self.fold(*operator, vec![pop(stack)?, pop(stack)?], span)?),
            Command::Fold(operator) => {
                let top = pop(stack)?;
                Some(self.fold(*operator, [top].into_iter().chain(stack.drain(..).rev()).collect(), span)?)
            }
            Command::Substitute { old, new } => {
                let new = self.evaluate(new)?;
                Some(self.substitute(pop(stack)?.operand(self.budget)?, old, new, span)?.into())
            }
            Command::Eliminate(name) => {
                let (value, feature) =
                    (pop(stack)?.minimal(self.budget)?, name.as_ref().map(|name| self.alphabet.feature(name)));
                let wanted = |flag: Flag| feature.is_none_or(|feature| feature == Some(flag.feature));
                Some(
                    self.growing(Growth::Product, span, value.eliminating(wanted, &self.alphabet, self.budget))?.into(),
                )
            }
            Command::FlagIsEpsilon(is_on) => {
                self.flag_is_epsilon = *is_on;
                None
            }
        };
        stack.extend(pushed);
        Ok(())
    }

    /// Sorted, since the order of a hash map must not reach the user.
    fn defined_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = self
            .values
            .0
            .keys()
            .map(String::as_str)
            .filter(|name| self.values.before(name, self.now).is_some())
            .collect();
        names.sort_unstable();
        names
    }

    fn no_result(&self, name: Option<&str>, end: Span) -> Diagnostic {
        let names = excerpt(&self.defined_names().join(", "));
        let choice =
            if names.is_empty() { "nothing is defined".to_owned() } else { format!("`name` can pick one of: {names}") };
        match name {
            Some(name) => Diagnostic::new(end, format!("`{}` is not defined by the end", excerpt(name)), choice),
            None => Diagnostic::new(
                end,
                "the rule ends with no expression to compile",
                "end it with one, as in `regex a -> b;`",
            )
            .help(choice),
        }
    }

    fn warn_of_near_misses(&mut self) {
        /// A lexicon of bare words against many names would else take quadratic time.
        const MOST_COMPARISONS: usize = 1_000_000;
        let mut symbols = std::mem::take(&mut self.bare_symbols);
        let mut seen = std::collections::HashSet::new();
        symbols.retain(|&(symbol, _)| seen.insert(symbol));
        let names = self.defined_names();
        symbols.truncate(MOST_COMPARISONS / names.len().max(1));
        let closest = |&(symbol, span): &(&str, Span)| {
            let exact = names.iter().filter(|&&name| name == symbol);
            exact.chain(&names).find_map(|name| near_miss(symbol, name, span))
        };
        let warnings: Vec<Diagnostic> = symbols.iter().filter_map(closest).collect();
        self.warnings.extend(warnings);
    }
}
