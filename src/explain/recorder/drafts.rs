//! Building the derivation while the run goes on.

use super::contexts::Contexts;
use super::rule_names::rule_name;
use crate::explain::trace::{Assumption, Derivation, DerivationNode};
use crate::flow::phrases::written;
use crate::infer::{Binder, EnvEntry, Printer, Toplevel, Type};
use crate::source::Span;
use crate::source::words::excerpt;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ident, Item, ItemKind, Site};
use crate::unify::{Subst, Term};
use rustc_hash::FxHashMap;

/// The characters of an expression that a judgement shows, and the names that a definition's does.
const SOURCE: usize = 60;
const DEFINED: usize = 3;
/// The names that one node is listed as binding.
const BOUND: usize = 100;

#[derive(Default)]
struct Draft {
    /// `None` for the definition itself.
    site: Option<Site>,
    parent: Option<usize>,
    /// The type that is expected of it, where that is known on the way in.
    goal: Option<Term>,
    ty: Option<Term>,
    context: Vec<(Name, EnvEntry)>,
    schemes: Vec<(Name, EnvEntry)>,
    binds: Vec<(Name, EnvEntry)>,
    premises: Vec<usize>,
    failed: bool,
    truncated: bool,
    steps: (usize, Option<usize>),
    /// Its whole context, and how many equations had been made before and after it.
    gamma: Option<usize>,
    equations: (usize, usize),
}

/// The nodes while the run goes on. Types are printed at the end, when they are final.
pub struct Drafts {
    all: Vec<Draft>,
    most: usize,
    /// What each `let` quantified. Levels cannot tell later: an outer `let` may quantify more.
    quantified: FxHashMap<(Span, Binder), Vec<String>>,
    pub contexts: Contexts,
    is_two_phase: bool,
}

impl Drafts {
    pub fn new(item: &Item, most: usize, is_two_phase: bool) -> Drafts {
        let definition = matches!(item.kind, ItemKind::Let(_))
            .then(|| Draft { steps: (1, None), ..Draft::default() });
        Drafts {
            all: definition.into_iter().collect(),
            most,
            quantified: FxHashMap::default(),
            contexts: Contexts::default(),
            is_two_phase,
        }
    }

    /// The root, if it stands for a top-level `let`.
    pub fn definition(&self) -> Option<usize> {
        self.all.first().filter(|root| root.site.is_none()).map(|_| 0)
    }

    pub fn enter(
        &mut self,
        parent: Option<usize>,
        (site, goal): (Site, Option<Term>),
        context: impl Iterator<Item = (Name, EnvEntry)>,
        step: usize,
        equations: usize,
    ) -> Option<usize> {
        let id = (self.all.len() < self.most).then_some(self.all.len());
        self.update(parent, |parent| {
            parent.premises.extend(id);
            parent.truncated |= id.is_none();
        });
        let gamma =
            id.filter(|_| matches!(site, Site::Expr(_))).and_then(|_| self.contexts.current());
        self.all.extend(id.map(|_| Draft {
            site: Some(site),
            goal,
            gamma,
            equations: (equations, equations),
            parent,
            context: context.collect(),
            steps: (step, None),
            ..Draft::default()
        }));
        id
    }

    pub fn leave(&mut self, node: Option<usize>, ty: Term, step: usize, equations: usize) {
        self.update(node, |draft| {
            (draft.ty, draft.steps.1, draft.equations.1) =
                (Some(ty), Some(step.max(draft.steps.0)), equations)
        });
    }

    pub fn look_up(&mut self, node: Option<usize>, name: Name, entry: EnvEntry) {
        if node.is_some() && !entry.binder.is_local() {
            self.contexts.uses_outer(name, entry);
        }
        self.update(node, |draft| {
            if draft.schemes.len() < BOUND {
                draft.schemes.push((name, entry));
            }
        });
    }

