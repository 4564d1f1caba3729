//! The benchmarks of many files, and of the language server.

#[path = "../suite/folders/client.rs"]
mod client;

use super::{HM, Outcome, course, percentile, process, time};
use client::Client;
use serde_json::json;
use std::process::{Command, Stdio};

/// Each module uses the one before it and two that are further back.
pub fn folder() -> Outcome {
    let body = course(60)?;
    for count in [100, 1_000] {
        let folder = tempfile::tempdir()?;
        let names: Vec<String> = (0..count).map(|n| format!("m{n}.ml")).collect();
        for (n, name) in names.iter().enumerate() {
            let uses = match n {
                0 => "let size (Leaf n) = n".into(),
                _ => format!(
                    "let size (Leaf n) = M{0}.size (M{0}.Leaf n) + M{1}.one + M{2}.one",
                    n - 1,
                    n / 2,
                    n / 3
                ),
            };
            std::fs::write(
                folder.path().join(name),
                format!("type t = Leaf of int\nlet one = 1\n{uses}\n;;\n{body}"),
            )?;
        }
        let hm = |names: &[String]| {
            process(9, Command::new(HM).args(names).current_dir(&folder).stderr(Stdio::null()))
        };
        println!(
            "{count} modules: all of them {:.0?}; the last, which needs the rest, {:.0?}",
            hm(&names),
            hm(&names[count - 1..])
        );
    }
    Ok(())
}

/// Types definitions, a key at a time, into the middle of a file that has a neighbour. Most of the versions have an error.
pub fn lsp() -> Outcome {
    const EDITS: usize = 10_000;
    const TYPED: &str = "let rec total# = function\n  | [] -> Other.zero\n  | x :: rest -> x + total# rest\n\
        let mean# xs = float (total# xs) /. float (List.length xs)\n";
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("other.ml"), course(300)? + "\nlet zero = 0\n")?;
    let half = course(1_000)?;
    let mut client = Client::start();
    let uri = client.open(&folder.path().join("main.ml"), &half);
    client.published(&uri);
    let status = format!("/proc/{}/status", client.server.id());
    let mut edits = Vec::new();
    let mut hovers = Vec::new();
    let mut completions = Vec::new();
    for version in 1..=EDITS {
        let typed =
            TYPED[..=version % TYPED.len()].replace('#', &(version / TYPED.len()).to_string());
        let text = format!("{half}let first = Other.zero\n{typed}\n{half}");
        edits.push(time(|| {
            client.change(&uri, version, &text);
            assert_eq!(client.published(&uri)["version"], version);
        }));
        if version % 20 == 0 {
            let line = half.lines().count() + typed.lines().count();
            let at = json!({"textDocument": {"uri": uri}, "position": {"line": line, "character": 1_000}});
            hovers.push(time(|| client.ask("textDocument/hover", at.clone()).unwrap()));
            completions.push(time(|| client.ask("textDocument/completion", at).unwrap()));
        }
        if [100, 1_000, 5_000, EDITS].contains(&version) {
            let status = std::fs::read_to_string(&status).unwrap_or_default();
            let memory =
                status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap_or("not known");
            println!(
                "memory after {version} edits of {} lines: {}",
                text.lines().count(),
                memory.trim()
            );
        }
    }
    for (name, mut times) in [("errors", edits), ("hover", hovers), ("completion", completions)] {
        let [middle, high, most] = [50, 99, 100].map(|percent| percentile(&mut times, percent));
        println!("{name}: median {middle:.1?}, 99th percentile {high:.1?}, longest {most:.1?}");
    }
    Ok(())
}
