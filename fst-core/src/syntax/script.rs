//! Literals and files, as lists of statements.

use std::path::Path;

use super::files::Reader;
use super::habits;
use super::parser::Parser;
use super::token::{Mark, Token, is_letter};
use super::tree::{Command, Expr, Function, Node, Statement};
use crate::diagnostic::{Diagnostic, Fallible, Span, excerpt};

/// The statements so far, with those of sourced files in their places.
#[derive(Default)]
pub(super) struct Script {
    pub(super) statements: Vec<Statement>,
    pub(super) has_quit: bool,
}

pub(crate) fn parse_literal(reader: &mut Reader, literal: &str) -> Fallible<Vec<Statement>> {
    let (source, text) = reader.add(None, literal);
    let mut script = Script::default();
    Parser::new(reader, source, &text).statements(&mut script, false)?;
    Ok(script.statements)
}

pub(crate) fn parse_file(reader: &mut Reader, path: &Path) -> Fallible<Vec<Statement>> {
    let mut script = Script::default();
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("lexc")) {
        read_lexc(reader, path, None, &mut script)?;
    } else {
        source(reader, path, None, &mut script)?;
    }
    Ok(script.statements)
}

pub(super) fn source(reader: &mut Reader, path: &Path, at: Option<Span>, script: &mut Script) -> Fallible<()> {
    reader.include(path, at, |reader, source, text| Parser::new(reader, source, text).statements(script, true))
}

/// As in foma, the definitions of the file become those of the script.
pub(super) fn read_lexc(reader: &mut Reader, path: &Path, at: Option<Span>, script: &mut Script) -> Fallible<()> {
    let (mut lexicons, source) =
        reader.include(path, at, |reader, source, text| Ok((Parser::new(reader, source, text).lexc()?, source)))?;
    let span = at.unwrap_or(Span { source, start: 0, end: 0 });
    for (name, expr) in std::mem::take(&mut lexicons.definitions) {
        script.statements.push(Statement { span: expr.span, kind: Command::Define(name, Some(expr)) });
    }
    script
        .statements
        .push(Statement { kind: Command::Push(Expr { kind: Node::Lexc(Box::new(lexicons)), span }), span });
    Ok(())
}

impl Parser<'_, '_> {
    /// Between statements the lexer has not looked ahead, since a command's line need not be tokens.
    fn statements(&mut self, script: &mut Script, in_file: bool) -> Fallible<()> {
        while !script.has_quit {
            self.lexer.skip_blanks();
            if self.lexer.rest().is_empty() {
                break;
            }
            if self.lexer.eat(";") {
                continue;
            }
            let start = self.lexer.clone();
            let word = self.lexer.eat_while(|character| is_letter(character) || character == '%');
            self.span = self.lexer.span_from(start.position);
            let kind = match if in_file { self.unabbreviated(word) } else { word } {
                "define" | "def" => self.definition(in_file)?,
                "regex" => self.regex()?,
                _ => {
                    self.lexer = start.clone();
                    if in_file && self.command(script)? {
                        continue;
                    }
                    Command::Push(self.last_expression(script, in_file)?)
                }
            };
            script.statements.push(Statement { kind, span: self.lexer.span_from(start.position) });
        }
        Ok(())
    }

    pub(super) fn regex(&mut self) -> Fallible<Command> {
        self.advance()?;
        self.terminated().map(Command::Push)
    }

    fn terminated(&mut self) -> Fallible<Expr> {
        let expr = self.expression()?;
        if self.at(Mark::Semicolon) { Ok(expr) } else { Err(self.unexpected()) }
    }

    /// In a script that has used its stack, a line that is no command is a slip, not an expression.
    fn last_expression(&mut self, script: &Script, in_file: bool) -> Fallible<Expr> {
        if let Some(Statement { kind: Command::Define(name, None), span }) = script.statements.last()
            && span.source == self.lexer.source
            && !self.text(*span).ends_with(';')
        {
            let message = format!(
                "a line end directly after `define {}` makes it take the top of the stack, so the next line is no part of it",
                excerpt(name)
            );
            return Err(Diagnostic::new(
                *span,
                message,
                "start the expression on this line, or put a space after the name",
            ));
        }
        let only_defines = script
            .statements
            .iter()
            .all(|statement| matches!(statement.kind, Command::Define(..) | Command::DefineFunction(..)));
        if in_file && !only_defines {
            return Err(self.unknown_command());
        }
        self.bare_expression()
    }

    /// An expression that is all the rest of the text, but for a `;`.
    pub(super) fn bare_expression(&mut self) -> Fallible<Expr> {
        self.advance()?;
        let expr = self.expression()?;
        let ended = self.at(Mark::Semicolon);
        if ended {
            self.lexer.skip_blanks();
        }
        if self.token == Token::End || (ended && self.lexer.rest().is_empty()) {
            Ok(expr)
        } else if ended {
            let help =
                "start it with `define NAME` or `regex`, join it to the next with `.o.`, or write `%;` for a semicolon";
            Err(Diagnostic::new(expr.span.through(self.span), "a bare expression must come last", help))
        } else {
            Err(self.unexpected())
        }
    }

    fn definition(&mut self, in_file: bool) -> Fallible<Command> {
        self.advance()?;
        let name = self.name()?;
        let rest = self.lexer.rest();
        if rest.starts_with('(') {
            return self.function(name);
        }
        if rest.starts_with('_') {
            return Err(Diagnostic::new(
                self.lexer.span_ahead(1),
                "`_` cannot be part of a name",
                "write `%_`, here and wherever the name is used",
            ));
        }
        let pops = in_file && (rest.is_empty() || rest.starts_with('\n'));
        if !pops {
            self.advance()?;
        }
        if self.text(self.span) == "=" && name != "=" && self.lexer.rest().starts_with(' ') {
            self.reader.warnings.push(habits::equals_in_definition(self.span));
        }
        let value = if pops || self.at(Mark::Semicolon) { None } else { Some(self.terminated()?) };
        self.reader.names.insert(name.clone());
        Ok(Command::Define(name, value))
    }

    fn function(&mut self, name: String) -> Fallible<Command> {
        self.advance()?;
        let mut parameters = Vec::new();
        while parameters.is_empty() || self.at(Mark::Comma) {
            self.advance()?;
            let parameter = self.name()?;
            if parameters.contains(&parameter) {
                return Err(Diagnostic::new(self.span, "two parameters have this name", "rename one"));
            }
            parameters.push(parameter);
            self.advance()?;
        }
        if !self.eat(Mark::CloseRound)? {
            return Err(Diagnostic::new(
                self.span,
                "the parameters do not end with `)`",
                "write `define F(X, Y) ...;`, or put a space before `(` for an option",
            ));
        }
        let newly_named: Vec<&String> =
            parameters.iter().filter(|&parameter| self.reader.names.insert(parameter.clone())).collect();
        let body = self.terminated()?;
        for parameter in newly_named {
            self.reader.names.remove(parameter);
        }
        self.reader.functions.insert(name.clone());
        Ok(Command::DefineFunction(name, Function { parameters, body }))
    }

    /// The current token as a name.
    fn name(&self) -> Fallible<String> {
        match &self.token {
            Token::Word { text, escaped } if *escaped || !matches!(text.as_str(), "0" | "ε" | "Σ") => {
                Ok(text.clone())
            }
            _ => {
                let message = format!("a name should follow `{}`", excerpt(self.text(self.previous)));
                Err(Diagnostic::new(
                    self.span,
                    message,
                    "write `define Name expression;`, and `\"def\"` to match that word",
                ))
            }
        }
    }
}
