//! Reading a substitution, in any of its spellings, or several composed.

use super::notation::{Composition, Convention, Notation};
use super::{Parsed, Reader, Role, wrong};
use crate::source::limits::deep;
use crate::source::words::quote;
use crate::source::{Code, Diagnostic};
use crate::syntax::equations::{Form, Link, Tok, Tree, operands};
use crate::unify::{Simultaneous, Term};
use crate::workbench::Result;

use rustc_hash::FxHashSet;

/// The two meanings of a slash in a binding.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    /// `x/t`, as in most logic courses.
    VariableFirst,
    /// `t/x`, "t for x", as in most courses on types.
    TermFirst,
}

/// Whether a node is brackets round what can only be bindings, or round nothing.
pub fn holds_bindings(tree: &Tree, id: usize) -> bool {
    let is_binding = |&item: &usize| match &tree.nodes[item].form {
        Form::Round(pair) => pair.len() == 2,
        Form::Curly(_) => true,
        Form::Square { .. } => tree
            .members(item)
            .is_some_and(|inner| inner.iter().any(|&one| tree.operator(one) == Some(Tok::MapsTo))),
        _ => {
            tree.slashes(item) > 0
                || matches!(
                    tree.operator(item),
                    Some(Tok::MapsTo | Tok::Equals | Tok::Arrow | Tok::Compose)
                )
        }
    };
    matches!(tree.nodes[id].form, Form::Curly(_))
        || tree.members(id).is_some_and(|items| items.iter().all(is_binding))
}

impl Parsed<'_> {
    /// `[]` is the empty list, and also the empty substitution.
    pub fn is_empty_list(&self) -> bool {
        self.text().trim() == "[]"
    }

    /// Whether reading the input would apply or compose substitutions.
    pub fn has_operation(&self, role: Role) -> bool {
        let (sets, _) = self.substitution_parts(role);
        let holders = sets.iter().filter(|&&id| self.tree.members(id).is_some()).count();
        holders > usize::from(role == Role::Substitution)
    }

    /// Whether the input is one set of bindings that are all written with `=`.
    pub fn is_equations(&self) -> bool {
        let (_, bindings) = self.substitution_parts(Role::Substitution);
        !self.has_operation(Role::Substitution)
            && bindings.iter().all(|&item| self.tree.operator(item) == Some(Tok::Equals))
    }

    /// Whether an input that could be a term or a substitution is a substitution.
    pub fn is_substitution(&self, notation: Notation) -> bool {
        let Some(mut item) = self.tree.items.first().copied() else { return false };
        while let Form::Juxtaposed { first, .. } = self.tree.nodes[item].form {
            item = first;
        }
        // Among types, `[a -> b]` and `[(a, b)]` are lists.
        let is_list_type = notation == Notation::Types
            && matches!(&self.tree.nodes[item].form, Form::Square { items, .. }
                if matches!(items[..], [only] if self.tree.slashes(only) == 0 && matches!(self.tree.operator(only), None | Some(Tok::Arrow))));
        matches!(self.tree.operator(item), Some(Tok::MapsTo | Tok::Compose))
            || (holds_bindings(&self.tree, item) && !is_list_type)
    }
}

impl Direction {
    /// The direction of every slash in the inputs that has a variable on one side only.
    pub fn of(inputs: &[(&Parsed, Role)], convention: Convention) -> Option<Direction> {
        let mut shown = inputs.iter().filter(|(input, _)| !input.tree.halves.is_empty()).flat_map(
            |&(input, role)| {
                let tree = &input.tree;
                let text = input.text();
                input.substitution_parts(role).1.into_iter().filter_map(move |item| {
                    let halves = halves(tree, text, item, convention)?;
                    Direction::shown_by(
                        halves.map(|half| is_variable(tree, text, half, convention)),
                    )
                })
            },
        );
        let first = shown.next()?;
        if shown.all(|other| other == first) { Some(first) } else { None }
    }

    fn shown_by(are_variables: [bool; 2]) -> Option<Direction> {
        match are_variables {
            [true, false] => Some(Direction::VariableFirst),
            [false, true] => Some(Direction::TermFirst),
            _ => None,
        }
    }
}

fn is_variable(tree: &Tree, text: &str, id: usize, convention: Convention) -> bool {
    let node = &tree.nodes[id];
    matches!(node.form, Form::Name | Form::TypeVariable | Form::Atom)
        && convention.is_variable(node.span.of(text))
}

