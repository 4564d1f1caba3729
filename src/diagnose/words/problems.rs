//! What the checker found, for the problems that are not conflicts.

use super::{files, modules};
use crate::diagnose::facts::missing::Missing;
use crate::diagnose::facts::oracle::Oracle;
use crate::infer::{Namespace, Problem};
use crate::source::limits::MAX_BINDINGS;
use crate::source::words::{count, listed, quote, thousands};
use crate::source::{Code, Diagnostic, Fix, Span};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Node, Pattern};

pub fn missing(oracle: &Oracle, missing: &Missing, fixes: &[Fix]) -> Diagnostic {
    let names = &oracle.toplevel.names;
    let code = missing.code();
    let noun = missing.noun();
    let ident = missing.ident;
    // The label must not suggest one thing while the fix does another.
    let agrees =
        |spelling: &&String| fixes.first().is_none_or(|fix| fix.edits[0].text == **spelling);
    let label =
        match (missing.spellings.iter().find(agrees), names.split(ident.name), missing.namespace) {
            (Some(closest), ..) => format!("did you mean {}?", quote(closest)),
            (_, Some((module, _)), _) => {
                format!("{} exports no such {noun}", quote(names.text(module)))
            }
            (.., Namespace::TypeVariable) => {
                "a declaration can use only its own parameters, as in `type 'a t = …`".into()
            }
            _ => format!("no such {noun} is in scope here"),
        };
    let message = format!("the {noun} {} is not defined", quote(names.text(ident.name)));
    Diagnostic::new(code, ident.span, message).here(label)
}

