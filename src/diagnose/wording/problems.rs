//! The words for problems that need no investigation.

use super::modules;
use crate::diagnose::fixes;
use crate::diagnose::fixes::slips::{Proposal, Slip};
use crate::diagnose::search::oracle::Oracle;
use crate::infer::{Namespace, Problem};
use crate::source::limits::MAX_BINDINGS;
use crate::source::words::{count, quote, series, thousands};
use crate::source::{Code, Diagnostic, Edit, Span};
use crate::syntax::ml::ast::Label;
use crate::syntax::ml::{Name, refusal};

/// `None` for the problems that are reported elsewhere.
pub fn report(oracle: &mut Oracle, problem: &Problem) -> Option<Diagnostic> {
    let item = &oracle.items[oracle.last()];
    let span = problem.span(item);
    let name = |name: Name| quote(oracle.toplevel.names.text(name));
    let error = |code, message: String| Diagnostic::new(code, span, message);
    Some(match *problem {
        Problem::Conflict(_) | Problem::Unbound { .. } | Problem::Unlisted => return None,
        Problem::ConstructorArity { constructor, expected, given, .. } => {
            let (what, takes) = (name(constructor.name), count(expected, "argument"));
            error(Code::ConstructorArity, format!("the constructor {what} takes {takes}, but is given {given}")).here(match expected {
                0 => format!("{what} stands alone"),
                1 => format!("{what} needs a value after it"),
                _ => format!("{what} takes a tuple of {expected}, written out"),
            })
        }
        Problem::TypeArity { name: ident, expected, given, .. } => {
            let message = format!("the type {} takes {}, but is given {given}", name(ident.name), count(expected, "argument"));
            error(Code::BadType, message).here("a type's arguments come before it, as in `int list`")
        }
        Problem::MissingFields { ref fields, .. } => {
            let mut listed: Vec<String> = fields.iter().take(6).map(|&field| name(field)).collect();
            if fields.len() > 6 { listed.push(format!("{} more", fields.len() - 6)); }
            error(Code::RecordFields, format!("this record lacks {}", series(&listed, "and"))).here("a record must give every field of its type")
        }
        Problem::ForeignField { label, first, owner, first_owner } => {
            error(Code::RecordFields, format!("the fields {} and {} belong to different types", name(first.name), name(label.name)))
                .here(format!("this is a field of {}", name(owner)))
                .label(first.span, format!("this is a field of {}", name(first_owner)))
        }
        Problem::ImmutableField(label) => error(Code::ImmutableField, format!("the field {} is not mutable", name(label.name)))
            .here("`<-` cannot change it")
            .note("declare the field `mutable`, or make a changed copy with `{ r with … }`"),
        Problem::Duplicate { namespace, ident, first } => {
            let how = if namespace == Namespace::Value { "is bound" } else { "appears" };
            error(Code::Duplicate, format!("{} {how} twice", name(ident.name))).here("the second time").label(first, "the first time")
        }
        Problem::UnevenAlternatives { ident, lacking } => {
            error(Code::UnevenAlternatives, format!("{} must be bound on both sides of `|`", name(ident.name)))
                .here("this side binds it")
                .label(lacking, "this side does not")
        }
        Problem::RecursivePattern(_) => error(Code::BadRecursion, "`let rec` can define names only".into()).here("this is a pattern"),
        Problem::RecursiveValue { name: own, .. } => error(Code::BadRecursion, format!("{} is needed before it is defined", name(own)))
            .here(format!("computing this would use {}", name(own)))
            .note("`let rec` defines functions, and data that only stores the name; is a parameter missing?"),
        Problem::CyclicAlias(ident) => error(Code::BadType, format!("the alias {} is defined in terms of itself", name(ident.name)))
            .here("expanding it would never end")
            .note("a recursive type needs a constructor or a record"),
        Problem::LessGeneral { annotation, ref found, is_tied, .. } => error(Code::Mismatch, format!("this is less general than {}", quote(annotation.of(oracle.text))))
            .here(match is_tied {
                true => format!("this has type `{found}`, but that cannot be generalised: it is not a value, or it shares a variable with its context"),
                false => format!("this has only the type `{found}`"),
            })
            .label(annotation, "this promises that it works for every choice of these variables"),
        Problem::Unsupported { feature, .. } => refusal(span, feature),
        Problem::LeftOut(Namespace::Module, ident) => error(Code::Unsupported, format!("hm leaves out the library module {}", name(ident.name)))
            .here("hm has only OCaml's standard library")
            .note("definitions that use it are not checked"),
        Problem::LeftOut(_, ident) => error(Code::Unsupported, format!("hm leaves out {}", name(ident.name)))
            .here("OCaml 5 has this, but hm's library does not")
            .note("definitions that use it are not checked"),
        Problem::Misuse(_, misuse) => modules::misuse(span, misuse),
        Problem::Signature(ref mismatch) => modules::mismatch(mismatch, oracle.text),
        Problem::UnknownLabel { label, callee, ref ty, .. } => unknown_label(oracle, span, label, callee, ty),
        Problem::Escape { ref name, declared, .. } => {
            let diagnostic = error(Code::Escape, format!("the type `{name}` is needed where it does not exist")).here(format!("this ties `{name}` to something outside its scope, such as an earlier weak variable"));
            if declared.len() > 0 { diagnostic.label(declared, "the type exists only from here on") } else { diagnostic }
        }
        Problem::AnonymousType(_) => error(Code::BadType, "a declaration cannot leave a type unknown".into()).here("name a type, or a parameter"),
        Problem::MisplacedException(_) => error(Code::BadType, "an `exception` case needs a `match` that has ordinary cases too".into())
            .here("this case is for an exception"),
        Problem::BadFormat { ref conversion, .. } => error(Code::BadLiteral, format!("{} is not a conversion that a format can have", quote(conversion)))
            .here("in this format")
            .note("the usual ones are %d, %s, %f, %c and %b; a per cent sign is %%"),
        Problem::IntegerRange(_) => error(Code::BadLiteral, "this integer is too large".into()).here("an `int` has 63 bits"),
        Problem::Exhausted => exhausted(oracle, span),
    })
}

