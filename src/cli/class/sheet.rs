//! A sheet's file. `docs/teaching.md` lists its keys.

use super::{Stop, identity};
use crate::cli::course::{self, CourseFlag};
use crate::cli::input::read_toml;
use crate::toml_files::Mistake;
use hm::practice::{Exercise, Kind, Problem, Variants};
use hm::render::Paper;
use hm::workbench::{Composition, Notation};
use hm::{Course, Language, Source};
use rayon::prelude::*;
use serde::Deserialize;
use std::ops::Range;
use std::path::PathBuf;
use toml::Spanned;

const VERSION: u32 = 1;
const MOST_QUESTIONS: usize = 200;
const MOST_POINTS: f64 = 10_000.0;
/// The problems that are drawn in search of one that a student's paper does not have already.
const PATIENCE: usize = 20;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenSheet {
    version: Option<Spanned<u32>>,
    title: Option<String>,
    text: Option<Spanned<String>>,
    student: Option<String>,
    secret: Option<String>,
    /// A file's name, or a table.
    course: Option<Spanned<toml::Value>>,
    notation: Option<Notation>,
    language: Option<Language>,
    compose: Option<Composition>,
    #[serde(default)]
    attempt: Attempt,
    separator: Option<Spanned<char>>,
    #[serde(default)]
    question: Vec<Spanned<WrittenQuestion>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenQuestion {
    kind: Kind,
    text: Option<Spanned<String>>,
    problem: Option<Spanned<String>>,
    principal: Option<Spanned<bool>>,
    level: Option<Spanned<i64>>,
    points: Option<Spanned<f64>>,
    column: Option<Spanned<Column>>,
    notation: Option<Notation>,
    language: Option<Language>,
    compose: Option<Composition>,
}

/// Which is marked, where a student has answered more than once.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Attempt {
    First,
    #[default]
    Last,
    Best,
}

#[derive(Clone, PartialEq, Deserialize)]
#[serde(untagged, expecting = "expected a heading in quotes, or a column's number")]
pub enum Column {
    Heading(String),
    Number(usize),
}

pub struct Sheet {
    pub title: String,
    text: String,
    pub student: Option<String>,
    pub attempt: Attempt,
    pub separator: Option<u8>,
    pub questions: Vec<Question>,
}

pub struct Question {
    pub kind: Kind,
    /// The teacher's own words. It may be empty.
    pub text: String,
    wants_principal: bool,
    pub points: f64,
    pub column: Option<Column>,
    /// Its file and line.
    pub place: String,
    pub origin: Origin,
}

pub enum Origin {
    Own(Exercise),
    /// With its level.
    Generated(Variants, u8),
}

impl Sheet {
    /// The notation and the language are those of the flags. The sheet's own win over them, and they win over the course's.
    pub fn read(
        path: PathBuf,
        flag: &CourseFlag,
        notation: Option<Notation>,
        language: Option<Language>,
    ) -> Result<Sheet, Stop> {
        let file = read_toml(path.clone())?;
        let source = &file.source;
        let mut written: WrittenSheet = file.parse()?;
        let course = match &written.course {
            None => flag.read()?,
            Some(own) if flag.path().is_some() => {
                let why = "the sheet has a course of its own, so leave out `--course`";
                return Err(file.report(&[(own.span(), why.into())]).into());
            }
            Some(own) => match own.get_ref().as_str() {
                Some(name) => course::read(path.with_file_name("").join(name))?,
                None => course::in_sheet(&file)?,
            },
        };
        written.notation.get_or_insert(notation.unwrap_or(course.notation));
        written.language.get_or_insert(language.unwrap_or(course.language));
        written.compose.get_or_insert(course.composition);
        let mut mistakes = written.mistakes(source);
        let mut questions = Vec::new();
        let indices = (0..written.question.len().min(MOST_QUESTIONS)).into_par_iter();
        for question in
            indices.map(|index| written.question(index, source, &course)).collect::<Vec<_>>()
        {
            question
                .map_or_else(|mistake| mistakes.push(mistake), |question| questions.push(question));
        }
        let WrittenSheet { title, text, student, attempt, separator, .. } = written;
        let separator = separator.map(|separator| separator.into_inner() as u8);
        let sheet = Sheet {
            title: title.unwrap_or("Exercises".into()),
            text: own_words(&text),
            student,
            attempt,
            separator,
            questions,
        };
        if mistakes.is_empty() { Ok(sheet) } else { Err(file.report(&mistakes).into()) }
    }

