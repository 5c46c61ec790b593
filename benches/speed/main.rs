//! Run-time speed beside the peers. `cargo bench --bench speed [FILTER]` ends with the tables of ratios.

mod harness;
mod peers;
mod properties;
#[path = "../shared/mod.rs"]
mod shared;
mod tools;
mod workloads;

fn main() {
    let mut harness = harness::Harness::new();
    let tables = [
        workloads::table(&mut harness),
        properties::hostile(&mut harness),
        properties::first_result(&mut harness),
        properties::copying(&mut harness),
    ];
    println!("\n{}", tables.join("\n"));
}
