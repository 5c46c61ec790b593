//! What the anchors of a regex ask of the characters beside them.

/// All that anchors tell apart about the character on one side.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Neighbour {
    Edge,
    LineFeed,
    CarriageReturn,
    AsciiWord,
    OtherWord,
    Other,
}

impl Neighbour {
    pub(crate) const ALL: [Self; 6] =
        [Self::Edge, Self::LineFeed, Self::CarriageReturn, Self::AsciiWord, Self::OtherWord, Self::Other];
}

/// The anchors at one place: a bit for each pair of neighbours that they hold between.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Anchors(u64);

impl Anchors {
    pub(super) const NONE: Self = Self(u64::MAX);

    pub(super) fn between(hold: impl Fn(Neighbour, Neighbour) -> bool) -> Self {
        let mut bits = 0;
        for before in Neighbour::ALL {
            for after in Neighbour::ALL {
                if hold(before, after) {
                    bits |= Self::bit(before, after);
                }
            }
        }
        Self(bits)
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) fn hold(self, before: Neighbour, after: Neighbour) -> bool {
        self.0 & Self::bit(before, after) != 0
    }

    fn bit(before: Neighbour, after: Neighbour) -> u64 {
        1 << (8 * before as u32 + after as u32)
    }
}
