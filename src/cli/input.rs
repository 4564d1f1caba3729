//! Where text comes from: files, standard input, or the command line.

use super::console::{Output, Stop};
use crate::toml_files::TomlFile;
use hm::Source;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub enum Input {
    File(PathBuf),
    Stdin,
    Text(String),
}

impl Input {
    /// The files in order and then the `-e` text. With neither, standard input.
    pub fn all(files: impl IntoIterator<Item = PathBuf>, text: Option<String>) -> Vec<Input> {
        let of_path =
            |path: PathBuf| if path.as_os_str() == "-" { Input::Stdin } else { Input::File(path) };
        let inputs: Vec<Input> =
            files.into_iter().map(of_path).chain(text.map(Input::Text)).collect();
        if inputs.is_empty() { vec![Input::Stdin] } else { inputs }
    }

    pub fn name(&self) -> String {
        match self {
            Input::File(path) => path.to_string_lossy().into_owned(),
            Input::Stdin => "<stdin>".into(),
            Input::Text(_) => "<text>".into(),
        }
    }

    /// The one path of an ordinary file. If it is a link, its neighbours are those of the link.
    pub fn path(&self) -> Option<PathBuf> {
        let Input::File(path) = self else { return None };
        let path = std::path::absolute(path).ok().filter(|path| path.is_file())?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    }

    /// The source, or the output that says why there is none: on standard error, and also as a
    /// line of JSON if that is the format.
    pub fn read(&self, as_json: bool) -> Result<Source, Output> {
        if let Input::Text(text) = self {
            return Ok(Source::new(self.name(), text));
        }
        decoded(self.name(), self.bytes()).map_err(|reason| {
            let out = if as_json {
                hm::render::unreadable_json(&self.name(), &reason)
            } else {
                String::new()
            };
            Output { out, ..Output::unusable(&format!("cannot read {}: {reason}", self.name())) }
        })
    }

    /// The bytes, or why there are none.
    pub fn bytes(&self) -> Result<Vec<u8>, String> {
        let bytes = match self {
            Input::Text(text) => Ok(text.clone().into()),
            Input::Stdin => read_to_limit(io::stdin().lock(), 0),
            Input::File(path) if path.is_dir() => {
                path.read_dir().and(Err(ErrorKind::IsADirectory.into()))
            }
            Input::File(path) => {
                File::open(path).and_then(|file| read_to_limit(&file, file.metadata()?.len()))
            }
        };
        bytes.map_err(describe)
    }
}

/// The programs in a folder and in those below it, in order of their names. Like dune, this skips
/// `_build` and `.git`. A link to a folder is not followed, since it may lead back up.
pub fn programs_in(folder: &Path) -> Vec<PathBuf> {
    let mut programs = Vec::new();
    let mut pending = vec![folder.to_path_buf()];
    while let Some(folder) = pending.pop() {
        let Ok(entries) = folder.read_dir() else {
            // It will be reported as unreadable.
            programs.push(folder);
            continue;
        };
        for entry in entries.flatten() {
            let path = entry.path();
            let name = entry.file_name().to_string_lossy().to_lowercase();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                if !name.starts_with(['_', '.']) {
                    pending.push(path);
                }
            } else if [".ml", ".mli", ".sml"].iter().any(|ending| name.ends_with(ending))
                && !name.starts_with('.')
                && path.is_file()
            {
                programs.push(path);
            }
        }
    }
    programs.sort();
    programs
}

/// The text of some bytes, or why there is none.
pub fn decoded(name: String, bytes: Result<Vec<u8>, String>) -> Result<Source, String> {
    Source::decode(name, bytes?).map_err(|error| error.to_string())
}

/// As [`decoded`], for a file that is of no use unless all of it is read.
pub fn whole(input: &Input, bytes: Result<Vec<u8>, String>) -> Result<Source, Stop> {
    let source = decoded(input.name(), bytes);
    let limited = source.and_then(|source| {
        if source.is_too_large() {
            Err(format!("it is over the limit of {} MiB", Source::MAX_BYTES >> 20))
        } else {
            Ok(source)
        }
    });
    Ok(limited.map_err(|why| format!("cannot read {}: {why}", input.name()))?)
}

/// Stops one byte past the limit, so that endless input ends.
fn read_to_limit(reader: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let most = Source::MAX_BYTES as u64 + 1;
    let mut bytes = Vec::with_capacity(size.min(most) as usize);
    reader.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn describe(error: io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".into(),
        ErrorKind::IsADirectory => "it is a folder, not a file".into(),
        ErrorKind::PermissionDenied => "permission is denied".into(),
        _ => error.to_string(),
    }
}

pub fn read_toml(path: PathBuf) -> Result<TomlFile, Stop> {
    let input = Input::File(path);
    let source = whole(&input, input.bytes())?;
    Ok(TomlFile::new(source.name(), source.text()))
}
