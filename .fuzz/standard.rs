//! Any bytes, as a Standard ML program.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hm_fuzz::standard(bytes));
