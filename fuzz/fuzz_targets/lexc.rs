//! Any bytes as a lexicon give a net or an error, and checking its flags as it runs agrees with eliminating them.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let compiler = fst_fuzz::compiler_with_input(bytes);
    let Ok(rule) = compiler.literal(r#"@lexc"input""#) else { return };
    fst_fuzz::exercise(&rule, "ab");
    // Elimination tests the lower side too, so it can only take outputs away.
    let (Ok(running), Ok(eliminated)) =
        (rule.relation(), compiler.literal(r#"[@lexc"input"].f"#).and_then(|rule| rule.relation()))
    else {
        return;
    };
    for input in ["", "a", "b", "ab", "ba", "aa", "é"] {
        let outputs: Vec<String> = running.outputs(input).take(50).collect();
        assert!(outputs.len() == 50 || eliminated.outputs(input).all(|output| outputs.contains(&output)));
    }
});
