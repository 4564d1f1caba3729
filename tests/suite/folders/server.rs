//! `hm lsp`, as an editor speaks to it. `tests/editors` drives it from a real one.

use super::client::Client;
use crate::common::{column, string};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use std::fs;

fn at(uri: &str, line: u32, character: u32) -> Value {
    json!({"textDocument": {"uri": uri}, "position": {"line": line, "character": character}})
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

fn codes(published: &Value) -> Vec<&str> {
    column(&published["diagnostics"], "code")
}

#[test]
fn an_error_has_its_places_its_lesson_its_fix_and_its_reasons() {
    let folder = tempfile::tempdir().unwrap();
    let mut client = Client::start();
    let uri = client.open(
        &folder.path().join("m.ml"),
        "\u{feff}let s = \"😀é\" let rec sum = function [] -> []\r\n | x :: r -> x + sum r",
    );
    let error = &client.published(&uri)["diagnostics"][0];
    assert_eq!(
        (&error["range"], &error["relatedInformation"][0]["location"]["range"]),
        (&range(0, 44, 46), &range(1, 15, 16))
    );
    let hover = client.ask("textDocument/hover", at(&uri, 0, 44)).unwrap();
    assert!(
        string(&hover["contents"]["value"]).starts_with("[] : 'a list\n\nE0301: type mismatch"),
        "{hover}"
    );

    let asked = json!({"textDocument": {"uri": uri}, "range": range(0, 44, 44), "context": {"diagnostics": []}});
    let actions = client.ask("textDocument/codeAction", asked).unwrap();
    assert_eq!(
        actions[0]["edit"]["changes"][&uri],
        json!([{"range": range(0, 44, 46), "newText": "0"}])
    );
    client.ask("workspace/executeCommand", actions[1]["command"].clone()).unwrap();
    let [.., remarks, message] = &client.heard[..] else { panic!("{:?}", client.heard) };
    assert_eq!(codes(&remarks.params), ["E0301", "why", "why", "why"]);
    assert!(
        string(&message.params["message"]).contains("1. `+` gives an `int` (line 2)"),
        "{message:?}"
    );

    let change = json!({"textDocument": {"uri": uri, "version": 1}, "contentChanges": [{"range": range(0, 44, 46), "text": "0"}]});
    client.tell("textDocument/didChange", change);
    assert_eq!(codes(&client.published(&uri)), [""; 0]);
    assert_eq!(client.ask("workspace/executeCommand", actions[1]["command"].clone()), Err(-32801));
    let hints = client
        .ask(
            "textDocument/inlayHint",
            json!({"textDocument": {"uri": uri}, "range": range(0, 0, 30)}),
        )
        .unwrap();
    assert_eq!(column(&hints, "label"), [" : string", " : int list -> int"]);
}

#[test]
fn buffers_count_before_the_disk_and_changes_in_either_are_seen() {
    let top = tempfile::tempdir().unwrap();
    let mut client = Client::start();
    let folder = top.path().canonicalize().unwrap().join("week 1");
    fs::create_dir(&folder).unwrap();
    let main = client.open(&folder.join("m.ml"), "let x = A.v + 1");
    assert_eq!(codes(&client.published(&main)), ["E0205"]);
    let other = client.open(&folder.join("a.ml"), "let v = true");
    assert_eq!(
        client.published(&main)["diagnostics"][0]["relatedInformation"][0]["location"],
        json!({"uri": other, "range": range(0, 4, 5)})
    );
    client.change(&other, 1, "\nlet v = 1");
    assert_eq!(codes(&client.published(&main)), [""; 0]);

    let save = |name: &str, text: &str| {
        fs::write(top.path().join("new"), text).unwrap();
        fs::rename(top.path().join("new"), folder.join(name)).unwrap()
    };
    save("a.ml", "let u = 1 let v = 'c'");
    client.tell("textDocument/didClose", json!({"textDocument": {"uri": other}}));
    while codes(&client.published(&main)) != ["E0301"] {}
    save("a.mli", "val v : int");
    assert_eq!(codes(&client.published(&main)), [""; 0]);
    assert_eq!(
        client.ask("textDocument/definition", at(&main, 0, 10)),
        Ok(json!({"uri": other, "range": range(0, 14, 15)}))
    );
}

#[test]
fn stale_work_is_dropped() {
    let folder = tempfile::tempdir().unwrap();
    let mut client = Client::start();
    // The server is still busy with this while the rest arrives.
    client.open(
        &folder.path().join("long.ml"),
        &"let f x = List.map succ (x + true)\n".repeat(20_000),
    );
    let uri = client.open(&folder.path().join("m.ml"), "");
    let change = |version| {
        let params = json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": [{"text": "let x = nope"}]});
        Message::from(Notification::new("textDocument/didChange".into(), params))
    };
    let others = [
        Request::new(
            77.into(),
            "textDocument/documentSymbol".into(),
            json!({"textDocument": {"uri": uri}}),
        )
        .into(),
        Request::new(78.into(), "textDocument/hover".into(), at(&uri, 0, 0)).into(),
        Notification::new("$/cancelRequest".into(), json!({"id": 78})).into(),
    ];
    client.send((1..=100).map(change).chain(others));
    let mut versions = 0;
    let cancelled = loop {
        match client.next() {
            Message::Notification(one) => versions += usize::from(one.params["uri"] == uri),
            Message::Response(response) if response.id == 78.into() => {
                break response.response_result.unwrap_err().code;
            }
            _ => {}
        }
    };
    assert!((1..20).contains(&versions) && cancelled == -32800, "{versions} {cancelled}");
}

#[test]
fn nothing_but_exit_ends_the_server() {
    let folder = tempfile::tempdir().unwrap();
    let mut client = Client::start();
    let uri = client.open(&folder.path().join("m.ml"), "let x = 1");
    for bytes in [
        &b"Content-Length: 3\r\n\r\n{\xff["[..],
        b"junk\r\n\r\n{}",
        b"Content-Length: 99999999999999\r\n\r\n{}",
        b"Content-Length: x\r\n\r\n",
        b"Content-Length: 2\r\n\r\n[]",
    ] {
        client.write(bytes);
    }
    client.tell("textDocument/didChange", json!({"textDocument": {"uri": uri, "version": 1}, "contentChanges": [{"range": -1, "text": "?"}]}));
    client.tell("textDocument/didOpen", json!(7));
    assert_eq!(client.ask("no/such", json!({})), Err(-32601));
    let unread = client.heard.iter().filter(|one| one.method == "error");
    assert_eq!(unread.map(|one| one.params["code"].clone()).collect::<Vec<_>>(), [-32700, -32600]);
    assert_eq!(
        client.ask("textDocument/hover", json!({"textDocument": {"uri": uri}})),
        Err(-32602)
    );
    assert_eq!(client.ask("textDocument/hover", at("file:///closed.ml", 0, 0)), Ok(Value::Null));
    assert_eq!(
        client.ask("textDocument/hover", at(&uri, 900, 900)).unwrap()["contents"]["value"],
        "1 : int"
    );

    client.change(&uri, 2, &" ".repeat(hm::Source::MAX_BYTES + 1));
    assert_eq!(codes(&client.published(&uri)), ["E0501"]);
    assert_eq!(client.ask("textDocument/hover", at(&uri, 5, 5)).unwrap()["range"], range(0, 0, 0));
    client.change(&uri, 3, "let x = 1");
    assert_eq!(codes(&client.published(&uri)), [""; 0]);
    assert_eq!(client.ask("shutdown", Value::Null), Ok(Value::Null));
    client.tell("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn an_editor_gets_only_the_forms_that_it_knows() {
    let folder = tempfile::tempdir().unwrap();
    let mut client = Client::with(json!({"workspace": {"applyEdit": true}}));
    let text =
        "let rec sum = function [] -> [] | x :: r -> x + sum r\nmodule M = struct let n = 1 end";
    let uri = client.open(&folder.path().join("m.ml"), text);
    assert_eq!(client.published(&uri)["diagnostics"][0].get("relatedInformation"), None);

    let symbols =
        client.ask("textDocument/documentSymbol", json!({"textDocument": {"uri": uri}})).unwrap();
    assert_eq!(column(&symbols, "name"), ["sum", "M", "n"]);
    assert_eq!(
        (&symbols[2]["containerName"], &symbols[2]["location"]["uri"]),
        (&json!("M"), &json!(uri))
    );

    let asked = json!({"textDocument": {"uri": uri}, "range": range(0, 29, 29), "context": {"diagnostics": []}});
    let commands = client.ask("textDocument/codeAction", asked).unwrap();
    assert_eq!(column(&commands, "command"), ["hm.apply", "hm.why", "hm.why"]);
    client.send([
        Request::new(99.into(), "workspace/executeCommand".into(), commands[0].clone()).into()
    ]);
    let Message::Request(request) = client.next() else { panic!("no edit is asked for") };
    assert_eq!(request.method, "workspace/applyEdit");
    assert_eq!(request.params["edit"]["changes"][&uri][0]["newText"], "0");
}

#[test]
fn the_editor_says_which_language_a_file_is_in() {
    let folder = tempfile::tempdir().unwrap();
    let mut client =
        Client::with(json!({"textDocument": {"hover": {"contentFormat": ["markdown"]}}}));
    let uri = client.open_as("sml", &folder.path().join("notes"), "hd [1, 2]");
    let hover = client.ask("textDocument/hover", at(&uri, 0, 3)).unwrap();
    assert_eq!(hover["contents"]["value"], "```sml\n[1, 2] : int list\n```");
}

#[test]
fn a_definition_in_doubt_has_no_type_in_an_editor() {
    let folder = tempfile::tempdir().unwrap();
    let mut client = Client::start();
    let uri = client.open(&folder.path().join("m.ml"), "let sum = not 1\nlet total t = sum t");
    assert_eq!(codes(&client.published(&uri)), ["E0301", "unchecked"]);
    let hover = client.ask("textDocument/hover", at(&uri, 1, 5)).unwrap();
    assert_eq!(hover["contents"]["value"], "`total` is not checked: it waits for `sum`");
    let asked = json!({"textDocument": {"uri": uri}, "range": range(1, 0, 19)});
    assert_eq!(client.ask("textDocument/inlayHint", asked), Ok(json!([])));
}
