//! A term's own equations, over the unknowns that its annotations name.
//!
//! In OCaml an annotation's `'a` is one type throughout, which would keep `let` from generalising it.
//! Here it only names a type. So the term is inferred with `_` in its place, and the name is put back afterwards.

use super::equations::{Equation, Reduced, reduce};
use super::unknowns::with_unknowns;
use crate::derivation::instance::{Matching, distinct_variables};
use crate::infer::types::print::variable_name;
use crate::infer::{Algorithm, Assumption, Binder, Mode, Printer, Reason, Sort, Type};
use crate::practice::checker::{Checker, Refusal, TOO_LARGE};
use crate::practice::derivation::spelling::annotation_at;
use crate::practice::{BadProblem, Problem};
use crate::source::{Edit, Order, Span};
use crate::syntax::ml::ast::{Expr, Item, ItemKind, Site, TypeExpr, TypeId};
use crate::syntax::reading::is_among;
use crate::syntax::reading::letter;
use crate::unify::Exhausted;
use std::sync::Arc;

/// The expressions of the largest term.
const LARGEST: usize = 150;

pub struct Demands {
    pub checker: Checker,
    /// The term, with its unknowns.
    pub text: String,
    pub item: Item,
    pub unknowns: Vec<Arc<str>>,
    /// What each annotation writes, in the order of [`annotations`].
    pub written: Vec<(Site, Type)>,
    /// The `source` of each is an index in `subexpressions`.
    pub equations: Vec<Equation>,
    /// Each as it is quoted, without its annotations.
    pub subexpressions: Vec<String>,
    /// The names of the library that the term uses.
    pub library: Vec<Assumption>,
    /// A most general solution, with a type for each unknown.
    pub solution: Option<Vec<Type>>,
}

/// Each annotation of an item, and the type that it writes.
pub fn annotations(
    checker: &mut Checker,
    item: &Item,
    text: &str,
) -> Result<Vec<(Site, Type)>, Refusal> {
    let mut written = Vec::new();
    for site in item.ast.sites() {
        if let Some((_, annotation)) = annotation_at(item, site) {
            written.push((site, checker.read_type(item.ast[annotation].span.of(text)).0?));
        }
    }
    written.order_by_key(|&(site, _)| item.ast.span(site).end);
    Ok(written)
}

impl Demands {
    pub fn of(problem: &Problem) -> Result<Demands, BadProblem> {
        let source = problem.source()?;
        let program = problem.program(&source);
        let mut checker = Checker::of(&program);
        let mut text = program.source.text().trim().to_string();
        let mut item = parse(&mut checker, &text)?;
        let mut written = annotations(&mut checker, &item, &text)?;
        if distinct_variables(written.iter().map(|(_, ty)| ty)).is_empty() {
            text = with_unknowns(&item, &text, problem.course().types);
            item = parse(&mut checker, &text)?;
            written = annotations(&mut checker, &item, &text)?;
        }
        let mut demands = Demands {
            checker,
            text,
            item,
            unknowns: Vec::new(),
            written,
            equations: Vec::new(),
            subexpressions: Vec::new(),
            library: Vec::new(),
            solution: None,
        };
        let has_type = demands.infer()?;
        if demands.unknowns.is_empty() {
            return Err("it has no parameter and no call, so there is no unknown".into());
        }
        demands.solution = demands.solve(&demands.equations).map_err(|_| TOO_LARGE)?;
        if demands.solution.is_some() != has_type {
            return Err("whether it has a type depends on more than equations".into());
        }
        Ok(demands)
    }

    /// A most general solution of some equations, or `None` if they have none.
    pub fn solve(&self, equations: &[Equation]) -> Result<Option<Vec<Type>>, Exhausted> {
        // A set's own variables go first, so that the solution has the unknowns where it can.
        let Reduced { rest, .. } = reduce(equations, &|name| !self.unknowns.contains(name), true)?;
        let Reduced { rest, bindings } = reduce(&rest, &|_| true, true)?;
        let solution = Matching(bindings);
        let types = self.unknowns.iter().map(|name| solution.apply(&Type::Variable(name.clone())));
        if rest.is_empty() { Ok(Some(types.collect())) } else { Ok(None) }
    }

