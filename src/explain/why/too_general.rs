//! Explaining a type that is more general than the user expected.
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
        let mut unproved =
            UnprovedClaim::at(later, claim, format!("nothing ties {second} to {first}"));
        unproved.parts.insert(0, earlier.part.clone());
        unproved
    }

    /// The claim that a parameter never reaches the result. The user expected one variable at `given`,
    /// in a parameter, and at `wanted`, in the result. If the result's type has no trace of the
    /// parameter's variable, no value can have gone from one to the other.
    pub fn of_flow(
        graph: &Graph,
        finder: &mut ChainFinder,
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
        let parameter = locate(graph, finder, subject, &given[..=earlier])?;
        let result = locate(graph, finder, subject, &wanted[..earlier_arguments(wanted)])?;
        let claim = format!("{} never reaches {}", parameter.words, result.words);
        let reason = format!("nothing puts {} into {}", parameter.words, result.words);
        let mut unproved = UnprovedClaim::at(&parameter, claim, reason);
        unproved.parts.push(wanted.iter().map(|step| step.index).collect());

        // Where the list, say, that should have had it is made instead.
        if let [around @ .., last] = wanted
            && !last.head.is_arrow
            && let Some(whole) = locate(graph, finder, subject, around)
            && let Ok(Some(walk)) =
                finder.find(&[whole.spot], SearchGoal::Made(TypeKind::Head(last.head)))
            && let Some(maker @ SyntaxNode { site: Site::Expr(e), .. }) =
                graph[walk.ends()[0].node].maker
            && matches!(graph.ast(maker)[e].kind, Expr::List(_) | Expr::Construct { .. })
        {
            let start = finder.describe(maker, &[]);
            unproved.sentences = finder.tell(&walk, TypeKind::Head(last.head));
            unproved.sentences.first_mut()?.text =
                format!("{start} has nothing of {} in it", parameter.words);
        }
        Some(unproved)
    }
}

/// How many arguments a path goes past.
fn earlier_arguments(path: &[PathStep]) -> usize {
    path.iter().take_while(|step| step.head.is_arrow && step.index == 1).count()
}

fn is_in_result(path: &[PathStep]) -> bool {
    path.get(earlier_arguments(path)).is_none_or(|step| !step.head.is_arrow)
}
