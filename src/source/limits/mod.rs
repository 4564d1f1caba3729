//! The limits on the size of an input are here, and those on work are in [`work`].
//! `docs/reference.md` explains them to users. How much of a result is shown is up to what shows it.

mod budget;
pub mod work;

pub use budget::{Budget, Exhausted, Metered};

/// The largest input, in bytes.
pub const MAX_SOURCE_BYTES: usize = 48 << 20;
/// How deep brackets and other forms may nest. Chains such as `a; b; …` do not nest.
/// A browser's own stack cannot be grown, so there the limit is lower.
pub const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 150 } else { 50_000 };
/// How deep `struct … end` may nest outside expressions.
pub const MAX_MODULE_DEPTH: usize = 100;
/// The other files that one file may need, directly or not, and their bytes in all.
pub const MAX_FILES: usize = 10_000;
pub const MAX_FILES_BYTES: usize = 1 << 30;
/// How long a chain may be of files that each need the next.
pub const MAX_FILE_DEPTH: usize = 2_000;
/// The folders of a dune project that are searched for libraries.
pub const MAX_FOLDERS: usize = 2_000;
/// The tokens in one definition.
pub const MAX_DEFINITION_TOKENS: usize = 4_000_000;
/// The tokens in one unification problem.
pub const MAX_EQUATION_TOKENS: usize = 2_000_000;
/// The top-level names and expressions in one input.
pub const MAX_BINDINGS: usize = 4_000_000;
/// The terms alive at once.
pub const MAX_TERMS: usize = 12_000_000;
/// The errors reported for one input; warnings have a cap of the same size.
pub const MAX_DIAGNOSTICS: usize = 100;
/// The steps of a trace, or rows of a table, that can be asked for at once.
pub const MAX_STEPS: usize = 20_000;

/// Runs `work`, on a new stack segment if this one is nearly full. Every function that
/// recurses on the user's input goes through here.
// A browser's stack cannot grow, and there a frame of its own would be a third of each level's cost.
#[inline(always)]
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, work)
}
