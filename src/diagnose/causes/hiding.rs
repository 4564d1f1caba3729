//! Names that exist, but are hidden: by a later definition, by an `open`, or inside a module.

use super::{Cause, ErrorSite, Proof};
use crate::diagnose::facts::missing::Missing;
use crate::diagnose::facts::scopes::{locals, meanings, uses};
use crate::diagnose::facts::slice::Slice;
use crate::infer::Namespace;
use crate::source::{Edit, Span};
use crate::syntax::ml::ast::{Ident, Item, ItemKind, ModuleExpr};

/// A name that no program uses. An experiment gives it to a hidden definition, to see whether that one
/// would fit.
const SPARE: &str = "earlier''";

impl ErrorSite<'_, '_> {
    /// The names that take part in a conflict.
    pub(super) fn names_in(&self, slice: &Slice) -> Vec<Ident> {
        let core: Vec<Span> = slice.core().map(|place| self.oracle.span(place)).collect();
        uses(self.oracle.item()).filter(|used| core.contains(&used.span)).take(12).collect()
    }

    /// Without `rec`, a function's own name means an earlier one.
    pub(super) fn lacks_rec(&self, slice: &Slice) -> Option<Cause> {
        self.names_in(slice).into_iter().find_map(|used| {
            let (own, edits) = self.without_rec(used)?;
            let name = self.quoted(used.span);
            let cause = Cause::new(format!(
                "without `rec`, {name} inside its own definition means an earlier {name}"
            ));
            Some(
                cause
                    .at(own, "this exists only after its definition")
                    .remedy("add `rec`", edits)
                    .proved_by(Proof::Remedy),
            )
        })
    }

    pub(super) fn hidden_in(&self, slice: &Slice) -> Option<Cause> {
        let names = self.names_in(slice);
        let all = locals(self.oracle.item());
        let is_defined =
            |used: Ident| self.oracle.surroundings.before.env.top.contains_key(&used.name);
        let by_local = |&used: &Ident| {
            let mut around = meanings(&all, used);
            let own = around.next()?.ident.span;
            let earlier = around.next().map(|local| local.ident.span);
            let cause = Cause::default()
                .label(own, format!("this hides an earlier {}, which would fit", self.quoted(own)));
            if earlier.is_some() || is_defined(used) {
                Some(cause.proved_by(Proof::Experiment(vec![Edit::new(own, SPARE)])))
            } else {
                None
            }
        };
        let at_top = |&used: &Ident| {
            let is_local = meanings(&all, used).next().is_some();
            if is_local { None } else { self.hidden(used.span) }
        };
        names.iter().find_map(at_top).or_else(|| names.iter().find_map(by_local))
    }

    /// The cause, if the top-level name at `used` hides another that would fit there.
    pub(super) fn hidden(&self, used: Span) -> Option<Cause> {
        let toplevel = &*self.oracle.toplevel;
        let text = self.text(used);
        let name = self.quoted(used);
        if !text.starts_with(char::is_lowercase) {
            return None;
        }
        let own = toplevel.names.find(text)?;
        let brings = |item: &Item| match item.kind {
            ItemKind::Open(module) | ItemKind::Include(module) => {
                let path = toplevel.names.find(self.text(item.ast[module].span))?;
                if toplevel.names_in(Some(path), Namespace::Value).contains(&own) {
                    Some((item.span, true))
                } else {
                    None
                }
            }
            _ => item
                .names()
                .iter()
                .find(|one| self.text(one.span) == text)
                .map(|one| (one.span, false)),
        };
        let before = self.program().items.iter().rev().filter(|placed| placed.reaches(used));
        let mut sources =
            before.filter_map(|placed| Some((placed.item.span, brings(&placed.item)?)));
        let (item, (place, is_open)) = sources.next()?;
        let earlier = sources.next();
        let message = if is_open {
            format!("this brings in another {name}")
        } else {
            format!("this hides an earlier {name}")
        };
        let keep =
            Edit::new(item.before(), format!("{} {SPARE} = {text} ", self.facts.dialect.value));
        let cause = if is_open || earlier.is_none() { Cause::certain() } else { Cause::default() };
        let cause = cause
            .label(place, message)
            .proved_by(Proof::Experiment(vec![keep, Edit::new(used, SPARE)]));
        match earlier {
            Some((_, (span, _))) => {
                Some(cause.label(span, format!("the {name} from here would fit")))
            }
            None if toplevel.is_in_prelude(own) => {
                let cause = cause.note(format!(
                    "the standard library's {name} would fit here, but it is hidden"
                ));
                Some(cause.remedy(
                    format!("write `Stdlib.{text}`"),
                    vec![Edit::new(used.before(), "Stdlib.")],
                ))
            }
            None => None,
        }
    }

