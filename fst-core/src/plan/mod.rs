//! Stage 5: from a net to plain tables, and the choice of how to run them.
//!
//! A function becomes a [`Machine`] in `fold`. `sparse` packs all of it small; `dense`, `backward` and
//! `search` lay its hot part out for speed. Any other relation becomes a `graph`.

mod arms;
mod backward;
mod classes;
mod columns;
mod dense;
mod direct;
mod fallback;
mod filter;
mod fold;
mod function;
mod graph;
mod machine;
mod packed;
mod quiet;
mod search;
mod shuffles;
mod sparse;
mod texts;

pub(crate) use arms::{Arm, Effect};
use classes::ClassTables;
use dense::DenseTables;
pub(crate) use function::{Behaviour, FunctionPlan};
pub(crate) use graph::GraphPlan;
pub(crate) use machine::Action;
use machine::Machine;
use packed::Packed;
use sparse::SparseTables;
