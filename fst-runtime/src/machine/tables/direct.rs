//! For a small machine that never looks ahead, a finished word for each state and character.

#[cfg(feature = "__compiler")]
use alloc::vec::Vec;

use crate::tables::Reader;
#[cfg(feature = "__compiler")]
use {
    super::{actions::Action, word::Word},
    crate::tables::Writer,
};

/// A cell for each state, key after key: up to six bytes of output, the next state, and the length.
/// The keys are the ASCII characters, two special ones, and perhaps the characters up to U+07FF.
#[derive(Clone, Copy)]
pub struct Direct<'a> {
    pub(crate) cells: &'a [[u8; 8]],
    /// [`Self::NARROW`] or [`Self::BROAD`].
    pub(crate) keys: u16,
    pub(crate) states: u16,
}

/// A [`Direct`] to write. With no runs there is none.
#[cfg(feature = "__compiler")]
#[derive(Default)]
pub struct DirectPlan<'a> {
    /// [`Direct::NARROW`] or [`Direct::BROAD`].
    pub keys: u16,
    /// The first and last character of each run, all of one length, and the step of each of fewer than 128 states.
    #[expect(clippy::type_complexity)]
    pub runs: Vec<(u32, u32, Vec<Option<(Action<'a>, u8)>>)>,
}

impl<'a> Direct<'a> {
    /// The key of the later bytes of a character. The next one is for characters that have no key.
    pub(crate) const CONTINUATION: u8 = 0x80;
    /// The keys for ASCII.
    pub const NARROW: u16 = 0x80 + 2;
    /// Those, and one for each character of two bytes: two more than its scalar value.
    pub const BROAD: u16 = 0x800 + 2;
    /// Added to the state by a step that has no such form, and that writes nothing.
    pub(crate) const SLOW: usize = 0x80;

    pub(super) const fn read(reader: &mut Reader<'a>) -> Self {
        Self { cells: reader.items(), keys: reader.number() as u16, states: reader.number() as u16 }
    }

    #[cfg(feature = "__compiler")]
    pub(super) fn write(plan: &DirectPlan<'_>, writer: &mut Writer) {
        const NOTHING: Word = Word([0; 8]);
        let cell = |state: u8, step: Option<(Word, u8)>, character: u32| {
            let (word, next) = step.unwrap_or((NOTHING, state | Self::SLOW as u8));
            let mut bytes = word.fill(character).to_le_bytes();
            (bytes[6], bytes[7]) = (next, word.length() as u8);
            bytes
        };
        let states = plan.runs.first().map_or(0, |run| run.2.len() as u8);
        let mut cells = Vec::new();
        for &(first, last, ref steps) in &plan.runs {
            let word =
                |action: Action<'_>| action.word(1 + usize::from(first >= 0x80)).filter(|word| word.length() <= 6);
            let steps: Vec<_> = steps.iter().map(|step| step.and_then(|(it, next)| Some((word(it)?, next)))).collect();
            for scalar in first..last + 1 {
                let character = if scalar < 0x80 { scalar } else { 0x80C0 | scalar >> 6 | (scalar & 0x3F) << 8 };
                for (state, step) in (0..).zip(&steps) {
                    cells.push(cell(state, *step, character));
                }
            }
            if last == 0x7F {
                cells.extend((0..states).map(|state| cell(state, Some((NOTHING, state)), 0)));
                cells.extend((0..states).map(|state| cell(state, None, 0)));
            }
        }
        writer.items(&cells).number(plan.keys.into()).number(states.into());
    }

    #[inline(always)]
    pub(crate) fn next(cell: u64) -> usize {
        usize::from((cell >> 48) as u8)
    }

    #[inline(always)]
    pub(crate) fn length(cell: u64) -> usize {
        (cell >> 56) as usize
    }
}
