//! Times what is to be compared.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// A turn repeats a quick runner until it is this long.
const TURN: Duration = Duration::from_millis(2);
/// However slow the runners are.
const FEWEST_TURNS: usize = 3;

pub type Runner<'a> = Box<dyn FnMut() + 'a>;

pub fn runner<'a, T>(mut run: impl FnMut() -> T + 'a) -> Runner<'a> {
    Box::new(move || drop(black_box(run())))
}

/// Runs all in turns, for `FST_BENCH_SECONDS` or else two, and returns the seconds of each one's best turn.
/// A shared machine changes speed from second to second, and turns give every runner the same chances.
pub fn race(runners: &mut [Runner<'_>]) -> Vec<f64> {
    let seconds = std::env::var("FST_BENCH_SECONDS")
        .map_or(2.0, |seconds| seconds.parse().expect("FST_BENCH_SECONDS must be a number, such as 10"));
    let (start, mut turns, mut best) = (Instant::now(), 0, vec![f64::INFINITY; runners.len()]);
    while turns < FEWEST_TURNS || start.elapsed().as_secs_f64() < seconds {
        for (runner, best) in runners.iter_mut().zip(&mut best) {
            *best = best.min(turn(runner));
        }
        turns += 1;
    }
    best
}

/// The first run only fills the caches.
fn turn(run: &mut Runner<'_>) -> f64 {
    run();
    let (start, mut runs) = (Instant::now(), 0);
    while start.elapsed() < TURN {
        let batch = runs.max(1);
        (0..batch).for_each(|_| run());
        runs += batch;
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

pub fn megabytes_per_second(bytes: usize, seconds: f64) -> f64 {
    bytes as f64 / seconds / 1e6
}

/// A Markdown table, printed row by row. One with no row is not printed.
pub struct Table(Option<String>);

impl Table {
    /// `heading` is its first two lines.
    pub fn new(heading: impl Into<String>) -> Self {
        Self(Some(heading.into()))
    }

    pub fn row(&mut self, cells: impl std::fmt::Display) {
        if let Some(heading) = self.0.take() {
            println!("\n{heading}");
        }
        println!("| {cells} |");
    }
}
