//! The matches of all rules as one DFA, by the subset construction (Rabin and Scott, 1959).
//!
//! A state is a set of *items*: a state of one rule's body, the residual of its path, and the right contexts whose left
//! sides held at the start. The outcome of a match lies on its last edge.
//!
//! For `a @-> x || _ c ,, a b @-> y`, the edge for `a` has the outcome "`x`, if `c` follows", and leads to a state with
//! just the second rule's item. From there the edge for `b` has the outcome `y`, and leads to the dead state.

use fst_runtime::__private::Transition;

use super::left_contexts::LeftContexts;
use super::paths;
use super::shape::{Outcome, Ties, Unfit};
use super::templates::{BodyNet, Residuals};
use crate::engine::subsequential::{Edge, Subsequential};
use crate::net::{Alphabet, Net, StateId, Symbol};
use crate::rules::Parallel;
use crate::support::{Adjacency, Budget, Exhausted, Interner, NONE, Sweep};

/// The rule, the state of its body, its residual, and the list of right contexts.
type RuleItem = [u32; 4];

pub(super) enum Abort {
    Exhausted,
    Unfit(Unfit),
    /// A match has two outputs if this follows it.
    Tie(Vec<Symbol>),
}

impl From<Exhausted> for Abort {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

pub(super) struct Automaton<'a> {
    budget: &'a Budget<'a>,
    alphabet: &'a Alphabet,
    ties: Ties,
    /// Nothing is read after a match that is certain.
    stops_early: bool,
    bodies: Vec<BodyNet<'a>>,
    /// The number that the user knows each rule by.
    numbers: Vec<u32>,
    pub(super) residuals: Residuals,
    pub(super) rows: Adjacency<Edge>,
    pub(super) first_match: u32,
    pub(super) outcomes: Vec<Outcome>,
    pub(super) starts: Vec<[u32; 2]>,
    /// The states of the matches, as lists of items.
    states: Interner,
    rights: Interner,
    /// Lists of outcomes, and where each starts among `outcomes`.
    lists: Interner,
    list_starts: Vec<u32>,
    /// Pairs of right contexts that never hold together.
    apart: Interner,
    /// The outcomes of the matches that end with the edge being made.
    completed: Vec<Outcome>,
    words: Vec<u32>,
}

impl<'a> Automaton<'a> {
    pub(super) fn new(
        rules: &'a Parallel,
        lefts: &LeftContexts,
        (ties, stops_early): (Ties, bool),
        alphabet: &'a Alphabet,
        budget: &'a Budget<'a>,
    ) -> Result<Self, Abort> {
        let mut residuals = Residuals::new();
        let bodies = rules
            .rewrites()
            .map(|rewrite| residuals.body(rewrite, budget)?.ok_or(Abort::Unfit(Unfit::ReplacementDependsOnPath)));
        let bodies: Vec<BodyNet<'_>> = bodies.collect::<Result<Vec<_>, _>>()?;
        let number = |index: usize| if ties == Ties::Refuse { 0 } else { rules.number(index) };
        let mut rows = Adjacency::new();
        rows.end_row();
        let rights: Vec<Option<u32>> = rules.contexts().map(|context| add_context(&mut rows, &context.right)).collect();
        budget.spend(4 * rows.items.len())?;
        let mut this = Self {
            budget,
            alphabet,
            ties,
            stops_early,
            numbers: (0..bodies.len()).map(number).collect::<Vec<_>>(),
            bodies,
            residuals,
            first_match: rows.rows(),
            rows,
            outcomes: vec![Outcome::default(); 2],
            starts: Vec::new(),
            states: Interner::new(),
            rights: Interner::new(),
            lists: Interner::new(),
            list_starts: Vec::new(),
            apart: Interner::new(),
            completed: Vec::new(),
            words: Vec::new(),
        };
        this.add_starts(rules, lefts, &rights)?;
        this.explore(rules, lefts)?;
        Ok(this)
    }

