//! Marking a principal type.

use super::doubts;
use crate::derivation::instance::{Matching, variables};
use crate::explain::why::{self, Claim, Question};
use crate::infer::{Defined, Fault, Options, Program, Scheme, Sorts, Type};
use crate::practice::checker::{Checker, Refusal};
use crate::practice::{BadProblem, Mark, Verdict, bad};
use crate::source::{Source, Span};
use crate::syntax::ml::ast::ItemKind;

use std::sync::Arc;

/// A program's last binding, which has a type.
pub struct LastBinding {
    /// Its name, or the expression.
    span: Span,
    pub ty: Type,
    /// The variables that a judgement's context has too. They cannot be renamed.
    fixed: Vec<Arc<str>>,
    is_weak: bool,
}

/// The last binding, or else why it has no type.
pub fn subject(
    checker: &mut Checker,
    text: &str,
) -> Result<Result<LastBinding, String>, BadProblem> {
    let (run, mut items) = checker.run(text);
    items.retain(|item| !matches!(item.kind, ItemKind::Types { .. } | ItemKind::Exception(_)));
    let is_unread =
        |fault: &&Fault| !matches!(fault, Fault::Rejected(rejected) if rejected.hole().is_none());
    let last = run.defined.last().map(|&(defined, _)| defined);
    let last =
        last.filter(|last| items.last().is_some_and(|item| item.span.contains(last.entry.span)));
    let mut fault = run.faults.iter().find(is_unread);
    if fault.is_none() && last.is_none() {
        fault = run.faults.last();
    }
    let (item, defined) =
        match (fault.map(|fault| checker.refusal(fault, text)), items.pop().zip(last)) {
            (Some(Refusal { words, is_ill_typed: true }), _) => return Ok(Err(words)),
            (Some(refusal), _) => return Err(refusal.into()),
            (None, last) => last.ok_or("it does not end with a binding or an expression")?,
        };
    if matches!(&item.kind, ItemKind::Judgement(judgement) if judgement.claim.is_some()) {
        return Err("the judgement states its type already".into());
    }
    let Defined { entry, .. } = defined;
    let span = match item.roots().pop() {
        Some(root) if item.is_bare() => item.ast[root].span,
        _ => entry.span,
    };
    let mut printer = checker.printer(&item);
    let fixed = checker.letters(&defined).into_iter().map(|letter| letter.0).collect();
    let ty = checker.trees(&mut printer, &[entry.scheme])?.swap_remove(0);

    Ok(Ok(LastBinding { span, ty, fixed, is_weak: printer.has_named_weak_variable() }))
}

/// Marks a type, or `none`, as the principal type of a program's last binding.
///
/// The verdict is `principal`, `too-specific`, `wrong`, `rightly-none`, `wrongly-none` or
/// `unreadable`. The program is a bad problem if it fails for any reason but its types.
pub fn mark_type(program: &Source, options: &Options, answer: &str) -> Result<Mark, BadProblem> {
    mark_type_as_read(&Program::read(program, options, &Arc::default()), answer)
}

