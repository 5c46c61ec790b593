//! Groups and templates, against the `regex` crate.

use std::cell::Cell;

use fst_core::{Compiler, Error};
use fst_replace::{Finder, Transducer, align, find, replace};
use regex::Regex;

use crate::naive::random::Choices;
use crate::patterns::{GREEDY, LAZY, input, pattern, pick};
use crate::streaming::streamed;
use crate::support::{checked_output, compile, property};

/// A property whose cases may end early with an error, since a few random patterns are too big to build. In a run of
/// the usual length none may.
fn property_of_what_builds(cases: u32, test: impl Fn(&mut Choices<'_>) -> Result<(), Error>) {
    let (all, refused) = (Cell::new(0), Cell::new(0));
    property(cases, |choices| {
        all.set(all.get() + 1);
        if let Err(error) = test(choices) {
            let message = error.to_string();
            assert!(message.contains("too big") || message.contains("must run as stages"), "{message}");
            refused.set(refused.get() + 1);
        }
    });
    assert!(50 * refused.get() <= u32::saturating_sub(all.get(), cases), "{refused:?} of {all:?} were refused");
}

#[test]
fn the_groups_of_a_match_are_those_of_the_regex_crate() {
    property_of_what_builds(100, |choices| {
        let repeats = if choices.below(2) == 0 { GREEDY.to_vec() } else { [&GREEDY[..], &LAZY].concat() };
        let pattern = format!("({}){}", pattern(choices, 2, &repeats), pattern(choices, 1, &repeats));
        // Regex `n` matches where just `n` characters are left.
        let ending: Vec<_> =
            (0..=5).map(|count| Regex::new(&format!(r"(?:{pattern})(?s:.{{{count}}})\z")).unwrap()).collect();
        let count = ending[0].captures_len();
        let template: String = (0..3)
            .map(|_| format!("${{{}}}{}", 1 + choices.below(count - 1), pick(choices, &["|", "$$", "é"])))
            .collect();
        let text =
            format!(r#"@regex"{pattern}" {} @template"{template}""#, pick(choices, &["@->", "@->", "@>", "->@", ">@"]));
        let rule = Compiler::new().literal(&text)?;
        let (finder, function) = (rule.finder()?, rule.transducer()?);
        for _ in 0..15 {
            let input = &input(choices);
            let expected = finder.replace_with(input, |found, output| {
                let theirs = ending[input[found.end()..].chars().count()].captures_at(input, found.start()).unwrap();
                for number in 1..=count {
                    let (ours, theirs) =
                        (found.get(number).map(|it| it.range()), theirs.get(number).map(|it| it.range()));
                    assert_eq!(ours, theirs, "group {number} of {text} in {input:?}");
                }
                let all = found.groups().map(|it| Some(it?.range()));
                assert!(all.eq((1..count).map(|number| Some(theirs.get(number)?.range()))), "{text} in {input:?}");
                let before = output.len();
                theirs.expand(&template, output);
                assert_eq!(found.replacement().to_string(), output[before..], "{text} in {input:?}");
            });
            assert_eq!(checked_output(&text, &function, input), expected, "{text} on {input:?}");
        }
        Ok(())
    });
}

#[test]
fn a_lazy_rule_is_replace_all() {
    property_of_what_builds(50, |choices| {
        let repeats = [&GREEDY[..], &LAZY].concat();
        // No match is empty, since `replace_all` passes over one that follows another match.
        let pattern = format!("({})(.+?)({})", pattern(choices, 1, &repeats), pattern(choices, 1, &repeats));
        let (regex, template) = (Regex::new(&pattern).unwrap(), "<$3$2 $0${1}$>");
        let text = format!(r#"@regex"{pattern}" @-> @template"{template}""#);
        let rule = Compiler::new().literal(&text)?.transducer()?;
        let input: String = (0..60).map(|_| input(choices)).collect();
        assert_eq!(checked_output(&text, &rule, &input), regex.replace_all(&input, template), "{text} on {input:?}");
        Ok(())
    });
}

#[test]
fn in_the_calculus() {
    for (rule, input, expected) in [
        ("[a | a b] @group(x, b*) @-> @group(x)", "abb", "bb"),
        ("[a b | a] @group(x, b*) @-> @group(x)", "abb", "b"),
        ("define A a | a b; (A) @group(the_rest, ?*) c @-> @group(the_rest)", "abc", "b"),
        ("@group(x, ?)^{1,3} @-> @group(x)", "abcde", "ce"),
        ("define D @group(d, 0..9); D D @-> @group(2) @group(1)", "12", "21"),
        (r#"@group(x, a) @regex"(b)(c){0}(d)" @-> @group(4) @group(3) @group(2) @group(x)"#, "abd", "dba"),
        ("@group(x, a) b | c @group(x, d) @-> @group(x)", "ab cd", "a d"),
        ("[@group(x, ?+) - $b] @group(y, ?+) @-> @group(y) @group(x)", "aabab", "babaa"),
        ("[@group(x, ?*) @group(y, b+)] & ?^3 @-> @group(y) @group(x)", "abbb", "babb"),
        ("define Swap @group(2) @group(1); @group(x, a) @group(y, b) @-> Swap", "ab", "ba"),
        ("@group(x, a) b @-> ... @group(x)", "ab", "aba"),
        ("a @-> @group(0) b, b:c @-> , c @-> 0", "abc", "abc"),
        ("@first({if} @-> K, a..z+ @-> @group(0) @group(0))", "if on", "K onon"),
        (
            r#"a -> "+N" .o. @group(x, "+N") @group(y, ?) @-> @group(y) @group(x) "+V" .o. "+V" -> v"#,
            "ab+Nc",
            "b+Nvc+Nv",
        ),
        (
            r#"@regex"(\w+) (\w+)" @-> [@group(2) .o. @upper] [@group(1) .o. @nfd .o. \p{Mn} -> 0]"#,
            "é, né où",
            "é, OÙne",
        ),
        ("?+ @-> [@group(0) .o. @nfc] [@group(0) .o. [..] -> x || .#. _]", "e\u{301}", "éxe\u{301}"),
        (r#"@regex"(a)(b)" @-> @template"$2$1" .o. @regex"(a)(.)" @-> @template"$2$1""#, "abc", "bca"),
        (r#"@regex"(b*?)+?a" @-> @template"<$1>""#, "bba", "<bb>"),
        (r#"@regex"a(?:()\b|())b?" @-> @template"\"$$1 ${1}$ ${""#, "a", "\"$1 $ ${"),
    ] {
        let compiled = compile(rule);
        let function = compiled.transducer().unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(checked_output(rule, &function, input), expected, "{rule}");
        assert!(compiled.relation().unwrap().outputs(input).eq([expected]), "{rule}");
        assert_eq!(
            compiled.aligner().unwrap_or_else(|error| panic!("{error}")).apply(input).as_str(),
            expected,
            "{rule}"
        );
        assert_eq!(compiled.warnings(), [], "{rule}");
    }
}

#[test]
fn mistakes() {
    let messages = [
        r#"@regex"(a)(?<second>b)" @-> @group(3)"#,
        r#"@regex"(?<x>a)" @-> @template"$x_y""#,
        "a @-> @group(x)",
        "@group(x, a) -> @group(x)",
        "@group(x, a) @-> @group(x) // b _",
        "~@group(x, a) @-> @group(x)",
        "a - @group(x, b) @-> @group(x)",
        r#"[@regex"(a)" .P. b] @-> @group(1)"#,
        "@group(x, a:b) @-> @group(x)",
        "@group(x, a) @-> @group(x) [b | c]",
        "@group(x, a) @-> @group(x) | b",
        "@group(x, a) @group(x) @-> b",
        "@group(1, a) @-> b",
        "a | b @-> [@group(0) .o. a:x]",
        "a @-> [@group(0) .o. a (->) x]",
        "a @-> @group(0) b, a @-> c",
        "a (->) b .o. a @-> @group(0)",
        "[a @-> @group(0)] | b",
        r#"a @-> @template"$0\n""#,
        "@nfc.i",
        "[a .o. @nfd] @-> || _",
    ]
    .map(|rule| match Compiler::new().literal(rule).and_then(|rule| rule.transducer().map(|_| rule)) {
        Ok(rule) => format!("warning: {}", rule.warnings()[0]),
        Err(error) => format!("error: {error}"),
    });
    insta::assert_snapshot!(messages.join("\n\n"));
    assert!(compile("a @-> @group(0)").to_dot().unwrap_err().to_string().contains("group"));
}

#[test]
fn through_the_macros() {
    static DATE: Finder =
        find!(r#"@regex"(\d+)-(?<month>\d+)(-\d+)?" @-> [@group(month) .o. {07} -> {July}] " " @group(1)"#);
    let found = DATE.find_iter("in 2031-07").next().unwrap();
    let texts = [0, 1, 2, 3, 4].map(|number| found.get(number).map(|it| it.as_str()));
    assert_eq!(texts, [Some("2031-07"), Some("2031"), Some("07"), None, None]);
    assert_eq!([found.name("month"), found.name("day")].map(|it| it.map(|it| it.range())), [Some(8..10), None]);
    assert_eq!(found.replacement().to_string(), "July 2031");

    let many = find!(r#"@regex"(.)(.)(.)(.)(.)(.)(.)(.)(x)?(.)""#).find("abcdefghi").unwrap();
    assert_eq!(many.groups().map(|it| it.map_or("-", |it| it.as_str())).collect::<String>(), "abcdefgh-i");

    let tags = find!(r#"@group(tag, "<b>") @group(next, ?)"#);
    assert_eq!(tags.find_iter("a<b>c").next().unwrap().name("next").unwrap().as_str(), "c");

    let swapped = align!(r#"@regex"(\w+), (\w+)" @-> [@group(2) .o. @upper] " " @group(1)"#).apply("« Doe, Jo »");
    assert_eq!(
        (swapped.as_str(), swapped.input_range(3..5), swapped.input_range(10..12)),
        ("« JO Doe »", 3..10, 11..13)
    );
}

/// Matches far longer than a stage's buffer, read again by two stages at once.
#[test]
fn long_matches_in_a_cascade() {
    static RULE: Transducer = replace!(
        r#"x -> a .o. @regex"(a*)(a*)(a|aa)*b(c*)" @-> @template"${4}b$1$2$3" .o. @regex"(c+)b(a+)" @-> @template"$2-$1-$2"
           .o. a -> y || _ a* "-""#
    );
    for length in [3, 700, 30_000] {
        let [a, c, x, y] = ["a", "c", "x", "y"].map(|letter| letter.repeat(length));
        let (input, expected) = (format!("{x}b{c} ").repeat(3), format!("{y}-{c}-{a} ").repeat(3));
        assert!(RULE.apply(&input) == expected, "{length}");
        let chunks: Vec<_> = input.as_bytes().chunks(61).collect();
        assert!(streamed(&RULE, &chunks, 50) == (expected.clone(), Ok(())), "{length}");
        let mut copied = Vec::new();
        RULE.copy(input.as_bytes(), &mut copied).unwrap();
        assert!(copied == expected.as_bytes(), "{length}");
    }
}

#[test]
fn a_stream_may_be_cut_anywhere() {
    static RULE: Transducer = replace!(r#"@regex"(\d{4})-(\d\d)" @-> @template"$2 é $1""#);
    let input = "é 2031-07 2031-0 1999-12".as_bytes();
    assert!(RULE.max_held().is_some());
    for (cut, room) in (0..=input.len()).flat_map(|cut| [(cut, 1), (cut, 500)]) {
        assert_eq!(
            streamed(&RULE, &[&input[..cut], &input[cut..]], room),
            ("é 07 é 2031 2031-0 12 é 1999".to_owned(), Ok(()))
        );
    }
}
