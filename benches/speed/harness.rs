//! Times jobs that are to be compared.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput};

/// How long the jobs of one comparison take turns.
const RACE: Duration = Duration::from_secs(10);
/// A turn repeats a quick job until it is this long.
const TURN: Duration = Duration::from_millis(2);

pub struct Job<'a> {
    name: String,
    run: Box<dyn FnMut() + 'a>,
}

pub fn job<'a, T>(name: &str, mut run: impl FnMut() -> T + 'a) -> Job<'a> {
    Job { name: name.to_owned(), run: Box::new(move || drop(black_box(run()))) }
}

pub struct Harness(Criterion);

impl Harness {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .sample_size(10)
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(400));
        Self(criterion.nresamples(2000).configure_from_args())
    }

    /// Runs each job under `criterion`, then all in turns, and returns the seconds of each one's best turn.
    /// A shared machine changes speed from second to second, and turns give every job the same chances.
    /// `None` if the filter leaves a job out.
    pub fn compare(&mut self, name: &str, bytes: usize, mut jobs: Vec<Job<'_>>) -> Option<Vec<f64>> {
        let mut group = self.0.benchmark_group(name);
        group.throughput(Throughput::BytesDecimal(bytes as u64)).sampling_mode(SamplingMode::Flat);
        let mut all_chosen = true;
        for job in &mut jobs {
            let mut chosen = false;
            group.bench_function(&job.name, |bencher| {
                chosen = true;
                bencher.iter(&mut job.run);
            });
            all_chosen &= chosen;
        }
        group.finish();
        let (start, mut best) = (Instant::now(), vec![f64::INFINITY; jobs.len()]);
        while all_chosen && start.elapsed() < RACE {
            for (job, best) in jobs.iter_mut().zip(&mut best) {
                *best = best.min(turn(job));
            }
        }
        all_chosen.then_some(best)
    }
}

/// The first run only fills the caches.
fn turn(job: &mut Job<'_>) -> f64 {
    (job.run)();
    let (start, mut runs) = (Instant::now(), 0);
    while start.elapsed() < TURN {
        let batch = runs.max(1);
        (0..batch).for_each(|_| (job.run)());
        runs += batch;
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

pub fn megabytes_per_second(bytes: usize, seconds: f64) -> f64 {
    bytes as f64 / seconds / 1e6
}
