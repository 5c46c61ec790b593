//! Replacement and restriction rules.

use super::habits;
use super::parser::Parser;
use super::token::{Arrow, Mark, Token};
use super::tree::{Context, Direction, Expr, Group, Node, Replacement, Rewrite, Tape};
use crate::diagnostic::{Diagnostic, Fallible, Span};

/// One side of an arrow.
struct Side {
    expr: Expr,
    dotted: bool,
}

impl Parser<'_, '_> {
    /// Parallel rules, a restriction, or a plain operand.
    pub(super) fn rules(&mut self) -> Fallible<Expr> {
        let start = self.span;
        let first = self.side()?;
        let kind = match self.token {
            Token::Arrow(arrow) => self.parallel(first, arrow)?,
            _ if first.dotted => return Err(misplaced_dots(first.expr.span)),
            Token::Mark(Mark::Restrict) => {
                self.advance()?;
                Node::Restrict(Box::new(first.expr), self.contexts()?)
            }
            _ => return Ok(first.expr),
        };
        Ok(Expr { kind, span: start.through(self.previous) })
    }

    fn parallel(&mut self, first: Side, kind: Arrow) -> Fallible<Node> {
        let mut groups = Vec::new();
        let mut rewrites = vec![self.rewrite(first, kind)?];
        loop {
            while self.eat_comma()? {
                let side = self.side()?;
                rewrites.push(self.rewrite(side, kind)?);
            }
            let mut group = Group {
                rewrites,
                contexts: vec![Context { left: None, right: None }],
                has_contexts: false,
                tapes: [Tape::Upper; 2],
            };
            if let Token::Contexts(tapes) = self.token {
                self.advance()?;
                (group.tapes, group.contexts, group.has_contexts) = (tapes, self.contexts()?, true);
            }
            groups.push(group);
            if !self.eat(Mark::DoubleComma)? {
                return Ok(Node::Replace(kind.strategy, kind.direction, groups));
            }
            let side = self.side()?;
            rewrites = vec![self.rewrite(side, kind)?];
        }
    }

    fn eat_comma(&mut self) -> Fallible<bool> {
        Ok(!self.in_arguments && self.eat(Mark::Comma)?)
    }

    fn side(&mut self) -> Fallible<Side> {
        let start = self.span;
        if !self.eat(Mark::OpenDotted)? {
            return Ok(Side { expr: self.operand()?, dotted: false });
        }
        let kind = if self.at(Mark::CloseDotted) {
            Node::Symbol(String::new())
        } else {
            self.nested(false, Self::expression)?.kind
        };
        self.close(Mark::CloseDotted, start)?;
        Ok(Side { expr: Expr { kind, span: start.through(self.previous) }, dotted: true })
    }

    fn optional_operand(&mut self) -> Fallible<Option<Expr>> {
        if self.at_operand() { self.operand().map(Some) } else { Ok(None) }
    }

    /// The arrow after `left`, which must be of the same kind as `kind`, and its right side.
    fn rewrite(&mut self, left: Side, kind: Arrow) -> Fallible<Rewrite> {
        let Token::Arrow(arrow) = self.token else {
            let help = "parallel rules read `a -> b, c -> d`; write `|` for a choice, or `%,` for a comma";
            return Err(Diagnostic::new(left.expr.span, "this part of a parallel rule has no arrow", help));
        };
        let at_arrow = self.span;
        if (arrow.strategy, arrow.direction) != (kind.strategy, kind.direction) {
            let help = "give them all the same arrow, or join them with `.o.` to apply them in turn";
            return Err(Diagnostic::new(
                at_arrow,
                "parallel rules with different kinds of arrow are not supported",
                help,
            ));
        }
        self.advance()?;
        let (matches, replacement) = match arrow.direction {
            Direction::Down => (left, self.replacement(at_arrow)?),
            Direction::Both => (left, Replacement::With(self.operand()?)),
            Direction::Up if left.dotted => return Err(misplaced_dots(left.expr.span)),
            Direction::Up => (self.side()?, Replacement::With(left.expr)),
        };
        if let Replacement::With(Expr { kind: Node::Class(_), span }) = replacement {
            self.reader.suspect.get_or_insert_with(|| habits::class_as_replacement(span));
        }
        if self.text(matches.expr.span) == "0" {
            self.reader.warnings.push(habits::zero_as_digit(matches.expr.span));
        }
        if !matches.dotted {
            self.reader.warnings.extend(habits::round_group(&matches.expr));
        }
        Ok(Rewrite { matches: matches.expr, dotted: matches.dotted, optional: arrow.optional, replacement })
    }

    fn replacement(&mut self, arrow: Span) -> Fallible<Replacement> {
        let first = self.optional_operand()?;
        if self.eat(Mark::Ellipsis)? {
            return Ok(Replacement::Around(first, self.optional_operand()?));
        }
        match (first, &self.token) {
            (Some(first), _) => Ok(Replacement::With(first)),
            (None, Token::Mark(Mark::OpenDotted)) => Err(misplaced_dots(arrow.through(self.span))),
            (None, Token::Infix(_)) if self.text(self.span).len() > 2 => Ok(Replacement::Itself),
            (None, Token::Infix(_) | Token::Postfix(_) | Token::Mark(Mark::Underscore | Mark::Colon)) => {
                Err(self.expected_expression())
            }
            (None, _) => Ok(Replacement::Itself),
        }
    }

    fn contexts(&mut self) -> Fallible<Vec<Context>> {
        let mut contexts = Vec::new();
        loop {
            let start = self.span;
            let left = self.optional_operand()?;
            if !self.eat(Mark::Underscore)? {
                let (span, help) = match self.token {
                    Token::Arrow(_) => {
                        (start.through(self.span), "put `,,` between rules that have contexts of their own")
                    }
                    _ if left.is_some() => {
                        (start.through(self.previous), "`_` marks the place of the match: `L _ R`, `L _` or `_ R`")
                    }
                    _ => (self.previous, "write `L _ R` after it, or a lone `_` for everywhere"),
                };
                return Err(Diagnostic::new(span, "this context has no `_`", help));
            }
            contexts.push(Context { left, right: self.optional_operand()? });
            if self.at(Mark::Underscore) {
                let help = "write `%_` for an underscore, or `,` between two contexts";
                return Err(Diagnostic::new(self.span, "this context has a second `_`", help));
            }
            if !self.eat_comma()? {
                return Ok(contexts);
            }
        }
    }
}

fn misplaced_dots(span: Span) -> Diagnostic {
    Diagnostic::new(
        span,
        "dotted brackets go only around what a rule matches",
        "write `[..] -> x` to insert, or `[]` for the empty string",
    )
}
