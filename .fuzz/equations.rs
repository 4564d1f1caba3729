//! Any bytes, as a set of equations.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hm_fuzz::equations(bytes));
