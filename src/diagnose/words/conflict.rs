//! The report for a constraint that has no solution.

use super::blame::{Blame, blame};
use super::labeller::Labeller;
use super::{chains, cycle, hints};
use crate::diagnose::choice::Choice;
use crate::diagnose::facts::oracle::Oracle;
use crate::diagnose::facts::provenance::Provenance;
use crate::diagnose::facts::slice::{self, Slice};
use crate::flow::Place;
use crate::flow::phrases::{callee, reason_phrase, subject};
use crate::infer::types::BLANK;
use crate::infer::{Algorithm, Inspector, Printer, Reason};
use crate::source::limits::{Metered, work};
use crate::source::words::quote;
use crate::source::{Code, Diagnostic, Label, Span, Suspect};
use crate::syntax::ml::ast::{Ast, Expr, ExprId, Site};
use crate::unify::{FailureKind, Subst, Term};

const MOST_SUSPECTS: usize = 5;
/// Two types longer than this together are too long to compare by eye, or to put in a headline.
const SHORT: usize = 44;

/// What is the same for every report of one item.
pub struct Setting<'a> {
    pub printer: Printer,
    /// How to see the chains of the constraint that fails at a place, if there is a way.
    pub ask_why: &'a dyn Fn(Span) -> Option<String>,
}

/// With no slice, the report is about the place where unification failed.
pub fn report(
    oracle: &mut Oracle,
    slice: Option<&Slice>,
    choice: &Choice,
    setting: &Setting,
) -> Option<Diagnostic> {
    oracle.on_share(work::REPORTING, u64::MAX, |oracle| {
        oracle.trying(|oracle| match slice.filter(|_| oracle.algorithm == Algorithm::W) {
            Some(own) => Some(write(oracle, &own.provenance, slice, choice, setting)),
            None => {
                let provenance =
                    Provenance::take(oracle, oracle.algorithm).or_else(|| untraced(oracle))?;
                Some(write(oracle, &provenance, slice, choice, setting))
            }
        })
    })
}

fn write(
    oracle: &mut Oracle,
    provenance: &Provenance,
    slice: Option<&Slice>,
    choice: &Choice,
    setting: &Setting,
) -> Diagnostic {
    let failure = oracle.item().ast.span(provenance.conflict.constraint.site);
    let printer = oracle.printer(setting.printer.clone());
    let mut labeller = Labeller { provenance, printer, told: vec![failure] };
    if let (Some(names), Some(record)) = (oracle.trace_names, provenance.record()) {
        let subst = labeller.subst();
        names.give_to(&mut labeller.printer, record, oracle.toplevel.terms(), subst);
    }
    let cause = choice.cause.as_ref();
    let is_ranked = oracle.toplevel.options.algorithm.is_none()
        && cause.is_none_or(|cause| cause.place.is_none());
    // One place is blamed: the first suspect, unless the guess is that the mistake is elsewhere.
    let is_blamed = |span| choice.guess.as_ref().is_none_or(|guess| guess.place == span);
    let best = slice
        .map(|slice| (slice, &slice.suspects[0]))
        .filter(|best| is_ranked && best.1.span != failure && is_blamed(best.1.span));
    // Variables are named as they are first printed, so the headline's come first.
    let cycle = (provenance.conflict.failure.kind == FailureKind::Occurs)
        .then(|| at_failure(oracle, &mut labeller));
    let blame = best.map(|(slice, best)| blame(oracle, &mut labeller, slice, best));

    let mut diagnostic = cycle.unwrap_or_else(|| at_failure(oracle, &mut labeller));
    if let Some(((_, best), Blame { label, headline, names_failed_call })) = best.zip(blame) {
        if let Some(headline) = headline
            .filter(|headline| diagnostic.code == Code::Mismatch && headline.len() < 2 * SHORT)
        {
            diagnostic.message = format!("type mismatch: {headline}");
        }
        // The one note of that report would only say the same.
        if names_failed_call && diagnostic.code == Code::NotAFunction {
            diagnostic.notes.clear();
        }
        diagnostic.span = best.span;
        diagnostic.labels.insert(0, Label { span: best.span, message: label });
    }
    let told = match provenance.conflict.failure.kind {
        FailureKind::Occurs => chains::of_cycle(chains::find(oracle)),
        _ => chains::of_clash(
            chains::find(oracle),
            &labeller.told,
            provenance.conflict.constraint.reason,
        ),
    };
    diagnostic.notes.splice(0..0, told.notes);
    diagnostic.notes.extend(hints::abbreviations(oracle, &mut labeller));
    diagnostic
        .notes
        .extend(slice.filter(|_| cause.is_none()).and_then(|slice| hints::hint(oracle, slice)));
    // A cause that has labels of its own says where the types came from better than these would.
    for label in
        told.labels.into_iter().filter(|_| cause.is_none_or(|cause| cause.labels.is_empty()))
    {
        if diagnostic
            .labels
            .iter()
            .all(|other| other.span != label.span && other.message != label.message)
        {
            diagnostic.labels.push(label);
        }
    }
    diagnostic.notes.extend(rigidity(oracle, provenance));
    if told.is_long && oracle.algorithm == Algorithm::W {
        let how = (setting.ask_why)(failure);
        diagnostic.notes.extend(how.map(|how| format!("for the whole chain, {how}")));
    }
    diagnostic.suspects = suspects(&diagnostic, slice);
    diagnostic
}

