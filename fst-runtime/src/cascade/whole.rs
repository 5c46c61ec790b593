//! A whole input through a cascade, on a stack of fixed size.

use super::arena::{self, Arena};
use super::slot::Pause;
use crate::method::{COMPACT, Stop};
use crate::output::{Buffer, Sink};
use crate::stage::{Stage, Word};

const SMALL: usize = if COMPACT { 512 } else { 2 << 10 };
const MEDIUM: usize = if COMPACT { 4 << 10 } else { 16 << 10 };
const LARGE: usize = if COMPACT { 32 << 10 } else { 64 << 10 };

pub(super) fn rewrite(stages: &[&dyn Stage], input: &str, sink: &mut dyn Sink) -> Stop {
    // A block should hold a short input whole, and pay for the set-up of the fast methods on a long one.
    let block = if COMPACT { 32 } else { (Buffer::LEAST + 2 * input.len()).min(1536) };
    let wanted = arena::words(stages) * size_of::<Word>() + 64 + block * stages.len().saturating_sub(1);
    let is_small = wanted <= SMALL && (COMPACT || stages.len() == 1 || input.len() < 512);
    let run = match wanted {
        _ if is_small => run::<SMALL>,
        ..=MEDIUM => run::<MEDIUM>,
        _ => run::<LARGE>,
    };
    Buffer::draining(input, sink, |out| run(stages, input.as_bytes(), out))
}

#[inline(never)]
fn run<const SIZE: usize>(stages: &[&dyn Stage], input: &[u8], out: &mut Buffer<'_>) -> Stop {
    let mut memory = [0; SIZE];
    let Some(arena) = Arena::new(stages, &mut memory) else { return Stop::Rejected };
    let mut arena = Arena { input: Some(input), last: true, ..arena };
    arena.start();
    loop {
        match arena.pump(stages.len().saturating_sub(1), Some(out)) {
            Ok(Pause::Stop(stop)) => return stop,
            Err(stuck) if look_far::<SIZE>(&mut arena, stuck) => {}
            _ => return Stop::Rejected,
        }
    }
}

/// Lets a stage look further ahead than its buffer holds, and tells whether the input can still have an output.
///
/// The earlier stages run on, and the stage drops what it has seen, until it has decided. Then all but its
/// registers is put back, and that text is made again. It recurses only to an earlier stage.
#[inline(never)]
fn look_far<const SIZE: usize>(arena: &mut Arena<'_>, index: usize) -> bool {
    let mut saved = [0; SIZE];
    let (saved_words, saved_bytes) = saved.split_at_mut(size_of_val(arena.words));
    saved_words.copy_from_slice(arena.words.as_flattened());
    saved_bytes.copy_from_slice(arena.bytes);
    loop {
        arena.update(index, |slot| (slot.start, slot.offset) = (slot.start + slot.offset, 0));
        match arena.pump(index, None) {
            Ok(Pause::Decided) => break,
            Err(stuck) if stuck == index || look_far::<SIZE>(arena, stuck) => {}
            _ => return false,
        }
    }
    let kept = arena.slot(index).registers * size_of::<Word>();
    arena.words.as_flattened_mut()[..kept].copy_from_slice(&saved_words[..kept]);
    arena.bytes.copy_from_slice(saved_bytes);
    arena.update(index, |slot| (slot.is_decided, slot.offset) = (true, 0));
    true
}
