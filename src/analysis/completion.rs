//! The names that could be written at a position.

use super::definition::modules_ending;
use super::item_types::ItemTypes;
use super::mending::{Mended, STAND_INS, mended};
use super::{Analysis, Sort, as_read, at_item, touches};
use crate::infer::types::declared::Members;
use crate::infer::{Binder, Namespace, Printer, Toplevel};
use crate::source::Order;
use crate::source::{Source, Span};
use crate::syntax::characters::continues_name;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, Ident, Item, ModuleExpr, Site};
use crate::unify::Term;
use rustc_hash::FxHashSet;

/// The most names that are offered.
const MOST: usize = 1_000;

/// The result of [`Analysis::completions`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Completions {
    /// What has been typed of the name. Each name starts with it, and would take its place.
    pub typed: Span,
    /// Local names come first, then the file's own and its neighbours', and then the library's.
    pub names: Vec<Completion>,
}

/// A name that could be written.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Completion {
    /// The name.
    pub name: String,
    /// What it stands for.
    pub sort: Sort,
    /// The type of a value, a constructor or a field, where that is known.
    pub ty: Option<String>,
    /// Whether that type is a function's.
    pub is_function: bool,
}

/// What is being typed, apart from where.
struct Asked<'a> {
    start: &'a str,
    /// The modules before it, and whether a record comes before those.
    path: &'a str,
    is_field: bool,
    /// Whether the definition has had to be dropped, so that nothing is known of the place.
    is_lost: bool,
    nearby: &'a [String],
}

impl Analysis {
    /// The names in scope at `offset`; after `M.` those of the module, and after `e.` the record's fields.
    /// The definition there need not be finished.
    pub fn completions(&self, offset: u32) -> Completions {
        let text = self.source.text();
        let Some((before, after)) = text.split_at_checked(offset as usize) else {
            return Completions::default();
        };
        let lead = before.trim_end_matches(continues_name);
        let typed = Span::new(lead.len(), before.len());
        let end = text.len() - after.trim_start_matches(continues_name).len();
        let dotted = lead.strip_suffix('.').map(|dotted| {
            &dotted[dotted.trim_end_matches(|c| continues_name(c) || c == '.').len()..]
        });
        let path = dotted.map_or("", modules_ending);
        let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
        let language = self.as_read.options.language;
        let dot = if path.is_empty() { "" } else { "." };
        let mended = mended(
            text,
            Span::new(lead.len(), end),
            &[path, dot].concat(),
            language,
            self.source.has_extension("mli"),
        );
        let nothing = Completions { typed, names: Vec::new() };
        if is_number(typed.of(text)) || dotted.is_some_and(is_number) {
            return nothing;
        }
        let Some(Mended { text, offset, lost }) = mended else { return nothing };
        let asked = Asked {
            start: typed.of(before),
            path,
            is_field: dotted.is_some_and(|dotted| path.is_empty() || dotted != path),
            is_lost: lost.is_some(),
            nearby: &self.project.modules_near(self.path.as_deref()),
        };
        // The name may be the first in the file that needs its module.
        let analysis =
            self.project.analyse(Source::new(self.source.name(), text), self.path.as_deref());
        let program = analysis.program();
        let text = program.source.text();
        let offset = as_read(&program, offset);
        let known = at_item(&program, offset, |toplevel, item| {
            Some(asked.at(toplevel, item, text, offset))
        });
        let known = known.unwrap_or_default();
        let own = lost.into_iter().flatten().filter(|name| {
            dotted.is_none()
                && name.starts_with(asked.start)
                && known.iter().all(|one| one.name != *name)
        });
        let own: Vec<Completion> = own
            .take(MOST)
            .map(|name| Completion { name, sort: Sort::Value, ty: None, is_function: false })
            .collect();
        let mut seen = FxHashSet::default();
        Completions {
            typed,
            names: own
                .into_iter()
                .chain(known)
                .filter(|one| seen.insert((one.name.clone(), one.sort as u8)))
                .collect(),
        }
    }
}