/// `None` for the problems that are reported elsewhere.
pub fn report(oracle: &Oracle, problem: &Problem) -> Option<Diagnostic> {
    let span = problem.span(oracle.item());
    let text = oracle.text;
    let name = |name: Name| quote(oracle.toplevel.names.text(name));
    let error = |code, message: &str| Diagnostic::new(code, span, message);
    Some(match *problem {
        Problem::Conflict(_) | Problem::Hole(_) | Problem::Unbound { .. } | Problem::Unlisted => {
            return None;
        }
        Problem::ConstructorArity { constructor, expected, given, .. } => {
            let what = name(constructor.name);
            let takes = count(expected, "argument");
            let message = format!("the constructor {what} takes {takes}, but is given {given}");
            error(Code::ConstructorArity, &message).here(match expected {
                0 => format!("{what} stands alone"),
                1 => format!("{what} needs a value after it"),
                _ => format!("{what} takes a tuple of {expected}, written out"),
            })
        }
        Problem::TypeArity { name: ident, expected, given, .. } => {
            let what = name(ident.name);
            let takes = count(expected, "argument");
            error(Code::BadType, &format!("the type {what} takes {takes}, but is given {given}"))
                .here("a type's arguments come before it, as in `int list`")
        }
        Problem::MissingFields { ref fields, .. } => {
            let fields = listed(fields.iter().map(|&field| name(field)));
            error(Code::RecordFields, &format!("this record lacks {fields}"))
                .here("a record must give every field of its type")
        }
        Problem::ForeignField { label, first, owner, first_owner } => {
            let both = listed([first.name, label.name].map(name));
            error(Code::RecordFields, &format!("the fields {both} belong to different types"))
                .here(format!("this is a field of {}", name(owner)))
                .label(first.span, format!("this is a field of {}", name(first_owner)))
        }
        Problem::ImmutableField(label) => {
            error(Code::ImmutableField, &format!("the field {} is not mutable", name(label.name)))
                .here("`<-` cannot change it")
                .note("declare the field `mutable`, or make a changed copy with `{ r with … }`")
        }
        Problem::Duplicate { namespace, ident, first } => {
            let how = if namespace == Namespace::Value { "is bound" } else { "appears" };
            let report = error(Code::Duplicate, &format!("{} {how} twice", name(ident.name)))
                .here("the second time")
                .label(first, "the first time");
            let is_in_pattern = |pattern: &Node<Pattern>| pattern.span.contains(first.to(span));
            if namespace == Namespace::Value && oracle.item().ast.patterns.iter().any(is_in_pattern)
            {
                report.note("a pattern cannot test that two values are equal: give each its own name, and compare them with `=`")
            } else {
                report
            }
        }
        Problem::DefinedTwice { namespace, ident, first } => {
            let noun = match namespace {
                Namespace::Type => "type",
                Namespace::Module => "module",
                Namespace::ModuleType => "module type",
                _ => "constructor",
            };
            let message = format!("the {noun} {} is defined twice", name(ident.name));
            error(Code::DefinedTwice, &message)
                .here("the second time")
                .label(first, "the first time")
                .note(format!("one `struct` or `sig` can have only one {noun} of each name"))
        }
        Problem::HiddenType(ident) => {
            let ty = name(ident.name);
            error(Code::DefinedTwice, &format!("the type {ty} is defined twice"))
                .here(format!("the values of this need its {ty}, and a later {ty} hides that"))
                .note(format!(
                    "to make them one type, include the later with `with type {0} := {0}`",
                    oracle.toplevel.names.text(ident.name)
                ))
        }
        Problem::UnevenAlternatives { ident, lacking } => {
            let message = format!("{} must be bound on both sides of `|`", name(ident.name));
            error(Code::UnevenAlternatives, &message)
                .here("this side binds it")
                .label(lacking, "this side does not")
        }
        Problem::RecursivePattern(_) => {
            error(Code::BadRecursion, "`let rec` can define names only").here("this is a pattern")
        }
        Problem::RecursiveValue { name: own, .. } => {
            error(Code::BadRecursion, &format!("{} may be needed before it is defined", name(own)))
                .here(format!("this is computed at once, and it mentions {}", name(own)))
                .note("`let rec` defines functions, and data that only stores the name")
                .note("a parameter may be missing")
        }
        Problem::CyclicAlias(ident) => {
            let message = format!("the alias {} is defined in terms of itself", name(ident.name));
            error(Code::BadType, &message)
                .here("expanding it would never end")
                .note("a recursive type needs a constructor or a record")
        }
        Problem::LessGeneral { annotation, ref found, is_tied, .. } => {
            let why = "it is not a value, or it shares a variable with its context";
            error(
                Code::Mismatch,
                &format!("this is less general than {}", quote(annotation.of(text))),
            )
            .here(if is_tied {
                format!("this has type `{found}`, which cannot be generalised: {why}")
            } else {
                format!("this has only the type `{found}`")
            })
            .label(annotation, "this promises that it works for every choice of these variables")
        }
        Problem::UnknownRecord(_) => {
            let what = quote(span.of(text));
            let (unknown, advice) = if span
                .of(text)
                .trim_start_matches('#')
                .trim_start()
                .starts_with(char::is_numeric)
            {
                (
                    "how many parts its tuple has",
                    "give the tuple's type, as in `(p : int * int)`, or take it apart with a pattern such as `(x, y)`",
                )
            } else {
                (
                    "which other fields its record has",
                    "give the record's type, as in `(r : {x: int, y: int})`, or list every field in a pattern",
                )
            };
            error(Code::Mismatch, &format!("{what} cannot tell {unknown}"))
                .here("nothing in this definition gives the type of what it takes apart")
                .note(advice)
        }
        Problem::NotGeneralised(_) => error(
            Code::Mismatch,
            &format!("{} cannot be generalised here", quote(span.of(text))),
        )
        .here("the annotation promises any type")
        .note("what is declared is not a value, or its type is tied to a name from further out"),
        Problem::NeedsRecord { constructor, ref fields, .. } => {
            let what = constructor.span.of(text);
            let fields = fields.iter().take(8).map(|&field| oracle.toplevel.names.text(field));
            let fields: Vec<String> = fields.map(|field| format!("{field} = …")).collect();
            error(
                Code::BadType,
                &format!("the constructor {} takes a record, written out", quote(what)),
            )
            .here(format!("write `{what} {{ {} }}`", fields.join("; ")))
        }
        Problem::Unsupported { .. } | Problem::LeftOut(..) | Problem::Derived(..) => {
            files::left_out(oracle.toplevel, problem)?
        }
        Problem::Misuse(_, misuse) => modules::misuse(span, misuse),
        Problem::Signature(ref mismatch) => modules::mismatch(mismatch, text, None),
        Problem::UnknownLabel { label, callee, ref ty, .. } => {
            let function = quote(callee.of(text));
            let label = name(label.name);
            error(Code::Label, &format!("{function} has no parameter left with the label {label}"))
                .here("this argument has nowhere to go")
                .label(callee, format!("this has type `{ty}`"))
        }
        Problem::Escape { ref name, declared, .. } => {
            let report =
                error(Code::Escape, &format!("the type `{name}` is needed outside its scope"))
                    .here(format!("this ties `{name}` to something that exists where it does not"));
            match declared.len() {
                0 => report,
                _ => report.label(declared, "the type exists only from here on"),
            }
        }
        Problem::AnonymousType(_) => {
            error(Code::BadType, "a declaration cannot leave a type unknown")
                .here("name a type, or a parameter")
        }
        Problem::MisplacedException(_) => {
            error(Code::BadType, "an `exception` case needs a `match` that has ordinary cases too")
                .here("this case is for an exception")
        }
        Problem::BadFormat { ref conversion, .. } => {
            let message =
                format!("{} is not a conversion that a format can have", quote(conversion));
            error(Code::BadLiteral, &message)
                .here("in this format")
                .note("the usual ones are %d, %s, %f, %c and %b; a per cent sign is %%")
        }
        Problem::IntegerRange(_) => error(Code::BadLiteral, "this integer is too large").here(
            match span.of(text).chars().last() {
                Some('l') => "an `int32` has 32 bits",
                Some('L') => "an `int64` has 64 bits",
                Some('n') => "a `nativeint` has 64 bits",
                _ => "an `int` has 63 bits",
            },
        ),
        Problem::Exhausted => exhausted(oracle, span),
    })
}

fn exhausted(oracle: &Oracle, span: Span) -> Diagnostic {
    if !oracle.item().is_about_values() {
        let why = "each use of a functor or a module type copies it, so a few lines can double in size many times";
        let message = "these modules or types are too large, or too deeply nested";
        return Diagnostic::new(Code::Limit, span, message)
            .here("the limit on work is reached here")
            .note(why);
    }
    let name =
        oracle.item().names().first().map(|ident| quote(oracle.toplevel.names.text(ident.name)));
    let what = name.unwrap_or("this item".into());
    let message =
        format!("the type of {what} is too large to infer: this is inference's known worst case");
    let why = "each `let` can double the size of a type, so a few lines can need more nodes than memory holds";
    Diagnostic::new(Code::Limit, span, message)
        .here("the limit on work is reached in this definition")
        .note(why)
}

pub fn too_many_items(span: Span) -> Diagnostic {
    let message = format!("there are more than {} definitions", thousands(MAX_BINDINGS));
    Diagnostic::new(Code::Limit, span, message).here("checking stops here")
}
