//! What people bring from regexes and from other tools, and what to tell them.

use super::lexer::Lexer;
use super::token::{is_letter, is_logic};
use super::tree::{Binary, Expr, Link, Node, Unary};
use crate::diagnostic::{Diagnostic, Span, excerpt};

/// The error for a feature of foma or HFST that is not here.
pub(super) fn not_supported(span: Span, what: &str) -> Diagnostic {
    let help = "compile that part with foma or HFST, write it as AT&T text with no weights or flags, and read it with `@att\"file\"`";
    Diagnostic::new(span, format!("{what} not supported"), help)
}

/// The error for a symbol such as `@U.CASE.NOM@`.
pub(super) fn flag_diacritic(symbol: &str, span: Span) -> Option<Diagnostic> {
    let is_flag =
        matches!(symbol.as_bytes(), [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@']);
    is_flag.then(|| not_supported(span, "flag diacritics are").help("foma's `eliminate flags` takes them out of a net"))
}

/// Recognises an operator of foma or HFST that is not here.
pub(super) fn unsupported(lexer: &Lexer<'_>) -> Option<Diagnostic> {
    let rest = lexer.rest();
    let found =
        |spellings: &[&str]| spellings.iter().find(|s| rest.starts_with(**s)).map(|s| lexer.span_ahead(s.len()));
    match rest.chars().next()? {
        ':' => Some(not_supported(found(&["::"])?, "weights are")),
        '\\' | '/' => Some(not_supported(found(&["\\\\\\", "///", "/\\/"])?, "quotients are")),
        '<' => {
            let help = "write the rule from left to right and invert it: `[B @-> A].i`";
            Some(Diagnostic::new(found(&["<-@", "<@"])?, "directed arrows point to the right only", help))
        }
        '@' => match found(&["@\"", "@bin", "@pl"]) {
            Some(span) => Some(not_supported(span, "binary and Prolog nets are")),
            None => {
                let length = rest[1..].find(['@', ' ', '\n'])? + 2;
                flag_diacritic(&rest[..length], lexer.span_ahead(length))
            }
        },
        '_' => {
            const BUILTINS: [&str; 16] = [
                "isunambiguous",
                "isidentity",
                "isfunctional",
                "notid",
                "lm",
                "loweruniq",
                "loweruniqeps",
                "allfinal",
                "unambpart",
                "ambpart",
                "ambdom",
                "eq",
                "flatten",
                "marktail",
                "addfinalloop",
                "addnonfinalloop",
            ];
            let name = BUILTINS
                .iter()
                .find(|name| rest[1..].strip_prefix(**name).is_some_and(|after| after.starts_with('(')))?;
            Some(not_supported(lexer.span_ahead(name.len() + 1), "foma's built-in functions are"))
        }
        sign if is_logic(sign) => {
            let help = format!("write `\"{sign}\"` for the character, or `->` for a rule");
            Some(not_supported(lexer.span_ahead(sign.len_utf8()), "foma's logic is").help(help))
        }
        _ => None,
    }
}

/// The error for a character that starts no token.
pub(super) fn stray(lexer: &Lexer<'_>, character: char) -> Diagnostic {
    let rest = lexer.rest();
    if rest.starts_with(".*") || rest.starts_with(".+") {
        let help = format!("any symbol is `?`, so write `?{}`; a full stop is `%.`", &rest[1..2]);
        return Diagnostic::new(lexer.span_ahead(2), format!("`{}` is regex notation", &rest[..2]), help);
    }
    if rest.strip_prefix(".f").is_some_and(|after| !after.starts_with(is_letter)) {
        return not_supported(lexer.span_ahead(2), "flag diacritics are");
    }
    let span = lexer.span_ahead(character.len_utf8());
    match character {
        '.' => Diagnostic::new(span, "a lone `.` means nothing", "write `?` for any symbol, or `%.` for a full stop"),
        _ if character.is_control() => {
            let help = format!("write `\"\\u{:04X}\"` if you mean it", character as u32);
            Diagnostic::new(span, "a control character stands outside quotes", help)
        }
        _ => Diagnostic::new(span, format!("`{character}` means nothing here"), escape_help(&character.to_string())),
    }
}

pub(super) fn escape_help(spelling: &str) -> String {
    match spelling {
        "\\" => "write `%\\` for the character itself".to_owned(),
        _ if spelling.chars().count() == 1 => {
            format!("write `%{spelling}` or `\"{spelling}\"` for the character itself")
        }
        _ => format!("write `{{{spelling}}}` for the characters themselves"),
    }
}

/// `[a-z]`, which is valid and means `a`. `inside` is the text between the brackets.
pub(super) fn regex_range(inside: &str, span: Span) -> Option<Diagnostic> {
    let mut ranges = Vec::new();
    let mut rest = inside.as_bytes();
    while let [first, b'-', last, after @ ..] = rest {
        let alike =
            [u8::is_ascii_lowercase, u8::is_ascii_uppercase, u8::is_ascii_digit].iter().any(|is| is(first) && is(last));
        (alike && first < last).then(|| ranges.push(format!("{}..{}", *first as char, *last as char)))?;
        rest = after;
    }
    (rest.is_empty() && !ranges.is_empty()).then(|| {
        let help = format!("write `[{}]` for a range, or put spaces around `-` to subtract", ranges.join(" | "));
        Diagnostic::new(span, format!("`[{inside}]` subtracts, and is not a range"), help)
    })
}

/// `\d`, which is valid and means any symbol but `d`.
pub(super) fn regex_class(letter: &str, span: Span) -> Option<Diagnostic> {
    let instead = match letter {
        "d" => r"`0..9` or `\p{Nd}` for a digit",
        "w" => r"`[\p{L} | \p{Nd} | %_]` for a word character",
        "s" => r"`\p{White_Space}` for white space",
        _ => return None,
    };
    let help = format!("write {instead}, or `\\\"{letter}\"` if you do mean that");
    Some(Diagnostic::new(span, format!("`\\{letter}` means any symbol but `{letter}`"), help))
}

pub(super) fn zero_as_digit(span: Span) -> Diagnostic {
    Diagnostic::new(
        span,
        "`0` is the empty string, not the digit",
        "write `%0` for the digit, `[]` for the empty string, or `[..] ->` to insert",
    )
}

/// `0 | 1 | 2`, where `text` is the source of `expr`.
pub(super) fn zero_among_digits(expr: &Expr, text: &str) -> Option<Diagnostic> {
    let Node::Chain(first, links) = &expr.kind else { return None };
    let others =
        links.iter().filter_map(|link| if let Link::Binary(Binary::Union, other) = link { Some(other) } else { None });
    // The parts of a bracketed union have been looked at inside the brackets.
    let parts = std::iter::once(&**first)
        .chain(others)
        .filter(|_| first.span.source == expr.span.source && first.span.start == expr.span.start);
    let spelled = |part: &Expr| text.get(part.span.start..part.span.end).unwrap_or("").as_bytes();
    let zero = parts.clone().find(|part| spelled(part) == b"0")?;
    parts.clone().any(|part| matches!(spelled(part), [b'1'..=b'9'])).then(|| zero_as_digit(zero.span))
}

/// `(a | b)` as all of a match, with any repetition after it.
pub(super) fn round_group(matches: &Expr) -> Option<Diagnostic> {
    let Node::Chain(inner, links) = &matches.kind else { return None };
    let is_union = matches!(&inner.kind, Node::Chain(_, links) if matches!(links[0], Link::Binary(Binary::Union, _)));
    match links[..] {
        [Link::Unary(Unary::OPTIONAL, span)] if is_union => Some(optional_group(span)),
        [Link::Unary(Unary::Repeat { .. }, _)] => round_group(inner),
        _ => None,
    }
}

pub(super) fn optional_group(span: Span) -> Diagnostic {
    Diagnostic::new(
        span,
        "round brackets make their contents optional",
        "write `[a | b]` to group; `[a | b | []]` also matches nothing",
    )
}

/// `a..z -> A..Z`, as `tr` would take it.
pub(super) fn class_as_replacement(span: Span) -> Diagnostic {
    Diagnostic::new(
        span,
        "each character of a range or class is a replacement for every match",
        "to map one to one, list the pairs: `a -> A, b -> B`, or `@tsv\"pairs.tsv\" @-> || _`",
    )
}

/// The warning for a bare symbol that is one slip away from a name.
pub(crate) fn near_miss(symbol: &str, name: &str, span: Span) -> Option<Diagnostic> {
    if symbol.len().abs_diff(name.len()) > 4 {
        return None;
    }
    let (a, b): (Vec<char>, Vec<char>) = (symbol.chars().collect(), name.chars().collect());
    let head = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
    let tail = a[head..].iter().rev().zip(b[head..].iter().rev()).take_while(|(x, y)| x == y).count();
    let one_edit = match (&a[head..a.len() - tail], &b[head..b.len() - tail]) {
        ([] | [_], [] | [_]) => true,
        ([w, x], [y, z]) => w == z && x == y,
        _ => false,
    };
    // Short names are one edit away from much that is meant.
    let close = b.len() > 2 && (symbol.to_lowercase() == name.to_lowercase() || (one_edit && a.len() > 2));
    (close || symbol == name).then(|| {
        let (symbol, name) = (excerpt(symbol), excerpt(name));
        let advice =
            if symbol == name { "move its definition up.".to_owned() } else { format!("did you mean `{name}`?") };
        let help = format!("{advice} If it is meant as a symbol, write `\"{symbol}\"`");
        Diagnostic::new(span, format!("`{symbol}` is not defined here, so it is one multi-character symbol"), help)
    })
}
