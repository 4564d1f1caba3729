//! Programs that are rejected: with which errors, and with no others.

use super::language::expect;
use crate::common::{check, first_error};

#[test]
fn each_rule_that_can_be_broken() {
    expect(&[
        ("let x = 1 +. 2.", "E0301"),
        ("let f g = (g 1, g true)", "E0301"),
        ("let f (x : 'a) = let g (y : 'a) = y in (g 1, g true)", "E0301"),
        ("let f c = if c then 1", "E0301"),
        ("let x = (1, 2) = (1, 2, 3)", "E0301"),
        ("type t = A let a = A type t = B let x = [a; B]", "E0301"),
        ("let rec f x = f", "E0302"),
        ("let f x = x :: x", "E0302"),
        ("let x = 1 2", "E0303"),
        ("let x = Some", "E0304"),
        ("let f = function [] 0 -> 1", "E0304"),
        ("type a = { x : int } type b = { y : int } let r = { x = 1; y = 2 }", "E0305"),
        ("type t = A | A", "E0307"),
        ("let rec (a, b) = (1, 2)", "E0309"),
        ("type t = t list", "E0310"),
        ("type t = A of 'a", "E0204"),
        ("let x = 99999999999999999999", "E0311"),
        ("let x = f 1 <- 2", "E0101"),
    ]);
}

#[test]
fn independent_errors_are_all_found_and_none_follows_from_another() {
    expect(&[
        ("let a = 1 + true\nlet b = a ^ \"\"\nlet c = a 1", "E0301"),
        ("let a = 1 + true\nlet b = not 1", "E0301 E0301"),
        ("let a = (1 + true, not 1)", "E0301 E0301"),
        ("let a = (1 + true, nope, Some)", "E0301 E0201 E0304"),
        ("let a = nope 1\nlet b = a + 1", "E0201"),
        ("let f x = (x +\nlet g = f 1\n;; not 1", "E0102 E0301"),
        ("let s = \"open\nlet t = 1 + true", "E0102 E0301"),
        ("tpye t = A | B\nlet x = A", "E0101"),
        ("type t = A of nope\nlet x = A 1", "E0204"),
        ("module M = struct let x = 1 end\nlet y = M.x\nlet z = not 1", "E0301"),
        (
            "module M = struct let x = 1 + true let y = 2 let z = ( end\nlet a = not M.y",
            "E0301 E0102 E0301",
        ),
        (
            "let a = UnixLabels.waitpid [WNOHANG] 1\nlet b = UnixLabels.time ()\nlet c = not 1",
            "E0401 E0301",
        ),
        ("type 'a w = [ `A ]\ntype t = t w\ntype u = [ t | `B ]\nlet x = `A", "E0401"),
        ("open Base\nlet x = List.map [1] ~f:succ", "E0401"),
    ]);
    assert_eq!(check("let a = 1 + true\nlet b = 2").bindings.len(), 1);
}

#[test]
fn a_syntax_error_says_what_was_expected() {
    for (text, message, at) in [
        ("let x = if a else b", "expected `then`, but found `else`", "else b"),
        ("let x = match y with 1 = 2", "expected `->`, but found `=`", "= 2"),
        ("let x =", "expected an expression, but found the end of the input", "="),
        ("let x = [1; (2; if]", "expected an expression, but found `]`", "]"),
        ("let x = ((((1", "this `(` is never closed", "(1"),
        ("let x = 1 (* a (* b *)", "this comment is never closed", "(* a (* b *)"),
        ("let x = \"abc", "this string is never closed", "\"abc"),
    ] {
        let error = first_error(text);
        assert_eq!((&*error.message, &text[error.span.start as usize..]), (message, at));
    }
    assert!(first_error("let x = if a then else b").notes.is_empty());
}

#[test]
fn what_is_left_out_is_refused_by_name() {
    for (text, feature) in [
        ("let t = Graphics.size_x ()", "`Graphics`"),
        ("class c = object val v = 0.0 end", "objects"),
        ("let d tool = tool#directory ^ \"/\"", "objects"),
        ("module type S = sig type v = [ | w | `A ] end", "polymorphic variants"),
        ("module rec A : sig end = struct end", "recursive modules"),
        ("let m = (module List : S)", "first-class modules"),
        ("[%%extension let x = 1 in x]", "extension nodes"),
        ("let o = object end", "objects"),
        ("let x = `A", "polymorphic variants"),
        ("type _ t = A : int t", "GADTs"),
    ] {
        let error = first_error(text);
        assert!(
            error.kind == hm::Kind::Unsupported && error.message.contains(feature),
            "{text}: {}",
            error.message
        );
    }
}

#[test]
fn habits_and_strange_characters_get_the_spelling_that_works() {
    for (text, advice) in [
        ("let f = fn x => x", "`fun x -> e`"),
        ("let y = 2 val x = 1", "`let x = …`"),
        ("let y = 2 ;; fun f x = x", "`let f x = …`"),
        ("-- a comment\nlet x = 1", "`(* … *)`"),
        ("let x = 1 -- a comment", "`(* … *)`"),
        ("let f x = case x of 1 -> 2", "`match e with"),
        ("let s = “a”", "(U+201C): type `\"`"),
        ("let c = ‘a’", "(U+2018): type `'`"),
    ] {
        let error = first_error(text);
        assert!(format!("{error:?}").contains(&advice.replace('"', "\\\"")), "{text}: {error:?}");
    }
}
