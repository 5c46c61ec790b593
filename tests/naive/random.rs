//! Rules and inputs from arbitrary bytes, so that `proptest` and the fuzzer share one generator.
//! Smaller bytes give simpler choices.

use super::language::Language;
use super::rule::{Arrow, Lower, Rule, RuleSet};

/// Characters of every UTF-8 length, some of which no rule names.
const INPUT: [char; 16] = ['a', 'b', 'c', 'a', 'b', 'c', 'a', 'b', 'é', 'x', 'Ж', 'B', '東', '😀', ' ', 'k'];
const NAMED: [char; 8] = ['a', 'b', 'c', 'a', 'b', 'c', 'é', '東'];
const WRITTEN: [&str; 8] = ["x", "", "a", "b", "xy", "ca", "é", "<long text>"];

pub struct Choices<'a>(pub &'a [u8]);

/// Which rules to make.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Directed, with one output.
    Function,
    Any,
}

impl Choices<'_> {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.split_off_first().map_or(0, |&byte| usize::from(byte) % bound)
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    pub fn input(&mut self, longest: usize) -> String {
        (0..self.below(longest + 1)).map(|_| self.pick(&INPUT)).collect()
    }

    /// Stretches of one character and of mixed ones, so that changes are rare in places and frequent in others.
    pub fn long_input(&mut self, stretches: usize) -> String {
        let mut text = String::new();
        for _ in 0..stretches {
            let (stretch, most) =
                if self.one_in(2) { (self.pick(&INPUT).to_string(), 250) } else { (self.input(12), 12) };
            text += &stretch.repeat(1 + self.below(most));
        }
        text
    }

    pub fn language(&mut self, depth: usize) -> Language {
        match self.below(if depth == 0 { 8 } else { 20 }) {
            0..=4 => Language::one(self.pick(&NAMED)),
            5 => Language::Any,
            6 => Language::AnyBut(self.pick(&NAMED)),
            7 => [Language::Range('a', 'c'), Language::Range('b', 'x'), Language::Capital][self.below(3)].clone(),
            8..=12 => self.language(depth - 1).then(self.language(depth - 1)),
            13..=15 => self.language(depth - 1).or(self.language(depth - 1)),
            16 | 17 => self.language(depth - 1).plus(),
            18 => self.language(depth - 1).or(Language::Empty),
            _ => Language::Minus(self.language(depth - 1).into(), self.language(depth - 1).into()),
        }
    }

    fn context_side(&mut self, is_left: bool) -> Language {
        let side = if self.one_in(2) { self.language(1) } else { Language::Empty };
        match (self.one_in(6), is_left) {
            (true, true) => Language::Edge.then(side),
            (true, false) => side.then(Language::Edge),
            (false, _) => side,
        }
    }

    pub fn lower(&mut self, kind: Kind) -> Lower {
        if self.one_in(3) {
            return Lower::Around(self.pick(&WRITTEN).to_owned(), self.pick(&WRITTEN).to_owned());
        }
        let count = if kind == Kind::Any && self.one_in(4) { 2 } else { 1 };
        Lower::OneOf((0..count).map(|_| self.pick(&WRITTEN).to_owned()).collect())
    }

    pub fn rule_set(&mut self, kind: Kind) -> RuleSet {
        let (from_left, longest) = (!self.one_in(2), !self.one_in(2));
        let arrow = if kind == Kind::Any && self.one_in(3) {
            Arrow::Undirected
        } else {
            Arrow::Directed { from_left, longest }
        };
        let count = if kind == Kind::Any { 1 + self.below(3) } else { 1 };
        let mut rules: Vec<Rule> = (0..count).map(|_| self.rule(kind)).collect();
        // An output context against the direction may leave an input with no output, or two. For the
        // empty match it is not even defined.
        if arrow != Arrow::Undirected && (kind == Kind::Function || rules.iter().any(|rule| rule.upper.matches_empty()))
        {
            rules.iter_mut().for_each(|rule| rule.on_output[usize::from(from_left)] = false);
        }
        RuleSet { arrow, rules }
    }

    fn rule(&mut self, kind: Kind) -> Rule {
        let rule = Rule::everywhere(self.language(3), self.lower(kind));
        self.add_conditions(rule, kind)
    }

    /// One to three characters, from an alphabet that is wide if `spread` is.
    pub fn word(&mut self, spread: usize) -> String {
        let character = |this: &mut Self| match this.below(spread.max(1)) {
            0..4 => this.pick(&NAMED),
            offset => char::from_u32(0x4E00 + 61 * offset as u32).unwrap_or('a'),
        };
        (0..=self.below(3)).map(|_| character(self)).collect()
    }

    /// A directed rule over a table or a list, perhaps with contexts.
    pub fn table_set(&mut self, spread: usize) -> RuleSet {
        let (from_left, longest) = (!self.one_in(3), !self.one_in(3));
        let pairs = (0..=self.below(24)).map(|_| (self.word(spread), self.pick(&WRITTEN).to_owned())).collect();
        let mut rule = Rule::table(pairs);
        if self.one_in(2) {
            rule.lower = self.lower(Kind::Function);
            rule.upper = if self.one_in(2) { rule.upper.or(self.language(1).plus()) } else { rule.upper };
        }
        let mut rule = self.add_conditions(rule, Kind::Function);
        rule.on_output[usize::from(from_left)] = false;
        RuleSet::of(Arrow::Directed { from_left, longest }, rule)
    }

    /// Up to `most` steps, of which about half are tables.
    pub fn mixed_cascade(&mut self, spread: usize, most: usize) -> Vec<RuleSet> {
        let step =
            |this: &mut Self| if this.one_in(2) { this.table_set(spread) } else { this.rule_set(Kind::Function) };
        (0..=self.below(most)).map(|_| step(self)).collect()
    }

    fn add_conditions(&mut self, mut rule: Rule, kind: Kind) -> Rule {
        rule.optional = kind == Kind::Any && self.one_in(4);
        if self.one_in(2) {
            rule.contexts = (0..=self.below(2)).map(|_| (self.context_side(true), self.context_side(false))).collect();
            rule.on_output = [self.one_in(3), self.one_in(3)];
        }
        rule
    }

    pub fn cascade(&mut self, kind: Kind, most: usize) -> Vec<RuleSet> {
        (0..=self.below(most)).map(|_| self.rule_set(kind)).collect()
    }
}
