//! The numbers that tune the compiler's choices, each with its unit and what set it.
//!
//! *Work* is in the units of the `Budget`: about one number read or stored, of which an unoptimised macro does some
//! ten million a second. A number that names no benchmark follows from the reason given, and only its order of
//! magnitude matters. Limits that the manual promises, such as the depth of nesting, stand where they are checked.

// The budget.

/// Work that any rule may use. Unoptimised, that is up to 20 seconds and 600 MB (`benches/compile/refusals.rs`).
pub(crate) const BASE_BUDGET: u64 = 150_000_000;
/// Work that each symbol of a rule and its lists adds, so that the tables of `benches/compile` need no `limit`.
pub(crate) const BUDGET_PER_SYMBOL: u64 = 4_000;
/// Work between two reports of progress: about a tenth of a second.
pub(crate) const PROGRESS_INTERVAL: u64 = 1 << 20;
/// Work between two forecasts of whether a construction can finish: enough to average over many states.
pub(crate) const FORECAST_INTERVAL: u64 = 8_000_000;
/// How many times cheaper than the last states a forecast takes the coming ones to be, so that it errs towards going on.
pub(crate) const FORECAST_DISCOUNT: u64 = 8;
/// Bytes that one construction may hold. A vector that grows may reserve twice its size, and all must fit in 1 GiB.
pub(crate) const MAX_CONSTRUCTION_BYTES: usize = 400 << 20;

// Nets.

/// States from which minimising starts with hashes. A smaller net stays in the cache, where refining alone is quick.
pub(crate) const MIN_STATES_TO_FINGERPRINT: usize = 64;
/// Work for an optional minimisation, and more for each unit of the net's size. A lexicon needs a small part of it.
pub(crate) const MINIMIZE_ALLOWANCE: (u64, u64) = (2_000_000, 100);
/// Ranges from which a regex's class gets consecutive codes. Fewer cost less as arcs than renumbering the alphabet does.
pub(crate) const MIN_RANGES_TO_RENUMBER: usize = 9;

// Evaluation.

/// Work that even the smallest node of the syntax tree counts, so that calls which multiply run out of budget.
pub(crate) const NODE_COST: usize = 60;
/// Expected arcs up to which a rule's net is built at once. A larger one could not stay in the cache as one transducer.
pub(crate) const MAX_EAGER_RULE_ARCS: usize = 400_000;
/// The same for the symbols that can start a match, each of which needs a column in that transducer's table.
pub(crate) const MAX_EAGER_FIRST_SYMBOLS: usize = 250;
/// Work for building that net, and more for each expected arc.
pub(crate) const EAGER_RULE_ALLOWANCE: (u64, u64) = (3_000_000, 100);
/// Arcs of a composition so far from which small steps are composed among themselves first, to save passes over it.
pub(crate) const MIN_ARCS_TO_BATCH: usize = 10_000;
/// How many times smaller than that composition such a batch must stay, so that their product does not outgrow it.
pub(crate) const BATCH_RATIO: usize = 16;
/// Depth at which cascades within cascades are flattened, which bounds recursion.
pub(crate) const MAX_CASCADE_DEPTH: usize = 24;
/// Steps at which a cascade is composed into one net, so that one which doubles at each definition cannot fill the memory.
pub(crate) const MAX_CASCADE_STEPS: usize = 4096;
/// Work for a second evaluation, once minimising an operand that need not be minimal has spent the budget: some seconds.
pub(crate) const LOOSE_OPERANDS_ALLOWANCE: u64 = 30_000_000;

// Traces.

/// Texts after a step up to which all are shown. Of more, those that come to an output are chosen.
pub(crate) const MAX_TEXTS_TO_TRACE: usize = 32;
/// Chosen texts, and so outputs, up to which all are shown. An example cannot list more.
pub(crate) const MAX_OUTPUTS_TO_TRACE: usize = 1000;
/// Texts that are shown where even the chosen ones are too many, or none.
pub(crate) const SAMPLE_OF_TEXTS: usize = 8;

/// Work for what finds all the groups of one pattern in `find!`, which may never be asked for them.
pub(crate) const GROUPS_ALLOWANCE: u64 = 20_000_000;

// Messages. Each search is given up at its allowance, so that it is never much of a build.

/// Work for the check behind one kind of warning.
pub(crate) const WARNING_ALLOWANCE: u64 = 2_000_000;
/// Work for each of the two searches for dead rules. They run for every set of rules and every cascade.
pub(crate) const DEAD_RULE_ALLOWANCE: u64 = 500_000;
/// States of what a cascade can write, beyond which that search starts afresh, since they multiply with each step.
pub(crate) const MAX_STATES_OF_IMAGE: u32 = 32;
/// Work for finding the part of a rule that an error should name.
pub(crate) const CAUSE_ALLOWANCE: u64 = 8_000_000;
/// Work for making sure that `relation!` takes a rule, before a message suggests it: enough for a large lexicon.
pub(crate) const RELATION_ALLOWANCE: u64 = 20_000_000;
/// Comparisons of bare words with defined names, which are quadratic for a lexicon of bare words.
pub(crate) const MAX_NAME_COMPARISONS: usize = 1_000_000;
/// Warnings for one rule: a few screens.
pub(crate) const MAX_WARNINGS: usize = 20;
/// Work for finding a shortest witness, where a longer one is known.
pub(crate) const SHORTER_WITNESS_ALLOWANCE: u64 = 2_000_000;
/// Work for finding a witness in a rule that is too large to be one transducer: some seconds.
pub(crate) const WITNESS_ALLOWANCE: u64 = 30_000_000;
/// Work for each fact of a report that no macro needs: some seconds.
pub(crate) const REPORT_FACT_ALLOWANCE: u64 = 40_000_000;

