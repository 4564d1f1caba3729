//! hm
fn main(){}