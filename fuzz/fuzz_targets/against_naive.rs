//! Rules made from the bytes give what the naive rewriter gives, by every method.
#![no_main]

#[path = "../../tests/naive/mod.rs"]
mod naive;

use fst_runtime::__private::Method;
use naive::random::{Choices, Kind};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes);
    let kind = [Kind::Function, Kind::Any][choices.below(2)];
    let stages = choices.cascade(kind, 2);
    let text = naive::notation(&stages);
    let compiled =
        fst_core::Compiler::new().limit(3_000_000).literal(&text).and_then(|rule| Ok((rule.relation()?, rule)));
    let (relation, rule) = match compiled {
        Ok(compiled) => compiled,
        Err(error) => return assert_eq!(error.kind(), fst_core::ErrorKind::Limit, "{text}: {error}"),
    };
    for _ in 0..3 {
        let input = choices.input(6);
        if let Some(expected) = naive::cascade(&stages, &input) {
            assert_eq!(relation.outputs(&input).collect::<Vec<_>>(), expected, "{text} on {input:?}");
        }
    }
    if let Ok(transducer) = rule.transducer() {
        let input = choices.long_input(30);
        let expected = transducer.__apply_by(Method::Walk, &input);
        for method in [Method::Skip, Method::PortableSkip, Method::Lanes, Method::Blocks, Method::SkipFirst] {
            assert!(transducer.__apply_by(method, &input) == expected, "{method:?}: {text} on {input:?}");
        }
    }
});
