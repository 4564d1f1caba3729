//! Input that is damaged, oddly saved or extreme.

mod encodings;
mod limits;
mod mutations;
