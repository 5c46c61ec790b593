//! Expressions, from the loosest operators to the atoms. Rules, which come between, are in `rule`.

use std::path::Path;

use super::parser::Parser;
use super::token::{FileKind, Mark, Token, subscript};
use super::tree::{Binary, Expr, Link, Node, Unary};
use super::{att, habits, lists, unsupported};
use crate::diagnostic::{Diagnostic, Fallible, Span, excerpt};

const LOOSEST: &[Binary] = &[Binary::Cross, Binary::Compose, Binary::ComposeLeniently];
const ORDER: &[Binary] = &[Binary::Precedes, Binary::Follows, Binary::Shuffle];
const BOOLEAN: &[Binary] =
    &[Binary::Union, Binary::Intersect, Binary::Subtract, Binary::UpperPriority, Binary::LowerPriority];
const IGNORING: &[Binary] = &[Binary::Ignore, Binary::IgnoreInside];

impl Parser<'_, '_> {
    pub(super) fn expression(&mut self) -> Fallible<Expr> {
        self.infix(LOOSEST, Self::rules)
    }

    /// One side of a rule or of a context.
    pub(super) fn operand(&mut self) -> Fallible<Expr> {
        self.infix(ORDER, Self::boolean)
    }

    fn boolean(&mut self) -> Fallible<Expr> {
        let expr = self.infix(BOOLEAN, Self::concatenation)?;
        self.reader.warnings.extend(habits::zero_among_digits(&expr, Binary::Union, self.lexer.text));
        Ok(expr)
    }

    fn infix(&mut self, operators: &[Binary], operand: fn(&mut Self) -> Fallible<Expr>) -> Fallible<Expr> {
        let start = self.span;
        let first = operand(self)?;
        let mut links = Vec::new();
        while let Token::Infix(operator) = self.token
            && operators.contains(&operator)
        {
            let (before, sign) = (self.previous, self.span);
            self.advance()?;
            if operator == Binary::Subtract && before.end == sign.start && self.touches_previous() {
                self.doubt_hyphen(before, self.span);
            }
            links.push(Link::Binary(operator, operand(self)?));
        }
        Ok(self.chain(start, first, links))
    }

    /// Subtracting one bare symbol from another is of no use.
    fn doubt_hyphen(&mut self, before: Span, after: Span) {
        let words = [self.text(before), self.text(after)];
        let is_symbol = |word: &&str| {
            !word.is_empty()
                && word.chars().all(char::is_alphanumeric)
                && !self.reader.names.contains(*word)
                && !self.reader.functions.contains(*word)
        };
        if words.iter().all(is_symbol) {
            self.reader.warnings.push(habits::hyphen(words, before.through(after)));
        }
    }

    fn chain(&self, start: Span, first: Expr, links: Vec<Link>) -> Expr {
        if links.is_empty() {
            first
        } else {
            Expr { kind: Node::Chain(Box::new(first), links), span: start.through(self.previous) }
        }
    }

    pub(super) fn at_operand(&self) -> bool {
        match self.token {
            Token::Word { .. } => !self.at_keyword(),
            Token::Quoted(_) | Token::Braced(_) | Token::Class(_) | Token::File(..) | Token::Prefix(_) => true,
            Token::Mark(mark) => matches!(
                mark,
                Mark::Any
                    | Mark::Boundary
                    | Mark::Nothing
                    | Mark::OpenSquare
                    | Mark::OpenRound
                    | Mark::Backquote
                    | Mark::Backslash
            ),
            _ => false,
        }
    }

    fn concatenation(&mut self) -> Fallible<Expr> {
        let start = self.span;
        let first = self.infix(IGNORING, Self::prefixed)?;
        let mut links = Vec::new();
        while self.at_operand() {
            links.push(Link::Binary(Binary::Concatenate, self.infix(IGNORING, Self::prefixed)?));
        }
        let expr = self.chain(start, first, links);
        self.reader.warnings.extend(habits::zero_among_digits(&expr, Binary::Concatenate, self.lexer.text));
        Ok(expr)
    }

    fn prefixed(&mut self) -> Fallible<Expr> {
        let Token::Prefix(operator) = self.token else { return self.postfixed() };
        self.apply_prefix(operator, Self::prefixed)
    }

    fn apply_prefix(&mut self, operator: Unary, operand: fn(&mut Self) -> Fallible<Expr>) -> Fallible<Expr> {
        let start = self.span;
        self.advance()?;
        let inner = self.nested(self.in_arguments, operand)?;
        Ok(self.chain(start, inner, vec![Link::Unary(operator, start.through(self.previous))]))
    }

