//! Choosing the definition to explain.
//!
//! In order of preference: the last one with the name that the user gave, the one under the cursor, the
//! first that has an error, and the last in the program.

use super::{ExplainOptions, UnknownBinding};
use crate::check::Report;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::ml::ast::{ItemKind, ModuleExpr};
use crate::syntax::ml::{Names, Read};
use crate::syntax::{Entries, Language};

/// How many modules deep a definition is looked for.
const SEARCHED_DEPTH: usize = 8;

/// The errors that arose in the item at `span`.
pub fn errors_in(report: &Report, span: Span) -> impl Iterator<Item = &Diagnostic> {
    report
        .diagnostics
        .iter()
        .filter(move |error| is_in_a_definition(error) && span.contains(error.found_at))
}

/// The error that `wanted` names.
pub fn asked_for<'r>(report: &'r Report, wanted: &ExplainOptions) -> Option<&'r Diagnostic> {
    report.diagnostics.get(wanted.error?).filter(|error| error.is_error())
}

/// A module's errors belong to none of the definitions inside it.
fn is_in_a_definition(error: &Diagnostic) -> bool {
    error.is_error() && error.code != Code::Signature
}

/// The span of a definition, and where its top-level item ends. For a definition inside a module, that
/// is the end of the module. The program is checked only up to there.
pub type ChosenDefinition = (Span, u32);

/// Walks the definitions in order, and keeps the latest candidate of each kind.
#[derive(Default)]
struct DefinitionFinder<'a> {
    text: &'a str,
    language: Language,
    name: Option<String>,
    offset: Option<u32>,
    first_error: Option<Span>,
    names: Names,
    named: Option<ChosenDefinition>,
    /// A definition inside a module, whose name was given without the module's.
    named_briefly: Option<ChosenDefinition>,
    pointed: Option<ChosenDefinition>,
    failed: Option<ChosenDefinition>,
    last: Option<ChosenDefinition>,
}

/// The definition that `wanted` asks to have traced.
pub fn to_trace(
    text: &str,
    report: &Report,
    wanted: &ExplainOptions,
) -> Result<Option<ChosenDefinition>, UnknownBinding> {
    let errors = report.diagnostics.iter().filter(|error| is_in_a_definition(error));
    let offset = asked_for(report, wanted).map(|error| error.found_at.start).or(wanted.offset);
    choose(
        text,
        report.language,
        wanted.binding.as_deref(),
        offset,
        errors.map(|error| error.found_at).min(),
    )
}

/// The last definition of `binding`, or the one at `offset`, or the one with `first_error`, or else the last.
pub fn choose(
    text: &str,
    language: Language,
    binding: Option<&str>,
    offset: Option<u32>,
    first_error: Option<Span>,
) -> Result<Option<ChosenDefinition>, UnknownBinding> {
    let mut finder = DefinitionFinder {
        text,
        language,
        name: binding.map(plain_path),
        offset,
        first_error,
        ..DefinitionFinder::default()
    };
    finder.among(Span::new(0, text.len()), "", None, 0);
    match binding {
        Some(name) => match finder.named.or(finder.named_briefly) {
            Some(found) => Ok(Some(found)),
            None => Err(UnknownBinding { name: name.into() }),
        },
        None => Ok(finder.pointed.or(finder.failed).or(finder.last)),
    }
}

/// A name without its functor arguments and brackets: `F(X).( + )` becomes `F.+`.
pub fn plain_path(name: &str) -> String {
    let is_module = |word: &&str| word.starts_with(char::is_uppercase) && word.ends_with('.');
    let modules: Vec<&str> = name.split_inclusive('.').take_while(is_module).collect();
    let last = name[modules.concat().len()..].trim_matches(['(', ')', ' ']);
    modules
        .iter()
        .flat_map(|module| [module.split(['(', '.']).next().unwrap_or_default(), "."])
        .chain([last])
        .collect()
}

impl DefinitionFinder<'_> {
    /// Looks at the definitions in `within`, which is the whole program or the inside of the module
    /// `path`. Inside a module, `end` is where the top-level item ends.
    fn among(&mut self, within: Span, path: &str, end: Option<u32>, depth: usize) {
        let mut reader = Entries::new(self.text, within, self.language);
        while let Some(entry) = reader.next(&mut self.names) {
            let (span, defined, has_steps) = match &entry {
                Read::Item(item) => (
                    item.span,
                    item.names().iter().map(|ident| ident.name).collect(),
                    !item.roots().is_empty(),
                ),
                Read::Broken(broken) => {
                    (broken.span, broken.defines.iter().map(|name| name.1).collect(), true)
                }
                Read::Directive(span) => (*span, Vec::new(), false),
            };
            let choice = (span, end.unwrap_or(span.end));
            let defines = |name: Option<&str>| {
                name.is_some_and(|name| defined.iter().any(|&own| self.names.text(own) == name))
            };
            let name = defines(self.name.as_deref().and_then(|name| name.strip_prefix(path)));
            let briefly = defines(self.name.as_deref());
            let is_pointed = has_steps
                && self.offset.is_some_and(|offset| (span.start..=span.end).contains(&offset));
            let fails = self.first_error.is_some_and(|error| span.contains(error));
            if name {
                self.named = Some(choice);
            }
            if briefly {
                self.named_briefly = Some(choice);
            }
            if is_pointed {
                self.pointed = Some(choice);
            }
            if fails {
                self.failed = Some(choice);
            }
            if has_steps {
                self.last = Some(choice);
            }
            if let Read::Item(item) = &entry
                && depth < SEARCHED_DEPTH
            {
                let own = if let ItemKind::Module { name, .. } = item.kind {
                    format!("{path}{}.", self.names.text(name.name))
                } else {
                    path.into()
                };
                for node in &item.ast.modules {
                    if let ModuleExpr::Deferred(inside) = node.kind {
                        self.among(inside, &own, Some(choice.1), depth + 1);
                    }
                }
            }
            if self.name.is_none()
                && (self.pointed.is_some() || (self.failed.is_some() && self.offset.is_none()))
            {
                break;
            }
        }
    }
}
