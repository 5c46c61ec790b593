//! What the fuzz targets share.

use std::path::PathBuf;

use fst_core::{Compiler, Dialect, Rule};

/// A compiler whose root holds `bytes` as the file `input`. Its small budget keeps each run short.
pub fn compiler_with_input(bytes: &[u8]) -> Compiler {
    let root: PathBuf = std::env::temp_dir().join(format!("fst-fuzz-{}", std::process::id()));
    std::fs::create_dir_all(&root).unwrap();
    std::fs::write(root.join("input"), bytes).unwrap();
    Compiler::new().root(root).limit(300_000)
}

/// Runs every later stage. A transducer must agree with the relation.
pub fn exercise(rule: &Rule, input: &str) {
    let _ = (rule.to_dot(), rule.to_att(Dialect::Hfst), rule.report());
    let Ok(relation) = rule.relation() else { return };
    let outputs: Vec<String> = relation.outputs(input).take(3).collect();
    assert!(outputs.is_sorted_by(|a, b| a < b));
    if let Ok(transducer) = rule.transducer() {
        assert_eq!(outputs, [transducer.apply(input)]);
    }
}
