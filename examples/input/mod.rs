//! Runs a rule on a file, on standard input for `-`, or else on a sample.

use std::ffi::OsString;
use std::fs::File;
use std::io::{ErrorKind, stdin, stdout};
use std::process::ExitCode;

use fst_replace::Transducer;

pub fn rewrite(rule: &Transducer, path: Option<OsString>, sample: &str) -> ExitCode {
    let result = match &path {
        None => rule.copy(sample.as_bytes(), stdout().lock()),
        Some(path) if path == "-" => rule.copy(stdin().lock(), stdout().lock()),
        Some(path) => File::open(path).and_then(|file| rule.copy(file, stdout().lock())),
    };
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: {}: {error}", path.unwrap_or_default().display());
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