/// The sides of a binding's slash. In `X -> a / b` the slash is division, unless these are types.
fn halves(tree: &Tree, text: &str, item: usize, convention: Convention) -> Option<[usize; 2]> {
    let is_division = !convention.is_about_types()
        && matches!(&tree.nodes[item].form, Form::Row { first, rest } if rest[0].kind == Tok::Arrow && is_variable(tree, text, *first, convention));
    if is_division { None } else { tree.halves.get(&item).copied() }
}

impl<'t> Reader<'_, 't> {
    /// The whole input: bindings with no brackets round them, or substitutions joined by `;`.
    pub fn whole_substitution(&mut self) -> Result<Simultaneous> {
        let tree = self.tree;
        let text = self.text;
        let is_joined = |pair: &[usize]| {
            tree.nodes[pair[0]]
                .span
                .after()
                .to(tree.nodes[pair[1]].span.before())
                .of(text)
                .contains(';')
        };
        if tree.items.iter().all(|&item| self.is_whole(item))
            && tree.items.windows(2).all(is_joined)
        {
            self.in_turn(&tree.items)
        } else {
            self.bindings(&tree.items)
        }
    }

    /// The whole input as substitutions that are yet to be composed, the first to apply first. With
    /// [`Role::Term`], they follow a term.
    pub fn operands(&mut self, role: Role) -> Result<(Option<Term>, Vec<Simultaneous>)> {
        let tree = self.tree;
        let (term, ids) =
            match (&tree.items[..], tree.items.first().map(|&item| &tree.nodes[item].form)) {
                ([_], Some(Form::Juxtaposed { first, rest })) if role == Role::Term => {
                    (Some(self.term(*first)?), rest.clone())
                }
                ([_], Some(Form::Juxtaposed { first, rest })) => {
                    (None, [&[*first], &rest[..]].concat())
                }
                ([_], Some(Form::Row { first, rest })) if rest[0].kind == Tok::Compose => {
                    (None, self.factors(*first, rest))
                }
                (items, _) => (None, items.to_vec()),
            };
        if ids.len() + usize::from(term.is_some()) < 2 || !ids.iter().all(|&id| self.is_whole(id)) {
            let message = "expected a term and a substitution, as in `f(X, Y)[X ↦ a]`, or two substitutions, as in `[X ↦ Y] ; [Y ↦ a]`";
            return Err(wrong(crate::source::Span::new(0, self.text.len()), message));
        }
        Ok((term, ids.into_iter().map(|id| self.substitution(id)).collect::<Result<_>>()?))
    }

    /// Whether a node is a substitution, and not one binding.
    fn is_whole(&self, id: usize) -> bool {
        match &self.tree.nodes[id].form {
            Form::Round(inner) => inner.len() == 1,
            Form::Juxtaposed { first, .. } => self.tree.members(*first).is_some(),
            _ => self.tree.members(id).is_some() || self.tree.operator(id) == Some(Tok::Compose),
        }
    }

    pub(super) fn substitution(&mut self, id: usize) -> Result<Simultaneous> {
        let tree = self.tree;
        match (&tree.nodes[id].form, tree.members(id)) {
            // In `t[{…}]`, the square brackets only apply the set.
            (_, Some(&[only])) if self.is_whole(only) => self.in_turn(&[only]),
            (_, Some(items)) => self.bindings(items),
            (Form::Round(inner), _) if inner.len() == 1 => self.in_turn(inner),
            (Form::Juxtaposed { first, rest }, _) if self.is_whole(id) => {
                self.in_turn(&[&[*first], &rest[..]].concat())
            }
            (Form::Row { first, rest }, _) if rest[0].kind == Tok::Compose => {
                self.in_turn(&self.factors(*first, rest))
            }
            _ => self.bindings(&[id]),
        }
    }

    /// The operands of `∘`, the first to apply first.
    fn factors(&self, first: usize, rest: &[Link]) -> Vec<usize> {
        let mut factors = operands(first, rest);
        if self.convention.composition == Composition::RightFirst {
            factors.reverse();
        }
        factors
    }

    /// The substitution that applies these, from the first to the last.
    fn in_turn(&mut self, ids: &[usize]) -> Result<Simultaneous> {
        let Some((&first, rest)) = ids.split_first() else { return Ok(Simultaneous::default()) };
        let mut whole = deep(|| self.substitution(first))?;
        for &id in rest {
            let next = deep(|| self.substitution(id))?;
            whole = whole.then(&mut self.workspace.solver.terms, &next)?;
        }
        Ok(whole)
    }

    fn bindings(&mut self, items: &[usize]) -> Result<Simultaneous> {
        let direction = self.direction_in(items);
        let mut pairs = Vec::new();
        let mut seen = FxHashSet::default();
        for &item in items {
            let (left, right, rest) = self.sides(item, direction)?;
            let variable = self.term(left)?;
            let span = self.tree.nodes[left].span;
            let name = quote(span.of(self.text));
            if !self.workspace.solver.terms.is_variable(variable) {
                let error =
                    wrong(span, &format!("{name} is not a variable, so it cannot be replaced"));
                return Err(Box::new(
                    error
                        .here("this is read as a constant")
                        .note(format!("in this notation, {}", self.convention.rule())),
                ));
            }
            if !seen.insert(variable) {
                let error =
                    Diagnostic::new(Code::Duplicate, span, format!("{name} is bound twice"));
                return Err(Box::new(error.here("this is the second time")));
            }
            let value: Term = self.row(right, rest)?;
            pairs.push((variable, value));
        }
        Ok(Simultaneous::from_pairs(pairs))
    }

    /// A binding's variable, and its term as an operand and the links that follow it.
    fn sides(&self, item: usize, direction: Direction) -> Result<(usize, usize, &'t [Link])> {
        let tree = self.tree;
        let text = self.text;
        let convention = self.convention;
        if let Some([left, right]) = halves(tree, text, item, convention) {
            let shown = Direction::shown_by(
                [left, right].map(|half| is_variable(tree, text, half, convention)),
            );
            return Ok(match shown.unwrap_or(direction) {
                Direction::VariableFirst => (left, right, &[]),
                Direction::TermFirst => (right, left, &[]),
            });
        }
        match &tree.nodes[item].form {
            Form::Round(pair) if pair.len() == 2 => Ok((pair[0], pair[1], &[])),
            Form::Row { first, rest } if rest[0].kind == Tok::Arrow => {
                Ok((*first, rest[0].operand, &rest[1..]))
            }
            Form::Row { first, rest }
                if matches!(rest[..], [Link { kind: Tok::MapsTo | Tok::Equals, .. }]) =>
            {
                Ok((*first, rest[0].operand, &[]))
            }
            _ => Err(wrong(
                tree.nodes[item].span,
                "expected a binding, such as `X ↦ f(a)` or `X := f(a)`",
            )),
        }
    }

    /// How to read a slash between two variables here. A guess comes with a warning.
    fn direction_in(&mut self, items: &[usize]) -> Direction {
        let tree = self.tree;
        let text = self.text;
        let convention = self.convention;
        let all = items.iter().filter_map(|&item| halves(tree, text, item, convention));
        let unsure: Vec<[usize; 2]> = all
            .filter(|sides| sides.iter().all(|&side| is_variable(tree, text, side, convention)))
            .collect();
        let (None, Some(&[left, right])) = (self.direction, unsure.first()) else {
            return self.direction.unwrap_or(Direction::VariableFirst);
        };
        // No variable is bound twice, so a side that repeats a name is the terms' side.
        let name = |id: usize| tree.nodes[id].span.of(text);
        let repeats = |side: usize| {
            unsure.iter().map(|sides| name(sides[side])).collect::<FxHashSet<_>>().len()
                < unsure.len()
        };
        if let Some(direction) = Direction::shown_by([!repeats(0), !repeats(1)]) {
            return direction;
        }
        let span = tree.nodes[left].span.to(tree.nodes[right].span);
        let [left, right] = [left, right].map(name);
        let message =
            format!("{} is read as {}", quote(span.of(text)), quote(&format!("{left} ↦ {right}")));
        let warning = Diagnostic::new(Code::Ambiguous, span, message)
            .here("both sides are variables, and courses write this either way round")
            .note(format!("for the other way, write {}", quote(&format!("{right} ↦ {left}"))));
        if self.warnings.is_empty() {
            self.warnings.push(warning.warning());
        }
        Direction::VariableFirst
    }
}
