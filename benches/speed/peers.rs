//! The small workloads with `regex`, `aho-corasick`, `logos` and `str::replace`.

use aho_corasick::AhoCorasickKind;
use logos::Logos;

use crate::shared::peers::{Peer, Peers, aho_corasick, bracket, mark_end, regex, splice};

pub fn for_list(pairs: &[(&str, &str)]) -> Peers {
    vec![("regex", regex_of_pairs(pairs)), ("aho-corasick", aho_corasick(pairs, AhoCorasickKind::DFA))]
}

fn regex_of_pairs(pairs: &[(&str, &str)]) -> Peer {
    let mut pairs: Vec<(String, String)> = pairs.iter().map(|&(from, to)| (from.to_owned(), to.to_owned())).collect();
    pairs.sort_by_key(|(from, _)| std::cmp::Reverse(from.len()));
    let pattern = pairs.iter().map(|(from, _)| regex::escape(from)).collect::<Vec<_>>().join("|");
    pairs.sort();
    regex(&pattern, move |text, output| {
        output.push_str(&pairs[pairs.partition_point(|(from, _)| from.as_str() < text)].1)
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
