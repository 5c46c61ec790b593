//! How a stage is run, and how a run ends.

/// On bare metal, flash matters more than speed: only the steps that take one symbol at a time are linked.
pub(crate) const COMPACT: bool = cfg!(target_os = "none");

/// The compiler chooses one of the last three. The others are there so that tests can run each module alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// One symbol at a time.
    Walk,
    /// From one hit of the vector search to the next.
    Skip,
    /// The same, as on a processor without vectors.
    PortableSkip,
    /// A block at a time, as on such a processor.
    Lanes,
    /// A block at a time.
    Blocks,
    /// `Skip` or `Blocks`, whichever suits the text, starting with the first.
    SkipFirst,
    /// The same, starting with the second.
    BlocksFirst,
}

impl Method {
    /// In the order of their numbers.
    pub const ALL: [Self; 7] =
        [Self::Walk, Self::Skip, Self::PortableSkip, Self::Lanes, Self::Blocks, Self::SkipFirst, Self::BlocksFirst];

    pub(crate) const fn numbered(number: u32) -> Self {
        Self::ALL[number as usize % Self::ALL.len()]
    }

    #[inline]
    pub(crate) fn is_portable(self) -> bool {
        matches!(self, Self::PortableSkip | Self::Lanes)
    }
}

/// Why a run came to a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The input has ended, and all its output is written.
    Complete,
    /// What there is of the input decides no more.
    NeedsInput,
    /// The input has no output.
    Rejected,
}
