//! An editor's side of `hm lsp`, for the tests and the benchmark.

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub struct Client {
    pub server: Child,
    messages: Receiver<Message>,
    count: i32,
    /// The notifications that have come while a response was awaited.
    pub heard: Vec<Notification>,
}

/// A reply to a message that had no readable id is passed on as a notification, called `error`.
fn read(output: &mut impl BufRead) -> Option<Message> {
    let header = output.lines().next()?.ok()?;
    let length: usize = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    let mut body = vec![0; "\r\n".len() + length];
    output.read_exact(&mut body).ok()?;
    let value: Value = serde_json::from_slice(&body).unwrap();
    if value.get("id") == Some(&Value::Null) {
        return Some(Notification::new("error".into(), value["error"].clone()).into());
    }
    Some(serde_json::from_value(value).unwrap())
}

impl Client {
    /// An editor that can do everything.
    pub fn start() -> Client {
        Client::with(json!({"textDocument": {
            "publishDiagnostics": {"relatedInformation": true},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
        }}))
    }

    pub fn with(capabilities: Value) -> Client {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hm"));
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read(&mut output)).try_for_each(|one| sender.send(one).ok())
        });
        let mut client = Client { server, messages, count: 0, heard: Vec::new() };
        client.ask("initialize", json!({"capabilities": capabilities})).unwrap();
        client.tell("initialized", json!({}));
        client
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, messages: impl IntoIterator<Item = Message>) {
        let mut bytes = Vec::new();
        for message in messages {
            message.write(&mut bytes).unwrap();
        }
        self.write(&bytes);
    }

    pub fn tell(&mut self, method: &str, params: Value) {
        self.send([Notification::new(method.into(), params).into()]);
    }

    pub fn next(&mut self) -> Message {
        self.messages
            .recv_timeout(Duration::from_secs(120))
            .expect("the server has stopped answering")
    }

    /// The result, or the error's code.
    pub fn ask(&mut self, method: &str, params: Value) -> Result<Value, i32> {
        self.count += 1;
        self.send([Request::new(self.count.into(), method.into(), params).into()]);
        loop {
            match self.next() {
                Message::Response(response) if response.id == self.count.into() => {
                    return response.response_result.map_err(|error| error.code);
                }
                Message::Notification(notification) => self.heard.push(notification),
                _ => {}
            }
        }
    }

    /// Gives the document's URI.
    pub fn open(&mut self, path: &Path, text: &str) -> String {
        self.open_as("ocaml", path, text)
    }

    pub fn open_as(&mut self, language: &str, path: &Path, text: &str) -> String {
        let uri = format!("file://{}", path.display()).replace(' ', "%20");
        self.tell("textDocument/didOpen", json!({"textDocument": {"uri": uri, "languageId": language, "version": 0, "text": text}}));
        uri
    }

    pub fn change(&mut self, uri: &str, version: usize, text: &str) {
        self.tell("textDocument/didChange", json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": [{"text": text}]}));
    }

    /// The next errors that are published for a document, with its version.
    pub fn published(&mut self, uri: &str) -> Value {
        loop {
            if let Message::Notification(one) = self.next()
                && one.method == "textDocument/publishDiagnostics"
                && one.params["uri"] == uri
            {
                return one.params;
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
