//! A derivation to fill in: a judgement for each subexpression, with its most general type.
//!
//! It is the textbook's tree, with one argument to each application, and only for the forms whose
//! rules a student can be held to.

use super::BadProblem;
use super::checker::Checker;
use super::instance::{replaced, uncurried, variables};
use crate::flow::phrases::written;
use crate::infer::{Binder, Event, Inspector, Mode, Printer, Program, Scheme, Type};
use crate::source::words::quote;
use crate::source::{Source, Span};
use crate::syntax::Language;
use crate::syntax::ml::ast::{Ast, Expr, ExprId, ItemKind, Pattern, PatternId, Site};
use rustc_hash::FxHashMap;
use std::sync::Arc;

const MOST_NODES: usize = 60;

pub struct Derivation {
    /// The root is the first, and a node comes before its premises.
    pub nodes: Vec<Node>,
    /// The names from outside the term, with their schemes.
    pub given: Vec<(String, Scheme)>,
    /// How many of those a judgement's context gives. They come first.
    pub context: usize,
    /// The variables that the problem shows, which an answer cannot rename.
    pub fixed: Vec<Arc<str>>,
    /// Whether an operator takes a pair, as in Standard ML.
    pub takes_pairs: bool,
}

pub struct Node {
    pub rule: Rule,
    pub source: String,
    pub scope: Vec<Local>,
    pub ty: Type,
    pub premises: Vec<usize>,
    /// Its number, from 1, unless its type is shown.
    pub blank: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Lit,
    /// A name that the term binds: its index in the node's scope.
    Local(usize),
    /// A name from outside, or an operator with its operands: its index in [`Derivation::given`].
    Given(usize),
    Op(usize),
    /// Each has the number of parts in its pattern, which is 1 for a plain name.
    Abs(usize),
    Let(usize),
    LetRec,
    App,
    If,
    Tuple,
    List,
    Cons,
}

/// A name in scope, and where a filled-in derivation says what its type is.
#[derive(Clone)]
pub struct Local {
    pub name: String,
    /// The function that it is the parameter of, or the value that `let` gives it.
    pub node: usize,
    pub binder: Binder,
    /// Which part of a tuple it is, if it is one.
    pub part: Option<usize>,
}

impl Local {
    /// Its own type, given that of its node.
    pub fn type_within<'t>(&self, ty: &'t Type) -> Option<&'t Type> {
        let whole = if self.binder == Binder::Parameter { *uncurried(ty).0.first()? } else { ty };
        self.part.map_or(Some(whole), |part| whole.parts().get(part).copied())
    }
}

pub fn free_variables(scheme: &Scheme) -> Vec<Arc<str>> {
    variables(&scheme.ty)
        .into_iter()
        .filter(|name| scheme.forall.iter().all(|bound| **bound != **name))
        .collect()
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Rule::Lit => "Lit",
            Rule::Local(_) | Rule::Given(_) => "Var",
            Rule::Op(_) => "Op",
            Rule::Abs(_) => "Abs",
            Rule::Let(_) => "Let",
            Rule::LetRec => "LetRec",
            Rule::App => "App",
            Rule::If => "If",
            Rule::Tuple => "Tuple",
            Rule::List => "List",
            Rule::Cons => "Cons",
        }
    }
}

impl Derivation {
    /// For a term as it was typed. Also gives the checker that has read it.
    pub fn read(term: &Source, language: Language) -> Result<(Derivation, Checker), BadProblem> {
        let program = Program::read(term, &Checker::textbook_options(language));
        let mut checker = Checker::textbook(program.options.language);
        Ok((Derivation::of(&mut checker, program.source.text())?, checker))
    }

