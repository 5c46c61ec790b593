//! A matcher's tables.

mod arcs;
mod found;
mod lefts;
mod matcher;
mod outcomes;

pub use arcs::Arc;
pub(crate) use found::Found;
pub use matcher::Matcher;
pub(crate) use outcomes::Outcome;
#[cfg(feature = "__compiler")]
pub use {arcs::RowPlan, lefts::LeftsPlan, matcher::MatcherPlan, outcomes::OutcomePlan};
