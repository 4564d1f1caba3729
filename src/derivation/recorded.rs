//! The derivation of a recorded run, as it is at the end or as it stood at any moment.
//!
//! The record of `fun x -> x + 1` has a node for the `fun`, the pattern, the sum, `+`, `x` and `1`. The
//! derivation keeps each but the `+`, gives it its rule and its context, and writes its judgement:
//! `Γ₁ ⊢ x + 1 : int`.

use super::RuleStyle;
use super::contexts::{Contexts, EntrySource};
use super::instance::variables;
use super::uses::UsedName;
use super::{Derivation, DerivationNode, EntryOrigin, Generality, NamedContext, Rule, Uses};
use crate::infer::course::{LetRule, SchemeSteps};
use crate::infer::record::{Generalisation, NodeId, Time};
use crate::infer::{Assumption, Binder, Printer, Record, Toplevel, Type, ValueRestriction};
use crate::source::Span;
use crate::source::words::excerpt;
use crate::syntax::ml::ast::{Expr, Item, Pattern, Site};
use crate::syntax::ml::{Name, written};
use crate::unify::{Subst, Term};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The names that the judgement of a definition shows.
const DEFINED: usize = 3;
/// The schemes that one node lists, and the names that it lists as binding.
const LISTED: usize = 100;

/// Limits on the size of a derivation. What is past them is left out, and marked so.
#[derive(Clone, Copy)]
pub struct Detail {
    pub nodes: usize,
    /// The entries of one context.
    pub entries: usize,
    /// The nodes of a type, and the characters of an expression.
    pub type_nodes: usize,
    pub characters: usize,
    /// Whether a judgement lists the equations made for it, as under two-phase inference.
    pub has_equations: bool,
}

/// What it takes to write out types as they stand under one substitution.
pub struct TypePrinter<'a> {
    pub toplevel: &'a Toplevel,
    pub subst: &'a Subst,
    pub printer: &'a mut Printer,
}

/// A judgement or a line of the legend, with the type variables that are in it.
pub struct PrintedLine {
    pub text: String,
    pub variables: Vec<Arc<str>>,
}

/// The nodes of a record that its derivation has, and their contexts. Types are written on request.
pub struct Recorded<'a> {
    record: &'a Record,
    item: &'a Item,
    text: &'a str,
    /// What happened from this time on is left out.
    end: Time,
    detail: Detail,
    nodes: Vec<KeptNode>,
    /// For each node of the record, its index in the derivation. An operator has that of its whole
    /// `a + b`.
    index_of: Vec<Option<usize>>,
    contexts: Contexts,
    /// The index of each local name among the record's assumptions.
    assumption_of: FxHashMap<(Span, Binder), usize>,
}

struct KeptNode {
    id: NodeId,
    rule: Rule,
    gamma: Option<usize>,
    premises: Vec<usize>,
    is_truncated: bool,
    /// Indices in the record's lookups.
    lookups: Vec<usize>,
    binds: Vec<BoundName>,
}

#[derive(Clone, Copy)]
struct BoundName {
    name: Name,
    span: Span,
    scheme: Term,
    time: Time,
}

