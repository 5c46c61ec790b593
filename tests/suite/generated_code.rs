//! What the compiler writes: Rust code and diagrams.

use crate::support::{compile, transducer};

/// The byte strings are cut short, since they mean nothing to a reader.
#[test]
fn a_small_rule_becomes_a_match() {
    let code = transducer("a b | b | b a | a b a @-> x").to_rust("::fst_replace");
    let shorten = |line: &str| line.split_once("b\"").map_or(line.to_owned(), |(start, _)| format!("{start}b\"…"));
    insta::assert_snapshot!(code.lines().map(shorten).collect::<Vec<_>>().join("\n"));
}

#[test]
fn the_code_is_always_the_same_and_has_no_unsafe_or_allow() {
    for rule in [r"\p{L}+ @-> ... x", "cat | dog | {bird} @-> pet || _ ?* s", "a (->) b | {cd}"] {
        let code = || compile(rule).relation().unwrap().to_rust("::fst_runtime");
        assert_eq!(code(), code());
        assert!(code().is_ascii() && !code().contains("unsafe") && !code().contains("#["), "{rule}");
    }
}

#[test]
fn a_relation_that_is_a_partial_function_gets_the_deterministic_engine() {
    assert!(compile("[a:b | c]* (d)").relation().unwrap().to_rust("rt").contains("Paths::One"));
}

#[test]
fn diagrams_merge_labels_and_escape_symbols() {
    let odd = compile(r#"["<A>" | %" | %\ | " " | %0 | a..z]:x \b"#);
    insta::assert_snapshot!(
        [compile("a+ b @-> x").to_dot(), odd.to_dot(), odd.to_mermaid()].map(Result::unwrap).join("\n")
    );
}
