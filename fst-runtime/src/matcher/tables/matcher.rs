//! All of a matcher, and its encoding.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use super::arcs::Arcs;
use super::heads::Heads;
use super::lefts::Lefts;
use super::outcomes::Outcomes;
use super::restarts::Restarts;
use crate::method::Method;
use crate::search::Stencils;
use crate::tables::{Pages, Reader};
use crate::text::{END, symbol_at};
#[cfg(feature = "__compiler")]
use {
    super::{arcs::Arc, arcs::RowPlan, heads::HeadsPlan, lefts::LeftsPlan, outcomes::OutcomePlan},
    crate::{search::StencilsPlan, tables::Writer},
};

/// One set of parallel, directed rules.
#[derive(Clone, Copy)]
pub struct Matcher<'a> {
    /// What runs it.
    pub method: Method,
    pub(crate) is_longest: bool,
    pub(crate) is_from_right: bool,
    /// Class 0 is the end of the input.
    pub(crate) classes: Pages<'a, 2>,
    pub(crate) arcs: Arcs<'a>,
    pub(crate) outcomes: Outcomes<'a>,
    pub(crate) lefts: Lefts<'a>,

    /// The most threads that run at once: of right contexts, or from the right, of matches.
    pub(crate) threads: usize,
    /// From the left, the most verdicts to remember. From the right, the longest right context.
    pub(crate) extra: usize,
    /// The most symbols that a run reads before it comes to a cycle.
    counted: usize,
    pub(crate) held: Option<usize>,

    /// Each match has a place that passes, with only bytes before it that are [`Self::BEFORE_HIT`].
    pub(crate) filter: Stencils<'a>,
    /// 1 if that place is the byte before the match, and else 0.
    pub(crate) lead: usize,
    /// Flags for each byte.
    pub(crate) bytes: &'a [u8; 256],
    /// How many bytes a match can have before that place.
    pub(crate) most_before: usize,
    /// Each match starts at a hit of the filter, is not empty, and depends on no context.
    pub(crate) is_plain: bool,
    pub(crate) heads: Heads<'a>,
    pub(crate) restarts: Restarts<'a>,
}

/// A [`Matcher`] to write, with the fields that it has.
#[cfg(feature = "__compiler")]
#[expect(missing_docs)]
pub struct MatcherPlan<'a> {
    pub method: Method,
    pub is_longest: bool,
    pub is_from_right: bool,
    /// The first symbol and the class of each run.
    pub classes: &'a [(u32, [u8; 2])],
    pub class_count: u16,
    pub rows: &'a [RowPlan<'a>],
    /// The rows that others fall back on.
    pub fallbacks: &'a [u32],
    /// The first two are not used.
    pub outcomes: &'a [OutcomePlan<'a>],
    pub lefts: &'a LeftsPlan,
    pub threads: u32,
    pub extra: u32,
    pub counted: u32,
    pub held: Option<u32>,
    pub filter: &'a StencilsPlan,
    pub leads: bool,
    pub bytes: [u8; 256],
    /// `u32::MAX` for no bound.
    pub most_before: u32,
    pub heads: &'a HeadsPlan,
}

#[cfg(feature = "__compiler")]
impl MatcherPlan<'_> {
    /// What [`Matcher::read`] takes, unless a table is too large for its fields.
    #[must_use]
    pub fn write(&self) -> Option<Vec<u8>> {
        let mut writer = Writer::default();
        writer.number(self.method as u32).number(self.is_longest.into()).number(self.is_from_right.into());
        Pages::write(self.classes, &mut writer);
        let states = Arcs::write(self.rows, self.fallbacks, self.class_count, &mut writer)?;
        Outcomes::write(self.outcomes, &states, &mut writer);
        let class = |symbol| self.classes[self.classes.partition_point(|&(first, _)| first <= symbol) - 1].1;
        Lefts::write(self.lefts, &states, |symbol| u16::from_le_bytes(class(symbol)).into(), &mut writer);
        writer.number(self.threads).number(self.extra).number(self.counted);
        writer.number(self.held.map_or(0, |held| held + 1));
        Stencils::write(self.filter, &mut writer);
        writer.number(self.leads.into()).bytes(&self.bytes).number(self.most_before);
        let starts_at_hits = !self.leads && self.most_before == 0;
        writer.number((self.only_start().is_some() && !self.lefts.reads_output && starts_at_hits).into());
        Heads::write(self.heads, &mut writer);
        let may_lex = self.is_longest && !self.is_from_right && self.method == Method::BlocksFirst;
        Restarts::write(
            self.only_start().filter(|_| may_lex),
            (self.rows, self.fallbacks),
            self.class_count,
            &mut writer,
        );
        (self.outcomes.len() <= Arc::CONDITIONAL as usize).then_some(writer.0)
    }

    /// The row in which all matches start, if none is empty or has a context.
    fn only_start(&self) -> Option<u32> {
        let [[0, start]] = self.lefts.starts[..] else { return None };
        self.outcomes.iter().all(|it| it.context == 0).then_some(start)
    }
}

