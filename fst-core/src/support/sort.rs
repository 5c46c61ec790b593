//! Sorts that share their code. The standard ones are compiled anew for each type and closure.

#![allow(clippy::disallowed_methods, reason = "these are the shared copies")]

use std::cmp::Ordering;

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

/// A stable sort for the inner loops.
pub(crate) fn sort_by_key<T: Copy>(items: &mut [T], key: impl Fn(&T) -> u32) {
    /// Moving an item past so many others is quicker than sorting all.
    const NEAR: usize = 16;
    let mut next = 1;
    while next < items.len() {
        let (item, mut place) = (items[next], next);
        let own = key(&item);
        while place > 0 && key(&items[place - 1]) > own {
            if next - place == NEAR {
                items[place] = item;
                return sort_packed(items, &key);
            }
            items[place] = items[place - 1];
            place -= 1;
        }
        items[place] = item;
        next += 1;
    }
}

/// Sorts numbers that each hold a key above a place.
fn sort_packed<T: Copy>(items: &mut [T], key: &dyn Fn(&T) -> u32) {
    let (unsorted, mut order) = (items.to_vec(), vec![0; items.len()]);
    let (unsorted, order) = (unsorted.as_slice(), order.as_mut_slice());
    for place in 0..items.len() {
        order[place] = (key(&items[place]) as u64) << 32 | place as u64;
    }
    // The stable sort makes use of runs, and is the quicker one unoptimised.
    order.sort();
    for place in 0..items.len() {
        items[place] = unsorted[order[place] as u32 as usize];
    }
}

/// A stable sort for all else.
pub(crate) fn sort_by<T>(items: &mut [T], compare: fn(&T, &T) -> Ordering) {
    let order = sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]));
    permute(order, &mut |a, b| items.swap(a, b));
}

/// The indices below `length`, sorted stably.
pub(crate) fn sorted_indices(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Brings the item at `order[place]` to each `place`.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let order = order.as_mut_slice();
    for start in 0..order.len() {
        let mut place = start;
        while order[place] != start {
            let source = std::mem::replace(&mut order[place], place);
            swap(place, source);
            place = source;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sorts_are_stable_at_each_length() {
        for length in 0..100_u32 {
            let items: Vec<(u32, u32)> = (0..length).map(|place| (place * place * 7 % 13, place)).collect();
            let (mut expected, mut by_key, mut by_order) = (items.clone(), items.clone(), items);
            expected.sort_unstable();
            super::sort_by_key(&mut by_key, |item| item.0);
            super::sort_by(&mut by_order, |a, b| a.0.cmp(&b.0));
            assert_eq!([&by_key, &by_order], [&expected; 2]);
        }
    }
}
