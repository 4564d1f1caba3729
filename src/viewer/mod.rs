//! The viewer that steps through an explanation in a browser. The playground page and the HTML
//! handout both use it, so the library and the server each include this module.

macro_rules! files {
    ($($name:literal),*) => { &[$(($name, include_str!($name))),*] };
}

/// Each file's name and text. The scripts import each other as `./NAME`.
pub const FILES: &[(&str, &str)] = files!(
    "base.css",
    "viewer.css",
    "dom.js",
    "handout.js",
    "highlight.js",
    "panels.js",
    "tabs.js",
    "text.js",
    "tree.js",
    "viewer.js",
    "working.js"
);
