//! Replaces marked matches that lie whole in a slice: from mark to mark, with the registers on the stack.

use super::marks;
use crate::format::groups::{TaggedDfa, TemplateItem, Templates};
use crate::output::Copier;
use crate::rereading::Rewrote;
use crate::text::symbol_at;
use crate::tuning::MAX_FAST_GROUP_REGISTERS;

/// Stops before a match that the text cuts short. The first `skimmed` bytes are known to be the start of one.
#[inline(always)]
pub(crate) fn fill(
    templates: &Templates<'_>,
    text: &[u8],
    skimmed: usize,
    last: bool,
    out: &mut impl Copier,
) -> Rewrote {
    let mut memory = [0; MAX_FAST_GROUP_REGISTERS];
    let Some(registers) = memory.get_mut(..templates.registers) else { return Rewrote { read: 0, waits: false } };
    if skimmed > 0 && marks::find(text, skimmed, templates.close).is_none() {
        return Rewrote { read: 0, waits: !last };
    }
    let (mut copied, mut at, mut latest) = (0, 0, None);
    while let Some((open, symbol, start)) = marks::next_candidate(text, at) {
        at = start;
        if latest.is_none_or(|(known, _)| known != symbol) {
            let Some(place) = templates.opened_by(symbol) else { continue };
            latest = Some((symbol, templates.record(place)));
        }
        let Some((_, (dfa, template))) = &latest else { continue };
        out.copy(text, copied, open);
        registers.fill(start);
        let Some([end, after]) = scan(dfa, text, start, templates.close, registers) else {
            return Rewrote { read: open, waits: !last };
        };
        for item in template.items() {
            match item {
                TemplateItem::Text([start, end]) => out.copy(template.texts, start as usize, end as usize),
                TemplateItem::Group { slot: None, .. } => out.copy(text, start, end),
                TemplateItem::Group { slot: Some(slot), .. } => {
                    let [start, end] = registers.as_chunks().0.get(slot as usize).copied().unwrap_or([0; 2]);
                    out.copy(text, start, end);
                }
            }
        }
        (copied, at) = (after, after);
    }
    out.copy(text, copied, text.len());
    Rewrote { read: text.len(), waits: false }
}

/// Runs `dfa` from `at` to the mark `close`. Gives the offset of that, and the one after it.
#[inline(always)]
fn scan(dfa: &TaggedDfa<'_>, text: &[u8], mut at: usize, close: u32, registers: &mut [usize]) -> Option<[usize; 2]> {
    let mut row = 0;
    loop {
        (row, at) = dfa.run_ascii(row, text, at, registers);
        let (symbol, width) = symbol_at(text, at)?;
        if symbol == close {
            dfa.step_in(row, TaggedDfa::END, at, registers);
            return Some([at, at + width]);
        }
        row = dfa.step_in(row, dfa.classes.of(symbol), at, registers);
        at += width;
    }
}
