//! A course's file, or the `[course]` table of a sheet. `docs/courses.md` lists the keys.

use super::console::Stop;
use super::toml_file::{Mistake, TomlFile};
use hm::Course;
use hm::course::CourseMistake;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::PathBuf;
use toml::Spanned;

#[derive(Clone, clap::Args)]
pub struct CourseFlag {
    /// Follow this course's rules and notation; a flag wins over the file
    #[arg(long = "course", id = "course", value_name = "FILE", global = true)]
    path: Option<PathBuf>,
}

impl CourseFlag {
    pub fn path(&self) -> Option<&PathBuf> {
        self.path.as_ref()
    }

    pub fn read(&self) -> Result<Course, Stop> {
        match &self.path {
            Some(path) => read(path.clone()),
            None => Ok(Course::default()),
        }
    }
}

/// Where those keys are whose values may be wrong though they parse.
#[derive(Deserialize)]
struct Places {
    version: Option<Spanned<u32>>,
    prelude: Option<Spanned<String>>,
    #[serde(default)]
    rules: BTreeMap<String, Spanned<String>>,
}

#[derive(Deserialize)]
struct InSheet<T> {
    course: T,
}

pub fn read(path: PathBuf) -> Result<Course, Stop> {
    let file = TomlFile::read(path)?;
    checked(&file, file.parse()?, file.parse()?)
}

pub fn in_sheet(sheet: &TomlFile) -> Result<Course, Stop> {
    let course: InSheet<Course> = sheet.parse()?;
    let places: InSheet<Places> = sheet.parse()?;
    checked(sheet, course.course, places.course)
}

fn checked(file: &TomlFile, course: Course, places: Places) -> Result<Course, Stop> {
    let mut mistakes: Vec<Mistake> = Vec::new();
    for CourseMistake { key, line, message, .. } in course.mistakes() {
        let span = match &*key {
            "version" => places.version.as_ref().map(Spanned::span),
            "prelude" => places.prelude.as_ref().map(Spanned::span),
            rule => places.rules.get(rule.trim_start_matches("rules.")).map(Spanned::span),
        };
        let span = span.unwrap_or_default();
        let start = span.start + start_of_line(&file.source.text()[span.clone()], line);
        mistakes.push((start..span.end, message));
    }
    if mistakes.is_empty() { Ok(course) } else { Err(file.report(&mistakes)) }
}

/// Where a line of a string starts, in the string as TOML writes it.
fn start_of_line(written: &str, line: usize) -> usize {
    // TOML drops a line break that comes just after the opening quotes.
    let is_dropped = written.starts_with("'''\n") || written.starts_with("\"\"\"\n");
    let breaks = written.match_indices('\n').take(line - 1 + usize::from(is_dropped));
    breaks.last().map_or(0, |(at, _)| at + 1)
}
