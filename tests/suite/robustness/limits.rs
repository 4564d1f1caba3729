//! Inputs just under what `docs/reference.md` promises, and inputs past it.

use crate::common::{
    check, command, errors, first_error, piped, texts, unification, unifier, verdict,
};
use hm::render::{self, ExplainView, Style};
use hm::{Code, ExplainOptions, Options, Source};

const DEEP: usize = 10_000;
const LONG: usize = 100_000;

fn nest(open: &str, middle: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), middle.into(), close.repeat(depth)].concat()
}

fn numbered(form: &str, count: usize) -> String {
    (0..count)
        .map(|n| form.replace('#', &n.to_string()).replace('@', &(n + 1).to_string()))
        .collect()
}

/// Tests run on small stacks, so this also shows that nothing overflows one.
#[track_caller]
fn works_everywhere(text: &str, is_ok: bool) {
    let source = Source::new("", text);
    let explanation =
        hm::explain(&source, &Options::default(), &ExplainOptions::default()).unwrap();
    let report = explanation.report();
    assert!(
        report.is_ok() == is_ok && report.diagnostics.iter().all(|one| one.code != Code::Limit),
        "{:.60}: {:?}",
        text,
        report.diagnostics
    );
    let mut outputs = vec![
        render::explanation_html(&source, &explanation, ExplainView::Steps),
        render::diagnostics(&source, &report.diagnostics, Style::default()),
    ];
    for view in
        [ExplainView::Steps, ExplainView::Tree, ExplainView::Constraints, ExplainView::Compare]
    {
        outputs.extend([
            render::explanation(&source, &explanation, view, Style::default()),
            render::explanation_latex(&source, &explanation, view),
        ]);
    }
    assert!(outputs.iter().all(|output| output.len() < 2 * text.len() + (4 << 20)));
}

#[test]
fn deep_nesting() {
    for (open, close) in [
        ("(", ")"),
        ("[", "]"),
        ("Some (", ")"),
        ("(1, ", ")"),
        ("fun x -> ", ""),
        ("if true then 1 else ", ""),
        ("let a = ", " in a"),
        ("match 1 with _ -> ", ""),
    ] {
        works_everywhere(&format!("let x = {}", nest(open, "1", close, DEEP)), true);
    }
    works_everywhere(&format!("let f {} = x", nest("(_, ", "x", ")", DEEP)), true);
    works_everywhere(&format!("let f (x : {}) = x", nest("(", "int", " list)", DEEP)), true);
    works_everywhere(&nest("Some (", "1 + true", ")", DEEP), false);
    works_everywhere(&nest("(*", "", "*)", DEEP), true);
}

#[test]
fn long_lists_and_sequences() {
    works_everywhere(&format!("[{}]", "1; ".repeat(LONG)), true);
    works_everywhere(&format!("[{}true]", "1; ".repeat(LONG)), false);
    works_everywhere(&format!("{}()", "print_int 1; ".repeat(LONG)), true);
}

#[test]
fn long_operator_chains() {
    works_everywhere(&format!("{}1", "1 + ".repeat(LONG)), true);
    works_everywhere(&format!("{}[]", "1 :: ".repeat(LONG)), true);
}

#[test]
fn long_let_chains_and_matches() {
    works_everywhere(&format!("let f a0 = {}a0", numbered("let a@ = a# in\n", LONG)), true);
    works_everywhere(&format!("function {}| _ -> 0", numbered("| # -> #\n", LONG)), true);
}

#[test]
fn a_source_of_32_mib() {
    let report = check(&format!("let f x = x (* {} *)\n", "words ".repeat(100)).repeat(55_000));
    assert_eq!((report.is_ok(), report.bindings.len()), (true, 55_000));
}

#[test]
fn past_a_limit_the_rest_is_still_checked() {
    for text in [nest("(", "1", ")", 60_000), format!("[{}]", "1;".repeat(2_100_000))] {
        assert_eq!(
            verdict(&format!("let a = {text}\nlet b = not 1"), &Options::default()),
            "E0501 E0301"
        );
    }
}

#[test]
fn the_worst_case_names_its_definition() {
    let text =
        format!("let f0 x = (x, x)\n{}let after = 1", numbered("let f@ x = f# (f# x)\n", 30));
    let report = check(&text);
    let [error] = errors(&report)[..] else { panic!("{:?}", report.diagnostics) };
    assert!(
        error.code == Code::Limit
            && error.message.contains("worst case")
            && error.message.contains(&format!("`{}`", &text[error.span.range()]))
    );
    assert_eq!(&*report.bindings.last().unwrap().name, "after");
}

#[test]
fn functors_that_double_at_each_line_reach_a_limit() {
    let first = "module type S = sig type t val x : t end
        module F0 (X : S) = struct type t = A of X.t let x = A X.x end\n";
    let doubling = numbered("module F@ (X : S) = F# (F# (X))\n", 40);
    let text = format!("{first}{doubling}let after = not 1");
    assert_eq!(verdict(&text, &Options::default()), "E0501 E0301");
}

