//! Lists the candidates of a batch.

use super::super::sift::Sift;
use super::{BATCH, Batch, WINDOW};
use crate::matcher::tables::{Anchored, Matcher};
use crate::search::{BLOCK, fill};
use crate::vector;

/// The search goes on by so many blocks at a time.
const BLOCKS: usize = 8;

impl Batch<'_> {
    /// Lists up to `most` candidates, of which offset 0 is one in any case. Returns how often the search has
    /// stopped, and the offset up to which the list is complete.
    #[inline(always)]
    pub(super) fn gather(&mut self, most: usize) -> Option<(usize, usize)> {
        let (hits, end) = self.list_hits(most);
        Some((hits, if self.matcher.backs_up { self.back_up(end, most)? } else { end }))
    }

    #[inline(never)]
    fn list_hits(&mut self, most: usize) -> (usize, usize) {
        let (Matcher { filter, lead, heads, method, .. }, text) = (*self.matcher, self.text);
        // The sieve reads two blocks more.
        let limit = WINDOW.min(text.len() - 2 * BLOCK);
        let (mut count, mut from, mut sifted) = (1, 1, 0);
        while count <= most - most / 8 && from + BLOCK <= limit {
            let mut hits = [0; BLOCKS];
            let hits = &mut hits[..BLOCKS.min((limit - from) / BLOCK)];
            from += fill(filter, &text[from - lead..limit - lead + filter.reach()], hits, method.is_portable()).0;
            if heads.is_used() && !method.is_portable() {
                sifted += vector::run(Sift { heads, text: &text[from..], candidates: hits }).unwrap_or(0);
            }
            for &(mut bits) in &*hits {
                if count > most {
                    break;
                }
                let (mut index, total) = (count, count + bits.count_ones() as usize);
                // The first few are written whether they are there or not, which spares a branch.
                loop {
                    for slot in &mut self.starts[index..index + 4] {
                        (*slot, bits) = ((from + bits.trailing_zeros() as usize) as u16, bits & bits.wrapping_sub(1));
                    }
                    index += 4;
                    if index >= total {
                        break;
                    }
                }
                (count, from) = (total, from + BLOCK);
            }
        }
        self.count = count.min(most);
        (self.count + sifted, if count > most { self.starts[most].into() } else { from })
    }

    /// Turns the hits, which are complete up to `end`, into the places where their matches may start.
    #[inline(never)]
    fn back_up(&mut self, mut end: usize, most: usize) -> Option<usize> {
        let (matcher, text) = (self.matcher, self.text);
        let hits: [u16; BATCH] = *self.starts.first_chunk()?;
        // The places before `covered` have been listed for a pattern inside a match.
        let (mut count, mut covered) = (1, 1);
        'hits: for hit in hits[1..self.count].iter().map(|&hit| usize::from(hit)) {
            let Anchored { at_start, inside } = matcher.patterns.at(&text[hit..]);
            let first = if inside { matcher.earliest_start(text, covered, hit) } else { hit };
            let kept = self.starts[..count].iter().rposition(|&start| usize::from(start) < first)? + 1;
            let lists_all = kept < count;
            (count, covered) = (kept, if inside { hit + 1 } else { covered });
            for place in first..=hit {
                if lists_all || (at_start && place == hit) || (inside && !matcher.hides(text, place)) {
                    if count == most {
                        end = place;
                        break 'hits;
                    }
                    (self.starts[count], count) = (place as u16, count + 1);
                }
            }
        }
        // A later hit may reach back this far.
        end = matcher.earliest_start(text, 0, end);
        self.count = self.starts[..count].iter().rposition(|&start| usize::from(start) < end)? + 1;
        Some(end)
    }
}
