//! Stage 5: what runs.
//!
//! `cuts` makes a function into [`Stage`]s. Each is a [`Machine`], which `fold` makes of a small net, or a
//! [`Matcher`], which is one set of rules as it is written. `spans` keeps the places of the matches.
//! No bytes are laid out here.

mod behaviour;
pub(crate) mod bytes;
mod cuts;
mod fold;
pub(crate) mod machine;
pub(crate) mod matcher;
pub(crate) mod spans;
mod steps;
pub(crate) mod symbols;
mod target;
mod witness;

pub(crate) use behaviour::Behaviour;
pub use cuts::Cuts;
pub(crate) use cuts::{Form, Goal, Plan, Stage, plan};
pub(crate) use machine::Machine;
pub(crate) use matcher::Matcher;
pub(crate) use target::Target;
pub(crate) use witness::two_outputs_for;
