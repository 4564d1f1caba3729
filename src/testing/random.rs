//! Random terms, aimed at what goes wrong in a type checker.
//!
//! A term that is drawn at one go nearly always has some plain clash, which every checker finds. So a
//! term is grown: `fun x -> x` may become `fun x -> x 1`, and then `fun x -> let y = x 1 in y`. A step
//! that keeps a type is built on. One that does not gives a term that only just has no type.

use super::compare::Reference;
use super::small::{has_plain_clash, new_names};
use super::term::{Form, Name, Term};
use crate::infer::Course;
use crate::practice::Random;
use rustc_hash::FxHashSet;

/// The sizes of the terms. Smaller ones are listed whole.
const SMALLEST: usize = 7;
const LARGEST: usize = 20;
/// How far either sort of term, with a type or without, may get ahead of the other.
const MOST_SURPLUS: i32 = 10;
/// After so many steps with nothing new, the forms have no more to give.
const PATIENCE: usize = 2_000;

/// An endless series of different closed terms, of which about half have a type under the course's rules.
/// It ends only if the forms are too few to make new ones.
pub fn random_terms(
    forms: &[Form],
    course: &Course,
    seed: u64,
) -> impl Iterator<Item = Term> + use<> {
    let mut growth =
        TermGenerator { forms: forms.into(), random: Random::new(seed), typable: None, goal: 0 };
    let mut reference = Reference::new(course);
    let mut seen = FxHashSet::default();
    // How many more of the terms so far have a type than have none.
    let mut surplus = 0;
    std::iter::from_fn(move || {
        for tries in 0..PATIENCE {
            let Some(term) = growth.step() else { continue };
            if has_plain_clash(&term) || term.size() > LARGEST {
                continue;
            }
            let is_typable = reference.type_of(&term).is_some();
            if is_typable {
                growth.typable = Some(term.clone());
            }
            // Some sets of forms have hardly a term without a type.
            let is_wanted = if is_typable {
                surplus < MOST_SURPLUS || tries > PATIENCE / 20
            } else {
                surplus > -MOST_SURPLUS
            };
            if term.size() >= SMALLEST && is_wanted && seen.insert(term.clone()) {
                surplus += if is_typable { 1 } else { -1 };
                return Some(term);
            }
        }
        None
    })
}

struct TermGenerator {
    forms: Vec<Form>,
    random: Random,
    /// The term so far, and the size at which another is begun.
    typable: Option<Term>,
    goal: usize,
}

/// How often a form is added. The ones that unify or generalise come most often.
fn weight(form: Form) -> usize {
    match form {
        Form::App => 9,
        Form::Let => 6,
        Form::Fun => 5,
        Form::If => 6,
        Form::Pair => 4,
        Form::LetRec | Form::Var => 2,
        Form::Plus | Form::Fst | Form::Snd => 1,
        Form::Int | Form::Bool => 0,
    }
}

impl TermGenerator {
    /// The term so far, with one more node or a few. It is `None` if a leaf was wanted where the forms give none.
    fn step(&mut self) -> Option<Term> {
        let Some(term) = self.typable.clone().filter(|term| term.size() < self.goal) else {
            self.goal = self.random.between(SMALLEST + 2, LARGEST - 4);
            // Most mistakes need a variable that is free in Γ.
            let is_function = self.forms.contains(&Form::Fun) && !self.random.one_in(4);
            return if is_function { self.node(Form::Fun, &[], None) } else { self.leaf(&[]) };
        };
        let subterms = term.subterms();
        let places: Vec<(usize, usize)> = subterms
            .iter()
            .enumerate()
            .map(|(index, subterm)| (index, if subterm.term.parts.is_empty() { 2 } else { 1 }))
            .collect();
        let old = &subterms[self.random.weighted(&places)];
        let forms: Vec<(Form, usize)> =
            self.forms.iter().map(|&form| (form, weight(form))).collect();
        if forms.iter().all(|&(_, weight)| weight == 0) {
            return None;
        }
        let new = match self.random.weighted(&forms) {
            Form::Var => self.leaf(&old.scope)?,
            form if old.term.parts.is_empty() && self.random.one_in(2) => {
                self.node(form, &old.scope, None)?
            }
            form => self.node(form, &old.scope, Some(old.term))?,
        };
        Some(term.replaced(&old.path, new))
    }

    /// A node whose parts are small, but for one that may be `kept`.
    fn node(&mut self, form: Form, scope: &[Name], kept: Option<&Term>) -> Option<Term> {
        let mut names = new_names(form, scope);
        if let Some(last) = names.last_mut()
            && !scope.is_empty()
            && self.random.one_in(6)
        {
            *last = self.random.pick(scope);
        }
        // The term so far is seldom a `bool`, so in an `if` it becomes a branch and not the condition.
        let kept_at = self.random.between(usize::from(form == Form::If), form.part_count() - 1);
        let mut parts = Vec::new();
        for index in 0..form.part_count() {
            let inner = form.scope_of(index, &names, scope);
            parts.push(match kept {
                Some(kept) if index == kept_at => kept.clone(),
                _ => self.part(form, index, &inner)?,
            });
        }
        Some(Term::new(form, names, parts))
    }

    /// Mostly a leaf. Otherwise it has a type with parts, so that a variable is met again deep inside one.
    fn part(&mut self, form: Form, index: usize, scope: &[Name]) -> Option<Term> {
        let inner = match (form, index) {
            (Form::If, 0) if self.forms.contains(&Form::Bool) && !self.random.one_in(4) => {
                Form::Bool
            }
            // Only a function can be polymorphic.
            (Form::Let, 0) if self.random.one_in(2) => Form::Fun,
            // Polymorphism shows only if the name is used twice.
            (Form::Let | Form::LetRec, 1) if self.random.one_in(2) => return self.two_uses(scope),
            _ if self.random.one_in(4) => self.random.pick(&[Form::Pair, Form::Fun, Form::App]),
            _ => return self.leaf(scope),
        };
        match inner {
            Form::Bool => Some(Term::new(inner, Vec::new(), Vec::new())),
            _ if self.forms.contains(&inner) => self.node(inner, scope, None),
            _ => self.leaf(scope),
        }
    }

    /// `f f` or `(f, f)`, for the newest name.
    fn two_uses(&mut self, scope: &[Name]) -> Option<Term> {
        let form = self.random.pick(&[Form::App, Form::Pair]);
        if !self.forms.contains(&form) || !self.forms.contains(&Form::Var) {
            return self.leaf(scope);
        }
        Some(Term::new(form, Vec::new(), vec![Term::var(scope.last()?); 2]))
    }

    /// Mostly a name, so that names are used more than once; and of those mostly the newest.
    fn leaf(&mut self, scope: &[Name]) -> Option<Term> {
        let literals: Vec<Form> =
            [Form::Int, Form::Bool].into_iter().filter(|form| self.forms.contains(form)).collect();
        let has_names = self.forms.contains(&Form::Var) && !scope.is_empty();
        if has_names && (literals.is_empty() || !self.random.one_in(4)) {
            let name = if self.random.one_in(3) {
                scope[scope.len() - 1]
            } else {
                self.random.pick(scope)
            };
            return Some(Term::var(name));
        } else if literals.is_empty() {
            return None;
        }
        Some(Term::new(self.random.pick(&literals), Vec::new(), Vec::new()))
    }
}
