//! Nothing is stated that rests on what was not checked.

use crate::common::{check, errors, hm, texts};
use hm::why::{self, Question};
use hm::{ExplainOptions, Kind, Language, Options, Report, Source, Span, render};
use rayon::prelude::*;

fn check_in(text: &str, language: Language) -> Report {
    let mut options = Options::default();
    options.language = language;
    hm::check(&Source::new("", text), &options)
}

/// The errors' codes, then the names that have types, then what each other definition waits for.
fn outcome(report: &Report) -> String {
    let mut words: Vec<String> =
        errors(report).iter().map(|error| error.code.to_string()).collect();
    words.extend(report.bindings.iter().map(|binding| binding.name.to_string()));
    for unchecked in &report.unchecked {
        let awaited = unchecked.waits_for.as_deref().unwrap_or("?");
        words.push(format!("{}<{awaited}>", unchecked.names.join(",")));
    }
    words.join(" ")
}

#[test]
fn doubt_spreads_to_whatever_uses_it() {
    for (text, expected) in [
        ("let a = 1 + true let b = a + 1 let c = [b] let d = 1", "E0301 d b<a> c<b>"),
        ("let a = (1 +\nlet b x = a x\nlet () = b ()", "E0102 b<a> <b>"),
        ("let a = `A let b = `B let c = b", "E0401 b<?> c<b>"),
        ("type t = A of nothing let f = function A x -> x", "E0204 f<A>"),
        ("module M = struct let a = not 1 let b = a end let c = M.b", "E0301 M.b<a> c<M.b>"),
        ("let a = Graphics.red let b = Graphics.blue", "E0401 a<Graphics.red> b<Graphics.blue>"),
        // An error that holds whatever the name's type is does not rest on it.
        ("let a = not 1 let b = a + true", "E0301 E0301"),
        (
            "type p = { x : int } type q = { x : bool } let a = not 1 let b = (a 1).x + 1",
            "E0301 b<a>",
        ),
    ] {
        assert_eq!(outcome(&check(text)), expected, "{text}");
    }
}

#[test]
fn what_an_unknown_module_may_hide_is_in_doubt() {
    for (text, expected) in [
        (
            "let () = ANSITerminal.(print_string [red] \"hi\") let n = succ 1",
            "E0401 n <ANSITerminal>",
        ),
        ("open Lwt_io let line = read_line stdin let n = 1 + 2", "E0401 n line<Lwt_io>"),
        ("let size = 1 open Graphics let n = size 2", "E0401 size n<Graphics>"),
        ("open Z let n = 1 + 2 let m = List.length []", "E0401 n<Z> m<Z>"),
        ("open Base let own x = x let n = own 1", "E0401 own n"),
        ("module M = struct let x = 1 include Base end let y = M.x ^ \"\"", "E0401 y<M.x>"),
        ("module M = struct open Base let x = 1 end let y = M.x + 1", "E0401 M.x y"),
        ("#require \"batteries\";; let n = BatList.sum [1]", "E0401 n<BatList.sum>"),
        ("#load \"str.cma\";; let n = Lsit.length []", "E0205"),
    ] {
        assert_eq!(outcome(&check(text)), expected, "{text}");
    }
}

#[test]
fn a_skipped_directive_is_an_error_only_if_something_depends_on_it() {
    for (text, expected) in [
        ("#use \"gone.ml\";; let n = succ 1", "n"),
        ("#use \"gone.ml\";; let n = double 1", "E0401 n<#use \"gone.ml\">"),
        ("#use \"gone.ml\";; let n = max 1 2 3", "E0401 n<#use \"gone.ml\">"),
        ("#use \"gone.ml\";; let n = 1 + true", "E0301"),
    ] {
        assert_eq!(outcome(&check(text)), expected, "{text}");
    }
}

#[test]
fn in_standard_ml() {
    for (text, expected) in [
        ("structure S = struct val k = 2.0 end fun m x = x * S.k val n = 1", "E0401 n m<S.k>"),
        ("structure List = struct val rev = 1 end val n = List.rev + 1", "E0401 n<List.rev>"),
        ("signature S = sig end val n = not 1 val m = nothing", "E0401 E0301 E0201"),
        ("open Colours fun f Red = 1 | f Green = 2", "E0401 f<open Colours>"),
        ("datatype c = red | blue open S fun f red = 1 | f blue = 2", "E0401 f<open S>"),
        ("use \"gone.sml\"; val t = double 1", "E0401 t<use \"gone.sml\">"),
        ("use \"gone.sml\"; fun f (x ++ y) = x", "E0401 f<use \"gone.sml\">"),
        ("app use [\"a.sml\"]; val t = double 1", "E0401 <use> t<use>"),
        ("1; not 1; val b = it andalso true", "E0301 - b<it>"),
        ("local val a = not 1 in val b = a val c = 2 end val d = b", "E0301 c b<a> d<b>"),
    ] {
        assert_eq!(outcome(&check_in(text, Language::Sml)), expected, "{text}");
    }
}

