//! Stable sorting that is compiled once.
//!
//! The standard library's `sort_by` is large, and Rust compiles it anew for every closure that is
//! passed to it. These methods sort a list of positions through one copy of it, and then move the items.

use std::cmp::Ordering;

pub trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Each item's key is computed once.
    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.is_sorted_by(|a, b| compare(a, b).is_le()) {
            return;
        }
        let positions = sorted_positions(self.len(), &|a, b| compare(&self[a], &self[b]));
        rearrange(positions, &mut |a, b| self.swap(a, b));
    }

    fn order_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if self.len() < 2 {
            return;
        }
        let keys: Vec<K> = self.iter().map(key).collect();
        let positions = sorted_positions(self.len(), &|a, b| keys[a].cmp(&keys[b]));
        rearrange(positions, &mut |a, b| self.swap(a, b));
    }
}

fn sorted_positions(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..length).collect();
    positions.sort_by(|&a, &b| compare(a, b));
    positions
}

/// Brings the item at `sources[i]` to position `i`, by going round each cycle of the permutation.
fn rearrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut here = start;
        while sources[here] != start {
            let next = sources[here];
            swap(here, next);
            sources[here] = here;
            here = next;
        }
        sources[here] = here;
    }
}