    fn add_starts(&mut self, rules: &Parallel, lefts: &LeftContexts, rights: &[Option<u32>]) -> Result<(), Abort> {
        let (mut known, mut found) = (Interner::new(), Vec::new());
        for left in 0..lefts.rows.rows() {
            let holding = lefts.holding.row(left);
            self.budget.spend(4 + holding.len())?;
            let set = known.intern(holding) as usize;
            if set == found.len() {
                let (mut items, mut contexts, mut rule) = (Vec::new(), 0..0, 0);
                for group in &rules.groups {
                    contexts = contexts.end..contexts.end + group.contexts.len() as u32;
                    let own = holding.iter().filter(|context| contexts.contains(context));
                    let mut own = own.filter_map(|&context| rights[context as usize]).collect::<Vec<_>>();
                    crate::support::sort_distinct(&mut own);
                    let (list, first) = (self.rights.intern(&own), rule);
                    rule += group.rewrites.len() as u32;
                    items.extend(
                        (first..rule).filter(|_| !own.is_empty()).map(|rule| [rule, 0, Residuals::START, list]),
                    );
                }
                let start = self.target(&mut items);
                found.push(start.map_err(|failure| failure.after(paths::to_state(&lefts.rows, left, self.alphabet)))?);
            }
            self.starts.push(found[set]);
        }
        Ok(())
    }

    fn explore(&mut self, rules: &Parallel, lefts: &LeftContexts) -> Result<(), Abort> {
        let (mut sweep, mut offered, mut items) = (Sweep::default(), Vec::new(), Vec::new());
        let mut construction = self.budget.construction(rules.arcs());
        while self.rows.rows() - self.first_match < self.states.len() {
            let done = self.rows.rows() - self.first_match;
            construction
                .advance(done, self.states.len(), || size_of_val(&self.rows.items[..]) + 2 * self.states.bytes())?;
            offered.clear();
            for &[rule, state, residual, rights] in self.states.get(done).as_chunks().0 {
                let state = StateId(state);
                let body = &self.bodies.as_slice()[rule as usize];
                self.budget.spend(4 + 12 * body.net.row(state).len())?;
                for arc in body.net.row(state) {
                    if !arc.reads_nothing() {
                        let residual = self
                            .residuals
                            .after(body, residual, state, arc)
                            .ok_or(Abort::Unfit(Unfit::ReplacementDependsOnPath))?;
                        sweep.add(arc.upper.first.into(), arc.upper.last.into(), offered.len() as u32);
                        offered.push([rule, arc.target.0, residual, rights]);
                    }
                }
            }
            while let Some((first, last)) = sweep.next() {
                items.clear();
                for &index in &sweep.values {
                    items.push(offered.as_slice()[index as usize]);
                }
                let edge = Edge { first: first as u32, last: last as u32, action: 0, next: 0 };
                match self.target(&mut items) {
                    Ok([0, 0]) => {}
                    Ok([action, next]) => Subsequential::push(&mut self.rows, Edge { action, next, ..edge }),
                    Err(failure) => return Err(failure.after(self.path_through(edge, lefts))),
                }
            }
            self.rows.end_row();
        }
        Ok(())
    }

    /// An input that leads to the state in progress, and through `edge`.
    fn path_through(&self, edge: Edge, lefts: &LeftContexts) -> Vec<Symbol> {
        let state = self.rows.rows();
        let from = |(left, &[_, start]): (u32, &[u32; 2])| {
            let path = match start {
                _ if start == state => Vec::new(),
                _ if start > state => return None,
                _ => paths::shortest(&self.rows, start, self.alphabet, |edge| edge.next == state)?.0,
            };
            Some(
                [paths::to_state(&lefts.rows, left, self.alphabet), path, vec![paths::example(&edge, self.alphabet)]]
                    .concat(),
            )
        };
        (0..).zip(&self.starts).take(16).find_map(from).unwrap_or_default()
    }

    /// The first outcome and the state that `items` come to, after the arcs that read nothing.
    fn target(&mut self, items: &mut Vec<RuleItem>) -> Result<[u32; 2], Abort> {
        let (mut index, mut reading) = (0, 0);
        self.completed.clear();
        while index < items.len() {
            let item @ [rule, state, residual, rights] = items.as_slice()[index];
            let state = StateId(state);
            let (body, mut reads) = (&self.bodies.as_slice()[rule as usize], false);
            self.budget.spend(16 + body.net.row(state).len())?;
            for arc in body.net.row(state) {
                reads |= !arc.reads_nothing();
                if arc.reads_nothing() {
                    items.push([
                        rule,
                        arc.target.0,
                        self.residuals
                            .after(body, residual, state, arc)
                            .ok_or(Abort::Unfit(Unfit::ReplacementDependsOnPath))?,
                        rights,
                    ]);
                }
            }
            if body.net.is_final(state) {
                let outcome = self.residuals.outcome(body, residual);
                for &context in self.rights.get(rights) {
                    if body.has_choices {
                        return Err(Abort::Tie(paths::meeting(&self.rows, context, self.alphabet)));
                    }
                    self.completed.push(Outcome { context, rule: self.numbers[rule as usize], ..outcome });
                }
            }
            if reads {
                items[reading] = item;
                reading += 1;
            }
            index += 1;
        }
        items.truncate(reading);
        if reading > 1 {
            items.sort_unstable();
            items.dedup();
        }
        let outcome = if self.completed.is_empty() { 0 } else { self.first_outcome()? };
        let is_over =
            items.is_empty() || (self.stops_early && self.completed.iter().any(|outcome| outcome.context == 0));
        Ok([outcome, if is_over { 0 } else { self.first_match + self.states.intern(items.as_flattened()) }])
    }

