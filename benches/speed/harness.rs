//! Runs jobs under `criterion`, and keeps their times for the tables.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput};

pub struct Harness(Criterion);

impl Harness {
    pub fn new() -> Self {
        let criterion = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(200)).measurement_time(Duration::from_millis(900));
        Self(criterion.nresamples(2000).configure_from_args())
    }

    /// Seconds for one run in the fastest sample, since a shared machine only ever adds time.
    /// `None` if the filter leaves the job out.
    pub fn time<T>(&mut self, group: &str, name: &str, bytes: usize, mut job: impl FnMut() -> T) -> Option<f64> {
        let mut samples = Vec::new();
        let mut group = self.0.benchmark_group(group);
        group.throughput(Throughput::BytesDecimal(bytes as u64)).sampling_mode(SamplingMode::Flat);
        group.bench_function(name, |bencher| {
            bencher.iter_custom(|runs| {
                let start = Instant::now();
                (0..runs).for_each(|_| drop(black_box(job())));
                let elapsed = start.elapsed();
                samples.push(elapsed.as_secs_f64() / runs as f64);
                elapsed
            });
        });
        group.finish();
        // The calls before the last ten were perhaps warm-up, with too few runs to time.
        samples.into_iter().rev().take(10).reduce(f64::min)
    }
}

pub fn megabytes_per_second(bytes: usize, seconds: f64) -> f64 {
    bytes as f64 / seconds / 1e6
}
