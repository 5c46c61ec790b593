//! Analyses and generates German verb forms, with one lexicon and its spelling rules.
//!
//! `cargo run --example verbs -- gearbeitet reisen+Pres+2+Sg`

use fst_replace::{Relation, relation};

static GENERATE: Relation = relation!(file = "examples/rules/verbs.foma");
static ANALYSE: Relation = relation!(file = "examples/rules/verbs.foma", up = true);

fn main() {
    let mut inputs: Vec<String> =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect();
    if inputs.is_empty() {
        inputs = ["gearbeitet", "verkauft", "reden+Past+2+Sg"].map(String::from).into();
    }
    for input in inputs {
        let outputs: Vec<String> = ANALYSE.outputs(&input).chain(GENERATE.outputs(&input)).collect();
        println!("{input}: {}", if outputs.is_empty() { "not in the lexicon".to_owned() } else { outputs.join("; ") });
    }
}
