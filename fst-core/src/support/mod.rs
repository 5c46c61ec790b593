//! Tools that several stages share.
//!
//! Cargo builds macros unoptimised, where an iterator adapter or a `Vec` index costs several calls. The
//! innermost loops here therefore use `while` over slices, which are built into the language.

mod adjacency;
mod budget;
mod interner;
mod iterators;
mod names;
mod partition;
mod sort;
mod sweep;

pub(crate) use adjacency::Adjacency;
pub(crate) use budget::{Account, Budget, Exhausted, Place, Within};
pub(crate) use interner::Interner;
pub(crate) use iterators::{Iterate, Push};
pub(crate) use names::Names;
pub(crate) use partition::{coarsest_partition, refined_partition};
pub(crate) use sort::{sort_by, sort_by_key, sort_distinct, sorted_indices};
pub(crate) use sweep::Sweep;

/// No state, no id.
pub(crate) const NONE: u32 = u32::MAX;

#[inline(always)]
pub(crate) fn common_prefix(a: &[u32], b: &[u32]) -> usize {
    let mut length = 0;
    while length < a.len() && length < b.len() && a[length] == b[length] {
        length += 1;
    }
    length
}

/// Removes what two outputs have in common, and tells whether they can still become equal.
pub(crate) fn cancel(outputs: &mut [Vec<u32>; 2]) -> bool {
    let common = common_prefix(&outputs[0], &outputs[1]);
    outputs[0].drain(..common);
    outputs[1].drain(..common);
    outputs[0].is_empty() || outputs[1].is_empty()
}
