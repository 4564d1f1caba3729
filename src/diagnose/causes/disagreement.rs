//! One declaration that several uses disagree with. Each use is an error, but there is one mistake:
//!
//! ```text
//! type cache = string option list
//! let empty : cache = None
//! let full : cache = Some ["a"]
//! ```

use super::{Cause, ErrorSite, Proof};
use crate::diagnose::facts::missing::Missing;
use crate::diagnose::facts::slice::Slice;
use crate::infer::Printer;
use crate::source::words::quote;
use crate::source::{Edit, Span};
use crate::syntax::ml::ast::{Item, TypeExpr, TypeId};

/// The changes to declarations that are tried for one error. Each takes a check of the whole program.
const TRIED: usize = 10;

impl ErrorSite<'_, '_> {
    /// Tries small changes to the declared types, each of which turns one side of the conflict into the
    /// other.
    pub(super) fn wrong_declarations(&self, slice: &Slice) -> Vec<Option<Cause>> {
        if !self.has_other_errors {
            return Vec::new();
        }
        let mut causes = Vec::new();
        for placed in self.program().items.iter().rev() {
            let item = &placed.item;
            if item.is_about_values() || !placed.reaches(slice.failure) || !self.is_in_use(item) {
                continue;
            }
            for ty in (0..item.ast.types.len() as u32).map(TypeId) {
                let span = item.ast[ty].span;
                for side in 0..2 {
                    let others = self.retyped(slice, side, item, ty).into_iter();
                    causes.extend(others.map(|new| self.declared_as(span, new)));
                }
                if causes.len() >= TRIED {
                    return causes;
                }
            }
        }
        causes
    }

    /// Whether the definition, or one that it uses, mentions a name that `declaration` declares.
    fn is_in_use(&self, declaration: &Item) -> bool {
        declaration.declared_names().iter().take(50).any(|(_, name)| {
            let is_name = |word: &str| word.rsplit('.').next() == Some(self.text(name.span));
            self.oracle.items.iter().any(|item| self.words(item.span).any(is_name))
        })
    }

    /// Other ways to write the declared type `ty`, if its constructor is the one on this `side` of the
    /// conflict.
    fn retyped(&self, slice: &Slice, side: usize, item: &Item, ty: TypeId) -> Vec<String> {
        let toplevel = &*self.oracle.toplevel;
        let name_of = |side: usize| {
            Some(toplevel.names.text(toplevel.declared().definition(slice.heads[side]?).name))
        };
        let TypeExpr::Named { name, arguments } = &item.ast[ty].kind else { return Vec::new() };
        let (Some(own), Some(other)) = (name_of(side), name_of(1 - side)) else {
            return Vec::new();
        };
        if self.text(name.span) != own {
            return Vec::new();
        }
        let mut all = Vec::new();
        let other_wraps = toplevel.terms().arguments(slice.leaves[1 - side]).len() == 1;
        if let [inner] = arguments[..] {
            let content = self.text(item.ast[inner].outer);
            if let Some(innermost) = content.strip_suffix(other) {
                all.push(format!("{innermost}{own} {other}"));
            }
            all.push(content.into());
            if other_wraps {
                all.push(format!("{content} {other}"));
            }
        }
        if other_wraps {
            all.push(format!("{} {other}", self.text(item.ast[ty].span)));
        } else if arguments.is_empty() {
            let subst = &slice.provenance.conflict.failure.subst;
            let whole = Printer::default().print(toplevel, subst, slice.leaves[1 - side], 12);
            all.push(if whole.contains(' ') { format!("({whole})") } else { whole });
        }
        all.retain(|new| !new.contains("...") && (!new.contains('\'') || !arguments.is_empty()));
        all
    }

    fn declared_as(&self, span: Span, new: String) -> Option<Cause> {
        let (declaration, _) = self.program().type_at(span)?;
        let name = self.quoted(declaration.name.span);
        let cause =
            Cause::new(format!("type mismatch: several uses disagree with how {name} is declared"))
                .at(
                    span,
                    format!("this says {}, and they all need {}", self.quoted(span), quote(&new)),
                );
        let message = format!("declare it with {}", quote(&new));
        Some(cause.remedy(message, vec![Edit::new(span, new)]).proved_by(Proof::MendsSeveral))
    }

    /// A name is missing, and the program declares one that is spelt almost like it. Whichever of the
    /// two is used less is the slip.
    pub(super) fn misspelt(&self, missing: &Missing) -> Option<Cause> {
        let used = missing.ident.span;
        let other = missing.only_likely_spelling(self.text(used))?;
        let at_uses = || {
            let edits = missing.uses.iter().map(|&span| Edit::new(span, other)).collect();
            let cause = Cause::certain().remedy(format!("write {}", quote(other)), edits);
            Some(cause.wholly().proved_by(Proof::Remedy))
        };
        // A record of Standard ML has no declaration that could be the slip.
        if missing.owner.is_some() && self.oracle.toplevel.is_sml() {
            return at_uses();
        }
        let (declared, _) = self.program().meaning(missing.namespace, other, used)?;
        let tokens = self.whole_program()?;
        let mentions_of =
            |word: &str| (0..tokens.len()).filter(|&at| tokens.word(at) == word).collect();
        let these: Vec<usize> = mentions_of(self.text(used));
        let those: Vec<usize> = mentions_of(other);
        let name = self.quoted(used);
        // `those` counts the other spelling's declaration too.
        if these.len() < 2 || these.len() < those.len() {
            return at_uses();
        }
        let noun = missing.noun();
        let cause = Cause::new(format!(
            "the {noun} {name} is used {} times, but is declared as {}",
            these.len(),
            quote(other)
        ))
        .at(declared, format!("this seems to be meant as {name}"))
        .label(used, format!("no {noun} of this spelling is declared"));
        let edits = those.into_iter().map(|at| Edit::new(tokens[at].span, self.text(used)));
        Some(
            cause.remedy(format!("declare it as {name}"), edits.collect()).proved_by(Proof::Remedy),
        )
    }
}
