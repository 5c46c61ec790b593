//! Skips and runs blocks by turns.

use super::accelerate;
use super::backoff::Backoff;
use super::tables::FastSubsequential;
use crate::fast::FastPath;
use crate::fast::prefilter::Scanner;
use crate::format::prefilter::Prefilter;
use crate::output::Buffer;
use crate::reference::subsequential::Cursor;
use crate::stage::Stop;
use crate::text::next_boundary;

impl FastSubsequential<'_> {
    /// Whether one search shows that all of `input` comes out as it is.
    #[inline]
    pub(crate) fn leaves_unchanged(&self, input: &[u8]) -> bool {
        let (Some(changes), Some(fill)) = (self.dense.changes, self.prefilter) else { return false };
        let first_hit = |scanner: &mut Scanner<'_>| scanner.find(0, Prefilter::of(changes), input, 0);
        FastPath::Skipping.is_on() && !input.is_empty() && Scanner::with(fill, input, first_hit) >= input.len()
    }

    /// Runs until the heads are together.
    pub(crate) fn finish_looking(&self, cursor: &mut Cursor, input: &[u8], last: bool, out: &mut Buffer<'_>) -> Stop {
        accelerate::run(self, cursor, input, last, 0, out).unwrap_or(Stop::NeedsInput)
    }

    /// Runs as far as `input` decides the output. `last` says that no more input follows.
    #[inline(never)]
    pub(crate) fn run(
        &self,
        cursor: &mut Cursor,
        backoff: &mut Backoff,
        input: &[u8],
        last: bool,
        out: &mut Buffer<'_>,
    ) -> Stop {
        backoff.start_once(&self.dense, last.then_some(input.len()));
        loop {
            let start = cursor.read;
            // Only `accelerate` can start with the heads apart, or at the end.
            if backoff.credit > 0 || start != cursor.ahead || start == input.len() {
                let stop = accelerate::run(self, cursor, input, last, backoff.credit.max(0), out);
                backoff.after_skipping(cursor.read - start);
                if let Some(stop) = stop {
                    return stop;
                }
            }
            let start = cursor.read;
            let end = next_boundary(input, input.len().min(start + backoff.bytes_for_blocks()));
            let reached_end = (self.blocks)(self, cursor, input, end, out);
            backoff.after_blocks(reached_end.then_some(end - start), self.prefilter.is_some());
        }
    }
}