#[test]
fn every_view_says_what_a_definition_waits_for() {
    const TEXT: &str = "let sum l = 1 + \"a\"\nlet total t = sum [t]";
    const LINE: &str = "`total` is not checked: it waits for `sum`";
    let source = Source::new("", TEXT);
    let options = Options::default();
    assert_eq!(hm(&["check", "-e", TEXT]).out, format!("(* {LINE} *)\n"));

    let mut wanted = ExplainOptions::default();
    wanted.binding = Some("total".into());
    wanted.all_types = true;
    let explanation = hm::explain(&source, &options, &wanted).unwrap();
    assert!(explanation.trace().is_none());
    let types = explanation.types().unwrap();
    let second = Span::new(TEXT.find("let total").unwrap(), TEXT.len());
    assert!(!types.is_empty() && types.iter().all(|(span, _)| !second.contains(*span)));
    let text = render::explanation(&source, &explanation, Default::default(), Default::default());
    assert!(text.contains(LINE), "{text}");
    let latex = hm(&["explain", "--binding", "total", "--format", "latex", "-e", TEXT]).out;
    assert!(latex.contains("is not checked: it waits for"), "{latex}");

    let mut question = Question::default();
    question.binding = Some("total".into());
    let answer = why::ask(&source, &options, &question).unwrap();
    assert_eq!((answer.typing, answer.remarks), (None, vec![format!("{LINE}.")]));
}

/// Spoils each definition of a valid program in turn, by putting each of `spoilers` after its first `=`.
/// Gives the number of other definitions that then wait.
fn spoil_each(text: &str, language: Language, spoilers: &[&str]) -> usize {
    let valid = check_in(text, language);
    if !valid.is_ok() {
        return 0;
    }
    let mut waiting = 0;
    for phrase in language.phrases(text) {
        let Some(sign) = phrase.of(text).find(" =") else { continue };
        let at = phrase.start as usize + sign + 2;
        for spoiler in spoilers {
            let spoilt = [&text[..at], spoiler, &text[at..]].concat();
            let own = Span::new(phrase.start as usize, phrase.end as usize + spoiler.len());
            let report = check_in(&spoilt, language);
            assert!(!report.is_ok(), "{spoilt}");
            for error in errors(&report).into_iter().filter(|error| error.kind != Kind::Unsupported)
            {
                let is_there = error.labels.iter().any(|label| own.contains(label.span));
                assert!(is_there, "{spoilt}\nblames another definition: {error:?}");
            }
            for binding in report.bindings.iter().filter(|binding| !own.contains(binding.span)) {
                let back = if binding.span.start < own.start { 0 } else { spoiler.len() as u32 };
                let was = valid.bindings.iter().find(|was| {
                    was.span.start + back == binding.span.start && was.name == binding.name
                });
                // A weak variable says only that the type is not known yet.
                let is_same = was.is_some_and(|was| was.ty == binding.ty);
                assert!(is_same || binding.ty.contains("'_weak"), "{spoilt}\n{binding:?}\n{was:?}");
            }
            waiting += report.unchecked.len();
        }
    }
    waiting
}

#[test]
fn a_spoilt_definition_changes_no_other() {
    let paragraphs = |text: &str| text.split("\n\n").skip(1).map(String::from).collect::<Vec<_>>();
    let mut programs = texts("samples", "ml");
    programs.extend(paragraphs(include_str!("../../train/valid.txt")));
    let spoilers = [" * ", " (1 1) ", " [`A] ", " Base.x "];
    let waiting: usize =
        programs.par_iter().map(|text| spoil_each(text, Language::Ocaml, &spoilers)).sum();
    assert!(waiting > 200, "{waiting}");

    let programs = paragraphs(include_str!("../../train/valid-sml.txt"));
    let spoilers = [" then ", " (1 1) ", " 0w1 ", " Vector.x "];
    let waiting: usize =
        programs.par_iter().map(|text| spoil_each(text, Language::Sml, &spoilers)).sum();
    assert!(waiting > 20, "{waiting}");
}
