//! The layers of `docs/architecture.md` hold: each uses only those that it may.

use crate::common::root;
use std::fs;
use std::path::{Path, PathBuf};

/// Each layer, and what it may name after `crate::`.
const LAYERS: [(&str, &[&str]); 15] = [
    ("source", &[]),
    ("unify", &["source::limits", "source::Order"]),
    ("syntax", &["source", "unify::Map"]),
    ("infer", &["source", "unify", "syntax"]),
    ("workbench", &["source", "unify", "syntax"]),
    ("derivation", &["source", "unify", "syntax", "infer"]),
    ("flow", &["source", "unify", "syntax", "infer"]),
    ("diagnose", &["source", "unify", "syntax", "infer", "flow"]),
    ("check", &["source", "syntax", "infer", "diagnose"]),
    ("project", &["source", "syntax", "infer", "diagnose", "check"]),
    (
        "analysis",
        &["source", "unify", "syntax", "infer", "check", "project", "explain", "practice"],
    ),
    (
        "explain",
        &[
            "source",
            "unify",
            "syntax",
            "infer",
            "workbench",
            "derivation",
            "flow",
            "diagnose",
            "check",
        ],
    ),
    (
        "practice",
        &[
            "source",
            "unify",
            "syntax",
            "infer",
            "workbench",
            "derivation",
            "flow",
            "diagnose",
            "explain",
        ],
    ),
    ("testing", &["source", "syntax", "infer", "workbench", "derivation", "explain", "practice"]),
    (
        "render",
        &[
            "source::brackets",
            "source::words",
            "source::Order",
            "viewer",
            "trace",
            "why",
            "types",
            "workbench",
            "derivation::rule_texts",
            "practice",
            "testing",
        ],
    ),
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    all.filter(|path| path.extension() == Some("rs".as_ref())).collect()
}

#[test]
fn each_layer_uses_only_those_below_it() {
    for (layer, allowed) in LAYERS {
        for path in sources(&root().join("src").join(layer)) {
            let text = fs::read_to_string(&path).unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            for used in code.flat_map(|line| line.split("crate::").skip(1)) {
                // What the crate's root exports is public, and the renderers may have all of that.
                let is_public = layer == "render" && !used.starts_with(char::is_lowercase);
                let is_allowed =
                    allowed.iter().chain([&layer]).any(|prefix| used.starts_with(prefix));
                assert!(is_public || is_allowed, "{} uses crate::{used}", path.display());
            }
        }
    }
}

/// Each use of the standard sort is compiled anew, so the library has one, in `source/order.rs`.
#[test]
fn the_library_sorts_through_one_function() {
    for (layer, _) in LAYERS {
        for path in sources(&root().join("src").join(layer)) {
            let text = fs::read_to_string(&path).unwrap();
            let sorts = text.contains(".sort();") || text.contains(".sort_by");
            assert_eq!(sorts, path.ends_with("source/order.rs"), "{}", path.display());
        }
    }
}

/// Clippy has no lint for these ways of writing `if` without the word.
#[test]
fn a_condition_is_written_with_if() {
    for path in sources(&root().join("src")) {
        let text = fs::read_to_string(&path).unwrap();
        for disguise in [".filter(|_|", ".filter(move |_|", ".then_some(", ".then(||"] {
            assert!(!text.contains(disguise), "{} has `{disguise}`", path.display());
        }
    }
}

#[test]
fn the_facts_of_an_error_depend_on_no_later_step() {
    for path in sources(&root().join("src/diagnose/facts")) {
        let text = fs::read_to_string(&path).unwrap();
        for later in ["causes", "edits", "trial", "choice", "words"] {
            assert!(
                !text.contains(&format!("diagnose::{later}")),
                "{} uses {later}",
                path.display()
            );
        }
    }
}
