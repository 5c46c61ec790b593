//! The type that `relation!` makes.

mod graph;
#[cfg(feature = "alloc")]
mod lattice;

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};
use core::fmt;

use crate::engine::Function;
use graph::Graph;
#[cfg(feature = "alloc")]
use lattice::Lattice;

/// What generated code and the compiler need of relations.
pub(crate) mod private {
    #[cfg(feature = "alloc")]
    pub use super::Enumeration;
    pub use super::graph::{Graph, GraphArc, Written};
    pub use super::{Paths, relation};
}

/// A compiled rule that gives none, one or many outputs for an input. `relation!` makes one.
#[derive(Clone, Copy)]
pub struct Relation {
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    paths: Paths,
}

/// The constructor for generated code.
#[must_use]
pub const fn relation(paths: Paths) -> Relation {
    Relation { paths }
}

/// How a relation finds its outputs.
#[derive(Clone, Copy)]
pub enum Paths {
    /// It is a function where it is defined.
    One(Function<'static>),
    /// It has several outputs for some input.
    Many(&'static Graph<'static>),
}

impl Relation {
    /// Each distinct output for `input`, once, in ascending order as `str` compares.
    ///
    /// The call itself takes linear time, and finds out whether there is any output. The outputs
    /// are then made one by one, with no dead ends, however many there are. Each takes linear time too,
    /// unless one prefix of it can come from ever more places in the input: `a (->) 0` is quadratic
    /// in the length of a run of `a`s.
    #[cfg(feature = "alloc")]
    pub fn outputs(&self, input: &str) -> Outputs {
        Outputs(match self.paths {
            Paths::One(engine) => Enumeration::of_function(&engine, input),
            Paths::Many(graph) => Enumeration::of_graph(*graph, input),
        })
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
pub struct Outputs(Enumeration<'static>);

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

/// [`Outputs`] over tables of any lifetime.
#[cfg(feature = "alloc")]
pub struct Enumeration<'a> {
    only: Option<String>,
    lattice: Option<Lattice<'a>>,
}

#[cfg(feature = "alloc")]
impl<'a> Enumeration<'a> {
    /// The output of a function, if it has one.
    #[must_use]
    pub fn of_function(engine: &Function<'_>, input: &str) -> Self {
        Self { only: engine.apply(input).map(Cow::into_owned), lattice: None }
    }

    /// The outputs of any other relation.
    #[must_use]
    pub fn of_graph(graph: Graph<'a>, input: &str) -> Self {
        Self { only: None, lattice: Lattice::new(graph, input) }
    }
}

#[cfg(feature = "alloc")]
impl Iterator for Enumeration<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        self.only.take().or_else(|| self.lattice.as_mut()?.next())
    }
}
