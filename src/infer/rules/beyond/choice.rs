//! Which constructor or field a name means. It is that of the type which is expected, if that
//! type is known by now and has one; and otherwise the latest that fits.

use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::declared::{Home, Members};
use crate::infer::{Binder, EnvEntry, Misuse, Namespace, Problem, Toplevel};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, ExprId, Ident, Pattern, PatternId};
use crate::unify::{Symbol, Term};

impl Toplevel {
    /// Whether `entry` is the prelude's `name`.
    pub(in crate::infer) fn is_prelude(&self, entry: EnvEntry, name: &str) -> bool {
        entry.binder == Binder::Prelude
            && self
                .names
                .find(name)
                .and_then(|name| self.prelude.top.get(&name))
                .is_some_and(|own| own.scheme == entry.scheme)
    }

    /// The declared type that `ty` is known to be.
    fn known(&self, ty: Option<Term>) -> Option<Symbol> {
        self.head(ty?).filter(|&head| self.declared.definition(head).home != Home::Gone)
    }

    fn field_of(&self, owner: Symbol, name: Name) -> Option<usize> {
        let Members::Record(range) = &self.declared.definition(owner).members else { return None };
        range.clone().find(|&index| self.declared.fields[index].name == name)
    }
}

impl Engine<'_, '_> {
    /// Gives an index into the declared constructors.
    pub fn choose_constructor(&mut self, ident: Ident, expected: Option<Term>) -> Result<usize> {
        let (toplevel, declared) = (&*self.toplevel, &self.toplevel.declared);
        let (module, last) = toplevel
            .names
            .split(ident.name)
            .map_or((None, ident.name), |(module, last)| (Some(module), last));
        let candidates = toplevel.candidates(Namespace::Constructor, module, last);
        let candidates = candidates.as_deref().unwrap_or_default();
        let by_type = toplevel.known(expected).and_then(|head| {
            let is_its = |&index: &usize| {
                declared.constructors[index].owner == head
                    || toplevel.original(declared.constructors[index].owner) == head
            };
            candidates.iter().copied().find(is_its).or_else(|| {
                let Members::Variant(range) = &declared.definition(head).members else {
                    return None;
                };
                range
                    .clone()
                    .find(|&index| module.is_none() && declared.constructors[index].name == last)
            })
        });
        match by_type.or(candidates.first().copied()) {
            Some(index) => Ok(index),
            None => self.unbound(Namespace::Constructor, ident),
        }
    }

