//! The term that a derivation is about, with hm's own derivation of it. That gives the steps that are needed.

use super::lines::{self, TypeReader};
use super::scope::Scope;
use super::spelling::{ParsedTerm, Spelling, annotation_at};
use crate::derivation::instance::{apart_from, distinct_variables, free_variables};
use crate::derivation::{Derivation, Rule};
use crate::infer::course::Parameters;
use crate::infer::{Assumption, Mode, Scheme, Type};
use crate::practice::checker::{Checker, Refusal, TOO_LARGE};
use crate::practice::claim::as_judgement;
use crate::practice::{BadProblem, Problem};
use crate::source::words::{excerpt, quote};
use crate::syntax::ml::ast::{Expr, Item, ItemKind, Site};
use crate::syntax::reading::judgements::judgement;
use crate::syntax::reading::{offset_in, without_latex, words};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The expressions and patterns of the largest term.
const LARGEST: usize = 300;

pub struct Subject {
    pub checker: Checker,
    pub term: ParsedTerm,
    /// Its types are the key. If the term has no type, only its shape counts.
    pub derivation: Derivation,
    /// The context and the type that the problem gives.
    pub given: Vec<Assumption>,
    pub claim: Option<Scheme>,
    /// The variables that the problem writes, which an answer cannot rename.
    pub fixed: Vec<Arc<str>>,
    pub why_untypable: Option<String>,
    /// For each node, its term.
    pub spellings: Vec<Spelling>,
    /// What each annotation says, by its node. The variables that OCaml would solve for are quantified.
    pub annotations: FxHashMap<usize, Scheme>,
}

impl Subject {
    pub fn of_problem(problem: &Problem) -> Result<Subject, BadProblem> {
        let source = problem.source()?;
        let plain = without_latex(source.text());
        let written = judgement(plain.text());
        let (mut checker, text) = ParsedTerm::read(&problem.checker(), written.term);
        let mut types = TypeReader::new(&mut checker, plain.text(), &[]);
        let given = lines::plain_context(&mut types, written.context.unwrap_or(""))?;
        let claim = match written.ty {
            None | Some("?" | "_") => None,
            Some(ty) => Some(types.scheme(ty).map_err(|reason| BadProblem { reason })?),
        };
        Subject::new(checker, &text, given, claim, false)
    }

    /// For a derivation that comes with no problem. Its own root says what the free names are.
    pub fn of_term(checker: &Checker, typed: &str) -> Result<Subject, BadProblem> {
        let (checker, text) = ParsedTerm::read(checker, typed);
        Subject::new(checker, &text, Vec::new(), None, true)
    }

    fn new(
        mut checker: Checker,
        text: &str,
        given: Vec<Assumption>,
        claim: Option<Scheme>,
        is_open: bool,
    ) -> Result<Subject, BadProblem> {
        let Some(term) = ParsedTerm::of(&mut checker.toplevel, text) else {
            checker.single(text)?;
            return Err("it must be one term, one definition or one judgement".into());
        };
        if term.item.ast.exprs.len() + term.item.ast.patterns.len() > LARGEST {
            return Err("the derivation would be too large".into());
        }
        if is_open {
            for node in &term.item.ast.exprs {
                if let Expr::Var(name) = node.kind {
                    checker.toplevel.assume_anything(name);
                }
            }
        }
        let written = written_annotations(&mut checker, &term)?;
        let mut fixed: Vec<Arc<str>> =
            given.iter().flat_map(|entry| free_variables(&entry.scheme)).collect();
        let claim = claim.map(|claim| apart_from(&claim, &fixed));
        let mut letters = distinct_variables(written.values());
        letters.retain(|letter| !is_wildcard(letter));
        // OCaml solves for the `'a` of an annotation. In a textbook or a judgement, a letter stands for itself.
        let are_rigid = !given.is_empty()
            || claim.is_some()
            || checker.toplevel.is_sml()
            || checker.toplevel.course.parameters == Parameters::Annotated
            || letters.iter().any(|letter| !letter.starts_with('\''));
        if are_rigid {
            fixed.extend(letters);
        }

        let item = match term.item.kind {
            ItemKind::Expr(e) if !given.is_empty() || claim.is_some() || !fixed.is_empty() => {
                let claimed = claim.as_ref().map(|claim| &claim.ty);
                as_judgement(&term.item, e, &given, claimed, &mut checker.toplevel.names)
                    .ok_or(TOO_LARGE)?
            }
            ItemKind::Let(_) if !given.is_empty() || claim.is_some() => {
                return Err(
                    "a definition cannot be given a context or a type; write `let … in …`".into()
                );
            }
            _ => term.item.clone(),
        };
        let (derivation, why_untypable) = derive(&mut checker, &item, &term.text)?;

        let mut subject = Subject {
            checker,
            term,
            derivation,
            given,
            claim,
            fixed,
            why_untypable,
            spellings: Vec::new(),
            annotations: FxHashMap::default(),
        };
        for (index, node) in subject.derivation.nodes.iter().enumerate() {
            subject.spellings.push(Spelling::of(&subject.term.item, &subject.term.text, node.site));
            if let Some(ty) = node.site.and_then(|site| written.get(&site)) {
                let mut solved = distinct_variables([ty]);
                solved.retain(|variable| !are_rigid || is_wildcard(variable));
                let forall = solved.iter().map(ToString::to_string).collect();
                subject.annotations.insert(index, Scheme { forall, ty: ty.clone() });
            }
        }
        subject.refuse_other_forms()?;
        Ok(subject)
    }

