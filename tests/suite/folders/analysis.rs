//! Questions about a position, which `§` marks.

use super::{Memory, files};
use crate::common::texts;
use hm::analysis::{Analysis, Entry};
use hm::{Source, Span};
use std::path::Path;

fn analyse(marked: &str) -> (Analysis, u32) {
    let project = Memory::of(&files("ast.ml: type e = Num of int | Neg of e type p = { x : int; y : bool } let origin = { x = 0; y = true }")).project();
    let source = Source::new("m.ml", marked.replace('§', ""));
    (project.analyse(source, Some(Path::new("/m.ml"))), marked.find('§').unwrap_or(0) as u32)
}

#[test]
fn everything_has_a_type_in_one_set_of_letters() {
    for (marked, expected) in [
        (
            "let f g l = List.m§ap g l",
            "List.map : ('a -> 'b) -> 'a list -> 'b list of ∀α β. (α -> β) -> α list -> β list",
        ),
        ("let f a b = (a, §b)", "b : 'b"),
        ("let f a b = (a,§ b)", "(a, b) : 'a * 'b"),
        (
            "let f x = let pair y = (y, x) in pa§ir 1",
            "pair : int -> int * 'a of ∀'b. 'b -> 'b * 'a",
        ),
        ("let x = So§me 1", "Some : int -> int option of ∀α. α -> α option"),
        ("let f p = p.Ast.§y", "Ast.y : bool"),
        ("module M = struct let f §x = x + 1 end", "x : int"),
        ("let §r = ref [] let () = r := [1]", "r : int list ref"),
        ("let f x = (1 + true, §x ^ \"\")", "x : string"),
        ("let f x = (Nope (§x + 1), x)", "x : int"),
        ("let f = function Nope x -> §x + 1", "x : int"),
        ("let f r = (§r + 1).nope", "r : int"),
        ("let x = no§pe 1 + 1", "nope needs int -> int"),
        ("let x = 1 + §_", "_ : int"),
        ("type t = §A", ""),
    ] {
        let (analysis, offset) = analyse(marked);
        let found = analysis.type_at(offset).map(|one| {
            let scheme = one.scheme.map(|scheme| format!(" of {scheme}")).unwrap_or_default();
            format!(
                "{} {} {}{scheme}",
                one.span.of(analysis.source().text()),
                if one.is_known { ":" } else { "needs" },
                one.ty
            )
        });
        assert_eq!(found.unwrap_or_default(), expected, "{marked}");
    }
}

#[test]
fn a_name_leads_to_its_definition() {
    for (marked, expected) in [
        ("let x = 1 let f x = §x", "m.ml:16"),
        ("let rec f x = §g x and g y = y", "m.ml:22"),
        ("let o = Ast.ori§gin", "ast.ml:66"),
        ("let o = A§st.origin", "ast.ml:0"),
        ("open A§st", "ast.ml:0"),
        ("#use \"a§st.ml\"", "ast.ml:0"),
        ("type t = Num let f (e : Ast.e) = match e with N§um _ -> 1 | _ -> 2", "ast.ml:9"),
        ("let f (p : Ast.p) = p.§y", "ast.ml:51"),
        ("let f (p : Ast.§p) = p", "ast.ml:36"),
        ("type t module type S = sig type t val v : §t end", "m.ml:32"),
        ("module type S = sig end module M : §S = struct end", "m.ml:12"),
        ("module M = struct module N = struct let v = 1 end end let x = M.§N.v", "m.ml:25"),
        ("let x = List.m§ap", ""),
        ("let x = no§pe", ""),
    ] {
        let (analysis, offset) = analyse(marked);
        let found = analysis.definition(offset).map(|one| {
            format!(
                "{}:{}",
                one.source.as_ref().map_or("m.ml", |source| source.name()),
                one.span.start
            )
        });
        assert_eq!(found.unwrap_or_default(), expected, "{marked}");
    }
}