    fn postfixed(&mut self) -> Fallible<Expr> {
        let start = self.span;
        let first = self.term()?;
        let mut links = Vec::new();
        loop {
            if let Token::Postfix(operator) = self.token {
                links.push(Link::Unary(operator, start.through(self.span)));
                self.advance()?;
            } else if self.eat(Mark::Colon)? {
                links.push(Link::Binary(Binary::Cross, self.term()?));
            } else {
                return Ok(self.chain(start, first, links));
            }
        }
    }

    fn term(&mut self) -> Fallible<Expr> {
        if !self.at(Mark::Backslash) {
            return self.atom();
        }
        let term = self.apply_prefix(Unary::TermComplement, Self::term)?;
        let operand = &self.text(term.span)[1..];
        if !self.reader.names.contains(operand) {
            self.reader.warnings.extend(habits::regex_class(operand, term.span));
        }
        Ok(term)
    }

    fn atom(&mut self) -> Fallible<Expr> {
        if !self.at_operand() || matches!(self.token, Token::Prefix(_)) {
            return Err(self.expected_expression());
        }
        let start = self.span;
        let kind = match self.advance()? {
            Token::Word { text, .. } | Token::Quoted(text) if self.at(Mark::Range) => self.range(&text, start)?,
            Token::Word { text, .. }
                if self.at(Mark::OpenRound) && self.reader.functions.contains(&text) && self.touches_previous() =>
            {
                self.call(text)?
            }
            Token::Word { text, escaped: false } if text == "0" || text == "ε" => Node::Symbol(String::new()),
            Token::Word { text, escaped: false } if text == "Σ" => Node::Any,
            Token::Word { text, escaped } => {
                self.reader.warnings.extend(habits::unseen_space(&text, start).filter(|_| !escaped));
                self.word(text, start)?
            }
            Token::Quoted(text) if text == "@0@" || text == "@_EPSILON_SYMBOL_@" => Node::Symbol(String::new()),
            Token::Quoted(text) => unsupported::reserved_symbol(&text, start).map_or(Ok(Node::Symbol(text)), Err)?,
            Token::Braced(text) => {
                self.reader.warnings.extend(habits::regex_count(&self.lexer.text[..start.start], &text, start));
                Node::Chars(text)
            }
            Token::Class(ranges) => {
                if !self.reader.classes.contains(&ranges) {
                    self.reader.classes.push(ranges.clone());
                }
                Node::Class(ranges)
            }
            Token::File(kind, path) => self.file(kind, &path, start)?,
            Token::Mark(Mark::OpenSquare) => return self.square(start),
            Token::Mark(Mark::OpenRound) => return self.round(start),
            Token::Mark(Mark::Backquote) => self.substitution(start)?,
            Token::Mark(Mark::Boundary) => Node::Boundary,
            Token::Mark(Mark::Nothing) => Node::Nothing,
            _ => Node::Any,
        };
        self.reader.symbols += match &kind {
            Node::Word(text) | Node::Symbol(text) | Node::Chars(text) => text.chars().count() as u64,
            _ => 1,
        };
        Ok(Expr { kind, span: start.through(self.previous) })
    }

    /// A word before `(` that names no function is a symbol before an option, unless it looks like a call.
    fn word(&mut self, text: String, span: Span) -> Fallible<Node> {
        unsupported::reserved_symbol(&text, span).map_or(Ok(()), Err)?;
        let is_name = self.reader.names.contains(&text);
        if let Some((at, last)) = text.char_indices().next_back()
            && let Some(side) = subscript(last)
            && !is_name
            && self.reader.names.contains(&text[..at])
        {
            let name = Expr { kind: Node::Word(text[..at].to_owned()), span };
            return Ok(Node::Chain(Box::new(name), vec![Link::Unary(side, span)]));
        }
        let name_like = text.starts_with(char::is_uppercase) && !is_name;
        let no_function = self.at(Mark::OpenRound) && self.touches_previous() && name_like;
        if no_function || (!is_name && self.reader.functions.contains(&text) && text.chars().nth(1).is_some()) {
            let text = excerpt(&text);
            let (message, help) = if no_function {
                (
                    format!("there is no function `{text}` here"),
                    format!("define it first, as `define {text}(X) ...;`, or put a space before `(` for an option"),
                )
            } else {
                (
                    format!("the function `{text}` has no arguments"),
                    format!("write `{text}(...)` with no space, or `\"{text}\"` for a symbol"),
                )
            };
            return Err(Diagnostic::new(span, message, help));
        }
        Ok(Node::Word(text))
    }

