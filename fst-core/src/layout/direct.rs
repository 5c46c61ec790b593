//! For a small machine, a finished word for each state and character.

use fst_runtime::__private::{Dense, DirectCell, Word};

use super::classes::Run;
use super::{Action, Machine};
use crate::net::Alphabet;
use crate::support::{Budget, Within};

/// 130 KiB at most, and so fewer than 128 states. What a text touches of that fits in the first-level cache.
const MOST_CELLS: u32 = 8 * Dense::BROAD as u32;

#[derive(Default)]
pub(super) struct Direct {
    /// Empty if the machine is too large or looks ahead.
    pub(super) cells: Vec<u8>,
    pub(super) keys: u16,
    pub(super) states: u16,
}

pub(super) fn table(machine: &Machine, runs: &[Run], alphabet: &Alphabet, budget: &Budget) -> Within<Direct> {
    let states = machine.states();
    let tells_pairs_apart = runs.iter().filter(|run| run.first.len_utf8() == 2).count() > 1;
    let fits = |keys: u16| states <= MOST_CELLS / u32::from(keys);
    let keys = if tells_pairs_apart && fits(Dense::BROAD) { Dense::BROAD } else { Dense::NARROW };
    if !fits(keys) || machine.looks_ahead() {
        return Ok(Direct::default());
    }
    budget.spend(4 * usize::from(keys) * states as usize)?;
    let words: Vec<[Option<Word>; 2]> = (0..machine.actions.len())
        .map(|id| {
            let action = (id != Machine::LOOK).then(|| Action::new(machine.actions.get(id), alphabet));
            [1, 2].map(|length| word(action.as_ref()?, length))
        })
        .collect();
    let mut cells = Vec::new();
    for run in runs.iter().take_while(|run| u32::from(run.first) + 2 < keys.into()) {
        let step = |state| {
            machine
                .edge(state, run.class)
                .and_then(|edge| Some((words[edge.action as usize][run.first.len_utf8() - 1]?, edge.next as u8)))
        };
        let steps: Vec<Option<(Word, u8)>> = (0..states).map(step).collect();
        for scalar in u32::from(run.first)..u32::from(run.last) + 1 {
            let character = if scalar < 0x80 { scalar } else { 0x80C0 | scalar >> 6 | (scalar & 0x3F) << 8 };
            for (state, step) in (0..).zip(&steps) {
                cells.push(DirectCell::bytes(state, *step, character));
            }
        }
        if run.last == '\x7F' {
            cells.extend((0..states as u8).map(|state| DirectCell::bytes(state, Some((Word([0; 8]), state)), 0)));
            cells.extend((0..states as u8).map(|state| DirectCell::bytes(state, None, 0)));
        }
    }
    Ok(Direct { cells: cells.into_flattened(), keys, states: states as u16 })
}

/// The action as a word, if it is short enough, for a character of `length` bytes.
pub(super) fn word(action: &Action, length: usize) -> Option<Word> {
    let copied = if action.after.is_some() { length } else { 0 };
    Word::new(action.before.as_bytes(), copied, action.after.as_deref().unwrap_or("").as_bytes())
}
