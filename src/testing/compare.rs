//! hm's own answer for a term, and how a checker's reply stands to it.

use super::{Reply, Term};
use crate::derivation::instance::Matching;
use crate::infer::{Course, Options, Sorts, Type, ValueRestriction};
use crate::practice::Checker;
use crate::syntax::Language;
use crate::syntax::reading::{outside, says_none, words};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The brackets of a type that is read as an S-expression.
const DEEPEST: usize = 200;

/// How a checker's reply differs from hm's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sort {
    /// The term has no type, and the checker accepts it.
    Accepted,
    /// The term has a type, and the checker rejects it.
    Rejected,
    /// The principal type is an instance of the checker's.
    TooGeneral,
    /// The checker's type is an instance of the principal one.
    TooSpecific,
    /// Neither type is an instance of the other.
    OtherType,
    /// The checker dies.
    Crash,
    /// It does not reply in time.
    Timeout,
    /// Its reply is not a type.
    Unreadable,
}

/// What a reply says.
#[derive(Clone)]
pub enum Claim {
    Type(Type),
    SomeType,
    NoType,
    /// With why it is not a type.
    Unreadable(String),
}

/// hm, under the rules that the checker should follow.
pub struct Reference {
    pub course: Arc<Course>,
    pub options: Options,
    pub checker: Checker,
    /// Many terms get the same reply.
    claims: FxHashMap<String, Claim>,
}

impl Reference {
    /// Of the course, only its rules for `let` count.
    pub fn new(course: &Course) -> Reference {
        let value_restriction = course.value_restriction.unwrap_or(ValueRestriction::Off);
        let options =
            Options { language: Language::Ocaml, value_restriction, ..Options::default() };
        let course = Arc::new(Course { let_rule: course.let_rule, ..Course::default() });
        Reference {
            checker: Checker::under(&course, options),
            course,
            options,
            claims: FxHashMap::default(),
        }
    }

    pub fn type_of(&mut self, term: &Term) -> Option<Type> {
        self.checker.type_of(&term.to_string())
    }

    pub fn read(&mut self, line: &str) -> Claim {
        if let Some(claim) = self.claims.get(line) {
            return claim.clone();
        }
        let claim = if line.eq_ignore_ascii_case("ok") {
            Claim::SomeType
        } else if says_none(line) {
            Claim::NoType
        } else {
            match self.checker.read_type(&in_infix(&with_named_variables(line), DEEPEST)).0 {
                Ok(ty) => Claim::Type(ty),
                Err(refusal) => Claim::Unreadable(refusal.words),
            }
        };
        self.claims.insert(line.into(), claim.clone());
        claim
    }

    /// `None` if the two agree.
    pub fn compare(&mut self, term: &Term, reply: &Reply) -> Option<Sort> {
        let claim = match reply {
            Reply::Line(line) => self.read(line),
            Reply::Crash(_) => return Some(Sort::Crash),
            Reply::Timeout => return Some(Sort::Timeout),
        };
        let is_instance =
            |general, special| Matching::of(general, special, &Sorts::default()).is_some();
        match (&self.type_of(term), &claim) {
            (_, Claim::Unreadable(_)) => Some(Sort::Unreadable),
            (None, Claim::NoType) | (Some(_), Claim::SomeType) => None,
            (None, _) => Some(Sort::Accepted),
            (Some(_), Claim::NoType) => Some(Sort::Rejected),
            (Some(principal), Claim::Type(given)) => {
                match (is_instance(principal, given), is_instance(given, principal)) {
                    (true, true) => None,
                    (true, false) => Some(Sort::TooSpecific),
                    (false, true) => Some(Sort::TooGeneral),
                    (false, false) => Some(Sort::OtherType),
                }
            }
        }
    }
}

/// Checkers number their variables, as `'0`, `?0`, `t0` or just `0`. Each becomes a variable of ML's.
fn with_named_variables(ty: &str) -> String {
    let mut named = ty.to_string();
    for (at, word) in words(ty).collect::<Vec<_>>().into_iter().rev() {
        let bare = word.trim_start_matches(['\'', '_']);
        let is_ml = word.starts_with('\'') && !word[1..].starts_with(char::is_numeric);
        if word.ends_with(|c: char| c.is_ascii_digit()) && !is_ml {
            let mark = usize::from(ty[..at].ends_with(['?', '$', '#', '%', '`']));
            let letter = if bare.starts_with(char::is_numeric) { "t" } else { "" };
            named.replace_range(at - mark..at + word.len(), &format!("'{letter}{bare}"));
        }
    }
    named
}

/// `(-> a (* b c))` as `(a -> (b * c))`. Any other text stays as it is.
fn in_infix(ty: &str, depth_left: usize) -> String {
    let inside = ty.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let Some((head, operands)) = inside.and_then(|inside| inside.trim().split_once(' ')) else {
        return ty.into();
    };
    let operator = match head {
        _ if depth_left == 0 => return ty.into(),
        "->" | "→" | "fun" => " -> ",
        "*" | "×" | "pair" => " * ",
        _ => return ty.into(),
    };
    // To ML, `(*` would open a comment.
    let operands = outside::split(&operands.replace("(*", "(×"), &[" "])
        .into_iter()
        .filter(|operand| !operand.is_empty())
        .map(|operand| in_infix(operand, depth_left - 1))
        .collect::<Vec<_>>();
    format!("({})", operands.join(operator))
}
