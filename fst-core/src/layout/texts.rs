//! One string that holds all that a machine writes.

use fst_runtime::__private::Kind;

use super::Action;

/// The string, and the runtime's record for each action: its kind, its start, and its two lengths.
///
/// A lexicon writes many prefixes of its entries, so a text that begins another takes no room.
pub(super) fn pool(actions: &[(Kind, Action)]) -> (String, Vec<[u32; 4]>) {
    let wholes: Vec<String> =
        actions.iter().map(|(_, action)| [&action.before, action.after.as_deref().unwrap_or("")].concat()).collect();
    let mut order: Vec<usize> = (0..actions.len()).collect();
    order.sort_by(|&a, &b| wholes[b].cmp(&wholes[a]));
    let mut text = String::new();
    let mut records = vec![[0; 4]; actions.len()];
    let mut start = 0;
    for index in order {
        let (kind, action) = &actions[index];
        if !text[start..].starts_with(&wholes[index]) {
            start = text.len();
            text += &wholes[index];
        }
        let (before, whole) = (action.before.len() as u32, wholes[index].len() as u32);
        records[index] = [*kind as u32, start as u32, before, whole - before];
    }
    (text, records)
}

pub(super) fn kind_of(action: &Action) -> Kind {
    if action.after.is_some() { Kind::Copy } else { Kind::Write }
}
