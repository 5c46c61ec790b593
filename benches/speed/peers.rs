//! The same jobs with `regex`, `aho-corasick` and `logos`. Each appends to a `String`, and copies
//! unchanged runs whole.

use aho_corasick::{AhoCorasick, AhoCorasickKind, MatchKind};
use logos::Logos;
use regex::Regex;

pub type Peer = Box<dyn Fn(&str, &mut String)>;

/// Calls `replace` on each span, and copies the text between.
#[inline(always)]
fn splice<T>(
    input: &str,
    output: &mut String,
    spans: impl Iterator<Item = (T, std::ops::Range<usize>)>,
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

pub fn regex(pattern: &str, replace: impl Fn(&str, &mut String) + 'static) -> Peer {
    let regex = Regex::new(pattern).unwrap();
    Box::new(move |input, output| {
        splice(input, output, regex.find_iter(input).map(|found| ((), found.range())), |(), text, output| {
            replace(text, output)
        })
    })
}

pub fn regex_of_pairs(pairs: &[(&str, &str)]) -> Peer {
    let mut pairs: Vec<(String, String)> = pairs.iter().map(|&(from, to)| (from.to_owned(), to.to_owned())).collect();
    pairs.sort_by_key(|(from, _)| std::cmp::Reverse(from.len()));
    let pattern = pairs.iter().map(|(from, _)| regex::escape(from)).collect::<Vec<_>>().join("|");
    pairs.sort();
    regex(&pattern, move |text, output| {
        output.push_str(&pairs[pairs.partition_point(|(from, _)| from.as_str() < text)].1)
    })
}

pub fn automaton(pairs: &[(&str, &str)]) -> AhoCorasick {
    let patterns = pairs.iter().map(|pair| pair.0);
    AhoCorasick::builder()
        .kind(Some(AhoCorasickKind::DFA))
        .match_kind(MatchKind::LeftmostLongest)
        .build(patterns)
        .unwrap()
}

pub fn aho_corasick(pairs: &[(&str, &str)]) -> Peer {
    let (automaton, replacements) = (automaton(pairs), pairs.iter().map(|pair| pair.1.to_owned()).collect::<Vec<_>>());
    Box::new(move |input, output| {
        let spans = automaton.find_iter(input).map(|found| (found.pattern(), found.range()));
        splice(input, output, spans, |pattern, _, output| output.push_str(&replacements[pattern]));
    })
}

/// `str::replace` makes a `String` of its own, which takes the place of the empty output.
pub fn str_replace(pairs: &'static [(&str, &str)]) -> Peer {
    Box::new(|input, output| {
        let first = input.replace(pairs[0].0, pairs[0].1);
        *output = pairs[1..].iter().fold(first, |text, (from, to)| text.replace(from, to));
    })
}

fn lexer<T: for<'a> Logos<'a, Source = str, Extras = ()>>(replace: impl Fn(T, &str, &mut String) + 'static) -> Peer {
    Box::new(move |input, output| {
        splice(input, output, T::lexer(input).spanned().filter_map(|(token, span)| Some((token.ok()?, span))), &replace)
    })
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

pub fn logos_escape() -> Peer {
    #[derive(Logos)]
    #[logos(skip r#"[^&<>"]+"#)]
    enum Token {
        #[token("&")]
        Ampersand,
        #[token("<")]
        Less,
        #[token(">")]
        Greater,
        #[token("\"")]
        Quote,
    }
    lexer(|token: Token, _, output| output.push_str(["&amp;", "&lt;", "&gt;", "&quot;"][token as usize]))
}

/// A lone space is skipped with the words around it.
pub fn logos_squeeze() -> Peer {
    #[derive(Logos)]
    #[logos(skip r"[^ \t\n]+| ")]
    enum Token {
        #[regex(r"[ \t\n][ \t\n]+|[\t\n]")]
        Blank,
    }
    lexer(|Token::Blank, _, output| output.push(' '))
}

pub fn logos_words() -> Peer {
    #[derive(Logos)]
    #[logos(skip r"[^a-zA-Z]+")]
    enum Token {
        #[regex("[a-zA-Z]+")]
        Word,
    }
    lexer(|Token::Word, text, output| mark_end(text, output))
}

pub fn logos_unicode_words() -> Peer {
    #[derive(Logos)]
    #[logos(skip r"\P{L}+")]
    enum Token {
        #[regex(r"\p{L}+")]
        Word,
    }
    lexer(|Token::Word, text, output| mark_end(text, output))
}

pub fn logos_noun_phrases() -> Peer {
    #[derive(Logos)]
    #[logos(skip r"[^dan]+|d|a")]
    enum Token {
        #[regex("d?a*n+")]
        Phrase,
    }
    lexer(|Token::Phrase, text, output| bracket(text, output))
}

/// The tokenizer's three rules. A phrase is always longer than the word that it starts with.
pub fn three_regexes(phrases: &str) -> Peer {
    let mut phrases: Vec<&str> = phrases.lines().collect();
    phrases.sort_by_key(|phrase| std::cmp::Reverse(phrase.len()));
    let squeeze = regex(r"[ \t]{2,}|\t", |_, output| output.push(' '));
    let mark = regex(&format!("{}|[a-zA-Z]+", phrases.join("|")), mark_end);
    let trim = regex(r"\| ", |_, output| output.push('|'));
    Box::new(move |input, output| {
        let (mut squeezed, mut marked) = (String::with_capacity(input.len()), String::with_capacity(output.capacity()));
        squeeze(input, &mut squeezed);
        mark(&squeezed, &mut marked);
        trim(marked.strip_prefix(' ').unwrap_or(&marked), output);
    })
}
