//! What matches become.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use super::arcs::Arc;
use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use crate::tables::{Known, Writer};

/// A match becomes `before`, its middle if that is kept, and `after`. A table's entries differ only in `after`,
/// so each outcome is the start and the length of that in `text`, and the number of a shape that has the rest.
#[derive(Clone, Copy)]
pub(crate) struct Outcomes<'a> {
    records: &'a [[u8; 12]],
    shapes: &'a [[u8; 28]],
    /// It ends in padding, so that a short piece can be copied by one load.
    pub(crate) text: &'a [u8],
}

/// One of [`Outcomes`].
#[derive(Clone, Copy)]
pub(crate) struct Outcome<'a> {
    record: &'a [u8; 12],
    shape: &'a [u8; 28],
}

const KEEPS: u32 = 1;
const TRIMS: u32 = 2;
const COMMITS: u32 = 4;
const HAS_NEXT: u32 = 8;

/// An `Outcome` to write.
#[cfg(feature = "__compiler")]
#[expect(missing_docs, reason = "`Outcome` explains the fields")]
pub struct OutcomePlan<'a> {
    pub before: &'a [u8],
    pub after: &'a [u8],
    /// What `trimmed` gives, if it keeps the match.
    pub kept: Option<[u32; 2]>,
    /// A row.
    pub context: u32,
    pub rule: u32,
    pub commits: bool,
    pub has_next: bool,
}

impl<'a> Outcomes<'a> {
    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { records: reader.items(), shapes: reader.items(), text: reader.bytes() }
    }

    /// `states` has the state of each row.
    #[cfg(feature = "__compiler")]
    pub(super) fn write(outcomes: &[OutcomePlan<'_>], states: &[u32], writer: &mut Writer) {
        let (mut records, mut shapes, mut text) = (Vec::new(), Vec::new(), Vec::new());
        let (mut befores, mut numbers, mut latest) = (Known::default(), Known::default(), None);
        for &OutcomePlan { before, after, kept, context, rule, commits, has_next } in outcomes {
            let start = if before.is_empty() { 0 } else { befores.first(before, text.len() as u32) };
            if start as usize == text.len() {
                text.extend_from_slice(before);
            }
            let [front, back] = kept.unwrap_or([0; 2]);
            let flag = |is_set: bool, flag: u32| if is_set { flag } else { 0 };
            let flags = flag(kept.is_some(), KEEPS)
                | flag(front + back > 0, TRIMS)
                | flag(commits, COMMITS)
                | flag(has_next, HAS_NEXT);
            let shape = [flags, start, before.len() as u32, front, back, states[context as usize], rule];
            let number = match latest {
                Some((same, number)) if same == shape => number,
                _ => {
                    let bytes = shape.map(u32::to_le_bytes);
                    let number = numbers.first(bytes.as_flattened(), shapes.len() as u32);
                    if number as usize == shapes.len() {
                        shapes.push(bytes);
                    }
                    number
                }
            };
            latest = Some((shape, number));
            records.push([(text.len() as u32).to_le_bytes(), (after.len() as u32).to_le_bytes(), number.to_le_bytes()]);
            text.extend_from_slice(after);
        }
        text.extend_from_slice(&[0; 32]);
        writer.items(records.as_flattened()).items(shapes.as_flattened()).bytes(&text);
    }

    #[inline(always)]
    pub(crate) fn get(&self, number: u32) -> Outcome<'a> {
        let record = self.records.get((number % Arc::CONDITIONAL) as usize).unwrap_or(&[0; 12]);
        Outcome { record, shape: self.shapes.get(field(record, 2)).unwrap_or(&[0; 28]) }
    }

    /// Whether each is its `after` alone, as in a table. It may say no where the shapes are many.
    #[inline]
    pub(crate) fn only_replace(&self) -> bool {
        self.shapes.len() <= 8
            && self.shapes.iter().all(|shape| field(shape, 0) as u32 & KEEPS == 0 && field(shape, 2) == 0)
    }

    /// The numbers and the outcomes that an arc with `first` offers, best first. There is none for 0.
    #[inline(always)]
    pub(crate) fn alternatives(&self, first: u32) -> impl Iterator<Item = (u32, Outcome<'a>)> {
        let numbered = |number: u32| (number % Arc::CONDITIONAL, self.get(number));
        let first = (first > Arc::HOLDS).then(|| numbered(first));
        core::iter::successors(first, move |(number, outcome)| outcome.has(HAS_NEXT).then(|| numbered(number + 1)))
    }

    pub(crate) fn piece(&self, [start, end]: [usize; 2]) -> &'a [u8] {
        self.text.get(start..end).unwrap_or(&[])
    }
}

#[inline(always)]
fn field(bytes: &[u8], index: usize) -> usize {
    bytes.as_chunks().0.get(index).map_or(0, |&field| u32::from_le_bytes(field) as usize)
}

impl Outcome<'_> {
    #[inline(always)]
    fn has(self, flag: u32) -> bool {
        field(self.shape, 0) as u32 & flag != 0
    }

    /// Where it starts and ends in the text.
    #[inline(always)]
    pub(crate) fn before(self) -> [usize; 2] {
        [field(self.shape, 1), field(self.shape, 1) + field(self.shape, 2)]
    }

    #[inline(always)]
    pub(crate) fn after(self) -> [usize; 2] {
        [field(self.record, 0), field(self.record, 0) + field(self.record, 1)]
    }

    #[inline(always)]
    pub(crate) fn keeps(self) -> bool {
        self.has(KEEPS)
    }

    /// How many symbols at the front and at the back are no part of the middle, unless none are.
    #[inline(always)]
    pub(crate) fn trimmed(self) -> Option<[usize; 2]> {
        self.has(TRIMS).then(|| [field(self.shape, 3), field(self.shape, 4)])
    }

    /// The state in which its right context starts, or 0 if it needs none.
    #[inline(always)]
    pub(crate) fn context(self) -> u32 {
        field(self.shape, 5) as u32
    }

    /// Which of the parallel rules has matched.
    #[inline(always)]
    pub(crate) fn rule(self) -> usize {
        field(self.shape, 6)
    }

    /// Every longer match differs from this one only in `after`, so what has been read can be written at once.
    pub(crate) fn commits(self) -> bool {
        self.has(COMMITS)
    }
}
