//! Format strings. Where a `format` is expected, a string literal's conversions decide its type:
//! `"%d: %s"` is an `(int -> string -> 'r, 'out, 'r) format`.

use crate::infer::Problem;
use crate::infer::engine::Engine;
use crate::infer::problem::Result;
use crate::infer::types::{BOOL, CHAR, FLOAT, FORMAT, INT, INT32, INT64, NATIVEINT, STRING, arrow};
use crate::source::Span;
use crate::syntax::ml::ast::{Expr, ExprId, Literal, Site};
use crate::unify::{Symbol, Term};

enum Argument {
    Plain(Symbol),
    /// `%a`: a printer, and a value for it.
    Printed,
    /// `%t`: a printer that takes no value.
    Action,
}

impl Engine<'_, '_> {
    pub fn is_format(&self, ty: Term) -> bool {
        self.toplevel.solver.terms.head(self.toplevel.solver.resolve(ty)) == Some(FORMAT)
    }

    /// Even Algorithm W must tell a literal beforehand that it is a format.
    pub fn wants_format(&mut self, e: ExprId, expected: Term) -> Result<bool> {
        if !self.may_be_format(e) {
            return Ok(false);
        }
        self.look_for_special_type(Site::Expr(e))?;
        Ok(self.is_format(expected))
    }

    pub fn may_be_format(&self, e: ExprId) -> bool {
        matches!(
            self.ast[e].kind,
            Expr::Literal(Literal::Str)
                | Expr::If { .. }
                | Expr::Match { .. }
                | Expr::Let { .. }
                | Expr::Sequence { .. }
        )
    }

    pub fn format(&mut self, span: Span) -> Result<Term> {
        let arguments = match conversions(span.of(self.text)) {
            Ok(arguments) => arguments,
            Err(conversion) => return self.reject(Problem::BadFormat { span, conversion }),
        };
        let (output, result) = (self.fresh(), self.fresh());
        let mut parameters = Vec::new();
        for argument in arguments {
            match argument {
                Argument::Plain(symbol) => parameters.push(self.base(symbol)),
                Argument::Action => parameters.push(arrow(self.terms(), output, result)),
                Argument::Printed => {
                    let value = self.fresh();
                    let rest = arrow(self.terms(), value, result);
                    parameters.extend([arrow(self.terms(), output, rest), value]);
                }
            }
        }
        let function =
            parameters.into_iter().rfold(result, |to, from| arrow(self.terms(), from, to));
        Ok(self.terms().construct(FORMAT, &[function, output, result]))
    }
}

/// The arguments that a literal asks for, or the conversion that is not valid.
fn conversions(literal: &str) -> std::result::Result<Vec<Argument>, String> {
    let mut arguments = Vec::new();
    let mut rest = literal.strip_suffix('"').unwrap_or(literal);
    while let Some(start) = rest.find('%') {
        let whole = &rest[start..];
        let body =
            whole[1..].trim_start_matches(|c: char| c.is_ascii_digit() || "-+ #.*".contains(c));
        let stars = whole[..whole.len() - body.len()].matches('*').count();
        arguments.extend((0..stars).map(|_| Argument::Plain(INT)));
        let is_integer = |c: &u8| b"diuxXo".contains(c);
        let (length, argument) = match body.as_bytes() {
            [b'l', c, ..] if is_integer(c) => (2, Some(Argument::Plain(INT32))),
            [b'L', c, ..] if is_integer(c) => (2, Some(Argument::Plain(INT64))),
            [b'n', c, ..] if is_integer(c) => (2, Some(Argument::Plain(NATIVEINT))),
            [c, ..] if is_integer(c) || b"lnLN".contains(c) => (1, Some(Argument::Plain(INT))),
            [b's' | b'S', ..] => (1, Some(Argument::Plain(STRING))),
            [b'c' | b'C', ..] => (1, Some(Argument::Plain(CHAR))),
            [b'b' | b'B', ..] => (1, Some(Argument::Plain(BOOL))),
            [c, ..] if b"fFeEgGhH".contains(c) => (1, Some(Argument::Plain(FLOAT))),
            [b'a', ..] => (1, Some(Argument::Printed)),
            [b't', ..] => (1, Some(Argument::Action)),
            [b'%' | b'!' | b'@' | b',', ..] => (1, None),
            _ => {
                return Err(whole[..whole.len() - body.len()]
                    .chars()
                    .chain(body.chars().next())
                    .collect());
            }
        };
        arguments.extend(argument);
        rest = &body[length..];
    }
    Ok(arguments)
}
