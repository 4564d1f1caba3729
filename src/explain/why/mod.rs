//! The reasons for a type: for each thing that it says, a chain from where that is decided.
//!
//! ```
//! use hm::why::{self, Question};
//!
//! let source = hm::Source::new("demo.ml", "let pick x y = if x > 0 then x else y");
//! let mut question = Question::default();
//! question.expect = Some("int -> 'a -> int".into());
//! let answer = why::ask(&source, &hm::Options::default(), &question).unwrap();
//!
//! assert_eq!(answer.claims[0].claim, "`y` is an `int`");
//! assert_eq!(answer.claims[0].links[0].text, "`0` is an `int`");
//! ```

mod answer;
mod claims;
mod links;
mod locate;
mod needed;
mod parts;
mod subject;
mod too_general;

pub use crate::flow::Proof;
pub use answer::{Answer, Claim, Link, Question, Unanswered};

use super::focus;
use crate::check::Unchecked;
use crate::flow::Graph;
use crate::infer::{Algorithm, Course, Fault, Inferred, Mode, Options, Printer, Program, Toplevel};
use crate::source::{Source, Span};
use crate::syntax::ml::ast::{Item, Site};
use crate::unify::Term;
use needed::Uses;
use rustc_hash::FxHashMap;
use subject::WhySubject;

/// Answers a question about one type of a program. It does not search for any error's cause, and
/// it goes by Algorithm W whichever algorithm the options name.
pub fn ask(source: &Source, options: &Options, question: &Question) -> Result<Answer, Unanswered> {
    Course::default().why(source, options, question)
}

impl Course {
    /// [`ask`], under this course.
    pub fn why(
        &self,
        source: &Source,
        options: &Options,
        question: &Question,
    ) -> Result<Answer, Unanswered> {
        ask_as_read(&Program::read(source, options, &self.clone().into()), question)
    }
}

pub(crate) fn ask_as_read(program: &Program, question: &Question) -> Result<Answer, Unanswered> {
    let plain = &program.plain;
    let question = Question { at: question.at.map(|at| plain.read(at)), ..question.clone() };
    let mut answer = answer(program, &question)?;
    let links =
        answer.claims.iter_mut().flat_map(|claim| &mut claim.links).map(|link| &mut link.span);
    plain.point_all(links.chain([&mut answer.definition, &mut answer.span]), 0);
    Ok(answer)
}

fn answer(program: &Program, question: &Question) -> Result<Answer, Unanswered> {
    let text = program.source.text();
    let options = program.options;
    let whole = Span::new(0, text.len());
    // The first run checks the whole program, to choose the definition and find what it depends on.
    let mut toplevel = program.toplevel();
    let mut uses = Uses::default();
    let run = toplevel.run(text, whole, Algorithm::W, |toplevel, item| uses.note(toplevel, item));
    let is_definition = |fault: &&Fault| !matches!(fault, Fault::Rejected(rejected) if !rejected.item.is_about_values());
    let failed = run
        .faults
        .iter()
        .filter(is_definition)
        .map(Fault::start)
        .min()
        .map(|start| Span { start, end: start + 1 });
    let binding = if question.at.is_none() { question.binding.as_deref() } else { None };
    let chosen =
        focus::choose(text, options.language, binding, question.at.map(|at| at.start), failed)
            .map_err(Unanswered::Binding)?;
    let (definition, end) = chosen.unwrap_or_default();
    if question.at.is_some_and(|at| !definition.contains(at) || chosen.is_none()) {
        return Err(Unanswered::Place);
    }
    if let Some(unchecked) = run.unchecked.iter().find(|one| one.item == definition) {
        let remarks = vec![Unchecked::of(&toplevel, text, unchecked).message + "."];
        return Ok(Answer { definition, span: definition, remarks, ..Answer::default() });
    }
    let weak = needed::weak_names(&mut toplevel, &run);
    let needed =
        uses.needed(definition, weak.iter().map(|one| toplevel.names.last(one.name)).collect());

    let mut graph = Graph::default();
    let mut subject = None;
    // The second run records only those. It goes past the definition if a later one is needed.
    let end = match needed.iter().map(|span| span.end).max() {
        Some(last) if last <= end => end,
        _ => whole.end,
    };
    program.toplevel().run(text, Span { start: 0, end }, Algorithm::W, |toplevel, item| {
        if needed.contains(&item.span) {
            toplevel.trying(|toplevel| {
                let (inferred, types) = add_to_graph(toplevel, &mut graph, item, text);
                if item.span == definition {
                    subject =
                        Some(WhySubject::find(toplevel, &graph, text, question, &inferred, &types));
                }
            })
        }
    });
    let Some(mut subject) = subject.transpose()? else {
        let is_too_large = uses.has(definition);
        let remark = match chosen {
            None => "The program has no definition.",
            _ if is_too_large => "The definition is too large to explain.",
            _ => "The definition cannot be read, so it has no type to explain.",
        };
        return Ok(Answer {
            definition,
            span: definition,
            remarks: vec![remark.into()],
            truncated: is_too_large,
            ..Answer::default()
        });
    };
    // A later definition may have fixed a weak variable. Those are numbered through the whole program.
    let mut printer = Printer::for_results(&toplevel);
    for defined in weak {
        printer.next_scheme();
        if subject.is_name(defined.entry.span) && toplevel.names.split(defined.name).is_none() {
            subject.take_type(&mut toplevel, &mut printer, defined.entry.scheme, question)?;
            break;
        }
        printer.brief(&toplevel, defined.entry.scheme);
    }
    let mut answer = claims::answer(&toplevel, &graph, text, question, definition, subject);
    let read_as = question.expect.as_ref().and_then(|typed| toplevel.respell_type(typed).read_as());
    answer.remarks.extend(read_as.map(|ty| format!("The expected type is read as `{ty}`.")));
    Ok(answer)
}

/// Adds an item to the graph. Gives the result of its run, and the type of each node.
fn add_to_graph(
    toplevel: &mut Toplevel,
    graph: &mut Graph,
    item: &Item,
    text: &str,
) -> (Inferred, FxHashMap<Site, Term>) {
    let mode = Mode { is_itemised: true, tolerant: true, ..Mode::default() };
    let (inferred, record) = toplevel.record(item, text, mode);
    graph.items.push(item.clone());
    graph.add_run(graph.items.len() - 1, &record, &mut toplevel.inspect());
    let types = record.visited().filter_map(|(site, node)| Some((site, node.ty?)));
    (inferred, types.collect())
}
