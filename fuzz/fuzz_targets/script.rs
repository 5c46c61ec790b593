//! Any bytes as a literal and as a script give a rule or an error, never a panic.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    // A rule reads the files that it names, and must name none outside its folder.
    let names_files = ["@", "source", "read"]
        .iter()
        .any(|word| text.replace('\0', "").replace("@-", "").replace("@>", "").contains(word));
    if names_files && text.contains('/') {
        return;
    }
    let compiler = fst_fuzz::compiler_with_input(bytes);
    if let Ok(rule) = if bytes.len().is_multiple_of(2) { compiler.file("input") } else { compiler.literal(&text) } {
        fst_fuzz::exercise(&rule, &text);
    }
});
