//! What inference meets at one position of an item.

use super::{innermost, touches};
use crate::explain::hover::Typed;
use crate::infer::{EnvEntry, Event, GENERIC, Inspector, Toplevel};
use crate::syntax::ml::ast::{Ident, Item, Site};
use crate::unify::Term;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Sighting {
    /// `None` if the item has no expression.
    pub typed: Option<Typed>,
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

impl Sighting {
    /// Infers the item, and leaves the toplevel with the names that are in scope at `offset`.
    pub fn at(toplevel: &mut Toplevel, item: &Item, text: &str, offset: u32) -> Sighting {
        let (mut uses, mut terms, mut scope) = (Vec::new(), FxHashMap::default(), None);
        let typed =
            Typed::of(toplevel, item, text, |event: Event, types: &mut Inspector| match event {
                Event::Enter { site, .. } if touches(item.ast.span(site), offset) => {
                    scope = Some(types.snapshot())
                }
                Event::Leave { site, ty } if item.ast.span(site).start < offset => {
                    _ = terms.insert(site, ty)
                }
                Event::Lookup { ident, entry, instance } if touches(ident.span, offset) => {
                    let mut quantified = types.variables(entry.scheme);
                    quantified.retain(|&variable| types.terms().level(variable) == GENERIC);
                    uses.push((ident.span, Use { ident, entry, instance, quantified }));
                }
                _ => {}
            });
        scope.iter().for_each(|scope| toplevel.look_from(scope));
        Sighting { typed, used: innermost(offset, uses).map(|found| found.1), terms }
    }
}