// Engines. A *rate* is the share of a text's places at which a prefilter is expected to stop.

/// Arcs up to which a composition pays in any case: its transducer is in the cache, and saves a pass (`benches/jobs`).
pub(crate) const SMALL_NET_ARCS: usize = 20_000;
/// Composing a long cascade takes about its steps times that size, so the size gives way to this product.
pub(crate) const ALL_SMALL_ARCS: usize = 600_000;
/// Arcs whose transducer costs next to nothing, even when the budget is short.
pub(crate) const TINY_NET_ARCS: usize = 200;
/// Work for trying a composition, and more for each arc that it may have.
pub(crate) const COMPOSE_ALLOWANCE: (u64, u64) = (100_000, 250);
/// Work for trying to make a transducer of a net, and more for each of its arcs.
pub(crate) const TRANSDUCER_ALLOWANCE: (u64, u64) = (3_000_000, 400);
/// Work for steps that are functions only together, and for a rule that can be no DFA search.
pub(crate) const LAST_RESORT: u64 = 30_000_000;
/// Cells of a dense table: 1 MiB of them, which the second-level cache of most processors holds.
pub(crate) const MAX_HOT_CELLS: usize = 1 << 18;
/// The rate below which a DFA search beats a transducer that reads each byte (`benches/jobs`).
pub(crate) const MAX_RATE_TO_SEARCH: f64 = 0.03;
/// The same for a transducer that takes 32 steps at once.
pub(crate) const MAX_RATE_TO_SEARCH_PAST_SHENG: f64 = 0.0015;
/// Expected arcs up to which a transducer is built because it holds nothing of a stream: that of 5,600 phrases is.
pub(crate) const MAX_ARCS_TO_AVOID_HOLDING: usize = 2_000_000;
/// Expected arcs up to which one transducer is tried beside stages for bare metal, and the work that it is worth.
pub(crate) const ONE_TRANSDUCER_FOR_FLASH: (usize, u64) = (4_000_000, 80_000_000);
/// The same elsewhere, where it may hold less of a stream.
pub(crate) const ONE_TRANSDUCER_FOR_STREAMS: (usize, u64) = (400_000, 20_000_000);
/// The same from the right, where long lists nearly always have entries that overlap without end.
pub(crate) const ONE_TRANSDUCER_FROM_RIGHT: (usize, u64) = (20_000, 20_000_000);
/// Bytes of flash that the code for stages takes (`benches/footprint`).
pub(crate) const CASCADE_FLASH: usize = 12 << 10;
/// A transducer with fewer states is too small for stages to make up for that.
pub(crate) const MIN_STATES_TO_SAVE_FLASH: u32 = 1000;
/// Stages replace a transducer that holds less of a stream only where they take at most this share of its flash.
pub(crate) const MAX_STAGED_FLASH_SHARE: f64 = 0.65;
/// Characters of a class up to which a residual holds each in a state of its own. For more, lookahead is smaller.
pub(crate) const MAX_CLASS_IN_RESIDUAL: u32 = 8;
/// States that determinising looks back over for a sign that residuals grow. It keeps the cost of a state constant.
pub(crate) const MAX_ANCESTORS: usize = 256;
/// Arcs beyond which a net is determinised as it is. The transducer is minimised anyway, so that only saves time.
pub(crate) const MAX_ARCS_TO_MINIMIZE_FIRST: usize = 4_000;
/// Arcs beyond which the net of a relation is taken for a lexicon, on which optional work would slow the build.
pub(crate) const LEXICON_ARCS: usize = 20_000;

// Tables.

/// Symbols that an arc of a relation takes over from the states after it that only write. Each arc has its own copy.
pub(crate) const MAX_MERGED_OUTPUT: usize = 16;
/// Arcs with one outcome and target from which a row of a search saves enough by a fallback to pay for its extra load.
pub(crate) const MIN_ARCS_FOR_FALLBACK: usize = 8;
/// States that must share such a fallback, since it takes a row of its own.
pub(crate) const MIN_STATES_FOR_FALLBACK: usize = 16;
/// Fallbacks that one step through a sparse table may take. Each is one more search of a row.
pub(crate) const MAX_FALLBACK_CHAIN: u8 = 6;
/// Ranges in all the arms of a transducer's `match`, beyond which a table and its reader take less flash.
pub(crate) const MAX_RANGES_IN_ARMS: usize = 48;
/// Classes that are tried for a column of the dense table. The others, such as a Chinese lexicon's rarer characters,
/// go to the sparse one.
pub(crate) const MAX_COLUMN_CANDIDATES: usize = 1024;
/// Cells that the right-to-left automaton of a bimachine may visit while it is built. To stop costs only speed.
pub(crate) const MAX_BIMACHINE_WORK: usize = 1 << 20;

