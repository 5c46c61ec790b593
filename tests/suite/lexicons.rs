//! lexc files and flag diacritics.

use std::collections::{BTreeMap, BTreeSet};

use fst_core::{Compiler, Error, Rule};

use crate::naive::random::Choices;
use crate::support::{folder, property};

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

const FLAGS: [&str; 14] = [
    "@P.F.X@", "@P.F.Y@", "@N.F.X@", "@N.F.Y@", "@R.F.X@", "@R.F@", "@D.F.X@", "@D.F@", "@C.F@", "@U.F.X@", "@U.F.Y@",
    "@U.G.X@", "@U.G.Y@", "@R.G.Y@",
];
const LEXICONS: usize = 4;

/// Its flag, if it has one, stands before its letters or after them. Lexicon `LEXICONS` is `#`.
struct Entry {
    lexicon: usize,
    flag: &'static str,
    sides: [String; 2],
    next: usize,
}

/// For each feature that is set, its value, and whether it is that or anything else.
type Features = BTreeMap<&'static str, (&'static str, bool)>;

fn after_flag(flag: &'static str, mut features: Features) -> Option<Features> {
    let parts: Vec<&str> = flag.trim_matches('@').split('.').collect();
    let [operation, feature, ref value @ ..] = parts[..] else { return Some(features) };
    let setting = features.get(feature).copied();
    let could_be = |value| setting.is_some_and(|(set, is_positive)| (set == value) == is_positive);
    match (operation, value) {
        ("P" | "N", &[value]) => drop(features.insert(feature, (value, operation == "P"))),
        ("U", &[value]) if setting.is_none() || could_be(value) => drop(features.insert(feature, (value, true))),
        ("C", []) => drop(features.remove(feature)),
        ("R", []) if setting.is_some() => {}
        ("R", &[value]) if setting == Some((value, true)) => {}
        ("D", []) if setting.is_none() => {}
        ("D", &[value]) if !could_be(value) => {}
        _ => return None,
    }
    Some(features)
}

/// Tries every entry in turn, reading the side `from`.
fn walk(entries: &[Entry], from: usize, lexicon: usize, input: &str, features: &Features) -> BTreeSet<String> {
    let mut outputs: BTreeSet<String> =
        (lexicon == LEXICONS && input.is_empty()).then(String::new).into_iter().collect();
    for entry in entries.iter().filter(|entry| entry.lexicon == lexicon) {
        if let (Some(rest), Some(features)) =
            (input.strip_prefix(&entry.sides[from]), after_flag(entry.flag, features.clone()))
        {
            outputs.extend(
                walk(entries, from, entry.next, rest, &features).iter().map(|end| entry.sides[1 - from].clone() + end),
            );
        }
    }
    outputs
}

fn word(choices: &mut Choices<'_>, least: usize, most: usize) -> String {
    (0..least + choices.below(most - least + 1)).map(|_| ["a", "a", "é", "+T"][choices.below(4)]).collect()
}

/// An entry that leads back has letters on both sides, so an input has finitely many outputs.
fn random_lexicon(choices: &mut Choices<'_>) -> (Vec<Entry>, String) {
    let name = |lexicon: usize| ["Root", "A", "B", "C", "#"][lexicon];
    let (mut entries, mut text) = (Vec::new(), format!("Multichar_Symbols +T {}\n", FLAGS.join(" ")));
    for lexicon in 0..LEXICONS {
        text += &format!("LEXICON {}\n", name(lexicon));
        for _ in 0..2 + choices.below(4) {
            let next = if choices.below(6) == 5 {
                choices.below(LEXICONS)
            } else {
                LEXICONS.min(lexicon + 1 + choices.below(2))
            };
            let upper = word(choices, usize::from(next <= lexicon), 1 + usize::from(next <= lexicon));
            let lower =
                if choices.below(2) == 0 { upper.clone() } else { word(choices, usize::from(next <= lexicon), 2) };
            let flag = FLAGS.get(choices.below(FLAGS.len() + 6)).copied().unwrap_or("");
            text += &match choices.below(3) {
                0 if upper == lower => format!("{upper}{flag} {} ;\n", name(next)),
                1 => format!("{flag}{upper}0:{flag}0{lower} {} \"a gloss\" ; ! and a comment\n", name(next)),
                _ => format!("{flag}{upper}:{flag}{lower} {};\n", name(next)),
            };
            entries.push(Entry { lexicon, flag, sides: [upper, lower], next });
        }
    }
    (entries, text)
}

