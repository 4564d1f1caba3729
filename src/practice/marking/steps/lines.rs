//! Taking a student's working apart: its sets of equations, and the words round them.

use super::words;
use crate::practice::marking::doubts::is_in_any_answer;
use crate::source::Span;
use crate::source::brackets::Depth;
use crate::syntax::equations::{Tok, tokens};
use crate::syntax::reading::{
    Role, Vocabulary, equation_answer, has_word, is_among, is_container, is_naming_sign,
    without_label, working_line,
};
use crate::workbench::UnificationRule as Rule;

/// The tokens of a line that are looked at. The rest stays with the last of them.
const TOKENS: usize = 1_000;
/// These begin the reason for a set. Other words lead on to the next set.
const REASONS: &str = "by using with via since because as from after on";

pub struct Line {
    /// Where it is in the answer, from 1. One line of text may hold several.
    pub number: usize,
    pub rule: Option<Rule>,
    pub content: Content,
}

pub enum Content {
    /// The equations and the substitution so far, in hm's own spelling. Either may be empty.
    Set(String, String),
    /// With whether it is said outright, and not only by naming a rule that fails.
    Failure(bool),
    /// Words that hm does not understand, and which may have been the end of the work.
    Unclear(String),
}

pub fn lines(answer: &str, problem: &Vocabulary) -> Vec<Line> {
    let mut read = Lines::default();
    for (typed, number) in answer.lines().flat_map(|line| line.split('\r')).zip(1..) {
        let plain = working_line(typed).text().replace("!=", "<>");
        let marks = ["-- ", "//", "%", "#", "(* "].map(|mark| plain.find(mark));
        let (text, comment) =
            plain.split_at(marks.into_iter().flatten().min().unwrap_or(plain.len()));
        let scan = Scan::new(text, problem);
        let mut at = 0;
        loop {
            let start = scan.start_of_set(at);
            let end = scan.end_of_set(start);
            let next = scan.end_of_reason(end);
            let is_last = next == scan.tokens.len();
            let lead = scan.part(at, start);
            let reason = scan.part(end, next);
            let around = [lead, reason, if is_last { comment } else { "" }];
            let set = if start < end { Some(scan.set(start, end)) } else { None };
            read.add(number, set, around);
            if is_last {
                break;
            }
            at = next;
        }
    }
    read.lines
}

#[derive(Default)]
struct Lines {
    lines: Vec<Line>,
    /// A rule that has been named by itself, and waits for its set.
    waiting: Option<Rule>,
}

impl Lines {
    fn add(&mut self, number: usize, set: Option<Content>, around: [&str; 3]) {
        let all = around.join(" ");
        let rule = words::rule(&all);
        let is_firm = around.into_iter().any(words::says_failure);
        let is_failure = is_firm || around.into_iter().any(words::hints_at_failure);
        let is_set = set.is_some();
        if let Some(content) = set {
            let rule = rule.or(self.waiting.take()).filter(|&rule| !rule.fails());
            self.lines.push(Line { number, rule, content });
        }
        self.waiting = if !is_set && !is_failure { rule } else { None };
        let unread = if is_set { around[1..].join(" ") } else { all };
        if is_failure {
            let rule = rule.filter(|&rule| !is_set || rule.fails());
            self.lines.push(Line { number, rule, content: Content::Failure(is_firm) });
        } else if !words::is_idle(&unread) {
            self.lines.push(Line { number, rule: None, content: Content::Unclear(unread) });
        }
    }
}

#[derive(Clone, Copy)]
struct Token {
    kind: Tok,
    span: Span,
    /// Whether it is in no bracket. An outermost bracket is in none.
    is_outer: bool,
}

/// One line of text. Places in it are indices of tokens.
struct Scan<'t> {
    text: &'t str,
    problem: &'t Vocabulary<'t>,
    tokens: Vec<Token>,
}

