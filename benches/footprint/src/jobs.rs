//! Each job rewrites `input` into `output`, and returns the length.

#[cfg(not(any(
    feature = "aba",
    feature = "lookahead",
    feature = "unicode",
    feature = "tokenizer",
    feature = "stream",
    feature = "logos"
)))]
#[inline(never)]
pub fn run(input: &str, output: &mut [u8]) -> Option<usize> {
    Some(input.len().min(output.len()))
}

#[cfg(any(feature = "aba", feature = "lookahead", feature = "unicode", feature = "tokenizer"))]
#[inline(never)]
pub fn run(input: &str, output: &mut [u8]) -> Option<usize> {
    use fst_replace::{Transducer, replace};
    #[cfg(feature = "aba")]
    static RULE: Transducer = replace!("a b | b | b a | a b a @-> x");
    #[cfg(feature = "lookahead")]
    static RULE: Transducer = replace!("a+ b @-> x");
    #[cfg(feature = "unicode")]
    static RULE: Transducer = replace!(r#" \p{L}+ @-> ... "|" "#);
    #[cfg(feature = "tokenizer")]
    static RULE: Transducer = replace!(
        r#"define Letter a..z | A..Z ;
           regex [" " | "\t"]+ @-> " "
             .o. [Letter+ | @txt"../../target/tmp/bench-data/multiwords-560.txt"] @-> ... "|"
             .o. " " -> 0 || [.#. | "|"] _ ;"#
    );
    RULE.apply_to_slice(input, output).ok().map(str::len)
}

#[cfg(feature = "stream")]
#[inline(never)]
pub fn run(input: &str, output: &mut [u8]) -> Option<usize> {
    static RULE: fst_replace::Transducer = fst_replace::replace!("a b | b | b a | a b a @-> x");
    let mut stream = RULE.stream([0; 0]);
    let written = stream.feed(input.as_bytes(), output).ok()?.written;
    Some(written + stream.finish(output.get_mut(written..)?).ok()?.written)
}

#[cfg(feature = "logos")]
#[inline(never)]
pub fn run(input: &str, output: &mut [u8]) -> Option<usize> {
    use logos::Logos;

    #[derive(Logos)]
    enum Token {
        #[regex("ab|b|ba|aba")]
        Match,
    }
    let (mut lexer, mut length) = (Token::lexer(input), 0);
    while let Some(token) = lexer.next() {
        let piece = if token.is_ok() { "x" } else { lexer.slice() };
        output.get_mut(length..)?.get_mut(..piece.len())?.copy_from_slice(piece.as_bytes());
        length += piece.len();
    }
    Some(length)
}
