//! Numbers for strings.

#![allow(clippy::disallowed_types, reason = "this is the shared copy")]

use std::collections::HashMap;

/// Gives each distinct name the next free number, as an `Interner` does for lists.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names(HashMap<String, u32>);

impl Names {
    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        self.0.get(name).copied()
    }

    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| {
            let number = self.0.len() as u32;
            self.0.insert(name.to_owned(), number);
            number
        })
    }
}
