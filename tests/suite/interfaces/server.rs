//! `hm serve`, over HTTP. `tests/browser` tests the page itself.

use crate::common::{Running, column, command, files, hm, root};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Stdio;

struct Server {
    address: String,
    _process: Running,
}

struct Reply {
    status: u16,
    head: String,
    body: String,
}

impl Server {
    fn start() -> Server {
        let mut process = Running(
            command().args(["serve", "--port", "0"]).stdout(Stdio::piped()).spawn().unwrap(),
        );
        let line =
            BufReader::new(process.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Server {
            address: line.split("//").nth(1).unwrap().trim_end_matches('/').into(),
            _process: process,
        }
    }

    fn send(&self, request: &str, headers: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let host = if headers.contains("Host:") {
            String::new()
        } else {
            format!("Host: {}\r\n", self.address)
        };
        let head = format!(
            "{request} HTTP/1.1\r\n{host}{headers}Connection: close\r\nContent-Type: application/json\r\nContent-Length: {}\r\n\r\n",
            body.len()
        );
        stream.write_all((head + body).as_bytes()).unwrap();
        stream
    }

    fn ask(&self, request: &str, headers: &str, body: &str) -> Reply {
        let mut bytes = Vec::new();
        // A server that refuses a body may close before it has read all of it.
        let _ = self.send(request, headers, body).read_to_end(&mut bytes);
        let text = String::from_utf8(bytes).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Reply { status: head[9..12].parse().unwrap(), head: head.into(), body: body.into() }
    }

    fn post(&self, path: &str, body: Value) -> Value {
        serde_json::from_str(&self.ask(&format!("POST {path}"), "", &body.to_string()).body)
            .unwrap()
    }
}

#[test]
fn it_serves_its_own_files_and_no_others() {
    let server = Server::start();
    let page = server.ask("GET /", "", "");
    assert!(server.address.starts_with("127.0.0.1:") && page.body.contains("<title>hm playground"));
    assert!(page.head.contains("content-security-policy: default-src 'self'"));
    for path in ["/Cargo.toml", "/../Cargo.toml", "/%2e%2e/Cargo.toml", "/samples/01-identity.ml"] {
        assert_eq!(server.ask(&format!("GET {path}"), "", "").status, 404, "{path}");
    }
}

#[test]
fn every_sample_is_in_the_menu() {
    let samples: Value =
        serde_json::from_str(&Server::start().ask("GET /api/samples", "", "").body).unwrap();
    let folders = [
        ("samples", "ml"),
        ("samples/errors", "ml"),
        ("samples/equations", "eqs"),
        ("samples/standard", "sml"),
        ("samples/exercises", "ml"),
        ("samples/courses", "ml"),
    ];
    let mut on_disk = folders.map(|(folder, ending)| files(folder, ending)).concat();
    let mut listed: Vec<_> =
        column(&samples, "name").iter().map(|name| root().join("samples").join(name)).collect();
    on_disk.sort();
    listed.sort();
    assert_eq!(listed, on_disk);
    for text in column(&samples, "text") {
        assert_eq!(text.matches(" Try: ").count(), 1, "{text}");
    }
}

#[test]
fn it_answers_with_the_librarys_results() {
    let server = Server::start();
    let reply = server
        .post("/api/explain", json!({"source": "let f x = (x + 1, not x)", "algorithm": "m"}));
    assert_eq!([&reply["algorithm"], &reply["diagnostics"][0]["code"]], ["m", "E0301"]);
    assert!(
        reply["types"].as_array().unwrap().contains(&json!([11, 16, "int"])),
        "an ill-typed program has types too"
    );
    assert_eq!(
        server.post("/api/unify", json!({"source": "x = A", "vars": ["x"], "answer": "[x := A]"}))
            ["answer"],
        "most-general"
    );
    assert!(
        server
            .ask("POST /api/unify", "", r#"{"source": "X = a", "latex": "tree"}"#)
            .body
            .starts_with("\\documentclass")
    );
}

#[test]
fn the_reasons_are_for_the_failure_that_is_traced() {
    let server = Server::start();
    let several = "let bad f = (1 + true, not 2, 3 4)";
    for (source, error, claim) in [
        ("let rate = 0.2\nlet gross = rate + 1.0", 0, "`rate` is a `float`"),
        ("let next () = 1\nlet () = print_int next ()", 0, "`next` is a function"),
        (several, 0, "`true` is a `bool`"),
        (several, 1, "`2` is an `int`"),
        (several, 2, "`3` is an `int`"),
    ] {
        let reply =
            server.post("/api/explain", json!({"source": source, "error": error, "why": {}}));
        assert_eq!(reply["why"][0]["claim"], claim, "{source}, error {error}");
    }
}

#[test]
fn a_foreign_host_or_origin_is_refused() {
    let server = Server::start();
    let own = &server.address;
    let port = server.address.rsplit(':').next().unwrap();
    for (header, status) in [
        (format!("Host: localhost:{port}"), 200),
        (format!("Origin: http://{own}"), 200),
        ("Host: localhost:8080\r\nOrigin: http://localhost:8080".into(), 200),
        ("Host: [::1]:8080".into(), 200),
        ("Host: localhost:8080\r\nOrigin: http://localhost:8081".into(), 403),
        (format!("Host: example.test:{port}"), 403),
        (format!("Host: 127.0.0.1.example.test:{port}"), 403),
        ("Origin: http://example.test".into(), 403),
        ("Origin: http://127.0.0.1:1".into(), 403),
        ("Origin: null".into(), 403),
    ] {
        assert_eq!(
            server.ask("POST /api/explain", &format!("{header}\r\n"), r#"{"source": "1"}"#).status,
            status,
            "{header}"
        );
    }
}

#[test]
fn a_bad_or_large_body_gets_a_clear_message() {
    let server = Server::start();
    assert!(
        server.post("/api/explain", json!({"sauce": 1}))["error"]
            .as_str()
            .unwrap()
            .contains("missing field `source`")
    );
    let reply =
        server.ask("POST /api/explain", "", &json!({"source": " ".repeat(1 << 20)}).to_string());
    assert!(reply.status == 413 && reply.body.contains("1 MiB"), "{}", reply.body);
}

#[test]
fn a_costly_request_is_bounded_and_holds_up_no_other() {
    let server = Server::start();
    let worst = std::fs::read_to_string(root().join("samples/errors/limit.ml")).unwrap().repeat(3);
    let mut costly = server.send("POST /api/explain", "", &json!({"source": worst}).to_string());
    for _ in 0..3 {
        assert_eq!(server.post("/api/explain", json!({"source": "1"}))["ok"], true);
    }
    costly.set_nonblocking(true).unwrap();
    assert!(costly.peek(&mut [0]).is_err(), "the costly request was answered first");
    costly.set_nonblocking(false).unwrap();
    let mut reply = String::new();
    costly.read_to_string(&mut reply).unwrap();
    assert!(reply.contains("known worst case"));
}

#[test]
fn a_port_in_use_is_a_clear_error() {
    let server = Server::start();
    let port = server.address.rsplit(':').next().unwrap();
    let run = hm(&["serve", "--port", port]);
    assert!(
        run.code == 2 && run.err.starts_with(&format!("hm: port {port} is in use")),
        "{}",
        run.err
    );
}

#[test]
fn a_half_sent_request_is_given_up_on() {
    let server = Server::start();
    let head =
        "POST /api/explain HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n";
    let streams = [head.to_string(), format!("{head}Content-Length: 99\r\n\r\n{{")].map(|start| {
        let mut stream = TcpStream::connect(&server.address).unwrap();
        stream.set_read_timeout(Some(std::time::Duration::from_secs(120))).unwrap();
        stream.write_all(start.as_bytes()).unwrap();
        stream
    });
    let [_, with_a_body] =
        streams.map(|stream| std::io::read_to_string(stream).expect("the server hangs up"));
    assert!(with_a_body.starts_with("HTTP/1.1 408"), "{with_a_body}");
}

#[test]
fn every_file_of_the_page_is_served() {
    let server = Server::start();
    let mut folders = vec![
        (root().join("src/web/page"), String::new()),
        (root().join("src/viewer"), "/viewer".into()),
    ];
    while let Some((folder, address)) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let address = format!("{address}/{}", path.file_name().unwrap().display());
            if path.is_dir() {
                folders.push((path, address));
            } else if !["/viewer/mod.rs", "/viewer/types.js", "/offline.js"].contains(&&*address) {
                assert_eq!(server.ask(&format!("GET {address}"), "", "").status, 200, "{address}");
            }
        }
    }
}
