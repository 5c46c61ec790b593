//! The paper's NP and VP spotter, on words tagged `/d`, `/a`, `/n` or `/v`.
//!
//! `cargo run --example phrases -- [FILE]`

mod input;

use fst_replace::{Transducer, replace};

static PHRASES: Transducer = replace!(
    r#"define Tagged(Tag) \p{L}+ "/" Tag ;
       define NP (Tagged(d) " ") [Tagged(a) " "]* Tagged(n) [" " Tagged(n)]* ;

           NP @-> {[NP } ... {]}
       .o. Tagged(v) { [NP } NP {]} @-> {[VP } ... {]} "#
);

fn main() -> std::process::ExitCode {
    input::rewrite(
        &PHRASES,
        std::env::args_os().nth(1),
        "the/d old/a harbour/n master/n keeps/v small/a green/a boats/n\n",
    )
}
