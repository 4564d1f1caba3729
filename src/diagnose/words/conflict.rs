//! The report for a constraint that has no solution. It is all about one place, which is the one
//! that is blamed and need not be where unification failed:
//!
//! - the headline says what that place has, and what is needed there;
//! - its label says what asks for the other type;
//! - up to two more labels say where each of the types comes from.

use super::finding::Finding;
use super::hints;
use crate::diagnose::choice::Choice;
use crate::diagnose::facts::layout::start_on_one_line;
use crate::diagnose::facts::misfit::Misfit;
use crate::diagnose::facts::oracle::Oracle;
use crate::diagnose::facts::slice::{self, Slice};
use crate::flow::phrases::{reason_phrase, subject};
use crate::infer::{Algorithm, Printer, Reason};
use crate::source::limits::{Metered, work};
use crate::source::{Diagnostic, Span, Suspect};
use crate::syntax::ml::ast::Expr;

const MOST_SUSPECTS: usize = 5;

/// What every report on one item shares.
pub struct Setting<'a> {
    pub printer: Printer,
    /// For the place where an equation fails, words that tell the user how to ask why, if there is a
    /// way to.
    pub ask_why: &'a dyn Fn(Span) -> Option<String>,
}

/// With no slice, the report is about the place where unification failed.
pub fn report(
    oracle: &mut Oracle,
    slice: Option<&Slice>,
    choice: &Choice,
    setting: &Setting,
) -> Option<Diagnostic> {
    // The ranking chooses the place, unless the user named an algorithm or a cause has a place of its
    // own.
    let is_ranked = oracle.toplevel.options.algorithm.is_none()
        && choice.cause.as_ref().is_none_or(|cause| cause.place.is_none());
    let blamed = if is_ranked { slice.map(|slice| blamed(oracle, slice, choice)) } else { None };
    oracle.on_share(work::REPORTING, u64::MAX, |oracle| {
        oracle.trying(|oracle| {
            let place = slice.zip(blamed).and_then(|(slice, blamed)| slice.misfit_in(blamed));
            let at_suspect = place.and_then(|place| Misfit::at_suspect(oracle, place));
            let misfit = at_suspect.or_else(|| Misfit::at_failure(oracle))?;
            let mut report = about(oracle, &misfit, choice, setting);
            if let Some(blamed) = blamed {
                point_at(oracle, &mut report, &misfit, blamed);
            }
            if let Some(slice) = slice {
                hints::add(oracle, &mut report, slice, misfit.place, choice);
                show_failure(oracle, &mut report, slice);
                report.suspects = suspects(oracle, report.span, slice);
            }
            if misfit.reasons.is_long && oracle.algorithm == Algorithm::W && choice.fixes.is_empty()
            {
                let failure = slice.map_or(report.span, |slice| slice.failure);
                let how = (setting.ask_why)(failure);
                report.notes.extend(how.map(|how| format!("for the whole chain, {how}")));
            }
            Some(report)
        })
    })
}

/// The first suspect; or if the guess is that the mistake is on another line, the first there.
fn blamed<'s>(oracle: &Oracle, slice: &'s Slice, choice: &Choice) -> &'s slice::Suspect {
    let text = oracle.text;
    let guessed = choice.guess.as_ref().and_then(|guess| {
        slice.suspects.iter().find(|suspect| start_on_one_line(text, suspect.shown, guess.place))
    });
    slice.whole_function(oracle, guessed.unwrap_or(&slice.suspects[0]))
}

fn about(oracle: &mut Oracle, misfit: &Misfit, choice: &Choice, setting: &Setting) -> Diagnostic {
    let printer = oracle.printer(setting.printer.clone());
    let finding = Finding::of(oracle, misfit, printer);
    let span = oracle.span(misfit.place);
    let mut report = Diagnostic::new(finding.code, span, finding.headline());
    let cause = choice.cause.as_ref();
    report = match &misfit.reasons.demand {
        // What the checker found must stay, though the cause takes the headline.
        _ if cause.is_some_and(|cause| cause.headline.is_some()) => report.here(finding.clause),
        Some(demand) => report.here(demand),
        None => report.here(plain_demand(oracle, misfit)),
    };
    // A cause that has labels of its own says where the types came from better than these would.
    if cause.is_none_or(|cause| cause.labels.is_empty()) {
        for origin in &misfit.reasons.origins {
            if report.labels.iter().all(|label| label.message != origin.text) {
                report = report.label(origin.span, &origin.text);
            }
        }
    }
    report.notes = finding.notes;
    report.notes.extend(rigidity(oracle, misfit));
    report
}

