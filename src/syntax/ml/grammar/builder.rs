//! The parsers' state: the syntax tree that is being built.

use super::combinators::Tokens;
use crate::source::Span;
use crate::syntax::ml::ast::{
    Ast, Expr, ExprId, Ident, Literal, ModuleExpr, ModuleId, Node, Pattern, PatternId,
    SignatureExpr, SignatureId, TypeExpr, TypeId, Width,
};
use crate::syntax::ml::lexer::scan;
use crate::syntax::ml::lexer::token::{Tok, Token};
use crate::syntax::ml::{Name, Names};

/// The tree under construction.
#[derive(Default)]
pub struct Builder<'t> {
    pub text: &'t str,
    pub tokens: Tokens<'t>,
    pub names: Names,
    pub ast: Ast,
    /// A mistake that the grammar reads through, to say something better than "expected …".
    pub mistake: Option<(Span, Mistake)>,
    /// Whether types are being read as textbooks write them.
    pub(super) is_textbook: bool,
    /// Whether they are being read as Standard ML writes them: with records, and with no labels on arrows.
    pub(super) is_sml: bool,
    /// Whether a module that is being read is inside an expression.
    pub(super) is_local: bool,
    pub(super) depth: usize,
    /// The first token that no `nested` rule has started at.
    pub(super) frontier: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mistake {
    TooDeep,
    CurriedConstructor,
    /// A clause of Standard ML's `fun` has another name than the first, or more or fewer parameters.
    ClauseName,
    ClauseLength,
    /// Two of its operators are equally tight, and one groups to the left and the other to the right.
    MixedGrouping,
}

impl<'t> Builder<'t> {
    pub fn new(text: &'t str, tokens: Tokens<'t>, names: Names) -> Builder<'t> {
        let ast = Ast { exprs: Vec::with_capacity(tokens.len().min(1024)), ..Ast::default() };
        Builder { text, tokens, names, ast, ..Builder::default() }
    }

    pub fn expr(&mut self, kind: Expr, span: Span) -> ExprId {
        self.ast.exprs.push(Node { kind, span, outer: span });
        ExprId(self.ast.exprs.len() as u32 - 1)
    }

    pub fn pattern(&mut self, kind: Pattern, span: Span) -> PatternId {
        self.ast.patterns.push(Node { kind, span, outer: span });
        PatternId(self.ast.patterns.len() as u32 - 1)
    }

    pub fn ty(&mut self, kind: TypeExpr, span: Span) -> TypeId {
        self.ast.types.push(Node { kind, span, outer: span });
        TypeId(self.ast.types.len() as u32 - 1)
    }

    pub fn module(&mut self, kind: ModuleExpr, span: Span) -> ModuleId {
        if let ModuleExpr::Path(path) = kind {
            self.ast.mentions.push(path);
        }
        self.ast.modules.push(Node { kind, span, outer: span });
        ModuleId(self.ast.modules.len() as u32 - 1)
    }

    pub fn signature(&mut self, kind: SignatureExpr, span: Span) -> SignatureId {
        self.ast.signatures.push(Node { kind, span, outer: span });
        SignatureId(self.ast.signatures.len() as u32 - 1)
    }

    pub fn ident(&mut self, token: Token) -> Ident {
        let text = token.span.of(self.text);
        let name = match token.kind {
            Tok::QualifiedLower | Tok::QualifiedUpper => {
                let path = self.names.intern_path(text);
                if let Some((name, _)) = self.names.split(path)
                    && self.ast.mentions.last().is_none_or(|last| last.name != name)
                {
                    self.ast.mentions.push(Ident { name, span: token.span });
                }
                path
            }
            Tok::Label | Tok::OptionalLabel => self.names.intern(&text[1..text.len() - 1]),
            _ => self.names.intern(text),
        };
        Ident { name, span: token.span }
    }

    /// `module.last`, from its two parts.
    pub fn path(&mut self, module: Ident, last: Name, span: Span) -> Ident {
        self.ast.mentions.push(module);
        Ident { name: self.names.path(module.name, last), span }
    }

    pub fn literal(&self, token: Token, negative: bool) -> Literal {
        let text = token.span.of(self.text);
        match token.kind {
            Tok::True | Tok::False => Literal::Bool(token.kind == Tok::True),
            Tok::Float => Literal::Float,
            Tok::Char => Literal::Char(scan::character_value(text)),
            Tok::Str => Literal::Str,
            _ => {
                let (width, bits) = match text.as_bytes().last() {
                    Some(b'l') => (Width::Int32, 32),
                    Some(b'L') => (Width::Int64, 64),
                    Some(b'n') => (Width::Native, 64),
                    _ => (Width::Int, 63),
                };
                // Hexadecimal, octal and binary may fill the sign bit too.
                let based = text.contains(['x', 'X', 'o', 'O', 'b', 'B']);
                let most = if based { u64::MAX >> (64 - bits) } else { 1 << (bits - 1) };
                Literal::Int {
                    width,
                    negative,
                    magnitude: scan::integer_value(text).filter(|&n| n <= most),
                }
            }
        }
    }
}
