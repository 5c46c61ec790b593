//! The least output of a lattice.
//!
//! Going forward, one prefix of the output can come from ever more places in the input. Going backward, each node
//! needs only one string: the least that it can still write.

use alloc::{string::String, vec};

use super::lattice::{Lattice, NONE};
use super::suffixes::Suffixes;

pub(super) fn least(lattice: &Lattice) -> Option<String> {
    let mut suffixes = Suffixes::new();
    let mut least = vec![NONE; lattice.len()];
    least[lattice.goal as usize] = Suffixes::EMPTY;
    lattice.settle(|node| {
        let before = least[node as usize];
        for edge in lattice.edges(node) {
            let (rest, best) = (least[edge.target as usize], least[node as usize]);
            if rest == NONE {
                continue;
            }
            let suffix = edge.writes.map_or(rest, |(first, _)| suffixes.prepend(first, rest));
            if best == NONE || suffixes.is_less(suffix, best) {
                least[node as usize] = suffix;
            } else if suffix != rest {
                suffixes.forget(suffix);
            }
        }
        least[node as usize] != before
    });
    (least[0] != NONE).then(|| suffixes.spell(least[0]))
}