/// Why a letter of a judgement that states its type could not be solved, if that is the conflict.
fn rigidity(oracle: &Oracle, provenance: &Provenance) -> Option<String> {
    let leaves = provenance.conflict.failure.leaves(oracle.toplevel.terms());
    let letter = leaves.into_iter().find_map(|leaf| oracle.toplevel.rigid_letter(leaf))?;
    Some(format!(
        "the judgement states its type, so `{letter}` is one unknown type, which equals no other; without that last `: …`, hm solves for it"
    ))
}

/// The conflict alone, for an item too large to trace. This costs what checking it did.
fn untraced(oracle: &mut Oracle) -> Option<Provenance> {
    if !oracle.background.is_empty() {
        return None;
    }
    oracle.toplevel.restore(&oracle.surroundings.before);
    let inferred =
        oracle.toplevel.infer(&oracle.items[oracle.last()], oracle.text, oracle.algorithm.into());
    Provenance::of(inferred, Vec::new())
}

fn suspects(diagnostic: &Diagnostic, slice: Option<&Slice>) -> Vec<Suspect> {
    let candidates = slice.map_or(&[][..], |slice| &slice.suspects);
    // That a variable would do in a suspect's place says nothing of what to change.
    let needs = |candidate: &slice::Suspect| {
        candidate.needs.clone().filter(|_| candidate.needed.head != "variable")
    };
    let mut suspects = vec![Suspect {
        span: diagnostic.span,
        needs: candidates.iter().find(|c| c.span == diagnostic.span).and_then(needs),
    }];
    for candidate in candidates {
        if suspects.len() < MOST_SUSPECTS
            && suspects.iter().all(|suspect| suspect.span != candidate.span)
        {
            suspects.push(Suspect { span: candidate.span, needs: needs(candidate) });
        }
    }
    suspects
}

