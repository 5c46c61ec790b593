//! Our command line and foma's, as processes in the work folder.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Instant;

use crate::shared::data::work_folder;

const TURNS: usize = 3;

/// The optimised `fst-replace`.
pub static OURS: LazyLock<PathBuf> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "--package", "fst-cli"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    assert!(cargo.status().unwrap().success(), "cannot build fst-cli");
    Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name("release").join("fst-replace")
});

pub struct Program<'a>(pub &'a str, pub &'a [&'a str]);

impl Program<'_> {
    fn command(&self) -> Command {
        let mut command = Command::new(self.0);
        command.args(self.1).current_dir(work_folder());
        command
    }

    /// The seconds of one whole run, on a file or on nothing.
    pub fn seconds(&self, input: Option<&str>) -> f64 {
        let stdin = input.map_or(Stdio::null(), |name| File::open(work_folder().join(name)).unwrap().into());
        let start = Instant::now();
        assert!(self.command().stdin(stdin).stdout(Stdio::null()).status().unwrap().success(), "{} failed", self.0);
        start.elapsed().as_secs_f64()
    }

    /// Its peak memory by the time that it has answered a line.
    pub fn peak_bytes(&self) -> f64 {
        let mut child = self.command().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.as_mut().unwrap().write_all(b"word\n").unwrap();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        child.wait().unwrap();
        let kibibytes = status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse().ok());
        kibibytes.unwrap_or(f64::NAN) * 1024.0
    }
}

/// The best time of each run. They take turns, as a shared machine changes speed from second to second.
pub fn best_of_turns<const N: usize>(runs: [(&Program<'_>, Option<&str>); N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..TURNS {
        for ((program, input), best) in runs.iter().zip(&mut best) {
            *best = best.min(program.seconds(*input));
        }
    }
    best
}
