//! Marking a term of a given type.
//!
//! A term that can loop or fail has every type, and so proves nothing. Only the forms that always
//! give a value are allowed, and only the library's values that give a number, a `bool` or a string.
//! Every such type has a literal, so those prove nothing new.

use super::doubts;
use crate::derivation::instance::{Matching, uncurried, variables};
use crate::infer::coverage::Finding;
use crate::infer::{Binder, Mode, Printer, Program, Sort, Type};
use crate::practice::checker::Checker;
use crate::practice::goal::Goal;
use crate::practice::{BadProblem, Mark, Verdict};
use crate::source::words::{excerpt, quote};
use crate::source::{Source, Span};
use crate::syntax::Language;
use crate::syntax::ml::ast::{Expr, Group, Item, ItemKind};
use crate::syntax::reading::judgements::sides;
use crate::syntax::reading::{self, says_none};

const CONSTRUCTORS: [&str; 6] = ["Some", "None", "Ok", "Error", "SOME", "NONE"];

pub const BASE_TYPES: [&str; 6] = ["int", "float", "real", "bool", "char", "string"];

pub fn mark(problem: &str, language: Language, answer: &str) -> Result<Mark, BadProblem> {
    let goal = Goal::read(problem, language)?;
    let language = if goal.context.is_empty() { language } else { Language::Ocaml };
    // The answer may be the whole judgement. Its own context counts for nothing.
    let restated =
        sides(answer).filter(|(context, _)| !goal.context.is_empty() || !context.contains(':'));
    let trimmed = reading::term_answer(restated.map_or(answer, |sides| sides.1));
    let read = |plain: &reading::Plain| {
        let source = Source::new("<answer>", plain.text());
        let program =
            Program::read(&source, &Checker::textbook_options(language), &Default::default());
        let (text, mut checker) =
            (program.source.text().to_string(), Checker::textbook(program.options.language));
        let item = checker.toplevel.parse_item(&text, Span::new(0, text.len()));
        (checker, item, program.plain.read_as().or(plain.read_as()), text)
    };
    let mut whole = read(&trimmed);
    if whole.1.is_none() {
        whole = Some(read(&reading::without_type(trimmed.clone())))
            .filter(|cut| cut.1.is_some())
            .unwrap_or(whole);
    }
    let (mut checker, item, read_as, text) = whole;
    let read_as = read_as.or(restated.map(|_| text.trim().into()));
    // `false` and `None` are terms as well.
    if says_none(&text) && checker.clone().single(&goal.around(&text)).is_err() {
        let mark = match goal.term()? {
            Some(_) => Mark::new(Verdict::WronglyNone, 0.0, "wrong: there is a term of this type"),
            None => Mark::new(Verdict::RightlyNone, 1.0, "right: no term has this type"),
        };
        return Ok(mark.of_text((answer.trim() != "none").then(|| "none".into())));
    }
    // Standard ML has types of its own, such as `real`.
    let goal = Goal {
        ty: if checker.toplevel.is_standard() { checker.read_type(problem).0? } else { goal.ty },
        ..goal
    };
    Ok(judge(checker, item, &text, &goal).unless(|| doubts::in_lambda(&text)).of_text(read_as))
}

