//! The persistent maps used throughout. Sort whatever is printed from one.

use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasherDefault, Hasher};
use std::marker::PhantomData;
use std::sync::Arc;

/// For keys of any sort.
pub type SparseMap<K, V> = im::HashMap<K, V, FxBuildHasher>;

/// A key that is one of a run of small numbers.
pub trait Numbered: Copy {
    fn number(self) -> u32;
    fn from_number(number: u32) -> Self;
}

/// For numbered keys. Neighbours share one entry of the `im` map, since they are mostly used together:
/// then a small map is one node, and a large one has few that are nearly empty.
#[derive(Clone)]
pub struct Map<K, V, const BLOCK: usize = 32> {
    blocks: im::HashMap<u32, Arc<[Option<V>; BLOCK]>, BuildHasherDefault<NumberHasher>>,
    len: usize,
    keys: PhantomData<K>,
}

impl<K, V, const BLOCK: usize> Default for Map<K, V, BLOCK> {
    fn default() -> Self {
        Map { blocks: Default::default(), len: 0, keys: PhantomData }
    }
}

impl<K: Numbered, V: Clone, const BLOCK: usize> Map<K, V, BLOCK> {
    fn place(key: K) -> (u32, usize) {
        (key.number() / BLOCK as u32, key.number() as usize % BLOCK)
    }

    #[inline]
    pub fn get(&self, key: &K) -> Option<&V> {
        let (block, slot) = Self::place(*key);
        self.blocks.get(&block)?[slot].as_ref()
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.get(key).is_some()
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let (block, slot) = Self::place(key);
        let old = match self.blocks.get_mut(&block) {
            Some(values) => Arc::make_mut(values)[slot].replace(value),
            None => {
                let mut values = [const { None }; BLOCK];
                values[slot] = Some(value);
                self.blocks.insert(block, Arc::new(values));
                None
            }
        };
        self.len += usize::from(old.is_none());
        old
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        let (block, slot) = Self::place(*key);
        let old = Arc::make_mut(self.blocks.get_mut(&block)?)[slot].take();
        self.len -= usize::from(old.is_some());
        old
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn iter(&self) -> impl Iterator<Item = (K, &V)> {
        self.blocks.iter().flat_map(|(block, values)| {
            let numbered = (block * BLOCK as u32..).zip(values.iter());
            numbered.filter_map(|(number, value)| Some((K::from_number(number), value.as_ref()?)))
        })
    }

    pub fn keys(&self) -> impl Iterator<Item = K> {
        self.iter().map(|entry| entry.0)
    }
}

/// A number is its own hash, which keeps `im`'s trie shallow and full.
#[derive(Default)]
struct NumberHasher(u64);

impl Hasher for NumberHasher {
    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash.rotate_left(8) ^ u64::from(byte));
    }

    #[inline]
    fn write_u32(&mut self, number: u32) {
        self.0 = number.into();
    }
}
