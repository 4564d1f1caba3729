//! The viewer that steps through an explanation in a browser. The playground page and the HTML
//! handout both use it, so the library and the server each include this module.

macro_rules! files {
    ($($name:literal),*) => { &[$(($name, include_str!($name))),*] };
}

/// Each file's name and text. The scripts import each other as `./NAME`.
pub const FILES: &[(&str, &str)] = files!(
    "parts/base.css",
    "parts/dom.js",
    "parts/highlight.js",
    "parts/input.js",
    "parts/panes.js",
    "parts/stepper.js",
    "parts/tabs.js",
    "parts/text.js",
    "parts/type-parts.js",
    "parts/zoom.js",
    "arrows.js",
    "derivation.js",
    "fitting.js",
    "handout.js",
    "panels.js",
    "picture.js",
    "rules.js",
    "step.js",
    "tree.js",
    "viewer.css",
    "viewer.js",
    "why.js",
    "working.js"
);
