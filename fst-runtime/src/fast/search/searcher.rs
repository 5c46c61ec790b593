//! A search in progress: the choice among its paths, and the anchored run of the DFA that they all use.

use core::hint::select_unpredictable;

use super::left_state::LeftState;
use super::waste::Waste;
use crate::fast::FastPath;
use crate::fast::prefilter::Fill;
use crate::format::search::{DfaSearch, Found, Transition};
use crate::text::width;
use crate::tuning::{
    MAX_BYTES_PER_BATCHED_CANDIDATE, MAX_BYTES_PER_BATCHED_RUN, MIN_REFERENCE_STRETCH, WASTE_PER_BYTE,
};

/// Puts the next matches into the slice, and returns how many they are and why not more.
pub type SparsePath = fn(&mut Searcher<'_>, &mut [Found]) -> (usize, Halt);
/// The same, or `None` where the path does not apply, as near the end of the text.
pub type DensePath = fn(&mut Searcher<'_>, &mut [Found]) -> Option<(usize, Halt)>;

/// The paths that the compiler chose for a DFA search.
#[derive(Clone, Copy)]
pub struct SearchPaths {
    /// What runs its prefilter.
    pub prefilter: Fill,
    /// What runs where candidates are few.
    pub sparse: SparsePath,
    /// What runs where they are many.
    pub dense: Option<DensePath>,
}

/// Why a search has paused.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    /// Call again.
    Full,
    /// The input has ended.
    Complete,
    /// What there is of the input decides no more.
    NeedsInput,
    /// It would not be linear from here on.
    GaveUp,
}

/// All of a search that outlasts a call.
#[derive(Clone, Copy)]
pub(crate) struct SearchProgress {
    /// All is decided up to here.
    pub(crate) at: usize,
    pub(crate) left: LeftState,
    /// A match may start at `at`, whatever the prefilter says.
    pub(super) must_try: bool,
    /// So may one at each place before this. To search for the same far hit again would not be linear.
    pub(super) candidates_end: usize,
    waste: Waste,
    /// The candidates have lately been many.
    pub(super) is_dense: bool,
}

impl SearchProgress {
    #[inline]
    pub(crate) fn new(dfa: &DfaSearch<'_>, at: usize, left: LeftState) -> Self {
        // A prefilter that starts at the byte before a match cannot test the first place.
        let must_try = dfa.lead > 0;
        Self { at, left, must_try, candidates_end: 0, waste: Waste::none_before(at), is_dense: !dfa.skips_first }
    }

    /// After it has given up: how many symbols the reference engine must take, so that no text is searched again.
    pub(crate) fn reference_stretch(&self) -> usize {
        MIN_REFERENCE_STRETCH.max(self.candidates_end.saturating_sub(self.at)).max(self.waste.bytes)
    }
}

/// A search over one text.
pub struct Searcher<'a> {
    pub(super) dfa: &'a DfaSearch<'a>,
    pub(super) paths: &'a SearchPaths,
    pub(super) text: &'a [u8],
    /// No more input follows.
    pub(super) last: bool,
    pub(crate) progress: SearchProgress,
    /// The anchored runs of the latest call, and those that the cache has spared it.
    pub(super) runs: usize,
    pub(super) cache_hits: usize,
    /// The hits of the prefilter in the first block of the text, if they are known.
    pub(crate) first_hits: Option<u64>,
}

/// Whether so many candidates in so many bytes are worth the dense path.
pub(super) fn are_dense(candidates: usize, bytes: usize) -> bool {
    bytes < candidates * MAX_BYTES_PER_BATCHED_CANDIDATE
}

impl<'a> Searcher<'a> {
    #[inline]
    pub(crate) fn new(
        dfa: &'a DfaSearch<'a>,
        paths: &'a SearchPaths,
        text: &'a [u8],
        last: bool,
        progress: SearchProgress,
    ) -> Self {
        Self { dfa, paths, text, last, progress, runs: 0, cache_hits: 0, first_hits: None }
    }

    /// As a [`SparsePath`], by the path that suits the text so far.
    #[inline]
    pub(crate) fn next(&mut self, found: &mut [Found]) -> (usize, Halt) {
        if let Some(dense) = self.paths.dense.filter(|_| self.progress.is_dense || !FastPath::Skipping.is_on())
            && let Some(result) = dense(self, found)
        {
            return result;
        }
        let start = self.progress.at;
        (self.runs, self.cache_hits) = (0, 0);
        FastPath::Skipping.has_run();
        let result = (self.paths.sparse)(self, found);
        self.progress.is_dense = 2 * self.runs > self.cache_hits
            && are_dense(self.runs, self.progress.at - start)
            && !self.are_long(&found[..result.0]);
        result
    }

