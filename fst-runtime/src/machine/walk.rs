//! One step for each character: the definition of a run, and all that bare metal links.

use super::step::{Kind, Steps};
use crate::method::Stop;
use crate::output::Sink;
use crate::text::{END, width};

/// Runs a whole input.
#[inline]
pub(crate) fn walk(steps: &dyn Steps, input: &str, sink: &mut impl Sink) -> Stop {
    let (mut state, mut read, mut ahead) = (0, 0, 0);
    let width_at = |offset: usize| input.as_bytes().get(offset).map(|&byte| width(byte));
    loop {
        let symbol = input.get(ahead..).and_then(|rest| rest.chars().next()).map_or(END, u32::from);
        let step = steps.step(state, symbol);
        state = step.next;
        match step.kind {
            Kind::Reject => return Stop::Rejected,
            Kind::Look => ahead += width_at(ahead).unwrap_or(0),
            Kind::Retry | Kind::Write | Kind::Copy => {
                sink.push(step.before);
                if step.kind == Kind::Retry {
                    continue;
                }
                let Some(width) = width_at(read) else { return Stop::Complete };
                if step.kind == Kind::Copy {
                    sink.push(input.get(read..read + width).unwrap_or(""));
                    sink.push(step.after);
                }
                read += width;
                ahead = read;
            }
        }
    }
}
