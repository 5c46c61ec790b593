//! Spells numbers below a million, and reads them back, with one rule file.
//!
//! `cargo run --example numbers -- 1996 "forty-two"`

use fst_replace::{Relation, relation};

static SPELL: Relation = relation!(file = "examples/rules/numbers.foma", name = "Spell");
static READ: Relation = relation!(file = "examples/rules/numbers.foma", name = "Read");

fn main() {
    let mut inputs: Vec<String> =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect();
    if inputs.is_empty() {
        inputs = ["1996", "forty-two thousand seven"].map(String::from).into();
    }
    for input in inputs {
        let outputs: Vec<String> = SPELL.outputs(&input).chain(READ.outputs(&input)).collect();
        println!(
            "{input}: {}",
            if outputs.is_empty() { "not a number below a million".to_owned() } else { outputs.join("; ") }
        );
    }
}
