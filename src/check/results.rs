//! The types of a program's top-level names. They are printed once the whole program is inferred,
//! since a later definition can fix an earlier one's weak variables.

use super::{Binding, Given};
use crate::infer::{
    Assumption, Binder, Defined, FreeNames, Printer, Scheme, Toplevel, Type, TypeMapping,
};
use crate::source::limits::{Budget, work};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// A type is printed whole if it has no more nodes than this, or than its definition warrants.
const TYPE_NODES: usize = 20_000;
const TYPE_NODES_PER_SYNTAX_NODE: usize = 4;

/// The nodes to keep of a type whose definition has `size` syntax nodes.
fn most_nodes(size: usize, spare: Budget) -> usize {
    if spare.is_spent() {
        Printer::BRIEF
    } else {
        TYPE_NODES.max(TYPE_NODES_PER_SYNTAX_NODE * size)
    }
}

/// Readies the printer for a binding. Its context, if it has one, names the first variables.
fn start(toplevel: &Toplevel, defined: &Defined, printer: &mut Printer) -> Option<Box<Given>> {
    printer.next_scheme();
    printer.stand_at(toplevel, defined);
    let FreeNames { names, letters, is_inferred } = toplevel.context(defined)?;
    printer.reserve(toplevel, letters.iter().map(|letter| letter.0));
    let assumption = |&(name, scheme)| Assumption {
        name: toplevel.display_name(name),
        scheme: printer.scheme(toplevel, scheme, Printer::BRIEF),
    };
    let context = names.iter().map(assumption).collect();
    let mapping = |&(name, ty)| TypeMapping {
        variable: toplevel.names.text(name).into(),
        ty: printer.brief_tree(toplevel, ty),
    };
    let solved: Vec<TypeMapping> = letters
        .iter()
        .map(mapping)
        .filter(
            |mapping| !matches!(&mapping.ty, Type::Variable(name) if **name == mapping.variable),
        )
        .collect();
    Some(Box::new(Given { context, is_news: *is_inferred || !solved.is_empty(), solved }))
}

/// `defined` has each name with the size of its item.
pub fn bindings(
    toplevel: &Toplevel,
    defined: &[(Defined, usize)],
    printer: &mut Printer,
    source_bytes: usize,
) -> Vec<Binding> {
    let mut spare = Budget::new(work::TYPE_BYTES + 4 * source_bytes as u64);
    // A long program has few different types, so equal texts are stored once.
    let mut texts: FxHashSet<Arc<str>> = FxHashSet::default();
    let mut shared = |text: &str| {
        texts.get(text).cloned().unwrap_or_else(|| {
            let text = Arc::<str>::from(text);
            texts.insert(text.clone());
            text
        })
    };
    let print = |&(defined, size): &(Defined, usize)| {
        let Defined { name, entry, .. } = defined;
        let most = most_nodes(size, spare);
        let given = start(toplevel, &defined, printer);
        let ty = printer.print(toplevel, toplevel.subst(), entry.scheme, most);
        // Finding that a type is too large costs as much as printing one that just fits.
        spare.charge(if printer.elided { most } else { ty.len() } as u64);
        let is_expression = name == toplevel.anonymous;
        let name = if is_expression { shared("-") } else { toplevel.names.shared(name) };
        Binding {
            name,
            ty: shared(&ty),
            span: entry.span,
            truncated: printer.elided,
            is_expression,
            is_free: entry.binder == Binder::Free,
            is_function: toplevel.is_function(entry.scheme),
            is_sml: toplevel.is_sml(),
            given,
        }
    };
    defined.iter().map(print).collect()
}

pub fn schemes(toplevel: &Toplevel, defined: &[(Defined, usize)]) -> Vec<Arc<Scheme>> {
    let mut printer = Printer::for_results(toplevel);
    let mut spare = Budget::new(work::TREE_BYTES);
    let mut made: FxHashSet<Arc<Scheme>> = FxHashSet::default();
    let grow = |&(defined, size): &(Defined, usize)| {
        let most = most_nodes(size, spare);
        start(toplevel, &defined, &mut printer);
        let scheme = printer.scheme(toplevel, defined.entry.scheme, most);
        spare.charge(if scheme.ty.is_whole() { scheme.ty.to_string().len() } else { most } as u64);
        made.get(&scheme).cloned().unwrap_or_else(|| {
            let scheme = Arc::new(scheme);
            made.insert(scheme.clone());
            scheme
        })
    };
    defined.iter().map(grow).collect()
}
