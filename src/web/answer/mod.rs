//! The requests that the page makes, and their answers. `hm serve` and the static site share this.

mod inference;
mod practice;
mod unification;

use super::samples::{COURSES, TOUR};
use crate::toml_files::{Complaint, TomlFile, course};
use hm::{Code, Course, Source, render};
use serde::Deserialize;
use serde_json::{Value, json};

pub const MAX_BODY: usize = 1 << 20;
const JSON: &str = "application/json";
const TEXT: &str = "text/plain; charset=utf-8";

pub struct Reply {
    /// As in HTTP.
    pub status: u16,
    pub kind: &'static str,
    pub body: String,
}

impl Reply {
    fn new(kind: &'static str, body: impl ToString) -> Reply {
        Reply { status: 200, kind, body: body.to_string() }
    }

    pub fn refusal(status: u16, message: &str) -> Reply {
        Reply { status, ..Reply::new(JSON, json!({ "error": message })) }
    }

    pub fn too_large() -> Reply {
        Reply::refusal(
            413,
            "The page takes at most 1 MiB of text. Once hm is installed, it takes more.",
        )
    }
}

/// `route` is what follows `/api/`. The library's limits bound the work.
pub fn answer(route: &str, request: Value) -> Reply {
    use serde_json::from_value;
    let reply = match route {
        "explain" => from_value(request).map(inference::explain),
        "unify" => from_value(request).map(unification::unify),
        "exercise" => from_value(request).map(practice::exercise),
        "mark" => from_value(request).map(practice::mark),
        "read" => from_value(request).map(practice::read),
        "build" => from_value(request).map(practice::build),
        "course" => from_value(request).map(read_course),
        "courses" => Ok(courses()),
        "decode" => from_value(request).map(decode),
        "samples" => Ok(samples()),
        "lessons" => Ok(lessons()),
        "rules" => Ok(Reply::new(JSON, render::rules_json())),
        _ => Ok(Reply::refusal(404, "There is no such page.")),
    };
    reply.unwrap_or_else(|error| {
        Reply::refusal(422, &format!("The request is not understood: {error}"))
    })
}

fn samples() -> Reply {
    let all = TOUR.iter().flat_map(|(chapter, files)| {
        files
            .iter()
            .map(move |(name, text)| json!({ "name": name, "text": text, "chapter": chapter }))
    });
    Reply::new(JSON, all.collect::<Value>())
}

fn lessons() -> Reply {
    let all =
        Code::ALL.iter().map(|&code| json!({ "name": code.as_str(), "text": hm::lesson(code) }));
    Reply::new(JSON, all.collect::<Value>())
}

/// The refusal of a course that has a mistake.
fn refusal_of(course: &Course) -> Option<Reply> {
    let mistake = course.mistakes().into_iter().next()?;
    Some(Reply::refusal(422, &format!("The course cannot be used: {}", mistake.message)))
}

#[derive(Deserialize)]
struct Decode {
    bytes: Vec<u8>,
}

/// A file that is opened on the page is read as the command line would read it.
fn decode(Decode { bytes }: Decode) -> Reply {
    match Source::decode("", bytes) {
        Ok(source) => Reply::new(TEXT, source.text()),
        Err(error) => Reply::refusal(422, &format!("This cannot be opened: {error}.")),
    }
}

#[derive(Deserialize)]
struct CourseFile {
    name: String,
    text: String,
}

/// The keys of a course's file, as the other requests take them.
fn read_course(CourseFile { name, text }: CourseFile) -> Reply {
    match course::read(&TomlFile::new(&name, &text)) {
        Ok(course) => Reply::new(JSON, json!(course)),
        Err(Complaint(lines)) => Reply::refusal(422, &lines.join("\n")),
    }
}

fn courses() -> Reply {
    let all = COURSES.iter().map(|(name, text)| json!({ "name": name, "text": text }));
    Reply::new(JSON, all.collect::<Value>())
}
