//! The claims of a type, each with its chain.

use super::links::{is_too_long, links, numbered};
use super::locate::{Located, locate};
use super::parts::{Expected, Part, PartKind};
use super::subject::WhySubject;
use super::too_general::UnprovedClaim;
use super::{Answer, Claim, Question};
use crate::flow::{
    Chain, ChainFinder, Graph, Head, NoChain, PathStep, SearchGoal, SyntaxNode, TypeKind, TypePart,
    Walk, is_a, kind_of_sort,
};
use crate::infer::{Sort, Toplevel};
use crate::source::Span;
use crate::source::limits::work;
use crate::source::words::count;
use crate::unify::Exhausted;

/// Places that have one variable, and were expected to be one type anyway.
struct Occurrences<'p> {
    variable: usize,
    is_compared: bool,
    expected: Option<&'p Expected>,
    /// The path of the first.
    path: &'p [PathStep],
    places: Vec<Located>,
}

struct Claims<'g> {
    graph: &'g Graph,
    search: ChainFinder<'g>,
    /// Each with the parts of the type that it is about.
    chains: Vec<(Chain, Vec<Vec<usize>>)>,
    lacks: Vec<UnprovedClaim>,
    remarks: Vec<String>,
    is_cut: bool,
}

pub fn answer(
    toplevel: &Toplevel,
    graph: &Graph,
    text: &str,
    question: &Question,
    definition: Span,
    subject: WhySubject,
) -> Answer {
    let WhySubject { clash, place, typing, parts, is_cut, remarks, .. } = subject;
    let search = ChainFinder::new(graph, text, work::REASONS);
    let mut claims = Claims {
        graph,
        search,
        chains: Vec::new(),
        lacks: Vec::new(),
        remarks,
        is_cut: is_cut || graph.is_full,
    };
    if let Some(clash) = clash.map(|index| &graph.clashes[index]) {
        claims.chains =
            claims.search.conflict(clash).into_iter().map(|chain| (chain, Vec::new())).collect();
        claims.is_cut |= claims.chains.len() < clash.chains();
    } else if let Some(place) = place {
        claims.constructors(place, &parts);
        claims.variables(place, &parts);
        if claims.chains.is_empty()
            && claims.lacks.is_empty()
            && claims.remarks.is_empty()
            && !claims.is_cut
        {
            let remark = if question.expect.is_some() {
                "That is the type that was expected."
            } else {
                "Nothing in the definition decides this type."
            };
            claims.remarks.push(remark.into());
        }
    }
    let span = clash
        .map(|index| graph.clashes[index].place)
        .or(place)
        .map_or(definition, |place| graph.span(place));
    let Claims { search, chains, lacks, mut remarks, is_cut, .. } = claims;
    if is_cut {
        remarks.push("The types are too large to explain whole, so the answer is cut. Ask about a smaller part.".into());
    }
    let truncated = is_cut || chains.iter().any(|(chain, _)| is_too_long(&chain.sentences));
    let name_of = |head: Head| {
        toplevel.names.text(toplevel.declared().definition(head.symbol).name).to_string()
    };
    let claim = |(chain, parts): (Chain, _)| {
        let proof = if question.with_proofs {
            Some(search.proof(&chain.walk, chain.head, &name_of))
        } else {
            None
        };
        Claim {
            links: links(chain.sentences, span, &chain.claim),
            claim: chain.claim,
            parts,
            shared: 0,
            proof,
        }
    };
    let unproved = |UnprovedClaim { claim, sentences, parts }| Claim {
        links: links(sentences, span, &claim),
        claim,
        parts,
        shared: 0,
        proof: None,
    };
    let claims =
        numbered(lacks.into_iter().map(unproved).chain(chains.into_iter().map(claim)).collect());
    Answer { definition, span, typing, claims, remarks, truncated }
}

