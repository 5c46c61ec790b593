//! What a path through a rule's body writes, as a *template*: a text, a middle of the match that is kept, and a text.
//!
//! A search writes nothing until a match has ended, so each path carries its output as a *residual*. For a table that
//! makes the net a trie. An arc that copies a class, or lies on a cycle, would need endless residuals. So all from the
//! first such arc to the last must copy, and is the middle.
//!
//! In `"<":"[" [a..z]+ ">":"]"` the template is `[`, the match less one symbol at each end, and `]`.

use super::paths::depths;
use super::shape::Outcome;
use crate::net::{Alphabet, Arc, Net, StateId, Symbol};
use crate::rules::{Around, Rewrite};
use crate::support::{Budget, Interner, NONE, Within};

/// A rule's body, ready to be walked.
pub(super) struct BodyNet<'a> {
    pub(super) net: &'a Net,
    /// What every match becomes. The net is then the language of the matches.
    pub(super) fixed: Option<Outcome>,
    /// A match has several outputs.
    pub(super) has_choices: bool,
    /// For each state: whether a cycle leads to it and from it, and whether a middle can still come.
    /// Empty where no middle can at all.
    marks: Vec<(bool, bool)>,
}

/// A path's residual: what it will write once its match has ended.
#[derive(Clone, Copy)]
struct Residual {
    /// The text before the middle, or `NONE` if that has not begun; and the symbols read before it.
    before: u32,
    front: u32,
    /// The text since the start or the middle; the symbols read since; and whether these are the same.
    text: u32,
    read: u32,
    is_copy: bool,
}

/// Numbers for the residuals of all paths, and for their texts.
pub(super) struct Residuals {
    pub(super) texts: Interner<Symbol>,
    /// A trie of texts: each is a shorter one and a symbol.
    prefixes: Interner,
    residuals: Interner,
}

/// The one string of a minimal language. `Err(true)` if it has more.
pub(crate) fn only_string(net: &Net) -> Result<Vec<Symbol>, bool> {
    let (mut state, mut string) = (StateId::START, Vec::new());
    loop {
        match (net.row(state), net.is_final(state)) {
            ([], is_final) => return if is_final { Ok(string) } else { Err(false) },
            ([arc], false) if arc.upper.is_single() => {
                string.push(arc.upper.first);
                state = arc.target;
            }
            _ => return Err(true),
        }
    }
}

/// Whether each match of `rewrite` may have one template. Only a walk of all its paths can tell for certain.
pub(crate) fn is_template(rewrite: &Rewrite, budget: &Budget) -> Within<bool> {
    Ok(Residuals::new().body(rewrite, budget)?.is_some_and(|body| !body.has_choices))
}

impl Residuals {
    /// A path that has not started.
    pub(super) const START: u32 = 0;
    /// More symbols were read than a template can count.
    const MANY: u32 = NONE;

    pub(super) fn new() -> Self {
        let mut residuals =
            Self { texts: Interner::with_empty(), prefixes: Interner::with_empty(), residuals: Interner::new() };
        residuals.number(Residual { before: NONE, front: 0, text: Interner::EMPTY, read: 0, is_copy: true });
        residuals
    }

