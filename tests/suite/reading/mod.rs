//! What people paste and type.

mod answers;
mod dressing;
mod habits;
