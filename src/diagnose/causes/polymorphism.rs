//! Conflicts that arise because a name has one type, but is used as if it had many.
//!
//! In `fun f -> (f 1, f true)`, the parameter `f` is not generalised. The proof is an experiment: if
//! each use of `f` may have its own type, the conflict goes.

use super::{Cause, ErrorSite, Proof};
use crate::diagnose::facts::oracle::Setup;
use crate::diagnose::facts::slice::Slice;
use crate::diagnose::facts::tokens::Tokens;
use crate::flow::SyntaxNode;
use crate::infer::course::LetRule;
use crate::infer::{Binder, EnvEntry, GENERIC, Namespace, Printer, Reason, Suppose};
use crate::source::Order;
use crate::source::{Edit, Span};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, ExprId, TypeExpr};
use crate::syntax::ml::lexer::token::Tok;
use crate::unify::{FailureKind, Subst, Term};

/// A name that the value restriction kept from being polymorphic.
struct Weak {
    name: Span,
    because: Span,
    fixed_at: Option<Span>,
}

impl ErrorSite<'_, '_> {
    pub(super) fn lost_polymorphism(&mut self, slice: &Slice) -> Option<Cause> {
        let mut entries: Vec<(Span, EnvEntry)> = slice
            .core()
            .filter(|place| place.item == self.oracle.last())
            .filter_map(|place| {
                Some((self.oracle.span(place), *slice.provenance.uses.get(&place)?))
            })
            .collect();
        entries.order_by_key(|entry| entry.1.span);
        entries.dedup_by_key(|entry| entry.1.span);
        entries.into_iter().find_map(|(used, entry)| match entry.binder {
            Binder::Item(_) => {
                let name = self.oracle.toplevel.names.find(self.text(used))?;
                self.weak_at_top(slice, name).map(|weak| self.weak(weak))
            }
            Binder::Let => {
                let because = entry.restricted_by?;
                let setup = Setup { is_unrestricted: true, ..Setup::default() };
                let passes =
                    self.oracle.trying(|oracle| slice.probe_with(oracle, &setup))?.0.passes;
                if passes {
                    Some(self.weak(Weak { name: entry.span, because, fixed_at: None }))
                } else {
                    None
                }
            }
            Binder::Recursive => self.recursive(slice, entry.span),
            Binder::Parameter | Binder::Case | Binder::Given | Binder::Free => {
                self.parameter(slice, entry)
            }
            _ => None,
        })
    }

    /// Lets each use of the name that is bound at `name` have its own type. If that removes the
    /// conflict, gives for each use the name's type and the one that is needed there.
    fn each_apart(&mut self, slice: &Slice, name: Span, least: usize) -> Option<Vec<[Term; 2]>> {
        let is_use = |(_, used): &(&SyntaxNode, &(Binder, Span))| {
            used.1 == name && used.0 != Binder::Let && !matches!(used.0, Binder::Item(_))
        };
        let uses: Vec<_> =
            slice.binders.iter().filter(is_use).map(|(&place, _)| (place, Suppose::Cast)).collect();
        if uses.len() < least {
            return None;
        }
        let (probe, types) = slice.probe(self.oracle, &uses)?;
        if probe.conflicts == 0 || (probe.passes && least > 1) { Some(types) } else { None }
    }

    fn parameter(&mut self, slice: &Slice, entry: EnvEntry) -> Option<Cause> {
        let types = self.each_apart(slice, entry.span, 2)?;
        let mut inspector = self.oracle.toplevel.inspect();
        let arguments = types
            .iter()
            .map(|&[_, needed]| Some(inspector.as_arrow(needed)?.0))
            .collect::<Option<Vec<_>>>()?;
        let first = *arguments.first()?;
        let other = arguments.into_iter().find(|&other| !inspector.unifiable(first, other))?;
        let mut printer = self.oracle.printer(Printer::default());
        let [first, other] = [first, other].map(|ty| printer.brief(self.oracle.toplevel, ty));
        let how = match entry.binder {
            Binder::Parameter => "is a parameter, not let-bound",
            Binder::Given => "has one type in the context, with no `∀` for this",
            Binder::Free => "is a free name, with one type",
            _ => "is bound by a pattern to a value of one type",
        };
        let name = self.quoted(entry.span);
        Some(Cause::remark(format!(
            "{name} {how}, so it is not polymorphic: it cannot take both `{first}` and `{other}`"
        )))
    }

