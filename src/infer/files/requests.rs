//! What a text asks of other files: the modules that it names, and the files of its `#use`.

use crate::infer::coverage::Finding;
use crate::infer::engine::env::Doubt;
use crate::infer::modules::library::is_bundled;
use crate::infer::modules::{Component, Meaning};
use crate::infer::program::items::Items;
use crate::infer::program::run::{Fault, Run, keep};
use crate::infer::{Absence, FileId, Namespace, Toplevel};
use crate::source::Span;
use crate::source::limits::{MAX_MODULE_DEPTH, deep, work};
use crate::syntax::ml::ast::{Expr, Ident, Item, ItemKind, ModuleExpr, SignatureExpr};
use crate::syntax::ml::lexer::marks::script;
use crate::syntax::ml::{Name, module_of_file};
use crate::syntax::sml;
use rustc_hash::{FxHashMap, FxHashSet};

/// The modules of one item that are searched for a name that a local `open` brings in.
const OPENED: usize = 16;

#[derive(Default)]
pub struct Requests {
    /// Each path of modules, such as `A.B` for `A.B.x`.
    pub modules: FxHashMap<Name, Mention>,
    /// The names in `#use` that nobody has looked for yet.
    pub scripts: Vec<String>,
    /// Whether the run has stopped where it opened something that it has not been given.
    pub is_cut: bool,
}

#[derive(Clone, Copy)]
pub struct Mention {
    /// The first place that has it.
    pub span: Span,
    /// Whether the path somewhere starts with a module that the text does not define.
    pub is_outer: bool,
    /// Whether it is passed on as a whole, as by `include`.
    pub is_whole: bool,
}

impl Requests {
    fn add(&mut self, path: Name, new: Mention) {
        let known = self.modules.entry(path).or_insert(new);
        known.is_outer |= new.is_outer;
        known.is_whole |= new.is_whole;
    }
}

/// The modules that are bound inside an item, and so are not yet in scope before it.
fn bound_inside(item: &Item) -> FxHashSet<Name> {
    let mut names = FxHashSet::default();
    let mut items = Vec::new();
    for node in &item.ast.modules {
        match &node.kind {
            ModuleExpr::Functor { parameter, .. } => names.extend(parameter.map(|one| one.0.name)),
            ModuleExpr::Structure(inner) => items.extend(inner),
            _ => {}
        }
    }
    for node in &item.ast.signatures {
        match &node.kind {
            SignatureExpr::Functor { parameter, .. } => {
                names.extend(parameter.map(|one| one.0.name))
            }
            SignatureExpr::Items(inner) => items.extend(inner),
            _ => {}
        }
    }
    for node in &item.ast.exprs {
        if let Expr::Local { item, .. } = &node.kind {
            items.push(&item.kind);
        }
    }
    for kind in items {
        match *kind {
            // In `let module Ast = Ast in …`, the second is another.
            ItemKind::Module { name, module } if matches!(item.ast[module].kind, ModuleExpr::Path(own) if own.name == name.name) =>
                {}
            ItemKind::Module { name, .. } | ItemKind::ModuleOfType { name, .. } => {
                _ = names.insert(name.name)
            }
            _ => {}
        }
    }
    names
}

impl Items<'_, '_> {
    /// Notes the modules that an item names. This goes by its syntax, since inference may not reach them all.
    pub(in crate::infer) fn note_mentions(&mut self, toplevel: &Toplevel, item: &Item) {
        let inside = bound_inside(item);
        let ast = &item.ast;
        let path_of = |kind: &ModuleExpr| {
            if let ModuleExpr::Path(path) = kind { Some(path.name) } else { None }
        };
        let opened: Vec<Name> =
            ast.modules.iter().filter_map(|node| path_of(&node.kind)).take(OPENED).collect();
        let whole = match item.kind {
            ItemKind::Module { module, .. } | ItemKind::Include(module) => {
                path_of(&ast[module].kind)
            }
            _ => None,
        };
        for &Ident { name: path, span } in &ast.mentions {
            let first = toplevel.names.prefixes(path).last().unwrap_or(path);
            let is_in = |&module: &Name| {
                toplevel.find_module(module).is_some_and(|module| {
                    toplevel.member(module, Namespace::Module, first).is_some()
                })
            };
            let is_own = inside.contains(&first) || toplevel.env.scope.modules.contains_key(&first);
            let is_outer = !is_own && !opened.iter().any(is_in);
            self.run.requests.add(path, Mention { span, is_outer, is_whole: whole == Some(path) });
            // Until that module is known, a later name may be one of its own.
            self.run.requests.is_cut |= toplevel.neighbourhood.stops_early
                && matches!(item.kind, ItemKind::Open(_) | ItemKind::Include(_))
                && is_outer
                && toplevel.find_module(first).is_none()
                && !toplevel.neighbourhood.absent.contains_key(toplevel.names.text(first));
        }
    }

