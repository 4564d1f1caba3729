//! From what the expression grammar has read to nodes of the tree.

use super::builder::{Builder, Mistake};
use crate::source::Span;
use crate::syntax::ml::ast::{
    Expr, ExprId, Group, Ident, ItemKind, Label, LetClause, Literal, LocalItem, ModuleExpr, Node,
    Pattern, PatternId, TypeId,
};
use crate::syntax::ml::lexer::token::{Tok, Token};

/// What follows a dot.
pub enum Suffix {
    Field(Ident),
    Element(ExprId),
    Character(ExprId),
}

impl Suffix {
    pub fn on(self, target: ExprId) -> Expr {
        match self {
            Suffix::Field(label) => Expr::Field { record: target, label, value: None },
            Suffix::Element(index) => Expr::Index { of_string: false, target, index, value: None },
            Suffix::Character(index) => Expr::Index { of_string: true, target, index, value: None },
        }
    }
}

/// What comes before an `in`.
pub enum Heading {
    Let(Group),
    Local(Box<LocalItem>),
    Operators(Vec<(ExprId, LetClause)>),
}

impl Heading {
    pub fn over(self, body: ExprId) -> Expr {
        match self {
            Heading::Let(group) => Expr::Let { group, body },
            Heading::Local(item) => Expr::Local { item, body },
            Heading::Operators(clauses) => Expr::LetOperator { clauses: clauses.into(), body },
        }
    }
}

pub enum Parameter {
    Plain(PatternId),
    Labelled {
        label: Label,
        pattern: PatternId,
        default: Option<ExprId>,
        span: Span,
    },
    /// `(type a b)`.
    Types(Vec<Ident>, Span),
}

/// An expression in a sequence, after the `let … in` headings that come before it.
type SequenceItem = (Vec<(Token, Heading)>, ExprId);

