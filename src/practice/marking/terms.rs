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
use crate::practice::{BadProblem, Mark, Problem, Verdict};
use crate::source::words::{excerpt, quote};
use crate::source::{Source, Span};
use crate::syntax::Language;
use crate::syntax::ml::ast::{Expr, Group, Item, ItemKind};
use crate::syntax::reading::judgements::sides;
use crate::syntax::reading::{self, Plain, says_none};

const CONSTRUCTORS: [&str; 6] = ["Some", "None", "Ok", "Error", "SOME", "NONE"];

pub const BASE_TYPES: [&str; 6] = ["int", "float", "real", "bool", "char", "string"];

/// An answer, as far as it parses.
struct Answer {
    checker: Checker,
    /// In hm's own spelling.
    text: String,
    item: Option<Item>,
    read_as: Option<String>,
}

impl Answer {
    fn read(plain: &Plain, language: Language) -> Answer {
        let source = Source::new("<answer>", plain.text());
        let program =
            Program::read(&source, &Checker::textbook_options(language), &Default::default());
        let text = program.source.text().to_string();
        let mut checker = Checker::textbook(program.options.language);
        let item = checker.toplevel.parse_item(&text, Span::new(0, text.len()));
        Answer { checker, text, item, read_as: program.plain.read_as().or(plain.read_as()) }
    }

    /// `term : type` is read without its type.
    fn read_term(plain: &Plain, language: Language) -> Answer {
        let whole = Answer::read(plain, language);
        if whole.item.is_some() {
            return whole;
        }
        let term = Answer::read(&reading::without_type(plain.clone()), language);
        if term.item.is_some() { term } else { whole }
    }
}

pub fn mark(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    let goal = Goal::of(problem)?;
    let language = goal.language;
    // The answer may be the whole judgement. Its own context counts for nothing.
    let restated =
        sides(answer).filter(|(context, _)| !goal.context.is_empty() || !context.contains(':'));
    let trimmed = reading::term_answer(restated.map_or(answer, |sides| sides.1));
    let mut term = Answer::read_term(&trimmed, language);
    if restated.is_some() {
        term.read_as.get_or_insert(term.text.trim().into());
    }
    // `false` and `None` are terms as well.
    if says_none(&term.text) && term.checker.clone().single(&goal.around(&term.text)).is_err() {
        let mark = match goal.term()? {
            Some(_) => Mark::new(Verdict::WronglyNone, 0.0, "wrong: there is a term of this type"),
            None => Mark::new(Verdict::RightlyNone, 1.0, "right: no term has this type"),
        };
        let read_as = if answer.trim() == "none" { None } else { Some("none".into()) };
        return Ok(mark.of_text(read_as));
    }
    let text = term.text.clone();
    let mark = mark_as_read(problem, term, &goal)?;
    if mark.correct {
        return Ok(mark);
    }
    // A remark in brackets looks like an argument, and `fx` like a name. So these readings count only if they are right.
    let mut others = vec![reading::with_single_letters(&text)];
    if mark.case == Verdict::Unreadable {
        others.push(reading::without_remarks(trimmed.clone()));
    }
    for other in
        others.iter().filter(|other| other.text() != text && other.text() != trimmed.text())
    {
        let other = mark_as_read(problem, Answer::read_term(other, language), &goal)?;
        if other.correct {
            return Ok(other);
        }
    }
    Ok(mark)
}

fn mark_as_read(problem: &Problem, answer: Answer, goal: &Goal) -> Result<Mark, BadProblem> {
    let Answer { mut checker, text, item, read_as } = answer;
    let mut goal = goal.clone();
    // Standard ML has types of its own, such as `real`.
    if checker.toplevel.is_sml() {
        goal.ty = checker.read_type(problem.text.trim()).0?;
    }
    Ok(judge(checker, item, &text, &goal).unless(|| doubts::in_lambda(&text)).of_text(read_as))
}

/// Whether a term in hm's own spelling is right.
pub fn is_right(checker: &Checker, term: &str, goal: &Goal) -> bool {
    let mut checker = checker.clone();
    let item = checker.toplevel.parse_item(term, Span::new(0, term.len()));
    judge(checker, item, term, goal).correct
}

fn judge(mut checker: Checker, item: Option<Item>, answer: &str, goal: &Goal) -> Mark {
    let not_allowed = |why| Mark::new(Verdict::NotAllowed, 0.0, format!("not allowed: {why}"));
    let expression = match &item {
        Some(item) if let Some(why) = forbidden_form(item, answer) => return not_allowed(why),
        Some(item) if goal.wants_principal && !item.ast.types.is_empty() => {
            return not_allowed(
                "an annotation can make any type principal, so the term must do without".into(),
            );
        }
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
        Some(_) if goal.wants_principal => Mark::new(
            Verdict::TooGeneral,
            0.0,
            format!("too general: it has that type, but its principal type is `{shown}`"),
        ),
        Some(_) => Mark::right(format!("it has that type, as an instance of `{shown}`")),
        None => {
            let is_plain =
                item.ast.types.iter().all(|ty| (ty.span.end as usize) <= goal.context.len())
                    && !item.ast.is_sml;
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
    let keyword = if item.ast.is_sml { "recursion" } else { "`let rec`" };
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
        group.recursive && (!item.ast.is_sml || calls_itself())
    };
    match &item.kind {
        ItemKind::Let(group) if loops(group) => return recursion(),
        ItemKind::Let(_) if item.names().len() == 1 => {}
        ItemKind::Expr(_) => {}
        _ => return Some("the answer must be one term".into()),
    }
    item.ast.exprs.iter().find_map(|node| match &node.kind {
        Expr::Let { group, .. } if loops(group) => recursion(),
        Expr::Match { cases, .. } if cases.iter().any(|case| item.ast.matches_exception(case)) => Some("it catches an exception".into()),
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
