//! The paper's positive filter: deletes all that lies outside the `<A>...</A>` regions.
//!
//! `cargo run --example positive_filter -- [FILE]`

mod input;

use fst_replace::{Transducer, replace};

/// The last rule is an addition, which puts each region on a line of its own.
static FILTER: Transducer = replace!(
    r#"    ~$"</A>" "<A>" @-> "<A>"
       .o. "</A>" ~$"<A>" @-> "</A>"
       .o. "</A>" -> ... "\n" "#
);

fn main() -> std::process::ExitCode {
    input::rewrite(&FILTER, std::env::args_os().nth(1), "<B>one</B><A>two</A><C>three</C><A>four</A>\n")
}
