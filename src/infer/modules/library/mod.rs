//! OCaml's standard library, as signatures. The prelude is read at the start, and each module
//! when an item first names it. A test checks these files against `ocamlc`.
//!
//! `basis.sig` is the everyday part of Standard ML's library, which a test checks against Poly/ML.

use super::{Component, Meaning, Shape, Structure};
use crate::infer::engine::env::Env;
use crate::infer::types::FORMAT;
use crate::infer::types::declared::Home;
use crate::infer::{Mode, Namespace, Toplevel};
use crate::source::Order;
use crate::source::Span;
use crate::source::limits::{Budget, work};
use crate::syntax::ml::ast::{Ast, Item, ItemKind, SignatureExpr};
use crate::syntax::ml::{Name, Read, Reader, as_value_name};
use crate::syntax::sml;
use crate::syntax::{Entries, Language};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

const PRELUDE: &str = include_str!("prelude.mli");
const BASIS: &str = include_str!("basis.sig");
const FILES: [&str; 6] = [
    include_str!("collections.mli"),
    include_str!("text.mli"),
    include_str!("numbers.mli"),
    include_str!("system.mli"),
    include_str!("labels.mli"),
    include_str!("others.mli"),
];

/// The values from this comment to the end of its signature are not in OCaml 4.13. Where the type of
/// one is `_`, hm knows only its name, and refuses it.
pub const NEWER: &str = "(* OCaml 5 *)";

/// Libraries that courses use and hm lacks. Opening one of the first sort changes `+`, `=` or `List`.
const REPLACEMENTS: &str = "Base Core Core_kernel Async Batteries Containers Stdio Lwt Z Q Owl";
const ADDITIONS: &str = "UnixLabels Graphics Num Big_int Ratio Arith_status Thread Event \
    Effect Dynlink Toploop Topdirs Oo OUnit OUnit2 QCheck QCheck_runner Alcotest Yojson ANSITerminal Sexplib Lwt_io Lwt_main \
    Lwt_unix Fmt Re Cmdliner Js_of_ocaml Type Pair Repr Iarray Pqueue";

/// Each module's text, by its name.
static MODULES: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let texts = FILES.iter().flat_map(|file| file.split("\n\n"));
    texts
        .filter_map(|text| Some((text.strip_prefix("module type ")?.split(' ').next()?, text)))
        .collect()
});

/// The parts of a module's text that only OCaml 5 has.
fn newer_parts(text: &str) -> Vec<Span> {
    let part = |(start, _)| {
        let indentation = start - text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let is_inside = |line: &&str| line.len() - line.trim_start().len() >= indentation;
        let lines = text[start - indentation..].split_inclusive('\n').take_while(is_inside);
        Span::new(start, start - indentation + lines.map(str::len).sum::<usize>())
    };
    text.match_indices(NEWER).map(part).collect()
}

/// The names in OCaml 5's library that a signature cannot add to 4.13's, since each changes an older type.
pub const NEWER_PATHS: [&str; 2] = ["Bigarray.Float16", "Gc.Memprof.t"];

pub fn is_another(module: &str) -> bool {
    module.starts_with("Camlinternal")
        || is_among(REPLACEMENTS, module)
        || is_among(ADDITIONS, module)
}

/// Whether opening the module at this path leaves the standard operators and modules as they are.
pub fn only_adds_words(path: &str) -> bool {
    is_among(ADDITIONS, path.split('.').next().unwrap_or(path))
}

fn is_among(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|other| other == name)
}

/// Whether a name that hm's Basis lacks may be in a compiler's. Of the structures that it has, hm knows every name.
pub fn may_be_in_basis(namespace: Namespace, name: &str) -> bool {
    match name.rsplit_once('.') {
        Some(("TextIO" | "Array", _)) if namespace == Namespace::Type => true,
        Some((structure, _)) => !BASIS.contains(&format!("(* structure {structure} *)")),
        None => ["vector", "word", "substring", "use"].contains(&name),
    }
}

/// Whether hm has all the modules of a library, such as `str` or `unix.cma`.
pub fn is_bundled(library: &str) -> bool {
    matches!(library.trim_end_matches(".cma"), "str" | "unix" | "stdlib")
}

pub fn is_stdlib(module: &str) -> bool {
    MODULES.contains_key(module) || ["Stdlib", "Pervasives"].contains(&module)
}

pub fn module_names() -> impl Iterator<Item = &'static str> {
    MODULES.keys().copied()
}

/// The names of the values that every program starts with, operators aside. Those of the standard
/// library's modules are given as paths, such as `List.map`.
pub fn prelude_names() -> impl Iterator<Item = &'static str> {
    fn values(text: &'static str, start: &'static str) -> impl Iterator<Item = &'static str> {
        text.lines()
            .filter(|line| !line.ends_with(": _"))
            .filter_map(move |line| {
                line.strip_prefix(start).or(line.strip_prefix("external "))?.split(' ').next()
            })
            .filter(|name| !name.starts_with('('))
    }
    static PATHS: LazyLock<Vec<String>> = LazyLock::new(|| {
        let mut paths: Vec<String> = MODULES
            .iter()
            .flat_map(|(module, text)| {
                values(text, "  val ").map(move |name| format!("{module}.{name}"))
            })
            .collect();
        paths.order();
        paths
    });
    values(PRELUDE, "val ").chain(PATHS.iter().map(String::as_str))
}

