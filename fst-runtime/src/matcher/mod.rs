//! The kind of stage that runs one set of directed rules as they are defined: find a match, rewrite it, go on.
//!
//! A machine has a state for each set of rival matches, and an arc in each state for all that can start one.
//! A matcher has only the automata of the matches and the contexts, so its size follows that of the rule.
//!
//! | Module | What |
//! |---|---|
//! | `tables` | The automata, and what each match becomes |
//! | `stepwise` | One symbol at a time, in registers: linear on every input, and all that bare metal links |
//! | `bulk` | The matches in a stretch of text, quickly. It gives up where it would not be linear. |

mod bulk;
mod stage;
mod stepwise;
mod tables;

pub use tables::*;
