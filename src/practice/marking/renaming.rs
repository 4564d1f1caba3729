//! The part mark for a derivation: the blanks that are right under the renaming that suits the student best.

use crate::derivation::instance::{Matching, variables};
use crate::infer::{Sorts, Type};
use crate::practice::tree::Tree;
use std::sync::Arc;

/// The renamings that are tried. A derivation has so few variables that only a contrived answer has more.
const TRIES: usize = 2_000;

/// The renaming that takes a node's key to `ty`, if there is one that leaves the problem's own variables alone.
pub fn of(tree: &Tree, node: usize, ty: &Type, sorts: &Sorts) -> Option<Matching> {
    let mut renaming = Matching::identity(&tree.fixed);
    if renaming.extend(tree.key(node), ty, sorts) && renaming.is_renaming(sorts) {
        Some(renaming)
    } else {
        None
    }
}

/// How many blanks are right, and the numbers of those that are wrong. A lone variable is a renaming
/// of any other, so it is neither until a larger type has given it its name.
pub fn tally(tree: &Tree, given: &[Option<Type>], sorts: &Sorts) -> (usize, Vec<usize>) {
    let mut blanks = Vec::new();
    let mut choices = Vec::<Matching>::new();
    let owns: Vec<_> = (tree.blanks.iter().zip(given))
        .map(|(&node, ty)| ty.as_ref().map(|ty| of(tree, node, ty, sorts)))
        .collect();
    for (&node, own) in tree.blanks.iter().zip(&owns) {
        let Some(Some(own)) = own else { continue };
        let is_variable = matches!(tree.key(node), Type::Variable(_));
        if !is_variable && choices.iter().all(|other| other.0 != own.0) {
            choices.push(own.clone());
        }
        blanks.push(own.clone());
    }
    let judgement =
        |&node: &usize| [variables(tree.key(node)), tree.free_at(&tree.derivation, node)].concat();
    let judgements = tree.shown.iter().map(judgement).collect();
    let mut search = RenamingFinder { blanks, judgements, tries: TRIES };
    let (right, best) = search.best(Matching::identity(&tree.fixed), &choices);
    let is_wrong =
        |own: &Option<Matching>| own.as_ref().is_none_or(|own| !search.agree(&best, own));
    (
        right,
        owns.iter()
            .zip(1..)
            .filter(|(own, _)| own.as_ref().is_some_and(is_wrong))
            .map(|(_, number)| number)
            .collect(),
    )
}

struct RenamingFinder {
    /// What each blank needs of the renaming.
    blanks: Vec<Matching>,
    /// The key's variables in each judgement. Two that are never in one may get the same name.
    judgements: Vec<Vec<Arc<str>>>,
    tries: usize,
}

fn includes(whole: &Matching, part: &Matching) -> bool {
    part.0.iter().all(|binding| whole.0.contains(binding))
}

impl RenamingFinder {
    /// The best renaming that adds to `chosen`, after the number of blanks that it makes right.
    fn best(&mut self, chosen: Matching, choices: &[Matching]) -> (usize, Matching) {
        let mut most =
            (self.blanks.iter().filter(|blank| includes(&chosen, blank)).count(), chosen.clone());
        for (index, next) in choices.iter().enumerate() {
            if self.tries > 0 && !includes(&chosen, next) && self.agree(&chosen, next) {
                self.tries -= 1;
                let new = next.0.iter().filter(|binding| !chosen.0.contains(binding));
                let both = Matching(chosen.0.iter().chain(new).cloned().collect());
                most =
                    std::cmp::max_by_key(self.best(both, &choices[index + 1..]), most, |found| {
                        found.0
                    });
            }
        }
        most
    }

    fn agree(&self, first: &Matching, second: &Matching) -> bool {
        let meet =
            |a, b| self.judgements.iter().any(|names| names.contains(a) && names.contains(b));
        first.0.iter().all(|(a, x)| {
            second.0.iter().all(|(b, y)| if a == b { x == y } else { x != y || !meet(a, b) })
        })
    }
}
