//! Any bytes, as a program.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hm_fuzz::program(bytes));
