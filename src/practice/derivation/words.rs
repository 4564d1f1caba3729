//! Each fault of a written derivation, as an error against the student's own text.

use super::attempt::Attempt;
use super::fault::{Fault, FaultKind, Obstacle};
use super::lines::{Entry, Line, LineKind};
use super::search::LineMatcher;
use crate::derivation::Rule;
use crate::derivation::check::Breach;
use crate::derivation::instance::{apart_from, variables};
use crate::derivation::names::bare_name;
use crate::infer::{Scheme, Type};
use crate::source::words::{count, excerpt, quote};
use crate::source::{Code, Diagnostic, Span};

/// The characters of a type that a message has.
const LONGEST: usize = 200;

pub struct Words<'a> {
    pub search: &'a LineMatcher<'a>,
    pub attempt: &'a Attempt,
}

impl Words<'_> {
    pub fn diagnostic(&self, fault: &Fault) -> Diagnostic {
        let lines = self.search.lines;
        let Some(line) = fault.line.map(|line| &lines[line]) else {
            let term = self.term(fault.node.unwrap_or(0));
            return Diagnostic::new(
                Code::MissingStep,
                Span::default(),
                format!("no line is about {term}"),
            );
        };
        let number = line.number;
        let node = fault.node.or(line.nodes.first().copied()).unwrap_or(0);
        let error = |span: Span, message: String| Diagnostic::new(Code::BadStep, span, message);
        match &fault.kind {
            FaultKind::Missing => {
                let message = format!(
                    "line {number} needs a premise about {}, and no line gives that",
                    self.term(node)
                );
                Diagnostic::new(Code::MissingStep, line.term_span, message)
                    .here(format!("this needs a line for {}", self.term(node)))
            }
            FaultKind::MissingStep { rule, gives } => {
                let message = format!(
                    "line {number} needs a step by {} that gives {}, and there is none",
                    self.rule_name(rule),
                    self.scheme(gives)
                );
                let error = Diagnostic::new(Code::MissingStep, line.span, message)
                    .here("a step is missing above this");
                error.note(format!(
                    "{} and {} are steps of their own",
                    self.rule_name("Gen"),
                    self.rule_name("Inst")
                ))
            }
            FaultKind::OtherTerm => {
                let message = format!(
                    "line {number} should be about {}, and not {}",
                    self.term(node),
                    quote(&line.term)
                );
                error(line.term_span, message)
                    .here(format!("the term has {} here", self.term(node)))
            }
            FaultKind::Breach(breach, premises) => self.breach(node, line, breach, premises),
            FaultKind::RuleName => {
                let (written, span) = line.rule.clone().unwrap_or_default();
                let message = format!(
                    "the rule for line {number} is {}, and not {}",
                    self.rule_for(node, line),
                    excerpt(&written, 40)
                );
                error(span, message).here(format!("this is not the rule for {}", quote(&line.term)))
            }
            FaultKind::Quantified => {
                let message = format!(
                    "line {number} gives {} a scheme, but the step below it needs a type",
                    quote(&line.term)
                );
                error(line.type_span, message)
                    .here("only the value of a `let` may end with a `∀`")
                    .note("choose a type for each quantified variable")
            }
            FaultKind::Entry { stated, needed, binder } => {
                self.entry(node, line, stated, needed, *binder)
            }
            FaultKind::Unbidden(stated) => {
                let message = format!(
                    "line {number} has {} in its context, but nothing has bound it there",
                    quote(&stated.name)
                );
                error(stated.span, message)
                    .here("this name is not in scope")
                    .note("only a rule that binds a name adds to a context")
            }
            FaultKind::LeftOut { name, .. } => {
                let message = format!(
                    "line {number} leaves {} out of its context, though its term uses it",
                    quote(name)
                );
                error(line.context.span, message)
                    .here(format!("this context has no {}", quote(name)))
            }
            FaultKind::Unbound => {
                let name =
                    quote(bare_name(&self.search.subject.derivation.nodes[node].schemes[0].name));
                let message = format!(
                    "{} needs {name} to be in the context, but that of line {number} does not have it",
                    self.rule_at(node)
                );
                error(line.term_span, message).here(format!("{name} has no type here"))
            }
            FaultKind::Generalised { entry, variable, bar, .. } => {
                let because = match bar {
                    Obstacle::FreeIn(holder) => format!(
                        "`{} : {}` is in the context",
                        holder.name,
                        self.plain(&holder.scheme)
                    ),
                    Obstacle::NotAValue => "the right side of the `let` is not a value".into(),
                    Obstacle::Monomorphic
                        if self.search.subject.derivation.nodes[node].by == Rule::Match =>
                    {
                        "`case` gives each name one type".into()
                    }
                    Obstacle::Monomorphic => "`let` is monomorphic in this course".into(),
                };
                let span = entry.as_ref().map_or(line.type_span, |entry| entry.span);
                let message = format!("`{variable}` cannot be generalised, because {because}");
                error(span, message).here(format!("line {number} quantifies it"))
            }
            FaultKind::Annotation { variable, earlier } => {
                let message = format!(
                    "`{variable}` is one type in all the annotations, but line {number} takes it for another than {}",
                    self.ty(earlier)
                );
                error(line.type_span, message)
                    .here(format!("this does not fit `{variable}` = {}", self.ty(earlier)))
            }
            FaultKind::False { undefined } => {
                self.falsehood(line, undefined.as_deref(), fault.node.is_none())
            }
        }
    }

    fn falsehood(&self, line: &Line, undefined: Option<&str>, is_spare: bool) -> Diagnostic {
        let term = quote(&line.term);
        let ty = line.scheme.as_ref().map_or(String::new(), |scheme| self.scheme(scheme));
        let stated = line.context.entries.iter().rfind(|entry| entry.name == line.term);
        let why = match (undefined, line.kind, stated) {
            (Some(name), ..) => format!("{} is not in its context", quote(name)),
            (_, LineKind::Pattern, _) => {
                format!("the pattern {term} is not matched against a value of type {ty}")
            }
            (_, _, Some(entry)) => {
                format!(
                    "its context has `{} : {}`, so {term} cannot have the type {ty}",
                    entry.name,
                    self.plain(&entry.scheme)
                )
            }
            (_, LineKind::Member, _) => format!("the context does not give {term} the type {ty}"),
            _ => format!("{term} cannot have the type {ty} in its context"),
        };
        let error = Diagnostic::new(
            Code::BadStep,
            line.span,
            format!("line {} is false: {why}", line.number),
        );
        error.here(if is_spare && line.kind == LineKind::Judgement {
            "no step can use this line"
        } else {
            "this does not hold"
        })
    }

    fn entry(
        &self,
        node: usize,
        line: &Line,
        stated: &Entry,
        needed: &Scheme,
        binder: Option<usize>,
    ) -> Diagnostic {
        let name = &stated.name;
        let number = line.number;
        let [has, needs] =
            [&stated.scheme, needed].map(|scheme| format!("`{name} : {}`", self.plain(scheme)));
        let source = binder
            .and_then(|binder| self.line_of(binder))
            .filter(|source| source.span != line.span);
        let message = match binder {
            Some(binder)
                if binder == node
                    && self.search.subject.derivation.nodes[node].site.is_none()
                    && source.is_none() =>
            {
                format!("{} gives {needs}, but line {number} has {has}", self.rule_at(node))
            }
            Some(binder) if binder == node => format!(
                "{} puts {needs} into the context, but line {number} has {has}",
                self.rule_at(node)
            ),
            _ => format!("the context has {needs} so far, but line {number} changes that to {has}"),
        };
        let error = Diagnostic::new(Code::BadStep, stated.span, message)
            .here(format!("this should be {needs}"));
        match source {
            Some(source) => error
                .label(source.term_span, format!("line {} binds {}", source.number, quote(name))),
            None => error,
        }
    }

    fn breach(
        &self,
        node: usize,
        line: &Line,
        breach: &Breach,
        premises: &[Option<usize>],
    ) -> Diagnostic {
        let rule = self.rule_at(node);
        let number = line.number;
        let own = &self.search.subject.derivation.nodes[node];
        let said =
            |line: &Line| line.scheme.as_ref().map_or(String::new(), |scheme| self.scheme(scheme));
        let error = |span: Span, message: String| Diagnostic::new(Code::BadStep, span, message);
        match breach {
            Breach::Premise { position, needed } => {
                let premise =
                    premises[*position].map_or(line, |premise| &self.search.lines[premise]);
                let role = role(own.by, *position);
                let message = format!(
                    "{rule} needs {role} to be {}, but line {} gives {}",
                    self.needed(needed),
                    premise.number,
                    said(premise)
                );
                let mut error = error(premise.type_span, message)
                    .here(format!("this is {role} in line {number}"));
                // The premises are matched in order, so it is an earlier one that has made the demand.
                if let Some(first) = self.demander(own.by, *position, premises) {
                    error = error
                        .label(first.type_span, format!("this asks for {}", self.needed(needed)));
                }
                error.label(line.term_span, format!("{rule} is used here"))
            }
            Breach::Conclusion { needed } => {
                let message = format!(
                    "{rule} needs {} to be {}, but line {number} gives {}",
                    self.term(node),
                    self.needed(needed),
                    said(line)
                );
                error(line.type_span, message)
                    .here(format!("this should be {}", self.needed(needed)))
                    .note(conclusion_of(own.by))
            }
            Breach::Pattern { pattern, needed, matched } => {
                let text = self.term(*pattern);
                let needed = self.needed(needed);
                let given = self.ty(matched);
                let message = if self.search.subject.derivation.nodes[*pattern].by == Rule::PAnnot {
                    format!(
                        "{rule} needs {text} to be {needed}, as its annotation says, but it is given {given}"
                    )
                } else {
                    format!(
                        "{rule} needs what is matched against the pattern {text} to be {needed}, but it is {given}"
                    )
                };
                error(line.span, message)
                    .here(format!("line {number} gives it {}", self.ty(matched)))
            }
            Breach::Sort { used_on } => {
                let name = own.schemes.first().map_or("", |entry| bare_name(&entry.name));
                error(
                    line.term_span,
                    format!(
                        "`{name}` cannot be used on {}, as line {number} does",
                        self.ty(used_on)
                    ),
                )
                .here("Standard ML has no such operation")
            }
            Breach::Instance { scheme, not_generalised } => {
                let name = own.schemes.first().map_or("", |entry| bare_name(&entry.name));
                let taken = line.ty().map(variables).unwrap_or_default();
                let entry = format!("`{name} : {}`", self.plain(&apart_from(scheme, &taken)));
                let message = if scheme.forall.is_empty() {
                    format!(
                        "{rule} needs the type that the context has, {entry}, but line {number} gives {}",
                        said(line)
                    )
                } else {
                    format!(
                        "{rule} needs an instance of {entry}, but line {number} gives {}",
                        said(line)
                    )
                };
                let mut error = error(line.type_span, message)
                    .here(format!("{} cannot have this type", quote(name)));
                if let Some(stated) = line.context.entries.iter().rfind(|entry| entry.name == name)
                {
                    error = error.label(stated.span, "this is its entry");
                }
                match not_generalised {
                    Some(variable) => error.note(format!(
                        "no `∀` binds `{variable}` there, so it cannot become another type"
                    )),
                    None => error,
                }
            }
        }
    }

    /// The premise whose type says what the one at `position` must be.
    fn demander(&self, rule: Rule, position: usize, premises: &[Option<usize>]) -> Option<&Line> {
        let first = match rule {
            Rule::App | Rule::Cons | Rule::List | Rule::Function => 0,
            Rule::If | Rule::Match => 1,
            _ => return None,
        };
        if first < position { Some(&self.search.lines[premises[first]?]) } else { None }
    }

    fn line_of(&self, node: usize) -> Option<&Line> {
        let step = self.attempt.steps.iter().find(|step| step.node == node)?;
        Some(&self.search.lines[step.line?])
    }

    fn term(&self, node: usize) -> String {
        quote(&self.search.subject.derivation.nodes[node].source)
    }

    fn rule_name(&self, rule: &str) -> String {
        self.search.course.rule_name(rule).into()
    }

    fn rule_at(&self, node: usize) -> String {
        self.rule_name(self.search.subject.derivation.nodes[node].rule)
    }

    /// The rule that a line about `node` goes by, which may be Gen or Inst.
    fn rule_for(&self, node: usize, line: &Line) -> String {
        let step = self.attempt.steps.iter().find(|step| step.node == node);
        let is_name = self.search.subject.derivation.nodes[node].by == Rule::Var;
        if line.has_quantifier() && !is_name {
            self.rule_name("Gen")
        } else if is_name && !line.has_quantifier() && step.is_some_and(|step| step.required > 0) {
            self.rule_name("Inst")
        } else {
            self.rule_at(node)
        }
    }

    fn plain(&self, scheme: &Scheme) -> String {
        excerpt(&self.search.course.write_scheme(scheme), LONGEST)
    }

    fn scheme(&self, scheme: &Scheme) -> String {
        format!("`{}`", self.plain(scheme))
    }

    fn ty(&self, ty: &Type) -> String {
        self.scheme(&Scheme::of(ty.clone()))
    }

    fn needed(&self, ty: &Type) -> String {
        form_in_words(ty).unwrap_or_else(|| self.ty(ty))
    }
}

