//! The paper's negative filter: deletes every `<A>...</A>` region.
//!
//! `cargo run --example negative_filter -- [FILE]`

mod input;

use fst_replace::{Transducer, replace};

static FILTER: Transducer = replace!(r#" "<A>" ~$["<A>" | "</A>"] "</A>" @-> [] "#);

fn main() -> std::process::ExitCode {
    input::rewrite(&FILTER, std::env::args_os().nth(1), "<B>one</B><A>two</A><C>three</C><A>four</A>\n")
}
