//! Rules as data.

use std::collections::BTreeMap;
use std::fmt;

use super::language::{EDGE, Language};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    Undirected,
    Directed { from_left: bool, longest: bool },
}

/// Parallel rules.
#[derive(Clone, Debug)]
pub struct RuleSet {
    pub arrow: Arrow,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub upper: Language,
    pub lower: Lower,
    pub optional: bool,
    /// One must hold. There is at least one.
    pub contexts: Vec<(Language, Language)>,
    /// Whether the left and the right side of a context are matched in the output.
    pub on_output: [bool; 2],
}

#[derive(Clone, Debug)]
pub enum Lower {
    OneOf(Vec<String>),
    Around(String, String),
    /// A replacement for each match, of which the upper side is the list.
    Table(BTreeMap<String, String>),
}

/// A place in the input and the one in the output that goes with it. Both count the leading `EDGE`.
pub type Place = [usize; 2];

impl Rule {
    pub fn everywhere(upper: Language, lower: Lower) -> Self {
        Self {
            upper,
            lower,
            optional: false,
            contexts: vec![(Language::Empty, Language::Empty)],
            on_output: [false; 2],
        }
    }

    pub fn table(pairs: BTreeMap<String, String>) -> Self {
        Self::everywhere(Language::words(pairs.keys().map(String::as_str)), Lower::Table(pairs))
    }

    pub fn replacements(&self, matched: &[char]) -> Vec<Vec<char>> {
        match &self.lower {
            Lower::OneOf(texts) => texts.iter().map(|text| text.chars().collect()).collect(),
            Lower::Table(pairs) => vec![pairs[&String::from_iter(matched)].chars().collect()],
            Lower::Around(prefix, suffix) => {
                vec![prefix.chars().chain(matched.iter().copied()).chain(suffix.chars()).collect()]
            }
        }
    }

    pub fn context_holds(&self, tapes: [&[char]; 2], start: Place, end: Place) -> bool {
        let [left_tape, right_tape] = self.on_output.map(usize::from);
        self.contexts.iter().any(|(left, right)| {
            !left.reach(tapes[left_tape], start[left_tape], false).is_empty()
                && !right.reach(tapes[right_tape], end[right_tape], true).is_empty()
        })
    }
}

pub fn with_edges(text: &str) -> Vec<char> {
    [EDGE].into_iter().chain(text.chars()).chain([EDGE]).collect()
}

impl RuleSet {
    pub const LEFTMOST_LONGEST: Arrow = Arrow::Directed { from_left: true, longest: true };

    pub fn of(arrow: Arrow, rule: Rule) -> Self {
        Self { arrow, rules: vec![rule] }
    }
}

impl fmt::Display for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arrow = match self.arrow {
            Arrow::Undirected => "->",
            Arrow::Directed { from_left, longest } => {
                [[">@", "->@"], ["@>", "@->"]][usize::from(from_left)][usize::from(longest)]
            }
        };
        let rules = self.rules.iter().map(|rule| {
            let upper = match &rule.lower {
                Lower::Table(pairs) => {
                    format!("[{}]", Vec::from_iter(pairs.iter().map(|(a, b)| format!("{{{a}}}:{{{b}}}"))).join(" | "))
                }
                _ if rule.upper.matches_empty() => format!("[. {} .]", rule.upper),
                _ => rule.upper.to_string(),
            };
            let arrow = if rule.optional { format!("({arrow})") } else { arrow.to_owned() };
            let lower = match &rule.lower {
                Lower::OneOf(texts) => texts.iter().map(|text| format!("{{{text}}}")).collect::<Vec<_>>().join(" | "),
                Lower::Around(prefix, suffix) => format!("{{{prefix}}} ... {{{suffix}}}"),
                Lower::Table(_) => String::new(),
            };
            let mode = [["||", "\\\\"], ["//", "\\/"]][usize::from(rule.on_output[0])][usize::from(rule.on_output[1])];
            let contexts: Vec<String> = rule.contexts.iter().map(|(left, right)| format!("{left} _ {right}")).collect();
            format!("{upper} {arrow} {lower} {mode} {}", contexts.join(" , "))
        });
        f.write_str(&rules.collect::<Vec<_>>().join(" ,, "))
    }
}
