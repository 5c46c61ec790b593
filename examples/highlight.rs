//! Searches text whatever its case, accents and spacing, and marks the hits in the original.
//!
//! `cargo run --example highlight -- 'creme brulee' 'Une CRÈME   brûlée'`

use fst_replace::{Aligner, align};

static NORMALISE: Aligner =
    align!(r#"@lower .o. @decompose .o. \p{Mn} -> 0 .o. ß -> {ss} .o. \p{White_Space}+ @-> " ""#);

fn highlight(query: &str, text: &str) -> String {
    let (query, normal) = (NORMALISE.apply(query), NORMALISE.apply(text));
    let (mut marked, mut copied) = (String::new(), 0);
    for (start, hit) in normal.as_str().match_indices(query.as_str()) {
        let range = normal.input_range(start..start + hit.len());
        // Two hits can lie in what one character became, as `s` does twice in `ß`.
        let start = range.start.max(copied);
        if start < range.end && !hit.is_empty() {
            marked.extend([&text[copied..start], "[", &text[start..range.end], "]"]);
            copied = range.end;
        }
    }
    marked + &text[copied..]
}

fn main() {
    let mut arguments = std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let query = arguments.next().unwrap_or("grosse creme".to_owned());
    let text = arguments.next().unwrap_or("Eine große   Crème brûlée? Une GROSSE CRÈME!".to_owned());
    println!("{}", highlight(&query, &text));
}
