//! The ways that a relation runs, and the choice between them.
//!
//! A graph is first walked depth first, which suits words. Where the walk gives up, a lattice keeps the cost linear.

use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};
use core::ops::Range;

use super::{lattice::Lattice, least::least, listing::Listing, paths::Paths, walk::Walk};

/// The steps that a walk may take on a short input, if all outputs are wanted and if only one is.
const PATIENCE_FOR_ALL: usize = 1 << 14;
const PATIENCE_FOR_ONE: usize = 1 << 8;

/// Memory that one input after another can use.
#[derive(Default)]
pub struct Scratch {
    walk: Walk,
    output: String,
}

impl Paths<'_> {
    /// The body of `Relation::outputs`.
    #[must_use]
    pub fn outputs(self, input: &str) -> Enumeration {
        let graph = match self {
            Self::One(function) => return Enumeration(Source::Only(function.apply(input).map(Cow::into_owned))),
            Self::Many(graph) => graph,
        };
        let mut walk = Walk::default();
        if walk.run(graph, input, PATIENCE_FOR_ALL).is_none() {
            return self.outputs_by_lattice(input);
        }
        Enumeration(match walk.outputs.len() {
            0 | 1 => Source::Only(walk.into_first()),
            _ => Source::Found(walk.text, walk.outputs.into_iter()),
        })
    }

    /// The same outputs with no walk before. Only tests have a reason to ask for that.
    #[must_use]
    pub fn outputs_by_lattice(self, input: &str) -> Enumeration {
        let Self::Many(graph) = self else { return self.outputs(input) };
        let listing = Lattice::new(graph, input).map(|lattice| Box::new(Listing::new(lattice)));
        Enumeration(listing.map_or(Source::Only(None), Source::Listing))
    }

    /// The body of `Relation::first`.
    #[must_use]
    pub fn first(self, input: &str) -> Option<Cow<'_, str>> {
        let graph = match self {
            Self::One(function) => return function.apply(input),
            Self::Many(graph) => graph,
        };
        let mut walk = Walk::default();
        let output = match walk.run(graph, input, PATIENCE_FOR_ONE) {
            Some(()) => walk.into_first()?,
            None => least(&Lattice::new(graph, input)?)?,
        };
        Some(if output == input { Cow::Borrowed(input) } else { Cow::Owned(output) })
    }

    /// Hands over the bytes of each of [`Self::outputs`]. An ordinary input allocates nothing once `scratch` has grown.
    ///
    /// # Errors
    ///
    /// The first one of `visit`.
    #[inline]
    pub fn try_for_each<E>(
        self,
        input: &str,
        Scratch { walk, output }: &mut Scratch,
        mut visit: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        match self {
            Self::One(function) => {
                output.clear();
                if function.apply_into(input, output) { visit(output.as_bytes()) } else { Ok(()) }
            }
            Self::Many(graph) if walk.run(graph, input, PATIENCE_FOR_ALL).is_some() => {
                walk.outputs.iter().try_for_each(|output| visit(&walk.text[output.clone()]))
            }
            Self::Many(_) => self.outputs_by_lattice(input).try_for_each(|output| visit(output.as_bytes())),
        }
    }
}

/// The outputs for one input. It borrows neither that nor the tables.
pub struct Enumeration(Source);

enum Source {
    Only(Option<String>),
    Found(Vec<u8>, alloc::vec::IntoIter<Range<usize>>),
    Listing(Box<Listing>),
}

impl Iterator for Enumeration {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        match &mut self.0 {
            Source::Only(output) => output.take(),
            Source::Found(text, outputs) => Some(String::from_utf8(text[outputs.next()?].into()).unwrap_or_default()),
            Source::Listing(listing) => listing.next().map(String::from),
        }
    }
}
