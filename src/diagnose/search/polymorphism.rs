//! Conflicts that arise because a name has one type where it is used as if it had many.

use super::oracle::{Oracle, Place, Setup};
use super::slice::Slice;
use crate::diagnose::fixes::slips::{Proposal, Slip};
use crate::infer::{Binder, EnvEntry, GENERIC, Printer, Suppose};
use crate::source::limits::Metered;
use crate::source::words::quote;
use crate::source::{Diagnostic, Edit, Span};
use crate::syntax::ml::ast::{Expr, ItemKind, Site};
use crate::syntax::ml::{Name, Reader};
use crate::unify::{Subst, Term};

/// Adds a note, and perhaps labels, if lost polymorphism is the cause.
pub fn explain(oracle: &mut Oracle, slice: &Slice, diagnostic: &mut Diagnostic) {
    if let Some(weak) = weak_name(oracle, slice) {
        let name = quote(weak.name.of(oracle.text));
        let labels = [
            Some((
                weak.because,
                format!("this is not a value, so the type of {name} is not generalised"),
            )),
            weak.fixed_at.map(|span| (span, format!("this fixed the type of {name}"))),
        ];
        for (span, message) in labels.into_iter().flatten() {
            diagnostic.labels.retain(|label| label.span != span || span == diagnostic.span);
            diagnostic.labels.push(crate::source::Label { span, message });
        }
        // Why the use must have its type matters less than why the name has only one.
        diagnostic.notes =
            vec![format!("{name} has a weak type variable, which its first use decides")];
        return;
    }
    let mut binders: Vec<(Binder, Span)> =
        slice.core().filter_map(|place| slice.binders.get(&place).copied()).collect();
    binders.sort_by_key(|binder| binder.1);
    binders.dedup();
    diagnostic.notes.extend(binders.into_iter().find_map(|(binder, span)| {
        oracle.trying(|oracle| one_type_only(oracle, slice, binder, span))
    }));
}

/// Lets each use of a parameter or a recursive name have its own type, and sees if that helps.
fn one_type_only(oracle: &mut Oracle, slice: &Slice, binder: Binder, span: Span) -> Option<String> {
    let is_use = |(_, used): &(&Place, &(Binder, Span))| **used == (binder, span);
    let uses: Vec<_> =
        slice.binders.iter().filter(is_use).map(|(&place, _)| (place, Suppose::Cast)).collect();
    if !matches!(
        binder,
        Binder::Parameter | Binder::Case | Binder::Recursive | Binder::Given | Binder::Free
    ) {
        return None;
    }
    let (probe, types) = slice.probe(oracle, &uses)?;
    let subst = oracle.toplevel.subst().clone();
    let inspector = &mut oracle.toplevel.inspect();
    let name = quote(span.of(oracle.text));
    if binder == Binder::Recursive {
        let own = types.first().filter(|_| probe.conflicts == 0)?[0];
        let scheme = inspector.rename(own, &subst, GENERIC)?;
        let mut is_instance = |ty| {
            let instance = inspector.rename(scheme, &Subst::default(), GENERIC);
            instance.is_some_and(|instance| inspector.unifiable(instance, ty))
        };
        if !types.iter().all(|&[_, needed]| is_instance(needed)) {
            return None;
        }
        // It is the argument that must differ: a wrong result is an ordinary slip.
        let (parameter, result) = inspector.as_arrow(own)?;
        let calls: Vec<(Term, Term)> =
            types.iter().filter_map(|&[_, needed]| inspector.as_arrow(needed)).collect();
        let varies = calls.iter().any(|call| {
            !inspector.unifiable(call.0, parameter) || !inspector.unifiable(call.0, calls[0].0)
        });
        return (varies && calls.iter().all(|call| inspector.unifiable(call.1, result)))
            .then(|| format!("{name} is used at another type inside its own definition; a `let rec` name has one type until that definition ends"));
    }
    let calls = types
        .iter()
        .map(|&[_, needed]| inspector.as_arrow(needed))
        .collect::<Option<Vec<_>>>()
        .filter(|_| probe.passes)?;
    let first = calls.first()?.0;
    let other =
        calls.iter().map(|call| call.0).find(|&other| !inspector.unifiable(first, other))?;
    let mut printer = oracle.printer(Printer::default());
    let [first, other] = [first, other].map(|ty| printer.brief(oracle.toplevel, ty));
    let how = match binder {
        Binder::Parameter => "is a parameter, not let-bound",
        Binder::Given => "has one type in the context, with no `∀` for this",
        Binder::Free => "is a free name, with one type",
        _ => "is bound by a pattern, not let-bound",
    };
    Some(format!(
        "{name} {how}, so it is not polymorphic: it cannot take both `{first}` and `{other}`"
    ))
}

/// A name that the value restriction kept from being polymorphic.
struct Weak {
    name: Span,
    because: Span,
    fixed_at: Option<Span>,
}

