//! All outputs of an ordinary input, by a depth-first walk of the graph.
//!
//! Paths may be exponentially many, so the walk gives up after a number of steps that is linear in the input.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::cutter::END;
use super::graph::{Arc, Fields, Graph, Written, ahead_bit};

/// A lattice costs about as much as this for each byte of input.
const STEPS_PER_BYTE: usize = 32;
/// These two keep the memory of a walk that fails near that of the lattice which follows it.
const BYTES_PER_STEP: usize = 2;
const SPARE_CHOICES: usize = 4096;

/// The memory of a walk, which the next can use again.
#[derive(Default)]
pub(super) struct Walk {
    /// The outputs so far, and then that of the path in progress.
    pub(super) text: Vec<u8>,
    /// Where each output is in `text`. After a walk they are distinct, and ascend.
    pub(super) outputs: Vec<Range<usize>>,
    /// Those of the input, and then its end.
    symbols: Vec<Symbol>,
    choices: Vec<Choice>,
    /// The setting of each feature.
    settings: Vec<u32>,
    /// Each feature that the path has changed, with its setting before.
    changes: Vec<(u32, u32)>,
}

#[derive(Clone, Copy)]
struct Symbol {
    class: u32,
    ahead_bit: u32,
    start: usize,
}

/// A way on from some symbol.
#[derive(Clone, Copy)]
struct Way {
    arc: Arc,
    reads: bool,
    /// The character to write, if the arc offers several.
    character: Option<char>,
}

/// A way that is yet to be taken, and the path up to it.
struct Choice {
    way: Way,
    at: usize,
    copied_from: usize,
    length: usize,
    changes: usize,
}

impl Walk {
    /// Finds all outputs, unless that takes too long. A short input may take `patience` steps.
    pub(super) fn run(&mut self, graph: &Graph<'_>, input: &str, patience: usize) -> Option<()> {
        let Self { text, outputs, symbols, choices, settings, changes } = self;
        text.clear();
        outputs.clear();
        choices.clear();
        changes.clear();
        settings.clear();
        settings.resize(graph.features(), 0);
        symbols.clear();
        symbols.reserve(input.len() + 1);
        let mut start = 0;
        while start < input.len() {
            let (class, end) = graph.cutter.symbol(input, start);
            symbols.push(Symbol { class, ahead_bit: ahead_bit(class), start });
            start = end;
        }
        symbols.push(Symbol { class: END, ahead_bit: ahead_bit(END), start });
        let (input, steps) = (input.as_bytes(), input.len().saturating_mul(STEPS_PER_BYTE).saturating_add(patience));
        Path {
            graph,
            input,
            symbols,
            text,
            outputs,
            choices,
            settings,
            changes,
            steps,
            at: 0,
            copied_from: 0,
            start: 0,
        }
        .run()?;
        if outputs.len() > 1 {
            outputs.sort_unstable_by_key(|output| &text[output.clone()]);
            outputs.dedup_by_key(|output| &text[output.clone()]);
        }
        Some(())
    }

    pub(super) fn into_first(mut self) -> Option<String> {
        let first = self.outputs.first()?;
        self.text.truncate(first.end);
        self.text.drain(..first.start);
        Some(String::from_utf8(self.text).unwrap_or_default())
    }
}

/// The path in progress. Its methods give `None` once the steps have run out.
struct Path<'a> {
    graph: &'a Graph<'a>,
    input: &'a [u8],
    symbols: &'a [Symbol],
    text: &'a mut Vec<u8>,
    outputs: &'a mut Vec<Range<usize>>,
    choices: &'a mut Vec<Choice>,
    settings: &'a mut [u32],
    changes: &'a mut Vec<(u32, u32)>,
    steps: usize,
    /// The next symbol.
    at: usize,
    /// The input from this byte on is part of the output, but not yet in `text`. So an arc that copies costs nothing.
    copied_from: usize,
    /// Where its output starts in `text`.
    start: usize,
}

