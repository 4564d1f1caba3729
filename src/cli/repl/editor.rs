//! Reading lines: from a terminal with editing, completion and history, or else from a pipe.

use super::commands::COMMANDS;
use super::settings::SETTINGS;
use hm::Source;
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use std::collections::BTreeSet;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

const HISTORY: usize = 1000;

pub enum Line {
    Text(String),
    /// Ctrl-C.
    Dropped,
    End,
    Failed(String),
}

pub struct Lines {
    editor: Option<Editor<Words, FileHistory>>,
    history: Option<PathBuf>,
    /// What a pipe may still send, so that an endless one ends.
    bytes_left: u64,
}

impl Lines {
    pub fn open() -> rustyline::Result<Lines> {
        let mut lines =
            Lines { editor: None, history: None, bytes_left: Source::MAX_BYTES as u64 + 1 };
        if io::stdin().is_terminal() {
            let config = Config::builder()
                .max_history_size(HISTORY)?
                .completion_type(CompletionType::List)
                .build();
            let editor = lines.editor.insert(Editor::with_config(config)?);
            lines.history = std::env::var_os("HM_HISTORY")
                .map(PathBuf::from)
                .or_else(|| Some(dirs::data_dir()?.join("hm").join("history")));
            // The REPL works without a history, so a file that cannot be used is no error.
            if let Some(path) = &lines.history {
                let _ = path.parent().map(std::fs::create_dir_all);
                let _ = editor.load_history(path);
            }
        }
        Ok(lines)
    }

    pub fn is_terminal(&self) -> bool {
        self.editor.is_some()
    }

    /// `names` are offered for completion, with the prelude's.
    pub fn read<'n>(&mut self, is_first: bool, names: impl Iterator<Item = &'n str>) -> Line {
        let Some(editor) = &mut self.editor else { return self.read_piped() };
        editor.set_helper(Some(Words(
            names.map(String::from).chain(hm::prelude_names().map(String::from)).collect(),
        )));
        match editor.readline(if is_first { "hm> " } else { "... " }) {
            Ok(line) => Line::Text(line),
            Err(ReadlineError::Interrupted) => Line::Dropped,
            Err(ReadlineError::Eof) => Line::End,
            Err(error) => Line::Failed(format!("cannot read the terminal: {error}")),
        }
    }

    fn read_piped(&mut self) -> Line {
        let mut bytes = Vec::new();
        match io::stdin().lock().take(self.bytes_left).read_until(b'\n', &mut bytes) {
            Ok(0) => Line::End,
            Ok(count) if count as u64 == self.bytes_left => Line::Failed(format!(
                "the input is over the limit of {} MiB",
                Source::MAX_BYTES >> 20
            )),
            Ok(count) => {
                self.bytes_left -= count as u64;
                match Source::decode("", bytes) {
                    Ok(line) => Line::Text(line.text().trim_end_matches(['\n', '\r']).into()),
                    Err(error) => Line::Failed(format!("cannot read the input: {error}")),
                }
            }
            Err(error) => Line::Failed(format!("cannot read the input: {error}")),
        }
    }

    pub fn remember(&mut self, entry: &str) {
        if let Some(editor) = &mut self.editor {
            let _ = editor.add_history_entry(entry);
            let _ = self.history.as_ref().map(|path| editor.append_history(path));
        }
    }
}

/// The names in scope.
struct Words(BTreeSet<String>);

impl Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        position: usize,
        context: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = &line[..position];
        if before.starts_with(":load ") {
            let (start, files) = FilenameCompleter::new().complete(line, position, context)?;
            return Ok((start, files.into_iter().map(|file| file.replacement).collect()));
        }
        let is_setting = before.starts_with(":set ");
        let start = before
            .trim_end_matches(|c: char| {
                c.is_alphanumeric() || "_'.".contains(c) || (is_setting && c == '-')
            })
            .len();
        let words: Vec<&str> = match &before[..start] {
            ":" => COMMANDS.iter().map(|command| command.0).collect(),
            ":set " => SETTINGS.iter().map(|setting| setting.0).collect(),
            earlier if is_setting => SETTINGS
                .iter()
                .filter(|setting| earlier.contains(setting.0))
                .flat_map(|setting| setting.1.split('|'))
                .collect(),
            _ => self.0.iter().map(String::as_str).collect(),
        };
        Ok((
            start,
            words
                .into_iter()
                .filter(|word| word.starts_with(&before[start..]))
                .map(String::from)
                .collect(),
        ))
    }
}

impl rustyline::hint::Hinter for Words {
    type Hint = String;
}
impl rustyline::highlight::Highlighter for Words {}
impl rustyline::validate::Validator for Words {}
impl rustyline::Helper for Words {}
