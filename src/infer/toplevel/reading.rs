//! From what was typed to what is checked. `syntax::reading` offers other ways to read a program, and
//! one is taken only where the text cannot be read as it stands, so a valid program keeps its meaning.

use crate::infer::engine::Engine;
use crate::infer::rules::annotation::VariableMeaning;
use crate::infer::{Course, Fault, Mode, Options, Problem, Run, Toplevel};
use crate::source::limits::{Budget, work};
use crate::source::words::{count, quote};
use crate::source::{Code, Source, Span};
use crate::syntax::ml::ast::TypeExpr;
use crate::syntax::reading::{self, Plain};
use crate::syntax::{Language, parse_type, sml};
use crate::unify::Term;
use std::borrow::Cow;
use std::sync::Arc;

/// A longer text is respelt only where it would otherwise be misread.
const LONGEST: usize = 1 << 20;

/// A program as hm reads it.
#[derive(Clone)]
pub struct Program<'s> {
    /// What is checked. `plain` takes its spans back to what was typed.
    pub source: Cow<'s, Source>,
    pub plain: Plain<'s>,
    /// Their language is never `Auto`.
    pub options: Options,
    pub course: Arc<Course>,
    /// Whether it is taken for Standard ML by its forms alone.
    pub is_guessed: bool,
    /// The state before it, if it has been given other files.
    pub start: Option<&'s Toplevel>,
}

/// What keeps a text from being read: its syntax errors, and then its names that are not defined.
#[derive(PartialEq, PartialOrd, Default)]
struct ErrorCounts(usize, usize);

impl ErrorCounts {
    fn of(run: &Run) -> ErrorCounts {
        let unbound = |fault: &Fault| match fault {
            Fault::Rejected(rejected) => {
                rejected.problems.iter().filter_map(Problem::missing_name).count()
            }
            _ => 0,
        };
        ErrorCounts(
            run.faults.iter().filter(|fault| matches!(fault, Fault::Syntax(_))).count(),
            run.faults.iter().map(unbound).sum(),
        )
    }
}

/// Whether it is OCaml that hm leaves out. An object's `val x = 1` looks like Standard ML.
fn is_refused_form(fault: &Fault) -> bool {
    matches!(fault, Fault::Syntax(own) if own.diagnostic.code == Code::Unsupported)
}

fn first_syntax_error(run: &Run) -> Option<Span> {
    run.faults.iter().find_map(|fault| {
        if let Fault::Syntax(own) = fault { Some(own.diagnostic.span) } else { None }
    })
}

impl<'s> Program<'s> {
    pub fn read(source: &'s Source, options: &Options, course: &Arc<Course>) -> Program<'s> {
        let run = |text: &str, options| {
            Toplevel::under(course, options).check(text, Span::new(0, text.len()))
        };
        let is_meant = || {
            let as_ocaml = Options { language: Language::Ocaml, free: false, ..*options };
            let text = source.text();
            let respelt = if text.len() <= LONGEST && !text.is_ascii() && text.contains("fn") {
                Some(reading::program(text, Language::Sml))
            } else {
                None
            };
            sml::is_meant(respelt.as_ref().map_or(text, Plain::text))
                && !run(text, as_ocaml).faults.iter().all(is_refused_form)
        };
        let (language, is_guessed) = match options.language {
            Language::Auto if source.has_extension("sml") => (Language::Sml, false),
            Language::Auto if !source.has_extension("mli") && is_meant() => (Language::Sml, true),
            Language::Auto => (Language::Ocaml, false),
            named => (named, false),
        };
        let options = Options { language, ..*options };
        Program {
            is_guessed,
            ..Program::choose(source, options, course.clone(), |text| run(text, options))
        }
    }

    /// The same reading, with its own copy of the text and no start.
    pub fn into_owned(self) -> Program<'static> {
        let source = Cow::Owned(self.source.into_owned());
        let plain = self.plain.into_owned();
        let Program { options, course, is_guessed, .. } = self;
        Program { source, plain, options, course, is_guessed, start: None }
    }

    /// The same reading from `start`, with no copy of the text.
    pub fn starting_from<'a>(&'a self, start: &'a Toplevel) -> Program<'a> {
        let source = Cow::Borrowed(&*self.source);
        let plain = self.plain.borrowed();
        Program { source, plain, course: self.course.clone(), start: Some(start), ..*self }
    }

    /// The state before the program.
    pub fn toplevel(&self) -> Toplevel {
        let mut toplevel = match self.start {
            Some(start) => start.clone(),
            None => Toplevel::under(&self.course, self.options),
        };
        toplevel.options = self.options;
        toplevel.neighbourhood.is_interface = self.source.has_extension("mli");
        toplevel
    }

    /// Reads a text that comes after all that `toplevel` has.
    pub fn after(source: &'s Source, toplevel: &mut Toplevel) -> Program<'s> {
        Program::choose(source, toplevel.options, toplevel.course.clone(), |text| {
            toplevel.trying(|toplevel| toplevel.check(text, Span::new(0, text.len())))
        })
    }

    fn choose(
        typed: &'s Source,
        options: Options,
        course: Arc<Course>,
        mut run: impl FnMut(&str) -> Run,
    ) -> Program<'s> {
        let text = typed.text();
        let is_ocaml = options.language != Language::Sml;
        let mut plain = Plain::new(text);
        let is_misread = is_ocaml && reading::has_latex_lambda(text);
        // A file that is meant for a compiler must be mended, since the compiler will not respell it.
        let is_for_compiler = |text: &str| {
            (typed.has_extension(if is_ocaml { "ml" } else { "sml" }) || typed.has_extension("mli"))
                && (text.is_ascii() || !text.contains(['λ', '⊢']))
        };
        if is_misread
            || (text.len() <= LONGEST
                && !(is_for_compiler(text) && text.is_ascii() && !text.contains("\\vdash")))
        {
            let other = reading::program(text, options.language);
            let mut is_better = || {
                let before = run(text);
                let after = run(other.text());
                let errors = first_syntax_error(&before)
                    .zip(first_syntax_error(&after).map(|span| other.typed(span)));
                let gets_further = errors.is_some_and(|(old, new)| old.start < new.start);
                ErrorCounts::of(&after) < ErrorCounts::of(&before)
                    || (gets_further && ErrorCounts::of(&after).0 <= ErrorCounts::of(&before).0)
            };
            if is_misread
                || (other.read_as().is_some_and(|text| !text.is_empty())
                    && !is_for_compiler(other.text())
                    && is_better())
            {
                plain = other;
            }
        }
        if is_ocaml && text.len() <= LONGEST && !is_for_compiler(plain.text()) {
            let other = reading::definition(plain.clone());
            let mut is_whole =
                |plain: &Plain| ErrorCounts::of(&run(plain.text())) == ErrorCounts::default();
            if other.text().len() > plain.text().len() && !is_whole(&plain) && is_whole(&other) {
                plain = other;
            }
        }
        let source = if plain.text() == text {
            Cow::Borrowed(typed)
        } else {
            Cow::Owned(Source::new(typed.name(), plain.text()))
        };
        Program { source, plain, options, course, is_guessed: false, start: None }
    }
}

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
