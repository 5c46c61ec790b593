//! A tiny machine as tables of sixteen bytes, which one vector instruction can look up.

/// A machine over bytes, whose state depends only on the last few of them.
///
/// A *cell* is the state plus the class times the number of states, and is below 16.
#[derive(Clone, Copy)]
pub struct Shuffles {
    /// For each bit of a class, and each low nibble, a bit for each high nibble that sets it.
    /// Bytes that are not ASCII are thus in class 0.
    pub planes: [[u8; 16]; 3],
    /// How many states there are.
    pub states: u8,
    /// The next state of each cell.
    pub next: [u8; 16],
    /// After this many bytes, the state no longer depends on the one before them.
    pub memory: u8,
    /// For each byte of a step's output, what each cell puts there: a byte, [`Self::COPY`] or [`Self::NOTHING`].
    pub slots: [[u8; 16]; 4],
    /// How many of the slots are used: 1, 2 or 4.
    pub slot_count: u8,
}

impl Shuffles {
    /// The byte that was read. UTF-8 has no use for this value.
    pub const COPY: u8 = 0xFE;
    /// No byte. Nor has UTF-8 a use for this one.
    pub const NOTHING: u8 = 0xFF;
}
