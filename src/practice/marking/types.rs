//! Marking a principal type.

use crate::diagnose::written;
use crate::infer::{Defined, Fault, Options, Printer, Toplevel, Type};
use crate::practice::checker::{Checker, Refusal};
use crate::practice::instance::{Matching, variables};
use crate::practice::{BadProblem, Mark, Verdict, bad};
use crate::source::Source;
use crate::source::words::excerpt;
use crate::syntax::ml::ast::{Item, ItemKind, Pattern, Site};
use crate::workbench::says_none;
use std::sync::Arc;

/// A program's last binding, which has a type.
pub struct Subject {
    item: Item,
    pub ty: Type,
    /// The variables that a judgement's context has too. They cannot be renamed.
    fixed: Vec<Arc<str>>,
    is_weak: bool,
}

/// The last binding, or else why it has no type.
pub fn subject(checker: &mut Checker, text: &str) -> Result<Result<Subject, String>, BadProblem> {
    let (run, mut items) = checker.run(text);
    items.retain(|item| !matches!(item.kind, ItemKind::Types { .. } | ItemKind::Exception(_)));
    let is_unread = |fault: &&Fault| !matches!(fault, Fault::Rejected(_));
    let last = run.defined.last().map(|&(defined, _)| defined);
    let last =
        last.filter(|last| items.last().is_some_and(|item| item.span.contains(last.entry.span)));
    let fault = run.faults.iter().find(is_unread).or(run.faults.last().filter(|_| last.is_none()));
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
    let mut printer = Printer::for_results(&checker.0).beside(&checker.0, &item);
    let letters = checker.0.context(&defined).map_or(Vec::new(), |context| context.letters.clone());
    let ty = checker.trees(&mut printer, &[entry.scheme])?.swap_remove(0);
    let fixed = letters.iter().map(|letter| checker.0.names.text(letter.0).into()).collect();
    Ok(Ok(Subject { item, ty, fixed, is_weak: printer.has_named_weak_variable() }))
}

/// Marks a type, or `none`, as the principal type of a program's last binding.
///
/// The verdict is `principal`, `too-specific`, `wrong`, `rightly-none`, `wrongly-none` or
/// `unreadable`. The program is a bad problem if it fails for any reason but its types.
pub fn mark_type(program: &Source, options: &Options, answer: &str) -> Result<Mark, BadProblem> {
    program.size_error().map_or(Ok(()), |error| Err(bad(&error)))?;
    let (text, fresh) = (program.text(), Checker(Toplevel::new(*options)));
    let mut checker = fresh.clone();
    let subject = subject(&mut checker, text)?;
    if says_none(answer) {
        return Ok(match subject {
            Ok(_) => Mark::new(Verdict::WronglyNone, 0.0, "wrong: it has a type"),
            Err(why) => Mark::new(
                Verdict::RightlyNone,
                1.0,
                format!("right: it has no type, because {why}"),
            ),
        });
    }
    let given = match checker.read_type(answer) {
        Ok(given) => given,
        Err(refusal) => return Ok(Mark::unreadable(refusal.words)),
    };
    let subject = match subject {
        Ok(subject) => subject,
        Err(why) => return Ok(Mark::wrong(format!("it has no type, because {why}"))),
    };
    let principal = excerpt(&subject.ty.to_string(), 400);
    Ok(match Matching::of(&subject.ty, &given) {
        Some(matching) if !matching.is_renaming() => {
            let words = format!(
                "too specific: it is the principal type `{principal}` under `{}`",
                excerpt(&matching.words(), 400)
            );
            Mark::new(Verdict::TooSpecific, 0.0, words)
        }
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
        None => {
            let is_too_general =
                !variables(&given).is_empty() && Matching::of(&given, &subject.ty).is_some();
            let start =
                if is_too_general { "it is too general" } else { "the term cannot have that type" };
            Mark::wrong(match obstacle(fresh, text, &subject.item, answer) {
                Some(why) => format!("{start}. With it, {why}"),
                None => format!("{start}. Its principal type is `{principal}`"),
            })
        }
    })
}

/// The part of the item that forbids a type, where the item can be restated as a judgement.
fn obstacle(mut checker: Checker, text: &str, item: &Item, ty: &str) -> Option<String> {
    let ast = &item.ast;
    let (mut context, mut before) = (String::new(), item.span.start);
    let value = match &item.kind {
        ItemKind::Expr(value) => *value,
        ItemKind::Judgement(judgement) => {
            let heading = item.span.before().to(ast[judgement.expr].outer.before()).of(text);
            context = heading.trim_end().trim_end_matches(['⊢', '├', '|', '-']).into();
            judgement.expr
        }
        ItemKind::Let(group) => {
            let clause = group
                .clauses
                .last()
                .filter(|clause| matches!(ast[clause.pattern].kind, Pattern::Var(_)))?;
            if group.recursive {
                (context, before) =
                    (format!("{} : {ty}", ast[clause.pattern].outer.of(text)), item.span.end);
            }
            clause.value
        }
        _ => return None,
    };
    let expression = written(ast, text, Site::Expr(value), usize::MAX);
    // A variable in an annotation would be taken for the answer's variable of that name.
    if ast
        .types
        .iter()
        .any(|ty| ast[value].span.contains(ty.span) && ty.span.of(text).contains('\''))
    {
        return None;
    }
    checker.run(&text[..before as usize]);
    checker.obstacle(&context, &expression, ty)
}
