//! The place of a run in its input.

use crate::sink::Sink;
use crate::tables::{Kind, Step};

/// Why a run came to a stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Complete,
    NeedsInput,
    Rejected,
}

/// The state and the two heads, as byte offsets. `read <= ahead`, both on character boundaries.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cursor {
    pub(crate) state: u32,
    pub(crate) read: usize,
    pub(crate) ahead: usize,
}

impl Cursor {
    /// Carries out a step that was taken on a symbol of `width` bytes.
    #[inline(always)]
    pub(super) fn take(&mut self, step: Step<'_>, width: usize, input: &str, sink: &mut impl Sink) -> Option<Stop> {
        self.state = step.next;
        match step.kind {
            Kind::Reject => return Some(Stop::Rejected),
            Kind::Look => self.ahead += width,
            Kind::Retry | Kind::Write | Kind::Copy => {
                sink.push(step.before);
                if step.kind == Kind::Retry {
                    return None;
                }
                let Some(&first_byte) = input.as_bytes().get(self.read) else {
                    return Some(Stop::Complete);
                };
                let end = self.read + utf8_width(first_byte);
                if step.kind == Kind::Copy {
                    sink.push(input.get(self.read..end).unwrap_or(""));
                    sink.push(step.after);
                }
                (self.read, self.ahead) = (end, end);
            }
        }
        None
    }

    /// Adjusts the heads to an input from which all that was read has been removed.
    #[cfg(feature = "std")]
    pub(crate) fn drop_read(&mut self) {
        self.ahead -= self.read;
        self.read = 0;
    }
}

/// The length of the character that starts with `first_byte`.
#[inline(always)]
pub(super) fn utf8_width(first_byte: u8) -> usize {
    if first_byte < 0x80 { 1 } else { first_byte.leading_ones() as usize }
}

#[inline(always)]
pub(super) fn char_at(input: &str, offset: usize) -> Option<char> {
    input.get(offset..)?.chars().next()
}

/// The first character boundary from `offset` on, which must be within `input`.
#[inline]
pub(super) fn next_boundary(input: &str, offset: usize) -> usize {
    (offset..input.len()).find(|&offset| input.is_char_boundary(offset)).unwrap_or(input.len())
}
