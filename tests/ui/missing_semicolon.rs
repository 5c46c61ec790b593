fn main() {
    let _ = fst_replace::replace!("define V a | e regex V -> x;");
}
