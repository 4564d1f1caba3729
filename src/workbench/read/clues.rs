//! The signs in a text of which course it comes from.

use super::Parsed;
use super::notation::{is_greek, is_type_name};
use crate::syntax::equations::{Form, Tok, is_letter, operands};
use crate::syntax::reading::{Role, is_request};
use rustc_hash::FxHashSet;

const ML_TYPES: [&str; 10] =
    ["int", "bool", "float", "string", "char", "unit", "list", "option", "array", "ref"];

/// Each field says whether the inputs have such a thing anywhere.
#[derive(Clone, Copy, Default)]
pub struct Clues {
    /// A function type's arrow, and not a binding's.
    pub arrow: bool,
    pub quantifier: bool,
    /// `'a`.
    pub quoted_variable: bool,
    pub greek: bool,
    /// `int` or `list`; and `Nat` or `Maybe`.
    pub ml_type: bool,
    pub type_name: bool,
    /// `?-`, `_` or a quoted atom; and a list that cannot be a list type, such as `[H|T]`.
    pub prolog_syntax: bool,
    pub prolog_list: bool,
    /// `?-`.
    pub query: bool,
    /// `[a]` or `[[a]]`, which may be a list type.
    pub list_of_one: bool,
    /// A name such as `?x`.
    pub question_mark: bool,
    /// A name such as `_x`.
    pub underscore: bool,
    /// `Owns(…)`.
    pub capital_head: bool,
    /// A name from `u` to `z`.
    pub logic_letter: bool,
    /// A name that is hardly ever a constant, such as `X`, `T1` or `_Rest`.
    pub usual_variable: bool,
}

impl Clues {
    pub fn of(inputs: &[(&Parsed, Role)]) -> Clues {
        let mut clues = Clues::default();
        for &(input, role) in inputs {
            clues.gather(input, role);
        }
        clues.prolog_syntax |= clues.prolog_list;
        clues
    }

    fn gather(&mut self, input: &Parsed, role: Role) {
        let tree = &input.tree;
        let text = input.text();
        let (sets, bindings) = input.substitution_parts(role);
        let bindings: FxHashSet<usize> = bindings.into_iter().collect();
        self.prolog_syntax |= tree.has_query;
        self.query |= tree.has_query;
        for (id, node) in tree.nodes.iter().enumerate() {
            match &node.form {
                Form::Name => self.note_name(node.span.of(text)),
                Form::TypeVariable => self.quoted_variable = true,
                Form::Atom => self.prolog_syntax = true,
                Form::Forall { .. } => self.quantifier = true,
                Form::Call { head, .. } if !is_request(head.of(text)) => {
                    self.capital_head |= head.of(text).starts_with(char::is_uppercase);
                    self.type_name |= is_type_name(head.of(text));
                }
                // The first arrow of a binding is the binding's own.
                Form::Row { rest, .. } if rest[0].kind == Tok::Arrow => {
                    self.arrow |= rest.len() > 1 || !bindings.contains(&id)
                }
                Form::Square { items, tail } if !sets.contains(&id) => {
                    self.prolog_list |= items.len() != 1 || tail.is_some();
                    self.list_of_one |= items.len() == 1;
                }
                _ => {}
            }
        }
    }

    pub fn note_name(&mut self, name: &str) {
        self.greek |= is_greek(name);
        self.ml_type |= ML_TYPES.contains(&name);
        self.type_name |= name.len() > 1 && is_type_name(name);
        self.prolog_syntax |= name == "_";
        self.question_mark |= name.starts_with('?');
        self.underscore |= name.starts_with('_');
        self.logic_letter |= is_letter(name, 'u'..='z');
        self.usual_variable |= is_letter(name, 'T'..='Z') || name.starts_with('_');
    }
}

impl Parsed<'_> {
    /// The brackets that hold a substitution or a whole problem, and the items that are bindings.
    pub(super) fn substitution_parts(&self, role: Role) -> (FxHashSet<usize>, Vec<usize>) {
        let tree = &self.tree;
        let mut pending = if role == Role::Substitution { tree.items.clone() } else { Vec::new() };
        for node in &tree.nodes {
            if let Form::Juxtaposed { rest, .. } = &node.form {
                pending.extend(rest.iter().filter(|&&operand| self.holds_bindings(operand)));
            }
        }
        let mut sets: FxHashSet<usize> = FxHashSet::default();
        if role == Role::Problem {
            sets.extend(&tree.items);
        }
        let mut bindings = Vec::new();
        while let Some(id) = pending.pop() {
            match (&tree.nodes[id].form, tree.members(id)) {
                _ if !sets.insert(id) => {}
                (_, Some(members)) => pending.extend(members),
                (Form::Round(inner), _) if inner.len() == 1 => pending.extend(inner),
                (Form::Juxtaposed { first, .. }, _) => pending.push(*first),
                (Form::Row { first, rest }, _) if rest[0].kind == Tok::Compose => {
                    pending.extend(operands(*first, rest))
                }
                _ => bindings.push(id),
            }
        }
        (sets, bindings)
    }

    fn holds_bindings(&self, id: usize) -> bool {
        super::substitutions::holds_bindings(&self.tree, id)
    }
}
