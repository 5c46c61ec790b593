//! What each fast path gains: the same rule and text with the path and without it.

use fst_bench_harness::{Bench, Table, runner};
use fst_core::Compiler;
use fst_replace::__private::FastPath;
use fst_replace::Transducer;

use crate::shared::contest::assert_same;
use crate::shared::data::{JOBS, SPEED, built};
use crate::shared::jobs;
use crate::workloads::{NOUN_PHRASES, SQUEEZE, UNICODE_WORDS};

/// A path, and a job of `jobs` or a workload that leans on it.
const ROWS: [(FastPath, &str); FastPath::ALL.len()] = [
    (FastPath::Short, "escape-by-word"),
    (FastPath::Vectors, "html-escape"),
    (FastPath::Skipping, "strip-ansi"),
    (FastPath::Sheng, "squeeze"),
    (FastPath::Map, "lower-russian"),
    (FastPath::Speculative, "snake-case"),
    (FastPath::Direct, "unicode-words"),
    (FastPath::PassThrough, "dictionary"),
    (FastPath::Bimachine, "noun-phrases"),
    (FastPath::BitParallel, "redact"),
    (FastPath::Cache, "entities"),
    (FastPath::Batch, "typos"),
    (FastPath::Bloom, "segment-back"),
    (FastPath::Unanchored, "at-everywhere"),
    (FastPath::Lexer, "find-words"),
    (FastPath::Segments, "nfd"),
    (FastPath::Templates, "swap-words"),
];

type Work = Box<dyn Fn() -> String>;

fn work(name: &str) -> Work {
    let whole = |rule: Transducer, text: String| Box::new(move || rule.apply(&text).into_owned());
    let english = || SPEED.read("english.txt");
    if let Some(job) = jobs::ALL.iter().find(|job| job.name == name) {
        return whole(built(Compiler::new().root(JOBS.folder()).file(job.rule_file())), JOBS.read(&job.text_file()));
    }
    match name {
        "squeeze" => whole(SQUEEZE, english()),
        "unicode-words" => whole(UNICODE_WORDS, SPEED.read("russian.txt")),
        "noun-phrases" => whole(NOUN_PHRASES, SPEED.read("tags.txt")),
        "dictionary" => whole(SPEED.compile(r#"@tsv"typos-1000.tsv" @-> || _"#), english()),
        "at-everywhere" => whole(crate::required_literal::EMAIL.0, english().replace(' ', "@")),
        "nfd" => whole(SPEED.compile("@nfd"), SPEED.read("russian.txt")),
        "swap-words" => whole(SPEED.compile(r#"@regex"(\w+), (\w+)" @-> @template"$2 $1""#), english()),
        "escape-by-word" => {
            let (rule, text) = (crate::workloads::ESCAPE, english());
            let words: Vec<String> = text.split_inclusive(' ').take(50_000).map(String::from).collect();
            Box::new(move || {
                let mut output = String::new();
                words.iter().for_each(|word| rule.apply_into(word, &mut output));
                output
            })
        }
        _ => {
            let (finder, text) = (Compiler::new().literal(r"\p{L}+").unwrap().finder().unwrap(), english());
            Box::new(move || finder.find_iter(&text).count().to_string())
        }
    }
}

pub fn table(bench: &mut Bench) -> String {
    let mut table = Table::new("| Fast path | Job | Speed without it |\n|---|---|--:|");
    for (path, name) in ROWS {
        let seconds = bench.row("path", &format!("{path:?}"), || {
            let [with, without] = [work(name), work(name)];
            let (output, ran) = FastPath::without(&[], &with);
            assert!(ran.contains(&path), "{name} does not take {path:?}");
            assert_same(name, &FastPath::without(&[path], &without).0, &output);
            vec![runner(with), runner(move || FastPath::without(&[path], &without))]
        });
        if let Some(seconds) = seconds {
            table.row(format_args!("{path:?} | {name} | {:.2}×", seconds[0] / seconds[1]));
        }
    }
    table.to_string()
}
