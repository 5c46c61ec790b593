//! `Relation::first` on inputs with very many outputs, or very many paths.

use fst_replace::{Relation, relation};

use crate::shared::options::chosen;
use crate::shared::race::{Table, race, runner};

/// A name, a rule, the input's repeated part and its end, and the same two of the first output.
const ROWS: [(&str, Relation, [&str; 2], [&str; 2]); 4] = [
    ("first-deletion", relation!("a (->) 0"), ["a", "b"], ["a", "b"]),
    ("first-choices", relation!("a -> b | c"), ["a", ""], ["b", ""]),
    ("first-drift", relation!("a* [a:{aa}]* b"), ["a", "b"], ["aa", "b"]),
    (
        "first-late",
        relation!("?* k:g ?^28"),
        ["k", "kkkkkkkkkkkkkkkkkkkkkkkkkkkkk"],
        ["k", "gkkkkkkkkkkkkkkkkkkkkkkkkkkkk"],
    ),
];

pub fn table() {
    let mut table = Table::new("| ns a character, on a run of | 10,000 | 100,000 | 1,000,000 |\n|---|--:|--:|--:|");
    for (name, rule, input, output) in ROWS.into_iter().filter(|row| chosen(row.0)) {
        let cells = [10_000, 100_000, 1_000_000].map(|length| {
            let [input, output] = [input, output].map(|[part, end]| part.repeat(length) + end);
            assert!(rule.first(&input).is_some_and(|first| first == output), "{name} is wrong");
            format!("{:.0}", race(&mut [runner(|| rule.first(&input))])[0] * 1e9 / length as f64)
        });
        table.row(format_args!("{name} | {}", cells.join(" | ")));
    }
}