    pub fn of(checker: &mut Checker, text: &str) -> Result<Derivation, BadProblem> {
        let item = checker.0.parse_item(text, Span::new(0, text.len()));
        checker.single(text)?;
        let (item, root, has_claim) = match item.as_ref().map(|item| (item, &item.kind)) {
            Some((item, &ItemKind::Expr(root))) => (item, root, false),
            Some((item, ItemKind::Judgement(judgement))) => {
                (item, judgement.expr, judgement.claim.is_some())
            }
            _ => return Err("it must be one expression, or one judgement".into()),
        };
        if item.ast.exprs.len() > MOST_NODES {
            return Err("the derivation would be too large".into());
        }
        let (mut sites, mut types, mut looked_up) = (Vec::new(), Vec::new(), FxHashMap::default());
        let mut observe = |event: Event, _: &mut Inspector| match event {
            Event::Leave { site, ty } => {
                sites.push(site);
                types.push(ty);
            }
            Event::Lookup { ident, entry, .. } => drop(looked_up.insert(ident.span, entry.scheme)),
            _ => {}
        };
        let context = checker.0.infer(item, text, Mode::default(), Some(&mut observe)).context;
        let mut printer = Printer::default().beside(&checker.0, item);
        // The root is left last, and its variables should be the first to get names.
        types.reverse();
        let types = sites.into_iter().rev().zip(checker.trees(&mut printer, &types)?).collect();
        let given = checker.assumptions(&mut printer, context.as_ref());
        let scheme = |(span, scheme)| {
            (span, Printer::for_trace(&checker.0).scheme(&checker.0, scheme, Printer::BRIEF))
        };
        let schemes = looked_up.into_iter().map(scheme).collect();

        let made = Derivation {
            nodes: Vec::new(),
            context: given.len(),
            given,
            fixed: Vec::new(),
            takes_pairs: item.ast.is_standard,
        };
        let mut builder = Builder { ast: &item.ast, text, types, schemes, made };
        builder.add(root, &[])?;
        let mut made = builder.made;
        if has_claim {
            // Under a claim the engine takes the letters for constants, but a student writes them as variables.
            let variable = |ty: &Type| match ty {
                Type::Named(name, parts) if parts.is_empty() => checker
                    .clone()
                    .read_type(name)
                    .0
                    .ok()
                    .filter(|read| matches!(read, Type::Variable(_))),
                _ => None,
            };
            let types = made
                .nodes
                .iter_mut()
                .map(|node| &mut node.ty)
                .chain(made.given.iter_mut().map(|given| &mut given.1.ty));
            types.for_each(|ty| *ty = replaced(ty, &variable));
            made.fixed = variables(&made.nodes[0].ty);
        }
        made.fixed.extend(
            made.given[..made.context].iter().flat_map(|(_, scheme)| free_variables(scheme)),
        );
        let is_blank = |node: &&mut Node| match node.rule {
            Rule::Given(index) => index < made.context || !made.given[index].1.forall.is_empty(),
            rule => rule != Rule::Lit,
        };
        let blanks = made.nodes.iter_mut().skip(usize::from(has_claim)).filter(is_blank).zip(1..);
        match blanks.map(|(node, number)| node.blank = Some(number)).count() {
            0 => Err("it leaves nothing to fill in".into()),
            _ => Ok(made),
        }
    }

    /// The variables of the context at a node that `let` may not generalise. `type_at` gives each node's type.
    pub fn in_context<'t>(
        &self,
        node: usize,
        type_at: impl Fn(usize) -> Option<&'t Type>,
    ) -> Vec<Arc<str>> {
        let monomorphic = self.nodes[node]
            .scope
            .iter()
            .filter(|outer| outer.binder != Binder::Let && outer.node != node);
        let types = monomorphic.filter_map(|outer| outer.type_within(type_at(outer.node)?));
        types.flat_map(variables).chain(self.fixed.iter().cloned()).collect()
    }

    pub fn blanks(&self) -> impl Iterator<Item = &Node> {
        self.nodes.iter().filter(|node| node.blank.is_some())
    }
}

struct Builder<'a> {
    ast: &'a Ast,
    text: &'a str,
    types: FxHashMap<Site, Type>,
    schemes: FxHashMap<Span, Scheme>,
    made: Derivation,
}

