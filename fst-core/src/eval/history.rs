//! Names, which may be defined again.

use std::collections::HashMap;

use crate::support::sort_by;

/// What each name has meant, and from which statement on.
pub(super) struct History<T>(HashMap<String, Vec<(usize, Option<T>)>>);

impl<T> History<T> {
    pub(super) fn new() -> Self {
        Self(HashMap::new())
    }

    /// Those that are defined just before `time`. Sorted, since the order of a hash map must not reach the user.
    pub(super) fn names(&self, time: usize) -> Vec<&str> {
        let mut names: Vec<&str> =
            self.0.keys().map(String::as_str).filter(|name| self.before(name, time).is_some()).collect();
        sort_by(&mut names, Ord::cmp);
        names
    }

    pub(super) fn set(&mut self, name: &str, time: usize, meaning: Option<T>) {
        self.0.entry(name.to_owned()).or_default().push((time, meaning));
    }

    /// The meaning just before `time`, and when it was given.
    pub(super) fn before(&self, name: &str, time: usize) -> Option<(usize, &T)> {
        self.all_before(name, time).next()
    }

    /// The same for each meaning since the name was last undefined, latest first.
    pub(super) fn all_before<'h>(
        &'h self,
        name: &str,
        time: usize,
    ) -> impl Iterator<Item = (usize, &'h T)> + use<'h, T> {
        let meanings = self.0.get(name).map_or(&[][..], Vec::as_slice);
        let earlier = &meanings[..meanings.partition_point(|(since, _)| *since < time)];
        earlier.iter().rev().map_while(|(since, meaning)| Some((*since, meaning.as_ref()?)))
    }
}
