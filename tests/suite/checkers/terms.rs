//! The terms that a checker is sent, and the spellings of its replies.

use crate::common::verdict;
use hm::testing::{Checker, Form, Reply, Sort, Term, TestOptions, random_terms, test};
use hm::{Course, Language, Options, ValueRestriction};
use std::collections::HashSet;

/// It replies by a function, and keeps what it was asked.
struct Scripted<F>(F, Vec<Term>);

impl<F: FnMut(&Term) -> String> Checker for Scripted<F> {
    fn ask(&mut self, term: &Term) -> Reply {
        self.1.push(term.clone());
        Reply::Line((self.0)(term))
    }
}

fn hms_own(term: &Term, language: Language) -> String {
    let mut options = Options::default();
    options.value_restriction = ValueRestriction::Off;
    options.language = language;
    let prelude =
        if language == Language::Sml { "fun fst (a, _) = a fun snd (_, b) = b;" } else { "" };
    let answer = verdict(&format!("{prelude}{}", term.to_ml(language)), &options);
    assert!(!answer.contains("E01") && !answer.contains("E02"), "{term}: {answer}");
    if answer.starts_with("E0") { "none".into() } else { answer }
}

#[test]
fn every_small_term_comes_once_and_in_order_of_size() {
    let mut options = TestOptions::default();
    options.forms = vec![Form::Var, Form::Fun, Form::App];
    options.count = 1000;
    let mut checker = Scripted(|term: &Term| hms_own(term, Language::Ocaml), Vec::new());
    assert!(test(&mut checker, &options).is_ok());
    let sizes: Vec<usize> = checker.1.iter().map(Term::size).take_while(|&size| size < 8).collect();
    assert!(sizes.is_sorted());
    // The closed λ-terms of each size, where a variable counts as one node: A135501 in the OEIS.
    assert_eq!(
        [2, 3, 4, 5, 6, 7].map(|size| sizes.iter().filter(|&&own| own == size).count()),
        [1, 2, 4, 13, 42, 139]
    );
    assert_eq!(checker.1.iter().collect::<HashSet<_>>().len(), checker.1.len());
}

#[test]
fn random_terms_are_closed_and_varied_and_half_have_a_type() {
    let draw =
        |seed| random_terms(Form::ALL, &Course::default(), seed).take(600).collect::<Vec<Term>>();
    let terms = draw(7);
    assert!(terms == draw(7) && terms != draw(8));
    let mut typable = 0;
    for term in &terms {
        let answer = hms_own(term, Language::Ocaml);
        assert_eq!(hms_own(term, Language::Sml), answer, "{term}");
        typable += usize::from(answer != "none");
    }
    assert!((270..=360).contains(&typable), "{typable}");
    for &form in Form::ALL {
        assert!(terms.iter().filter(|term| term.has(form)).count() > 20, "{form}");
    }
    assert_eq!(random_terms(&[Form::Int, Form::Var], &Course::default(), 1).count(), 0);
}

#[test]
fn a_type_is_read_in_any_spelling_and_up_to_renaming() {
    let sort_of = |reply: &'static str| {
        let mut options = TestOptions::default();
        options.forms = vec![Form::Var, Form::Int, Form::Fun, Form::Pair];
        options.count = 300;
        let answer = |term: &Term| match &*term.to_string() {
            "fun x -> fun y -> (x, 1)" => reply.into(),
            _ => hms_own(term, Language::Ocaml),
        };
        test(&mut Scripted(answer, Vec::new()), &options).findings.first().map(|found| found.sort)
    };
    for reply in [
        "'b -> 'a -> 'b * int",
        "('0 -> ('1 -> ('0 * int)))",
        "t1 -> t12 -> (t1, Int)",
        "?3 -> ?4 -> ?3 * int",
        "0 -> 1 -> 0 * int",
        "tv1 → tv2 → tv1 × Nat",
        "forall a b. a -> b -> (a, Int)",
        "(-> a (-> b (* a int)))",
        "(-> '0 '1 (pair '0 int))",
        "'_weak1 -> '_weak2 -> '_weak1 * int",
        "OK",
    ] {
        assert_eq!(sort_of(reply), None, "{reply}");
    }
    for (reply, sort) in [
        ("a -> b -> c * int", Sort::TooGeneral),
        ("t1 -> t1 -> t1 * int", Sort::TooSpecific),
        ("a -> b -> b * int", Sort::OtherType),
        ("type error: no", Sort::Rejected),
        ("a -> ", Sort::Unreadable),
        ("", Sort::Unreadable),
    ] {
        assert_eq!(sort_of(reply), Some(sort), "{reply}");
    }
}
