//! A relation that is no function: the runtime's `Graph`.

use fst_runtime::__private::Graph;

use super::classes::Classes;
use super::{ClassTables, Packed};
use crate::net::{Alphabet, Net, Symbols};
use crate::support::{Budget, Interner, Within};

pub(crate) struct GraphPlan {
    classes: ClassTables,
    states: Packed<2>,
    arcs: Packed<4>,
    writes: Packed<2>,
}

impl GraphPlan {
    /// `net` is minimal, and over characters. `None` if it can write without end while reading nothing.
    pub(crate) fn new(net: &Net, alphabet: &Alphabet, budget: &Budget) -> Within<Option<Self>> {
        budget.spend(2 * net.size())?;
        let Some(order) = net.arcs.topological_order(|arc| arc.reads_nothing().then_some(arc.target)) else {
            return Ok(None);
        };
        // State 0 is a copy of the start, since arcs that read nothing may lead into the start itself.
        let mut numbers = vec![0; order.len()];
        (1..).zip(&order).for_each(|(number, &state)| numbers[state as usize] = number);
        let classes = Classes::new(net.arcs.items.iter().map(|arc| arc.upper));
        let mut ranges = Interner::with_empty();
        ranges.intern(&[Symbols::COPY_CODE]);
        let (mut states, mut arcs) = (Vec::new(), Vec::new());
        for &state in [0].iter().chain(&order) {
            states.push([arcs.len() as u32, u32::from(net.is_final(state))]);
            for arc in net.row(state) {
                let (first, last) = classes.of(arc.upper);
                let (before, next) = (arcs.len(), numbers[arc.target as usize]);
                match arc.lower {
                    Symbols::EPSILON => arcs.push([first, last, Graph::NOTHING, next]),
                    Symbols::COPY => arcs.push([first, last, Graph::COPY, next]),
                    lower => arcs.extend(
                        alphabet
                            .chars(lower)
                            .map(|(low, high)| [first, last, ranges.intern(&[low.into(), high.into()]), next]),
                    ),
                }
                budget.spend(8 * (arcs.len() - before))?;
            }
        }
        states.push([arcs.len() as u32, 0]);
        let writes: Vec<[u32; 2]> =
            (0..ranges.len()).map(|id| ranges.get(id).first_chunk().copied().unwrap_or_default()).collect();
        Ok(Some(Self {
            classes: ClassTables::new(&classes.runs(alphabet), budget)?,
            states: Packed::new(&states, budget)?,
            arcs: Packed::new(&arcs, budget)?,
            writes: Packed::new(&writes, budget)?,
        }))
    }

    pub(crate) fn view(&self) -> Graph<'_> {
        Graph {
            classes: self.classes.view(),
            states: self.states.view(),
            arcs: self.arcs.view(),
            writes: self.writes.view(),
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.classes.size() + self.states.size() + self.arcs.size() + self.writes.size()
    }
}
