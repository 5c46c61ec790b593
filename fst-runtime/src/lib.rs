//! Runs the rules that `replace!` and `relation!` compiled. This is the only code of `fst-replace`
//! that a program links. Most programs depend on `fst-replace`, which re-exports all of it.
//!
//! | Feature | Adds |
//! |---|---|
//! | none | [`Transducer::apply_to_slice`], [`Transducer::display`], [`Transducer::stream`] |
//! | `alloc` | `Transducer::apply`, `Transducer::apply_into`, `Relation::outputs` |
//! | `std` (default) | `Transducer::copy`, and AVX2 found at run time |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod display;
mod engine;
mod error;
#[cfg(feature = "std")]
mod io;
mod relation;
mod search;
mod sink;
mod stream;
mod tables;
mod transducer;

pub use error::{BufferTooSmall, StreamError};
#[cfg(feature = "alloc")]
pub use relation::Outputs;
pub use relation::Relation;
pub use stream::{Progress, Stream};
pub use transducer::Transducer;

/// What generated code and the compiler need. It changes with every version.
///
/// Nothing here is trusted: tables that the compiler did not make give wrong text at worst.
#[doc(hidden)]
pub mod __private {
    pub use crate::engine::{Engine, Function, Method};
    #[cfg(feature = "std")]
    pub use crate::io::copy;
    pub use crate::relation::private::*;
    pub use crate::search::{Filter, Probe};
    pub use crate::tables::*;
    pub use crate::transducer::transducer;
    pub use crate::{Relation, Transducer};
    pub use core::option::Option::{None, Some};
    pub use core::{concat, env, include_bytes};
}