pub fn mark_type_as_read(program: &Program, answer: &str) -> Result<Mark, BadProblem> {
    let source = &program.source;
    let mut checker = Checker::of(program);
    source.size_error().map_or(Ok(()), |error| Err(bad(&error)))?;
    let subject = subject(&mut checker, source.text())?;
    let plain = checker.toplevel.respell_type(answer);
    if plain.text() == "none" {
        let mark = match subject {
            Ok(_) => Mark::new(Verdict::WronglyNone, 0.0, "wrong: it has a type"),
            Err(why) => Mark::new(
                Verdict::RightlyNone,
                1.0,
                format!("right: it has no type, because {why}"),
            ),
        };
        return Ok(mark.of_text(plain.read_as()));
    }
    let (given, read_as) = checker.read_scheme(answer);
    if let (Ok(given), Ok(subject)) = (&given, &subject)
        && let Some(name) = quantified_from_context(subject, given)
    {
        return Ok(Mark::wrong(format!(
            "`{name}` is the context's own variable, so it cannot be quantified"
        )));
    }
    let mark = match (given.map(|given| given.ty), subject) {
        (Err(refusal), _) => Mark::unreadable(refusal.words),
        // The feedback must not say that there is no type, since that is the key.
        (Ok(given), Err(_)) => {
            checker.reserve(&variables(&given));
            let item =
                checker.toplevel.parse_item(source.text(), Span::new(0, source.text().len()));
            let term =
                item.filter(|item| matches!(item.kind, ItemKind::Expr(_)) && !item.ast.is_sml);
            cannot_have(term.and_then(|item| checker.obstacle(&item, source.text(), &given)))
        }
        (Ok(given), Ok(subject)) => {
            let fixed: Vec<&str> = subject.fixed.iter().map(|name| &**name).collect();
            compare(&subject, &given, &checker.sorts, || {
                why_not_that_type(program, subject.span, answer)
            })
            .unless(|| doubts::in_types(&[&subject.ty], &fixed, &[&given]))
        }
    };
    Ok(mark.of_text(read_as))
}

/// The variable of the context that an answer's `∀` takes for its own, under whatever name.
fn quantified_from_context<'s>(subject: &'s LastBinding, given: &Scheme) -> Option<&'s Arc<str>> {
    let matching = Matching::of(&subject.ty, &given.ty, &Sorts::default())?;
    subject.fixed.iter().find(|&name| {
        let images =
            variables(&matching.image(&Type::Variable(name.clone())).unwrap_or(Type::Elided));
        images.iter().any(|image| given.forall.iter().any(|bound| **bound == **image))
    })
}

fn compare(
    subject: &LastBinding,
    given: &Type,
    sorts: &Sorts,
    obstacle: impl FnOnce() -> Option<String>,
) -> Mark {
    match Matching::of(&subject.ty, given, sorts) {
        Some(matching) if !matching.is_renaming(sorts) => Mark::new(
            Verdict::TooSpecific,
            0.0,
            format!("too specific: the term has that type, but {}", matching.needless()),
        ),
        Some(matching) => match matching.changes(subject.fixed.iter()) {
            Some(name) => Mark::wrong(format!(
                "`{name}` is the context's own variable, so it must keep its name"
            )),
            None => {
                let weak = if subject.is_weak {
                    ", though the value restriction leaves it weak"
                } else {
                    ""
                };
                Mark::new(Verdict::Principal, 1.0, format!("right: it is the principal type{weak}"))
            }
        },
        None if !variables(given).is_empty()
            && Matching::of(given, &subject.ty, sorts).is_some() =>
        {
            Mark::wrong(format!("it is too general{}", because(obstacle())))
        }
        None => cannot_have(obstacle()),
    }
}

fn cannot_have(obstacle: Option<String>) -> Mark {
    Mark::wrong(format!("the term cannot have that type{}", because(obstacle)))
}

fn because(obstacle: Option<String>) -> String {
    obstacle.map(|why| format!(": {why}")).unwrap_or_default()
}

/// The first claim of the program's type that an answer goes against, with its reasons.
pub fn why_not_that_type(program: &Program, subject: Span, answer: &str) -> Option<String> {
    /// The links that a line of feedback has room for.
    const LINKS: usize = 5;
    let expect = Some(answer.into());
    let question = Question { at: Some(subject), expect, with_proofs: true, ..Question::default() };
    let claims = why::ask_as_read(program, &question).ok()?.claims;
    // A claim with no proof only says where the answer is more specific, and that is no obstacle.
    let Claim { claim, links, .. } =
        claims.into_iter().min_by_key(|claim| (claim.proof.is_none(), claim.links.len()))?;
    let mut reasons: Vec<String> = links.into_iter().map(|link| link.text).collect();
    if reasons.len() > LINKS {
        reasons.splice(LINKS - 2..reasons.len() - 1, ["…".into()]);
    }
    Some(format!("{claim}, because {}", reasons.join("; ")))
}
