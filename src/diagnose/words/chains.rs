//! Where the types of a conflict came from: the ends of the chains that `hm explain --view why` tells.

use crate::diagnose::facts::oracle::{Oracle, Setup};
use crate::flow::{Graph, Search, Sentence};
use crate::infer::Reason;
use crate::source::limits::work;
use crate::source::{Label, Span};

/// With this many links between them, the ends of two chains no longer tell the story.
const LONG: usize = 6;
/// The links of a cycle that a report lists.
const LISTED: usize = 4;
/// The bytes of an expression that is short enough for its type to need no more words.
const SHORT: usize = 25;

/// What a report says of its chains.
#[derive(Default)]
pub struct Told {
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// Whether so much is left out that the report should say how to see it.
    pub is_long: bool,
}

/// The links of each chain of the first conflict in the oracle's item.
pub fn find(oracle: &mut Oracle) -> Vec<Vec<Sentence>> {
    if oracle.items.iter().map(|item| item.ast.size()).sum::<usize>() > Graph::MOST_SYNTAX {
        return Vec::new();
    }
    let mut graph = Graph::new(oracle.items.iter().map(|item| item.clone().into_owned()).collect());
    let setup = Setup { algorithm: oracle.algorithm, is_itemised: true, ..Setup::default() };
    oracle.trying(|oracle| {
        let records = oracle.record(&setup).map_or(Vec::new(), |(_, records)| records);
        for (item, record) in records.iter().enumerate() {
            graph.add_run(item, record, &mut oracle.toplevel.inspect());
        }
    });
    let Some(clash) = graph.clashes.iter().find(|clash| clash.place.item == oracle.last()) else {
        return Vec::new();
    };
    Search::new(&graph, oracle.text, work::ORIGINS)
        .conflict(clash)
        .into_iter()
        .map(|chain| chain.sentences)
        .collect()
}

/// A label at the start of each chain, unless the report says as much anyway. It gives the types of
/// the expressions `told`, the first of which fails, and the `reason` why that one needs another.
pub fn of_clash(chains: Vec<Vec<Sentence>>, told: &[Span], reason: Reason) -> Told {
    let is_long = chains.iter().map(Vec::len).sum::<usize>() >= LONG;
    let is_plain = |side: usize, chain: &[Sentence]| match (chain, side) {
        ([start, ..], _)
            if told.iter().any(|told| told.len() < SHORT && told.contains(start.span)) =>
        {
            true
        }
        ([only], 0) => told[0].contains(only.span),
        ([_], _) => matches!(
            reason,
            Reason::Argument(_) | Reason::Applied(_) | Reason::ConstructorArgument(_)
        ),
        _ => false,
    };
    let chains = chains.into_iter().enumerate().filter(|(side, chain)| !is_plain(*side, chain));
    let starts = chains.filter_map(|(_, chain)| chain.into_iter().next());
    let labels = starts.map(|Sentence { span, text }| Label { span, message: text }).collect();
    Told { labels, notes: Vec::new(), is_long }
}

/// A numbered note and label for each link, or for the first and the last of many.
pub fn of_cycle(chains: Vec<Vec<Sentence>>) -> Told {
    let (links, mut told) = (chains.concat(), Told::default());
    told.is_long = links.len() > LISTED;
    for (number, Sentence { span, text }) in (1..).zip(&links) {
        if links.len() == 1 {
            told.notes.push(text.clone());
        } else if !told.is_long || number == 1 || number == links.len() {
            told.notes.push(format!("({number}) {text}"));
            told.labels.push(Label { span: *span, message: format!("link ({number})") });
        }
    }
    told
}
