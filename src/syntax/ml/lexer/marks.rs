//! Tokens that join a mark to a word: labels, binding operators and directives.

use super::token::Tok;
use super::{is_operator_character, scan};
use crate::syntax::characters::continues_name;

const DIRECTIVES: &str = "use mod_use use_output load load_rec require directory remove_directory cd quit help thread \
    trace untrace untrace_all install_printer remove_printer print_depth print_length labels principal rectypes ppx \
    warnings warn_error show show_val show_type show_module show_module_type show_exception camlp4o";

/// The length and kind of such a token at the start of `rest`, which follows `before`. One with no kind is skipped.
#[inline]
pub fn starting(before: &str, rest: &str) -> Option<(usize, Option<Tok>)> {
    match rest.as_bytes() {
        [b'~' | b'?', ..] => label(rest),
        [b'l', b'e', b't', next, ..] if starts_binding_operator(*next) => {
            Some(binding_operator(rest, Tok::LetOperator))
        }
        [b'a', b'n', b'd', next, ..] if starts_binding_operator(*next) => {
            Some(binding_operator(rest, Tok::AndOperator))
        }
        // In `tool#directory`, the word is a method.
        [b'#', ..]
            if before.ends_with(|c| continues_name(c) || c == ')') && !before.ends_with("*)") =>
        {
            Some((1, Some(Tok::Foreign)))
        }
        [b'#', ..] => Some(hash(rest)),
        _ => None,
    }
}

fn label(rest: &str) -> Option<(usize, Option<Tok>)> {
    let after = rest[1..].trim_start_matches(continues_name);
    let is_label =
        rest[1..].starts_with(|c: char| c.is_lowercase() || c == '_') && after.starts_with(':');
    let kind = if rest.starts_with('~') { Tok::Label } else { Tok::OptionalLabel };
    if is_label { Some((rest.len() - after.len() + 1, Some(kind))) } else { None }
}

fn starts_binding_operator(byte: u8) -> bool {
    matches!(
        byte,
        b'$' | b'&' | b'*' | b'+' | b'-' | b'/' | b'<' | b'=' | b'>' | b'@' | b'^' | b'|'
    )
}

fn binding_operator(rest: &str, kind: Tok) -> (usize, Option<Tok>) {
    let after = rest[4..].trim_start_matches(|c| is_operator_character(c) && !".<~".contains(c));
    (rest.len() - after.len(), Some(kind))
}

fn hash(rest: &str) -> (usize, Option<Tok>) {
    let body = rest[1..].trim_start_matches(' ');
    let argument = body.trim_start_matches(continues_name);
    let word = &body[..body.len() - argument.len()];
    let argument = argument.trim_start_matches(' ');
    let line = |from: &str| rest.len() - from.len() + from.find(['\n', '\r']).unwrap_or(from.len());
    if rest.starts_with("#!/") || (word.parse::<u32>().is_ok() && argument.starts_with('"')) {
        // A script's first line, or a line number that a preprocessor left.
        (line(rest), None)
    } else if DIRECTIVES.split_whitespace().any(|known| known == word) {
        let after = if argument.starts_with('"') {
            &argument[scan::string(&argument[..argument.floor_char_boundary(4096)]).unwrap_or(0)..]
        } else {
            argument.trim_start_matches(|c| continues_name(c) || c == '.')
        };
        (rest[..rest.len() - after.len()].trim_end().len(), Some(Tok::Directive))
    } else {
        (1, Some(Tok::Foreign))
    }
}

/// The name of an attribute, such as `inline` in `[@@ocaml.inline never]`.
pub fn attribute_name(attribute: &str) -> &str {
    let name = attribute.trim_start_matches(['[', '@', ' ']).trim_start_matches("ocaml.");
    &name[..name.find(|c| !continues_name(c)).unwrap_or(name.len())]
}

/// The attributes that change what OCaml accepts, and that hm cannot follow: what to call this one.
pub fn left_out(attribute: &str) -> Option<&'static str> {
    match attribute_name(attribute) {
        "unboxed" if attribute.starts_with("[@@") => None,
        "unboxed" | "untagged" => Some("unboxed arguments of an `external`"),
        "remove_aliases" => Some("`[@remove_aliases]`"),
        _ => None,
    }
}

/// The attributes at the start of `rest`. There may be comments among them.
pub fn attributes(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        while rest.starts_with("(*") {
            rest = rest[scan::comment(rest)?..].trim_start();
        }
        let attribute;
        if !rest.starts_with("[@@") {
            return None;
        }
        (attribute, rest) = rest.split_at(scan::bracketed(rest)?);
        Some(attribute)
    })
}

/// The file that a `#use` or a `#mod_use` reads, and whether it makes a module of it.
pub fn script(directive: &str) -> Option<(String, bool)> {
    let (word, literal) = directive.split_at(directive.find('"')?);
    let is_module = match word.trim_matches(['#', ' ']) {
        "use" => false,
        "mod_use" => true,
        _ => return None,
    };
    let name = String::from_utf8(scan::string_value(literal)?).ok()?;
    if name == "topfind" { None } else { Some((name, is_module)) }
}
