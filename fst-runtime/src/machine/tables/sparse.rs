//! A whole machine in the least space.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;
use core::ops::Range;
use core::panic::RefUnwindSafe;

use crate::machine::step::{Kind, Step, Steps};
use crate::tables::{Classes, Reader, Records};
#[cfg(feature = "__compiler")]
use {super::actions::Action, crate::tables::Writer};

/// Each state lists only the arcs in which it differs from its fallback state, as in an Aho-Corasick
/// automaton. On any other class it writes what it had put off, and the fallback decides.
pub struct Sparse<'a, T: ?Sized = str> {
    classes: Classes<'a>,
    /// First arc, action for other classes, fallback state. One more record ends the last row.
    states: Records<'a, 3>,
    /// First class, number of further classes, action, next state. Each row ascends.
    arcs: Records<'a, 4>,
    /// [`Kind`], start in `text`, length of `before`, length of `after`.
    actions: Records<'a, 4>,
    text: &'a T,
}

/// A [`Sparse`] to write, with the fields that it has.
#[cfg(feature = "__compiler")]
#[expect(missing_docs)]
pub struct SparsePlan<'a> {
    /// The first symbol and the class of each run.
    pub classes: &'a [[u32; 2]],
    pub states: &'a [[u32; 3]],
    pub arcs: &'a [[u32; 4]],
    pub actions: &'a [(Kind, Action<'a>)],
}

#[cfg(feature = "__compiler")]
impl SparsePlan<'_> {
    /// The two arguments of [`Sparse::read`], unless a table is too large for its fields.
    #[must_use]
    pub fn write(&self) -> Option<(Vec<u8>, Vec<u8>)> {
        let (text, places) = Action::pool(&self.actions.iter().map(|&(_, action)| action).collect::<Vec<_>>());
        let record = |(&(kind, _), [start, before, after]): (&(Kind, _), [u32; 3])| [kind as u32, start, before, after];
        let mut writer = Writer::default();
        Classes::write(self.classes, &mut writer)?;
        Records::write(self.states, &mut writer)?;
        Records::write(self.arcs, &mut writer)?;
        Records::write(&self.actions.iter().zip(places).map(record).collect::<Vec<_>>(), &mut writer)?;
        Some((writer.0, text))
    }
}

impl<'a, T: ?Sized> Sparse<'a, T> {
    /// `text` is all that the machine writes.
    #[must_use]
    pub const fn read(tables: &'a [u8], text: &'a T) -> Self {
        let reader = &mut Reader(tables);
        let (classes, states) = (Classes::read(reader), Records::read(reader));
        Self { classes, states, arcs: Records::read(reader), actions: Records::read(reader), text }
    }
}

/// `str` or bytes.
pub trait Text: Sync + RefUnwindSafe {
    fn part(&self, range: Range<usize>) -> &Self;
}

impl Text for str {
    #[inline]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or("")
    }
}

impl Text for [u8] {
    #[inline]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or(&[])
    }
}

impl<T: Text + ?Sized> Steps<T> for Sparse<'_, T> {
    #[inline]
    fn step(&self, state: u32, symbol: u32) -> Step<'_, T> {
        const KINDS: [Kind; 4] = [Kind::Write, Kind::Copy, Kind::Look, Kind::Retry];
        let class = self.classes.of(symbol);
        let [start, otherwise, fallback] = self.states.get(state);
        let [end, ..] = self.states.get(state + 1);
        let (action, next) = match self.arcs.floor(start, end, class) {
            Some([first, further, action, next]) if class - first <= further => (action, next),
            _ => (otherwise, fallback),
        };
        let [kind, start, before, after] = self.actions.get(action).map(|field| field as usize);
        Step {
            kind: KINDS.get(kind).copied().unwrap_or(Kind::Reject),
            before: self.text.part(start..start + before),
            after: self.text.part(start + before..start + before + after),
            next,
        }
    }
}
