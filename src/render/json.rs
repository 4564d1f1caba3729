//! Results as JSON, one object a line. `docs/reference.md` lists the fields.

use super::terminal::style::variable_bound_to;
use crate::{Report, Source};
use serde::Serialize;
use serde_json::{Map, Value};

/// Raised only if a field is removed or changes its meaning.
const VERSION: u32 = 1;

/// An object that is written as it is made, so that a long list is never a tree in memory.
pub struct Object<'a> {
    /// What spans refer to.
    pub source: &'a Source,
    out: String,
}

impl<'a> Object<'a> {
    pub fn new(source: &'a Source, ok: bool) -> Object<'a> {
        let object = Object { source, out: format!("{{\"version\":{VERSION}") };
        object.field("file", source.name()).field("ok", &ok)
    }

    pub fn field(mut self, name: &str, value: &(impl Serialize + ?Sized)) -> Self {
        self.out += &format!(",\"{name}\":");
        self.write(value);
        self
    }

    /// Leaves the field out if there is no value.
    pub fn optional(self, name: &str, value: Option<&impl Serialize>) -> Self {
        value.into_iter().fold(self, |object, value| object.field(name, value))
    }

    /// `read_as` is about the answer if that was respelt, and otherwise about the problem.
    pub fn readings(self, problem: Option<&String>, answer: Option<&String>) -> Self {
        match answer {
            Some(_) => self.optional("read_as", answer).optional("problem_read_as", problem),
            None => self.optional("read_as", problem),
        }
    }

    pub fn list(mut self, name: &str, items: &[impl Serialize]) -> Self {
        self.out += &format!(",\"{name}\":[");
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.out.push(',');
            }
            self.write(item);
        }
        self.out += "]";
        self
    }

    pub fn finish(self) -> String {
        self.out + "}\n"
    }

    fn write(&mut self, value: &(impl Serialize + ?Sized)) {
        write_printable(&located(self.source, value), &mut self.out);
    }
}

/// `value` as JSON, with `line` and `column` added to each span that lacks them.
pub fn located(source: &Source, value: &(impl Serialize + ?Sized)) -> Value {
    let mut value = serde_json::to_value(value).unwrap_or(Value::Null);
    locate(source, &mut value);
    value
}

fn locate(source: &Source, value: &mut Value) {
    match value {
        Value::Array(items) => {
            for item in items.iter_mut() {
                locate(source, item);
            }
        }
        Value::Object(fields) => match span_start(fields) {
            Some(start) => {
                let at = source.position(start as u32);
                fields.insert("line".into(), at.line.into());
                fields.insert("column".into(), at.column.into());
            }
            None => {
                for field in fields.values_mut() {
                    locate(source, field);
                }
            }
        },
        _ => {}
    }
}

/// JSON allows some control characters raw, but it is often read in a terminal.
pub fn write_printable(value: &Value, out: &mut String) {
    for c in value.to_string().chars() {
        if variable_bound_to(c) == c {
            out.push(c)
        } else {
            *out += &format!("\\u{:04x}", c as u32)
        }
    }
}

fn span_start(fields: &Map<String, Value>) -> Option<u64> {
    if fields.len() == 2 && fields.contains_key("end") {
        fields.get("start")?.as_u64()
    } else {
        None
    }
}

/// Pairs as an object, in their order.
pub fn as_object<'p>(pairs: impl IntoIterator<Item = (&'p str, &'p str)>) -> Value {
    Value::Object(pairs.into_iter().map(|(name, value)| (name.to_string(), value.into())).collect())
}

/// `answer` is what hm read of an answer, if it respelt one.
pub fn with_report<'a>(source: &'a Source, report: &Report, answer: Option<&String>) -> Object<'a> {
    Object::new(source, report.is_ok())
        .field("language", &report.language)
        .readings(report.read_as.as_ref(), answer)
        .list("bindings", &report.bindings)
        .list("diagnostics", &report.diagnostics)
        .list("holes", &report.holes)
        .list("unchecked", &report.unchecked)
}

/// The line that `hm check --format json` prints.
pub fn json(source: &Source, report: &Report) -> String {
    with_report(source, report, None).finish()
}

/// The JSON line for an input that could not be read.
pub fn unreadable_json(name: &str, reason: &str) -> String {
    let none: [u8; 0] = [];
    Object::new(&Source::new(name, ""), false)
        .list("bindings", &none)
        .list("diagnostics", &none)
        .list("holes", &none)
        .list("unchecked", &none)
        .field("error", reason)
        .finish()
}
