//! All outputs of an ordinary input, by depth-first search with backtracking.
//!
//! This is "apply" in Beesley and Karttunen, "Finite State Morphology" (2003). With `a:x b | a:y c | a:z b` on `ab`, the
//! start has three arcs for `a`. Lookahead drops the second, since its target cannot read `b`. The first becomes a choice
//! point and the third gives `zb`. Then the search goes back to the choice point, and gets `xb`.
//!
//! Paths may be exponentially many, so the search gives up after a number of steps that is linear in the input.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::graph::{Graph, GraphArc, Lookahead, StateId, Written};
use super::tokenizer::Class;
use super::weight::Weight;
use crate::tuning::{MAX_EXPECTED_WEIGHTED_PATHS, OUTPUT_BYTES_PER_STEP, SKIPPED_ARCS_PER_STEP, SPARE_CHOICE_POINTS};

/// The memory of a search, which the next can use again.
#[derive(Default)]
pub(super) struct Backtracker {
    /// The outputs so far, and then that of the path in progress.
    pub(super) text: Vec<u8>,
    /// Where each output is in `text`. After [`Self::run`] they are distinct, and ascend.
    pub(super) outputs: Vec<Range<usize>>,
    /// Those of the input, and then its end.
    tokens: Vec<InputSymbol>,
    choices: Vec<ChoicePoint>,
    /// The setting of each feature.
    settings: Vec<u32>,
    /// Each feature that the path has changed, with its setting before.
    changes: Vec<(u32, u32)>,
    weights: Weights,
}

/// What only a weighted search keeps.
#[derive(Default)]
struct Weights {
    of_path: Weight,
    of_choices: Vec<Weight>,
    of_outputs: Vec<Weight>,
}

/// A symbol of the input.
#[derive(Clone, Copy)]
struct InputSymbol {
    class: Class,
    lookahead: Lookahead,
    start: usize,
}

/// An arc to take from some place in the input.
#[derive(Clone, Copy)]
struct ArcToTake {
    arc: GraphArc,
    reads: bool,
    /// The character to write, if the arc offers several.
    character: Option<char>,
}

/// A move that is yet to be taken, and the path up to it.
struct ChoicePoint {
    chosen: ArcToTake,
    at: usize,
    copied_from: usize,
    length: usize,
    changes: usize,
}

impl Backtracker {
    /// Finds all outputs, unless that takes too long. It may take so many `steps`, and so many more for each byte.
    pub(super) fn run(&mut self, graph: &Graph<'_>, input: &str, steps: (usize, usize)) -> Option<()> {
        self.search::<false>(graph, input, steps)?;
        let Self { text, outputs, .. } = self;
        if outputs.len() > 1 {
            outputs.sort_unstable_by_key(|output| &text[output.clone()]);
            outputs.dedup_by_key(|output| &text[output.clone()]);
        }
        Some(())
    }

    /// The same for [`Self::weighted_outputs`].
    pub(super) fn run_weighted(&mut self, graph: &Graph<'_>, input: &str, steps: (usize, usize)) -> Option<()> {
        self.weights.of_path = Weight::ZERO;
        self.weights.of_choices.clear();
        self.weights.of_outputs.clear();
        self.search::<true>(graph, input, steps)
    }

    /// The weight and the output of each path, in no order.
    #[inline]
    pub(super) fn weighted_outputs(&self) -> impl Iterator<Item = (Weight, &[u8])> {
        self.weights.of_outputs.iter().copied().zip(self.outputs.iter().map(|output| &self.text[output.clone()]))
    }

