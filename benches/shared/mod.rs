//! What the benchmarks share. Each uses a part.
#![allow(dead_code)]

pub mod contest;
pub mod data;
pub mod jobs;
pub mod options;
pub mod peers;
pub mod process;
pub mod race;
pub mod rules;
