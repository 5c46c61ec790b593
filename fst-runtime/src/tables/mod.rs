//! What the compiler emits, and how to read it.
//!
//! Tables are byte strings, little-endian, so they are the same on every host and target.

mod blob;
mod dense;
mod pages;
mod records;
mod shuffles;
mod sparse;
mod step;
mod word;

pub use blob::Reader;
#[cfg(feature = "__compiler")]
pub use blob::Writer;
pub use dense::{Dense, Search, Skipped};
pub use pages::Pages;
pub use records::{Classes, Records};
pub use shuffles::Shuffles;
pub use sparse::Sparse;
pub use step::{END, Kind, Step, Steps};
pub use word::{DirectCell, Word};