    /// The fields, as indices, of labels that are used together. If they must be `complete`, a
    /// record that has no others is preferred.
    pub fn choose_fields(
        &mut self,
        labels: &[Ident],
        complete: bool,
        expected: Option<Term>,
    ) -> Result<Vec<usize>> {
        let (toplevel, declared) = (&*self.toplevel, &self.toplevel.declared);
        // One label's module serves for them all.
        let module = labels
            .iter()
            .find_map(|label| toplevel.names.split(label.name))
            .map(|(module, _)| module);
        let named = |label: &Ident| {
            let (module, last) = toplevel
                .names
                .split(label.name)
                .map_or((module, label.name), |(module, last)| (Some(module), last));
            toplevel.candidates(Namespace::Field, module, last).unwrap_or_default()
        };
        let candidates: Vec<_> = labels.iter().map(named).collect();
        let in_scope = |owner: Symbol, at: usize| {
            candidates[at].iter().copied().find(|&index| {
                toplevel.original(declared.fields[index].owner) == toplevel.original(owner)
            })
        };
        let owners = || candidates[0].iter().map(|&index| declared.fields[index].owner);
        let has_all = |&owner: &Symbol| (0..labels.len()).all(|at| in_scope(owner, at).is_some());
        let is_exact = |&owner: &Symbol| complete && declared.members(owner).len() == labels.len();
        let first = toplevel.names.last(labels[0].name);
        let by_type = toplevel.known(expected).filter(|&head| {
            in_scope(head, 0).is_some() || toplevel.field_of(head, first).is_some()
        });
        let owner = by_type
            .or_else(|| owners().filter(has_all).find(is_exact))
            .or_else(|| owners().find(has_all))
            .or_else(|| owners().next());
        let unbound = |at: usize| {
            labels
                .iter()
                .copied()
                .find(|label| {
                    toplevel.names.split(label.name).is_some()
                        && toplevel.find_module(module.unwrap_or(first)).is_none()
                })
                .unwrap_or(labels[at])
        };
        let Some(owner) = owner else { return self.unbound(Namespace::Field, unbound(0)) };

        let mut fields = Vec::new();
        for (at, &label) in labels.iter().enumerate() {
            let by_name = || {
                toplevel
                    .field_of(owner, toplevel.names.last(label.name))
                    .filter(|_| by_type.is_some())
            };
            match (in_scope(owner, at).or_else(by_name), candidates[at].first()) {
                (Some(index), _) => fields.push(index),
                (None, None) => return self.unbound(Namespace::Field, unbound(at)),
                (None, Some(&other)) => {
                    let [owner, first_owner] = [declared.fields[other].owner, owner]
                        .map(|symbol| declared.definition(symbol).name);
                    return self.reject(Problem::ForeignField {
                        label,
                        first: labels[0],
                        owner,
                        first_owner,
                    });
                }
            }
        }
        let work = labels.len()
            * if by_type.is_some() && self.has_ambiguous_name(labels[0].span) {
                declared.members(owner).len() / 8
            } else {
                0
            };
        let plain: Vec<Ident> = labels
            .iter()
            .map(|label| Ident { name: toplevel.names.last(label.name), ..*label })
            .collect();
        self.terms().spend(work)?;
        self.distinct(Namespace::Field, plain.into_iter()).map(|()| fields)
    }

    /// Notes what later rules need to know about a use of a name.
    #[inline]
    pub fn note_use(&mut self, ident: Ident, entry: EnvEntry) {
        if entry.binder == Binder::Prelude
            && matches!(ident.span.of(self.text).as_bytes().last(), Some(b'e' | b'f'))
        {
            let text = ident.span.of(self.text);
            let primitive = ["raise", "raise_notrace", "ref"]
                .into_iter()
                .find(|name| text.ends_with(name) && self.toplevel.is_prelude(entry, name));
            self.notes.primitives.extend(primitive.map(|name| (ident.span.start, name)));
        } else if !self.notes.inline_records.is_empty()
            && entry.binder.is_local()
            && self.notes.inline_records.contains(&entry.span.start)
            && self.notes.inline_use != Some(ident.span.start)
        {
            self.report(Problem::Misuse(ident.span, Misuse::InlineRecord));
        }
    }

    /// Notes that a pattern stands for the record of a constructor, which is no value by itself.
    pub fn match_inline_record(&mut self, p: PatternId) {
        if matches!(self.ast[p].kind, Pattern::Annotated { .. }) {
            self.report(Problem::Misuse(self.ast[p].span, Misuse::InlineRecord));
        }
        let mut pending = self.ast.sides(p);
        while let Some(p) = pending.pop() {
            match self.ast[p].kind {
                Pattern::Var(_) => _ = self.notes.inline_records.insert(self.ast[p].span.start),
                Pattern::As { pattern, alias } => {
                    self.notes.inline_records.insert(alias.span.start);
                    pending.extend(self.ast.sides(pattern));
                }
                _ => {}
            }
        }
    }

    /// The argument of a constructor with a record must be that record, written out or named.
    pub fn give_inline_record(&mut self, argument: ExprId) -> Result<()> {
        match self.ast[argument].kind {
            Expr::Var(_) => self.notes.inline_use = Some(self.ast[argument].span.start),
            Expr::Record { base, .. } => {
                self.notes.inline_use = base.map(|base| self.ast[base].span.start)
            }
            _ if self.mode.suppose.is_empty() => {
                return self.misuse(self.ast[argument].span, Misuse::InlineRecord);
            }
            _ => {}
        }
        Ok(())
    }
}
