//! The tokens of the ML language.

use crate::source::Span;
use crate::source::brackets::Bracket;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token {
    pub kind: Tok,
    pub span: Span,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tok {
    Lower, Upper, QualifiedLower, QualifiedUpper, TypeVariable,
    Int, Float, Char, Str, True, False,

    And, As, Assert, Begin, Do, Done, Downto, Else, End, Exception, For, Fun, Function, If, In, Let,
    Match, Mutable, Of, Rec, Then, To, Try, Type, Val, When, While, With, Lambda,
    External, Functor, Include, Lazy, Module, Nonrec, Open, Private, Sig, Struct,
    /// `let*` and `and*`.
    LetOperator, AndOperator,
    /// `~`, `?`, `~name:` and `?name:`.
    Tilde, Question, Label, OptionalLabel,
    /// All of `#use "file"`, or of another directive to OCaml's toplevel.
    Directive,

    LParen, RParen, LBracket, RBracket, LArray, RArray, LBrace, RBrace,
    Arrow, LeftArrow, Bar, Colon, Comma, Dot, DotDot, Semi, SemiSemi, Underscore,
    /// `⊢`, `∀` and `×`, from textbooks.
    Turnstile, Forall, Cross,

    // Operators. First come those that the grammar also uses for something else, and then one kind for
    // each level of precedence.
    Equal, Star, Sign, Cons,
    Assign, OrElse, AndAlso, Compare, Append, Add, Multiply, Power, Prefix,

    /// A word or mark from a part of OCaml that hm leaves out.
    Foreign,
    // The lexer never fails: what it cannot read is a token that no rule accepts.
    BadCharacter, BadLiteral, OpenString, OpenComment,

    // Never produced by the lexer: these name what a parser expected.
    Expression, Pattern, TypeExpression, ModuleExpression, ModuleName, Signature,

    // Standard ML's `=>`, `op`, `raise`, `datatype`, `do` and `#1`.
    FatArrow, Op, Raise, Datatype, Repeat, Selector,
}

impl Token {
    /// Whether an `end` closes it.
    pub fn opens_block(self, text: &str) -> bool {
        self.kind.closer() == Some(Tok::End)
            || (self.kind == Tok::Foreign && self.span.of(text) == "object")
    }
}

impl Tok {
    pub fn of_word(word: &str) -> Tok {
        use Tok::*;
        match word {
            "_" => Underscore,
            "and" => And,
            "as" => As,
            "assert" => Assert,
            "begin" => Begin,
            "do" => Do,
            "done" => Done,
            "downto" => Downto,
            "else" => Else,
            "end" => End,
            "exception" => Exception,
            "false" => False,
            "for" => For,
            "fun" => Fun,
            "function" => Function,
            "if" => If,
            "in" => In,
            "let" => Let,
            "match" => Match,
            "mutable" => Mutable,
            "of" => Of,
            "or" => OrElse,
            "rec" => Rec,
            "then" => Then,
            "to" => To,
            "true" => True,
            "try" => Try,
            "type" => Type,
            "val" => Val,
            "when" => When,
            "while" => While,
            "with" => With,
            "mod" | "land" | "lor" | "lxor" => Multiply,
            "lsl" | "lsr" | "asr" => Power,
            "external" => External,
            "functor" => Functor,
            "include" => Include,
            "lazy" => Lazy,
            "module" => Module,
            "nonrec" => Nonrec,
            "open" => Open,
            "private" => Private,
            "sig" => Sig,
            "struct" => Struct,
            "class" | "constraint" | "inherit" | "initializer" | "method" | "new" | "object"
            | "virtual" => Foreign,
            _ => Lower,
        }
    }

    /// As in OCaml, an operator's first characters decide its precedence.
    pub fn of_operator(text: &str) -> Tok {
        use Tok::*;
        match text.as_bytes() {
            b"=" => Equal,
            b"->" => Arrow,
            b"<-" => LeftArrow,
            b"|" => Bar,
            b"*" => Star,
            b"-" | b"-." | b"+" | b"+." => Sign,
            b"||" => OrElse,
            b"&&" | b"&" => AndAlso,
            b"!=" => Compare,
            b"~" => Tilde,
            b"?" => Question,
            [b'!' | b'~' | b'?', ..] => Prefix,
            [b'*', b'*', ..] => Power,
            [b'*' | b'/' | b'%', ..] => Multiply,
            [b'+' | b'-', ..] => Add,
            [b'@' | b'^', ..] => Append,
            _ => Compare,
        }
    }

    pub fn is_literal(self) -> bool {
        matches!(self, Tok::Int | Tok::Float | Tok::Char | Tok::Str | Tok::True | Tok::False)
    }

    /// An operator that is a value's name when it is put in brackets.
    pub fn is_operator(self) -> bool {
        use Tok::*;
        matches!(
            self,
            Equal
                | Star
                | Sign
                | Assign
                | OrElse
                | AndAlso
                | Compare
                | Append
                | Add
                | Multiply
                | Power
                | Prefix
                | LetOperator
                | AndOperator
        )
    }

    /// A literal, or a name of any sort.
    pub fn is_word(self) -> bool {
        use Tok::*;
        self.is_literal() || matches!(self, Lower | Upper | QualifiedLower | QualifiedUpper)
    }

    pub fn is_bad(self) -> bool {
        matches!(self, Tok::BadCharacter | Tok::BadLiteral | Tok::OpenString | Tok::OpenComment)
    }

    /// The token that closes this one.
    pub fn closer(self) -> Option<Tok> {
        match self {
            Tok::LParen => Some(Tok::RParen),
            Tok::LBracket => Some(Tok::RBracket),
            Tok::LArray => Some(Tok::RArray),
            Tok::LBrace => Some(Tok::RBrace),
            Tok::Begin | Tok::Struct | Tok::Sig => Some(Tok::End),
            Tok::Do => Some(Tok::Done),
            _ => None,
        }
    }

    pub fn bracket(self) -> Bracket {
        Bracket::new(self.closer().is_some(), self.is_closer())
    }

    pub fn is_closer(self) -> bool {
        matches!(
            self,
            Tok::RParen | Tok::RBracket | Tok::RArray | Tok::RBrace | Tok::End | Tok::Done
        )
    }

    /// Whether an expression or a type can end with this token.
    pub fn can_end(self) -> bool {
        self.is_word()
            || self.is_closer()
            || self.is_bad()
            || matches!(self, Tok::TypeVariable | Tok::Underscore | Tok::DotDot)
    }
}
