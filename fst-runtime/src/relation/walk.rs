//! All outputs of an ordinary input, by a depth-first walk of the graph.
//!
//! Paths may be exponentially many, so the walk gives up after a number of steps that is linear in the input.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::cutter::END;
use super::graph::{Arc, Fields, Graph, Written, ahead_bit};

/// A lattice costs about as much as this for each byte of input.
const STEPS_PER_BYTE: usize = 32;

/// The memory of a walk, which the next can use again.
#[derive(Default)]
pub(super) struct Walk {
    /// The outputs so far, and then that of the path in progress.
    pub(super) text: Vec<u8>,
    /// Where each output is in `text`. After a walk they are distinct, and ascend.
    pub(super) outputs: Vec<Range<usize>>,
    choices: Vec<Choice>,
    /// The setting of each feature.
    settings: Vec<u32>,
    /// Each feature that the path has changed, with its setting before.
    changes: Vec<(u32, u32)>,
}

/// An arc that is yet to be taken, and the path up to it.
struct Choice {
    arc: Arc,
    /// The bytes of input that it reads.
    read: Range<usize>,
    /// The character to write, if the arc offers several.
    character: Option<char>,
    copied_from: usize,
    length: usize,
    changes: usize,
}

/// The end of the path in progress.
#[derive(Clone, Copy, Default)]
struct Head {
    state: u32,
    at: usize,
    /// The input from here to `at` is part of the output, but not yet in `text`. So an arc that copies costs nothing.
    copied_from: usize,
    /// Where its output starts in `text`.
    start: usize,
}

impl Walk {
    /// Finds all outputs, unless that takes too long. A short input may take `patience` steps.
    pub(super) fn run(&mut self, graph: &Graph<'_>, input: &str, patience: usize) -> Option<()> {
        self.text.clear();
        self.outputs.clear();
        self.choices.clear();
        self.changes.clear();
        self.settings.clear();
        self.settings.resize(graph.features(), 0);
        let mut steps = input.len().saturating_mul(STEPS_PER_BYTE).saturating_add(patience);
        let (mut head, mut is_on_a_path) = (Head::default(), true);
        loop {
            if is_on_a_path {
                self.follow(graph, input, &mut head, &mut steps)?;
            }
            let Some(choice) = self.choices.pop() else { break };
            is_on_a_path = self.resume(graph, input, &mut head, choice, &mut steps)?;
        }
        if self.outputs.len() > 1 {
            let text = &self.text;
            self.outputs.sort_unstable_by_key(|output| &text[output.clone()]);
            self.outputs.dedup_by_key(|output| &text[output.clone()]);
        }
        Some(())
    }

    pub(super) fn into_first(mut self) -> Option<String> {
        let first = self.outputs.first()?;
        self.text.truncate(first.end);
        self.text.drain(..first.start);
        Some(String::from_utf8(self.text).unwrap_or_default())
    }

    /// Goes on for as long as one arc reads the next symbol, and notes all other ways on as choices.
    #[inline(always)]
    fn follow(&mut self, graph: &Graph<'_>, input: &str, head: &mut Head, steps: &mut usize) -> Option<()> {
        loop {
            let (state, (class, end)) = (graph.state(head.state), graph.cutter.symbol(input, head.at));
            *steps = steps.checked_sub(1 + state.silent().len() / 8)?;
            for &arc in state.silent() {
                if graph.may_read(arc.target(), ahead_bit(class))
                    && graph.flag(arc).is_none_or(|flag| flag.after(self.setting(flag.feature)).is_some())
                {
                    self.offer(head, arc, head.at, None, steps)?;
                }
            }
            if class == END {
                return if state.is_final() { self.accept(input, head, steps) } else { Some(()) };
            }
            match *graph.reading(state, class) {
                [] => return Some(()),
                [arc] if arc.only_copies() => (head.state, head.at) = (arc.target(), end),
                [arc] => {
                    if !self.take(graph, input, head, arc, end, steps)? {
                        return Some(());
                    }
                }
                ref rivals => {
                    let bit = ahead_bit(graph.cutter.symbol(input, end).0);
                    *steps = steps.checked_sub(rivals.len() / 8)?;
                    for &arc in rivals {
                        if graph.may_read(arc.target(), bit) {
                            self.offer(head, arc, end, None, steps)?;
                        }
                    }
                    return Some(());
                }
            }
        }
    }

