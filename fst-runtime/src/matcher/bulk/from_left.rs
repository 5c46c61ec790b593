//! `@->` and `@>`, from one candidate to the next.

use core::hint::select_unpredictable;

use super::search::{Halt, Search};
use crate::matcher::tables::{Arc, Found, Matcher};
use crate::search::Scanner;
use crate::text::{previous_boundary, width};

/// A call tries no more places than this, so that the method can change with the text.
pub(super) const MOST_TRIES: usize = 512;

pub(super) fn next(search: &mut Search<'_>, found: &mut [Found]) -> (usize, Halt) {
    // Clearing a large window would be much of the time for a short line.
    let blocks: &mut [u64] = if search.text.len() < 512 { &mut [0; 2] } else { &mut [0; 32] };
    let mut scanner = Scanner::new(blocks, search.matcher.method.is_portable());
    let mut count = 0;
    while count < found.len() && search.tried < MOST_TRIES {
        if !search.must_try && search.at >= search.wanted {
            if search.matcher.is_plain() {
                count = short_matches(search, &mut scanner, found, count);
                if count == found.len() {
                    break;
                }
            }
            match search.candidates(&mut scanner, search.at) {
                Ok([first, last]) => (search.at, search.wanted) = (first, last + 1),
                Err(certain) => {
                    search.at = certain;
                    return (count, Halt::NeedsInput);
                }
            }
            if search.at >= search.wanted {
                continue;
            }
        }
        let is_at_end = search.at == search.text.len();
        match search.try_here() {
            Ok(it) => (found[count], count) = (it, count + usize::from(it.outcome != 0)),
            Err(halt) => return (count, halt),
        }
        if is_at_end {
            return (count, Halt::Complete);
        }
    }
    (count, Halt::Full)
}

/// The same with all its state in registers, for as long as each run is short, ASCII and free of contexts.
#[inline(never)]
fn short_matches(search: &mut Search<'_>, scanner: &mut Scanner<'_>, found: &mut [Found], mut count: usize) -> usize {
    let (Matcher { arcs, classes, filter, lefts, .. }, text) = (*search.matcher, search.text);
    let (ascii, first, mut at, mut tried) = (classes.ascii(), lefts.start(0).state(), search.at, search.tried);
    'hits: while let Some(slot) = found.get_mut(count).filter(|_| tried < MOST_TRIES && at < text.len()) {
        let start = scanner.find(0, filter, text, at);
        let Some(window) = text.get(start..).and_then(<[u8]>::first_chunk::<32>) else {
            // Nearer to the end than the filter reaches, nothing is certain.
            at = at.max(previous_boundary(text, start.min(text.len().saturating_sub(filter.reach()))));
            break;
        };
        let (mut state, mut length, mut outcome) = (first, 1, 0);
        for (read, &byte) in (1..).zip(window) {
            let Some(&class) = ascii.get(usize::from(byte)) else { break };
            let arc = arcs.step(state, u16::from_le_bytes(class));
            (length, outcome) = select_unpredictable(arc.outcome() != 0, (read, arc.outcome()), (length, outcome));
            state = arc.state();
            if arc.outcome() >= Arc::CONDITIONAL {
                break;
            } else if state == 0 {
                *slot = Found { start, end: start + length, outcome };
                (count, at, tried) = (count + usize::from(outcome != 0), start + length, tried + 1);
                continue 'hits;
            }
        }
        at = at.max(previous_boundary(text, start));
        break;
    }
    (search.at, search.tried) = (at, tried);
    count
}

impl Search<'_> {
    /// The best match at `start`.
    #[inline(always)]
    pub(super) fn best_at(&mut self, start: usize) -> Result<Found, Halt> {
        let (arc, is_longest) = (self.start(start), self.matcher.is_longest);
        let (mut end, mut outcome) = (start, 0);
        let reached = self.each_match(start, arc, |at, holding| {
            (end, outcome) = select_unpredictable(holding != 0, (at, holding), (end, outcome));
            is_longest || holding == 0
        })?;
        self.waste(reached - end, start)?;
        Ok(Found { start, end, outcome })
    }

    /// Decides what stands at `at`, and moves past it.
    #[inline(always)]
    pub(super) fn try_here(&mut self) -> Result<Found, Halt> {
        let first_byte = self.text.get(self.at).copied();
        if first_byte.is_none() && !self.last {
            return Err(Halt::NeedsInput);
        }
        let found = self.best_at(self.at)?;
        if found.outcome != 0 && self.matcher.lefts.reads_output {
            self.show_to_lefts(found);
        }
        self.at = if found.end > found.start { found.end } else { found.start + first_byte.map_or(0, width) };
        self.must_try = self.is_hidden(self.at);
        self.tried += 1;
        Ok(found)
    }
}