impl<'t> Scan<'t> {
    fn new(text: &'t str, problem: &'t Vocabulary) -> Scan<'t> {
        let mut depth = Depth::in_whole();
        let token = |(kind, span): (Tok, Span)| {
            let is_outer = depth.pass(kind.bracket()) == 0;
            Token { kind, span, is_outer }
        };
        let tokens = tokens(text, TOKENS)
            .into_iter()
            .filter(|token| token.0 != Tok::Touching)
            .map(token)
            .collect();
        Scan { text, problem, tokens }
    }

    fn kind(&self, at: usize) -> Option<Tok> {
        self.tokens.get(at).map(|token| token.kind)
    }

    fn word(&self, at: usize) -> &'t str {
        self.tokens.get(at).map_or("", |token| token.span.of(self.text))
    }

    fn part(&self, from: usize, to: usize) -> &'t str {
        let offset = |at: usize| {
            self.tokens.get(at).map_or(self.text.len(), |token| token.span.start as usize)
        };
        &self.text[offset(from)..offset(to)]
    }

    fn find(&self, from: usize, test: impl Fn(usize) -> bool) -> usize {
        (from..self.tokens.len()).find(|&at| test(at)).unwrap_or(self.tokens.len())
    }

    fn is_colon(&self, at: usize) -> bool {
        self.word(at) == ":" && self.tokens[at].is_outer
    }

    /// Whether a token is a word of English, and no part of a term.
    fn is_prose(&self, at: usize) -> bool {
        let word = self.word(at);
        let is_operand = matches!(self.kind(at + 1), Some(Tok::Equals | Tok::MapsTo | Tok::Times))
            || self.part(at, at + 2).starts_with(&format!("{word}("))
            || (at > 0
                && matches!(
                    self.kind(at - 1),
                    Some(Tok::Equals | Tok::MapsTo | Tok::Times | Tok::Slash)
                ));
        is_among("⊥ ✗ ✘ ❌ ✓ ✔ ∎ □", word)
            || (word == "and" && self.word(at + 1) != "and" && self.is_prose(at + 1))
            || (word.chars().count() > 1
                && word.chars().all(char::is_alphabetic)
                && !is_operand
                && !has_word(self.problem.text, word)
                && !is_in_any_answer(word))
    }

    /// Whether a token shows that there are equations or bindings here.
    fn is_sign(&self, at: usize) -> bool {
        match self.kind(at) {
            Some(Tok::Equals | Tok::MapsTo | Tok::OpenCurly | Tok::EmptySet) => true,
            Some(Tok::OpenSquare) => !self.is_prose(at + 1),
            Some(Tok::Arrow | Tok::Slash) => {
                at > 0 && has_word(self.problem.text, self.word(at - 1)) && !self.is_prose(at + 1)
            }
            _ => false,
        }
    }

    /// After the words that lead up to a set. With no set, that is the end.
    fn start_of_set(&self, from: usize) -> usize {
        let mut start = from;
        loop {
            let sign = self.find(start, |at| self.is_sign(at));
            if sign == self.tokens.len() {
                return sign;
            }
            start = (start..sign)
                .rfind(|&at| self.is_prose(at) || self.is_colon(at))
                .map_or(start, |last| last + 1);
            // In `Eliminate X = a: …` the first equation belongs to the words.
            let colon = self.find(sign, |at| {
                self.is_colon(at) || self.kind(at) == Some(Tok::OpenCurly) || self.is_prose(at)
            });
            let is_label = start > from && !self.is_colon(start - 1) && self.word(colon) == ":";
            if !is_label || self.find(colon, |at| self.is_sign(at)) == self.tokens.len() {
                let is_variable = |at: usize| {
                    start > from
                        && self.kind(at + 1) == Some(Tok::OpenCurly)
                        && self.tokens[at].kind.ends_term()
                };
                let is_mark = |at| {
                    use Tok::*;
                    matches!(
                        self.kind(at),
                        Some(
                            CloseRound
                                | CloseSquare
                                | Comma
                                | Semicolon
                                | Dot
                                | Arrow
                                | Minus
                                | Times
                        )
                    )
                };
                return self.find(start, |at| at >= sign || !(is_mark(at) || is_variable(at)));
            }
            start = colon + 1;
        }
    }

    /// Whether an arrow leads to the next set, and is no binding's or type's.
    fn leads_on(&self, at: usize, start: usize) -> bool {
        self.kind(at) == Some(Tok::Arrow)
            && (self.kind(at - 1) == Some(Tok::CloseCurly)
                || matches!(self.kind(at + 1), None | Some(Tok::OpenCurly | Tok::EmptySet))
                || self.is_prose(at + 1)
                || (!self.problem.is_about_types
                    && (start..at).any(|at| self.kind(at) == Some(Tok::Equals))))
    }

    /// Whether the next step's number is here, as where an export has joined the lines.
    fn is_label(&self, at: usize) -> bool {
        let rest = self.part(at, self.tokens.len());
        self.kind(at) == Some(Tok::Number)
            && self.tokens[at - 1].kind.ends_term()
            && without_label(rest) != rest
    }

    fn end_of_set(&self, start: usize) -> usize {
        let ends = |at: usize| {
            let is_aside = self.tokens[at].kind.opens()
                && self.tokens[at - 1].span.end < self.tokens[at].span.start;
            self.is_prose(at + usize::from(is_aside))
                || self.is_colon(at)
                || self.leads_on(at, start)
                || self.is_label(at)
        };
        self.find(start + 1, |at| self.tokens[at].is_outer && ends(at))
    }

    /// Where the next set's words begin, after a set that ends at `end`.
    fn end_of_reason(&self, end: usize) -> usize {
        let heads_a_set = |at: usize| {
            let colon = self.find(at, |at| self.is_colon(at));
            colon < at + 4
                && words::rule(self.word(at)).is_some()
                && self.find(colon, |at| self.is_sign(at)) < self.tokens.len()
        };
        let is_reason = self.kind(end).is_some_and(Tok::opens)
            || is_among(REASONS, &self.word(end).to_lowercase())
            || words::rule(self.word(end)).is_some();
        match self.kind(end) {
            Some(Tok::Number) => end + 2,
            _ if is_reason => self.find(end, |at| {
                self.tokens[at].is_outer && (self.leads_on(at, at) || heads_a_set(at))
            }),
            _ => end,
        }
        .min(self.tokens.len())
    }

    /// A set's equations, and the substitution that is written beside them.
    fn set(&self, mut start: usize, mut end: usize) -> Content {
        let is_pair = self.kind(start) == Some(Tok::OpenRound)
            && matches!(self.kind(start + 1), Some(Tok::OpenCurly | Tok::EmptySet))
            && self.kind(end - 1) == Some(Tok::CloseRound);
        if is_pair {
            start += 1;
            end -= 1;
            let inner = Scan::new(self.part(start, end), self.problem);
            return inner.pieces(0, inner.tokens.len());
        }
        self.pieces(start, end)
    }

    /// Whether a set gets a name here, as in `σ = {…}`.
    fn is_heading(&self, at: usize) -> bool {
        self.kind(at) == Some(Tok::Word)
            && !has_word(self.problem.text, self.word(at))
            && !self.is_type_bound(at)
            && is_naming_sign(self.word(at + 1))
            && matches!(self.kind(at + 2), Some(Tok::OpenCurly | Tok::OpenSquare | Tok::EmptySet))
    }

    fn takes_an_argument(&self, at: usize) -> bool {
        let is_first = at == 0 || !self.tokens[at - 1].kind.ends_term();
        self.word(at) == "x" || (is_container(self.word(at)) && is_first)
    }

    /// Whether this is the `a` of `a = [int]`, which is the problem's `'a`.
    fn is_type_bound(&self, at: usize) -> bool {
        self.kind(at + 2) == Some(Tok::OpenSquare)
            && !self.problem.own_variables(self.word(at)).is_empty()
    }

    fn pieces(&self, start: usize, end: usize) -> Content {
        let is_joint = |at| matches!(self.kind(at), Some(Tok::Comma | Tok::Semicolon | Tok::Bar));
        let is_cut = |&at: &usize| {
            let opens =
                matches!(self.kind(at), Some(Tok::OpenCurly | Tok::OpenSquare | Tok::EmptySet));
            let closes = matches!(
                self.kind(at - 1),
                Some(Tok::CloseCurly | Tok::CloseSquare | Tok::EmptySet)
            );

            // In `Maybe [int]`, the brackets are an argument.
            let is_apart = self.tokens[at - 1].kind.ends_term()
                && !(self.problem.is_about_types && self.takes_an_argument(at - 1))
                && (closes || self.tokens[at - 1].span.end < self.tokens[at].span.start);
            self.tokens[at].is_outer
                && (is_joint(at) || ((opens || self.is_heading(at)) && is_apart))
        };
        let cuts: Vec<usize> =
            [start].into_iter().chain((start + 1..end).filter(is_cut)).chain([end]).collect();
        let mut equations = Vec::new();
        let mut bindings = None;
        for pair in cuts.windows(2) {
            let mut from = pair[0] + usize::from(is_joint(pair[0]));
            let to = pair[1];
            from = to.min(from + 2 * usize::from(self.is_heading(from)));
            let has = |kinds: &[Tok]| {
                self.tokens[from..to].iter().any(|token| kinds.contains(&token.kind))
            };
            if !has(&[Tok::Equals]) && has(&[Tok::MapsTo, Tok::Arrow, Tok::Slash]) {
                bindings = Some((bindings.map_or(from, |(first, _)| first), to));
            } else if has(&[
                Tok::Equals,
                Tok::Word,
                Tok::TypeVariable,
                Tok::Function,
                Tok::Number,
                Tok::Atom,
            ]) {
                equations.push(self.part(from, to).trim());
            }
        }
        let plain = |text: &str, role| match text {
            "" => String::new(),
            _ => equation_answer(text, role, self.problem).text().trim().into(),
        };
        let bindings = bindings.map_or("", |(from, to)| self.part(from, to));
        Content::Set(
            plain(&equations.join(", "), Role::Problem),
            plain(bindings, Role::Substitution),
        )
    }
}