    pub fn assume(
        &mut self,
        toplevel: &Toplevel,
        printer: &mut Printer,
        node: Option<usize>,
        name: Name,
        entry: EnvEntry,
    ) {
        if self.all.len() < self.most && matches!(entry.binder, Binder::Given | Binder::Recursive) {
            self.quantified.insert(
                (entry.span, entry.binder),
                printer.scheme(toplevel, entry.scheme, Printer::BRIEF).forall,
            );
        }
        self.contexts.assume(name, entry);
        self.bind(node, name, entry);
    }

    fn bind(&mut self, node: Option<usize>, name: Name, entry: EnvEntry) {
        self.update(node, |draft| {
            // After `let rec`, the scheme replaces the one type that the recursive uses had.
            draft.binds.retain(|(_, earlier)| earlier.span != entry.span);
            if draft.binds.len() < BOUND {
                draft.binds.push((name, entry));
            }
        });
    }

    /// The last few names that a node has bound so far.
    pub fn bound_by(&self, node: Option<usize>) -> impl Iterator<Item = Name> {
        let binds = node.map_or(&[][..], |node| &self.all[node].binds);
        binds[binds.len().saturating_sub(8)..].iter().map(|&(name, _)| name)
    }

    pub fn generalised(
        &mut self,
        toplevel: &Toplevel,
        printer: &mut Printer,
        is_top: bool,
        ident: Ident,
        scheme: Term,
    ) {
        if self.all.len() < self.most
            || (is_top && self.all.first().is_some_and(|root| root.binds.len() < BOUND))
        {
            self.quantified.insert(
                (ident.span, Binder::Let),
                printer.scheme(toplevel, scheme, Printer::BRIEF).forall,
            );
        }
        let entry = EnvEntry::new(scheme, Binder::Let, ident.span);
        self.bind(self.definition().filter(|_| is_top), ident.name, entry);
    }

    pub fn fail(&mut self, node: Option<usize>) {
        self.update(node, |draft| draft.failed = true);
    }

    fn update(&mut self, node: Option<usize>, change: impl FnOnce(&mut Draft)) {
        if let Some(node) = node {
            change(&mut self.all[node]);
        }
    }

    /// `base` is the substitution from before the run.
    pub fn finish(
        &self,
        toplevel: &Toplevel,
        printer: &mut Printer,
        base: &Subst,
        item: &Item,
        text: &str,
    ) -> Derivation {
        let subst = if self.is_two_phase { base } else { toplevel.subst() };
        let has_failed = self.all.iter().any(|draft| draft.failed);
        let nodes = self
            .all
            .iter()
            .map(|draft| self.node(draft, (toplevel, subst), printer, (item, text), has_failed))
            .collect();
        let legend =
            self.contexts.legend(|entry| self.assumption((toplevel, subst), printer, entry));
        Derivation { nodes, truncated: self.all.iter().any(|draft| draft.truncated), legend }
    }

    /// A node's judgement under `subst`, once the step numbered `step` is done.
    pub fn judgement_at(
        &self,
        node: usize,
        step: usize,
        types: (&Toplevel, &Subst),
        printer: &mut Printer,
        source: (&Item, &str),
    ) -> String {
        let Draft { site, goal, ty, gamma, equations, steps, .. } = self.all[node];
        let is_finished = steps.1.is_some_and(|last| last <= step);
        let so_far = Draft {
            site,
            gamma,
            equations,
            ty: if is_finished { ty } else { goal },
            ..Draft::default()
        };
        let judgement = self.node(&so_far, types, printer, source, true).judgement;
        let unmade = if is_finished { String::new() } else { self.equations(&so_far) };
        judgement.strip_suffix(&unmade).unwrap_or(&judgement).into()
    }

    /// The first and last step of each node.
    pub fn lifetimes(&self) -> impl Iterator<Item = (usize, Option<usize>)> {
        self.all.iter().map(|draft| draft.steps)
    }

    /// The step at which each context of the legend is first used.
    pub fn legend_starts(&self) -> Vec<usize> {
        let first_use = |index| {
            self.all.iter().find(|draft| draft.gamma == index).map_or(1, |draft| draft.steps.0)
        };
        self.contexts.indices().map(first_use).collect()
    }

