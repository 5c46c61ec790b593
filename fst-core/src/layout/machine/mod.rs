//! A machine's tables. `sparse` or `arms` holds all of it in the least space, and `dense` its hot part for speed.

mod arms;
mod backward;
mod dense;
mod direct;
mod fallback;
mod grid;
mod quiet;
mod search;
mod shuffles;
mod sparse;
mod tables;
mod texts;

pub(crate) use arms::{Arm, Effect};
pub(crate) use tables::MachineTables;
