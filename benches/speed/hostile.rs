//! Inputs that keep a match undecided for as long as they can. Ten times the input must take ten times as long.

use std::hint::black_box;

use fst_core::Compiler;
use fst_replace::replace;

use crate::required_literal::{CLASS_THEN_ING, EMAIL};
use crate::shared::contest::assert_same;
use crate::shared::data::{self, Built, SPEED, built, work_folder};
use crate::shared::options::chosen;
use crate::shared::race::{Table, race, runner};
use crate::shared::rules::{mirrored, wide_keys};
use crate::workloads::FILTER;

/// The input is `start`, `unit` over and over, and `end`.
struct Row {
    name: &'static str,
    rule: fn() -> Built,
    start: &'static str,
    unit: &'static str,
    end: &'static str,
    /// What the rule makes of any even number of units, for each two.
    pair_becomes: &'static str,
}

const fn row(name: &'static str, rule: fn() -> Built, unit: &'static str, pair_becomes: &'static str) -> Row {
    Row { name, rule, start: "", unit, end: "", pair_becomes }
}

const ROWS: [Row; 18] = [
    row("never-ends", || Ok(replace!("a+ b @-> x")), "a", "aa"),
    row("falls-back", || Ok(replace!("a+ b | a @-> x")), "a", "xx"),
    row("from-the-right", || Ok(replace!("a a ->@ x")), "a", "x"),
    Row { start: "<A>", ..row("open-tag", || Ok(FILTER), "a", "aa") },
    row("literal-alone", || Ok(CLASS_THEN_ING.0), " ing", " ing ing"),
    row("literal-in-one-run", || compile("[a..z]+ {ing} 1 @-> x"), "ing", "inging"),
    row("at-signs", || Ok(EMAIL.0), "a@", "a@a@"),
    Row { end: " =", ..row("far-hit", || compile(r#"@regex"\w+ ?=" @-> x"#), "ab ", "ab ab ") },
    Row { end: "@", ..row("counted-before-hit", || compile(r#"@regex"\w{1,64}@\w+\.\w+" @-> x"#), "a", "aa") },
    row("shortest-from-the-right", || compile("[a..z]+ {ing} >@ x, [0..9 | a..f]^32 >@ y"), "y", "yy"),
    row("big-table", || with_lists(r#"@tsv"hostile.tsv" @-> || _"#), "a", "aa"),
    row("big-table-in-cascade", || with_lists(r#"c -> 0 .o. @tsv"hostile.tsv" @-> || _ .o. a -> d"#), "ac", "dd"),
    row("list-from-the-right", || with_lists(r#"@txt"hostile.txt" ->@ "[" ... "]""#), "a", "aa"),
    row("far-context", || compile("o -> u || _ ?^40 k"), "o", "oo"),
    row("counted", || compile(r#"e ?^25 " " @-> ... "|""#), "e", "ee"),
    row(
        "counted-in-context",
        || compile(r#"0..9^{13,19} @-> c, 0..9^{1,3} "." @-> i || _ " " ,, 0..9+ "@" @-> e"#),
        "1",
        "11",
    ),
    row("later-lookahead", || with_lists(r#"@tsv"hostile.tsv" @-> || _ .o. a+ b | a @-> x"#), "a", "xx"),
    row("three-lookaheads", || with_lists(THREE_LOOKAHEADS), "a", "zz"),
];

const THREE_LOOKAHEADS: &str = r#"a+ b | a @-> x .o. @tsv"hostile.tsv" @-> || _ .o. x+ b | x @-> y .o. @tsv"hostile.tsv" @-> || _ .o. y+ b | y @-> z"#;

fn compile(rule: &str) -> Built {
    built(Compiler::new().root(work_folder()).literal(rule))
}

/// Beside many ordinary keys, each list has two that a run of `a`s misses only at their far end.
fn with_lists(rule: &str) -> Built {
    let near_misses = ["a".repeat(30) + "b", "b".to_owned() + &"a".repeat(30)];
    data::write("hostile.tsv", mirrored(&[wide_keys(60_000), near_misses.to_vec()].concat()));
    data::write("hostile.txt", SPEED.read("multiwords-5600.txt") + &near_misses.join("\n"));
    compile(rule)
}

pub fn table() {
    let mut table = Table::new(
        "| Hostile input | `apply`: 100 kB, ms | 1 MB, ms | Ratio | `apply_to_slice`: 100 kB, ms | 1 MB, ms | Ratio |\n\
         |---|--:|--:|--:|--:|--:|--:|",
    );
    for row in ROWS.iter().filter(|row| chosen(&format!("hostile-{}", row.name))) {
        let cells = row.measure().unwrap_or_else(|refusal| format!("does not build: {refusal} | | | | |"));
        table.row(format_args!("{} | {cells}", row.name));
    }
}

impl Row {
    fn measure(&self) -> Result<String, String> {
        let rule = (self.rule)()?;
        let pairs = 100_000 / (2 * self.unit.len());
        let [small, large] =
            [1, 10].map(|times| self.start.to_owned() + &self.unit.repeat(2 * pairs * times) + self.end);
        let to_slice = |input: &str, buffer: &mut [u8]| black_box(rule.apply_to_slice(input, buffer).unwrap().len());
        let [mut small_buffer, mut large_buffer] = [&small, &large].map(|input| vec![0; input.len()]);
        let expected = self.start.to_owned() + &self.pair_becomes.repeat(pairs) + self.end;
        assert_same(self.name, &rule.apply(&small), &expected);
        assert_same(self.name, rule.apply_to_slice(&small, &mut small_buffer).unwrap(), &expected);
        // Turns of one length have the same chance of a quiet machine.
        let seconds = race(&mut [
            runner(|| (0..10).for_each(|_| drop(black_box(rule.apply(&small))))),
            runner(|| rule.apply(&large)),
            runner(|| (0..10).map(|_| to_slice(&small, &mut small_buffer)).sum::<usize>()),
            runner(|| to_slice(&large, &mut large_buffer)),
        ]);
        let cells = |times: &[f64]| {
            format!("{:.2} | {:.2} | {:.1}", times[0] * 1e2, times[1] * 1e3, 10.0 * times[1] / times[0])
        };
        Ok(format!("{} | {}", cells(&seconds[..2]), cells(&seconds[2..])))
    }
}
