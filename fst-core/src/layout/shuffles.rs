//! A tiny machine as the runtime's `Shuffles`, if it can be one.

use fst_runtime::__private::Shuffles;

use super::classes::Run;
use super::{Action, Machine};
use crate::net::Alphabet;
use crate::support::sort_distinct;

const CELLS: usize = 16;
const MOST_CLASSES: usize = 8;
const MOST_SLOTS: usize = 4;

/// For each state, the next one and the slots that it fills.
type Column = Vec<(u8, Vec<u8>)>;

pub(super) fn table(machine: &Machine, runs: &[Run], alphabet: &Alphabet) -> Option<Shuffles> {
    let states = machine.states() as usize;
    if states > CELLS / 2 || machine.looks_ahead() {
        return None;
    }
    let (ascii, rest) = runs.split_at(runs.partition_point(|run| run.first.is_ascii()));
    let mut other_classes: Vec<u32> = rest.iter().map(|run| run.class).collect();
    sort_distinct(&mut other_classes);
    let mut others = other_classes.into_iter().map(|class| column(machine, class, alphabet));
    let other = others.next().flatten().filter(works_by_byte)?;
    if !others.all(|column| column.as_ref() == Some(&other)) {
        return None;
    }

    let (mut columns, mut planes) = (vec![other], [[0; 16]; 3]);
    for run in ascii {
        let column = column(machine, run.class, alphabet)?;
        let class = columns.iter().position(|known| *known == column).unwrap_or(columns.len());
        if class == columns.len() {
            columns.push(column);
        }
        if columns.len() > MOST_CLASSES.min(CELLS / states) {
            return None;
        }
        for (_, plane) in planes.iter_mut().enumerate().filter(|(bit, _)| class >> bit & 1 == 1) {
            (run.first as u8..=run.last as u8).for_each(|byte| plane[usize::from(byte & 15)] |= 1 << (byte >> 4));
        }
    }

    let (mut next, mut slots, mut longest) = ([0; CELLS], [[Shuffles::NOTHING; CELLS]; MOST_SLOTS], 1);
    for (cell, (state, written)) in columns.iter().flatten().enumerate() {
        next[cell] = *state;
        slots.iter_mut().zip(written).for_each(|(slot, &byte)| slot[cell] = byte);
        longest = written.len().max(longest);
    }
    let slot_count = longest.next_power_of_two() as u8;
    Some(Shuffles { planes, states: states as u8, next, memory: memory(&columns)?, slots, slot_count })
}

fn column(machine: &Machine, class: u32, alphabet: &Alphabet) -> Option<Column> {
    let cell = |state| {
        let edge = machine.edge(state, class)?;
        let Action { before, after } = Action::new(machine.actions.get(edge.action), alphabet);
        let mut written = before.into_bytes();
        written.extend(after.iter().flat_map(|after| [Shuffles::COPY].into_iter().chain(after.bytes())));
        (written.len() <= MOST_SLOTS).then_some((edge.next as u8, written))
    };
    (0..machine.states()).map(cell).collect()
}

/// Whether a step on each byte of a character does what one on the character does: the later bytes
/// must keep the state, and be copied or dropped as the first one was.
fn works_by_byte(column: &Column) -> bool {
    column.iter().all(|(next, written)| {
        let rest = written.iter().position(|&byte| byte == Shuffles::COPY).map_or(&[][..], |at| &written[at..]);
        rest.len() <= 1 && column[usize::from(*next)] == (*next, rest.to_vec())
    })
}

/// The fewest bytes after which runs from all states have met. If there are any, they are fewer than the states.
fn memory(columns: &[Column]) -> Option<u8> {
    let states = columns[0].len();
    let mut apart: Vec<[u8; 2]> = (0..states as u8).flat_map(|a| (0..a).map(move |b| [a, b])).collect();
    (1..=states as u8).find(|_| {
        let step = |pair: [u8; 2]| columns.iter().map(move |column| pair.map(|state| column[usize::from(state)].0));
        apart = apart.iter().copied().flat_map(step).filter(|[a, b]| a != b).collect();
        apart.sort_unstable();
        apart.dedup();
        apart.is_empty()
    })
}
