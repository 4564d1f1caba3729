//! The tree that a text stands for. The builder's own text is read in order. In any other layout, the marker's search finds it.

use super::demands::premises_for;
use super::outline::{NewUnknowns, Outline, RuleKind, Step};
use crate::derivation::Rule;
use crate::derivation::instance::variables;
use crate::derivation::names::is_rule_name;
use crate::infer::{Assumption, Scheme};
use crate::practice::derivation::attempt::{Attempt, ChosenStep};
use crate::practice::derivation::grade::{MOST_BYTES, MOST_LINES};
use crate::practice::derivation::lines::{self, Answer, Line, LineKind};
use crate::practice::derivation::search::LineMatcher;
use crate::practice::derivation::subject::Subject;
use crate::source::Source;
use crate::source::limits::deep;
use crate::syntax::reading::derivations;

/// The error says why the text cannot be drawn.
pub fn outline_of(subject: &mut Subject, text: &str) -> Result<Outline, String> {
    let lines = lines_of(subject, text)?;
    if lines.is_empty() {
        return Ok(goal(subject));
    }
    let mut outline = Outline::default();
    if add_in_order(subject, &lines, subject.main_node(), 0, &mut outline)
        && outline.steps.len() == lines.len()
    {
        return Ok(outline);
    }
    let attempt = LineMatcher::new(subject, &lines, false).best();
    if attempt.steps.iter().all(|taken| taken.line.is_none()) {
        return Err("no line is about this term, or about a part of it".into());
    }
    Ok(as_found(subject, &lines, &attempt))
}

/// The judgements of a text, as the marker reads them.
pub fn lines_of(subject: &mut Subject, text: &str) -> Result<Vec<Line>, String> {
    if text.len() > MOST_BYTES || text.lines().count() > MOST_LINES {
        return Err("this is far too long for a derivation".into());
    }
    let source = Source::new("<answer>", text);
    let course = subject.course().clone();
    let is_rule = |name: &str| is_rule_name(&course, name);
    let plain = derivations::respell(source.text(), &is_rule);
    let written = derivations::derivation(plain.text(), &is_rule);
    let Answer { lines, unread, .. } = lines::read(subject, &source, &plain, &written.lines);
    match unread.first() {
        Some((span, why)) => {
            Err(format!("line {} cannot be read: {why}", source.position(span.start).line))
        }
        None => Ok(lines),
    }
}

/// The one open judgement that a derivation starts from. For a definition it is about the value.
fn goal(subject: &Subject) -> Outline {
    let scheme = subject.claim.clone().unwrap_or_else(|| Scheme::of(NewUnknowns::default().ty()));
    let mut root = Step { node: 0, depth: 0, context: subject.given.clone(), scheme, rule: None };
    if subject.is_definition() {
        root = premises_for(subject, &root, &mut NewUnknowns::default()).premises.swap_remove(0);
        root.depth = 0;
    }
    Outline { steps: vec![root] }
}

/// Takes the next line for `node`, and the lines after it for its premises. It is false if they are about other terms.
fn add_in_order(
    subject: &Subject,
    lines: &[Line],
    node: usize,
    depth: usize,
    outline: &mut Outline,
) -> bool {
    let Some(line) = lines.get(outline.steps.len()) else { return false };
    let Some(scheme) = line.scheme.clone() else { return false };
    if line.kind != LineKind::Judgement || line.context.is_open || !line.nodes.contains(&node) {
        return false;
    }
    let step =
        Step { node, depth, context: stated(line), scheme, rule: line.rule().map(String::from) };
    let premises = match step.rule_kind(subject) {
        None => Vec::new(),
        Some(RuleKind::ByForm) => subject.derivation.subexpressions(node),
        Some(RuleKind::Gen | RuleKind::Inst) => vec![node],
    };
    outline.steps.push(step);
    premises.into_iter().all(|part| deep(|| add_in_order(subject, lines, part, depth + 1, outline)))
}

fn stated(line: &Line) -> Vec<Assumption> {
    let entries = line.context.entries.iter();
    entries
        .map(|entry| Assumption { name: entry.name.clone(), scheme: entry.scheme.clone() })
        .collect()
}

