//! Names that are not defined.

use crate::diagnose::fixes::slips::{Proposal, Slip};
use crate::diagnose::search::oracle::Oracle;
use crate::infer::modules::library::{module_names, prelude_names};
use crate::infer::{LocalNames, Namespace, Problem, Toplevel};
use crate::source::limits::Metered;
use crate::source::words::quote;
use crate::source::{Code, Diagnostic, Edit, Span};
use crate::syntax::ml::ast::{Expr, Group, Ident, Item, ItemKind};
use crate::syntax::ml::{Name, spelling_for};
use rustc_hash::FxHashMap;

/// The closest names that are tried as corrections.
const GUESSES: usize = 4;

/// The error for one name, where the name is used, and the edits that might define it.
pub struct Unbound {
    pub diagnostic: Diagnostic,
    pub uses: Vec<Span>,
    /// `None` if the name is surely the one that was meant, so that no small edit would be.
    pub proposals: Option<Vec<Proposal>>,
}

/// One error for each unbound name, however often it is used. `known` is where all the item's
/// problems start. Also says whether the item is in another language: if so, that is all there
/// is to say about it.
pub fn report(oracle: &mut Oracle, problems: &[Problem], known: &[u32]) -> (Vec<Unbound>, bool) {
    let mut order = Vec::new();
    let mut uses: FxHashMap<Name, Vec<Span>> = FxHashMap::default();
    for problem in problems {
        if let Problem::Unbound { namespace, ident, locals } = problem {
            if !uses.contains_key(&ident.name) {
                order.push((*namespace, *ident, locals));
            }
            uses.entry(ident.name).or_default().push(ident.span);
        }
    }
    order.sort_by_key(|entry| entry.1.span);
    let spans: Vec<Span> = uses.values().flatten().copied().collect();
    if let Some(diagnostic) =
        order.first().and_then(|_| super::letters::report(oracle, &spans, known))
    {
        return (vec![Unbound { diagnostic, uses: spans, proposals: Some(Vec::new()) }], true);
    }
    let first = order.first().map_or(Span::default(), |entry| entry.1.span);
    let foreign = order
        .iter()
        .find(|entry| spelling_for(oracle.toplevel.names.text(entry.1.name)).is_some())
        .copied();
    let errors = foreign.map_or(order, |foreign| vec![foreign]).into_iter().map(
        |(namespace, ident, locals)| {
            let uses = uses[&ident.name].clone();
            let (mut diagnostic, proposals) = describe(oracle, namespace, ident, &uses, locals);
            let mut is_meant = false;
            if namespace == Namespace::Value && foreign.is_none() {
                let later = defined_later(oracle, ident);
                is_meant = later.is_some() && proposals.iter().all(|edit| edit.slip != Slip::Rec);
                diagnostic
                    .notes
                    .extend(how_to_assume(oracle, ident, ident.span == first).or(later));
            }
            Unbound { diagnostic, uses, proposals: (!is_meant).then_some(proposals) }
        },
    );
    (errors.collect(), foreign.is_some())
}

/// A top-level definition of the name that comes too late.
fn defined_later(oracle: &Oracle, ident: Ident) -> Option<String> {
    const SEARCHED: usize = 20_000;
    let (name, rest) =
        (ident.span.of(oracle.text), &oracle.text[oracle.items[oracle.last()].span.end as usize..]);
    let defines = |line: &str| {
        line.strip_prefix("let ").is_some_and(|heading| {
            heading.trim_start_matches("rec ").split(' ').next() == Some(name)
        })
    };
    rest[..rest.floor_char_boundary(SEARCHED)].lines().any(defines).then(|| {
        format!("`{name}` is defined further down: move it up, or join two that use each other with `let rec … and …`")
    })
}

/// How to go on without a definition, where a textbook's term would have none.
fn how_to_assume(oracle: &Oracle, ident: Ident, is_first: bool) -> Option<String> {
    let (item, name) = (&oracle.items[oracle.last()], oracle.toplevel.names.text(ident.name));
    match name {
        "fix" => Some("to assume it, start with `val fix : ('a -> 'a) -> 'a ;;`".into()),
        _ if is_first && item.is_bare() && !name.contains('.') => {
            Some("to type a term with free names, use `--free`, or give their types as in `x : int ⊢ x + 1`".into())
        }
        _ => None,
    }
}

