//! Each workload turns a `&str` into a new `String`, by every peer that can do the job.

use std::cell::LazyCell;

use fst_replace::{Transducer, replace};

use crate::shared::contest::Target::{Counted, Extra};
use crate::shared::contest::{Contest, Ratios};
use crate::shared::data::{SPEED, pairs};
use crate::shared::options::chosen;
use crate::shared::peers::{Peers, bracket, mark_end, regex};
use crate::shared::race::{megabytes_per_second, race, runner};
use crate::shared::rules::{DICTIONARY, tokenizer};
use crate::{peers, tools};

pub const LITERAL: Transducer = replace!("{color} @-> {colour}");
pub const ESCAPE: Transducer = replace!(r#" "&" -> {&amp;}, "<" -> {&lt;}, ">" -> {&gt;}, %" -> {&quot;} "#);
pub const SQUEEZE: Transducer = replace!(r#" [" " | "\t" | "\n"]+ @-> " " "#);
pub const WORDS: Transducer = replace!(r#" [a..z | A..Z]+ @-> ... "|" "#);
pub const FILTER: Transducer = replace!(r#" "<A>" ~$["<A>" | "</A>"] "</A>" @-> [] "#);
const NOUN_PHRASES: Transducer = replace!("(d) a* n+ @-> %[ ... %]");
const UNICODE_WORDS: Transducer = replace!(r#" \p{L}+ @-> ... "|" "#);
const TRANSLITERATE: Transducer = replace!(file = "speed/cyrillic.foma");
const SPELLINGS: Transducer = replace!(
    "{color} @-> {colour}, {center} @-> {centre}, {gray} @-> {grey}, {honor} @-> {honour}, {theater} @-> {theatre}"
);

pub const ENTITIES: &[(&str, &str)] = &[("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;")];
const COLOUR: &[(&str, &str)] = &[("color", "colour")];
const BRITISH: &[(&str, &str)] =
    &[("color", "colour"), ("center", "centre"), ("gray", "grey"), ("honor", "honour"), ("theater", "theatre")];

pub fn table() {
    let [english, russian, tags] = ["english.txt", "russian.txt", "tags.txt"].map(|name| SPEED.read(name));
    let mut ratios = Ratios::new("Workload");
    let mut row = |name, target, rule, input, peers: fn() -> Peers| {
        _ = ratios.row(name, target, || Ok(Contest::new(rule, input, peers())));
    };
    row("literal", Counted(1.0), LITERAL, &english, || short_list(COLOUR));
    row("escape", Counted(2.5), ESCAPE, &english, escape_whole);
    row("squeeze", Counted(3.0), SQUEEZE, &english, squeeze);
    row("words", Counted(3.5), WORDS, &english, words);
    row("noun-phrases", Counted(3.0), NOUN_PHRASES, &tags, || {
        vec![("regex", regex("d?a*n+", bracket)), ("logos", peers::logos_noun_phrases())]
    });
    row("unicode-words", Counted(2.0), UNICODE_WORDS, &russian, || {
        vec![("regex", regex(r"\p{L}+", mark_end)), ("logos", peers::logos_unicode_words())]
    });
    row("transliterate", Counted(5.0), TRANSLITERATE, &russian, cyrillic);
    ratios.row("dictionary", Counted(1.1), || {
        Ok(Contest::new(SPEED.compile(DICTIONARY)?, &english, peers::for_list(&pairs(&SPEED.read("typos-1000.tsv")))))
    });
    let tokenizer = LazyCell::new(|| SPEED.compile(&tokenizer(560)));
    let speeds = ratios.row("tokenizer", Counted(10.0), || {
        let peers = vec![("three regexes", peers::three_regexes(&SPEED.read("multiwords-560.txt")))];
        Ok(Contest::new((*tokenizer).clone()?, &english, peers))
    });
    if let Some(speeds) = speeds.filter(|_| chosen("tokenizer-tools"))
        && let Ok(rule) = &*tokenizer
    {
        tools::add_rows(&mut ratios.table, rule, &english, speeds.ours);
    }
    ratios.row("short-squeeze", Counted(2.0), || Ok(Contest::new(SQUEEZE, &english, squeeze()).by_line()));
    ratios.row("short-escape", Counted(2.0), || Ok(Contest::new(ESCAPE, &english, escape()).by_line()));
    other_inputs(&mut ratios, &english);
    if chosen("memcpy") {
        let speed = megabytes_per_second(english.len(), race(&mut [runner(|| english.clone())])[0]);
        ratios.table.row(format_args!("`memcpy`, the limit | | {speed:.0} | |"));
    }
    ratios.finish("rows from `literal` to `short-escape`", 5.0);
}

/// Rules and texts on which the choice of method could go wrong.
fn other_inputs(ratios: &mut Ratios, english: &str) {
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
    let mut row = |name, rule, input, peers: fn() -> Peers| {
        _ = ratios.row(name, Extra(1.0), || Ok(Contest::new(rule, input, peers())));
    };
    row("escape-on-markup", ESCAPE, &markup, escape_whole);
    row("words-on-digits", WORDS, &digits, words);
    row("five-spellings", SPELLINGS, english, || short_list(BRITISH));
    row("negative-filter", FILTER, &tagged, || vec![("regex", regex("<A>[^<]*</A>", |_, _| {}))]);
    ratios.row("short-words", Extra(1.0), || Ok(Contest::new(WORDS, english, words()).by_line()));
}

fn short_list(pairs: &'static [(&str, &str)]) -> Peers {
    peers::for_list(pairs).into_iter().chain([("str::replace", peers::str_replace(pairs))]).collect()
}

fn escape() -> Peers {
    peers::for_list(ENTITIES).into_iter().chain([("logos", peers::logos_escape())]).collect()
}

/// `str::replace` cannot append, so it takes only whole texts.
fn escape_whole() -> Peers {
    escape().into_iter().chain([("str::replace", peers::str_replace(ENTITIES))]).collect()
}

fn squeeze() -> Peers {
    vec![("regex", regex(r"[ \t\n]{2,}|[\t\n]", |_, output| output.push(' '))), ("logos", peers::logos_squeeze())]
}

fn words() -> Peers {
    vec![("regex", regex("[a-zA-Z]+", mark_end)), ("logos", peers::logos_words())]
}

fn cyrillic() -> Peers {
    let rules = include_str!("cyrillic.foma").lines().skip(1).flat_map(|line| line.split(','));
    peers::for_list(&rules.filter_map(|rule| rule.trim().trim_end_matches('}').split_once(" -> {")).collect::<Vec<_>>())
}