    /// `None` if some match has no output, or the body can write without end.
    pub(super) fn body<'a>(&mut self, rewrite: &'a Rewrite, budget: &Budget) -> Within<Option<BodyNet<'a>>> {
        let fixed =
            |fixed, has_choices| BodyNet { net: &rewrite.matches, fixed: Some(fixed), has_choices, marks: Vec::new() };
        if let Some(Around { before, keeps, after }) = &rewrite.around {
            return Ok(match [before, after].map(|net| only_string(net).map(|string| self.texts.intern(&string))) {
                [Err(false), _] | [_, Err(false)] => None,
                [Ok(before), Ok(after)] if *keeps => {
                    Some(fixed(Outcome { before, after, kept: Some([0; 2]), ..Outcome::default() }, rewrite.optional))
                }
                [Ok(after), Ok(_)] => Some(fixed(Outcome { after, ..Outcome::default() }, rewrite.optional)),
                _ => Some(fixed(Outcome::default(), true)),
            });
        }
        let net = &rewrite.body;
        budget.spend(net.size())?;
        if rewrite.optional || net.arcs.items.iter().any(|arc| !arc.lower.is_single()) {
            return Ok(Some(fixed(Outcome::default(), true)));
        }
        let is_empty = |net: &Net| net.row(StateId::START).is_empty() && !net.accepts_empty();
        if is_empty(net) != is_empty(&rewrite.matches) {
            return Ok(None);
        }
        let is_wide_copy = |arc: &Arc| arc.is_copy() && !arc.upper.is_single();
        if net.arcs.topological_order(|arc| Some(arc.target)).is_some() && !net.arcs.items.iter().any(is_wide_copy) {
            return Ok(Some(BodyNet { net, fixed: None, has_choices: false, marks: Vec::new() }));
        }
        if net.arcs.topological_order(|arc| arc.reads_nothing().then_some(arc.target)).is_none() {
            return Ok(None);
        }
        let predecessors = net.arcs.predecessors(|arc| arc.target);
        let after_cycle = depths(&net.arcs, |arc| Some((arc.target.0, 1)));
        let before_cycle = depths(&predecessors, |&state| Some((state, 1)));
        let is_between = |state: StateId| after_cycle[state].is_none() && before_cycle[state].is_none();
        let has_middle = |state: StateId| {
            net.row(state)
                .iter()
                .any(|arc| is_wide_copy(arc) || (arc.is_copy() && is_between(state) && is_between(arc.target)))
        };
        let mut may_keep = net.states().map(has_middle).collect::<Vec<_>>();
        predecessors.spread(&mut may_keep);
        let marks = net.states().map(is_between).zip(may_keep).collect::<Vec<_>>();
        Ok(Some(BodyNet { net, fixed: None, has_choices: false, marks }))
    }

    fn number(&mut self, Residual { before, front, text, read, is_copy }: Residual) -> u32 {
        self.residuals.intern(&[before, front, text, read, is_copy.into()])
    }

    fn residual(&self, number: u32) -> Residual {
        let [before, front, text, read, is_copy] = self.residuals.array(number);
        Residual { before, front, text, read, is_copy: is_copy == 1 }
    }

    /// The residual after `arc`, which leaves `state`. `None` if no template can say it.
    pub(super) fn after(&mut self, body: &BodyNet<'_>, number: u32, state: StateId, arc: &Arc) -> Option<u32> {
        if body.fixed.is_some() || arc.is_epsilon() {
            return Some(number);
        }
        let written = arc.written().first;
        // With no middle, the number is that of the text alone.
        if body.marks.is_empty() {
            return Some(if written == Alphabet::EPSILON {
                number
            } else {
                self.prefixes.intern(&[number, written.0])
            });
        }
        let mut residual = self.residual(number);
        let (is_between, may_keep) = body.marks[arc.target];
        let is_on_cycle = is_between && body.marks[state].0;
        if arc.is_copy() && (is_on_cycle || !arc.upper.is_single()) {
            match (residual.before, residual.is_copy) {
                (NONE, true) => residual.before = Interner::EMPTY,
                (NONE, false) if residual.read != Self::MANY => {
                    (residual.before, residual.front) = (residual.text, residual.read)
                }
                (_, true) => {}
                _ => return None,
            }
            return Some(self.number(Residual { text: Interner::EMPTY, read: 0, is_copy: true, ..residual }));
        }
        if written != Alphabet::EPSILON {
            residual.text = self.prefixes.intern(&[residual.text, written.0]);
        }
        residual.read = residual.read.saturating_add(u32::from(!arc.reads_nothing()));
        residual.is_copy &= arc.is_copy();
        // What is read on a cycle cannot be counted, and need not be where no middle can come.
        if is_on_cycle || (!may_keep && residual.before == NONE) {
            (residual.read, residual.is_copy) = (Self::MANY, false);
        }
        let is_endless = is_on_cycle && written != Alphabet::EPSILON && self.text(residual.text).len() > 256;
        (!is_endless && (residual.before == NONE || residual.read != Self::MANY)).then(|| self.number(residual))
    }

    fn text(&self, mut prefix: u32) -> Vec<Symbol> {
        let mut codes = Vec::new();
        while let [shorter, code] = *self.prefixes.get(prefix) {
            codes.push(Symbol(code));
            prefix = shorter;
        }
        codes.reverse();
        codes
    }

    fn spelled(&mut self, prefix: u32) -> u32 {
        let text = self.text(prefix);
        self.texts.intern(&text)
    }

    /// The template of a path that ends here.
    pub(super) fn outcome(&mut self, body: &BodyNet<'_>, number: u32) -> Outcome {
        if let Some(fixed) = body.fixed {
            return fixed;
        }
        if body.marks.is_empty() {
            return Outcome { after: self.spelled(number), ..Outcome::default() };
        }
        let Residual { before, front, text, read, is_copy } = self.residual(number);
        match (before, is_copy) {
            (NONE, _) => Outcome { after: self.spelled(text), ..Outcome::default() },
            (_, true) => Outcome { before: self.spelled(before), kept: Some([front, 0]), ..Outcome::default() },
            (_, false) => Outcome {
                before: self.spelled(before),
                after: self.spelled(text),
                kept: Some([front, read]),
                ..Outcome::default()
            },
        }
    }
}
