//! Stage 5: what runs.

mod fold;
mod function;
pub(crate) mod machine;

pub(crate) use function::Behaviour;
pub(crate) use machine::{Action, Machine};
