//! The tokens of equations.

use crate::source::Span;
use crate::source::brackets::Bracket;
use crate::syntax::characters::{continues_name, is_blank};
use chumsky::prelude::*;

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tok {
    Word, TypeVariable, Number,
    /// Prolog's `'quoted atom'`.
    Atom,
    /// A word or an atom with `(` after it, or a number with `()`.
    Function,
    Plus, Minus, Times, Slash, Arrow, MapsTo, Equals,
    /// `∘` between substitutions, and `∧` or `and` between equations.
    Compose, And,
    OpenRound, CloseRound, OpenSquare, CloseSquare, OpenCurly, CloseCurly, EmptySet,
    Comma, Semicolon, Newline, Bar, Forall, Dot,
    /// Prolog's `?-`.
    Query,
    /// Never in the text: it stands between the `2` and the `c` of `2c`.
    Touching,
    Bad, OpenComment,
    /// The first token past the limit.
    Excess,
}

impl Tok {
    pub fn is_operator(self) -> bool {
        use Tok::*;
        matches!(self, Plus | Minus | Times | Slash | Arrow | MapsTo | Equals | Compose | And | Bar)
    }

    pub fn ends_term(self) -> bool {
        self.closes()
            || matches!(
                self,
                Tok::Word | Tok::TypeVariable | Tok::Number | Tok::Atom | Tok::EmptySet
            )
    }

    /// Whether it stands between two equations, or two bindings.
    pub fn separates(self) -> bool {
        matches!(self, Tok::Comma | Tok::Semicolon | Tok::Newline | Tok::And)
    }

    pub fn opens(self) -> bool {
        matches!(self, Tok::OpenRound | Tok::OpenSquare | Tok::OpenCurly)
    }

    pub fn bracket(self) -> Bracket {
        Bracket::new(self.opens(), self.closes())
    }

    pub fn closes(self) -> bool {
        matches!(self, Tok::CloseRound | Tok::CloseSquare | Tok::CloseCurly)
    }
}

/// Reading stops after `most` tokens.
pub fn tokens(text: &str, most: usize) -> Vec<(Tok, Span)> {
    let blanks =
        any().filter(|&c| is_blank(c) && !is_newline(c)).ignored().or(comment()).repeated();
    let token =
        kind().map_with(|kind, extra| (kind, Span::new(extra.span().start, extra.span().end)));
    let all = blanks
        .clone()
        .ignore_then(token.then_ignore(blanks).repeated().at_most(most + 1).collect::<Vec<_>>());
    let mut raw = all.lazy().parse(text).into_output().unwrap_or_default();
    for token in raw.iter_mut().skip(most) {
        token.0 = Tok::Excess;
    }
    name_the_words(text, &mut raw);
    in_context(&raw)
}

/// Whether a character means something by itself, or as a prime in a name.
pub fn is_known_character(c: char) -> bool {
    c == '′' || !matches!(tokens(&c.to_string(), 1)[..], [(Tok::Bad, _)])
}

fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// `(*(a, b), c)` is a pair with a product in it.
fn comment_opener<'t>() -> impl Parser<'t, &'t str, ()> + Clone {
    just("(*").then(just('(').not()).ignored()
}

fn comment<'t>() -> impl Parser<'t, &'t str, ()> + Clone {
    let line = choice((just("%"), just("#"), just("//")))
        .ignore_then(any().filter(|&c| !is_newline(c)).repeated());
    let until = |closer| any().and_is(just(closer).not()).repeated().then_ignore(just(closer));
    choice((line, comment_opener().ignore_then(until("*)")), just("/*").ignore_then(until("*/"))))
}

fn kind<'t>() -> impl Parser<'t, &'t str, Tok> {
    let tail = any().filter(|&c| continues_name(c) || c == '′').repeated();
    let letter = any().filter(|&c: &char| c.is_alphabetic() && c != 'Ø');
    let word = letter.or(just('_')).then(tail);
    let marked = just('?').then(letter).then(tail);
    let digits = any().filter(char::is_ascii_digit).repeated().at_least(1);
    let string =
        just('"').then(any().filter(|&c| c != '"' && !is_newline(c)).repeated()).then(just('"'));
    let single = any().map(|c| match c {
        '+' => Tok::Plus,
        '-' => Tok::Minus,
        '*' | '×' | '·' | '⋅' => Tok::Times,
        '/' => Tok::Slash,
        '→' | '⟶' | '⇒' => Tok::Arrow,
        '↦' | '⟼' | '←' | '⟵' | '≔' => Tok::MapsTo,
        '=' | '≡' | '~' | '∼' | '≐' | '≟' => Tok::Equals,
        '∘' | '◦' | '○' => Tok::Compose,
        '∧' | '&' => Tok::And,
        '|' => Tok::Bar,
        '∀' => Tok::Forall,
        '.' => Tok::Dot,
        '(' => Tok::OpenRound,
        ')' => Tok::CloseRound,
        '[' => Tok::OpenSquare,
        ']' => Tok::CloseSquare,
        '{' => Tok::OpenCurly,
        '}' => Tok::CloseCurly,
        '∅' | 'Ø' => Tok::EmptySet,
        ',' => Tok::Comma,
        ';' => Tok::Semicolon,
        '\n' | '\r' => Tok::Newline,
        _ => Tok::Bad,
    });
    choice((
        word.ignored().or(marked.ignored()).to(Tok::Word),
        atom().to(Tok::Atom),
        just('\'').then(word).to(Tok::TypeVariable),
        digits.then(just('.').then(digits).or_not()).to(Tok::Number),
        string.to(Tok::Number),
        // A comment that closes was skipped as a blank.
        comment_opener().or(just("/*").ignored()).then(any().repeated()).to(Tok::OpenComment),
        just("->").or(just("=>")).to(Tok::Arrow),
        choice((just(":="), just("|->"), just("<-"))).to(Tok::MapsTo),
        choice((just("=?="), just("=.="), just("=?"), just("?="), just("=="))).to(Tok::Equals),
        just("/\\").or(just("&&")).to(Tok::And),
        just("?-").to(Tok::Query),
        single,
    ))
}

