//! The verdict on a written derivation: for `hm derive`, and as the mark for an exercise.

use super::attempt::Attempt;
use super::fault::{Fault, FaultKind};
use super::lines::{self, Line};
use super::search::LineMatcher;
use super::spelling::ParsedTerm;
use super::subject::Subject;
use super::words::Words;
use crate::derivation::instance::{Matching, are_alike, free_variables};
use crate::derivation::names::is_rule_name;
use crate::infer::{Course, Scheme, Type};
use crate::practice::checker::Checker;
use crate::practice::marking::doubts;
use crate::practice::{BadProblem, Kind, Mark, Problem, Verdict};
use crate::source::words::{count, excerpt, quote};
use crate::source::{Code, Diagnostic, Order, Source, Span};
use crate::syntax::reading::derivations::{self, Says, WrittenDerivation};
use crate::syntax::reading::judgements::judgement;
use crate::syntax::reading::{Plain, says_none};
use crate::syntax::{Language, sml};
use serde::Serialize;

pub const MOST_LINES: usize = 1_000;
pub const MOST_BYTES: usize = 200_000;

/// The result of [`Course::check_derivation`].
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct CheckedDerivation {
    /// The errors and warnings, in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// The steps that the term needs.
    pub needed: usize,
    /// Those of them that hold, less one for each false line that is not needed.
    pub held: usize,
    /// The root's term and type, as `e : τ`, if it has a line.
    pub conclusion: Option<String>,
    /// The lines that end with the root's type and with its schemes.
    #[serde(skip)]
    root: Vec<(Scheme, Span)>,
    /// The type of each line.
    #[serde(skip)]
    types: Vec<Type>,
}

impl CheckedDerivation {
    /// Whether every line follows, and none is missing.
    pub fn is_ok(&self) -> bool {
        self.first_error().is_none()
    }

    fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.is_error())
    }

    fn refused(code: Code, span: Span, message: String) -> CheckedDerivation {
        CheckedDerivation {
            diagnostics: vec![Diagnostic::new(code, span, message)],
            ..CheckedDerivation::default()
        }
    }
}

impl Course {
    /// Checks a typing derivation, written a judgement a line. Its root is the line with the largest term.
    /// If the course does not say, there is no value restriction.
    ///
    /// ```
    /// use hm::{Course, Source};
    ///
    /// let text = "x : int |- x : bool\n|- fun x -> x : int -> bool";
    /// let checked = Course::default().check_derivation(&Source::new("answer", text));
    /// assert_eq!((checked.held, checked.needed), (1, 2));
    /// ```
    pub fn check_derivation(&self, source: &Source) -> CheckedDerivation {
        if source.text().len() > MOST_BYTES {
            return CheckedDerivation::refused(
                Code::Limit,
                Span::default(),
                "this is far too long for a derivation".into(),
            );
        }
        let is_rule = |name: &str| is_rule_name(self, name);
        let plain = derivations::respell(source.text(), &is_rule);
        let written = derivations::derivation(plain.text(), &is_rule);
        let mut checker = Problem::new(Kind::Derivation, "").under(self).checker();
        let Some(root) = written
            .heading
            .map(|heading| judgement(heading).term)
            .or_else(|| largest_term(&mut checker, &written))
        else {
            let message = "there is no judgement here, such as `x : int ⊢ x + 1 : int`".into();
            return CheckedDerivation::refused(Code::UnreadLine, Span::default(), message);
        };
        match Subject::of_term(&checker, root) {
            Ok(mut subject) => check(&mut subject, source, &plain, &written, true),
            Err(BadProblem { reason }) => {
                let message =
                    format!("a derivation of {} cannot be checked: {reason}", quote(root));
                CheckedDerivation::refused(Code::UnreadLine, plain.span_of(root), message)
            }
        }
    }
}

/// The term of the root. If the terms are Standard ML, `checker` becomes one for that.
fn largest_term<'t>(checker: &mut Checker, written: &WrittenDerivation<'t>) -> Option<&'t str> {
    let mut terms: Vec<&str> = Vec::new();
    for line in written.lines.iter().take(MOST_LINES) {
        match &line.says {
            Says::Judgement(judgement) if judgement.context.is_some() => terms.push(judgement.term),
            _ => {}
        }
    }
    if checker.toplevel.options.language == Language::Auto
        && terms.iter().any(|term| sml::is_meant(&term.replace('⇒', "=>")))
    {
        *checker = checker.in_language(Language::Sml);
    }
    let mut size = |term: &str| match ParsedTerm::of(&mut checker.toplevel, term) {
        Some(term) => term.item.ast.exprs.len() + term.item.ast.patterns.len(),
        // The whole of a term that hm has cut short is only in its heading.
        None if term.ends_with('…') => usize::MAX,
        None => 0,
    };
    terms.into_iter().rev().max_by_key(|term| size(term))
}