/// The function at `callee`, of type `ty`, is given an argument at `span` that it has no place for.
fn unknown_label(
    oracle: &mut Oracle,
    span: Span,
    label: Label,
    callee: Span,
    ty: &str,
) -> Diagnostic {
    let (function, own) =
        (quote(callee.of(oracle.text)), oracle.toplevel.names.text(label.name).to_string());
    let message = format!("{function} has no parameter left with the label `{own}`");
    let diagnostic = Diagnostic::new(Code::Label, span, message)
        .here("this argument has nowhere to go")
        .label(callee, format!("this has type `{ty}`"));
    let labels = ty
        .split([' ', '(', '?'])
        .filter_map(|word| Some(word.split_once(':')?.0))
        .filter(|other| *other != own);
    let place = Span::new(span.start as usize + 1, span.start as usize + 1 + own.len());
    let rename = |other: &str| {
        let new = if span.end == place.end { format!("{other}:{own}") } else { other.into() };
        Proposal::new(Slip::Name, format!("use the label `{other}`"), vec![Edit::new(place, new)])
    };
    let mut closest: Vec<&str> = labels.take(20).collect();
    closest.sort_by_key(|other| strsim::osa_distance(other, &own));
    let proposals = closest.into_iter().take(3).map(rename).collect();
    Diagnostic { fixes: fixes::first(oracle, proposals, &[]), ..diagnostic }
}

fn exhausted(oracle: &Oracle, span: Span) -> Diagnostic {
    let item = &oracle.items[oracle.last()];
    if !item.is_about_values() {
        return Diagnostic::new(Code::Limit, span, "these modules or types are too large, or too deeply nested")
            .here("the limit on work is reached here")
            .note("each use of a functor or a module type copies it, so a few lines can double in size many times");
    }
    let what = item
        .names()
        .first()
        .map_or("this item".into(), |ident| quote(oracle.toplevel.names.text(ident.name)));
    let message =
        format!("the type of {what} is too large to infer: this is inference's known worst case");
    Diagnostic::new(Code::Limit, span, message)
        .here("the limit on work is reached in this definition")
        .note("each `let` can double the size of a type, so a few lines can need more nodes than memory holds")
}

pub fn too_many_items(span: Span) -> Diagnostic {
    let message = format!("there are more than {} definitions", thousands(MAX_BINDINGS));
    Diagnostic::new(Code::Limit, span, message).here("checking stops here")
}
