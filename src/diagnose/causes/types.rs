//! Conflicts that come from how a type is declared or written.

use super::{Cause, ErrorSite, Proof};
use crate::diagnose::edits::Slip;
use crate::diagnose::facts::missing::members;
use crate::diagnose::facts::slice::Slice;
use crate::flow::SyntaxNode;
use crate::infer::types::declared::{Hidden, Home, TypeDefinition};
use crate::infer::types::{BYTES, STRING};
use crate::infer::{Binder, Namespace, Printer, Reason};
use crate::source::words::{listed, quote};
use crate::source::{Edit, Span};
use crate::syntax::ml::ast::{
    Ast, Expr, ExprId, Ident, ItemKind, Pattern, SignatureExpr, Site, TypeExpr,
};
use crate::unify::Symbol;

impl ErrorSite<'_, '_> {
    fn definition(&self, symbol: Symbol) -> &TypeDefinition {
        self.oracle.toplevel.declared().definition(symbol)
    }

    /// The type on one side of the conflict.
    pub(super) fn printed(&self, slice: &Slice, side: usize) -> String {
        let subst = &slice.provenance.conflict.failure.subst;
        Printer::default().print(self.oracle.toplevel, subst, slice.leaves[side], 12)
    }

    /// A declared type's name, without its arguments.
    fn called(&self, slice: &Slice, side: usize) -> String {
        self.printed(slice, side).rsplit(' ').next().unwrap_or_default().into()
    }

    /// A signature has made one type abstract. Inside its module it is the other type, but outside
    /// nobody may know that.
    pub(super) fn sealed(&self, slice: &Slice) -> Option<Cause> {
        let heads = [slice.heads[0]?, slice.heads[1]?];
        let inside =
            heads.map(|head| self.definition(head).hidden.map_or(head, |hidden| hidden.head));
        let side = (0..2).find(|&side| inside[side] != heads[side] && inside[0] == inside[1])?;
        let own = self.definition(heads[side]);
        let Hidden { signature, declaration, .. } = own.hidden?;
        let name = self.called(slice, side);
        let place = self.first_line(signature);
        let other = self.printed(slice, 1 - side);
        let cause = Cause::new(format!(
            "type mismatch: `{name}` is abstract, so it is not known to be `{other}`"
        ))
        .label(place, "this signature makes it abstract")
        .label(declaration, "only the module itself can see this");
        let module = name.rsplit_once('.').map_or("", |path| path.0);
        let makers = self.makers(own.span);
        let qualified =
            |maker: &str| format!("{module}.{maker}").trim_start_matches('.').to_owned();
        if !makers.is_empty() {
            // If the module has `let empty = []`, then outside it `[]` has to be written as `empty`.
            let is_same = |maker: &&&str| {
                self.program().declarations(Namespace::Value, maker).iter().any(|(name, placed)| {
                    let heading = self.text(name.after().to(placed.item.span)).trim_start();
                    placed.block.contains(declaration)
                        && heading.strip_prefix('=').map(str::trim)
                            == Some(self.text(slice.failure))
                })
            };
            let all = listed(makers.iter().map(|maker| quote(&qualified(maker))));
            let cause = cause.note(format!(
                "outside the module, its values are made with {all} and used with its functions"
            ));
            let Some(maker) = makers.iter().find(is_same).map(|maker| qualified(maker)) else {
                return Some(cause);
            };
            return Some(
                cause.remedy(format!("write `{maker}`"), vec![Edit::new(slice.failure, maker)]),
            );
        }
        let last = self.oracle.toplevel.names.text(own.name);
        let equation = match self.program().type_at(declaration) {
            Some((written, item)) => {
                let start =
                    written.parameters.first().map_or(written.name.span, |first| first.span);
                self.text(start.to(item.ast[written.alias?].outer)).to_owned()
            }
            // Under a course's own notation the type is not OCaml, so it cannot go into the program.
            None if !other.is_ascii() => return Some(cause),
            None => format!("{last} = {other}"),
        };
        let cause = cause.note(format!(
            "`with type {last} = …` after the signature lets the rest of the program see it"
        ));
        let edit = Edit::new(signature.after(), format!(" with type {equation}"));
        Some(
            Cause { place: Some(place), ..cause }
                .remedy(format!("add `with type {equation}`"), vec![edit]),
        )
    }

