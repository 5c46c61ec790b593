//! Remembers what recent runs have read and found.
//!
//! Real text uses a few of a rule's matches again and again, as markup does its entities and a log its colours.
//! Such a match then costs two look-ups and no step.

use super::searcher::Searcher;
use crate::fast::FastPath;
use crate::fast::prefilter::Scanner;
use crate::format::search::Found;
use crate::text::{front, hash, is_continuation, next_boundary, previous_boundary};
use crate::tuning::{CACHE_SLOTS, MAX_TRIES};

/// A run that reads more is not remembered.
const LONGEST: usize = size_of::<u128>();

#[derive(Clone, Copy)]
struct Entry {
    /// All that it has read.
    text: u128,
    read: u8,
    length: u8,
    outcome: u32,
}

struct Cache {
    /// By the hash of four bytes, how many the last run that started so has read.
    reads: [u8; CACHE_SLOTS],
    /// By the hash of so many.
    runs: [Entry; CACHE_SLOTS],
}

#[inline(always)]
fn slot(text: u128) -> usize {
    (hash(text) >> (64 - CACHE_SLOTS.ilog2())) as usize
}

impl Cache {
    /// No text has a 1 in its first 0 bytes.
    const EMPTY: Self =
        Self { reads: [0; CACHE_SLOTS], runs: [Entry { text: 1, read: 0, length: 0, outcome: 0 }; CACHE_SLOTS] };

    #[inline(always)]
    fn get(&self, text: u128) -> Option<&Entry> {
        let run = &self.runs[slot(front(text, self.reads[slot(front(text, 4))].into()))];
        (front(text, run.read.into()) == run.text).then_some(run)
    }

    fn insert(&mut self, text: u128, read: u8, length: u8, outcome: u32) {
        self.reads[slot(front(text, 4))] = read;
        let text = front(text, read.into());
        self.runs[slot(text)] = Entry { text, read, length, outcome };
    }
}

/// Goes from hit to hit of the prefilter, short of the end of the text and of any trouble. Returns how
/// many matches it has put into `found`.
#[inline(never)]
pub(super) fn next(search: &mut Searcher<'_>, scanner: &mut Scanner<'_>, found: &mut [Found]) -> usize {
    FastPath::Cache.has_run();
    let (filter, text, mut cache) = (search.dfa.prefilter, search.text, Cache::EMPTY);
    // The search goes on from `next`, and so need not wait to learn where a match ends.
    let (mut count, mut next, mut end, mut recalled) = (0, search.progress.at, search.progress.at, 0);
    while let Some(slot) = found.get_mut(count) {
        let start = scanner.find(0, filter, text, next);
        let Some(window) = text.get(start..).and_then(<[u8]>::first_chunk::<LONGEST>) else {
            // Nearer to the end than the prefilter reaches, nothing is certain.
            next = next.max(previous_boundary(text, start.min(text.len().saturating_sub(filter.reach()))));
            break;
        };
        if start >= end && !is_continuation(window[0]) {
            if let Some(run) = cache.get(u128::from_le_bytes(*window)) {
                (*slot, recalled) =
                    (Found { start, end: start + usize::from(run.length), outcome: run.outcome }, recalled + 1);
            } else if let Some(it) = run_and_remember(search, &mut cache, start, window) {
                *slot = it;
            } else {
                next = start;
                break;
            }
            (count, end) = (count + usize::from(slot.outcome != 0), slot.end);
        }
        next = start + 1;
    }
    (search.progress.at, search.cache_hits) = (end.max(next_boundary(text, next)), recalled);
    count
}

#[inline(never)]
fn run_and_remember(
    search: &mut Searcher<'_>,
    cache: &mut Cache,
    start: usize,
    window: &[u8; LONGEST],
) -> Option<Found> {
    if search.runs >= MAX_TRIES {
        return None;
    }
    search.runs += 1;
    let (found, reached) = search.best_at(start).ok()?;
    // A run that the end of the text has stopped says nothing of others.
    if reached - start <= LONGEST && reached < search.text.len() {
        cache.insert(u128::from_le_bytes(*window), (reached - start) as u8, (found.end - start) as u8, found.outcome);
    }
    Some(found)
}