    /// Goes back to where `choice` was offered, and takes it as [`Self::take`] does.
    #[inline(always)]
    fn resume(
        &mut self,
        graph: &Graph<'_>,
        input: &str,
        head: &mut Head,
        choice: Choice,
        steps: &mut usize,
    ) -> Option<bool> {
        let Choice { arc, read, character, copied_from, length, changes } = choice;
        self.text.truncate(head.start + length);
        (head.at, head.copied_from) = (read.start, copied_from);
        while self.changes.len() > changes
            && let Some((feature, setting)) = self.changes.pop()
        {
            self.settings[feature as usize] = setting;
        }
        if let Some(character) = character {
            self.write(
                &input.as_bytes()[copied_from..read.start],
                character.encode_utf8(&mut [0; 4]).as_bytes(),
                steps,
            )?;
            head.copied_from = read.end;
        }
        if let Some(flag) = graph.flag(arc)
            && let Some(setting) = self.settings.get_mut(flag.feature as usize)
        {
            self.changes.push((flag.feature, *setting));
            *setting = flag.after(*setting).unwrap_or(0);
        }
        if character.is_none() && !arc.only_copies() {
            return self.take(graph, input, head, arc, read.end, steps);
        }
        (head.state, head.at) = (arc.target(), read.end);
        Some(true)
    }

    #[inline(always)]
    fn setting(&self, feature: u32) -> u32 {
        self.settings.get(feature as usize).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn offer(&mut self, head: &Head, arc: Arc, end: usize, character: Option<char>, steps: &mut usize) -> Option<()> {
        *steps = steps.checked_sub(1)?;
        let (length, changes) = (self.text.len() - head.start, self.changes.len());
        self.choices.push(Choice {
            arc,
            read: head.at..end,
            character,
            copied_from: head.copied_from,
            length,
            changes,
        });
        Some(())
    }

    /// Moves along an arc that does more than copy, unless it has several characters to offer.
    #[inline(always)]
    fn take(
        &mut self,
        graph: &Graph<'_>,
        input: &str,
        head: &mut Head,
        arc: Arc,
        end: usize,
        steps: &mut usize,
    ) -> Option<bool> {
        let (copied_to, text) = match graph.written(arc) {
            Written::Text(text) => (head.at, text),
            Written::CopyAnd(text) => (end, text),
            Written::AnyOther(first, last) => {
                let read = &input.as_bytes()[head.at..end];
                let mut others = (first..=last).filter(|other| other.encode_utf8(&mut [0; 4]).as_bytes() != read);
                others.try_for_each(|other| self.offer(head, arc, end, Some(other), steps))?;
                return Some(false);
            }
        };
        self.write(&input.as_bytes()[head.copied_from..copied_to], text, steps)?;
        (head.state, head.at, head.copied_from) = (arc.target(), end, end);
        Some(true)
    }

    #[inline(always)]
    fn write(&mut self, copied: &[u8], text: &[u8], steps: &mut usize) -> Option<()> {
        *steps = steps.checked_sub((copied.len() + text.len()) / 16)?;
        self.text.extend_from_slice(copied);
        self.text.extend_from_slice(text);
        Some(())
    }

    fn accept(&mut self, input: &str, head: &mut Head, steps: &mut usize) -> Option<()> {
        self.write(&input.as_bytes()[head.copied_from..], &[], steps)?;
        let output = head.start..self.text.len();
        // Later choices have longer prefixes, so the last one's serves them all.
        let shared = self.choices.last().map_or(0, |choice| choice.length);
        *steps = steps.checked_sub(4 + shared / 16)?;
        self.text.extend_from_within(output.start..output.start + shared);
        head.start = output.end;
        self.outputs.push(output);
        Some(())
    }
}
