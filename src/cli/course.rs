//! A course's file, or the `[course]` table of a sheet.

use super::console::Stop;
use super::input::read_toml;
use crate::toml_files::TomlFile;
use crate::toml_files::course::{self, Places};
use hm::Course;
use serde::Deserialize;
use std::path::PathBuf;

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

#[derive(Deserialize)]
struct InSheet<T> {
    course: T,
}

pub fn read(path: PathBuf) -> Result<Course, Stop> {
    Ok(course::read(&read_toml(path)?)?)
}

pub fn in_sheet(sheet: &TomlFile) -> Result<Course, Stop> {
    let keys: InSheet<Course> = sheet.parse()?;
    let places: InSheet<Places> = sheet.parse()?;
    Ok(course::checked(sheet, keys.course, places.course)?)
}
