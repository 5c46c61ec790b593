//! The outputs of a lattice, one by one.
//!
//! A depth-first walk over *sets* of nodes spells each output once, and in order. It enters only nodes that
//! lie on a complete path, so it meets no dead ends.

use alloc::{string::String, vec, vec::Vec};

use super::lattice::Lattice;

pub(super) struct Listing {
    lattice: Lattice,
    /// For each node, the last set that held it. [`DEAD`] if it is on no complete path.
    seen_in: Vec<u64>,
    sets: u64,
    output: String,
    /// Nodes reached by `output` and not yet explored.
    reached: Vec<u32>,
    /// The ways to extend a prefix of the output that have not been taken yet: a range of characters and a node.
    ways: Vec<(char, char, u32)>,
    /// The length of each such prefix, and where its ways start.
    forks: Vec<(usize, usize)>,
}

const DEAD: u64 = u64::MAX;

impl Listing {
    pub(super) fn new(lattice: Lattice) -> Self {
        let mut seen_in = vec![DEAD; lattice.len()];
        seen_in[lattice.goal as usize] = 0;
        lattice.settle(|node| {
            let revives =
                seen_in[node as usize] == DEAD && lattice.edges(node).any(|edge| seen_in[edge.target as usize] != DEAD);
            if revives {
                seen_in[node as usize] = 0;
            }
            revives
        });
        Self { lattice, seen_in, sets: 0, output: String::new(), reached: vec![0], ways: Vec::new(), forks: Vec::new() }
    }

    pub(super) fn next(&mut self) -> Option<&str> {
        while !self.explore() {
            self.descend()?;
        }
        Some(&self.output)
    }

    /// Follows the edges that write nothing, notes the others, and tells whether the output may end.
    fn explore(&mut self) -> bool {
        self.sets += 1;
        let start = self.ways.len();
        while let Some(node) = self.reached.pop() {
            if self.seen_in[node as usize] >= self.sets {
                continue;
            }
            self.seen_in[node as usize] = self.sets;
            for edge in self.lattice.edges(node).filter(|edge| self.seen_in[edge.target as usize] != DEAD) {
                match edge.writes {
                    None => self.reached.push(edge.target),
                    Some((first, last)) => self.ways.push((first, last, edge.target)),
                }
            }
        }
        if self.ways.len() > start {
            self.forks.push((self.output.len(), start));
        }
        self.seen_in[self.lattice.goal as usize] == self.sets
    }

    /// Extends the longest prefix that has a way left by its least character.
    fn descend(&mut self) -> Option<()> {
        // No output is longer than this, unless the tables are forged.
        let &(length, start) = self.forks.last().filter(|fork| fork.0 / 4 < self.lattice.len())?;
        let least = self.ways[start..].iter().map(|&(first, ..)| first).min()?;
        self.output.truncate(length);
        self.output.push(least);
        let mut kept = start;
        for index in start..self.ways.len() {
            let (first, last, target) = self.ways[index];
            let mut left = Some(first);
            if first == least {
                self.reached.push(target);
                left = (first..=last).nth(1);
            }
            if let Some(first) = left {
                self.ways[kept] = (first, last, target);
                kept += 1;
            }
        }
        self.ways.truncate(kept);
        if kept == start {
            self.forks.pop();
        }
        Some(())
    }
}