    /// The name is in one of the program's own modules.
    pub(super) fn in_a_module(&self, missing: &Missing) -> Option<Cause> {
        let toplevel = &*self.oracle.toplevel;
        let Ident { name, span } = missing.ident;
        let modules = toplevel.names_in(None, Namespace::Module).into_iter().take(50);
        let mut owners = modules
            .filter(|&module| toplevel.names_in(Some(module), missing.namespace).contains(&name));
        let (Some(module), None) = (owners.next(), owners.next()) else { return None };
        let module = toplevel.names.text(module);
        let noun = missing.noun();
        let what = self.text(span);
        let edits = missing
            .uses
            .iter()
            .map(|used| Edit::new(used.before(), format!("{module}.")))
            .collect();
        let cause = Cause::new(format!(
            "the {noun} `{what}` is not in scope, since `{module}` is not open"
        ));
        let cause =
            cause.remedy(format!("write `{module}.{what}`"), edits).proved_by(Proof::Remedy);
        Some(cause.label(span, format!("the module `{module}` has a {noun} `{what}`")))
    }

    /// The name is looked for in another file, whose `.mli` does not declare it.
    pub(super) fn undeclared(&self, missing: &Missing) -> Option<Cause> {
        let toplevel = &*self.oracle.toplevel;
        let (module, last) = self.oracle.toplevel.names.split(missing.ident.name)?;
        let (source, _) =
            toplevel.others.locate(toplevel.definition_of(Namespace::Module, module)?.0)?;
        let file = source.name();
        let name = toplevel.names.text(last);
        if source.has_extension("mli") && missing.spellings.is_empty() {
            Some(Cause::remark(format!(
                "other files see only what `{file}` declares, and it has no `{name}`"
            )))
        } else {
            None
        }
    }

    /// The name is in a structure whose signature leaves it out.
    pub(super) fn unexported(&self, missing: &Missing) -> Option<Cause> {
        let used = missing.ident.span;
        let program = self.program();
        let (path, name) = self.text(used).rsplit_once('.').unwrap_or(("", self.text(used)));
        program.declarations(missing.namespace, name).into_iter().rev().find_map(|(own, inner)| {
            let module = &program
                .item_at(Span { start: inner.block.start.checked_sub(1)?, ..inner.block })?
                .item;
            let ItemKind::Module { name: called, module: body } = module.kind else { return None };
            let ModuleExpr::Sealed { module: body, signature } = module.ast[body].kind else {
                return None;
            };
            let called = self.text(called.span);
            let toplevel = &*self.oracle.toplevel;
            let is_meant = program.meaning(Namespace::Module, called, used)?.1.item.span
                == module.span
                && (path == called || (path.is_empty() && missing.namespace != Namespace::Value))
                && matches!(module.ast[body].kind, ModuleExpr::Deferred(_));
            let exported = toplevel.names_in(Some(toplevel.names.find(called)?), missing.namespace);
            if is_meant && !exported.contains(&toplevel.names.last(missing.ident.name)) {
                Some(
                    Cause::new(format!(
                        "the signature of `{called}` hides the {} `{name}`",
                        missing.noun()
                    ))
                    .label(own, "it is defined here, for use inside the module")
                    .label(
                        self.first_line(module.ast[signature].span),
                        "this signature leaves it out",
                    ),
                )
            } else {
                None
            }
        })
    }

    pub(super) fn first_line(&self, span: Span) -> Span {
        let length = self.text(span).find(['\n', '\r']).unwrap_or(span.len());
        Span { end: span.start + length as u32, ..span }
    }
}
