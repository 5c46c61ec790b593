//! Our command line and foma's, as processes in the work folder.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Instant;

use crate::shared::data::work_folder;

const TURNS: usize = 3;
/// To write this many bytes ends only once the reader has begun.
const MORE_THAN_A_PIPE: usize = 72 * 1024;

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

    /// The seconds of one whole run on no input.
    pub fn idle_seconds(&self) -> f64 {
        let start = Instant::now();
        let status = self.command().stdin(Stdio::null()).stdout(Stdio::null()).status().unwrap();
        assert!(status.success(), "{} failed", self.0);
        start.elapsed().as_secs_f64()
    }

    /// The seconds that `lines` take, from when it has begun to read until it ends.
    pub fn seconds_on(&self, lines: &str) -> f64 {
        let mut child = self.command().stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
        let end = lines[..MORE_THAN_A_PIPE].rfind('\n').unwrap();
        child.stdin.as_mut().unwrap().write_all(&lines.as_bytes()[..=end]).unwrap();
        let start = Instant::now();
        child.stdin.as_mut().unwrap().write_all(lines.as_bytes()).unwrap();
        assert!(child.wait().unwrap().success(), "{} failed", self.0);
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

/// The best time of each program. They take turns, as a shared machine changes speed from second to second.
pub fn best_of_turns<'a>(programs: [&Program<'a>; 2], time: impl Fn(&Program<'a>) -> f64) -> [f64; 2] {
    let turns = (0..TURNS).map(|_| programs.map(&time));
    turns.fold([f64::INFINITY; 2], |best, turn| [best[0].min(turn[0]), best[1].min(turn[1])])
}
