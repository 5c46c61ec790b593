//! The hot states laid out for speed: the runtime's `Dense`.

use fst_runtime::__private::{Dense, Search, Word};

use super::classes::Run;
use super::machine::Edge;
use super::{Action, Machine, backward, columns, texts};
use crate::net::Alphabet;
use crate::support::{Budget, Interner, Within};

/// 1 MiB of cells, which the second-level cache of most processors holds.
pub(super) const MOST_CELLS: usize = 1 << 18;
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
    backward_height: u32,
    backward: Vec<u8>,
    searches: Vec<Search>,
}

/// The table in the making.
pub(super) struct Grid<'a> {
    pub(super) machine: &'a Machine,
    pub(super) hot: u32,
    /// Each column is the UTF-8 length of its characters, and a cell for each hot state and the cold one.
    pub(super) columns: Interner,
    /// The machine's action, and the length of what it copies, for each action of the cells.
    actions: Vec<(u32, u32)>,
    numbers: Vec<[u16; 4]>,
}

impl<'a> Grid<'a> {
    fn new(machine: &'a Machine, hot: u32) -> Self {
        let mut columns = Interner::new();
        columns.intern(&std::iter::once(0).chain(0..=hot).collect::<Vec<_>>());
        columns.intern(&std::iter::once(0).chain((0..=hot).map(|_| COLD)).collect::<Vec<_>>());
        let mut numbers = vec![[Dense::COLD; 4]; machine.actions.len() as usize];
        numbers[Machine::DROP as usize] = [0; 4];
        numbers[Machine::PLAIN_COPY as usize] = [1, 2, 3, 4];
        numbers[Machine::LOOK as usize] = [Dense::LOOK; 4];
        let actions =
            std::iter::once((Machine::DROP, 0)).chain((1..=4).map(|length| (Machine::PLAIN_COPY, length))).collect();
        Self { machine, hot, columns, actions, numbers }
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
        let has_room = count < MOST_COLUMNS && count * cells.len() <= 2 * MOST_CELLS;
        (if has_room { Some(self.columns.intern(cells)) } else { self.columns.find(cells) }).map(|column| column as u8)
    }

    /// The column of each candidate: a UTF-8 length and a class. They ascend.
    fn fill(&mut self, candidates: &[[u32; 2]]) -> Vec<u8> {
        let rows = &self.machine.edges;
        let mut cells = vec![COLD; self.hot as usize + 2];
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
        let hot =
            machine.states().min((MOST_CELLS / candidates.len().min(MOST_COLUMNS)).min(usize::from(u16::MAX)) as u32);
        budget.spend(3 * candidates.len() * hot as usize + 20 * runs.len())?;
        let mut grid = Grid::new(machine, hot);
        let found = grid.fill(&candidates);
        let column = |run: &Run| candidates.binary_search(&key(run)).map_or(Dense::OVERFLOW, |index| found[index]);
        let (columns, trie) = columns::tables(runs.iter().map(|run| (run.first.into(), column(run))).collect());
        let (backward_height, backward) = backward::table(&mut grid, budget)?;

        // The short actions come first, so that one comparison tells them from all the rest.
        let spelled = grid.actions.iter().map(|&(action, length)| {
            let action = Action::new(machine.actions.get(action), alphabet);
            (word(&action, length), action)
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
            height: hot + 1,
            columns,
            trie,
            cells: cells.into_flattened(),
            words,
            actions,
            text,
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
            backward_height: self.backward_height,
            backward: &self.backward,
            searches: &self.searches,
        }
    }

    pub(crate) fn size(&self) -> usize {
        let tables = [&self.trie, &self.cells, &self.words, &self.actions, &self.backward];
        self.columns.len()
            + tables.iter().map(|table| table.len()).sum::<usize>()
            + self.text.len()
            + size_of_val(&self.searches[..])
    }
}

/// The action as a word, if it is short enough, for a character of `length` bytes.
fn word(action: &Action, length: u32) -> Option<Word> {
    let copied = if action.after.is_some() { length as usize } else { 0 };
    let bytes =
        [action.before.as_bytes(), &[0; 4][..copied], action.after.as_deref().unwrap_or("").as_bytes()].concat();
    let mut text = [0; 8];
    text.get_mut(..bytes.len())?.copy_from_slice(&bytes);
    let (mask, shift) =
        if copied == 0 { (0, 0) } else { (u32::MAX >> (32 - 8 * copied), 8 * action.before.len() as u8) };
    Some(Word { text: u64::from_le_bytes(text), mask, shift, length: bytes.len() as u8 })
}
