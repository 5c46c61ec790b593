//! Thompson's construction (1968), with an order among the choices, as in Pike's matcher (Cox, 2009).
//!
//! `a*b` is a split that prefers to read an `a` and come back, and else goes on to the `b`. The lazy `a*?b` is the same
//! split with its two ways swapped. Following the splits depth first lists the threads from the best to the worst.

use std::collections::BTreeSet;

use super::tree::{PatternId, PatternNode, Patterns};
use crate::net::{Alphabet, Arc, Net, StateId, Symbol};
use crate::support::{Budget, Interner, Within};
use crate::syntax::Anchors;

#[derive(Clone)]
pub(super) enum NfaState {
    /// Its arcs ascend, and do not overlap.
    Read(Vec<Arc>),
    /// The earlier ways first.
    Split(Vec<StateId>),
    Anchor(Anchors, StateId),
    /// Notes the position in this tag.
    Tag(u32, StateId),
    Match,
}

#[derive(Clone)]
pub(super) struct Nfa {
    pub(super) states: Vec<NfaState>,
    pub(super) start: StateId,
}

/// For each group of a pattern, the *slots* that want its text. Slot `n` has the tags `2n` and `2n + 1` at its ends.
pub(super) type Slots = [Vec<u32>];

/// What a part of a pattern is built with.
#[derive(Clone, Copy)]
struct Site<'a> {
    patterns: &'a Patterns,
    /// `None` if only the strings count, and not the order.
    slots: Option<&'a Slots>,
    /// The number of the first group of the nearest scope, and of the first that the part itself declares.
    scope: usize,
    first_group: usize,
    budget: &'a Budget<'a>,
}

impl Nfa {
    pub(super) fn new(patterns: &Patterns, id: PatternId, slots: Option<&Slots>, budget: &Budget) -> Within<Self> {
        Self::at(Site { patterns, slots, scope: 0, first_group: 0, budget }, id)
    }

    fn at(site: Site<'_>, id: PatternId) -> Within<Self> {
        let mut nfa = Self { states: vec![NfaState::Match], start: StateId(0) };
        nfa.start = nfa.add_pattern(site, id, nfa.start)?;
        Ok(nfa)
    }

    fn add(&mut self, state: NfaState) -> StateId {
        self.states.push(state);
        StateId(self.states.len() as u32 - 1)
    }

    /// The state that matches the pattern and goes on at `next`.
    fn add_pattern(&mut self, site: Site<'_>, id: PatternId, next: StateId) -> Within<StateId> {
        let Site { patterns, budget, .. } = site;
        budget.spend(4 * Arc::COST)?;
        Ok(match *patterns.get(id) {
            PatternNode::Strings(ref net) if net.is_minimal() && net.is_language() => {
                self.add_language(net, next, budget)?
            }
            PatternNode::Strings(ref net) => {
                self.add_language(&net.upper_side(budget)?.minimize(budget)?, next, budget)?
            }
            PatternNode::Anchor(anchors) => self.add(NfaState::Anchor(anchors, next)),
            PatternNode::Concatenation(ref parts) => site
                .of_each(parts)
                .into_iter()
                .try_rfold(next, |next, (site, part)| self.add_pattern(site, part, next))?,
            PatternNode::Union(ref parts) => {
                let ways = site.of_each(parts).into_iter().map(|(site, part)| self.add_pattern(site, part, next));
                let ways = ways.collect::<Within<_>>()?;
                self.add(NfaState::Split(ways))
            }
            PatternNode::Scope { ref names, inner } => {
                let first_group = site.first_group.saturating_add(names.len());
                self.add_pattern(Site { scope: site.first_group, first_group, ..site }, inner, next)?
            }
            PatternNode::Group { index, inner } => {
                let slots = site.slots.map_or(&[][..], |slots| &slots[site.scope + index]);
                let end = slots.iter().fold(next, |next, slot| self.add(NfaState::Tag(2 * slot + 1, next)));
                let start = self.add_pattern(site, inner, end)?;
                slots.iter().fold(start, |next, slot| self.add(NfaState::Tag(2 * slot, next)))
            }
            PatternNode::Within { inner, ref language } => self.add_product(
                &Self::at(site, inner)?,
                &language.upper_side(budget)?.minimize(budget)?,
                next,
                budget,
            )?,
            PatternNode::Written { written, strings } => {
                self.add_pattern(site, if site.slots.is_some() { written } else { strings }, next)?
            }
            PatternNode::Repeat { inner, least, most, is_greedy } => {
                let or_stop = |again| NfaState::Split(if is_greedy { vec![again, next] } else { vec![next, again] });
                let (mut start, mut copies) = (next, least);
                match most {
                    // `A{1,3}` is `A (A (A))`.
                    Some(most) => {
                        for _ in least..most {
                            let again = self.add_pattern(site, inner, start)?;
                            start = self.add(or_stop(again));
                        }
                    }
                    // `A*` starts at its loop's split, but is `(A+)` where `A` matches the empty string. The order of the
                    // threads depends on that, and so is that of the `regex` crate.
                    None => {
                        let end = self.add(NfaState::Match);
                        start = self.add_pattern(site, inner, end)?;
                        self.states[end] = or_stop(start);
                        if least > 0 {
                            copies -= 1;
                        } else if self.reaches_without_reading(start, end, budget)? {
                            start = self.add(or_stop(start));
                        } else {
                            start = end;
                        }
                    }
                }
                (0..copies).try_fold(start, |next, _| self.add_pattern(site, inner, next))?
            }
        })
    }