#[derive(Clone, Default)]
pub struct Library {
    /// The names that the library's own modules are read with.
    pub prelude: Env,
    /// The names that a file starts with: those, and then a course's.
    pub start: Env,
    /// The modules that are being read.
    loading: Vec<Name>,
}

impl Toplevel {
    pub(in crate::infer) fn read_prelude(&mut self) {
        if self.is_sml() {
            return self.read_basis();
        }
        let newer = newer_parts(PRELUDE);
        let mut reader = Reader::new(PRELUDE, Span::new(0, PRELUDE.len()));
        let mut components = Vec::new();
        while let Some(entry) = reader.next(&mut self.names) {
            let Read::Item(item) = entry else { unreachable!("the prelude parses") };
            components.extend(self.read_library(&item, PRELUDE, &newer));
        }
        components.push(Component {
            name: self.declared.definition(FORMAT).name,
            meaning: Meaning::Type(FORMAT),
        });
        components.push(Component { name: self.anonymous, meaning: Meaning::Library });
        let id = self.module_id(Home::Library);
        let stdlib = self.add_module(id, Shape::Structure(Structure::new(components).into()));
        self.declared.definition_mut(id).name = self.names.intern("Stdlib");
        for name in ["Stdlib", "Pervasives"] {
            self.env.loaded_mut().library.insert(self.names.intern(name), stdlib);
        }
        self.keep_as_prelude();
    }

    fn keep_as_prelude(&mut self) {
        let Env { top, scope, .. } = &self.env;
        let is_operator = |&name: &Name| as_value_name(self.names.text(name)).starts_with('(');
        let operators = top.keys().filter(is_operator);
        let lasting =
            operators.chain(scope.types.keys()).chain(scope.constructors.keys()).collect();
        self.env.loaded_mut().lasting = lasting;
        self.library.prelude = self.env.clone();
        self.library.start = self.env.clone();
    }

    fn read_basis(&mut self) {
        let mut reader = sml::Reader::of_signature(BASIS);
        while let Some(entry) = reader.next(&mut self.names) {
            let Read::Item(item) = entry else { unreachable!("the Basis parses") };
            self.read_library(&item, BASIS, &[]);
        }
        self.keep_as_prelude();
    }

    /// The values of the Basis that a Standard ML structure of this name would hide.
    pub(in crate::infer) fn basis_values_in(&self, structure: Name) -> Vec<(Namespace, Name)> {
        let mut values = Vec::new();
        if self.is_sml() {
            let start = format!("{}.", self.names.text(structure));
            for name in self.library.prelude.top.keys() {
                if self.names.text(name).starts_with(&start) {
                    values.push((Namespace::Value, name));
                }
            }
        }
        values
    }

    fn read_library(&mut self, item: &Item, text: &str, newer: &[Span]) -> Vec<Component> {
        let spare_work = std::mem::replace(&mut self.spare_work, Budget::new(work::SPARE));
        let (inferred, _) = self.infer_in(item, text, Mode::default(), |engine| {
            engine.modules.library = Some(newer.into())
        });
        assert!(
            inferred.problems.is_empty() && inferred.defined.is_some(),
            "the library is well-typed"
        );
        self.spare_work = spare_work;
        inferred.components
    }

    /// Reads the library's modules that an item may need. This comes before the item, so that their
    /// terms are not freed with the item's own.
    #[inline]
    pub(in crate::infer) fn load_for(&mut self, ast: &Ast) {
        // A signature may ask for `module Char`, and `include Stdlib` may then supply it.
        for node in &ast.signatures {
            let SignatureExpr::Items(items) = &node.kind else { continue };
            for item in items {
                if let ItemKind::ModuleOfType { name, .. } = item {
                    self.load(name.name);
                }
            }
        }
        for path in &ast.mentions {
            let mut rest = Some(path.name);
            while let Some(path) = rest {
                self.load(self.names.last(path));
                rest = self.names.split(path).map(|(module, _)| module);
            }
        }
    }

    pub(in crate::infer) fn load(&mut self, name: Name) {
        if self.env.loaded.library.contains_key(&name) || self.library.loading.contains(&name) {
            return;
        }
        let Some(text) = MODULES.get(self.names.text(name)) else { return };
        let item = Entries::new(text, Span::new(0, text.len()), Language::Ocaml)
            .only_item(&mut self.names)
            .expect("the library parses");
        let inside = Env { loaded: self.env.loaded.clone(), ..self.library.prelude.clone() };
        let outside = std::mem::replace(&mut self.env, inside);
        let nesting = std::mem::take(&mut self.nesting);
        self.library.loading.push(name);
        let components = self.read_library(&item, text, &newer_parts(text));
        self.library.loading.pop();
        self.env.leave_for(outside);
        self.nesting = nesting;
        if let [Component { meaning: Meaning::ModuleType(signature), .. }] = &components[..] {
            let id = self.declared.module(signature.module).id;
            self.declared.definition_mut(id).name = name;
            self.env.loaded_mut().library.insert(name, signature.module);
        }
    }
}
