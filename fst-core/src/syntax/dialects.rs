//! Tells the other languages of foma and HFST from a script, once it has failed to parse.

use super::files::lines;
use super::unsupported::not_supported;
use crate::diagnostic::Diagnostic;

/// The error that names the language of `text`, if it is plainly another.
pub(super) fn other_language(source: usize, text: &str) -> Option<Diagnostic> {
    let line_with = |words: &[&str]| {
        let starts = |line: &str| line.split_ascii_whitespace().next().is_some_and(|first| words.contains(&first));
        lines(source, text).find(|(line, _)| starts(line)).map(|(_, span)| span)
    };
    if let Some(span) = line_with(&["Alphabet", "Sets", "Rule-variables"]).filter(|_| line_with(&["Rules"]).is_some()) {
        return Some(not_supported(span, "this is a twolc grammar, and two-level rules are"));
    }
    if let Some(span) = line_with(&["Define", "DefIns"]) {
        let error = not_supported(span, "this is pmatch, which is");
        return Some(error.help("in a foma script, write `define` in lower case"));
    }
    let help = "give the file a name that ends in `.lexc`, or read it with `read lexc FILE` or `@lexc\"FILE\"`";
    line_with(&["LEXICON", "Multichar_Symbols"])
        .map(|span| Diagnostic::new(span, "this is lexc, and not a script", help))
}
