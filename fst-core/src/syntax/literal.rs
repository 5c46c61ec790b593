//! The tokens that hold text of their own: quotes, braces, paths and Unicode classes.

use regex_syntax::hir::{Class, HirKind};

use super::lexer::Lexer;
use crate::diagnostic::{Diagnostic, Fallible, excerpt};

pub(super) fn quoted(lexer: &mut Lexer<'_>) -> Fallible<String> {
    let opening = lexer.span_ahead(1);
    // foma has no escapes, so its files write a backslash as `"\"`.
    if let Some(after) = lexer.rest().strip_prefix(r#""\""#)
        && after.chars().next().is_none_or(|next| next.is_ascii_whitespace() || "|]);,:".contains(next))
    {
        lexer.position += 3;
        return Ok("\\".to_owned());
    }
    lexer.position += 1;
    let mut text = String::new();
    loop {
        match lexer.eat_char() {
            Some('"') => return Ok(text),
            Some('\\') => text.push(escape(lexer)?),
            Some(character) => text.push(character),
            None => {
                return Err(Diagnostic::new(
                    opening,
                    "this quote is never closed",
                    "close it, or write `%\"` for the character",
                ));
            }
        }
    }
}

fn escape(lexer: &mut Lexer<'_>) -> Fallible<char> {
    let start = lexer.position - 1;
    let character = match lexer.eat_char() {
        Some('n') => Some('\n'),
        Some('r') => Some('\r'),
        Some('t') => Some('\t'),
        Some(same @ ('\\' | '"')) => Some(same),
        Some('u') => {
            let digits = if lexer.eat("{") {
                Some(lexer.eat_while(|digit| digit.is_ascii_hexdigit())).filter(|_| lexer.eat("}"))
            } else {
                let digits =
                    lexer.rest().get(..4).filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
                digits.inspect(|_| lexer.position += 4)
            };
            digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?))
        }
        _ => None,
    };
    character.ok_or_else(|| {
        Diagnostic::new(
            lexer.span_from(start),
            "this escape names no character",
            r#"quotes take \n \r \t \\ \" \uXXXX and \u{...}; a class such as `\p{Nd}` goes outside quotes"#,
        )
    })
}

pub(super) fn braced(lexer: &mut Lexer<'_>) -> Fallible<String> {
    let opening = lexer.span_ahead(1);
    lexer.position += 1;
    let text = lexer.eat_while(|character| character != '}');
    if !lexer.eat("}") {
        return Err(Diagnostic::new(
            opening,
            "this brace is never closed",
            "close it, or write `%{` for the character",
        ));
    }
    Ok(text.to_owned())
}

/// `@txt"path"` and its kin. A path has no escapes.
pub(super) fn path(lexer: &mut Lexer<'_>, operator: &str) -> Fallible<String> {
    let start = lexer.position;
    lexer.position += operator.len();
    lexer.eat_while(|character| character == ' ');
    let path = lexer.eat("\"").then(|| lexer.eat_while(|character| character != '"' && character != '\n'));
    path.filter(|_| lexer.eat("\"")).map(str::to_owned).ok_or_else(|| {
        Diagnostic::new(
            lexer.span_from(start),
            format!("`{operator}` needs a path in quotes"),
            format!("write `{operator}\"path\"`"),
        )
    })
}

/// `\p{..}` or `\P{..}`.
pub(super) fn class(lexer: &mut Lexer<'_>) -> Fallible<Vec<(char, char)>> {
    let start = lexer.position;
    lexer.position += 2;
    let name = braced(lexer)?;
    let hir = regex_syntax::parse(&lexer.text[start..lexer.position]).ok();
    match hir.as_ref().map(regex_syntax::hir::Hir::kind) {
        Some(HirKind::Class(Class::Unicode(class))) => {
            Ok(class.iter().map(|range| (range.start(), range.end())).collect())
        }
        // A class of no character and a class of one come back in other forms.
        Some(HirKind::Class(Class::Bytes(_))) => Ok(Vec::new()),
        Some(HirKind::Literal(literal)) => {
            Ok(String::from_utf8_lossy(&literal.0).chars().map(|only| (only, only)).collect())
        }
        _ => Err(Diagnostic::new(
            lexer.span_from(start),
            format!("there is no Unicode class `{}`", excerpt(&name)),
            r"the names are those of the regex crate, as in `\p{L}`, `\p{Lu}`, `\p{Greek}` and `\p{White_Space}`",
        )),
    }
}