#[test]
fn a_name_is_completed_in_a_definition_that_is_not_finished() {
    for (marked, expected) in [
        ("let x = Ast.§", "origin:Ast.p Neg:Ast.e -> Ast.e Num:int -> Ast.e"),
        ("let x = As§", "Ast: Assert_failure:string * int * int -> exn"),
        ("let x = Ast.origin.§ + 1", "x:int y:bool"),
        (
            "let x = List.rev_m§\nlet y = 1",
            "rev_map:('a -> 'b) -> 'a list -> 'b list rev_map2:('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list",
        ),
        ("let zz = 1 let f zy = let zx = [zy] in if (z§", "zx:'a list zy:'a zz:int"),
        ("let f l = match l with [] -> 0 | zh :: _ -> for i = 1 to 2 do z§\nlet y = 1", "zh:'a"),
        ("let f (v : Ast.§", "e: p:"),
        ("let f v = match v with Ast.Nu§", "Num:int -> Ast.e"),
        ("module M = struct let za = 1 let f x = z§ end let zb = 2", "za:int"),
        ("let f zq = ) z§", "zq:"),
        ("open Hasht§", "Hashtbl:"),
        ("(* Ast.§ *) let x = 1", ""),
        ("let x = \"Ast.§\"", ""),
        ("let x = 1.§", ""),
    ] {
        let (analysis, offset) = analyse(marked);
        let names = analysis
            .completions(offset)
            .names
            .into_iter()
            .map(|one| format!("{}:{}", one.name, one.ty.unwrap_or_default()));
        assert_eq!(names.collect::<Vec<_>>().join(" "), expected, "{marked}");
    }
}

fn annotated(analysis: &Analysis) -> String {
    let mut text = analysis.source().text().to_owned();
    for hint in analysis.hints(Span::new(0, text.len())).iter().rev() {
        text.insert_str(
            hint.span.end as usize,
            &format!(" : {}{}", hint.ty, if hint.is_parameter { ")" } else { "" }),
        );
        text.insert_str(hint.span.start as usize, if hint.is_parameter { "(" } else { "" });
    }
    text
}

#[test]
fn hints_read_as_annotations() {
    let (analysis, _) = analyse(
        "let f x (y : int) = let z = x in fun w -> (z, y, w) let g ~a = a let h () : int = 1",
    );
    assert_eq!(
        annotated(&analysis),
        "let f (x : 'a) (y : int) : 'b -> 'a * int * 'b = let z : 'a = x in fun (w : 'b) -> (z, y, w) let g ~a = a let h () : int = 1"
    );
}

#[test]
fn the_outline_has_what_does_not_parse_too() {
    fn written(entries: &[Entry]) -> String {
        let one = |entry: &Entry| {
            format!(
                "{:?} {} {}[{}]",
                entry.sort,
                entry.name,
                entry.ty.as_deref().unwrap_or(""),
                written(&entry.parts)
            )
        };
        entries.iter().map(one).collect::<Vec<_>>().join("; ")
    }
    let (analysis, _) = analyse(
        "module M = struct type t = A let ( +! ) = 1 end module type S = sig val v : int end let bad = = 1",
    );
    assert_eq!(
        written(&analysis.outline()),
        "Module M [Type t [Constructor A []]; Value ( +! ) int[]]; ModuleType S [Value v []]; Value bad []"
    );
}

#[test]
fn every_question_has_an_answer_inside_a_text_that_is_cut_short() {
    let mut random = fastrand::Rng::with_seed(5);
    let samples =
        [texts("samples", "ml"), texts("samples/errors", "ml"), texts("samples/standard", "sml")]
            .concat();
    for text in
        samples.iter().filter(|text| !text.contains("let worst") && !text.contains("let huge"))
    {
        for _ in 0..6 {
            let text = &text[..text.floor_char_boundary(random.usize(text.len() / 2..=text.len()))];
            let analysis = analyse(text).0;
            let whole = Span::new(0, text.len());
            for offset in [random.usize(text.len() / 2..text.len()), text.len(), text.len() + 1]
                .map(|offset| offset as u32)
            {
                let places = [
                    analysis.type_at(offset).map(|one| one.span),
                    analysis.definition(offset).map(|one| one.span),
                    Some(analysis.completions(offset).typed),
                ];
                assert!(places.iter().flatten().all(|&span| whole.contains(span)), "{text}");
            }
            assert!(
                analysis
                    .outline()
                    .iter()
                    .all(|entry| whole.contains(entry.whole) && entry.whole.contains(entry.span)),
                "{text}"
            );
            assert!(annotated(&analysis).len() >= text.len());
        }
    }
}
