//! Reading a term or a type.

use super::notation::{Notation, is_atom};
use super::substitutions::holds_bindings;
use super::{Reader, wrong};
use crate::source::Span;
use crate::source::limits::deep;
use crate::source::words::{count, quote};
use crate::syntax::equations::{Form, Link, Tok, TreeNode, operands};
use crate::syntax::reading::is_container;
use crate::unify::Term;
use crate::workbench::Result;
use crate::workbench::spelling::{Precedence, Spelling};
use rustc_hash::FxHashMap;

impl<'t> Reader<'_, 't> {
    /// The whole input as one term, and the variables that a `∀` before it binds.
    pub fn scheme(&mut self) -> Result<(Option<Vec<Term>>, Term)> {
        let only = self.only_item()?;
        let Form::Forall { ref variables, body } = self.tree.nodes[only].form else {
            return Ok((None, self.term(only)?));
        };
        let names = variables.iter().map(|span| span.of(self.text));
        self.quantified = names.map(|name| (name, self.workspace.new_variable(name))).collect();
        Ok((Some(self.quantified.values().copied().collect()), self.term(body)?))
    }

    pub fn whole_term(&mut self) -> Result<Term> {
        self.term(self.only_item()?)
    }

    fn only_item(&self) -> Result<usize> {
        match self.tree.items[..] {
            [only] => Ok(only),
            [_, second, ..] => {
                Err(wrong(self.tree.nodes[second].span, "expected one term, but here is a second"))
            }
            [] => Err(wrong(Span::default(), "expected a term, but found the end of the input")),
        }
    }

    pub(super) fn terms(&mut self, ids: &[usize]) -> Result<Vec<Term>> {
        ids.iter().map(|&id| self.term(id)).collect()
    }

    pub(super) fn term(&mut self, id: usize) -> Result<Term> {
        deep(|| self.term_here(id))
    }

    fn term_here(&mut self, id: usize) -> Result<Term> {
        let node = &self.tree.nodes[id];
        let text = self.text;
        let own = node.span.of(text);
        let (name, spelling, arguments) = match node.form {
            Form::Name | Form::TypeVariable | Form::Atom => return Ok(self.name(node.span)),
            Form::Number => (own, Spelling::Prefix, Vec::new()),
            Form::Call { ref arguments, .. }
                if own.starts_with('-') && self.is_number(arguments, node.span) =>
            {
                (own, Spelling::Prefix, Vec::new())
            }
            Form::Call { .. } if self.is_type_constructor(id) => {
                return self.prefix_application(id, &[], node.span);
            }
            Form::Call { head, ref arguments }
                if arguments.is_empty() && self.is_variable(head.of(text)) =>
            {
                let constant = self.construct(head.of(text), Spelling::Prefix, &[], node.span);
                self.workspace.keep_brackets(constant, head.of(text));
                return Ok(constant);
            }
            Form::Call { head, ref arguments } => {
                (head.of(text), Spelling::Prefix, self.terms(arguments)?)
            }
            Form::Juxtaposed { first, ref rest } => return self.juxtaposed(first, rest, node.span),
            Form::Scaled { factor, term } => {
                ("×", Spelling::Infix(Precedence::Product), self.terms(&[factor, term])?)
            }
            Form::Row { first, ref rest } => return self.row(first, rest),
            Form::Round(ref items) => return self.tuple(items, node.span),
            Form::Square { ref items, tail }
                if items.iter().all(|&item| self.tree.operator(item) != Some(Tok::MapsTo)) =>
            {
                return self.list(items, tail, node.span);
            }
            Form::Square { .. } | Form::Curly(_) => {
                return Err(wrong(node.span, "expected a term, but found a set or a substitution"));
            }
            Form::Forall { .. } => {
                return Err(wrong(
                    node.span,
                    "`∀` can stand only before a whole type, where two are compared for generality",
                ));
            }
        };
        Ok(self.construct(name, spelling, &arguments, node.span))
    }

    /// A variable or a constant.
    fn name(&mut self, span: Span) -> Term {
        let name = span.of(self.text);
        let variable = match self.quantified.get(name) {
            Some(&variable) => variable,
            None if name == "_" => self.workspace.anonymous_variable(self.text),
            None if self.convention.is_variable(name) => self.workspace.variable(name),
            None => return self.construct(name, Spelling::Prefix, &[], span),
        };
        self.places.variables.push((variable, span));
        variable
    }

    fn is_variable(&self, name: &str) -> bool {
        self.quantified.contains_key(name) || self.convention.is_variable(name)
    }

    /// Whether a `-` and its arguments are a negative number, as in `-1`.
    fn is_number(&self, arguments: &[usize], whole: Span) -> bool {
        let is_rest = |node: &TreeNode| {
            matches!(node.form, Form::Number)
                && node.span == Span { start: whole.start + 1, ..whole }
        };
        matches!(*arguments, [only] if is_rest(&self.tree.nodes[only]))
    }

    fn tuple(&mut self, items: &[usize], span: Span) -> Result<Term> {
        Ok(match self.terms(items)?[..] {
            [only] => only,
            // To Prolog, `(a, b, c)` is `(a, (b, c))`.
            [ref earlier @ .., last]
                if self.convention.clues.query || self.convention.notation == Notation::Prolog =>
            {
                earlier.iter().rfold(last, |rest, &part| {
                    self.construct(",", Spelling::Bracketed('(', ')'), &[part, rest], span)
                })
            }
            ref parts => self.construct(",", Spelling::Bracketed('(', ')'), parts, span),
        })
    }

    /// Among types, `[a]` is `a list`. Otherwise it is Prolog's: `[a, b]` is `[a|[b|[]]]`.
    fn list(&mut self, items: &[usize], tail: Option<usize>, span: Span) -> Result<Term> {
        let parts = self.terms(items)?;
        if self.convention.is_about_types()
            && !self.convention.clues.prolog_list
            && parts.len() == 1
            && tail.is_none()
        {
            return Ok(self.construct("list", Spelling::Bracketed('[', ']'), &parts, span));
        }
        let mut list = match tail {
            Some(_) if items.is_empty() => {
                return Err(wrong(span, "expected a term before the `|`"));
            }
            Some(tail) => self.term(tail)?,
            None if items.is_empty() => self.construct("[]", Spelling::Prefix, &[], span),
            None => {
                self.construct("[]", Spelling::Prefix, &[], Span { start: span.end - 1, ..span })
            }
        };
        for (index, (&item, part)) in items.iter().zip(parts).enumerate().rev() {
            let start = if index == 0 { span } else { self.tree.nodes[item].span };
            list = self.construct("[|]", Spelling::List, &[part, list], start.to(span));
        }
        Ok(list)
    }

    /// Operands side by side. Each is a type's name or a substitution, applied to all before it.
    fn juxtaposed(&mut self, first: usize, rest: &[usize], span: Span) -> Result<Term> {
        let tree = self.tree;
        let text = self.text;
        let is_postfix = |name: &str| {
            name.len() > 1 && name.starts_with(char::is_lowercase) && !self.is_variable(name)
        };
        let next = &tree.nodes[rest[0]];
        let is_type_name = matches!(next.form, Form::Name) && is_postfix(next.span.of(text));
        if !holds_bindings(tree, rest[0]) {
            // `list int` and `f b` apply their first name, since that is known to take arguments.
            if let Some(arity) = self.arity(first) {
                let applied = self.prefix_application(first, rest, span)?;
                if self.workspace.solver.terms.arguments(applied).len() == arity {
                    return Ok(applied);
                }
                let name = quote(tree.nodes[first].span.of(text));
                let error = wrong(span, &format!("{name} takes {}", count(arity, "argument")));
                return Err(Box::new(error.note("arguments go in brackets, as in `f(X)`")));
            } else if self.is_type_constructor(first) && !is_type_name {
                return self.prefix_application(first, rest, span);
            }
        }
        let mut arguments = match (&tree.nodes[first].form, &tree.nodes[rest[0]].form) {
            (Form::Round(items), Form::Name) if !items.is_empty() => self.terms(items)?,
            _ => vec![self.term(first)?],
        };
        for &operand in rest {
            let node = &tree.nodes[operand];
            let own = tree.nodes[operand].span.of(text);
            arguments = match node.form {
                Form::Name if own == "x" && Some(&operand) != rest.last() => {
                    return Err(wrong(
                        node.span,
                        "a product is written with `*` or `×`, and not `x`",
                    ));
                }
                Form::Name if !self.is_variable(own) => {
                    vec![self.construct(own, Spelling::Postfix, &arguments, span.to(node.span))]
                }
                Form::Square { .. } | Form::Curly(_) => self
                    .substitution(operand)?
                    .apply(&mut self.workspace.solver.terms, &arguments)?,
                _ => {
                    let error = wrong(
                        node.span,
                        &format!("expected an operator, `=` or `,`, but found {}", quote(own)),
                    );
                    return Err(Box::new(error.note("arguments go in brackets, as in `f(X)`")));
                }
            };
        }
        Ok(arguments[0])
    }

    /// How many arguments a node takes, if it is a name that is known to take some.
    fn arity(&self, id: usize) -> Option<usize> {
        let node = &self.tree.nodes[id];
        let name = node.span.of(self.text);
        if !matches!(node.form, Form::Name) || self.is_variable(name) {
            return None;
        }
        let calls = self.calls.get_or_init(|| {
            let mut calls = FxHashMap::default();
            for node in &self.tree.nodes {
                if let Form::Call { head, arguments } = &node.form
                    && !self.is_spaced(*head)
                {
                    calls.insert(head.of(self.text), arguments.len());
                }
            }
            calls
        });
        let known = calls.get(name).copied().or(self.workspace.arity(name));
        let arity = known.unwrap_or(usize::from(is_container(name)));
        if arity > 0 { Some(arity) } else { None }
    }

    /// Whether a node starts like Haskell's `Maybe a` or `Maybe (a, b)`.
    fn is_type_constructor(&self, id: usize) -> bool {
        let node = &self.tree.nodes[id];
        let name = match node.form {
            Form::Name => node.span,
            Form::Call { head, .. } if self.convention.is_about_types() && self.is_spaced(head) => {
                head
            }
            _ => return false,
        };
        name.of(self.text).starts_with(char::is_uppercase) && !self.is_variable(name.of(self.text))
    }

    fn is_spaced(&self, head: Span) -> bool {
        !self.text[head.end as usize..].starts_with('(')
    }

    /// `Either a (Maybe b)`. The grammar has read `a (Maybe b)` as a call, and this takes it apart.
    fn prefix_application(&mut self, first: usize, rest: &[usize], span: Span) -> Result<Term> {
        let mut name = self.tree.nodes[first].span;
        let mut arguments = Vec::new();
        for &id in [first].iter().chain(rest) {
            let node = &self.tree.nodes[id];
            match &node.form {
                Form::Call { head, arguments: inner } if self.is_spaced(*head) => {
                    if id == first {
                        name = *head
                    } else {
                        arguments.push(self.name(*head))
                    }
                    arguments.push(self.tuple(inner, node.span)?);
                }
                _ if id == first => {}
                _ => arguments.push(self.term(id)?),
            }
        }
        Ok(self.construct(name.of(self.text), Spelling::Juxtaposed, &arguments, span))
    }

    fn construct(
        &mut self,
        name: &str,
        spelling: Spelling,
        arguments: &[Term],
        span: Span,
    ) -> Term {
        // In Prolog `'ann'` is `ann`, but `'1'` is not a number.
        let is_word = is_atom(name) && name[1..].starts_with(char::is_alphabetic);
        let key = if is_word { &name[1..name.len() - 1] } else { name };
        let term = self.workspace.construct_as(key, name, spelling, arguments);
        self.places.constructs.insert(term, span);
        term
    }

    /// Arrows group to the right, and the other operators to the left.
    pub(super) fn row(&mut self, first: usize, rest: &[Link]) -> Result<Term> {
        let Some(link) = rest.first() else { return self.term(first) };
        let ids = operands(first, rest);
        let nodes = &self.tree.nodes;
        let text = self.text;
        let span = |from: usize, to: usize| nodes[ids[from]].span.to(nodes[ids[to]].span);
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
        let terms = self.terms(&ids)?;
        let last = rest.len();
        let is_tuple = self.workspace.has_tuples && rest.iter().all(|link| link.kind == Tok::Times);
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