    fn refuse_other_forms(&self) -> Result<(), BadProblem> {
        let ast = &self.term.item.ast;
        let nodes = &self.derivation.nodes;
        let is_other = |&node: &usize| match nodes[node].site {
            Some(Site::Expr(e))
                if ast[e]
                    .kind
                    .cases()
                    .iter()
                    .any(|case| case.catches || ast.row(case.pattern).is_some()) =>
            {
                true
            }
            _ => !self.derivation.is_checkable(node),
        };
        match (0..nodes.len()).find(is_other) {
            Some(other) => Err(BadProblem {
                reason: format!(
                    "hm checks the rules for names, literals, functions, operators, `let`, `if`, tuples, lists, constructors, `match` and annotations, and not that for {}",
                    quote(&nodes[other].source)
                ),
            }),
            None => Ok(()),
        }
    }

    /// The node whose type the whole derivation is about: the root, or a definition's value.
    pub fn main_node(&self) -> usize {
        if self.is_definition() { self.derivation.subexpressions(0)[0] } else { 0 }
    }

    pub fn is_definition(&self) -> bool {
        matches!(self.derivation.nodes[0].by, Rule::Def | Rule::DefRec)
    }

    /// The scheme of a node's name or constructor, or what its annotation says.
    pub fn scheme_at(&self, node: usize, scope: &Scope) -> Option<Scheme> {
        let own = &self.derivation.nodes[node];
        let Some(entry) = own.schemes.first() else {
            return self.annotations.get(&node).cloned();
        };
        match scope.find(&entry.name) {
            Some(name) => name.scheme.clone(),
            None if own.is_library_name() => Some(entry.scheme.clone()),
            None => None,
        }
    }

    /// Whether `name` is that of a rule for one of the term's library functions, as `T-Succ` is.
    pub fn is_function_rule(&self, name: &str) -> bool {
        (0..self.derivation.nodes.len())
            .any(|node| self.derivation.has_rule_for_its_function(node, name))
    }

    /// The nodes that a text is the term of.
    pub fn nodes_of(&mut self, typed: &str) -> (Vec<usize>, Option<Spelling>) {
        let text = excerpt(typed, usize::MAX);
        let nodes = &self.derivation.nodes;
        // hm prints some parts that are no terms by themselves, and cuts long ones.
        let is_as_printed = |&node: &usize| match text.strip_suffix('…') {
            Some(start) => {
                nodes[node].source.starts_with(start) && nodes[node].source.len() > start.len()
            }
            None => nodes[node].source == text,
        };
        let mut found: Vec<usize> = (0..nodes.len()).filter(is_as_printed).collect();
        let spelling = match found.iter().rfind(|&&node| !nodes[node].is_pattern()) {
            Some(&node) => Some(self.spellings[node].clone()),
            None => ParsedTerm::of(&mut self.checker.toplevel, typed)
                .map(|term| Spelling::of(&term.item, &term.text, None)),
        };
        if let Some(spelling) = &spelling {
            for (node, own) in self.spellings.iter().enumerate() {
                // A line about `(e : τ)` is none about `e`. One about `e` will do for both.
                let is_about = own.skeleton == spelling.skeleton
                    && (own.is_annotated || !spelling.is_annotated);
                // A pattern is read as the term that looks like it.
                let is_pattern = nodes[node].is_pattern()
                    && own.skeleton.replace("(P", "(") == spelling.skeleton;
                if (is_about || is_pattern) && !found.contains(&node) {
                    found.push(node);
                }
            }
        }
        (found, spelling)
    }

