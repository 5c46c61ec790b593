//! Lists the candidates of a batch.

use super::bloom::BloomTest;
use super::lists::Batch;
use crate::fast::FastPath;
use crate::fast::prefilter::Fill;
use crate::fast::search::searcher::are_dense;
use crate::fast::vector;
use crate::format::prefilter::BLOCK;
use crate::format::search::DfaSearch;
use crate::tuning::BATCH_WINDOW;

/// The search goes on by up to so many blocks at a time.
const BLOCKS: usize = 32;

impl Batch<'_> {
    /// Lists up to `most` candidates, of which offset 0 is one in any case. Returns whether the hits are
    /// dense, and the offset up to which the list is complete.
    #[inline(always)]
    pub(super) fn gather(&mut self, fill: Fill, most: usize) -> (bool, usize) {
        let (hits, end) = self.list_hits(fill, most);
        (are_dense(hits, end), if self.dfa.max_before > 0 { self.back_up(end, most) } else { end })
    }

    #[inline(never)]
    fn list_hits(&mut self, fill: Fill, most: usize) -> (usize, usize) {
        let (DfaSearch { prefilter, lead, bloom, .. }, text) = (*self.dfa, self.text);
        // The Bloom filter reads two blocks more.
        let limit = BATCH_WINDOW.min(text.len() - 2 * BLOCK);
        let (mut count, mut from, mut ruled_out) = (1, 1, 0);
        while count <= most - most / 8 && from + BLOCK <= limit {
            let mut hits = [0; BLOCKS];
            // Hits that find no room are searched for again.
            let wanted = if count == 1 { 4 } else { ((most - count) * from / (count * BLOCK)).clamp(1, BLOCKS) };
            let hits = &mut hits[..wanted.min((limit - from) / BLOCK)];
            from += fill(&prefilter, &text[from - lead..limit - lead + prefilter.reach()], hits).0;
            if bloom.is_used() && FastPath::Bloom.is_on() {
                FastPath::Bloom.has_run();
                ruled_out += vector::run(BloomTest { bloom, text: &text[from..], candidates: hits }).unwrap_or(0);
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
        (self.count + ruled_out, if count > most { self.starts[most].into() } else { from })
    }

    /// Turns the hits, which are complete up to `end`, into the places where their matches may start.
    #[inline(never)]
    fn back_up(&mut self, end: usize, most: usize) -> usize {
        let (dfa, text) = (self.dfa, self.text);
        let hits = self.starts;
        let (mut count, mut covered) = (1, 1);
        for hit in hits[1..self.count].iter().map(|&hit| usize::from(hit)) {
            let may_start = dfa.bytes[usize::from(text[hit])] & DfaSearch::STARTS != 0;
            for place in dfa.earliest_start(text, covered, hit)..=hit {
                if count == most {
                    self.count = count;
                    return place;
                }
                self.starts[count] = place as u16;
                count += usize::from(((may_start & (place == hit)) | !dfa.hides(text, place)) & !dfa.bars(text, place));
            }
            covered = hit + 1;
        }
        self.count = count;
        // A later hit may reach back this far.
        dfa.earliest_start(text, covered, end)
    }
}
