//! What people paste and type.

mod dressing;
mod habits;
