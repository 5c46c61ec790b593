//! What several test modules share.

use std::path::{Path, PathBuf};

use fst_core::{CompiledTransducer, Compiler, Rule};
use fst_replace::__private::Method;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::naive::random::Choices;

pub fn compile(rule: &str) -> Rule {
    Compiler::new().literal(rule).unwrap_or_else(|error| panic!("{rule}\n{error}"))
}

pub fn transducer(rule: &str) -> CompiledTransducer {
    compile(rule).transducer().unwrap_or_else(|error| panic!("{rule}\n{error}"))
}

pub fn outputs(rule: &str, input: &str) -> Vec<String> {
    compile(rule).relation().unwrap_or_else(|error| panic!("{rule}\n{error}")).outputs(input).collect()
}

/// Checks every faster method against the plain walk, and returns the output.
pub fn by_every_method(rule: &str, transducer: &CompiledTransducer, input: &str) -> String {
    let expected = transducer.__apply_by(Method::Walk, input).expect("a transducer rejects nothing");
    for method in
        [Method::Skip, Method::PortableSkip, Method::Lanes, Method::Blocks, Method::SkipFirst, Method::BlocksFirst]
    {
        let output = transducer.__apply_by(method, input);
        assert!(
            output.as_ref() == Some(&expected),
            "{method:?} differs for {rule} on {input:?}:\n{output:?}\n{expected:?}"
        );
    }
    assert!(transducer.apply(input) == expected, "the chosen method differs for {rule} on {input:?}");
    expected.into_owned()
}

/// Runs a seeded property. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for a longer or another run.
pub fn property(cases: u32, test: impl Fn(&mut Choices<'_>)) {
    let mut config = Config { failure_persistence: None, max_shrink_iters: 600, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(1996);
    }
    let result = TestRunner::new(config).run(&prop::collection::vec(any::<u8>(), 600), |bytes| {
        test(&mut Choices(&bytes));
        Ok(())
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, _) | proptest::test_runner::TestError::Abort(reason)) =
        result
    {
        panic!("{reason}");
    }
}

/// A fresh folder that holds `files`.
pub fn folder(name: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    for (path, bytes) in files {
        let path = folder.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    folder
}
