//! A tiny machine as the runtime's `Shuffles`, if it can be one.

use fst_runtime::__private::{Action, Shuffles, ShufflesPlan};

use super::texts::Texts;
use crate::layout::classes::Run;
use crate::plan::Machine;
use crate::support::sort_distinct;

const CELLS: usize = 16;
const MOST_CLASSES: usize = 8;

/// For each state, the next one and the slots that it fills.
type Column = Vec<(u8, Vec<u8>)>;

pub(super) fn table(machine: &Machine, runs: &[Run], texts: &Texts) -> Option<ShufflesPlan> {
    let states = machine.states() as usize;
    if states > CELLS / 2 || machine.looks_ahead() {
        return None;
    }
    let (ascii, rest) = runs.split_at(runs.partition_point(|run| run.first < 0x80));
    let mut other_classes: Vec<u32> = rest.iter().map(|run| run.class).collect();
    sort_distinct(&mut other_classes);
    let mut others = other_classes.into_iter().map(|class| column(machine, class, texts));
    let other = others.next().flatten().filter(works_by_byte)?;
    if !others.all(|column| column.as_ref() == Some(&other)) {
        return None;
    }

    let (mut columns, mut classes) = (vec![other], [0; 0x80]);
    for run in ascii {
        let column = column(machine, run.class, texts)?;
        let class = columns.iter().position(|known| *known == column).unwrap_or(columns.len());
        if class == columns.len() {
            columns.push(column);
        }
        if columns.len() > MOST_CLASSES.min(CELLS / states) {
            return None;
        }
        classes[run.first as usize..=run.last as usize].fill(class as u8);
    }
    Some(ShufflesPlan { classes, memory: memory(&columns)?, columns })
}

fn column(machine: &Machine, class: u32, texts: &Texts) -> Option<Column> {
    let cell = |state| {
        let edge = machine.edge(state, class)?;
        let Action { before, after } = texts.get(edge.action);
        let mut written = before.to_vec();
        written.extend(after.iter().flat_map(|after| [Shuffles::COPY].into_iter().chain(after.iter().copied())));
        (written.len() <= Shuffles::MOST_SLOTS).then_some((edge.next as u8, written))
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