impl<'a> Matcher<'a> {
    /// The byte may stand in a match before the place that the filter finds.
    pub const BEFORE_HIT: u8 = 1;
    /// Where a match starts after this byte and with one that is [`Self::HIDDEN`], one starts at this byte too.
    /// So such a place is no candidate, unless a match ends there.
    pub const HIDES: u8 = 2;
    /// See [`Self::HIDES`].
    pub const HIDDEN: u8 = 4;
    /// A hit at this byte may be the start of a match of another rule, which nothing hides.
    pub const STARTS: u8 = 8;

    /// For one that lists its matches: the most threads or verdicts that outlast a match.
    pub const MOST_REMEMBERED: usize = 96;
    /// For one that lists its matches: the most registers, which are on the stack.
    pub const MOST_REGISTERS: usize = 4096;

    /// Takes what `MatcherPlan::write` wrote.
    #[must_use]
    pub const fn read(bytes: &'a [u8]) -> Self {
        let reader = &mut Reader(bytes);
        Self {
            method: Method::numbered(reader.number()),
            is_longest: reader.number() == 1,
            is_from_right: reader.number() == 1,
            classes: Pages::read(reader),
            arcs: Arcs::read(reader),
            outcomes: Outcomes::read(reader),
            lefts: Lefts::read(reader),
            threads: reader.number() as usize,
            extra: reader.number() as usize,
            counted: reader.number() as usize,
            held: (reader.number() as usize).checked_sub(1),
            filter: Stencils::read(reader),
            lead: reader.number() as usize % 2,
            bytes: reader.array(),
            most_before: match reader.number() {
                u32::MAX => usize::MAX,
                bytes => bytes as usize,
            },
            is_plain: reader.number() == 1,
            heads: Heads::read(reader),
            restarts: Restarts::read(reader),
        }
    }

    /// To look so many symbols ahead in vain costs a bounded time at each place, and so need not be remembered.
    #[inline(always)]
    pub(crate) fn short_look(&self) -> usize {
        self.counted.saturating_add(64)
    }

    /// The first place from `least` on where a match may start that has a hit of the filter at `hit`.
    #[inline(always)]
    pub(crate) fn earliest_start(&self, text: &[u8], least: usize, hit: usize) -> usize {
        let before = text.get(least.max(hit.saturating_sub(self.most_before))..hit).unwrap_or(&[]).iter().rev();
        hit - before.take_while(|&&byte| self.bytes[usize::from(byte)] & Self::BEFORE_HIT != 0).count()
    }

    /// Whether `place` is no candidate, unless a match ends there.
    #[inline(always)]
    pub(crate) fn hides(&self, text: &[u8], place: usize) -> bool {
        let flags = |at: usize| text.get(at).map_or(0, |&byte| self.bytes[usize::from(byte)]);
        (flags(place.wrapping_sub(1)) & Self::HIDES != 0) & (flags(place) & Self::HIDDEN != 0)
    }

    #[inline(always)]
    pub(crate) fn class(&self, symbol: u32) -> u16 {
        if symbol == END { 0 } else { u16::from_le_bytes(self.classes.get(symbol)) }
    }

    /// The class of the symbol at `offset`, and its length.
    #[inline(always)]
    pub(crate) fn class_at(&self, text: &[u8], offset: usize) -> Option<(u16, usize)> {
        match *text.get(offset)? {
            byte @ ..0x80 => Some((u16::from_le_bytes(self.classes.ascii()[usize::from(byte)]), 1)),
            _ => symbol_at(text, offset).map(|(symbol, length)| (u16::from_le_bytes(self.classes.get(symbol)), length)),
        }
    }

    /// The state of the left contexts after `text`.
    pub(crate) fn left_after(&self, mut state: u32, text: &[u8]) -> u32 {
        let mut offset = 0;
        while let Some((class, length)) = self.class_at(text, offset) {
            (state, offset) = (self.lefts.step(state, class), offset + length);
        }
        state
    }
}
