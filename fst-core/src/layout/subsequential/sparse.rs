//! The whole transducer in the least space: the runtime's `Sparse`.

use fst_runtime::__private::{END, Kind};

use super::fallback::Fallbacks;
use super::texts::ActionTexts;
use crate::engine::Subsequential;
use crate::format::subsequential::{Action, SparsePlan};
use crate::layout::classes::ClassRange;
use crate::net::Alphabet;
use crate::support::{Budget, Exhausted, Interner, NONE, Within};

const REJECT: u32 = 0;

/// The tables, and the text.
pub(super) fn sparse(
    transducer: &Subsequential,
    is_total: bool,
    runs: &[ClassRange],
    (texts, alphabet): (&ActionTexts, &Alphabet),
    budget: &Budget,
) -> Within<(Vec<u8>, Vec<u8>)> {
    // Each action is one of the transducer's, or else a residual.
    let (mut actions, mut residual) = (Interner::new(), Interner::new());
    let mut of_edges = vec![NONE; transducer.actions.len() as usize];
    actions.intern(&[Kind::Reject as u32, Subsequential::DROP]);
    let mut fallbacks = Fallbacks::new(transducer, is_total);
    let (mut states, mut arcs, mut own) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..transducer.states() {
        states.push(match fallbacks.next(&mut own, budget)? {
            Some(it) => {
                [arcs.len() as u32, actions.intern(&[Kind::Retry as u32, residual.intern(it.residual)]), it.state]
            }
            None => [arcs.len() as u32, REJECT, 0],
        });
        for edge in &own {
            let action = match of_edges.get_mut(edge.action as usize) {
                None => REJECT,
                Some(number) => {
                    if *number == NONE {
                        *number = actions.intern(&[Kind::Write as u32, edge.action]);
                    }
                    *number
                }
            };
            arcs.push([edge.first, edge.last - edge.first, action, edge.next]);
        }
    }
    states.push([arcs.len() as u32, 0, 0]);
    budget.spend(40 * actions.len() as usize + 3 * states.len() + 4 * arcs.len() + 2 * runs.len())?;
    let residual: Vec<Vec<u8>> = (0..residual.len()).map(|text| alphabet.encoded(residual.get(text))).collect();
    let action = |number| match actions.array(number) {
        [kind, text] if kind == Kind::Retry as u32 => {
            (Kind::Retry, Action { before: &residual[text as usize], after: None })
        }
        [_, action] if number == REJECT => (Kind::Reject, texts.get(action)),
        [_, Subsequential::LOOK] => (Kind::Look, texts.get(Subsequential::LOOK)),
        [_, action] => (if texts.get(action).after.is_some() { Kind::Copy } else { Kind::Write }, texts.get(action)),
    };
    let actions = (0..actions.len()).map(action).collect::<Vec<_>>();
    let mut classes: Vec<[u32; 2]> = runs.iter().map(|run| [run.first, run.class]).collect::<Vec<_>>();
    classes.insert(classes.partition_point(|run| run[0] < END), [END, 0]);
    SparsePlan { classes: &classes, states: &states, arcs: &arcs, actions: &actions }.write().ok_or(Exhausted)
}
