//! Removes ε arcs from a net that is too costly to determinise.

use super::Net;
use crate::support::{Budget, NONE, Within};

impl Net {
    /// The same paths with no arc that is ε on both sides, trimmed. It may have quadratically more arcs.
    pub(crate) fn without_epsilons(&self, budget: &Budget) -> Within<Self> {
        let (mut numbers, mut visited_from) = (vec![NONE; self.finals.len()], vec![NONE; self.finals.len()]);
        numbers[0] = 0;
        let (mut net, mut kept, mut stack) = (Self::builder(), vec![0], Vec::new());
        while let Some(&origin) = kept.get(net.states() as usize) {
            let mut is_final = false;
            stack.push(origin);
            while let Some(state) = stack.pop() {
                if std::mem::replace(&mut visited_from[state as usize], origin) == origin {
                    continue;
                }
                budget.spend(4 + 2 * super::Arc::COST * self.row(state).len())?;
                is_final |= self.is_final(state);
                for arc in self.row(state) {
                    if arc.is_epsilon() {
                        stack.push(arc.target);
                        continue;
                    }
                    let number = &mut numbers[arc.target as usize];
                    if *number == NONE {
                        *number = kept.len() as u32;
                        kept.push(arc.target);
                    }
                    net.push(arc.to(*number));
                }
            }
            net.end_state(is_final);
        }
        net.trim(budget)
    }
}
