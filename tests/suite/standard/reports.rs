//! Standard ML's errors, and their fixes.

use super::language::check_by;
use crate::common::{errors, fixed, said, versions};
use hm::Diagnostic;

#[track_caller]
fn first_error(text: &str) -> Diagnostic {
    errors(&check_by(text, None)).first().copied().cloned().unwrap_or_else(|| panic!("{text}"))
}

#[test]
fn its_own_slips_are_mended() {
    for marked in [
        "fun len [] = 0\n  | len «x :: r¦(x :: r)» = 1 + len r",
        "fun greet name = print «\"Hi, \" ^ name¦(\"Hi, \" ^ name)»",
        "«¦val »x = 1 + 2",
        "fun within (a, b) = a < b «and¦andalso» b < 9",
        "fun either (a, b) = a «or¦orelse» b",
        "fun both (a, b) = a > 0 «&&¦andalso» b > 0",
        "fun zero x = x «==¦=» 0",
        "fun some x = x «!=¦<>» 0",
        "fun neg x = «-¦~»x",
        "fun add a b = a + b\nval n = add «(3, 4)¦3 4»",
        "fun take (0, _) = []\n  | take (_, []) = []\n  | take (n, x :: r) = x :: take «(n - 1) r¦(n - 1, r)»",
        "fun squares l = foldl (fn «x => fn s¦(x, s)» => x * x + s) 0 l",
        "fun product [] = 1\n  | product (x :: rest) = x * product «x¦rest»",
        "fun sum [] = «[]¦0»\n  | sum (x :: xs) = x + sum xs",
    ] {
        let [text, meant] = versions(marked);
        let fixes = first_error(&text).fixes;
        assert_eq!(fixes.first().map(|fix| fixed(&text, fix)), Some(meant), "{text}");
    }
}

#[test]
fn equality_overloading_and_selectors_are_conflicts_like_any_other() {
    for (text, phrases) in [
        (
            "fun zero (x : real) = x = 0.0",
            [
                "`x` has type `real`, but an equality type is needed",
                "the annotation says that `x` is a `real`",
            ],
        ),
        (
            "fun first (a : int list) = #1 a",
            [
                "`a` has type `int list`, but a tuple or a record is needed",
                "`#1` needs `a` to be a tuple",
            ],
        ),
        (
            "fun area r = 3.14 * r * 2",
            ["`2` has type `int`, but `real` is needed", "`3.14` is a `real`"],
        ),
    ] {
        let said = said(&first_error(text));
        assert!(phrases.iter().all(|phrase| said.contains(phrase)), "{text}\n{said}");
    }
}
