//! The size of every [`Budget`](super::Budget), and the price of work that is not done by the
//! solver. A step is about what the solver does to visit one node.

// Checking a program.

/// What each piece of syntax brings with it, for inference and for the check of missing cases.
pub const PER_NODE: u64 = 100;
pub const PER_PATTERN: u64 = 50;
/// The spare steps beyond those: for one definition, and for a whole input.
pub const SPARE_PER_DEFINITION: u64 = 10_000_000;
pub const SPARE: u64 = 24_000_000;
/// The price of copying one definition or component of a module, in keeping with its memory.
pub const PER_COPY: usize = 70;
/// The bytes that a report's types may take beyond a few times its source. Later ones are kept brief.
pub const TYPE_BYTES: u64 = 32 << 20;
/// The same for types as trees, which take more memory than their text.
pub const TREE_BYTES: u64 = 4 << 20;

// Diagnosing its errors.

/// The search for suspects.
pub const SUSPECTS_PER_DEFINITION: u64 = 6_000_000;
pub const SUSPECTS: u64 = 60_000_000;
/// The search for fixes.
pub const FIXES_PER_DEFINITION: u64 = 5_000_000;
pub const FIXES: u64 = 30_000_000;
/// What checking the chosen fixes, and wording a report, may take even after a search has used up the rest.
pub const CONFIRMING: u64 = 3_000_000;
pub const REPORTING: u64 = 400_000;
/// The moves of the search for where one conflict's types came from.
pub const ORIGINS: u64 = 40_000;
/// Checking the fixes of all the warnings.
pub const WARNINGS: u64 = 500_000;
/// The price of inferring one node again.
pub const PER_REVISIT: u64 = 12;
/// The price of reading and checking a byte, of starting to read, and of reading the prelude.
pub const PER_BYTE: u64 = 10;
pub const PER_READING: u64 = 4000;
pub const PER_PRELUDE: u64 = 36_000;

// Explaining a definition.

/// What making the steps of a trace may do on terms, apart from the run's own work.
pub const STEPS: u64 = 20_000_000;
/// The nodes of type that one trace may spend on the substitutions that its calls return.
pub const RETURNED_NODES: u64 = 100_000;
/// Solving a run's constraints again, for a table or for the few that conflict.
pub const CONSTRAINTS: u64 = 30_000_000;
/// The moves of the search for all the reasons of one type.
pub const REASONS: u64 = 150_000;
/// Finding, for one definition, why `let` has not generalised some variables.
pub const NOT_GENERALISED: u64 = 2_000_000;
/// Finding the type of every subexpression.
pub const HOVER: u64 = 20_000_000;
/// The bytes of text that an animation may have. After that, a line keeps only its last change.
pub const ANIMATION_BYTES: u64 = 1 << 20;

// Unification problems and exercises.

/// Solving a problem, and making one view of the working.
pub const UNIFYING: u64 = 40_000_000;
pub const VIEW: u64 = 3_000_000;
/// Expanding the aliases in a type that is to be marked.
pub const EXPANDING: u64 = 1_000_000;
/// The search for a term of a given type.
pub const INHABITING: u64 = 100_000;