    /// A line of the legend, under `subst`.
    pub fn legend_line(
        &self,
        line: usize,
        types: (&Toplevel, &Subst),
        printer: &mut Printer,
    ) -> String {
        let index = self.contexts.indices().nth(line).flatten();
        self.contexts.line(index, |entry| self.assumption(types, printer, entry)).text
    }

    fn assumption(
        &self,
        (toplevel, subst): (&Toplevel, &Subst),
        printer: &mut Printer,
        &(name, entry): &(Name, EnvEntry),
    ) -> Assumption {
        let mut scheme = printer.scheme_under(toplevel, subst, entry.scheme, Printer::BRIEF);
        if entry.binder.is_local() {
            scheme.forall =
                self.quantified.get(&(entry.span, entry.binder)).cloned().unwrap_or_default();
        }
        Assumption { name: excerpt(&toplevel.display_name(name), SOURCE), scheme }
    }

    /// What follows a finished node's type under two-phase inference: its equations, by number.
    fn equations(&self, draft: &Draft) -> String {
        match (draft.equations.0 + 1, draft.equations.1) {
            _ if !self.is_two_phase || draft.ty.is_none() => String::new(),
            (first, last) if first > last => " ⊣ ∅".into(),
            (first, last) if first == last => format!(" ⊣ {{{first}}}"),
            (first, last) if first + 1 == last => format!(" ⊣ {{{first}, {last}}}"),
            (first, last) => format!(" ⊣ {{{first}…{last}}}"),
        }
    }

    fn node(
        &self,
        draft: &Draft,
        types: (&Toplevel, &Subst),
        printer: &mut Printer,
        (item, text): (&Item, &str),
        has_failed: bool,
    ) -> DerivationNode {
        let [context, schemes, binds] = [&draft.context, &draft.schemes, &draft.binds].map(|all| {
            all.iter().map(|entry| self.assumption(types, printer, entry)).collect::<Vec<_>>()
        });
        let ty = draft.ty.map(|ty| printer.tree(types.0, types.1, ty, Printer::BRIEF));
        let span = draft.site.map_or(item.span, |site| item.ast.span(site));
        let source = draft.site.map_or_else(
            || excerpt(span.of(text), SOURCE),
            |site| written(&item.ast, text, site, SOURCE),
        );
        let typing = format!(
            "{source} : {}{}",
            ty.as_ref().map_or("?".into(), Type::to_string),
            self.equations(draft)
        );
        let gamma = self.contexts.name(draft.gamma).map_or(String::new(), |name| name + " ");
        let (rule, judgement) = match draft.site {
            Some(site @ Site::Pattern(_)) => (rule_name(&item.ast, site), typing),
            Some(site) => (rule_name(&item.ast, site), format!("{gamma}⊢ {typing}")),
            None => {
                let rule = if matches!(&item.kind, ItemKind::Let(group) if group.recursive) {
                    "DefRec"
                } else {
                    "Def"
                };
                let gives = if binds.is_empty() || has_failed {
                    String::new()
                } else {
                    format!(" ⇒ {}", listed(&binds))
                };
                (rule, format!("{gamma}⊢ {}{gives}", excerpt(&source, SOURCE / 2)))
            }
        };
        let is_finished_pattern =
            |draft: &Draft| matches!(draft.site, Some(Site::Pattern(_))) && draft.ty.is_some();
        let minor = !draft.failed
            && (matches!(rule, "PVar" | "PAny")
                || draft.parent.is_some_and(|parent| is_finished_pattern(&self.all[parent])));
        let Draft { failed, truncated, steps, .. } = *draft;
        DerivationNode {
            rule,
            span,
            source,
            ty,
            judgement,
            equations: (draft.equations.0 + 1, draft.equations.1 + 1),
            context,
            schemes,
            binds,
            premises: draft.premises.clone(),
            minor,
            failed,
            truncated,
            steps,
        }
    }
}

fn listed(assumptions: &[Assumption]) -> String {
    let shown = assumptions.iter().take(DEFINED).map(Assumption::to_string);
    shown.chain((assumptions.len() > DEFINED).then(|| "…".into())).collect::<Vec<_>>().join(", ")
}