    pub(in crate::infer) fn add_directive(&mut self, toplevel: &mut Toplevel, span: Span) {
        let text = span.of(self.text);
        let script = if toplevel.is_sml() { sml::script(text) } else { script(text) };
        let found = script.as_ref().and_then(|(name, _)| toplevel.neighbourhood.scripts.get(name));
        let absence = match (found.cloned(), script) {
            (Some(Ok(file)), Some((name, is_module))) => {
                let module = if is_module {
                    Some(toplevel.names.intern(&module_of_file(&name)))
                } else {
                    None
                };
                let Err(absence) = self.use_file(toplevel, span, file, module) else { return };
                Some(absence)
            }
            (None, Some((name, _))) if toplevel.neighbourhood.is_asking => {
                self.run.requests.scripts.push(name);
                self.run.requests.is_cut |= toplevel.neighbourhood.stops_early;
                None
            }
            (found, _) => found.and_then(Result::err),
        };
        let word = text.split('"').next().unwrap_or(text);
        let reads_code = word.contains("use") && !text.contains("topfind");
        if reads_code {
            let name = toplevel.name_for(text);
            self.add(toplevel, name, Meaning::Unknown(Doubt::NewNames));
        } else if word.contains("load") || word.contains("require") {
            let library = text[word.len()..].trim_matches('"');
            if !is_bundled(library) {
                toplevel.neighbourhood.loaded.get_or_insert(library.into());
            }
        }
        let Run { faults, unlisted_faults, findings, unlisted_findings, .. } = &mut *self.run;
        match absence {
            Some(absence @ (Absence::Cycle(_) | Absence::Limit)) => {
                keep(faults, unlisted_faults, Fault::Absent(span, absence))
            }
            // Warnings on another file are not passed on, but this one explains what is missing from it.
            Some(absence) if !toplevel.neighbourhood.reading.is_empty() => {
                keep(faults, unlisted_faults, Fault::Absent(span, absence))
            }
            absence => {
                let directive = Finding::Directive { span, reads_code, absence };
                keep(findings, unlisted_findings, directive)
            }
        }
    }

    /// Checks a file's items in the place of the directive at `span`, or as the items of `module`.
    fn use_file(
        &mut self,
        toplevel: &mut Toplevel,
        span: Span,
        file: FileId,
        module: Option<Name>,
    ) -> Result<(), Absence> {
        let reading = &toplevel.neighbourhood.reading;
        if let Some(at) = reading.iter().position(|&open| open == file) {
            let names =
                reading[at..].iter().map(|&open| toplevel.others.source(open).name().into());
            return Err(Absence::Cycle(names.collect()));
        }
        let cost = work::PER_READING + toplevel.others.source(file).text().len() as u64;
        if reading.len() >= MAX_MODULE_DEPTH || toplevel.spare_work.spend(cost).is_err() {
            return Err(Absence::Limit);
        }
        let (mut run, components) = deep(|| match module {
            None => toplevel.check_other(file, false),
            Some(name) => {
                let (run, module) =
                    toplevel.check_as_module(file, name, toplevel.nesting.within, false);
                let component = Component { name, meaning: Meaning::Module(module) };
                toplevel.env.add(component.clone());
                (run, vec![component])
            }
        });
        if let Some(exports) = &mut self.exports {
            exports.extend(components);
        }
        let Requests { modules, scripts, is_cut } = std::mem::take(&mut run.requests);
        for (path, mention) in modules {
            self.run.requests.add(path, Mention { span, ..mention });
        }
        self.run.requests.scripts.extend(scripts);
        self.run.requests.is_cut |= is_cut;
        self.run.work += cost + run.work;
        if !run.unchecked.is_empty() {
            toplevel.note_gap();
        }
        let own = if run.faults.is_empty() { None } else { Some(file) };
        for (_, file, faults) in
            run.scripts.into_iter().chain(own.map(|file| (span, file, run.faults)))
        {
            if self.run.scripts.iter().all(|known| known.1 != file) {
                self.run.scripts.push((span, file, faults));
            }
        }
        Ok(())
    }
}
