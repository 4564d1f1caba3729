//! Saying how an input was read, and warning where another reading may have been meant.

use super::read::Parsed;
use super::read::notation::{Convention, Notation};
use super::workspace::Workspace;
use crate::source::words::{excerpt, quote, series};
use crate::source::{Code, Diagnostic, Source, Span};

/// The variables that a message names, and the characters of a result that it quotes.
const NAMED: usize = 8;
const QUOTED: usize = 200;

/// How the inputs were read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The notation that was used.
    pub notation: Notation,
    /// The names that were read as variables, in order of first appearance.
    pub variables: Vec<String>,
    /// Whether a reader could doubt which those are, so that a result should list them.
    pub is_doubtful: bool,
    /// The places where something else may have been meant.
    pub warnings: Vec<Warning>,
    /// The problem in hm's own spelling, if it had to be respelt. Two inputs have a line each.
    pub read_as: Option<String>,
    /// The same for the answer.
    pub answer_read_as: Option<String>,
    /// Whether hm chose the notation. The first warning then says so.
    pub(super) is_guessed: bool,
    /// The variables that only the answer has, if it is right.
    pub(super) of_right_answer: Option<Vec<String>>,
    /// How the note on another notation starts. It goes on to give that notation's result.
    pub(super) other_notation: Option<String>,
}

/// A warning, with the input that its spans refer to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Warning {
    /// The warning.
    pub diagnostic: Diagnostic,
    /// The input.
    pub source: Source,
}

/// What one way of reading the inputs gave.
pub struct Attempt<'t, T> {
    /// An error is about the input beside it.
    pub result: Result<T, (Box<Diagnostic>, &'t Source)>,
    pub reading: Reading,
}

impl Reading {
    pub(super) fn new(convention: Convention) -> Reading {
        Reading { notation: convention.notation, ..Reading::default() }
    }

    /// The first place where hm cannot tell what is meant.
    pub(crate) fn doubt(&self) -> Option<&Diagnostic> {
        Some(&self.warnings.get(usize::from(self.is_guessed))?.diagnostic)
    }

    /// An error or a warning, without the result that another notation would give. For an exercise, that is the key.
    pub(crate) fn without_result(&self, diagnostic: &Diagnostic) -> Diagnostic {
        let mut diagnostic = diagnostic.clone();
        if let Some(start) = &self.other_notation {
            for note in diagnostic.notes.iter_mut().filter(|note| note.starts_with(start)) {
                note.clone_from(start);
            }
        }
        diagnostic
    }

    /// Says that hm has chosen the notation.
    fn announce_notation(&mut self, inputs: &[&Source]) {
        let Some(name) = self.variables.first() else { return };
        let (source, span) = place_of(inputs, name);
        let message = format!(
            "this is read as with `--notation {}`: {}",
            self.notation,
            self.variables_in_words()
        );
        let warning = Diagnostic::new(Code::Ambiguous, span, message)
            .here(format!("{} is read as a variable", quote(name)))
            .note("by default no name here would be one; to have none, use `--vars _`");
        self.warnings.insert(0, Warning { diagnostic: warning.warning(), source: source.clone() });
        self.is_guessed = true;
    }

    /// Notes the variables that the workspace has so far.
    pub(super) fn note_variables(&mut self, workspace: &Workspace, convention: Convention) {
        self.variables =
            workspace.variables.iter().map(|&variable| workspace.name(variable).into()).collect();
        let mixes_letters = convention.clues.logic_letter && !convention.clues.usual_variable;
        self.is_doubtful = convention.declared.is_none()
            && (workspace.has_surprising_variables() || mixes_letters);
    }

    pub(super) fn warn(&mut self, input: &Parsed, warnings: Vec<Diagnostic>) {
        let warning = |own: Diagnostic| Warning {
            diagnostic: *input.as_typed(own.into()),
            source: input.source.clone(),
        };
        self.warnings.extend(warnings.into_iter().map(warning));
    }

