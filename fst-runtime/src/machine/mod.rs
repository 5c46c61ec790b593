//! The kind of stage that is one complete, deterministic machine. [`Step`] defines it.
//!
//! | Method | Best when | How |
//! |---|---|---|
//! | `walk` | flash is scarce | one step for each character |
//! | `skip` | changes are rare | vector search for the next place that matters |
//! | `line` | the same, and the whole input is short | one search, and one piece of output |
//! | `lanes` | changes are frequent | four stretches at once, with no branches |
//! | `shuffle` | the same, and the machine is tiny | 32 steps at once, in vectors |
//! | `map` | the same, and it has one state | one look-up for each character that may change |
//!
//! Each of the others moves a [`Cursor`] over the input, so one can take over from another at any character. `choice` says when.

mod choice;
mod cursor;
mod lanes;
pub(crate) mod line;
mod map;
mod pace;
mod shuffle;
mod skip;
mod stage;
mod step;
mod tables;
mod walk;

pub(crate) use choice::run;
pub(crate) use cursor::{Cursor, Tables};
pub(crate) use pace::Pace;
pub use stage::Machine;
pub(crate) use step::AsBytes;
pub use step::{Kind, Step, Steps};
pub use tables::*;
pub(crate) use walk::walk;
