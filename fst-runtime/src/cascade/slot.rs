//! One stage of a running cascade, and how it takes a turn.

use crate::output::Buffer;
use crate::stage::{Ran, Registers, Scratch, Stage, Stop, UsizeBytes};
use crate::text::{END, previous_boundary, symbol_at, whole_symbols};
use crate::tuning::{BARE_METAL, MIN_FAST_INPUT, SYMBOLS_BETWEEN_TRIES};

/// Why a turn ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pause {
    Stop(Stop),
    OutputFull,
    /// It has written a block, which the next stage should take while it is in the cache.
    Wrote,
    /// It was only to look, and has.
    Decided,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    /// Its input from the read head on is `start..end` of the arena's bytes, and may grow up to `limit`.
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) limit: usize,
    /// Where its registers start among the arena's words.
    pub(super) registers: usize,
    /// Until it has decided: the ahead head, from the read head on. Then: how much of the piece is written.
    pub(super) offset: usize,
    pub(super) is_decided: bool,
    pub(super) is_complete: bool,
    /// How often to halve a stretch of input, so that its output fits.
    halvings: u8,
}

impl Slot {
    pub(super) const WORDS: usize = 5;

    pub(super) fn load(words: [UsizeBytes; Self::WORDS]) -> Self {
        let [start, end, limit, offset, rest] = words.map(usize::from_ne_bytes);
        let (is_decided, is_complete, halvings) = (rest & 1 != 0, rest & 2 != 0, (rest as u8) >> 2);
        Self { start, end, limit, registers: rest >> 8, offset, is_decided, is_complete, halvings }
    }

    pub(super) fn store(self) -> [UsizeBytes; Self::WORDS] {
        let flags = u8::from(self.is_decided) | u8::from(self.is_complete) << 1 | self.halvings << 2;
        [self.start, self.end, self.limit, self.offset, self.registers << 8 | usize::from(flags)]
            .map(usize::to_ne_bytes)
    }

    pub(super) fn length(self) -> usize {
        self.end - self.start
    }
}

/// A stage with all that it needs for a turn.
pub(super) struct Turn<'a> {
    pub(super) stage: &'a dyn Stage,
    pub(super) slot: &'a mut Slot,
    pub(super) registers: Registers<'a>,
    /// From the read head on.
    pub(super) text: &'a [u8],
    /// No more input follows.
    pub(super) last: bool,
}

impl Turn<'_> {
    /// With no `out`, it only looks.
    pub(super) fn take(mut self, mut out: Option<&mut Buffer<'_>>) -> Pause {
        // A DFA search lets the fast paths run only between two matches. So they are tried often at first, and always
        // after a look, since tries at fixed intervals may miss those places for ever.
        let (mut patience, mut was_looking, mut failures) = (0, false, 0);
        while !self.slot.is_complete {
            if self.slot.is_decided {
                match out.as_deref_mut().map(|out| self.write(out)) {
                    None => return Pause::Decided,
                    Some(Some(pause)) => return pause,
                    Some(None) => continue,
                }
            }
            if !BARE_METAL
                && patience == 0
                && let Some(out) = out.as_deref_mut()
            {
                if let Some(pause) = self.run_fast_paths(out) {
                    return pause;
                }
                failures = SYMBOLS_BETWEEN_TRIES.min(failures + 1);
                patience = if failures < SYMBOLS_BETWEEN_TRIES { 1 } else { SYMBOLS_BETWEEN_TRIES };
                was_looking = self.slot.offset > 0;
            }
            let Some((symbol, length)) = self.symbol(self.slot.offset) else { return Pause::Stop(Stop::NeedsInput) };
            self.slot.is_decided = self.stage.look(self.registers, symbol) || symbol == END;
            self.slot.offset = if self.slot.is_decided { 0 } else { self.slot.offset + length };
            patience = if was_looking && self.slot.is_decided { 0 } else { patience.saturating_sub(1) };
        }
        Pause::Stop(Stop::Complete)
    }

    fn symbol(&self, offset: usize) -> Option<(u32, usize)> {
        symbol_at(self.text, offset).or(self.last.then_some((END, 0)))
    }

    fn consume(&mut self, length: usize) {
        self.text = self.text.get(length..).unwrap_or(&[]);
        self.slot.start += length;
    }

    /// Writes the piece that is decided, or as much of it as fits.
    fn write(&mut self, out: &mut Buffer<'_>) -> Option<Pause> {
        let mut scratch = Scratch::default();
        let Some(piece) = self.stage.piece(self.registers, &mut scratch) else {
            return Some(Pause::Stop(Stop::Rejected));
        };
        let read = if piece.reads { self.symbol(0) } else { Some((0, 0)) };
        let Some((symbol, length)) = read else { return Some(Pause::Stop(Stop::NeedsInput)) };
        let copied = self.text.get(..if piece.copies { length } else { 0 }).unwrap_or(&[]);
        let mut passed = self.slot.offset;
        for part in [piece.before, copied, piece.after] {
            if let Some(rest @ [_, ..]) = part.get(passed..) {
                let taken = out.push_some(rest);
                self.slot.offset += taken;
                if taken < rest.len() {
                    return Some(Pause::OutputFull);
                }
            }
            passed = passed.saturating_sub(part.len());
        }
        self.consume(length);
        let ahead = self.stage.pass(self.registers, symbol);
        (self.slot.offset, self.slot.is_decided, self.slot.is_complete) =
            (ahead.unwrap_or(0), ahead.is_none(), symbol == END);
        None
    }

    /// Lets the fast paths run a stretch, and keeps the result if all of it fits. `None` if they got nowhere.
    fn run_fast_paths(&mut self, out: &mut Buffer<'_>) -> Option<Pause> {
        let (text, ahead) = (whole_symbols(self.text), self.slot.offset);
        let ran = loop {
            let room = out.room().saturating_sub(Buffer::MIN_BYTES);
            let stretch = if out.drains() { text.len() } else { (room - room / 4) >> self.slot.halvings };
            let part = &text[..previous_boundary(text, text.len().min(ahead.saturating_add(stretch)))];
            let last = self.last && part.len() == text.len();
            if !out.drains() && room == 0 || (part.len() < ahead + MIN_FAST_INPUT && !last) {
                self.slot.halvings = self.slot.halvings.saturating_sub(1);
                return None;
            }
            if out.drains() {
                break self.stage.run(self.registers, part, ahead, last, out);
            }
            let mut trial = Buffer::new(&mut out.bytes[out.length..]);
            let ran = self.stage.run(self.registers, part, ahead, last, &mut trial);
            if !trial.has_overflowed {
                self.slot.halvings = self.slot.halvings.saturating_sub(u8::from(trial.length < room / 4));
                out.length += trial.length;
                break ran;
            }
            // To halve the stretch would hardly shorten the part.
            if stretch <= ahead {
                return None;
            }
            self.slot.halvings += 1;
        };
        let Ran { read, ahead: looked, stop } = ran;
        self.consume(read);
        (self.slot.offset, self.slot.is_complete) = (looked, stop == Stop::Complete);
        match stop {
            Stop::NeedsInput => (read > 0 || looked != ahead).then_some(Pause::Wrote),
            _ => Some(Pause::Stop(stop)),
        }
    }
}
