//! A lexer that returns typed tokens, with no heap.
//!
//! `cargo run --example lexer -- 'let x = 1.5'`

use std::ops::Range;
use std::process::ExitCode;

use fst_replace::{Finder, find};

/// The longest match wins, and then the first rule. The last rule takes any other character, so none is skipped.
/// What the rules write is not used.
static TOKENS: Finder = find!(
    r#"define Letter \p{L} | "_" ;
       \p{White_Space}+ | {//} [\"\n"]*      @-> 0,
       {let}                                 @-> 0,
       {if}                                  @-> 0,
       Letter [Letter | 0..9]*               @-> 0,
       0..9+ ("." 0..9+)                     @-> 0,
       %" [\%"]* %"                          @-> 0,
       "=" | {==} | "+" | "(" | ")" | ";"    @-> 0,
       ?                                     @-> 0"#
);

#[derive(Debug)]
#[expect(dead_code, reason = "only `Debug` reads the fields")]
enum Token<'t> {
    Let,
    If,
    Name(&'t str),
    Number(f64),
    Text(&'t str),
    Sign(&'t str),
}

/// Each token with its bytes in `source`. `None` stands for text that is no token.
fn tokens(source: &str) -> impl Iterator<Item = (Option<Token<'_>>, Range<usize>)> {
    TOKENS.find_iter(source).filter_map(|found| {
        let text = found.as_str();
        let token = match found.rule() {
            0 => return None,
            1 => Some(Token::Let),
            2 => Some(Token::If),
            3 => Some(Token::Name(text)),
            4 => text.parse().ok().map(Token::Number),
            5 => Some(Token::Text(text.trim_matches('"'))),
            6 => Some(Token::Sign(text)),
            _ => None,
        };
        Some((token, found.range()))
    })
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1).map(|argument| argument.to_string_lossy().into_owned());
    let source = argument.as_deref().unwrap_or(r#"let größe = 1.5; if (iffy == "let") // the end"#);
    for (token, range) in tokens(source) {
        let Some(token) = token else {
            eprintln!("error: no token starts with {:?}, at byte {}", &source[range.clone()], range.start);
            return ExitCode::FAILURE;
        };
        println!("{range:?}\t{token:?}");
    }
    ExitCode::SUCCESS
}