    fn reaches_without_reading(&self, start: StateId, end: StateId, budget: &Budget) -> Within<bool> {
        let (mut seen, mut stack) = (BTreeSet::new(), vec![start]);
        while let Some(state) = stack.pop() {
            budget.spend(Arc::COST)?;
            match self.states[state] {
                _ if state == end => return Ok(true),
                _ if !seen.insert(state) => {}
                NfaState::Split(ref ways) => stack.extend(ways),
                NfaState::Anchor(_, next) | NfaState::Tag(_, next) => stack.push(next),
                NfaState::Read(_) | NfaState::Match => {}
            }
        }
        Ok(false)
    }

    /// Each state of a minimal language becomes a split between reading on and, if it is final, going to `next`.
    fn add_language(&mut self, net: &Net, next: StateId, budget: &Budget) -> Within<StateId> {
        budget.spend(4 * net.size())?;
        let first = self.states.len() as u32;
        let split_of = |state: StateId| StateId(first + 2 * state.0);
        for state in net.states() {
            let ways =
                [(!net.row(state).is_empty()).then_some(split_of(state) + 1), net.is_final(state).then_some(next)];
            self.add(NfaState::Split(ways.into_iter().flatten().collect()));
            self.add(NfaState::Read(net.row(state).iter().map(|arc| arc.to(split_of(arc.target))).collect()));
        }
        Ok(split_of(StateId::START))
    }

    /// The paths of `inner`, in their order, that a minimal language accepts. A state is one of each.
    fn add_product(&mut self, inner: &Self, language: &Net, next: StateId, budget: &Budget) -> Within<StateId> {
        let (first, mut pairs) = (self.states.len() as u32, Interner::new());
        pairs.intern(&[inner.start, StateId::START]);
        while (self.states.len() as u32) < first + pairs.len() {
            let [own, other] = pairs.array(self.states.len() as u32 - first);
            let mut pair = |own, other| StateId(first + pairs.intern(&[own, other]));
            budget.spend(4 * Arc::COST)?;
            self.add(match &inner.states[own] {
                NfaState::Read(arcs) => {
                    budget.spend(2 * arcs.len() * language.row(other).len())?;
                    let both = arcs.iter().flat_map(|a| language.row(other).iter().map(move |b| (a, b)));
                    NfaState::Read(
                        both.filter_map(|(a, b)| Some(Arc::copy(a.upper.overlap(b.upper)?, pair(a.target, b.target))))
                            .collect(),
                    )
                }
                NfaState::Split(ways) => NfaState::Split(ways.iter().map(|&way| pair(way, other)).collect()),
                &NfaState::Anchor(anchors, next) => NfaState::Anchor(anchors, pair(next, other)),
                &NfaState::Tag(tag, next) => NfaState::Tag(tag, pair(next, other)),
                NfaState::Match => NfaState::Split(language.is_final(other).then_some(next).into_iter().collect()),
            });
        }
        Ok(StateId(first))
    }

    /// Where it reads one of the multi-character symbols `named`, it first tries the characters of that symbol.
    pub(super) fn spelled(&self, named: &[Symbol], alphabet: &Alphabet, budget: &Budget) -> Within<Self> {
        let mut nfa = self.clone();
        for (index, state) in self.states.iter().enumerate() {
            let NfaState::Read(arcs) = state else { continue };
            budget.spend(arcs.len() * named.len())?;
            let mut ways = Vec::new();
            for &code in named {
                let Some(arc) = arcs.iter().find(|arc| arc.upper.contains(code)) else { continue };
                let spelling: Vec<_> = alphabet.spelled([code]).chars().map(|letter| alphabet.code(letter)).collect();
                ways.push(nfa.add_language(&Net::string(&spelling), arc.target, budget)?);
            }
            if !ways.is_empty() {
                ways.push(nfa.add(state.clone()));
                nfa.states[index] = NfaState::Split(ways);
            }
        }
        Ok(nfa)
    }

    pub(super) fn anchors(&self) -> impl Iterator<Item = Anchors> {
        self.states
            .iter()
            .filter_map(|state| if let NfaState::Anchor(anchors, _) = state { Some(*anchors) } else { None })
    }
}

impl Site<'_> {
    /// Each part's groups are numbered after those of the parts before it.
    fn of_each(self, parts: &[PatternId]) -> Vec<(Self, PatternId)> {
        let mut next = self.first_group;
        let site = |&part| {
            let first_group = next;
            next = next.saturating_add(self.patterns.group_count(part));
            (Self { first_group, ..self }, part)
        };
        parts.iter().map(site).collect()
    }
}
