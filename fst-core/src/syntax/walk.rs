//! The parts of an expression, for passes that need no recursion.

use super::tree::{Context, Expr, Form, Link, Node, Replacement};
use crate::support::{Iterate, Push};

impl Expr {
    /// Appends the expressions directly inside it.
    pub(crate) fn push_parts<'a>(&'a self, parts: &mut Vec<&'a Self>) {
        let push_sides = |parts: &mut Vec<&'a Self>, contexts: &'a [Context]| {
            for Context { left, right } in contexts {
                parts.push_some(left.as_ref());
                parts.push_some(right.as_ref());
            }
        };
        match &self.kind {
            Node::Call(_, arguments) => parts.push_all(arguments.iter()),
            Node::Substitute { net, new, .. } => {
                parts.push_all(new.iter());
                parts.push(net);
            }
            Node::Chain(first, links) => {
                parts.push(first);
                parts.push_all(links.iter().filter_map(Link::operand));
            }
            Node::Restrict(center, contexts) => {
                push_sides(parts, contexts);
                parts.push(center);
            }
            Node::Replace(groups) => {
                for group in groups {
                    push_sides(parts, &group.contexts);
                }
                for rewrite in groups.iter().concat_map(|group| &group.rewrites) {
                    parts.push(&rewrite.matches);
                    match &rewrite.replacement {
                        Replacement::With(lower) => parts.push(lower),
                        Replacement::Around(prefix, suffix) => {
                            parts.push_some(prefix.as_ref());
                            parts.push_some(suffix.as_ref());
                        }
                        Replacement::Itself => {}
                    }
                }
            }
            Node::Lexc(lexicons) => {
                parts.push_all(lexicons.definitions.iter().map(|(_, expr)| expr));
                for entry in &lexicons.entries {
                    if let Form::Expression(expr) = &entry.form {
                        parts.push(expr);
                    }
                }
            }
            _ => {}
        }
    }
}

impl Link {
    pub(super) fn operand(&self) -> Option<&Expr> {
        if let Self::Binary(_, operand) = self { Some(operand) } else { None }
    }
}
