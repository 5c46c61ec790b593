//! A function as all the tables that run it.

use fst_runtime::__private::{Engine, Function, Method};

use super::arms::{Arm, arms};
use super::classes::{Classes, Run};
use super::{DenseTables, Machine, SparseTables, search};
use crate::net::{Alphabet, Symbols};
use crate::support::{Budget, Within};

/// Start by skipping if fewer places than this are expected to stop the search.
const RARE: f64 = 0.06;

pub(crate) struct FunctionPlan {
    pub(crate) states: u32,
    pub(crate) sparse: SparseTables,
    /// Takes the place of `sparse` in generated code.
    pub(crate) arms: Option<Vec<Vec<Arm>>>,
    pub(crate) dense: DenseTables,
    pub(crate) method: Method,
    pub(crate) max_held: Option<usize>,
}

impl FunctionPlan {
    pub(crate) fn new(mut machine: Machine, is_total: bool, alphabet: &Alphabet, budget: &Budget) -> Within<Self> {
        budget.spend(4 * machine.edges.items.len())?;
        let classes =
            Classes::new(machine.edges.items.iter().map(|edge| Symbols { first: edge.first, last: edge.last }));
        for edge in machine.edges.items.as_mut_slice() {
            (edge.first, edge.last) = classes.of(Symbols { first: edge.first, last: edge.last });
        }
        let runs = classes.runs(alphabet);
        let (searches, rate) = search::searches(&machine, &classes, &runs, budget)?;
        let method = match searches[..] {
            [] => Method::Blocks,
            _ if rate < RARE => Method::SkipFirst,
            _ => Method::BlocksFirst,
        };
        Ok(Self {
            states: machine.states(),
            sparse: SparseTables::new(&machine, &runs, is_total, alphabet, budget)?,
            arms: arms(&machine, &runs, is_total, alphabet),
            dense: DenseTables::new(&machine, &classes, &runs, searches, alphabet, budget)?,
            method,
            max_held: max_held(&machine, &runs),
        })
    }

    pub(crate) fn with_function<T>(&self, run: impl FnOnce(Function<'_>) -> T) -> T {
        self.with_engine(self.method, run)
    }

    pub(crate) fn with_engine<T>(&self, method: Method, run: impl FnOnce(Engine<'_>) -> T) -> T {
        run(Engine::new(&self.sparse.view(), &self.dense.view(), method))
    }

    /// The bytes of tables in generated code.
    pub(crate) fn size(&self) -> usize {
        self.dense.size() + if self.arms.is_some() { 0 } else { self.sparse.size() }
    }
}

/// The most bytes that the ahead head passes without the read head, if the steps that look form no cycle.
fn max_held(machine: &Machine, runs: &[Run]) -> Option<usize> {
    if !machine.looks_ahead() {
        return Some(0);
    }
    // For each UTF-8 length, the classes that have characters of it, ascending.
    let mut classes: [Vec<u32>; 4] = Default::default();
    runs.iter().for_each(|run| classes[run.first.len_utf8() - 1].push(run.class));
    classes.iter_mut().for_each(crate::support::sort_distinct);
    let widest = |first: u32, last: u32| {
        let has = |classes: &Vec<u32>| {
            classes.get(classes.partition_point(|&class| class < first)).is_some_and(|&class| class <= last)
        };
        classes.iter().rposition(has).map_or(0, |index| index + 1)
    };
    let order = machine.edges.topological_order(|edge| (edge.action == Machine::LOOK).then_some(edge.next))?;
    let mut longest = vec![0; order.len()];
    for &state in order.iter().rev() {
        let looks = machine.edges.row(state).iter().filter(|edge| edge.action == Machine::LOOK);
        longest[state as usize] =
            looks.map(|edge| widest(edge.first, edge.last) + longest[edge.next as usize]).max().unwrap_or(0);
    }
    longest.into_iter().max()
}
