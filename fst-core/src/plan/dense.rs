//! The hot states laid out for speed: the runtime's `Dense`.

use fst_runtime::__private::{Dense, Search, Word};

use super::classes::Run;
use super::machine::Edge;
use super::{Action, Machine, backward, columns, direct, texts};
use crate::net::Alphabet;
use crate::support::{Budget, Interner, Within};

/// All that labels can reach: 1 MiB of cells, which the second-level cache of most processors holds.
const MOST_CELLS: usize = Dense::LABEL_UNIT << 16;
pub(super) const MOST_COLUMNS: usize = Dense::BY_TRIE as usize;
/// Classes beyond these, such as the rarer characters of a Chinese lexicon, overflow unseen.
const MOST_CANDIDATES: usize = 1024;

/// A cell is its action in the high half and its next state in the low one.
pub(super) const COLD: u32 = (Dense::COLD as u32) << 16;

pub(crate) struct DenseTables {
    height: u32,
    columns: [u8; 256],
    trie: Vec<u8>,
    cells: Vec<u8>,
    words: Vec<u8>,
    actions: Vec<u8>,
    text: String,
    direct: direct::Direct,
    labels: [u8; 512],
    quiet_ends: u64,
    backward_height: u32,
    backward: Vec<u8>,
    searches: Vec<Search>,
}

/// The table in the making.
pub(super) struct Grid<'a> {
    pub(super) machine: &'a Machine,
    pub(super) hot: u32,
    pub(super) height: u32,
    /// Each column is the UTF-8 length of its characters, and `height` cells.
    pub(super) columns: Interner,
    /// The machine's action, and the length of what it copies, for each action of the cells.
    actions: Vec<(u32, u32)>,
    numbers: Vec<[u16; 4]>,
}

impl<'a> Grid<'a> {
    fn new(machine: &'a Machine, hot: u32) -> Self {
        let height = (hot + 1).next_multiple_of(Dense::LABEL_UNIT as u32);
        let mut columns = Interner::new();
        columns.intern(&std::iter::once(0).chain(0..height).collect::<Vec<_>>());
        columns.intern(&std::iter::once(0).chain((0..height).map(|_| COLD)).collect::<Vec<_>>());
        let mut numbers = vec![[Dense::COLD; 4]; machine.actions.len() as usize];
        numbers[Machine::DROP as usize] = [0; 4];
        numbers[Machine::PLAIN_COPY as usize] = [1, 2, 3, 4];
        numbers[Machine::LOOK as usize] = [Dense::LOOK; 4];
        let actions =
            std::iter::once((Machine::DROP, 0)).chain((1..=4).map(|length| (Machine::PLAIN_COPY, length))).collect();
        Self { machine, hot, height, columns, actions, numbers }
    }

    /// The cell for an edge taken on a character of `length` bytes.
    #[inline(always)]
    pub(super) fn cell(&mut self, edge: &Edge, length: u32) -> u32 {
        if edge.next >= self.hot {
            return COLD;
        }
        let numbers = &mut self.numbers.as_mut_slice()[edge.action as usize];
        if numbers[length as usize - 1] == Dense::COLD && self.actions.len() < usize::from(Dense::LOOK) {
            let number = self.actions.len() as u16;
            self.actions.push((edge.action, length));
            if self.machine.actions.get(edge.action).contains(&Machine::COPY) {
                numbers[length as usize - 1] = number;
            } else {
                *numbers = [number; 4];
            }
        }
        (numbers[length as usize - 1] as u32) << 16 | edge.next
    }

    /// The number of a column, if it has one or there is room for it.
    pub(super) fn column(&mut self, cells: &[u32]) -> Option<u8> {
        let count = self.columns.len() as usize;
        let has_room = count < MOST_COLUMNS && (count + 1) * self.height as usize <= MOST_CELLS;
        (if has_room { Some(self.columns.intern(cells)) } else { self.columns.find(cells) }).map(|column| column as u8)
    }

    /// The column of each candidate: a UTF-8 length and a class. They ascend.
    fn fill(&mut self, candidates: &[[u32; 2]]) -> Vec<u8> {
        let rows = &self.machine.edges;
        let mut cells = vec![COLD; self.height as usize + 1];
        // Where each state's row has been read to. Classes ascend within each length.
        let mut cursors = vec![0; self.hot as usize];
        let mut columns = Vec::new();
        for &[length, class] in candidates {
            let (cells, cursors) = (cells.as_mut_slice(), cursors.as_mut_slice());
            if std::mem::replace(&mut cells[0], length) != length {
                cursors.fill(0);
            }
            let mut state = 0;
            while state < cursors.len() {
                let (row, cursor) = (rows.row(state as u32), &mut cursors[state]);
                while *cursor < row.len() && row[*cursor].last < class {
                    *cursor += 1;
                }
                state += 1;
                cells[state] = if *cursor < row.len() && row[*cursor].first <= class {
                    self.cell(&row[*cursor], length)
                } else {
                    COLD
                };
            }
            columns.push(self.column(cells).unwrap_or(Dense::OVERFLOW));
        }
        columns
    }
}