    /// Whether the latest runs have mostly found such long `matches` that they were quicker alone than in rounds.
    fn are_long(&self, matches: &[Found]) -> bool {
        let bytes = || matches.iter().map(|found| found.end - found.start).sum::<usize>();
        !self.dfa.lexer.is_used() && !self.dfa.bloom.is_used() && bytes() > self.runs * MAX_BYTES_PER_BATCHED_RUN
    }

    /// Brings the left contexts up to the place that is decided, and returns that to come back to.
    #[inline]
    pub(crate) fn update_left(&mut self) -> LeftState {
        let SearchProgress { at, left, .. } = &mut self.progress;
        *left = LeftState { place: *at, state: left.at(self.dfa, self.text, *at) };
        *left
    }

    /// The transition by which matches start at `place`. Places must ascend.
    #[inline(always)]
    pub(super) fn start(&mut self, place: usize) -> Transition {
        self.progress.left.start(self.dfa, self.text, place)
    }

    /// Counts bytes that were read in vain from `place`. Up to a constant they cost nothing.
    #[inline(always)]
    pub(super) fn waste(&mut self, bytes: usize, place: usize) -> Result<(), Halt> {
        let is_free = bytes <= WASTE_PER_BYTE || bytes <= self.dfa.bounds.short_look().saturating_mul(2);
        if is_free || self.progress.waste.add(bytes, place) { Ok(()) } else { Err(Halt::GaveUp) }
    }

    /// The first of a transition's outcomes whose right context holds at `end`, or 0.
    #[inline(always)]
    pub(super) fn holding(&mut self, first: u32, end: usize) -> Result<u32, Halt> {
        if first < Transition::CONDITIONAL { Ok(first) } else { self.try_contexts(first, end) }
    }

    #[inline]
    fn try_contexts(&mut self, first: u32, end: usize) -> Result<u32, Halt> {
        let dfa = self.dfa;
        for (number, outcome) in dfa.outcomes.alternatives(first) {
            let (mut state, mut at, mut holds) = (outcome.context(), end, outcome.context() == 0);
            while state != 0 {
                let symbol = dfa.class_at(self.text, at).or(self.last.then_some((DfaSearch::END, 0)));
                let (class, length) = symbol.ok_or(Halt::NeedsInput)?;
                let transition = dfa.arcs.step(state, class);
                holds = transition.outcome() == Transition::HOLDS;
                (state, at) = (if class == DfaSearch::END { 0 } else { transition.state() }, at + length);
            }
            self.waste(at - end, end)?;
            if holds {
                return Ok(number);
            }
        }
        Ok(0)
    }

    /// The anchored run from `start`. It calls `visit` with each place and the outcome of the match that ends there,
    /// or 0, for as long as that returns `true`. Returns how far it has read.
    #[inline(always)]
    pub(super) fn run_from(&mut self, start: usize, mut visit: impl FnMut(usize, u32) -> bool) -> Result<usize, Halt> {
        let (dfa, text, arcs) = (self.dfa, self.text, self.dfa.arcs);
        let (mut transition, mut at) = (self.start(start), start);
        while visit(at, self.holding(transition.outcome(), at)?) && transition.state() != 0 {
            match dfa.class_at(text, at) {
                Some((class, length)) => (transition, at) = (arcs.step(transition.state(), class), at + length),
                None if self.last => break,
                None => return Err(Halt::NeedsInput),
            }
        }
        Ok(at)
    }

    /// The longest or shortest match at `start`, and how far the run has read.
    #[inline(always)]
    pub(super) fn best_at(&mut self, start: usize) -> Result<(Found, usize), Halt> {
        let (is_longest, mut end, mut outcome) = (self.dfa.is_longest, start, 0);
        let reached = self.run_from(start, |at, holding| {
            (end, outcome) = select_unpredictable(holding != 0, (at, holding), (end, outcome));
            is_longest || holding == 0
        })?;
        self.waste(reached - end, start)?;
        Ok((Found { start, end, outcome }, reached))
    }

    /// From the left: decides what stands at the first undecided place, and moves past it.
    #[inline(always)]
    pub(super) fn decide_next(&mut self) -> Result<Found, Halt> {
        let (dfa, text) = (self.dfa, self.text);
        let first_byte = text.get(self.progress.at).copied();
        if first_byte.is_none() && !self.last {
            return Err(Halt::NeedsInput);
        }
        let (found, _) = self.best_at(self.progress.at)?;
        if found.outcome != 0 && dfa.lefts.reads_output {
            self.progress.left.pass_replacement(dfa, text, found);
        }
        let mut at = if found.end > found.start { found.end } else { found.start + first_byte.map_or(0, width) };
        self.progress.must_try = found.outcome != 0 && dfa.hides(text, at);
        // Where this run has failed, those from the places that it hides would too. The hit itself is still tried.
        while found.outcome == 0 && at + 1 < self.progress.candidates_end && (dfa.hides(text, at) || dfa.bars(text, at))
        {
            at += width(text[at]);
        }
        (self.progress.at, self.runs) = (at, self.runs + 1);
        Ok(found)
    }
}
