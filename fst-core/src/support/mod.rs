//! Tools that several stages share.
//!
//! Cargo builds macros unoptimised, where an iterator adapter or a `Vec` index costs several calls. The
//! innermost loops here therefore use `while` over slices, which are built into the language.

mod adjacency;
mod budget;
mod interner;
mod partition;
mod sweep;

use std::cmp::Ordering;

pub(crate) use adjacency::Adjacency;
pub(crate) use budget::{Account, Budget, Exhausted, Place, Within};
pub(crate) use interner::Interner;
pub(crate) use partition::{coarsest_partition, refined_partition};
pub(crate) use sweep::Sweep;

/// No state, no id.
pub(crate) const NONE: u32 = u32::MAX;

/// Sorts and removes repeats. Most lists here are short and nearly sorted.
pub(crate) fn sort_distinct(values: &mut Vec<u32>) {
    let slice = values.as_slice();
    let mut index = 1;
    while index < slice.len() {
        if slice[index - 1] >= slice[index] {
            values.sort_unstable();
            values.dedup();
            return;
        }
        index += 1;
    }
}

/// A stable sort for all but the innermost loops. The standard sorts are compiled anew for each type and closure,
/// which every user's clean build pays for, and this shares one copy.
pub(crate) fn sort_by<T>(items: &mut [T], compare: fn(&T, &T) -> Ordering) {
    let mut order = sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]));
    for start in 0..order.len() {
        let mut place = start;
        while order[place] != start {
            let source = std::mem::replace(&mut order[place], place);
            items.swap(place, source);
            place = source;
        }
        order[place] = place;
    }
}

/// The indices below `length`, sorted stably.
pub(crate) fn sorted_indices(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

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
    outputs.iter_mut().for_each(|output| drop(output.drain(..common)));
    outputs[0].is_empty() || outputs[1].is_empty()
}
