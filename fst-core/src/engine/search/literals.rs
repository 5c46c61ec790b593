//! What a DFA search searches for: byte patterns, of which every match holds one.
//!
//! Mostly that is how a match starts. Where it starts with something common and must go on with something rare,
//! as `[a..z]+ {ing}` does, the search is for the rare part, and the run goes back over what may come before it.

use fst_runtime::__private::Teddy;

use super::paths::{depths, longest};
use crate::engine::bytes::{ByteSet, Pattern, Spellings, add_spellings, rate};
use crate::net::{Alphabet, Arc, Net, StateId, Symbol, Symbols};
use crate::rules::{Context, Parallel, RuleGroup};
use crate::support::{Budget, Interner, Within, sort_distinct};
use crate::syntax::Tape;
use crate::tuning::{
    COST_OF_BACKING_UP, MAX_ARCS_IN_LITERAL, MAX_LITERAL_BRANCHES, MAX_RATE_TO_KEEP_START, MAX_RULES_WITH_OWN_LITERALS,
};

#[derive(Default)]
pub(crate) struct RequiredLiterals {
    /// For each rule, its patterns, and the ASCII characters after which the left contexts rule them out.
    pub(crate) rules: Vec<(Vec<Pattern>, ByteSet)>,
    /// The bytes that may stand in a match before a pattern that is not at its start.
    pub(crate) before: ByteSet,
    /// How many of them there can be.
    pub(crate) max_before: u32,
    /// The ASCII characters that can be put before each match that has such a pattern, to give another.
    pub(crate) leading: ByteSet,
    /// The first bytes of the other patterns.
    pub(crate) starting: ByteSet,
    /// The first bytes of all matches.
    pub(crate) first: ByteSet,
}

struct LiteralFinder<'a> {
    net: &'a Net,
    alphabet: &'a Alphabet,
    budget: &'a Budget<'a>,
    /// A class has hundreds of runs, and stands on many arcs.
    classes: Interner<Symbol>,
    spellings: Vec<Spellings>,
}

impl RequiredLiterals {
    /// The empty pattern, which every place passes.
    pub(super) fn none() -> Self {
        Self { rules: vec![(vec![Pattern::new()], ByteSet::default())], ..Self::default() }
    }

    pub(crate) fn of(rules: &Parallel, alphabet: &Alphabet, budget: &Budget) -> Within<Self> {
        // Each language, what bars it, and whether it has no left context.
        let mut languages: Vec<(&Net, ByteSet, bool)> = Vec::new();
        for group in &rules.groups {
            let (barring, is_free) =
                (barring(group, alphabet), group.contexts.iter().all(|it| it.left.accepts_empty()));
            languages.extend(group.rewrites.iter().map(|rewrite| (&rewrite.matches, barring, is_free)));
        }
        let union;
        if languages.len() > MAX_RULES_WITH_OWN_LITERALS {
            let nets: Vec<&Net> = languages.iter().map(|language| language.0).collect();
            union = Net::union(&nets, budget)?.minimize(budget)?;
            languages = vec![(&union, languages.iter().fold(ByteSet::ALL, |all, it| all.intersection(it.1)), false)];
        }
        let (mut by_start, mut by_best) = (Self::default(), Self { leading: ByteSet::ALL, ..Self::default() });
        for (net, barring, is_free) in languages {
            let mut finder = LiteralFinder { net, alphabet, budget, classes: Interner::new(), spellings: Vec::new() };
            let start = Self {
                rules: vec![(finder.starts(StateId::START, 0, &mut (MAX_LITERAL_BRANCHES - 1))?, barring)],
                ..Self::default()
            };
            by_start.rules.extend_from_slice(&start.rules);
            let first = start.rules[0].0.iter().map(|pattern| pattern.first().copied().unwrap_or(ByteSet::ALL));
            let (first, start_rate) = (first.fold(ByteSet::default(), ByteSet::union), start.rate_after_leads());
            by_best.first = by_best.first.union(first);
            let inner = if start_rate < MAX_RATE_TO_KEEP_START { None } else { finder.inner()? };
            let Some(inner) = inner.filter(|inner| inner.rate() < start_rate) else {
                by_best.starting = by_best.starting.union(first);
                by_best.rules.extend(start.rules);
                continue;
            };
            by_best.rules.extend(inner.rules);
            by_best.before = by_best.before.union(inner.before);
            by_best.max_before = by_best.max_before.max(inner.max_before);
            by_best.leading =
                by_best.leading.intersection(if is_free { finder.leading()? } else { ByteSet::default() });
        }
        // Where hits are frequent anyway, the runs from all starts at once are quicker.
        Ok(if by_best.rate() < (by_start.rate() / 2.0).min(0.04) { by_best } else { by_start })
    }