    fn recursive(&mut self, slice: &Slice, name: Span) -> Option<Cause> {
        let types = self.each_apart(slice, name, 1)?;
        let subst = self.oracle.toplevel.subst().clone();
        let own = types.first()?[0];
        let inspector = &mut self.oracle.toplevel.inspect();
        let scheme = inspector.rename(own, &subst, GENERIC)?;
        let mut is_instance = |ty| {
            let instance = inspector.rename(scheme, &Subst::default(), GENERIC);
            instance.is_some_and(|instance| inspector.unifiable(instance, ty))
        };
        if !types.iter().all(|&[_, needed]| is_instance(needed)) {
            return None;
        }
        // Only uses that differ in the argument show a wish for polymorphism. A wrong result is an
        // ordinary slip.
        let (parameter, _) = inspector.as_arrow(own)?;
        let calls: Vec<(Term, Term)> =
            types.iter().filter_map(|one| inspector.as_arrow(one[1])).collect();
        let mut pairs = calls.iter().flat_map(|one| {
            calls.iter().take(8).map(|other| (one.0, other.0)).chain([(one.0, parameter)])
        });
        let varies = pairs.any(|(one, other)| !inspector.unifiable(one, other));
        let what = self.quoted(name);
        let note = if self.facts.dialect.is_sml() {
            format!(
                "{what} is used at another type inside its own definition, where it has one type"
            )
        } else {
            format!(
                "{what} is used at another type inside its own `let rec`, where it has one type; `: 'a. …` after its name would give it more"
            )
        };
        if varies { Some(Cause::remark(note)) } else { None }
    }

    /// The `let rec` that starts with `name`, cut at its first `and`, if that removes the error.
    fn split_group(&self, name: Span) -> Option<Cause> {
        let placed = self.program().item_at(name)?;
        let ast = &placed.item.ast;
        let group = placed
            .item
            .groups()
            .find(|group| group.recursive && ast[group.clauses[0].pattern].span == name)?;
        let tokens = self.tokens_of(placed.item.span);
        let next = ast[group.clauses.get(1)?.pattern].outer;
        let and = tokens.index_at(next.start) - 1;
        let what = self.quoted(name);
        let is_top = tokens.index_at(name.start) == 2 && !placed.item.is_bare();
        let is_alone = |at: usize| {
            let name = self.text(ast[group.clauses[at].pattern].span);
            let value = ast[group.clauses[at].value].span;
            group.clauses.len() <= 2 && !self.mentions(value, name)
        };
        let new = [if is_top { "" } else { "in " }, "let", if is_alone(1) { "" } else { " rec" }]
            .concat();
        let rec = tokens.index_at(name.start) - 1;
        let mut edits = Vec::new();
        if is_alone(0) {
            edits.push(tokens.delete(rec, rec));
        }
        edits.push(tokens.replace(and, and, &new));
        let cause = Cause::certain()
            .at(tokens[and].span, format!("all through this `let rec … and`, {what} has one type"));
        Some(cause.remedy(format!("define {what} by itself"), edits).proved_by(Proof::Remedy))
    }

    /// A name has one type all through its `let rec … and`, and keeps that type afterwards.
    pub(super) fn joined(&self, slice: &Slice) -> Option<Cause> {
        let mut used = slice.core().filter_map(|place| slice.binders.get(&place));
        used.find_map(|&(binder, name)| match binder {
            Binder::Item(_) | Binder::Let | Binder::Recursive => self.split_group(name),
            _ => None,
        })
    }

