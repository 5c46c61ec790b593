//! A matcher's tables.

mod arcs;
mod found;
mod heads;
mod lefts;
mod matcher;
mod outcomes;
mod restarts;

pub use arcs::Arc;
pub(crate) use found::Found;
pub(crate) use heads::Heads;
pub use matcher::Matcher;
pub(crate) use outcomes::Outcome;
#[cfg(feature = "__compiler")]
pub use {arcs::RowPlan, heads::HeadsPlan, lefts::LeftsPlan, matcher::MatcherPlan, outcomes::OutcomePlan};