impl Claims<'_> {
    fn constructors(&mut self, subject: SyntaxNode, parts: &[Part]) {
        // For each arrow so far, the path to its result and its chain.
        let mut arrows: Vec<(Vec<PathStep>, usize)> = Vec::new();
        for Part { path, what } in parts {
            let PartKind::Construct { head, kind, was_meant_as_function } = what else { continue };
            let Some(at) = self.locate(subject, path) else {
                self.is_cut = true;
                continue;
            };
            let goal = SearchGoal::Made(TypeKind::Head(*head));
            let Some(walk) = self.walk_or_cut(std::slice::from_ref(&at.spot), goal) else {
                continue;
            };
            if *was_meant_as_function && path.is_empty() && self.graph.is_defined_at(subject) {
                self.lacks.push(UnprovedClaim::of_parameter(&at));
            }
            let earlier =
                path.iter().rev().take_while(|step| step.head.is_arrow && step.index == 1).count();
            let claim = match self.locate(subject, &path[..path.len() - earlier]) {
                Some(function) if head.is_arrow && earlier > 0 => is_a(
                    &function.words,
                    &format!("a function of {}", count(earlier + 1, "argument")),
                ),
                _ => is_a(&at.words, kind),
            };
            let chain = Chain {
                claim,
                sentences: self.search.tell(&walk, TypeKind::Head(*head)),
                walk,
                head: Some(*head),
            };
            // A function of two arguments is a function, so one chain is enough for both claims.
            let implied = arrows.iter().find(|arrow| {
                head.is_arrow
                    && arrow.0 == *path
                    && self.chains[arrow.1].0.sentences == chain.sentences
            });
            let index = implied.map_or(self.chains.len(), |arrow| arrow.1);
            let mut about: Vec<_> =
                self.chains.get(index).map(|earlier| earlier.1.clone()).unwrap_or_default();
            about.push(at.part);
            self.chains.splice(index..self.chains.len().min(index + 1), [(chain, about)]);
            if head.is_arrow {
                arrows.push(([&path[..], &[PathStep { head: *head, index: 1 }]].concat(), index));
            }
        }
    }

    fn variables(&mut self, subject: SyntaxNode, parts: &[Part]) {
        let mut sets: Vec<Occurrences> = Vec::new();
        for Part { path, what } in parts {
            let (&PartKind::Variable { number: variable, is_compared, ref expected }, Some(at)) =
                (what, self.locate(subject, path))
            else {
                continue;
            };
            let expected = expected.as_ref();
            match sets.iter_mut().find(|set| {
                set.variable == variable && expected.is_some() && set.expected == expected
            }) {
                Some(set) => set.places.push(at),
                None => sets.push(Occurrences {
                    variable,
                    is_compared,
                    expected,
                    path,
                    places: vec![at],
                }),
            }
        }
        for (index, set) in sets.iter().enumerate() {
            let before = &sets[..index];
            let first = &set.places[0];
            let same = before.iter().filter(|other| other.variable == set.variable);
            let earlier: Vec<Located> = same.flat_map(|other| other.places.clone()).collect();
            let was_meant_to_vary =
                set.expected.is_none_or(|expected| !expected.is_weak && expected.kind.is_none());
            if !earlier.is_empty() {
                self.sharing(&earlier, &set.places);
            } else if was_meant_to_vary && self.search.is_ungeneralised(subject, set.path) {
                self.not_generalised(subject, first);
            }
            let was_meant_for_all = set
                .expected
                .is_none_or(|expected| !expected.is_compared && expected.kind.is_none());
            if set.is_compared && was_meant_for_all && earlier.is_empty() {
                self.compared(first);
            }
            let Some(expected) = set.expected else { continue };
            let lack = match (
                &expected.kind,
                before.iter().find(|other| other.expected == set.expected),
            ) {
                (Some(kind), _) => UnprovedClaim::of_kind(first, kind),
                (None, Some(other)) => UnprovedClaim::of_flow(
                    self.graph,
                    &mut self.search,
                    subject,
                    parts,
                    [other.path, set.path],
                )
                .unwrap_or_else(|| UnprovedClaim::of_tie(&other.places[0], first)),
                _ if expected.is_compared && !set.is_compared => {
                    UnprovedClaim::of_kind(first, kind_of_sort(Sort::Equality))
                }
                _ => continue,
            };
            self.lacks.push(lack);
        }
    }

    /// Inference has shown that each claim is true, so it has a walk. If the search does not find one,
    /// the type is too large for it, and the answer is marked as cut.
    fn walk_or_cut(&mut self, starts: &[TypePart], goal: SearchGoal) -> Option<Walk> {
        match self.search.find(starts, goal) {
            Ok(Some(walk)) => Some(walk),
            Ok(None) | Err(Exhausted) => {
                self.is_cut = true;
                None
            }
        }
    }

    /// Why a variable is `''a`.
    fn compared(&mut self, Located { spot, words, part, .. }: &Located) {
        let kind = TypeKind::Sort(Sort::Equality);
        let Some(walk) = self.walk_or_cut(std::slice::from_ref(spot), SearchGoal::Made(kind))
        else {
            return;
        };
        let claim = format!("{words} must be {}", kind_of_sort(Sort::Equality));
        let chain = Chain { claim, sentences: self.search.tell(&walk, kind), walk, head: None };
        self.chains.push((chain, vec![part.clone()]));
    }

    fn not_generalised(
        &mut self,
        subject: SyntaxNode,
        Located { spot, words, part, .. }: &Located,
    ) {
        let claim = format!("the type of {words} is not generalised");
        match self.search.why_ungeneralised(subject, spot) {
            Ok((walk, sentences)) => self.chains.push((Chain { claim, sentences, walk, head: None }, vec![part.clone()])),
            Err(NoChain::TooCostly) => self.is_cut = true,
            Err(NoChain::TiedOutside) => self.remarks.push(format!("The type of {words} is not generalised: it is tied to a variable in an annotation, or to a type outside its `let`.")),
        }
    }

    fn locate(&self, subject: SyntaxNode, path: &[PathStep]) -> Option<Located> {
        locate(self.graph, &self.search, subject, path)
    }

    /// Why one of `places` has the type of the nearest of those that come before it.
    fn sharing(&mut self, earlier: &[Located], places: &[Located]) {
        let [goals, starts] =
            [earlier, places].map(|all| all.iter().map(|at| at.spot.clone()).collect::<Vec<_>>());
        let Some(walk) = self.walk_or_cut(&starts, SearchGoal::Spots(&goals)) else {
            return;
        };
        let ends = walk.ends().map(|end| earlier.iter().chain(places).find(|at| at.spot == *end));
        let [first, second] = ends.map(|end| end.map_or("", |at| &at.words));
        let chain = Chain {
            claim: format!("{first} and {second} have one type"),
            sentences: self.search.tell_between(&walk),
            walk,
            head: None,
        };
        self.chains.push((chain, ends.into_iter().flatten().map(|at| at.part.clone()).collect()));
    }
}