impl DenseTables {
    pub(super) fn new(
        machine: &Machine,
        runs: &[Run],
        searches: Vec<Search>,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Within<Self> {
        let key = |run: &Run| [run.first.len_utf8() as u32, run.class];
        let mut candidates: Vec<[u32; 2]> = runs.iter().map(key).collect();
        candidates.sort_unstable();
        candidates.dedup();
        candidates.truncate(MOST_CANDIDATES);
        let room = MOST_CELLS / (candidates.len() + 2).min(MOST_COLUMNS) - Dense::LABEL_UNIT;
        let hot = machine.states().min(room as u32);
        budget.spend(3 * candidates.len() * hot as usize + 20 * runs.len())?;
        let mut grid = Grid::new(machine, hot);
        let found = grid.fill(&candidates);
        let column = |run: &Run| candidates.binary_search(&key(run)).map_or(Dense::OVERFLOW, |index| found[index]);
        let (columns, trie) = columns::tables(runs.iter().map(|run| (run.first.into(), column(run))).collect());
        let label = |column: u8| u16::from(column).wrapping_mul((grid.height as usize / Dense::LABEL_UNIT) as u16);
        let labels = std::array::from_fn(|index| label(columns[index / 2]).to_le_bytes()[index % 2]);
        let ends_quietly = |&state: &u32| machine.edge(state, 0).is_some_and(|edge| edge.action == Machine::DROP);
        let quiet_ends = (0..machine.states().min(64)).filter(ends_quietly).fold(0, |bits, state| bits | 1 << state);
        let direct = direct::table(machine, runs, alphabet, budget)?;
        let (backward_height, backward) = backward::table(&mut grid, budget)?;

        // The short actions come first, so that one comparison tells them from all the rest.
        let spelled = grid.actions.iter().map(|&(action, length)| {
            let action = Action::new(machine.actions.get(action), alphabet);
            (direct::word(&action, length as usize), action)
        });
        let mut spelled: Vec<_> = spelled.zip(0..).collect();
        budget.spend(spelled.iter().map(|((_, action), _)| 60 + action.before.len()).sum())?;
        spelled.sort_by_key(|((word, _), _)| word.is_none());
        let mut numbers = vec![0; spelled.len()];
        (0..).zip(&spelled).for_each(|(new, &(_, old)): (u32, &(_, usize))| numbers[old] = new);
        let words =
            spelled.iter().filter_map(|((word, _), _)| word.map(Word::to_bytes)).collect::<Vec<_>>().into_flattened();
        let (text, records) = texts::pool(
            &spelled.into_iter().map(|((_, action), _)| (texts::kind_of(&action), action)).collect::<Vec<_>>(),
        );
        let mut cells = Vec::new();
        for column in 0..grid.columns.len() {
            for &cell in &grid.columns.get(column)[1..] {
                let (numbers, action) = (numbers.as_slice(), cell as usize >> 16);
                cells.push(
                    if action < numbers.len() { numbers[action] << 16 | (cell & 0xFFFF) } else { cell }.to_le_bytes(),
                );
            }
        }
        let actions =
            records.as_flattened().iter().map(|value| value.to_le_bytes()).collect::<Vec<_>>().into_flattened();
        Ok(Self {
            height: grid.height,
            columns,
            trie,
            cells: cells.into_flattened(),
            words,
            actions,
            text,
            direct,
            labels,
            quiet_ends,
            backward_height,
            backward,
            searches,
        })
    }

    pub(crate) fn view(&self) -> Dense<'_> {
        Dense {
            height: self.height,
            columns: &self.columns,
            trie: &self.trie,
            cells: &self.cells,
            words: &self.words,
            actions: &self.actions,
            text: &self.text,
            direct: &self.direct.cells,
            direct_keys: self.direct.keys,
            direct_states: self.direct.states,
            labels: &self.labels,
            quiet_ends: self.quiet_ends,
            backward_height: self.backward_height,
            backward: &self.backward,
            searches: &self.searches,
            searched: self.searches.iter().fold(0, |bits, search| bits | 1 << (search.state % 64)),
        }
    }

    pub(crate) fn size(&self) -> usize {
        let tables = [&self.trie, &self.cells, &self.words, &self.actions, &self.direct.cells, &self.backward];
        self.columns.len()
            + self.labels.len()
            + tables.iter().map(|table| table.len()).sum::<usize>()
            + self.text.len()
            + size_of_val(&self.searches[..])
    }
}
