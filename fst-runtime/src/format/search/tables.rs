//! All of a DFA search, and its encoding.

use super::bloom::Bloom;
use super::dfa::{Bounds, Dfa, DfaArc};
use super::double_array::{DoubleArray, Transition};
use super::left_contexts::LeftContexts;
use super::lexer::LexerTable;
use super::outcomes::{Outcome, Outcomes};
use super::unanchored::UnanchoredDfa;
use crate::format::prefilter::Prefilter;
use crate::format::{Pages, Reader};
use crate::text::{END, symbol_at};

/// One set of parallel, directed rules, as a leftmost-longest DFA search or one of its three kin.
#[derive(Clone, Copy)]
pub struct DfaSearch<'a> {
    /// A search starts from hit to hit, and not by its dense path.
    pub(crate) skips_first: bool,
    pub(crate) is_longest: bool,
    pub(crate) is_from_right: bool,
    pub(crate) classes: Pages<'a, 2>,
    pub(crate) arcs: DoubleArray<'a>,
    pub(crate) outcomes: Outcomes<'a>,
    pub(crate) lefts: LeftContexts<'a>,
    pub(crate) bounds: Bounds,

    /// Each match has a place that passes, with only bytes before it that are [`Self::BEFORE_HIT`].
    pub(crate) prefilter: Prefilter<'a>,
    /// 1 if that place is the byte before the match, and else 0.
    pub(crate) lead: usize,
    /// Flags for each byte.
    pub(crate) bytes: &'a [u8; 256],
    /// How many bytes a match can have before that place.
    pub(crate) max_before: usize,
    /// No match is empty, so each has a hit of the prefilter, unless that `lead`s it and it starts the text.
    pub(crate) needs_hit: bool,
    pub(crate) bloom: Bloom<'a>,
    pub(crate) lexer: LexerTable<'a>,
    pub(crate) unanchored: UnanchoredDfa<'a>,
}

impl<'a> DfaSearch<'a> {
    /// The class of the end of the input.
    pub(crate) const END: u16 = 0;

    /// The byte may stand in a match before the place that the prefilter finds.
    pub const BEFORE_HIT: u8 = 1;
    /// Where a match starts after this byte and with one that is [`Self::HIDDEN`], one starts at this byte too.
    /// So such a place is no candidate, unless a match ends there.
    pub const HIDES: u8 = 2;
    /// See [`Self::HIDES`].
    pub const HIDDEN: u8 = 4;
    /// A hit at this byte may be the start of a match of another rule, which nothing hides.
    pub const STARTS: u8 = 8;
    /// A match may start with this byte.
    pub const FIRST: u8 = 16;

    /// For one that lists its matches: the most threads or memos that outlast a match.
    pub const MAX_REMEMBERED: usize = 96;
    /// For one that lists its matches: the most registers, which are on the stack.
    pub const MAX_REGISTERS: usize = 4096;

    /// Takes what `DfaSearchPlan::write` wrote.
    #[must_use]
    pub const fn read(bytes: &'a [u8]) -> Self {
        let reader = &mut Reader(bytes);
        Self {
            skips_first: reader.number() == 1,
            is_longest: reader.number() == 1,
            is_from_right: reader.number() == 1,
            classes: Pages::read(reader),
            arcs: DoubleArray::read(reader),
            outcomes: Outcomes::read(reader),
            lefts: LeftContexts::read(reader),
            bounds: Bounds::read(reader),
            prefilter: Prefilter::read(reader),
            lead: reader.number() as usize % 2,
            bytes: reader.array(),
            max_before: match reader.number() {
                u32::MAX => usize::MAX,
                bytes => bytes as usize,
            },
            needs_hit: reader.number() == 1,
            bloom: Bloom::read(reader),
            lexer: LexerTable::read(reader),
            unanchored: UnanchoredDfa::read(reader),
        }
    }

    /// The first place from `least` on where a match may start that has a hit of the prefilter at `hit`.
    #[inline(always)]
    pub(crate) fn earliest_start(&self, text: &[u8], least: usize, hit: usize) -> usize {
        let before = text.get(least.max(hit.saturating_sub(self.max_before))..hit).unwrap_or(&[]).iter().rev();
        hit - before.take_while(|&&byte| self.bytes[usize::from(byte)] & Self::BEFORE_HIT != 0).count()
    }

    /// Whether the byte at `place` starts no match.
    #[inline(always)]
    pub(crate) fn bars(&self, text: &[u8], place: usize) -> bool {
        text.get(place).is_some_and(|&byte| self.bytes[usize::from(byte)] & Self::FIRST == 0)
    }

    /// Whether `place` is no candidate, unless a match ends there.
    #[inline(always)]
    pub(crate) fn hides(&self, text: &[u8], place: usize) -> bool {
        let flags = |at: usize| text.get(at).map_or(0, |&byte| self.bytes[usize::from(byte)]);
        (flags(place.wrapping_sub(1)) & Self::HIDES != 0) & (flags(place) & Self::HIDDEN != 0)
    }

    /// The class of the symbol at `offset`, and its length.
    #[inline(always)]
    pub(crate) fn class_at(&self, text: &[u8], offset: usize) -> Option<(u16, usize)> {
        match *text.get(offset)? {
            byte @ ..0x80 => Some((u16::from_le_bytes(self.classes.ascii()[usize::from(byte)]), 1)),
            _ => symbol_at(text, offset).map(|(symbol, length)| (u16::from_le_bytes(self.classes.get(symbol)), length)),
        }
    }
}

impl From<Transition> for DfaArc {
    #[inline(always)]
    fn from(transition: Transition) -> Self {
        Self { state: transition.state(), outcome: transition.outcome() % Transition::CONDITIONAL }
    }
}

impl Dfa for DfaSearch<'_> {
    #[inline(always)]
    fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    #[inline(always)]
    fn is_longest(&self) -> bool {
        self.is_longest
    }

    #[inline(always)]
    fn is_from_right(&self) -> bool {
        self.is_from_right
    }

    #[inline(always)]
    fn reads_output(&self) -> bool {
        self.lefts.reads_output
    }

    #[inline(always)]
    fn class(&self, symbol: u32) -> u16 {
        if symbol == END { Self::END } else { u16::from_le_bytes(self.classes.get(symbol)) }
    }

    #[inline(always)]
    fn step(&self, state: u32, class: u16) -> DfaArc {
        self.arcs.step(state, class).into()
    }

    #[inline(always)]
    fn step_left(&self, left: u32, class: u16) -> u32 {
        self.lefts.step(left, class)
    }

    #[inline(always)]
    fn start(&self, left: u32) -> DfaArc {
        self.lefts.start(left).into()
    }

    #[inline(always)]
    fn outcome(&self, number: u32) -> Outcome<'_> {
        self.outcomes.get(number)
    }

    #[inline(always)]
    fn following(number: u32, _: Outcome<'_>) -> u32 {
        number + 1
    }

    #[inline(always)]
    fn text(&self) -> &[u8] {
        self.outcomes.text
    }

    #[inline(always)]
    fn class_at(&self, text: &[u8], offset: usize) -> Option<(u16, usize)> {
        DfaSearch::class_at(self, text, offset)
    }
}
