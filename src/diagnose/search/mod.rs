//! Finding the expressions that take part in a conflict, by inferring the item again without them.

pub mod births;
pub mod oracle;
pub mod outline;
pub mod polymorphism;
pub mod provenance;
pub mod restriction;
pub mod slice;
