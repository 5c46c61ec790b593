//! Stage 1: from text to a tree with spans. All files are read here, and no automata are built.

mod att;
mod commands;
mod expression;
mod files;
mod habits;
mod lexc;
mod lexer;
mod lists;
mod literal;
mod parser;
mod rule;
mod script;
mod spelling;
mod token;
mod tree;
mod unsupported;
mod vocabulary;

pub(crate) use files::{Input, Reader};
pub(crate) use habits::near_miss;
pub(crate) use script::{parse_file, parse_literal};
pub(crate) use tree::*;
