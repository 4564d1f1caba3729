//! Reading a problem: the many ways to write that some terms must be equal.

use super::{Reader, wrong};
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::equations::{Form, Tok, operands};
use crate::syntax::reading::is_request;
use crate::unify::Term;
use crate::workbench::Result;

#[derive(Clone, Copy)]
pub struct Equation {
    pub sides: (Term, Term),
    pub span: Span,
}

impl Reader<'_, '_> {
    pub fn problem(&mut self) -> Result<Vec<Equation>> {
        let mut equations = Vec::new();
        self.each(&self.tree.items, &mut equations)?;
        Ok(equations)
    }

    fn each(&mut self, items: &[usize], out: &mut Vec<Equation>) -> Result<()> {
        items.iter().try_for_each(|&item| deep(|| self.equations(item, out)))
    }

    fn equations(&mut self, id: usize, out: &mut Vec<Equation>) -> Result<()> {
        let tree = self.tree;
        let text = self.text;
        let node = &tree.nodes[id];
        let are_terms =
            |items: &[usize]| items.len() > 1 && items.iter().all(|&item| !self.is_equation(item));
        // In `{(a, b), (c, d)}` each pair is an equation, and not a term.
        let is_group =
            |&item: &usize| matches!(tree.nodes[item].form, Form::Round(_) | Form::Curly(_));
        let terms: Vec<usize> = match &node.form {
            Form::Row { first, rest } if rest.iter().all(|link| link.kind == Tok::Equals) => {
                operands(*first, rest)
            }
            Form::Row { first, rest } if rest[0].kind == Tok::And => {
                let parts = operands(*first, rest);
                if !are_terms(&parts) || rest.iter().any(|link| link.span.of(text) != "and") {
                    return self.each(&parts, out);
                }
                parts
            }
            Form::Round(pair) if pair.len() == 2 && are_terms(pair) => pair.clone(),
            Form::Curly(items) if are_terms(items) && !items.iter().all(is_group) => items.clone(),
            Form::Call { head, arguments } if is_request(head.of(text)) => {
                if !are_terms(arguments) {
                    return self.each(arguments, out);
                }
                arguments.clone()
            }
            Form::Round(items) | Form::Curly(items) | Form::Square { items, tail: None } => {
                return self.each(items, out);
            }
            Form::Juxtaposed { first, rest }
                if rest.iter().all(|&by| tree.members(by).is_some()) =>
            {
                let start = out.len();
                self.each(&[*first], out)?;
                return rest.iter().try_for_each(|&by| self.substitute(&mut out[start..], by));
            }
            _ => return Err(wrong(node.span, "expected an equation, such as `f(X) = f(a)`")),
        };
        for (sides, ids) in self.terms(&terms)?.windows(2).zip(terms.windows(2)) {
            let span = tree.nodes[ids[0]].span.to(tree.nodes[ids[1]].span);
            out.push(Equation { sides: (sides[0], sides[1]), span });
        }
        Ok(())
    }

    /// Whether a node starts with an equation, perhaps inside a few brackets.
    fn is_equation(&self, mut id: usize) -> bool {
        const BRACKETS: usize = 8;
        for _ in 0..BRACKETS {
            id = match &self.tree.nodes[id].form {
                Form::Round(items) | Form::Curly(items) | Form::Square { items, .. }
                    if !items.is_empty() =>
                {
                    items[0]
                }
                Form::Juxtaposed { first, .. } => *first,
                _ => return matches!(self.tree.operator(id), Some(Tok::Equals | Tok::And)),
            }
        }
        false
    }

    fn substitute(&mut self, equations: &mut [Equation], by: usize) -> Result<()> {
        let substitution = self.substitution(by)?;
        for Equation { sides, .. } in equations {
            let images =
                substitution.apply(&mut self.workspace.solver.terms, &[sides.0, sides.1])?;
            *sides = (images[0], images[1]);
        }
        Ok(())
    }
}
