//! The names from outside that each expression uses: the part of Γ worth showing.

use crate::infer::{Algorithm, Binder, Event, Inspector, Mode, Problem, Suppose, Toplevel};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Item, Site};
use rustc_hash::FxHashMap;

/// The names kept for one expression.
const MOST: usize = 12;

#[derive(Default)]
pub struct Uses {
    by_site: FxHashMap<Site, Vec<Name>>,
    /// The top-level names that the item uses.
    pub outer: Vec<Name>,
    /// The item's first problem, if that is a name that is not defined.
    pub unbound: Option<Span>,
    /// The nodes whose errors are set aside, in this run and in those that are recorded.
    pub aside: Vec<(Site, Suppose)>,
}

impl Uses {
    /// It takes a run of its own, since a step is shown before the uses inside it are reached.
    pub fn find(
        toplevel: &mut Toplevel,
        item: &Item,
        text: &str,
        algorithm: Algorithm,
        aside: Vec<(Site, Suppose)>,
    ) -> Uses {
        let mut uses = Uses::default();
        let mut open: Vec<Site> = Vec::new();
        // For each local name, how many nodes were open where it was assumed.
        let mut depths: FxHashMap<Span, usize> = FxHashMap::default();
        let mut observe = |event: Event, _: &mut Inspector| match event {
            Event::Enter { site, .. } => open.push(site),
            Event::Leave { .. } => drop(open.pop()),
            Event::Supposed { site: site @ Site::Expr(_), .. } if open.last() == Some(&site) => {
                open.pop();
            }
            Event::Assume { ident, .. } => drop(depths.insert(ident.span, open.len())),
            Event::Lookup { ident, entry, .. }
                if !matches!(
                    entry.binder,
                    Binder::Declaration | Binder::Prelude | Binder::Newer
                ) =>
            {
                let depth = depths.get(&entry.span).filter(|_| entry.binder.is_local());
                if depth.is_none() {
                    uses.outer.push(ident.name);
                }
                for &site in open.iter().skip(depth.map_or(0, |&depth| depth)).rev() {
                    let names = uses.by_site.entry(site).or_default();
                    if names.len() == MOST || names.contains(&ident.name) {
                        break;
                    }
                    names.push(ident.name);
                }
            }
            _ => {}
        };
        let inferred = toplevel.infer(
            item,
            text,
            Mode { tolerant: true, suppose: &aside, ..algorithm.into() },
            Some(&mut observe),
        );
        if let Some(Problem::Unbound { ident, .. }) = inferred.problems.first() {
            uses.unbound = Some(ident.span);
        }
        Uses { aside, ..uses }
    }

    pub fn of(&self, site: Site) -> &[Name] {
        self.by_site.get(&site).map_or(&[], Vec::as_slice)
    }
}