    /// Runs two-phase inference, and takes its equations. The result is whether the term has a type.
    fn infer(&mut self) -> Result<bool, BadProblem> {
        let blanked = self.without_unknowns();
        let mut given: Vec<Type> = Vec::new();
        let toplevel = &mut self.checker.toplevel;
        let mut printer = Printer::for_exercise(toplevel).beside(toplevel, &self.item);
        let before = toplevel.subst().clone();
        let mode = Mode { tolerant: true, is_as_taught: true, ..Algorithm::TwoPhase.into() };
        let (inferred, record) = toplevel.record(&blanked, &self.text, mode);
        Refusal::unless_only_conflicts(&inferred.problems, &blanked, &self.text)?;
        let mut tree = |ty| printer.tree(toplevel, &before, ty, Checker::TYPE_NODES);

        // What ties a term's type to its annotation comes first, so that the unknowns take the place of hm's own variables.
        let mut ties: Vec<Equation> = Vec::new();
        let mut others: Vec<Equation> = Vec::new();
        let mut sites: Vec<Site> = Vec::new();
        let mut source_of = |site: Site| {
            let site = annotation_at(&self.item, site).map_or(site, |(inner, _)| inner);
            sites.iter().position(|&own| own == site).unwrap_or_else(|| {
                sites.push(site);
                sites.len() - 1
            })
        };
        for stated in &record.constraints {
            let constraint = stated.constraint;
            let source = source_of(record.nodes[stated.node].site.unwrap_or(constraint.site));
            let is_call = matches!(constraint.reason, Reason::Applies(_) | Reason::Annotation);
            let sides = if is_call {
                [constraint.expected, constraint.found]
            } else {
                [constraint.found, constraint.expected]
            };
            let equation = Equation { sides: sides.map(&mut tree), source };
            if matches!(constraint.reason, Reason::Annotation) {
                ties.push(equation);
            } else {
                others.push(equation);
            }
        }
        for (site, node) in record.visited() {
            if let (Some((_, written)), Some(ty)) =
                (self.written.iter().find(|own| own.0 == site), node.ty)
            {
                ties.insert(
                    0,
                    Equation { sides: [tree(ty), written.clone()], source: source_of(site) },
                );
            }
        }
        for assumed in record
            .assumptions
            .iter()
            .filter(|assumed| assumed.entry.binder == Binder::Given && !assumed.is_polymorphic)
        {
            given.push(tree(assumed.entry.scheme));
        }
        // Standard ML's `+` is for `int`, unless the term says otherwise.
        for &(variable, _) in
            record.sorted.iter().filter(|(_, sort)| matches!(sort, Sort::Numeric | Sort::Ordered))
        {
            let own = printer.tree(toplevel, &before, variable, 1);
            let chosen = match printer.tree(toplevel, toplevel.subst(), variable, 1) {
                Type::Named(name, _) if is_among("real char string", &name) => name,
                _ => "int".into(),
            };
            ties.insert(0, Equation { sides: [own, Type::Named(chosen, Vec::new())], source: 0 });
        }
        for lookup in record.lookups.iter().filter(|lookup| !lookup.entry.binder.is_local()) {
            let scheme = Printer::for_exercise(toplevel).scheme(
                toplevel,
                lookup.entry.scheme,
                Checker::TYPE_NODES,
            );
            let entry = Assumption { name: toplevel.display_name(lookup.ident.name), scheme };
            if !self.library.contains(&entry) {
                self.library.push(entry);
            }
        }

        self.unknowns =
            distinct_variables(given.iter().chain(self.written.iter().map(|(_, ty)| ty)));
        self.subexpressions = sites.iter().map(|&site| self.quotation(site)).collect();
        ties.extend(others);
        self.keep(&ties, &sites)?;
        Ok(inferred.problems.is_empty())
    }