impl Builder<'_> {
    fn node(&mut self, id: ExprId) -> &mut Node<Expr> {
        &mut self.ast.exprs[id.0 as usize]
    }

    fn is_bare(&self, id: ExprId) -> bool {
        self.ast[id].span == self.ast[id].outer
    }

    /// Stretches a node to take in `last`.
    fn extend(&mut self, id: ExprId, last: ExprId) -> ExprId {
        let span = self.ast[id].span.to(self.ast[last].outer);
        self.node(id).span = span;
        self.node(id).outer = span;
        id
    }

    pub fn variable(&mut self, token: Token) -> ExprId {
        let name = self.ident(token).name;
        self.expr(Expr::Var(name), token.span)
    }

    pub fn word(&mut self, token: Token) -> ExprId {
        let kind = match token.kind {
            Tok::Lower | Tok::QualifiedLower => return self.variable(token),
            Tok::Upper | Tok::QualifiedUpper => {
                Expr::Construct { constructor: self.ident(token), argument: None }
            }
            Tok::Underscore => Expr::Hole,
            _ => Expr::Literal(self.literal(token, false)),
        };
        self.expr(kind, token.span)
    }

    pub fn bracketed(&mut self, inner: ExprId, annotation: Option<TypeId>, span: Span) -> ExprId {
        if let Some(annotation) = annotation {
            return self.expr(Expr::Annotated { expr: inner, annotation }, span);
        }
        // People think of a tuple's brackets as part of it.
        if matches!(self.ast[inner].kind, Expr::Tuple(_)) && self.is_bare(inner) {
            self.node(inner).span = span;
        }
        self.node(inner).outer = span;
        inner
    }

    /// `-1` and `-1.5` are literals; otherwise `-` is the function `~-`.
    pub fn signed(&mut self, sign: Token, operand: ExprId) -> ExprId {
        let text = sign.span.of(self.text);
        let span = sign.span.to(self.ast[operand].outer);
        match &mut self.node(operand).kind {
            Expr::Literal(Literal::Int { negative, .. }) if text.len() == 1 => {
                *negative ^= text == "-"
            }
            Expr::Literal(Literal::Float) => {}
            _ => {
                let name = self.names.intern(&format!("~{text}"));
                let operator = self.expr(Expr::Var(name), sign.span);
                return self.expr(Expr::Prefix { operator, operand }, span);
            }
        }
        self.node(operand).span = span;
        self.node(operand).outer = span;
        operand
    }

    /// Gives one more argument to `applied`, which is `head` with the arguments before it.
    pub fn application(&mut self, head: ExprId, applied: ExprId, argument: ExprId) -> ExprId {
        let span = self.ast[applied].outer.to(self.ast[argument].outer);
        if self.is_bare(head) && !matches!(self.ast[argument].kind, Expr::Labelled { .. }) {
            let is_second = applied != head;
            let curried = match &mut self.node(head).kind {
                Expr::Construct { argument: slot @ None, .. } => {
                    *slot = Some(argument);
                    return self.extend(head, argument);
                }
                Expr::Construct { .. } => true,
                // To OCaml's grammar these are constructors too.
                Expr::Literal(Literal::Bool(_) | Literal::Unit) => is_second,
                Expr::List(items) => is_second && items.is_empty(),
                _ => false,
            };
            if curried {
                self.mistake.get_or_insert((span, Mistake::CurriedConstructor));
            }
        }
        self.expr(Expr::App { function: applied, argument }, span)
    }

    pub fn local(&mut self, kind: ItemKind) -> Heading {
        Heading::Local(Box::new(LocalItem { roots: kind.roots(&self.ast), kind }))
    }

    /// `module.inner`, where `inner` is in brackets. If it `is_name`, the whole is a path.
    pub fn inside(&mut self, module: Ident, inner: ExprId, is_name: bool) -> ExprId {
        let span = module.span.to(self.ast[inner].outer);
        let kind = match self.ast[inner].kind {
            Expr::Var(name) if is_name => Expr::Var(self.path(module, name, span).name),
            Expr::Construct { constructor, .. } if is_name => Expr::Construct {
                constructor: self.path(module, constructor.name, span),
                argument: None,
            },
            _ => {
                let open = ItemKind::Open(self.module(ModuleExpr::Path(module), module.span));
                let whole = self.local(open).over(inner);
                return self.expr(whole, span);
            }
        };
        *self.node(inner) = Node { kind, span, outer: span };
        inner
    }

    /// Whether `<-` can assign to this.
    pub fn is_place(&self, id: ExprId) -> bool {
        matches!(self.ast[id].kind, Expr::Field { .. } | Expr::Index { .. }) && self.is_bare(id)
    }

    pub fn assignment(&mut self, place: ExprId, new: ExprId) -> ExprId {
        if let Expr::Field { value, .. } | Expr::Index { value, .. } = &mut self.node(place).kind {
            *value = Some(new);
        }
        self.extend(place, new)
    }

    pub fn annotated_pattern(
        &mut self,
        pattern: PatternId,
        annotation: Option<TypeId>,
    ) -> PatternId {
        annotation.map_or(pattern, |annotation| {
            let span = self.ast[pattern].outer.to(self.ast[annotation].span);
            self.pattern(Pattern::Annotated { pattern, annotation }, span)
        })
    }

    /// Makes `fun x y -> e` into `fun x -> fun y -> e`. `written` is the whole span, if it starts with
    /// a keyword.
    pub fn function(
        &mut self,
        written: Option<Span>,
        parameters: &[Parameter],
        result: Option<TypeId>,
        mut body: ExprId,
    ) -> ExprId {
        if let Some(annotation) = result {
            body = self.expr(Expr::Annotated { expr: body, annotation }, self.ast[body].outer);
        }
        for (position, parameter) in parameters.iter().enumerate().rev() {
            let own = if position == 0 { written } else { None };
            let end = self.ast[body].outer;
            let implicit = own.is_none();
            let from = |start: Span| own.unwrap_or(start.to(end));
            body = match *parameter {
                Parameter::Plain(parameter) => self
                    .expr(Expr::Fun { parameter, body, implicit }, from(self.ast[parameter].outer)),
                Parameter::Labelled { label, pattern, default, span } => self.expr(
                    Expr::LabelledFun { label, parameter: pattern, default, body, implicit },
                    from(span),
                ),
                Parameter::Types(ref names, span) => names
                    .iter()
                    .rfold(body, |body, &name| self.expr(Expr::NewType { name, body }, from(span))),
            };
        }
        body
    }

    pub fn let_clause(
        &mut self,
        pattern: PatternId,
        parameters: &[Parameter],
        annotation: Option<TypeId>,
        value: ExprId,
    ) -> LetClause {
        match parameters {
            [] => LetClause { pattern: self.annotated_pattern(pattern, annotation), value },
            _ => LetClause { pattern, value: self.function(None, parameters, annotation, value) },
        }
    }

    /// Both `;` and `let … in` reach as far right as they can.
    pub fn sequence(&mut self, first: SequenceItem, more: Vec<SequenceItem>) -> ExprId {
        if first.0.is_empty() && more.is_empty() {
            return first.1;
        }
        let mut rest = None;
        for (headings, expr) in more.into_iter().rev().chain([first]) {
            let mut body = rest.map_or(expr, |second| {
                self.expr(
                    Expr::Sequence { first: expr, second },
                    self.ast[expr].outer.to(self.ast[second].outer),
                )
            });
            for (keyword, heading) in headings.into_iter().rev() {
                body = self.expr(heading.over(body), keyword.span.to(self.ast[body].outer));
            }
            rest = Some(body);
        }
        rest.expect("a sequence has a first step")
    }
}
