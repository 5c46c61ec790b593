//! Relations as Rust items.

use super::rust::{classes, function, records, table};
use crate::layout::{FunctionPlan, GraphPlan};

pub(crate) fn partial_function_items(plan: &FunctionPlan) -> String {
    format!("pub(super) const RULE: rt::Relation = rt::relation(rt::Paths::One(FUNCTION));\n{}", function(plan))
}

pub(crate) fn graph_items(plan: &GraphPlan) -> String {
    let graph = plan.view();
    let fields = [
        ("classes", classes(&graph.classes)),
        ("states", records(&graph.states)),
        ("arcs", records(&graph.arcs)),
        ("writes", records(&graph.writes)),
    ];
    format!(
        "pub(super) const RULE: rt::Relation = rt::relation(rt::Paths::Many(&GRAPH));\n{}",
        table("GRAPH", "Graph", &fields)
    )
}