    /// `x x`. People write this on purpose, to see what happens, so no fix is guessed.
    pub(super) fn self_application(&self, slice: &Slice) -> Option<Cause> {
        let (Reason::Applied(call) | Reason::Argument(call)) = slice.reason else { return None };
        let ast = &self.oracle.item().ast;
        let Expr::App { function, argument } = ast[call].kind else { return None };
        let [function, argument] = [function, argument].map(|part| self.quoted(ast[part].span));
        if function == argument && slice.kind == FailureKind::Occurs {
            Some(Cause::certain().at(ast[call].span, format!("{function} is applied to itself")))
        } else {
            None
        }
    }

    /// A written `'a` is one type throughout its top-level definition.
    pub(super) fn one_letter(&self, slice: &Slice) -> Option<Cause> {
        let item = self.oracle.item();
        let tokens = self.tokens;
        if self.facts.dialect.is_sml() {
            return None;
        }
        let written = item.ast.types.iter().filter(|node| matches!(node.kind, TypeExpr::Var(_)));
        let letters: Vec<Span> = written.map(|node| node.span).collect();
        let is_local = |&first: &Span| item.groups().count() > 1 && tokens.span.contains(first);
        if slice.kind == FailureKind::Occurs {
            return None;
        }
        let first = letters.iter().copied().min().filter(is_local)?;
        let mut edits: Vec<Edit> = letters.iter().map(|&span| Edit::new(span, "_")).collect();
        edits.order_by_key(|edit| edit.span);
        edits.dedup();
        let cause = Cause::certain().at(
            first,
            format!(
                "{} stands for one type all through this top-level definition",
                self.quoted(first)
            ),
        );
        let note = "an annotation's variable does not mean \"any type\"; `let f : 'a. … = …` does, and so does no annotation";
        Some(cause.note(note).proved_by(Proof::Experiment(edits)))
    }

    /// A top-level name is to blame if quantifying its weak variables removes the conflict.
    fn weak_at_top(&mut self, slice: &Slice, name: Name) -> Option<Weak> {
        let oracle = &mut *self.oracle;
        let before = &self.facts.surroundings?.before;
        let last = oracle.last();
        let entry = *before.env.top.get(&name)?;
        let weak = oracle.toplevel.inspect().weak_variables(entry.scheme);
        weak.first()?;
        let scheme = oracle.toplevel.inspect().rename(entry.scheme, &Subst::default(), GENERIC)?;
        let start = oracle.starts[last].clone();
        oracle.starts[last].env.top.insert(name, EnvEntry { scheme, ..entry });
        let probe = oracle.trying(|oracle| slice.probe(oracle, &[]));
        oracle.starts[last] = start;
        if !probe?.0.passes {
            return None;
        }
        // The variable may have come from an earlier definition that this one uses.
        oracle.budget.spend(before.env.top.len() as u64).ok()?;
        let restricted = before.env.top.iter().filter(|(_, other)| other.restricted_by.is_some());
        let restricted = restricted.map(|(name, &other)| (name, other)).collect();
        let mut types = oracle.toplevel.inspect();
        let (_, owner) = types.earliest_holder(restricted, &Subst::default(), &weak).ok()??;
        let terms = oracle.toplevel.terms();
        let subst = before.subst();
        let links = weak
            .iter()
            .flat_map(|&first| std::iter::successors(Some(first), |&one| subst.bound(terms, one)));
        let fixed_at = links
            .filter(|&one| subst.bound(terms, one).is_some())
            .find_map(|one| oracle.toplevel.fixed_at(one));
        Some(Weak { name: owner.span, because: owner.restricted_by?, fixed_at })
    }

