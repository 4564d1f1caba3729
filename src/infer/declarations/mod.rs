//! The rules for `type` and `exception` declarations.
//!
//! `type 'a tree = Leaf | Node of 'a tree * 'a` makes a new type constructor, and gives each data
//! constructor a scheme, such as `Node : ∀a. a tree * a -> a tree`. `types` does that. The other files
//! find how a type uses its parameters, check its attributes, and note what `[@@deriving]` would add.

mod derived;
mod storage;
pub(super) mod types;
mod variance;
