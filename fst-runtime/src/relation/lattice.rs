//! All outputs of a relation for one input.
//!
//! A node is a position in the input and a state. One pass forward and one back leave only the nodes
//! on a complete path. A depth-first walk over *sets* of nodes then spells each output once.

use alloc::collections::BinaryHeap;
use alloc::{string::String, vec, vec::Vec};
use core::cmp::Reverse;

use super::graph::{Graph, GraphArc, Written};

/// Arcs always lead to a greater node, so a heap visits nodes in topological order.
type Node = (usize, u32);

pub(crate) struct Lattice<'a> {
    graph: Graph<'a>,
    /// Each character with its class.
    input: Vec<(char, u32)>,
    /// The states at position `p`, ascending, are `states[starts[p]..starts[p + 1]]`.
    starts: Vec<usize>,
    states: Vec<u32>,
    on_path: Vec<bool>,
    output: String,
    /// Nodes reached by `output` and not yet explored.
    reached: BinaryHeap<Reverse<Node>>,
    forks: Vec<Fork>,
}

/// The ways to extend a prefix of the output that have not been taken yet.
struct Fork {
    prefix_length: usize,
    ways: Vec<(char, char, Node)>,
}

impl<'a> Lattice<'a> {
    /// `None` if the relation rejects `input`.
    pub(crate) fn new(graph: Graph<'a>, input: &str) -> Option<Self> {
        let mut lattice = Self {
            graph,
            input: input.chars().map(|c| (c, graph.classes.of(c.into()))).collect(),
            starts: vec![0],
            states: Vec::new(),
            on_path: Vec::new(),
            output: String::new(),
            reached: BinaryHeap::from([Reverse((0, 0))]),
            forks: Vec::new(),
        };
        lattice.reach_forward()?;
        lattice.mark_backward();
        lattice.is_on_path((0, 0)).then_some(lattice)
    }

    fn reach_forward(&mut self) -> Option<()> {
        let mut waiting = self.reached.clone();
        while let Some(node @ (position, state)) = pop_distinct(&mut waiting) {
            if position == self.starts.len() {
                self.starts.push(self.states.len());
            }
            self.states.push(state);
            waiting.extend(self.moves(node).map(|(_, next)| Reverse(next)));
        }
        self.starts.push(self.states.len());
        (self.starts.len() == self.input.len() + 2).then_some(())
    }

    fn mark_backward(&mut self) {
        self.on_path = vec![false; self.states.len()];
        for position in (0..=self.input.len()).rev() {
            for index in (self.starts[position]..self.starts[position + 1]).rev() {
                let node = (position, self.states[index]);
                self.on_path[index] = self.accepts(node) || self.moves(node).any(|(_, next)| self.is_on_path(next));
            }
        }
    }

    fn accepts(&self, (position, state): Node) -> bool {
        position == self.input.len() && self.graph.is_final(state)
    }

    fn is_on_path(&self, (position, state): Node) -> bool {
        let start = self.starts[position];
        let states = &self.states[start..self.starts[position + 1]];
        states.binary_search(&state).is_ok_and(|index| self.on_path[start + index])
    }

    fn moves(&self, (position, state): Node) -> impl Iterator<Item = (Written, Node)> + use<'a> {
        let class = self.input.get(position).map(|&(_, class)| class);
        self.graph.arcs(state).filter_map(move |GraphArc { reads, writes, next }| match reads {
            None => Some((writes, (position, next))),
            Some(classes) => classes.contains(&class?).then_some((writes, (position + 1, next))),
        })
    }

    /// Follows the moves that write nothing, notes the others, and tells whether the output may end.
    fn explore(&mut self) -> bool {
        let mut ways = Vec::new();
        let mut complete = false;
        while let Some(node) = pop_distinct(&mut self.reached) {
            complete |= self.accepts(node);
            for (writes, next) in self.moves(node) {
                if !self.is_on_path(next) {
                    continue;
                }
                match writes {
                    Written::Nothing => self.reached.push(Reverse(next)),
                    Written::Copy => ways.push((self.input[node.0].0, self.input[node.0].0, next)),
                    Written::AnyOf(first, last) => ways.push((first, last, next)),
                }
            }
        }
        if !ways.is_empty() {
            self.forks.push(Fork { prefix_length: self.output.len(), ways });
        }
        complete
    }

    /// Extends the longest prefix that has a way left by its least character.
    fn descend(&mut self) -> Option<()> {
        let fork = self.forks.last_mut()?;
        let least = fork.ways.iter().map(|&(first, ..)| first).min()?;
        self.output.truncate(fork.prefix_length);
        self.output.push(least);
        fork.ways.retain_mut(|(first, last, next)| {
            if *first != least {
                return true;
            }
            self.reached.push(Reverse(*next));
            (least..=*last).nth(1).map(|following| *first = following).is_some()
        });
        if fork.ways.is_empty() {
            self.forks.pop();
        } else {
            // A fork stays for as long as its prefix does, so spare room would add up.
            fork.ways.shrink_to(2 * fork.ways.len() + 2);
        }
        Some(())
    }
}

impl Iterator for Lattice<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        while !self.explore() {
            self.descend()?;
        }
        Some(self.output.clone())
    }
}

fn pop_distinct(heap: &mut BinaryHeap<Reverse<Node>>) -> Option<Node> {
    let least = heap.pop()?;
    while heap.peek() == Some(&least) {
        heap.pop();
    }
    Some(least.0)
}
