//! Walks the syntax tree and calls on `net` and `rules`. All work is pinned to a span here, so that an
//! error points at the part of the rule that caused it.

mod data;
mod expression;
mod flags;
mod operators;
mod replace;
mod script;
mod term;
mod value;

use std::collections::HashMap;

pub(crate) use term::{Rules, Step, Term};
pub(crate) use value::Value;

use crate::diagnostic::{Diagnostic, Fallible, Growth, Span};
use crate::net::Alphabet;
use crate::support::{Budget, Within};
use crate::syntax::Function;

pub(crate) struct Evaluator<'a> {
    pub(crate) alphabet: Alphabet,
    pub(crate) warnings: Vec<Diagnostic>,
    /// Warnings of rules that change nothing, which another warning may explain.
    pub(crate) idle_rules: Vec<Diagnostic>,
    /// Some `->` has a match of several symbols, so that `@->` could mean something else.
    pub(crate) matches_may_overlap: bool,
    budget: &'a Budget<'a>,
    values: History<Term>,
    functions: History<&'a Function>,
    /// The number of the statement being run.
    now: usize,
    calls: Vec<Call<'a>>,
    depth: usize,
    flag_is_epsilon: bool,
    /// Multi-character symbols written with no quotes, which may be misspelled names.
    bare_symbols: Vec<(&'a str, Span)>,
}

struct Call<'a> {
    /// When the function was defined.
    defined: usize,
    arguments: Vec<(&'a str, Term)>,
}

/// What each name has meant, and from which statement on.
struct History<T>(HashMap<String, Vec<(usize, Option<T>)>>);

impl<T> History<T> {
    fn set(&mut self, name: &str, time: usize, meaning: Option<T>) {
        self.0.entry(name.to_owned()).or_default().push((time, meaning));
    }

    /// The meaning just before `time`, and when it was given.
    fn before(&self, name: &str, time: usize) -> Option<(usize, &T)> {
        self.all_before(name, time).next()
    }

    /// The same for each meaning since the name was last undefined, latest first.
    fn all_before<'h>(&'h self, name: &str, time: usize) -> impl Iterator<Item = (usize, &'h T)> + use<'h, T> {
        let meanings = self.0.get(name).map_or(&[][..], Vec::as_slice);
        let earlier = &meanings[..meanings.partition_point(|(since, _)| *since < time)];
        earlier.iter().rev().map_while(|(since, meaning)| Some((*since, meaning.as_ref()?)))
    }
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(alphabet: Alphabet, budget: &'a Budget<'a>) -> Self {
        Self {
            alphabet,
            warnings: Vec::new(),
            idle_rules: Vec::new(),
            matches_may_overlap: false,
            budget,
            values: History(HashMap::new()),
            functions: History(HashMap::new()),
            now: 0,
            calls: Vec::new(),
            depth: 0,
            flag_is_epsilon: false,
            bare_symbols: Vec::new(),
        }
    }

    /// Blames `span` if the budget runs out on work that costs what it holds.
    fn at<T>(&self, span: Span, work: Within<T>) -> Fallible<T> {
        self.growing(Growth::Size, span, work)
    }

    fn growing<T>(&self, growth: Growth, span: Span, work: Within<T>) -> Fallible<T> {
        growth.blame(span, self.budget, work)
    }
}
