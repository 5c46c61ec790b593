//! The paper's view of an alphabet: some symbols are explicit in a net, and `?` is all the others.

use super::{Alphabet, Net, Symbols};
use crate::support::{Budget, Within, sort_distinct};

pub(crate) struct Sigma {
    /// The symbols that the net treats otherwise than unknown ones, ascending and merged.
    pub(crate) explicit: Vec<Symbols>,
}

/// One side of a label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Epsilon,
    Explicit(Symbols),
    Other,
}

impl Sigma {
    /// `net` is minimal. The symbols `named` are explicit in any case.
    pub(crate) fn new(net: &Net, named: &[u32], budget: &Budget) -> Within<Self> {
        let sides = net.arcs.items.iter().flat_map(|arc| [arc.upper, arc.written()]).chain([Alphabet::ANY]);
        let mut cuts: Vec<u32> = sides
            .filter(|side| side.first >= Alphabet::ANY.first)
            .flat_map(|side| [side.first, side.last + 1])
            .collect();
        sort_distinct(&mut cuts);
        // For each piece between two cuts, all that the net does with it.
        let mut uses = vec![Vec::new(); cuts.len() - 1];
        for state in 0..net.states() {
            for arc in net.row(state) {
                for (side, other, reads) in [(arc.upper, arc.lower, true), (arc.lower, arc.upper, false)] {
                    let pieces = cuts.partition_point(|&cut| cut < side.first)
                        ..cuts.partition_point(|&cut| cut <= side.last).min(uses.len());
                    budget.spend(5 * (1 + pieces.len()))?;
                    pieces.for_each(|piece| uses[piece].push((state, reads, other, arc.target)));
                }
            }
        }
        let unknown = &uses[uses.len() - 1];
        let distinct = cuts
            .windows(2)
            .zip(&uses)
            .filter(|(_, uses)| *uses != unknown)
            .map(|(cuts, _)| Symbols { first: cuts[0], last: cuts[1] - 1 });
        Ok(Self { explicit: Symbols::merged(distinct.chain(named.iter().map(|&code| Symbols::one(code))).collect()) })
    }

    pub(crate) fn sides(&self, symbols: Symbols) -> Vec<Side> {
        if symbols == Symbols::EPSILON {
            return vec![Side::Epsilon];
        }
        let start = self.explicit.partition_point(|range| range.last < symbols.first);
        let explicit = self.explicit[start..].iter().map_while(|range| range.overlap(symbols)).map(Side::Explicit);
        explicit.chain(symbols.is_open().then_some(Side::Other)).collect()
    }

    /// The explicit symbols that are on no arc, such as the `a` of `\a`.
    pub(crate) fn excluded(&self, net: &Net) -> Vec<Symbols> {
        let used = Symbols::merged(
            net.arcs
                .items
                .iter()
                .flat_map(|arc| [arc.upper, arc.written()])
                .chain([Symbols::EPSILON, Symbols::COPY])
                .collect(),
        );
        let gaps = used.windows(2).map(|pair| Symbols { first: pair[0].last + 1, last: pair[1].first - 1 });
        let explicit = gaps.flat_map(|gap| self.sides(gap));
        explicit.filter_map(|side| if let Side::Explicit(symbols) = side { Some(symbols) } else { None }).collect()
    }
}
