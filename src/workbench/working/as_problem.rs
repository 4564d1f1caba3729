//! Writing a trace's equations as a problem that `hm unify` reads as the same equations.
//!
//! `'a = int` needs nothing more. In `a = Point`, the usual notation would take the wrong one of the
//! two names for the variable, so the variables must be named.

use super::TypeEquations;
use crate::syntax::characters::continues_name;
use crate::workbench::read::Clues;
use crate::workbench::read::notation::{Convention, Notation};
use crate::workbench::spelling::{Precedence, Spelling};

pub struct TypeProblem {
    pub text: String,
    /// What `--vars` must say, if it is needed.
    pub variables: Option<Vec<String>>,
}

impl TypeEquations {
    /// `sides` has the text of each equation's two sides. It is `None` if no notation reads them rightly.
    pub fn as_problem(&self, mut sides: Vec<[String; 2]>) -> Option<TypeProblem> {
        let workspace = &self.workspace;
        let variables: Vec<&str> =
            workspace.variables.iter().map(|&variable| workspace.name(variable)).collect();
        let mut constants = Vec::new();
        let mut clues = Clues::default();
        let mut has_tuple = false;
        for (name, spelling) in workspace.constructors() {
            match spelling {
                Spelling::Infix(Precedence::Product) => has_tuple = true,
                Spelling::Infix(_) if name == "->" => clues.arrow = true,
                _ if is_word(name) => constants.push(name),
                // `hm unify` has no way to write any other constructor, such as a labelled arrow.
                _ => return None,
            }
        }
        for &name in variables.iter().chain(&constants) {
            if name.starts_with('\'') {
                clues.quoted_variable = true;
            } else {
                clues.note_name(name);
            }
        }
        // With no sign of types in it, `t * t * t` would be read as arithmetic.
        if has_tuple && !Convention::new(Notation::Auto, None, clues).has_tuples() {
            let [left, right] = sides.pop()?;
            sides.extend([["'a".into(), left], ["'a".into(), right]]);
            clues.quoted_variable = true;
        }
        let text = sides.iter().map(|sides| sides.join(" = ")).collect::<Vec<_>>().join("; ");

        let reads_rightly = |convention: Convention| {
            variables.iter().all(|name| convention.is_variable(name))
                && !constants.iter().any(|name| convention.is_variable(name))
        };
        // Where another notation may be meant and would differ, `hm unify` would warn.
        let usual = Convention::new(Notation::Auto, None, clues);
        if reads_rightly(usual) && usual.alternatives().all(reads_rightly) {
            return Some(TypeProblem { text, variables: None });
        }
        let mut named: Vec<String> = variables
            .iter()
            .filter(|name| !name.starts_with('\''))
            .map(|name| name.to_string())
            .collect();
        if named.is_empty() {
            named.push("_".into());
        }
        let is_right = reads_rightly(Convention::new(Notation::Auto, Some(&named), clues));
        if is_right { Some(TypeProblem { text, variables: Some(named) }) } else { None }
    }
}

fn is_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name.chars().all(continues_name)
}
