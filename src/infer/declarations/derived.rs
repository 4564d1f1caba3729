//! The names that `[@@deriving …]` would make. hm runs no preprocessor, so it knows only what they
//! are called. That is enough to refuse a use of one, and not to blame it.

use crate::infer::engine::Engine;
use crate::infer::modules::Meaning;
use crate::infer::{Binder, EnvEntry};
use crate::source::Span;
use crate::syntax::ml::ast::TypeDeclaration;
use crate::syntax::ml::lexer::marks::{attribute_name, attributes};

/// The derivers that are read from one group of types.
const MOST: usize = 16;

/// The names that a deriver makes, with `%` for the type's name. Any other makes names of the usual shapes.
fn shapes(deriver: &str) -> String {
    let usual = format!("{deriver}_% {deriver}_of_% %_of_{deriver} %_to_{deriver}");
    match deriver {
        "show" => "show_% pp_%".into(),
        "eq" => "equal_%".into(),
        "ord" => "compare_%".into(),
        "enum" => "min_% max_% %_to_enum %_of_enum".into(),
        "enumerate" => "all_of_% all_%".into(),
        "hash" => "hash_% hash_fold_%".into(),
        "qcheck" | "qcheck2" => "gen_% arb_% gen_%_sized arb_%_sized".into(),
        "sexp_of" | "of_sexp" => shapes("sexp"),
        "yojson_of" | "of_yojson" | "to_yojson" => shapes("yojson"),
        "yojson" => usual + " %_of_yojson_exn",
        _ => usual,
    }
}

/// `show` and `eq`, of `[@@deriving show { with_path = false }, eq]`.
fn derivers(attribute: &str) -> impl Iterator<Item = &str> {
    let list = attribute.split_once("deriving").map_or("", |(_, list)| list);
    list.split(',').map(|one| attribute_name(one.trim_start())).filter(|name| !name.is_empty())
}

impl Engine<'_, '_> {
    pub(in crate::infer) fn declare_derived(&mut self, group: &[TypeDeclaration]) {
        let text = self.text;
        let all = group.iter().flat_map(|one| attributes(&text[one.span.end as usize..]));
        let deriving = all.filter(|attribute| attribute_name(attribute) == "deriving");
        // An attribute on any type of a group is for them all.
        for deriver in deriving.flat_map(derivers).take(MOST) {
            for declaration in group {
                let span = declaration.name.span;
                let own = declaration.name.span.of(text);
                for shape in shapes(deriver).split(' ') {
                    self.derive_name(&shape.replace('%', own), span);
                    // Most derivers leave out the name of a type that is called `t`.
                    if own == "t" {
                        self.derive_name(&shape.replace("_%", "").replace("%_", ""), span);
                    }
                }
                if deriver == "fields" {
                    for field in declaration.fields() {
                        self.derive_name(field.name.span.of(text), span);
                    }
                }
            }
        }
    }

    fn derive_name(&mut self, name: &str, ty: Span) {
        let entry = EnvEntry { binder: Binder::LeftOut, ..self.toplevel.failed_entry(ty) };
        let name = self.toplevel.names.intern(name);
        self.declare(name, Meaning::Value(entry));
    }
}
