//! Each operator and notation that the rows of `tests/cases` do not reach, and the laws of the algebra.

use crate::naive::notation;
use crate::naive::random::{Choices, Kind};
use crate::support::{compile, outputs, property};

/// A rule, an input, and its outputs between spaces. `ε` is the empty output.
const CASES: &[(&str, &str, &str)] = &[
    ("a^2", "aa", "aa"),
    ("a^>2", "aa", ""),
    ("a^>2", "aaaa", "aaaa"),
    ("a^<0", "", ""),
    ("a^{0, 2}", "", "ε"),
    ("a*:b", "aa", "b"),
    ("a:b^2", "aa", "bb"),
    ("~a*", "aa", ""),
    ("\\a:b", "c", "b"),
    ("[a:b].1 [a:b].2", "ab", "ab"),
    ("$.[a a]", "aaa", ""),
    ("$.[a | a b]", "ab", ""),
    ("$.[a:b]", "cac", "cbc"),
    ("$?[a*]", "b", ""),
    ("[a b] ./. x", "axxb", "axxb"),
    ("[a b] ./. x", "abx", ""),
    ("a < b", "acb", "acb"),
    ("a < b", "aba", ""),
    ("a > b", "ba", "ba"),
    ("[a b] <> c", "acb", "acb"),
    ("[a b] <> c", "bca", ""),
    ("[?:? - ?] .o. a | b", "a", "b"),
    ("[?:? - ?] .o. [?:? - ?] .o. a | b", "a", "a b"),
    ("[a:b | a:c] & [a:c | b]", "a", "c"),
    ("[a | a b] \\\\\\ {abc}", "bc", "bc"),
    ("[a | a b] \\\\\\ {abc}", "abc", ""),
    ("{abc} /// c", "ab", "ab"),
    ("{abcd} /\\/ {bd}", "ac", "ac"),
    ("{abcd} /\\/ {db}", "ac", ""),
    ("_notid(a -> b)", "cac", "cac"),
    ("_notid(a -> b)", "cbc", ""),
    ("_notid([a:0 | b:0] 0:a)", "a", ""),
    ("_notid([a:0 | b:0] 0:a)", "b", "b"),
    ("_notid(a -> 0)", "aab", "aab"),
    ("_isidentity(a:0 b:a 0:b)", "", "ε"),
    ("_isidentity(a:0 b:a)", "", ""),
    ("_isfunctional(a:b | a:0 0:b | c:b)", "", "ε"),
    ("_isfunctional(a (->) b)", "", ""),
    ("_isunambiguous(a:b | a:0 0:b)", "", ""),
    ("_isunambiguous(a -> b)", "", "ε"),
    ("_ambdom(a:b | a:c | d:e)", "a", "a"),
    ("_ambdom(a:b | a:c | d:e)", "d", ""),
    ("_ambdom(a | a b -> c)", "ab", "ab"),
    ("_ambdom(a | a b -> c)", "ac", ""),
    ("_ambpart(a:b | a:c | d:e)", "a", "b c"),
    ("_unambpart(a:b | a:c | d:e)", "d", "e"),
    ("_unambpart(a:b | a:c | d:e)", "a", ""),
    ("_lm(k:ts ch) .o. s -> z, h -> 0", "kch", "tzc"),
    ("_allfinal({abc})", "ab", "ab"),
    ("_flatten(a:b [c | d] e:0, %-)", "abdde-", "abdde-"),
    ("_flatten(a:b [c | d] e:0, %-)", "abcde-", ""),
    ("_marktail(a b c | a, 0:x)", "ab", "axb"),
    ("_addloop(a b, x)", "xaxbx", "xaxbx"),
    ("_addfinalloop(a b, x)", "abxx", "abxx"),
    ("_addnonfinalloop(a b, x)", "axbx", ""),
    (r#"["@P.F.X@" a | b] ["@R.F.X@" c].f"#, "ac", ""),
    (r#"[[@P.F.X@ a | b] @R.F.X@ c].f"#, "ac", "ac"),
    ("x <-@ a^{1,2}", "x", "a aa x"),
    ("a -> b, c <- d", "ac", "bc bd"),
    ("a -> b, c <- d", "d", ""),
    ("[a ∨ b] ∧ [a ≺ b]", "a", "a"),
    (r#"".#." -> x"#, "a.#.", "ax"),
    ("@anycase({ſk})", "SK", "SK"),
    ("@anycase(cat)", "CaT", "CaT"),
    ("@anycase({cat}:{Cut})", "CAT", "Cut"),
    ("@keepcase(a:{the})", "A", "The"),
    ("@keepcase({ßa}:{ab})", "SSA", "AB"),
    ("@keepcase({ßa}:{ab})", "Ssa", "Ab"),
    ("@keepcase(0:a b c)", "Bc", "Abc"),
    ("@keepcase({us}:{we} | {US}:{USA})", "US", "USA"),
    ("@keepcase(a..c+ x:y)", "BACX", "BACY"),
    ("@keepcase(a..c+ x:y)", "BAcx", ""),
    ("@upper.i", "K", "K k"),
    ("a <- b", "a", "a b"),
    ("a <- b", "b", ""),
    ("a (<-) b", "b", "b"),
    ("a <- b || c _", "ca", "ca cb"),
    ("x <- [..] || a _", "ax", "a"),
    ("a <-> b", "ac", "bc"),
    ("a <-> b", "b", ""),
    ("a a (@->) x", "aaaa", "aaaa xaa xx"),
    ("a+ (@>) x", "aa", "aa xa xx"),
    ("a a (->@) x", "aaa", "aaa ax"),
    ("[. a* .] -> x", "aa", "xxx xxxxx"),
    ("[..] -> x, a b -> y", "ab", "xaxbx xyx"),
    ("a @-> b \\\\ _ b", "aab", "bbb"),
    ("a:b c @-> || _ d", "acdac", "bcdac"),
    ("a:b -> %< ... %>", "a", "<b>"),
    ("a -> ... b", "a", "ab"),
    ("a => .#. _ , _ .#.", "aba", "aba"),
    ("a => .#. _ , _ .#.", "bab", ""),
    ("`[[a b -> c], a, x]", "xb-ab", "c-ab"),
    ("`[a:b, b, x y]", "a", "x y"),
    ("`[a b | c, a, 0]", "b", "b"),
    ("`[a | b, a, ]", "a", ""),
    ("[a × b] ∘ [b ∪ c] ∩ ¬∅", "a", "b"),
    ("Σ ε [a:b]⁻¹", "éb", "éa"),
    ("α..ε @-> x", "βζ", "xζ"),
    ("\\P{Greek}+ @-> x", "aβ1", "xβx"),
    ("\\p{Zl} -> n", "\u{2028}", "n"),
    ("define Twice(X) X X; Twice(a | b) @-> x", "abb", "xb"),
    ("define V a; define F(X) X V; define V e; F(b) -> x", "babe", "xbe"),
    ("define F(X) X Late; define Late a; F(b) -> x", "ba", "x"),
    ("define A a; \"A\" -> x, {A}^2 -> y, %A -> z", "aA", "zx"),
    ("a(b) @-> x", "aab", "xx"),
    ("a'=1 -> x", "a'=1", "x"),
    ("a=>b _", "ba", "ba"),
    ("{a #%} -> x ! a comment", "a #%", "x"),
    ("[ab | cd] .o. ab -> x", "cd", "cd"),
    ("[ab | cd]:[ab | cd] - ?", "ab", "cd"),
    ("[ab -> c].i", "c", "ab c"),
    ("a:{bc} | a:bc", "a", "bc"),
];

#[test]
fn each_case_gives_its_outputs() {
    for &(rule, input, expected) in CASES {
        let expected: Vec<String> = expected.split_whitespace().map(|output| output.replace('ε', "")).collect();
        assert_eq!(outputs(rule, input), expected, "{rule} on {input:?}");
    }
}

#[test]
fn a_function_with_many_paths_is_accepted() {
    for rule in [
        "[a:x 0:y | a:0 0:x 0:y | \\a]*",
        "a+ -> ... , b -> b",
        "[a:0 a | a a:0]* (a) (\\a ?*)",
        "a:{bc} ?* | a:bc ?* | ~[a ?*]",
    ] {
        assert!(compile(rule).report().unwrap().is_function() && compile(rule).transducer().is_ok(), "{rule}");
    }
}

/// Languages are the same if their difference is empty both ways, which the report tells for all inputs.
fn same_language(a: &str, b: &str) {
    let report = compile(&format!("~[[[{a}] - [{b}]] | [[{b}] - [{a}]]]")).report().unwrap();
    assert!(report.is_total(), "{a} and {b} differ:\n{report}");
}

fn same_relation(a: &str, b: &str, choices: &mut Choices<'_>) {
    let [first, second] = [a, b].map(|rule| compile(rule).relation().unwrap());
    for input in (0..15).map(|_| choices.input(5)) {
        assert!(
            first.outputs(&input).take(200).eq(second.outputs(&input).take(200)),
            "{a} and {b} differ on {input:?}"
        );
    }
}

#[test]
fn de_morgan() {
    property(100, |choices| {
        let (a, b) = (choices.language(3), choices.language(3));
        same_language(&format!("~[{a} | {b}]"), &format!("~{a} & ~{b}"));
        same_language(&format!("~[{a} & {b}]"), &format!("~{a} | ~{b}"));
    });
}

#[test]
fn inverse_and_reverse_undo_themselves() {
    property(60, |choices| {
        let rule = notation(&choices.cascade(Kind::Any, 1));
        same_relation(&rule, &format!("[{rule}].i.i"), choices);
        same_relation(&rule, &format!("[{rule}].r.r"), choices);
    });
}

#[test]
fn composition_is_associative() {
    property(60, |choices| {
        let [a, b, c] = [Kind::Function, Kind::Any, Kind::Function].map(|kind| choices.rule_set(kind));
        same_relation(&format!("[{a} .o. {b}] .o. {c}"), &format!("{a} .o. [{b} .o. {c}]"), choices);
    });
}
