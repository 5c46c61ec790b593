//! The short path, at every length around its limits.

use std::collections::BTreeMap;

use fst_replace::__private::FastPath;

use crate::naive::language::Language;
use crate::naive::random::{Choices, Kind};
use crate::naive::rule::{Arrow, Rule, RuleSet};
use crate::naive::{notation, scan};
use crate::support::{compile, property, transducer};

/// The edges of loads, vectors, blocks and the short path itself.
fn lengths() -> impl Iterator<Item = usize> {
    (0..=36).chain(44..=52).chain(58..=70).chain(76..=82).chain(124..=131).chain(190..=194).chain(509..=514)
}

/// Exactly `length` bytes of `pieces`, filled up with `-`.
fn text_of(length: usize, pieces: &[&str], choices: &mut Choices<'_>) -> String {
    let (mut text, mut state) = (String::new(), choices.below(256) + 256 * length);
    while text.len() < length {
        state = state.wrapping_mul(1_103_515_245).wrapping_add(12_345) % (1 << 31);
        let piece = pieces[(state >> 12) % pieces.len()];
        text += if text.len() + piece.len() <= length { piece } else { "-" };
    }
    text
}

/// Checks each call against `expected`, with vectors and without. Tells whether the short path gave the output.
fn check(name: &str, rule: &fst_replace::Transducer, input: &str, expected: &str) -> bool {
    let calls = || {
        let (output, mut appended) = (rule.apply(input), String::from("é"));
        assert_eq!(output, expected, "{name} on {input:?}");
        assert_eq!(matches!(output, std::borrow::Cow::Borrowed(_)), input == expected, "{name} on {input:?}");
        rule.apply_into(input, &mut appended);
        assert_eq!(appended.strip_prefix('é'), Some(expected), "{name} on {input:?}");
        assert_eq!(rule.apply_to_slice(input, &mut vec![0; expected.len()]), Ok(expected), "{name} on {input:?}");
    };
    FastPath::without(&[FastPath::Vectors], calls);
    FastPath::without(&[], calls).1.contains(&FastPath::Short)
}

#[test]
fn random_cascades_agree_with_the_naive_rewriter() {
    let short_runs = std::cell::Cell::new(0);
    property(24, |choices| {
        let cascade = choices.cascade(Kind::Function, 3);
        let (name, pieces) = (notation(&cascade), [choices.input(6), choices.input(3), "a".into(), "-".into()]);
        let rule = transducer(&name).__leak();
        for length in lengths().step_by(1 + choices.below(3)) {
            let input = text_of(length, &pieces.each_ref().map(String::as_str), choices);
            short_runs.set(short_runs.get() + usize::from(check(&name, &rule, &input, &scan::apply(&cascade, &input))));
        }
    });
    assert!(short_runs.get() > 600, "the short path took only {} inputs", short_runs.get());
}

#[test]
fn each_kind_of_stage_takes_all_short_inputs() {
    let rules = [
        (r#""&" -> {&amp;}, "<" -> {&less-than;}, "-" -> 0, a -> A, b -> B"#, "vectors mark"),
        (r#"é -> {e'}, 東 -> {<the east>}, 😀 -> ... "!", Ж -> 0, a -> A, b -> B"#, "vectors mark"),
        ("@upper", "vectors mark"),
        (r#"{&é} @-> x, "&" "<" @-> {(a long text)}"#, "from one hit of a prefilter"),
        (
            r#"define Plain \["&" | 東]*; regex Plain | 0:"'" [~Plain .o. "&" -> "&" "&"] 0:"'";"#,
            "from one hit of a prefilter",
        ),
        (r#"\[a..z]+ @-> "_" .o. "_" -> 0 || .#. _ , _ .#."#, "by shifts"),
        ("? -> x || _ [? ? ?]* .#.", "a step for each character"),
        (r#""&" a..z^{1,3} @-> "[" ... "]" || [.#. | \a..z] _ \a..z"#, "from one hit of the prefilter"),
        (r#"[{&a} | {a&a} | {&<}] ->@ x || \b _ ?^30"#, "from one hit of the prefilter"),
        (r#"@lower .o. @decompose .o. \p{Mn} -> 0 .o. \[a..z]+ @-> "-""#, "stage 2"),
        ("@nfd", "by segments"),
        (r#"@regex"(\w+)&(\w*)" @-> @template"$2<$1>""#, "from mark to mark"),
    ];
    for (name, path) in rules {
        let explanation = compile(name).explain();
        assert!(explanation.contains(path), "{name}\n{explanation}");
        let rule = transducer(name).__leak();
        property(2, |choices| {
            for pieces in
                [&["a", "b", "word", " "][..], &["abc", "&", "<", "a", "------", "é", "Жук", "東", "😀", "Σ", "\0"]]
            {
                for length in lengths() {
                    let input = text_of(length, pieces, choices);
                    let expected = FastPath::without(&FastPath::ALL, || rule.apply(&input)).0;
                    let is_short = check(name, &rule, &input, &expected);
                    // A cascade's text may grow past the limit on its way, and a step for each character has a lower one.
                    assert!(is_short || length > 128, "{name} on {input:?}");
                    assert!(!is_short || length <= 512, "{name} on {input:?}");
                    assert!(is_short || length > 512 || !path.contains("from one hit of a"), "{name} on {input:?}");
                }
            }
        });
    }
}

#[test]
fn an_output_that_outgrows_the_buffer_is_whole() {
    for (rule, from, to) in [("a -> x^9", "a", "x".repeat(9)), ("{ab} @-> é^20", "ab", "é".repeat(20))] {
        let leaked = transducer(rule).__leak();
        for count in 0..=200 {
            check(rule, &leaked, &from.repeat(count), &to.repeat(count));
        }
    }
}

#[test]
fn a_table_of_whole_inputs_is_a_perfect_hash() {
    property(12, |choices| {
        let count = [1, 3, 80, 600][choices.below(4)];
        let key =
            |index: usize, choices: &mut Choices<'_>| text_of(1 + index * 7 % 41, &["a", "b", "é", "aaaa"], choices);
        let pairs: BTreeMap<_, _> = (0..count).map(|index| (key(index, choices), format!("<{index}>"))).collect();
        let table = Rule { contexts: vec![(Language::Edge, Language::Edge)], ..Rule::table(pairs.clone()) };
        let set = RuleSet::of(Arrow::Directed { from_left: true, longest: true }, table).to_string();
        for (name, prefix) in [(set.clone(), ""), (format!(r#""!" -> 0 .o. {set}"#), "!")] {
            let is_hashed = compile(&name).explain().contains("a perfect hash");
            assert!(is_hashed || !prefix.is_empty(), "{name}");
            let rule = transducer(&name).__leak();
            for key in pairs.keys() {
                let near = [
                    key.clone(),
                    format!("{key}a"),
                    key.replacen('a', "b", 1),
                    key.chars().skip(1).collect(),
                    key.repeat(9),
                ];
                for input in near {
                    check(&name, &rule, &format!("{prefix}{input}"), pairs.get(&input).unwrap_or(&input));
                }
            }
        }
    });
}
