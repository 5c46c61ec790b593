//! Regular languages, matched by trying every way.

use std::collections::{BTreeSet, HashSet};
use std::fmt;

/// Stands for `.#.` at both ends of a text.
pub const EDGE: char = '\u{FFFF}';

#[derive(Clone, Debug)]
pub enum Language {
    Empty,
    Edge,
    Any,
    Range(char, char),
    AnyBut(char),
    /// `\p{Lu}`
    Capital,
    /// A list, and the length of its longest entry.
    Words(HashSet<Vec<char>>, usize),
    Sequence(Box<Self>, Box<Self>),
    Either(Box<Self>, Box<Self>),
    Minus(Box<Self>, Box<Self>),
    Plus(Box<Self>),
}

impl Language {
    pub fn one(character: char) -> Self {
        Self::Range(character, character)
    }

    pub fn words<'a>(words: impl Iterator<Item = &'a str>) -> Self {
        let words: HashSet<Vec<char>> = words.map(|word| word.chars().collect()).collect();
        let longest = words.iter().map(Vec::len).max().unwrap_or(0);
        Self::Words(words, longest)
    }

    pub fn then(self, next: Self) -> Self {
        Self::Sequence(self.into(), next.into())
    }

    pub fn or(self, other: Self) -> Self {
        Self::Either(self.into(), other.into())
    }

    pub fn plus(self) -> Self {
        Self::Plus(self.into())
    }

    pub fn matches_empty(&self) -> bool {
        !self.reach(&[], 0, true).is_empty()
    }

    /// The other ends of the matches that start at `from`, or that end there if not `forward`.
    pub fn reach(&self, text: &[char], from: usize, forward: bool) -> BTreeSet<usize> {
        let span = |length: usize| match forward {
            true => text.get(from..from + length).map(|found| (found, from + length)),
            false => from.checked_sub(length).map(|start| (&text[start..from], start)),
        };
        let single = |test: &dyn Fn(char) -> bool| {
            span(1).filter(|(found, _)| test(found[0])).map(|(_, end)| end).into_iter().collect()
        };
        match self {
            Self::Empty => BTreeSet::from([from]),
            Self::Edge => single(&|c| c == EDGE),
            Self::Any => single(&|c| c != EDGE),
            Self::Range(first, last) => single(&|c| (*first..=*last).contains(&c)),
            Self::AnyBut(excluded) => single(&|c| c != EDGE && c != *excluded),
            Self::Capital => single(&char::is_uppercase),
            Self::Words(words, longest) => (0..=*longest)
                .filter_map(span)
                .filter(|(found, _)| words.contains(*found))
                .map(|(_, end)| end)
                .collect(),
            Self::Sequence(first, second) => {
                let (near, far) = if forward { (first, second) } else { (second, first) };
                near.reach(text, from, forward)
                    .into_iter()
                    .flat_map(|middle| far.reach(text, middle, forward))
                    .collect()
            }
            Self::Either(a, b) => &a.reach(text, from, forward) | &b.reach(text, from, forward),
            Self::Minus(a, b) => &a.reach(text, from, forward) - &b.reach(text, from, forward),
            Self::Plus(inner) => {
                let (mut ends, mut waiting) = (BTreeSet::new(), vec![from]);
                while let Some(place) = waiting.pop() {
                    waiting.extend(inner.reach(text, place, forward).into_iter().filter(|&end| ends.insert(end)));
                }
                ends
            }
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "[]"),
            Self::Edge => write!(f, ".#."),
            Self::Any => write!(f, "?"),
            Self::Range(first, last) if first == last => write!(f, "{first}"),
            Self::Range(first, last) => write!(f, "{first}..{last}"),
            Self::AnyBut(excluded) => write!(f, "\\{excluded}"),
            Self::Capital => write!(f, "\\p{{Lu}}"),
            Self::Words(words, _) => {
                let sorted: BTreeSet<String> =
                    words.iter().map(|word| format!("{{{}}}", String::from_iter(word))).collect();
                write!(f, "[{}]", Vec::from_iter(sorted).join(" | "))
            }
            Self::Sequence(a, b) => write!(f, "[{a} {b}]"),
            Self::Either(a, b) => write!(f, "[{a} | {b}]"),
            Self::Minus(a, b) => write!(f, "[{a} - {b}]"),
            Self::Plus(inner) => write!(f, "[{inner}]+"),
        }
    }
}
