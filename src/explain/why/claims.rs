//! The claims of a type, each with its chain.

use super::links::{is_too_long, links, numbered};
use super::locate::{Located, locate};
use super::parts::{Expected, Part, What};
use super::subject::Subject;
use super::too_general::Lack;
use super::{Answer, Claim, Question};
use crate::flow::{
    Chain, Goal, Graph, Head, Kind, NoHolder, Place, Search, Step, is_a, kind_of_sort,
};
use crate::infer::{Sort, Toplevel};
use crate::source::Span;
use crate::source::limits::work;
use crate::source::words::count;

/// Places that have one variable, and were expected to be one type anyway.
struct Occurrences<'p> {
    variable: usize,
    is_compared: bool,
    expected: Option<&'p Expected>,
    /// The path of the first.
    path: &'p [Step],
    places: Vec<Located>,
}

struct Claims<'g> {
    graph: &'g Graph,
    search: Search<'g>,
    /// Each with the parts of the type that it is about.
    chains: Vec<(Chain, Vec<Vec<usize>>)>,
    lacks: Vec<Lack>,
    remarks: Vec<String>,
    is_cut: bool,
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
    let unproved = |Lack { claim, sentences, parts }| Claim {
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
    fn constructors(&mut self, subject: Place, parts: &[Part]) {
        // For each arrow so far, the path to its result and its chain.
        let mut arrows: Vec<(Vec<Step>, usize)> = Vec::new();
        for Part { path, what } in parts {
            let What::Construct { head, kind, was_meant_as_function } = what else { continue };
            let found = self.locate(subject, path).and_then(|at| {
                Some((
                    self.search
                        .find(std::slice::from_ref(&at.spot), Goal::Made(Kind::Head(*head)))?,
                    at,
                ))
            });
            let Some((walk, at)) = found else {
                self.is_cut = true;
                continue;
            };
            if *was_meant_as_function && path.is_empty() && self.graph.is_defined_at(subject) {
                self.lacks.push(Lack::of_parameter(&at));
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
                sentences: self.search.tell(&walk, Kind::Head(*head)),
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
                arrows.push(([&path[..], &[Step { head: *head, index: 1 }]].concat(), index));
            }
        }
    }

    fn variables(&mut self, subject: Place, parts: &[Part]) {
        let mut sets: Vec<Occurrences> = Vec::new();
        for Part { path, what } in parts {
            let (&What::Variable { number: variable, is_compared, ref expected }, Some(at)) =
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
            } else if was_meant_to_vary && self.search.is_held(subject, set.path) {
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
                (Some(kind), _) => Lack::of_kind(first, kind),
                (None, Some(other)) => Lack::of_flow(
                    self.graph,
                    &mut self.search,
                    subject,
                    parts,
                    [other.path, set.path],
                )
                .unwrap_or_else(|| Lack::of_tie(&other.places[0], first)),
                _ if expected.is_compared && !set.is_compared => {
                    Lack::of_kind(first, kind_of_sort(Sort::Equality))
                }
                _ => continue,
            };
            self.lacks.push(lack);
        }
    }

    /// Why a variable is `''a`.
    fn compared(&mut self, Located { spot, words, part, .. }: &Located) {
        let kind = Kind::Sort(Sort::Equality);
        let Some(walk) = self.search.find(std::slice::from_ref(spot), Goal::Made(kind)) else {
            self.is_cut = true;
            return;
        };
        let claim = format!("{words} must be {}", kind_of_sort(Sort::Equality));
        let chain = Chain { claim, sentences: self.search.tell(&walk, kind), walk, head: None };
        self.chains.push((chain, vec![part.clone()]));
    }

    fn not_generalised(&mut self, subject: Place, Located { spot, words, part, .. }: &Located) {
        let claim = format!("the type of {words} is not generalised");
        match self.search.holder(subject, spot) {
            Ok((walk, sentences)) => self.chains.push((Chain { claim, sentences, walk, head: None }, vec![part.clone()])),
            Err(NoHolder::TooCostly) => self.is_cut = true,
            Err(NoHolder::TiedOutside) => self.remarks.push(format!("The type of {words} is not generalised: it is tied to a variable in an annotation, or to a type outside its `let`.")),
        }
    }

    fn locate(&self, subject: Place, path: &[Step]) -> Option<Located> {
        locate(self.graph, &self.search, subject, path)
    }

    /// Why one of `places` has the type of the nearest of those that come before it.
    fn sharing(&mut self, earlier: &[Located], places: &[Located]) {
        let [goals, starts] =
            [earlier, places].map(|all| all.iter().map(|at| at.spot.clone()).collect::<Vec<_>>());
        let Some(walk) = self.search.find(&starts, Goal::Spots(&goals)) else {
            self.is_cut = true;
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
