//! Runs other programs.

use std::process::{Command, Stdio};

use super::data::work_folder;

pub fn is_installed(program: &str) -> bool {
    Command::new(program).arg("-h").stdin(Stdio::null()).output().is_ok()
}

/// Runs a program in the work folder, perhaps on a file there, and returns what it printed.
pub fn run(program: &str, arguments: &[&str], input: Option<&str>) -> String {
    let stdin = input.map_or(Stdio::null(), |name| std::fs::File::open(work_folder().join(name)).unwrap().into());
    let output = Command::new(program).args(arguments).current_dir(work_folder()).stdin(stdin).output().unwrap();
    assert!(output.status.success(), "{program} failed: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}
