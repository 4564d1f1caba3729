//! Building the derivation while the run goes on.

use crate::diagnose::written;
use crate::explain::trace::{Assumption, Derivation, DerivationNode};
use crate::infer::{Binder, EnvEntry, Printer, Toplevel, Type};
use crate::source::Span;
use crate::source::words::excerpt;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ast, Expr, Ident, Item, ItemKind, Pattern, Site};
use crate::unify::Term;
use rustc_hash::FxHashMap;

/// The characters of an expression, and the names of Γ, that a judgement shows.
const SOURCE: usize = 36;
const CONTEXT: usize = 3;
/// The names that one node is listed as binding.
const BOUND: usize = 100;

#[derive(Default)]
struct Draft {
    /// `None` for the definition itself.
    site: Option<Site>,
    parent: Option<usize>,
    ty: Option<Term>,
    context: Vec<(Name, EnvEntry)>,
    schemes: Vec<(Name, EnvEntry)>,
    binds: Vec<(Name, EnvEntry)>,
    premises: Vec<usize>,
    failed: bool,
    truncated: bool,
    steps: (usize, Option<usize>),
}

/// The nodes while the run goes on. Types are printed at the end, when they are final.
pub struct Drafts {
    all: Vec<Draft>,
    most: usize,
    /// What each `let` quantified. Levels cannot tell later: an outer `let` may quantify more.
    quantified: FxHashMap<Span, Vec<String>>,
}

impl Drafts {
    pub fn new(item: &Item, most: usize) -> Drafts {
        let definition = matches!(item.kind, ItemKind::Let(_))
            .then(|| Draft { steps: (1, None), ..Draft::default() });
        Drafts { all: definition.into_iter().collect(), most, quantified: FxHashMap::default() }
    }

    /// The root, if it stands for a top-level `let`.
    pub fn definition(&self) -> Option<usize> {
        self.all.first().filter(|root| root.site.is_none()).map(|_| 0)
    }

    pub fn enter(
        &mut self,
        parent: Option<usize>,
        site: Site,
        context: impl Iterator<Item = (Name, EnvEntry)>,
        step: usize,
    ) -> Option<usize> {
        let id = (self.all.len() < self.most).then_some(self.all.len());
        self.update(parent, |parent| {
            parent.premises.extend(id);
            parent.truncated |= id.is_none();
        });
        self.all.extend(id.map(|_| Draft {
            site: Some(site),
            parent,
            context: context.collect(),
            steps: (step, None),
            ..Draft::default()
        }));
        id
    }

    pub fn leave(&mut self, node: Option<usize>, ty: Term, step: usize) {
        self.update(node, |draft| {
            (draft.ty, draft.steps.1) = (Some(ty), Some(step.max(draft.steps.0)))
        });
    }

    pub fn look_up(&mut self, node: Option<usize>, name: Name, entry: EnvEntry) {
        self.update(node, |draft| {
            draft.schemes.extend((draft.schemes.len() < BOUND).then_some((name, entry)))
        });
    }

