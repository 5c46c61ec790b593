//! Tokens, and how the fixed ones are spelled.

use super::tree::Length::{Longest, Shortest};
use super::tree::Strategy::{LeftToRight, RightToLeft, Undirected};
use super::tree::Tape::{Lower, Upper};
use super::tree::{Binary, Direction, Strategy, Tape, Unary};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// A run of letters. It is `escaped` if it holds a `%`, and then is no keyword and not `0`.
    Word {
        text: String,
        escaped: bool,
    },
    Quoted(String),
    Braced(String),
    Class(Vec<(char, char)>),
    File(FileKind, String),
    Arrow(Arrow),
    Infix(Binary),
    Prefix(Unary),
    Postfix(Unary),
    /// `||` and its kin.
    Contexts([Tape; 2]),
    Mark(Mark),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Arrow {
    pub(super) strategy: Strategy,
    pub(super) direction: Direction,
    pub(super) optional: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FileKind {
    Text,
    SpacedText,
    Regex,
    Tsv,
    Att,
    Lexc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Any,
    Boundary,
    Nothing,
    OpenSquare,
    CloseSquare,
    OpenRound,
    CloseRound,
    OpenDotted,
    CloseDotted,
    Backquote,
    Backslash,
    Colon,
    Range,
    Ellipsis,
    Restrict,
    Underscore,
    Comma,
    DoubleComma,
    Semicolon,
}

const fn arrow(strategy: Strategy, direction: Direction) -> Token {
    Token::Arrow(Arrow { strategy, direction, optional: false })
}

pub(super) const FILES: [(&str, FileKind); 6] = [
    ("@txt", FileKind::Text),
    ("@stxt", FileKind::SpacedText),
    ("@re", FileKind::Regex),
    ("@tsv", FileKind::Tsv),
    ("@att", FileKind::Att),
    ("@lexc", FileKind::Lexc),
];

/// The first that fits is taken, so each comes before its own prefixes.
pub(super) static SPELLINGS: &[(&str, Token)] = &[
    ("||", Token::Contexts([Upper, Upper])),
    ("|", Token::Infix(Binary::Union)),
    ("[.", Token::Mark(Mark::OpenDotted)),
    ("[", Token::Mark(Mark::OpenSquare)),
    ("]", Token::Mark(Mark::CloseSquare)),
    ("(", Token::Mark(Mark::OpenRound)),
    (")", Token::Mark(Mark::CloseRound)),
    (":", Token::Mark(Mark::Colon)),
    ("@->", arrow(LeftToRight(Longest), Direction::Down)),
    ("@>", arrow(LeftToRight(Shortest), Direction::Down)),
    ("->@", arrow(RightToLeft(Longest), Direction::Down)),
    (">@", arrow(RightToLeft(Shortest), Direction::Down)),
    ("->", arrow(Undirected, Direction::Down)),
    ("<->", arrow(Undirected, Direction::Both)),
    ("<-", arrow(Undirected, Direction::Up)),
    ("=>", Token::Mark(Mark::Restrict)),
    ("//", Token::Contexts([Lower, Upper])),
    ("\\\\", Token::Contexts([Upper, Lower])),
    ("\\/", Token::Contexts([Lower, Lower])),
    ("\\", Token::Mark(Mark::Backslash)),
    ("...", Token::Mark(Mark::Ellipsis)),
    ("..", Token::Mark(Mark::Range)),
    (".]", Token::Mark(Mark::CloseDotted)),
    (".#.", Token::Mark(Mark::Boundary)),
    (".o.", Token::Infix(Binary::Compose)),
    (".O.", Token::Infix(Binary::ComposeLeniently)),
    (".x.", Token::Infix(Binary::Cross)),
    (".P.", Token::Infix(Binary::UpperPriority)),
    (".p.", Token::Infix(Binary::LowerPriority)),
    ("./.", Token::Infix(Binary::IgnoreInside)),
    (".i", Token::Postfix(Unary::Inverse)),
    (".r", Token::Postfix(Unary::Reverse)),
    (".u", Token::Postfix(Unary::UpperSide)),
    (".1", Token::Postfix(Unary::UpperSide)),
    (".l", Token::Postfix(Unary::LowerSide)),
    (".2", Token::Postfix(Unary::LowerSide)),
    ("*", Token::Postfix(Unary::STAR)),
    ("+", Token::Postfix(Unary::PLUS)),
    ("~", Token::Prefix(Unary::Complement)),
    ("$.", Token::Prefix(Unary::ContainsOne)),
    ("$?", Token::Prefix(Unary::ContainsAtMostOne)),
    ("$", Token::Prefix(Unary::Contains)),
    ("&", Token::Infix(Binary::Intersect)),
    ("-", Token::Infix(Binary::Subtract)),
    ("/", Token::Infix(Binary::Ignore)),
    ("<>", Token::Infix(Binary::Shuffle)),
    ("<", Token::Infix(Binary::Precedes)),
    (">", Token::Infix(Binary::Follows)),
    ("?", Token::Mark(Mark::Any)),
    ("`", Token::Mark(Mark::Backquote)),
    ("_", Token::Mark(Mark::Underscore)),
    (",,", Token::Mark(Mark::DoubleComma)),
    (",", Token::Mark(Mark::Comma)),
    (";", Token::Mark(Mark::Semicolon)),
    ("∘", Token::Infix(Binary::Compose)),
    ("×", Token::Infix(Binary::Cross)),
    ("∪", Token::Infix(Binary::Union)),
    ("∩", Token::Infix(Binary::Intersect)),
    ("∥", Token::Infix(Binary::Shuffle)),
    ("¬", Token::Prefix(Unary::Complement)),
    ("⁻¹", Token::Postfix(Unary::Inverse)),
    ("∅", Token::Mark(Mark::Nothing)),
];

/// Whether `character` may be part of a word with no escape.
pub(super) fn is_letter(character: char) -> bool {
    match character {
        '\'' | '=' => true,
        '∘' | '×' | '∪' | '∩' | '∥' | '¬' | '⁻' | '∅' => false,
        _ if character.is_ascii() => character.is_ascii_alphanumeric(),
        _ => !is_logic(character),
    }
}

/// foma's `₁` and `₂`.
pub(super) fn subscript(character: char) -> Option<Unary> {
    match character {
        '₁' => Some(Unary::UpperSide),
        '₂' => Some(Unary::LowerSide),
        _ => None,
    }
}

/// The signs of foma's first-order logic.
pub(super) fn is_logic(character: char) -> bool {
    matches!(character, '∀' | '∃' | '∈' | '∧' | '∨' | '→' | '↔' | '≺' | '≻')
}
