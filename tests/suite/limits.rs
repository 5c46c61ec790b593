//! Large rules build, and runaway ones stop.

use std::sync::atomic::{AtomicU64, Ordering};

use fst_core::{Compiler, ErrorKind};

use crate::support::{folder, outputs, transducer};

#[test]
fn a_runaway_rule_stops_at_the_part_that_grew() {
    for (rule, part) in [
        ("a -> b .o. o -> u || k ?^30 _", "o -> u || k ?^30 _"),
        ("b | ~$[a ?^30 b]", "$[a ?^30 b]"),
        ("b a^1000000000", "a^1000000000"),
        ("a^99999999999999999999", "a^99999999999999999999"),
    ] {
        let error = Compiler::new().limit(5_000_000).literal(rule).and_then(|rule| rule.transducer()).unwrap_err();
        let carets = format!("| {}{}\n", " ".repeat(rule.find(part).unwrap()), "^".repeat(part.len()));
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(&carets), "{error}");
    }
}

#[test]
fn the_default_budget_stops_a_runaway_rule() {
    assert_eq!(Compiler::new().literal("~$[a ?^30 b]").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_later_stages_count_against_the_same_budget() {
    let rule = |text| Compiler::new().limit(2_000_000).literal(text).unwrap();
    assert_eq!(rule("?* a ?^40").to_dot().unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(rule("o -> u || k ?^30 _").transducer().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_higher_limit_lets_a_rule_pass_and_progress_is_reported() {
    static USED: AtomicU64 = AtomicU64::new(0);
    let compile = |limit| {
        Compiler::new()
            .limit(limit)
            .progress(|used, _| USED.store(used, Ordering::Relaxed))
            .literal("a -> b || c ?^12 _")?
            .transducer()
    };
    assert_eq!(compile(100_000).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(compile(1_000_000_000).unwrap().apply("c123456789012aa"), "c123456789012ba");
    assert!(USED.load(Ordering::Relaxed) > 100_000);
}

#[test]
fn nesting_has_limits_and_needs_none_of_the_callers_stack() {
    let check = || {
        let nested = |open: &str, close: &str, depth| open.repeat(depth) + "a" + &close.repeat(depth);
        let calls = |depth: usize, body: &str| {
            let definitions: String = (1..=depth)
                .map(|n| format!("define F{n}(X) {};", body.replace('a', &format!("F{}(X)", n - 1))))
                .collect();
            format!("define F0(X) X; {definitions} F{depth}(a)")
        };
        for rule in [
            nested("[b | ", "]", 256),
            nested("[", " -> b]:c.u", 1).replace(":c", ""),
            "a".to_owned() + &".i".repeat(20_000),
            calls(63, "a"),
        ] {
            assert!(Compiler::new().literal(&rule).is_ok());
        }
        let deep = [
            nested("[", "]", 257),
            nested("(", ")", 100_000),
            nested("~", "", 100_000),
            nested("\\ ", "", 100_000),
            calls(64, "a"),
            calls(60, &nested("[b | c [", "]*]", 120)),
        ];
        for rule in deep {
            assert_eq!(Compiler::new().literal(&rule).unwrap_err().kind(), ErrorKind::Limit);
        }
    };
    std::thread::Builder::new().stack_size(64 * 1024).spawn(check).unwrap().join().unwrap();
}

#[test]
fn calls_that_double_at_each_level_run_out_of_budget() {
    let definitions: String = (1..60).map(|n| format!("define F{n}(X) F{0}(X) | F{0}(X);", n - 1)).collect();
    let error = Compiler::new().limit(3_000_000).literal(&format!("define F0(X) X; {definitions} F59(a)")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn files_that_include_each_other_deeply_or_often_are_refused() {
    for (depth, times) in [(40, 1), (30, 2)] {
        let texts: Vec<(String, String)> = (0..=depth)
            .map(|n| (n.to_string(), format!("source {}\n", n + 1).repeat(if n < depth { times } else { 0 })))
            .collect();
        let files: Vec<(&str, &[u8])> = texts.iter().map(|(name, text)| (&**name, text.as_bytes())).collect();
        assert_eq!(Compiler::new().root(folder("deep", &files)).file("0").unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn a_union_of_100_000_words_on_one_line() {
    let union = |spell: fn(u32) -> String| (0..100_000).map(spell).collect::<Vec<_>>().join(" | ");
    assert_eq!(outputs(&union(|n| format!("{{w{}}}", n * 7)), "w699993"), ["w699993"]);
    assert_eq!(transducer(&format!("[{}] @-> x", union(|n| format!("w{n}")))).apply("w99999 w100000 w"), "x x0 w");
}

#[test]
fn progress_names_the_part_that_is_being_compiled() {
    let files: [(&str, &[u8]); 2] = [
        ("main", b"source far\ndefine Near ?* b ?^13;\nregex Far | Near;\n"),
        ("far", b"define Idle a;\n\ndefine Far ?* a ?^13;\n"),
    ];
    let (sender, parts) = std::sync::mpsc::channel();
    let compiler = Compiler::new().__progress_by_part(move |_, _, part| sender.send(part.to_string()).unwrap());
    compiler.root(folder("parts", &files)).file("main").unwrap();
    let parts: Vec<String> = parts.try_iter().collect();
    let first = |start| parts.iter().position(|part| part.starts_with(start)).unwrap_or_else(|| panic!("{parts:?}"));
    assert!(first("far:3: ") < first("main:2: "));
}

#[test]
fn the_report_does_not_repeat_the_work_of_a_refusal() {
    let (sender, reports) = std::sync::mpsc::channel();
    let compiler = Compiler::new().limit(5_000_000).progress(move |used, _| sender.send(used).unwrap());
    let rule = compiler.literal("a -> b .o. o -> u || k ?^30 _").unwrap();
    reports.try_iter().count();
    let by_transducer = (rule.transducer().unwrap_err(), reports.try_iter().count());
    assert_eq!((rule.report().unwrap_err(), reports.try_iter().count()), by_transducer);
    // A filter makes the rule partial, and then it still runs in stages.
    let report = compiler.literal("[a..z]* .o. o -> u || _ ?^30 k").unwrap().report().unwrap();
    assert!(report.is_function() && !report.is_total(), "{report}");
}
