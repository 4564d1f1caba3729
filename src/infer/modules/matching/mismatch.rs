//! How a module differs from its signature, as data for a report.

use crate::infer::Toplevel;

use crate::infer::modules::{Meaning, ModuleRef};
use crate::infer::types::declared::{Constructor, Home, Members};
use crate::infer::types::variance::{Flow, Variance};
use crate::infer::{Namespace, Printer};
use crate::source::Span;
use crate::source::words::excerpt;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Ident;
use crate::unify::{Symbol, Term};
use std::ops::Range;

/// The members, and the characters, of a declaration that a report quotes.
const MEMBERS: usize = 20;
const QUOTED: usize = 160;

#[derive(Clone, PartialEq)]
pub enum Difference {
    /// The module lacks the component, and these `others` too.
    Missing {
        others: Vec<String>,
    },
    /// A `with` names a component that the signature lacks.
    NotInSignature,
    /// A value's type is another, or is less general. It `is_weak` if it has a weak variable, and the
    /// signature asks for a polymorphic one.
    Type {
        is_weak: bool,
    },
    /// A type or an exception is defined in another way.
    Definition,
    Arity,
    /// Two module types have the same items in different orders.
    Order,
    Variance,
    Private,
    /// The signature says that a module is another name for some module, and it is not.
    Alias,
    /// The signature says that a value is `external`, and it is not that one.
    External,
    /// One is a functor and the other is not. `is_one` is about the module.
    Functor {
        is_one: bool,
    },
    /// One functor takes `()`, and the other takes a module.
    Parameter,
}

/// A difference as matching finds it. It holds types, so it must become a [`Mismatch`], which holds
/// only text, before they are freed.
pub(in crate::infer::modules) struct Misfit {
    pub path: Vec<Name>,
    pub difference: Difference,
    pub found: Option<Meaning>,
    pub wanted: Option<Meaning>,
    /// The innermost module that has the component.
    pub module: Option<ModuleRef>,
}

#[derive(Clone)]
pub struct Mismatch {
    /// The module's own declaration, if that is at fault and is in the program; or else the module.
    pub span: Span,
    /// The module, and the signature or the functor that asks something of it.
    pub module: Span,
    pub asker: Span,
    /// The component, such as `Inner.f`; empty if it is the module as a whole.
    pub name: String,
    pub namespace: Namespace,
    pub difference: Difference,
    /// Each side's declaration, and its place, which is empty if that is in the library.
    pub found: Option<(String, Span)>,
    pub wanted: Option<(String, Span)>,
}

pub(in crate::infer::modules) fn not_in_signature(
    toplevel: &Toplevel,
    namespace: Namespace,
    path: Ident,
) -> Box<Mismatch> {
    let span = path.span;
    let name = toplevel.names.text(path.name).into();
    Box::new(Mismatch {
        span,
        module: span,
        asker: span,
        name,
        namespace,
        difference: Difference::NotInSignature,
        found: None,
        wanted: None,
    })
}

pub(in crate::infer::modules) fn describe(
    toplevel: &mut Toplevel,
    misfit: Misfit,
    module: Span,
    asker: Span,
) -> Box<Mismatch> {
    let Misfit { path, difference, found, wanted, module: inner } = misfit;
    // Types are named as they would be inside the module.
    let outside = toplevel.env.clone();
    let components = inner
        .and_then(|inner| toplevel.structure(inner))
        .map(|structure| structure.components.clone());
    components
        .into_iter()
        .flatten()
        .filter(|component| matches!(component.meaning, Meaning::Type(_) | Meaning::Module(_)))
        .for_each(|component| toplevel.env.add(component));
    let last = path.last().map_or(String::new(), |&name| toplevel.display_name(name));
    let namespace = wanted.as_ref().and_then(Meaning::namespace).unwrap_or(Namespace::Module);
    let [found, wanted] = [found, wanted].map(|meaning| quoted(toplevel, &last, &meaning?));
    toplevel.env = outside;
    let name = path.iter().map(|&name| toplevel.display_name(name)).collect::<Vec<_>>().join(".");
    let span = found
        .as_ref()
        .map(|found| found.1)
        .filter(|&place| place.len() > 0 && module.contains(place))
        .unwrap_or(module);
    Box::new(Mismatch { span, module, asker, name, namespace, difference, found, wanted })
}

