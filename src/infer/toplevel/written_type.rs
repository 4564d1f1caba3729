//! Reading a type that stands by itself, such as a student's answer or the type after `--expect`.

use super::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::rules::annotation::VariableMeaning;
use crate::infer::{Mode, Problem};
use crate::source::limits::{Budget, work};
use crate::source::words::{count, quote};
use crate::syntax::ml::ast::TypeExpr;
use crate::syntax::parse_type;
use crate::syntax::reading::{self, Plain};
use crate::unify::Term;

/// A type that was given by itself. Its variables keep their names.
pub struct WrittenType {
    pub ty: Term,
    /// The variables that a `∀` before it names.
    pub forall: Vec<String>,
    pub has_wildcard: bool,
}

impl Toplevel {
    /// What hm reads of a type that someone has typed. It is `none` if they say that there is no type.
    pub fn respell_type<'t>(&self, typed: &'t str) -> Plain<'t> {
        reading::type_answer(typed, |word| self.is_type_name(word))
    }

    pub fn is_type_name(&self, word: &str) -> bool {
        self.names
            .find(word)
            .is_some_and(|name| self.find_type(name).is_some() || self.declared.is_undeclared(name))
    }

    /// The type that a text in hm's own spelling is, or else why it is none, as a clause.
    pub fn read_type(&mut self, text: &str) -> Result<WrittenType, String> {
        let (ast, root) = parse_type(text, self.options.language, &mut self.names)
            .map_err(|error| error.message)?;
        self.load_for(&ast);
        self.solver.terms.budget = Budget::new(work::SPARE_PER_DEFINITION);
        let mut engine = Engine::new(self, &ast, text, Mode::default());
        engine.written.letters = Some(Vec::new());
        let result = engine.written_scheme(root, VariableMeaning::Unknown);
        let problems = engine.log.problems;
        let has_wildcard = ast.types.iter().any(|ty| matches!(ty.kind, TypeExpr::Any));
        let forall = match &ast[root].kind {
            TypeExpr::Forall { variables, .. } => {
                variables.iter().map(|bound| self.names.text(bound.name).into()).collect()
            }
            _ => Vec::new(),
        };
        result.map(|ty| WrittenType { ty, forall, has_wildcard }).map_err(|_| {
            match problems.first() {
                Some(Problem::Unbound { ident, .. } | Problem::LeftOut(_, ident)) => {
                    format!("there is no type {}", quote(ident.span.of(text)))
                }
                Some(&Problem::TypeArity { name, expected, .. }) => format!(
                    "the type {} takes {}",
                    quote(name.span.of(text)),
                    count(expected, "argument")
                ),
                Some(Problem::Unsupported { feature, .. }) => format!("hm leaves out {feature}"),
                _ => format!("{} is not a type that hm can read", quote(text)),
            }
        })
    }
}
