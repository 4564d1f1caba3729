//! Guessing items, modules and signatures. They draw on a few names, so that they often fit each other.

use crate::growth::{Grower, Piece, Theme};
use crate::names::{Names, Sort, holding, paths, plain};

const ORDERED: &str = "Set.OrderedType";

fn ordered_names() -> Names {
    vec![plain(Sort::Type, "t"), plain(Sort::Value, "compare")]
}

impl Grower {
    /// An item of a structure that has declared `own` so far.
    pub fn item(&mut self, own: &Names, depth: usize) -> Piece {
        if own.is_empty() && !self.one_in(4) {
            return self.declaration(own, false);
        }
        // A program about modules spends its outermost items on them.
        let first = if depth == 2 && self.theme() == Theme::Modules { 11 } else { 0 };
        let choices = if first > 0 || self.theme() == Theme::Modules { 24 } else { 14 };
        match first + self.below(if depth == 0 { 11 } else { choices - first }) {
            0 | 1 => self.declaration(own, false),
            2 if self.one_in(2) => self.extension(),
            3 => (self.probe(), Names::new()),
            4 => ("let compare = compare".into(), vec![plain(Sort::Value, "compare")]),
            2 | 5..=10 => self.definition(),
            12 | 14..=16 => self.functor(own, depth),
            17 => {
                let name = self.new_name("S");
                let (signature, names) = self.signature(depth);
                (
                    format!("module type {name} = {signature}"),
                    vec![holding(Sort::Signature, &name, names)],
                )
            }
            18 => {
                let keyword = self.one_of(&["include", "include", "open"]);
                let (module, names) =
                    self.between([&format!("{keyword} "), ""], Names::new(), |this| {
                        this.module(depth)
                    });
                (format!("{keyword} {module}"), names)
            }
            _ => {
                let name = self.module_name(own);
                // Writing one module twice asks whether its types are the same both times.
                let twin = self.below(3 * self.written.len() + 1);
                let (module, names) = match self.written.get(twin) {
                    Some(written) => written.clone(),
                    None => {
                        self.between([&format!("module {name} = "), ""], Names::new(), |this| {
                            this.module(depth)
                        })
                    }
                };
                if module.len() < 80 {
                    self.written.push((module.clone(), names.clone()));
                }
                (format!("module {name} = {module}"), vec![holding(Sort::Module, &name, names)])
            }
        }
    }

    fn module_name(&mut self, own: &Names) -> String {
        if own.iter().any(|entry| entry.path == "N") || self.one_in(3) {
            self.new_name("M")
        } else {
            "N".into()
        }
    }

    fn functor(&mut self, own: &Names, depth: usize) -> Piece {
        let name =
            if own.iter().any(|entry| entry.path == "F") { self.new_name("F") } else { "F".into() };
        let mut heading = format!("module {name}");
        let mut given = Names::new();
        let mut sort = Sort::Functor;
        if self.one_in(6) {
            heading += " ()";
            sort = Sort::Generative;
        }
        while sort == Sort::Functor && (given.is_empty() || self.one_in(6)) {
            let parameter = self.new_name("X");
            let is_functor = self.one_in(8);
            let (signature, names) =
                if is_functor { self.functor_type(1) } else { self.signature(1) };
            heading += &format!(" ({parameter} : {signature})");
            given.push(holding(
                if is_functor { Sort::Functor } else { Sort::Module },
                &parameter,
                names,
            ));
        }
        let (body, names) =
            self.between([&format!("{heading} = "), ""], given, |this| this.module(depth));
        (format!("{heading} = {body}"), vec![holding(sort, &name, names)])
    }

    pub fn module(&mut self, depth: usize) -> Piece {
        match self.below(12) {
            0 | 1 if let Some(module) = self.find(Sort::Module) => {
                (module.path, module.inner.to_vec())
            }
            2 if let Some(functor) = self.find(Sort::Generative) => {
                (format!("{} ()", functor.path), functor.inner.to_vec())
            }
            2..=6 if let Some(functor) = self.find(Sort::Functor) => {
                let mut text = format!("{} ({})", functor.path, self.argument(depth));
                if self.one_in(6) {
                    text += &format!(" ({})", self.argument(depth));
                }
                (text, functor.inner.to_vec())
            }
            7 => {
                let argument = match self.below(3) {
                    0 => format!("struct type t = {} let compare = compare end", self.ty("", 0)),
                    _ => self.path(Sort::Module, "Int"),
                };
                let more = [
                    plain(Sort::Type, "elt"),
                    plain(Sort::Value, "empty"),
                    plain(Sort::Value, "singleton"),
                ];
                (format!("Set.Make ({argument})"), [ordered_names(), more.into()].concat())
            }
            8 | 9 if depth > 0 => {
                let (module, inside) = self.module(depth - 1);
                let (signature, names) =
                    if self.one_in(2) { self.signature(1) } else { self.signature_for(&inside) };
                (format!("({module} : {signature})"), names)
            }
            _ => self.structure(depth),
        }
    }

    fn argument(&mut self, depth: usize) -> String {
        match self.below(10) {
            0 => self.path(Sort::Functor, "Int"),
            1..=5 => self.path(Sort::Module, "Int"),
            6 if depth > 0 => self.module(depth - 1).0,
            _ => {
                let ty = if self.one_in(2) { "K | L of int".into() } else { self.ty("", 1) };
                format!(
                    "struct type nonrec t = {ty} type u = t type 'a p = 'a list let x : t = assert false let f (v : t) = v let compare = compare end"
                )
            }
        }
    }