fn describe(
    oracle: &mut Oracle,
    namespace: Namespace,
    ident: Ident,
    uses: &[Span],
    locals: &LocalNames,
) -> (Diagnostic, Vec<Proposal>) {
    let text = oracle.toplevel.names.text(ident.name).to_owned();
    let (code, noun) = match namespace {
        Namespace::Value => (Code::UnboundValue, "name"),
        Namespace::Constructor => (Code::UnboundConstructor, "constructor"),
        Namespace::Field => (Code::UnboundField, "field"),
        Namespace::Type => (Code::UnboundType, "type"),
        Namespace::TypeVariable => (Code::UnboundType, "type variable"),
        Namespace::Module => (Code::UnboundModule, "module"),
        Namespace::ModuleType => (Code::UnboundModule, "module type"),
    };
    let message = format!("the {noun} {} is not defined", quote(&text));
    let diagnostic = Diagnostic::new(code, ident.span, &message);
    let replace_by = |new: &str| {
        Proposal::new(
            if spelling_for(&text).is_some() { Slip::Spelling } else { Slip::Name },
            format!("write {}", quote(new)),
            uses.iter().map(|&span| Edit::new(span, new)).collect(),
        )
    };
    if namespace == Namespace::TypeVariable {
        return (
            diagnostic.here("a declaration can use only its own parameters, as in `type 'a t = …`"),
            Vec::new(),
        );
    }
    if let Some(advice) = spelling_for(&text) {
        let spellings: &[&str] = match text.as_str() {
            "%" => &["mod"],
            "++" => &["@", "^"],
            "/=" => &["<>"],
            "<-" => &[":="],
            _ => &[],
        };
        let diagnostic = Diagnostic { message: format!("{message}: {advice}"), ..diagnostic };
        return (
            diagnostic.here("a spelling from another language"),
            spellings.iter().map(|new| replace_by(new)).collect(),
        );
    }
    if let Some((definition, start)) = oracle
        .afford(oracle.ast(oracle.last()).size() as u64)
        .then(|| being_defined(&oracle.items[oracle.last()], ident))
        .flatten()
    {
        let diagnostic = diagnostic
            .here("it is used inside its own definition")
            .label(definition, "without `rec`, this name exists only afterwards");
        return (
            diagnostic,
            vec![Proposal::new(Slip::Rec, "add `rec`", vec![Edit::new(start.before(), "rec ")])],
        );
    }
    let guesses = similar(oracle, namespace, ident.name, locals);
    let diagnostic = match oracle
        .toplevel
        .names
        .split(ident.name)
        .map(|(module, _)| oracle.toplevel.names.text(module))
    {
        _ if !guesses.is_empty() => {
            diagnostic.here(format!("did you mean {}?", quote(&guesses[0])))
        }
        Some(module) => diagnostic.here(format!("{} has no such {noun}", quote(module))),
        None if namespace == Namespace::Module => {
            diagnostic.here("nothing before this defines it").note(
                "hm checks one file by itself, so definitions that use this module are not checked",
            )
        }
        None => diagnostic.here("nothing before this defines it"),
    };
    (diagnostic, guesses.iter().map(|guess| replace_by(guess)).collect())
}

/// The innermost `let` without `rec` that defines `ident` by a function that uses it: the name's
/// span there, and the span of the group's first pattern.
fn being_defined(item: &Item, ident: Ident) -> Option<(Span, Span)> {
    let ast = &item.ast;
    let local = ast.exprs.iter().filter_map(|node| {
        if let Expr::Let { group, .. } = &node.kind { Some(group) } else { None }
    });
    let mut groups =
        local.chain(if let ItemKind::Let(group) = &item.kind { Some(group) } else { None });
    groups.find_map(|Group { recursive, clauses }| {
        let user = clauses
            .iter()
            .find(|clause| !recursive && ast[clause.value].span.contains(ident.span))?;
        if !ast[user.value].kind.is_function() {
            return None;
        }
        let own = clauses
            .iter()
            .filter_map(|clause| ast.plain_name(clause.pattern))
            .find(|own| own.name == ident.name)?;
        Some((own.span, ast[clauses[0].pattern].outer))
    })
}

