//! Real jobs beside the specialist crate for each: `cargo bench --bench jobs [FILTER]`.
//!
//! With `-- --macros` nothing is timed: a user's crate does each job through `replace!`, and its outputs are checked.

#[path = "../../tests/scratch/mod.rs"]
mod scratch;
#[path = "../shared/mod.rs"]
mod shared;
mod specialists;
mod through_macros;

use fst_core::Compiler;
use shared::contest::{Contest, Ratios, Target};
use shared::data::{JOBS, built};
use shared::jobs::{self, Job};
use shared::options::{chosen, has_flag, is_timed};

fn main() {
    let jobs: Vec<&Job> = jobs::ALL.iter().filter(|job| chosen(job.name)).collect();
    if has_flag("--macros") {
        through_macros::check(&jobs);
    } else if is_timed() {
        let mut ratios = Ratios::new("Job");
        for job in jobs {
            let text = JOBS.read(&job.text_file());
            ratios.row(job.name, Target::Counted(1.0), || {
                let rule = built(Compiler::new().root(JOBS.folder()).file(job.rule_file()))?;
                Ok(Contest { expected: expected(job), ..Contest::new(rule, &text, specialists::of(job)) })
            });
        }
        ratios.finish("jobs", 2.5);
    }
}

/// The right output, where the peers follow a slightly different definition.
fn expected(job: &Job) -> Option<String> {
    std::fs::read_to_string(JOBS.folder().join(format!("{}.expected", job.name))).ok()
}
