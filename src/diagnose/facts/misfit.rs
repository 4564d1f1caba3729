//! One node that has one type where another is needed. A report of a conflict is all about one of these.
//!
//! In `function 0 -> max 5 | _ -> 1`, unification fails at `1`. But take the run in which nothing
//! ties `max 5` to its context. There `max 5` has `int -> int`, and its context needs `int`. That is
//! the same conflict, seen from the place that is likely to be wrong.

use super::oracle::{Oracle, Setup};
use crate::flow::phrases::subject;
use crate::flow::{Brief, ChainFinder, Graph, SyntaxNode};
use crate::infer::types::{ARROW, FORMAT, TUPLE};
use crate::infer::{Conflict, Constraint, Reason, Record, Suppose};
use crate::source::limits::work;
use crate::syntax::ml::ast::Site;
use crate::unify::{Subst, Term};

/// A node whose type does not fit. Its types are valid only until the enclosing [`Oracle::trying`]
/// ends.
pub struct Misfit {
    pub place: SyntaxNode,
    /// What the report calls the node; or its argument, if the node is a function that cannot take that.
    pub name: String,
    /// The node has the type `found`, and `expected` is needed.
    pub conflict: Conflict,
    /// What is known of those two types before they are unified. Unification may bind some variables
    /// before it fails, and that says nothing of the program.
    pub subst: Subst,
    /// The record of the run, unless the item is too large to record.
    pub record: Option<Record>,
    pub reasons: Brief,
}

impl Misfit {
    /// The conflict as it is seen from `place`. It is `None` if that cannot be shown: the node's own
    /// type would do after all, or the budget is spent. The report then falls back on
    /// [`Misfit::at_failure`].
    pub fn at_suspect(oracle: &mut Oracle, place: SyntaxNode) -> Option<Misfit> {
        let suppose = [(place, Suppose::SingleCast)];
        let setup = Setup { suppose: &suppose, ..Setup::default() };
        let (_, mut records) = oracle.record(&setup)?;
        let conflict = left_out(oracle, &records, place)?;
        // `"%d"` is a format only where it is passed to `printf`. Cut off from that, it is a string.
        let terms = oracle.toplevel.terms();
        if conflict.failure.leaves(terms).iter().any(|&leaf| terms.head(leaf) == Some(FORMAT)) {
            return None;
        }
        let of_argument = at_argument(oracle, place, &conflict);
        let subst = oracle.toplevel.subst().clone();
        let name = name_of(oracle, place);
        let reasons = reasons(oracle, setup, &name);
        let mut misfit = Misfit { place, name, conflict, subst, record: records.pop(), reasons };
        if let Some((position, conflict)) = of_argument {
            misfit.tell_from_argument(oracle, &position, conflict);
        }
        Some(misfit)
    }

    /// Rewords the misfit to be about an argument. The label stays at the function.
    fn tell_from_argument(&mut self, oracle: &Oracle, position: &str, conflict: Conflict) {
        let argument = SyntaxNode { site: conflict.constraint.site, ..self.place };
        let name = name_of(oracle, argument);
        self.reasons.demand = Some(format!("{} cannot take {name} {position}", self.name));
        self.reasons.origins.retain(|origin| !oracle.span(argument).contains(origin.span));
        self.name = name;
        self.conflict = conflict;
    }

    /// The constraint that the oracle's algorithm stops at.
    pub fn at_failure(oracle: &mut Oracle) -> Option<Misfit> {
        let setup = Setup { algorithm: oracle.algorithm, ..Setup::default() };
        let (conflict, record) = match oracle.record(&setup) {
            Some((inferred, mut records)) => (inferred.conflict?, records.pop()),
            None => (unrecorded_conflict(oracle)?, None),
        };
        let failed = record.as_ref().and_then(|record| Some((record, record.failures.first()?)));
        let subst = match failed {
            Some((record, failed)) => record.subst_at(failed.time),
            None => oracle.toplevel.subst().clone(),
        };
        let place = SyntaxNode { item: oracle.last(), site: conflict.constraint.site };
        let name = name_of(oracle, place);
        let reasons = reasons(oracle, setup, &name);
        Some(Misfit { place, name, conflict, subst, record, reasons })
    }
}

fn name_of(oracle: &Oracle, place: SyntaxNode) -> String {
    subject(oracle.ast(place.item), oracle.text, place.site)
}

