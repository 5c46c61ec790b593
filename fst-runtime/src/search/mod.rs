//! Vector search for the next place where a rule may do something.

mod filter;
mod portable;
mod scanner;
mod vectors;

pub(crate) use filter::BLOCK;
pub use filter::Filter;
#[cfg(feature = "__compiler")]
pub use filter::ProbePlan;
pub(crate) use scanner::{Scanner, clears_short, fill};
