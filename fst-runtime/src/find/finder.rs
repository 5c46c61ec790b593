//! The type that `find!` makes.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};
use core::fmt;

#[cfg(feature = "alloc")]
use super::matches::Match;
use super::matches::Matches;
use super::tables::Finding;

/// Finds the matches of a language, or of a set of parallel rules. `find!` makes one.
#[derive(Clone, Copy)]
pub struct Finder(&'static Finding<'static>);

/// The constructor for generated code.
#[must_use]
pub const fn finder(finding: &'static Finding<'static>) -> Finder {
    Finder(finding)
}

impl Finder {
    /// Each match, in the order of `text`. No two overlap.
    ///
    /// It needs no heap, and all of them take time linear in `text`.
    #[inline]
    #[must_use]
    pub fn find_iter<'t>(&self, text: &'t str) -> Matches<'t> {
        self.0.find_iter(text)
    }

    /// `text`, with what `write` appends to its `String` in place of each match. It is borrowed if there is none.
    #[cfg(feature = "alloc")]
    pub fn replace_with<'t>(&self, text: &'t str, write: impl FnMut(Match<'t>, &mut String)) -> Cow<'t, str> {
        self.0.replace_with(text, write)
    }
}

impl fmt::Debug for Finder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder").finish_non_exhaustive()
    }
}

impl<'t> Finding<'t> {
    /// As [`Finder::find_iter`].
    #[inline]
    #[must_use]
    pub fn find_iter(&self, text: &'t str) -> Matches<'t> {
        Matches::new(*self, text)
    }

    /// As [`Finder::replace_with`].
    #[cfg(feature = "alloc")]
    pub fn replace_with<'i: 't>(&self, text: &'i str, mut write: impl FnMut(Match<'t>, &mut String)) -> Cow<'i, str> {
        let (mut output, mut copied) = (None, 0);
        for found in &mut self.find_iter(text) {
            let output = output.get_or_insert_with(|| String::with_capacity(text.len()));
            output.push_str(text.get(copied..found.range().start).unwrap_or(""));
            copied = found.range().end;
            write(found, output);
        }
        output.map_or(Cow::Borrowed(text), |output| Cow::Owned(output + text.get(copied..).unwrap_or("")))
    }
}
