//! Names that are not defined, and those that are spelt like them.

use super::oracle::Oracle;
use super::scopes::locals;
use crate::infer::modules::library::{module_names, prelude_names};
use crate::infer::types::declared::{Home, Members};
use crate::infer::types::labels;
use crate::infer::{Absence, Namespace, Problem, Toplevel};
use crate::source::Order;
use crate::source::limits::Metered;
use crate::source::{Code, Span};
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Ident;
use crate::unify::Symbol;

/// The closest names that are kept.
const SPELLINGS: usize = 4;

pub struct Missing {
    pub namespace: Namespace,
    pub ident: Ident,
    /// The type that a constructor or a field had to belong to.
    pub owner: Option<Symbol>,
    pub uses: Vec<Span>,
    /// The closest first.
    pub spellings: Vec<String>,
}

impl Missing {
    /// One for each name, however often it is used, in source order.
    pub fn all(oracle: &mut Oracle, problems: &[Problem]) -> Vec<Missing> {
        let mut all: Vec<Missing> = Vec::new();
        for problem in problems {
            let Problem::Unbound { namespace, ident, owner } = *problem else { continue };
            match all
                .iter_mut()
                .find(|one| (one.namespace, one.ident.name) == (namespace, ident.name))
            {
                Some(known) => known.uses.push(ident.span),
                None => {
                    let spellings = spellings(oracle, namespace, ident, owner);
                    all.push(Missing { namespace, ident, owner, uses: vec![ident.span], spellings })
                }
            }
        }
        all.order_by_key(|missing| missing.ident.span);
        all
    }

    /// The one name that is a single slip of the keyboard from this one, which is `written`.
    pub fn only_likely_spelling(&self, written: &str) -> Option<&str> {
        let is_close =
            |other: &&String| typing_distance(written, other).is_some_and(|slips| slips <= 1);
        let mut close = self.spellings.iter().filter(is_close);
        match (close.next(), close.next()) {
            // `sum2` for `sum`, or `xs` for `x`, is more often a name that is yet to be defined.
            (Some(only), None) if written.len() > 3 && !written.starts_with(&**only) => Some(only),
            _ => None,
        }
    }

    pub fn code(&self) -> Code {
        self.code_and_noun().0
    }

    /// What to call such a name, as in "the constructor `Leaf`".
    pub fn noun(&self) -> &'static str {
        self.code_and_noun().1
    }

    fn code_and_noun(&self) -> (Code, &'static str) {
        match self.namespace {
            Namespace::Value => (Code::UnboundValue, "name"),
            Namespace::Constructor => (Code::UnboundConstructor, "constructor"),
            Namespace::Field => (Code::UnboundField, "field"),
            Namespace::Type => (Code::UnboundType, "type"),
            Namespace::TypeVariable => (Code::UnboundType, "type variable"),
            Namespace::Module => (Code::UnboundModule, "module"),
            Namespace::ModuleType => (Code::UnboundModule, "module type"),
        }
    }
}

/// The constructors or the fields of a type, whichever `namespace` asks for.
pub fn members(toplevel: &Toplevel, owner: Symbol, namespace: Namespace) -> Vec<Name> {
    let declared = toplevel.declared();
    let definition = declared.definition(owner);
    match (definition.members.clone(), namespace) {
        (_, Namespace::Field) if definition.home == Home::Record => {
            let labels = labels(toplevel.names.text(definition.name));
            labels.filter_map(|label| toplevel.names.find(label)).collect()
        }
        (Members::Record(all), Namespace::Field) => {
            all.map(|at| declared.fields[at].name).collect()
        }
        (Members::Variant(all), Namespace::Constructor) => {
            all.map(|at| declared.constructors[at].name).collect()
        }
        _ => Vec::new(),
    }
}

/// How many slips of the keyboard turn one name into the other, if that is few for their length.
pub fn typing_distance(written: &str, other: &str) -> Option<usize> {
    // Any two short names are alike, so those may differ in case only.
    let length = written.rsplit('.').next().unwrap_or(written).chars().count();
    let allowed = length.saturating_sub(1).min(4) / 2;
    if written.len().abs_diff(other.len()) > allowed || length > 80 {
        return None;
    }
    let distance = strsim::osa_distance(&written.to_lowercase(), &other.to_lowercase());
    if distance <= allowed { Some(distance) } else { None }
}

