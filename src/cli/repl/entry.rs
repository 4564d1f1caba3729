//! Where an entry ends.
//!
//! A line that is whole is an entry, unless the next line goes on with it. One that is not whole
//! starts an entry that runs to `;;` or to a blank line, since after `| [] -> 0` there is no
//! telling whether another case is coming.

/// An entry longer than this is not parsed again to see whether it is whole.
const LONG: usize = 64 << 10;

pub enum Entry {
    Command(String),
    Code(String),
    /// More of the entry before it, which has been answered already.
    More(String),
}

#[derive(Default)]
pub struct Pending {
    /// The entry so far. Its first `answered` bytes have been given out, and may yet be continued.
    text: String,
    answered: usize,
    /// Whether it could end here.
    is_whole: bool,
}

impl Pending {
    pub fn is_empty(&self) -> bool {
        self.text[self.answered..].trim().is_empty()
    }

    /// Whether the entry should be answered if no more input is waiting. Two blank lines end even
    /// an unfinished one.
    pub fn is_ready(&self) -> bool {
        !self.is_empty() && (self.is_whole || self.text.ends_with("\n\n\n"))
    }

    /// The entries that this input completes. An input of several lines is a paste: between
    /// commands, it is read as a file would be.
    pub fn add(&mut self, input: &str) -> Vec<Entry> {
        let mut entries = Vec::new();
        let mut is_pasted = false;
        for line in input.split('\n') {
            let command = as_command(line);
            let is_blank = line.trim().is_empty();
            let could_end = self.is_whole || self.is_empty();
            if command.is_some()
                || (could_end && !is_pasted && !is_blank && !self.goes_on_with(line))
            {
                entries.extend(self.close());
            }
            is_pasted = command.is_none() && (is_pasted || !is_blank);
            match command {
                Some(command) => entries.push(Entry::Command(command)),
                None if is_blank && self.is_empty() => {}
                None => {
                    self.text.extend([if is_blank { "" } else { line }, "\n"]);
                    self.is_whole = could_end || is_blank;
                }
            }
        }
        entries
    }

    /// The entry that is left after [`Pending::add`], if `;;` closes it. The entries before it may have
    /// settled the language, so they are to be answered first.
    pub fn settle(&mut self, input: &str, language: hm::Language) -> Option<Entry> {
        let is_closed = self.text.trim_end().ends_with(";;");
        if self.text.len() > LONG {
            self.is_whole = is_closed || input.trim().is_empty() || input.len() > LONG;
        } else if self.is_whole || is_closed || input.contains('\n') {
            self.is_whole = !language.is_unfinished(&self.text);
        }
        if (is_closed && self.is_whole) || self.text.len() > hm::Source::MAX_BYTES {
            self.close()
        } else {
            None
        }
    }

    /// Gives out the entry. A later line may still continue it.
    pub fn take(&mut self) -> Option<Entry> {
        let new = self.text[self.answered..].trim_end().to_string();
        let kind = if self.answered > 0 { Entry::More } else { Entry::Code };
        self.answered = self.text.len();
        if new.is_empty() { None } else { Some(kind(new)) }
    }

    /// Gives out the entry, and ends it.
    pub fn close(&mut self) -> Option<Entry> {
        std::mem::take(self).take()
    }

    /// Whether `line` is more of the entry: it is indented under it, or nothing starts as it does.
    fn goes_on_with(&self, line: &str) -> bool {
        const WORDS: [&str; 12] = [
            "and", "in", "then", "else", "with", "do", "done", "end", "of", "handle", "andalso",
            "orelse",
        ];
        let indentation = |line: &str| {
            line.chars()
                .take_while(|c| matches!(c, ' ' | '\t'))
                .map(|c| if c == ' ' { 1 } else { 2 })
                .sum::<usize>()
        };
        let start = line.trim_start();
        let word = start.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).next();
        let is_symbol = start.starts_with(['|', ')', ']', '}', ';', ',', '@', '^', '&', '=', ':']);
        !self.text.is_empty()
            && (WORDS.contains(&word.unwrap_or_default())
                || (is_symbol && !start.starts_with("|-"))
                || indentation(line) >= indentation(&self.text) + 2)
    }
}

/// The line as `:name argument`, if it is a command or a directive of OCaml's that stands for one.
fn as_command(line: &str) -> Option<String> {
    let line = line.trim().trim_end_matches(";;").trim_end();
    // `:: rest` and `:= 1` continue an expression.
    let is_name = |rest: &str| rest.starts_with(|c: char| c.is_alphabetic() || c == '?');
    match line.strip_prefix("#use") {
        Some(file) if file.starts_with([' ', '"']) => Some(format!(":load {file}")),
        _ if line == "#quit" => Some(":quit".into()),
        _ => {
            if line.strip_prefix(':').is_some_and(is_name) {
                Some(line.into())
            } else {
                None
            }
        }
    }
}
