//! The names from outside that each expression uses, which are the part of Γ worth showing.
//!
//! In `fun f x y -> f x`, the call uses `f` and `x`, and not `y`.

use crate::infer::record::Time;
use crate::infer::{Binder, Record};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Site;
use rustc_hash::FxHashMap;

/// The names kept for one expression.
const MOST: usize = 12;

/// It holds no types, so it can come from another run of the item, such as one that goes past a failure.
#[derive(Default)]
pub struct Uses {
    by_site: FxHashMap<Site, Vec<UsedName>>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct UsedName {
    pub name: Name,
    /// What bound it, and where.
    pub binder: Binder,
    pub bound_at: Span,
}

impl Uses {
    pub fn of(record: &Record) -> Uses {
        let assumed_at: FxHashMap<(Span, Binder), Time> = record
            .assumptions
            .iter()
            .map(|assumed| ((assumed.entry.span, assumed.entry.binder), assumed.from))
            .collect();
        let mut uses = Uses::default();
        for lookup in &record.lookups {
            let binder = lookup.entry.binder;
            if matches!(binder, Binder::Declaration | Binder::Prelude | Binder::Newer) {
                continue;
            }
            let used = UsedName { name: lookup.ident.name, binder, bound_at: lookup.entry.span };
            let since = assumed_at.get(&(used.bound_at, binder)).copied().unwrap_or(0);
            for node in record.outwards(lookup.node).map(|node| &record.nodes[node]) {
                // The name is not from outside the node that binds it.
                let Some(site) = node.site else { break };
                if node.entered < since {
                    break;
                }
                let names = uses.by_site.entry(site).or_default();
                if names.len() == MOST || names.contains(&used) {
                    break;
                }
                names.push(used);
            }
        }
        uses
    }

    pub fn at(&self, site: Site) -> &[UsedName] {
        self.by_site.get(&site).map_or(&[], Vec::as_slice)
    }
}