fn weak_name(oracle: &mut Oracle, slice: &Slice) -> Option<Weak> {
    let last = oracle.last();
    let name_at =
        |oracle: &Oracle, place: Place| match place.site {
            Site::Expr(e) if place.item == last => {
                if let Expr::Var(name) = oracle.ast(last)[e].kind { Some(name) } else { None }
            }
            _ => None,
        };
    let used: Vec<(Name, Binder, Span)> = slice
        .core()
        .filter_map(|place| {
            let (binder, span) = *slice.binders.get(&place)?;
            Some((name_at(oracle, place)?, binder, span))
        })
        .collect();
    used.into_iter().find_map(|(name, binder, span)| match binder {
        Binder::Item(_) => oracle.trying(|oracle| weak_at_top(oracle, slice, name)),
        Binder::Let => weak_local(oracle, slice, span),
        _ => None,
    })
}

/// The value restriction is to blame if turning it off removes the conflict.
fn weak_local(oracle: &mut Oracle, slice: &Slice, name: Span) -> Option<Weak> {
    let mut because = None;
    oracle.trying(|oracle| {
        oracle.run(&Default::default(), |_, event, _| match event {
            crate::infer::Event::Assume { entry, .. } if entry.span == name => {
                because = entry.restricted_by
            }
            _ => {}
        })
    });
    let because = because?;
    let setup = Setup { is_unrestricted: true, ..Setup::default() };
    let probe = oracle.trying(|oracle| slice.probe_with(oracle, &setup));
    probe?.0.passes.then_some(Weak { name, because, fixed_at: None })
}

/// A top-level name is to blame if quantifying its weak variables removes the conflict.
fn weak_at_top(oracle: &mut Oracle, slice: &Slice, name: Name) -> Option<Weak> {
    let (last, entry) = (oracle.last(), *oracle.before.env.top.get(&name)?);
    let weak = oracle.toplevel.inspect().weak_variables(entry.scheme);
    weak.first()?;
    let scheme = oracle.toplevel.inspect().rename(entry.scheme, &Subst::default(), GENERIC)?;
    let start = oracle.starts[last].clone();
    oracle.starts[last].env.top.insert(name, EnvEntry { scheme, ..entry });
    let probe = slice.probe(oracle, &[]);
    oracle.starts[last] = start;
    if !probe?.0.passes {
        return None;
    }

    // The variable may have come from an earlier definition that this one uses.
    oracle.budget.spend(oracle.before.env.top.len() as u64).ok()?;
    let restricted = oracle.before.env.top.values().filter(|other| other.restricted_by.is_some());
    let owner = restricted
        .filter(|other| {
            oracle.toplevel.inspect().weak_variables(other.scheme).iter().any(|v| weak.contains(v))
        })
        .min_by_key(|other| other.span)?;
    let (terms, subst) = (oracle.toplevel.terms(), oracle.before.subst());
    let links = weak
        .iter()
        .flat_map(|&variable| std::iter::successors(Some(variable), |&v| subst.bound(terms, v)));
    let fixed_at = links
        .filter(|&v| subst.bound(terms, v).is_some())
        .find_map(|v| oracle.toplevel.fixed_at(v));
    Some(Weak { name: owner.span, because: owner.restricted_by?, fixed_at })
}

/// `let f = g a` is not a value, but `let f x = g a x` is.
pub fn proposals(oracle: &mut Oracle, slice: &Slice) -> Vec<Proposal> {
    let Some(Weak { name, .. }) = weak_name(oracle, slice) else {
        return Vec::new();
    };
    let defining = oracle
        .toplevel
        .names
        .find(name.of(oracle.text))
        .and_then(|name| oracle.before.env.top.get(&name));
    let item = match defining.filter(|entry| entry.span == name).map(|entry| entry.binder) {
        Some(Binder::Item(span)) if oracle.afford(10 * span.len() as u64) => {
            Reader::single(oracle.text, span, &mut oracle.toplevel.names)
        }
        _ => Some(oracle.items[oracle.last()].clone().into_owned()),
    };
    let Some(item) = item else { return Vec::new() };
    let local = item.ast.exprs.iter().filter_map(|node| {
        if let Expr::Let { group, .. } = &node.kind { Some(group) } else { None }
    });
    let groups =
        local.chain(if let ItemKind::Let(group) = &item.kind { Some(group) } else { None });
    let clause = groups
        .flat_map(|group| &group.clauses)
        .find(|clause| item.ast[clause.pattern].span == name);
    let Some(value) = clause.map(|clause| &item.ast[clause.value]) else { return Vec::new() };
    let words: Vec<&str> =
        value.span.of(oracle.text).split(|c: char| !c.is_alphanumeric()).collect();
    let Some(x) = ["x", "y", "z", "argument"].into_iter().find(|x| !words.contains(x)) else {
        return Vec::new();
    };
    let mut edits = vec![Edit::new(name.after(), format!(" {x}"))];
    if matches!(value.kind, Expr::App { .. }) {
        edits.push(Edit::new(value.outer.after(), format!(" {x}")));
    } else {
        edits.extend([
            Edit::new(value.outer.before(), "("),
            Edit::new(value.outer.after(), format!(") {x}")),
        ]);
    }
    vec![Proposal::new(
        Slip::Parameter,
        format!("give {} a parameter, which makes it a value", quote(name.of(oracle.text))),
        edits,
    )]
}
