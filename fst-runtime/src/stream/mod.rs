//! Chunks of bytes in, chunks of bytes out, in the caller's buffers.

mod decoder;
mod ring;
mod run;

use core::fmt;

use crate::StreamError;
use crate::engine::Engine;
use ring::Ring;
use run::Run;

/// A run of a [`Transducer`](crate::Transducer) over an input that comes in chunks.
///
/// Chunks may be cut anywhere, also inside a character. Together the outputs are exactly what
/// `apply` gives for the whole, and each part comes as soon as the rule has decided it. An output
/// buffer of one byte is enough, so outputs too may be cut inside a character.
pub struct Stream<B> {
    run: Run,
    hold: B,
}

/// What one call of a [`Stream`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use = "unless `done` is set, the call must be repeated with the rest of the input"]
pub struct Progress {
    /// Bytes taken from the start of the input.
    pub read: usize,
    /// Bytes put at the start of the output. Those after them may have been overwritten too.
    pub written: usize,
    /// All the input was taken and all decided output delivered. If not, call again with the rest.
    pub done: bool,
}

impl<B: AsMut<[u8]>> Stream<B> {
    pub(crate) const fn new(engine: Engine<'static>, hold: B) -> Self {
        Self { run: Run::new(engine), hold }
    }

    /// Takes what it can of `input`, and puts what is decided into `output`.
    ///
    /// # Errors
    ///
    /// An error comes only from a call that could do nothing else, so nothing is lost with it.
    pub fn feed(&mut self, input: &[u8], output: &mut [u8]) -> Result<Progress, StreamError> {
        self.run.advance(self.hold.as_mut(), input, false, output)
    }

    /// Ends the input, and puts the rest of the output into `output`. Call it until
    /// [`done`](Progress::done) is set. The stream is then ready for a new input.
    ///
    /// # Errors
    ///
    /// As for [`feed`](Self::feed). An input that ends inside a character is not UTF-8.
    pub fn finish(&mut self, output: &mut [u8]) -> Result<Progress, StreamError> {
        self.run.advance(self.hold.as_mut(), &[], true, output)
    }

    /// Gives up the current input, and all its output that has not been delivered.
    pub fn reset(&mut self) {
        self.run = Run::new(self.run.engine);
    }

    /// The bytes of input that are now in the hold buffer.
    #[must_use]
    pub fn held(&self) -> usize {
        self.run.ring.length
    }

    /// Moves to another hold buffer: the cure for [`StreamError::HoldFull`].
    ///
    /// # Errors
    ///
    /// If `hold` is shorter than [`held`](Self::held), the stream comes back unchanged.
    #[allow(clippy::result_large_err, reason = "both sides are a stream")]
    pub fn with_hold<C: AsMut<[u8]>>(mut self, mut hold: C) -> Result<Stream<C>, Self> {
        let mut ring = Ring::EMPTY;
        let (old, new) = (self.hold.as_mut(), hold.as_mut());
        if !(0..self.run.ring.length).all(|offset| ring.push(new, &[self.run.ring.byte(old, offset)])) {
            return Err(self);
        }
        self.run.ring = ring;
        Ok(Stream { run: self.run, hold })
    }
}

impl<B> fmt::Debug for Stream<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("held", &self.run.ring.length).finish_non_exhaustive()
    }
}