    /// Whether the left contexts rule out a match after any ASCII character, as `.#. _` does.
    pub(crate) fn match_only_at_start(&self) -> bool {
        self.rules.iter().all(|(_, barring)| barring.ascii_bits() == u128::MAX)
    }

    /// The share of places that are expected to stop a search, weighed by what each stop costs.
    pub(crate) fn rate(&self) -> f64 {
        self.weighed_rate(|_| 1.0)
    }

    /// The same in an ASCII text, where the prefilter also tests the byte before a match for the left contexts.
    pub(crate) fn rate_after_leads(&self) -> f64 {
        self.weighed_rate(|barring| ByteSet::ascii(|byte| !barring.contains(byte)).rate())
    }

    /// `share` tells how much of a rule's rate counts, given what bars the rule.
    fn weighed_rate(&self, share: impl Fn(ByteSet) -> f64) -> f64 {
        let least = |pattern: &Pattern| {
            // A prefilter mostly probes three bytes.
            let mut rates: Vec<f64> = pattern.iter().take(Teddy::FURTHEST + 1).map(|set| rate(&[*set])).collect();
            rates.sort_by(f64::total_cmp);
            rates.iter().take(3).product::<f64>()
        };
        let of_rule = |(patterns, barring): &(Vec<Pattern>, ByteSet)| {
            patterns.iter().map(least).sum::<f64>() * if barring.is_empty() { 1.0 } else { share(*barring) }
        };
        self.rules.iter().map(of_rule).sum::<f64>() * if self.before.is_empty() { 1.0 } else { COST_OF_BACKING_UP }
    }
}

/// The ASCII characters in which none of the left contexts of `group` can end.
fn barring(group: &RuleGroup, alphabet: &Alphabet) -> ByteSet {
    if group.left_tape == Tape::Lower || group.contexts.iter().any(|context| context.left.accepts_empty()) {
        return ByteSet::default();
    }
    let mut lasts = Vec::new();
    for Context { left, .. } in &group.contexts {
        lasts.extend(left.arcs.items.iter().filter(|arc| left.is_final(arc.target)).map(|arc| arc.upper));
    }
    let lasts = Symbols::merged(lasts);
    ByteSet::ascii(|byte| {
        let code = alphabet.code(byte.into());
        lasts.get(lasts.partition_point(|range| range.last < code)).is_none_or(|range| code < range.first)
    })
}

