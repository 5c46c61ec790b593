//! The ways to run a machine, and the choice between them.
//!
//! | Module | Best when | How |
//! |---|---|---|
//! | `walk` | flash is scarce | one step for each character |
//! | `skip` | changes are rare | vector search for the next place that matters |
//! | `lanes` | changes are frequent | four stretches at once, with no branches |
//! | `shuffle` | the same, and the machine is tiny | 32 steps at once, with AVX2 |
//!
//! Each moves a [`Cursor`] over the input and pushes to a [`Sink`], so one can take over from another
//! at any character.

mod cursor;
mod lanes;
mod pace;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod shuffle;
mod skip;
mod walk;

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;

pub(crate) use cursor::{Cursor, Stop};
use pace::Pace;

use crate::sink::Sink;
use crate::tables::{Dense, Shuffles, Steps};

/// On bare metal, flash matters more than speed: only `walk` is linked.
pub(crate) const COMPACT: bool = cfg!(target_os = "none");

/// Which modules run a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// `walk` alone.
    Walk,
    /// `skip` alone.
    Skip,
    /// `skip` alone, as on a processor without AVX2.
    PortableSkip,
    /// `lanes`, and `skip` only where they cannot go on.
    Lanes,
    /// `shuffle` if the machine and the processor allow it, or else as `Lanes`.
    Blocks,
    /// `Skip` or `Blocks`, whichever suits the text, starting with the first.
    SkipFirst,
    /// The same, starting with the second.
    BlocksFirst,
}

/// A machine and the method that runs it.
#[derive(Clone, Copy)]
pub struct Engine<'a> {
    pub(crate) steps: &'a dyn Steps,
    dense: &'a Dense<'a>,
    method: Method,
}

/// A rule with at most one output for each input.
pub type Function<'a> = Engine<'a>;

impl<'a> Engine<'a> {
    /// On bare metal this forgets `dense`, so that the linker drops it.
    #[must_use]
    pub const fn new(steps: &'a dyn Steps, dense: &'a Dense<'a>, method: Method) -> Self {
        Self { steps, dense: if COMPACT { &Dense::EMPTY } else { dense }, method }
    }

    /// The output for `input`, if it has one.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn apply<'i>(&self, input: &'i str) -> Option<Cow<'i, str>> {
        let mut sink = crate::sink::CowSink::new(input);
        (self.rewrite(input, &mut sink) == Stop::Complete).then(|| sink.finish())
    }

    /// Appends the output for `input`, and tells whether there is one. If not, a part may have been appended.
    #[cfg(feature = "alloc")]
    pub fn apply_into(&self, input: &str, output: &mut alloc::string::String) -> bool {
        self.rewrite(input, output) == Stop::Complete
    }

    /// Runs a whole input.
    #[inline]
    pub(crate) fn rewrite(&self, input: &str, sink: &mut impl Sink) -> Stop {
        if !COMPACT && self.method == Method::SkipFirst && skip::leaves_alone(self.dense, input) {
            sink.push(input);
            return Stop::Complete;
        }
        self.run(&mut Cursor::default(), &mut self.pace(), input, true, sink)
    }

    /// The pace for a new input.
    #[inline]
    pub(crate) fn pace(&self) -> Pace {
        Pace::new(self.method)
    }

    /// Runs as far as `input` decides the output. `last` says that no more input follows.
    #[inline]
    pub(crate) fn run(
        &self,
        cursor: &mut Cursor,
        pace: &mut Pace,
        input: &str,
        last: bool,
        sink: &mut impl Sink,
    ) -> Stop {
        if COMPACT || self.method == Method::Walk {
            return walk::run(self.steps, cursor, input, last, sink);
        }
        loop {
            let start = cursor.read;
            if pace.credit > 0 || start != cursor.ahead || start == input.len() {
                let stop = skip::run(self, cursor, input, last, pace.credit, sink);
                pace.after_skip(cursor.read - start);
                if let Some(stop) = stop {
                    return stop;
                }
            }
            let end = match self.method {
                Method::Lanes | Method::Blocks => input.len(),
                _ => input.len().min(cursor.read + pace.stretch),
            };
            pace.after_blocks(self.run_blocks(cursor, input, end, sink));
            if let Some(stop) = skip::finish(self.dense, *cursor, input, last, sink) {
                return stop;
            }
        }
    }

    /// Returns `false` if it stopped before `end`.
    #[inline]
    fn run_blocks(&self, cursor: &mut Cursor, input: &str, end: usize, sink: &mut dyn Sink) -> bool {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if let Some(machine) = self.shuffles()
            && shuffle::run(machine, cursor, input, end, sink)
        {
            return true;
        }
        lanes::run(self, cursor, input, end, sink)
    }

    /// The tables for `shuffle`, if it is to run.
    #[inline]
    fn shuffles(&self) -> Option<&Shuffles> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.method != Method::Lanes && crate::avx2::is_available() {
            return self.dense.shuffles.as_ref();
        }
        None
    }
}

/// The longest prefix that is UTF-8, and whether what follows is ill-formed and not merely cut off.
#[inline]
pub(crate) fn valid_prefix(bytes: &[u8]) -> (&str, bool) {
    #[cfg(target_os = "none")]
    use core::str::from_utf8;
    #[cfg(not(target_os = "none"))]
    use simdutf8::compat::from_utf8;

    match from_utf8(bytes) {
        Ok(text) => (text, false),
        Err(error) => (from_utf8(&bytes[..error.valid_up_to()]).unwrap_or(""), error.error_len().is_some()),
    }
}
