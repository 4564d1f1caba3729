//! The claims of a type, each with its chain.

use super::parts::{Expected, Part, What};
use super::subject::Subject;
use super::{Answer, Claim, Link, Question};
use crate::flow::{Chain, Goal, Graph, Head, NodeId, Place, Search, Sentence, Spot, Step};
use crate::infer::{Binder, Toplevel};
use crate::source::Span;
use crate::source::limits::work;
use crate::source::words::{count, quote};
use crate::syntax::ml::ast::{Expr, Pattern, Site};

/// The links that are kept at each end of a long chain.
const ENDS: usize = 15;

struct Claims<'g> {
    graph: &'g Graph,
    text: &'g str,
    search: Search<'g>,
    chains: Vec<Chain>,
    remarks: Vec<String>,
    is_cut: bool,
}

/// A part of the subject's type, at the node that says most plainly which part it is.
#[derive(Clone)]
struct Located {
    spot: Spot,
    words: String,
}

pub fn answer(
    toplevel: &Toplevel,
    graph: &Graph,
    text: &str,
    question: &Question,
    definition: Span,
    subject: Subject,
) -> Answer {
    let Subject { clash, place, typing, parts, is_cut, remarks, .. } = subject;
    let search = Search::new(graph, text, work::REASONS);
    let mut claims = Claims {
        graph,
        text,
        search,
        chains: Vec::new(),
        remarks,
        is_cut: is_cut || graph.is_full,
    };
    if let Some(clash) = clash.map(|index| &graph.clashes[index]) {
        claims.chains = claims.search.conflict(clash);
        claims.is_cut |= claims.chains.len() < clash.chains();
    } else if let Some(place) = place {
        claims.constructors(place, &parts);
        claims.variables(place, &parts);
        if claims.chains.is_empty() && claims.remarks.is_empty() && !claims.is_cut {
            let remark = if question.expect.is_some() {
                "That is the type that was expected."
            } else {
                "Nothing constrains it: it can have any type."
            };
            claims.remarks.push(remark.into());
        }
    }
    let span = clash
        .map(|index| graph.clashes[index].place)
        .or(place)
        .map_or(definition, |place| graph.span(place));
    let Claims { search, chains, mut remarks, is_cut, .. } = claims;
    if is_cut {
        remarks.push("The types are too large to explain whole, so the answer is cut. `--expect` and `--at` ask about less.".into());
    }
    let truncated = is_cut || chains.iter().any(|chain| chain.sentences.len() > 2 * ENDS + 1);
    let name_of = |head: Head| {
        toplevel.names.text(toplevel.declared().definition(head.symbol).name).to_string()
    };
    let claim = |chain: Chain| {
        let proof = question.with_proofs.then(|| search.proof(&chain.walk, chain.head, &name_of));
        Claim {
            links: links(chain.sentences, span, &chain.claim),
            claim: chain.claim,
            shared: 0,
            proof,
        }
    };
    let claims = numbered(chains.into_iter().map(claim).collect());
    Answer { definition, span, typing, claims, remarks, truncated }
}

