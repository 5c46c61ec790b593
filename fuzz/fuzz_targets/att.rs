//! Any bytes as AT&T text give a net or an error, and a net that is exported reads back the same.
#![no_main]

use fst_core::Dialect;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    const READ: &str = r#"@att"input""#;
    let Ok(rule) = fst_fuzz::compiler_with_input(bytes).literal(READ) else { return };
    fst_fuzz::exercise(&rule, "ab");
    let (Ok(text), Ok(before)) = (rule.to_att(Dialect::Hfst), rule.relation()) else { return };
    let after = fst_fuzz::compiler_with_input(text.as_bytes())
        .limit(30_000_000)
        .literal(READ)
        .and_then(|rule| rule.relation())
        .unwrap();
    for input in ["", "a", "b", "ab", "ba", "aa", "é"] {
        assert!(before.outputs(input).take(20).eq(after.outputs(input).take(20)), "{text}");
    }
});
