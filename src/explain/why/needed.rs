//! Which definitions a chain could pass through. Only those are recorded, so that a question
//! costs little more in a long program than in a short one.

use crate::diagnose::uses;
use crate::flow::Graph;
use crate::infer::{Defined, Run, Toplevel};
use crate::source::Span;
use crate::source::limits::{Metered, work};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Item;
use rustc_hash::FxHashSet;

/// The names that one item defines and uses. `A.f` and `B.f` both count as `f`, so an item may seem to
/// use more than it does, but never less.
struct Summary {
    span: Span,
    size: usize,
    defines: Vec<Name>,
    uses: Vec<Name>,
}

#[derive(Default)]
pub struct Uses(Vec<Summary>);

impl Uses {
    pub fn note(&mut self, toplevel: &Toplevel, item: &Item) {
        if item.is_about_values() {
            let defines = item.names().iter().map(|ident| ident.name).collect();
            let uses = uses(item).map(|ident| toplevel.names.last(ident.name)).collect();
            self.0.push(Summary { span: item.span, size: item.ast.size(), defines, uses });
        }
    }

    pub fn has(&self, span: Span) -> bool {
        self.0.iter().any(|item| item.span == span)
    }

    /// The item at `target`, and as many of those that it depends on as the graph has room for, nearest
    /// first.
    ///
    /// A name in `weak` has a type that any use can decide, even a later one, as with `let r = ref []`.
    /// If the target depends on such a name, those uses are needed too.
    pub fn needed(&self, target: Span, weak: FxHashSet<Name>) -> FxHashSet<Span> {
        let mut needed = FxHashSet::default();
        let mut room = Graph::MOST_SYNTAX;
        let mut add_with_its_uses = |is_wanted: &dyn Fn(&Summary) -> bool| {
            let mut used: FxHashSet<Name> = FxHashSet::default();
            for item in self.0.iter().rev() {
                if item.size <= room
                    && (is_wanted(item) || item.defines.iter().any(|name| used.contains(name)))
                {
                    if needed.insert(item.span) {
                        room -= item.size;
                    }
                    used.extend(&item.uses);
                }
            }
            used
        };
        let mut shared = add_with_its_uses(&|item| item.span == target);
        shared.extend(
            self.0.iter().filter(|item| item.span == target).flat_map(|item| &item.defines),
        );
        if !shared.is_disjoint(&weak) {
            add_with_its_uses(&|item| item.uses.iter().any(|name| weak.contains(name)));
        }
        needed
    }
}

/// The names that were defined with a weak variable.
pub fn weak_names(toplevel: &mut Toplevel, run: &Run) -> Vec<Defined> {
    toplevel.inspect().apart(work::SPARE, |types| {
        let all = run.defined.iter().map(|defined| defined.0);
        all.filter(|defined| !types.weak_variables(defined.entry.scheme).is_empty()).collect()
    })
}