/// `'Ann'` or `'New York'`. In `'a -> 'b` the second quote starts a name, so it closes nothing.
fn atom<'t>() -> impl Parser<'t, &'t str, ()> {
    let inside = any().filter(|&c| c != '\'' && !is_newline(c)).repeated().at_least(1).to_slice();
    let inside = inside.filter(|text: &&str| !text.contains(['=', '→']) && !text.contains("->"));
    let name_character = any().filter(|&c| continues_name(c));
    inside.delimited_by(just('\''), just('\'')).then(name_character.not()).ignored()
}

/// `and`, `o` and `forall` are ordinary names, except where only their other meaning fits.
fn name_the_words(text: &str, raw: &mut [(Tok, Span)]) {
    use Tok::*;
    for index in 0..raw.len() {
        let kind = |at: usize| raw.get(at).map_or(Newline, |token| token.0);
        let before = kind(index.wrapping_sub(1));
        let after = kind(index + 1);
        let is_name = |kind| matches!(kind, Word | TypeVariable);
        let touches_next = raw.get(index + 1).is_some_and(|next| next.1.start == raw[index].1.end);
        raw[index].0 = match raw[index].1.of(text) {
            "and"
                if before.ends_term()
                    && (is_name(after)
                        || matches!(after, Number | Atom)
                        || (after.opens() && !touches_next)) =>
            {
                And
            }
            "o" if (before.closes() || before == EmptySet)
                && (after.opens() || after == EmptySet) =>
            {
                Compose
            }
            "forall"
                if is_name(after)
                    && (index + 2..index + 30).map(kind).find(|&next| !is_name(next))
                        == Some(Dot) =>
            {
                Forall
            }
            _ => continue,
        };
    }
}

/// Settles what depends on neighbours: whether a line break separates, and which words are called.
fn in_context(raw: &[(Tok, Span)]) -> Vec<(Tok, Span)> {
    let mut tokens: Vec<(Tok, Span)> = Vec::new();
    let mut round = 0usize;
    let mut line_break = None;
    for (index, &(kind, span)) in raw.iter().enumerate() {
        // The full stop after a Prolog query ends it, as the end of a line would.
        let ends_line =
            || raw.get(index + 1).is_none_or(|next| matches!(next.0, Tok::Newline | Tok::Query));
        if kind == Tok::Newline || (kind == Tok::Dot && ends_line()) {
            line_break = Some(span);
            continue;
        }
        if let Some((before, before_span)) = tokens.last_mut() {
            // `+(a, b)` and `-1` start a new line's term; `+ b` continues the last.
            let is_prefix = matches!(kind, Tok::Plus | Tok::Minus | Tok::Times | Tok::Slash)
                && raw.get(index + 1).is_some_and(|next| next.1.start == span.end);
            let continues = round > 0 || before.is_operator() || (kind.is_operator() && !is_prefix);
            let line_break = if continues { None } else { line_break };
            match (line_break, *before, kind) {
                (Some(at), ..) => tokens.push((Tok::Newline, at)),
                (_, Tok::Word | Tok::Atom, Tok::OpenRound) => *before = Tok::Function,
                (_, Tok::Number, Tok::OpenRound)
                    if raw.get(index + 1).is_some_and(|next| next.0 == Tok::CloseRound) =>
                {
                    *before = Tok::Function;
                }
                (_, Tok::Number, Tok::Word) if before_span.end == span.start => {
                    tokens.push((Tok::Touching, span.before()))
                }
                _ => {}
            }
        }
        round = (round + usize::from(kind == Tok::OpenRound))
            .saturating_sub(usize::from(kind == Tok::CloseRound));
        line_break = None;
        tokens.push((kind, span));
    }
    tokens
}
