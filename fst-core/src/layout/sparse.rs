//! The whole machine in the least space: the runtime's `Sparse`.

use fst_runtime::__private::{Kind, Sparse};

use super::classes::Run;
use super::fallback::Finder;
use super::{Action, ClassTables, Machine, Packed, texts};
use crate::net::Alphabet;
use crate::support::{Budget, Interner, NONE, Within};

pub(crate) struct SparseTables {
    classes: ClassTables,
    states: Packed<3>,
    arcs: Packed<4>,
    actions: Packed<4>,
    text: String,
}

/// Numbers the actions that the tables use.
struct Actions<'a> {
    machine: &'a Machine,
    alphabet: &'a Alphabet,
    list: Vec<(Kind, Action)>,
    of_edges: Vec<u32>,
    put_off: Interner,
    of_put_off: Vec<u32>,
}

impl Actions<'_> {
    const REJECT: u32 = 0;

    fn add(&mut self, kind: Option<Kind>, written: &[u32]) -> u32 {
        let action = Action::new(written, self.alphabet);
        self.list.push((kind.unwrap_or(texts::kind_of(&action)), action));
        self.list.len() as u32 - 1
    }

    fn of_edge(&mut self, action: u32) -> u32 {
        if action == NONE {
            return Self::REJECT;
        }
        if self.of_edges[action as usize] == NONE {
            self.of_edges[action as usize] = match action {
                Machine::LOOK => self.add(Some(Kind::Look), &[]),
                _ => self.add(None, self.machine.actions.get(action)),
            };
        }
        self.of_edges[action as usize]
    }

    fn retry(&mut self, put_off: &[u32]) -> u32 {
        let id = self.put_off.intern(put_off) as usize;
        if id == self.of_put_off.len() {
            let action = self.add(Some(Kind::Retry), put_off);
            self.of_put_off.push(action);
        }
        self.of_put_off[id]
    }
}

impl SparseTables {
    pub(super) fn new(
        machine: &Machine,
        runs: &[Run],
        is_total: bool,
        alphabet: &Alphabet,
        budget: &Budget,
    ) -> Within<Self> {
        let of_edges = vec![NONE; machine.actions.len() as usize];
        let mut actions =
            Actions { machine, alphabet, list: Vec::new(), of_edges, put_off: Interner::new(), of_put_off: Vec::new() };
        actions.add(Some(Kind::Reject), &[]);
        let mut finder = Finder::new(machine, is_total);
        let (mut states, mut arcs, mut own) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..machine.states() {
            let fallback = finder.next(&mut own, budget)?;
            let (otherwise, fallback) =
                fallback.map_or((Actions::REJECT, 0), |fallback| (actions.retry(fallback.put_off), fallback.state));
            states.push([arcs.len() as u32, otherwise, fallback]);
            arcs.extend(
                own.iter().map(|edge| [edge.first, edge.last - edge.first, actions.of_edge(edge.action), edge.next]),
            );
        }
        states.push([arcs.len() as u32, 0, 0]);
        budget.spend(actions.list.iter().map(|(_, action)| 40 + action.before.len()).sum())?;
        let (text, records) = texts::pool(&actions.list);
        Ok(Self {
            classes: ClassTables::new(runs, budget)?,
            states: Packed::new(&states, budget)?,
            arcs: Packed::new(&arcs, budget)?,
            actions: Packed::new(&records, budget)?,
            text,
        })
    }

    pub(crate) fn view(&self) -> Sparse<'_> {
        Sparse {
            classes: self.classes.view(),
            states: self.states.view(),
            arcs: self.arcs.view(),
            actions: self.actions.view(),
            text: &self.text,
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.classes.size() + self.states.size() + self.arcs.size() + self.actions.size() + self.text.len()
    }
}
