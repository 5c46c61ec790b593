//! Finite-state rewrite rules, compiled while your crate builds.
//!
//! ```
//! use fst_replace::{Transducer, replace};
//!
//! static ABA: Transducer = replace!("a b | b | b a | a b a @-> x");
//! assert_eq!(ABA.apply("aba"), "x");
//! ```
//!
//! [`replace!`] takes a rule with one output for every input, and [`relation!`] any other. The notation is
//! that of Karttunen's "Directed Replacement", foma and HFST. Start with the [tutorial](manual::tutorial).
//!
//! | Feature | Adds |
//! |---|---|
//! | none | [`Transducer::apply_to_slice`], [`Transducer::display`], [`Transducer::stream`] |
//! | `alloc` | `Transducer::apply`, `Transducer::apply_into`, `Relation::outputs` |
//! | `std` (default) | `Transducer::copy`, and AVX2 found at run time |

#![no_std]

#[cfg(feature = "alloc")]
pub use fst_runtime::Outputs;
pub use fst_runtime::{BufferTooSmall, Progress, Relation, Stream, StreamError, Transducer};

/// Compiles a rule to a [`Transducer`], as a constant expression.
///
/// ```
/// use fst_replace::{Transducer, replace};
///
/// static SQUEEZE: Transducer = replace!(r#" [" " | "\t"]+ @-> " " "#);
/// assert_eq!(SQUEEZE.apply("a \t b"), "a b");
///
/// const MARK: Transducer = replace!("define Mark a+ @-> %< ... %> ;", name = "Mark");
/// assert_eq!(MARK.apply("baab"), "b<aa>b");
/// ```
///
/// | Argument | Meaning |
/// |---|---|
/// | `"rule"` | An expression, perhaps after some definitions. |
/// | `file = "path"` | In place of the rule: a foma script or an expression, from the crate's root. |
/// | `name = "Definition"` | Compiles that definition, not the last expression. |
/// | `up = true` | Runs the rule the other way, from its outputs to its inputs. |
/// | `limit = N` | Sets the compile budget, for a rule that needs more than the default. |
///
/// The build stops if some input has no output or several, and shows a shortest such input:
///
/// ```compile_fail
/// let _ = fst_replace::replace!("a b | b | b a | a b a -> x");
/// ```
#[macro_export]
macro_rules! replace {
    ($($arguments:tt)*) => {
        $crate::__private::replace!(@($crate) $($arguments)*)
    };
}

/// Compiles a rule to a [`Relation`], as a constant expression. It takes the arguments of [`replace!`].
///
/// ```
/// use fst_replace::{Relation, relation};
///
/// static ALL: Relation = relation!("a b | b | b a | a b a -> x");
/// assert_eq!(ALL.outputs("aba").collect::<Vec<_>>(), ["ax", "axa", "x", "xa"]);
///
/// static SOURCES: Relation = relation!("a -> b", up = true);
/// assert_eq!(SOURCES.outputs("b").collect::<Vec<_>>(), ["a", "b"]);
/// ```
///
/// An input may have any finite number of outputs. The build stops if one has endless outputs:
///
/// ```compile_fail
/// let _ = fst_replace::relation!("a -> b*");
/// ```
#[macro_export]
macro_rules! relation {
    ($($arguments:tt)*) => {
        $crate::__private::relation!(@($crate) $($arguments)*)
    };
}

#[cfg(any(doc, doctest))]
pub mod manual;

#[doc(hidden)]
pub mod __private {
    pub use fst_macro::{relation, replace};
    pub use fst_runtime::__private::*;
}
