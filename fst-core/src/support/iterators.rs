//! Iterator methods that compile to little code.
//!
//! `collect`, `extend` and `flat_map` compile a dozen functions anew for each iterator, and every user's clean build
//! pays for them. These ask an iterator for nothing but `next`.

#![expect(clippy::while_let_on_iterator, reason = "`for` compiles one more function for each iterator")]

pub(crate) trait Iterate: Iterator + Sized {
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }

    /// Stops at the first error.
    fn try_collect_vec<T, E>(mut self) -> Result<Vec<T>, E>
    where
        Self: Iterator<Item = Result<T, E>>,
    {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item?);
        }
        Ok(items)
    }

    /// As `flat_map`.
    fn concat_map<J: IntoIterator, F: FnMut(Self::Item) -> J>(self, map: F) -> ConcatMap<Self, F, J::IntoIter> {
        ConcatMap { outer: self, map, inner: None }
    }
}

impl<I: Iterator> Iterate for I {}

#[derive(Clone)]
pub(crate) struct ConcatMap<I, F, J> {
    outer: I,
    map: F,
    inner: Option<J>,
}

impl<I: Iterator, J: IntoIterator, F: FnMut(I::Item) -> J> Iterator for ConcatMap<I, F, J::IntoIter> {
    type Item = J::Item;

    fn next(&mut self) -> Option<J::Item> {
        loop {
            if let Some(inner) = &mut self.inner
                && let item @ Some(_) = inner.next()
            {
                return item;
            }
            self.inner = Some((self.map)(self.outer.next()?).into_iter());
        }
    }
}

pub(crate) trait Push<T> {
    fn push_all(&mut self, items: impl Iterator<Item = T>);

    fn push_some(&mut self, item: Option<T>);
}

impl<T> Push<T> for Vec<T> {
    fn push_all(&mut self, mut items: impl Iterator<Item = T>) {
        while let Some(item) = items.next() {
            self.push(item);
        }
    }

    fn push_some(&mut self, item: Option<T>) {
        if let Some(item) = item {
            self.push(item);
        }
    }
}