/// A short text is read on one thread, and a long one on two.
#[test]
fn a_text_gives_the_same_whether_or_not_it_is_read_ahead() {
    let mut programs = texts("samples", "ml");
    programs.extend(texts("samples/errors", "ml"));
    for program in programs {
        let before = "let earlier = ();;\n".repeat(2_000);
        let alone = check(&format!("{before}{program}"));
        let ahead = check(&format!("{before}{program}{}", " ".repeat(1 << 17)));
        let summary = |report: &hm::Report| {
            let found = report.diagnostics.iter().map(|one| (one.code, one.message.clone()));
            (report.bindings.clone(), found.collect::<Vec<_>>())
        };
        assert_eq!(summary(&alone), summary(&ahead), "{program}");
    }
}

#[test]
fn a_type_too_large_to_print_is_elided_and_marked() {
    let pairs = format!("let f a0 = {}a1000", numbered("let a@ = (a#, a#) in ", 1000));
    let long_names = format!("type {} = A let x = ({}A)", "t".repeat(1 << 20), "A, ".repeat(5000));
    for text in [&pairs, &long_names] {
        let binding = check(text).bindings.remove(0);
        assert!(binding.truncated && binding.ty.contains("...") && binding.ty.len() < 2 << 20);
    }
    works_everywhere(&pairs, true);
    works_everywhere(&format!("{pairs} + 1"), false);
}

#[test]
fn a_match_that_explodes_is_a_warning() {
    let case = |i: usize| {
        format!(
            "| ({}) -> 1\n",
            (0..60).map(|j| if j % 30 == i { "true" } else { "_" }).collect::<Vec<_>>().join(",")
        )
    };
    let report = check(&format!("function {}", (0..30).map(case).collect::<String>()));
    assert!(report.is_ok() && report.diagnostics[0].code == Code::Limit);
}

#[test]
fn ten_thousand_errors_are_capped_and_counted() {
    for line in ["let x = not 1\n", "let x = (;;\n"] {
        let diagnostics = check(&line.repeat(10_000)).diagnostics;
        assert_eq!(
            (diagnostics.len(), &*diagnostics[100].message),
            (101, "not shown: 9,900 errors past the first 100")
        );
    }
}

#[test]
fn an_error_on_a_very_long_line_is_clipped() {
    let source = Source::new("", format!("let s = \"{}\" let x = not s", "a".repeat(1 << 20)));
    let drawn = render::diagnostics(&source, &[first_error(source.text())], Style::default());
    assert!(
        drawn.len() < 2000 && drawn.contains("let x = not s") && drawn.contains('…'),
        "{drawn:.3000}"
    );
}

#[test]
fn too_many_definitions() {
    assert!(check(&format!("(* {} *) 1", "1;;".repeat(4_000_001))).is_ok());
    assert_eq!(
        first_error(&"1;;".repeat(4_000_001)).message,
        "there are more than 4,000,000 definitions"
    );
}

#[test]
fn endless_input_ends() {
    for verb in ["check", "explain", "unify"] {
        let run = piped(command().arg(verb), &vec![b' '; Source::MAX_BYTES + (1 << 20)]);
        assert!(
            run.code == 1
                && run.err.starts_with("error[E0501]: the input is over the limit of 48 MiB"),
            "{}",
            run.err
        );
    }
}

#[test]
fn large_problems() {
    assert_eq!(
        unifier(&format!("{} = {}", nest("f(", "X", ")", DEEP), nest("f(", "a", ")", DEEP)), ""),
        "X ↦ a"
    );
    assert_eq!(unifier(&format!("{} = X", nest("f(", "X", ")", DEEP)), ""), "occurs");
    assert_eq!(
        unifier(&format!("X = {}a", "a + ".repeat(LONG)), "").len(),
        4 * LONG + "X ↦ a".len()
    );
    let chain = unification(&numbered("X# = f(X@)\n", LONG), "", "");
    assert!(
        chain["form"] == "triangular"
            && chain["table"]["truncated"] == true
            && chain["proof"]["truncated"] == true
    );
    assert_eq!(
        unification(
            &format!("X = {}, Y = f({}X)", "a".repeat(1 << 20), "X, ".repeat(5000)),
            "",
            ""
        )["form"],
        "triangular"
    );
    for past in [nest("f(", "X", ")", 60_000), "X = a\n".repeat(600_000)] {
        assert_eq!(unifier(&past, ""), "E0501");
    }
}

#[test]
fn deep_and_doubling_modules() {
    let has_limit = |text: &str| check(text).diagnostics.iter().any(|one| one.code == Code::Limit);
    works_everywhere(&nest("module M = struct ", "let x = 1", " end", 90), true);
    assert!(has_limit(&nest("module M = struct ", "let x = 1", " end", DEEP)));
    works_everywhere(
        &format!("let x = {}", nest("let module M = struct let x = ", "1", " end in M.x", 1000)),
        true,
    );
    works_everywhere(&format!("let x = {}", nest("List.(", "1", ")", 1000)), true);
    works_everywhere(
        &format!("module type S = {}", nest("sig module M : ", "sig end", " end", 1000)),
        true,
    );
    let doubling = numbered(
        "module F@ (X : sig end) = struct module A = F# (struct end) module B = F# (struct end) end\n",
        60,
    );
    let report =
        check(&format!("module F0 (X : sig end) = struct type t end\n{doubling}let last = 1"));
    assert!(errors(&report).iter().all(|error| error.code == Code::Limit) && !report.is_ok());
    assert_eq!(&*report.bindings.last().unwrap().name, "last");
    assert!(has_limit(&format!(
        "module type S0 = sig type t end {}",
        numbered("module type S@ = sig module A : S# module B : S# end ", 60)
    )));
}