fn check(
    subject: &mut Subject,
    source: &Source,
    plain: &Plain,
    written: &WrittenDerivation,
    is_root_given: bool,
) -> CheckedDerivation {
    if written.lines.len() > MOST_LINES {
        return CheckedDerivation::refused(
            Code::UnreadLine,
            Span::default(),
            format!("it has more than {}", count(MOST_LINES, "line")),
        );
    }
    let answer = lines::read(subject, source, plain, &written.lines);
    let mut search = LineMatcher::new(subject, &answer.lines, is_root_given);
    let mut attempt = search.best();
    let spare = search.check_leftovers(&mut attempt);
    search.check_annotations(&mut attempt);
    let mut faults = one_for_each_slip(&attempt);

    let mut checked = CheckedDerivation::default();
    for step in attempt.steps.iter().filter(|step| step.is_needed) {
        checked.needed += 1 + step.required;
    }
    checked.held = checked.needed.saturating_sub(faults.len());
    // A line that cannot be read may be the one that seems to be missing.
    if !answer.unread.is_empty() {
        faults.retain(|fault| {
            !matches!(fault.kind, FaultKind::Missing | FaultKind::MissingStep { .. })
        });
    }
    // Where a whole branch is missing, only its lowest step is told of.
    let main = search.subject.main_node();
    faults.retain(|fault| fault.line.is_some() || fault.node == Some(main));
    let words = Words { search: &search, attempt: &attempt };
    checked.diagnostics.extend(faults.iter().map(|fault| words.diagnostic(fault)));

    let unread = |span: Span, why: &str| {
        let message = format!("line {} cannot be read: {why}", source.position(span.start).line);
        Diagnostic::new(Code::UnreadLine, span, message).here("hm does not understand this")
    };
    checked.diagnostics.extend(answer.unread.iter().map(|(span, why)| unread(*span, why)));
    for (name, span) in answer.lines.iter().filter_map(|line| line.rule.as_ref()) {
        let is_known = is_rule_name(&search.course, name) || search.subject.is_function_rule(name);
        if !is_known
            && checked.diagnostics.iter().all(|other| !other.message.ends_with(&quote(name)))
        {
            checked.diagnostics.push(
                unread(*span, &format!("hm knows no rule {}", quote(name)))
                    .note("a course file can name the rules"),
            );
        }
    }
    if search.is_exhausted() && !faults.is_empty() {
        checked.diagnostics.push(Diagnostic::new(
            Code::UnreadLine,
            Span::default(),
            "there are too many ways to fit these lines together",
        ));
    }
    for line in spare.into_iter().map(|line| &answer.lines[line]) {
        let message = format!("line {} is true, but no step needs it", line.number);
        checked.diagnostics.push(
            Diagnostic::new(Code::SpareLine, line.span, message)
                .here("the derivation does without this")
                .warning(),
        );
    }
    for &span in &answer.conditions {
        let message = "hm checks each side condition by itself, so it sets this one aside";
        checked.diagnostics.push(
            Diagnostic::new(Code::SpareLine, span, message).here("this is not looked at").warning(),
        );
    }
    checked.diagnostics.order_by_key(|diagnostic| diagnostic.span.start);

    if let Some(step) = attempt.steps.iter().find(|step| step.node == main) {
        let own = step.line.iter().chain(&step.scheme_lines).map(|&line| &answer.lines[line]);
        checked.root =
            own.filter_map(|line| Some((line.scheme.clone()?, line.type_span))).collect();
    }
    let term = excerpt(&search.subject.derivation.nodes[main].source, 60);
    checked.conclusion = checked
        .root
        .first()
        .map(|(scheme, _)| format!("{term} : {}", search.course.write_scheme(scheme)));
    checked.types = answer.lines.iter().filter_map(Line::ty).cloned().collect();
    checked
}

/// The faults that count: one for a step, and none that only repeats an earlier slip.
fn one_for_each_slip(attempt: &Attempt) -> Vec<Fault> {
    let mut kept: Vec<Fault> = Vec::new();
    for fault in &attempt.faults {
        let is_told = |other: &Fault| {
            (fault.node.is_some() && other.node == fault.node) || fault.is_same_slip(other)
        };
        if !kept.iter().any(is_told) {
            kept.push(fault.clone());
        }
    }
    kept
}

