//! What a `term` exercise asks for: a type, perhaps after a context, as in `k : α → β ⊢ α → β`.

use super::checker::Checker;
use super::inhabitant::inhabitant;
use super::witness::Witness;
use super::{BadProblem, Problem};
use crate::infer::course::Parameters;
use crate::infer::{Printer, Program, Scheme, Type};
use crate::source::Source;
use crate::syntax::Language;
use crate::syntax::reading::judgements::sides;
use std::sync::Arc;

#[derive(Clone)]
pub struct Goal {
    /// In hm's own spelling. It is empty if it has no names.
    pub context: String,
    pub names: Vec<(String, Scheme)>,
    /// The context's type variables.
    pub letters: Vec<Arc<str>>,
    pub ty: Type,
    /// Whether the type must be the term's principal one, and not only an instance of that.
    pub wants_principal: bool,
    /// The language that the term is in.
    pub language: Language,
}

impl Goal {
    pub fn of(problem: &Problem) -> Result<Goal, BadProblem> {
        let source = problem.source()?;
        let language = problem.language;
        // Where every parameter has its type written, a term has only one type.
        let wants_principal =
            problem.wants_principal && problem.course.parameters != Parameters::Annotated;
        let (context, ty) = sides(source.text()).unwrap_or(("", source.text()));
        // In `⊢ ? : τ`, the mark stands for the term.
        let ty = ty
            .trim()
            .strip_prefix('?')
            .filter(|rest| rest.trim_start().starts_with(':'))
            .unwrap_or(ty);
        let ty = Checker::textbook(language).read_type(ty).0?;
        if !context.contains(':') {
            return Ok(Goal {
                context: String::new(),
                names: Vec::new(),
                letters: Vec::new(),
                ty,
                wants_principal,
                language,
            });
        } else if language == Language::Sml {
            return Err("hm reads a context only in OCaml".into());
        }
        let judgement = Source::new("<problem>", format!("{context} ⊢ ()"));
        let program =
            Program::read(&judgement, &Checker::textbook_options(Language::Ocaml), &Arc::default());
        let mut checker = Checker::textbook(Language::Ocaml);
        let text = program.source.text();
        let (item, defined, _) = checker.single(text)?;
        Ok(Goal {
            context: sides(text).map_or("", |sides| sides.0).trim().into(),
            names: checker.assumptions(
                &mut Printer::default().beside(&checker.toplevel, &item),
                checker.toplevel.context(&defined),
            ),
            letters: checker.letters(&defined).into_iter().map(|letter| letter.0).collect(),
            ty,
            wants_principal,
            language: Language::Ocaml,
        })
    }

    /// An expression as it is checked: under the context, if there is one.
    pub fn around(&self, expression: &str) -> String {
        if self.context.is_empty() {
            expression.into()
        } else {
            format!("{} ⊢ {expression}", self.context)
        }
    }

    /// A term of the type, or `None` if there is none.
    pub fn term(&self) -> Result<Option<Witness>, BadProblem> {
        inhabitant(&self.names, &self.ty)
    }
}