/// Why another type is needed, where no chain could be found.
fn plain_demand(oracle: &Oracle, misfit: &Misfit) -> String {
    let constraint = misfit.conflict.constraint;
    let ast = oracle.ast(misfit.place.item);
    let reason = reason_phrase(ast, oracle.text, constraint.site, constraint.reason);
    format!("{} needs another type, because {reason}", misfit.name)
}

/// A note for a judgement that states its type, as in `x : a |- x : int`. There `a` stands for any
/// type, so it cannot be made `int`.
fn rigidity(oracle: &Oracle, misfit: &Misfit) -> Option<String> {
    let leaves = misfit.conflict.failure.leaves(oracle.toplevel.terms());
    let letter = leaves.into_iter().find_map(|leaf| oracle.toplevel.rigid_letter(leaf))?;
    Some(format!(
        "the judgement states its type, so `{letter}` is one unknown type, which equals no other; without that last `: …`, hm solves for it"
    ))
}

/// The blamed suspect may be larger than the misfit, as `"a" + b` is than `"a"`.
fn point_at(oracle: &Oracle, report: &mut Diagnostic, misfit: &Misfit, blamed: &slice::Suspect) {
    let span = blamed.shown;
    if span == report.span {
        return;
    }
    let is_one_line = !span.of(oracle.text).contains(['\n', '\r']);
    let is_quoted = misfit.name.starts_with('`');
    if is_one_line && is_quoted && span.contains(report.span) {
        // The label names the part that it is about, so it serves for the whole.
        report.labels[0].span = span;
        report.span = span;
    } else {
        let what = subject(oracle.ast(blamed.item), oracle.text, blamed.shown_site());
        super::point_at(report, span, Some(format!("the mistake is most likely in {what}")));
    }
}

/// Says where unification failed, if the report does not show that line.
fn show_failure(oracle: &Oracle, report: &mut Diagnostic, slice: &Slice) {
    let site = slice.provenance.conflict.constraint.site;
    let what = subject(&oracle.item().ast, oracle.text, site);
    let shows = |test: &dyn Fn(Span) -> bool| report.labels.iter().any(|label| test(label.span));
    if !shows(&|span| oracle.item().span.contains(span)) {
        *report = report.clone().label(slice.failure, format!("as a result, {what} does not fit"));
    } else if oracle.algorithm == Algorithm::W
        && !matches!(slice.reason, Reason::Recursive(_))
        && what.starts_with('`')
        && !shows(&|span| start_on_one_line(oracle.text, span, slice.failure))
    {
        report.notes.push(format!("unification fails only later, at {what}"));
    }
}

/// The place that the report is about, and then the others.
fn suspects(oracle: &Oracle, first: Span, slice: &Slice) -> Vec<Suspect> {
    let needs_at = |span: Span| {
        let suspect = slice.suspects.iter().find(|suspect| suspect.span == span)?;
        // The needed type is left out where it would not help: if it is only a variable, if the suspect
        // is the function of a call, or if it is the hidden function `y = x + y` in
        // `let f x y = x + y`.
        let kind = &oracle.ast(suspect.item)[suspect.expr].kind;
        let is_unhelpful = suspect.is_callee || matches!(kind, Expr::Fun { implicit: true, .. });
        let is_telling = suspect.needed.head != "variable" && (span == first || !is_unhelpful);
        if is_telling { suspect.needs.clone() } else { None }
    };
    let mut suspects: Vec<Suspect> = Vec::new();
    for span in [first].into_iter().chain(slice.suspects.iter().map(|suspect| suspect.span)) {
        if suspects.len() < MOST_SUSPECTS && suspects.iter().all(|suspect| suspect.span != span) {
            suspects.push(Suspect { span, needs: needs_at(span) });
        }
    }
    suspects
}
