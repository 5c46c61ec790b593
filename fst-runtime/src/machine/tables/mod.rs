//! A machine's tables: `sparse` holds all of it in the least space, and the others its hot part for speed.

mod actions;
mod columns;
mod dense;
mod direct;
mod map;
mod searches;
mod shuffles;
mod sparse;
mod word;

pub use actions::Action;
pub use columns::Columns;
pub use dense::{Cell, Dense};
pub use direct::Direct;
pub(crate) use map::Map;
pub(crate) use searches::Search;
pub use searches::Skipped;
pub use shuffles::Shuffles;
pub use sparse::Sparse;
pub(crate) use word::{Word, character};
#[cfg(feature = "__compiler")]
pub use {dense::DensePlan, direct::DirectPlan, shuffles::ShufflesPlan, sparse::SparsePlan};
