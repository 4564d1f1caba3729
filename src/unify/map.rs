//! The persistent map used throughout.

use std::hash::{BuildHasherDefault, Hasher};

/// For keys that are small consecutive numbers. Sort whatever is printed from one.
pub type Map<K, V> = im::HashMap<K, V, BuildHasherDefault<NumberHasher>>;

/// A number is its own hash, which keeps `im`'s trie shallow and full.
#[derive(Default)]
pub struct NumberHasher(u64);

impl Hasher for NumberHasher {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash.rotate_left(8) ^ u64::from(byte));
    }

    fn write_u32(&mut self, number: u32) {
        // `im` looks at the low 32 bits only, so each number of a key has to reach those.
        self.0 = self.0.wrapping_mul(0x9E37_79B1).wrapping_add(u64::from(number));
    }
}
