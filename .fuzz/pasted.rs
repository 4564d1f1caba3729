//! Any bytes, as a pasted program, set of equations or answer.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hm_fuzz::pasted(bytes));