impl<'a> Recorded<'a> {
    pub fn new(
        record: &'a Record,
        item: &'a Item,
        text: &'a str,
        end: Time,
        detail: Detail,
    ) -> Recorded<'a> {
        let assumptions = record.assumptions.iter().enumerate();
        let mut recorded = Recorded {
            record,
            item,
            text,
            end,
            detail,
            nodes: Vec::new(),
            index_of: Vec::new(),
            contexts: Contexts::default(),
            assumption_of: assumptions
                .map(|(index, assumed)| ((assumed.entry.span, assumed.entry.binder), index))
                .collect(),
        };
        recorded.choose_nodes();
        recorded.find_names();
        recorded
    }

    fn choose_nodes(&mut self) {
        let record = self.record;
        let ast = &self.item.ast;
        for (id, node) in record.nodes.iter().enumerate() {
            let parent = node.parent.and_then(|parent| self.index_of[parent]);
            let rule = match node.site {
                _ if node.entered >= self.end => None,
                None => Rule::of_item(self.item),
                // The rule Op has its operator as a side condition, and not as a premise.
                Some(_) if self.is_operator(id) => {
                    self.index_of.push(parent);
                    continue;
                }
                Some(_) if self.nodes.len() >= self.detail.nodes => {
                    if let Some(parent) = parent {
                        self.nodes[parent].is_truncated = true;
                    }
                    None
                }
                Some(site) => Some(Rule::of(ast, site)),
            };
            let index = self.nodes.len();
            self.index_of.push(rule.map(|_| index));
            let Some(rule) = rule else { continue };
            if let Some(parent) = parent {
                self.nodes[parent].premises.push(index);
            }
            self.nodes.push(KeptNode {
                id,
                rule,
                gamma: None,
                premises: Vec::new(),
                is_truncated: false,
                lookups: Vec::new(),
                binds: Vec::new(),
            });
        }
    }

    /// Whether a node of the record is the `+` of `a + b`.
    fn is_operator(&self, id: NodeId) -> bool {
        let node = &self.record.nodes[id];
        let parent = node.parent.and_then(|parent| self.record.nodes[parent].site);
        matches!(parent, Some(Site::Expr(e))
            if matches!(self.item.ast[e].kind, Expr::Infix { operator, .. }
                if node.site == Some(Site::Expr(operator))))
    }

    /// Finds what each node looks up and binds, and its context.
    fn find_names(&mut self) {
        let record = self.record;
        let mut lookups = Vec::new();
        for (index, lookup) in record.lookups.iter().enumerate() {
            if let Some(node) = self.index_of[lookup.node]
                && lookup.time < self.end
            {
                self.nodes[node].lookups.push(index);
                lookups.push(index);
            }
        }
        for assumed in &record.assumptions {
            let ident = assumed.ident;
            let scheme = assumed.entry.scheme;
            let name = BoundName { name: ident.name, span: ident.span, scheme, time: assumed.from };
            self.bind(assumed.node, name);
        }
        // A top-level name is never assumed, since the item ends with its generalisation.
        for own in record.generalisations.iter().filter(|own| own.node == Record::ITEM) {
            let ident = own.ident;
            let scheme = own.scheme;
            let name = BoundName { name: ident.name, span: ident.span, scheme, time: own.time };
            self.bind(Record::ITEM, name);
        }

        self.contexts = Contexts::new(record, lookups.into_iter(), self.detail.entries);
        for node in &mut self.nodes {
            node.gamma = match record.nodes[node.id].site {
                Some(Site::Expr(_)) => self.contexts.of(record, node.id, self.detail.entries),
                _ => self.contexts.outermost(),
            };
        }
    }

    fn bind(&mut self, node: NodeId, bound: BoundName) {
        let Some(node) = self.index_of[node] else { return };
        if bound.time >= self.end {
            return;
        }
        // After `let rec`, the scheme replaces the one type that the recursive uses had.
        let binds = &mut self.nodes[node].binds;
        binds.retain(|earlier| earlier.span != bound.span);
        if binds.len() < LISTED {
            binds.push(bound);
        }
    }

    /// The node of the derivation that a node of the record is shown in, if it is kept.
    pub fn index_of(&self, node: NodeId) -> Option<usize> {
        self.index_of[node]
    }

    /// The index among the record's assumptions of a name that is used, if it is a local one.
    pub fn assumption_of(&self, used: &UsedName) -> Option<usize> {
        self.assumption_of.get(&(used.bound_at, used.binder)).copied()
    }

    /// When each node was entered and, if it was finished, when it was left.
    pub fn lifetimes(&self) -> impl Iterator<Item = (Time, Option<Time>)> {
        self.nodes.iter().map(|node| (self.record.nodes[node.id].entered, self.left(node.id)))
    }

    /// When each context of the legend is first used.
    pub fn legend_starts(&self) -> impl Iterator<Item = Time> {
        self.contexts.all.iter().map(|context| context.first_used)
    }

    fn left(&self, id: NodeId) -> Option<Time> {
        self.record.nodes[id].left.filter(|&left| left < self.end)
    }

    /// The type of a node that is finished.
    fn type_of(&self, id: NodeId) -> Option<Term> {
        let node = &self.record.nodes[id];
        self.left(id)?;
        node.ty.or(node.supposed)
    }

    /// The whole derivation. `failed` is the node of the record whose rule fails, if one does.
    pub fn derivation(
        &self,
        types: &mut TypePrinter,
        uses: &Uses,
        failed: Option<NodeId>,
    ) -> Derivation {
        let failed = failed.and_then(|node| self.index_of[node]);
        let mut nodes: Vec<DerivationNode> =
            (0..self.nodes.len()).map(|index| self.node(index, types, uses, failed)).collect();
        for index in 0..nodes.len() {
            if nodes[index].is_pattern() && nodes[index].ty.is_some() {
                for part in nodes[index].premises.clone() {
                    nodes[part].minor = !nodes[part].failed;
                }
            }
        }
        let patterns = nodes.iter().enumerate().filter(|(_, node)| node.by == Rule::PVar);
        let pattern_at: FxHashMap<Span, usize> =
            patterns.map(|(index, node)| (node.span, index)).collect();
        let sorts = types.printer.sorts.clone();
        let legend = (0..self.contexts.all.len())
            .map(|index| self.named_context(index, types, &pattern_at))
            .collect();
        Derivation {
            truncated: nodes.iter().any(|node| node.truncated),
            nodes,
            legend,
            sorts,
            rule_names: types.toplevel.course.rules.clone(),
            style: RuleStyle {
                is_sml: self.item.ast.is_sml,
                has_scheme_steps: types.toplevel.course.schemes == SchemeSteps::Explicit
                    && !self.detail.has_equations,
                is_let_monomorphic: types.toplevel.course.let_rule == LetRule::Monomorphic,
            },
        }
    }

    fn node(
        &self,
        index: usize,
        types: &mut TypePrinter,
        uses: &Uses,
        failed: Option<usize>,
    ) -> DerivationNode {
        let kept = &self.nodes[index];
        let visited = &self.record.nodes[kept.id];
        let used = visited.site.map_or(&[][..], |site| uses.at(site));
        let context = used
            .iter()
            .filter_map(|used| self.assumption_of(used))
            .map(|assumption| self.entry(EntrySource::Assumption(assumption), types))
            .collect();
        let lookups = kept.lookups.iter().take(LISTED);
        // Each library scheme calls its first variable `α`, so the sorts of this node's variables are
        // kept apart from the rest.
        let sorts = std::mem::take(&mut types.printer.sorts);
        let schemes =
            lookups.map(|&lookup| self.entry(EntrySource::Lookup(lookup), types)).collect();
        let scheme_sorts = std::mem::replace(&mut types.printer.sorts, sorts);
        let binds: Vec<Assumption> = kept
            .binds
            .iter()
            .map(|bound| self.assumption(bound.name, bound.scheme, bound.time, types))
            .collect();
        let ty = self.type_of(kept.id).map(|ty| self.tree(ty, types));

        let mut judgement = self.judgement(index, ty.as_ref(), ty.is_some());
        if visited.site.is_none() && !binds.is_empty() && failed.is_none() {
            judgement += &format!(" ⇒ {}", listed(&binds));
        }
        let (first, last) = self.equations(kept.id);
        let is_failed = failed == Some(index);
        DerivationNode {
            rule: kept.rule.name(),
            by: kept.rule,
            span: visited.site.map_or(self.item.span, |site| self.item.ast.span(site)),
            source: self.source(kept.id),
            bound_name: match visited.site {
                Some(Site::Pattern(p)) if let Pattern::Var(name) = self.item.ast[p].kind => {
                    Some(self.name(types.toplevel, name))
                }
                _ => None,
            },
            literal_type: if matches!(kept.rule, Rule::Lit | Rule::PLit) {
                ty.clone()
            } else {
                None
            },
            ty,
            judgement,
            equations: (first, last + 1),
            context,
            schemes,
            binds,
            premises: kept.premises.clone(),
            minor: matches!(kept.rule, Rule::PVar | Rule::PAny) && !is_failed,
            failed: is_failed,
            truncated: kept.is_truncated,
            steps: (1, None),
            site: visited.site,
            scheme_binder: kept
                .lookups
                .first()
                .map(|&lookup| self.record.lookups[lookup].entry.binder),
            scheme_sorts,
            generality: self.generality(kept, types.toplevel),
            gamma: kept.gamma,
        }
    }

    fn generality(&self, node: &KeptNode, toplevel: &Toplevel) -> Generality {
        let is_sml = self.item.ast.is_sml;
        let is_restricted =
            |own: &Generalisation| own.node == node.id && own.restricted_by.is_some();
        if toplevel.course.let_rule == LetRule::Monomorphic || (node.rule == Rule::Match && is_sml)
        {
            Generality::Monomorphic
        } else if node.binds.is_empty() || !self.record.generalisations.iter().any(is_restricted) {
            Generality::All
        } else if is_sml || toplevel.options.value_restriction == ValueRestriction::Strict {
            Generality::Strict
        } else {
            Generality::Relaxed
        }
    }

    /// A node's judgement. Until the node `is_finished`, its type is the one that is expected, or else `?`.
    pub fn judgement_so_far(
        &self,
        index: usize,
        is_finished: bool,
        types: &mut TypePrinter,
    ) -> PrintedLine {
        let id = self.nodes[index].id;
        let ty = if is_finished { self.type_of(id) } else { self.record.nodes[id].goal };
        let ty = ty.map(|ty| self.tree(ty, types));
        PrintedLine {
            text: self.judgement(index, ty.as_ref(), is_finished),
            variables: ty.iter().flat_map(variables).collect(),
        }
    }

    fn judgement(&self, index: usize, ty: Option<&Type>, is_finished: bool) -> String {
        let KeptNode { id, gamma, .. } = self.nodes[index];
        let source = self.source(id);
        let gamma =
            gamma.map_or(String::new(), |gamma| format!("{} ", self.contexts.all[gamma].name));
        let ty = ty.map_or("?".into(), Type::to_string);
        let mut judgement = match self.record.nodes[id].site {
            None => return format!("{gamma}⊢ {source}"),
            Some(Site::Pattern(_)) => format!("{source} : {ty}"),
            Some(Site::Expr(_)) => format!("{gamma}⊢ {source} : {ty}"),
        };
        if self.detail.has_equations && is_finished {
            judgement += &match self.equations(id) {
                (first, last) if first > last => " ⊣ ∅".into(),
                (first, last) if first == last => format!(" ⊣ {{{first}}}"),
                (first, last) if first + 1 == last => format!(" ⊣ {{{first}, {last}}}"),
                (first, last) => format!(" ⊣ {{{first}…{last}}}"),
            };
        }
        judgement
    }

    /// The numbers of the first and the last equation that were made for a node and its parts.
    fn equations(&self, id: NodeId) -> (usize, usize) {
        let entered = self.record.nodes[id].entered;
        let before = self.record.constraints_by(entered);
        (before + 1, self.record.constraints_by(self.left(id).unwrap_or(entered)))
    }

    fn source(&self, id: NodeId) -> String {
        match self.record.nodes[id].site {
            Some(site) => written(&self.item.ast, self.text, site, self.detail.characters),
            // A definition's judgement needs room for what it defines.
            None => excerpt(self.item.span.of(self.text), self.detail.characters / 2),
        }
    }

    pub fn legend_line(&self, index: usize, types: &mut TypePrinter) -> PrintedLine {
        let context = self.named_context(index, types, &FxHashMap::default());
        let types = context.entries.iter().map(|entry| &entry.scheme.ty);
        PrintedLine { variables: types.flat_map(variables).collect(), text: context.text }
    }

    /// `pattern_at` has the node of each pattern that is a name.
    fn named_context(
        &self,
        index: usize,
        types: &mut TypePrinter,
        pattern_at: &FxHashMap<Span, usize>,
    ) -> NamedContext {
        let context = &self.contexts.all[index];
        let origin = |&entry: &EntrySource| match entry {
            EntrySource::Lookup(lookup) => {
                let binder = self.record.lookups[lookup].entry.binder;
                EntryOrigin { binder, node: None, pattern: None }
            }
            EntrySource::Assumption(assumption) => {
                let assumed = &self.record.assumptions[assumption];
                EntryOrigin {
                    binder: assumed.entry.binder,
                    node: self.index_of[assumed.node],
                    pattern: pattern_at.get(&assumed.ident.span).copied(),
                }
            }
        };
        let mut named = NamedContext {
            name: context.name.clone(),
            extends: context.outer.map(|outer| self.contexts.all[outer].name.clone()),
            entries: context.entries.iter().map(|&entry| self.entry(entry, types)).collect(),
            text: String::new(),
            outer: context.outer,
            origins: context.entries.iter().map(origin).collect(),
            is_whole: context.is_whole,
        };
        named.text = format!("{} = {}", named.name, named.definition());
        named
    }

    fn entry(&self, entry: EntrySource, types: &mut TypePrinter) -> Assumption {
        match entry {
            EntrySource::Lookup(index) => {
                let lookup = &self.record.lookups[index];
                self.assumption(lookup.ident.name, lookup.entry.scheme, lookup.time, types)
            }
            EntrySource::Assumption(index) => {
                let assumed = &self.record.assumptions[index];
                self.assumption(assumed.ident.name, assumed.entry.scheme, assumed.from, types)
            }
        }
    }

    /// `name : scheme`, with the `∀` that the scheme had at a time.
    pub fn assumption(
        &self,
        name: Name,
        scheme: Term,
        time: Time,
        types: &mut TypePrinter,
    ) -> Assumption {
        let TypePrinter { toplevel, subst, printer } = types;
        let is_quantified = |variable| self.record.is_quantified(toplevel.terms(), variable, time);
        let most = self.detail.type_nodes;
        Assumption {
            name: self.name(toplevel, name),
            scheme: printer.scheme_under(toplevel, subst, scheme, most, &is_quantified),
        }
    }

    fn name(&self, toplevel: &Toplevel, name: Name) -> String {
        excerpt(&toplevel.display_name(name), self.detail.characters)
    }

    fn tree(&self, ty: Term, types: &mut TypePrinter) -> Type {
        types.printer.tree(types.toplevel, types.subst, ty, self.detail.type_nodes)
    }
}

fn listed(assumptions: &[Assumption]) -> String {
    let mut shown: Vec<String> =
        assumptions.iter().take(DEFINED).map(Assumption::to_string).collect();
    if assumptions.len() > DEFINED {
        shown.push("…".into());
    }
    shown.join(", ")
}
