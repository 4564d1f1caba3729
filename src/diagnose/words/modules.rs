//! The words for a module that does not fit, and for the misuse of a declaration.

use crate::infer::modules::{Difference, Mismatch};
use crate::infer::{Misuse, Namespace};
use crate::source::words::{listed, quote};
use crate::source::{Code, Diagnostic, Span};

/// `own` and `asked` are the two declarations, in quotes. `file` is the signature's, if that is a whole `.mli`.
fn headline(
    Mismatch { name, namespace, difference, .. }: &Mismatch,
    own: &str,
    asked: &str,
    file: Option<&str>,
) -> String {
    let signature = file.map_or("the signature".into(), |file| format!("`{file}`"));
    let sort = match namespace {
        Namespace::Type => "type",
        Namespace::Constructor => "exception",
        Namespace::Module => "module",
        Namespace::ModuleType => "module type",
        _ => "value",
    };
    let what =
        if name.is_empty() { "this module".into() } else { format!("the {sort} {}", quote(name)) };
    match difference {
        Difference::Missing { .. } if file.is_some() => {
            format!("this file lacks {what}, which {signature} requires")
        }
        Difference::Missing { .. } => {
            format!("this module lacks {what}, which its signature requires")
        }
        Difference::NotInSignature => {
            format!("the signature has no {sort} {}", quote(name))
        }
        Difference::Type { .. } if own.len() + asked.len() < 60 => {
            format!("{} has type {own}, but {signature} requires {asked}", quote(name))
        }
        Difference::Type { .. } => {
            format!("{} does not have the type that {signature} requires", quote(name))
        }
        Difference::Definition => format!("{what} is not defined as {signature} says"),
        Difference::Order => format!("{what} has its items in another order in {signature}"),
        Difference::Arity => {
            format!("{what} has a different number of parameters in {signature}")
        }
        Difference::Variance => {
            format!("{what} does not use its parameters as the signature's `+`, `-` or `!` says")
        }
        Difference::Alias => {
            format!("{what} is not an alias of the module that {signature} names")
        }
        Difference::External => format!("{what} is not the `external` that {signature} declares"),
        Difference::Private => format!("{what} is private, but {signature} makes it public"),
        Difference::Functor { is_one: true } => {
            format!("{what} is a functor, but a structure is needed")
        }
        Difference::Functor { is_one: false } => {
            format!("{what} is a structure, but a functor is needed")
        }
        Difference::Parameter => {
            format!("{what} and its signature disagree on whether the functor takes `()`")
        }
    }
}

pub fn mismatch(mismatch: &Mismatch, text: &str, file: Option<&str>) -> Diagnostic {
    let Mismatch { span, module, asker, name, namespace, difference, found, wanted } = mismatch;
    let [own, asked] = [found, wanted].map(|side| {
        side.as_ref().map_or(String::new(), |(declaration, _)| format!("`{declaration}`"))
    });
    let message = headline(mismatch, &own, &asked, file);
    if *difference == Difference::NotInSignature {
        return Diagnostic::new(Code::Signature, *span, message)
            .here("`with` can only say more about what is there");
    }
    let is_value = *namespace == Namespace::Value;
    let here = match difference {
        _ if span.len() == 0 && own.is_empty() => "the file ends here".into(),
        Difference::Missing { .. } => format!("{} is not defined in here", quote(name)),
        _ if own.is_empty() => "this is the module".into(),
        _ if is_value => format!("{} has type {own}", quote(name)),
        _ => format!("this has {own}"),
    };
    // A whole structure is too long to underline, so its first line stands for it.
    let first_line = |whole: Span| {
        Span::new(
            whole.start as usize,
            whole.start as usize + whole.of(text).find(['\n', '\r']).unwrap_or(whole.len()),
        )
    };
    let mut diagnostic = Diagnostic::new(Code::Signature, first_line(*span), message).here(here);
    if let Some((_, place)) =
        found.as_ref().filter(|(_, place)| place.len() > 0 && !module.contains(*place))
    {
        diagnostic = diagnostic.label(*place, "it is defined here");
    }
    let place = wanted
        .as_ref()
        .map(|(_, place)| *place)
        .filter(|place| place.len() > 0)
        .unwrap_or(first_line(*asker));
    let requires = match asked.is_empty() {
        true => format!(
            "this requires {}",
            if name.is_empty() { "another sort of module".into() } else { quote(name) }
        ),
        false if is_value => format!("this requires {} to have type {asked}", quote(name)),
        false => format!("this requires {asked}"),
    };
    diagnostic = diagnostic.label(place, requires);
    match difference {
        Difference::Missing { others } if !others.is_empty() => diagnostic
            .note(format!("it also lacks {}", listed(others.iter().map(|other| quote(other))))),
        Difference::Type { is_weak: true } => {
            diagnostic.note("a weak variable stands for one type, so it cannot be every type")
        }
        _ => diagnostic,
    }
}

