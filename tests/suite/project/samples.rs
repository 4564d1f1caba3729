//! Each sample's output is pinned. After a change, `INSTA_UPDATE=always cargo test` rewrites the
//! snapshots, and `git diff` shows what to read.

use crate::common::{files, hm, root};

fn transcript(folder: &str, extension: &str, command: &str) -> String {
    let one = |path: &std::path::PathBuf| {
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap().replace('\\', "/");
        let run = hm(&[command, &name]);
        format!("$ hm {command} {name}\n{}{}[exit {}]\n", run.out, run.err, run.code)
    };
    files(folder, extension).iter().map(one).collect::<Vec<_>>().join("\n")
}

#[test]
fn course() {
    insta::assert_snapshot!(transcript("samples", "ml", "check"));
}

#[test]
fn errors() {
    insta::assert_snapshot!(transcript("samples/errors", "ml", "check"));
}

#[test]
fn equations() {
    insta::assert_snapshot!(transcript("samples/equations", "eqs", "unify"));
}

#[test]
fn standard_ml() {
    insta::assert_snapshot!(transcript("samples/standard", "sml", "check"));
}
