//! The paper's tokenizer: one token on each line, with multiword expressions kept together.
//!
//! `cargo run --example tokenizer -- [--french] [FILE]`

mod input;

use fst_replace::{Transducer, replace};

static ENGLISH: Transducer = replace!(file = "examples/rules/tokenizer.foma", name = "English");
static FRENCH: Transducer = replace!(file = "examples/rules/tokenizer.foma", name = "French");

fn main() -> std::process::ExitCode {
    let mut arguments = std::env::args_os().skip(1).peekable();
    if arguments.next_if(|argument| argument == "--french").is_some() {
        input::rewrite(&FRENCH, arguments.next(), "De plus, on le fait de plus en plus.\n")
    } else {
        input::rewrite(
            &ENGLISH,
            arguments.next(),
            "In spite of the rain, she fell head over  heels at least 2 times.\n",
        )
    }
}
