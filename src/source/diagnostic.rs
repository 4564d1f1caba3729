//! An error or a warning, as data that knows no output format.

use super::{Code, Kind, Source, Span};
use serde::{Serialize, Serializer};
use std::sync::Arc;

/// Whether a diagnostic rejects the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The input is rejected.
    Error,
    /// The input is accepted.
    Warning,
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The code's family.
    pub kind: Kind,
    /// The stable code.
    pub code: Code,
    /// One line that stands on its own.
    pub message: String,
    /// The primary location.
    pub span: Span,
    /// Remarks on places in the source, the primary location's first.
    pub labels: Vec<Label>,
    /// Remarks on places in other files. Only a [`Project`](crate::Project) gives any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub elsewhere: Vec<OtherLabel>,
    /// Remarks that belong to no one place.
    pub notes: Vec<String>,
    /// Where the mistake may be, best first. The first is `span`.
    pub suspects: Vec<Suspect>,
    /// Edits that remove the error and bring no new one, best first. If one leaves another error,
    /// its message says so.
    pub fixes: Vec<Fix>,
    /// Where the checker stopped. The mistake, and the labels, may be in other definitions.
    #[serde(skip)]
    pub(crate) found_at: Span,
}

/// A remark on a place in the source.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Span,
    /// The remark.
    pub message: String,
}

/// A remark on a place in another file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OtherLabel {
    /// That file.
    pub source: Arc<Source>,
    /// The place in it.
    pub span: Span,
    /// The remark.
    pub message: String,
}

impl PartialEq for OtherLabel {
    fn eq(&self, other: &OtherLabel) -> bool {
        (self.source.name(), self.span, &self.message)
            == (other.source.name(), other.span, &other.message)
    }
}

impl Serialize for OtherLabel {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Span { start, end } = self.span;
        let at = self.source.position(self.span.start);
        let span =
            serde_json::json!({"start": start, "end": end, "line": at.line, "column": at.column});
        serde_json::json!({"file": self.source.name(), "span": span, "message": self.message})
            .serialize(serializer)
    }
}

/// A place where the mistake may be.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Suspect {
    /// The place.
    pub span: Span,
    /// The type that the rest of the program wants there, where that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub needs: Option<String>,
}

/// A change to the source that the engine has checked.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Fix {
    /// What the change does.
    pub message: String,
    /// The replacements, in source order. They do not overlap.
    pub edits: Vec<Edit>,
    /// The lines that change, as they would then be. Many lines, or a long one, are cut with `…`.
    pub preview: String,
    /// The name and type that the definition would then have, as `name : type`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gives: Option<String>,
}

/// A replacement of some source text.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Edit {
    /// What is replaced; empty for an insertion.
    pub span: Span,
    /// What replaces it.
    pub text: String,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            severity: Severity::Error,
            kind: code.kind(),
            code,
            message: message.into(),
            span,
            labels: Vec::new(),
            elsewhere: Vec::new(),
            notes: Vec::new(),
            suspects: vec![Suspect { span, needs: None }],
            fixes: Vec::new(),
            found_at: span,
        }
    }

    /// Whether this rejects the input.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Makes this about the text after the first `cut` bytes. What it said of those is dropped.
    pub(crate) fn keep_after(&mut self, cut: u32) {
        let shift = |span: &mut Span| span.moved_back(cut).map(|moved| *span = moved).is_some();
        self.labels.retain_mut(|label| shift(&mut label.span));
        self.suspects.retain_mut(|suspect| shift(&mut suspect.span));
        self.fixes.retain_mut(|fix| fix.edits.iter_mut().all(|edit| shift(&mut edit.span)));
        shift(&mut self.found_at);
        if !shift(&mut self.span) {
            self.span = self.labels.first().map_or(Span::default(), |label| label.span);
            self.suspects = vec![Suspect { span: self.span, needs: None }];
            self.notes.push("the mistake may be in what was defined before this file".into());
        }
    }

    pub(crate) fn warning(self) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..self }
    }

    /// Gives it a primary location.
    pub(crate) fn at(self, span: Span) -> Diagnostic {
        Diagnostic { span, found_at: span, suspects: vec![Suspect { span, needs: None }], ..self }
    }

    /// Labels the primary location.
    pub(crate) fn here(self, message: impl Into<String>) -> Diagnostic {
        let span = self.span;
        self.label(span, message)
    }

    pub(crate) fn label(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }
}

impl Edit {
    pub(crate) fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    /// The part `within` of `text`, with `edits` made. They are in order and inside that part.
    pub(crate) fn apply(edits: &[Edit], text: &str, within: Span) -> String {
        let mut edited = String::new();
        let mut done = within.start;
        for edit in edits {
            edited += Span { start: done, end: edit.span.start }.of(text);
            edited += &edit.text;
            done = edit.span.end;
        }
        edited + Span { start: done, end: within.end }.of(text)
    }
}
