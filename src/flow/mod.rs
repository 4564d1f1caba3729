//! Where a type comes from: the chain of reasons from the place that makes it to a place that has it.
//!
//! Why is `x` an `int` in `let f x = let y = x in y + 1`? Because `+` needs `y` to be an `int`, and `y`
//! is defined as `x`. Those two sentences are found like this:
//!
//! 1. `building` reads the record of a run, and keeps its equations as a [`Graph`].
//! 2. `search` finds a shortest walk through them, from the `int` of `+` to `x`. `conflict` has the
//!    walks of a failure, and `ungeneralised` those of a variable that `let` does not quantify.
//! 3. `legs` cuts the walk where it leaves one piece of syntax for another: here the sum, and the
//!    `let`. `roles` says what those pieces are.
//! 4. `origin` has the sentence for where the type is made, and `words` the one for each later leg.
//!
//! `hm explain --view why` tells whole chains. The labels of an error are the few sentences that
//! `brief` picks.

mod brief;
mod building;
mod conflict;
mod equations;
mod graph;
mod kinds;
mod legs;
mod naming;
mod origin;
pub mod phrases;
mod roles;
mod search;
mod ungeneralised;
mod words;

pub use brief::Brief;
pub use conflict::{Chain, TypeKind};
pub use equations::Proof;
pub use graph::{Graph, Head, PathStep, SyntaxNode, TypePart};
pub use kinds::{kind_of, kind_of_sort};
pub use naming::is_a;
pub use search::{ChainFinder, SearchGoal, Walk};
pub use ungeneralised::NoChain;
pub use words::Sentence;
