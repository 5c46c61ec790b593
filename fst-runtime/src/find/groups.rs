//! The groups of a match, which are found only when they are asked for.

use core::fmt;
use core::ops::Range;
use core::panic::RefUnwindSafe;

use crate::format::Reader;
use crate::format::groups::{SymbolClasses, TaggedDfa, Template, TemplateItem};
use crate::function::Function;
use crate::output::FnSink;
use crate::text::{as_str, previous_boundary, symbol_at};

/// A part of a match, as [`Match::get`](crate::Match::get) and [`Match::name`](crate::Match::name) give it.
///
/// ```
/// let found = fst_replace::find!(r#"@regex"([a-z]+)=([0-9]+)""#).find("set x=42").unwrap();
/// let value = found.get(2).unwrap();
/// assert_eq!((value.as_str(), value.range()), ("42", 6..8));
/// ```
#[derive(Clone, Copy)]
pub struct Group<'t> {
    start: usize,
    text: &'t str,
}

impl<'t> Group<'t> {
    pub(super) fn new(text: &'t str, [start, end]: [usize; 2]) -> Option<Self> {
        Some(Self { start, text: text.get(start..end)? })
    }

    /// Its bytes in the text that was searched.
    #[inline]
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Its text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &'t str {
        self.text
    }
}

impl fmt::Debug for Group<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Group").field("range", &self.range()).field("text", &self.text).finish()
    }
}

/// How many groups `Match::groups` finds by one pass over the match.
pub(super) const GROUPS_AT_ONCE: usize = 8;

/// In a register: the group has taken no part.
pub(super) const UNSET: usize = usize::MAX;

/// The groups of one rule. Group `n` has the slot `n - 1`.
pub(super) struct RuleGroups<'a> {
    pub(super) count: usize,
    /// Each name, and its slot.
    names: &'a [u8],
    /// The kinds of neighbour that the groups depend on, and how many there are. The edge of the text is of kind 0.
    neighbours: (SymbolClasses<'a>, usize),
    /// For each kind before the match and each after it, the bytes of a tagged DFA.
    automata: &'a [u8],
    template: Template<'a>,
}

impl<'a> RuleGroups<'a> {
    /// `bytes` is what `write_groups` wrote. `None` if the rule has no group and no template.
    #[inline]
    pub(super) fn read(bytes: &'a [u8], rule: usize) -> Option<Self> {
        let reader = &mut Reader(bytes);
        let (start, records) = (u32::from_le_bytes(*reader.items().get(rule)?), reader.bytes());
        let reader = &mut Reader(records.get(start as usize..)?);
        Some(Self {
            count: reader.number() as usize,
            names: reader.bytes(),
            neighbours: (SymbolClasses::read(reader), reader.number() as usize),
            automata: reader.bytes(),
            template: Template::read(reader),
        })
    }

    pub(super) fn slot_named(&self, wanted: &str) -> Option<usize> {
        let mut reader = Reader(self.names);
        let mut names = core::iter::from_fn(|| (!reader.0.is_empty()).then(|| (reader.bytes(), reader.number())));
        names.find(|(name, _)| *name == wanted.as_bytes()).map(|(_, slot)| slot as usize)
    }

    /// Calls `take` with the start and the end of each slot, for the match from `start` to `end` of `text`.
    #[inline]
    pub(super) fn with_slots<T>(
        &self,
        text: &[u8],
        [start, end]: [usize; 2],
        take: impl FnOnce(&[[usize; 2]]) -> T,
    ) -> T {
        let (mut automata, (classes, kinds)) = (Reader(self.automata), self.neighbours);
        if kinds > 1 {
            let kind_at = |at: usize| symbol_at(text, at).map_or(0, |(symbol, _)| classes.of(symbol));
            let before = start.checked_sub(1).map_or(0, |at| kind_at(previous_boundary(text, at)));
            (0..before * kinds + kind_at(end)).for_each(|_| _ = automata.bytes());
        }
        let dfa = TaggedDfa::read(&mut Reader(automata.bytes()));
        // To fill the large one would be most of the time for a short match.
        let registers: &mut [usize] = if dfa.registers <= 16 { &mut [UNSET; 16] } else { &mut [UNSET; 256] };
        let matched = text.get(..end).unwrap_or(&[]);
        let (mut row, mut at) = dfa.run_ascii(0, matched, start, registers);
        while let Some((symbol, width)) = symbol_at(matched, at) {
            row = dfa.step_in(row, dfa.classes.of(symbol), at, registers);
            (row, at) = dfa.run_ascii(row, matched, at + width, registers);
        }
        dfa.step_in(row, TaggedDfa::END, at, registers);
        take(registers.as_chunks().0)
    }
}

/// Takes a text, and the start and the end of a piece of it.
type Write<'w> = dyn FnMut(&[u8], [usize; 2]) + 'w;

/// The functions that a rule's groups go through. Behind a pointer, so that a rule with no template links none of this.
pub trait GroupFunctions: Sync + RefUnwindSafe {
    /// Calls `write` with each piece of the output of the function `index`.
    fn apply(&self, index: usize, input: &str, write: &mut dyn FnMut(&str));

    /// Writes the template of `rule` for a match in `text`. `groups` is as for `RuleGroups::read`.
    fn write_template(&self, groups: &[u8], rule: usize, text: &[u8], matched: [usize; 2], write: &mut Write<'_>) {
        let Some(groups) = RuleGroups::read(groups, rule) else { return };
        groups.with_slots(text, matched, |slots| {
            for item in groups.template.items() {
                let (slot, function) = match item {
                    TemplateItem::Group { slot, function } => (slot, function),
                    TemplateItem::Text(range) => {
                        write(groups.template.texts, range.map(|end| end as usize));
                        continue;
                    }
                };
                let ends = slot.map_or(Some(&matched), |slot| slots.get(slot as usize));
                let [start, end] = ends.copied().filter(|&[start, _]| start != UNSET).unwrap_or([0; 2]);
                match function.zip(text.get(start..end).and_then(as_str)) {
                    Some((index, group)) => {
                        self.apply(index as usize, group, &mut |it| write(it.as_bytes(), [0, it.len()]))
                    }
                    None => write(text, [start, end]),
                }
            }
        });
    }
}

impl<const N: usize> GroupFunctions for [Function<'_>; N] {
    fn apply(&self, index: usize, input: &str, write: &mut dyn FnMut(&str)) {
        if let Some(function) = self.get(index) {
            function.rewrite(input, &mut FnSink(write));
        }
    }
}
