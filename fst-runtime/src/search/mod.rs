//! Vector search for the next place where a rule may do something.

mod filter;
mod portable;
mod scanner;
mod short;
mod stencils;
mod vectors;

pub(crate) use filter::BLOCK;
pub use filter::Filter;
pub(crate) use scanner::{Scanner, Test};
pub(crate) use short::{SHORT, hits_of_short};
pub use stencils::Stencils;
#[cfg(feature = "__compiler")]
pub use {filter::ProbePlan, stencils::StencilsPlan};
