//! The type of every subexpression, for an editor to show under the pointer.

use super::aside;
use crate::infer::{Mode, Printer, Program, Record, Toplevel, Type};
use crate::source::Span;
use crate::source::limits::{Budget, work};
use crate::syntax::ml::ast::{Item, Site};
use std::borrow::Cow;

/// The most subexpressions that are given a type.
const MOST_NODES: usize = 50_000;

/// The types of one item's nodes. A constraint that fails is skipped, and so is a node that would end
/// inference, so that an ill-typed definition has types too.
pub struct NodeTypes {
    pub nodes: Vec<(Site, Type)>,
    /// The nodes that were skipped. Their types are only what their places need.
    pub unknown: Vec<Site>,
    /// The names that the value restriction applies to.
    pub restricted: Vec<Span>,
    /// The printer that named the variables in `nodes`. Whatever else it prints will agree with them.
    pub printer: Printer,
    pub work: u64,
    pub record: Record,
}

impl NodeTypes {
    /// The toplevel is left as the run leaves it, so call this inside [`Toplevel::trying`].
    /// The record keeps Γ as it is at the offset `keep_scope_at`.
    pub fn of(
        toplevel: &mut Toplevel,
        item: &Item,
        text: &str,
        keep_scope_at: Option<u32>,
    ) -> Option<NodeTypes> {
        if item.roots().is_empty() || item.ast.size() > MOST_NODES {
            return None;
        }
        let algorithm = toplevel.options.algorithm.unwrap_or_default();
        let item = &mut Cow::Borrowed(item);
        let suppose = &aside::to_finish(toplevel, item, text, algorithm);
        let unknown: Vec<Site> = suppose.iter().map(|one| one.0).collect();
        let mut printer = Printer::for_trace(toplevel).beside(toplevel, item);
        let mode = Mode { tolerant: true, suppose, keep_scope_at, ..algorithm.into() };
        let (inferred, record) = toplevel.record(item, text, mode);
        // The definition's own type is printed first, so that its variables are named as in the report.
        for defined in inferred.defined.iter().flatten().take(1) {
            printer.brief(toplevel, defined.entry.scheme);
        }
        let mut nodes = Vec::new();
        for (site, node) in record.finished() {
            if let Some(ty) = node.supposed.or(node.ty) {
                nodes.push((site, printer.brief_tree(toplevel, ty)));
            }
        }
        let restricted = record.generalisations.iter().filter(|own| own.restricted_by.is_some());
        let restricted = restricted.map(|own| own.ident.span).collect();
        Some(NodeTypes {
            nodes,
            unknown,
            restricted,
            printer,
            work: inferred.work * (2 + suppose.len() as u64),
            record,
        })
    }
}

/// The place and type of each subexpression of a program.
pub fn types(program: &Program) -> Vec<(Span, Type)> {
    let mut types = Vec::new();
    let mut budget = Budget::new(work::HOVER);
    let text = program.source.text();
    let algorithm = program.options.algorithm.unwrap_or_default();
    program.toplevel().run(text, Span::new(0, text.len()), algorithm, |toplevel, item| {
        if types.len() + item.ast.size() <= MOST_NODES
            && !budget.is_spent()
            && let Some(typed) =
                toplevel.trying(|toplevel| NodeTypes::of(toplevel, item, text, None))
        {
            budget.charge(typed.work);
            types.extend(typed.nodes.into_iter().map(|(site, ty)| (item.ast.span(site), ty)));
        }
    });
    types
}
