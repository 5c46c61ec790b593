//! The inputs and rules that both benchmarks use.
#![allow(dead_code)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The folder of inputs, which is filled on first use.
pub fn data_folder() -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench-data");
    if !folder.join("typos-1000.tsv").exists() {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/make-data.py");
        let made = Command::new("python3").arg(script).arg(&folder).status().is_ok_and(|status| status.success());
        assert!(made, "the inputs need python3 and Debian's fortunes, fortunes-ru, wordnet-base and codespell");
    }
    folder
}

pub fn data(name: &str) -> String {
    std::fs::read_to_string(data_folder().join(name)).unwrap()
}

pub const DICTIONARY: &str = r#"@tsv"typos-1000.tsv" @-> || _"#;

/// The paper's tokenizer.
pub fn tokenizer(phrases: usize) -> String {
    format!(
        r#"define Letter a..z | A..Z ;
regex [" " | "\t"]+ @-> " "
  .o. [Letter+ | @txt"multiwords-{phrases}.txt"] @-> ... "|"
  .o. " " -> 0 || [.#. | "|"] _ ;
"#
    )
}

/// The same for foma, which has no ranges and no `\t`.
pub fn foma_tokenizer(phrases: usize) -> String {
    let letters: Vec<String> = ('a'..='z').chain('A'..='Z').map(String::from).collect();
    tokenizer(phrases).replace("a..z | A..Z", &letters.join(" | ")).replace(r"\t", r"\u0009")
}

pub fn is_installed(program: &str) -> bool {
    Command::new(program).arg("-h").stdin(Stdio::null()).output().is_ok()
}

/// Runs a program in the folder of inputs, and returns what it printed.
pub fn run(program: &str, arguments: &[&str], input: Option<&str>) -> String {
    let stdin = input.map_or(Stdio::null(), |name| std::fs::File::open(data_folder().join(name)).unwrap().into());
    let output = Command::new(program).args(arguments).current_dir(data_folder()).stdin(stdin).output().unwrap();
    assert!(output.status.success(), "{program} failed: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}
