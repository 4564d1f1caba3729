//! The steps that are about Γ: looking a name up, assuming one, and generalising its type.

use super::Steps;
use crate::derivation::TypePrinter;
use crate::explain::trace::{Action, Assumption, Kept, TypeMapping};
use crate::infer::course::LetRule;
use crate::infer::record::{Generalisation, NodeId, NotGeneralised};
use crate::infer::{Binder, Inspector, Printer, Record, Toplevel, Type};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ItemKind, Site};
use crate::unify::Term;

/// At one `let`, the most variables of which a step says why they are not generalised. Also the most
/// new names that a step shows in Γ.
const MOST: usize = 8;

impl Steps<'_> {
    /// `fresh` are the instance's variables, in the order of the scheme's.
    pub(super) fn look_up(&mut self, types: &mut Inspector, index: usize, fresh: Vec<String>) {
        let lookup = self.record.lookups[index];
        let made = self.record.variables_made_for(types.terms(), lookup.time);
        // An overloaded name of Standard ML, such as `+`, has a variable that stands for only some types.
        let limits = made.zip(&fresh).find_map(|(variable, name)| {
            let sort = self.record.sort_made_with(variable)?;
            Some(format!("{name} can only be {}", sort.choices()?.replace('`', "")))
        });
        self.step(types, lookup.node, lookup.ident.span, |this, types| {
            let scheme = this.assumption(types, lookup.ident.name, lookup.entry.scheme);
            let mapping = |(variable, name): (&String, String)| TypeMapping {
                variable: variable.clone(),
                ty: Type::Variable(name.into()),
            };
            let instantiation = scheme.scheme.forall.iter().zip(fresh).map(mapping).collect();
            Action::Lookup { instantiation, scheme, ty: this.type_now(types, lookup.instance) }
        });
        if let Some(detail) = limits {
            self.add_detail(detail);
        }
        if lookup.entry.binder == Binder::Failed {
            self.add_detail("its own definition was not checked, so it may have any type".into());
        }
    }

    pub(super) fn assume(&mut self, types: &mut Inspector, index: usize) {
        let assumed = self.record.assumptions[index];
        self.step(types, assumed.node, assumed.ident.span, |this, types| Action::Assume {
            scheme: this.assumption(types, assumed.ident.name, assumed.entry.scheme),
        });
    }

    pub(super) fn generalise(&mut self, types: &mut Inspector, index: usize) {
        let own = &self.record.generalisations[index];
        self.note_early_scheme(types, own);
        // A top-level expression is not bound to anything.
        if own.node == Record::ITEM && matches!(self.subject.item.kind, ItemKind::Expr(_)) {
            return;
        }
        self.step(types, own.node, own.ident.span, |this, types| Action::Generalise {
            kept: this.not_generalised(types, own),
            scheme: this.assumption(types, own.ident.name, own.scheme),
        });
    }

    fn not_generalised(&mut self, types: &mut Inspector, own: &Generalisation) -> Vec<Kept> {
        let subst = self.playback.subst();
        let mut variables = types.variables_under(own.scheme, subst).unwrap_or_default();
        variables.retain(|&variable| !self.record.is_quantified(types.terms(), variable, own.time));
        let mut kept = Vec::new();
        for variable in variables.into_iter().take(MOST) {
            let because = match self.record.why_not_generalised(types, subst, own, variable) {
                Ok(NotGeneralised::FreeIn(name, entry)) => {
                    let ty = self.printer.print(types, subst, entry.scheme, Printer::BRIEF);
                    format!("it is free in Γ, in {} : {ty}", types.display_name(name))
                }
                Ok(NotGeneralised::NotAValue(_))
                    if types.course.let_rule == LetRule::Monomorphic =>
                {
                    "`let` is monomorphic in this course".into()
                }
                Ok(NotGeneralised::NotAValue(culprit)) => {
                    let source = self.source(Site::Expr(culprit));
                    format!("the value restriction holds, since `{source}` is not a value")
                }
                Ok(NotGeneralised::TiedOutside) => {
                    "it is tied to an annotation, or to a type outside this `let`".into()
                }
                Err(_) => "finding out why would take too much work".into(),
            };
            kept.push(Kept { variable: self.printer.name(types, variable), because });
        }
        kept
    }

    /// The part of Γ that a step of `node` shows: the names that the node uses, and the last few that
    /// its rule has added.
    pub(super) fn environment(&mut self, toplevel: &Toplevel, node: NodeId) -> Vec<Assumption> {
        let record = self.record;
        let local = |index: usize| {
            let assumed = &record.assumptions[index];
            (assumed.ident.name, assumed.entry.scheme)
        };
        let mut names: Vec<(Name, Term)> = Vec::new();
        let used = record.nodes[node].site.map_or(&[][..], |site| self.subject.uses.at(site));
        for used in used {
            if let Some(index) = self.tree.assumption_of(used) {
                names.push(local(index));
            } else if let Some(entry) = toplevel.find_value(used.name)
                && entry.span == used.bound_at
            {
                names.push((used.name, entry.scheme));
            }
        }
        let own =
            record.scope_at(self.time).take_while(|&index| record.assumptions[index].node == node);
        let own: Vec<usize> = own.take(MOST).collect();
        for (name, scheme) in own.into_iter().rev().map(local) {
            match names.iter_mut().find(|hidden| hidden.0 == name) {
                Some(hidden) => hidden.1 = scheme,
                None => names.push((name, scheme)),
            }
        }
        let assumption = |(name, scheme)| self.assumption(toplevel, name, scheme);
        names.into_iter().map(assumption).collect()
    }

    /// `name : scheme` as it stands at the step at hand.
    pub(super) fn assumption(
        &mut self,
        toplevel: &Toplevel,
        name: Name,
        scheme: Term,
    ) -> Assumption {
        let types =
            &mut TypePrinter { toplevel, subst: self.playback.subst(), printer: &mut self.printer };
        self.tree.assumption(name, scheme, self.time, types)
    }
}