/// The names in scope that are spelt most like `text`, closest first.
fn similar(
    oracle: &mut Oracle,
    namespace: Namespace,
    name: Name,
    locals: &LocalNames,
) -> Vec<String> {
    let size = oracle.before.env.top.len()
        + oracle.before.env.scope.constructors.len()
        + oracle.before.env.scope.fields.len()
        + locals.count();
    if oracle.toplevel.names.text(name).len() > 80 || !oracle.afford(50 * size as u64) {
        return Vec::new();
    }
    let (toplevel, names) = (&*oracle.toplevel, &oracle.toplevel.names);
    let (text, module) = (names.text(name), names.split(name).map(|(module, _)| module));
    let in_scope = spellings_in_scope(toplevel, namespace, module, locals);
    let (lower, bare) = (text.to_lowercase(), text.rsplit('.').next().unwrap_or(text));
    // Any two short names are alike, so those may differ in case only.
    let allowed = bare.chars().count().saturating_sub(1).min(6) / 2;
    let distance = |other: &str| match other.split_once('.') {
        Some((_, member)) if member == text => Some(2),
        Some((_, member))
            if module.is_none() && text.len() > 4 && strsim::osa_distance(member, text) == 1 =>
        {
            Some(4)
        }
        Some(_) if other.len() > 7 && text.starts_with(other) => Some(3),
        None if namespace == Namespace::Type && other.len() > 2 && lower.starts_with(other) => {
            Some(3)
        }
        _ if other.len().abs_diff(text.len()) > allowed => None,
        _ => Some(strsim::osa_distance(&lower, &other.to_lowercase()))
            .filter(|&distance| distance <= allowed.min(2)),
    };
    // `True` for `true` is a slip too, so a constructor may be meant as a value.
    let texts = in_scope.iter().map(String::as_str).chain(
        ["true", "false"]
            .into_iter()
            .filter(|_| matches!(namespace, Namespace::Value | Namespace::Constructor)),
    );
    let mut scored: Vec<(usize, &str)> = texts
        .filter(|&other| other != text)
        .filter_map(|other| Some((distance(other)?, other)))
        .collect();
    scored.sort_by_key(|&(distance, other)| (distance, !other.starts_with("List."), other));
    scored.dedup();
    scored.into_iter().take(GUESSES).map(|entry| entry.1.to_owned()).collect()
}

/// The names that could have been meant for one in `module`, or for one that has no module.
fn spellings_in_scope(
    toplevel: &Toplevel,
    namespace: Namespace,
    module: Option<Name>,
    locals: &LocalNames,
) -> Vec<String> {
    /// The library's modules that a name may have been meant to come from.
    const EVERYDAY: [&str; 9] = [
        "List.", "String.", "Array.", "Char.", "Option.", "Printf.", "Random.", "Fun.", "Hashtbl.",
    ];
    let names = &toplevel.names;
    let inside = |module: Name| {
        let members = toplevel.names_in(Some(module), namespace).into_iter();
        members.map(move |member| format!("{}.{}", names.text(module), names.text(member)))
    };
    let mut all: Vec<String> = Vec::new();
    if let Some(module) = module {
        all.extend(inside(module));
    } else {
        let own = toplevel.names_in(None, namespace).into_iter().chain(locals.iter());
        all.extend(own.map(|name| names.text(name).into()));
        all.extend(
            toplevel.names_in(None, Namespace::Module).into_iter().take(50).flat_map(inside),
        );
    }
    if namespace == Namespace::Value && module.is_none() {
        let is_everyday = |path: &&str| EVERYDAY.iter().any(|start| path.starts_with(start));
        all.extend(prelude_names().filter(is_everyday).map(String::from));
    } else if namespace == Namespace::Module {
        all.extend(module_names().map(String::from));
    }
    all
}
