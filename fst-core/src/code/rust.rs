//! Plans as Rust items.
//!
//! The items go in a module of their own, where `rt` is the runtime's hidden module and no name of the
//! user's is in scope. They define the constant `RULE`. The code is made as text: rustc parses that far
//! sooner than an unoptimised macro can build tokens.

use std::fmt::Write;

use fst_runtime::__private::{Classes, Dense, END, Probe, Records, Search, Shuffles, Sparse};

use super::literals::{bytes, number, text};
use crate::layout::{Arm, Effect, FunctionPlan};
use crate::plan::Action;

/// A constant expression around `items`. `runtime` is the path of `fst_runtime` or `fst_replace`.
pub(crate) fn expression(items: &str, runtime: &str) -> String {
    let indented: String =
        items.lines().map(|line| if line.is_empty() { "\n".to_owned() } else { format!("        {line}\n") }).collect();
    format!(
        "{{\n    mod generated {{\n        use {runtime}::__private as rt;\n\n{indented}    }}\n    generated::RULE\n}}"
    )
}

pub(crate) fn function_items(plan: &FunctionPlan) -> String {
    let held = plan.max_held.map_or("rt::None".to_owned(), |bytes| format!("rt::Some({})", number(bytes as u64)));
    format!("pub(super) const RULE: rt::Transducer = rt::transducer(FUNCTION, {held});\n{}", function(plan))
}

/// Defines the constant `FUNCTION`.
pub(super) fn function(plan: &FunctionPlan) -> String {
    let step = plan.arms.as_deref().map_or_else(|| step_by_table(&plan.sparse.view()), step_by_match);
    let method = plan.method;
    format!(
        "const FUNCTION: rt::Function<'static> = rt::Engine::new(&step, &DENSE, rt::Method::{method:?});\n{step}{}",
        dense(&plan.dense.view())
    )
}

fn step_by_match(states: &[Vec<Arm>]) -> String {
    let bodies: Vec<String> = states.iter().map(|arms| match_symbol(arms)).collect();
    let symbol = if states.iter().any(|arms| arms.len() > 1) { "symbol" } else { "_" };
    let (state, body) = match &bodies[..] {
        [only] => ("_", only.clone()),
        _ => (
            "state",
            match_on("state", bodies.into_iter().enumerate().map(|(state, body)| (state.to_string(), body)).collect()),
        ),
    };
    format!(
        "\nconst fn step({state}: u32, {symbol}: u32) -> rt::Step<'static> {{\n    {}\n}}\n",
        body.replace('\n', "\n    ")
    )
}

fn match_symbol(arms: &[Arm]) -> String {
    let symbol = |value: u32| if value == END { "rt::END".to_owned() } else { number(value.into()) };
    let range = |&(first, last): &(u32, u32)| {
        if first == last { symbol(first) } else { format!("{}..={}", symbol(first), symbol(last)) }
    };
    match arms {
        [] => step(&Effect::Reject),
        [only] => step(&only.effect),
        _ => match_on(
            "symbol",
            arms.iter()
                .map(|arm| (arm.symbols.iter().map(range).collect::<Vec<_>>().join(" | "), step(&arm.effect)))
                .collect(),
        ),
    }
}

/// The last arm takes all other values.
fn match_on(value: &str, arms: Vec<(String, String)>) -> String {
    let mut code = format!("match {value} {{\n");
    for (index, (pattern, body)) in arms.iter().enumerate() {
        let pattern = if index + 1 == arms.len() { "_" } else { pattern };
        let _ = writeln!(code, "    {pattern} => {},", body.replace('\n', "\n    "));
    }
    code + "}"
}

fn step(effect: &Effect) -> String {
    match effect {
        Effect::Reject => "rt::Step::REJECT".to_owned(),
        Effect::Look { next } => format!("rt::Step::look({next})"),
        Effect::Act { action: Action { before, after: None }, next } => {
            format!("rt::Step::write({}, {next})", text(before))
        }
        Effect::Act { action: Action { before, after: Some(after) }, next } => {
            format!("rt::Step::copy({}, {}, {next})", text(before), text(after))
        }
    }
}

