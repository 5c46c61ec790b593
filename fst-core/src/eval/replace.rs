//! Evaluates the parts of a rule and hands them to `rules`.

use super::{Evaluator, Rules, Step, Term, Value};
use crate::diagnostic::{Diagnostic, Fallible, Growth, Span};
use crate::net::Net;
use crate::rules;
use crate::syntax::{Context, Direction, Expr, Group, Replacement, Rewrite, Strategy};

/// The multi-character symbols that a rule names.
#[derive(Default)]
struct Named {
    reads: Vec<u32>,
    writes: Vec<u32>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn replace(
        &mut self,
        strategy: Strategy,
        direction: Direction,
        groups: &'a [Group],
        span: Span,
    ) -> Fallible<Term> {
        let mut named = Named::default();
        let mut parallel = rules::Parallel { strategy, groups: Vec::new() };
        for group in groups {
            let mut rewrites = Vec::new();
            for rewrite in &group.rewrites {
                // With no context and no other rule beside it, `a ->` is unfinished, not a relation.
                let alone = groups.len() == 1 && group.rewrites.len() == 1 && !group.has_contexts;
                let built = self.rewrite(rewrite, alone, &mut named)?;
                let is_long = built.matches.row(0).iter().any(|arc| !built.matches.row(arc.target).is_empty());
                self.matches_may_overlap |= strategy == Strategy::Undirected && !built.optional && is_long;
                // `A <-> B` also leaves no `B` as it is: a rule for `B` with nothing to turn it into.
                if direction == Direction::Both {
                    let matches =
                        self.at(span, built.body.lower_side(self.budget).and_then(|net| net.minimize(self.budget)))?;
                    named.reads.extend(&named.writes);
                    rewrites.push(rules::Rewrite {
                        body: Net::nothing(),
                        matches,
                        around: None,
                        dotted: false,
                        ..built
                    });
                }
                rewrites.push(built);
            }
            let [left_tape, right_tape] = group.tapes;
            parallel.groups.push(rules::Group {
                rewrites,
                contexts: self.contexts(&group.contexts, &mut named)?,
                left_tape,
                right_tape,
            });
        }
        let term =
            Term::rules(Rules { parallel, reads: named.reads, writes: named.writes, net: None }, span, self.budget);
        let is_idle = matches!(term.as_step(), Some(Step::Rules(rules)) if match &rules.net {
            Some(net) => net.is_language(),
            None => rules.parallel.rewrites().all(|rewrite| rewrite.body.is_language()),
        });
        if is_idle && self.calls.is_empty() {
            let help = "nothing matches in these contexts, or each match is rewritten as itself";
            self.idle_rules.push(Diagnostic::new(span, "this rule can never change anything", help));
        }
        if direction == Direction::Up {
            return self.at(span, term.value(self.budget)?.inverse(self.budget)).map(Term::from);
        }
        Ok(term)
    }

    fn rewrite(&mut self, rewrite: &'a Rewrite, alone: bool, named: &mut Named) -> Fallible<rules::Rewrite> {
        let budget = self.budget;
        let upper = self.operand(&rewrite.matches)?;
        self.without_boundary(&upper)?;
        named.reads.extend(&upper.reads);
        let mut lower = |this: &mut Self, expr: Option<&'a Expr>| {
            let value = this.optional_language(expr, "a replacement", upper.span)?;
            this.without_boundary(&value)?;
            named.writes.extend(&value.writes);
            Ok::<_, Diagnostic>(value.net)
        };
        let mut around = None;
        let body = match &rewrite.replacement {
            Replacement::With(expr) => {
                self.language(&upper, "what a rule replaces")?;
                let before = lower(self, Some(expr))?;
                let body = upper.net.cross(&before, budget);
                around = Some(rules::Around { before, keeps: false, after: Net::string(&[]).into() });
                body
            }
            Replacement::Around(prefix, suffix) => {
                let (prefix, suffix) = (lower(self, prefix.as_ref())?, lower(self, suffix.as_ref())?);
                named.writes.extend(&upper.writes);
                let inserted = |net: &Net| Net::string(&[]).cross(net, budget);
                let body = inserted(&prefix)
                    .and_then(|prefix| Net::concatenation(&[&prefix, &upper.net, &inserted(&suffix)?], budget));
                around =
                    upper.net.is_language().then_some(rules::Around { before: prefix, keeps: true, after: suffix });
                body
            }
            Replacement::Itself if upper.net.is_language() && alone => {
                let help = "write `0` there to delete the match; only a relation, such as `a:b`, may stand alone";
                return Err(Diagnostic::new(upper.span, "the arrow after this has nothing on its right", help));
            }
            Replacement::Itself => {
                named.writes.extend(&upper.writes);
                upper.net.minimize(budget)
            }
        };
        let matches = if upper.net.is_language() {
            upper.net.minimize(budget)
        } else {
            upper.net.upper_side(budget).and_then(|net| net.minimize(budget))
        };
        let body = self.growing(Growth::Product, upper.span, body)?;
        Ok(rules::Rewrite {
            body,
            matches: self.growing(Growth::Subsets, upper.span, matches)?,
            around,
            optional: rewrite.optional,
            dotted: rewrite.dotted,
        })
    }

    pub(super) fn restrict(&mut self, center: &'a Expr, contexts: &'a [Context], span: Span) -> Fallible<Value> {
        let center = self.operand(center)?;
        self.language(&center, "what is restricted")?;
        self.without_boundary(&center)?;
        let mut named = Named { reads: center.reads, writes: center.writes };
        let contexts = self.contexts(contexts, &mut named)?;
        Ok(Value::new(
            self.growing(Growth::Subsets, span, rules::restriction(&center.net, &contexts, self.budget))?,
            named.reads,
            named.writes,
            span,
        ))
    }

    fn contexts(&mut self, contexts: &'a [Context], named: &mut Named) -> Fallible<Vec<rules::Context>> {
        let mut side = |expr: &'a Option<Expr>| {
            let Some(expr) = expr else { return Ok(Net::string(&[])) };
            let value = self.operand(expr)?;
            self.language(&value, "a context")?;
            named.reads.extend(&value.reads);
            named.writes.extend(&value.writes);
            self.at(value.span, value.net.minimize(self.budget))
        };
        contexts
            .iter()
            .map(|context| Ok(rules::Context { left: side(&context.left)?, right: side(&context.right)? }))
            .collect()
    }

    fn optional_language(&mut self, expr: Option<&'a Expr>, role: &str, near: Span) -> Fallible<Value> {
        let Some(expr) = expr else { return Ok(Value::plain(Net::string(&[]), near)) };
        let value = self.operand(expr)?;
        self.language(&value, role).map(|()| value)
    }
}
