//! Nets from the lists and AT&T files that the parser has read.

use super::{Evaluator, Value};
use crate::diagnostic::{Fallible, Span};
use crate::net::{Alphabet, Arc, Sketch, Symbols};
use crate::support::sort_distinct;
use crate::syntax::{Att, AttLabel, List};

impl Evaluator<'_> {
    pub(super) fn list(&mut self, list: &List, span: Span) -> Fallible<Value> {
        let mut sketch = Sketch::new(vec![false, true]);
        let (mut reads, mut writes) = (Vec::new(), Vec::new());
        for (upper, lower) in &list.entries {
            let upper = self.codes(upper, list.spaced);
            let lower = lower.as_ref().map_or_else(|| upper.clone(), |lower| self.codes(lower, list.spaced));
            let length = upper.len().max(lower.len());
            self.at(span, self.budget.spend(2 * Arc::COST * (length + 1)))?;
            let padded = |codes: &[u32], index: usize| codes.get(index).copied().unwrap_or(Alphabet::EPSILON);
            sketch.path(0, (0..length).map(|index| (padded(&upper, index), padded(&lower, index))), 1);
            if list.spaced {
                reads.extend(upper);
                writes.extend(lower);
            }
        }
        Ok(Value::new(sketch.finish(), reads, writes, span))
    }

    fn codes(&mut self, text: &str, spaced: bool) -> Vec<u32> {
        if !spaced {
            return text.chars().map(|character| self.alphabet.code(character)).collect();
        }
        let symbol = |word| match word {
            "0" => Alphabet::EPSILON,
            "%0" => self.alphabet.code('0'),
            _ => self.alphabet.symbol(word),
        };
        text.split_ascii_whitespace().map(symbol).collect()
    }

    pub(super) fn att(&mut self, att: &Att, span: Span) -> Fallible<Value> {
        let mut code =
            |label: &AttLabel| if let AttLabel::Symbol(text) = label { Some(self.alphabet.symbol(text)) } else { None };
        let labels: Vec<[Option<u32>; 2]> =
            att.arcs.iter().map(|(_, _, upper, lower)| [code(upper), code(lower)]).collect();
        let unknown = all_but(labels.iter().flatten().flatten().copied().collect());
        let mut sketch = Sketch::new(att.finals.clone());
        for ((source, target, label, _), sides) in att.arcs.iter().zip(&labels) {
            let [uppers, lowers] =
                sides.map(|side| side.map_or_else(|| unknown.clone(), |code| vec![Symbols::one(code)]));
            let is_copy = *label == AttLabel::Identity || (sides[0].is_some() && sides[0] == sides[1]);
            self.at(span, self.budget.spend(2 * Arc::COST * uppers.len() * if is_copy { 1 } else { lowers.len() }))?;
            for upper in uppers {
                if is_copy {
                    sketch.arc(*source, Arc::copy(upper, *target));
                } else {
                    lowers
                        .iter()
                        .for_each(|&lower| Arc::changing(upper, lower, *target, |arc| sketch.arc(*source, arc)));
                }
            }
        }
        let side = |index: usize| labels.iter().filter_map(move |sides| sides[index]);
        Ok(Value::new(sketch.finish(), side(0), side(1), span))
    }
}

fn all_but(mut named: Vec<u32>) -> Vec<Symbols> {
    sort_distinct(&mut named);
    let mut ranges = vec![Alphabet::ANY];
    for code in named {
        let last = ranges.pop();
        ranges.extend(last.into_iter().flat_map(|last| last.without(code)));
    }
    ranges
}
