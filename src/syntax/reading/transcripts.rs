//! Text that was copied from a toplevel, with its prompts and its replies.
//!
//! ```text
//! # let n = 3;;
//! val n : int = 3
//! ```
//!
//! As a program this is `let n = 3;;`. As an answer it is the reply.

use super::{edit, offset_in};
use crate::source::Edit;

/// The prompts of one sort of toplevel, and the mark that ends what is typed at one.
pub struct Toplevel {
    prompts: &'static [&'static str],
    end: &'static str,
}

pub const OCAML: Toplevel = Toplevel { prompts: &["# ", "utop # ", "- ", "> "], end: ";;" };
pub const STANDARD_ML: Toplevel = Toplevel { prompts: &["- ", "> "], end: ";" };
pub const PROLOG: Toplevel = Toplevel { prompts: &["?- ", "| ?- "], end: "." };

/// One prompt, and the lines up to the next.
struct Exchange<'t> {
    prompt: &'t str,
    /// What was typed, up to the line that ends it.
    input: &'t str,
    after: &'t str,
}

impl Toplevel {
    /// It is empty unless the text starts with a prompt.
    fn exchanges<'t>(&self, text: &'t str) -> Vec<Exchange<'t>> {
        let first = text.trim_start();
        let Some(&prompt) = self.prompts.iter().find(|prompt| first.starts_with(**prompt)) else {
            return Vec::new();
        };
        let mut starts = Vec::new();
        for line in text.lines().map(str::trim_start) {
            // OCaml's reply to an expression starts with `- :`.
            if line.starts_with(prompt) && !line.starts_with("- :") {
                starts.push(offset_in(text, line));
            }
        }
        starts.push(text.len());
        let mut exchanges = Vec::new();
        for bounds in starts.windows(2) {
            let (prompt, rest) = text[bounds[0]..bounds[1]].split_at(prompt.len());
            let last_line = rest.lines().find(|line| line.trim_end().ends_with(self.end));
            let length = last_line.map_or(rest.len(), |line| offset_in(rest, line) + line.len());
            let (input, after) = rest.split_at(length);
            exchanges.push(Exchange { prompt, input, after });
        }
        exchanges
    }

    /// Someone may copy one prompt and go on with their program, so not all that follows an input is a reply.
    fn is_reply(&self, after: &str, is_last: bool) -> bool {
        let has_an_end = after.lines().any(|line| line.trim_end().ends_with(self.end));
        let gives_a_type = after.replace("::", "").contains(':');
        !has_an_end && !after.trim_start().starts_with("let ") && (gives_a_type || !is_last)
    }

    /// Leaves only what was typed at an ML toplevel.
    pub fn inputs(&self, text: &str) -> Vec<Edit> {
        let exchanges = self.exchanges(text);
        let replace = |part: &str, new: &str| edit(offset_in(text, part), part.len(), new);
        let mut edits = Vec::new();
        for (index, &Exchange { prompt, input, after }) in exchanges.iter().enumerate() {
            let is_last = index + 1 == exchanges.len();
            edits.push(replace(prompt, ""));
            let has_reply = self.is_reply(after, is_last) && !after.trim().is_empty();
            if has_reply {
                edits.push(replace(after, "\n"));
            }
            if has_reply || !is_last {
                // Standard ML's toplevels have a second prompt, for an input's later lines.
                for line in input.lines().skip(1) {
                    if self.end == ";" && (line.starts_with("= ") || line.starts_with("# ")) {
                        edits.push(replace(&line[..1], " "));
                    }
                }
            }
            if !is_last && !input.trim_end().ends_with(self.end) {
                edits.push(replace(&input[input.trim_end().len()..], &format!("{}\n", self.end)));
            }
        }
        edits
    }

    /// The reply to the last input, if there is one.
    pub fn last_reply<'t>(&self, text: &'t str) -> Option<&'t str> {
        let reply = self.exchanges(text).pop()?.after.trim();
        if reply.is_empty() { None } else { Some(reply) }
    }
}

/// The type that an ML toplevel gave last, with the name and the value beside it.
pub fn reply_with_type(text: &str) -> &str {
    let reply = OCAML.last_reply(text).or_else(|| STANDARD_ML.last_reply(text));
    reply.filter(|reply| reply.contains(':')).unwrap_or(text)
}

/// Prolog's replies that end with a verdict, such as `false.` Bindings alone may be more of the problem.
pub fn prolog_verdicts(text: &str) -> Vec<Edit> {
    let mut edits = Vec::new();
    for Exchange { after, .. } in PROLOG.exchanges(text) {
        let last_line = after.trim().lines().last().unwrap_or_default().trim_end_matches('.');
        if !last_line.is_empty() && last_line.chars().all(char::is_alphabetic) {
            edits.push(edit(offset_in(text, after), after.len(), "\n"));
        }
    }
    edits
}
