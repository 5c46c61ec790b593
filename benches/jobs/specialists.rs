//! Each job as the best user of its specialist crate would write it.

use std::fmt::Write;

use rust_stemmers::{Algorithm, Stemmer};
use rustc_hash::FxHashMap;
use unicode_segmentation::UnicodeSegmentation;

use crate::shared::data::{JOBS, pairs};
use crate::shared::jobs::Job;
use crate::shared::peers::{self, Peer, Peers, splice};

/// GPT-2's pattern, less the lookahead that `regex` does not have.
const GPT_2: &str = r"'(?:s|t|re|ve|m|ll|d)| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+";
/// Boundaries in ASCII keep `regex` on its DFA.
const SECRET: &str = concat!(
    r"[A-Za-z0-9._%+-]+@(?:[A-Za-z0-9-]+\.)+[A-Za-z]{2,}",
    r"|(?-u:\b)(?:[0-9]{1,3}(?:\.[0-9]{1,3}){3}|[0-9](?:[ -]?[0-9]){12,18})(?-u:\b)"
);

fn peer(name: &'static str, append: impl Fn(&str, &mut String) + 'static) -> (&'static str, Peer) {
    (name, Box::new(append))
}

/// For a call that makes a `String` of its own, which takes the place of the empty output.
fn whole(name: &'static str, convert: fn(&str) -> String) -> (&'static str, Peer) {
    peer(name, move |input, output| *output = convert(input))
}

pub fn of(job: &Job) -> Peers {
    match job.rule {
        "html-escape" => vec![peer("v_htmlescape", v_htmlescape::escape_string)],
        "json-escape" => vec![peer("serde_json", json)],
        "entities" => vec![whole("htmlize", |input| htmlize::unescape(input).into_owned())],
        "lower-case" => vec![whole("str::to_lowercase", str::to_lowercase)],
        "snake-case" => vec![peer("heck", |input, output| {
            input.lines().for_each(|line| writeln!(output, "{}", heck::AsSnakeCase(line)).unwrap());
        })],
        "ascii-fold" => vec![
            whole("any_ascii", any_ascii::any_ascii),
            whole("deunicode", |input| deunicode::deunicode_with_tofu(input, "")),
        ],
        "traditional" => peers::for_table(&pairs(&JOBS.read("traditional.tsv"))),
        "segment-back" => vec![("daachorse", segment_back())],
        "typos" => vec![("a HashMap", typos())],
        "stem" => vec![("rust-stemmers", stem())],
        "pretokenize" => vec![("regex", peers::regex(GPT_2, peers::mark_end))],
        "graphemes" => vec![peer("unicode-segmentation", |input, output| {
            input.graphemes(true).for_each(|grapheme| peers::mark_end(grapheme, output));
        })],
        "word-breaks" => vec![peer("unicode-segmentation", |input, output| {
            for word in input.split_word_bounds() {
                output.push_str(word);
                output.push('␞');
            }
        })],
        "strip-ansi" => vec![
            peer("anstream", |input, output| output.extend(anstream::adapter::strip_str(input))),
            ("regex", peers::regex(r"\x1B\[[0-?]*[ -/]*[@-~]", |_, _| {})),
        ],
        "redact" => vec![("regex", peers::regex(SECRET, redact))],
        rule => panic!("{rule} has no peer"),
    }
}

/// As `serde_json::to_string` does, but with room to start with. The quotes stay.
#[allow(unsafe_code)]
fn json(input: &str, output: &mut String) {
    // SAFETY: JSON is UTF-8, and writing to a `Vec` cannot fail half way.
    serde_json::to_writer(unsafe { output.as_mut_vec() }, input).unwrap();
}

/// Looking at the match is much quicker than asking for its groups.
fn redact(secret: &str, output: &mut String) {
    output.push_str(match () {
        () if secret.contains('@') => "<email>",
        () if secret.contains('.') => "<ip>",
        () => "<card>",
    });
}

fn segment_back() -> Peer {
    let mirror = |text: &str| {
        let mut mirror = String::with_capacity(text.len());
        mirror.extend(text.chars().rev());
        mirror
    };
    let words = peers::double_array(JOBS.read("chinese-words.txt").lines().map(mirror));
    Box::new(move |input, output| {
        let end = input.len();
        let spans: Vec<_> =
            words.leftmost_find_iter(mirror(input)).map(|found| ((), end - found.end()..end - found.start())).collect();
        splice(input, output, spans.into_iter().rev(), |(), word, output| peers::bracket(word, output));
    })
}

/// The longest runs of bytes that are in a word.
fn words(input: &str, in_word: impl Fn(usize, u8) -> bool) -> impl Iterator<Item = std::ops::Range<usize>> {
    let (bytes, mut at) = (input.as_bytes(), 0);
    std::iter::from_fn(move || {
        while !in_word(at, *bytes.get(at)?) {
            at += 1;
        }
        let start = at;
        while at < bytes.len() && in_word(at, bytes[at]) {
            at += 1;
        }
        Some(start..at)
    })
}

fn typos() -> Peer {
    let table = JOBS.read("typos.tsv");
    let right: FxHashMap<Box<str>, Box<str>> = pairs(&table).iter().map(|&(a, b)| (a.into(), b.into())).collect();
    let in_ascii_word: [bool; 128] =
        std::array::from_fn(|byte| matches!(byte as u8, b'a'..=b'z' | b'A'..=b'Z' | b'\''));
    Box::new(move |input, output| {
        let in_word = |at: usize, byte: u8| match in_ascii_word.get(usize::from(byte)) {
            Some(&known) => known,
            None => (0..=at).rev().find_map(|start| input.get(start..)).unwrap().starts_with(char::is_alphabetic),
        };
        let wrong = words(input, in_word).filter_map(|span| Some((right.get(&input[span.clone()])?, span)));
        splice(input, output, wrong, |right, _, output| output.push_str(right));
    })
}

fn stem() -> Peer {
    let stemmer = Stemmer::create(Algorithm::English);
    Box::new(move |input, output| {
        let spans = words(input, |_, byte| byte.is_ascii_lowercase()).map(|span| ((), span));
        splice(input, output, spans, |(), word, output| output.push_str(&stemmer.stem(word)));
    })
}
