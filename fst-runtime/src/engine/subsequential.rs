//! A subsequential transducer as one stage of a cascade.

use crate::fast::FastPath;
use crate::fast::subsequential::{Backoff, FastSubsequential};
use crate::format::subsequential::{Kind, Step, Steps};
use crate::output::Buffer;
use crate::reference::subsequential::Cursor;
use crate::stage::{Needs, Piece, Ran, Register, Registers, Scratch, Stage, Stop};
use crate::tuning::BARE_METAL;

const STATE: Register = Register(0);
/// The symbol that decided the step.
const SYMBOL: Register = Register(1);
/// The [`Backoff`].
const CREDIT: Register = Register(2);
const STRETCH: Register = Register(3);

/// A transducer whose input and output may hold multi-character symbols.
pub struct SubsequentialStage<'a> {
    steps: &'a dyn Steps<[u8]>,
    fast: Option<&'a FastSubsequential<'a>>,
    held: Option<usize>,
}

impl<'a> SubsequentialStage<'a> {
    /// `held` is the most bytes that it looks ahead. It keeps only one of `steps` and `fast`, the first on bare metal,
    /// so that the linker can drop the other.
    #[must_use]
    pub const fn new(steps: &'a dyn Steps<[u8]>, fast: Option<&'a FastSubsequential<'a>>, held: Option<usize>) -> Self {
        match fast {
            Some(tables) if !BARE_METAL => Self { steps: tables, fast, held },
            _ => Self { steps, fast: None, held },
        }
    }

    fn decided(&self, registers: Registers<'_>) -> Step<'_, [u8]> {
        self.steps.step(registers.get(STATE) as u32, registers.get(SYMBOL) as u32)
    }
}

impl Stage for SubsequentialStage<'_> {
    fn needs(&self) -> Needs {
        Needs { registers: 1 + if BARE_METAL { SYMBOL.0 } else { STRETCH.0 }, held: self.held }
    }

    fn look(&self, registers: Registers<'_>, symbol: u32) -> bool {
        // A fallback state that looks ahead has no residual to write.
        let mut step = self.steps.step(registers.get(STATE) as u32, symbol);
        while step.kind == Kind::Retry {
            step = self.steps.step(step.next, symbol);
        }
        let (register, value) = if step.kind == Kind::Look { (STATE, step.next) } else { (SYMBOL, symbol) };
        registers.set(register, value as usize);
        step.kind != Kind::Look
    }

    fn piece<'a>(&'a self, registers: Registers<'_>, _: &'a mut Scratch) -> Option<Piece<'a>> {
        self.decided(registers).piece()
    }

    fn pass(&self, registers: Registers<'_>, _: u32) -> Option<usize> {
        let Step { kind, next, .. } = self.decided(registers);
        registers.set(STATE, next as usize);
        (kind != Kind::Retry).then_some(0)
    }

    fn run(&self, registers: Registers<'_>, text: &[u8], ahead: usize, last: bool, out: &mut Buffer<'_>) -> Ran {
        let Some(fast) = self.fast.filter(|_| !BARE_METAL && FastPath::any_is_on()) else {
            return Ran { read: 0, ahead, stop: Stop::NeedsInput };
        };
        let mut cursor = Cursor { state: registers.get(STATE) as u32, read: 0, ahead };
        let mut backoff = Backoff { credit: registers.get(CREDIT) as isize, stretch: registers.get(STRETCH) };
        // After a far look, the text that it has passed would overflow the buffer. The caller comes back with less.
        let stop = match ahead > out.room() / 2 && !out.drains() {
            true => fast.finish_looking(&mut cursor, text, last, out),
            false => fast.run(&mut cursor, &mut backoff, text, last, out),
        };
        if !out.has_overflowed {
            registers.set(STATE, cursor.state as usize);
            registers.set(CREDIT, backoff.credit as usize);
            registers.set(STRETCH, backoff.stretch);
        }
        Ran { read: cursor.read, ahead: cursor.ahead - cursor.read, stop }
    }
}
