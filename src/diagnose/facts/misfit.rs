//! One node that has one type where another is needed. A report of a conflict is all about one of these.
//!
//! In `function 0 -> max 5 | _ -> 1`, unification fails at `1`. But take the run in which nothing
//! ties `max 5` to its context. There `max 5` has `int -> int`, and its context needs `int`. That is
//! the same conflict, seen from the place that is likely to be wrong.

use super::oracle::{Oracle, Setup};
use crate::flow::phrases::subject;
use crate::flow::{Brief, Graph, Place, Search};
use crate::infer::{Conflict, Constraint, Reason, Record, Suppose};
use crate::source::limits::work;
use crate::unify::Subst;

/// Its terms live until the enclosing [`Oracle::trying`] ends.
pub struct Misfit {
    pub place: Place,
    /// What the report calls the node.
    pub name: String,
    /// The node has the type `found`, and `expected` is needed.
    pub conflict: Conflict,
    /// What is known of those two types before they are unified. Unification may bind some variables
    /// before it fails, and that says nothing of the program.
    pub subst: Subst,
    /// The rejected item's, unless it is too large to record.
    pub record: Option<Record>,
    pub reasons: Brief,
}

impl Misfit {
    /// `None` if the node's own type would do after all, or the budget is spent.
    pub fn at_suspect(oracle: &mut Oracle, place: Place) -> Option<Misfit> {
        let suppose = [(place, Suppose::SingleCast)];
        let setup = Setup { suppose: &suppose, ..Setup::default() };
        let (_, mut records) = oracle.record(&setup)?;
        let conflict = left_out(oracle, &records, place)?;
        let subst = oracle.toplevel.subst().clone();
        let name = name_of(oracle, place);
        let reasons = reasons(oracle, setup, &name);
        Some(Misfit { place, name, conflict, subst, record: records.pop(), reasons })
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
        let place = Place { item: oracle.last(), site: conflict.constraint.site };
        let name = name_of(oracle, place);
        let reasons = reasons(oracle, setup, &name);
        Some(Misfit { place, name, conflict, subst, record, reasons })
    }
}

fn name_of(oracle: &Oracle, place: Place) -> String {
    subject(oracle.ast(place.item), oracle.text, place.site)
}

/// How the constraint fails that a run has left out, by supposing that the node at `place` has any type.
fn left_out(oracle: &mut Oracle, records: &[Record], place: Place) -> Option<Conflict> {
    let first_run = oracle.items.len() - records.len();
    let (_, node) =
        records[place.item - first_run].visited().find(|(site, _)| *site == place.site)?;
    let (expected, found) = (node.supposed?, node.ty?);
    let constraint = Constraint { site: place.site, expected, found, reason: Reason::Part };
    oracle.toplevel.inspect().conflict(constraint)
}

/// For an item that is too large to record. This costs what checking it did.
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
        Some(clash) => Search::new(&graph, oracle.text, work::ORIGINS).brief(clash, name),
        None => Brief::default(),
    }
}