impl Claims<'_> {
    fn constructors(&mut self, subject: Place, parts: &[Part]) {
        // For each arrow so far, the path to its result and its chain.
        let mut arrows: Vec<(Vec<Step>, usize)> = Vec::new();
        for Part { path, what } in parts {
            let What::Construct(head, kind) = what else { continue };
            let found = self.locate(subject, path).and_then(|at| {
                Some((self.search.find(std::slice::from_ref(&at.spot), Goal::Made(*head))?, at))
            });
            let Some((walk, at)) = found else {
                self.is_cut = true;
                continue;
            };
            let earlier =
                path.iter().rev().take_while(|step| step.head.is_arrow && step.index == 1).count();
            let claim = match self.locate(subject, &path[..path.len() - earlier]) {
                Some(function) if head.is_arrow && earlier > 0 => format!(
                    "{} is a function of {}",
                    function.words,
                    count(earlier + 1, "argument")
                ),
                _ => format!("{} is {kind}", at.words),
            };
            let chain =
                Chain { claim, sentences: self.search.tell(&walk), walk, head: Some(*head) };
            // A function of two arguments is a function, so one chain is enough for both claims.
            let implied = arrows.iter().find(|arrow| {
                head.is_arrow
                    && arrow.0 == *path
                    && self.chains[arrow.1].sentences == chain.sentences
            });
            let index = implied.map_or(self.chains.len(), |arrow| arrow.1);
            self.chains.splice(index..self.chains.len().min(index + 1), [chain]);
            arrows.extend(
                head.is_arrow
                    .then(|| ([&path[..], &[Step { head: *head, index: 1 }]].concat(), index)),
            );
        }
    }

    fn variables(&mut self, subject: Place, parts: &[Part]) {
        // Each variable's places. Those that were expected to be one type anyway are in one set.
        let mut sets: Vec<(usize, Option<&Expected>, Vec<Located>, &[Step])> = Vec::new();
        for Part { path, what } in parts {
            let (What::Variable(variable, expected), Some(at)) = (what, self.locate(subject, path))
            else {
                continue;
            };
            let expected = expected.as_ref();
            match sets
                .iter_mut()
                .find(|set| set.0 == *variable && expected.is_some() && set.1 == expected)
            {
                Some(set) => set.2.push(at),
                None => sets.push((*variable, expected, vec![at], path)),
            }
        }
        for (index, (variable, expected, places, path)) in sets.iter().enumerate() {
            let earlier: Vec<Located> = sets[..index]
                .iter()
                .filter(|set| set.0 == *variable)
                .flat_map(|set| set.2.clone())
                .collect();
            if !earlier.is_empty() {
                self.sharing(&earlier, places);
            } else if expected.is_none_or(|expected| !expected.is_weak && expected.kind.is_none()) {
                self.not_generalised(subject, path, &places[0]);
            }
            let alike = sets[..index].iter().find(|set| expected.is_some() && set.1 == *expected);
            self.remarks.extend(
                match (expected.and_then(|expected| expected.kind.as_ref()), alike) {
                    (Some(kind), _) => Some(format!(
                        "Nothing makes {} {kind}, so the type is more general there.",
                        places[0].words
                    )),
                    (None, Some(other)) => Some(format!(
                        "Nothing ties {} to {}, so the type is more general there.",
                        places[0].words, other.2[0].words
                    )),
                    _ => None,
                },
            );
        }
    }

    /// Why one of `places` has the type of the nearest of those that come before it.
    fn sharing(&mut self, earlier: &[Located], places: &[Located]) {
        let [goals, starts] =
            [earlier, places].map(|all| all.iter().map(|at| at.spot.clone()).collect::<Vec<_>>());
        let Some(walk) = self.search.find(&starts, Goal::Spots(&goals)) else {
            return self.is_cut = true;
        };
        let [first, second] = walk.ends().map(|end| {
            earlier.iter().chain(places).find(|at| at.spot == *end).map_or("", |at| &at.words)
        });
        let claim = format!("{first} and {second} have one type");
        self.chains.push(Chain {
            claim,
            sentences: self.search.tell_between(&walk),
            walk,
            head: None,
        });
    }

    /// If the subject is a name, and the variable at `path` is the same at all its uses, says why.
    fn not_generalised(&mut self, subject: Place, path: &[Step], at: &Located) {
        let Some(name) = self.graph.binder(subject) else { return };
        // Each thing that could hold the variable, with the first link of its chain.
        let mut holders: Vec<(NodeId, Sentence)> = Vec::new();
        let definition = self.graph.definition(name);
        if definition.is_some_and(|definition| {
            !definition.held.iter().any(|held| path.starts_with(&held.path))
        }) {
            return;
        }
        let in_scope = |own: Span| {
            let assumed = self.graph.assumed.iter().find(|assumed| assumed.name == own);
            own == name
                || definition.is_some_and(|definition| {
                    assumed.map_or(own < name, |assumed| {
                        assumed.scope.contains(&definition.extent.start)
                    })
                })
        };
        for assumed in self
            .graph
            .assumed
            .iter()
            .filter(|assumed| assumed.node.is_some() && in_scope(assumed.name))
        {
            let how = match assumed.binder {
                Binder::Parameter => "is a parameter",
                Binder::Recursive => "is still being defined",
                Binder::Given | Binder::Free => "is in the context",
                _ => "is bound by a pattern",
            };
            let text = format!(
                "{} {how}, so it has one type at all its uses",
                quote(assumed.name.of(self.text))
            );
            holders.extend(assumed.node.map(|node| (node, Sentence { span: assumed.name, text })));
        }
        for (index, other) in self
            .graph
            .definitions()
            .iter()
            .enumerate()
            .filter(|other| other.1.restricted_by.is_some() && in_scope(other.1.name))
        {
            let weak = other.held.iter().filter(|held| held.is_weak);
            holders
                .extend(weak.filter_map(|held| Some((held.node, self.search.restriction(index)?))));
        }
        let nodes: Vec<NodeId> = holders.iter().map(|holder| holder.0).collect();
        let Some(walk) = self.search.find(std::slice::from_ref(&at.spot), Goal::Inside(&nodes))
        else {
            let remark = format!(
                "The type of {} is not generalised: it is tied to a variable in an annotation, or to a type outside its `let`.",
                at.words
            );
            return self.remarks.extend(definition.map(|_| remark));
        };
        let first = holders
            .into_iter()
            .find(|holder| holder.0 == walk.ends()[0].node)
            .map(|holder| holder.1);
        let mut sentences: Vec<Sentence> =
            first.into_iter().chain(self.search.tell_between(&walk)).collect();
        sentences.dedup();
        let claim = format!("the type of {} is not generalised", at.words);
        self.chains.push(Chain { claim, sentences, walk, head: None });
    }

    /// A function's argument is spoken of as its parameter, if that has a name.
    fn locate(&self, subject: Place, whole: &[Step]) -> Option<Located> {
        let (ast, mut path) = (self.graph.ast(subject), whole);
        let (mut best, mut site) =
            ((subject.site, whole), self.graph.function(subject).map(Site::Expr));
        let mut named = best;
        while let Some(here) = site {
            let step = path.first().map(|step| step.index);
            let (next, steps) = match (here, step) {
                (Site::Expr(e), Some(index))
                    if let Expr::Fun { parameter, body, .. } = ast[e].kind =>
                {
                    (Some(if index == 0 { Site::Pattern(parameter) } else { Site::Expr(body) }), 1)
                }
                (Site::Expr(e), Some(index))
                    if let Expr::LabelledFun { label, parameter, default, body, .. } =
                        ast[e].kind =>
                {
                    let is_as_given = !label.is_optional || default.is_some();
                    (
                        if index == 0 {
                            is_as_given.then_some(Site::Pattern(parameter))
                        } else {
                            Some(Site::Expr(body))
                        },
                        1,
                    )
                }
                (Site::Pattern(p), _) if let Pattern::Annotated { pattern, .. } = ast[p].kind => {
                    (Some(Site::Pattern(pattern)), 0)
                }
                (Site::Pattern(p), Some(index)) if let Pattern::Tuple(items) = &ast[p].kind => {
                    (items.get(index).map(|&item| Site::Pattern(item)), 1)
                }
                _ => {
                    let is_name =
                        matches!(here, Site::Pattern(p) if matches!(ast[p].kind, Pattern::Var(_)));
                    let is_shape = match here {
                        Site::Expr(e) => ast[e].kind.is_function(),
                        Site::Pattern(p) => matches!(ast[p].kind, Pattern::Tuple(_)),
                    };
                    if is_name || (is_shape && path.is_empty()) {
                        best = (here, path);
                    }
                    named = if is_name { best } else { named };
                    break;
                }
            };
            (site, path) = (next, &path[steps..]);
        }
        let spot = Spot {
            node: self.graph.own(Place { site: best.0, ..subject })?,
            path: best.1.to_vec(),
        };
        Some(Located {
            spot,
            words: self.search.describe(Place { site: named.0, ..subject }, named.1),
        })
    }
}

