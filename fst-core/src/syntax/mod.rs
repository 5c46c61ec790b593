//! Stage 1: from text to a tree with spans. All files are read here, and no automata are built.

mod anchors;
mod atom;
mod att;
mod commands;
mod csv;
mod cursor;
mod data;
mod dialects;
mod expression;
mod files;
mod habits;
mod lexc;
mod lexer;
mod lists;
mod literal;
mod parser;
mod prolog;
mod regex;
mod rule;
mod script;
mod spelling;
mod tables;
mod token;
mod tree;
mod unsupported;
mod vocabulary;
mod walk;

pub(crate) use anchors::{Anchors, Neighbour};
pub(crate) use data::{Att, AttLabel, List};
pub(crate) use files::{Input, Reader};
pub(crate) use habits::near_miss;
pub(crate) use regex::misplaced_anchor;
pub(crate) use script::{parse_file, parse_literal};
pub(crate) use tree::*;
