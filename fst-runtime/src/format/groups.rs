//! The tables that find the groups in a match, and the templates that write them.

use super::Reader;

/// A class for each symbol: a table for ASCII, and a binary search for the rest.
#[derive(Clone, Copy)]
pub(crate) struct SymbolClasses<'a> {
    ascii: &'a [u8; 128],
    /// Ascending: the first symbol of a run, above a byte for its class.
    runs: &'a [[u8; 4]],
}

impl<'a> SymbolClasses<'a> {
    #[inline]
    pub(crate) fn read(reader: &mut Reader<'a>) -> Self {
        Self { ascii: reader.array(), runs: reader.items() }
    }

    #[inline(always)]
    pub(crate) fn of(&self, symbol: u32) -> usize {
        let beyond_ascii = || {
            let after = self.runs.partition_point(|&run| u32::from_le_bytes(run) >> 8 <= symbol);
            self.runs.get(after.wrapping_sub(1)).map_or(0, |run| run[0])
        };
        self.ascii.get(symbol as usize).copied().unwrap_or_else(beyond_ascii).into()
    }
}

/// A tagged DFA. It reads only text that is known to match, so it has no dead state.
///
/// Slot `n` ends up between the positions in the registers `2n` and `2n + 1`.
#[derive(Clone, Copy)]
pub struct TaggedDfa<'a> {
    pub(crate) classes: SymbolClasses<'a>,
    /// A row for each state, and a column for each class: the start of the next row, and a place in `assignments`.
    cells: &'a [[u8; 6]],
    /// Lists, each after an entry for its length, of a register and the one that it copies. The first list is empty.
    assignments: &'a [[u8; 2]],
    pub(crate) registers: usize,
}

impl<'a> TaggedDfa<'a> {
    /// The class of the end of the match.
    pub const END: usize = 0;
    /// In place of a register to copy. So there are at most so many.
    pub const POSITION: u8 = u8::MAX;

    #[inline]
    pub(crate) fn read(reader: &mut Reader<'a>) -> Self {
        let classes = SymbolClasses::read(reader);
        Self { classes, cells: reader.items(), assignments: reader.items(), registers: reader.number() as usize }
    }

    /// Returns the row after `class`. Calls `assign` with each register to set, and the one to copy or else `None`.
    #[inline(always)]
    pub(crate) fn step(&self, row: usize, class: usize, mut assign: impl FnMut(usize, Option<usize>)) -> usize {
        let Some(&[a, b, c, d, low, high]) = self.cells.get(row.wrapping_add(class)) else { return 0 };
        let list = usize::from(u16::from_le_bytes([low, high]));
        if list != 0
            && let Some(([length, _], rest)) = self.assignments.get(list..).and_then(<[_]>::split_first)
        {
            for &[to, from] in rest.iter().take((*length).into()) {
                assign(to.into(), (from != Self::POSITION).then_some(from.into()));
            }
        }
        u32::from_le_bytes([a, b, c, d]) as usize
    }

    /// Steps over the ASCII of `text` from `at` on. Returns the row and the offset after it.
    #[inline(always)]
    pub(crate) fn run_ascii(
        &self,
        mut row: usize,
        text: &[u8],
        mut at: usize,
        registers: &mut [usize],
    ) -> (usize, usize) {
        while let Some(&byte @ ..0x80) = text.get(at) {
            let next = self.step_in(row, self.classes.of(byte.into()), at, registers);
            (row, at) = (next, if next == row { self.pass_loop(row, text, at + 1) } else { at + 1 });
        }
        (row, at)
    }

    /// The offset of the first byte from `at` on that is no ASCII, leaves `row` or sets a register. Unlike steps, these
    /// look-ups do not wait for each other.
    #[inline(always)]
    fn pass_loop(&self, row: usize, text: &[u8], mut at: usize) -> usize {
        let [a, b, c, d] = (row as u32).to_le_bytes();
        while let Some(&byte @ ..0x80) = text.get(at)
            && self.cells.get(row.wrapping_add(self.classes.of(byte.into()))) == Some(&[a, b, c, d, 0, 0])
        {
            at += 1;
        }
        at
    }