    pub fn has_generated(&self) -> bool {
        self.questions.iter().any(Question::is_generated)
    }

    pub fn out_of(&self) -> f64 {
        super::results::rounded(self.questions.iter().map(|question| question.points).sum())
    }

    /// The problems of the student with this [key](identity::key).
    pub fn problems(&self, student: &str) -> Vec<Problem> {
        let mut problems = Vec::new();
        let mut drawn: Vec<Problem> = Vec::new();
        for question in &self.questions {
            let mut problem = match &question.origin {
                Origin::Own(exercise) => exercise.problem.clone(),
                Origin::Generated(variants, _) => {
                    let is_new = |(tries, new): &(usize, Problem)| {
                        *tries == PATIENCE || !drawn.contains(new)
                    };
                    drawn
                        .extend(variants.of(student).enumerate().find(is_new).map(|found| found.1));
                    drawn[drawn.len() - 1].clone()
                }
            };
            problem.wants_principal = question.wants_principal;
            problems.push(problem);
        }
        problems
    }

    pub fn paper(&self, student: &str) -> Result<Paper, Stop> {
        let mut exercises = Vec::new();
        for (question, problem) in self.questions.iter().zip(self.problems(student)) {
            let mut exercise = match question.origin {
                Origin::Own(ref exercise) => exercise.clone(),
                Origin::Generated(_, level) => {
                    let mut exercise = Exercise::new(problem)
                        .map_err(|bad| format!("{}: {bad}", question.place))?;
                    exercise.level = Some(level);
                    exercise
                }
            };
            exercise.text = question.text.clone();
            exercises.push(exercise);
        }
        let mut paper = Paper::new(&self.title, exercises);
        paper.text = self.text.clone();
        paper.points = self.questions.iter().map(|question| question.points).collect();
        Ok(paper)
    }
}

impl Question {
    pub fn is_generated(&self) -> bool {
        matches!(self.origin, Origin::Generated(..))
    }
}

impl WrittenQuestion {
    fn level(&self) -> i64 {
        self.level.as_ref().map_or(1, |level| *level.get_ref())
    }
}

impl WrittenSheet {
    /// Those that are in no question.
    fn mistakes(&self, source: &Source) -> Vec<Mistake> {
        let mut mistakes = Vec::new();
        if let Some(version) = &self.version
            && *version.get_ref() != VERSION
        {
            mistakes
                .push((version.span(), format!("this hm knows only version {VERSION} of sheets")));
        }
        if let Some(separator) = &self.separator
            && !",;\t".contains(*separator.get_ref())
        {
            mistakes.push((separator.span(), "`separator` must be \",\", \";\" or \"\\t\"".into()));
        }
        if let Some(text) = &self.text
            && has_stray_escape(text, source)
        {
            mistakes
                .push((text.span(), "a backslash in the text has made a control character".into()));
        }
        if self.question.is_empty() {
            mistakes.push((0..0, "the sheet has no `[[question]]`".into()));
        } else if let Some(excess) = self.question.get(MOST_QUESTIONS) {
            mistakes
                .push((excess.span(), format!("a sheet has at most {MOST_QUESTIONS} questions")));
        }
        mistakes
    }

