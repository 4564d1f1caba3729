//! The language server. It uses only what the library exports.
//!
//! One thread reads messages, and this one does all the work. It takes in every waiting message before
//! it checks anything, so no time goes on a version that the editor has already replaced.

mod actions;
mod answers;
mod client;
mod documents;
mod places;
mod reports;
mod wire;

use client::Client;
use documents::Documents;
use gen_lsp_types::{
    CodeActionParams, DidChangeTextDocumentParams, DidOpenTextDocumentParams, InlayHintParams,
    MessageType, PublishDiagnosticsParams, Range, ShowMessageParams, TextDocumentPositionParams,
    Uri,
};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

/// How often the disk is looked at while nothing else happens.
const INTERVAL: Duration = Duration::from_millis(500);

pub struct Settings {
    pub options: hm::Options,
    pub course: hm::Course,
    pub included: Vec<PathBuf>,
    pub is_alone: bool,
}

type Failure = (ErrorCode, String);

struct Server {
    messages: Receiver<Message>,
    waiting: VecDeque<Message>,
    documents: Documents,
    is_initialised: bool,
    is_shut_down: bool,
    requests_sent: i32,
}

/// Serves until the editor says `exit` or goes. The result is whether it asked for `shutdown` first.
pub fn serve(settings: Settings) -> bool {
    let documents = Documents::new(settings);
    let mut server = Server {
        messages: wire::listen(),
        waiting: VecDeque::default(),
        documents,
        is_initialised: false,
        is_shut_down: false,
        requests_sent: i32::default(),
    };
    while let Some(message) = server.next() {
        match message {
            Message::Request(request) => {
                let result = server.guarded(|server| server.answer(&request));
                wire::send(match result {
                    Ok(value) => Response::new_ok(request.id, value),
                    Err((code, message)) => Response::new_err(request.id, code as i32, message),
                })
            }
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => {
                if let Err((_, message)) = server.guarded(|server| server.heed(notification)) {
                    wire::log(message)
                }
            }
            Message::Response(_) => {}
        }
    }
    server.is_shut_down
}

fn read<T: DeserializeOwned>(parameters: &Value) -> Result<T, Failure> {
    T::deserialize(parameters).map_err(|error| {
        (ErrorCode::InvalidParams, format!("the parameters cannot be read: {error}"))
    })
}

fn document_of(parameters: &Value) -> Result<Uri, Failure> {
    read(&parameters["textDocument"]["uri"])
}

impl Server {
    /// The next message. Errors are published while there is none.
    fn next(&mut self) -> Option<Message> {
        loop {
            self.waiting.extend(self.messages.try_iter());
            if let Some(message) = self.waiting.pop_front() {
                return Some(message);
            }
            self.look_at_disk();
            if let Some(uri) = self.unpublished().first() {
                self.publish(uri);
                continue;
            }
            match self.messages.recv_timeout(INTERVAL) {
                Ok(message) => return Some(message),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return None,
            }
        }
    }

    /// A fault of hm's own must not cost the user their server.
    fn guarded<T>(
        &mut self,
        work: impl FnOnce(&mut Server) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        catch_unwind(AssertUnwindSafe(|| work(self)))
            .unwrap_or_else(|_| Err((ErrorCode::InternalError, "hm has a fault here".into())))
    }

    /// Whether a notification is waiting that `test` holds of.
    fn is_coming(&mut self, method: &str, test: impl Fn(&Value) -> bool) -> bool {
        self.waiting.extend(self.messages.try_iter());
        self.waiting.iter().any(|one| matches!(one, Message::Notification(own) if own.method == method && test(&own.params)))
    }

    /// Asks the editor to do something. Its reply is not needed.
    fn request(&mut self, method: &str, parameters: Value) {
        self.requests_sent += 1;
        wire::send(Request::new(self.requests_sent.into(), method.into(), parameters));
    }

    fn look_at_disk(&mut self) {
        if self.documents.look_around() && self.documents.client.refreshes_hints {
            self.request("workspace/inlayHint/refresh", Value::Null);
        }
    }

    /// The document that was changed last comes first, since that is where the user is looking.
    fn unpublished(&self) -> Vec<Uri> {
        let mut all: Vec<_> = self
            .documents
            .open
            .iter()
            .filter(|one| !one.1.is_published)
            .map(|one| Uri(one.0.clone()))
            .collect();
        all.sort_by_key(|uri| Some(uri) != self.documents.latest.as_ref());
        all
    }

    /// Sends a document's errors, unless a change to it has come meanwhile.
    fn publish(&mut self, uri: &Uri) {
        let is_stale = |server: &mut Server| {
            server.is_coming("textDocument/didChange", |change| {
                change["textDocument"]["uri"] == uri.0
            })
        };
        if is_stale(self) {
            return;
        }
        let found = self.guarded(|server| {
            Ok(server.documents.view(uri).map(|view| reports::diagnostics(&view)))
        });
        let mut diagnostics =
            found.inspect_err(|failure| wire::log(&failure.1)).ok().flatten().unwrap_or_default();
        if !is_stale(self)
            && let Some(document) = self.documents.open.get_mut(&uri.0)
        {
            document.is_published = true;
            diagnostics.extend(document.reasons.iter().cloned());
            wire::notify(
                "textDocument/publishDiagnostics",
                PublishDiagnosticsParams::new(uri.clone(), Some(document.version), diagnostics),
            );
        }
    }

