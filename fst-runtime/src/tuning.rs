//! The numbers that tune the runtime, each with its unit and the benchmark or the reason that set it.
//!
//! Sizes that a table's layout or a vector's width fixes stand beside the code that depends on them.

/// On bare metal, flash matters more than speed: only the reference engines are linked.
pub(crate) const BARE_METAL: bool = cfg!(target_os = "none");

// Short inputs.

/// Bytes up to which an input takes the short path. There the two paths cost about the same (`short -- sweep`).
pub(crate) const MAX_SHORT_INPUT: usize = 512;
/// The same for a rule that takes a step for each character there. Its blocks catch up sooner.
pub(crate) const MAX_STEPPED_INPUT: usize = 128;
/// Bytes that a stage may write on the short path. Percent-encoding triples a text.
pub(crate) const MAX_SHORT_OUTPUT: usize = 3 * MAX_SHORT_INPUT;
/// Bytes up to which a finder takes its short path, whose offsets have 8 bits.
pub(crate) const MAX_SHORT_HAYSTACK: usize = 128;
/// Bytes up to which an input is first searched for any change, before a buffer is cleared (`short -- unchanged`).
pub(crate) const MAX_PRETESTED_INPUT: usize = 8 << 10;

// Prefilter back-off. Costs are in bytes that the speculative path would have run in the same time (`speed`).

/// The cost of one search for the next hit.
pub(crate) const SEARCH_COST: isize = 10;
/// The cost of one step taken alone.
pub(crate) const STEP_COST: isize = 5;
/// Skipping earns no more than this, so that a change in the text is soon noticed.
pub(crate) const FULL_CREDIT: isize = 2048;
/// Enough to find out whether the text has changed.
pub(crate) const TRIAL_CREDIT: isize = 256;
/// Enough to get past a step that a block could not take, and to outweigh the cost of that try.
pub(crate) const RESCUE_CREDIT: isize = 1024 * STEP_COST;
/// Bytes that run in blocks before skipping is tried again. It doubles from the first to the second while that fails.
pub(crate) const BLOCK_STRETCH: (usize, usize) = (4 << 10, 128 << 10);
/// Bytes below which the set-up of four lanes does not pay, and one runs alone.
pub(crate) const MIN_BYTES_FOR_FOUR_LANES: usize = 384;
/// Bytes that a lane looks ahead to make a choice. Its guess may be wrong, so this must have a bound.
pub(crate) const MAX_LANE_LOOKAHEAD: usize = 256;
/// Quiet steps from which one copy beats a store for each (`speed -- dictionary`).
pub(crate) const MIN_STEPS_TO_PASS_THROUGH: usize = 24;

// DFA search.

/// Places that one call tries, so that the path can change with the text.
pub(crate) const MAX_TRIES: usize = 512;
/// Bytes for each candidate below which a batch beats going from hit to hit (`jobs -- typos`, `speed -- table`).
pub(crate) const MAX_BYTES_PER_BATCHED_CANDIDATE: usize = 400;
/// Bytes of matches for each run, above which the runs of a small DFA are quicker alone (`groups`).
pub(crate) const MAX_BYTES_PER_BATCHED_RUN: usize = 6;
/// Bytes for each candidate that comes to nothing, below which an unanchored DFA beats a batch (`speed -- everywhere`).
pub(crate) const MAX_BYTES_PER_VAIN_CANDIDATE: usize = 16;
/// Bytes for each match from which it does, since the search for each starts afresh.
pub(crate) const MIN_BYTES_PER_UNANCHORED_MATCH: usize = 256;
/// Bytes that it reads before a batch finds out whether the text has changed.
pub(crate) const UNANCHORED_STRETCH: usize = 64 << 10;
/// Bytes that it reads with a match in progress all along. They are read again, so the bound keeps the search linear.
pub(crate) const MAX_UNANCHORED_RUN: usize = 512;
/// Bytes that may be read in vain for each that is decided. Any constant keeps the search linear.
pub(crate) const WASTE_PER_BYTE: usize = 64;
/// Bytes read in vain beyond that, at which the reference engine takes over (`speed -- hostile`).
pub(crate) const MAX_WASTE: usize = 4096;
/// Symbols that it then steps through at least, which pays for the next try of the fast paths.
pub(crate) const MIN_REFERENCE_STRETCH: usize = 256;
/// Bytes that one call of a lexer's table reads, so that the path can change with the text.
pub(crate) const LEXER_STRETCH: usize = 1024;
/// Rounds of a batch, after which the few runs that still live are made again one by one.
pub(crate) const MAX_BATCH_ROUNDS: usize = 32;
/// Recent runs that are remembered, a power of two. They are cleared for each call (`jobs -- entities`).
pub(crate) const CACHE_SLOTS: usize = 64;
/// Matches that `Matches` finds at once in a short text (`short -- find`).
pub(crate) const FEW_MATCHES: usize = if BARE_METAL { 1 } else { 8 };
/// The same in a long one: what a batch needs. More would make `Matches` slower to move (`groups`).
pub(crate) const MANY_MATCHES: usize = if BARE_METAL { 0 } else { 64 };
/// Kinds of byte from which direct code passes a run by vectors from its start. Names have 63 (`lexers`).
pub(crate) const MIN_BYTES_TO_SKIP_AT_ONCE: u32 = 40;
/// Bytes within which the candidates of a batch lie. Their offsets have 16 bits.
pub(crate) const BATCH_WINDOW: usize = 16 << 10;