pub fn mark(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    let mut subject = Subject::of_problem(problem)?;
    if says_none(
        &answer.to_lowercase().replace("derivation", "type").replace("derivable", "typable"),
    ) {
        return Ok(match subject.why_untypable {
            Some(why) => Mark::new(
                Verdict::RightlyNone,
                1.0,
                format!("right: it has no derivation, because {why}"),
            ),
            None => Mark::new(Verdict::WronglyNone, 0.0, "wrong: it has a derivation"),
        });
    }
    let source = Source::new("<answer>", answer);
    let is_rule = |name: &str| is_rule_name(problem.course(), name);
    let plain = derivations::respell(source.text(), &is_rule);
    let written = derivations::derivation(plain.text(), &is_rule);
    let mut checked = check(&mut subject, &source, &plain, &written, false);

    let mut verdict = Verdict::Wrong;
    if checked.is_ok() && subject.why_untypable.is_some() {
        return Ok(Mark::unreadable(
            "each line seems to follow, but hm finds no type for the term",
        ));
    } else if checked.is_ok() {
        let Some((case, error)) = root_fault(&subject, &checked) else {
            let what = if subject.claim.is_some() {
                "the type that is asked for"
            } else {
                "the principal type"
            };
            let mark = Mark::right(format!("every line follows, and the root has {what}"));
            return Ok(Mark { diagnostics: checked.diagnostics, ..mark });
        };
        verdict = case;
        checked.held -= 1;
        checked.diagnostics.insert(0, error);
    }
    // A term that has no type needs no steps, so none can earn a mark.
    let score = if subject.why_untypable.is_some() {
        0.0
    } else {
        checked.held as f64 / checked.needed.max(1) as f64
    };
    let mut errors: Vec<&Diagnostic> =
        checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).collect();
    errors.order_by_key(|error| error.code != Code::UnreadLine);
    let first = &errors[0].message;
    let more = if errors.len() > 1 {
        format!("; there {}", others(errors.len() - 1))
    } else {
        String::new()
    };
    let tally = if subject.why_untypable.is_some() {
        String::new()
    } else {
        format!("; {} of {} steps count", checked.held, checked.needed)
    };
    let mark = if errors[0].code == Code::UnreadLine {
        Mark::new(Verdict::Unreadable, score.min(0.99), format!("{first}{tally}"))
    } else {
        let start = if verdict == Verdict::TooSpecific { "too specific" } else { "wrong" };
        Mark::new(verdict, score, format!("{start}: {first}{more}{tally}"))
    };
    let key: Vec<&Type> = subject.derivation.nodes.iter().flat_map(|node| &node.ty).collect();
    let fixed: Vec<&str> = subject.fixed.iter().map(|name| &**name).collect();
    let mark =
        mark.unless(|| doubts::in_types(&key, &fixed, &checked.types.iter().collect::<Vec<_>>()));
    Ok(Mark { diagnostics: checked.diagnostics, ..mark })
}

fn others(errors: usize) -> String {
    format!("{} {}", if errors == 1 { "is" } else { "are" }, count(errors, "more error"))
}

/// What is wrong with the root of a derivation whose every line follows.
fn root_fault(subject: &Subject, checked: &CheckedDerivation) -> Option<(Verdict, Diagnostic)> {
    let course = &subject.checker.toplevel.course;
    let (root, span) = checked.root.first()?;
    let key = subject.derivation.nodes[subject.main_node()].ty.as_ref()?;
    let mut sorts = subject.derivation.sorts.clone();
    sorts.extend(subject.checker.sorts.clone());
    let mut matching = Matching::identity(&subject.fixed);
    let is_instance = matching.extend(key, &root.ty, &sorts);
    let error = |message: String| {
        Diagnostic::new(Code::BadStep, *span, message).here("this is the type that is derived")
    };
    match &subject.claim {
        Some(claim) if !is_instance || !matching.is_renaming(&sorts) => {
            let message = format!(
                "every line follows, but the type that is asked for is `{}`",
                course.write_scheme(claim)
            );
            Some((Verdict::Wrong, error(message)))
        }
        Some(claim) => {
            let renamed = Scheme {
                forall: claim.forall.clone(),
                ty: Matching(
                    matching
                        .0
                        .into_iter()
                        .filter(|(name, _)| free_variables(claim).contains(name))
                        .collect(),
                )
                .apply(&claim.ty),
            };
            let is_made = checked.root.iter().any(|(own, _)| are_alike(own, &renamed, &sorts));
            if is_made || !subject.derivation.style.has_scheme_steps {
                return None;
            }
            let message = format!(
                "the root needs a step by {} that gives `{}`",
                course.rule_name("Gen"),
                course.write_scheme(claim)
            );
            Some((Verdict::Wrong, error(message)))
        }
        None if !is_instance => Some((
            Verdict::Wrong,
            error("every line follows, but the root does not have the principal type".into()),
        )),
        None if !matching.is_renaming(&sorts) => Some((
            Verdict::TooSpecific,
            error(format!(
                "every line follows, but the root's type is not principal, since {}",
                matching.needless()
            )),
        )),
        None => None,
    }
}