fn judge(mut checker: Checker, item: Option<Item>, answer: &str, goal: &Goal) -> Mark {
    let not_allowed = |why| Mark::new(Verdict::NotAllowed, 0.0, format!("not allowed: {why}"));
    let expression = match &item {
        Some(item) if let Some(why) = forbidden_form(item, answer) => return not_allowed(why),
        Some(item @ Item { kind: ItemKind::Let(_), .. }) if !goal.context.is_empty() => {
            format!("{} in {}", item.span.of(answer), item.names()[0].span.of(answer))
        }
        _ => answer.into(),
    };
    let text = goal.around(&expression);
    checker.reserve(&variables(&goal.ty));
    if let Some(why) = from_the_library(&mut checker.clone(), &text) {
        return not_allowed(why);
    }
    let (item, defined, run) = match checker.single(&text) {
        Ok(checked) => checked,
        Err(refusal) if refusal.is_ill_typed => {
            return Mark::wrong(format!("it has no type, because {}", refusal.words));
        }
        Err(refusal) => return Mark::unreadable(refusal.words),
    };
    for finding in &run.findings {
        return not_allowed(match finding {
            Finding::Missing { has_guard: true, .. } => {
                "a guard may fail, and a failure has every type".into()
            }
            Finding::Missing { example, .. } => {
                format!("no pattern matches {}, and a failure has every type", quote(example))
            }
            Finding::TooComplex(_) | Finding::Directive { .. } => {
                "hm cannot tell that it always gives a value".into()
            }
            _ => continue,
        });
    }
    // The context's variables must come out as they went in.
    let mut letters = checker.letters(&defined);
    letters.retain(|letter| goal.letters.contains(&letter.0));
    let (wanted, own): (Vec<Type>, Vec<_>) = [(goal.ty.clone(), defined.entry.scheme)]
        .into_iter()
        .chain(letters.into_iter().map(|(name, ty)| (Type::Variable(name), ty)))
        .unzip();
    let own = match checker.trees(&mut checker.printer(&item), &own) {
        Ok(own) if run.unlisted_findings == 0 => own,
        _ => return Mark::unreadable("it is too large to mark"),
    };
    let shown = excerpt(&own[0].to_string(), 400);
    match Matching::of(&Type::Tuple(own), &Type::Tuple(wanted), &checker.sorts) {
        Some(matching) if matching.is_renaming(&checker.sorts) => {
            Mark::right("that is its principal type")
        }
        Some(_) => Mark::right(format!("it has that type, as an instance of `{shown}`")),
        None => {
            let is_plain =
                item.ast.types.iter().all(|ty| (ty.span.end as usize) <= goal.context.len())
                    && !item.ast.is_standard;
            let obstacle = if is_plain { checker.obstacle(&item, &text, &goal.ty) } else { None };
            let why = obstacle
                .map(|why| format!("; at the type that is asked for, {why}"))
                .unwrap_or_default();
            let start = if goal.letters.is_empty() {
                format!("its type is `{shown}`")
            } else {
                "it does not have that type in this context".into()
            };
            Mark::wrong(start + &why)
        }
    }
}

/// The first form in the term that it may not use.
fn forbidden_form(item: &Item, text: &str) -> Option<String> {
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
    item.ast.exprs.iter().find_map(|node| match &node.kind {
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
    })
}

/// The first value of the library that the term may not use.
fn from_the_library(checker: &mut Checker, text: &str) -> Option<String> {
    let toplevel = &mut checker.toplevel;
    let item = toplevel.parse_item(text, Span::new(0, text.len()))?;
    let (_, record) = toplevel.record(&item, text, Mode::default());
    let is_harmless = |scheme| {
        let mut printer = Printer::default();
        match uncurried(&printer.brief_tree(toplevel, scheme)).1 {
            Type::Named(name, _) => BASE_TYPES.contains(&&**name),
            // In Standard ML, `+` is for any sort of number.
            Type::Variable(name) => printer.sorts.get(name) == Some(&Sort::Numeric),
            _ => false,
        }
    };
    let forbidden = record.lookups.iter().find(|lookup| {
        matches!(lookup.entry.binder, Binder::Prelude | Binder::Newer)
            && !CONSTRUCTORS.contains(&lookup.ident.span.of(text))
            && !is_harmless(lookup.entry.scheme)
    })?;
    let name = forbidden.ident.span.of(text);
    let advice = if ["fst", "snd"].contains(&name) {
        "; a pattern such as `(x, y)` takes a pair apart"
    } else {
        ""
    };
    Some(format!(
        "{} is from the library, of which the term may use only what gives a number, a `bool` or a string{advice}",
        quote(name)
    ))
}