/// A chain that needed no sentence restates its claim. A long one keeps its ends.
fn links(mut sentences: Vec<Sentence>, subject: Span, claim: &str) -> Vec<Link> {
    if sentences.is_empty() {
        sentences.push(Sentence { span: subject, text: format!("as it is written, {claim}") });
    } else if sentences.len() > 2 * ENDS + 1 {
        let middle = ENDS..sentences.len() - ENDS;
        let gap = Sentence {
            span: sentences[ENDS].span,
            text: format!("… the chain is cut: {} are left out here", count(middle.len(), "link")),
        };
        sentences.splice(middle, [gap]);
    }
    sentences.into_iter().map(|Sentence { span, text }| Link { number: 0, span, text }).collect()
}

/// Puts together the claims whose chains start alike, and numbers each link of such a set once.
fn numbered(mut rest: Vec<Claim>) -> Vec<Claim> {
    let common = |a: &Claim, b: &Claim| {
        a.links
            .iter()
            .zip(&b.links)
            .take_while(|(a, b)| (a.span, &a.text) == (b.span, &b.text))
            .count()
    };
    let mut all: Vec<Claim> = Vec::new();
    while let Some(first) = rest.first().cloned() {
        let (start, mut next) = (all.len(), 1..);
        for mut claim in rest.extract_if(.., |claim| common(claim, &first) > 0) {
            let known = all[start..].iter().max_by_key(|known| common(known, &claim));
            claim.shared = known.map_or(0, |known| common(known, &claim));
            let old = known
                .into_iter()
                .flat_map(|known| &known.links)
                .take(claim.shared)
                .map(|link| link.number);
            claim
                .links
                .iter_mut()
                .zip(old.chain(&mut next))
                .for_each(|(link, number)| link.number = number);
            all.push(claim);
        }
    }
    all
}
