//! Lists the candidates of a batch.

use super::super::sift::Sift;
use super::{Batch, WINDOW, would_pay};
use crate::matcher::tables::Matcher;
use crate::search::{BLOCK, Test};
use crate::vector;

/// The search goes on by up to so many blocks at a time.
const BLOCKS: usize = 32;

impl Batch<'_> {
    /// Lists up to `most` candidates, of which offset 0 is one in any case. Returns whether the hits are
    /// dense, and the offset up to which the list is complete.
    #[inline(always)]
    pub(super) fn gather(&mut self, most: usize) -> (bool, usize) {
        let (hits, end) = self.list_hits(most);
        (would_pay(hits, end), if self.matcher.most_before > 0 { self.back_up(end, most) } else { end })
    }

    #[inline(never)]
    fn list_hits(&mut self, most: usize) -> (usize, usize) {
        let (Matcher { filter, lead, heads, method, .. }, text) = (*self.matcher, self.text);
        // The sieve reads two blocks more.
        let limit = WINDOW.min(text.len() - 2 * BLOCK);
        let (mut count, mut from, mut sifted) = (1, 1, 0);
        while count <= most - most / 8 && from + BLOCK <= limit {
            let mut hits = [0; BLOCKS];
            // Hits that find no room are searched for again.
            let wanted = if count == 1 { 4 } else { ((most - count) * from / (count * BLOCK)).clamp(1, BLOCKS) };
            let hits = &mut hits[..wanted.min((limit - from) / BLOCK)];
            from += filter.fill(&text[from - lead..limit - lead + filter.reach()], hits, method.is_portable()).0;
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
    fn back_up(&mut self, end: usize, most: usize) -> usize {
        let (matcher, text) = (self.matcher, self.text);
        let hits = self.starts;
        let (mut count, mut covered) = (1, 1);
        for hit in hits[1..self.count].iter().map(|&hit| usize::from(hit)) {
            let may_start = matcher.bytes[usize::from(text[hit])] & Matcher::STARTS != 0;
            for place in matcher.earliest_start(text, covered, hit)..=hit {
                if count == most {
                    self.count = count;
                    return place;
                }
                self.starts[count] = place as u16;
                count += usize::from((may_start & (place == hit)) | !matcher.hides(text, place));
            }
            covered = hit + 1;
        }
        self.count = count;
        // A later hit may reach back this far.
        matcher.earliest_start(text, covered, end)
    }
}