#[test]
fn random_lexicons_agree_with_a_naive_walk() {
    property(100, |choices| {
        let (entries, text) = random_lexicon(choices);
        let commands = [
            "",
            "eliminate flags",
            "eliminate flag F",
            "define Words;\nset flag-is-epsilon ON\nregex [a | é | \"+T\"]* .o. Words .o. [a | é | \"+T\"]*;",
        ][choices.below(4)];
        let down = script("random-lexicon", &format!("read lexc w.lexc\n{commands}"), text.as_bytes()).unwrap();
        for (from, rule) in [down.clone(), down.inverse().unwrap()].into_iter().enumerate() {
            let relation = rule.relation().unwrap();
            for input in (0..20).map(|_| word(choices, 0, 4)) {
                let expected = walk(&entries, from, 0, &input, &Features::new());
                assert_eq!(
                    relation.outputs(&input).collect::<BTreeSet<_>>(),
                    expected,
                    "{text}{commands}\nside {from}: {input}"
                );
            }
        }
    });
}

#[test]
fn the_notation() {
    let lexc = "Multichar_Symbols +A +Ab %<x%> ! the longest is taken
        Definitions V = a | e ; Two=V V;
        Lexicon Root
        < Two \">\" {>} .o. V -> x || _ %> > # ;
        Lexicon Word ;
        LEXICON Word  % %:%;%!%%%0:%<x%> # ;  :e # ;  +Ab:+A
            # ;
        LEXICON Root
        END # ;
        END
        anything > at all";
    let rule = script("notation", "regex @lexc\"w.lexc\" V;", lexc.as_bytes());
    let inputs = ["ae>>V", "Lexicon :;!%0V", "LexiconV", "Lexicon+AbV", "ENDV"];
    assert_eq!(outputs(&rule.unwrap(), inputs), ["ax>>V", "Lexicon<x>V", "LexiconeV", "Lexicon+AV", "ENDV"]);
    let rule = script(
        "notation",
        "define C b | c;\nread lexc w.lexc\ndefine Words;\nregex Words V;",
        b"Definitions V = a:e;\nLEXICON Root\n<C V> #;",
    );
    assert_eq!(outputs(&rule.unwrap(), ["baa"]), ["bee"]);
}

#[test]
fn every_way_of_saving_gives_the_same_lexicon() {
    let text = "! é\nMultichar_Symbols +É\nLEXICON Root\nthé+É:té End ;\nLEXICON End\n# ;\nEND\n";
    let utf16 = format!("\u{FEFF}{}", text.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved =
        [format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"), text.replace('\n', "\r")].map(String::into_bytes);
    for bytes in saved.into_iter().chain([utf16]) {
        assert_eq!(outputs(&script("saved-lexicon", "read lexc w.lexc", &bytes).unwrap(), ["thé+É"]), ["té"]);
    }
}

#[test]
fn faults_and_doubts() {
    let lexicons: [&[u8]; 14] = [
        b"LEXICON Root\ncaf\xE9 # ;",
        b"# Nouns\nLEXICON Root",
        b"! nothing",
        b"LEXICON\nRoot",
        b"LEXICON Root\nox #\ncat # ;",
        b"LEXICON Root\nNoun\nLEXICON Noun",
        b"LEXICON Root\n;",
        b"LEXICON Root\na>b # ;",
        b"LEXICON Root\n< a | b # ;",
        b"LEXICON Root\n< a | > # ;",
        b"Multichar_Symbols +N0\nLEXICON Root\na+N0 # ;",
        b"LEXICON Root\nice cream # ;",
        b"LEXICON Words\nox # ;",
        b"LEXICON Root\nox Nuon ;",
    ];
    let messages = lexicons.map(|lexc| match script("lexc-faults", "read lexc w.lexc", lexc) {
        Ok(rule) => format!("warning: {}", rule.warnings()[0]),
        Err(error) => format!("error: {error}"),
    });
    insta::assert_snapshot!(messages.join("\n\n"));
}