fn step_by_table(sparse: &Sparse<'_>) -> String {
    let fields = [
        ("classes", classes(&sparse.classes)),
        ("states", records(&sparse.states)),
        ("arcs", records(&sparse.arcs)),
        ("actions", records(&sparse.actions)),
        ("text", text(sparse.text)),
    ];
    let function =
        "\nfn step(state: u32, symbol: u32) -> rt::Step<'static> {\n    rt::Steps::step(&SPARSE, state, symbol)\n}\n";
    function.to_owned() + &table("SPARSE", "Sparse", &fields)
}

fn dense(dense: &Dense<'_>) -> String {
    let fields = [
        ("height", number(dense.height.into())),
        ("columns", bytes(dense.columns)),
        ("trie", bytes(dense.trie)),
        ("cells", bytes(dense.cells)),
        ("words", bytes(dense.words)),
        ("actions", bytes(dense.actions)),
        ("text", text(dense.text)),
        ("direct", bytes(dense.direct)),
        ("direct_keys", number(dense.direct_keys.into())),
        ("direct_states", number(dense.direct_states.into())),
        ("labels", bytes(dense.labels)),
        ("endings", bytes(dense.endings)),
        ("quiet_actions", number(dense.quiet_actions.into())),
        ("backward_height", number(dense.backward_height.into())),
        ("backward", bytes(dense.backward)),
        ("shuffles", dense.shuffles.as_ref().map_or("rt::None".to_owned(), shuffles)),
        ("searched", number(dense.searched)),
        ("searches", format!("&[{}]", dense.searches.iter().map(search).collect::<Vec<_>>().join(", "))),
    ];
    table("DENSE", "Dense", &fields)
}

fn shuffles(Shuffles { planes, states, next, memory, slots, slot_count }: &Shuffles) -> String {
    let tables =
        |tables: &[[u8; 16]]| tables.iter().map(|table| format!("*{}", bytes(table))).collect::<Vec<_>>().join(", ");
    let tables = format!("planes: [{}], next: *{}, slots: [{}]", tables(planes), bytes(next), tables(slots));
    format!("rt::Some(rt::Shuffles {{ states: {states}, memory: {memory}, slot_count: {slot_count}, {tables} }})")
}

fn search(Search { state, skipped, filter }: &Search) -> String {
    let probe = |Probe { offset, buckets, ranges, range_count }: &Probe| {
        format!(
            "rt::Probe {{ offset: {offset}, buckets: *{}, ranges: *{}, range_count: {range_count} }}",
            bytes(buckets),
            bytes(ranges)
        )
    };
    let probes = filter.probes.iter().map(probe).collect::<Vec<_>>().join(", ");
    let filter = format!("rt::Filter {{ probes: [{probes}], count: {}, exact: {} }}", filter.count, filter.exact);
    format!("rt::Search {{ state: {}, skipped: rt::Skipped::{skipped:?}, filter: {filter} }}", number((*state).into()))
}

pub(super) fn classes(classes: &Classes<'_>) -> String {
    format!("rt::Classes {{ ascii: {}, runs: {} }}", records(&classes.ascii), records(&classes.runs))
}

pub(super) fn records<const N: usize>(records: &Records<'_, N>) -> String {
    format!(
        "rt::Records {{ widths: {:?}, count: {}, bytes: {} }}",
        records.widths,
        number(records.count.into()),
        bytes(records.bytes)
    )
}

pub(super) fn table(name: &str, kind: &str, fields: &[(&str, String)]) -> String {
    let mut code = format!("\nstatic {name}: rt::{kind}<'static> = rt::{kind} {{\n");
    for (field, value) in fields {
        let _ = writeln!(code, "    {field}: {value},");
    }
    code + "};\n"
}
