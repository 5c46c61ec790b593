fn main() {
    let _ = fst_replace::replace!("a b | b | b a | a b a -> x");
}
