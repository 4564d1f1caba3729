//! Where a command's result goes: standard output, a file, or a folder with a file for each student.

use super::class::fingerprint;
use super::console::{Console, Stop};
use super::input::describe;
use hm::render::Style;
use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The bytes of an identity that a file's name keeps.
const LONGEST_NAME: usize = 100;

#[derive(clap::Args)]
pub struct Destination {
    /// Write to this file, which is replaced only if the run succeeds; its ending gives the default format
    #[arg(long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// With --output, PATH is a folder that gets a file for each student
    #[arg(long, requires = "output", requires = "sheet")]
    pub each: bool,
}

impl Destination {
    pub fn is_terminal(&self) -> bool {
        self.output.is_none()
    }

    /// A file has no colours, and does not depend on the window's width.
    pub fn style(&self, console: Console) -> Style {
        if self.is_terminal() { console.out } else { Style::default() }
    }

    /// The file's ending, in small letters.
    pub fn ending(&self) -> String {
        match &self.output {
            Some(path) if !self.each => {
                path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
            }
            _ => String::new(),
        }
    }

    /// Stops if the result would replace one of the files that it is made from.
    pub fn keep_apart_from<'p>(
        &self,
        inputs: impl IntoIterator<Item = &'p PathBuf>,
    ) -> Result<(), Stop> {
        let Some(output) = &self.output else { return Ok(()) };
        let real = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
        match inputs.into_iter().find(|input| real(input) == real(output)) {
            Some(input) => Err(format!(
                "`--output` would replace {}, which this command reads",
                input.display()
            )
            .into()),
            None => Ok(()),
        }
    }

    /// After a run that has failed, says that the file is as it was.
    pub fn say_untouched(&self, console: Console) {
        if let Some(path) = &self.output {
            console
                .fail(&format!("{} is not written, since the run did not succeed", path.display()));
        }
    }

    /// `texts` has each student's identity and text. `ending` is for the files of a folder.
    pub fn write(
        &self,
        console: Console,
        texts: &[(String, String)],
        ending: &str,
    ) -> Result<(), Stop> {
        let whole = || texts.iter().map(|(_, text)| &**text).collect::<String>();
        let Some(path) = &self.output else {
            console.print(whole());
            return Ok(());
        };
        if !self.each {
            return replace(path, &whole());
        }
        fs::create_dir_all(path).map_err(|error| cannot_write(path, error))?;
        let mut taken = HashSet::new();
        for (student, text) in texts {
            let mut name = file_name(student);
            // Some systems take `A` and `a` for one name.
            while !taken.insert(name.to_lowercase()) {
                name =
                    format!("{}-{}", file_name(student), fingerprint(&format!("{student} {name}")));
            }
            let file = path.join(format!("{name}.{ending}"));
            by_renaming(&file, text).map_err(|error| cannot_write(&file, error))?;
        }
        Ok(())
    }
}

/// An identity as the name of a file. It has nothing that could lead to another folder, hide the file, or be read as a flag.
fn file_name(student: &str) -> String {
    let safe = |c: char| if c.is_alphanumeric() || "@.+-".contains(c) { c } else { '_' };
    let name: String = student.chars().map(safe).collect::<String>().replace("..", "_");
    let name =
        name[..name.floor_char_boundary(LONGEST_NAME)].trim_matches(|c: char| !c.is_alphanumeric());
    // To Windows, these are devices.
    let stem = name.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = ["con", "prn", "aux", "nul", "com", "lpt"]
        .contains(&stem.trim_end_matches(char::is_numeric));
    if name.is_empty() || is_device { format!("student_{name}") } else { name.into() }
}

/// Gives a file a new text. If that fails, it keeps its old one.
pub fn replace(path: &Path, text: &str) -> Result<(), Stop> {
    let written = match path.metadata() {
        Ok(facts) if facts.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        // A pipe or a device cannot be replaced.
        Ok(facts) if !facts.is_file() => fs::write(path, text),
        Ok(facts) if facts.permissions().readonly() => Err(io::ErrorKind::PermissionDenied.into()),
        // A link stays a link.
        Ok(_) => path.canonicalize().and_then(|real| by_renaming(&real, text)),
        Err(_) => by_renaming(path, text),
    };
    written.map_err(|error| cannot_write(path, error))
}

fn by_renaming(path: &Path, text: &str) -> io::Result<()> {
    let draft = path.with_file_name(format!(".hm-{}.part", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let mut write = || {
        // Marks may have been kept from other users.
        if let Ok(facts) = path.metadata() {
            file.set_permissions(facts.permissions())?;
        }
        file.write_all(text.as_bytes())
    };
    let written = write();
    drop(file);
    let written = written.and_then(|()| fs::rename(&draft, path));
    if written.is_err() {
        let _ = fs::remove_file(&draft);
    }
    written
}

fn cannot_write(path: &Path, error: io::Error) -> Stop {
    let why = match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist".into(),
        io::ErrorKind::AlreadyExists => "it is a file, and `--each` needs a folder".into(),
        _ => describe(error),
    };
    format!("cannot write {}: {why}", path.display()).into()
}
