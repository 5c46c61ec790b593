//! Crates of a user's, made and built on the spot. The tests and the benchmarks each use a part.
#![allow(dead_code)]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Scratch {
    pub folder: PathBuf,
    /// Crates share one by default, so that the compiler is built once.
    pub target: PathBuf,
}

/// The top of the repository.
pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A line for `[dependencies]` that takes `package` from this checkout under `name`.
pub fn dependency(name: &str, package: &str) -> String {
    let path = checkout().join(if package == "fst-replace" { "" } else { package });
    format!("{name} = {{ package = {package:?}, path = {path:?} }}\n")
}

impl Scratch {
    /// A workspace of its own, with Cargo's default profiles. `more` continues `[dependencies]`.
    pub fn new(name: &str, edition: u32, more: &str) -> Self {
        let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scratch");
        let scratch = Self { folder: root.join(name), target: root.join("target") };
        let _ = std::fs::remove_dir_all(&scratch.folder);
        scratch.write("Cargo.toml", format!("[workspace]\nresolver = \"3\"\n[package]\nname = {name:?}\nversion = \"0.0.0\"\nedition = \"{edition}\"\n[dependencies]\n{more}"));
        // The same versions as here, which are then already downloaded.
        scratch.write("Cargo.lock", std::fs::read(checkout().join("Cargo.lock")).unwrap());
        scratch
    }

    /// One that depends on `fst-replace`.
    pub fn user(name: &str) -> Self {
        Self::new(name, 2024, &dependency("fst-replace", "fst-replace"))
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) -> &Self {
        let path = self.folder.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
        self
    }

    pub fn cargo(&self, arguments: &[&str]) -> Output {
        let mut command = Command::new(env!("CARGO"));
        command.args(["--offline", "--quiet", "--color=never"]).args(arguments);
        command.current_dir(&self.folder).env("CARGO_TARGET_DIR", &self.target).output().unwrap()
    }

    /// What a command that must succeed printed.
    pub fn succeed(&self, arguments: &[&str]) -> String {
        let output = self.cargo(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }
}
