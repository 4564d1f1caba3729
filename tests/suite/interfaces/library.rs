//! The data that the library gives: types as trees, traces, unifiers and sessions.

use crate::common::{check, texts};
use crate::model::lambda::random_terms;
use hm::trace::Action;
use hm::types::Type;
use hm::workbench::{Outcome, RowKind, TermTree};
use hm::{ExplainOptions, Incremental, Options, Session, Source, UnifyOptions};
use std::sync::Arc;

fn schemes(text: &str) -> (hm::Report, Vec<Arc<hm::types::Scheme>>) {
    hm::check_with_schemes(&Source::new("test.ml", text), &Options::default())
}

fn depth(ty: &Type) -> usize {
    ty.parts().into_iter().map(|part| 1 + depth(part)).max().unwrap_or(0)
}

#[test]
fn a_scheme_is_a_tree_that_tells_quantified_variables_from_weak_ones() {
    let (_, found) = schemes("let r = ref [] let f x = (x, !r) let g x = (x, !r)");
    let variable = |name: &str| Type::Variable(name.into());
    let result =
        Type::Tuple(vec![variable("'a"), Type::Named("list".into(), vec![variable("'_weak1")])]);
    assert_eq!(found[1].ty, Type::Arrow(variable("'a").into(), result.into()));
    assert_eq!(found[1].to_string(), "∀'a. 'a -> 'a * '_weak1 list");
    assert!(found[0].forall.is_empty() && Arc::ptr_eq(&found[1], &found[2]));
}

#[test]
fn a_tree_displays_as_the_binding_is_printed() {
    for text in
        texts("samples", "ml").into_iter().chain(random_terms(5, 300).map(|term| term.to_string()))
    {
        let (report, found) = schemes(&text);
        assert_eq!(report.bindings, check(&text).bindings);
        let displayed: Vec<String> = found.iter().map(|scheme| scheme.ty.to_string()).collect();
        assert_eq!(
            displayed,
            report.bindings.iter().map(|binding| &*binding.ty).collect::<Vec<_>>()
        );
    }
}

#[test]
fn a_huge_or_deep_type_is_cut() {
    let doubled: String = (0..200).map(|n| format!("let x{} = (x{n}, x{n})\n", n + 1)).collect();
    for text in
        [format!("let x0 = 1\n{doubled}"), format!("val deep : int{}", " list".repeat(5000))]
    {
        let last = schemes(&text).1.pop().unwrap();
        assert!(!last.ty.is_whole() && depth(&last.ty) <= Type::MAX_DEPTH);
    }
}

#[test]
fn a_trace_has_types_as_trees() {
    let source = Source::new("test.ml", "not 1");
    let explanation =
        hm::explain(&source, &Options::default(), &ExplainOptions::default()).unwrap();
    let Action::Fail { left, right, .. } =
        &explanation.trace().unwrap().steps.last().unwrap().action
    else {
        panic!()
    };
    let named = |name: &str| Box::new(Type::Named(name.into(), vec![]));
    assert_eq!(*left, Type::Arrow(named("bool"), named("bool")));
    assert_eq!(*right, Type::Arrow(named("int"), Box::new(Type::Variable("'a".into()))));
}

#[test]
fn a_unifier_has_terms_as_trees() {
    let unification = hm::unify(&Source::new("", "a + Y = X"), &UnifyOptions::default());
    let Outcome::Solved { unifier, .. } = unification.outcome() else { panic!() };
    let parts = vec![TermTree::Construct("a".into(), vec![]), TermTree::Variable("Y".into())];
    assert_eq!(
        (&*unifier[0].term, &unifier[0].tree),
        ("a + Y", &TermTree::Construct("+".into(), parts))
    );
    let kinds: Vec<RowKind> = unification.table().rows.iter().map(|row| row.kind).collect();
    assert_eq!(kinds, [RowKind::Flip, RowKind::Bind]);
}

#[test]
fn a_session_reports_what_checking_the_whole_program_does() {
    let mut session = Session::new("test.ml", &Options::default());
    for entry in [
        "let a = ref []",
        "let b = ref None",
        "let get () = !b",
        "a := [1]",
        "let f x = x + 1",
        "get",
        "f true",
        "a := [true]",
        "let g (Some x) = x",
    ] {
        let whole = hm::check(&session.program(entry), &Options::default());
        let report = session.enter(entry);
        assert_eq!(report.diagnostics, whole.diagnostics, "{entry}");
        assert!(whole.bindings.ends_with(&report.bindings), "{entry}");
    }
}

#[test]
fn an_incremental_check_tells_a_weak_variable_from_a_name_like_one() {
    let extend = |text| Incremental::new(&Options::default()).extend(&Source::new("", text));
    assert!(extend("let r = ref []").is_none());
    assert!(extend("type t'_weak = A let a = A").is_some());
}
