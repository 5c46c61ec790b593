//! The command line: `cargo bench --bench NAME -- [--FLAG] [FILTER...]`.

/// Whether to run a row. A filter chooses the names that contain it, and `=name` that name alone.
pub fn chosen(name: &str) -> bool {
    let filters: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let chooses = |filter: &String| filter.strip_prefix('=').map_or(name.contains(filter), |whole| whole == name);
    filters.is_empty() || filters.iter().any(chooses)
}

pub fn has_flag(flag: &str) -> bool {
    std::env::args().any(|argument| argument == flag)
}

/// `cargo test --all-targets` runs the benchmarks too, unoptimised, where a time would mean nothing.
pub fn is_timed() -> bool {
    has_flag("--bench") || !cfg!(debug_assertions)
}
