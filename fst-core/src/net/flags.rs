//! Flag diacritics: symbols such as `@U.CASE.NOM@` that set and test features along a path.

use std::collections::HashMap;

/// What a flag does to its feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// `P`: sets it to the value.
    Positive,
    /// `N`: sets it to anything but the value.
    Negative,
    /// `R`: needs it to be the value, or with no value to be set at all.
    Require,
    /// `D`: needs that it cannot be the value, or with no value that it is not set.
    Disallow,
    /// `C`: unsets it.
    Clear,
    /// `U`: needs that it can be the value, and sets it to that.
    Unify,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Flag {
    pub(crate) operation: Operation,
    /// From 0, in the order of first sight.
    pub(crate) feature: u32,
    /// From 1 within the feature, or 0 if the flag names none.
    pub(crate) value: u32,
}

impl Flag {
    /// The feature's setting after the flag, or `None` if the path ends here. A setting is 0 while unset, a value,
    /// or a negated value for "anything but".
    pub(crate) fn apply(self, setting: i32) -> Option<i32> {
        let value = self.value as i32;
        let can_be_value = setting == value || (setting < 0 && setting != -value);
        match self.operation {
            Operation::Positive => Some(value),
            Operation::Negative => Some(-value),
            Operation::Clear => Some(0),
            Operation::Require if value == 0 => (setting != 0).then_some(setting),
            Operation::Require => (setting == value).then_some(setting),
            Operation::Disallow if value == 0 => (setting == 0).then_some(0),
            Operation::Disallow => (!can_be_value).then_some(setting),
            Operation::Unify => (setting == 0 || can_be_value).then_some(value),
        }
    }

    /// Whether the setting before it matters.
    pub(crate) fn tests(self) -> bool {
        matches!(self.operation, Operation::Require | Operation::Disallow | Operation::Unify)
    }
}

/// The numbers of features, and of each one's values.
#[derive(Clone, Debug, Default)]
pub(super) struct Features(HashMap<String, (u32, HashMap<String, u32>)>);

impl Features {
    /// The flag that is spelled `symbol`. One that lacks a value that it needs is an ordinary symbol, as in foma.
    pub(super) fn parse(&mut self, symbol: &str) -> Option<Flag> {
        let mut parts = symbol.strip_prefix('@')?.strip_suffix('@')?.split('.');
        let (letter, feature, value) = (parts.next()?, parts.next()?, parts.next());
        let operation = match (letter, value) {
            _ if feature.is_empty() || value == Some("") || parts.next().is_some() => return None,
            ("P", Some(_)) => Operation::Positive,
            ("N", Some(_)) => Operation::Negative,
            ("U", Some(_)) => Operation::Unify,
            ("C", None) => Operation::Clear,
            ("R", _) => Operation::Require,
            ("D", _) => Operation::Disallow,
            _ => return None,
        };
        let next = self.0.len() as u32;
        let (feature, values) = self.0.entry(feature.to_owned()).or_insert_with(|| (next, HashMap::new()));
        let next = values.len() as u32 + 1;
        let value = value.map_or(0, |value| *values.entry(value.to_owned()).or_insert(next));
        Some(Flag { operation, feature: *feature, value })
    }

    pub(super) fn number(&self, feature: &str) -> Option<u32> {
        self.0.get(feature).map(|(number, _)| *number)
    }
}
