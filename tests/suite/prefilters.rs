//! A prefilter, a Bloom filter or a cache must pass all that matters.

use std::cell::Cell;
use std::collections::BTreeMap;

use fst_core::__Cuts as Cuts;
use fst_replace::__private::FastPath;

use crate::naive::language::Language;
use crate::naive::random::Choices;
use crate::naive::rule::{Arrow, Rule, RuleSet};
use crate::naive::scan;
use crate::stages::cut;
use crate::streaming::copied;
use crate::support::{by_every_path, by_path, compile, property, transducer};

/// A generator that does not run dry.
fn numbers(choices: &mut Choices<'_>) -> impl FnMut(usize) -> usize + use<> {
    let mut state = (choices.below(256) << 8 | choices.below(256)) as u64;
    move |bound| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    }
}

#[test]
fn a_list_of_whole_words_misses_none() {
    let has_run = Cell::new(false);
    property(8, |choices| {
        let mut below = numbers(choices);
        let mut word = || {
            let length = [1 + below(5), 6 + below(5), 30 + below(6)][below(12).saturating_sub(9)];
            let letters = ["abcd", "abcdabcdabcdabcdékx"][below(2)].chars().collect::<Vec<_>>();
            (0..length).map(|_| letters[below(letters.len())]).collect::<String>()
        };
        let words: Vec<String> = (0..200).map(|_| word()).collect();
        let pairs: BTreeMap<_, _> = words[..100].iter().map(|key| (key.clone(), key.to_uppercase())).collect();
        let edge = ['k', 'x', '東'].into_iter().map(Language::one).fold(Language::Edge, Language::or);
        let left = [Language::Empty, edge.clone()][choices.below(2)].clone();
        let arrow = Arrow::Directed { from_left: choices.below(3) > 0, longest: choices.below(3) > 0 };
        let set = RuleSet::of(arrow, Rule { contexts: vec![(left, edge)], ..Rule::table(pairs) });
        let text: String =
            (0..600).flat_map(|_| [&*words[below(200)], ["k", "k", "x", "東", "é", ""][below(6)]]).collect();
        let rule = set.to_string();
        let (output, ran) = by_every_path(&rule, &cut(&compile(&rule), Cuts::Matchers), &text);
        assert!(output == scan::apply(&[set], &text), "{rule}");
        has_run.set(has_run.get() || ran.contains(&FastPath::Bloom));
    });
    assert!(has_run.get());
}

#[test]
fn a_long_list_misses_none_by_how_they_start() {
    let has_run = Cell::new(false);
    property(12, |choices| {
        let mut below = numbers(choices);
        let letters: Vec<char> = ["abcdk", "абвгa", "東京都𐐀éa"][choices.below(3)].chars().collect();
        let shortest = 1 + choices.below(5);
        let mut word =
            || (0..shortest + below(4) * below(6)).map(|_| letters[below(letters.len())]).collect::<String>();
        let words: Vec<String> = (0..400).map(|_| word()).collect();
        let pairs: BTreeMap<_, _> = words[..200].iter().map(|key| (key.clone(), key.chars().rev().collect())).collect();
        let arrow = Arrow::Directed { from_left: choices.below(3) > 0, longest: choices.below(3) > 0 };
        let set = RuleSet::of(arrow, Rule::table(pairs));
        let text: String = (0..400).flat_map(|_| [&*words[below(400)], [" ", "", "x"][below(3)]]).collect();
        let rule = set.to_string();
        let (output, ran) = by_every_path(&rule, &cut(&compile(&rule), Cuts::Matchers), &text);
        assert!(output == scan::apply(&[set], &text), "{rule}");
        has_run.set(has_run.get() || ran.contains(&FastPath::Bloom));
    });
    assert!(has_run.get());
}

#[test]
fn a_remembered_match_is_not_taken_for_one_that_starts_alike() {
    let rules = [
        r#""&" [a..c | é]+ ";" @-> x, "&" a @-> y, "&" 0..9^{1,20} @-> "<" ... ">""#,
        r#""&" [a..c | é]* ";" @> 0, "&" "\u{0}"+ b @> z"#,
    ];
    let pieces = [
        "&a;",
        "&a",
        "&ab;",
        "&abc",
        "&abcé;",
        "&abca;",
        "&",
        "&1",
        "&123456789012345",
        "6",
        "&\0",
        "\0",
        "b",
        ";",
        "    ",
    ];
    agree_on_texts_of(FastPath::Cache, &rules, &pieces);
}

#[test]
fn a_search_for_whole_patterns_misses_none() {
    let rules = [
        r#"0..9 [(" " | "-") 0..9]^{4,6} @-> c, 0..9^{1,3} ["." 0..9^{1,3}]^2 @-> i || [.#. | \[a..z | 0..9]] _"#,
        r#"0..9^3 [é | "-"] 0..9 ->@ n, [a..c | "."]+ "@" a..c ->@ e"#,
        r#"[a..c | 0..9 | "."]+ "@" a..c @-> e ,, 0..9^3 ("-" 0..9^2) @-> n || " " _ \[0..9]"#,
    ];
    agree_on_texts_of(
        FastPath::BitParallel,
        &rules,
        &["1", "23", "456", "7890", " ", " ", "-", ".", "a", "@", "é", "        x       "],
    );
}

