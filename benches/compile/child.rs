//! The process that is measured: `--child MACRO ROOT FILE`. Unoptimised, this file is a program of its own.

/// Compiles a rule file as far as Rust code. Prints the seconds, the peak memory, and the tables' bytes or the error.
pub fn main() {
    let arguments: Vec<String> = std::env::args().skip(2).collect();
    let start = std::time::Instant::now();
    let compiled = fst_core::Compiler::new().root(&arguments[1]).file(&arguments[2]).and_then(|rule| {
        if arguments[0] == "relation" {
            rule.relation().map(|relation| (relation.to_rust("::fst_replace"), f64::NAN))
        } else {
            rule.transducer().map(|transducer| (transducer.to_rust("::fst_replace"), transducer.table_bytes() as f64))
        }
    });
    let seconds = start.elapsed().as_secs_f64();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse().ok());
    println!("{seconds}\n{}", kibibytes.unwrap_or(f64::NAN) * 1024.0);
    match std::hint::black_box(compiled) {
        Ok((_, tables)) => println!("{tables}"),
        Err(error) => println!("{error}"),
    }
}