    /// As [`step`](Self::step) at `position`, with registers in a slice.
    #[inline(always)]
    pub(crate) fn step_in(&self, row: usize, class: usize, position: usize, registers: &mut [usize]) -> usize {
        self.step(row, class, |to, from| {
            let value = from.and_then(|from| registers.get(from).copied()).unwrap_or(position);
            if let Some(register) = registers.get_mut(to) {
                *register = value;
            }
        })
    }
}

/// One part of a template.
#[derive(Clone, Copy)]
pub enum TemplateItem {
    /// A start and an end in the template's texts.
    Text([u32; 2]),
    /// A slot, or with `None` the whole match. In a `Finder` it may go through one of the rule's functions.
    Group {
        /// Its number.
        slot: Option<u32>,
        /// Its place among them.
        function: Option<u32>,
    },
}

impl TemplateItem {
    /// Two numbers. A group has the top bit of the first, and 0 for each `None`.
    #[must_use]
    pub fn to_bytes(self) -> [u8; 8] {
        let number = |option: Option<u32>| option.map_or(0, |number| number + 1);
        let [first, second] = match self {
            Self::Text(range) => range,
            Self::Group { slot, function } => [1 << 31 | number(slot), number(function)],
        };
        (u64::from(second) << 32 | u64::from(first)).to_le_bytes()
    }

    #[inline(always)]
    fn from_bytes(bytes: [u8; 8]) -> Self {
        let both = u64::from_le_bytes(bytes);
        let (first, second) = (both as u32, (both >> 32) as u32);
        match first.checked_sub(1 << 31) {
            None => Self::Text([first, second]),
            Some(slot) => Self::Group { slot: slot.checked_sub(1), function: second.checked_sub(1) },
        }
    }
}

/// What a match is replaced by.
#[derive(Clone, Copy)]
pub(crate) struct Template<'a> {
    items: &'a [[u8; 8]],
    pub(crate) texts: &'a [u8],
}

impl<'a> Template<'a> {
    #[inline]
    pub(crate) fn read(reader: &mut Reader<'a>) -> Self {
        Self { items: reader.items(), texts: reader.bytes() }
    }

    #[inline(always)]
    pub(crate) fn item(&self, index: usize) -> Option<TemplateItem> {
        self.items.get(index).map(|&bytes| TemplateItem::from_bytes(bytes))
    }

    #[inline(always)]
    pub(crate) fn items(&self) -> impl Iterator<Item = TemplateItem> + use<'a> {
        self.items.iter().map(|&bytes| TemplateItem::from_bytes(bytes))
    }
}

/// The templates of one set of rules, for a text in which each match stands between two marks.
#[derive(Clone, Copy)]
pub struct Templates<'a> {
    /// Ascending: the mark before a match, above where its automaton and its template are in `records`.
    opens: &'a [[u8; 8]],
    records: &'a [u8],
    /// The mark after a match.
    pub(crate) close: u32,
    /// The most that an automaton has.
    pub(crate) registers: usize,
    /// The most bytes in a match and its marks, if there is a bound.
    pub(crate) held: Option<usize>,
}

impl<'a> Templates<'a> {
    /// Takes what `write_templates` wrote.
    #[must_use]
    pub const fn read(bytes: &'a [u8]) -> Self {
        let reader = &mut Reader(bytes);
        Self {
            opens: reader.items(),
            records: reader.bytes(),
            close: reader.number(),
            registers: reader.number() as usize,
            held: (reader.number() as usize).checked_sub(1),
        }
    }

    /// The place of the record for a match that starts with `symbol`, if one does.
    #[inline]
    pub(crate) fn opened_by(&self, symbol: u32) -> Option<usize> {
        let index = self.opens.binary_search_by_key(&symbol, |&open| (u64::from_le_bytes(open) >> 32) as u32).ok()?;
        Some(u64::from_le_bytes(*self.opens.get(index)?) as u32 as usize)
    }

    #[inline]
    pub(crate) fn record(&self, place: usize) -> (TaggedDfa<'a>, Template<'a>) {
        let reader = &mut Reader(self.records.get(place..).unwrap_or(&[]));
        (TaggedDfa::read(reader), Template::read(reader))
    }
}
