//! Reading lines: from a terminal with editing, completion and history, or else from a pipe.

use super::commands::COMMANDS;
use super::pipe::Pipe;
use super::settings::SETTINGS;
use rustyline::completion::{Completer, FilenameCompleter, unescape};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use std::collections::BTreeSet;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

const HISTORY: usize = 1000;

pub enum Line {
    Text(String),
    /// Ctrl-C.
    Dropped,
    End,
    Failed(String),
}

pub enum Lines {
    /// With the file that keeps the history.
    Terminal(Box<Editor<Words, FileHistory>>, Option<PathBuf>),
    Piped(Pipe),
}

impl Lines {
    pub fn open() -> rustyline::Result<Lines> {
        if !io::stdin().is_terminal() {
            return Ok(Lines::Piped(Pipe::open()));
        }
        let config = Config::builder()
            .max_history_size(HISTORY)?
            .completion_type(CompletionType::List)
            .build();
        let mut editor = Editor::with_config(config)?;
        let history = std::env::var_os("HM_HISTORY")
            .map(PathBuf::from)
            .or_else(|| Some(dirs::data_dir()?.join("hm").join("history")));
        // The REPL works without a history, so a file that cannot be used is no error.
        if let Some(path) = &history {
            let _ = path.parent().map(std::fs::create_dir_all);
            let _ = editor.load_history(path);
        }
        Ok(Lines::Terminal(Box::new(editor), history))
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Lines::Terminal(..))
    }

    /// Whether whoever writes the lines is waiting for an answer.
    pub fn is_quiet(&mut self) -> bool {
        match self {
            Lines::Terminal(..) => true,
            Lines::Piped(pipe) => pipe.is_quiet(),
        }
    }

    /// `names` are offered for completion.
    pub fn read<'n>(&mut self, prompt: &str, names: impl Iterator<Item = &'n str>) -> Line {
        let editor = match self {
            Lines::Terminal(editor, _) => editor,
            Lines::Piped(pipe) => return pipe.read(),
        };
        editor.set_helper(Some(Words(names.map(String::from).collect())));
        match editor.readline(prompt) {
            Ok(line) => Line::Text(line),
            Err(ReadlineError::Interrupted) => Line::Dropped,
            Err(ReadlineError::Eof) => Line::End,
            Err(error) => Line::Failed(format!("cannot read the terminal: {error}")),
        }
    }

    /// Lets the up arrow bring a line back, and does not save it.
    pub fn recall(&mut self, line: &str) {
        if let Lines::Terminal(editor, _) = self {
            let _ = editor.add_history_entry(line);
        }
    }

    pub fn remember(&mut self, entry: &str) {
        if let Lines::Terminal(editor, history) = self {
            let _ = editor.add_history_entry(entry);
            let _ = history.as_ref().map(|path| editor.append_history(path));
        }
    }
}

/// The file that Tab completed, or that was written in quotes.
pub fn file_name(written: &str) -> PathBuf {
    let name = match written.chars().next() {
        Some(quote @ ('"' | '\'')) => written.trim_matches(quote),
        _ => written,
    };
    let expand = |name: &str| match (name.strip_prefix("~/"), dirs::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => name.into(),
    };
    let as_written = expand(name);
    if as_written.exists() {
        as_written
    } else {
        let escape = if cfg!(unix) { Some('\\') } else { None };
        expand(&unescape(name, escape))
    }
}

/// The names in scope.
pub struct Words(BTreeSet<String>);

impl Completer for Words {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        position: usize,
        context: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = &line[..position];
        if [":load ", ":l ", "#use "].iter().any(|command| before.starts_with(command)) {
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
            _ => {
                let mut names: BTreeSet<&str> = self.0.iter().map(String::as_str).collect();
                for name in hm::prelude_names() {
                    names.insert(name);
                }
                names.into_iter().collect()
            }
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
