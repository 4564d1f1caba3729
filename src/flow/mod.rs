//! Where a type comes from: the chain of reasons from the place that makes it to a place that has it.
//!
//! 1. `building` reads the record of an itemised run, and keeps its equations as a [`Graph`].
//! 2. `search` finds a shortest walk through them. `conflict` has the walks of a failure, and `holders`
//!    those of a variable that is not generalised.
//! 3. `legs` cuts a walk where it leaves one piece of syntax for another, by the `roles` of its nodes.
//! 4. `origin` has the sentence for where a type is made, and `words` the one for each later leg.
//!
//! `hm explain --view why` tells whole chains. The labels of an error are the few links that `brief` picks.

mod brief;
mod building;
mod conflict;
mod equations;
mod graph;
mod holders;
mod kinds;
mod legs;
mod naming;
mod origin;
pub mod phrases;
mod roles;
mod search;
mod words;

pub use brief::Brief;
pub use conflict::{Chain, Kind};
pub use equations::Proof;
pub use graph::{Graph, Head, Place, Spot, Step};
pub use holders::NoHolder;
pub use kinds::{kind_of, kind_of_sort};
pub use naming::is_a;
pub use search::{Goal, Search};
pub use words::Sentence;