impl Builder<'_> {
    fn add(&mut self, e: ExprId, scope: &[Local]) -> Result<usize, BadProblem> {
        let (ast, index) = (self.ast, self.made.nodes.len());
        let source = written(ast, self.text, Site::Expr(e), 200);
        let node = Node {
            rule: Rule::Lit,
            source,
            scope: scope.into(),
            ty: Type::Elided,
            premises: Vec::new(),
            blank: None,
        };
        self.made.nodes.push(node);
        let (rule, premises) = match ast[e].kind {
            Expr::Literal(_) => (Rule::Lit, Vec::new()),
            Expr::Var(_) => {
                match scope.iter().rposition(|local| local.name == ast[e].span.of(self.text)) {
                    Some(local) => (Rule::Local(local), Vec::new()),
                    None => (Rule::Given(self.given(e)?), Vec::new()),
                }
            }
            Expr::Infix { operator, left, right } => {
                (Rule::Op(self.given(operator)?), self.each(&[left, right], scope)?)
            }
            Expr::Fun { parameter, body, .. } => {
                let (inner, parts) = self.bind(scope, parameter, index, Binder::Parameter)?;
                (Rule::Abs(parts), self.each(&[body], &inner)?)
            }
            Expr::Let { ref group, body } if let [clause] = group.clauses[..] => {
                let [(recursive, _), (inner, parts)] = [
                    self.bind(scope, clause.pattern, index + 1, Binder::Recursive)?,
                    self.bind(scope, clause.pattern, index + 1, Binder::Let)?,
                ];
                let value =
                    self.add(clause.value, if group.recursive { &recursive } else { scope })?;
                (
                    if group.recursive { Rule::LetRec } else { Rule::Let(parts) },
                    vec![value, self.add(body, &inner)?],
                )
            }
            ref form => {
                let rule = match form {
                    Expr::App { .. } => Rule::App,
                    Expr::If { otherwise: Some(_), .. } => Rule::If,
                    Expr::Tuple(_) => Rule::Tuple,
                    Expr::List(_) => Rule::List,
                    Expr::Cons { .. } => Rule::Cons,
                    _ => return Err(self.beyond(ast[e].span)),
                };
                (rule, self.each(&form.children(), scope)?)
            }
        };
        // The engine takes all of a call's arguments at once, so it gives no type to `f x` in `f x y`.
        let ty = match (
            self.types.get(&Site::Expr(e)),
            premises.first().map(|&first| &self.made.nodes[first].ty),
        ) {
            (Some(ty), _) => ty.clone(),
            (None, Some(Type::Arrow(_, result))) => (**result).clone(),
            _ => return Err(self.beyond(ast[e].span)),
        };
        let node = &mut self.made.nodes[index];
        (node.rule, node.premises, node.ty) = (rule, premises, ty);
        Ok(index)
    }

    fn each(&mut self, parts: &[ExprId], scope: &[Local]) -> Result<Vec<usize>, BadProblem> {
        parts.iter().map(|&part| self.add(part, scope)).collect()
    }

    fn given(&mut self, e: ExprId) -> Result<usize, BadProblem> {
        let span = self.ast[e].span;
        let name = span.of(self.text).trim_matches(['(', ')', ' ']);
        let scheme = self.schemes.get(&span).ok_or_else(|| self.beyond(span))?;
        let given = &mut self.made.given;
        Ok(given.iter().rposition(|known| known.0 == name).unwrap_or_else(|| {
            given.push((name.into(), scheme.clone()));
            given.len() - 1
        }))
    }

    /// The scope with a pattern's names in it, and how many parts the pattern has.
    fn bind(
        &self,
        outer: &[Local],
        pattern: PatternId,
        node: usize,
        binder: Binder,
    ) -> Result<(Vec<Local>, usize), BadProblem> {
        let parts = if let Pattern::Tuple(parts) = &self.ast[pattern].kind {
            parts.to_vec()
        } else {
            vec![pattern]
        };
        let mut scope = outer.to_vec();
        for (index, &part) in parts.iter().enumerate() {
            let name = self.ast[part].span.of(self.text);
            match self.ast[part].kind {
                Pattern::Var(_)
                    if !name.contains(|c: char| c.is_ascii_punctuation() && !"_'".contains(c)) =>
                {
                    scope.push(Local {
                        name: name.into(),
                        node,
                        binder,
                        part: (parts.len() > 1).then_some(index),
                    });
                }
                Pattern::Any => {}
                _ => return Err(self.beyond(self.ast[part].span)),
            }
        }
        Ok((scope, parts.len()))
    }

    fn beyond(&self, span: Span) -> BadProblem {
        let forms = "names, literals, functions, operators, `let`, `if`, tuples and lists";
        BadProblem {
            reason: format!(
                "a derivation to fill in has only {forms}, and not {}",
                quote(span.of(self.text))
            ),
        }
    }
}
