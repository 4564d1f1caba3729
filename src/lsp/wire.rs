//! Messages in and out.
//!
//! `lsp_server` has a reader too, but it ends at the first bad message, and reserves whatever length a
//! header claims. This one looks for the next header, and goes on.

use gen_lsp_types::{LogMessageParams, MessageType};
use lsp_server::{ErrorCode, Message, Notification};
use serde::Serialize;
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{Receiver, channel};

/// The longest message. It has room for a text that is past hm's own limit, which is then reported as that.
const LONGEST: u64 = 4 * hm::Source::MAX_BYTES as u64;
/// What is read at once of a line, and how much of its end could be a header.
const CHUNK: u64 = 1 << 16;
const HEADER: usize = 100;

/// The messages on standard input, as they come. Each that is bad has been answered already.
pub fn listen() -> Receiver<Message> {
    let (sender, messages) = channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| body(&mut input).ok()?)
            .filter_map(|body| parse(&body))
            .try_for_each(|message| sender.send(message).ok())
    });
    messages
}

/// `None` at the end of the input.
fn body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    let mut length = None;
    while input.take(CHUNK).read_until(b'\n', &mut line)? > 0 {
        line.drain(..line.len().saturating_sub(HEADER));
        if !line.ends_with(b"\n") {
            continue;
        }
        let header = String::from_utf8_lossy(&std::mem::take(&mut line)).trim().to_lowercase();
        if let Some((_, number)) = header.rsplit_once("content-length:") {
            length = number.trim().parse::<u64>().ok().filter(|&length| length <= LONGEST);
            if length.is_none() {
                log("a message is skipped, since its length is not a number or is too large");
            }
        } else if let Some(length) = length
            && header.is_empty()
        {
            input.take(length).read_to_end(&mut line)?;
            return Ok(Some(line));
        }
    }
    Ok(None)
}

fn parse(body: &[u8]) -> Option<Message> {
    let text = String::from_utf8_lossy(body);
    let error = match serde_json::from_str(&text) {
        Ok(message) => return Some(message),
        Err(error) => format!("a message cannot be read: {error}"),
    };
    let (id, code) = match serde_json::from_str::<Value>(&text) {
        Ok(value) => (value["id"].clone(), ErrorCode::InvalidRequest),
        Err(_) => (Value::Null, ErrorCode::ParseError),
    };
    // The protocol wants `null` for an id that cannot be read, and `lsp_server` has no way to say that.
    let id = if id.is_i64() || id.is_string() { id } else { Value::Null };
    let reply =
        json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": error}});
    let reply = reply.to_string();
    let mut output = io::stdout().lock();
    let _ = write!(output, "Content-Length: {}\r\n\r\n{reply}", reply.len())
        .and_then(|()| output.flush());
    None
}

/// If the editor has gone, its end of the input closes too, and that ends the server.
pub fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut io::stdout().lock());
}

pub fn notify(method: &str, parameters: impl Serialize) {
    send(Notification::new(method.into(), parameters));
}

pub fn log(message: impl Into<String>) {
    notify(
        "window/logMessage",
        LogMessageParams { kind: MessageType::Warning, message: message.into() },
    );
}
