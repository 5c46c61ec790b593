//! Names, which may be defined again.

use crate::support::{Iterate, Names, sort_by};

/// What each name has meant, and from which statement on.
pub(super) struct History<T> {
    numbers: Names,
    names: Vec<String>,
    meanings: Vec<Vec<(usize, Option<T>)>>,
}

impl<T> History<T> {
    pub(super) fn new() -> Self {
        Self { numbers: Names::default(), names: Vec::new(), meanings: Vec::new() }
    }

    /// Those that are defined just before `time`, sorted.
    pub(super) fn names(&self, time: usize) -> Vec<&str> {
        let mut names =
            self.names.iter().map(String::as_str).filter(|name| self.before(name, time).is_some()).collect_vec();
        sort_by(&mut names, Ord::cmp);
        names
    }

    pub(super) fn set(&mut self, name: &str, time: usize, meaning: Option<T>) {
        let number = self.numbers.intern(name) as usize;
        if number == self.names.len() {
            self.names.push(name.to_owned());
            self.meanings.push(Vec::new());
        }
        self.meanings[number].push((time, meaning));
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
        let meanings = self.numbers.find(name).map_or(&[][..], |number| &self.meanings[number as usize]);
        let earlier = &meanings[..meanings.partition_point(|(since, _)| *since < time)];
        earlier.iter().rev().map_while(|(since, meaning)| Some((*since, meaning.as_ref()?)))
    }
}
