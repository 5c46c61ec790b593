//! `align!` beside `replace!` on the same rule. The tables are the macros'.

use std::ops::Range;

use fst_core::{Compiler, Error, Rule};

use crate::shared::contest::{Ratios, Target, assert_same};
use crate::shared::data::{JOBS, built};
use crate::shared::jobs;
use crate::shared::options::chosen;
use crate::shared::race::runner;
use crate::{assert_same_items, duel};

const CLEAN: &str = r#"@decompose .o. \p{Mn} -> 0 .o. [" " | "\t"]+ @-> " ""#;

pub fn rows(ratios: &mut Ratios) {
    for job in jobs::ALL.iter().filter(|job| job.rule == "lower-case") {
        let compile = || Compiler::new().root(JOBS.folder()).file(job.rule_file());
        row(ratios, &format!("align-{}", job.name), &job.text_file(), compile);
    }
    row(ratios, "align-clean-czech", "czech.txt", || Compiler::new().literal(CLEAN));
}

fn row(ratios: &mut Ratios, name: &str, file: &str, compile: impl Fn() -> Result<Rule, Error>) {
    if !chosen(name) {
        return;
    }
    let text = JOBS.read(file);
    let aligner = compile().and_then(|rule| rule.aligner()).unwrap_or_else(|error| panic!("{name}: {error}"));
    let rule = built(compile()).unwrap_or_else(|error| panic!("{name}: {error}"));

    let aligned = aligner.apply(&text);
    assert_same(name, aligned.as_str(), &rule.apply(&text));
    // These rules copy line ends, so the nth of the input and the nth of the output must map to each other.
    assert_same_items(name, line_ends(&text).map(|end| aligned.output_range(end)), line_ends(aligned.as_str()));
    assert_same_items(name, line_ends(aligned.as_str()).map(|end| aligned.input_range(end)), line_ends(&text));

    let speeds = duel(&text, runner(|| aligner.apply(&text)), "`replace!`", runner(|| rule.apply(&text)));
    ratios.record(name, Target::Extra(0.5), speeds);
}

fn line_ends(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices('\n').map(|(at, _)| at..at + 1)
}
