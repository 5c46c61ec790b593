fn main() {
    let _ = fst_replace::replace!(file = "gone.foma");
}
