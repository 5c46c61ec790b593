//! Each workload turns a `&str` into a new `String`, by every peer that can do the job.

use std::fmt::Write;

use fst_core::Compiler;
use fst_replace::{Transducer, replace};

use crate::harness::{Harness, Job, job, megabytes_per_second};
use crate::peers::{self, Peer};
use crate::{shared, tools};

pub const LITERAL: Transducer = replace!("{color} @-> {colour}");
pub const ESCAPE: Transducer = replace!(r#" "&" -> {&amp;}, "<" -> {&lt;}, ">" -> {&gt;}, %" -> {&quot;} "#);
pub const SQUEEZE: Transducer = replace!(r#" [" " | "\t" | "\n"]+ @-> " " "#);
pub const WORDS: Transducer = replace!(r#" [a..z | A..Z]+ @-> ... "|" "#);
pub const FILTER: Transducer = replace!(r#" "<A>" ~$["<A>" | "</A>"] "</A>" @-> [] "#);
const NOUN_PHRASES: Transducer = replace!("(d) a* n+ @-> %[ ... %]");
const UNICODE_WORDS: Transducer = replace!(r#" \p{L}+ @-> ... "|" "#);
const TRANSLITERATE: Transducer = replace!(file = "benches/speed/cyrillic.foma");
const SPELLINGS: Transducer = replace!(
    "{color} @-> {colour}, {center} @-> {centre}, {gray} @-> {grey}, {honor} @-> {honour}, {theater} @-> {theatre}"
);

pub const ENTITIES: &[(&str, &str)] = &[("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;")];
const COLOUR: &[(&str, &str)] = &[("color", "colour")];
const BRITISH: &[(&str, &str)] =
    &[("color", "colour"), ("center", "centre"), ("gray", "grey"), ("honor", "honour"), ("theater", "theatre")];

struct Workload<'a> {
    name: &'static str,
    rule: Transducer,
    input: &'a str,
    /// Each line is a call of its own, into one reused buffer.
    by_line: bool,
    target: Option<f64>,
    peers: Vec<(&'static str, Peer)>,
}

/// The lists cannot be committed, so these rules are compiled here. Their tables are the macro's.
pub fn from_lists(rule: &str) -> Transducer {
    Compiler::new().root(shared::data_folder()).literal(rule).unwrap().transducer().unwrap().__leak()
}

pub fn pairs(tsv: &str) -> Vec<(&str, &str)> {
    tsv.lines().filter_map(|line| line.split_once('\t')).collect()
}

pub fn table(harness: &mut Harness) -> String {
    let [english, russian, tags, typos, phrases] =
        ["english.txt", "russian.txt", "tags.txt", "typos-1000.tsv", "multiwords-560.txt"].map(shared::data);
    let markup: String =
        english.split_whitespace().take(120_000).map(|word| format!("<w c=\"{}\">{word}</w>", word.len())).collect();
    let digits: String = (0..300_000_u64)
        .map(|n| format!("{}{}", n * n % 9_999_991, if n % 200 == 0 { " sum\n" } else { " " }))
        .collect();
    let tagged: String = english
        .split("\n%\n")
        .zip(["B", "A", "C"].iter().cycle())
        .map(|(text, tag)| format!("<{tag}>{}</{tag}>", text.replace('<', "")))
        .collect();
    let rules = include_str!("cyrillic.foma").lines().skip(1).flat_map(|line| line.split(','));
    let cyrillic: Vec<(&str, &str)> =
        rules.filter_map(|rule| rule.trim().trim_end_matches('}').split_once(" -> {")).collect();

    let lists = |pairs: &[(&str, &str)]| {
        vec![("regex", peers::regex_of_pairs(pairs)), ("aho-corasick", peers::aho_corasick(pairs))]
    };
    let short_lists =
        |pairs| lists(pairs).into_iter().chain([("str::replace", peers::str_replace(pairs))]).collect::<Vec<_>>();
    let escape = || lists(ENTITIES).into_iter().chain([("logos", peers::logos_escape())]).collect::<Vec<_>>();
    let escape_whole = || escape().into_iter().chain([("str::replace", peers::str_replace(ENTITIES))]).collect();
    let squeeze = || {
        vec![
            ("regex", peers::regex(r"[ \t\n]{2,}|[\t\n]", |_, output| output.push(' '))),
            ("logos", peers::logos_squeeze()),
        ]
    };
    let words = || vec![("regex", peers::regex("[a-zA-Z]+", peers::mark_end)), ("logos", peers::logos_words())];
    let noun_phrases = vec![("regex", peers::regex("d?a*n+", peers::bracket)), ("logos", peers::logos_noun_phrases())];
    let unicode_words =
        vec![("regex", peers::regex(r"\p{L}+", peers::mark_end)), ("logos", peers::logos_unicode_words())];
    let whole = |name, rule, input, target, peers| Workload { name, rule, input, by_line: false, target, peers };
    let workloads = [
        whole("literal", LITERAL, &english, Some(0.9), short_lists(COLOUR)),
        whole("escape", ESCAPE, &english, Some(4.0), escape_whole()),
        whole("squeeze", SQUEEZE, &english, Some(3.0), squeeze()),
        whole("words", WORDS, &english, Some(3.5), words()),
        whole("noun-phrases", NOUN_PHRASES, &tags, Some(3.0), noun_phrases),
        whole("unicode-words", UNICODE_WORDS, &russian, Some(2.0), unicode_words),
        whole("transliterate", TRANSLITERATE, &russian, Some(5.0), lists(&cyrillic)),
        whole("dictionary", from_lists(shared::DICTIONARY), &english, Some(1.1), lists(&pairs(&typos))),
        whole(
            "tokenizer",
            from_lists(&shared::tokenizer(560)),
            &english,
            Some(10.0),
            vec![("three regexes", peers::three_regexes(&phrases))],
        ),
        Workload { by_line: true, ..whole("short-squeeze", SQUEEZE, &english, Some(2.0), squeeze()) },
        Workload { by_line: true, ..whole("short-escape", ESCAPE, &english, Some(2.0), escape()) },
        whole("escape-on-markup", ESCAPE, &markup, None, escape_whole()),
        whole("words-on-digits", WORDS, &digits, None, words()),
        whole("five-spellings", SPELLINGS, &english, None, short_lists(BRITISH)),
        whole("negative-filter", FILTER, &tagged, None, vec![("regex", peers::regex("<A>[^<]*</A>", |_, _| {}))]),
        Workload { by_line: true, ..whole("short-words", WORDS, &english, None, words()) },
    ];

    let mut table =
        "| Workload | fst-replace, MB/s | Fastest peer, MB/s | Ratio | Target |\n|---|--:|---|--:|--:|\n".to_owned();
    let mut logarithms = Vec::new();
    for workload in &workloads {
        let Some((ours, peer, theirs)) = workload.measure(harness) else { continue };
        let target = workload.target.map_or(String::new(), |target| {
            format!("{target}×{}", if ours / theirs < target { ", missed" } else { "" })
        });
        writeln!(table, "| {} | {ours:.0} | {peer}, {theirs:.0} | {:.2}× | {target} |", workload.name, ours / theirs)
            .unwrap();
        logarithms.extend(workload.target.map(|_| (ours / theirs).ln()));
        if workload.name == "tokenizer" {
            table += &tools::rows(&workload.rule, &english, ours);
        }
    }
    if let Some(seconds) = harness.compare("memcpy", english.len(), vec![job("clone", || english.clone())]) {
        writeln!(table, "| `memcpy`, the limit | | {:.0} | | |", megabytes_per_second(english.len(), seconds[0]))
            .unwrap();
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len().max(1) as f64).exp();
    table + &format!("\nGeometric mean of the {} rows with a target: {mean:.2}×\n", logarithms.len())
}

impl Workload<'_> {
    /// Our speed, and the fastest peer with its speed.
    fn measure(&self, harness: &mut Harness) -> Option<(f64, &'static str, f64)> {
        let inputs: Vec<&str> = if self.by_line { self.input.lines().collect() } else { vec![self.input] };
        for (name, peer) in &self.peers {
            assert!(
                inputs.iter().all(|input| into_new(peer, input) == self.rule.apply(input)),
                "{name} differs on {}",
                self.name
            );
        }
        let bytes = inputs.iter().map(|input| input.len()).sum();
        let (rule, input, lines) = (self.rule, self.input, &inputs);
        let mut jobs = vec![match self.by_line {
            true => by_line("fst-replace", lines, move |line, output| rule.apply_into(line, output)),
            false => job("fst-replace", move || rule.apply(input).into_owned()),
        }];
        for (name, peer) in &self.peers {
            jobs.push(if self.by_line {
                by_line(name, lines, &**peer)
            } else {
                job(name, move || into_new(peer, input))
            });
        }
        let speeds: Vec<f64> = harness
            .compare(self.name, bytes, jobs)?
            .into_iter()
            .map(|seconds| megabytes_per_second(bytes, seconds))
            .collect();
        let ((peer, _), &theirs) = self.peers.iter().zip(&speeds[1..]).max_by(|a, b| a.1.total_cmp(b.1))?;
        Some((speeds[0], peer, theirs))
    }
}

fn by_line<'a>(name: &str, lines: &'a [&str], append: impl Fn(&str, &mut String) + 'a) -> Job<'a> {
    let mut buffer = String::new();
    job(name, move || {
        for line in lines {
            buffer.clear();
            append(line, std::hint::black_box(&mut buffer));
        }
    })
}

/// The peers get as much room to start with as `apply` takes.
fn into_new(peer: &Peer, input: &str) -> String {
    let mut output = String::with_capacity(input.len() + input.len() / 4 + 16);
    peer(input, &mut output);
    output
}
