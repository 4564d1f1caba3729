//! Checking a file among others.

use super::{Memory, check, files};
use crate::common::{errors, said, texts};
use hm::{Report, Source, render};

/// Each diagnostic's code, with `w` before a warning's; and then the last binding's type.
fn outcome(report: &Report) -> String {
    let codes = report
        .diagnostics
        .iter()
        .map(|one| format!("{}{}", if one.is_error() { "" } else { "w" }, one.code));
    codes
        .chain(report.bindings.last().map(|binding| binding.ty.to_string()))
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
fn table(rows: &[(&str, &str)]) {
    for (written, expected) in rows {
        let files = files(written);
        let report = check(&files);
        assert_eq!(outcome(&report), *expected, "{written}\n{:#?}", report.diagnostics);

        // An editor is told the same.
        let (name, text) = files[files.len() - 1];
        let analysis = Memory::of(&files)
            .project()
            .analyse(Source::new(name, text), Some(&Memory::path(name)));
        let json = |report| render::json(analysis.source(), report);
        assert_eq!(json(analysis.report()), json(&report), "{written}");
    }
}

#[test]
fn a_module_is_looked_for_beside_the_file_and_then_further() {
    table(&[
        ("a.ml: type t = A ¦ m.ml: let x = A.A", "A.t"),
        ("A.ml: let n = 1 ¦ m.ml: open A let x = n", "int"),
        ("a.mli: type t val v : t ¦ a.ml: type t = int let v = 1 ¦ m.ml: let x = A.v + 1", "E0301"),
        ("a.ml: let v = 1 ¦ included/a.ml: let v = true ¦ m.ml: let x = A.v", "int"),
        (
            "included/b.ml: let v = true ¦ included/a.ml: let v = B.v ¦ b.ml: let v = 1 ¦ m.ml: let x = A.v",
            "bool",
        ),
        ("a.ml: let v = 1 ¦ m.ml: module A = struct let v = true end let x = A.v", "bool"),
        ("a.ml: let v = 1 ¦ m.ml: let x = let module A = A in A.v", "int"),
        (
            "b.ml: let v = 1 ¦ a.ml: module B = struct let v = true end ¦ m.ml: open A let x = B.v",
            "bool",
        ),
        ("a.ml: type e = int list ¦ b.ml: let v : A.e = [] ¦ m.ml: let x = B.v", "A.e"),
        (
            "a.ml: type t = { f : int } ¦ b.ml: let v = A.{ f = 1 } ¦ m.ml: type u = { f : bool } let x = B.v.f",
            "int",
        ),
        (
            "a.ml: module S = Set.Make (Int) ¦ b.ml: module S = Set.Make (Int) ¦ m.ml: let x = A.S.equal A.S.empty B.S.empty",
            "bool",
        ),
        ("a.ml: module S = Set.Make (Int) let v = S.empty ¦ m.ml: let x = A.v", "A.S.t"),
        (
            "a.ml: module S = Set.Make (Int) let v = 1 ¦ m.ml: module T = Set.Make (Int) let x = T.singleton A.v",
            "T.t",
        ),
        ("m.ml: let v = 1 let x = M.v", "E0205 int"),
        (
            "m.ml: let x = Str.split (Str.regexp \" \"), (Unix.gmtime (Unix.time ())).Unix.tm_year",
            "(string -> string list) * int",
        ),
    ]);
}

#[test]
fn a_neighbour_hides_a_standard_module_only_where_that_helps() {
    table(&[
        ("list.ml: let length = 1 ¦ m.ml: let x = List.length [1]", "int"),
        ("list.ml: type = ¦ m.ml: let x = List.lenght [1]", "E0201"),
        ("list.ml: let n = M.x ¦ m.ml: let x = List.length 1", "E0301"),
        (
            "stack.ml: let size = List.length ¦ list.ml: let map = 1 ¦ m.ml: let x = List.map Stack.size",
            "'_weak1 list list -> int list",
        ),
        ("stack.ml: let size = 1 ¦ m.ml: let y = Stack.size + true let x = 1", "E0301 int"),
        (
            "stack.ml: let size = 1 ¦ a.ml: let n = Stack.size ¦ m.ml: let x = A.n + Stack.length (Stack.create ())",
            "int",
        ),
        ("str.ml: let mine = 1 ¦ m.ml: let x = Str.mine", "int"),
    ]);
}

#[test]
fn a_file_must_fit_its_interface_and_an_interface_checks_by_itself() {
    table(&[
        ("m.mli: val r : int list ref ¦ m.ml: let r = ref []", "int list ref"),
        (
            "m.mli: val a : int val b : int val c : int val d : int ¦ m.ml: let a = true let b = 'b'",
            "E0312 E0312 E0312 char",
        ),
        ("m.mli: type t = A | B ¦ m.ml: type t = A", "E0312"),
        (
            "m.mli: module N : sig val v : int end ¦ m.ml: module N = struct let v = true end",
            "E0312 bool",
        ),
        ("m.mli: val a : int ¦ m.ml: let a = 1 + true", "E0301"),
        ("m.mli: val a : nothing ¦ m.ml: let a = 1", "E0207 int"),
        ("m.mli: val a : [ `A ] ¦ m.ml: let a = 1", "E0401 int"),
        ("a.ml: type t = A ¦ m.mli: val v : A.t ¦ m.ml: let v = A.A", "A.t"),
        (
            "m.mli: type t [@@deriving show] ¦ m.ml: type t = int let show = string_of_int",
            "int -> string",
        ),
        (
            "m.mli: include Set.OrderedType module F (X : Set.OrderedType) : Set.S with type elt = X.t type u := int val v : u",
            "u",
        ),
        ("m.mli: let x = 1", "E0101"),
        ("m.mli: module N : Nope val v : N.t val w : int", "E0205 int"),
    ]);
    // `1` would check in this file by itself.
    let report = check(&files("m.mli: val n : float ¦ m.ml: let n = 1. + 2"));
    assert!(
        errors(&report)[0].fixes.iter().all(|fix| fix.gives.as_deref() != Some("n : int")),
        "{report:?}"
    );
}

#[test]
fn scripts_are_read_in_place() {
    table(&[
        ("d.ml: let max = ref one ¦ m.ml: let one = 1;; #use \"d.ml\";; let x = !max", "int"),
        (
            "lib/d.ml: let k = A.v ¦ a.ml: let v = 1 ¦ m.ml: #mod_use \"lib/d.ml\";; let x = D.k",
            "int",
        ),
        (
            "e.ml: open List ¦ d.ml: #use \"./e.ml\" ¦ m.ml: #use \"d.ml\";; let x = length []",
            "int",
        ),
        (
            "d.ml: let bad = 1 + true let good = 1 ¦ m.ml: #use \"d.ml\";; let x = good",
            "wE0207 int",
        ),
        (
            "m.ml: #use \"none.ml\";; let a () = !max let b = other let c = 1 + true let x = 1",
            "wW0706 E0301 int",
        ),
        ("m.ml: #use \"m.ml\";; let x = 1", "E0206 int"),
        (
            "e.ml: #use \"d.ml\" ¦ d.ml: #use \"e.ml\" ¦ m.ml: #use \"d.ml\";; let x = 1",
            "wE0207 int",
        ),
    ]);
}

#[test]
fn what_is_wrong_elsewhere_is_told_once_and_blames_nothing_here() {
    table(&[
        (
            "a.ml: let good = 1 let bad = 1 + true ¦ m.ml: let y = A.good let x = A.good",
            "wE0207 int",
        ),
        ("a.ml: let good = 1 let bad = 1 + true ¦ m.ml: let x = A.good let y = A.bad", "E0207 int"),
        (
            "a.ml: let bad = = ¦ b.ml: let v = A.bad ¦ c.ml: let v = A.bad ¦ m.ml: let x = B.v, C.v",
            "E0207",
        ),
        ("a.ml: let good = 1 let odd = `A ¦ m.ml: let x = A.good", "int"),
        ("a.ml: #use \"none.ml\";; let v = other ¦ m.ml: let x = A.v", "E0207"),
        ("a.ml: let odd = `A ¦ m.ml: let x = A.odd", "E0401"),
        ("a.ml: type t = { f : int } let bad = 1 + true ¦ m.ml: let x = A.bad.f", "E0207"),
        ("a.ml: type t = ¦ m.ml: let x = A.Made 1", "E0207"),
        ("a.ml: let v = M.x ¦ m.ml: let y = A.v let x = 1", "E0206 int"),
        ("a.ml: let v = B.v ¦ b.ml: let v = A.v ¦ m.ml: let x = A.v", "E0207"),
        ("m.mli: val x : int ¦ a.ml: let v = M.x ¦ m.ml: let x = A.v", "int"),
    ]);
    let report = check(&files("a.ml: let v = B.v ¦ b.ml: let v = M.v ¦ m.ml: let v = A.v"));
    assert_eq!(
        report.diagnostics[0].message,
        "`A` is in a cycle: `m.ml` uses `a.ml`, which uses `b.ml`, which uses `m.ml`"
    );
}

#[test]
fn a_neighbours_broken_name_may_have_chosen_a_constructor() {
    let neighbour = "a.ml: let bad = 1 + true type t = P of int type u = P";
    table(&[(&format!("{neighbour} ¦ m.ml: let x = A.bad (A.P 1)"), "E0207")]);
}

#[test]
fn what_a_tool_would_make_is_refused_by_name_with_no_fix() {
    for (written, words) in [
        ("lexer.mll ¦ lexer2.ml: let token = 1 ¦ m.ml: let x = Lexer.token", "ocamllex"),
        ("parser.mly ¦ m.ml: open Parser let x = main EOF", "Menhir"),
        ("dune: (executable (flags -open Core)) ¦ m.ml: let x = List.map [1] ~f:succ", "`Core`"),
        ("given.cmi ¦ m.ml: let x = Given.f", "`given.cmi`"),
        (
            "dune-project ¦ dune: (rule (with-stdout-to version.ml (echo \"(\"))) ¦ m.ml: let x = Version.n",
            "rule",
        ),
        (
            "dune-project ¦ dune: (executable (name m) (libraries csv)) ¦ m.ml: let x = Csv.load",
            "`csv`",
        ),
        (
            "dune-project ¦ l/dune: (library (name toy)) ¦ l/lexer.mll ¦ m.ml: let x = Toy.Lexer.f",
            "ocamllex",
        ),
        (
            "dune-project ¦ l/dune: (library (name toy)) ¦ l/lexer.mll ¦ m.ml: open Toy let x = Lexer.f",
            "ocamllex",
        ),
        (
            "m.ml: let show_d = 1 type c = R (** red *) [@@deriving show { with_path = false }, eq] let x = show_c R",
            "`show_c`",
        ),
        ("m.ml: type a = A and b = B [@@deriving yojson] let x = a_to_yojson A", "`a_to_yojson`"),
        (
            "a.ml: type t = A [@@deriving eq, ord] module S = struct end ¦ m.ml: let x = A.equal",
            "deriving",
        ),
    ] {
        let report = check(&files(written));
        let [error] = errors(&report)[..] else { panic!("{written}: {report:?}") };
        assert!(
            error.kind == hm::Kind::Unsupported
                && error.fixes.is_empty()
                && said(error).contains(words),
            "{written}: {error:?}"
        );
    }
    table(&[("lexer.mll ¦ lexer.mli: val token : int ¦ m.ml: let x = Lexer.token", "int")]);
}

#[test]
fn a_dune_project_adds_its_libraries() {
    let toy = "dune-project ¦ lib/dune: ; (library (name no))\n(library (name toy)) ¦ lib/ast.ml: type t = A ¦ lib/calc.ml: let v = Ast.A ¦ lib/junk.ml: let = ¦ ";
    for (rest, expected) in [
        ("bin/m.ml: let x = Toy.Calc.v", "Toy.Ast.t"),
        ("bin/m.ml: open Toy open Ast let x = [A; Calc.v]", "Toy.Ast.t list"),
        ("bin/m.ml: let x = Toy.(Calc.v)", "Toy.Ast.t"),
        ("bin/m.ml: let x = Calc.v", "E0205"),
        ("bin/m.ml: let x = Toy.Nope.v", "E0205"),
        (
            "bin/dune: (executable (flags (:standard -open Toy))) ¦ bin/m.ml: let x = Calc.v",
            "Toy.Ast.t",
        ),
        ("bin/all.ml: include Toy ¦ bin/m.ml: let x = All.Calc.v", "wE0207 Toy.Ast.t"),
        (
            "lib/toy.ml: let w = Calc.v ¦ bin/m.ml: let x = Toy.w let y = Toy.Calc.v",
            "E0205 Toy.Ast.t",
        ),
        (
            "a/dune: (library (name a) (wrapped false)) ¦ a/u.ml: let v = 1 ¦ b/dune: (library (name b) (wrapped false)) ¦ b/u.ml: let v = true ¦ t/dune: (test (libraries b)) ¦ t/m.ml: let x = U.v",
            "bool",
        ),
        (
            "c/dune: (include_subdirs unqualified) (library (name c) (modules :standard \\ m)) ¦ c/in/u.ml: let v = 1 ¦ c/out/m.ml: let x = U.v + C.U.v",
            "int",
        ),
        (
            "_build/dune: (library (name old)) ¦ _build/u.ml: let v = 1 ¦ bin/m.ml: let x = Old.U.v",
            "E0205",
        ),
    ] {
        table(&[(&format!("{toy}{rest}"), expected)]);
    }
}

#[test]
fn a_label_in_another_file_names_that_file() {
    let report = check(&files("a.ml: (* é *)\nlet double n = 2 * n ¦ m.ml: let x = A.double true"));
    let source = Source::new("m.ml", "let x = A.double true");
    let label = &report.diagnostics[0].elsewhere[0];
    assert_eq!((label.source.name(), label.span.of(label.source.text())), ("a.ml", "double"));
    assert!(
        render::diagnostics(&source, &report.diagnostics, Default::default())
            .contains("[ a.ml:2:5 ]")
    );
    assert!(
        render::plain(&source, &report.diagnostics)
            .contains("a.ml:2:5: `A.double` gets its type here")
    );
    assert!(render::json(&source, &report).contains(
        r#""elsewhere":[{"file":"a.ml","span":{"start":13,"end":19,"line":2,"column":5}"#
    ));
}

#[test]
fn only_what_is_needed_is_read_and_each_file_once() {
    let memory = Memory::of(&files(
        "x.ml: junk ¦ l.ml: junk ¦ list.ml: junk ¦ inner.ml: junk ¦ a.ml: junk ¦ a.mli: val v : int module Inner : sig end ¦ b.ml: let v = A.v \
        ¦ m.ml: module L = List module F (X : sig val v : int end) = struct let v = X.v end open A open Inner let x = L.length [B.v]",
    ));
    let project = memory.project();
    assert!(["m.ml", "b.ml", "a.mli"].iter().all(|name| Memory::check(&project, name).is_ok()));
    assert_eq!(*memory.read.lock().unwrap(), ["m.ml", "a.mli", "b.ml"]);
}

#[test]
fn a_report_does_not_depend_on_what_was_checked_before() {
    let all = files(
        "cell.ml: let r = ref [] type t = A ¦ ints.ml: let () = Cell.r := [1] type u = A ¦ texts.ml: let () = Cell.r := [\"a\"] \
        ¦ one.ml: let a = Ints.A let f = function Cell.A -> 1 ¦ two.ml: open Texts open Cell let b = r let c = A + 1 \
        ¦ p.ml: let v = Q.v ¦ q.ml: let v = R.v + P.v ¦ r.ml: let v = P.v ¦ s.ml: let v = Q.v \
        ¦ sets.ml: module S = Set.Make (Int) let v = S.empty ¦ more.ml: include Set.Make (Int) ¦ via.ml: let v = Sets.v \
        ¦ mine.ml: module Mine = Set.Make (Int) let u = Mine.empty let w = Via.v ¦ far.ml: let a = Via.v ¦ near.ml: let a = More.empty \
        ¦ lists.ml: type t = [] | (::) of int * t ¦ own.ml: let l : Lists.t = [1] ¦ plain.ml: let l = [Cell.A; 1]",
    );
    let memory = Memory::of(&all);
    let alone: Vec<Report> =
        all.iter().map(|file| Memory::check(&memory.project(), file.0)).collect();
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..20 {
        let project = memory.project();
        let mut order = Vec::from_iter(0..all.len());
        random.shuffle(&mut order);
        for at in order {
            let report = Memory::check(&project, all[at].0);
            assert_eq!(
                (&report.bindings, &report.diagnostics),
                (&alone[at].bindings, &alone[at].diagnostics),
                "{}",
                all[at].0
            );
        }
    }
}

#[test]
fn a_program_has_the_same_verdict_when_it_is_cut_into_two_files() {
    for text in [texts("samples", "ml"), texts("samples/errors", "ml")]
        .concat()
        .iter()
        .filter(|text| !text.contains("let worst"))
    {
        let whole = crate::common::check(text);
        for cut in hm::phrases(text).iter().skip(1).map(|span| span.start as usize) {
            let (first, rest) = text.split_at(cut);
            if crate::common::check(first).is_ok() {
                for heading in ["#use \"a.ml\";;", "open A;;"] {
                    let main = format!("{heading}\n{rest}");
                    let report = check(&[("a.ml", first), ("m.ml", &main)]);
                    assert_eq!(report.is_ok(), whole.is_ok(), "{main}");
                    for one in &report.diagnostics {
                        let mut places = one
                            .labels
                            .iter()
                            .map(|label| label.span)
                            .chain(one.suspects.iter().map(|suspect| suspect.span));
                        assert!(
                            places.all(|span| span.end as usize <= main.len())
                                && !said(one).contains("``"),
                            "{one:?}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn long_chains_and_repeated_scripts_reach_a_limit() {
    let chain = |length: usize| {
        let file = |n: usize| {
            (
                format!("m{n}.ml"),
                if n == 0 { "let v = 1".into() } else { format!("let v = M{}.v", n - 1) },
            )
        };
        outcome(&Memory::check(
            &Memory::of(&(0..=length).map(file).collect::<Vec<_>>()).project(),
            &format!("m{length}.ml"),
        ))
    };
    assert_eq!((chain(2_000), chain(2_001)), ("int".into(), "E0501".into()));
    let names = [
        "List", "Stack", "Queue", "Array", "String", "Char", "Set", "Map", "Buffer", "Option",
        "Result", "Seq",
    ];
    let all: String = names.iter().map(|name| format!("let x = {name}.nope\n")).collect();
    let rivals = names.map(|name| (format!("{name}.ml"), &all));
    assert!(!Memory::check(&Memory::of(&rivals).project(), "List.ml").is_ok());
    let doubling: Vec<_> = (0..60)
        .map(|n| (format!("s{n}.ml"), format!("#use \"s{0}.ml\";; #use \"s{0}.ml\";;", n + 1)))
        .collect();
    assert!(outcome(&Memory::check(&Memory::of(&doubling).project(), "s0.ml")).contains("E0501"));
}

#[test]
fn what_hm_does_not_follow_of_dune_is_in_doubt() {
    let project = |files: &str| format!("dune-project ¦ {files}");
    let main = |libraries: &str, text: &str| {
        format!("bin/dune: (executable (name m) (libraries {libraries})) ¦ bin/m.ml: {text}")
    };
    let library = "lib/dune: (library (name l)) ¦ lib/a.ml: let v = 1";
    let rows = [
        (main("batteries", "let n = BatList.sum [1]"), "E0401"),
        (main("str unix", "let n = Nothing.v"), "E0205"),
        (format!("lib/dune: (library (name l)) (rule (target gen.ml)) ¦ {}", main("l", "let n = L.Gen.v")), "E0401"),
        (format!("lib/dune: (library (name l)) (copy_files ../x/*.ml) ¦ {}", main("l", "let n = L.X.v")), "E0401"),
        (format!("{library} ¦ {}", main("l", "let n = L.X.v")), "E0205"),
        ("dune: (include_subdirs qualified) (library (name l)) ¦ a.ml: let v = 1 ¦ sub/b.ml: let n = A.v".into(), "E0401"),
        ("dune: (library (name l)) (menhir (merge_into parser) (modules a b)) ¦ m.ml: let n = Parser.v".into(), "E0401"),
        (format!("old/dune: (library (name l)) ¦ old/a.ml: let v = true ¦ {library} ¦ {}", main("l", "let n = L.A.v + 1")), "E0401"),
        // These take a few lines to follow.
        (format!("dune: (env (dev (flags (:standard -open L)))) ¦ {library} ¦ {}", main("l", "let n = A.v")), "int"),
        (format!("in/dune-project ¦ in/dune: (library (name l)) ¦ in/a.ml: let v = true ¦ {library} ¦ {}", main("l", "let n = L.A.v")), "int"),
        (format!("bin/stack.ml: let create () = 1 ¦ {}", main("", "let n = Stack.create ()")), "int"),
    ];
    for (files, expected) in rows {
        table(&[(&project(&files), expected)]);
    }
}

#[test]
fn use_is_followed_in_standard_ml() {
    table(&[
        ("a.sml: fun double x = 2 * x ¦ m.sml: use \"a.sml\"; val n = double 1", "int"),
        ("a.sml: fun double x = 2 * x ¦ m.sml: val _ = use (\"a.sml\"); double \"a\"", "E0301"),
        (
            "a.sml: infix ++ fun a ++ _ = a datatype t = k ¦ m.sml: use \"a.sml\"; fn k => k ++ 1",
            "t -> t",
        ),
        ("a.sml: val v = not 1 ¦ m.sml: use \"a.sml\"; val n = v", "E0207"),
        ("v.ml: type t = int ¦ m.ml: type op = Add | Sub let zero : V.t = 0", "V.t"),
    ]);
}
