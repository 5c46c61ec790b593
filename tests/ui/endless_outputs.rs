fn main() {
    let _ = fst_replace::relation!("a -> b*");
}