fn spellings(
    oracle: &mut Oracle,
    namespace: Namespace,
    ident: Ident,
    owner: Option<Symbol>,
) -> Vec<String> {
    let env = &oracle.surroundings.before.env;
    let size = env.top.len() + env.scope.constructors.len() + env.scope.fields.len();
    if namespace == Namespace::TypeVariable
        || !oracle.afford(50 * (size + oracle.item().ast.size()) as u64)
    {
        return Vec::new();
    }
    let text = ident.span.of(oracle.text);
    let is_path = oracle.toplevel.names.split(ident.name).is_some();
    let distance = |other: &str| match other.split_once('.') {
        Some((_, member)) if member == text && text.starts_with(char::is_alphabetic) => Some(2),
        Some((_, member))
            if !is_path && text.len() > 4 && typing_distance(text, member) == Some(1) =>
        {
            Some(4)
        }
        Some(_) if other.len() > 7 && text.starts_with(other) => Some(3),
        None if namespace == Namespace::Type
            && other.len() > 2
            && text.to_lowercase().starts_with(other) =>
        {
            Some(3)
        }
        _ => typing_distance(text, other),
    };
    let mut scored: Vec<(usize, String)> = in_reach(oracle, namespace, ident, owner)
        .into_iter()
        .filter(|other| other != text)
        .filter_map(|other| Some((distance(&other)?, other)))
        .collect();
    scored
        .order_by_key(|(distance, other)| (*distance, !other.starts_with("List."), other.clone()));
    scored.dedup();
    scored.into_iter().take(SPELLINGS).map(|entry| entry.1).collect()
}

/// The names that could be written in the place of `ident`.
fn in_reach(
    oracle: &Oracle,
    namespace: Namespace,
    ident: Ident,
    owner: Option<Symbol>,
) -> Vec<String> {
    /// The library's modules that a name may have been meant to come from.
    const EVERYDAY: [&str; 9] = [
        "List.", "String.", "Array.", "Char.", "Option.", "Printf.", "Random.", "Fun.", "Hashtbl.",
    ];
    let toplevel = &*oracle.toplevel;
    let names = &oracle.toplevel.names;
    let inside = |module: Name| {
        let members = toplevel.names_in(Some(module), namespace).into_iter();
        members.map(move |member| format!("{}.{}", names.text(module), names.text(member)))
    };
    if let Some((module, _)) = names.split(ident.name) {
        return inside(module).collect();
    }
    let mut own = toplevel.names_in(None, namespace);
    if toplevel.is_sml() && namespace == Namespace::Value {
        own.extend(toplevel.names_in(None, Namespace::Constructor));
    }
    own.extend(owner.into_iter().flat_map(|owner| members(toplevel, owner, namespace)));
    let modules = toplevel.names_in(None, Namespace::Module).into_iter().take(50);
    let mut all: Vec<String> = modules.flat_map(inside).take(5000).collect();
    if namespace == Namespace::Value {
        let around =
            locals(oracle.item()).into_iter().filter(|local| local.scope.contains(ident.span));
        own.extend(around.map(|local| local.ident.name).chain(oracle.recursive_names()));
        let is_everyday = |path: &&str| EVERYDAY.iter().any(|start| path.starts_with(start));
        all.extend(
            prelude_names()
                .filter(|path| !toplevel.is_sml() && is_everyday(path))
                .map(String::from),
        );
    }
    match namespace {
        // `True` for `true` is a slip too, so a constructor may be meant as a value.
        Namespace::Value | Namespace::Constructor => {
            all.extend(["true", "false"].map(String::from))
        }
        Namespace::Module => {
            all.extend(module_names().map(String::from));
            if let Some(Absence::Missing(nearby)) =
                toplevel.neighbourhood.absent.get(names.text(ident.name))
            {
                all.extend(nearby.iter().cloned());
            }
        }
        _ => {}
    }
    all.into_iter().chain(own.into_iter().map(|name| names.text(name).into())).collect()
}