/// The plain report: the failed constraint, in words.
fn at_failure(oracle: &mut Oracle, labeller: &mut Labeller) -> Diagnostic {
    let (constraint, failure) =
        (labeller.provenance.conflict.constraint, labeller.provenance.conflict.failure.clone());
    let (ast, text) = (&oracle.item().ast, oracle.text);
    let (span, what, why) = (
        ast.span(constraint.site),
        subject(ast, text, constraint.site),
        reason_phrase(ast, text, constraint.site, constraint.reason),
    );
    if failure.kind == FailureKind::Occurs {
        // The variable of the cycle is `'a`.
        let terms = oracle.toplevel.terms();
        let sides = failure.leaves(terms);
        sides
            .into_iter()
            .filter(|&side| terms.is_variable(side))
            .for_each(|variable| drop(labeller.ty(oracle, variable)));
    }
    let found = labeller.ty(oracle, constraint.found);
    let terms = oracle.toplevel.terms();
    let is_function = terms
        .head(failure.subst.resolve(terms, constraint.found))
        .is_none_or(|head| oracle.toplevel.is_arrow(head));
    if let (Reason::Applied(call), Site::Expr(function), false) =
        (constraint.reason, constraint.site, is_function)
    {
        let report = not_a_function(ast, text, [call, function], &found);
        let (item, head) = (oracle.last(), ast.callee(function));
        let own = labeller
            .own_type(oracle, Place { item, site: Site::Expr(head) })
            .filter(|_| head != function);
        return own.into_iter().fold(report, |report, own| {
            report.label(
                ast[head].span,
                format!("here {} has type {own}", callee(ast, text, function)),
            )
        });
    }

    let expected = labeller.ty(oracle, constraint.expected);
    let has = if matches!(constraint.site, Site::Pattern(_)) { "matches" } else { "has type" };
    let (label, reason) = match constraint.reason {
        Reason::Recursive(pattern) => {
            let name = quote(ast[pattern].span.of(text));
            (
                format!("this makes {name} have type {found}"),
                format!("{name} must be {expected}, because its recursive calls use it so"),
            )
        }
        _ => (format!("{what} {has} {found}"), format!("{what} must be {expected}, because {why}")),
    };
    let [left, right] = failure.leaves(terms);
    if failure.kind == FailureKind::Occurs {
        let (variable, term) = if terms.is_variable(left) { (left, right) } else { (right, left) };
        return cycle::report(oracle, labeller, variable, term).here(label);
    }
    let length = found.len() + expected.len();
    if length <= SHORT {
        let message = match constraint.reason {
            Reason::Recursive(pattern) => format!(
                "type mismatch: {} is defined as {found}, but calls itself as {expected}",
                quote(ast[pattern].span.of(text))
            ),
            _ => format!("type mismatch: {what} {has} {found}, but {expected} is needed"),
        };
        return Diagnostic::new(Code::Mismatch, span, message).here(label).note(reason);
    }
    let message = format!(
        "type mismatch: {} against {}",
        labeller.ty(oracle, right),
        labeller.ty(oracle, left)
    );
    let diagnostic = Diagnostic::new(Code::Mismatch, span, message).here(label).note(reason);
    let whole = [constraint.expected, constraint.found];
    match difference(&mut oracle.toplevel.inspect(), &failure.subst, whole, [left, right], 0) {
        Some([expected, found]) if [expected, found] != [left, right] => {
            let (found, expected) = (labeller.ty(oracle, found), labeller.ty(oracle, expected));
            let is_shorter = 4 * (found.len() + expected.len()) < 3 * length;
            if is_shorter {
                diagnostic
                    .note(format!("the types differ in this part: {found} against {expected}"))
            } else {
                diagnostic
            }
        }
        _ => diagnostic,
    }
}

/// `function`, which has the type `found`, is applied in `call`.
fn not_a_function(ast: &Ast, text: &str, [call, function]: [ExprId; 2], found: &str) -> Diagnostic {
    let (span, what) = (ast[function].span, subject(ast, text, Site::Expr(function)));
    let taken =
        if let Expr::App { .. } = ast[function].kind { ast.call(function).1.len() } else { 0 };
    let message = match taken {
        0 => format!("{what} is not a function: it has type {found}"),
        _ => format!(
            "{} is given too many arguments: with {taken} it gives {found}",
            callee(ast, text, function)
        ),
    };
    let argument = ast[call].kind.children().last().map_or(span, |&argument| ast[argument].span);
    let note = format!(
        "only a function can be applied, and {what} is applied to {}",
        quote(argument.of(text))
    );
    Diagnostic::new(Code::NotAFunction, span, message)
        .here(format!("{what} has type {found}"))
        .note(note)
}

/// Both types with `_` for all that is not on the way to the two `leaves` that clash.
fn difference(
    inspector: &mut Inspector,
    subst: &Subst,
    types: [Term; 2],
    leaves: [Term; 2],
    depth: usize,
) -> Option<[Term; 2]> {
    const DEEPEST: usize = 12;
    let terms = inspector.terms();
    let [s, t] = types.map(|ty| subst.resolve(terms, ty));
    if [s, t] == leaves {
        return Some(leaves);
    }
    let head =
        terms.head(s).filter(|&head| s != t && depth < DEEPEST && terms.head(t) == Some(head))?;
    let pairs: Vec<[Term; 2]> =
        terms.arguments(s).iter().zip(terms.arguments(t)).map(|(&s, &t)| [s, t]).collect();
    inspector.spend(1000 + pairs.len()).ok()?;
    let (position, parts) = pairs
        .iter()
        .enumerate()
        .find_map(|(i, &pair)| Some((i, difference(inspector, subst, pair, leaves, depth + 1)?)))?;
    Some(parts.map(|part| {
        let mut arguments = vec![inspector.construct(BLANK, &[]); pairs.len()];
        arguments[position] = part;
        inspector.construct(head, &arguments)
    }))
}