/// The words for a type of which only the outermost form is known, as of `_ -> _`.
pub fn form_in_words(ty: &Type) -> Option<String> {
    if ty.parts().iter().any(|part| **part != Type::Variable("_".into())) {
        return None;
    }
    match ty {
        Type::Arrow(..) => Some("a function".into()),
        Type::Tuple(parts) => Some(format!("a tuple of {}", count(parts.len(), "part"))),
        Type::Named(name, _) if &**name == "list" => Some("a list".into()),
        Type::Named(name, _) if &**name == "option" => Some("an option".into()),
        _ => None,
    }
}

/// What a rule calls its premise at this position.
fn role(rule: Rule, position: usize) -> &'static str {
    match (rule, position) {
        (Rule::App, 0) => "the function",
        (Rule::Op, 0) => "the left operand",
        (Rule::Op, _) => "the right operand",
        (Rule::If, 0) => "the condition",
        (Rule::If, _) => "the `else` branch",
        (Rule::Cons, _) => "the tail",
        (Rule::List, _) => "each item",
        (Rule::Match | Rule::Function, _) => "each case",
        (Rule::Annot, _) => "the annotated term",
        _ => "the argument",
    }
}

/// Where the type under a rule's bar comes from.
fn conclusion_of(rule: Rule) -> &'static str {
    match rule {
        Rule::Lit => "a literal has the type that its spelling shows",
        Rule::Abs | Rule::Function => {
            "a function's type is an arrow, from its parameter's type to its body's"
        }
        Rule::App | Rule::Op | Rule::Construct => {
            "a call has the type that is right of its function's arrow"
        }
        Rule::Let | Rule::LetRec => "a `let` has the type of its body",
        Rule::If | Rule::Match => "the whole has the type that each branch has",
        Rule::Tuple => "a tuple's type is the product of its parts' types",
        Rule::List | Rule::Cons => "a list's type is that of its items, and then `list`",
        _ => "the term has the type that its annotation writes",
    }
}
