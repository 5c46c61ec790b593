//! The hot states laid out for speed: the runtime's `Dense`.

use fst_runtime::__private::{Dense, Search, Shuffles, Word};

use super::classes::{Classes, Run};
use super::{Action, Machine, backward, columns, direct, quiet, shuffles, texts};
use crate::net::Alphabet;
use crate::plan::machine::Edge;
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
    endings: Vec<u8>,
    quiet_actions: u16,
    backward_height: u32,
    backward: Vec<u8>,
    shuffles: Option<Shuffles>,
    searches: Vec<Search>,
}

/// An action of the cells, and its number before they were sorted.
struct Spelled {
    action: Action,
    word: Option<Word>,
    is_loud: bool,
    old: usize,
}

/// The table in the making.
pub(super) struct Grid<'a> {
    pub(super) machine: &'a Machine,
    pub(super) hot: u32,
    pub(super) height: u32,
    /// Each column is the UTF-8 length of its characters, and `height` cells.
    pub(super) columns: Interner,
    /// For each action of the cells: the machine's action, the length of what it copies, and whether it is loud.
    actions: Vec<(u32, u32, bool)>,
    /// The other way: by the machine's action, loudness and length.
    numbers: Vec<[[u16; 4]; 2]>,
}

impl<'a> Grid<'a> {
    fn new(machine: &'a Machine, hot: u32) -> Self {
        let height = (hot + 1).next_multiple_of(Dense::LABEL_UNIT as u32);
        let mut columns = Interner::new();
        columns.intern(&std::iter::once(0).chain(0..height).collect::<Vec<_>>());
        columns.intern(&std::iter::once(0).chain((0..height).map(|_| COLD)).collect::<Vec<_>>());
        let mut numbers = vec![[[Dense::COLD; 4]; 2]; machine.actions.len() as usize];
        numbers[Machine::DROP as usize][0] = [0; 4];
        numbers[Machine::PLAIN_COPY as usize][0] = [1, 2, 3, 4];
        numbers[Machine::LOOK as usize][0] = [Dense::LOOK; 4];
        let copies = (1..=4).map(|length| (Machine::PLAIN_COPY, length, false));
        let actions = std::iter::once((Machine::DROP, 0, false)).chain(copies).collect();
        Self { machine, hot, height, columns, actions, numbers }
    }

    /// The cell for an edge taken on a character of `length` bytes.
    #[inline(always)]
    pub(super) fn cell(&mut self, edge: &Edge, length: u32, is_loud: bool) -> u32 {
        if edge.next < self.hot { (self.number(edge.action, length, is_loud) as u32) << 16 | edge.next } else { COLD }
    }

    #[inline(always)]
    fn number(&mut self, action: u32, length: u32, is_loud: bool) -> u16 {
        let numbers = &mut self.numbers.as_mut_slice()[action as usize][is_loud as usize];
        if numbers[length as usize - 1] == Dense::COLD && self.actions.len() < usize::from(Dense::LOOK) {
            let number = self.actions.len() as u16;
            self.actions.push((action, length, is_loud));
            if self.machine.actions.get(action).contains(&Machine::COPY) {
                numbers[length as usize - 1] = number;
            } else {
                *numbers = [number; 4];
            }
        }
        numbers[length as usize - 1]
    }

    /// The number of a column, if it has one or there is room for it.
    pub(super) fn column(&mut self, cells: &[u32]) -> Option<u8> {
        let count = self.columns.len() as usize;
        let has_room = count < MOST_COLUMNS && (count + 1) * self.height as usize <= MOST_CELLS;
        (if has_room { Some(self.columns.intern(cells)) } else { self.columns.find(cells) }).map(|column| column as u8)
    }

