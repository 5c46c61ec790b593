//! lexc files and flag diacritics.

use fst_core::{Compiler, Error, Rule};

use crate::support::folder;

fn script(name: &str, script: &str, lexc: &[u8]) -> Result<Rule, Error> {
    Compiler::new().root(folder(name, &[("main.foma", script.as_bytes()), ("w.lexc", lexc)])).file("main.foma")
}

fn outputs<const N: usize>(rule: &Rule, inputs: [&str; N]) -> [String; N] {
    let relation = rule.relation().unwrap();
    inputs.map(|input| relation.outputs(input).collect::<Vec<_>>().join(" "))
}

#[test]
fn flags_pass_through_compositions_and_are_eliminated() {
    let lexc = b"Multichar_Symbols @P.N.ON@ @R.N.ON@ @D.N@
        LEXICON Root\n@P.N.ON@ge Stem ; Stem ;\nLEXICON Stem\nmach End ;\nLEXICON End\n@R.N.ON@t # ; @D.N@en # ;";
    for (rule, expected) in [
        ("Lex .o. h -> 0 || _ t", ["gemact", "", "machen", ""]),
        ("[d -> t || h _] .o. Lex", ["gemacht", "", "machen", ""]),
        ("Lex .o. ?* [\"@D.N@\" e n:m | t]", ["gemacht", "", "machem", ""]),
    ] {
        let text = format!("set flag-is-epsilon ON\nread lexc w.lexc\ndefine Lex;\nregex {rule};\neliminate flags");
        let rule = script("eliminate", &text, lexc).unwrap();
        assert_eq!(outputs(&rule, ["gemacht", "macht", "machen", "gemachen"]), expected, "{text}");
    }
}
