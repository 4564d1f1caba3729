//! Standard ML's spellings, and what its learners write for them.

use super::{Dialect, Words};
use crate::diagnose::edits::Slip;
use crate::syntax::Language;
use crate::syntax::ml::lexer::token::Tok;

#[rustfmt::skip]
pub static SML: Dialect = Dialect {
    language: Language::Sml,
    ocaml_kind,
    ocaml_words: &[
        ("val", "let"), ("fun", "let"), ("datatype", "type"), ("let", "begin"), ("fn", "fun"), ("=>", "->"),
        ("case", "match"), ("andalso", "&&"), ("orelse", "||"), ("div", "/"), ("/", "/."),
    ],

    value: "val", function: "fun", recursive_function: "fun",
    lambda: "fn", arrow: "=>", case: "case", with: "of",
    some: "SOME", none: "NONE", conjunction: "andalso",
    list_separator: ",", terminator: ";", division: "/", character: ["#\"", "\""],

    item_keywords: &["val", "fun", "datatype", "type", "exception"],
    keywords: &[
        "val", "fun", "let", "end", "if", "then", "else", "case", "andalso", "orelse", "datatype", "handle",
    ],
    brackets: &[["(", ")"], ["[", "]"], ["let", "end"]],
    often_missing: &["in", "then", "else", "=>", "=", "of", ";", "|", ",", "*", "::"],
    missing_at_line_end: &["in", ";", "|"],
    confusions: &[
        ("+", &["^", "@"]), ("-", &["~"]), ("/", &["div"]), ("div", &["/"]),
        ("^", &["@", "::"]), ("@", &["::", "^"]), ("::", &["@", ":"]), (":", &["::", "of"]),
        ("=", &[":=", "=>"]), (":=", &["="]), ("==", &["="]), ("=>", &["=", "->"]), ("->", &["=>", "="]),
        ("!", &["not"]), ("and", &["andalso"]), ("with", &["of"]), (",", &["*", "::"]), (";", &[","]),
        ("fun", &["fn", "val"]), ("fn", &["fun"]), ("val", &["fun"]), ("let", &["val", "fun"]), ("type", &["datatype"]),
        ("foldl", &["foldr"]), ("map", &["app"]), ("length", &["size"]), ("size", &["length"]),
    ],
    habits: &["and", "->", "=>", "-"],
    foreign,
    conversions: &[
        ("int", "float", "real", Slip::Convert),
        ("int", "string", "Int.toString", Slip::Convert),
        ("float", "string", "Real.toString", Slip::Convert),
        ("bool", "string", "Bool.toString", Slip::Convert),
        ("char", "string", "str", Slip::Convert),
        ("string", "list", "explode", Slip::Convert),
        ("list", "string", "implode", Slip::Convert),
        ("float", "int", "round", Slip::Truncate),
    ],
    indexing: &[
        ("array", "Array.sub (WHOLE, INDEX)"), ("string", "String.sub (WHOLE, INDEX)"), ("list", "List.nth (WHOLE, INDEX)"),
    ],
};

fn ocaml_kind(kind: Tok, word: &str) -> Tok {
    match kind {
        Tok::Val | Tok::Fun => Tok::Let,
        Tok::Function => Tok::Fun,
        Tok::FatArrow => Tok::Arrow,
        Tok::Datatype => Tok::Type,
        Tok::Compare if matches!(word, "div" | "mod") => Tok::Multiply,
        Tok::Compare => Tok::of_operator(word),
        // `List.map`, `#1` and `!` are used as names are, and no one's own names look like them.
        Tok::Selector => Tok::QualifiedLower,
        Tok::Lower if word.contains('.') || !word.starts_with(char::is_alphabetic) => {
            Tok::QualifiedLower
        }
        // Nearly everyone gives a constructor a capital, though the language does not ask for one.
        Tok::Lower if word.starts_with(char::is_uppercase) || word == "nil" => Tok::Upper,
        _ => kind,
    }
}

fn foreign(word: &str) -> Option<(&'static str, Words)> {
    Some(match word {
        "&&" | "&" => ("write `andalso`", &["andalso"]),
        "||" | "or" => ("write `orelse`", &["orelse"]),
        "==" | "===" => ("write `=`", &["="]),
        "!=" | "/=" | "!==" | "~=" => ("write `<>`", &["<>"]),
        "=<" => ("write `<=`", &["<="]),
        "%" => ("write the remainder as `a mod b`", &["mod"]),
        "++" => ("join lists with `@` and strings with `^`", &["@", "^"]),
        "<-" => ("set a reference with `:=`", &[":="]),
        "elif" | "elsif" | "elseif" => ("write `else if`", &["else if"]),
        "match" => ("write `case e of pattern => result | …`", &[]),
        "fst" => ("take the first part of a tuple with `#1`", &["#1"]),
        "snd" => ("take the second part of a tuple with `#2`", &["#2"]),
        "string_of_int" => ("write `Int.toString`", &["Int.toString"]),
        "failwith" => ("write `raise Fail \"…\"`", &["raise Fail"]),
        "--" | "//" | "/*" => ("write a comment as `(* … *)`", &[]),
        _ => return None,
    })
}
