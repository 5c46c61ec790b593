//! Flag diacritics as a relation checks them, against the same nets with their flags eliminated.

use fst_core::{Compiler, ErrorKind};

use crate::naive::random::Choices;
use crate::relations::by_both_ways;
use crate::support::{compile, folder, property, transducer};

fn outputs(rule: &str, input: &str) -> Vec<String> {
    by_both_ways(rule, &compile(rule).relation().unwrap_or_else(|error| panic!("{rule}\n{error}")), input)
}

fn expression(choices: &mut Choices<'_>, depth: usize) -> String {
    const FLAGS: [&str; 12] =
        ["P.F.X", "P.F.Y", "N.F.X", "R.F.X", "R.F", "D.F.Y", "D.F", "C.F", "U.F.X", "U.F.Y", "U.G.X", "D.G"];
    match choices.below(if depth == 0 { 2 } else { 10 }) {
        0 => ["a", "b", "a:x", "b:0", "a:b", "0:y", "?"][choices.below(7)].to_owned(),
        1 => format!("\"@{}@\"", FLAGS[choices.below(FLAGS.len())]),
        2..=5 => format!("{} {}", expression(choices, depth - 1), expression(choices, depth - 1)),
        6..=8 => format!("[{} | {}]", expression(choices, depth - 1), expression(choices, depth - 1)),
        _ => format!("[{}]*", expression(choices, depth - 1)),
    }
}

#[test]
fn checking_flags_gives_what_eliminating_them_gives() {
    property(150, |choices| {
        // The last part makes it no function, so that it runs from its net.
        let rule = format!("[{} (a | b)]^{{1,3}} (0:z)", expression(choices, 4));
        let script = format!("regex {rule};\neliminate flags\n");
        let eliminated = Compiler::new().root(folder("checked", &[("main.foma", script.as_bytes())])).file("main.foma");
        let (checked, eliminated) = (compile(&rule).relation(), eliminated.unwrap().relation());
        assert_eq!(checked.is_ok(), eliminated.is_ok(), "{rule}");
        let (Ok(checked), Ok(eliminated)) = (checked, eliminated) else { return };
        for input in ["", "a", "b", "aa", "ab", "ba", "bb", "aab", "abab", "bbaab"] {
            let expected: Vec<String> = eliminated.outputs(input).take(300).collect();
            assert_eq!(by_both_ways(&rule, &checked, input), expected, "{rule} on {input:?}");
        }
    });
}

#[test]
fn flags_are_neither_read_nor_written() {
    let rule = r#""@P.F.X@" a:[b | c] "@R.F.X@":d 0:"@D.F@""#;
    assert_eq!(outputs(rule, "a"), ["bd", "cd"]);
    assert_eq!(outputs(rule, "@P.F.X@a"), [""; 0]);
}

#[test]
fn flags_can_end_a_cycle_that_writes() {
    assert_eq!(outputs(r#"["@D.F@" "@P.F.X@" 0:x | "@R.F.X@" "@P.F.Y@" 0:y]* a"#, "a"), ["a", "xa", "xya"]);
    assert_eq!(outputs(r#""@R.F@" [0:x]* | a:b | a:c"#, "a"), ["b", "c"]);
    let endless = compile(r#"["@U.F.X@" 0:x]* a"#).relation().unwrap_err();
    assert!(endless.kind() != ErrorKind::Limit && endless.to_string().contains("endless"), "{endless}");
}

/// Only the relation meets these settings one at a time: there are 2^24 of them.
#[test]
fn a_cycle_of_flags_that_cannot_be_eliminated_still_ends() {
    let each = |part: fn(usize) -> String, joint| (0..24).map(part).collect::<Vec<_>>().join(joint);
    let choose = each(|n| format!(r#"[a "@P.F{n}.A@" | b "@P.F{n}.B@"]"#), " ");
    let cycle = each(|n| format!(r#""@R.F{n}@""#), " | ");
    let recall = each(|n| format!(r#"["@R.F{n}.A@" 0:x | "@R.F{n}.B@" 0:y]"#), " ");
    let input = "abb".repeat(8);
    assert_eq!(outputs(&format!("{choose} [{cycle}]* {recall}"), &input), [input.clone() + &"xyy".repeat(8)]);
}

#[test]
fn a_total_function_with_flags_is_a_transducer() {
    let rule =
        r#"[a "@P.SEEN.A@" | b:x "@R.SEEN@" | b "@D.SEEN@" | \[a | b | "@P.SEEN.A@" | "@R.SEEN@" | "@D.SEEN@"]]*"#;
    assert_eq!(transducer(rule).apply("bcabcb@R.SEEN@"), "bcaxcx@R.SEEN@");
}
