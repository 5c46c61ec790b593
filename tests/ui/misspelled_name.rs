#![deny(warnings)]

fn main() {
    let _ = fst_replace::replace!("define Vowel a | e; Vowl -> x");
}