    fn variables_in_words(&self) -> String {
        let mut names: Vec<String> =
            self.variables.iter().take(NAMED).map(|name| quote(name)).collect();
        if self.variables.len() > NAMED {
            names.push("more".into());
        }
        match &names[..] {
            [] => "no name is a variable".into(),
            [only] => format!("only {only} is a variable"),
            _ => format!("the variables are {}", series(&names, "and")),
        }
    }
}

impl<T> Attempt<'_, T> {
    /// Tries the other notations that are plausible, with `attempt`. The first that reads the
    /// inputs and gives another result is named in a warning, or in a note on this one's error.
    ///
    /// `summary` puts a result in words. It also says whether those words are the whole result,
    /// as they are for a failure; otherwise it matters too which names are variables.
    pub fn compare_with_alternatives<'t>(
        &mut self,
        convention: Convention<'t>,
        inputs: &[&Source],
        attempt: impl Fn(Convention<'t>) -> Attempt<'t, T>,
        summary: impl Fn(&T) -> (String, bool),
    ) {
        if self.result.as_ref().is_err_and(|(error, _)| error.code == Code::Limit) {
            return;
        }
        if convention.is_guessed {
            return self.reading.announce_notation(inputs);
        }
        let own = self.result.as_ref().ok().map(&summary);
        let differs = |other: Convention<'t>| {
            let Attempt { result, reading } = attempt(other);
            let (words, is_settled) = summary(&result.ok()?);
            let is_same = own.as_ref().is_some_and(|own| {
                let is_kinder =
                    reading.of_right_answer.is_some() && self.reading.of_right_answer.is_none();
                (reading.variables == self.reading.variables && !is_kinder)
                    || (is_settled && own.0 == words)
            });
            if is_same { None } else { Some((reading, words)) }
        };
        let Some((other, words)) = convention.alternatives().find_map(differs) else { return };
        let start = format!("with `--notation {}`, {}", other.notation, other.variables_in_words());
        let advice = format!("{start}, and {}", excerpt(&words, QUOTED));
        self.reading.other_notation = Some(start);
        if let Err((error, _)) = &mut self.result {
            return error.notes.push(advice);
        }
        let [ours, theirs] = [&self.reading, &other]
            .map(|reading| reading.variables.iter().collect::<rustc_hash::FxHashSet<_>>());
        let is_disputed = |name: &String| ours.contains(name) != theirs.contains(name);
        let disputed =
            other.variables.iter().chain(&self.reading.variables).find(|name| is_disputed(name));
        let Some(name) = disputed.or(other.of_right_answer.iter().flatten().next()) else { return };
        let (source, span) = place_of(inputs, name);
        let what = if ours.contains(name) { "a variable" } else { "a constant" };
        let message = format!(
            "this may be in another notation: as it is read, {}",
            self.reading.variables_in_words()
        );
        let warning = Diagnostic::new(Code::Ambiguous, span, message)
            .here(format!("{} is read as {what}", quote(name)))
            .note(advice);
        self.reading.is_doubtful = true;
        self.reading
            .warnings
            .push(Warning { diagnostic: warning.warning(), source: source.clone() });
    }
}

fn place_of<'s>(inputs: &[&'s Source], name: &str) -> (&'s Source, Span) {
    let place = inputs.iter().find_map(|&source| Some((source, find_name(source.text(), name)?)));
    place.unwrap_or((inputs[0], Span::default()))
}

/// The first place where `name` stands by itself.
fn find_name(text: &str, name: &str) -> Option<Span> {
    let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
    let stands_alone = |&at: &usize| {
        !text[..at].ends_with(is_in_name)
            && !text[at + name.len()..].starts_with(|c| is_in_name(c) || c == '(')
    };
    text.match_indices(name)
        .map(|(at, _)| at)
        .find(stands_alone)
        .map(|at| Span::new(at, at + name.len()))
}
