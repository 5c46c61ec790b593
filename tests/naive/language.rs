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

    /// The other ends of the matches that start at `from`, or that end there if not `forward`, ascending.
    ///
    /// Much of the tests' time is spent here, unoptimised, which is why it uses no sets and no adapters.
    pub fn reach(&self, text: &[char], from: usize, forward: bool) -> Vec<usize> {
        let mut ends = Vec::new();
        self.visit_ends(text, from, forward, &mut |end| _ = insert(&mut ends, end));
        ends
    }

    /// It may visit an end more than once.
    fn visit_ends(&self, text: &[char], from: usize, forward: bool, visit: &mut dyn FnMut(usize)) {
        let room = if forward { text.len() - from } else { from };
        let end = |length: usize| if forward { from + length } else { from - length };
        let start = |length: usize| if forward { from } else { from - length };
        let mut single = |test: &dyn Fn(char) -> bool| {
            if room > 0 && test(text[start(1)]) {
                visit(end(1));
            }
        };
        match self {
            Self::Empty => visit(from),
            Self::Edge => single(&|c| c == EDGE),
            Self::Any => single(&|c| c != EDGE),
            Self::Range(first, last) => single(&|c| *first <= c && c <= *last),
            Self::AnyBut(excluded) => single(&|c| c != EDGE && c != *excluded),
            Self::Capital => single(&char::is_uppercase),
            Self::Words(words, longest) => {
                for length in 0..=room.min(*longest) {
                    if words.contains(&text[start(length)..][..length]) {
                        visit(end(length));
                    }
                }
            }
            Self::Sequence(first, second) => {
                let (near, far) = if forward { (first, second) } else { (second, first) };
                for middle in near.reach(text, from, forward) {
                    far.visit_ends(text, middle, forward, visit);
                }
            }
            Self::Either(a, b) => {
                a.visit_ends(text, from, forward, visit);
                b.visit_ends(text, from, forward, visit);
            }
            Self::Minus(a, b) => {
                let excluded = b.reach(text, from, forward);
                a.visit_ends(text, from, forward, &mut |end| {
                    if !excluded.contains(&end) {
                        visit(end);
                    }
                });
            }
            Self::Plus(inner) => {
                let (mut ends, mut waiting) = (Vec::new(), vec![from]);
                while let Some(place) = waiting.pop() {
                    inner.visit_ends(text, place, forward, &mut |end| {
                        if insert(&mut ends, end) {
                            waiting.push(end);
                            visit(end);
                        }
                    });
                }
            }
        }
    }
}

/// Adds to an ascending list, and tells whether `end` is new.
fn insert(ends: &mut Vec<usize>, end: usize) -> bool {
    ends.binary_search(&end).map_err(|place| ends.insert(place, end)).is_err()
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