impl LiteralFinder<'_> {
    fn spell(&mut self, arcs: &[Arc]) -> Within<Spellings> {
        let (mut all, alphabet) = (Spellings::default(), self.alphabet);
        for range in Symbols::merged(arcs.iter().map(|arc| arc.upper).collect::<Vec<_>>()) {
            self.budget.spend(40)?;
            if range.count() <= 0x100 {
                alphabet.numbers(range, |run| add_spellings(&mut all, run.first, run.last));
                continue;
            }
            let number = self.classes.intern(&[range.first, range.last]) as usize;
            if number == self.spellings.len() {
                let mut class = Spellings::default();
                alphabet.numbers(range, |run| add_spellings(&mut class, run.first, run.last));
                self.spellings.push(class);
            }
            let class = &self.spellings[number];
            for (all, more) in all.as_flattened_mut().iter_mut().zip(class.as_flattened()) {
                *all = all.union(*more);
            }
        }
        Ok(all)
    }

    /// Appends the bytes that must follow from any of `states`, for as long as their offsets are known.
    fn extend(&mut self, mut states: Vec<StateId>, mut pattern: Pattern) -> Within<Pattern> {
        let net = self.net;
        while pattern.len() <= Teddy::FURTHEST && !states.iter().any(|&state| net.is_final(state)) {
            let arcs = states
                .iter()
                .flat_map(|&state| net.row(state))
                .take(MAX_ARCS_IN_LITERAL + 1)
                .copied()
                .collect::<Vec<_>>();
            if arcs.len() > MAX_ARCS_IN_LITERAL {
                break;
            }
            let spellings = self.spell(&arcs)?;
            let Some(bytes) = of_one_length(&spellings) else {
                pattern.push(spellings.iter().fold(ByteSet::default(), |all, sets| all.union(sets[0])));
                break;
            };
            pattern.extend_from_slice(bytes);
            states = arcs.iter().map(|arc| arc.target).collect::<Vec<_>>();
            sort_distinct(&mut states);
        }
        Ok(pattern)
    }

    /// How the paths from `state` start. They part for as long as there is `room` for more patterns.
    fn starts(&mut self, state: StateId, depth: usize, room: &mut usize) -> Within<Vec<Pattern>> {
        const DEEPEST: usize = 3;
        let (row, mut patterns) = (self.net.row(state), Vec::new());
        if self.net.is_final(state) {
            return Ok(vec![Pattern::new()]);
        }
        let parts = row.len() <= *room + 1;
        *room -= if parts { row.len().saturating_sub(1) } else { 0 };
        // Arcs that stay together still part by the length of their characters, after which other bytes are likely.
        let length =
            |arc: &Arc| if arc.upper.is_single() { self.alphabet.encoded(&[arc.upper.first]).len() } else { 0 };
        let mut row = row.to_vec();
        if !parts {
            row.sort_by_cached_key(length);
        }
        let branches: Vec<&[Arc]> = row.chunk_by(|a, b| !parts && length(a) == length(b)).collect();
        for branch in branches {
            let mut targets = branch.iter().map(|arc| arc.target).collect::<Vec<_>>();
            sort_distinct(&mut targets);
            let rests = match branch {
                [arc] if parts && depth < DEEPEST && arc.upper.is_single() => {
                    self.starts(arc.target, depth + 1, room)?
                }
                _ => vec![self.extend(targets, Pattern::new())?],
            };
            let spellings = self.spell(branch)?;
            for (sets, length) in spellings.iter().zip(1..).filter(|(sets, _)| !sets[0].is_empty()) {
                patterns.extend(rests.iter().map(|rest| [&sets[..length], rest].concat()));
            }
        }
        Ok(patterns)
    }

    /// The rarest pattern around the first arrival in a state that every match passes.
    fn inner(&mut self) -> Within<Option<RequiredLiterals>> {
        const MAX_STATES: u32 = 64;
        let (net, mut best): (_, Option<RequiredLiterals>) = (self.net, None);
        // A list has all its bytes within reach of its start, or nearly.
        let is_list = net.state_count() > MAX_STATES && net.arcs.topological_order(|arc| Some(arc.target)).is_some();
        if net.state_count() > 8 * MAX_STATES || net.arcs.items.len() > MAX_ARCS_IN_LITERAL || is_list {
            return Ok(None);
        }
        for passed in net.states().take(MAX_STATES as usize).skip(1) {
            self.budget.spend(net.size())?;
            let (mut earlier, mut done) = (vec![StateId::START], 0);
            while let Some(&state) = earlier.get(done) {
                for arc in net.row(state) {
                    earlier.extend(Some(arc.target).filter(|target| *target != passed && !earlier.contains(target)));
                }
                done += 1;
            }
            if !earlier.iter().any(|&state| net.is_final(state)) {
                let literals = self.around(passed, &earlier)?;
                best = best.filter(|best| best.rate() <= literals.rate()).or(Some(literals));
            }
        }
        Ok(best)
    }

    /// `earlier` are the states that can come before the first arrival in `passed`.
    fn around(&mut self, passed: StateId, earlier: &[StateId]) -> Within<RequiredLiterals> {
        const MAX_BEFORE: usize = 4;
        let net = self.net;
        let (mut pattern, mut states) = (Pattern::new(), vec![passed]);
        while pattern.len() < MAX_BEFORE && !states.contains(&StateId::START) {
            let (mut into, mut sources) = (Vec::new(), Vec::new());
            for &state in earlier {
                for arc in net.row(state) {
                    if states.contains(&arc.target) {
                        into.push(*arc);
                        sources.push(state);
                    }
                }
            }
            let spellings = self.spell(&into)?;
            let Some(bytes) = of_one_length(&spellings) else { break };
            (pattern, states) = ([bytes, &pattern].concat(), sources);
        }
        let before = self.spell(&earlier.iter().flat_map(|&state| net.row(state)).copied().collect::<Vec<_>>())?;
        let before = before.as_flattened().iter().fold(ByteSet::default(), |all, set| all.union(*set));
        let depths = depths(&net.arcs, |arc| earlier.contains(&arc.target).then_some((arc.target.0, 1)));
        let symbols = longest(&mut earlier.iter().map(|state| state.0), &depths);
        Ok(RequiredLiterals {
            rules: vec![(vec![self.extend(vec![passed], pattern)?], ByteSet::default())],
            before,
            max_before: symbols.map_or(u32::MAX, |symbols| symbols * if before.is_ascii() { 1 } else { 4 }),
            ..RequiredLiterals::default()
        })
    }

    /// The ASCII characters that can be put before each string of the net, to give another.
    fn leading(&mut self) -> Within<ByteSet> {
        let (mut leading, mut latest) = (ByteSet::default(), None);
        for arc in self.net.row(StateId::START) {
            let leads = match latest {
                Some((target, leads)) if target == arc.target => leads,
                _ => self.accepts_all(arc.target)?,
            };
            latest = Some((arc.target, leads));
            if leads {
                leading = leading.union(self.spell(&[*arc])?[0][0]);
            }
        }
        Ok(leading)
    }

    /// Whether each string of the net is accepted from `state` too. It says no where that takes long to show.
    fn accepts_all(&self, state: StateId) -> Within<bool> {
        const MAX_PAIRS: usize = 200;
        let (net, mut pairs, mut done) = (self.net, vec![(StateId::START, state)], 0);
        while let Some(&(own, other)) = pairs.get(done) {
            if pairs.len() > MAX_PAIRS || (net.is_final(own) && !net.is_final(other)) {
                return Ok(false);
            }
            self.budget.spend(net.row(own).len() * (net.row(other).len() + pairs.len()))?;
            for arc in net.row(own) {
                let mut uncovered = arc.upper.count();
                for rival in net.row(other) {
                    let Some(shared) = arc.upper.overlap(rival.upper) else { continue };
                    uncovered -= shared.count();
                    if arc.target != rival.target && !pairs.contains(&(arc.target, rival.target)) {
                        pairs.push((arc.target, rival.target));
                    }
                }
                if uncovered > 0 {
                    return Ok(false);
                }
            }
            done += 1;
        }
        Ok(true)
    }
}

/// The bytes at each offset, if all the symbols have one length.
fn of_one_length(spellings: &Spellings) -> Option<&[ByteSet]> {
    let mut lengths = spellings.iter().zip(1..).filter(|(sets, _)| !sets[0].is_empty());
    lengths.next().filter(|_| lengths.next().is_none()).map(|(sets, length)| &sets[..length])
}