    /// The column of each candidate: a UTF-8 length and a class. They ascend.
    /// `quiet` has a flag for each edge, or none at all.
    fn fill(&mut self, candidates: &[[u32; 2]], quiet: &[bool]) -> Vec<u8> {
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
                let index = rows.span(state as u32).start + *cursor;
                state += 1;
                cells[state] = if *cursor < row.len() && row[*cursor].first <= class {
                    self.cell(&row[*cursor], length, index < quiet.len() && !quiet[index])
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
        classes: &Classes,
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
        let direct = direct::table(machine, runs, alphabet, budget)?;
        let quiet = if direct.cells.is_empty() { quiet::edges(machine, hot, classes, budget)? } else { None };
        let found = grid.fill(&candidates, quiet.as_deref().unwrap_or_default());
        let column = |run: &Run| candidates.binary_search(&key(run)).map_or(Dense::OVERFLOW, |index| found[index]);
        let (columns, trie) = columns::tables(runs.iter().map(|run| (run.first.into(), column(run))).collect());
        let label = |column: u8| u16::from(column).wrapping_mul((grid.height as usize / Dense::LABEL_UNIT) as u16);
        let labels = std::array::from_fn(|index| label(columns[index / 2]).to_le_bytes()[index % 2]);
        let ending = |state| machine.edge(state, 0).map_or(Dense::COLD, |edge| grid.number(edge.action, 1, false));
        let endings: Vec<u16> = (0..hot).map(ending).collect();
        let (backward_height, backward) = backward::table(&mut grid, budget)?;

        let spelled = grid.actions.iter().zip(0..).map(|(&(action, length, is_loud), old)| {
            let action = Action::new(machine.actions.get(action), alphabet);
            Spelled { word: direct::word(&action, length as usize), action, is_loud, old }
        });
        let mut spelled: Vec<Spelled> = spelled.collect();
        budget.spend(spelled.iter().map(|spelled| 60 + spelled.action.before.len()).sum())?;
        // The words come first, and of those the quiet ones, so that one comparison tells each kind.
        spelled.sort_by_key(|spelled| (spelled.word.is_none(), spelled.is_loud));
        let mut numbers = vec![0; spelled.len()];
        (0..).zip(&spelled).for_each(|(new, spelled)| numbers[spelled.old] = new);
        let numbers: &[u16] = &numbers;
        let renumbered = |old: u16| if (old as usize) < numbers.len() { numbers[old as usize] } else { old };
        let quiet_words = spelled.partition_point(|spelled| spelled.word.is_some() && !spelled.is_loud);
        let words = spelled.iter().filter_map(|spelled| Some(spelled.word?.0)).collect::<Vec<_>>().into_flattened();
        let actions: Vec<_> =
            spelled.into_iter().map(|Spelled { action, .. }| (texts::kind_of(&action), action)).collect();
        let (text, records) = texts::pool(&actions);
        let mut cells = Vec::new();
        for column in 0..grid.columns.len() {
            for &cell in &grid.columns.get(column)[1..] {
                cells.push(((renumbered((cell >> 16) as u16) as u32) << 16 | (cell & 0xFFFF)).to_le_bytes());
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
            endings: endings.into_iter().flat_map(|old| renumbered(old).to_le_bytes()).collect(),
            quiet_actions: if quiet.is_some() { quiet_words as u16 } else { 0 },
            backward_height,
            backward,
            shuffles: shuffles::table(machine, runs, alphabet),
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
            endings: &self.endings,
            quiet_actions: self.quiet_actions,
            backward_height: self.backward_height,
            backward: &self.backward,
            shuffles: self.shuffles,
            searches: &self.searches,
            searched: self.searches.iter().fold(0, |bits, search| bits | 1 << (search.state % 64)),
        }
    }

    pub(crate) fn size(&self) -> usize {
        let tables =
            [&self.trie, &self.cells, &self.words, &self.actions, &self.endings, &self.direct.cells, &self.backward];
        self.columns.len()
            + self.labels.len()
            + tables.iter().map(|table| table.len()).sum::<usize>()
            + self.text.len()
            + size_of_val(self.shuffles.as_slice())
            + size_of_val(&self.searches[..])
    }
}
