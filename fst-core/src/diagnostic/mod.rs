//! Errors and warnings, and the places that they point at.

mod growth;
mod render;

use std::fmt;
use std::path::PathBuf;

pub(crate) use growth::Growth;

/// Bytes `start..end` of one of the [`Sources`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) source: usize,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl From<Span> for crate::support::Place {
    fn from(span: Span) -> Self {
        (span.source, span.start)
    }
}

impl Span {
    /// From this span through `last`.
    pub(crate) fn through(self, last: Self) -> Self {
        if last.source == self.source { Self { end: last.end.max(self.end), ..self } } else { self }
    }
}

/// A literal, or a file that it names.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// As messages show it: relative to the root where it can be.
    pub(crate) name: Option<PathBuf>,
    pub(crate) text: std::sync::Arc<str>,
}

pub(crate) type Sources = Vec<Source>;

/// A message that has not been drawn yet.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    kind: ErrorKind,
    message: String,
    span: Option<Span>,
    helps: Vec<String>,
    /// foma would take the text, so a definition that is never used may hold it.
    is_lacking: bool,
    /// What outgrew the budget.
    pub(crate) growth: Option<Growth>,
}

pub(crate) type Fallible<T> = Result<T, Diagnostic>;

impl Diagnostic {
    /// A mistake in the rule, with its cure.
    pub(crate) fn new(span: impl Into<Option<Span>>, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Invalid,
            message: message.into(),
            span: span.into(),
            helps: vec![help.into()],
            is_lacking: false,
            growth: None,
        }
    }

    pub(crate) fn kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub(crate) fn is(&self, kind: ErrorKind) -> bool {
        self.kind == kind
    }

    /// Marks it as being about a feature that is not here, and not about a mistake.
    pub(crate) fn lacking(self) -> Self {
        Self { is_lacking: true, ..self }
    }

    pub(crate) fn is_lacking(&self) -> bool {
        self.is_lacking
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.helps.push(help.into());
        self
    }

    /// The warning for a mistake that foma lets pass with `outcome`.
    pub(crate) fn tolerated(self, outcome: &str) -> Self {
        Self { message: format!("{}; as in foma, {outcome}", self.message), ..self }
    }

    /// Whether `other` points within the span of this one.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        self.span.zip(other.span).is_some_and(|(a, b)| a.source == b.source && a.start <= b.start && b.end <= a.end)
    }

    /// One line that another message can carry as a hint.
    pub(crate) fn as_hint(&self) -> String {
        format!("{}; {}", self.message, self.helps.join("; "))
    }

    pub(crate) fn to_error(&self, sources: &Sources) -> Error {
        Error { kind: self.kind, text: render::render(self, sources) }
    }

    pub(crate) fn to_warning(&self, sources: &Sources) -> Warning {
        Warning { text: render::render(self, sources) }
    }
}

/// Why a rule cannot be compiled. It displays as the cause, the line with a caret, and the cure.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    text: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a rule, or not one that can be compiled as asked.
    Invalid,
    /// A file is missing, unreadable or in an unknown encoding.
    File,
    /// A transducer was asked for, and some input has no output or several.
    NotAFunction,
    /// The rule needs more work or deeper nesting than is allowed.
    Limit,
}

impl Error {
    /// What kind of error it is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The same as `Display`, so that `?` in a build script shows the caret.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for Error {}

/// Something valid that is probably a mistake. It displays as an [`Error`] does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    text: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// `text`, cut short if a message should not hold all of it.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