/// A declaration as a signature would have it, and its place.
fn quoted(toplevel: &Toplevel, name: &str, meaning: &Meaning) -> Option<(String, Span)> {
    let mut printer = Printer::for_results(toplevel);
    let (text, span) = match *meaning {
        Meaning::Value(entry) => (printer.brief(toplevel, entry.scheme), entry.span),
        Meaning::Type(symbol) => (
            type_declaration(toplevel, &mut printer, name, symbol),
            toplevel.declared.definition(symbol).span,
        ),
        Meaning::Constructor(index) => {
            let constructor = toplevel.declared.constructors[index];
            (
                format!("exception {}", constructor_text(toplevel, &mut printer, constructor)),
                constructor.span,
            )
        }
        _ => return None,
    };
    Some((excerpt(&text, QUOTED), span))
}

fn type_declaration(
    toplevel: &Toplevel,
    printer: &mut Printer,
    name: &str,
    symbol: Symbol,
) -> String {
    let definition = toplevel.declared.definition(symbol);
    let is_abstract = definition.is_abstract();
    let parameter = |(&parameter, &variance): (&Term, &Variance)| {
        let sign = match variance.may {
            Flow::OUT if is_abstract => "+",
            Flow::IN if is_abstract => "-",
            _ => "",
        };
        let mark = if is_abstract && variance.is_injective && definition.home == Home::Program {
            "!"
        } else {
            ""
        };
        format!("{sign}{mark}{}", printer.name(toplevel, parameter))
    };
    let parameters: Vec<String> = definition
        .parameters
        .iter()
        .zip(&definition.variance)
        .take(MEMBERS)
        .map(parameter)
        .collect();
    let parameters = match &parameters[..] {
        [] => String::new(),
        [only] => format!("{only} "),
        all => format!("({}) ", all.join(", ")),
    };
    let body = match (&definition.members, definition.alias) {
        (Members::Variant(range), _) => {
            let constructors = toplevel.declared.constructors[range.clone()].iter().take(MEMBERS);
            constructors
                .map(|&constructor| constructor_text(toplevel, printer, constructor))
                .collect::<Vec<_>>()
                .join(" | ")
        }
        (Members::Record(range), _) => record_text(toplevel, printer, range.clone()),
        (Members::Extensible, _) => "..".into(),
        (Members::None, Some(alias)) => printer.brief(toplevel, alias.meaning),
        (Members::None, None) => return format!("type {parameters}{name}"),
    };
    format!(
        "type {parameters}{name} = {}{body}",
        if definition.is_private { "private " } else { "" }
    )
}

fn constructor_text(
    toplevel: &Toplevel,
    printer: &mut Printer,
    constructor: Constructor,
) -> String {
    let name = toplevel.names.text(constructor.name);
    match (constructor.record, toplevel.as_arrow(constructor.scheme)) {
        (Some(record), _) => format!(
            "{name} of {}",
            record_text(toplevel, printer, toplevel.declared.members(record))
        ),
        (None, Some((from, _))) => format!("{name} of {}", printer.brief(toplevel, from)),
        (None, None) => name.into(),
    }
}

fn record_text(toplevel: &Toplevel, printer: &mut Printer, fields: Range<usize>) -> String {
    let fields = toplevel.declared.fields[fields].iter().take(MEMBERS).filter_map(|field| {
        let ty = printer.brief(toplevel, toplevel.as_arrow(field.scheme)?.1);
        Some(format!(
            "{}{} : {ty}",
            if field.mutable { "mutable " } else { "" },
            toplevel.names.text(field.name)
        ))
    });
    format!("{{ {} }}", fields.collect::<Vec<_>>().join("; "))
}