// Fast paths.

/// The rate below which a run starts from hit to hit. The runtime changes over if the text proves it wrong.
pub(crate) const MAX_RATE_TO_SKIP_FIRST: f64 = 0.06;
/// How many times as quick as the speculative path Sheng and a map of characters are (`benches/speed`).
pub(crate) const VECTOR_BLOCK_SPEED: u8 = 4;
/// The same for a map of bytes.
pub(crate) const ASCII_MAP_SPEED: u8 = 24;
/// The rate above which too few short inputs stay unchanged to test for that first (`benches/short`).
pub(crate) const MAX_RATE_TO_PRETEST: f64 = 0.1;
/// The share of text that a set of unchanged characters must have for the same test.
pub(crate) const MIN_SHARE_TO_PRETEST: f64 = 0.3;
/// States times classes up to which that set is looked for.
pub(crate) const MAX_CELLS_TO_PRETEST: usize = 2000;
/// Parallel rules beyond which the required literals are those of their union.
pub(crate) const MAX_RULES_WITH_OWN_LITERALS: usize = 16;
/// First paths of a language that each get a pattern. Past that, there is one for each UTF-8 length.
pub(crate) const MAX_LITERAL_BRANCHES: usize = 8;
/// Arcs that could come next, at which a pattern ends. A language of more is searched for by its start.
pub(crate) const MAX_ARCS_IN_LITERAL: usize = 5_000;
/// Going back from a hit costs about as much again as the hit.
pub(crate) const COST_OF_BACKING_UP: f64 = 2.0;
/// The rate below which the start of a match is searched for in any case (`speed -- required-literal`).
pub(crate) const MAX_RATE_TO_KEEP_START: f64 = 0.001;
/// To test only low nibbles saves about as long as this rate of stops takes.
pub(crate) const SAVING_OF_LOW_NIBBLES: f64 = 0.001;
/// One more probe takes about as long as this rate of stops does.
pub(crate) const COST_OF_PROBE: f64 = 0.0004;
/// States below which a DFA needs no Bloom filter: it is in the cache, and fails early.
pub(crate) const MIN_STATES_FOR_BLOOM: u32 = 200;
/// Each set of a bit-parallel prefilter takes about as long as this rate of stops does (`benches/jobs -- redact`).
pub(crate) const BIT_PARALLEL_COST_PER_SET: f64 = 0.0006;
/// Patterns beyond which Teddy is quicker, however much it passes.
pub(crate) const MAX_BIT_PARALLEL_PATTERNS: usize = 24;
/// Cells of a lexer's table, of which those that a text uses should stay in the first-level cache.
pub(crate) const MAX_LEXER_CELLS: usize = 24 << 10;
/// The same for an unanchored DFA, whose states may be exponentially many. That of an address has some 100.
pub(crate) const MAX_UNANCHORED_CELLS: usize = 2 << 10;
/// Nodes of a lexer's direct code. SQL's keywords take some 500, and rustc then takes about as long as for `logos`.
pub(crate) const MAX_DIRECT_NODES: u32 = 800;
/// How deep its nodes nest, which keeps rustc's recursion shallow.
pub(crate) const MAX_DIRECT_DEPTH: usize = 24;
/// Ranges of bytes that it tests at once in a loop. Names have four.
pub(crate) const MAX_RANGES_IN_RUN: usize = 5;
/// Paths for each state of a table of whole inputs, beyond which a perfect hash would be far larger than the DFA.
pub(crate) const MAX_PATHS_PER_LOOKUP_STATE: usize = 16;
/// The load of a perfect hash. With these, a key takes some ten tries to place.
pub(crate) const KEYS_PER_BUCKET: usize = 3;
pub(crate) const SLOTS_PER_100_KEYS: usize = 120;
/// Seeds that it tries. One fails only if two keys of a bucket agree in 32 bits of their hash.
pub(crate) const MAX_LOOKUP_SEEDS: u64 = 16;
/// Classes of a map beyond which it changes too much for a prefilter to pay.
pub(crate) const MAX_CLASSES_TO_ACCELERATE: u32 = 4096;
/// States that are tried for acceleration. Each takes a prefilter of its own.
pub(crate) const MAX_ACCELERATED_STATES: usize = 16;
/// Patterns at which such a state stops, beyond which they are not extended. They all share Teddy's eight buckets.
pub(crate) const MAX_ACCELERATION_PATTERNS: usize = 128;
/// Characters of such a pattern. A prefilter probes only a few bytes near its start.
pub(crate) const MAX_ACCELERATION_DEPTH: u32 = 8;
/// Edges for each one that changes text. With fewer, a text will seldom have long runs that can be copied whole.
pub(crate) const MIN_EDGES_PER_LOUD_EDGE: usize = 16;
