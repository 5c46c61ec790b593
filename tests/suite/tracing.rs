//! Traces of cascades, and the examples in comments.

use fst_core::__examples::TestRun;
use fst_core::__trace::Trace;
use fst_core::{Compiler, Error, Rule};

use crate::naive::notation;
use crate::naive::random::{Choices, Kind};
use crate::support::{folder, property};

fn traced(rule: &str) -> Rule {
    Compiler::new().__traced().literal(rule).unwrap_or_else(|error| panic!("{rule}\n{error}"))
}

fn trace(rule: &Rule, input: &str) -> Trace {
    rule.__tracer().unwrap().trace(input).unwrap()
}

/// Each step that changed the input, as `name:line texts`.
fn steps(rule: &Rule, input: &str) -> Vec<String> {
    let changes = trace(rule, input).changes.into_iter();
    changes
        .map(|it| format!("{}:{} {}", it.step.name.unwrap_or_default(), it.step.place.line, it.texts.join("|")))
        .collect()
}

/// Checks that the trace of each input ends with what the compiled rule gives, if the rule builds.
fn ends_as_compiled(text: &str, rule: &Rule, inputs: impl IntoIterator<Item = String>) {
    let (Ok(relation), tracer) = (rule.relation(), rule.__tracer().unwrap()) else { return };
    for input in inputs {
        let expected: Vec<String> = relation.outputs(&input).take(1001).collect();
        let trace = tracer.trace(&input).unwrap();
        match trace.outputs() {
            (outputs, false) => assert_eq!(outputs, expected, "{text} on {input:?}"),
            (_, true) => assert!(expected.len() > 100, "{text} on {input:?}"),
        }
    }
}

#[test]
fn a_trace_ends_with_what_random_rules_give() {
    property(100, |choices| {
        let kind = [Kind::Function, Kind::Any][choices.below(2)];
        let text = notation(&choices.cascade(kind, 3));
        let rule = traced(&text);
        for rule in [rule.inverse().unwrap(), rule] {
            ends_as_compiled(&text, &rule, (0..5).map(|_| choices.input(6)));
        }
    });
}

#[test]
fn the_same_with_long_symbols_and_flags() {
    const SYMBOLS: [&str; 9] = ["a", "b", "c", "ab", "abc", "bc", "@P.F.x@", "@R.F.x@", "@D.F@"];
    let step = |choices: &mut Choices<'_>, kinds: usize| {
        let [a, b, c] = [(); 3].map(|()| format!("\"{}\"", SYMBOLS[choices.below(kinds)]));
        // Groups and normal forms cannot stand beside flags.
        match choices.below(if kinds == 6 { 8 } else { 5 }) {
            5 => ["@nfd", "@nfc"][choices.below(2)].to_owned(),
            6 => format!("[@group(g, {a} | ? {b}) @-> @group(g) {c} @group(g)]"),
            7 => format!("[? ? @-> [@group(0) .o. {a} -> {b}] {c}]"),
            0 => format!("[{a} -> {b}]"),
            1 => format!("[{a} (->) {b} || _ {c}]"),
            2 => format!("[{a} {b} @-> {c}]"),
            3 => format!("[{a}:{b} | {c} | a | b]*"),
            _ => format!("[{a} -> {b} .o. {b} -> {c}].i"),
        }
    };
    property(300, |choices| {
        let kinds = [6, 9][choices.below(2)];
        let steps: Vec<String> = (0..2 + choices.below(2)).map(|_| step(choices, kinds)).collect();
        let text = format!("set flag-is-epsilon {}\nregex {};", ["OFF", "ON"][choices.below(2)], steps.join(" .o. "));
        let root = folder("traced-symbols", &[("rule.foma", text.as_bytes())]);
        let rule = Compiler::new().root(root).__traced().file("rule.foma").unwrap();
        // Groups and normal forms have no inverse.
        for rule in rule.inverse().into_iter().chain([rule]) {
            let input = |_| (0..choices.below(5)).map(|_| SYMBOLS[choices.below(6)]).collect();
            ends_as_compiled(&text, &rule, (0..6).map(input));
        }
    });
}

#[test]
fn a_symbol_that_flags_bar_is_not_looked_for() {
    let text = r#"["abc" -> "@R.F.x@"] .o. [b -> "bc"] .o. ["ab" (->) "abc" || _ "@R.F.x@"]"#;
    let rule = traced(text).inverse().unwrap();
    assert_eq!(trace(&rule, "bcabc").outputs().0, ["bab", "babc", "bcab", "bcabc"]);
    ends_as_compiled(text, &rule, ["bcabc".to_owned()]);
}

#[test]
fn steps_are_those_that_were_written() {
    let rule = traced(
        "define Soften k -> ts || _ i ;
         define Voice s -> z
                  .o. q -> k ;
         define Twice(X) X .o. z -> s ;
         @lower .o. Soften .o. Voice .o. Twice(i -> e)",
    );
    assert_eq!(
        steps(&rule, "KISQ"),
        [":5 kisq", "Soften:1 tsisq", "Voice:2 tsizq", "Voice:3 tsizk", "Twice:5 tsezk", "Twice:4 tsesk"]
    );
    assert_eq!(steps(&rule, "abc"), [""; 0]);
}