    /// Whether a term has this type in this context. It is that of `node`, or else `typed`.
    /// The error is a name that is not defined.
    pub fn holds(
        &mut self,
        context: &[Assumption],
        node: Option<usize>,
        typed: &str,
        scheme: &Scheme,
    ) -> Result<bool, String> {
        let own;
        let (term, e) = match node.and_then(|node| self.derivation.nodes[node].site) {
            Some(Site::Expr(e)) => (&self.term, e),
            _ => {
                own = ParsedTerm::of(&mut self.checker.toplevel, typed);
                match &own {
                    Some(term) if let ItemKind::Expr(e) = term.item.kind => (term, e),
                    _ => return Ok(false),
                }
            }
        };
        let free: Vec<Arc<str>> =
            context.iter().flat_map(|entry| free_variables(&entry.scheme)).collect();
        let ty = apart_from(scheme, &free).ty;
        let Some(item) =
            as_judgement(&term.item, e, context, Some(&ty), &mut self.checker.toplevel.names)
        else {
            return Ok(false);
        };
        self.checker.toplevel.trying(|toplevel| {
            let (inferred, record) = toplevel.record(&item, &term.text, Mode::default());
            let assumed = record
                .lookups
                .iter()
                .find(|lookup| lookup.entry.binder == crate::infer::Binder::Free);
            let missing = inferred.problems.iter().find(|problem| problem.missing_name().is_some());
            match assumed
                .map(|lookup| lookup.ident.span)
                .or(missing.map(|problem| problem.span(&item)))
            {
                Some(name) => Err(name.of(&term.text).into()),
                None => Ok(inferred.is_typed()),
            }
        })
    }
}

/// The name that a `_` in an annotation is given.
const WILDCARD: &str = "'any";

pub fn is_wildcard(variable: &str) -> bool {
    variable.starts_with(WILDCARD)
}

/// The type that each annotation writes.
fn written_annotations(
    checker: &mut Checker,
    term: &ParsedTerm,
) -> Result<FxHashMap<Site, Type>, BadProblem> {
    let mut written = FxHashMap::default();
    for site in term.item.ast.sites() {
        let Some((_, annotation)) = annotation_at(&term.item, site) else { continue };
        let typed = term.item.ast[annotation].span.of(&term.text);
        let mut text = typed.to_string();
        let wildcards: Vec<usize> =
            words(typed).filter(|&(_, word)| word == "_").map(|(at, _)| at).collect();
        for &at in wildcards.iter().rev() {
            text.replace_range(
                at..at + 1,
                &format!("{WILDCARD}{}", offset_in(&term.text, typed) + at),
            );
        }
        let scheme = checker.read_scheme(&text).0?;
        if !scheme.forall.is_empty() {
            return Err("an annotation in it has a `∀`".into());
        }
        written.insert(site, scheme.ty);
    }
    Ok(written)
}

/// hm's derivation of an item, and why the item has no type if it has none. The run goes on past a failure.
fn derive(
    checker: &mut Checker,
    item: &Item,
    text: &str,
) -> Result<(Derivation, Option<String>), BadProblem> {
    let before = checker.toplevel.checkpoint();
    let (inferred, derivation) =
        checker.derive(item, text, Mode { tolerant: true, ..Mode::default() });
    checker.toplevel.roll_back(before);
    Refusal::unless_only_conflicts(&inferred.problems, item, text)?;
    let why_untypable =
        if inferred.problems.is_empty() { None } else { Some(checker.why_untypable(item, text)) };
    let is_too_large = |ty: &Type| !ty.is_whole();
    if derivation.nodes.iter().flat_map(|node| &node.ty).any(is_too_large) {
        return Err(TOO_LARGE.into());
    }
    Ok((derivation, why_untypable))
}
