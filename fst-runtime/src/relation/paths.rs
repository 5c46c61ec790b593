//! The tables that a relation may have.

use super::graph::Graph;
use crate::function::Function;

/// How a relation finds its outputs.
#[derive(Clone, Copy)]
pub enum Paths<'a> {
    /// It is a function where it is defined.
    One(Function<'a>),
    /// It may have several outputs for an input.
    Many(&'a Graph<'a>),
}