#[test]
fn a_trace_shows_each_output_and_the_step_that_loses_them() {
    let rule = traced("define Vary a (->) b ;\ndefine Only [b | c]* ;\nVary .o. Only .o. b -> c");
    assert_eq!(steps(&rule, "aa"), ["Vary:1 aa|ab|ba|bb", "Only:2 bb", ":3 cc"]);
    assert_eq!(steps(&rule, "ax"), ["Vary:1 ax|bx", "Only:2 "]);
    assert_eq!(steps(&rule.inverse().unwrap(), "c"), [":3 b|c", "Vary:1 a|b|c"]);
}

#[test]
fn a_script_may_compose_and_invert_its_stack() {
    let script = "regex b:c | c;\nregex a:b;\ncompose net\ninvert net\n";
    let root = folder("traced-stack", &[("rule.foma", script.as_bytes())]);
    assert_eq!(steps(&Compiler::new().root(root).__traced().file("rule.foma").unwrap(), "c"), [":1 b|c", ":2 a"]);
}

/// The context has 2^24 states, and this input holds too many of them for the step's net.
#[test]
fn a_step_with_no_net_runs_as_its_compiled_function() {
    let rule = traced("k -> ts .o. a -> x || _ [a | b]^24 a .o. s -> z");
    let bits = (0..1500_u64).map(|n| if (n * n * 7919 / 13).count_ones() % 2 == 0 { 'a' } else { 'b' });
    let input: String = bits.chain("ks".chars()).collect();
    let expected = rule.transducer().unwrap().apply(&input).into_owned();
    assert!(expected.contains('x') && expected.ends_with("tsz"));
    assert_eq!(trace(&rule, &input).outputs(), (&[expected][..], false));
}

#[test]
fn a_long_symbol_stays_one_through_groups_and_normal_forms() {
    for (text, input, output) in [
        ("k -> ts .o. @nfd .o. s -> z", "k ts", "ts tz"),
        ("@group(g,?) @-> @group(g) @group(g) .o. ts -> x", "tsa", "xxaa"),
        ("k -> ts .o. @nfd .o. s -> z", "\u{FFFF}0;k\u{FFFF}1;s", "\u{FFFF}0;ts\u{FFFF}1;z"),
        (r#"k -> ts .o. a @-> "\uFFFF" {0;} @group(0) .o. ts -> x"#, "ak", "\u{FFFF}0;ax"),
    ] {
        let rule = traced(text);
        assert_eq!(rule.transducer().unwrap().apply(input), output, "{text}");
        assert_eq!(trace(&rule, input).outputs().0, [output], "{text}");
    }
}

fn run(rule: &str) -> Result<TestRun, Error> {
    Compiler::new().__test(|compiler| compiler.literal(rule))
}

fn passes(run: &TestRun) -> Vec<bool> {
    run.outcomes.iter().map(|outcome| outcome.failure.is_none()).collect()
}

#[test]
fn examples_are_about_the_result_or_a_definition_in_either_direction() {
    let run = run(r##"# test: "kis" -> "tsiz"
        define Soften k -> ts || _ i ;   # test Soften: "ki" -> "tsi"
        define Unused {saw} | {saw}:{see} ;
        # test Unused: "saw" -> "see", "saw"
        # test Unused: "saw" -> "saw"
        ! test Unused up: "xyz" -> none
        regex Soften .o.
            #test up: "z" -> "s", "z"  # and a remark
            s -> z .o. q -> "# test: no comment" ;
        # test: "\t\u{e9}\"" -> "\té\""
        "##)
    .unwrap();
    assert_eq!(passes(&run), [true, true, true, false, true, true, true]);
    assert!(run.outcomes[3].failure.as_ref().unwrap().starts_with("expected: \"saw\"\n   found: \"saw\", \"see\"\n"));
    assert_eq!(run.idle_steps, [r##"rule:9  q -> "# test: no comment""##]);
}

#[test]
fn a_slip_in_an_example_is_an_error_but_only_where_examples_run() {
    for (comment, words) in [
        ("# a remark", "no examples"),
        (r#"# test "a" -> "b""#, "needs `:`"),
        (r#"# test: a -> "b""#, "a text in quotes"),
        (r#"# test: "a" => "b""#, "needs `->`"),
        (r#"# test: "a" -> "b" "c""#, "follows a whole example"),
        (r#"# test: "a" -> "b"#, "never closed"),
        (r#"# tests: "a" -> "b""#, "is no example"),
        (r#"# Test: "a" -> "b""#, "is no example"),
        (r#"# test Missing: "a" -> "b""#, "`Missing` is not defined"),
    ] {
        let rule = format!("{comment}\na -> b");
        let error = run(&rule).err().expect(comment).to_string();
        assert!(error.contains(words), "{comment}: {error}");
        assert_eq!(Compiler::new().literal(&rule).unwrap().warnings(), []);
    }
}

#[test]
fn an_example_in_an_included_file_is_about_that_file() {
    let files: [(&str, &[u8]); 3] = [
        (
            "main.foma",
            b"source parts.foma\nread lexc words.lexc\ndefine L;\nregex L .o. B;\nquit\n# test: \"x\" -> \"c\"",
        ),
        ("parts.foma", b"define B b -> c;\n# test B: \"b\" -> \"c\"\n"),
        ("words.lexc", b"! test: \"x\" -> \"b\"\nLEXICON Root\nx:b # ; ! test up: \"b\" -> \"y\"\n"),
    ];
    let compiler = Compiler::new().root(folder("included-examples", &files));
    let passes = |file| passes(&compiler.__test(|compiler| compiler.file(file)).unwrap());
    assert_eq!(passes("main.foma"), [true, true, true, false]);
    assert_eq!(passes("parts.foma"), [true]);
}