    #[inline]
    fn search<const WEIGHTED: bool>(&mut self, graph: &Graph<'_>, input: &str, steps: (usize, usize)) -> Option<()> {
        let Self { text, outputs, tokens, choices, settings, changes, weights } = self;
        text.clear();
        outputs.clear();
        choices.clear();
        changes.clear();
        settings.clear();
        settings.resize(graph.features(), 0);
        tokens.clear();
        tokens.reserve(input.len() + 1);
        let mut start = 0;
        while start < input.len() {
            let (class, end) = graph.tokenizer.symbol(input, start);
            tokens.push(InputSymbol { class, lookahead: Lookahead::of(class), start });
            start = end;
        }
        tokens.push(InputSymbol { class: Class::END, lookahead: Lookahead::of(Class::END), start });
        let (input, steps) = (input.as_bytes(), input.len().saturating_mul(steps.1).saturating_add(steps.0));
        CurrentPath::<WEIGHTED> {
            graph,
            input,
            tokens,
            text,
            outputs,
            choices,
            settings,
            changes,
            weights,
            steps,
            at: 0,
            copied_from: 0,
            start: 0,
        }
        .run()
    }

    pub(super) fn into_first(mut self) -> Option<String> {
        let first = self.outputs.first()?;
        self.text.truncate(first.end);
        self.text.drain(..first.start);
        Some(String::from_utf8(self.text).unwrap_or_default())
    }
}

/// The path in progress. Its methods give `None` once the steps have run out.
struct CurrentPath<'a, const WEIGHTED: bool> {
    graph: &'a Graph<'a>,
    input: &'a [u8],
    tokens: &'a [InputSymbol],
    text: &'a mut Vec<u8>,
    outputs: &'a mut Vec<Range<usize>>,
    choices: &'a mut Vec<ChoicePoint>,
    settings: &'a mut [u32],
    changes: &'a mut Vec<(u32, u32)>,
    weights: &'a mut Weights,
    steps: usize,
    /// The next symbol.
    at: usize,
    /// The input from this byte on is part of the output, but not yet in `text`. So an arc that copies costs nothing.
    copied_from: usize,
    /// Where its output starts in `text`.
    start: usize,
}