    pub fn bind(&mut self, node: Option<usize>, name: Name, entry: EnvEntry) {
        self.update(node, |draft| {
            // After `let rec`, the scheme replaces the one type that the recursive uses had.
            draft.binds.retain(|(_, earlier)| earlier.span != entry.span);
            draft.binds.extend((draft.binds.len() < BOUND).then_some((name, entry)));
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
            self.quantified
                .insert(ident.span, printer.scheme(toplevel, scheme, Printer::BRIEF).forall);
        }
        let entry = EnvEntry { scheme, binder: Binder::Let, span: ident.span, restricted_by: None };
        self.bind(self.definition().filter(|_| is_top), ident.name, entry);
    }

    pub fn fail(&mut self, site: Option<Site>) {
        self.update(self.all.iter().rposition(|draft| draft.site == site), |draft| {
            draft.failed = true
        });
    }

    fn update(&mut self, node: Option<usize>, change: impl FnOnce(&mut Draft)) {
        if let Some(node) = node {
            change(&mut self.all[node]);
        }
    }

    pub fn finish(
        &self,
        toplevel: &Toplevel,
        printer: &mut Printer,
        item: &Item,
        text: &str,
    ) -> Derivation {
        let has_failed = self.all.iter().any(|draft| draft.failed);
        let nodes = self
            .all
            .iter()
            .map(|draft| self.node(draft, toplevel, printer, (item, text), has_failed))
            .collect();
        Derivation { nodes, truncated: self.all.iter().any(|draft| draft.truncated) }
    }

    fn node(
        &self,
        draft: &Draft,
        toplevel: &Toplevel,
        printer: &mut Printer,
        (item, text): (&Item, &str),
        has_failed: bool,
    ) -> DerivationNode {
        let mut assumption = |&(name, entry): &(Name, EnvEntry)| {
            let mut scheme = printer.scheme(toplevel, entry.scheme, Printer::BRIEF);
            if entry.binder.is_local() {
                scheme.forall = self
                    .quantified
                    .get(&entry.span)
                    .filter(|_| entry.binder == Binder::Let)
                    .cloned()
                    .unwrap_or_default();
            }
            Assumption { name: excerpt(&toplevel.display_name(name), SOURCE), scheme }
        };
        let [context, schemes, binds] = [&draft.context, &draft.schemes, &draft.binds]
            .map(|all| all.iter().map(&mut assumption).collect::<Vec<_>>());
        let ty = draft.ty.map(|ty| printer.brief_tree(toplevel, ty));
        let span = draft.site.map_or(item.span, |site| item.ast.span(site));
        let source = draft.site.map_or_else(
            || excerpt(span.of(text), SOURCE),
            |site| written(&item.ast, text, site, SOURCE),
        );
        let typing = format!("{source} : {}", ty.as_ref().map_or("?".into(), Type::to_string));
        let (rule, judgement) = match draft.site {
            Some(site @ Site::Pattern(_)) => (rule_name(&item.ast, site), typing),
            Some(site) => (
                rule_name(&item.ast, site),
                format!("{} ⊢ {typing}", listed(&context)).trim_start().into(),
            ),
            None => {
                let rule = if matches!(&item.kind, ItemKind::Let(group) if group.recursive) {
                    "DefRec"
                } else {
                    "Def"
                };
                (
                    rule,
                    format!(
                        "⊢ {}",
                        if binds.is_empty() || has_failed {
                            source.clone()
                        } else {
                            listed(&binds)
                        }
                    ),
                )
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
    let shown = assumptions.iter().take(CONTEXT).map(Assumption::to_string);
    shown.chain((assumptions.len() > CONTEXT).then(|| "…".into())).collect::<Vec<_>>().join(", ")
}

pub fn rule_name(ast: &Ast, site: Site) -> &'static str {
    match site {
        Site::Expr(e) => match &ast[e].kind {
            Expr::Literal(_) => "Lit",
            Expr::Var(_) => "Var",
            Expr::Fun { .. } => "Abs",
            Expr::Function(_) => "Function",
            Expr::App { .. } | Expr::Infix { .. } | Expr::Prefix { .. } => "App",
            Expr::Let { group, .. } if group.recursive => "LetRec",
            Expr::Let { .. } => "Let",
            Expr::If { .. } => "If",
            Expr::Match { .. } => "Match",
            Expr::Try { .. } => "Try",
            Expr::Tuple(_) => "Tuple",
            Expr::List(_) => "List",
            Expr::Array(_) => "Array",
            Expr::Cons { .. } => "Cons",
            Expr::Construct { .. } => "Construct",
            Expr::Record { base: None, .. } => "Record",
            Expr::Record { .. } => "Update",
            Expr::Field { value: None, .. } => "Field",
            Expr::Field { .. } => "SetField",
            Expr::Index { value: None, .. } => "Index",
            Expr::Index { .. } => "SetIndex",
            Expr::Sequence { .. } => "Seq",
            Expr::While { .. } => "While",
            Expr::For { .. } => "For",
            Expr::Assert(_) => "Assert",
            Expr::Annotated { .. } => "Annot",
        },
        Site::Pattern(p) => match ast[p].kind {
            Pattern::Any => "PAny",
            Pattern::Var(_) => "PVar",
            Pattern::Literal(_) | Pattern::Range(..) => "PLit",
            Pattern::Tuple(_) => "PTuple",
            Pattern::List(_) => "PList",
            Pattern::Array(_) => "PArray",
            Pattern::Cons { .. } => "PCons",
            Pattern::Construct { .. } => "PConstruct",
            Pattern::Record(_) => "PRecord",
            Pattern::Or(_) => "POr",
            Pattern::As { .. } => "PAs",
            Pattern::Annotated { .. } => "PAnnot",
        },
    }
}
