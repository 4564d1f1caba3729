//! What a parsed text means: a problem, a term or a substitution.

use super::Result;
use super::workspace::{Precedence, Spelling, Workspace};
use crate::source::limits::deep;
use crate::source::words::quote;
use crate::source::{Code, Diagnostic, Source, Span};
use crate::syntax::equations::{self, Form, Link, Tok, Tree};
use crate::unify::{Simultaneous, Term};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy)]
pub struct Equation {
    pub sides: (Term, Term),
    pub span: Span,
}

pub struct Parsed<'t> {
    text: &'t str,
    tree: Tree,
}

/// Where terms were written. A variable has many places, and a construct one.
#[derive(Default)]
pub struct Places {
    pub constructs: FxHashMap<Term, Span>,
    pub variables: Vec<(Term, Span)>,
}

impl<'t> Parsed<'t> {
    pub fn new(source: &'t Source, workspace: &mut Workspace) -> Result<Parsed<'t>> {
        source.size_error().map_or(Ok(()), Err)?;
        let tree = equations::parse(source.text())?;
        workspace.has_types |= tree.has_types;
        Ok(Parsed { text: source.text(), tree })
    }

    pub fn problem(&self, workspace: &mut Workspace<'t>) -> Result<(Vec<Equation>, Places)> {
        let (mut reading, mut equations) = (self.reading(workspace), Vec::new());
        self.tree.items.iter().try_for_each(|&item| reading.equations(item, &mut equations))?;
        Ok((equations, reading.places))
    }

    pub fn term(&self, workspace: &mut Workspace<'t>) -> Result<Term> {
        match self.tree.items[..] {
            [only] => self.reading(workspace).term(only),
            [_, second, ..] => {
                Err(wrong(self.tree.nodes[second].span, "expected one term, but here is a second"))
            }
            [] => Err(wrong(Span::default(), "expected a term, but found the end of the input")),
        }
    }

    pub fn substitution(&self, workspace: &mut Workspace<'t>) -> Result<Simultaneous> {
        match self.tree.items[..] {
            [only] if self.is_substitution() => self.reading(workspace).substitution(only),
            _ => self.reading(workspace).mappings(&self.tree.items),
        }
    }

    /// Whether the text is in the brackets of a substitution, or has its `↦`.
    pub fn is_substitution(&self) -> bool {
        let Some(mut item) = self.tree.items.first().copied() else { return false };
        loop {
            match &self.tree.nodes[item].form {
                Form::Substituted { target, .. } => item = *target,
                Form::Row { rest, .. } => return rest[0].kind == Tok::MapsTo,
                form => return matches!(form, Form::Set(_)),
            }
        }
    }

    fn reading<'a>(&'a self, workspace: &'a mut Workspace<'t>) -> Reading<'a, 't> {
        Reading { text: self.text, tree: &self.tree, workspace, places: Places::default() }
    }
}

fn wrong(span: Span, message: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::new(Code::Unexpected, span, message))
}

struct Reading<'a, 't> {
    text: &'t str,
    tree: &'a Tree,
    workspace: &'a mut Workspace<'t>,
    places: Places,
}

