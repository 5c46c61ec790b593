//! Why a part of a rule outgrew the budget, and the cure for that shape.

use super::{Diagnostic, ErrorKind, Span};
use crate::support::Budget;

/// What was being built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Growth {
    /// Text, lists and calls, which cost what they hold.
    Size,
    Repetition,
    /// A language or relation that must be deterministic before an operator can take it.
    Subsets,
    /// `&`, `-`, `:` and their kin.
    Product,
    Composition,
    LeftContext,
    /// A rule that is needed as one net.
    Rule,
    /// A function that is no rewrite rule.
    Function,
}

impl Growth {
    /// What grew, and the cure.
    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Size => (
                "this part of the rule",
                "a function is evaluated anew at each call, so give a result that is used twice a name with `define`",
            ),
            Self::Repetition => (
                "this repetition",
                "each repeat is a copy; lower the count, or write `+` or `*` where any count will do",
            ),
            Self::Subsets => (
                "making this expression deterministic",
                "its states must remember each place where a match may have started, and double with each symbol of a \
                 count after `$` or `?*`; shorten the count, or make the pattern the match of a rule",
            ),
            Self::Product => (
                "this operator",
                "it needs a state for each pair of states of its two sides; apply it to a smaller part of each",
            ),
            Self::Composition => (
                "this composition, as one net,",
                "the states of its steps multiply. Steps run one after the other only where each is a function and the \
                 cascade is the whole rule, up to about 2,000 simple steps or 100 that look far; write `@->` for `->`, \
                 move the cascade out of other operators, or run a very long one as several rules",
            ),
            Self::LeftContext => (
                "this rule's left context",
                "its states must remember each place where the context may have started, and double with each symbol \
                 of a count; shorten it, or make it part of the match, as in `k ?^30 o:u @-> || _`",
            ),
            Self::Rule => (
                "this rule, as one net,",
                "each state needs an arc for each symbol that can start a match, and there is a state for each set of \
                 rival matches. A rule runs without a net if it is a step of the outermost cascade, has one output for \
                 each match, a directed arrow that is not optional, and no output context that lies ahead of it",
            ),
            Self::Function => (
                "making this function deterministic",
                "write it as a directed rule, `A @-> B || L _ R`, which runs as it is written; or use `relation!`",
            ),
        }
    }
}

impl Diagnostic {
    pub(crate) fn exhausted(span: Span, growth: Growth, budget: &Budget) -> Self {
        let ((what, cure), limit) = (growth.wording(), budget.limit());
        let (message, raise) = if budget.is_default() {
            (
                format!("{what} is too big for the compile budget"),
                format!(
                    "`limit = N`, or `--limit N`, allows N units of work and any memory; the default here is {limit}"
                ),
            )
        } else {
            (
                format!("{what} takes more than the compile budget of {limit} units of work"),
                "if the rule is meant to be this big, raise `limit`, or `--limit`".to_owned(),
            )
        };
        Self { growth: Some(growth), ..Self::new(span, message, cure).help(raise).kind(ErrorKind::Limit) }
    }
}

impl Growth {
    /// Blames `span` if the budget runs out.
    pub(crate) fn blame<T, E>(self, span: Span, budget: &Budget, work: Result<T, E>) -> Result<T, Diagnostic> {
        work.map_err(|_| Diagnostic::exhausted(span, self, budget))
    }
}