    /// The values of a signature that make the abstract type declared at `name` from nothing of that
    /// signature, as `empty` does.
    fn makers(&self, name: Span) -> Vec<&str> {
        let Some(item) = self.program().item_at(name).map(|placed| &placed.item) else {
            return Vec::new();
        };
        let around = item.ast.signatures.iter().find(|node| node.span.contains(name));
        let Some(SignatureExpr::Items(items)) = around.map(|node| &node.kind) else {
            return Vec::new();
        };
        let types = items.iter().flat_map(|one| {
            if let ItemKind::Types { declarations, .. } = one { &declarations[..] } else { &[] }
        });
        let own: Vec<&str> =
            types.filter(|one| one.alias.is_none()).map(|one| self.text(one.name.span)).collect();

        let maker = |one: &ItemKind| {
            let &ItemKind::Val { name: value, ty, .. } = one else { return None };
            let results = std::iter::successors(Some(ty), |&ty| match item.ast[ty].kind {
                TypeExpr::Arrow(_, to) | TypeExpr::Labelled { to, .. } => Some(to),
                _ => None,
            });
            let result = item.ast[results.last()?].span;
            let takes_own = self
                .words(item.ast[ty].span.before().to(result.before()))
                .any(|word| own.contains(&word));
            if !takes_own && self.mentions(result, self.text(name)) {
                Some(self.text(value.span))
            } else {
                None
            }
        };
        items.iter().filter_map(maker).collect()
    }

    pub(super) fn abstract_type(&self, slice: &Slice) -> Option<Cause> {
        let is_abstract = |own: &TypeDefinition| {
            own.is_abstract() && own.home == Home::Program && own.span.len() > 0
        };
        let side = (0..2).find(|&side| {
            slice.heads[side].is_some_and(|head| is_abstract(self.definition(head)))
        })?;
        let name = self.called(slice, side);
        let cause =
            Cause::remark(format!("`{name}` is abstract here, so it is equal to no other type"));
        let place = self.definition(slice.heads[side]?).span;
        Some(if place.is_elsewhere() {
            cause.label(place, "this does not say what it is")
        } else {
            cause
        })
    }

    /// The two types have one name, and the later hides the earlier.
    pub(super) fn namesakes(&self, slice: &Slice) -> Option<Cause> {
        let [one, other] = [self.definition(slice.heads[0]?), self.definition(slice.heads[1]?)];
        let [first, second] = [one.span.min(other.span), one.span.max(other.span)];
        let is_hidden = (0..2).any(|side| self.called(slice, side).contains('/'));
        if one.name != other.name || first == second || !is_hidden {
            return None;
        }
        let name = self.oracle.toplevel.names.text(one.name);
        let written =
            |name: Span| self.program().type_at(name).map(|found| self.text(name.to(found.0.span)));
        let cause = Cause::certain()
            .label(second, format!("this declares a new `{name}`"))
            .label(first, "this is the earlier one")
            .note(format!("these are two different types that are both called `{name}`"));
        let is_repeated = written(first).is_some() && written(first) == written(second);
        Some(Cause { place: if is_repeated { Some(second) } else { None }, ..cause })
    }

    /// The fields or the constructor that a node is written with.
    fn members_at(&self, place: SyntaxNode) -> (Namespace, Vec<Ident>) {
        let ast = self.oracle.ast(place.item);
        match place.site {
            Site::Expr(e) => match &ast[e].kind {
                Expr::Field { label, .. } => (Namespace::Field, vec![*label]),
                Expr::Record { fields, .. } => {
                    (Namespace::Field, fields.iter().map(|one| one.0).collect())
                }
                Expr::Construct { constructor, .. } => (Namespace::Constructor, vec![*constructor]),
                _ => (Namespace::Value, Vec::new()),
            },
            Site::Pattern(p) => match &ast[p].kind {
                Pattern::Record(fields) => {
                    (Namespace::Field, fields.iter().map(|one| one.0).collect())
                }
                Pattern::Construct { constructor, .. } => {
                    (Namespace::Constructor, vec![*constructor])
                }
                _ => (Namespace::Value, Vec::new()),
            },
        }
    }

