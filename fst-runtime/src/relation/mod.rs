//! The type that `relation!` makes.
// With no heap nothing can be looked up, but generated code must still build.
#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

mod cutter;
mod flag;
mod graph;
#[cfg(feature = "alloc")]
mod lattice;
#[cfg(feature = "alloc")]
mod least;
#[cfg(feature = "alloc")]
mod listing;
#[cfg(feature = "alloc")]
mod lookup;
mod paths;
#[cfg(feature = "alloc")]
mod suffixes;
#[cfg(feature = "alloc")]
mod walk;

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};
use core::fmt;

#[cfg(feature = "alloc")]
use lookup::Enumeration;
use paths::Paths;

/// What generated code and the compiler need of relations.
pub(crate) mod private {
    #[cfg(feature = "__compiler")]
    pub use super::flag::{Flag, Operation};
    pub use super::general;
    pub use super::graph::Graph;
    #[cfg(feature = "__compiler")]
    pub use super::graph::{GraphWriter, Reads, Written};
    #[cfg(feature = "alloc")]
    pub use super::lookup::{Enumeration, Scratch};
    pub use super::paths::Paths;
}

/// A compiled rule that gives none, one or many outputs for an input. `relation!` makes one.
#[derive(Clone, Copy)]
pub struct Relation {
    paths: Paths<'static>,
}

/// The constructor for generated code.
#[must_use]
pub const fn general(paths: Paths<'static>) -> Relation {
    Relation { paths }
}

impl Relation {
    /// Each distinct output for `input`, once, in ascending order as `str` compares.
    ///
    /// The call itself takes linear time, and finds out whether there is any output. Where outputs are
    /// many, they are then made one by one, with no dead ends. Each takes linear time too,
    /// unless one prefix of it can come from ever more places in the input: `a (->) 0` is quadratic
    /// in the length of a run of `a`s. [`first`](Self::first) is not.
    #[cfg(feature = "alloc")]
    pub fn outputs(&self, input: &str) -> Outputs {
        Outputs(self.paths.outputs(input))
    }

    /// The first of [`outputs`](Self::outputs), without listing the rest. `None` if there is none.
    ///
    /// It takes linear time, also for `a (->) 0` on a long run. Where rival outputs agree for long stretches while
    /// they drift apart, it takes a logarithmic factor more.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn first<'a>(&self, input: &'a str) -> Option<Cow<'a, str>> {
        self.paths.first(input)
    }
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Relation").finish_non_exhaustive()
    }
}

/// The iterator of [`Relation::outputs`].
#[cfg(feature = "alloc")]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Outputs(Enumeration);

#[cfg(feature = "alloc")]
impl Iterator for Outputs {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.0.next()
    }
}

#[cfg(feature = "alloc")]
impl core::iter::FusedIterator for Outputs {}

#[cfg(feature = "alloc")]
impl fmt::Debug for Outputs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outputs").finish_non_exhaustive()
    }
}
