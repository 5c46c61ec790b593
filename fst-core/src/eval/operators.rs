//! The operators of the calculus, on values.

use super::{Evaluator, Value};
use crate::diagnostic::{Diagnostic, Fallible, Growth, Span};
use crate::net::Net;
use crate::syntax::{Binary, Unary};

impl Evaluator<'_> {
    /// `role` says what the value is used as. Needs a minimal net.
    pub(super) fn language(&self, value: &Value, role: &str) -> Fallible<()> {
        if value.net.is_language() {
            return Ok(());
        }
        let help = "take its upper side with `.u`, or its lower side with `.l`";
        Err(Diagnostic::new(value.span, format!("{role} must be a language, and this is a relation"), help))
    }

    pub(super) fn without_boundary(&self, value: &Value) -> Fallible<()> {
        if !value.net.has_boundary() {
            return Ok(());
        }
        let help = "move it there: `a -> b || .#. _` rewrites at the start, and `a -> b || _ .#.` at the end";
        Err(Diagnostic::new(value.span, "`.#.` means something only in a context", help))
    }

    pub(super) fn unary(&self, operator: Unary, value: Value, span: Span) -> Fallible<Value> {
        let mut value = self.minimized(value)?;
        let (net, budget) = (&value.net, self.budget);
        if matches!(operator, Unary::Complement | Unary::TermComplement) {
            self.language(&value, "what is complemented")?;
        }
        let result = match operator {
            Unary::Inverse => return self.at(span, Value { span, ..value }.inverse(budget)),
            Unary::Repeat { least, most } => net.repeat(least, most, budget),
            Unary::Never => Ok(Net::nothing()),
            Unary::Reverse => net.reverse(budget),
            Unary::UpperSide => {
                value.writes.clone_from(&value.reads);
                net.upper_side(budget)
            }
            Unary::LowerSide => {
                value.reads.clone_from(&value.writes);
                net.lower_side(budget)
            }
            Unary::Complement => net.complement(budget),
            Unary::TermComplement => Net::any().difference(net, budget),
            Unary::Contains => net.contains(budget),
            Unary::ContainsOne => net.contains_one(budget),
            Unary::ContainsAtMostOne => net.contains_at_most_one(budget),
        };
        let growth = if matches!(operator, Unary::Repeat { .. }) { Growth::Repetition } else { Growth::Subsets };
        Ok(Value::from_parts(self.growing(growth, span, result)?, &[&value], span))
    }

    pub(super) fn binary(&self, operator: Binary, first: Value, second: Value, span: Span) -> Fallible<Value> {
        let (first, second) = (self.minimized(first)?, self.minimized(second)?);
        let (a, b, budget) = (&*first.net, &*second.net, self.budget);
        if matches!(operator, Binary::Cross | Binary::Precedes | Binary::Follows) {
            let role = if operator == Binary::Cross { "each side of `:` or `.x.`" } else { "each side of `<` or `>`" };
            self.language(&first, role)?;
            self.language(&second, role)?;
        }
        let result = match operator {
            Binary::Cross => {
                return Ok(Value::new(
                    self.growing(Growth::Product, span, a.cross(b, budget))?,
                    first.reads,
                    second.writes,
                    span,
                ));
            }
            Binary::Concatenate => Net::concatenation(&[a, b], budget),
            Binary::Union => Net::union(&[a, b], budget),
            Binary::Intersect => a.intersection(b, budget),
            Binary::Subtract => a.difference(b, budget),
            Binary::UpperPriority => a.upper_priority_union(b, budget),
            Binary::LowerPriority => a.lower_priority_union(b, budget),
            Binary::Ignore => a.ignoring(b, budget),
            Binary::IgnoreInside => a.ignoring_inside(b, budget),
            Binary::Precedes => a.precedes(b, budget),
            Binary::Follows => b.precedes(a, budget),
            Binary::Shuffle => a.shuffle(b, budget),
            Binary::Compose => a.compose(b, budget),
            Binary::ComposeLeniently => a.compose_leniently(b, budget),
        };
        Ok(Value::from_parts(self.growing(Growth::Product, span, result)?, &[&first, &second], span))
    }

    /// The union or the concatenation of any number of values.
    pub(super) fn join(&self, operator: Binary, parts: Vec<Value>, span: Span) -> Fallible<Value> {
        let parts = parts.into_iter().map(|part| self.minimized(part)).collect::<Fallible<Vec<_>>>()?;
        let nets: Vec<&Net> = parts.iter().map(|part| &*part.net).collect();
        let net = if operator == Binary::Union {
            Net::union(&nets, self.budget)
        } else {
            Net::concatenation(&nets, self.budget)
        };
        Ok(Value::from_parts(self.at(span, net)?, &parts.iter().collect::<Vec<_>>(), span))
    }

    pub(super) fn substitute(&mut self, value: Value, old: &str, new: Value, span: Span) -> Fallible<Value> {
        let (mut value, new) = (self.minimized(value)?, self.minimized(new)?);
        let old = self.alphabet.symbol(old);
        let net = self.at(span, value.net.substitute(old, &new.net, self.budget))?;
        // The new symbols are read only if the old one was.
        let read = value.reads.contains(&old)
            || value.net.arcs.items.iter().any(|arc| arc.upper.contains(old) && !arc.upper.is_open());
        value.reads.retain(|&code| code != old);
        value.reads.extend(new.reads.iter().filter(|_| read));
        Ok(Value::new(net, value.reads, value.writes.into_iter().filter(|&code| code != old).chain(new.writes), span))
    }
}
