//! Format strings. Where a `format` is expected, a string literal's conversions decide its type:
//! `"%d: %s"` is an `(int -> string -> 'r, 'out, 'r) format`.

use super::conversions::{Conversion, conversions};
use crate::infer::Problem;
use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::Result;
use crate::infer::rules::annotation;
use crate::infer::types::{FORMAT, arrow};
use crate::syntax::ml::ast::{ExprId, Site};
use crate::syntax::ml::lexer::scan::string_value;
use crate::unify::Term;

/// What a format asks for, in order.
#[derive(Default)]
struct FormatTypes {
    arguments: Vec<Term>,
    readers: Vec<Term>,
}

impl Engine<'_, '_> {
    /// A string literal is a format where one is expected.
    pub(super) fn string_or_format(&mut self, e: ExprId, goal: Goal) -> Result<Term> {
        if self.disambiguation.has_format {
            self.solve_before_looking(Site::Expr(e))?;
        }
        if self.toplevel.head(goal.ty) != Some(FORMAT) {
            return self.rule(e, Some(goal));
        }
        let span = self.ast[e].span;
        match conversions(&string_value(span.of(self.text)).unwrap_or_default()) {
            Ok(all) => {
                let ty = self.format_type(&all)?;
                self.meet_goal(e, Some(goal), ty)
            }
            Err(conversion) => self.log.reject(Problem::BadFormat { span, conversion }),
        }
    }

    fn format_type(&mut self, all: &[Conversion]) -> Result<Term> {
        let channel = self.fresh();
        let printed = self.fresh();
        let mut wants = FormatTypes::default();
        self.gather(all, [channel, printed], &mut wants)?;
        let after_readers = self.fresh();
        let result = self.fresh();
        let mut function = |parameters: Vec<Term>, result| {
            parameters.into_iter().rfold(result, |to, from| arrow(self.terms(), from, to))
        };
        let parts = [
            function(wants.arguments, result),
            channel,
            printed,
            function(wants.readers, after_readers),
            after_readers,
            result,
        ];
        annotation::named_type(self.toplevel, FORMAT, &parts)
    }

    fn gather(
        &mut self,
        all: &[Conversion],
        [channel, printed]: [Term; 2],
        wants: &mut FormatTypes,
    ) -> Result<()> {
        self.terms().spend(all.len())?;
        for conversion in all {
            match *conversion {
                Conversion::Plain(symbol) => wants.arguments.push(self.base(symbol)),
                Conversion::Action => wants.arguments.push(arrow(self.terms(), channel, printed)),
                Conversion::Printed => {
                    let value = self.fresh();
                    let rest = arrow(self.terms(), value, printed);
                    wants.arguments.extend([arrow(self.terms(), channel, rest), value]);
                }
                Conversion::Read { is_kept } => {
                    let value = self.fresh();
                    wants.readers.push(arrow(self.terms(), channel, value));
                    if is_kept {
                        wants.arguments.push(value);
                    }
                }
                Conversion::Format { ref inner, takes_format, takes_arguments } => {
                    if takes_format {
                        wants.arguments.push(self.format_type(inner)?);
                    }
                    if takes_arguments {
                        self.gather(inner, [channel, printed], wants)?;
                    }
                }
            }
        }
        Ok(())
    }
}