    fn question(
        &self,
        index: usize,
        source: &Source,
        course: &Course,
    ) -> Result<Question, Mistake> {
        let span = self.question[index].span();
        let own = self.question[index].get_ref();
        let earlier = || self.question[..index].iter().map(Spanned::get_ref);
        let wrong =
            |span: Range<usize>, why: &str| (span, format!("question {}: {why}", index + 1));
        if let Some(points) =
            own.points.as_ref().filter(|points| !(0.0..=MOST_POINTS).contains(points.get_ref()))
        {
            return Err(wrong(points.span(), &format!("`points` must be from 0 to {MOST_POINTS}")));
        } else if let Some(column) = &own.column
            && earlier().any(|other| other.column == own.column)
        {
            return Err(wrong(column.span(), "an earlier question has this column"));
        } else if let Some(principal) = &own.principal
            && own.kind != Kind::Term
        {
            return Err(wrong(principal.span(), "`principal` is only for the kind `term`"));
        }
        for (key, text) in [("problem", &own.problem), ("text", &own.text)] {
            if let Some(text) = text
                && has_stray_escape(text, source)
            {
                return Err(wrong(
                    text.span(),
                    &format!("a backslash in the {key} has made a control character"),
                ));
            }
        }
        let wants_principal = own.principal.as_ref().is_some_and(|principal| *principal.get_ref());
        let language = own.language.or(self.language).unwrap_or_default();
        let composition = own.compose.or(self.compose).unwrap_or_default();
        // What a person marks may be asked in words alone.
        let is_in_words = own.kind == Kind::Text && own.problem.is_none();
        let origin = match (if is_in_words { &own.text } else { &own.problem }, &own.level) {
            (None, _) | (_, Some(_)) if own.kind == Kind::Text => {
                return Err(wrong(
                    span,
                    "a person marks it, so it needs a `text` of yours, and has no `level`",
                ));
            }
            (Some(_), Some(level)) => {
                return Err(wrong(
                    level.span(),
                    "it has a `problem` of yours, and a `level` is for one that hm generates",
                ));
            }
            (None, None) => {
                return Err(wrong(
                    span,
                    "it needs a `problem`, or a `level` from 1 to 3 for hm to generate one",
                ));
            }
            (Some(text), None) => {
                let mut problem = Problem::new(own.kind, text.get_ref()).under(course);
                problem.language = language;
                problem.composition = composition;
                problem.notation = own.notation.or(self.notation).unwrap_or_default();
                problem.wants_principal = wants_principal;
                let mut exercise = Exercise::new(problem)
                    .map_err(|bad| wrong(text.span(), &in_sheet_terms(&bad.to_string())))?;
                if is_in_words {
                    exercise.statement.clear();
                }
                Origin::Own(exercise)
            }
            (None, Some(level)) => {
                let level = u8::try_from(own.level())
                    .ok()
                    .filter(|level| (1..=3).contains(level))
                    .ok_or(wrong(level.span(), "`level` must be 1, 2 or 3"))?;
                let secret = self
                    .secret
                    .as_deref()
                    .map(identity::normal)
                    .filter(|secret| !secret.is_empty());
                let secret = secret.ok_or(wrong(span.clone(), "it is generated, so the sheet needs `secret = \"any words\"` above its questions"))?;
                // Only earlier questions of the same kind and level are counted, so adding or moving
                // any other question does not change this one's problems.
                let likes = earlier().filter(|other| {
                    other.problem.is_none()
                        && (other.kind, other.level()) == (own.kind, own.level())
                });
                let mut variants = Variants::under(
                    course,
                    own.kind,
                    level,
                    &format!("{} {secret}", likes.count()),
                );
                variants.language = language;
                variants.composition = composition;
                Origin::Generated(variants, level)
            }
        };
        Ok(Question {
            kind: own.kind,
            text: own_words(&own.text),
            wants_principal,
            points: own.points.as_ref().map_or(1.0, |points| *points.get_ref()),
            column: own.column.clone().map(Spanned::into_inner),
            place: format!("{}:{}", source.name(), source.position(span.start as u32).line),
            origin,
        })
    }
}

fn own_words(text: &Option<Spanned<String>>) -> String {
    text.as_ref().map_or("", |text| text.get_ref().trim_end().trim_start_matches('\n')).into()
}

/// In double quotes, the `\f` of `\f. f` and the `\t` of `\to` are control characters.
fn has_stray_escape(text: &Spanned<String>, source: &Source) -> bool {
    let written = &source.text()[text.span()];
    written.starts_with('"')
        && written.contains('\\')
        && text.get_ref().contains(|c: char| c.is_control() && c != '\n' && !written.contains(c))
}

/// Advice on a flag, as advice on the sheet's key.
fn in_sheet_terms(words: &str) -> String {
    match words
        .split_once("`--notation ")
        .and_then(|(before, rest)| Some((before, rest.split_once('`')?)))
    {
        Some((before, (name, after))) => format!(
            "{before}`notation = \"{name}\"`{after}. Give the question or the sheet a `notation`: \"prolog\", \"logic\" or \"types\""
        ),
        None => words.into(),
    }
}
