//! The peers that take any pattern or table. Each appends to a `String`, and copies unchanged runs whole.

use std::ops::Range;

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};
use daachorse::{CharwiseDoubleArrayAhoCorasick, CharwiseDoubleArrayAhoCorasickBuilder};
use regex::Regex;

pub type Peer = Box<dyn Fn(&str, &mut String)>;

/// Each with its name.
pub type Peers = Vec<(&'static str, Peer)>;

/// A peer gets as much room to start with as `apply` takes.
pub fn into_new(peer: &Peer, input: &str) -> String {
    let mut output = String::with_capacity(input.len() + input.len() / 4 + 16);
    peer(input, &mut output);
    output
}

/// Calls `replace` on each span, and copies the text between.
#[inline(always)]
pub fn splice<T>(
    input: &str,
    output: &mut String,
    spans: impl Iterator<Item = (T, Range<usize>)>,
    replace: impl Fn(T, &str, &mut String),
) {
    let mut copied = 0;
    for (found, span) in spans {
        output.push_str(&input[copied..span.start]);
        copied = span.end;
        replace(found, &input[span], output);
    }
    output.push_str(&input[copied..]);
}

pub fn mark_end(text: &str, output: &mut String) {
    output.push_str(text);
    output.push('|');
}

pub fn bracket(text: &str, output: &mut String) {
    output.push('[');
    output.push_str(text);
    output.push(']');
}

pub fn regex(pattern: &str, replace: impl Fn(&str, &mut String) + 'static) -> Peer {
    let regex = Regex::new(pattern).unwrap();
    Box::new(move |input, output| {
        let spans = regex.find_iter(input).map(|found| ((), found.range()));
        splice(input, output, spans, |(), text, output| replace(text, output));
    })
}

pub fn automaton(pairs: &[(&str, &str)], kind: AhoCorasickKind) -> AhoCorasick {
    let patterns = pairs.iter().map(|pair| pair.0);
    AhoCorasick::builder().kind(Some(kind)).match_kind(MatchKind::LeftmostLongest).build(patterns).unwrap()
}

fn replacements(pairs: &[(&str, &str)]) -> Vec<Box<str>> {
    pairs.iter().map(|pair| pair.1.into()).collect()
}

pub fn aho_corasick(pairs: &[(&str, &str)], kind: AhoCorasickKind) -> Peer {
    let (automaton, replacements) = (automaton(pairs, kind), replacements(pairs));
    Box::new(move |input, output| {
        let spans = automaton.find_iter(input).map(|found| (found.pattern(), found.range()));
        splice(input, output, spans, |pattern, _, output| output.push_str(&replacements[pattern]));
    })
}

/// A key's value is its index.
pub fn double_array<K: AsRef<str>>(keys: impl IntoIterator<Item = K>) -> CharwiseDoubleArrayAhoCorasick<u32> {
    CharwiseDoubleArrayAhoCorasickBuilder::new().match_kind(daachorse::MatchKind::LeftmostLongest).build(keys).unwrap()
}

/// All that can replace the keys of a big table. Which is the fastest depends on what fits in the cache.
pub fn for_table(pairs: &[(&str, &str)]) -> Peers {
    let (array, replacements) = (double_array(pairs.iter().map(|pair| pair.0)), replacements(pairs));
    let daachorse: Peer = Box::new(move |input, output| {
        let spans = array.leftmost_find_iter(input).map(|found| (found.value(), found.start()..found.end()));
        splice(input, output, spans, |key, _, output| output.push_str(&replacements[key as usize]));
    });
    vec![
        ("daachorse", daachorse),
        ("aho-corasick", aho_corasick(pairs, AhoCorasickKind::DFA)),
        ("aho-corasick's NFA", aho_corasick(pairs, AhoCorasickKind::ContiguousNFA)),
    ]
}