impl<const WEIGHTED: bool> CurrentPath<'_, WEIGHTED> {
    #[inline(always)]
    fn run(mut self) -> Option<()> {
        let mut next = self.follow(StateId::START)?;
        while let Some(chosen) = next.or_else(|| self.backtrack()) {
            next = if self.take(chosen)? { self.follow(chosen.arc.target())? } else { None };
        }
        Some(())
    }

    /// Goes on for as long as it can simply copy. Gives a move on from there, and notes all others as choices.
    #[inline(always)]
    fn follow(&mut self, mut state: StateId) -> Option<Option<ArcToTake>> {
        let graph = self.graph;
        loop {
            let (record, symbol) = (graph.state(state), self.tokens[self.at]);
            self.spend(1 + record.epsilon_arcs().iter().len() / SKIPPED_ARCS_PER_STEP)?;
            for arc in record.epsilon_arcs().iter() {
                if graph.may_go_on(arc, symbol.lookahead)
                    && graph.flag(arc).is_none_or(|flag| flag.after(self.setting(flag.feature)).is_some())
                {
                    self.offer(ArcToTake { arc, reads: false, character: None })?;
                }
            }
            let Some(following) = self.tokens.get(self.at + 1) else {
                return if record.is_final() { self.accept() } else { Some(()) }.map(|()| None);
            };
            let rivals = graph.reading(record, symbol.class);
            if let Some(arc) = rivals.only() {
                if !arc.only_copies() {
                    return Some(Some(ArcToTake { arc, reads: true, character: None }));
                }
                self.weigh(arc);
                (state, self.at) = (arc.target(), self.at + 1);
                continue;
            }
            self.spend(rivals.iter().len() / SKIPPED_ARCS_PER_STEP)?;
            let mut last = None;
            for arc in rivals.iter().filter(|&arc| graph.may_go_on(arc, following.lookahead)) {
                if let Some(earlier) = last.replace(ArcToTake { arc, reads: true, character: None }) {
                    self.offer(earlier)?;
                }
            }
            return Some(last);
        }
    }

    /// Moves along `chosen`, unless its arc has several characters to offer.
    #[inline(always)]
    fn take(&mut self, chosen @ ArcToTake { arc, reads, character }: ArcToTake) -> Option<bool> {
        if let Some(flag) = self.graph.flag(arc)
            && let Some(setting) = self.settings.get_mut(flag.feature as usize)
        {
            self.changes.push((flag.feature, *setting));
            *setting = flag.after(*setting).unwrap_or(0);
        }
        let next = self.at + usize::from(reads);
        if !arc.only_copies() {
            let (start, end, room) = (self.tokens[self.at].start, self.tokens[next].start, &mut [0; 4]);
            let (copied_to, text) = match (self.graph.written(arc), character) {
                (Written::Text(text), _) => (start, text),
                (Written::CopyAnd(text), _) => (end, text),
                (Written::AnyOther(..), Some(character)) => (start, character.encode_utf8(room).as_bytes()),
                (Written::AnyOther(first, last), None) => {
                    let read = &self.input[start..end];
                    let mut others = (first..=last).filter(|other| other.encode_utf8(room).as_bytes() != read);
                    return others
                        .try_for_each(|it| self.offer(ArcToTake { character: Some(it), ..chosen }))
                        .map(|()| false);
                }
            };
            self.write(&self.input[self.copied_from..copied_to])?;
            self.write(text)?;
            self.copied_from = end;
        }
        self.weigh(arc);
        self.at = next;
        Some(true)
    }

    #[inline(always)]
    fn weigh(&mut self, arc: GraphArc) {
        if WEIGHTED {
            self.weights.of_path = self.weights.of_path + self.graph.weight(arc);
        }
    }

    #[inline(always)]
    fn offer(&mut self, chosen: ArcToTake) -> Option<()> {
        let (length, changes) = (self.text.len() - self.start, self.changes.len());
        self.choices.push(ChoicePoint { chosen, at: self.at, copied_from: self.copied_from, length, changes });
        if WEIGHTED {
            self.weights.of_choices.push(self.weights.of_path);
        }
        self.spend(1).filter(|()| self.choices.len() < 2 * self.tokens.len() + SPARE_CHOICE_POINTS)
    }

    /// Goes back to the latest choice, if one is left.
    #[inline(always)]
    fn backtrack(&mut self) -> Option<ArcToTake> {
        let ChoicePoint { chosen, at, copied_from, length, changes } = self.choices.pop()?;
        if WEIGHTED {
            self.weights.of_path = self.weights.of_choices.pop()?;
        }
        self.text.truncate(self.start + length);
        (self.at, self.copied_from) = (at, copied_from);
        while self.changes.len() > changes
            && let Some((feature, setting)) = self.changes.pop()
        {
            self.settings[feature as usize] = setting;
        }
        Some(chosen)
    }

    #[inline(always)]
    fn accept(&mut self) -> Option<()> {
        self.write(&self.input[self.copied_from..])?;
        let output = self.start..self.text.len();
        // Later choices have longer prefixes, so the last one's serves them all.
        let shared = self.choices.last().map_or(0, |choice| choice.length);
        if shared > 0 {
            self.text.extend_from_within(output.start..output.start + shared);
        }
        self.start = output.end;
        self.outputs.push(output);
        if WEIGHTED {
            self.weights.of_outputs.push(self.weights.of_path);
            // Each choice that is still open may give as many paths again.
            if self.outputs.len() * self.choices.len() > MAX_EXPECTED_WEIGHTED_PATHS {
                return None;
            }
        }
        self.spend(4 + shared / OUTPUT_BYTES_PER_STEP)
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Option<()> {
        match *bytes {
            [] => {}
            [byte] => self.text.push(byte),
            _ => self.text.extend_from_slice(bytes),
        }
        self.spend(bytes.len() / OUTPUT_BYTES_PER_STEP)
    }

    #[inline(always)]
    fn setting(&self, feature: u32) -> u32 {
        self.settings.get(feature as usize).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn spend(&mut self, steps: usize) -> Option<()> {
        self.steps = self.steps.checked_sub(steps)?;
        Some(())
    }
}
