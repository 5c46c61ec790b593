//! Any rule by its definition: try every way to cut the input into copied symbols and matches, and keep
//! those that break no constraint. It takes exponential time.

use std::collections::BTreeSet;

use super::language::EDGE;
use super::rule::{Arrow, Lower, Place, Rule, RuleSet, with_edges};

/// A copied symbol, or a match of `rule`.
#[derive(Clone, Copy)]
struct Piece<'a> {
    rule: Option<&'a Rule>,
    start: Place,
    end: Place,
}

impl Piece<'_> {
    fn is_empty(&self) -> bool {
        self.start[0] == self.end[0]
    }

    /// The place after `count` of its symbols. A replacement is aligned with its match from the left.
    fn inside(&self, count: usize) -> Place {
        let written = match self.rule.map(|rule| &rule.lower) {
            Some(Lower::Around(prefix, _)) if count > 0 => prefix.chars().count() + count,
            _ => count.min(self.end[1] - self.start[1]),
        };
        [self.start[0] + count, self.start[1] + written]
    }
}

struct Cutting<'a> {
    set: &'a RuleSet,
    input: Vec<char>,
    output: Vec<char>,
    pieces: Vec<Piece<'a>>,
    found: BTreeSet<String>,
    steps_left: usize,
}

/// `None` if there are too many ways to try.
pub fn outputs(set: &RuleSet, input: &str) -> Option<BTreeSet<String>> {
    let mut cutting = Cutting {
        set,
        input: with_edges(input),
        output: vec![EDGE],
        pieces: Vec::new(),
        found: BTreeSet::new(),
        steps_left: 3000,
    };
    cutting.extend(1)?;
    Some(cutting.found)
}

impl<'a> Cutting<'a> {
    fn extend(&mut self, at: usize) -> Option<()> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let after_empty = self.pieces.last().is_some_and(Piece::is_empty);
        for rule in &self.set.rules {
            for end in rule.upper.reach(&self.input, at, true).into_iter().filter(|&end| end > at || !after_empty) {
                for text in rule.replacements(&self.input[at..end]) {
                    self.try_piece(Some(rule), at, end, &text)?;
                }
            }
        }
        if self.input[at] != EDGE {
            return self.try_piece(None, at, at + 1, &[self.input[at]]);
        }
        self.output.push(EDGE);
        if self.is_allowed() {
            self.found.insert(self.output[1..self.output.len() - 1].iter().collect());
        }
        self.output.pop().map(drop)
    }

    fn try_piece(&mut self, rule: Option<&'a Rule>, start: usize, end: usize, text: &[char]) -> Option<()> {
        let written = self.output.len();
        self.pieces.push(Piece { rule, start: [start, written], end: [end, written + text.len()] });
        self.output.extend(text);
        self.extend(end)?;
        self.output.truncate(written);
        self.pieces.pop().map(drop)
    }

    /// The matches whose context holds that start at `place`, or end there: each rule, and the other end.
    fn candidates(&self, place: Place, forward: bool) -> Vec<(&Rule, usize)> {
        let mut found = Vec::new();
        for rule in &self.set.rules {
            for other in rule.upper.reach(&self.input, place[0], forward) {
                let symbol = if forward { other.wrapping_sub(1) } else { other };
                let piece = self.pieces.iter().find(|piece| (piece.start[0]..piece.end[0]).contains(&symbol));
                let far =
                    piece.filter(|_| other != place[0]).map_or(place, |piece| piece.inside(other - piece.start[0]));
                let (start, end) = if forward { (place, far) } else { (far, place) };
                if rule.context_holds([&self.input, &self.output], start, end) {
                    found.push((rule, other));
                }
            }
        }
        found
    }

    fn is_allowed(&self) -> bool {
        let in_context = |piece: &Piece<'_>| {
            piece.rule.is_none_or(|rule| rule.context_holds([&self.input, &self.output], piece.start, piece.end))
        };
        self.pieces.iter().all(in_context)
            && match self.set.arrow {
                Arrow::Undirected => self.leaves_no_match(),
                Arrow::Directed { from_left, longest } => self.is_directed(from_left, longest),
            }
    }

    /// No obligatory match lies in copied text, and every place between pieces has its empty match.
    fn leaves_no_match(&self) -> bool {
        (0..=self.pieces.len()).all(|index| {
            let (before, after) = self.pieces.split_at(index);
            let place = before.last().map_or([1, 1], |piece| piece.end);
            let copied = after.iter().take_while(|piece| piece.rule.is_none()).count();
            let has_empty = before.last().into_iter().chain(after.first()).any(Piece::is_empty);
            self.candidates(place, true)
                .iter()
                .all(|&(rule, end)| rule.optional || end > place[0] + copied || (end == place[0] && has_empty))
        })
    }

    /// Going in the rule's direction, no match is passed over, and each one taken is the best at its place.
    /// An optional match may be passed over unless it runs into one that is taken.
    fn is_directed(&self, from_left: bool, longest: bool) -> bool {
        let mut pieces = self.pieces.clone();
        if !from_left {
            pieces.reverse();
            pieces.iter_mut().for_each(|piece| (piece.start, piece.end) = (piece.end, piece.start));
        }
        let origin = if from_left { [1, 1] } else { [self.input.len() - 1, self.output.len() - 1] };
        (0..=pieces.len()).all(|index| {
            let (before, after) = pieces.split_at(index);
            let place = before.last().map_or(origin, |piece| piece.end);
            let taken = after.first().filter(|piece| piece.rule.is_some());
            if before.last().is_some_and(Piece::is_empty) {
                return taken.is_none();
            }
            let next_match = after.iter().find(|piece| piece.rule.is_some());
            self.candidates(place, from_left).iter().all(|&(rule, end)| {
                let length = end.abs_diff(place[0]);
                match taken.map(|piece| piece.end[0].abs_diff(place[0])) {
                    Some(taken) if longest => length <= taken,
                    Some(taken) => length >= taken,
                    None => rule.optional && next_match.is_none_or(|piece| length <= piece.start[0].abs_diff(place[0])),
                }
            })
        })
    }
}