impl Path<'_> {
    #[inline(always)]
    fn run(mut self) -> Option<()> {
        let mut next = self.follow(0)?;
        while let Some(way) = next.or_else(|| self.backtrack()) {
            next = if self.take(way)? { self.follow(way.arc.target())? } else { None };
        }
        Some(())
    }

    /// Goes on for as long as it can simply copy. Gives a way on from there, and notes all others as choices.
    #[inline(always)]
    fn follow(&mut self, mut state: u32) -> Option<Option<Way>> {
        let graph = self.graph;
        loop {
            let (record, symbol) = (graph.state(state), self.symbols[self.at]);
            self.spend(1 + record.silent().len() / 8)?;
            for &arc in record.silent() {
                if graph.may_read(arc.target(), symbol.ahead_bit)
                    && graph.flag(arc).is_none_or(|flag| flag.after(self.setting(flag.feature)).is_some())
                {
                    self.offer(Way { arc, reads: false, character: None })?;
                }
            }
            let Some(following) = self.symbols.get(self.at + 1) else {
                return if record.is_final() { self.accept() } else { Some(()) }.map(|()| None);
            };
            let rivals = graph.reading(record, symbol.class);
            if let [arc] = *rivals {
                if !arc.only_copies() {
                    return Some(Some(Way { arc, reads: true, character: None }));
                }
                (state, self.at) = (arc.target(), self.at + 1);
                continue;
            }
            self.spend(rivals.len() / 8)?;
            let mut last = None;
            for &arc in rivals.iter().filter(|arc| graph.may_read(arc.target(), following.ahead_bit)) {
                if let Some(way) = last.replace(Way { arc, reads: true, character: None }) {
                    self.offer(way)?;
                }
            }
            return Some(last);
        }
    }

    /// Moves along `way`, unless its arc has several characters to offer.
    #[inline(always)]
    fn take(&mut self, way @ Way { arc, reads, character }: Way) -> Option<bool> {
        if let Some(flag) = self.graph.flag(arc)
            && let Some(setting) = self.settings.get_mut(flag.feature as usize)
        {
            self.changes.push((flag.feature, *setting));
            *setting = flag.after(*setting).unwrap_or(0);
        }
        let next = self.at + usize::from(reads);
        if !arc.only_copies() {
            let (start, end, room) = (self.symbols[self.at].start, self.symbols[next].start, &mut [0; 4]);
            let (copied_to, text) = match (self.graph.written(arc), character) {
                (Written::Text(text), _) => (start, text),
                (Written::CopyAnd(text), _) => (end, text),
                (Written::AnyOther(..), Some(character)) => (start, character.encode_utf8(room).as_bytes()),
                (Written::AnyOther(first, last), None) => {
                    let read = &self.input[start..end];
                    let mut others = (first..=last).filter(|other| other.encode_utf8(room).as_bytes() != read);
                    return others.try_for_each(|it| self.offer(Way { character: Some(it), ..way })).map(|()| false);
                }
            };
            self.write(&self.input[self.copied_from..copied_to])?;
            self.write(text)?;
            self.copied_from = end;
        }
        self.at = next;
        Some(true)
    }

    #[inline(always)]
    fn offer(&mut self, way: Way) -> Option<()> {
        let (length, changes) = (self.text.len() - self.start, self.changes.len());
        self.choices.push(Choice { way, at: self.at, copied_from: self.copied_from, length, changes });
        self.spend(1).filter(|()| self.choices.len() < 2 * self.symbols.len() + SPARE_CHOICES)
    }

    /// Goes back to the latest choice, if one is left.
    #[inline(always)]
    fn backtrack(&mut self) -> Option<Way> {
        let Choice { way, at, copied_from, length, changes } = self.choices.pop()?;
        self.text.truncate(self.start + length);
        (self.at, self.copied_from) = (at, copied_from);
        while self.changes.len() > changes
            && let Some((feature, setting)) = self.changes.pop()
        {
            self.settings[feature as usize] = setting;
        }
        Some(way)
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
        self.spend(4 + shared / BYTES_PER_STEP)
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Option<()> {
        match *bytes {
            [] => {}
            [byte] => self.text.push(byte),
            _ => self.text.extend_from_slice(bytes),
        }
        self.spend(bytes.len() / BYTES_PER_STEP)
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
