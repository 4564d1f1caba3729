//! What is settled about a problem before it is drawn. If these things were left to chance, the
//! problems that are easier to find would be commoner, and a problem's look would tell its answer.

use super::random::Random;
use super::{equations, typing};
use crate::infer::Course;
use crate::infer::course::{LetRule, Parameters};
use crate::practice::Kind;
use crate::practice::checker::Checker;
use crate::syntax::reading::words;

#[derive(Clone, Debug)]
pub struct Plan {
    pub kind: Kind,
    pub level: u8,
    pub has_answer: bool,
    /// Which of four shapes the problem has. Each kind of exercise gives these its own meaning, such as
    /// whether there is a `let`.
    pub form: usize,
    /// The size that the problem must be near, if any.
    pub size: Option<Size>,
}

#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// The names and keywords of its text.
    pub words: usize,
    /// The steps or the blanks of its answer. It is 0 where the answer is one line.
    pub work: usize,
}

pub struct Drawn {
    pub text: String,
    pub size: Size,
}

impl Plan {
    pub fn new(random: &mut Random, kind: Kind, level: u8, course: &Course) -> Plan {
        let mut plan = Plan {
            kind,
            level: level.clamp(1, 3),
            has_answer: !random.one_in(4),
            form: random.below(4),
            size: None,
        };
        // Form 1 is a helper that `fun` binds where `let` was needed. That has no point if `let` does not generalise either.
        let has_no_schemes =
            course.let_rule == LetRule::Monomorphic || course.parameters == Parameters::Annotated;
        if has_no_schemes
            && plan.form == 1
            && !matches!(kind, Kind::Unify | Kind::Steps | Kind::Subst)
        {
            plan.form = 0;
        }
        plan
    }

    /// The next problem. There is always one, except of the kind that only a teacher sets.
    pub fn draw(&self, random: &mut Random, checker: &mut Checker) -> Option<Drawn> {
        if self.kind == Kind::Text {
            return None;
        }
        std::iter::repeat_with(|| self.try_once(random, checker)).flatten().next()
    }

    fn try_once(&self, random: &mut Random, checker: &mut Checker) -> Option<Drawn> {
        let (text, work) = match self.kind {
            Kind::Type => (typing::typing(random, checker, self)?, 0),
            Kind::Term => (typing::inhabited(random, checker, self)?, 0),
            Kind::Tree => typing::derivation(random, checker, self)?,
            Kind::Derivation if self.has_answer => typing::derivation(random, checker, self)?,
            Kind::Derivation | Kind::Constraints | Kind::Annotate => {
                (typing::typing(random, checker, self)?, 0)
            }
            Kind::Unify => (equations::unification(random, self)?.0, 0),
            Kind::Steps => equations::unification(random, self)?,
            Kind::Subst => (equations::operation(random, self)?, 0),
            Kind::Text => return None,
        };
        let size = Size { words: words(&text).count(), work };
        if self.size.is_none_or(|wanted| wanted.work.abs_diff(work) <= 1) {
            Some(Drawn { text, size })
        } else {
            None
        }
    }

    /// Whether a text is as long as is wanted. That is asked before it is solved, which costs far more.
    pub fn fits(&self, text: &str) -> bool {
        self.size.is_none_or(|wanted| {
            wanted.words.abs_diff(words(text).count()) <= 1 + wanted.words / 10
        })
    }
}