    fn structure(&mut self, depth: usize) -> Piece {
        let count = 2 + self.below(3);
        let (items, names) = self.between(["struct ", " end"], Names::new(), |this| {
            this.items(count, " ", |this, own| this.item(own, depth.saturating_sub(1)))
        });
        (format!("struct {items}end"), names)
    }

    fn functor_type(&mut self, depth: usize) -> Piece {
        let name = self.new_name("Y");
        let (parameter, given) = self.signature(0);
        self.scope.push(holding(Sort::Module, &name, given));
        let (result, names) = self.signature(depth - 1);
        self.scope.pop();
        (format!("functor ({name} : {parameter}) -> {result}"), names)
    }

    fn signature(&mut self, depth: usize) -> Piece {
        let (text, mut names) = match self.below(12) {
            0..=2 if let Some(signature) = self.find(Sort::Signature) => {
                (signature.path, signature.inner.to_vec())
            }
            3 if let Some(module) = self.find(Sort::Module) => {
                (format!("(module type of {})", module.path), module.inner.to_vec())
            }
            4 => (ORDERED.into(), ordered_names()),
            5 | 6 => ("sig type t end".into(), vec![plain(Sort::Type, "t")]),
            7 => (
                "sig type t val x : t end".into(),
                vec![plain(Sort::Type, "t"), plain(Sort::Value, "x")],
            ),
            _ => {
                let mut text = String::new();
                let mut own = Names::new();
                let outside = self.scope.len();
                for _ in 0..=self.below(3) {
                    let (item, names) = self.specification(&own, depth);
                    text += &(item + " ");
                    self.scope.extend(names.clone());
                    own.extend(names);
                }
                self.scope.truncate(outside);
                (format!("sig {text}end"), own)
            }
        };
        let has = |name: &str| names.iter().any(|entry| entry.path == name);
        let sign = self.one_of(&["=", "=", ":="]);
        let (name, constraint) = match self.below(8) {
            0 | 1 if has("t") => ("t", format!("type t {sign} {}", self.ty("", 1))),
            2 if has("p") => ("p", format!("type 'a p {sign} {}", self.ty("'a", 1))),
            3 | 4 if has("N") => {
                ("N", format!("module N {sign} {}", self.path(Sort::Module, "Int")))
            }
            _ => return (text, names),
        };
        names.retain(|entry| sign == "=" || entry.path != name);
        (format!("{text} with {constraint}"), names)
    }

    fn specification(&mut self, own: &Names, depth: usize) -> Piece {
        match self.below(10) {
            _ if own.is_empty() && !self.one_in(4) => self.declaration(own, true),
            0 | 1 => self.declaration(own, true),
            2 | 3 if depth > 0 => {
                let name = self.module_name(own);
                let (signature, names) = self.signature(depth - 1);
                (format!("module {name} : {signature}"), vec![holding(Sort::Module, &name, names)])
            }
            4 if let Some(module) = self.find(Sort::Module) => {
                let name = self.module_name(own);
                (
                    format!("module {name} = {}", module.path),
                    vec![holding(Sort::Module, &name, module.inner.to_vec())],
                )
            }
            5 if depth > 0 && self.one_in(2) => {
                let (signature, names) = self.functor_type(depth);
                (format!("module F : {signature}"), vec![holding(Sort::Functor, "F", names)])
            }
            _ => {
                let name = self.one_of(&["x", "x", "f", "e", "r"]);
                (self.value_specification(name), vec![plain(Sort::Value, name)])
            }
        }
    }

    /// Each of the usual names has its usual type.
    fn value_specification(&mut self, name: &str) -> String {
        let t = if self.one_in(4) { self.ty("", 1) } else { self.nearest(Sort::Type, "int") };
        let ty = match name {
            "f" => format!("{t} -> {t}"),
            "e" => format!("unit -> 'a {}", self.nearest(Sort::Container, "list")),
            "r" => format!("{t} list ref"),
            "compare" => format!("{t} -> {t} -> int"),
            _ => t,
        };
        format!("val {name} : {ty}")
    }

    pub fn nearest(&mut self, sort: Sort, otherwise: &str) -> String {
        paths(&self.scope, sort).pop().map_or(otherwise.into(), |entry| entry.path)
    }

    /// A signature with some of the names that a module has.
    fn signature_for(&mut self, inside: &Names) -> Piece {
        let mut text = String::new();
        let mut own = Names::new();
        let outside = self.scope.len();
        for entry in inside {
            let name = &entry.path;
            let mut entry = entry.clone();
            let item = match entry.sort {
                _ if self.one_in(6) || own.iter().any(|other| other.path == *name) => continue,
                Sort::Type if self.one_in(3) => format!(
                    "type nonrec {name} = {}{}",
                    self.one_of(&["", "private "]),
                    self.ty("", 0)
                ),
                Sort::Type => format!("type {name}"),
                Sort::Container | Sort::Extensible => {
                    let body = if entry.sort == Sort::Extensible { " = .." } else { "" };
                    format!("type {}'a {name}{body}", self.one_of(&["", "+", "+", "-", "!"]))
                }
                Sort::Value => self.value_specification(name),
                Sort::Labelled => format!("val {name} : {}", self.labelled_type()),
                Sort::Module if self.one_in(3) => {
                    format!("module {name} = {}", self.path(Sort::Module, "Int"))
                }
                Sort::Module => {
                    let (signature, names) = self.signature_for(&entry.inner);
                    entry.inner = names.into();
                    format!("module {name} : {signature}")
                }
                Sort::Functor => format!("module {name} : {}", self.functor_type(1).0),
                _ => continue,
            };
            text += &(item + " ");
            self.scope.push(entry.clone());
            own.push(entry);
        }
        self.scope.truncate(outside);
        (format!("sig {text}end"), own)
    }
}
