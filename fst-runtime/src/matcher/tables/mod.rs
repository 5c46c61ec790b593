//! A matcher's tables.

mod arcs;
mod found;
mod lefts;
mod matcher;
mod outcomes;
mod restarts;
mod sieves;

pub use arcs::Arc;
pub(crate) use found::Found;
pub use matcher::Matcher;
pub(crate) use outcomes::Outcome;
pub(crate) use restarts::Move;
pub(crate) use sieves::Words;
#[cfg(feature = "__compiler")]
pub use {
    arcs::RowPlan, lefts::LeftsPlan, matcher::MatcherPlan, outcomes::OutcomePlan, sieves::PatternPlan,
    sieves::WordsPlan,
};
