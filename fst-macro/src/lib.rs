//! The macros of `fst-replace`, which is the crate to depend on and where they are documented.
//!
//! Used directly, they need `fst-runtime` beside them, of the same version and under that name.

mod arguments;
mod cache;
mod compile;
mod expand;
mod literal;

use proc_macro::TokenStream;

/// Compiles a rule with one output for every input to an `fst_runtime::Transducer`.
#[proc_macro]
pub fn replace(input: TokenStream) -> TokenStream {
    expand::expand("replace", input, |rule| Ok(rule.transducer()?.__items()))
}

/// Compiles a rule with any finite number of outputs for an input to an `fst_runtime::Relation`.
#[proc_macro]
pub fn relation(input: TokenStream) -> TokenStream {
    expand::expand("relation", input, |rule| Ok(rule.relation()?.__items()))
}

/// Compiles a language, or one set of parallel directed rules, to an `fst_runtime::Finder`.
#[proc_macro]
pub fn find(input: TokenStream) -> TokenStream {
    expand::expand("find", input, |rule| Ok(rule.finder()?.__items()))
}

/// Compiles a rewrite rule, or a cascade of them, to an `fst_runtime::Aligner`.
#[proc_macro]
pub fn align(input: TokenStream) -> TokenStream {
    expand::expand("align", input, |rule| Ok(rule.aligner()?.__items()))
}
