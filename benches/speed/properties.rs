//! Linear time on hostile input, the time to a first result, and the speed of `copy`.

use std::fmt::Write;
use std::hint::black_box;

use fst_replace::{Transducer, replace};
use once_cell::sync::Lazy;
use regex::Regex;

use crate::harness::{Harness, job, megabytes_per_second};
use crate::workloads::{ENTITIES, ESCAPE, FILTER, LITERAL, SQUEEZE, WORDS, from_lists, pairs};
use crate::{peers, shared};

pub fn hostile(harness: &mut Harness) -> String {
    let rules: [(&str, Transducer, &str); 4] = [
        ("`a+ b @-> x`", replace!("a+ b @-> x"), ""),
        (r"`a+ b \| a @-> x`", replace!("a+ b | a @-> x"), ""),
        ("`a a ->@ x`", replace!("a a ->@ x"), ""),
        ("negative filter, tag never closed", FILTER, "<A>"),
    ];
    let mut table = "| Rule on `aaa…` | 1 MB, ms | 10 MB, ms | Ratio |\n|---|--:|--:|--:|\n".to_owned();
    for (index, (name, rule, start)) in rules.into_iter().enumerate() {
        let [small, large] = [1, 10].map(|megabytes| start.to_owned() + &"a".repeat(megabytes * 1_000_000));
        // Turns of one length have the same chance of a quiet machine.
        let jobs = vec![
            job("1 MB ten times", || (0..10).for_each(|_| drop(black_box(rule.apply(&small))))),
            job("10 MB", || rule.apply(&large)),
        ];
        if let Some(&[small, large]) = harness.compare(&format!("hostile-{index}"), large.len(), jobs).as_deref() {
            let small = small / 10.0;
            writeln!(table, "| {name} | {:.2} | {:.2} | {:.1} |", small * 1e3, large * 1e3, large / small).unwrap();
        }
    }
    table
}

/// Each run gives a peer a new `Lazy`, as a new process would have.
pub fn first_result(harness: &mut Harness) -> String {
    let line = "if (a < b && c > d) print(\"acheivement\");";
    let typos = shared::data("typos-1000.tsv");
    let mut table =
        "| First result | fst-replace, µs | `Lazy<Regex>`, µs | `Lazy<AhoCorasick>`, µs |\n|---|--:|--:|--:|\n"
            .to_owned();
    for (name, rule, pairs) in
        [("escape", ESCAPE, ENTITIES.to_vec()), ("dictionary", from_lists(shared::DICTIONARY), pairs(&typos))]
    {
        let pattern = pairs.iter().map(|pair| pair.0).collect::<Vec<_>>().join("|");
        let replacements: Vec<&str> = pairs.iter().map(|pair| pair.1).collect();
        let by_regex = || {
            let regex = Lazy::new(|| Regex::new(&pattern).unwrap());
            regex
                .replace_all(line, |found: &regex::Captures<'_>| {
                    pairs.iter().find(|pair| pair.0 == &found[0]).unwrap().1
                })
                .into_owned()
        };
        let by_automaton = || Lazy::new(|| peers::automaton(&pairs)).replace_all(line, &replacements);
        assert_eq!([by_regex(), by_automaton()], [&*rule.apply(line); 2]);
        let jobs = vec![
            job("fst-replace", || rule.apply(black_box(line))),
            job("regex", by_regex),
            job("aho-corasick", by_automaton),
        ];
        if let Some(&[ours, regex, automaton]) =
            harness.compare(&format!("first-result-{name}"), line.len(), jobs).as_deref()
        {
            writeln!(table, "| {name} | {:.2} | {:.0} | {:.0} |", ours * 1e6, regex * 1e6, automaton * 1e6).unwrap();
        }
    }
    table
}

/// From a slice into a new `Vec`, which is the job that `apply` does.
pub fn copying(harness: &mut Harness) -> String {
    let text = shared::data("english.txt");
    let rules = [
        ("literal", LITERAL),
        ("escape", ESCAPE),
        ("squeeze", SQUEEZE),
        ("words", WORDS),
        ("tokenizer", from_lists(&shared::tokenizer(560))),
    ];
    let mut table = "| Rule | `apply`, MB/s | `copy`, MB/s | Share |\n|---|--:|--:|--:|\n".to_owned();
    for (name, rule) in rules {
        let copy = || {
            let mut output = Vec::with_capacity(text.len() + text.len() / 4);
            rule.copy(text.as_bytes(), &mut output).map(|_| output).unwrap()
        };
        assert_eq!(copy(), rule.apply(&text).as_bytes());
        let jobs = vec![job("apply", || rule.apply(&text)), job("copy", copy)];
        if let Some(&[apply, copy]) = harness.compare(&format!("copy-{name}"), text.len(), jobs).as_deref() {
            let [apply, copy] = [apply, copy].map(|seconds| megabytes_per_second(text.len(), seconds));
            writeln!(table, "| {name} | {apply:.0} | {copy:.0} | {:.0}% |", 100.0 * copy / apply).unwrap();
        }
    }
    table
}
