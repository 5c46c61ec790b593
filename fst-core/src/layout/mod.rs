//! Stage 6: a plan as plain tables.

mod arms;
mod backward;
mod classes;
mod columns;
mod dense;
mod direct;
mod fallback;
mod filter;
mod function;
mod graph;
mod packed;
mod quiet;
mod search;
mod shuffles;
mod sparse;
mod texts;

pub(crate) use arms::{Arm, Effect};
use classes::ClassTables;
use dense::DenseTables;
pub(crate) use function::FunctionPlan;
pub(crate) use graph::GraphPlan;
use packed::Packed;
use sparse::SparseTables;

use crate::plan::{Action, Machine};
