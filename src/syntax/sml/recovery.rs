//! What a declaration that does not parse, or that is refused, was meant to define.

use super::fixity::is_infix;
use crate::source::Diagnostic;
use crate::source::brackets::Depth;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Broken, Names, Namespace};

/// Guesses what broken tokens were meant to define, so that uses of it raise no more errors.
pub fn salvage(tokens: &[Token], text: &str, names: &mut Names, diagnostic: Diagnostic) -> Broken {
    let keyword = tokens[0].kind;
    let word = tokens[0].span.of(text);
    let mut defines = Vec::new();
    let mut is_heading = true;
    let mut depth = Depth::in_whole();
    for pair in tokens.windows(2) {
        let before = pair[0].kind;
        let token = pair[1];
        depth.pass(before.bracket());
        let is_outside = depth.open() == 0;
        if is_outside && matches!(before, Tok::And | Tok::Equal) {
            is_heading = before == Tok::And;
        }
        let is_operator = is_infix(token.kind) && !matches!(token.kind, Tok::Equal | Tok::Cons);
        let namespace = match (keyword, before) {
            (Tok::Fun, _)
                if is_heading && is_operator && (is_outside || tokens[1].kind == Tok::LParen) =>
            {
                Namespace::Value
            }
            _ if token.kind != Tok::Lower && !(is_operator && before == Tok::Op) => continue,
            (Tok::Fun, Tok::Fun | Tok::And | Tok::Op | Tok::TypeVariable)
                if is_heading && is_outside =>
            {
                Namespace::Value
            }
            (Tok::Val, _) if is_heading => Namespace::Value,
            (Tok::Datatype | Tok::Type, _) if is_heading => Namespace::Type,
            (Tok::Datatype, Tok::Equal | Tok::Bar | Tok::Op) | (Tok::Exception, Tok::Exception) => {
                Namespace::Constructor
            }
            (Tok::Module, Tok::Module | Tok::And) if word == "structure" && is_outside => {
                Namespace::Module
            }
            _ => continue,
        };
        defines.push((namespace, names.intern(token.span.of(text))));
    }
    // With a slip anywhere in it, even in its keyword, any word with a capital may be a constructor.
    let mut others = Vec::new();
    if !matches!(keyword, Tok::Val | Tok::Fun | Tok::Module) {
        let words = tokens.iter().map(|token| token.span.of(text));
        let capitalised =
            words.filter(|word| word.starts_with(char::is_uppercase) && !word.contains('.'));
        others.extend(capitalised.map(|word| names.intern(word)));
    }
    let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
    // These may bring in any name.
    let opens = matches!(word, "open" | "local" | "abstype")
        || tokens.iter().any(|token| token.span.of(text) == "withtype");
    Broken { span, diagnostic: Some(diagnostic), defines, others, opens }
}
