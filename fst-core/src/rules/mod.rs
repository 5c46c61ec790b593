//! Stage 3: replacement and restriction rules as nets.
//!
//! The paper defines replacement by composing filters over auxiliary brackets. Here it is built directly:
//! a state is the match in progress and what the rest of the string must and must not look like.

mod config;
mod replace;
mod restrict;
mod rule_set;
mod threads;

pub(crate) use replace::replacement;
pub(crate) use restrict::restriction;

use crate::net::Net;
use crate::syntax::{Strategy, Tape};

/// Rules that apply in parallel. All languages in it are minimal nets.
pub(crate) struct Parallel {
    pub(crate) strategy: Strategy,
    pub(crate) groups: Vec<Group>,
}

/// Rules that share their contexts.
pub(crate) struct Group {
    pub(crate) rewrites: Vec<Rewrite>,
    /// One of them must hold. There is at least one.
    pub(crate) contexts: Vec<Context>,
    pub(crate) left_tape: Tape,
    pub(crate) right_tape: Tape,
}

/// One arrow with its two sides.
pub(crate) struct Rewrite {
    /// From each match to what it becomes.
    pub(crate) body: Net,
    /// The strings that compete for a place, and that may not stay as they are unless `optional`.
    pub(crate) matches: Net,
    pub(crate) optional: bool,
    /// `[. A .]`: the empty string matches once at each place, not any number of times.
    pub(crate) dotted: bool,
}

/// Two languages that may hold `.#.`.
pub(crate) struct Context {
    pub(crate) left: Net,
    pub(crate) right: Net,
}
