//! An answer's lines, with their types read and their contexts written out.

use super::spelling::Spelling;
use super::subject::Subject;
use super::unknowns::{disguised, undisguised, undisguised_text};
use crate::derivation::instance::substituted;
use crate::derivation::names::bare_name;
use crate::infer::{Assumption, Scheme, Type};
use crate::practice::BadProblem;
use crate::practice::checker::Checker;
use crate::source::words::quote;
use crate::source::{Source, Span};
use crate::syntax::reading::contexts::{Part, context, plain_name};
use crate::syntax::reading::derivations::{Says, WrittenLine};
use crate::syntax::reading::judgements::WrittenJudgement;
use crate::syntax::reading::letter;
use crate::syntax::reading::{Plain, has_word};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The entries of one context, and how many names may lead to it.
const MOST_ENTRIES: usize = 200;

/// One judgement. Its spans are in the answer as it was typed.
pub struct Line {
    /// The number that the student gave it, or else that of its row.
    pub number: usize,
    pub span: Span,
    pub context: Context,
    pub term: String,
    pub term_span: Span,
    /// The nodes whose term it has. A line that has no turnstile is about patterns.
    pub nodes: Vec<usize>,
    pub spelling: Option<Spelling>,
    /// What it says after its `:`. A definition's line has nothing there.
    pub scheme: Option<Scheme>,
    pub type_span: Span,
    pub defines: Vec<Entry>,
    pub rule: Option<(String, Span)>,
    pub kind: LineKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum LineKind {
    Judgement,
    Pattern,
    /// `x : τ ∈ Γ`
    Member,
}

#[derive(Clone, Default)]
pub struct Context {
    pub entries: Vec<Entry>,
    /// Whether it also has whatever the line below it has, as a `Γ` that is not defined does.
    pub is_open: bool,
    pub span: Span,
}

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    pub scheme: Scheme,
    pub span: Span,
}

/// What cannot be read, and why.
pub type Unread = (Span, String);

impl Line {
    pub fn ty(&self) -> Option<&Type> {
        self.scheme.as_ref().map(|scheme| &scheme.ty)
    }

    pub fn has_quantifier(&self) -> bool {
        self.scheme.as_ref().is_some_and(|scheme| !scheme.forall.is_empty())
    }

    pub fn rule(&self) -> Option<&str> {
        self.rule.as_ref().map(|(name, _)| &**name)
    }

    /// Whether two lines say the same, and give the same reason.
    pub fn repeats(&self, other: &Line) -> bool {
        let own = &self.context.entries;
        let others = &other.context.entries;
        let is_same = |(a, b): (&Entry, &Entry)| a.name == b.name && a.scheme == b.scheme;
        (&self.term, &self.scheme, self.rule()) == (&other.term, &other.scheme, other.rule())
            && (self.context.is_open, own.len()) == (other.context.is_open, others.len())
            && own.iter().zip(others).all(is_same)
            && self.defines.is_empty()
    }
}

/// Reads the types of one text. A derivation has few, but repeats them often.
pub struct TypeReader<'a> {
    checker: &'a mut Checker,
    known: FxHashMap<String, Result<Scheme, String>>,
    /// The problem's variables that the text does not spell. It may have `α` or `a` for such an `'a`.
    unspelt: Vec<Arc<str>>,
    fixed: Vec<Arc<str>>,
}

