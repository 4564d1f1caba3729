//! A derivation to fill in: the derivation of a term, with a numbered blank in the place of most types.
//!
//! It is only for the forms whose rules a student can be held to.

use super::checker::Checker;
use super::{BadProblem, Problem};
use crate::derivation::instance::{free_variables, variables};
use crate::derivation::{Derivation, DerivationNode, EntryOrigin, Rule};
use crate::infer::{Assumption, Binder, Course, Mode, Type};
use crate::source::Span;
use crate::source::words::quote;
use crate::syntax::ml::ast::ItemKind;
use std::sync::Arc;

const MOST_EXPRESSIONS: usize = 60;

pub struct Tree {
    /// Its types are the key: each is as general as it can be.
    pub derivation: Derivation,
    /// The nodes that are shown, which are the expressions.
    pub shown: Vec<usize>,
    /// The node of each blank. Stored answers give blanks by number, so this order must never change.
    pub blanks: Vec<usize>,
    pub course: Arc<Course>,
    /// The variables that the problem shows, which an answer cannot rename.
    pub fixed: Vec<Arc<str>>,
}

impl Tree {
    /// For a term as it was typed. Also gives the checker that has read it.
    pub fn read(problem: &Problem) -> Result<(Tree, Checker), BadProblem> {
        let source = problem.source()?;
        let program = problem.program(&source);
        let mut checker = Checker::of(&program);
        Ok((Tree::of(&mut checker, program.source.text())?, checker))
    }

    pub fn of(checker: &mut Checker, text: &str) -> Result<Tree, BadProblem> {
        let (derivation, has_claim) = derive(checker, text)?;
        let shown: Vec<usize> = (0..derivation.nodes.len())
            .filter(|&node| !derivation.nodes[node].is_pattern())
            .collect();
        let course = checker.toplevel.course.clone();
        let mut tree = Tree { derivation, course, shown, blanks: Vec::new(), fixed: Vec::new() };
        tree.refuse_other_forms(text)?;
        if has_claim {
            tree.fixed = variables(tree.key(0));
        }
        for (entry, origin) in tree.derivation.entries_at(0) {
            if origin.binder == Binder::Given {
                tree.fixed.extend(free_variables(&entry.scheme));
            }
        }
        // A judgement that states its type has none to fill in at its root.
        let open = tree.shown.iter().copied().skip(usize::from(has_claim));
        tree.blanks = open.filter(|&node| tree.needs_finding(node)).collect();
        if tree.blanks.is_empty() {
            return Err("it leaves nothing to fill in".into());
        }
        Ok(tree)
    }

    fn refuse_other_forms(&self, text: &str) -> Result<(), BadProblem> {
        let nodes = &self.derivation.nodes;
        let is_too_large = |node: &DerivationNode| node.ty.as_ref().is_none_or(|ty| !ty.is_whole());
        if nodes.iter().any(is_too_large) {
            return Err(super::checker::TOO_LARGE.into());
        }
        let is_plain_pattern = |&node: &usize| matches!(nodes[node].by, Rule::PVar | Rule::PAny);
        let other_pattern = nodes.iter().find(|node| match node.by {
            Rule::PVar | Rule::PAny => false,
            Rule::PTuple => !node.premises.iter().all(is_plain_pattern),
            _ => node.is_pattern(),
        });
        let is_plain = |node: usize| {
            use Rule::*;
            let is_listed = matches!(
                nodes[node].by,
                Var | Lit | Abs | App | Op | Let | LetRec | If | Tuple | List | Cons
            );
            is_listed
                && self.derivation.is_checkable(node)
                && self.derivation.check_as_it_stands(node).breach.is_none()
        };
        let unchecked = self.shown.iter().find(|&&node| !is_plain(node));
        // A form that is wrong only for its pattern is not the one to name.
        let other = match (unchecked.map(|&node| &nodes[node]), other_pattern) {
            (Some(node), Some(pattern))
                if matches!(node.by, Rule::Abs | Rule::Let | Rule::LetRec) =>
            {
                Some(pattern)
            }
            (node, pattern) => node.or(pattern),
        };
        let Some(other) = other else { return Ok(()) };
        let forms = "names, literals, functions, operators, `let`, `if`, tuples and lists";
        let other = quote(other.span.of(text));
        Err(BadProblem {
            reason: format!("a derivation to fill in has only {forms}, and not {other}"),
        })
    }

