//! Compile time, peak memory and table size, beside foma and `logos`: `cargo bench --bench compile`.
//!
//! Every figure is the best of a few runs, each in a process of its own.

#[path = "../../tests/naive/mod.rs"]
mod naive;
mod rules;
#[path = "../../tests/scratch/mod.rs"]
mod scratch;
#[path = "../shared/mod.rs"]
mod shared;

use std::time::Instant;

use fst_core::Compiler;
use scratch::Scratch;
use shared::{data, data_folder};

fn main() {
    if let [_, flag, file] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--child"
    {
        return child(file);
    }
    let foma_560 = foma(&shared::foma_tokenizer(560), 2);
    let beside = |seconds: f64, foma: Option<f64>| {
        foma.map_or("foma is not installed".to_owned(), |foma| {
            format!("{:.1}× faster than foma's {foma:.2} s", foma / seconds)
        })
    };

    println!("| Optimised | Seconds | Peak memory, MB | Tables, kB | Comparison |\n|---|--:|--:|--:|---|");
    let row = |name: &str, cost: &Cost, comparison: String| {
        println!(
            "| {name} | {:.3} | {:.0} | {:.0} | {comparison} |",
            cost.seconds,
            cost.memory / 1e6,
            cost.tables / 1e3
        )
    };
    let [small, medium, large] =
        [560, 5600, 56_000].map(|phrases| optimised(&shared::tokenizer(phrases), if phrases > 10_000 { 2 } else { 5 }));
    row("560 phrases", &small, beside(small.seconds, foma_560));
    row("5,600 phrases", &medium, beside(medium.seconds, foma_560) + " on 560");
    let list = data("multiwords-56000.txt").len() as f64;
    row(
        "56,000 phrases",
        &large,
        format!(
            "{:.1}× the time of 5,600; tables {:.1}× the list",
            large.seconds / medium.seconds,
            large.tables / list
        ),
    );
    for (name, rule) in [("50 context rules", rules::cascade(1)), ("50 other context rules", rules::cascade(2))] {
        let cost = optimised(&rule, 5);
        row(name, &cost, beside(cost.seconds, foma(&rule, 5)));
    }

    println!("\n| Cargo's default profile, with rustc | Seconds | Comparison |\n|---|--:|---|");
    let row = |name: &str, seconds: f64, comparison: String| println!("| {name} | {seconds:.2} | {comparison} |");
    let seconds = rebuild(&[shared::tokenizer(560)]);
    row("Rebuild, 560 phrases", seconds, beside(seconds, foma_560));
    let seconds = rebuild(&[shared::DICTIONARY.to_owned()]);
    row("Rebuild, `@tsv` with 1,000 pairs", seconds, beside(seconds, foma_560) + " on 560 phrases");
    let (with, without) = (rebuild(&rules::one_liners()), rebuild(&[]));
    row("Rebuild, 100 one-line rules", with, format!("{:.2} s more than with none", with - without));
    let [fetched, by_path, logos] = clean_builds();
    for (name, ours) in [("Clean build, one rule", fetched), ("The same, as a path dependency", by_path)] {
        row(name, ours, format!("{:.2}× the {logos:.2} s of `logos`", ours / logos));
    }

    check_tokenizers();
}

struct Cost {
    seconds: f64,
    memory: f64,
    tables: f64,
}

/// Compiles a rule file as far as Rust code, and prints a [`Cost`].
fn child(file: &str) {
    let start = Instant::now();
    let transducer = Compiler::new().file(file).and_then(|rule| rule.transducer()).unwrap();
    std::hint::black_box(transducer.to_rust("::fst_replace"));
    let seconds = start.elapsed().as_secs_f64();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes =
        status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse().ok()).unwrap_or(f64::NAN);
    println!("{seconds} {} {}", kibibytes * 1024.0, transducer.table_bytes());
}

fn optimised(rule: &str, runs: usize) -> Cost {
    std::fs::write(data_folder().join("ours.foma"), rule).unwrap();
    let run = |_| {
        let printed = shared::run(std::env::current_exe().unwrap().to_str().unwrap(), &["--child", "ours.foma"], None);
        let figures: Vec<f64> = printed.split_whitespace().map(|figure| figure.parse().unwrap()).collect();
        Cost { seconds: figures[0], memory: figures[1], tables: figures[2] }
    };
    (0..runs).map(run).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap()
}

/// The least time of `runs` runs. `prepare` is not timed.
fn best(runs: usize, prepare: impl Fn(usize), run: impl Fn()) -> f64 {
    let timed = |index| {
        prepare(index);
        let start = Instant::now();
        run();
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(timed).fold(f64::INFINITY, f64::min)
}

fn foma(script: &str, runs: usize) -> Option<f64> {
    std::fs::write(data_folder().join("theirs.foma"), format!("{script}\nprint size\n")).unwrap();
    shared::is_installed("foma")
        .then(|| best(runs, drop, || assert!(shared::run("foma", &["-q", "-f", "theirs.foma"], None).contains("arcs"))))
}

fn program(rules: &[String]) -> String {
    let rules: String = rules.iter().map(|rule| format!("fst_replace::replace!({rule:?}),\n")).collect();
    format!(
        "static RULES: &[fst_replace::Transducer] = &[{rules}];\nfn main() {{ for rule in RULES {{ println!(\"{{}}\", rule.apply(\"aba\")); }} }}\n"
    )
}

/// The time to build a crate again after an edit.
fn rebuild(rules: &[String]) -> f64 {
    let user = Scratch::user("rebuild");
    for list in ["multiwords-560.txt", "typos-1000.tsv"] {
        user.write(list, data(list));
    }
    let edit = |index| _ = user.write("src/main.rs", format!("{}pub const EDIT: usize = {index};", program(rules)));
    edit(99);
    user.succeed(&["build"]);
    best(3, edit, || _ = user.succeed(&["build"]))
}

/// Ours as Cargo builds a dependency that it has fetched, which `logos` is; ours by path, which Cargo builds
/// incrementally; and `logos`. They take turns, since a shared machine changes speed from minute to minute.
fn clean_builds() -> [f64; 3] {
    let alone = |mut user: Scratch, program: &str| {
        user.target = user.folder.join("target");
        user.write("src/main.rs", program);
        user
    };
    let ours = alone(Scratch::user("clean-ours"), &program(&["a b | b | b a | a b a @-> x".to_owned()]));
    let logos = alone(Scratch::new("clean-logos", 2024, "logos = \"0.16\""), rules::LOGOS_PROGRAM);
    let builds: [(&Scratch, &[&str]); 3] =
        [(&ours, &["build", "--config", "build.incremental=false"]), (&ours, &["build"]), (&logos, &["build"])];
    let time = |(user, arguments): (&Scratch, &[&str])| {
        best(1, |_| _ = std::fs::remove_dir_all(&user.target), || _ = user.succeed(arguments))
    };
    (0..4).fold([f64::INFINITY; 3], |least, _| std::array::from_fn(|index| least[index].min(time(builds[index]))))
}

fn check_tokenizers() {
    let text = data("english.txt");
    for phrases in [560, 5600, 56_000] {
        let transducer = Compiler::new()
            .root(data_folder())
            .literal(&shared::tokenizer(phrases))
            .and_then(|rule| rule.transducer())
            .unwrap();
        let expected = naive::scan::tokenize(&data(&format!("multiwords-{phrases}.txt")), &text);
        assert!(
            transducer.apply(&text) == expected,
            "the tokenizer with {phrases} phrases differs from the naive rewriter"
        );
    }
    println!("\nAll three tokenizers agree with the naive rewriter on {} bytes of English.", text.len());
}