/// A run has supposed that the node at `place` has any type. This adds the equation that the run left
/// out, between the node's own type and the needed one, and says how it fails.
fn left_out(oracle: &mut Oracle, records: &[Record], place: SyntaxNode) -> Option<Conflict> {
    let first_run = oracle.items.len() - records.len();
    let (_, node) =
        records[place.item - first_run].visited().find(|(site, _)| *site == place.site)?;
    let expected = node.supposed?;
    let found = node.ty?;
    let constraint = Constraint { site: place.site, expected, found, reason: Reason::Part };
    oracle.toplevel.inspect().conflict(constraint)
}

/// The same conflict, seen from an argument, if `callee` is called with one that it cannot take.
/// To hear that `2` is not a list is easier than to compare two types of `@`.
/// It comes with the words for where the argument stands.
fn at_argument(
    oracle: &mut Oracle,
    callee: SyntaxNode,
    conflict: &Conflict,
) -> Option<(String, Conflict)> {
    let Site::Expr(function) = callee.site else { return None };
    let ast = oracle.ast(callee.item);
    let (arguments, is_operator) = ast.arguments_of(function);
    let terms = oracle.toplevel.terms();
    let parameters = |ty: Term| {
        let subst = oracle.toplevel.subst();
        let mut rest = subst.resolve(terms, ty);
        let mut found = Vec::new();
        while terms.head(rest) == Some(ARROW) && found.len() < arguments.len() {
            found.push(subst.resolve(terms, terms.arguments(rest)[0]));
            rest = subst.resolve(terms, terms.arguments(rest)[1]);
        }
        match found.first() {
            // An operator of Standard ML takes its two operands as a pair.
            Some(&pair) if is_operator && ast.is_sml => {
                let is_pair = terms.head(pair) == Some(TUPLE);
                if is_pair { terms.arguments(pair).to_vec() } else { Vec::new() }
            }
            _ => found,
        }
    };
    let taken = parameters(conflict.constraint.found);
    let given = parameters(conflict.constraint.expected);
    for (index, (expected, found)) in taken.into_iter().zip(given).enumerate() {
        let site = Site::Expr(*arguments.get(index)?);
        let constraint = Constraint { site, expected, found, reason: Reason::Part };
        if let Some(conflict) = oracle.toplevel.inspect().conflict(constraint) {
            let position = match index {
                0 if is_operator => "on its left".into(),
                _ if is_operator => "on its right".into(),
                _ => format!("as argument {}", index + 1),
            };
            return Some((position, conflict));
        }
    }
    None
}

/// The conflict of an item that is too large to record. It is found by one more plain run.
fn unrecorded_conflict(oracle: &mut Oracle) -> Option<Conflict> {
    if !oracle.background.is_empty() {
        return None;
    }
    oracle.toplevel.restore(&oracle.surroundings.before);
    let item = &oracle.items[oracle.last()];
    oracle.toplevel.infer(item, oracle.text, oracle.algorithm.into()).conflict
}

/// Makes the same run again, itemised, to follow each of the two types back to where it is made.
fn reasons(oracle: &mut Oracle, setup: Setup, name: &str) -> Brief {
    if oracle.items.iter().map(|item| item.ast.size()).sum::<usize>() > Graph::MOST_SYNTAX {
        return Brief::default();
    }
    let mut graph = Graph::new(oracle.items.iter().map(|item| item.clone().into_owned()).collect());
    let setup = Setup { is_itemised: true, ..setup };
    let index = oracle.trying(|oracle| {
        let (_, records) = oracle.record(&setup)?;
        for (item, record) in records.iter().enumerate() {
            graph.add_run(item, record, &mut oracle.toplevel.inspect());
        }
        let &[(place, _)] = setup.suppose else {
            return graph.clashes.iter().position(|clash| clash.place.item == oracle.last());
        };
        let conflict = left_out(oracle, &records, place)?;
        let index = graph.clashes.len();
        graph.add_left_out(oracle.toplevel, place, &conflict);
        Some(index)
    });
    match index.and_then(|index| graph.clashes.get(index)) {
        Some(clash) => ChainFinder::new(&graph, oracle.text, work::ORIGINS).brief(clash, name),
        None => Brief::default(),
    }
}
