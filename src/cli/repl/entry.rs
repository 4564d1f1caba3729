//! Where an entry ends.
//!
//! A line that is whole is an entry. One that is not starts an entry that runs to `;;` or to a
//! blank line, since after `| [] -> 0` there is no telling whether another case is coming.

#[derive(Default)]
pub struct Pending(String);

impl Pending {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The entries that this line completes.
    pub fn add(&mut self, line: &str) -> Vec<String> {
        let is_first = self.is_empty();
        if is_command(line) {
            return self.take().into_iter().chain([line.trim().into()]).collect();
        }
        self.0 += line;
        self.0 += "\n";
        let is_closed = line.trim().is_empty() || line.trim_end().ends_with(";;");
        let is_too_long = self.0.len() > hm::Source::MAX_BYTES;
        if is_closed || is_too_long || (is_first && !hm::is_unfinished(line)) {
            self.take().into_iter().collect()
        } else {
            Vec::new()
        }
    }

    pub fn take(&mut self) -> Option<String> {
        Some(std::mem::take(&mut self.0).trim_end().to_string()).filter(|entry| !entry.is_empty())
    }
}

/// `:: rest` and `:= 1` continue an expression.
pub fn is_command(line: &str) -> bool {
    line.trim_start()
        .strip_prefix(':')
        .is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '?'))
}
