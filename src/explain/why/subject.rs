//! What a question is about: a name, an expression, or a constraint that fails.

use super::parts::{self, Part};
use super::{Question, Unanswered};
use crate::explain::focus::plain_path;
use crate::flow::{Graph, SyntaxNode};
use crate::infer::{Inferred, Printer, Problem, Toplevel};
use crate::source::Span;
use crate::source::limits::{Metered, work};
use crate::syntax::ml::ast::{Expr, ExprId, Item, ItemKind, Site};
use crate::syntax::ml::written;
use crate::unify::Term;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct WhySubject {
    /// The index of the failure among the graph's, if that is what is asked about.
    pub clash: Option<usize>,
    /// The node that is asked about, if it is no failure and inference reached it.
    pub place: Option<SyntaxNode>,
    /// The name that is asked about, if the item defines it.
    name: Option<Span>,
    /// What comes before ` : ` where the type is shown, such as `val f`.
    heading: String,
    /// The whole line, such as `val f : int -> int`.
    pub typing: Option<String>,
    pub parts: Vec<Part>,
    pub is_cut: bool,
    pub remarks: Vec<String>,
}

impl WhySubject {
    /// The subject is in the graph's last item, which has just been inferred.
    pub fn find(
        toplevel: &mut Toplevel,
        graph: &Graph,
        text: &str,
        question: &Question,
        inferred: &Inferred,
        types: &FxHashMap<Site, Term>,
    ) -> Result<WhySubject, Unanswered> {
        let index = graph.items.len() - 1;
        let item = &graph.items[index];
        let mut subject = WhySubject::default();
        let pointed = question.at.and_then(|at| innermost(item, types, at));
        let is_asked = |place: SyntaxNode| match question.at {
            Some(at) if pointed.is_some() => at == graph.span(place).before(),
            _ => true,
        };
        let own =
            || graph.clashes.iter().enumerate().filter(|(_, clash)| clash.place.item == index);
        let asked = own().find(|(_, clash)| is_asked(clash.place));
        let exact = own().find(|(_, clash)| question.at == Some(graph.span(clash.place)));
        let failure = exact.or(own().next());
        let chosen = if question.is_about_failure { asked.or(failure) } else { asked };
        subject.clash = chosen.map(|found| found.0);
        let wanted = question.binding.as_deref().map(plain_path);
        let is_wanted = |name: &str| {
            wanted.as_ref().is_none_or(|path| {
                path == name || path.strip_suffix(name).is_some_and(|module| module.ends_with('.'))
            })
        };
        let name = item.names().into_iter().rfind(|ident| match pointed {
            Some(site) => item.ast.span(site) == ident.span,
            None => question.at.is_some() || is_wanted(toplevel.names.text(ident.name)),
        });
        let site = pointed.or_else(|| {
            name.map_or(last_value(item).map(Site::Expr), |name| innermost(item, types, name.span))
        });
        let is_whole = inferred.defined.is_some();
        let typed = match site {
            Some(site) if subject.clash.is_none() && is_whole => types.get_key_value(&site),
            _ => None,
        };
        let Some((&site, &ty)) = typed else {
            // An expected type that cannot be read is an error even when there is nothing to compare it with.
            if let Some(written) = &question.expect {
                parts::read(toplevel, written)?;
            }
            subject.is_cut =
                inferred.problems.iter().any(|problem| matches!(problem, Problem::Exhausted));
            subject.remarks.extend(match item.kind {
                _ if subject.clash.is_some() || subject.is_cut => None,
                ItemKind::Val { .. } => Some("Its type is declared, and not inferred.".into()),
                _ => Some("The definition has an error that ends its inference, so it has no type to explain.".into()),
            });
            return Ok(subject);
        };
        if inferred.problems.iter().any(|problem| !matches!(problem, Problem::Hole(_)))
            || inferred.awaited.is_some()
        {
            subject.remarks.push("The definition has an error, or uses one that has. This is what the rest of it says.".into());
        }
        subject.place = Some(SyntaxNode { item: index, site });
        subject.name = name.map(|name| name.span);
        subject.heading = match name {
            Some(name) => format!("val {}", toplevel.display_name(name.name)),
            None if pointed.is_none() => "-".into(),
            None => written(&item.ast, text, site, 40),
        };
        // The definition's own type is printed first, so that its variables are named as in the report.
        let mut printer = Printer::for_results(toplevel).beside(toplevel, item);
        let start = item.ast.span(site).start;
        let own = inferred.defined.iter().flatten().rfind(|own| own.entry.span.start <= start);
        if let Some(own) = own {
            printer.brief(toplevel, own.entry.scheme);
        }
        // A name's scheme has the aliases that its annotations wrote.
        let scheme = own.filter(|own| subject.is_name(own.entry.span)).map(|own| own.entry.scheme);
        subject.take_type(toplevel, &mut printer, scheme.unwrap_or(ty), question)?;
        Ok(subject)
    }

    pub fn is_name(&self, span: Span) -> bool {
        self.name == Some(span)
    }

    pub fn take_type(
        &mut self,
        toplevel: &mut Toplevel,
        printer: &mut Printer,
        ty: Term,
        question: &Question,
    ) -> Result<(), Unanswered> {
        printer.elided = false;
        self.typing = Some(format!(
            "{} : {}",
            self.heading,
            printer.print(toplevel, toplevel.subst(), ty, 4 * Printer::BRIEF)
        ));
        let expected = match &question.expect {
            Some(written) => Some(parts::read(toplevel, written)?),
            None => None,
        };
        (self.parts, self.is_cut) =
            toplevel.inspect().apart(work::VIEW, |types| parts::parts(types, ty, expected));
        self.is_cut |= printer.elided;
        Ok(())
    }
}

/// The smallest node that has `at` in it. Its brackets count as its own.
fn innermost(item: &Item, types: &FxHashMap<Site, Term>, at: Span) -> Option<Site> {
    let outer = |site| match site {
        Site::Expr(e) => item.ast[e].outer,
        Site::Pattern(p) => item.ast[p].outer,
    };
    let around = types
        .keys()
        .copied()
        .filter(|&site| outer(site).contains(at) && at.start < outer(site).end);
    around.min_by_key(|&site| (outer(site).len(), site))
}

/// The expression that gives an item its value, after any `let … in` and `;`.
fn last_value(item: &Item) -> Option<ExprId> {
    let rest = |&e: &ExprId| match item.ast[e].kind {
        Expr::Let { body, .. } | Expr::Sequence { second: body, .. } => Some(body),
        _ => None,
    };
    std::iter::successors(item.roots().pop(), rest).last()
}