    fn weak(&self, weak: Weak) -> Cause {
        let name = self.quoted(weak.name);
        if self.oracle.toplevel.course.let_rule == LetRule::Monomorphic {
            return Cause::certain()
                .label(
                    weak.name,
                    format!("`let` is monomorphic in this course, so {name} has one type"),
                )
                .label(
                    weak.fixed_at.unwrap_or_default(),
                    format!("this fixed the type of {name}"),
                );
        }
        let mut cause = Cause::certain()
            .label(
                weak.because,
                format!("this is not a value, so the type of {name} is not generalised"),
            )
            .label(weak.fixed_at.unwrap_or_default(), format!("this fixed the type of {name}"))
            .note(format!("{name} has a weak type variable, which its first use decides"));
        // With a parameter the right side is computed at each call, so any state in it would be lost.
        let so_far = Span { start: 0, end: self.facts.definition.end };
        if so_far.len() > 100_000 || !is_pure(&self.tokens_of(so_far)) {
            return cause;
        }
        if self.facts.others.is_empty() {
            cause =
                cause.note("nothing here is mutable, and `--value-restriction off` generalises it");
        }
        let Some(edits) = self.with_parameter(weak.name) else { return cause };
        Cause { place: Some(weak.because), ..cause }
            .remedy(format!("give {name} a parameter, which makes it a value"), edits)
    }

    /// `let f = g a` is not a value, but `let f x = g a x` is.
    fn with_parameter(&self, name: Span) -> Option<Vec<Edit>> {
        let item = &self.program().item_at(name)?.item;
        let clause = item
            .groups()
            .flat_map(|group| &group.clauses)
            .find(|clause| item.ast[clause.pattern].span == name)?;
        let inside = |&e: &ExprId| {
            if let Expr::Let { body, .. } = item.ast[e].kind { Some(body) } else { None }
        };
        let last = std::iter::successors(Some(clause.value), inside).last()?;
        let value = &item.ast[last];
        let (callee, given) = item.ast.call(last);
        // The function's own name for its next parameter is the best one.
        let defined =
            self.program().meaning(Namespace::Value, self.text(item.ast[callee].span), name);
        let heading = defined.map(|(name, placed)| self.tokens_of(name.to(placed.item.span)));
        let own = heading
            .filter(|own| own.are(0, &vec![Tok::Lower; given.len() + 2]))
            .map(|own| own.word(given.len() + 1));
        let x = own
            .into_iter()
            .chain(["x", "y", "z"])
            .find(|x| !self.mentions(item.ast[clause.value].span, x))?;
        let [open, close] =
            if matches!(value.kind, Expr::App { .. }) { ["", ""] } else { ["(", ")"] };
        let tokens = self.tokens_of(item.span);
        let keyword = tokens[tokens.index_at(name.start) - 1].span;
        let new = [
            (keyword, if self.text(keyword) == "val" { "fun" } else { "" }.into()),
            (name.after(), format!(" {x}")),
            (value.outer.before(), open.into()),
            (value.outer.after(), format!("{close} {x}")),
        ];
        Some(
            new.into_iter()
                .filter(|edit| !edit.1.is_empty())
                .map(|(span, text)| Edit::new(span, text))
                .collect(),
        )
    }
}

/// Whether a program has no way to make anything mutable.
fn is_pure(tokens: &Tokens) -> bool {
    const PURE: [&str; 9] =
        ["List", "String", "Char", "Option", "Result", "Fun", "Int", "Float", "Printf"];
    (0..tokens.len()).all(|at| match (tokens[at].kind, tokens.word(at)) {
        (Tok::QualifiedLower, name) => {
            name.split_once('.').is_none_or(|(module, _)| PURE.contains(&module))
        }
        (kind, word) => {
            !matches!(kind, Tok::Mutable | Tok::LArray | Tok::Assign | Tok::LeftArrow)
                && !matches!(word, "ref" | "contents" | "open" | "include" | "external" | "lazy")
        }
    })
}
