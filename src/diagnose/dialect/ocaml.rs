//! OCaml's spellings, and what its learners write for them.

use super::Dialect;
use crate::diagnose::edits::Slip;
use crate::syntax::Language;
use crate::syntax::ml::spelling_for;

#[rustfmt::skip]
pub static OCAML: Dialect = Dialect {
    language: Language::Ocaml,
    ocaml_kind: |kind, _| kind,
    ocaml_words: &[],

    value: "let", function: "let", recursive_function: "let rec",
    lambda: "fun", arrow: "->", case: "match", with: "with",
    some: "Some", none: "None", conjunction: "&&",
    list_separator: ";", terminator: ";;", division: "/.", character: ["'", "'"],

    item_keywords: &["let", "type", "exception", "module", "open"],
    keywords: &[
        "let", "rec", "in", "if", "then", "else", "match", "with", "fun", "function", "when", "begin", "done", "type",
    ],
    brackets: &[["(", ")"], ["[", "]"], ["{", "}"], ["begin", "end"], ["do", "done"], ["[|", "|]"], ["struct", "end"]],
    often_missing: &["in", "then", "else", "->", "=", "with", ";;", ";", "|", "do", "of", "*", "::", "_ ->"],
    missing_at_line_end: &["in", ";;", ";", "|"],
    confusions: &[
        ("+", &["+.", "^", "@"]), ("-", &["-.", "->"]), ("*", &["*."]), ("/", &["/."]),
        ("+.", &["+"]), ("-.", &["-"]), ("*.", &["*"]), ("/.", &["/"]),
        ("^", &["@", "::"]), ("@", &["::", "^"]), ("::", &["@", ":", "="]), (":", &["::", "="]),
        ("=", &[":=", "<-", "->", ":"]), (":=", &["<-", "="]), ("<-", &["=", "->"]), ("==", &["="]),
        ("=>", &["->"]), (">", &["->"]), ("->", &["=", "then"]), ("!", &["not"]), ("and", &["&&"]),
        (",", &[";", "::", ";;"]), (";", &[",", ";;", "in"]), (";;", &["in", ";"]), ("in", &[";;", ";"]),
        ("fun", &["function"]), ("function", &["fun"]), ("func", &["fun"]),
        ("then", &["in", "->", "do"]), ("do", &["in", "->", "then"]), ("if", &["when"]),
        ("end", &["done"]), ("sig", &["struct"]), ("struct", &["sig"]),
        ("def", &["let"]), ("var", &["let"]), ("val", &["let"]),
        ("List.fold_left", &["List.fold_right"]), ("List.fold_right", &["List.fold_left"]),
        ("List.map", &["List.iter"]), ("List.iter", &["List.map"]),
        ("print_int", &["print_string", "print_float"]),
        ("print_string", &["print_int", "print_char", "print_float"]),
    ],
    habits: &["and"],
    foreign: spelling_for,
    conversions: &[
        ("int", "float", "float_of_int", Slip::Convert),
        ("int", "string", "string_of_int", Slip::Convert),
        ("float", "string", "string_of_float", Slip::Convert),
        ("bool", "string", "string_of_bool", Slip::Convert),
        ("char", "string", "String.make 1", Slip::Convert),
        ("bytes", "string", "Bytes.to_string", Slip::Convert),
        ("string", "bytes", "Bytes.of_string", Slip::Convert),
        ("string", "int", "int_of_string", Slip::Convert),
        ("string", "float", "float_of_string", Slip::Convert),
        ("float", "int", "int_of_float", Slip::Truncate),
    ],
    indexing: &[("array", "WHOLE.(INDEX)"), ("string", "WHOLE.[INDEX]"), ("list", "List.nth WHOLE (INDEX)")],
};
