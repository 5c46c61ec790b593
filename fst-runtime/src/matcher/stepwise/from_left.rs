//! `@->` and `@>`: which match starts at the read head?
//!
//! The automaton of the matches runs from there. Each match that it passes starts a *thread* for its right
//! context, and the best one whose context holds is taken.
//!
//! To start again after each failure would be quadratic where a failure can take any length, as for `a+ b`. So
//! a long look leaves *verdicts* behind: states that are known to fail, or to hold, from here on. They move
//! along with the heads, and a later run that meets one need go no further (Reps, 1998).

use super::state::{BEFORE, CAUTION, COPY, COUNT, FRESH, LEFT, LENGTH, LOOKING, List, MIDDLE, OUTCOME, PHASE, SHARED};
use crate::matcher::tables::{Arc, Matcher};
use crate::stage::Registers;

/// The state of the match under the ahead head.
const STATE: usize = SHARED;
/// The flags below.
const FLAGS: usize = SHARED + 1;
/// The state of the match under the read head, and the outcome of the arc to it. Only with verdicts.
const TRAIL: usize = SHARED + 2;
const TRAIL_OUTCOME: usize = SHARED + 3;

/// A part of the match has been written, since all that it may still become starts alike.
const BEGUN: usize = 1;
/// The pieces are such a part.
const PARTIAL: usize = 2;
/// The look was long, and leaves verdicts.
const REMEMBERS: usize = 4;

/// The state of a thread whose context holds.
const HELD: usize = 0;

/// State, length of the match, and outcome. The best comes first.
fn threads(matcher: &Matcher<'_>) -> List<3> {
    List { at: if matcher.extra == 0 { TRAIL } else { TRAIL_OUTCOME + 1 }, capacity: matcher.threads }
}

/// At the read head and at the ahead head. Each is twice its state, and 1 if it holds.
pub(super) fn verdicts(matcher: &Matcher<'_>) -> [List<1>; 2] {
    let read = List { at: threads(matcher).end(), capacity: matcher.extra };
    [read, List { at: read.end(), ..read }]
}

pub(super) fn registers(matcher: &Matcher<'_>) -> usize {
    verdicts(matcher)[1].end()
}

/// The fast methods have moved the read head.
pub(super) fn forget(matcher: &Matcher<'_>, registers: &mut Registers<'_>) {
    verdicts(matcher)[0].truncate(registers, 0);
}

pub(super) fn look(matcher: &Matcher<'_>, registers: &mut Registers<'_>, class: u16) -> bool {
    let (threads, [at_read, ahead]) = (threads(matcher), verdicts(matcher));
    if registers.get(PHASE) == FRESH {
        let start = matcher.lefts.start(registers.get(LEFT) as u32);
        [(PHASE, LOOKING), (COUNT, 0), (FLAGS, 0)]
            .into_iter()
            .for_each(|(register, value)| registers.set(register, value));
        threads.truncate(registers, 0);
        ahead.truncate(registers, 0);
        (0..at_read.len(registers)).for_each(|index| ahead.push(registers, at_read.get(registers, index)));
        set_trail(matcher, registers, start);
        arrive(matcher, registers, start);
    }
    registers.set(COUNT, registers.get(COUNT) + 1);
    move_verdicts(matcher, registers, ahead, class);
    threads.update(registers, |_, [state, length, outcome]| {
        let arc = matcher.arcs.step(state as u32, class);
        let holds = state == HELD || arc.outcome() == Arc::HOLDS;
        (holds || (arc.state() != 0 && class != 0)).then_some([
            if holds { HELD } else { arc.state() as usize },
            length,
            outcome,
        ])
    });
    arrive(matcher, registers, matcher.arcs.step(registers.get(STATE) as u32, class));
    decide(matcher, registers)
}

/// The match has come through `arc`.
fn arrive(matcher: &Matcher<'_>, registers: &mut Registers<'_>, arc: Arc) {
    let (threads, [_, ahead]) = (threads(matcher), verdicts(matcher));
    let first = if matcher.is_longest { 0 } else { threads.len(registers) };
    for (index, (number, outcome)) in (first..).zip(matcher.outcomes.alternatives(arc.outcome())) {
        threads.insert(registers, index, [outcome.context() as usize, registers.get(COUNT), number as usize]);
    }
    let verdict = |registers: &Registers<'_>, state: usize| {
        ahead.iter(registers).find(|[verdict]| verdict / 2 == state).map(|[verdict]| verdict % 2 == 1)
    };
    // No thread matters after one that holds.
    let mut is_certain = false;
    threads.update(registers, |registers, [state, length, outcome]| {
        let holds = if state == HELD { Some(true) } else { verdict(registers, state) };
        let is_needed = !is_certain && holds != Some(false);
        is_certain |= holds == Some(true);
        is_needed.then_some([if holds.is_some() { HELD } else { state }, length, outcome])
    });
    let is_over = (is_certain && !matcher.is_longest) || verdict(registers, arc.state() as usize).is_some();
    registers.set(STATE, if is_over { 0 } else { arc.state() as usize });
}

