//! The parts of an expression, for passes that need no recursion.

use super::tree::{Context, Expr, Form, Link, Node, Replacement};

impl Expr {
    /// Appends the expressions directly inside it.
    pub(crate) fn push_parts<'a>(&'a self, parts: &mut Vec<&'a Self>) {
        let sides = |contexts: &'a [Context]| contexts.iter().flat_map(|it| it.left.iter().chain(&it.right));
        match &self.kind {
            Node::Call(_, arguments) => parts.extend(arguments),
            Node::Substitute { net, new, .. } => parts.extend(new.iter().chain([&**net])),
            Node::Chain(first, links) => {
                parts.push(first);
                parts.extend(links.iter().filter_map(Link::operand));
            }
            Node::Restrict(center, contexts) => parts.extend(sides(contexts).chain([&**center])),
            Node::Replace(groups) => {
                parts.extend(groups.iter().flat_map(|group| sides(&group.contexts)));
                for rewrite in groups.iter().flat_map(|group| &group.rewrites) {
                    parts.push(&rewrite.matches);
                    match &rewrite.replacement {
                        Replacement::With(lower) => parts.push(lower),
                        Replacement::Around(prefix, suffix) => parts.extend(prefix.iter().chain(suffix)),
                        Replacement::Itself => {}
                    }
                }
            }
            Node::Lexc(lexicons) => {
                parts.extend(lexicons.definitions.iter().map(|(_, expr)| expr));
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
