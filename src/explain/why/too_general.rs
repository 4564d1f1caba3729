//! Claims about what was expected of a type, and nothing in the definition brings about.
//!
//! `let rec onto acc = function [] -> [] | x :: r -> onto (x :: acc) r` has the type
//! `'a list -> 'a list -> 'b list`. No equation is to blame for that `'b`, so there is no chain to
//! follow. But there is a place: `acc` never reaches the result, which starts from `[]`.

use super::locate::{Located, locate};
use super::parts::{Part, PartKind};
use crate::flow::{ChainFinder, Graph, PathStep, SearchGoal, Sentence, SyntaxNode, TypeKind};
use crate::syntax::ml::ast::{Expr, Site};

/// A claim that has no proof, with the parts of the type that it is about.
pub struct UnprovedClaim {
    pub claim: String,
    pub sentences: Vec<Sentence>,
    pub parts: Vec<Vec<usize>>,
}

impl UnprovedClaim {
    fn at(at: &Located, claim: String, reason: String) -> UnprovedClaim {
        let sentences = vec![Sentence { span: at.span, text: reason }];
        UnprovedClaim { claim, sentences, parts: vec![at.part.clone()] }
    }

    /// A variable was expected to be of some `kind`, such as "an `int`".
    pub fn of_kind(at: &Located, kind: &str) -> UnprovedClaim {
        let what = &at.words;
        UnprovedClaim::at(
            at,
            format!("{what} need not be {kind}"),
            format!("nothing makes {what} {kind}"),
        )
    }

    /// The name was expected to be a function's.
    pub fn of_parameter(at: &Located) -> UnprovedClaim {
        let reason = format!("{} has no parameter, so it is computed once, here", at.words);
        UnprovedClaim::at(at, format!("{} is not a function", at.words), reason)
    }

    /// Two variables were expected to be one.
    pub fn of_tie(earlier: &Located, later: &Located) -> UnprovedClaim {
        let first = &earlier.words;
        let second = &later.words;
        let claim = format!("{first} and {second} need not have one type");
        let mut lack = UnprovedClaim::at(later, claim, format!("nothing ties {second} to {first}"));
        lack.parts.insert(0, earlier.part.clone());
        lack
    }

    /// If the variable at `given` is in a parameter and in no part of the result, which is where the
    /// one at `wanted` is, then that parameter can be no part of the result either.
    pub fn of_flow(
        graph: &Graph,
        search: &mut ChainFinder,
        subject: SyntaxNode,
        parts: &[Part],
        [given, wanted]: [&[PathStep]; 2],
    ) -> Option<UnprovedClaim> {
        let variable_at = |path: &[PathStep]| {
            let part = parts.iter().find(|part| part.path == path)?;
            if let PartKind::Variable { number, .. } = part.what { Some(number) } else { None }
        };
        let variable = variable_at(given)?;
        let has_it =
            |part: &Part| is_in_result(&part.path) && variable_at(&part.path) == Some(variable);
        let earlier = earlier_arguments(given);
        let is_data =
            !is_in_result(given) && given[earlier + 1..].iter().all(|step| !step.head.is_arrow);
        if !is_data || !is_in_result(wanted) || parts.iter().any(has_it) {
            return None;
        }
        let parameter = locate(graph, search, subject, &given[..=earlier])?;
        let result = locate(graph, search, subject, &wanted[..earlier_arguments(wanted)])?;
        let claim = format!("{} never reaches {}", parameter.words, result.words);
        let reason = format!("nothing puts {} into {}", parameter.words, result.words);
        let mut lack = UnprovedClaim::at(&parameter, claim, reason);
        lack.parts.push(wanted.iter().map(|step| step.index).collect());

        // Where the list, say, that should have had it is made instead.
        if let [around @ .., last] = wanted
            && !last.head.is_arrow
            && let Some(whole) = locate(graph, search, subject, around)
            && let Ok(Some(walk)) =
                search.find(&[whole.spot], SearchGoal::Made(TypeKind::Head(last.head)))
            && let Some(maker @ SyntaxNode { site: Site::Expr(e), .. }) =
                graph[walk.ends()[0].node].maker
            && matches!(graph.ast(maker)[e].kind, Expr::List(_) | Expr::Construct { .. })
        {
            let start = search.describe(maker, &[]);
            lack.sentences = search.tell(&walk, TypeKind::Head(last.head));
            lack.sentences.first_mut()?.text =
                format!("{start} has nothing of {} in it", parameter.words);
        }
        Some(lack)
    }
}

/// How many arguments a path goes past.
fn earlier_arguments(path: &[PathStep]) -> usize {
    path.iter().take_while(|step| step.head.is_arrow && step.index == 1).count()
}

fn is_in_result(path: &[PathStep]) -> bool {
    path.get(earlier_arguments(path)).is_none_or(|step| !step.head.is_arrow)
}
