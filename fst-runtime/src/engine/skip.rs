//! For rare changes: search for the next place that matters, and copy the run before it in one piece.
//!
//! The compiler cannot know the text, so this method keeps an account. It earns a credit for each byte
//! skipped, pays for each search and step, and hands over to `lanes` when it is in debt.

use super::cursor::{Cursor, Stop, char_at, utf8_width};
use super::{Engine, Method, walk};
use crate::sink::Sink;
use crate::tables::{Dense, Skipped};

/// Costs, in bytes that `lanes` would have run in the same time.
const SEARCH_COST: i64 = 12;
const STEP_COST: i64 = 5;

/// Skipping earns no more than this, so that a change in the text is soon noticed.
pub(super) const FULL_CREDIT: i64 = 1024;
/// Enough to find out whether the text has changed.
pub(super) const TRIAL_CREDIT: i64 = 128;
/// Enough to get past a stretch that `lanes` could not run, and to outweigh the cost of their try.
pub(super) const RESCUE_CREDIT: i64 = 2048 * STEP_COST;
pub(super) const ENDLESS_CREDIT: i64 = i64::MAX / 2;

/// Returns `None` when `credit` is spent. The heads are then together, before the end of the input.
#[inline]
pub(super) fn run(
    engine: &Engine<'_>,
    place: &mut Cursor,
    input: &str,
    last: bool,
    mut credit: i64,
    sink: &mut impl Sink,
) -> Option<Stop> {
    let dense = engine.dense;
    let bytes = input.as_bytes();
    let portable = engine.method == Method::PortableSkip;
    let mut cursor = *place;
    // `input[unsent..cursor.read]` is output that has not been pushed yet.
    let mut unsent = cursor.read;
    let stop = loop {
        let together = cursor.read == cursor.ahead;
        if credit <= 0 && together && cursor.read < bytes.len() {
            send(input, unsent, cursor.read, sink);
            break None;
        }
        if let Some(search) = dense.searches.iter().find(|search| search.state == cursor.state)
            && (together || search.skipped == Skipped::Looked)
            && cursor.ahead + search.filter.reach() < bytes.len()
        {
            let mut found = search.filter.find(bytes, cursor.ahead, portable);
            while !input.is_char_boundary(found) {
                found -= 1;
            }
            credit = credit.max(FULL_CREDIT).min(credit + (found - cursor.ahead) as i64) - SEARCH_COST;
            cursor.ahead = found;
            match search.skipped {
                Skipped::Looked => {}
                Skipped::Copied => cursor.read = found,
                Skipped::Dropped => {
                    send(input, unsent, cursor.read, sink);
                    (unsent, cursor.read) = (found, found);
                }
            }
        }
        credit -= STEP_COST;
        let mut known = None;
        if let Some(&byte) = bytes.get(cursor.ahead) {
            let (next, action) = dense.cell_at(cursor.state, byte, || char_at(input, cursor.ahead));
            let width = utf8_width(byte);
            if action == Dense::LOOK {
                cursor = Cursor { state: next, read: cursor.read, ahead: cursor.ahead + width };
                continue;
            }
            if (1..=Dense::LAST_PLAIN_COPY).contains(&action) {
                let end = cursor.read + utf8_width(bytes[cursor.read]);
                cursor = Cursor { state: next, read: end, ahead: end };
                continue;
            }
            known = dense.step(next, action).map(|step| (step, width));
        }
        send(input, unsent, cursor.read, sink);
        let stop = match known {
            Some((step, width)) => cursor.take(step, width, input, &mut NonEmpty(sink)),
            None => walk::step(engine.steps, &mut cursor, input, last, &mut NonEmpty(sink)),
        };
        unsent = cursor.read;
        if stop.is_some() {
            break stop;
        }
    };
    *place = cursor;
    stop
}

#[inline(always)]
fn send(input: &str, start: usize, end: usize, sink: &mut impl Sink) {
    if start < end {
        sink.push(input.get(start..end).unwrap_or(""));
    }
}

/// Spares a sink the empty pieces of a step.
struct NonEmpty<'a, S>(&'a mut S);

impl<S: Sink> Sink for NonEmpty<'_, S> {
    #[inline(always)]
    fn push(&mut self, piece: &str) {
        if !piece.is_empty() {
            self.0.push(piece);
        }
    }
}
