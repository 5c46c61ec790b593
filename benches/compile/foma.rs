//! foma's compile times, where it is installed.

use std::process::{Command, Stdio};
use std::sync::LazyLock;

use crate::cost::best;
use crate::shared::contest::assert_same;
use crate::shared::data::{self, work_folder};
use crate::shared::process::{is_installed, run};
use crate::shared::rules::foma_tokenizer;

/// foma is stopped after so many seconds.
const PATIENCE: u32 = 120;

#[derive(Clone, Copy)]
pub enum Time {
    Seconds(f64),
    /// It had no net by then, or within 4 GiB.
    Over(f64),
    NotInstalled,
}

/// The measure of several targets.
pub static TOKENIZER_560: LazyLock<Time> = LazyLock::new(|| time(&foma_tokenizer(560)));

pub fn time(script: &str) -> Time {
    if !is_installed("foma") {
        return Time::NotInstalled;
    }
    data::write("theirs.foma", format!("{script}\nprint size\n"));
    let built = std::cell::Cell::new(false);
    let compile = || {
        let line = format!("ulimit -v 4194304; exec timeout {PATIENCE} foma -q -f theirs.foma");
        let output = Command::new("sh").args(["-c", &line]).current_dir(work_folder()).stdin(Stdio::null()).output();
        built.set(String::from_utf8_lossy(&output.unwrap().stdout).contains("arcs"));
    };
    let first = best(1, drop, compile);
    match built.get() {
        true => Time::Seconds(first.min(best((5.0 / first).min(4.0) as usize, drop, compile))),
        false => Time::Over(first),
    }
}

impl Time {
    pub fn beside(self, ours: f64) -> String {
        match self {
            Self::Seconds(foma) => format!("{:.1}× the speed of foma's {foma:.2} s", foma / ours),
            Self::Over(foma) => format!("foma had no net after {foma:.0} s"),
            Self::NotInstalled => "foma is not installed".to_owned(),
        }
    }
}

/// Checks that foma gives what we give for each word.
pub fn assert_agrees(script: &str, words: &[String]) {
    let ours = fst_core::Compiler::new().literal(script).and_then(|rule| rule.transducer()).unwrap();
    data::write("theirs.foma", format!("{script}\nsave stack theirs.bin\n"));
    data::write("inputs.txt", words.join("\n") + "\n");
    run("foma", &["-q", "-f", "theirs.foma"], None);
    let outputs: String = words.iter().map(|word| format!("{word}\t{}\n\n", ours.apply(word))).collect();
    assert_same("a cascade, beside foma,", &outputs, &run("flookup", &["-i", "theirs.bin"], Some("inputs.txt")));
}
