//! Generated terms, and the Basis, get the verdicts and types that Poly/ML gives them.

use super::language::check_by;
use crate::common::{piped, root};
use fastrand::Rng;
use std::process::Command;

const DECLARATIONS: &str = "datatype 'a tree = Leaf | Node of 'a tree * 'a; datatype act = Act of unit -> unit | stop; exception Oops of int;\n";
const WORDS: &str = "1|~2|2.5|\"s\"|#\"c\"|true|()|nil|NONE|SOME|Leaf|Node|stop|ref|!|~|hd|tl|rev|null|length|map|foldl|size|real|not|(op +)|(op =)|(op ::)";
const OPERATORS: &str = "+ * - / div < >= = = <> :: @ ^ o := andalso orelse";
const TYPES: &str = "int|real|string|'a|'b|''c|'a list|int * 'b|'a -> 'b|real tree";

struct Terms {
    random: Rng,
    scope: Vec<String>,
}

impl Terms {
    fn one_of(&mut self, list: &'static str, mark: char) -> &'static str {
        self.random.choice(list.split(mark).collect::<Vec<_>>()).unwrap()
    }

    fn name(&mut self) -> String {
        self.scope.push(format!("v{}", self.scope.len()));
        self.scope[self.scope.len() - 1].clone()
    }

    fn pattern(&mut self, depth: u32) -> String {
        match self.random.u32(..if depth == 0 { 7 } else { 14 }) {
            0..=5 => self.name(),
            6 => self.one_of("_|_|0|[]|NONE|Leaf|\"s\"", '|').into(),
            7 | 8 => format!("({}, {})", self.pattern(depth - 1), self.pattern(depth - 1)),
            9 => format!("({} :: {})", self.pattern(depth - 1), self.pattern(depth - 1)),
            10 => format!("({} {})", self.one_of("SOME Node ref", ' '), self.pattern(depth - 1)),
            11 => format!("({} as {})", self.name(), self.pattern(depth - 1)),
            _ => format!("({} : {})", self.pattern(depth - 1), self.one_of(TYPES, '|')),
        }
    }

    /// `heading body`, where the heading's names are in scope for the body alone.
    fn under(&mut self, depth: u32, heading: impl FnOnce(&mut Terms) -> String) -> String {
        let outside = self.scope.len();
        let text = format!("{} {}", heading(self), self.term(depth));
        self.scope.truncate(outside);
        text
    }

    fn case(&mut self, depth: u32) -> String {
        self.under(depth, |this| this.pattern(2) + " =>")
    }

    fn term(&mut self, depth: u32) -> String {
        if depth == 0 || self.random.u32(..6) == 0 {
            let name =
                self.random.choice(&self.scope).filter(|_| self.random.u32(..4) > 0).cloned();
            return name.unwrap_or_else(|| self.one_of(WORDS, '|').into());
        }
        let d = depth - 1;
        let text = match self.random.u32(..19) {
            0..=2 => format!("fn {}", self.case(d)),
            3..=5 => format!("{} {}", self.term(d), self.term(d)),
            6..=8 => format!("{} {} {}", self.term(d), self.one_of(OPERATORS, ' '), self.term(d)),
            9 => format!(
                "{} {} {} {} {}",
                self.term(0),
                self.one_of(OPERATORS, ' '),
                self.term(0),
                self.one_of(OPERATORS, ' '),
                self.term(0)
            ),
            10 => format!("{}{} {}", self.term(d), self.one_of(", , ;", ' '), self.term(d)),
            11 => format!("[{}, {}]", self.term(d), self.term(d)),
            12 => format!("if {} then {} else {}", self.term(d), self.term(d), self.term(d)),
            13 => format!("case {} of {} | {}", self.term(d), self.case(d), self.case(d)),
            14 | 15 => {
                let value = self.term(d);
                self.under(d, |this| format!("let val {} = {value} in", this.pattern(1))) + " end"
            }
            16 => {
                let heading = |this: &mut Terms| {
                    let name = this.name();
                    let mut clause = || {
                        this.under(d, |this| {
                            format!("{name} {} {} =", this.pattern(1), this.pattern(1))
                        })
                    };
                    format!("let fun {} | {} in", clause(), clause())
                };
                self.under(d, heading) + " end"
            }
            17 => format!("#{} {}", self.random.u32(1..3), self.term(d)),
            _ if self.random.bool() => format!("{} : {}", self.term(d), self.one_of(TYPES, '|')),
            _ => format!("{} handle Oops n => raise Oops (n + {})", self.term(d), self.term(0)),
        };
        format!("({text})")
    }
}

/// A type with its variables numbered in order. An equality variable keeps its mark.
fn normal(ty: &str) -> String {
    let mut seen: Vec<String> = Vec::new();
    let spaced = ty.replace('(', "( ").replace(')', " )");
    let word = |word: &str| {
        if !word.starts_with('\'') {
            return word.to_string();
        } else if seen.iter().all(|known| known != word) {
            seen.push(word.into());
        }
        let number = seen.iter().position(|known| known == word).unwrap();
        format!("{}{number}", if word.starts_with("''") { "''" } else { "'" })
    };
    spaced.split_whitespace().map(word).collect::<Vec<_>>().join(" ")
}

fn ours(definition: &str) -> Option<String> {
    let report = check_by(&format!("{DECLARATIONS}{definition}"), None);
    report.is_ok().then(|| normal(&report.bindings[0].ty))
}

/// Each definition is of a function `t`, so that nothing is run.
fn assert_agreement(definitions: &[String]) {
    let mut input =
        format!("PolyML.Compiler.lineLength := 100000; PolyML.print_depth 1000;\n{DECLARATIONS}");
    // After an error Poly/ML drops the rest of its input, so each definition has a file of its own.
    let folder = tempfile::tempdir().unwrap();
    for (number, definition) in definitions.iter().enumerate() {
        let path = folder.path().join(number.to_string());
        std::fs::write(&path, definition).unwrap();
        input += &format!("val () = (print \"@@@\\n\"; use {path:?} handle _ => ());\n");
    }
    let run = piped(&mut Command::new("poly"), input.as_bytes());
    let answers: Vec<&str> = run.out.split("@@@\n").skip(1).collect();
    assert_eq!(answers.len(), definitions.len(), "{}", run.out);
    let differs = |(definition, answer): (&String, &str)| {
        let theirs = answer
            .lines()
            .find_map(|line| line.split_once("val t = fn: "))
            .map(|found| normal(found.1));
        // Poly/ML lets a tuple's length stay unknown in a case that is never reached. The Definition does not.
        let theirs = theirs.filter(|ty| !ty.contains("...}"));
        (ours(definition) != theirs)
            .then(|| format!("{definition}\nhm: {:?}\n{answer}", ours(definition)))
    };
    let differences: Vec<String> = definitions.iter().zip(answers).filter_map(differs).collect();
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), differences.join("\n"));
}

#[test]
#[ignore = "needs Poly/ML"]
fn terms_agree_with_poly() {
    let seed = std::env::var("HM_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut terms = Terms { random: Rng::with_seed(seed), scope: Vec::new() };
    // Most random terms are ill-typed, so each verdict is drawn for in turn.
    let draw = |index: usize| {
        let drawn = std::iter::repeat_with(|| {
            terms.under(3, |this| format!("fun t {} {} =", this.pattern(1), this.pattern(1)))
        });
        drawn
            .filter(|text| text.len() > 40)
            .find(|text| ours(text).is_some() == index.is_multiple_of(2))
            .unwrap()
    };
    assert_agreement(&(0..1000).map(draw).collect::<Vec<_>>());
}

#[test]
#[ignore = "needs Poly/ML"]
fn the_basis_agrees_with_poly() {
    let basis =
        std::fs::read_to_string(root().join("src/infer/modules/library/basis.sig")).unwrap();
    let names = basis.lines().filter_map(|line| line.strip_prefix("val ")?.split(' ').next());
    let values = names.filter(|name| !["raise", "andalso", "orelse"].contains(name));
    assert_agreement(&values.map(|name| format!("fun t () = op {name}")).collect::<Vec<_>>());
}