fn decide(matcher: &Matcher<'_>, registers: &mut Registers<'_>) -> bool {
    let [state, length, outcome] = threads(matcher).iter(registers).next().unwrap_or([HELD, 0, 0]);
    let (looked, flags) = (registers.get(COUNT), registers.get(FLAGS));
    let is_partial = registers.get(STATE) != 0;
    if state != HELD || (is_partial && (length < looked || !matcher.outcomes.get(outcome as u32).commits())) {
        return false;
    }
    let is_long = looked - length > matcher.short_look();
    if is_long {
        registers.set(CAUTION, registers.get(CAUTION).max(looked));
    }
    registers.set(FLAGS, flags & BEGUN | if is_partial { PARTIAL } else { 0 } | if is_long { REMEMBERS } else { 0 });
    let phase = if flags & BEGUN != 0 { MIDDLE } else { BEFORE };
    for (register, value) in
        [(PHASE, if outcome == 0 { COPY } else { phase }), (COUNT, 0), (LENGTH, length), (OUTCOME, outcome)]
    {
        registers.set(register, value);
    }
    if outcome == 0 {
        end_match(matcher, registers);
    }
    true
}

/// Whether the match has had a part written before this one.
pub(super) fn has_begun(registers: &Registers<'_>) -> bool {
    registers.get(FLAGS) & BEGUN != 0
}

/// The pieces of the middle have been written. If the match goes on, this starts to look again, and says so.
pub(super) fn resumes(matcher: &Matcher<'_>, registers: &mut Registers<'_>) -> bool {
    if registers.get(FLAGS) & PARTIAL == 0 {
        end_match(matcher, registers);
        return false;
    }
    [(PHASE, LOOKING), (COUNT, 0), (FLAGS, BEGUN)]
        .into_iter()
        .for_each(|(register, value)| registers.set(register, value));
    threads(matcher).update(registers, |_, [state, _, outcome]| Some([state, 0, outcome]));
    true
}

/// The read head passes a symbol, which is part of the match or not.
pub(super) fn pass(matcher: &Matcher<'_>, registers: &mut Registers<'_>, class: u16, is_in_match: bool) {
    if matcher.extra == 0 {
        return;
    }
    if is_in_match && !matcher.is_longest {
        judge_contexts(matcher, registers, 0);
    }
    move_verdicts(matcher, registers, verdicts(matcher)[0], class);
    set_trail(matcher, registers, matcher.arcs.step(registers.get(TRAIL) as u32, class));
}

fn set_trail(matcher: &Matcher<'_>, registers: &mut Registers<'_>, arc: Arc) {
    if matcher.extra > 0 {
        registers.set(TRAIL, arc.state() as usize);
        registers.set(TRAIL_OUTCOME, arc.outcome() as usize);
    }
}

/// The read head is at the end of the match, or there is none. All that would have been better has failed.
fn end_match(matcher: &Matcher<'_>, registers: &mut Registers<'_>) {
    if matcher.extra > 0 && registers.get(FLAGS) & REMEMBERS != 0 {
        let chosen = registers.get(OUTCOME) as u32;
        judge_contexts(matcher, registers, chosen);
        if matcher.is_longest || chosen == 0 {
            remember(registers, verdicts(matcher)[0], registers.get(TRAIL) as u32, false);
        }
    }
}

/// Of the matches that end at the read head, the context of `chosen` holds, and those before it fail.
fn judge_contexts(matcher: &Matcher<'_>, registers: &mut Registers<'_>, chosen: u32) {
    if registers.get(FLAGS) & REMEMBERS != 0 {
        for (number, outcome) in matcher.outcomes.alternatives(registers.get(TRAIL_OUTCOME) as u32) {
            remember(registers, verdicts(matcher)[0], outcome.context(), number == chosen);
            if number == chosen {
                break;
            }
        }
    }
}

fn remember(registers: &mut Registers<'_>, list: List<1>, state: u32, holds: bool) {
    let verdict = [2 * state as usize + usize::from(holds)];
    if state != 0 && !list.iter(registers).any(|known| known == verdict) {
        list.push(registers, verdict);
    }
}

/// Where a match that fails could end, its contexts fail too.
fn move_verdicts(matcher: &Matcher<'_>, registers: &mut Registers<'_>, list: List<1>, class: u16) {
    let before = list.len(registers);
    for index in 0..before {
        let [verdict] = list.get(registers, index);
        for (_, outcome) in matcher.outcomes.alternatives(matcher.arcs.step(verdict as u32 / 2, class).outcome()) {
            list.push(registers, [2 * outcome.context() as usize]);
        }
    }
    let mut index = 0;
    list.update(registers, |_, [verdict]| {
        index += 1;
        let state =
            if index > before { verdict / 2 } else { matcher.arcs.step(verdict as u32 / 2, class).state() as usize };
        (state != 0).then_some([2 * state + verdict % 2])
    });
}
