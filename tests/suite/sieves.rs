//! The tests that spare a method work must pass all that matters.

use std::collections::BTreeMap;

use fst_core::__Cuts as Cuts;

use crate::naive::language::Language;
use crate::naive::random::Choices;
use crate::naive::rule::{Arrow, Rule, RuleSet};
use crate::naive::scan;
use crate::stages::cut;
use crate::support::{by_every_method, compile, property, transducer};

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
        assert!(
            by_every_method(&rule, &cut(&compile(&rule), Cuts::Matchers), &text) == scan::apply(&[set], &text),
            "{rule}"
        );
    });
}

#[test]
fn a_search_for_what_lies_inside_a_match_finds_its_start() {
    let rules = [
        "a..c+ {xy} @-> %< ... %>",
        r#"a..c+ "@" a..c+ @-> e ,, 0..9^{1,3} ["." 0..9^{1,3}]^2 @-> i, 0..9^6 @-> n || [.#. | " "] _ [.#. | " "]"#,
        r#"[a..c | é]+ "@" ->@ x"#,
        r#"[a..c | 0..9]+ "@" @-> e, 0..9^4 @-> n"#,
    ];
    let pieces = ["ab", "c", "xy", "x", "@", "é", " ", " ", "1", "23", "456", ".", "1.2.3", "               "];
    for rule in rules {
        let [matcher, machine] = [Cuts::Matchers, Cuts::Nowhere].map(|cuts| cut(&compile(rule), cuts));
        property(10, |choices| {
            let mut below = numbers(choices);
            let text: String = (0..below(1500)).map(|_| pieces[below(pieces.len())]).collect();
            assert!(by_every_method(rule, &matcher, &text) == machine.apply(&text), "{rule} on {text:?}");
        });
    }
}

#[test]
fn a_map_follows_a_text_from_script_to_script() {
    let scripts = ["привет мир", "ПРИВЕТ", "Ёж и Їжак", "αβγδ ΑΒΓ", "plain Text", "ŉİǰ", "東京 𐐀", "ѿҀӿԀ"];
    let upper = transducer("@upper");
    property(40, |choices| {
        let text: String = (0..40).map(|_| scripts[choices.below(scripts.len())].repeat(choices.below(12))).collect();
        assert!(by_every_method("@upper", &upper, &text) == text.to_uppercase(), "{text:?}");
    });
}
