//! An explanation as one HTML file, with the playground page's viewer inside it.

use super::json::write_printable;
use super::trace::{ExplainView, explanation_json};
use crate::explain::Explanation;
use crate::source::Source;

const STYLES: [&str; 2] =
    [include_str!("../web/page/base.css"), include_str!("../web/page/viewer.css")];
/// Each module comes after those that it imports.
const MODULES: [&str; 8] = [
    include_str!("../web/page/dom.js"),
    include_str!("../web/page/text.js"),
    include_str!("../web/page/highlight.js"),
    include_str!("../web/page/tree.js"),
    include_str!("../web/page/panels.js"),
    include_str!("../web/page/tabs.js"),
    include_str!("../web/page/viewer.js"),
    include_str!("../web/page/handout.js"),
];

/// A page that needs no server and no other file. It opens on `view`, and has the others too.
pub fn explanation_html(source: &Source, explanation: &Explanation, view: ExplainView) -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let script: String =
        lines.filter(|line| !line.starts_with("import ")).flat_map(|line| [line, "\n"]).collect();
    let (mut text, view) = (String::new(), format!("{view:?}").to_lowercase());
    write_printable(&source.text().into(), &mut text);
    // With no `<` in it, the data cannot end its element.
    let data = format!(
        "{{\"source\":{text},\"view\":\"{view}\",\"result\":{}}}",
        explanation_json(source, explanation).trim_end()
    );
    let (data, styles) = (data.replace('<', "\\u003c"), STYLES.concat());
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>hm explain</title>
<style>
{styles}</style>
</head>
<body>
<main id="handout" class="handout"><noscript>This page needs JavaScript.</noscript></main>
<script id="data" type="application/json">{data}</script>
<script type="module">
{script}</script>
</body>
</html>
"#
    )
}
