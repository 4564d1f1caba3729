//! Lines from a pipe. A thread reads them, so that the REPL can tell whether more are waiting.

use super::editor::Line;
use hm::Source;
use std::io::{self, BufRead, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::Duration;

/// A writer that pauses for this long is taken to be waiting for an answer.
const PAUSE: Duration = Duration::from_millis(50);

pub struct Pipe {
    lines: Receiver<Line>,
    next: Option<Line>,
}

impl Pipe {
    pub fn open() -> Pipe {
        let (sender, lines) = mpsc::sync_channel(256);
        std::thread::spawn(move || {
            let last = send_lines(&sender).map_or_else(Line::Failed, |()| Line::End);
            let _ = sender.send(last);
        });
        Pipe { lines, next: None }
    }

    pub fn read(&mut self) -> Line {
        self.next.take().or_else(|| self.lines.recv().ok()).unwrap_or(Line::End)
    }

    pub fn is_quiet(&mut self) -> bool {
        self.next.is_none()
            && self.lines.recv_timeout(PAUSE).map(|line| self.next = Some(line))
                == Err(RecvTimeoutError::Timeout)
    }
}

fn send_lines(sender: &SyncSender<Line>) -> Result<(), String> {
    let unreadable = |error: &dyn std::fmt::Display| format!("cannot read the input: {error}");
    // It stops one byte past the limit, so that endless input ends.
    let mut input = io::stdin().lock().take(Source::MAX_BYTES as u64 + 1);
    let start = input.fill_buf().map_err(|error| unreadable(&error))?;
    // UTF-16 cannot be split into lines before it is decoded.
    let is_wide = matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..]);
    loop {
        let mut bytes = Vec::new();
        let count = if is_wide {
            input.read_to_end(&mut bytes)
        } else {
            input.read_until(b'\n', &mut bytes)
        };
        if input.limit() == 0 {
            return Err(format!("the input is over the limit of {} MiB", Source::MAX_BYTES >> 20));
        } else if count.map_err(|error| unreadable(&error))? == 0 {
            return Ok(());
        }
        let source = Source::decode("", bytes).map_err(|error| unreadable(&error))?;
        for line in source.text().lines().flat_map(|line| line.split('\r')) {
            sender.send(Line::Text(line.into())).map_err(|error| unreadable(&error))?;
        }
    }
}
