//! The tests that call the compiler as a library, or the macros in this crate.

#[path = "../naive/mod.rs"]
mod naive;

mod cases;
mod random_rules;
mod support;
