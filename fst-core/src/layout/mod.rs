//! Stage 6: a plan as plain tables.
//!
//! What goes into each table is chosen here. How it is encoded is the runtime's to say, beside the code that reads it.

mod classes;
mod filter;
mod function;
mod graph;
mod machine;
mod matcher;
mod spans;

pub(crate) use function::{FunctionPlan, StageTables};
pub(crate) use graph::GraphPlan;
pub(crate) use machine::{Arm, Effect, MachineTables};
pub(crate) use spans::{AlignTables, finding_tables};