impl<'t> Reading<'_, 't> {
    fn equations(&mut self, id: usize, out: &mut Vec<Equation>) -> Result<()> {
        let node = &self.tree.nodes[id];
        let is_equation = |id: &usize| matches!(&self.tree.nodes[*id].form, Form::Row { rest, .. } if rest[0].kind == Tok::Equals);
        let sides: Vec<usize> = match &node.form {
            Form::Row { first, rest } if rest.iter().all(|link| link.kind == Tok::Equals) => {
                operands(*first, rest)
            }
            Form::Round(pair) if pair.len() == 2 && !pair.iter().any(is_equation) => pair.clone(),
            Form::Round(items) | Form::Set(items) => {
                return items.iter().try_for_each(|&item| deep(|| self.equations(item, out)));
            }
            &Form::Substituted { target, by } => {
                let first = out.len();
                deep(|| self.equations(target, out))?;
                let substitution = self.substitution(by)?;
                for Equation { sides, .. } in &mut out[first..] {
                    let images = substitution
                        .apply(&mut self.workspace.solver.terms, &[sides.0, sides.1])?;
                    *sides = (images[0], images[1]);
                }
                return Ok(());
            }
            _ => return Err(wrong(node.span, "expected an equation, such as `f(X) = f(a)`")),
        };
        let terms = self.terms(&sides)?;
        for (terms, sides) in terms.windows(2).zip(sides.windows(2)) {
            let span = self.tree.nodes[sides[0]].span.to(self.tree.nodes[sides[1]].span);
            out.push(Equation { sides: (terms[0], terms[1]), span });
        }
        Ok(())
    }

    /// `[…][…]` applies the left one first.
    fn substitution(&mut self, id: usize) -> Result<Simultaneous> {
        match self.tree.nodes[id].form {
            // In `t[{…}]`, the square brackets only apply the set.
            Form::Set(ref items)
                if let [only] = items[..]
                    && matches!(self.tree.nodes[only].form, Form::Set(_)) =>
            {
                deep(|| self.substitution(only))
            }
            Form::Set(ref items) => self.mappings(items),
            Form::Substituted { target, by } => {
                let (first, second) = (deep(|| self.substitution(target))?, self.substitution(by)?);
                Ok(first.then(&mut self.workspace.solver.terms, &second)?)
            }
            _ => self.mappings(&[id]),
        }
    }

    fn mappings(&mut self, items: &[usize]) -> Result<Simultaneous> {
        let (mut pairs, mut seen) = (Vec::new(), FxHashSet::default());
        for &item in items {
            let node = &self.tree.nodes[item];
            let (left, right, rest) = match &node.form {
                Form::Round(pair) if pair.len() == 2 => (pair[0], pair[1], &[][..]),
                Form::Row { first, rest } if rest[0].kind == Tok::Arrow => {
                    (*first, rest[0].operand, &rest[1..])
                }
                Form::Row { first, rest }
                    if matches!(rest[..], [Link { kind: Tok::MapsTo | Tok::Equals, .. }]) =>
                {
                    (*first, rest[0].operand, &[][..])
                }
                _ => {
                    return Err(wrong(
                        node.span,
                        "expected a binding, such as `X ↦ f(a)` or `X := f(a)`",
                    ));
                }
            };
            let (variable, span) = (self.term(left)?, self.tree.nodes[left].span);
            let name = quote(span.of(self.text));
            if !self.workspace.solver.terms.is_variable(variable) {
                let error =
                    wrong(span, &format!("{name} is not a variable, so it cannot be replaced"));
                return Err(Box::new(
                    error.note("variables are capitalised, unless `--vars` names them"),
                ));
            }
            if !seen.insert(variable) {
                return Err(Box::new(
                    Diagnostic::new(Code::Duplicate, span, format!("{name} is bound twice"))
                        .here("this is the second time"),
                ));
            }
            pairs.push((variable, self.row(right, rest)?));
        }
        Ok(Simultaneous::from_pairs(pairs))
    }

    fn terms(&mut self, ids: &[usize]) -> Result<Vec<Term>> {
        ids.iter().map(|&id| self.term(id)).collect()
    }

    fn term(&mut self, id: usize) -> Result<Term> {
        deep(|| self.term_here(id))
    }

    fn term_here(&mut self, id: usize) -> Result<Term> {
        let (node, text) = (&self.tree.nodes[id], self.text);
        let own = node.span.of(text);
        let (name, spelling, arguments) = match node.form {
            Form::Name if !self.workspace.is_variable_name(own) => {
                (own, Spelling::Prefix, Vec::new())
            }
            Form::Name | Form::TypeVariable => {
                let variable = self.workspace.variable(own);
                self.places.variables.push((variable, node.span));
                return Ok(variable);
            }
            Form::Number => (own, Spelling::Prefix, Vec::new()),
            Form::Call { ref arguments, .. }
                if own.starts_with('-') && self.is_number(arguments, node.span) =>
            {
                (own, Spelling::Prefix, Vec::new())
            }
            Form::Call { head, ref arguments } => {
                (head.of(text), Spelling::Prefix, self.terms(arguments)?)
            }
            Form::Postfix { head, argument } => {
                let arguments = match &self.tree.nodes[argument].form {
                    Form::Round(items) if !items.is_empty() => self.terms(items)?,
                    _ => vec![self.term(argument)?],
                };
                (self.postfix(head)?, Spelling::Postfix, arguments)
            }
            Form::Scaled { factor, term } => {
                ("×", Spelling::Infix(Precedence::Product), self.terms(&[factor, term])?)
            }
            Form::Row { first, ref rest } => return self.row(first, rest),
            Form::Round(ref items) if items.len() == 1 => return self.term(items[0]),
            Form::Round(ref items) => (",", Spelling::Bracketed('(', ')'), self.terms(items)?),
            Form::Substituted { target, by } => {
                let (term, substitution) = (self.term(target)?, self.substitution(by)?);
                return Ok(substitution.apply(&mut self.workspace.solver.terms, &[term])?[0]);
            }
            Form::Set(_) => {
                return Err(wrong(node.span, "expected a term, but found a set or a substitution"));
            }
        };
        Ok(self.construct(name, spelling, &arguments, node.span))
    }

    /// Whether a `-` and its arguments are a negative number, as in `-1`.
    fn is_number(&self, arguments: &[usize], whole: Span) -> bool {
        let is_rest = |node: &equations::Node| {
            matches!(node.form, Form::Number)
                && node.span == Span { start: whole.start + 1, ..whole }
        };
        matches!(*arguments, [only] if is_rest(&self.tree.nodes[only]))
    }

    /// Two names side by side are a type such as `'a list`, or else a slip such as `f X`.
    fn postfix(&self, head: Span) -> Result<&'t str> {
        let name = head.of(self.text);
        if !self.workspace.is_variable_name(name) {
            return Ok(name);
        }
        let error =
            wrong(head, &format!("expected an operator, `=` or `,`, but found {}", quote(name)));
        Err(Box::new(error.note("arguments go in brackets, as in `f(X)`")))
    }

    fn construct(
        &mut self,
        name: &str,
        spelling: Spelling,
        arguments: &[Term],
        span: Span,
    ) -> Term {
        let term = self.workspace.construct(name, spelling, arguments);
        self.places.constructs.insert(term, span);
        term
    }

    /// Arrows group to the right, and the other operators to the left.
    fn row(&mut self, first: usize, rest: &[Link]) -> Result<Term> {
        let Some(link) = rest.first() else { return self.term(first) };
        let ids = operands(first, rest);
        let (nodes, text) = (&self.tree.nodes, self.text);
        let span = |from: usize, to: usize| nodes[ids[from]].span.to(nodes[ids[to]].span);
        let (terms, last) = (self.terms(&ids)?, rest.len());
        let precedence = match link.kind {
            Tok::Arrow => Precedence::Arrow,
            Tok::Plus | Tok::Minus => Precedence::Sum,
            Tok::Times | Tok::Slash => Precedence::Product,
            _ => {
                return Err(wrong(
                    link.span,
                    &format!("{} cannot be part of a term", quote(link.span.of(text))),
                ));
            }
        };
        let is_tuple = self.workspace.has_types && rest.iter().all(|link| link.kind == Tok::Times);
        let mut join = |link: &Link, parts: &[Term], span| {
            self.construct(link.span.of(text), Spelling::Infix(precedence), parts, span)
        };
        let links = rest.iter().enumerate();
        Ok(match precedence {
            Precedence::Arrow => links.rfold(terms[last], |right, (i, link)| {
                join(link, &[terms[i], right], span(i, last))
            }),
            _ if is_tuple => join(link, &terms, span(0, last)),
            _ => links.fold(terms[0], |left, (i, link)| {
                join(link, &[left, terms[i + 1]], span(0, i + 1))
            }),
        })
    }
}

fn operands(first: usize, rest: &[Link]) -> Vec<usize> {
    [first].into_iter().chain(rest.iter().map(|link| link.operand)).collect()
}
