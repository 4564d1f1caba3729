//! The persistent maps used throughout. Sort whatever is printed from one.

use rustc_hash::FxBuildHasher;
use std::cmp::Ordering;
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

/// The values of some neighbouring keys.
type Block<V> = Arc<[Option<V>]>;

/// A map for numbered keys. A block of consecutive keys shares one entry of the `im` map, since they
/// are mostly used together. So a small map is one node, and a large one has few nodes that are nearly
/// empty.
#[derive(Clone)]
pub struct Map<K, V, const BLOCK: usize = 32> {
    blocks: im::HashMap<u32, Block<V>, BuildHasherDefault<NumberHasher>>,
    /// The block with the highest keys, and its number. The newest keys are written most. Keeping their
    /// block outside `blocks` spares each such write from copying what a snapshot shares.
    last: Option<(u32, Block<V>)>,
    len: usize,
    keys: PhantomData<K>,
}

impl<K, V, const BLOCK: usize> Default for Map<K, V, BLOCK> {
    fn default() -> Self {
        Map { blocks: Default::default(), last: None, len: 0, keys: PhantomData }
    }
}

impl<K: Numbered, V: Clone, const BLOCK: usize> Map<K, V, BLOCK> {
    /// The number of a key's block, and its slot there.
    fn place(key: K) -> (u32, usize) {
        (key.number() / BLOCK as u32, key.number() as usize % BLOCK)
    }

    #[inline]
    pub fn get(&self, key: &K) -> Option<&V> {
        let (number, slot) = Self::place(*key);
        let (last_number, last) = self.last.as_ref()?;
        let block = if number == *last_number { last } else { self.blocks.get(&number)? };
        block[slot].as_ref()
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.get(key).is_some()
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let (number, slot) = Self::place(key);
        let old = match self.block_mut(number) {
            Some(block) => block[slot].replace(value),
            None => {
                let mut block: Block<V> = (0..BLOCK).map(|_| None).collect();
                Arc::make_mut(&mut block)[slot] = Some(value);
                self.add_block(number, block);
                None
            }
        };
        self.len += usize::from(old.is_none());
        old
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        let (number, slot) = Self::place(*key);
        let old = self.block_mut(number)?[slot].take();
        self.len -= usize::from(old.is_some());
        old
    }

    fn block_mut(&mut self, number: u32) -> Option<&mut [Option<V>]> {
        let (last_number, last) = self.last.as_mut()?;
        match number.cmp(last_number) {
            Ordering::Less => self.blocks.get_mut(&number).map(Arc::make_mut),
            Ordering::Equal => Some(Arc::make_mut(last)),
            Ordering::Greater => None,
        }
    }

    fn add_block(&mut self, number: u32, block: Block<V>) {
        if self.last.as_ref().is_some_and(|(last_number, _)| number < *last_number) {
            self.blocks.insert(number, block);
        } else if let Some((number, block)) = self.last.replace((number, block)) {
            self.blocks.insert(number, block);
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    pub fn iter(&self) -> impl Iterator<Item = (K, &V)> {
        let last = self.last.iter().map(|(number, block)| (number, block));
        self.blocks.iter().chain(last).flat_map(|(number, block)| {
            let numbered = (number * BLOCK as u32..).zip(block.iter());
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
