//! The usual slips, each as an edit that might undo it. These are guesses: `fixes` checks them.

mod calls;
mod forms;
mod kinds;
mod operators;
mod values;

pub use kinds::Slip;

use crate::diagnose::ranking::summary::{Relation, TypeSummary};
use crate::diagnose::search::oracle::{Oracle, Place};
use crate::diagnose::search::outline::Outline;
use crate::source::words::quote;
use crate::source::{Edit, Span};
use crate::syntax::ml::Names;
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Site};
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct Proposal {
    /// The sort of slip. The ranking knows these.
    pub slip: Slip,
    pub message: String,
    pub edits: Vec<Edit>,
    /// What the mistake is, if this edit is the right one. It can be a report's headline.
    pub cause: Option<String>,
}

impl Proposal {
    pub fn new(slip: Slip, message: impl Into<String>, mut edits: Vec<Edit>) -> Proposal {
        edits.sort_by_key(|edit| edit.span);
        Proposal { slip, message: message.into(), edits, cause: None }
    }

    pub fn because(&mut self, cause: String) -> &mut Proposal {
        self.cause = Some(cause);
        self
    }

    /// From the first edit to the last.
    pub fn changed(&self) -> Span {
        self.edits[0].span.to(self.edits[self.edits.len() - 1].span)
    }
}

/// What is known of the suspect's type.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub own: TypeSummary,
    pub needed: TypeSummary,
    pub relation: Relation,
    /// The type of each expression, when failed constraints are skipped.
    pub types: &'a FxHashMap<Place, TypeSummary>,
}

struct Slips<'a> {
    ast: &'a Ast,
    text: &'a str,
    names: &'a Names,
    outline: &'a Outline,
    e: ExprId,
    item: usize,
    facts: Facts<'a>,
    found: Vec<Proposal>,
}

pub fn propose(
    oracle: &Oracle,
    item: usize,
    e: ExprId,
    outline: &Outline,
    facts: Facts,
) -> Vec<Proposal> {
    let ast = oracle.ast(item);
    let mut slips = Slips {
        ast,
        text: oracle.text,
        names: &oracle.toplevel.names,
        outline,
        e,
        item,
        facts,
        found: Vec::new(),
    };
    match ast[e].kind {
        Expr::App { .. } => slips.call(),
        Expr::Infix { operator, left, right } => slips.operator(operator, left, right),
        Expr::Cons { head, tail } => slips.cons(head, tail),
        Expr::Tuple(ref items) => slips.tuple(items),
        Expr::Fun { parameter, body, .. } => slips.parameters(parameter, body),
        Expr::If { then, otherwise: None, .. } => slips.missing_else(then),
        _ => {}
    }
    ast[e].kind.patterns().into_iter().for_each(|pattern| slips.pattern(pattern));
    if facts.relation != Relation::Fits {
        slips.empty_value();
        slips.wrapping();
        slips.conversion();
        slips.missing_argument();
    }
    slips.found
}

impl Slips<'_> {
    fn add(&mut self, slip: Slip, message: impl Into<String>, edits: Vec<Edit>) {
        if !edits.is_empty() {
            self.found.push(Proposal::new(slip, message, edits));
        }
    }

    fn outer(&self, e: ExprId) -> Span {
        self.ast[e].outer
    }

    fn between(&self, left: Span, right: Span) -> Span {
        left.after().to(right.before())
    }

    /// Whether `e` can be an argument as it is written.
    fn is_atom(&self, e: ExprId) -> bool {
        let node = &self.ast[e];
        let text = node.outer.of(self.text);
        node.span != node.outer
            || match node.kind {
                Expr::Var(_)
                | Expr::List(_)
                | Expr::Array(_)
                | Expr::Record { .. }
                | Expr::Annotated { .. } => true,
                Expr::Construct { argument: value, .. }
                | Expr::Field { value, .. }
                | Expr::Index { value, .. } => value.is_none(),
                Expr::Literal(_) | Expr::Prefix { .. } => !text.starts_with(['-', '+']),
                Expr::Tuple(ref items) => node.span.start < self.outer(items[0]).start,
                _ => false,
            }
    }

    fn as_atom(&self, e: ExprId) -> String {
        let text = self.outer(e).of(self.text);
        if self.is_atom(e) { text.into() } else { format!("({text})") }
    }

    /// Replaces the suspect by a call, in brackets if it stands where a call cannot.
    fn replace_by_call(&self, call: String) -> Vec<Edit> {
        let is_tight =
            self.outline.parent(self.e).is_some_and(|parent| match self.ast[parent].kind {
                Expr::App { argument, .. } => argument == self.e,
                Expr::Construct { .. } | Expr::Prefix { .. } | Expr::Assert(_) => true,
                Expr::Field { record: target, .. } | Expr::Index { target, .. } => target == self.e,
                _ => false,
            });
        vec![Edit::new(self.outer(self.e), if is_tight { format!("({call})") } else { call })]
    }

    fn type_of(&self, e: ExprId) -> TypeSummary {
        self.facts
            .types
            .get(&Place { item: self.item, site: Site::Expr(e) })
            .copied()
            .unwrap_or_default()
    }

    fn has_type(&self, e: ExprId, head: &str) -> bool {
        self.type_of(e).head == head
    }

    fn bracket(&mut self, span: Span) {
        let message = format!("put brackets round {}", quote(span.of(self.text)));
        let mut proposal = Proposal::new(
            Slip::Bracket,
            message,
            vec![Edit::new(span.before(), "("), Edit::new(span.after(), ")")],
        );
        proposal
            .because(format!("brackets seem to be missing round {}", quote(span.of(self.text))));
        self.found.push(proposal);
    }
}
