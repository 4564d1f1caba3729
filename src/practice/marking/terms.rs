//! Marking a term of a given type.
//!
//! A term that can loop or fail has every type, and so proves nothing. Only the forms that always
//! give a value are allowed.

use crate::infer::coverage::Finding;
use crate::infer::{Binder, Event, Inspector, Mode, Program, Type};
use crate::practice::checker::Checker;
use crate::practice::inhabitant::inhabitant;
use crate::practice::instance::Matching;
use crate::practice::{BadProblem, Mark, Verdict};
use crate::source::words::{excerpt, quote};
use crate::source::{Source, Span};
use crate::syntax::Language;
use crate::syntax::ml::ast::{Expr, Group, Item, ItemKind};
use crate::syntax::reading::{self, says_none};

const CONSTRUCTORS: [&str; 6] = ["Some", "None", "Ok", "Error", "SOME", "NONE"];

pub fn mark(problem: &str, language: Language, answer: &str) -> Result<Mark, BadProblem> {
    let trimmed = reading::term_answer(answer);
    let read = |plain: &reading::Plain| {
        let source = Source::new("<answer>", plain.text());
        let program = Program::read(&source, &Checker::textbook_options(language));
        let (text, mut checker) =
            (program.source.text().to_string(), Checker::textbook(program.options.language));
        let item = checker.0.parse_item(&text, Span::new(0, text.len()));
        (checker, item, program.plain.read_as().or(plain.read_as()), text)
    };
    let mut whole = read(&trimmed);
    if whole.1.is_none() {
        whole = Some(read(&reading::without_type(trimmed.clone())))
            .filter(|cut| cut.1.is_some())
            .unwrap_or(whole);
    }
    let (mut checker, item, read_as, text) = whole;
    let wanted = checker.read_type(problem).0?;
    // `false` and `None` are terms as well.
    if says_none(&text) && checker.clone().single(&text).is_err() {
        let mark = match inhabitant(&wanted)? {
            Some(_) => Mark::new(Verdict::WronglyNone, 0.0, "wrong: there is a term of this type"),
            None => Mark::new(Verdict::RightlyNone, 1.0, "right: no term has this type"),
        };
        return Ok(mark.of_text((answer.trim() != "none").then(|| "none".into())));
    }
    Ok(judge(checker, item, &text, &wanted).of_text(read_as))
}

fn judge(mut checker: Checker, item: Option<Item>, answer: &str, wanted: &Type) -> Mark {
    if let Some(why) = item.and_then(|item| forbidden(&checker, &item, answer)) {
        return Mark::new(Verdict::NotAllowed, 0.0, format!("not allowed: {why}"));
    }
    let (item, defined, run) = match checker.single(answer) {
        Ok(checked) => checked,
        Err(refusal) if refusal.is_ill_typed => {
            return Mark::wrong(format!("it has no type, because {}", refusal.words));
        }
        Err(refusal) => return Mark::unreadable(refusal.words),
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
        return Mark::new(Verdict::NotAllowed, 0.0, words);
    }
    let own = match checker.tree(defined.entry.scheme) {
        Ok(own) if run.unlisted_findings == 0 => own,
        _ => return Mark::unreadable("it is too large to mark"),
    };
    let shown = excerpt(&own.to_string(), 400);
    match Matching::of(&own, wanted) {
        Some(matching) if matching.is_renaming() => Mark::right("that is its principal type"),
        Some(_) => Mark::right(format!("it has that type, as an instance of `{shown}`")),
        None => {
            let is_plain = matches!(item.kind, ItemKind::Expr(_))
                && item.ast.types.is_empty()
                && !item.ast.is_standard;
            let obstacle =
                is_plain.then(|| checker.obstacle(item.span.of(answer), wanted)).flatten();
            let why = obstacle
                .map(|why| format!("; at the type that is asked for, {why}"))
                .unwrap_or_default();
            Mark::wrong(format!("its type is `{shown}`{why}"))
        }
    }
}

/// The first thing in the term that it may not use.
fn forbidden(checker: &Checker, item: &Item, text: &str) -> Option<String> {
    let keyword = if item.ast.is_standard { "recursion" } else { "`let rec`" };
    let recursion = || Some(format!("with {keyword}, a term can loop, and then it has every type"));
    // Every `fun` of Standard ML may call itself, so there it counts only if it does.
    let loops = |group: &Group| {
        let is_own = |name| {
            group.clauses.iter().any(|clause| {
                item.ast.plain_name(clause.pattern).is_some_and(|own| own.name == name)
            })
        };
        let is_inside =
            |span| group.clauses.iter().any(|clause| item.ast[clause.value].outer.contains(span));
        let calls_itself = || {
            item.ast.exprs.iter().any(
                |node| matches!(node.kind, Expr::Var(name) if is_inside(node.span) && is_own(name)),
            )
        };
        group.recursive && (!item.ast.is_standard || calls_itself())
    };
    match &item.kind {
        ItemKind::Let(group) if loops(group) => return recursion(),
        ItemKind::Let(_) if item.names().len() == 1 => {}
        ItemKind::Expr(_) => {}
        _ => return Some("the answer must be one term".into()),
    }
    let form = item.ast.exprs.iter().find_map(|node| match &node.kind {
        Expr::Let { group, .. } if loops(group) => recursion(),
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
