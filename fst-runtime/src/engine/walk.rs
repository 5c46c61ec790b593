//! One step for each character: the definition of a run, and all that bare metal links.

use super::cursor::{Cursor, Stop, char_at, utf8_width};
use crate::sink::Sink;
use crate::tables::{END, Steps};

#[inline]
pub(super) fn run(steps: &dyn Steps, cursor: &mut Cursor, input: &str, last: bool, sink: &mut impl Sink) -> Stop {
    loop {
        if let Some(stop) = step(steps, cursor, input, last, sink) {
            return stop;
        }
    }
}

#[inline]
pub(super) fn step(
    steps: &dyn Steps,
    cursor: &mut Cursor,
    input: &str,
    last: bool,
    sink: &mut impl Sink,
) -> Option<Stop> {
    let symbol = match char_at(input, cursor.ahead) {
        Some(character) => character.into(),
        None if last => END,
        None => return Some(Stop::NeedsInput),
    };
    let width = input.as_bytes().get(cursor.ahead).map_or(0, |&byte| utf8_width(byte));
    cursor.take(steps.step(cursor.state, symbol), width, input, sink)
}