// Normal forms and groups.

/// Characters in a segment that is normalised in a buffer. Unicode's stream-safe format allows 30 marks.
pub(crate) const MAX_FAST_SEGMENT: usize = 32;
/// Registers of a tagged DFA that runs on the fast path, which clears them for each call: two for each of 16 groups.
pub(crate) const MAX_FAST_GROUP_REGISTERS: usize = 32;

// Cascades and streams.

/// Bytes below which a stage's input is not worth handing to the fast paths.
pub(crate) const MIN_FAST_INPUT: usize = 24;
/// Symbols that are looked at one by one before the next try of the fast paths, once as many tries got nowhere.
pub(crate) const SYMBOLS_BETWEEN_TRIES: u32 = 32;
/// Bytes that pass between two stages at once. All stages' blocks should stay in the first-level cache (`jobs`).
pub(crate) const STAGE_BLOCK: usize = if BARE_METAL { 32 } else { 3584 };
/// The fewest that are worth the stack. Below `Buffer::MIN_BYTES`, only the reference engines run.
pub(crate) const MIN_STAGE_BLOCK: usize = if BARE_METAL { 32 } else { 160 };
/// Bytes of stack for all of a cascade's memory. The rest of a 64 KiB thread is for the fast paths and the caller.
pub(crate) const MAX_CASCADE_STACK: usize = 24 << 10;
/// Stages that may look past their buffers at the same time with no heap. Each doubles the time.
pub(crate) const MAX_FAR_LOOKS: usize = 5;
/// Bytes between two stages on the heap.
#[cfg(feature = "alloc")]
pub(crate) const HEAP_BLOCK: usize = 16 << 10;
/// Bytes that `copy` reads at once (`speed -- copy`).
#[cfg(feature = "std")]
pub(crate) const READ_CHUNK: usize = 32 << 10;
/// Bytes that it gathers for one write, which stay in the first-level cache.
#[cfg(feature = "std")]
pub(crate) const WRITE_CHUNK: usize = 16 << 10;
/// Bytes that a stream which keeps invalid ones checks at once just after one, when more are likely.
pub(crate) const MIN_PLAIN_WINDOW: u16 = 64;
/// The most that it checks at once, which stay in the first-level cache until the rule has read them (`speed -- bytes`).
pub(crate) const MAX_PLAIN_WINDOW: u16 = 16 << 10;
/// Bytes from which a piece of output goes to the sink by a call of its own, which then costs less than a copy.
pub(crate) const MIN_UNBUFFERED_PIECE: usize = 256;
/// Bytes that a stream has for a cascade, which every `Stream` takes. A larger hold buffer is used instead.
pub(crate) const STREAM_MEMORY: usize = if BARE_METAL { 144 } else { 1024 };

// Relations. A *step* of backtracking is about the work of trying one arc. `benches/relations` has the jobs.

/// Steps that backtracking may take if all outputs are wanted, and more for each byte of input. A byte may take about
/// what it costs to spell its outputs from a lattice.
#[cfg(feature = "alloc")]
pub(crate) const BACKTRACK_STEPS_FOR_ALL: (usize, usize) = (1 << 14, 32);
/// The same if only the first output is wanted.
#[cfg(feature = "alloc")]
pub(crate) const BACKTRACK_STEPS_FOR_ONE: (usize, usize) = (1 << 8, 32);
/// The same for the outputs by weight. Half the first number costs a large analyser a quarter more.
#[cfg(feature = "alloc")]
pub(crate) const BACKTRACK_STEPS_FOR_BEST: (usize, usize) = (1 << 10, 8);
/// Paths that such a search may expect still to find. A lattice ranks more in less time (`best-output`).
#[cfg(feature = "alloc")]
pub(crate) const MAX_EXPECTED_WEIGHTED_PATHS: usize = 64;
/// Bytes of output that count as a step. With the next, it keeps the memory of a failed search near that of its lattice.
#[cfg(feature = "alloc")]
pub(crate) const OUTPUT_BYTES_PER_STEP: usize = 2;
/// Choice points that may be open, beyond two for each symbol of the input.
#[cfg(feature = "alloc")]
pub(crate) const SPARE_CHOICE_POINTS: usize = 4096;
/// Arcs that lookahead rules out in the time of a step.
#[cfg(feature = "alloc")]
pub(crate) const SKIPPED_ARCS_PER_STEP: usize = 8;
/// Arcs of a state up to which a scan is quicker than a binary search.
pub(crate) const MAX_ARCS_TO_SCAN: usize = 8;
/// Characters on which two outputs are compared directly, before they are put in the tree that keeps their order.
#[cfg(feature = "alloc")]
pub(crate) const MAX_CHARS_TO_COMPARE: usize = 16;