    /// Keeps the equations with as few of hm's own variables as can be, in the order that they were made.
    fn keep(&mut self, equations: &[Equation], sites: &[Site]) -> Result<(), BadProblem> {
        if !equations.iter().flat_map(|equation| &equation.sides).all(Type::is_whole) {
            return Err(TOO_LARGE.into());
        }
        let is_own = |name: &Arc<str>| !self.unknowns.contains(name);
        let mut split = Vec::new();
        for equation in reduce(equations, &is_own, false).map_err(|_| TOO_LARGE)?.rest {
            match sites[equation.source] {
                // Nobody writes `int -> int -> int = 'a -> 'b -> 'c` for a sum, but `'a = int` and so on.
                Site::Expr(e) if matches!(self.item.ast[e].kind, Expr::Infix { .. }) => {
                    for mut part in
                        reduce(&[equation], &|_| false, true).map_err(|_| TOO_LARGE)?.rest
                    {
                        part.sides.order_by_key(|side| !matches!(side, Type::Variable(_)));
                        split.push(part);
                    }
                }
                _ => split.push(equation),
            }
        }
        self.equations = reduce(&split, &is_own, false).map_err(|_| TOO_LARGE)?.rest;
        self.equations.order_by_key(|equation| equation.source);
        let mut own =
            distinct_variables(self.equations.iter().flat_map(|equation| &equation.sides));
        own.retain(is_own);
        let style = self.checker.toplevel.course.types;
        let is_free =
            |name: &Arc<str>| self.unknowns.iter().all(|unknown| letter(unknown) != letter(name));
        let names = (0..).map(|index| Arc::from(variable_name(index, style))).filter(is_free);
        let renaming = Matching(own.into_iter().zip(names.map(Type::Variable)).collect());
        for side in self.equations.iter_mut().flat_map(|equation| &mut equation.sides) {
            *side = renaming.apply(side);
        }
        Ok(())
    }

    /// The item with `_` for each unknown of its annotations.
    fn without_unknowns(&mut self) -> Item {
        let mut item = self.item.clone();
        let mut pending: Vec<TypeId> = self
            .written
            .iter()
            .filter_map(|&(site, _)| Some(annotation_at(&item, site)?.1))
            .collect();
        while let Some(id) = pending.pop() {
            let parts = item.ast[id].kind.children();
            if parts.is_empty()
                && matches!(
                    self.checker.read_type(item.ast[id].span.of(&self.text)).0,
                    Ok(Type::Variable(_))
                )
            {
                item.ast.types[id.0 as usize].kind = TypeExpr::Any;
            }
            pending.extend(parts);
        }
        item
    }

    /// A subexpression without the annotations in it.
    fn quotation(&self, site: Site) -> String {
        let ast = &self.item.ast;
        let whole = self.item.ast.span(site);
        let mut edits = Vec::new();
        for &(annotated, _) in self.written.iter().filter(|own| whole.contains(ast.span(own.0))) {
            let Some((inner, annotation)) = annotation_at(&self.item, annotated) else { continue };
            let own = ast.outer(annotated);
            let inside = ast.outer(inner);
            let is_argument = |e| {
                ast.exprs
                    .iter()
                    .any(|node| matches!(node.kind, Expr::App { argument, .. } if argument == e))
            };
            let keeps_brackets = match (annotated, inner) {
                (Site::Expr(e), Site::Expr(inner))
                    if matches!(ast[inner].kind, Expr::App { .. }) =>
                {
                    is_argument(e)
                }
                (_, Site::Expr(inner)) => inside == ast[inner].span,
                (_, Site::Pattern(_)) => false,
            };
            // In `let f x : τ = e`, the annotation comes first.
            if ast[annotation].span.start < inside.end {
                continue;
            } else if keeps_brackets || !whole.contains(own) {
                edits.push(Edit::new(inside.after().to(ast[annotation].span), ""));
            } else {
                edits.extend([
                    Edit::new(own.before().to(inside.before()), ""),
                    Edit::new(inside.after().to(own.after()), ""),
                ]);
            }
        }
        edits.order_by_key(|edit| edit.span);
        Edit::apply(&edits, &self.text, whole)
    }

    /// An equation as the course writes it.
    pub fn write(&self, equation: &Equation) -> String {
        let [left, right] =
            equation.sides.each_ref().map(|side| self.checker.toplevel.course.write(side));
        format!("{left} = {right}")
    }
}

fn parse(checker: &mut Checker, text: &str) -> Result<Item, BadProblem> {
    let Some(item) = checker.toplevel.parse_item(text, Span::new(0, text.len())) else {
        checker.single(text)?;
        return Err("it must be one term, or one definition".into());
    };
    match &item.kind {
        ItemKind::Judgement(judgement) if judgement.claim.is_some() => {
            Err("the judgement states its type already".into())
        }
        _ if !item.is_about_values() => Err("it must be one term, or one definition".into()),
        _ if item.ast.exprs.len() > LARGEST => {
            Err("it has too many equations for an exercise".into())
        }
        _ => Ok(item),
    }
}
