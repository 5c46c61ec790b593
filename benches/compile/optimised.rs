//! `fst-core` in a release build, from the rule to Rust code.

use crate::cost::{Cost, Subject};
use crate::foma::{self, TOKENIZER_560, Time};
use crate::rules;
use crate::shared::data::{self, JOBS, SPEED};
use crate::shared::jobs;
use crate::shared::options::chosen;
use crate::shared::race::Table;
use crate::shared::rules::{Random, mirrored, tokenizer, wide_keys};

fn table(title: &str, last: &str) -> Table {
    Table::new(format!("| {title} | Seconds | Peak memory, MB | Tables, kB | {last} |\n|---|--:|--:|--:|---|"))
}

pub fn phrases_and_contexts() {
    let mut table = table("Optimised", "Comparison");
    let mut fewer: Option<Cost> = None;
    for phrases in [560, 5600, 56_000].into_iter().filter(|phrases| chosen(&format!("phrases-{phrases}"))) {
        let cost = Subject { root: SPEED.folder(), ..Subject::new(&tokenizer(phrases)) }.optimised();
        let list = SPEED.read(&format!("multiwords-{phrases}.txt")).len() as f64;
        let tables = cost.tables.as_ref().map_or(f64::NAN, |tables| tables / list);
        let (foma, growth) = (TOKENIZER_560.beside(cost.seconds), growth(&cost, fewer.as_ref()));
        table.row(format_args!("phrases-{phrases} | {cost} | {foma} on 560; tables {tables:.1}× the list{growth}"));
        fewer = Some(cost);
    }
    for (name, count, seed) in
        [("contexts-50", 50, 1), ("contexts-50-other", 50, 2), ("contexts-100", 100, 1), ("contexts-300", 300, 1)]
    {
        if chosen(name) {
            let rule = rules::cascade(count, seed);
            let (cost, foma) = (Subject::new(&rule).optimised(), foma::time(&rule));
            if let (Ok(_), Time::Seconds(_)) = (&cost.tables, foma) {
                let (mut random, letters) = (Random(seed), Vec::from_iter('a'..='z'));
                foma::assert_agrees(&rule, &Vec::from_iter((0..2000).map(|_| random.word(&letters, &(1..=12)))));
            }
            table.row(format_args!("{name} | {cost} | {}", foma.beside(cost.seconds)));
        }
    }
}

fn growth(cost: &Cost, fewer: Option<&Cost>) -> String {
    fewer.map_or(String::new(), |fewer| {
        let (time, memory) = (cost.seconds / fewer.seconds, cost.memory / fewer.memory);
        format!("; {time:.1}× the time and {memory:.1}× the memory of the row above")
    })
}

/// The bounds for any real rule: half of foma's time for the tokenizer with 560 phrases, 300 MB, and tables of 8 MB.
fn verdict(cost: &Cost) -> String {
    let Ok(tables) = cost.tables else { return "missed".to_owned() };
    let slow = matches!(*TOKENIZER_560, Time::Seconds(foma) if cost.seconds > foma / 2.0);
    let misses = [(slow, "; time missed"), (cost.memory > 300e6, "; memory missed"), (tables > 8e6, "; tables missed")];
    TOKENIZER_560.beside(cost.seconds) + &misses.iter().filter(|miss| miss.0).map(|miss| miss.1).collect::<String>()
}

const BOUNDS: &str = "Targets: 2× foma on 560 phrases, 300 MB, 8,000 kB";

pub fn jobs() {
    let mut table = table("A job's rule, optimised", BOUNDS);
    let mut jobs: Vec<_> = jobs::ALL.iter().filter(|job| chosen(&format!("job-{}", job.rule))).collect();
    jobs.dedup_by_key(|job| job.rule);
    for job in jobs {
        let cost = Subject { file: job.rule_file(), root: JOBS.folder(), macro_name: "replace" }.optimised();
        table.row(format_args!("{} | {cost} | {}", job.rule, verdict(&cost)));
    }
}

/// Rules whose single complete machine would be huge.
pub fn shapes() {
    let mut table = table("A shape, optimised", BOUNDS);
    let mut fewer: Option<Cost> = None;
    for keys in [6000, 60_000].into_iter().filter(|keys| chosen(&format!("shape-keys-{keys}"))) {
        data::write("keys.tsv", mirrored(&wide_keys(keys)));
        let cost = Subject::new(r#"@tsv"keys.tsv" @-> || _"#).optimised();
        table.row(format_args!("keys-{keys} | {cost} | {}{}", verdict(&cost), growth(&cost, fewer.as_ref())));
        fewer = Some(cost);
    }
    let shapes: Vec<_> = rules::SHAPES.iter().filter(|shape| chosen(&format!("shape-{}", shape.0))).collect();
    if !shapes.is_empty() {
        rules::write_lists();
    }
    for &(name, macro_name, rule) in shapes {
        let cost = Subject { macro_name, ..Subject::new(rule) }.optimised();
        table.row(format_args!("{name} | {cost} | {}", verdict(&cost)));
    }
}
