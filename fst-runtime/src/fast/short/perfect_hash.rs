//! A table of whole inputs, which needs only a look-up in a perfect hash.

use super::chain::Short;
use super::stage::{Rewritten, ShortStage};
use crate::format::PerfectHash;
use crate::output::ShortBuffer;

/// As a whole rule it takes an input of any length, and copies nothing.
impl Short for PerfectHash<'_> {
    #[inline(always)]
    fn apply<'a>(&'a self, input: &'a str, _: [&'a mut ShortBuffer; 2]) -> Option<&'a str> {
        Some(self.or_input(input))
    }
}

impl ShortStage for PerfectHash<'_> {
    fn rewrite(&self, input: &[u8], output: &mut ShortBuffer) -> Option<Rewritten> {
        let Some((true, value)) = self.get(input) else { return Some(Rewritten::Unchanged) };
        let mut out = output.writer();
        out.push(value.as_bytes())?;
        Rewritten::by(out)
    }
}
