//! Determinises an unambiguous transducer (Mohri, "Finite-state transducers in language and speech processing", 1997).
//!
//! This is a subset construction. A *residual state* is a set of states of the net, each with its *residual*: the
//! output that its path has made and that cannot be written yet. An arc writes the longest prefix that all paths agree
//! on. For `a:x b | a:y c`, the arc for `a` writes nothing and leads to `{(1, x), (2, y)}`. From there `b` writes `xb`.
//!
//! In `a:x b* c | a:y b* d` the residuals would grow with each `b`, and the construction would never end. There, and
//! where a residual would hold a character of a large class, the transducer looks ahead instead. A *lookahead state* is
//! a set of states of the net, each with its *answer*: the step to take if that path alone survives. Here the first `b`
//! starts a look that passes the others, and `c` or `d` then gives the answer: to write `xb` or `yb`.
//!
//! Paths of an unambiguous net never meet. So the looks that pass one place are all in different states of the net, and
//! a run is linear in its input.

use super::shape::{Edge, Subsequential};
use crate::analysis::RealTime;
use crate::net::{Alphabet, StateId, Symbol, Symbols};
use crate::support::{Adjacency, Budget, Exhausted, Interner, NONE, Sweep, Within, common_prefix};
use crate::tuning::{MAX_ANCESTORS, MAX_CLASS_IN_RESIDUAL};

/// The first number of each state's list. Pairs of a net state and its residual, or its answer, follow.
const RESIDUAL: u32 = 0;
const LOOKAHEAD: u32 = 1;

/// Why the construction has stopped.
enum Undeterminized {
    Exhausted,
    /// Two paths read the same input.
    Ambiguous,
    /// More states have residuals than are allowed.
    Overgrown,
}

impl From<Exhausted> for Undeterminized {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

/// `None` if the net is ambiguous.
pub(super) fn determinize(net: &RealTime, budget: &Budget) -> Within<Option<Subsequential>> {
    // A lexicon's trie is a few times its minimal net. Much more than that, and looking ahead is smaller.
    let allowance = 256 + 8 * net.moves.rows();
    let result = match Determinizer::new(net, allowance, budget).run() {
        Err(Undeterminized::Overgrown) => Determinizer::new(net, 0, budget).run(),
        result => result,
    };
    match result {
        Ok(transducer) => transducer.minimize(budget).map(Some),
        Err(Undeterminized::Ambiguous) => Ok(None),
        Err(_) => Err(Exhausted),
    }
}

/// One path through the character being read.
#[derive(Clone, Copy)]
struct NetPath {
    target: StateId,
    /// In a residual state, its residual before this character.
    carried: u32,
    /// In a lookahead state, the step to take if this path survives.
    answer: u32,
    /// Its arc writes the character that it reads, and then `text`.
    copies: bool,
    text: u32,
    /// All its output so far, in `Determinizer::written`.
    start: usize,
    end: usize,
}

/// What the test for growth needs of a state with residuals.
#[derive(Clone, Copy)]
struct Lineage {
    /// The state whose arc first led to it.
    parent: u32,
    /// Its set of net states.
    subset: u32,
    /// The length of its longest residual.
    longest: usize,
}

struct Determinizer<'a> {
    net: &'a RealTime,
    budget: &'a Budget<'a>,
    /// How many more states may have residuals that are not empty. With 0, every choice looks ahead.
    allowance: u32,
    transducer: Subsequential,
    states: Interner,
    /// For each state of the net, the state that holds only it, with an empty residual.
    singletons: Vec<u32>,
    /// For each state that has a residual.
    lineages: Vec<Option<Lineage>>,
    /// Sets of net states, without their residuals.
    subsets: Interner<StateId>,
    texts: Interner<Symbol>,
    /// An action and the state after it.
    answers: Interner,
    /// Those that read the range of characters whose arc is being made.
    paths: Vec<NetPath>,
    /// Their outputs, one after another.
    written: Vec<Symbol>,
    /// The state that is being put together.
    list: Vec<u32>,
}

impl<'a> Determinizer<'a> {
    fn new(net: &'a RealTime, allowance: u32, budget: &'a Budget<'a>) -> Self {
        Self {
            net,
            budget,
            allowance,
            transducer: Subsequential::new(),
            states: Interner::new(),
            singletons: vec![NONE; net.finals.len()],
            lineages: Vec::new(),
            subsets: Interner::new(),
            texts: net.texts.clone(),
            answers: Interner::new(),
            paths: Vec::new(),
            written: Vec::new(),
            list: Vec::new(),
        }
    }