    fn heed(&mut self, Notification { method, params }: Notification) -> Result<(), Failure> {
        match &method[..] {
            _ if !self.is_initialised => {}
            "textDocument/didOpen" => {
                let opened = read::<DidOpenTextDocumentParams>(&params)?.text_document;
                let language_id = params["textDocument"]["languageId"].as_str().unwrap_or_default();
                self.documents.add(&opened.uri, opened.version, language_id, opened.text);
            }
            "textDocument/didChange" => {
                // A change with a bad range would be taken for the whole text.
                let changes = params["contentChanges"].as_array().into_iter().flatten();
                changes
                    .map(|change| read::<Option<Range>>(&change["range"]))
                    .try_for_each(|range| range.map(drop))?;
                let change: DidChangeTextDocumentParams = read(&params)?;
                self.documents.change(
                    &document_of(&params)?,
                    change.text_document.version,
                    change.content_changes,
                );
            }
            "textDocument/didClose" => {
                let uri = document_of(&params)?;
                self.documents.remove(&uri);
                wire::notify(
                    "textDocument/publishDiagnostics",
                    PublishDiagnosticsParams::new(uri, None, Vec::new()),
                );
            }
            _ => {}
        }
        Ok(())
    }

    fn answer(&mut self, Request { id, method, params }: &Request) -> Result<Value, Failure> {
        match (&method[..], self.is_initialised) {
            ("initialize", false) => {
                self.is_initialised = true;
                self.documents.client = Client::of(&params["capabilities"]);
                return Ok(
                    json!({"capabilities": capabilities(), "serverInfo": {"name": "hm", "version": env!("CARGO_PKG_VERSION")}}),
                );
            }
            (_, false) => {
                return Err((
                    ErrorCode::ServerNotInitialized,
                    "`initialize` must come first".into(),
                ));
            }
            (method, _) if method == "initialize" || self.is_shut_down => {
                return Err((ErrorCode::InvalidRequest, format!("it is too late for `{method}`")));
            }
            _ => {}
        }
        if self.is_coming("$/cancelRequest", |cancelled| cancelled["id"] == json!(id)) {
            return Err((ErrorCode::RequestCanceled, "the request is cancelled".into()));
        }
        self.look_at_disk();
        // A stream of requests must not keep the errors waiting.
        for uri in &self.unpublished() {
            self.publish(uri);
        }
        let position = || read::<TextDocumentPositionParams>(params).map(|asked| asked.position);
        let answer: &dyn Fn(&documents::View) -> Result<Value, Failure> = match &method[..] {
            "shutdown" => {
                self.is_shut_down = true;
                return Ok(Value::Null);
            }
            "workspace/executeCommand" if params["command"] == actions::WHY => {
                return self.why(read(&params["arguments"])?);
            }
            "workspace/executeCommand" if params["command"] == actions::APPLY => {
                return self.apply(read(&params["arguments"])?);
            }
            "textDocument/hover" => &|view| Ok(json!(answers::hover(view, position()?))),
            "textDocument/definition" => &|view| Ok(json!(answers::definition(view, position()?))),
            "textDocument/completion" => &|view| Ok(json!(answers::completions(view, position()?))),
            "textDocument/documentSymbol" => &|view| Ok(answers::outline(view)),
            "textDocument/inlayHint" => {
                &|view| Ok(json!(answers::hints(view, read::<InlayHintParams>(params)?.range)))
            }
            "textDocument/codeAction" => {
                &|view| Ok(actions::actions(view, &read::<CodeActionParams>(params)?))
            }
            _ => return Err((ErrorCode::MethodNotFound, format!("hm does not answer `{method}`"))),
        };
        self.documents.view(&document_of(params)?).map_or(Ok(Value::Null), |view| answer(&view))
    }

    /// The document that a command was offered for, if it has not changed since.
    fn as_offered<'a>(
        &'a mut self,
        uri: &'a Uri,
        version: i32,
    ) -> Result<documents::View<'a>, Failure> {
        let view = self.documents.view(uri).filter(|view| view.version == version);
        view.ok_or((
            ErrorCode::ContentModified,
            "the text has changed since that was offered".into(),
        ))
    }

    fn apply(&mut self, (uri, version, edit): (Uri, i32, Value)) -> Result<Value, Failure> {
        self.as_offered(&uri, version)?;
        self.request("workspace/applyEdit", json!({"edit": edit}));
        Ok(Value::Null)
    }

    fn why(
        &mut self,
        (uri, version, range, is_failure): (Uri, i32, Range, bool),
    ) -> Result<Value, Failure> {
        let view = self.as_offered(&uri, version)?;
        let (message, reasons) = reports::reasons(&view, range, is_failure)
            .unwrap_or_else(|remark| (remark, Vec::new()));
        self.documents.open.entry(uri.0.clone()).and_modify(|document| document.reasons = reasons);
        self.publish(&uri);
        wire::notify("window/showMessage", ShowMessageParams { kind: MessageType::Info, message });
        Ok(Value::Null)
    }
}

/// Each change is asked for as the whole text. That is quick at any size that is edited by hand, and a lost message does no lasting harm.
fn capabilities() -> Value {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": {"openClose": true, "change": 1, "save": true},
        "hoverProvider": true,
        "definitionProvider": true,
        "documentSymbolProvider": true,
        "inlayHintProvider": true,
        "codeActionProvider": true,
        "completionProvider": {"triggerCharacters": ["."]},
        "executeCommandProvider": {"commands": [actions::WHY, actions::APPLY]},
    })
}
