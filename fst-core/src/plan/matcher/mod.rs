//! One set of rules as the runtime's `Matcher`: automata for the matches and the contexts, and no more.
//!
//! | Module | Finds |
//! |---|---|
//! | `lefts` | One automaton for all left contexts |
//! | `templates` | What a path through a rule's body writes |
//! | `automaton` | One automaton for all matches, with what each becomes, and the right contexts |
//! | `overlap` | Whether the direction matters |
//! | `bounds` | How much a run must hold and remember |
//! | `anchors` | What to search for |

mod anchors;
mod automaton;
mod bounds;
mod build;
mod lefts;
mod overlap;
mod paths;
mod shape;
mod templates;

pub(crate) use anchors::Anchors;
pub(crate) use build::build;
pub(crate) use shape::{Matcher, Outcome, Ties, Unfit};
pub(crate) use templates::{is_template, only_string};
