//! The arguments of all the macros.

use proc_macro::{Delimiter, Span, TokenStream, TokenTree};

use crate::compile::Request;
use crate::literal;

pub(crate) struct Arguments {
    /// The path of the crate whose hidden module the generated code uses, if a wrapper gave one.
    pub(crate) runtime: Option<TokenStream>,
    /// That of the rule's literal, where the compiler's messages point.
    pub(crate) span: Span,
    pub(crate) request: Request,
}

/// A message, and where it points.
pub(crate) type Mistake = (Span, String);

const RULE: &str = "expected a rule in a string literal, or `file = \"path\"`";
const OPTIONS: &str = "the options are `name = \"Definition\"`, `up = true` and `limit = N`";
const UNSEEN: &str = "a macro cannot see into constants or other macros";

impl Arguments {
    pub(crate) fn parse(input: TokenStream) -> Result<Self, Mistake> {
        let tokens = flatten(input);
        // The wrappers in `fst-replace` put `@($crate)` first, and on bare metal `!` before that.
        let (is_bare_metal, tokens) = match &tokens[..] {
            [mark, rest @ ..] if is(mark, '!') => (true, rest),
            all => (false, all),
        };
        let (runtime, tokens) = match tokens {
            [at, TokenTree::Group(path), rest @ ..] if is(at, '@') => (Some(path.stream()), rest),
            all => (None, all),
        };
        let (is_file, tokens) = match tokens {
            [TokenTree::Ident(key), equals, rest @ ..] if is(equals, '=') => match key.to_string().as_str() {
                "file" => (true, rest),
                _ => return Err((key.span(), format!("{RULE}; options come after it"))),
            },
            all => (false, all),
        };
        let span = tokens.first().map_or_else(Span::call_site, TokenTree::span);
        let text = value(tokens.first(), literal::string).ok_or_else(|| match tokens.first() {
            None | Some(TokenTree::Literal(_)) => (span, RULE.to_owned()),
            Some(_) => (span, format!("{RULE}; {UNSEEN}")),
        })?;
        let mut request = Request { text, is_file, name: None, up: None, limit: None, is_bare_metal };
        let mut rest = &tokens[1..];
        while let [separator, after @ ..] = rest {
            if !is(separator, ',') {
                return Err((separator.span(), format!("expected `,`: the rule is one literal, and {OPTIONS}")));
            }
            rest = option(after, &mut request)?;
        }
        Ok(Self { runtime, span, request })
    }
}

/// Takes `key = value`, or nothing after a last comma, and returns the tokens that follow.
fn option<'a>(tokens: &'a [TokenTree], request: &mut Request) -> Result<&'a [TokenTree], Mistake> {
    let (key, given, rest) = match tokens {
        [] => return Ok(tokens),
        [TokenTree::Ident(key), equals, given, rest @ ..] if is(equals, '=') => (key, given, rest),
        [other, ..] => return Err((other.span(), OPTIONS.to_owned())),
    };
    let wrong = |expected: &str| {
        let unseen = if let TokenTree::Ident(_) = given { format!("; {UNSEEN}") } else { String::new() };
        (given.span(), format!("`{key}` takes {expected}{unseen}"))
    };
    let repeated = match key.to_string().as_str() {
        "name" => {
            let name = value(Some(given), literal::string).ok_or_else(|| wrong("a string literal"))?;
            request.name.replace(name).is_some()
        }
        "up" => request.up.replace(given.to_string().parse().map_err(|_| wrong("`true` or `false`"))?).is_some(),
        "limit" => {
            let limit = value(Some(given), literal::integer);
            request
                .limit
                .replace(limit.ok_or_else(|| wrong("a whole number below 2^64, such as `500_000_000`"))?)
                .is_some()
        }
        _ => return Err((key.span(), OPTIONS.to_owned())),
    };
    if repeated { Err((key.span(), format!("`{key}` is given twice; remove one"))) } else { Ok(rest) }
}

/// A fragment that a `macro_rules!` passes on, such as `$rule:expr`, comes in invisible brackets.
fn flatten(input: TokenStream) -> Vec<TokenTree> {
    let flat = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        token => vec![token],
    };
    input.into_iter().flat_map(flat).collect()
}

fn is(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

fn value<T>(token: Option<&TokenTree>, read: fn(&str) -> Option<T>) -> Option<T> {
    if let TokenTree::Literal(literal) = token? { read(&literal.to_string()) } else { None }
}
