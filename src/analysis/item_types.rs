//! The types and the scope at one position of an item, from a run that is made just for that.

use super::{innermost, touches};
use crate::explain::hover::NodeTypes;
use crate::infer::record::Lookup;
use crate::infer::{EnvEntry, Toplevel};
use crate::syntax::ml::ast::{Ident, Item, Site};
use crate::unify::Term;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct ItemTypes {
    /// `None` if the item has no expression.
    pub typed: Option<NodeTypes>,
    pub used: Option<Use>,
    /// The type of each node that starts before the position.
    pub terms: FxHashMap<Site, Term>,
}

/// A name, a constructor or a field, where it is used.
pub struct Use {
    pub ident: Ident,
    pub entry: EnvEntry,
    pub instance: Term,
    /// The variables that its scheme quantifies here. More of them may be generalised later.
    pub quantified: Vec<Term>,
}

impl ItemTypes {
    /// Infers the item, and leaves the toplevel with the names that are in scope at `offset`.
    pub fn at(toplevel: &mut Toplevel, item: &Item, text: &str, offset: u32) -> ItemTypes {
        let Some(typed) = NodeTypes::of(toplevel, item, text, Some(offset)) else {
            return ItemTypes::default();
        };
        let record = &typed.record;
        if let Some(scope) = &record.kept_scope {
            toplevel.look_from(scope);
        }
        let mut terms = FxHashMap::default();
        for (site, node) in record.visited() {
            if let Some(ty) = node.ty
                && item.ast.span(site).start < offset
            {
                terms.insert(site, ty);
            }
        }
        let here = record.lookups.iter().filter(|lookup| touches(lookup.ident.span, offset));
        let lookup = innermost(offset, here.map(|lookup| (lookup.ident.span, lookup)));
        let used = lookup.map(|(_, &Lookup { ident, entry, instance, time, .. })| {
            let mut quantified = toplevel.inspect().variables(entry.scheme);
            quantified.retain(|&variable| record.is_quantified(toplevel.terms(), variable, time));
            Use { ident, entry, instance, quantified }
        });
        ItemTypes { typed: Some(typed), used, terms }
    }
}
