//! Making an unfinished text parse, so that inference can say what is in scope at the caret.
//!
//! While someone types `let f x = (List.ma`, the text has no syntax tree. A stand-in name is put for
//! `ma`, and a `)` is added to close what is open.

use super::outline::{DEEPEST, entries};
use super::touches;
use crate::source::Span;
use crate::syntax::Language;
use crate::syntax::ml::ast::ModuleExpr;
use crate::syntax::ml::lexer::Lexer;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Names, Read};

/// These stand in for the name that is being typed. Some places take only one with a capital.
pub const STAND_INS: [&str; 2] = ["x''", "X''"];

pub struct Mended {
    pub text: String,
    /// Where the stand-in starts.
    pub offset: u32,
    /// If the definition had to be dropped, the names that it has before that place.
    pub lost: Option<Vec<String>>,
}

/// `word` is the name that is being typed, and `path` is the modules before it with their last dot.
/// `None` inside a comment or a literal.
pub fn mended(
    text: &str,
    word: Span,
    path: &str,
    language: Language,
    is_interface: bool,
) -> Option<Mended> {
    let offset = word.start;
    let end = word.start as usize + STAND_INS[0].len();
    let [whole, capital] =
        STAND_INS.map(|name| [&text[..offset as usize], name, &text[word.end as usize..]].concat());
    let broken = |text: &str| broken_at(text, offset, language, is_interface);
    let (span, _) = broken(&whole)?;
    let mut tokens = Vec::new();
    Lexer::new(&whole[..span.end as usize], span.start as usize).fill(&mut tokens, usize::MAX);
    tokens.retain(|token| token.span.start <= offset);
    tokens.pop().filter(|last| {
        matches!(last.kind, Tok::Lower | Tok::QualifiedLower) && last.span.end as usize == end
    })?;

    let before = &whole[..span.start as usize];
    let after = &whole[span.end as usize..];
    let closed =
        [&whole, &capital].map(|text| [&text[..end], &closers(&tokens), " ", after].concat());
    if let Some(text) = [&whole, &capital]
        .into_iter()
        .chain(&closed)
        .find(|text| broken(text).is_some_and(|found| !found.1))
    {
        return Some(Mended { text: text.clone(), offset, lost: None });
    }
    let heading = match language {
        _ if is_interface => "val x : ",
        Language::Sml => "val _ = ",
        _ => "let _ = ",
    };
    let names = tokens
        .iter()
        .filter(|token| token.kind == Tok::Lower)
        .map(|token| token.span.of(&whole).into());
    let start = [before, heading, path].concat();
    let lost = Some(names.collect());
    Some(Mended {
        offset: start.len() as u32,
        text: [&start, STAND_INS[0], " ", after].concat(),
        lost,
    })
}

/// The innermost entry at `offset`, and whether it is broken.
fn broken_at(
    text: &str,
    offset: u32,
    language: Language,
    is_interface: bool,
) -> Option<(Span, bool)> {
    let mut within = Span::new(0, text.len());
    let mut names = Names::default();
    for depth in 0..=DEEPEST {
        let mut reader = entries(text, within, language, is_interface && depth == 0);
        let entry = std::iter::from_fn(|| reader.next(&mut names))
            .find(|entry| entry.span().end > offset)?;
        let Read::Item(item) = &entry else { return Some((entry.span(), true)) };
        let inner = item.ast.modules.iter().find_map(|node| match node.kind {
            ModuleExpr::Deferred(inside) if touches(inside, offset) => Some(inside),
            _ => None,
        });
        let Some(inner) = inner else { return Some((item.span, false)) };
        within = inner;
    }
    None
}

/// What would end each form that a definition's tokens leave open.
fn closers(tokens: &[Token]) -> String {
    let mut open: Vec<(Tok, &str)> = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        // An `=` may be an operator, so it closes nothing that is opened after its `let`.
        let reach = if token.kind == Tok::Equal { 1 } else { 50 };
        if let Some(at) = open.iter().rev().take(reach).position(|one| one.0 == token.kind) {
            open.truncate(open.len() - 1 - at);
        }
        let is_in_structure = position == 0 || open.last().is_some_and(|last| last.1 == " end ");
        open.extend(match token.kind {
            Tok::LParen => Some((Tok::RParen, ")")),
            Tok::LBracket => Some((Tok::RBracket, "]")),
            Tok::LArray => Some((Tok::RArray, "|]")),
            Tok::LBrace => Some((Tok::RBrace, "}")),
            Tok::Begin => Some((Tok::End, " end")),
            Tok::Struct | Tok::Sig => Some((Tok::End, " end ")),
            Tok::Let | Tok::LetOperator if !is_in_structure => Some((Tok::In, " in _")),
            Tok::If => Some((Tok::Then, " then ()")),
            Tok::Match | Tok::Try => Some((Tok::With, " with _ -> _")),
            Tok::While | Tok::For => Some((Tok::Do, " do () done")),
            Tok::Do => Some((Tok::Done, " done")),
            Tok::Bar | Tok::Function | Tok::Fun | Tok::With if is_case(tokens, position, &open) => {
                Some((Tok::Arrow, " -> _"))
            }
            _ => None,
        });
        if matches!(token.kind, Tok::Let | Tok::LetOperator)
            && tokens.get(position + 1).is_none_or(|next| next.kind != Tok::Open)
        {
            open.push((Tok::Equal, " = _"));
        }
    }
    open.iter().rev().map(|one| one.1).collect()
}

/// Whether a pattern comes next that still needs its `->`.
fn is_case(tokens: &[Token], position: usize, open: &[(Tok, &str)]) -> bool {
    let is_in_record =
        tokens[position].kind == Tok::With && open.last().is_some_and(|last| last.0 == Tok::RBrace);
    let is_in_pattern = open.iter().rev().take(50).any(|one| one.0 == Tok::Arrow);
    tokens[0].kind != Tok::Type && !is_in_record && !is_in_pattern
}
