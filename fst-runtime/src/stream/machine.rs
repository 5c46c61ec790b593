//! A stream through one machine, which can pause between any two bytes of input or output.

use super::ring::Ring;
use crate::decoder::Decoder;
use crate::error::StreamError;
use crate::function::Function;
use crate::machine::{Cursor, Kind, Pace, Step};
use crate::method::COMPACT;
use crate::output::{Buffer, SliceSink};
use crate::progress::Progress;
use crate::text::{END, valid_prefix};

/// Less input or output room than this is not worth handing to the fast methods.
const LEAST_BULK: usize = 32;

pub(super) struct Run {
    function: Function<'static>,
    state: u32,
    /// The characters from the read head on. The ahead head is `ahead` bytes into them.
    ring: Ring,
    ahead: usize,
    /// The character after the ring's, decoded but not yet looked past.
    newest: Option<char>,
    decoder: Decoder,
    /// Bytes of input taken so far.
    offset: u64,
    unsent: Unsent,
    /// The last step has been taken.
    complete: bool,
}

/// The output of one step, less the first `sent` bytes.
struct Unsent {
    before: &'static str,
    character: Option<char>,
    after: &'static str,
    sent: usize,
}

impl Unsent {
    const NOTHING: Self = Self { before: "", character: None, after: "", sent: 0 };

    /// Moves bytes to `output[*written..]`, and tells whether that was all.
    fn send(&mut self, output: &mut [u8], written: &mut usize) -> bool {
        let mut encoded = [0; 4];
        let character = self.character.map_or("", |character| character.encode_utf8(&mut encoded));
        let mut passed = self.sent;
        for piece in [self.before, character, self.after] {
            for &byte in piece.as_bytes().get(passed..).unwrap_or(&[]) {
                let Some(slot) = output.get_mut(*written) else {
                    return false;
                };
                *slot = byte;
                *written += 1;
                self.sent += 1;
            }
            passed = passed.saturating_sub(piece.len());
        }
        *self = Self::NOTHING;
        true
    }
}

impl Run {
    pub(super) const fn new(function: Function<'static>) -> Self {
        Self {
            function,
            state: 0,
            ring: Ring::EMPTY,
            ahead: 0,
            newest: None,
            decoder: Decoder::NEW,
            offset: 0,
            unsent: Unsent::NOTHING,
            complete: false,
        }
    }

    pub(super) fn reset(&mut self) {
        *self = Self::new(self.function);
    }

    pub(super) fn held(&self) -> usize {
        self.ring.length
    }

    /// Moves from one hold buffer to another, unless that is too small.
    pub(super) fn rehouse(&mut self, old: &[u8], new: &mut [u8]) -> bool {
        let mut ring = Ring::EMPTY;
        let fits = (0..self.ring.length).all(|offset| ring.push(new, &[self.ring.byte(old, offset)]));
        if fits {
            self.ring = ring;
        }
        fits
    }

    /// Stops with an error where nothing more can be done. `progress` has what was done before.
    pub(super) fn advance(
        &mut self,
        hold: &mut [u8],
        input: &[u8],
        last: bool,
        output: &mut [u8],
        progress: &mut Progress,
    ) -> Result<(), StreamError> {
        let mut bulk_pays = !COMPACT;
        loop {
            if !self.unsent.send(output, &mut progress.written) {
                return Err(StreamError::OutputEmpty);
            }
            if self.complete {
                self.reset();
                if last {
                    return Ok(());
                }
            }
            if !COMPACT && bulk_pays && self.ring.length == 0 && self.newest.is_none() && self.decoder.taken == 0 {
                bulk_pays = self.run_in_bulk(hold, input, output, progress);
                continue;
            }
            let symbol = match self.ring.char_at(hold, self.ahead).or(self.newest) {
                Some(character) => Some(character),
                None => match input.get(progress.read) {
                    Some(&byte) => {
                        self.newest = self.decoder.push(byte).map_err(|_| self.invalid_utf8())?;
                        self.offset += 1;
                        progress.read += 1;
                        continue;
                    }
                    None if !last => return Ok(()),
                    None if self.decoder.taken > 0 => return Err(self.invalid_utf8()),
                    None => None,
                },
            };
            self.step(hold, symbol)?;
        }
    }

    fn invalid_utf8(&self) -> StreamError {
        StreamError::InvalidUtf8 { offset: self.offset - u64::from(self.decoder.taken) }
    }

    fn step(&mut self, hold: &mut [u8], symbol: Option<char>) -> Result<(), StreamError> {
        let step =
            self.function.steps.map_or(Step::REJECT, |steps| steps.step(self.state, symbol.map_or(END, u32::from)));
        match (step.kind, symbol) {
            (Kind::Look, Some(character)) => {
                if self.ahead == self.ring.length {
                    if !self.ring.push(hold, character.encode_utf8(&mut [0; 4]).as_bytes()) {
                        return Err(StreamError::HoldFull);
                    }
                    self.newest = None;
                }
                self.ahead += character.len_utf8();
            }
            (Kind::Retry, _) => self.unsent.before = step.before,
            (kind, _) => {
                let read = self.ring.pop(hold).or_else(|| self.newest.take());
                let character = read.filter(|_| kind == Kind::Copy);
                self.unsent = Unsent { before: step.before, character, after: step.after, sent: 0 };
                self.complete = read.is_none();
                self.ahead = 0;
            }
        }
        self.state = step.next;
        Ok(())
    }

    /// Lets the fast methods run a stretch, and keeps the result only if all of it fits.
    /// Returns whether it got anywhere.
    fn run_in_bulk(&mut self, hold: &mut [u8], input: &[u8], output: &mut [u8], progress: &mut Progress) -> bool {
        let (input, output) = (&input[progress.read..], &mut output[progress.written..]);
        let mut length = input.len().min(output.len() / 2);
        while length >= LEAST_BULK {
            let (text, _) = valid_prefix(&input[..length]);
            let mut cursor = Cursor { state: self.state, read: 0, ahead: 0 };
            let mut sink = SliceSink::new(output);
            let mut pace = Pace::new(self.function.dense.method);
            Buffer::draining(text, &mut sink, |out| {
                self.function.run_machine(&mut cursor, &mut pace, text, false, out)
            });
            if let Ok(written) = sink.finish()
                && self.ring.push(hold, &text.as_bytes()[cursor.read..])
            {
                self.state = cursor.state;
                self.ahead = cursor.ahead - cursor.read;
                self.offset += text.len() as u64;
                progress.read += text.len();
                progress.written += written.len();
                return !text.is_empty();
            }
            length /= 4;
        }
        false
    }
}
