//! Marking a term of a given type.
//!
//! A term that can loop or fail has every type, and so proves nothing. Only the forms that always
//! give a value are allowed.

use crate::infer::coverage::Finding;
use crate::infer::{Binder, Event, Inspector, Mode};
use crate::practice::checker::Checker;
use crate::practice::inhabitant::inhabitant;
use crate::practice::instance::Matching;
use crate::practice::{BadProblem, Mark, Verdict};
use crate::source::Span;
use crate::source::words::{excerpt, quote};
use crate::syntax::ml::Reader;
use crate::syntax::ml::ast::{Expr, Item, ItemKind};
use crate::workbench::says_none;

const CONSTRUCTORS: [&str; 4] = ["Some", "None", "Ok", "Error"];

pub fn mark(problem: &str, answer: &str) -> Result<Mark, BadProblem> {
    let mut checker = Checker::textbook();
    let wanted = checker.read_type(problem)?;
    // These two are terms as well.
    if says_none(answer) && answer.trim() != "false" && answer.trim() != "None" {
        return Ok(match inhabitant(&wanted)? {
            Some(_) => Mark::new(Verdict::WronglyNone, 0.0, "wrong: there is a term of this type"),
            None => Mark::new(Verdict::RightlyNone, 1.0, "right: no term has this type"),
        });
    }
    let item = Reader::single(answer, Span::new(0, answer.len()), &mut checker.0.names);
    if let Some(why) = item.and_then(|item| forbidden(&checker, &item, answer)) {
        return Ok(Mark::new(Verdict::NotAllowed, 0.0, format!("not allowed: {why}")));
    }
    let (item, defined, run) = match checker.single(answer) {
        Ok(checked) => checked,
        Err(refusal) if refusal.is_ill_typed => {
            return Ok(Mark::wrong(format!("it has no type, because {}", refusal.words)));
        }
        Err(refusal) => return Ok(Mark::unreadable(refusal.words)),
    };
    for finding in &run.findings {
        let words = match finding {
            Finding::Missing { has_guard: true, .. } => {
                "not allowed: a guard may fail, and a failure has every type".into()
            }
            Finding::Missing { example, .. } => format!(
                "not allowed: no pattern matches {}, and a failure has every type",
                quote(example)
            ),
            Finding::TooComplex(_) | Finding::Directive { .. } => {
                "not allowed: hm cannot tell that it always gives a value".into()
            }
            _ => continue,
        };
        return Ok(Mark::new(Verdict::NotAllowed, 0.0, words));
    }
    let own = match checker.tree(defined.entry.scheme) {
        Ok(own) if run.unlisted_findings == 0 => own,
        _ => return Ok(Mark::unreadable("it is too large to mark")),
    };
    let shown = excerpt(&own.to_string(), 400);
    Ok(match Matching::of(&own, &wanted) {
        Some(matching) if matching.is_renaming() => Mark::right("that is its principal type"),
        Some(_) => Mark::right(format!("it has that type, as an instance of `{shown}`")),
        None => {
            let is_plain = matches!(item.kind, ItemKind::Expr(_)) && item.ast.types.is_empty();
            let obstacle =
                is_plain.then(|| checker.obstacle(item.span.of(answer), problem)).flatten();
            let why = obstacle
                .map(|why| format!("; at the type that is asked for, {why}"))
                .unwrap_or_default();
            Mark::wrong(format!("its type is `{shown}`{why}"))
        }
    })
}

/// The first thing in the term that it may not use.
fn forbidden(checker: &Checker, item: &Item, text: &str) -> Option<String> {
    const RECURSION: &str = "with `let rec`, a term can loop, and then it has every type";
    match &item.kind {
        ItemKind::Let(group) if group.recursive => return Some(RECURSION.into()),
        ItemKind::Let(_) if item.names().len() == 1 => {}
        ItemKind::Expr(_) => {}
        _ => return Some("the answer must be one term".into()),
    }
    let form = item.ast.exprs.iter().find_map(|node| match &node.kind {
        Expr::Let { group, .. } if group.recursive => Some(RECURSION.into()),
        Expr::Match { cases, .. } if cases.iter().any(|case| item.ast.matches(case).0) => Some("it catches an exception".into()),
Expr::Construct { constructor, .. } if CONSTRUCTORS.contains(&constructor.span.of(text)) =>
        {
            None
        }
        Expr::Literal(_)
        | Expr::Var(_)
        | Expr::Fun { .. }
        | Expr::Function(_)
        | Expr::App { .. }
        | Expr::Infix { .. }
        | Expr::Prefix { .. }
        | Expr::Let { .. }
        | Expr::If { .. }
        | Expr::Match { .. }
        | Expr::Tuple(_)
        | Expr::List(_)
        | Expr::Cons { .. }
        | Expr::Annotated { .. } => None,
        _ => Some(format!(
            "a term may use functions, `let`, `if`, `match`, literals, tuples, lists and options, but not {}",
            quote(node.span.of(text))
        )),
    });
    form.or_else(|| {
        let mut outside = None;
        let mut observe = |event: Event, _: &mut Inspector| match event {
            Event::Lookup { ident, entry, .. }
                if matches!(entry.binder, Binder::Prelude | Binder::Newer) =>
            {
                outside = outside
                    .or(Some(ident.span.of(text)).filter(|name| !CONSTRUCTORS.contains(name)));
            }
            _ => {}
        };
        checker.0.clone().infer(item, text, Mode::default(), Some(&mut observe));
        let advice = |name| {
            if ["fst", "snd"].contains(&name) {
                "; a pattern such as `(x, y)` takes a pair apart"
            } else {
                ""
            }
        };
        outside.map(|name| {
            format!(
                "{} is from the library, and the term may use only what it binds itself{}",
                quote(name),
                advice(name)
            )
        })
    })
}
