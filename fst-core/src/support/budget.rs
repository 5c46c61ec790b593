//! The one count of work that bounds a compilation's time and memory.

use std::cell::Cell;

/// The budget is spent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted;

/// The result of work that counts against a [`Budget`].
pub(crate) type Within<T> = Result<T, Exhausted>;

/// A unit is about one number read or stored. It is a count and not a clock, so a rule that
/// builds on one machine builds on all.
pub(crate) struct Budget<'a> {
    used: Cell<u64>,
    limit: u64,
    /// `spend` has nothing to do before this much is used.
    next_check: Cell<u64>,
    progress: Option<&'a (dyn Fn(u64, u64) + Send + Sync)>,
}

impl<'a> Budget<'a> {
    /// What any rule may use: unoptimised, up to 20 seconds and 600 MB.
    const BASE: u64 = 150_000_000;
    /// What each symbol of the rule and its lists adds.
    const PER_SYMBOL: u64 = 4_000;
    const REPORT_EVERY: u64 = 1 << 20;

    pub(crate) fn default_limit(symbols: u64) -> u64 {
        Self::BASE + Self::PER_SYMBOL * symbols
    }

    pub(crate) fn new(used: u64, limit: u64, progress: Option<&'a (dyn Fn(u64, u64) + Send + Sync)>) -> Self {
        Self { used: Cell::new(used), limit, next_check: Cell::new(0), progress }
    }

    pub(crate) fn used(&self) -> u64 {
        self.used.get()
    }

    pub(crate) fn limit(&self) -> u64 {
        self.limit
    }

    #[inline(always)]
    pub(crate) fn spend(&self, units: usize) -> Within<()> {
        let used = self.used.get().saturating_add(units as u64);
        self.used.set(used);
        if used < self.next_check.get() { Ok(()) } else { self.check(used) }
    }

    fn check(&self, used: u64) -> Within<()> {
        if used > self.limit {
            return Err(Exhausted);
        }
        if let Some(progress) = self.progress {
            progress(used, self.limit);
        }
        self.next_check.set(self.limit.min(used.saturating_add(Self::REPORT_EVERY)));
        Ok(())
    }
}
