//! The claims that a type makes, each with the chain of reasons for it.
//!
//! The type of `let pick x y = if x > 0 then x else y` is `int -> int -> int`. One of its claims is
//! that `y` is an `int`. Its chain starts at the `0`, which is compared with `x`, which is one branch
//! of an `if` whose other branch is `y`.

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

/// The places in a type where one variable stands. Places where the user expected different types are
/// in different groups.
struct Occurrences<'p> {
    variable: usize,
    is_compared: bool,
    expected: Option<&'p Expected>,
    /// The path to the first place.
    path: &'p [PathStep],
    places: Vec<Located>,
}

struct Claims<'g> {
    graph: &'g Graph,
    finder: ChainFinder<'g>,
    /// Each chain, with the parts of the type that it is about.
    chains: Vec<(Chain, Vec<Vec<usize>>)>,
    unproved: Vec<UnprovedClaim>,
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
    let finder = ChainFinder::new(graph, text, work::REASONS);
    let mut claims = Claims {
        graph,
        finder,
        chains: Vec::new(),
        unproved: Vec::new(),
        remarks,
        is_cut: is_cut || graph.is_full,
    };
    if let Some(clash) = clash.map(|index| &graph.clashes[index]) {
        claims.chains =
            claims.finder.conflict(clash).into_iter().map(|chain| (chain, Vec::new())).collect();
        claims.is_cut |= claims.chains.len() < clash.chains();
    } else if let Some(place) = place {
        claims.constructors(place, &parts);
        claims.variables(place, &parts);
        if claims.chains.is_empty()
            && claims.unproved.is_empty()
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
    let Claims { finder, chains, unproved, mut remarks, is_cut, .. } = claims;
    if is_cut {
        remarks.push("The types are too large to explain whole, so the answer is cut. Ask about a smaller part.".into());
    }
    let truncated = is_cut || chains.iter().any(|(chain, _)| is_too_long(&chain.sentences));
    let name_of = |head: Head| {
        toplevel.names.text(toplevel.declared().definition(head.symbol).name).to_string()
    };
    let claim = |(chain, parts): (Chain, _)| {
        let proof = if question.with_proofs {
            Some(finder.proof(&chain.walk, chain.head, &name_of))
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
    let without_proof = |UnprovedClaim { claim, sentences, parts }| Claim {
        links: links(sentences, span, &claim),
        claim,
        parts,
        shared: 0,
        proof: None,
    };
    let claims = numbered(
        unproved.into_iter().map(without_proof).chain(chains.into_iter().map(claim)).collect(),
    );
    Answer { definition, span, typing, claims, remarks, truncated }
}

impl Claims<'_> {
    /// Adds a chain for each constructor in the type: why this part is an `int`, a list, a function.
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
                self.unproved.push(UnprovedClaim::of_parameter(&at));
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
                sentences: self.finder.tell(&walk, TypeKind::Head(*head)),
                walk,
                head: Some(*head),
            };
            // A function of two arguments is a function, so one chain is enough for both claims.
            let implied = arrows.iter().find(|arrow| {
                head.is_arrow
                    && arrow.0 == *path
                    && self.chains[arrow.1].0.sentences == chain.sentences
            });
            let index = match implied {
                Some(&(_, index)) => {
                    self.chains[index].0 = chain;
                    self.chains[index].1.push(at.part);
                    index
                }
                None => {
                    self.chains.push((chain, vec![at.part]));
                    self.chains.len() - 1
                }
            };
            if head.is_arrow {
                arrows.push(([&path[..], &[PathStep { head: *head, index: 1 }]].concat(), index));
            }
        }
    }

    /// Adds the claims about the type's variables: why two places share one, why one is not
    /// generalised, and why one is not what the user expected.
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
            } else if was_meant_to_vary && self.finder.is_ungeneralised(subject, set.path) {
                self.not_generalised(subject, first);
            }
            let was_meant_for_all = set
                .expected
                .is_none_or(|expected| !expected.is_compared && expected.kind.is_none());
            if set.is_compared && was_meant_for_all && earlier.is_empty() {
                self.compared(first);
            }
            let Some(expected) = set.expected else { continue };
            let claim = match (
                &expected.kind,
                before.iter().find(|other| other.expected == set.expected),
            ) {
                (Some(kind), _) => UnprovedClaim::of_kind(first, kind),
                (None, Some(other)) => UnprovedClaim::of_flow(
                    self.graph,
                    &mut self.finder,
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
            self.unproved.push(claim);
        }
    }

    /// Inference has shown that each claim is true, so it has a walk. If the finder does not find one,
    /// the type is too large for it, and the answer is marked as cut.
    fn walk_or_cut(&mut self, starts: &[TypePart], goal: SearchGoal) -> Option<Walk> {
        match self.finder.find(starts, goal) {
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
        let chain = Chain { claim, sentences: self.finder.tell(&walk, kind), walk, head: None };
        self.chains.push((chain, vec![part.clone()]));
    }

    fn not_generalised(
        &mut self,
        subject: SyntaxNode,
        Located { spot, words, part, .. }: &Located,
    ) {
        let claim = format!("the type of {words} is not generalised");
        match self.finder.why_ungeneralised(subject, spot) {
            Ok((walk, sentences)) => self.chains.push((Chain { claim, sentences, walk, head: None }, vec![part.clone()])),
            Err(NoChain::TooCostly) => self.is_cut = true,
            Err(NoChain::TiedOutside) => self.remarks.push(format!("The type of {words} is not generalised: it is tied to a variable in an annotation, or to a type outside its `let`.")),
        }
    }

    fn locate(&self, subject: SyntaxNode, path: &[PathStep]) -> Option<Located> {
        locate(self.graph, &self.finder, subject, path)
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
            sentences: self.finder.tell_between(&walk),
            walk,
            head: None,
        };
        self.chains.push((chain, ends.into_iter().flatten().map(|at| at.part.clone()).collect()));
    }
}