    fn range(&mut self, first: &str, start: Span) -> Fallible<Node> {
        self.advance()?;
        let single = |text: &str| text.chars().next().filter(|only| only.len_utf8() == text.len());
        let last = if let Token::Word { text, .. } | Token::Quoted(text) = &self.token { single(text) } else { None };
        let span = start.through(self.span);
        match (single(first), last) {
            (Some(first), Some(last)) if first <= last => self.advance().map(|_| Node::Class(vec![(first, last)])),
            (Some(_), Some(_)) => {
                Err(Diagnostic::new(span, "this range runs backwards", "put the lower character first"))
            }
            _ => Err(Diagnostic::new(
                span,
                "a range runs between two single characters",
                "write `a..z | A..Z`, with `|` between ranges",
            )),
        }
    }

    fn square(&mut self, start: Span) -> Fallible<Expr> {
        let kind = if self.at(Mark::CloseSquare) {
            Node::Symbol(String::new())
        } else {
            self.nested(false, Self::expression)?.kind
        };
        self.close(Mark::CloseSquare, start)?;
        let span = start.through(self.previous);
        let inside = &self.lexer.text[span.start + 1..span.end - 1];
        if let Some(warning) = habits::regex_range(inside, span)
            && !inside.split('-').any(|side| self.reader.names.contains(side))
        {
            // One warning for the brackets takes the place of those for each hyphen in them.
            while self.reader.warnings.pop_if(|hyphen| warning.covers(hyphen)).is_some() {}
            self.reader.warnings.push(warning);
        }
        Ok(Expr { kind, span })
    }

    fn round(&mut self, start: Span) -> Fallible<Expr> {
        let inner = self.nested(false, Self::expression)?;
        self.close(Mark::CloseRound, start)?;
        let span = start.through(self.previous);
        if matches!(&inner.kind, Node::Chain(_, links) if matches!(links[0], Link::Binary(Binary::Union, _))) {
            self.reader.suspect.get_or_insert_with(|| habits::optional_group(span));
        }
        Ok(self.chain(start, inner, vec![Link::Unary(Unary::OPTIONAL, span)]))
    }

    fn call(&mut self, name: String) -> Fallible<Node> {
        let opening = self.span;
        self.advance()?;
        let mut arguments = vec![self.nested(true, Self::expression)?];
        while self.eat(Mark::Comma)? {
            arguments.push(self.nested(true, Self::expression)?);
        }
        self.close(Mark::CloseRound, opening)?;
        Ok(Node::Call(name, arguments))
    }

    /// `` `[A, x, y z] ``, after the backquote.
    fn substitution(&mut self, start: Span) -> Fallible<Node> {
        let form = |parser: &Self| {
            Diagnostic::new(
                start.through(parser.span),
                "this substitution is incomplete",
                "write `[A, x, y] to put the symbol y for the symbol x in A",
            )
        };
        let expect = |parser: &mut Self, mark| if parser.eat(mark)? { Ok(()) } else { Err(form(parser)) };
        expect(self, Mark::OpenSquare)?;
        let net = Box::new(self.nested(true, Self::expression)?);
        expect(self, Mark::Comma)?;
        let old = match self.token.clone() {
            Token::Word { text, escaped } if escaped || text != "0" => text,
            Token::Quoted(text) if !text.is_empty() => text,
            _ => return Err(form(self)),
        };
        self.advance()?;
        expect(self, Mark::Comma)?;
        let mut new = Vec::new();
        while self.at_operand() {
            new.push(self.nested(true, Self::term)?);
        }
        expect(self, Mark::CloseSquare)?;
        Ok(Node::Substitute { net, old, new })
    }

    pub(super) fn file(&mut self, kind: FileKind, path: &str, at: Span) -> Fallible<Node> {
        let path = Path::new(path);
        if kind == FileKind::Regex {
            let expr = self.reader.include(path, Some(at), |reader, source, text| {
                Parser::new(reader, source, text).nested(false, Parser::bare_expression)
            })?;
            return Ok(expr.kind);
        }
        if kind == FileKind::Lexc {
            let names = self.reader.names.clone();
            let lexicons =
                self.reader.include(path, Some(at), |reader, source, text| Parser::new(reader, source, text).lexc())?;
            self.reader.names = names;
            return Ok(Node::Lexc(Box::new(lexicons)));
        }
        let (source, text) = self.reader.read(path, Some(at))?;
        self.reader.symbols += text.chars().count() as u64;
        Ok(match kind {
            FileKind::Att => Node::Att(att::parse(source, &text)?),
            FileKind::Tsv => Node::List(lists::tsv(source, &text)?),
            FileKind::SpacedText => Node::List(lists::spaced_text(source, &text)?),
            FileKind::Text | FileKind::Regex | FileKind::Lexc => Node::List(lists::text(&text)),
        })
    }
}
