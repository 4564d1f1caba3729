//! Any bytes, as an exercise and an answer to it.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hm_fuzz::answers(bytes));