    /// Two types have a field or a constructor of the same name, and it was taken to be that of the
    /// later type.
    pub(super) fn shared_member(&self, slice: &Slice) -> Option<Cause> {
        // In Standard ML the later one simply hides the other, and no annotation can choose.
        if self.facts.dialect.is_sml() {
            return None;
        }
        let heads = [slice.heads[0]?, slice.heads[1]?];
        let side = usize::from(self.definition(heads[1]).span > self.definition(heads[0]).span);
        let maker = slice.makers[side]?;
        let other = heads[1 - side];
        let (namespace, names) = self.members_at(maker);
        let also = members(self.oracle.toplevel, other, namespace);
        let first = names.first()?.span;
        if !names.iter().all(|one| also.contains(&one.name)) {
            return None;
        }
        let name = self.quoted(first);
        let [later, earlier] = [side, 1 - side].map(|side| self.called(slice, side));
        let cause = Cause::new(format!("type mismatch: both `{earlier}` and `{later}` have {name}, and here it means that of `{later}`"))
            .note("where the type is not yet known, the later declaration is chosen; an annotation chooses the other");
        let cause = cause.at(first, format!("this is taken from `{later}`"));
        let Some(record) = taken_apart(self.oracle.ast(maker.item), maker.site) else {
            return Some(cause);
        };
        let Some(&(Binder::Parameter, own)) =
            slice.binders.get(&SyntaxNode { site: Site::Expr(record), ..maker })
        else {
            return Some(cause);
        };
        let arguments = match self.definition(other).parameters.len() {
            0 => "",
            1 if !self.text(self.facts.definition).contains("'a") => "'a ",
            _ => "_ ",
        };
        let new = format!("({} : {arguments}{earlier})", self.text(own));
        Some(
            cause
                .at(own, "nothing says here which type this has")
                .remedy(format!("write `{new}`"), vec![Edit::new(own, new)]),
        )
    }

    /// One side is made by a field or a constructor that the other side's type lacks.
    pub(super) fn lacks_member(&self, slice: &Slice) -> Option<Cause> {
        let site = slice.provenance.conflict.constraint.site;
        let (owner, namespace, name) = match slice.reason {
            Reason::HasField(label) => (slice.heads[1]?, Namespace::Field, label.span),
            _ => {
                let (namespace, names) =
                    self.members_at(SyntaxNode { item: self.oracle.last(), site });
                if slice.makers[1]?.site != site {
                    return None;
                }
                (slice.heads[0]?, namespace, names.first()?.span)
            }
        };
        let cause = self.not_a_member(owner, namespace, name)?;
        Some(Cause::remark(format!("{}; {}", cause.headline?, cause.notes.concat())))
    }

    pub(super) fn not_a_member(
        &self,
        owner: Symbol,
        namespace: Namespace,
        name: Span,
    ) -> Option<Cause> {
        let toplevel = &*self.oracle.toplevel;
        let own = self.text(name);
        let all: Vec<&str> = members(toplevel, owner, namespace)
            .into_iter()
            .map(|one| toplevel.names.text(one))
            .collect();
        let ty = toplevel.names.text(self.definition(owner).name);
        let noun = if namespace == Namespace::Field { "field" } else { "constructor" };
        if !all.is_empty() && !own.contains('.') && !all.contains(&own) {
            let cause =
                Cause::new(format!("the type `{ty}` has no {noun} `{own}`")).sparing(&[Slip::Name]);
            Some(cause.note(format!("it has {}", listed(all.iter().map(|one| quote(one))))))
        } else {
            None
        }
    }

    pub(super) fn changed_string(&self, slice: &Slice) -> Option<Cause> {
        let is_change = |maker: Option<SyntaxNode>| {
            let SyntaxNode { item, site: Site::Expr(e) } = maker? else { return None };
            let node = &self.oracle.ast(item)[e];
            if matches!(node.kind, Expr::Index { value: Some(_), .. }) {
                Some(node.span)
            } else {
                None
            }
        };
        let side = (0..2).find(|&side| {
            slice.heads[side] == Some(BYTES) && slice.heads[1 - side] == Some(STRING)
        })?;
        let cause = Cause::new("a string cannot be changed: `.[ ] <-` is for `bytes`")
            .at(is_change(slice.makers[side])?, "this needs `bytes`");
        Some(cause.note(
            "make a new string, as `String.map` does, or change a copy from `Bytes.of_string`",
        ))
    }