    /// Makes a list of `completed`, best first, that ends with the first outcome that needs no context.
    fn first_outcome(&mut self) -> Result<u32, Abort> {
        if self.completed.len() > 1 {
            self.budget.spend(self.completed.len() * self.completed.len())?;
            self.completed.sort_by_key(|a| (a.rule, a.context));
            self.completed.dedup();
            for later in 1..self.completed.len() {
                for earlier in 0..later {
                    self.check_tie(self.completed[earlier], self.completed[later])?;
                }
            }
            self.completed.truncate(
                1 + self.completed.iter().position(|outcome| outcome.context == 0).unwrap_or(NONE as usize - 1),
            );
        }
        self.words.clear();
        for &Outcome { before, after, kept, context, rule, .. } in &self.completed {
            let [front, back] = kept.unwrap_or([NONE; 2]);
            self.words.extend_from_slice(&[before, after, front, back, context, rule]);
        }
        self.budget.spend(20 + self.residuals.texts.get(self.completed[0].after).len())?;
        let list = self.lists.intern(&self.words) as usize;
        if list == self.list_starts.len() {
            self.list_starts.push(self.outcomes.len() as u32);
            self.outcomes.extend(self.completed.iter().map(|&outcome| Outcome { has_next: true, ..outcome }));
            if let Some(last) = self.outcomes.last_mut() {
                last.has_next = false;
            }
        }
        Ok(self.list_starts[list])
    }

    /// Two outcomes of one match must write the same, or have contexts that exclude each other.
    fn check_tie(&mut self, a: Outcome, b: Outcome) -> Result<(), Abort> {
        let is_settled = self.ties == Ties::FirstWins && a.rule != b.rule;
        if is_settled
            || (a.before, a.after, a.kept) == (b.before, b.after, b.kept)
            || self.apart.find(&[a.context, b.context]).is_some()
        {
            return Ok(());
        }
        // A context that has held is in state 0.
        let (mut pairs, mut texts) = (Interner::new(), vec![Vec::new()]);
        pairs.intern(&[a.context, b.context]);
        let mut done = 0;
        while done < pairs.len() {
            let ([a, b], text) = (pairs.array(done), std::mem::take(&mut texts[done as usize]));
            if a == 0 || b == 0 {
                return Err(Abort::Tie([text, paths::meeting(&self.rows, a.max(b), self.alphabet)].concat()));
            }
            self.budget.spend((8 + text.len()) * (self.rows.row(a).len() + self.rows.row(b).len()))?;
            paths::for_overlaps(self.rows.row(a), self.rows.row(b), |edge, other| {
                if pairs.intern(&[edge.next, other.next]) as usize == texts.len() {
                    texts.push([&text[..], &[paths::example(&edge, self.alphabet)]].concat());
                }
            });
            done += 1;
        }
        self.apart.intern(&[a.context, b.context]);
        Ok(())
    }
}

impl Abort {
    /// The match of a tie is `path`.
    fn after(self, path: Vec<Symbol>) -> Self {
        if let Self::Tie(following) = self { Self::Unfit(Unfit::Ambiguous([path, following].concat())) } else { self }
    }
}

/// Adds the states of a right context up to where it holds. Returns its first, which is 0 if it always does.
/// `None` if it never does.
fn add_context(rows: &mut Adjacency<Edge>, context: &Net) -> Option<u32> {
    if context.accepts_empty() || context.row(StateId::START).is_empty() {
        return context.accepts_empty().then_some(0);
    }
    let (offset, mut states) = (rows.rows(), Interner::new());
    states.intern(&[StateId::START]);
    while rows.rows() - offset < states.len() {
        for arc in context.row(states.get(rows.rows() - offset)[0]) {
            let holds = context.is_final(arc.target);
            let (action, next) =
                if holds { (Transition::HOLDS, 0) } else { (0, offset + states.intern(&[arc.target])) };
            Subsequential::push(rows, Edge::on(arc.upper, action, next));
        }
        rows.end_row();
    }
    Some(offset)
}
