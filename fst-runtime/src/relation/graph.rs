//! A relation that has several outputs for some input.

use core::ops::RangeInclusive;

use crate::tables::{Classes, Records};

/// A net over characters. It starts in state 0, and an arc that reads nothing leads to a greater state.
#[derive(Clone, Copy)]
pub struct Graph<'a> {
    /// From characters to the classes that arcs read.
    pub classes: Classes<'a>,
    /// First arc, and 1 if final. One more record ends the last row.
    pub states: Records<'a, 2>,
    /// First class or 0 to read nothing, last class, index into `writes`, next state.
    pub arcs: Records<'a, 4>,
    /// Ranges of characters, after the places of [`Self::NOTHING`] and [`Self::COPY`].
    pub writes: Records<'a, 2>,
}

/// An arc of a [`Graph`].
pub struct GraphArc {
    /// The classes that it reads, or `None` if it reads nothing.
    pub reads: Option<RangeInclusive<u32>>,
    /// What it writes.
    pub writes: Written,
    /// Where it leads.
    pub next: u32,
}

/// The lower side of a [`GraphArc`].
pub enum Written {
    /// The empty string.
    Nothing,
    /// The character that was read.
    Copy,
    /// One character from the first to the last.
    AnyOf(char, char),
}

impl<'a> Graph<'a> {
    /// The index of [`Written::Nothing`].
    pub const NOTHING: u32 = 0;
    /// The index of [`Written::Copy`].
    pub const COPY: u32 = 1;

    /// Whether a path may end in `state`.
    #[must_use]
    pub fn is_final(&self, state: u32) -> bool {
        self.states.get(state)[1] == 1
    }

    /// The arcs that leave `state`.
    pub fn arcs(&self, state: u32) -> impl Iterator<Item = GraphArc> + use<'a> {
        let (arcs, ranges) = (self.arcs, self.writes);
        (self.states.get(state)[0]..self.states.get(state + 1)[0]).map(move |index| {
            let [first, last, writes, next] = arcs.get(index);
            let writes = match writes {
                Self::NOTHING => Written::Nothing,
                Self::COPY => Written::Copy,
                range => {
                    let [first, last] = ranges.get(range).map(|c| char::from_u32(c).unwrap_or_default());
                    Written::AnyOf(first, last)
                }
            };
            GraphArc { reads: (first != 0).then_some(first..=last), writes, next }
        })
    }
}
