//! Cuts an input into lines.

use std::io::{self, Write};

use memchr::{memchr, memchr_iter};

use crate::input::Input;
use crate::output::Output;

pub enum Piece<'a> {
    /// A line, and its end: LF, CRLF, CR, or nothing if it is the last.
    Line(&'a str, &'a str),
    /// The LF of a CRLF whose CR was handed over as the end of the line before, as no more had come yet.
    LateLineFeed,
}

/// Hands over each line as soon as its end is read, and flushes `output` before each read, which may wait.
///
/// A lone CR ends a line until an LF has been read. So a file with only CRs has lines, and other files keep a
/// stray CR inside its line.
pub fn for_each_line(
    mut input: Input,
    output: &mut Output,
    mut each: impl FnMut(Piece<'_>, &mut Output) -> io::Result<()>,
) -> io::Result<()> {
    let mut text = String::new();
    let (mut line_end, mut follows_cr) = (b'\r', false);
    loop {
        // What is left of the last read holds no line end, so a long line is searched only once.
        let held = text.len();
        if !input.read_text(&mut text)? {
            return if text.is_empty() { Ok(()) } else { each(Piece::Line(&text, ""), output) };
        }
        let fresh = &text.as_bytes()[held..];
        if memchr(b'\n', fresh).is_some() {
            line_end = b'\n';
        }
        let mut start = 0;
        if follows_cr && text.starts_with('\n') {
            each(Piece::LateLineFeed, output)?;
            start = 1;
        }
        let from = held.max(start);
        for at in memchr_iter(line_end, &text.as_bytes()[from..]) {
            let line = &text[start..=from + at];
            let (line, end) = line.split_at(line.len() - if line.ends_with("\r\n") { 2 } else { 1 });
            each(Piece::Line(line, end), output)?;
            start = from + at + 1;
        }
        follows_cr = line_end == b'\r' && text.ends_with('\r');
        text.drain(..start);
        output.flush()?;
    }
}
