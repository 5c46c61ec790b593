//! The time to a first result, and the speed of `copy`.

use std::hint::black_box;

use aho_corasick::AhoCorasickKind;
use regex::Regex;

use crate::shared::data::{Built, SPEED, pairs};
use crate::shared::options::chosen;
use crate::shared::peers::automaton;
use crate::shared::race::{Table, megabytes_per_second, race, runner};
use crate::shared::rules::{DICTIONARY, tokenizer};
use crate::workloads::{ENTITIES, ESCAPE, LITERAL, SQUEEZE, WORDS};

/// A peer builds its automaton in each run, as a `Lazy` does in a new process.
pub fn first_result() {
    let line = "if (a < b && c > d) print(\"acheivement\");";
    let typos = SPEED.read("typos-1000.tsv");
    let mut table = Table::new(
        "| First result | fst-replace, µs | `Lazy<Regex>`, µs | `Lazy<AhoCorasick>`, µs |\n|---|--:|--:|--:|",
    );
    let rows: [(_, fn() -> Built, _); 2] =
        [("escape", || Ok(ESCAPE), ENTITIES.to_vec()), ("dictionary", || SPEED.compile(DICTIONARY), pairs(&typos))];
    for (name, rule, pairs) in rows.into_iter().filter(|row| chosen(&format!("first-result-{}", row.0))) {
        let rule = rule().unwrap();
        let pattern = pairs.iter().map(|pair| pair.0).collect::<Vec<_>>().join("|");
        let replacements: Vec<&str> = pairs.iter().map(|pair| pair.1).collect();
        let look_up = |found: &regex::Captures<'_>| pairs.iter().find(|pair| pair.0 == &found[0]).unwrap().1;
        let by_regex = || Regex::new(&pattern).unwrap().replace_all(line, look_up).into_owned();
        let by_automaton = || automaton(&pairs, AhoCorasickKind::DFA).replace_all(line, &replacements);
        assert_eq!([by_regex(), by_automaton()], [&*rule.apply(line); 2]);
        let seconds = race(&mut [runner(|| rule.apply(black_box(line))), runner(by_regex), runner(by_automaton)]);
        table.row(format_args!("{name} | {:.2} | {:.0} | {:.0}", seconds[0] * 1e6, seconds[1] * 1e6, seconds[2] * 1e6));
    }
}

/// Both write to a buffer that they keep. A new one may or may not come with page faults, which would decide the result.
pub fn copying() {
    let text = SPEED.read("english.txt");
    let rows: [(_, fn() -> Built); 5] = [
        ("literal", || Ok(LITERAL)),
        ("escape", || Ok(ESCAPE)),
        ("squeeze", || Ok(SQUEEZE)),
        ("words", || Ok(WORDS)),
        ("tokenizer", || SPEED.compile(&tokenizer(560))),
    ];
    let mut table = Table::new("| Rule | `apply_into`, MB/s | `copy`, MB/s | Share |\n|---|--:|--:|--:|");
    for (name, rule) in rows.into_iter().filter(|row| chosen(&format!("copy-{}", row.0))) {
        let rule = rule().unwrap();
        let (mut applied, mut copied) = (String::new(), Vec::new());
        let apply = || {
            applied.clear();
            rule.apply_into(&text, &mut applied);
        };
        let copy = || {
            copied.clear();
            rule.copy(text.as_bytes(), &mut copied).unwrap()
        };
        let seconds = race(&mut [runner(apply), runner(copy)]);
        assert!(copied == applied.as_bytes() && applied == rule.apply(&text), "copy-{name} is wrong");
        let [apply, copy] = [seconds[0], seconds[1]].map(|seconds| megabytes_per_second(text.len(), seconds));
        table.row(format_args!("{name} | {apply:.0} | {copy:.0} | {:.0}%", 100.0 * copy / apply));
    }
}
