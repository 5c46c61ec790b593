//! Every row of `tests/cases`, through the compiler as a library.

use fst_core::ErrorKind;
use serde_json::Value;

use crate::support::{by_every_method, compile};

pub struct Row {
    pub id: String,
    pub rule: String,
    pub cases: Vec<(String, Vec<String>)>,
    pub function: Option<bool>,
}

pub fn rows(file: &str) -> Vec<Row> {
    let text = std::fs::read_to_string(format!("{}/cases/{file}.jsonl", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let row = |line| {
        let row: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| row[key].as_str().unwrap().to_owned();
        Row {
            id: text("id"),
            rule: text("rule"),
            cases: serde_json::from_value(row["cases"].clone()).unwrap(),
            function: row["function"].as_bool(),
        }
    };
    text.lines().map(row).collect()
}

fn check(file: &str, count: usize) {
    let rows = rows(file);
    assert_eq!(rows.len(), count);
    for Row { id, rule: text, cases, function } in rows {
        let rule = compile(&text);
        let relation = rule.relation().unwrap_or_else(|error| panic!("{id}: {error}"));
        for (input, expected) in &cases {
            assert_eq!(&relation.outputs(input).collect::<Vec<_>>(), expected, "{id}: {text} on {input:?}");
        }
        match rule.transducer() {
            Ok(transducer) => {
                assert_ne!(function, Some(false), "{id} is no function: {text}");
                for (input, expected) in &cases {
                    assert_eq!([by_every_method(&text, &transducer, input)], expected[..], "{id}: {text} on {input:?}");
                }
                let all: String = cases.iter().map(|(input, _)| format!("{input} ")).collect();
                by_every_method(&text, &transducer, &all.repeat(1 + 2500 / all.len()));
            }
            Err(error) => assert!(function != Some(true) && error.kind() == ErrorKind::NotAFunction, "{id}: {error}"),
        }
    }
}

#[test]
fn paper() {
    check("paper", 18);
}

#[test]
fn conventions() {
    check("conventions", 22);
}

#[test]
fn reported() {
    check("reported", 18);
}

#[test]
fn generated() {
    check("generated", 600);
}
