//! An input in chunks through a cascade, in memory that grows as it must.

use alloc::{vec, vec::Vec};

use super::arena::{self, Arena};
use super::slot::Pause;
use crate::method::Stop;
use crate::output::Buffer;
use crate::stage::{Stage, Word};

const BLOCK: usize = 16 << 10;

pub(crate) struct Growing<'a> {
    stages: &'a [&'a dyn Stage],
    memory: Vec<u8>,
}

impl<'a> Growing<'a> {
    pub(crate) fn new(stages: &'a [&'a dyn Stage]) -> Self {
        let mut memory = vec![0; arena::words(stages) * size_of::<Word>() + BLOCK * stages.len()];
        Arena::new(stages, &mut memory).iter_mut().for_each(Arena::start);
        Self { stages, memory }
    }

    /// Takes all of `input`, and writes all that is decided.
    pub(crate) fn run(&mut self, mut input: &[u8], last: bool, out: &mut Buffer<'_>) -> Stop {
        let mut stuck = None;
        while let Some(mut arena) = Arena::new(self.stages, &mut self.memory) {
            if let Some(index) = stuck.take() {
                arena.widen(index);
            }
            while stuck.is_none() {
                let (taken, rest) = input.split_at(input.len().min(arena.room(0).len()));
                arena.supply(taken);
                (input, arena.last) = (rest, last && rest.is_empty());
                stuck = match arena.pump(self.stages.len().saturating_sub(1), Some(out)) {
                    Ok(Pause::Stop(Stop::NeedsInput)) if !rest.is_empty() => arena.room(0).is_empty().then_some(0),
                    Ok(Pause::Stop(stop)) => return stop,
                    Ok(_) => return Stop::Rejected,
                    Err(index) => Some(index),
                };
            }
            let wanted = 2 * arena.in_use() + BLOCK * self.stages.len();
            self.memory.resize(wanted.max(self.memory.len()), 0);
        }
        Stop::Rejected
    }
}
