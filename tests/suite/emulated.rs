//! The modules that run the runtime's fast paths, as a program of their own. `.ci/arm` builds it for another processor.

#[path = "../naive/mod.rs"]
mod naive;
#[allow(dead_code, reason = "the other modules use the rest")]
mod support;

mod fast_paths;
mod finding;
mod prefilters;
mod random_rules;
mod short_inputs;
mod stages;
mod streaming;
