//! The claims of a type, each with its chain.

use super::links::{is_too_long, links, numbered};
use super::locate::{Located, locate};
use super::parts::{Expected, Part, What};
use super::subject::Subject;
use super::{Answer, Claim, Question};
use crate::flow::{Chain, Goal, Graph, Head, NoHolder, Place, Search, Step};
use crate::infer::Toplevel;
use crate::source::Span;
use crate::source::limits::work;
use crate::source::words::count;

/// Places that have one variable, and were expected to be one type anyway.
struct Occurrences<'p> {
    variable: usize,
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
    let mut claims =
        Claims { graph, search, chains: Vec::new(), remarks, is_cut: is_cut || graph.is_full };
    if let Some(clash) = clash.map(|index| &graph.clashes[index]) {
        claims.chains =
            claims.search.conflict(clash).into_iter().map(|chain| (chain, Vec::new())).collect();
        claims.is_cut |= claims.chains.len() < clash.chains();
    } else if let Some(place) = place {
        claims.constructors(place, &parts);
        claims.variables(place, &parts);
        if claims.chains.is_empty() && claims.remarks.is_empty() && !claims.is_cut {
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
    let Claims { search, chains, mut remarks, is_cut, .. } = claims;
    if is_cut {
        remarks.push("The types are too large to explain whole, so the answer is cut. `--expect` and `--at` ask about less.".into());
    }
    let truncated = is_cut || chains.iter().any(|(chain, _)| is_too_long(&chain.sentences));
    let name_of = |head: Head| {
        toplevel.names.text(toplevel.declared().definition(head.symbol).name).to_string()
    };
    let claim = |(chain, parts): (Chain, _)| {
        let proof = question.with_proofs.then(|| search.proof(&chain.walk, chain.head, &name_of));
        Claim {
            links: links(chain.sentences, span, &chain.claim),
            claim: chain.claim,
            parts,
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
                    && self.chains[arrow.1].0.sentences == chain.sentences
            });
            let index = implied.map_or(self.chains.len(), |arrow| arrow.1);
            let mut about: Vec<_> =
                self.chains.get(index).map(|earlier| earlier.1.clone()).unwrap_or_default();
            about.push(at.part);
            self.chains.splice(index..self.chains.len().min(index + 1), [(chain, about)]);
            arrows.extend(
                head.is_arrow
                    .then(|| ([&path[..], &[Step { head: *head, index: 1 }]].concat(), index)),
            );
        }
    }

    fn variables(&mut self, subject: Place, parts: &[Part]) {
        let mut sets: Vec<Occurrences> = Vec::new();
        for Part { path, what } in parts {
            let (&What::Variable(variable, ref expected), Some(at)) =
                (what, self.locate(subject, path))
            else {
                continue;
            };
            let expected = expected.as_ref();
            match sets.iter_mut().find(|set| {
                set.variable == variable && expected.is_some() && set.expected == expected
            }) {
                Some(set) => set.places.push(at),
                None => sets.push(Occurrences { variable, expected, path, places: vec![at] }),
            }
        }
        for (index, set) in sets.iter().enumerate() {
            let (before, first) = (&sets[..index], &set.places[0]);
            let same = before.iter().filter(|other| other.variable == set.variable);
            let earlier: Vec<Located> = same.flat_map(|other| other.places.clone()).collect();
            let was_meant_to_vary =
                set.expected.is_none_or(|expected| !expected.is_weak && expected.kind.is_none());
            if !earlier.is_empty() {
                self.sharing(&earlier, &set.places);
            } else if was_meant_to_vary && self.search.is_held(subject, set.path) {
                self.not_generalised(subject, first);
            }
            let Some(expected) = set.expected else { continue };
            let lacking = match (
                &expected.kind,
                before.iter().find(|other| other.expected == set.expected),
            ) {
                (Some(kind), _) => format!("makes {} {kind}", first.words),
                (None, Some(other)) => format!("ties {} to {}", first.words, other.places[0].words),
                _ => continue,
            };
            self.remarks.push(format!("Nothing {lacking}, so the type is more general there."));
        }
    }

    fn not_generalised(&mut self, subject: Place, Located { spot, words, part }: &Located) {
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
