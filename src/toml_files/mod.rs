//! A file in TOML, such as a course or a sheet, and its mistakes on their lines. The command line and the page share this.

pub mod course;

use hm::Source;
use serde::de::DeserializeOwned;
use std::ops::Range;

/// Where it is in the file, and what is wrong there.
pub type Mistake = (Range<usize>, String);

/// The lines that say what is wrong with a file.
pub struct Complaint(pub Vec<String>);

pub struct TomlFile {
    pub source: Source,
}

impl TomlFile {
    pub fn new(name: &str, text: &str) -> TomlFile {
        TomlFile { source: Source::new(name, text.replace("\r\n", "\n").replace('\r', "\n")) }
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, Complaint> {
        toml::from_str(self.source.text()).map_err(|error| {
            self.report(&[(error.span().unwrap_or_default(), error.message().into())])
        })
    }

    pub fn report(&self, mistakes: &[Mistake]) -> Complaint {
        Complaint(mistakes.iter().flat_map(|mistake| on_its_line(&self.source, mistake)).collect())
    }
}

/// The mistake, its line, and advice on the ways in which TOML surprises people.
fn on_its_line(source: &Source, (span, message): &Mistake) -> Vec<String> {
    let number = source.position(span.start as u32).line;
    let line = source.line(number).of(source.text()).trim();
    let (key, value) =
        line.split_once('=').map_or((line, ""), |(key, value)| (key.trim(), value.trim()));
    let advice = match key {
        "[question]" | "[[questions]]" => "each question starts with `[[question]]`",
        "title" | "student" | "secret" | "attempt" | "separator" | "course"
            if message.starts_with("unknown field") && message.contains("`problem`") =>
        {
            "this key belongs above the first `[[question]]`"
        }
        _ if value.starts_with(['“', '”', '„', '‘', '’']) => "TOML needs straight quotes",
        _ if line.contains('\u{a0}') => "there is a no-break space in this line",
        _ if value.starts_with('"') && value.contains('\\') => {
            "between double quotes a backslash is written twice; or put the text between ''' and '''"
        }
        _ => "",
    };
    let shown = [line.chars().take(200).collect::<String>(), advice.into()];
    let shown = shown.into_iter().filter(|text| !text.is_empty()).map(|text| format!("    {text}"));
    [format!("{}:{number}: {message}", source.name())].into_iter().chain(shown).collect()
}
