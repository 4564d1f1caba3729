//! A file that can be asked about a position, as an editor asks.
//!
//! Each question starts from the state before the file, and infers it again. That takes a few
//! milliseconds, and so no answer can be out of date.

mod completion;
mod definition;
mod item_types;
mod mending;
mod outline;
mod typing;

pub use completion::{Completion, Completions};
pub use definition::Definition;
pub use outline::{Entry, Sort};
pub use typing::{Hint, Typing};

use crate::check::{Report, check_as_read, report_on};
use crate::explain::why::{self, Answer, Question, Unanswered};
use crate::explain::{ExplainOptions, Explanation, UnknownBinding, explain_as_read};
use crate::infer::{Program, Run, Toplevel};
use crate::practice::{BadProblem, Mark, mark_type_as_read};
use crate::project::{Project, locked};
use crate::source::{Source, Span};
use crate::syntax::ml::ast::Item;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

/// One version of a file, with the neighbours that it needs. Positions are byte offsets into its text.
///
/// ```
/// # struct Nothing;
/// # impl hm::Files for Nothing {
/// #     fn list(&self, _: &std::path::Path) -> Vec<String> { Vec::new() }
/// #     fn read(&self, _: &std::path::Path) -> Result<hm::Source, String> { Err("there is no such file".into()) }
/// # }
/// let project = hm::Project::new(Nothing, Vec::new(), &hm::Options::default());
/// let analysis = project.analyse(hm::Source::new("demo.ml", "let n = fst (1, true)"), None);
///
/// let typing = analysis.type_at(9).unwrap();
/// assert_eq!(typing.ty, "int * bool -> int");
/// assert_eq!(typing.scheme.unwrap(), "∀α β. α * β -> α");
/// ```
pub struct Analysis {
    project: Project,
    path: Option<PathBuf>,
    source: Source,
    as_read: Program<'static>,
    start: Toplevel,
    /// The run that was made to find the neighbours. The report is made from it, which saves running
    /// the file again.
    run: Mutex<Option<(Run, Toplevel)>>,
    report: OnceLock<Report>,
}

impl Project {
    /// Finds and checks the neighbours of `source`, as [`Project::check`] does.
    pub fn analyse(&self, source: Source, path: Option<&Path>) -> Analysis {
        let as_read = self.program(&source).into_owned();
        let (start, run) = self.start_of(&as_read, path);
        Analysis {
            project: self.clone(),
            path: path.map(Path::to_path_buf),
            source,
            as_read,
            start,
            run: Mutex::new(run),
            report: OnceLock::new(),
        }
    }
}

impl Analysis {
    /// The text that every span refers to.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// What [`Project::check`] says of it.
    pub fn report(&self) -> &Report {
        self.report.get_or_init(|| {
            let program = self.program();
            let kept = locked(&self.run).take();
            match kept {
                Some((run, mut end)) => report_on(&self.source, &program, &mut end, run),
                None => check_as_read(&self.source, &program, |_| {}).into_typed(&program, 0),
            }
        })
    }

    /// As [`why::ask`], among its neighbours.
    pub fn why(&self, question: &Question) -> Result<Answer, Unanswered> {
        why::ask_as_read(&self.program(), question)
    }

    /// As [`explain`](crate::explain()), among its neighbours.
    pub fn explain(&self, wanted: &ExplainOptions) -> Result<Explanation, UnknownBinding> {
        explain_as_read(&self.source, &self.program(), wanted)
    }

    /// As [`mark_type`](crate::practice::mark_type), among its neighbours.
    pub fn mark_type(&self, answer: &str) -> Result<Mark, BadProblem> {
        mark_type_as_read(&self.program(), answer)
    }

    fn program(&self) -> Program<'_> {
        self.as_read.starting_from(&self.start)
    }
}

/// Where an offset in what was typed is in the program as it is read.
fn as_read(program: &Program, offset: u32) -> u32 {
    program.plain.read(Span { start: offset, end: offset }).start
}

/// A caret just after a name is still at that name.
fn touches(span: Span, offset: u32) -> bool {
    span.start <= offset && offset <= span.end
}

/// Of the things whose places touch `offset`, the smallest. One that ends there comes after one that starts there.
fn innermost<T>(offset: u32, all: impl IntoIterator<Item = (Span, T)>) -> Option<(Span, T)> {
    let around = all.into_iter().filter(|one| touches(one.0, offset));
    around.min_by_key(|one| (one.0.end == offset, one.0.len()))
}

/// Gives `look` each item that overlaps `span`, in the state before it. An item comes before those inside it.
fn each_item(program: &Program, span: Span, mut look: impl FnMut(&mut Toplevel, &Item)) {
    let text = program.source.text();
    let algorithm = program.options.algorithm.unwrap_or_default();
    program.toplevel().run(text, Span::new(0, text.len()), algorithm, |toplevel, item| {
        if item.span.start <= span.end && span.start <= item.span.end {
            toplevel.trying(|toplevel| look(toplevel, item));
        }
    });
}

/// What `look` says of the innermost item at `offset`.
fn at_item<T>(
    program: &Program,
    offset: u32,
    mut look: impl FnMut(&mut Toplevel, &Item) -> Option<T>,
) -> Option<T> {
    let mut found = None;
    each_item(program, Span { start: offset, end: offset }, |toplevel, item| {
        found = look(toplevel, item)
    });
    found
}
