fn main() {
    let _ = fst_replace::replace!("b | ~$[a ?^30 b]", limit = 100_000);
}
