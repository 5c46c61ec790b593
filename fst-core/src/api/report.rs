//! The facts about a rule that `fst-replace check` prints.

use std::fmt;

use fst_runtime::__private::{Dense, Method};

use super::quoted;
use super::relation::Paths;
use crate::layout::FunctionPlan;
use crate::net::Net;

/// Facts about a rule. It displays as a table for people to read, whose wording may change.
#[derive(Clone, Debug)]
pub struct Report {
    is_function: bool,
    is_total: bool,
    rows: Vec<(&'static str, String)>,
}

impl Report {
    pub(super) fn new(
        net: &Net,
        two_outputs: Option<String>,
        rejected: Option<String>,
        paths: Result<&Paths, &str>,
    ) -> Self {
        let mut rows = vec![
            ("states", net.states().to_string()),
            ("arcs", net.arcs.items.len().to_string()),
            ("function", two_outputs.as_ref().map_or("yes".to_owned(), |witness| format!("no: {witness}"))),
            (
                "total",
                rejected
                    .as_ref()
                    .map_or("yes".to_owned(), |input| format!("no: the input {} has no output", quoted(input))),
            ),
        ];
        match paths {
            Ok(Paths::One(plan)) => rows.extend([
                (
                    "table bytes",
                    format!(
                        "{} (bare metal: {})",
                        plan.size(),
                        if plan.arms.is_some() { 0 } else { plan.sparse.size() }
                    ),
                ),
                ("lookahead", lookahead(plan)),
                ("method", method(plan)),
            ]),
            Ok(Paths::Many(plan)) => rows.extend([
                ("table bytes", plan.size().to_string()),
                ("lookahead", "the whole input".to_owned()),
                ("method", "a lattice of all paths, for `relation!`".to_owned()),
            ]),
            Err(cause) => rows.push(("method", format!("none: {cause}"))),
        }
        Self { is_function: two_outputs.is_none(), is_total: rejected.is_none(), rows }
    }

    /// Whether no input has more than one output.
    #[must_use]
    pub fn is_function(&self) -> bool {
        self.is_function
    }

    /// Whether every input has an output.
    #[must_use]
    pub fn is_total(&self) -> bool {
        self.is_total
    }
}

fn lookahead(plan: &FunctionPlan) -> String {
    match plan.max_held {
        Some(0) => "0 bytes held: the states remember what is undecided".to_owned(),
        Some(bytes) => format!("at most {bytes} bytes held"),
        None => "unbounded".to_owned(),
    }
}

fn method(plan: &FunctionPlan) -> String {
    let blocks = match plan.dense.view() {
        Dense { shuffles: Some(_), .. } => "shuffles (lanes without AVX2)",
        Dense { backward_height: 0, .. } => "lanes",
        _ => "two-pass lanes",
    };
    let method = match plan.method {
        Method::SkipFirst => format!("vector search, and {blocks} where changes are frequent"),
        Method::BlocksFirst => format!("{blocks}, and vector search where changes are rare"),
        _ => blocks.to_owned(),
    };
    format!(
        "{method}; {} machine states, as {}",
        plan.states,
        if plan.arms.is_some() { "`match` code" } else { "tables" }
    )
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.iter().try_for_each(|(name, value)| writeln!(f, "{name:<12} {value}"))
    }
}
