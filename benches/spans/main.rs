//! `find!` beside `regex` and `logos`, and `align!` beside `replace!`: `cargo bench --bench spans [FILTER]`.

mod aligning;
mod finding;
mod lexer;
#[path = "../shared/mod.rs"]
mod shared;

use shared::contest::{Ratios, Speeds};
use shared::options::is_timed;
use shared::race::{Runner, megabytes_per_second, race};

fn main() {
    if is_timed() {
        let mut ratios = Ratios::new("Spans");
        finding::rows(&mut ratios);
        lexer::row(&mut ratios);
        aligning::rows(&mut ratios);
    }
}

/// Races two runners that each read all of `text`.
fn duel<'a>(text: &str, ours: Runner<'a>, peer: &'static str, theirs: Runner<'a>) -> Speeds {
    let seconds = race(&mut [ours, theirs]);
    let speed = |runner: usize| megabytes_per_second(text.len(), seconds[runner]);
    Speeds { ours: speed(0), fastest_peer: peer, theirs: speed(1) }
}

/// Panics with the first item that differs, and if there is none to compare.
fn assert_same_items<T: PartialEq + std::fmt::Debug>(
    row: &str,
    ours: impl Iterator<Item = T>,
    theirs: impl Iterator<Item = T>,
) {
    let (ours, theirs): (Vec<T>, Vec<T>) = (ours.collect(), theirs.collect());
    assert!(!theirs.is_empty(), "{row} has nothing to compare");
    let same = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
    assert_eq!(ours.get(same), theirs.get(same), "{row} differs at item {same}");
}
