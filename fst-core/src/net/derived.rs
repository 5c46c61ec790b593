//! The operators that are defined in terms of others.

use super::Net;
use crate::support::{Budget, Within};

impl Net {
    /// `~A`
    pub(crate) fn complement(&self, budget: &Budget) -> Within<Self> {
        Self::universe().difference(self, budget)
    }

    /// `$A`
    pub(crate) fn contains(&self, budget: &Budget) -> Within<Self> {
        Self::concatenation(&[&Self::universe(), self, &Self::universe()], budget)
    }

    /// `$.A`. Occurrences that overlap, or start at one place, count apart.
    pub(crate) fn contains_one(&self, budget: &Budget) -> Within<Self> {
        let (any, all) = (&Self::any(), &Self::universe());
        let once = &self.upper_side(budget)?.minimize(budget)?;
        let leading = Self::concatenation(&[once, all], budget)?;
        let another_later = Self::concatenation(&[any, all, once, all], budget)?.intersection(&leading, budget)?;
        let another_longer = Self::concatenation(&[once, any, all], budget)?.intersection(once, budget)?;
        let twice = Self::union(&[&another_later, &another_longer], budget)?.minimize(budget)?.contains(budget)?;
        twice.complement(budget)?.minimize(budget)?.compose(&self.contains(budget)?.minimize(budget)?, budget)
    }

    /// `$?A`
    pub(crate) fn contains_at_most_one(&self, budget: &Budget) -> Within<Self> {
        let never = self.upper_side(budget)?.contains(budget)?.complement(budget)?;
        Self::union(&[&self.contains_one(budget)?, &never], budget)
    }

    /// `A < B`: no `A` comes after a `B`.
    pub(crate) fn precedes(&self, later: &Self, budget: &Budget) -> Within<Self> {
        Self::concatenation(&[later, &Self::universe(), self], budget)?.contains(budget)?.complement(budget)
    }

    /// `A \\\ B`: what is left of the strings of `B` after a string of `A`.
    pub(crate) fn left_quotient(&self, whole: &Self, budget: &Budget) -> Within<Self> {
        whole.left_by(&Self::concatenation(&[&self.deleted(budget)?, &Self::universe()], budget)?, budget)
    }

    /// `A /// B`: what is left of the strings of `A` before a string of `B`.
    pub(crate) fn right_quotient(&self, end: &Self, budget: &Budget) -> Within<Self> {
        self.left_by(&Self::concatenation(&[&Self::universe(), &end.deleted(budget)?], budget)?, budget)
    }

    /// `A /\/ B`: what is left of the strings of `A` between the symbols of a string of `B`.
    pub(crate) fn interleaved_quotient(&self, part: &Self, budget: &Budget) -> Within<Self> {
        self.left_by(&part.deleted(budget)?.shuffle(&Self::universe(), budget)?, budget)
    }

    fn deleted(&self, budget: &Budget) -> Within<Self> {
        self.upper_side(budget)?.minimize(budget)?.cross(&Self::string(&[]), budget)
    }

    fn left_by(&self, eraser: &Self, budget: &Budget) -> Within<Self> {
        self.compose(eraser, budget)?.lower_side(budget)
    }

    /// `A .P. B`: `B` only for the inputs that `A` rejects.
    pub(crate) fn upper_priority_union(&self, other: &Self, budget: &Budget) -> Within<Self> {
        let rejected = self.upper_side(budget)?.complement(budget)?.minimize(budget)?;
        Self::union(&[self, &rejected.compose(other, budget)?], budget)
    }

    /// `A .p. B`: `B` only for the outputs that `A` never gives.
    pub(crate) fn lower_priority_union(&self, other: &Self, budget: &Budget) -> Within<Self> {
        let never_given = self.lower_side(budget)?.complement(budget)?.minimize(budget)?;
        Self::union(&[self, &other.compose(&never_given, budget)?], budget)
    }

    /// `A .O. B`: composes, but keeps the outputs of `A` for inputs that would have none left.
    pub(crate) fn compose_leniently(&self, other: &Self, budget: &Budget) -> Within<Self> {
        self.compose(other, budget)?.minimize(budget)?.upper_priority_union(self, budget)
    }
}
