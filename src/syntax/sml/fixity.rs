//! Which names are infix. After `infixr 5 ++`, the lexer's word `++` must become an operator. That is
//! done to an item's tokens before they are parsed, so the grammar need not know what is in scope.

use crate::syntax::ml::grammar::builder::{Builder, Mistake};
use crate::syntax::ml::grammar::operators::Grouping;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Name, Names};
use crate::unify::Map;
use rustc_hash::FxHashMap;

/// How tightly an infix name binds, from 0 to 9, and to which side.
pub type Precedence = (u8, Grouping);

/// What the declarations in scope say of each name. `None` is for `nonfix`.
pub type Fixities = Map<Name, Option<Precedence>>;

/// The precedence of each token that a declaration has made infix, by where that token starts.
#[derive(Default)]
pub struct Operators(FxHashMap<u32, Precedence>);

/// The Basis's infix names.
pub fn in_basis(name: &str) -> Option<Precedence> {
    Some(match name {
        "before" => (0, Grouping::Left),
        ":=" | "o" => (3, Grouping::Left),
        "=" | "<>" | "<" | ">" | "<=" | ">=" => (4, Grouping::Left),
        "::" | "@" => (5, Grouping::Right),
        "+" | "-" | "^" => (6, Grouping::Left),
        "*" | "/" | "div" | "mod" => (7, Grouping::Left),
        _ => return None,
    })
}

pub fn is_infix(kind: Tok) -> bool {
    matches!(kind, Tok::Compare | Tok::Equal | Tok::Star | Tok::Cons)
}

pub fn is_name(kind: Tok) -> bool {
    kind == Tok::Lower || is_infix(kind)
}

/// A block that has begun, and whose `end` takes back the declarations in it.
struct Block {
    outside: Fixities,
    is_local: bool,
    /// What has been declared since the `in` of a `local`. That outlasts the `end`.
    shown: Option<Vec<(Name, Option<Precedence>)>>,
}

impl Operators {
    pub fn precedence(&self, token: Token, text: &str) -> Option<Precedence> {
        self.0.get(&token.span.start).copied().or_else(|| in_basis(token.span.of(text)))
    }

    /// In `a ++ b :: c`, with `infix 5 ++`, each operator would take `b`. This notes such a mistake in a chain.
    pub fn check_grouping<T>(&self, builder: &mut Builder, chain: &[(Token, T)]) {
        let mut waiting: Vec<Precedence> = Vec::new();
        for &(token, _) in chain {
            let Some((level, grouping)) = self.precedence(token, builder.text) else { continue };
            while waiting.pop_if(|earlier| earlier.0 > level).is_some() {}
            if waiting.last().is_some_and(|earlier| earlier.0 == level && earlier.1 != grouping) {
                builder.mistake.get_or_insert((token.span, Mistake::MixedGrouping));
            }
            waiting.push((level, grouping));
        }
    }

    /// Gives each name among `tokens` the kind that its fixity calls for, and adds to `fixities` what they declare.
    pub fn mark(
        &mut self,
        tokens: &mut [Token],
        text: &str,
        names: &mut Names,
        fixities: &mut Fixities,
    ) {
        let mut blocks: Vec<Block> = Vec::new();
        for at in 0..tokens.len() {
            let Token { kind, span } = tokens[at];
            let word = span.of(text);
            let mut declared = Vec::new();
            match (kind, word) {
                (Tok::Module, "infix" | "infixr" | "nonfix") => {
                    declared = declared_by(&tokens[at..], text, names)
                }
                (Tok::Begin | Tok::Struct | Tok::Sig, _) | (Tok::Module, "local" | "abstype") => {
                    blocks.push(Block {
                        outside: fixities.clone(),
                        is_local: word == "local",
                        shown: None,
                    })
                }
                (Tok::In, _)
                    if let Some(block) = blocks.last_mut()
                        && block.is_local =>
                {
                    block.shown = Some(Vec::new())
                }
                (Tok::End, _) if let Some(block) = blocks.pop() => {
                    *fixities = block.outside;
                    declared = block.shown.unwrap_or_default();
                }
                _ if is_name(kind) && !fixities.is_empty() => {
                    match names.find(word).and_then(|name| fixities.get(&name)) {
                        Some(&Some(precedence)) => {
                            self.0.insert(span.start, precedence);
                            tokens[at].kind = if kind == Tok::Lower { Tok::Compare } else { kind };
                        }
                        // `=` and `*` have other uses, in declarations and in types.
                        Some(None) if matches!(kind, Tok::Compare | Tok::Cons) => {
                            tokens[at].kind = Tok::Lower
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
            for &(name, fixity) in &declared {
                fixities.insert(name, fixity);
            }
            if let Some(Block { shown: Some(shown), .. }) = blocks.last_mut() {
                shown.extend(declared);
            }
        }
    }
}

/// The names of the declaration that starts `tokens`, such as `infix 6 ++ --`, each with its fixity.
fn declared_by(tokens: &[Token], text: &str, names: &mut Names) -> Vec<(Name, Option<Precedence>)> {
    let digit: Option<u8> = tokens.get(1).and_then(|token| token.span.of(text).parse().ok());
    let fixity = match tokens[0].span.of(text) {
        "infix" => Some((digit.unwrap_or(0), Grouping::Left)),
        "infixr" => Some((digit.unwrap_or(0), Grouping::Right)),
        _ => None,
    };
    let rest = &tokens[1 + usize::from(digit.is_some())..];
    let words = rest.iter().take_while(|token| is_name(token.kind));
    words.map(|token| (names.intern(token.span.of(text)), fixity)).collect()
}