    /// `a < x < b` compares the `bool` that `a < x` gives.
    pub(super) fn chained_comparison(&self, slice: &Slice) -> Option<Cause> {
        let ast = &self.oracle.item().ast;
        let and = self.facts.dialect.conjunction;
        let compared = |e: ExprId| match ast[e].kind {
            Expr::Infix { operator, left, right }
                if matches!(self.text(ast[operator].span), "<" | "<=" | ">" | ">=") =>
            {
                Some((left, right))
            }
            _ => None,
        };
        slice.suspects.iter().filter(|one| one.item == self.oracle.last()).find_map(|suspect| {
            if !slice.sides.iter().any(|side| side.head == "bool") {
                return None;
            }
            let first = compared(suspect.expr)?.0;
            // Brackets round the first comparison show that it was meant.
            if ast[first].span != ast[first].outer {
                return None;
            }
            let middle = &ast[compared(first)?.1];
            let cause = Cause::new("comparisons do not chain")
                .at(ast[first].span, "this gives a `bool`, and that is compared next");
            let is_name = matches!(
                middle.kind,
                Expr::Var(_) | Expr::Field { .. } | Expr::Prefix { .. } | Expr::Index { .. }
            );
            let edit = if is_name {
                Some(Edit::new(middle.outer.after(), format!(" {and} {}", self.text(middle.outer))))
            } else {
                None
            };
            Some(
                cause.remedy(
                    format!("join two comparisons with `{and}`"),
                    edit.into_iter().collect(),
                ),
            )
        })
    }

    /// In `string * int list`, only the `int` is in the list.
    pub(super) fn tuple_in_annotation(&self, slice: &Slice) -> Option<Cause> {
        slice.sides.iter().find(|side| side.head == "tuple")?;
        let declared = self
            .program()
            .items
            .iter()
            .filter(|placed| placed.reaches(slice.failure) && !placed.item.is_about_values());
        let asts = self
            .oracle
            .items
            .iter()
            .rev()
            .map(|item| &item.ast)
            .chain(declared.rev().take(4).map(|placed| &placed.item.ast));
        asts.flat_map(|ast| ast.types.iter().map(move |node| (ast, node))).find_map(
            |(ast, node)| {
                let TypeExpr::Tuple(parts) = &node.kind else { return None };
                let first = &ast[parts[0]];
                let last = &ast[parts[parts.len() - 1]];
                let TypeExpr::Named { name, arguments } = &last.kind else { return None };
                let ([inner], true) = (&arguments[..], last.span == last.outer) else {
                    return None;
                };
                let inside = first.outer.to(ast[*inner].outer);
                let name = self.text(name.span);
                let cause = Cause::new(format!(
                    "{} is a tuple, and only its last part is a `{name}`",
                    self.quoted(first.outer.to(last.span))
                ))
                .at(first.outer.to(last.span), format!("`{name}` binds more tightly than `*`"));
                let edits = vec![Edit::new(inside.before(), "("), Edit::new(inside.after(), ")")];
                Some(
                    cause
                        .remedy(format!("put brackets round {}", self.quoted(inside)), edits)
                        .proved_by(Proof::Remedy),
                )
            },
        )
    }
}

/// The expression that a field's use, or a case's pattern, takes apart.
fn taken_apart(ast: &Ast, site: Site) -> Option<ExprId> {
    match site {
        Site::Expr(e) if let Expr::Field { record, .. } = ast[e].kind => Some(record),
        Site::Expr(_) => None,
        Site::Pattern(p) => ast.exprs.iter().find_map(|node| match &node.kind {
            Expr::Match { subject, cases } if cases.iter().any(|case| case.pattern == p) => {
                Some(*subject)
            }
            _ => None,
        }),
    }
}
