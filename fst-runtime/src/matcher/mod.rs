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
//! | `stage`, `scan` | The two together: to rewrite a text, and to list its matches |

mod bulk;
mod scan;
mod stage;
mod stepwise;
mod tables;

pub(crate) use scan::Scan;
pub use tables::*;
