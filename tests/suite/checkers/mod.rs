//! `hm test`, on checkers with bugs and bad habits.

mod adapters;
mod bugs;
mod habits;
mod terms;

use crate::common::{Run, hm, root};
use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

/// `tests/checkers/planted.rs`. It is compiled here, since `cargo test --test suite` builds no example.
fn planted() -> &'static str {
    static PATH: OnceLock<String> = OnceLock::new();
    PATH.get_or_init(|| {
        let name = format!("planted{}", std::env::consts::EXE_SUFFIX);
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition", "2024", "-C", "opt-level=1", "-o"]).arg(&path);
        assert!(rustc.arg(root().join("tests/checkers/planted.rs")).status().unwrap().success());
        path.to_str().unwrap().into()
    })
}

fn test(flags: &str, bug: &str) -> Run {
    let flags: Vec<&str> = flags.split_whitespace().collect();
    hm(&[&["test", "--terms", "sexp"], &flags[..], &["--", planted(), bug]].concat())
}