impl<'a> TypeReader<'a> {
    /// `fixed` are the problem's own variables.
    pub fn new(checker: &'a mut Checker, text: &str, fixed: &[Arc<str>]) -> TypeReader<'a> {
        let unspelt = fixed.iter().filter(|name| !has_word(text, name)).cloned().collect();
        TypeReader { checker, known: FxHashMap::default(), unspelt, fixed: fixed.into() }
    }

    /// The error is a clause.
    pub fn scheme(&mut self, typed: &str) -> Result<Scheme, String> {
        if let Some(known) = self.known.get(typed) {
            return known.clone();
        }
        let scheme = match self.checker.read_scheme(&disguised(typed)).0 {
            Ok(scheme) => Ok(self.in_problems_letters(undisguised(scheme))),
            Err(refusal) => {
                Err(format!("{} is not a type: {}", quote(typed), undisguised_text(&refusal.words)))
            }
        };
        self.known.insert(typed.into(), scheme.clone());
        scheme
    }

    fn in_problems_letters(&self, scheme: Scheme) -> Scheme {
        let meant = |name: &Arc<str>| {
            if self.fixed.contains(name) || scheme.forall.iter().any(|bound| **bound == **name) {
                return None;
            }
            let twin = self.unspelt.iter().find(|own| letter(own) == letter(name))?;
            Some(Type::Variable(twin.clone()))
        };
        Scheme { ty: substituted(&scheme.ty, &meant), forall: scheme.forall.clone() }
    }
}

/// The context of a problem. A name such as `Γ` in it stands for nothing.
pub fn plain_context(types: &mut TypeReader, text: &str) -> Result<Vec<Assumption>, BadProblem> {
    let parts = context(text).map_err(|piece| BadProblem { reason: not_an_entry(piece) })?;
    let mut entries = Vec::new();
    for part in parts {
        if let Part::Entry { name, ty } = part {
            let scheme = types.scheme(ty).map_err(|reason| BadProblem { reason })?;
            entries.push(Assumption { name: bare_name(name).into(), scheme });
        }
    }
    Ok(entries)
}

fn not_an_entry(piece: &str) -> String {
    format!("{} is not an entry of a context, such as `x : int`", quote(piece))
}

/// An answer's judgements, the lines that cannot be read, and the side conditions that are not looked at.
#[derive(Default)]
pub struct Answer {
    pub lines: Vec<Line>,
    pub unread: Vec<Unread>,
    pub conditions: Vec<Span>,
}

pub fn read(
    subject: &mut Subject,
    typed: &Source,
    plain: &Plain,
    written: &[WrittenLine],
) -> Answer {
    let mut answer = Answer::default();
    let types = TypeReader::new(&mut subject.checker, plain.text(), &subject.fixed);
    let mut reader = Reader { types, plain, written };
    for (index, line) in written.iter().enumerate() {
        let span = reader.span(line.text);
        let number = line.number.unwrap_or_else(|| typed.position(span.start).line);
        let read = match line.says {
            Says::Judgement(ref judgement) => reader.line(index, number, judgement, None),
            Says::Member { name, ty, context } => {
                let judgement = WrittenJudgement {
                    context: Some(context),
                    term: name,
                    ty: Some(ty),
                    defines: None,
                };
                reader.line(index, number, &judgement, Some(LineKind::Member))
            }
            Says::Context { is, .. } => {
                answer.unread.extend(reader.context(index, is).err());
                continue;
            }
            Says::Condition => {
                answer.conditions.push(span);
                continue;
            }
        };
        match read {
            Ok(line) => answer.lines.push(line),
            Err(unread) => answer.unread.push(unread),
        }
    }
    for mut line in std::mem::take(&mut answer.lines) {
        (line.nodes, line.spelling) = subject.nodes_of(&line.term);
        let nodes = &subject.derivation.nodes;
        line.nodes.retain(|&node| nodes[node].is_pattern() == (line.kind == LineKind::Pattern));
        let is_definition = line.nodes.iter().any(|&node| nodes[node].site.is_none());
        if line.kind == LineKind::Pattern && (line.nodes.is_empty() || line.scheme.is_none()) {
            answer.unread.push((line.span, "it has no `⊢`, so it is not a judgement".into()));
        } else if line.spelling.is_none() && line.nodes.is_empty() {
            answer.unread.push((line.term_span, format!("{} is not a term", quote(&line.term))));
        } else if line.scheme.is_none() && !is_definition {
            answer.unread.push((line.span, "it does not end with `:` and a type".into()));
        } else {
            answer.lines.push(line);
        }
    }
    // A context that cannot be read is met again at each line that names it.
    let mut seen = Vec::new();
    answer.unread.retain(|(span, _)| {
        let is_new = !seen.contains(span);
        seen.push(*span);
        is_new
    });
    answer
}

struct Reader<'a, 't> {
    types: TypeReader<'a>,
    plain: &'t Plain<'t>,
    written: &'t [WrittenLine<'t>],
}

impl<'t> Reader<'_, 't> {
    fn span(&self, part: &str) -> Span {
        self.plain.span_of(part)
    }

    fn scheme(&mut self, text: &str) -> Result<Scheme, Unread> {
        self.types.scheme(text).map_err(|why| (self.span(text), why))
    }

    fn line(
        &mut self,
        index: usize,
        number: usize,
        judgement: &WrittenJudgement<'t>,
        kind: Option<LineKind>,
    ) -> Result<Line, Unread> {
        let written = &self.written[index];
        let span = self.span(written.text);
        let mut line = Line {
            number,
            span,
            context: Context::default(),
            term: judgement.term.into(),
            term_span: self.span(judgement.term),
            nodes: Vec::new(),
            spelling: None,
            scheme: None,
            type_span: span,
            defines: Vec::new(),
            rule: written.rule.map(|rule| (rule.into(), self.span(rule))),
            kind: kind.unwrap_or(if judgement.context.is_some() {
                LineKind::Judgement
            } else {
                LineKind::Pattern
            }),
        };
        if let Some(context) = judgement.context {
            line.context = self.context(index, context)?;
            if context.is_empty() {
                line.context.span = span;
            }
        }
        if let Some(defines) = judgement.defines {
            line.defines = self.context(index, defines)?.entries;
        }
        if let Some(ty) = judgement.ty {
            line.scheme = Some(self.scheme(ty)?);
            line.type_span = self.span(ty);
        }
        Ok(line)
    }

    /// A context that is written in the line with this index.
    fn context(&mut self, index: usize, text: &'t str) -> Result<Context, Unread> {
        let mut whole = Context { span: self.span(text), ..Context::default() };
        let unread = |piece: &str| (self.span(piece), not_an_entry(piece));
        // The parts that are still to be read, the next one last, each with the line that has it.
        let mut pending: Vec<(usize, Part)> =
            context(text).map_err(unread)?.into_iter().rev().map(|part| (index, part)).collect();
        for _ in 0..2 * MOST_ENTRIES {
            match pending.pop() {
                None => return Ok(whole),
                Some((_, Part::Entry { name, ty })) => {
                    let scheme = self.scheme(ty)?;
                    let span = self.span(name).to(self.span(ty));
                    whole.entries.push(Entry { name: bare_name(name).into(), scheme, span });
                }
                Some((user, Part::Named(name))) => match self.definition(name, user) {
                    Some((definer, text)) => {
                        let parts = context(text)
                            .map_err(|piece| (self.span(piece), not_an_entry(piece)))?;
                        pending.extend(parts.into_iter().rev().map(|part| (definer, part)));
                    }
                    None => whole.is_open = true,
                },
            }
        }
        Err((whole.span, "this context is too long, or is defined by itself".into()))
    }

    /// The line that defines a context for the line `user`, and what it says: the last one before it, or else the next.
    fn definition(&self, name: &str, user: usize) -> Option<(usize, &'t str)> {
        let name = plain_name(name);
        let mut order = (0..user).rev().chain(user + 1..self.written.len());
        order.find_map(|index| match self.written[index].says {
            Says::Context { name: own, is } if plain_name(own) == name => Some((index, is)),
            _ => None,
        })
    }
}
