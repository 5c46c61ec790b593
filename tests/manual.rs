//! Runs the code of the manual's page on building. It uses `fst-core`, which the examples would have to build a
//! second time if the root package depended on it.

#[cfg(doctest)]
#[doc = include_str!("../docs/building.md")]
mod building {}
