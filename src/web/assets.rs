//! The page's files. They are part of the binary, so no request reads a file.

use crate::viewer;

macro_rules! embed {
    ($($name:literal,)*) => { &[$(($name, include_str!(concat!("page/", $name)))),*] };
}

const PAGE: &[(&str, &str)] = embed!(
    "advice.js",
    "app.js",
    "channel.js",
    "editor/commands.js",
    "editor/editor.css",
    "editor/editor.js",
    "editor/history.js",
    "editor/sheet.js",
    "engine.js",
    "icon.svg",
    "index.html",
    "look.js",
    "notice.js",
    "page.css",
    "storage/draft.js",
    "storage/files.js",
    "storage/local.js",
    "storage/progress.js",
    "storage/shelf.js",
    "storage/state.js",
    "tools/controls.js",
    "tools/course.js",
    "tools/hover.js",
    "tools/inference.js",
    "tools/lessons.js",
    "tools/practice/builder.js",
    "tools/practice/built-tree.js",
    "tools/practice/kinds.js",
    "tools/practice/moves.js",
    "tools/practice/own.js",
    "tools/practice/practice.css",
    "tools/practice/practice.js",
    "tools/practice/reply.js",
    "tools/practice/scores.js",
    "tools/practice/solution.js",
    "tools/problems.js",
    "tools/results.js",
    "tools/unification.js",
    "tour/help.js",
    "tour/lesson.js",
    "tour/tour.js",
    "worker.js",
);

/// Each file's address, relative to the page's, and its text.
pub fn files() -> impl Iterator<Item = (String, &'static str)> {
    let viewer = viewer::FILES.iter().map(|&(name, text)| (format!("viewer/{name}"), text));
    PAGE.iter().map(|&(name, text)| (name.to_string(), text)).chain(viewer)
}
