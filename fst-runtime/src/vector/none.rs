//! Other processors run the portable methods.

use super::Kernel;

pub(crate) fn is_available() -> bool {
    false
}

pub(crate) fn run<K: Kernel>(_: K) -> Option<K::Output> {
    None
}
