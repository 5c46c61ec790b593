fn main() {
    let _ = fst_replace::replace!("a -> b", nmae = "A");
}
