//! The whole context of each judgement. Each has a name, so that the tree stays narrow.
//!
//! For `fun f -> fun x -> f (succ x)`, they are `Γ = succ : int → int`, `Γ₁ = Γ, f : α` and
//! `Γ₂ = Γ₁, x : int`.

use crate::infer::Record;
use crate::infer::record::{NodeId, Time};
use rustc_hash::FxHashMap;

/// The legend: Γ, if the definition uses any name from outside, and then Γ₁, Γ₂ and so on.
#[derive(Default)]
pub struct Contexts {
    pub all: Vec<LegendEntry>,
    /// The context that ends with each local name, by that name's index in the record.
    ending_with: FxHashMap<usize, usize>,
    has_outer: bool,
}

pub struct LegendEntry {
    pub name: String,
    /// The index of the context that it adds to.
    pub outer: Option<usize>,
    pub entries: Vec<EntrySource>,
    pub is_whole: bool,
    /// When a judgement first has it.
    pub first_used: Time,
}

/// An index in one of the record's lists.
#[derive(Clone, Copy)]
pub enum EntrySource {
    Lookup(usize),
    Assumption(usize),
}

impl Contexts {
    /// Starts with Γ, which has the names from outside that these lookups find. A context lists at
    /// most `most` entries.
    pub fn new(record: &Record, lookups: impl Iterator<Item = usize>, most: usize) -> Contexts {
        let mut outer: Vec<usize> = Vec::new();
        for index in lookups {
            let lookup = &record.lookups[index];
            let is_same = |&earlier: &usize| {
                let earlier = &record.lookups[earlier];
                earlier.ident.name == lookup.ident.name
                    && earlier.entry.scheme == lookup.entry.scheme
            };
            if !lookup.entry.binder.is_local() && outer.len() <= most && !outer.iter().any(is_same)
            {
                outer.push(index);
            }
        }
        let mut contexts = Contexts { has_outer: !outer.is_empty(), ..Contexts::default() };
        if contexts.has_outer {
            let entries = outer.into_iter().map(EntrySource::Lookup).collect();
            contexts.add("Γ".into(), None, entries, 0, most);
        }
        contexts
    }

    /// The index of Γ, if it is not empty.
    pub fn outermost(&self) -> Option<usize> {
        if self.has_outer { Some(0) } else { None }
    }

    /// The index of the context that a node starts with, which is named now if it is new.
    pub fn of(&mut self, record: &Record, node: NodeId, most: usize) -> Option<usize> {
        let time = record.nodes[node].entered;
        let mut outer = self.outermost();
        let mut added = Vec::new();
        for assumption in record.scope_at(time) {
            if let Some(&named) = self.ending_with.get(&assumption) {
                outer = Some(named);
                break;
            }
            added.push(assumption);
        }
        let Some(&latest) = added.first() else { return outer };
        let index = self.all.len();
        self.ending_with.insert(latest, index);
        let name = format!("Γ{}", subscript(self.ending_with.len()));
        let entries = added.into_iter().rev().map(EntrySource::Assumption).collect();
        self.add(name, outer, entries, time, most);
        Some(index)
    }

    fn add(
        &mut self,
        name: String,
        outer: Option<usize>,
        mut entries: Vec<EntrySource>,
        first_used: Time,
        most: usize,
    ) {
        let is_whole = entries.len() <= most;
        entries.truncate(most);
        self.all.push(LegendEntry { name, outer, entries, is_whole, first_used });
    }
}

fn subscript(number: usize) -> String {
    let lowered = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
    number.to_string().bytes().filter_map(lowered).collect()
}