/// The tree that the search has found. A step that has no line gets an unknown for its type.
fn as_found(subject: &Subject, lines: &[Line], attempt: &Attempt) -> Outline {
    let mut unknowns = unknowns_beyond(lines);
    let mut outline = Outline::default();
    let mut pending = vec![(subject.main_node(), 0)];
    while let Some((node, mut depth)) = pending.pop() {
        let Some(taken) = taken_at(attempt, node) else { continue };
        let own_rule = subject.course().rule_name(subject.derivation.nodes[node].rule);
        let chain = chain_of(subject, lines, taken);
        for (line, rule) in &chain {
            let Some(scheme) = line.scheme.clone() else { continue };
            let is_whole = !line.context.is_open;
            let context = if is_whole { stated(line) } else { context_at(taken, &mut unknowns) };
            // A name is kept only if it gives the step the same premises, so that the text reads back alike.
            let kind = |name: &str| RuleKind::of(subject, node, name);
            let name = line.rule().filter(|name| kind(name) == kind(rule)).unwrap_or(rule);
            outline.steps.push(Step { node, depth, context, scheme, rule: Some(name.into()) });
            depth += 1;
        }
        if chain.is_empty() {
            let is_begun = has_line_above(attempt, taken);
            outline.steps.push(Step {
                node,
                depth,
                context: context_at(taken, &mut unknowns),
                scheme: Scheme::of(unknowns.ty()),
                rule: if is_begun { Some(own_rule.into()) } else { None },
            });
            depth += 1;
            if !is_begun {
                continue;
            }
        }
        pending.extend(taken.parts.iter().rev().map(|&part| (part, depth)));
    }
    outline
}

fn taken_at(attempt: &Attempt, node: usize) -> Option<&ChosenStep> {
    attempt.steps.iter().find(|taken| taken.node == node)
}

fn has_line_above(attempt: &Attempt, taken: &ChosenStep) -> bool {
    let mut parts = taken.parts.iter().filter_map(|&part| taken_at(attempt, part));
    parts.any(|part| part.line.is_some() || deep(|| has_line_above(attempt, part)))
}

/// The lines about one term, the lowest first, each with its rule. All but the last are by Gen or Inst.
fn chain_of<'a>(
    subject: &'a Subject,
    lines: &'a [Line],
    taken: &ChosenStep,
) -> Vec<(&'a Line, &'a str)> {
    let own = &subject.derivation.nodes[taken.node];
    let all = || taken.line.iter().chain(&taken.scheme_lines).map(|&line| &lines[line]);
    let general = all().find(|line| line.has_quantifier());
    let plain: Vec<&Line> = all().filter(|line| !line.has_quantifier()).collect();
    let chain = match (general, &plain[..]) {
        (None, []) => vec![],
        (Some(only), []) | (None, &[only, ..]) => vec![(only, own.rule)],
        (Some(general), &[instance, .., top]) => {
            vec![(instance, "Inst"), (general, "Gen"), (top, own.rule)]
        }
        (Some(general), &[plain]) if own.by == Rule::Var => vec![(plain, "Inst"), (general, "Var")],
        (Some(general), &[plain]) => vec![(general, "Gen"), (plain, own.rule)],
    };
    chain.into_iter().map(|(line, rule)| (line, subject.course().rule_name(rule))).collect()
}

/// The context that the rules give a step, for a line that does not write it out.
fn context_at(taken: &ChosenStep, unknowns: &mut NewUnknowns) -> Vec<Assumption> {
    let mut context = Vec::new();
    for name in &taken.scope.0 {
        let scheme = name.scheme.clone().unwrap_or_else(|| Scheme::of(unknowns.ty()));
        context.push(Assumption { name: name.name.clone(), scheme });
    }
    context
}

/// A supply of unknowns that none of these lines has.
fn unknowns_beyond(lines: &[Line]) -> NewUnknowns {
    let mut taken = Vec::new();
    for line in lines {
        let Some(scheme) = &line.scheme else { continue };
        taken.extend(variables(&scheme.ty));
        for entry in &line.context.entries {
            taken.extend(variables(&entry.scheme.ty));
        }
    }
    NewUnknowns::beyond(&taken)
}