pub fn misuse(span: Span, misuse: Misuse) -> Diagnostic {
    let (code, message, label) = match misuse {
        Misuse::IsFunctor => (
            Code::Signature,
            "this is a functor, so it has no components yet",
            "apply it first, as in `module M = F (Argument)`",
        ),
        Misuse::NotAFunctor => {
            (Code::Signature, "this module is not a functor", "it cannot be applied")
        }
        Misuse::FunctorArgument => {
            (Code::Signature, "this functor takes `()`, and not a module", "write `F ()`")
        }
        Misuse::FreshTypes => (
            Code::Signature,
            "this makes new types inside a functor that takes a module",
            "such a functor must give the same types for the same argument; let it take `()` too",
        ),
        Misuse::UnnamedArgument => (
            Code::Signature,
            "the functor's result needs a type of this argument, which has no name",
            "name it first, as in `module Argument = struct … end`",
        ),
        Misuse::Injectivity => (
            Code::BadType,
            "this parameter is marked `!`, but the type may not depend on it",
            "`!` says that different arguments give different types",
        ),
        Misuse::WeakInSignature => (
            Code::Signature,
            "this module has a value with a weak type variable",
            "a signature cannot have one; annotate that value",
        ),
        Misuse::Private => (
            Code::BadType,
            "this type is private",
            "its values can be examined here, but not made or changed",
        ),
        Misuse::InlineRecord => (
            Code::BadType,
            "a constructor's own record is not a value by itself",
            "use its fields, or keep it under its constructor",
        ),
        Misuse::Variance => (
            Code::BadType,
            "this parameter is not used as its mark says",
            "`+` is for one that is only produced, and `-` for one that is only consumed",
        ),
        Misuse::NotExtensible => (
            Code::BadType,
            "this type is not extensible",
            "`+=` needs a type that is declared with `= ..`",
        ),
        Misuse::Reexport => (
            Code::BadType,
            "this is not defined in the same way",
            "the two must have the same parameters, and the same members in the same order",
        ),
        Misuse::Storage => (
            Code::BadType,
            "this type cannot be stored as its attribute says",
            "`unboxed` needs one immutable part, and `immediate` needs none",
        ),
        Misuse::GuardedException => (
            Code::BadType,
            "a case with a guard cannot match both a value and an exception",
            "write it as two cases",
        ),
        Misuse::WeakName => (
            Code::BadType,
            "a type variable's name cannot start with `_`",
            "that spelling is kept for weak variables; write `_` for a type that is left out",
        ),
        Misuse::OnlyInSignature => {
            (Code::BadType, "a type cannot be declared in this way here", "write `type name = …`")
        }
        Misuse::Default => (
            Code::Label,
            "only an optional parameter can have a default",
            "write `?` before the parameter, and not `~`",
        ),
        Misuse::ConstructorAsName => {
            (Code::Unexpected, "only a new name can stand before `as`", "this is a constructor")
        }
        Misuse::DottedName => (
            Code::Unexpected,
            "a name that is declared cannot have a dot",
            "this is a name in a structure",
        ),
        Misuse::ReservedName => {
            (Code::Unexpected, "this name cannot be given a new meaning", "choose another")
        }
        Misuse::RecursiveValue => (
            Code::BadRecursion,
            "`val rec` can define only functions",
            "this does not start with `fn`",
        ),
        Misuse::WildcardType => (
            Code::BadType,
            "in Standard ML a type cannot have `_` in it",
            "write the whole type, or leave the annotation out",
        ),
    };
    Diagnostic::new(code, span, message).here(label)
}
