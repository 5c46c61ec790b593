//! Word lists and tables of pairs.

use super::files::lines;
use super::tree::List;
use super::unsupported::equality_flag;
use crate::diagnostic::{Diagnostic, Fallible};

fn is_blank(line: &str) -> bool {
    line.trim_ascii().is_empty()
}

/// `@txt`: a string on each line.
pub(super) fn text(text: &str) -> List {
    List {
        entries: text.lines().filter(|line| !is_blank(line)).map(|line| (line.to_owned(), None)).collect(),
        spaced: false,
    }
}

/// `@stxt`: symbols between spaces. Two lines that follow each other are a pair, as in foma.
pub(super) fn spaced_text(source: usize, text: &str) -> Fallible<List> {
    let mut entries: Vec<(String, Option<String>)> = Vec::new();
    let mut awaits_lower = false;
    for (line, span) in lines(source, text) {
        line.split_ascii_whitespace().find_map(|symbol| equality_flag(symbol, span)).map_or(Ok(()), Err)?;
        match entries.last_mut() {
            _ if is_blank(line) => {}
            Some((_, lower)) if awaits_lower => *lower = Some(line.to_owned()),
            _ => entries.push((line.to_owned(), None)),
        }
        awaits_lower = !awaits_lower && !is_blank(line);
    }
    Ok(List { entries, spaced: true })
}

/// `@tsv`: `from<TAB>to` on each line.
pub(super) fn tsv(source: usize, text: &str) -> Fallible<List> {
    let mut entries = Vec::new();
    // A line such as "space, tab, nothing" deletes spaces, and so is not blank.
    for (line, span) in
        lines(source, text).filter(|(line, _)| !(is_blank(line) && (line.starts_with('\t') || !line.contains('\t'))))
    {
        let fault =
            |message: &str| Diagnostic::new(span, message, "write each line as `from<TAB>to`; `to` may be empty");
        match line.split_once('\t') {
            None => return Err(fault("this line has no tab")),
            Some(("", _)) => return Err(fault("this line has nothing before its tab")),
            Some((_, to)) if to.contains('\t') => return Err(fault("this line has more than one tab")),
            Some((from, to)) => entries.push((from.to_owned(), Some(to.to_owned()))),
        }
    }
    Ok(List { entries, spaced: false })
}
