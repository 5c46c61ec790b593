//! The words for a rule that is no function.

use super::relation::Endless;
use super::{Rule, quoted};
use crate::analysis::TwoOutputs;
use crate::diagnostic::{Diagnostic, ErrorKind};

const CHOICES_HELP: &str = "outputs multiply with an optional arrow, a `|` between replacements or rules, and two rules for one match; to apply several rules, join them with `,` or `.o.`";

impl Rule {
    pub(super) fn no_output(&self, input: &str) -> Diagnostic {
        let message = format!("the rule has no output for the input {}", quoted(input));
        let help = "`replace!` needs one for every input: write `A @-> B` to rewrite matches and copy the rest, or end with `.P. ?*` to copy what is rejected";
        Diagnostic::new(self.term.span, message, help)
            .help("or use `relation!`, which may give no output")
            .kind(ErrorKind::NotAFunction)
    }

    pub(super) fn two_outputs(&self, witness: &TwoOutputs, endless: Option<Endless>) -> Diagnostic {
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

pub(super) fn describe(TwoOutputs { input, outputs: [first, second] }: &TwoOutputs) -> String {
    format!("the input {} gives both {} and {}", quoted(input), quoted(first), quoted(second))
}