#[test]
fn the_way_back_from_a_hit_is_long_enough() {
    let rules = [
        r#"[a..c | é]^{1,5} "@" a..c @-> e"#,
        r#"[a..c | 𐐀]^{2,3} "@" ->@ e, a..c^{1,4} {==} ->@ q"#,
        r#"a..c+ (" ") "=" @-> q, [a | é]^4 "@" @-> e"#,
    ];
    let long = "ab ".repeat(110);
    agree_on_texts_of(
        FastPath::Batch,
        &rules,
        &["a", "bc", "abcab", "é", "éé", "𐐀", "𐐀𐐀", "@", "=", " ", "aé", &long[..30]],
    );
    agree_on_texts_of(FastPath::Skipping, &rules[2..], &[&["a", "=", &long][..], &[""; 80]].concat());
}

#[test]
fn a_text_full_of_vain_hits_loses_no_match() {
    let rules = [
        r#"[a..c | é]+ "@" a..c+ "." a..c^2 @-> "<" ... ">""#,
        r#"a..c+ "@" a..c+ "." @> e || [.#. | " "] _ \a"#,
        r#"a..c^{1,5} "@" 𐐀 @-> e, a..c+ "@" a "." @-> f"#,
    ];
    let vain = ["a@b@", "@é", "c@ca ", "ab@\n", "b@@a"].repeat(30);
    agree_on_texts_of(FastPath::Unanchored, &rules, &[&vain[..], &[".", ".ab", "@𐐀", " a@a.b"]].concat());
}

/// Compares each rule as a DFA search with the same as a transducer. `path` must run for some.
fn agree_on_texts_of(path: FastPath, rules: &[&str], pieces: &[&str]) {
    let has_run = Cell::new(false);
    for rule in rules {
        let [search, whole] = [Cuts::Matchers, Cuts::Nowhere].map(|cuts| cut(&compile(rule), cuts));
        let streaming = cut(&compile(rule), Cuts::Matchers).__leak();
        property(10, |choices| {
            let mut below = numbers(choices);
            let text: String = (0..below(1500)).map(|_| pieces[below(pieces.len())]).collect();
            let (output, ran) = by_every_path(rule, &search, &text);
            has_run.set(has_run.get() || ran.contains(&path));
            assert!(output == whole.apply(&text), "{rule} on {text:?}");
            assert!(copied(&streaming, text.as_bytes(), 1 + below(2000)).0 == whole.apply(&text), "{rule} on {text:?}");
        });
    }
    assert!(has_run.get(), "{path:?} did not run");
}

#[test]
fn a_line_has_its_changes_found_at_each_place() {
    let tables: [&[(&str, &str)]; 4] = [
        &[("&", "&amp;"), ("é", "e")],
        &[("qz", "ü")],
        &[("color", "colour"), ("gray", "grey"), ("honor", "honour")],
        &[("aaaaaaaaaaaaaQaa", "a long text")],
    ];
    for table in tables {
        let rules: Vec<String> = table.iter().map(|(from, to)| format!("{{{from}}} @-> {{{to}}}")).collect();
        let rule = transducer(&rules.join(", "));
        let is_map = table.iter().all(|(from, _)| from.chars().count() == 1);
        let long_path = if is_map { FastPath::Map } else { FastPath::Skipping };
        for (length, &(from, to)) in (0..100).flat_map(|length| table.iter().map(move |pair| (length, pair))) {
            for place in 0..=length {
                let text = format!("{}{from}{}", "-".repeat(place), ["-", "я"][place % 2].repeat(length - place));
                for (off, path) in [(&[][..], FastPath::Short), (&[FastPath::Short], long_path)] {
                    let (output, ran) = FastPath::without(off, || rule.apply(&text));
                    assert_eq!(output, text.replace(from, to));
                    assert!(ran.contains(&path), "{path:?} on {text:?}");
                }
            }
        }
    }
}

#[test]
fn a_search_for_what_lies_inside_a_match_finds_its_start() {
    let rules = [
        "a..c+ {xy} @-> %< ... %>",
        r#"a..c+ "@" a..c+ @-> e ,, 0..9^{1,3} ["." 0..9^{1,3}]^2 @-> i, 0..9^6 @-> n || [.#. | " "] _ [.#. | " "]"#,
        r#"[a..c | é]+ "@" ->@ x"#,
        r#"[a..c | 0..9]+ "@" @-> e, 0..9^4 @-> n"#,
        r#"[a..c | é]+ "@" a @-> e, c [a | é]+ "@" @-> f"#,
        r#"a..c+ "@" a..c @> e || c _"#,
        r#"[a b]+ c "@" @-> e, [a..c | é]+ {xy} @-> f"#,
    ];
    let pieces = ["ab", "c", "xy", "x", "@", "é", " ", " ", "1", "23", "456", ".", "1.2.3", "               "];
    agree_on_texts_of(FastPath::Skipping, &rules, &pieces);
}

#[test]
fn a_map_follows_a_text_from_script_to_script() {
    let scripts = ["привет мир", "ПРИВЕТ", "Ёж и Їжак", "αβγδ ΑΒΓ", "plain Text", "ŉİǰ", "東京 𐐀", "ѿҀӿԀ"];
    let upper = transducer("@upper");
    property(40, |choices| {
        let text: String = (0..40).map(|_| scripts[choices.below(scripts.len())].repeat(choices.below(12))).collect();
        assert!(by_path(FastPath::Map, "@upper", &upper, &text) == text.to_uppercase(), "{text:?}");
    });
}
