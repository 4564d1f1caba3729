//! A course in TOML. `docs/teaching.md` lists the keys.

use super::{Complaint, Mistake, TomlFile};
use hm::Course;
use hm::course::CourseMistake;
use serde::Deserialize;
use std::collections::BTreeMap;
use toml::Spanned;

/// Where those keys are whose values may be wrong though they parse.
#[derive(Deserialize)]
pub struct Places {
    version: Option<Spanned<u32>>,
    prelude: Option<Spanned<String>>,
    #[serde(default)]
    rules: BTreeMap<String, Spanned<String>>,
}

pub fn read(file: &TomlFile) -> Result<Course, Complaint> {
    checked(file, file.parse()?, file.parse()?)
}

pub fn checked(file: &TomlFile, course: Course, places: Places) -> Result<Course, Complaint> {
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