    /// A literal shows its type, and so does a name of the library that has only one.
    fn needs_finding(&self, node: usize) -> bool {
        match self.derivation.nodes[node].by {
            Rule::Lit => false,
            Rule::Var => self.meaning(node).is_some_and(|(entry, origin)| {
                origin.binder.is_local() || !entry.scheme.forall.is_empty()
            }),
            _ => true,
        }
    }

    /// The entry of Γ that a node which is a name stands for.
    pub fn meaning(&self, node: usize) -> Option<(&Assumption, EntryOrigin)> {
        let own = &self.derivation.nodes[node];
        if own.by != Rule::Var {
            return None;
        }
        self.derivation.look_up(node, &own.schemes.first()?.name)
    }

    /// The most general type of a node.
    pub fn key(&self, node: usize) -> &Type {
        self.derivation.nodes[node].ty.as_ref().unwrap_or(&Type::Elided)
    }

    /// The number of a node's blank, from 1.
    pub fn blank(&self, node: usize) -> Option<usize> {
        self.blanks.iter().position(|&blank| blank == node).map(|index| index + 1)
    }

    /// The node whose type says what a local name's is: its function, or the value that `let` gives it.
    pub fn source_of(&self, origin: EntryOrigin) -> Option<usize> {
        let node = origin.node?;
        if origin.binder == Binder::Parameter {
            Some(node)
        } else {
            self.derivation.subexpressions(node).first().copied()
        }
    }

    /// The derivation with other types for its expressions, and the contexts that follow from those.
    /// A name whose type cannot be told has [`Type::Elided`].
    pub fn with_types(&self, type_at: impl Fn(usize) -> Option<Type>) -> Derivation {
        let mut derivation = self.derivation.clone();
        for &node in &self.shown {
            derivation.nodes[node].ty = type_at(node);
        }
        // A context comes after the one that it adds to, so that one is ready by then.
        for context in 0..derivation.legend.len() {
            for entry in 0..derivation.legend[context].entries.len() {
                let origin = derivation.legend[context].origins[entry];
                let Some(node) = origin.node else { continue };
                let ty = self.type_of_name(&derivation, origin).unwrap_or(Type::Elided);
                let mut forall: Vec<String> = Vec::new();
                if origin.binder == Binder::Let {
                    let free = self.free_at(&derivation, node);
                    for variable in variables(&ty) {
                        let is_allowed = derivation.nodes[node].generality.allows(&variable, &ty);
                        if is_allowed
                            && !free.contains(&variable)
                            && !forall.contains(&variable.to_string())
                        {
                            forall.push(variable.to_string());
                        }
                    }
                }
                let scheme = &mut derivation.legend[context].entries[entry].scheme;
                scheme.forall = forall;
                scheme.ty = ty;
            }
        }
        derivation
    }

    fn type_of_name(&self, derivation: &Derivation, origin: EntryOrigin) -> Option<Type> {
        let binds = derivation.check_as_it_stands(origin.node?).binds.into_iter().flatten();
        binds.filter(|bound| Some(bound.pattern) == origin.pattern).find_map(|bound| bound.ty)
    }

    /// The variables that a `let` at a node may not generalise.
    pub fn free_at(&self, derivation: &Derivation, node: usize) -> Vec<Arc<str>> {
        let mut free = self.fixed.clone();
        for (entry, _) in derivation.entries_at(node) {
            free.extend(free_variables(&entry.scheme));
        }
        free
    }
}

/// The derivation of a text, and whether that is a judgement which states its type.
fn derive(checker: &mut Checker, text: &str) -> Result<(Derivation, bool), BadProblem> {
    let item = checker.toplevel.parse_item(text, Span::new(0, text.len()));
    checker.single(text)?;
    let (item, has_claim) = match item.as_ref().map(|item| (item, &item.kind)) {
        Some((item, ItemKind::Expr(_))) => (item, false),
        Some((item, ItemKind::Judgement(judgement))) => (item, judgement.claim.is_some()),
        _ => return Err("it must be one expression, or one judgement".into()),
    };
    if item.ast.exprs.len() > MOST_EXPRESSIONS || item.ast.patterns.len() > 4 * MOST_EXPRESSIONS {
        return Err("the derivation would be too large".into());
    }
    Ok((checker.derive(item, text, Mode::default()).1, has_claim))
}