    fn run(mut self) -> Result<Subsequential, Undeterminized> {
        let mut starts = self.net.starts.clone();
        starts.sort_by_key(|&(state, _)| state);
        if starts.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Err(Undeterminized::Ambiguous);
        }
        self.list.push(RESIDUAL);
        for (state, text) in starts {
            self.list.extend_from_slice(&[state.0, text]);
        }
        self.states.intern(&self.list);
        let (mut sweep, mut offered) = (Sweep::default(), Vec::new());
        let mut construction = self.budget.construction(self.net.moves.items.len());
        while self.transducer.states() < self.states.len() {
            construction.advance(self.transducer.states(), self.states.len(), || {
                size_of_val(&self.transducer.edges.items[..]) + self.states.bytes() + self.transducer.actions.bytes()
            })?;
            let list = self.states.get(self.transducer.states());
            let is_lookahead = list[0] == LOOKAHEAD;
            let mut final_output = None;
            offered.clear();
            for &[state, carried] in list[1..].as_chunks().0 {
                if self.net.is_final(StateId(state)) && final_output.replace(carried).is_some() {
                    return Err(Undeterminized::Ambiguous);
                }
                self.budget.spend(4 + 2 * self.net.moves.row(state).len())?;
                for step in self.net.moves.row(state) {
                    sweep.add(step.reads.first.into(), step.reads.last.into(), offered.len() as u32);
                    offered.push(NetPath {
                        target: step.target,
                        carried,
                        answer: carried,
                        copies: step.copies,
                        text: step.text,
                        start: 0,
                        end: 0,
                    });
                }
            }
            if let Some(carried) = final_output {
                let [action, next] = if is_lookahead {
                    self.answers.array(carried)
                } else {
                    [self.transducer.actions.intern(self.texts.get(carried)), 0]
                };
                self.push(Symbols::one(Alphabet::BOUNDARY), action, next);
            }
            while let Some((first, last)) = sweep.next() {
                self.budget.spend(10 + 6 * sweep.values.len())?;
                self.take_paths(&offered, &sweep.values)?;
                let reads = Symbols::swept(first, last);
                if is_lookahead { self.look_ahead(reads) } else { self.advance(reads)? }
            }
            self.transducer.edges.end_row();
        }
        Ok(self.transducer)
    }

    /// Sets `paths` to the chosen ones, by ascending target.
    fn take_paths(&mut self, offered: &[NetPath], chosen: &[u32]) -> Result<(), Undeterminized> {
        self.paths.clear();
        for &index in chosen {
            self.paths.push(offered[index as usize]);
        }
        let paths = self.paths.as_mut_slice();
        paths.sort_by_key(|path| path.target);
        let mut index = 1;
        while index < paths.len() {
            if paths[index - 1].target == paths[index].target {
                return Err(Undeterminized::Ambiguous);
            }
            index += 1;
        }
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, reads: Symbols, action: u32, next: u32) {
        Subsequential::push(&mut self.transducer.edges, Edge::on(reads, action, next));
    }

    /// Adds the arc of a look: the answer if all paths agree on it, and else a further look.
    fn look_ahead(&mut self, reads: Symbols) {
        let answer = self.paths[0].answer;
        if self.paths.iter().all(|path| path.answer == answer) {
            let [action, next] = self.answers.array(answer);
            return self.push(reads, action, next);
        }
        self.list.clear();
        self.list.push(LOOKAHEAD);
        for path in &self.paths {
            self.list.extend_from_slice(&[path.target.0, path.answer]);
        }
        let next = self.states.intern(&self.list);
        self.push(reads, Subsequential::LOOK, next);
    }

    /// Adds the arc of a residual state.
    fn advance(&mut self, reads: Symbols) -> Result<(), Undeterminized> {
        let common = self.write_paths(reads)?;
        let NetPath { start, target, .. } = self.paths.as_slice()[0];
        let next = if self.paths.len() == 1 {
            if self.singletons[target] == NONE {
                self.singletons[target] = self.states.intern(&[RESIDUAL, target.0, Interner::EMPTY]);
            }
            Some(self.singletons[target])
        } else if reads.is_single()
            || !self.paths.iter().any(|path| self.written[path.start + common..path.end].contains(&Subsequential::COPY))
        {
            self.residual(common)?
        } else if reads.count() <= MAX_CLASS_IN_RESIDUAL && self.allowance > 0 {
            for code in reads.iter() {
                self.advance(Symbols::one(code))?;
            }
            return Ok(());
        } else {
            None
        };
        match next {
            Some(next) => {
                let action = self.action(start, common, 0, reads);
                self.push(reads, action, next);
            }
            None => self.choose(reads),
        }
        Ok(())
    }

    /// Spells out each path's output in `written`, and returns the length that all have in common.
    /// The character read is `COPY`, unless `reads` has only one.
    fn write_paths(&mut self, reads: Symbols) -> Result<usize, Undeterminized> {
        let read = if reads.is_single() { reads.first } else { Subsequential::COPY };
        self.written.clear();
        let (mut common, mut first_end) = (usize::MAX, 0);
        for path in self.paths.as_mut_slice() {
            path.start = self.written.len();
            if path.carried != Interner::EMPTY {
                self.written.extend_from_slice(self.texts.get(path.carried));
            }
            if path.copies {
                self.written.push(read);
            }
            if path.text != Interner::EMPTY {
                self.written.extend_from_slice(self.texts.get(path.text));
            }
            path.end = self.written.len();
            if common == usize::MAX {
                (common, first_end) = (path.end, path.end);
            } else if common > 0 {
                let (first, other) = self.written.split_at(path.start);
                common = common.min(common_prefix(&first[..first_end], other));
            }
        }
        self.budget.spend(self.written.len())?;
        Ok(common)
    }

    /// The action for `length` codes from `start`, which are the output of path `index` or a prefix of it.
    /// A character that is only copied is written as `COPY`, so that neighbours share the action.
    fn action(&mut self, start: usize, length: usize, index: usize, reads: Symbols) -> u32 {
        let path = self.paths.as_slice()[index];
        let output = &mut self.written.as_mut_slice()[start..start + length];
        match *output {
            [] => return Subsequential::DROP,
            [only] if only == Subsequential::COPY || reads.is(only) => return Subsequential::PLAIN_COPY,
            _ => {}
        }
        let copied = self.texts.get(path.carried).len();
        if path.copies && copied < length {
            output[copied] = Subsequential::COPY;
        }
        self.transducer.actions.intern(output)
    }

    /// The state whose residuals are the paths' outputs less their first `common` codes.
    /// `None` if the transducer should look ahead instead, as it must where the residuals keep growing.
    fn residual(&mut self, common: usize) -> Result<Option<u32>, Undeterminized> {
        self.list.clear();
        self.list.push(RESIDUAL);
        let mut longest = 0;
        for path in self.paths.as_slice() {
            let rest = &self.written.as_slice()[path.start + common..path.end];
            if rest.len() > longest {
                longest = rest.len();
            }
            self.list.push(path.target.0);
            self.list.push(if rest.is_empty() { Interner::EMPTY } else { self.texts.intern(rest) });
        }
        if longest == 0 {
            return Ok(Some(self.states.intern(&self.list)));
        }
        if self.allowance == 0 {
            return Ok(None);
        }
        if let Some(known) = self.states.find(&self.list) {
            return Ok(Some(known));
        }
        let known_subsets = self.subsets.len();
        let subset = self.subsets.intern(&self.paths.iter().map(|path| path.target).collect::<Vec<_>>());
        let lineage = |state: u32| self.lineages.get(state as usize).copied().flatten();
        let parent = self.transducer.states();
        // The same subset as before, with a longer residual, shows a cycle on which residuals grow.
        let mut ancestors =
            std::iter::successors(lineage(parent), |ancestor| lineage(ancestor.parent)).take(MAX_ANCESTORS);
        if subset < known_subsets && ancestors.any(|ancestor| ancestor.subset == subset && ancestor.longest < longest) {
            return Ok(None);
        }
        if self.allowance == 1 {
            return Err(Undeterminized::Overgrown);
        }
        self.allowance -= 1;
        self.budget.spend(16 + self.list.len())?;
        self.lineages.resize(self.states.len() as usize, None);
        self.lineages.push(Some(Lineage { parent, subset, longest }));
        Ok(Some(self.states.intern(&self.list)))
    }

    /// Looks ahead to choose between the paths. Those with the same output need no choice between them.
    fn choose(&mut self, reads: Symbols) {
        let mut outputs = Interner::new();
        let mut groups = Vec::new();
        for path in &self.paths {
            groups.push((outputs.intern(&self.written[path.start..path.end]), groups.len() as u32));
        }
        let members = Adjacency::from_pairs(outputs.len(), &groups);
        for group in 0..outputs.len() {
            let members = members.row(group);
            self.list.clear();
            self.list.push(RESIDUAL);
            for &index in members {
                self.list.extend_from_slice(&[self.paths[index as usize].target.0, Interner::EMPTY]);
            }
            let NetPath { start, end, .. } = self.paths[members[0] as usize];
            let answer = [self.action(start, end - start, members[0] as usize, reads), self.states.intern(&self.list)];
            let answer = self.answers.intern(&answer);
            for &index in members {
                self.paths[index as usize].answer = answer;
            }
        }
        self.look_ahead(reads);
    }
}