impl Asked<'_> {
    fn at(&self, toplevel: &mut Toplevel, item: &Item, text: &str, offset: u32) -> Vec<Completion> {
        let ItemTypes { typed, terms, .. } = ItemTypes::at(toplevel, item, text, offset);
        let module =
            if self.path.is_empty() { None } else { Some(toplevel.names.intern_path(self.path)) };
        let record = record_at(item, offset).and_then(|site| terms.get(&site).copied());
        let mut all: Vec<(u8, String, Sort, Option<Term>)> = Vec::new();
        for &namespace in self.namespaces(item, offset) {
            let of_record = if namespace == Namespace::Field {
                record.and_then(|ty| fields_of(toplevel, ty))
            } else {
                None
            };
            let is_known = of_record.is_some();
            for (name, scheme) in of_record.unwrap_or_else(|| names(toplevel, module, namespace)) {
                let path = module.map_or(name, |module| toplevel.names.path(module, name));
                let (place, found) = toplevel.definition_of(namespace, path).unwrap_or_default();
                let binder = if namespace == Namespace::Value {
                    toplevel.find_value(path).map(|entry| entry.binder)
                } else {
                    None
                };
                let scheme = match binder {
                    Some(Binder::Failed | Binder::LeftOut) => None,
                    _ if is_known => scheme,
                    _ => found,
                };
                let rank = if binder.is_some_and(Binder::is_local) {
                    0
                } else {
                    1 + u8::from(place == Span::default())
                };
                all.push((rank, toplevel.names.text(name).into(), Sort::of(namespace), scheme));
            }
            if namespace == Namespace::Module {
                let nearby: &[String] = if module.is_none() { self.nearby } else { &[] };
                let nearby = nearby.iter().map(|name| (1, name.clone()));
                let library = toplevel.library_in(module).into_iter();
                let others = nearby.chain(library.map(|name| (2, name.into())));
                all.extend(others.map(|(rank, name)| (rank, name, Sort::Module, None)));
            }
        }
        let is_word = |name: &str| {
            name.starts_with(|c: char| c.is_alphabetic() || c == '_')
                && name.chars().all(continues_name)
        };
        all.retain(|one| {
            one.1.starts_with(self.start) && is_word(&one.1) && !STAND_INS.contains(&&*one.1)
        });
        all.order_by(|one, other| (one.0, one.2, &one.1).cmp(&(other.0, other.2, &other.1)));
        let mut own = typed.map(|typed| typed.printer).unwrap_or_default();
        let complete = |(rank, name, sort, scheme): (u8, String, Sort, Option<Term>)| {
            // A field is kept as a function from its record.
            let ty = scheme.map(|scheme| match toplevel.as_arrow(scheme) {
                Some((_, field)) if sort == Sort::Field => field,
                _ => scheme,
            });
            let is_function = ty.is_some_and(|ty| toplevel.is_function(ty));
            let ty = ty.map(|ty| {
                if rank == 0 {
                    own.brief(toplevel, ty)
                } else {
                    Printer::for_results(toplevel).brief(toplevel, ty)
                }
            });
            Completion { name, sort, ty, is_function }
        };
        all.into_iter().take(MOST).map(complete).collect()
    }

    /// The sorts of name that could stand at `offset`.
    fn namespaces(&self, item: &Item, offset: u32) -> &'static [Namespace] {
        use Namespace::*;
        let ast = &item.ast;
        let is_typed = |label: &Ident| touches(label.span, offset);
        let is_in_record = ast.exprs.iter().any(|node| matches!(&node.kind, Expr::Record { fields, .. } if fields.iter().any(|field| is_typed(&field.0))));
        if self.is_field {
            &[Field]
        } else if self.is_lost {
            &[Value, Field, Constructor, Type, Module]
        } else if ast
            .modules
            .iter()
            .any(|node| matches!(&node.kind, ModuleExpr::Path(path) if is_typed(path)))
        {
            &[Module]
        } else if ast.types.iter().any(|node| touches(node.span, offset)) {
            &[Type, Module]
        } else if is_in_record {
            &[Field, Value, Module]
        } else if ast.patterns.iter().any(|node| touches(node.span, offset)) {
            &[Constructor, Module]
        } else {
            &[Value, Constructor, Module]
        }
    }
}

/// The expression whose field is named at `offset`.
fn record_at(item: &Item, offset: u32) -> Option<Site> {
    item.ast.exprs.iter().find_map(|node| match node.kind {
        Expr::Field { record, label, .. } if touches(label.span, offset) => {
            Some(Site::Expr(record))
        }
        _ => None,
    })
}

/// The fields of `ty`, with their schemes, if it is known to be a record.
fn fields_of(toplevel: &Toplevel, ty: Term) -> Option<Vec<(Name, Option<Term>)>> {
    let declared = toplevel.declared();
    let Members::Record(fields) = declared.definition(toplevel.head(ty)?).members.clone() else {
        return None;
    };
    Some(declared.fields[fields].iter().map(|field| (field.name, Some(field.scheme))).collect())
}

fn names(
    toplevel: &Toplevel,
    module: Option<Name>,
    namespace: Namespace,
) -> Vec<(Name, Option<Term>)> {
    let mut names: Vec<Name> = Vec::new();
    if module.is_none() && namespace == Namespace::Value {
        names.extend(toplevel.env().local.keys());
    }
    names.extend(toplevel.names_in(module, namespace));
    names.into_iter().map(|name| (name, None)).collect()
}
