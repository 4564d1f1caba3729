//! An explanation as one HTML file, with the playground page's viewer inside it.

use super::json::write_printable;
use super::terminal::style::printable;
use super::trace::{ExplainView, explanation_json};
use crate::viewer::FILES;
use crate::{Course, Explanation, Source};
use serde_json::{Map, Value, json};

/// Text that stays text in HTML and SVG, between tags or in an attribute.
pub fn escaped(text: &str) -> String {
    let escapes = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\"", "&quot;")];
    // XML has no way to write these two.
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    escapes.iter().fold(text, |text, (old, new)| text.replace(old, new))
}

/// A whole page. `head` and `body` are HTML, in whole lines.
pub fn document(head: &str, body: &str) -> String {
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
{head}</head>
<body>
{body}</body>
</html>
"#
    )
}

/// The viewer's scripts, as an import map that holds each one in a `data:` address.
///
/// A module at such an address has no folder for `./NAME` to be relative to. So the scripts are
/// made to import each other by their bare names, which the map resolves.
fn import_map() -> Value {
    let address = |name: &str, script: &str| {
        let folder = format!("from '{}", &name[..name.rfind('/').map_or(0, |slash| slash + 1)]);
        let escapes =
            [("from './", &*folder), ("%", "%25"), ("#", "%23"), ("<", "%3C"), ("\n", "%0A")];
        let text =
            escapes.iter().fold(script.to_string(), |text, (old, new)| text.replace(old, new));
        Value::from(format!("data:text/javascript;charset=utf-8,{text}"))
    };
    let scripts = FILES.iter().filter(|(name, _)| name.ends_with(".js"));
    let imports: Map<String, Value> =
        scripts.map(|&(name, text)| (name.into(), address(name, text))).collect();
    json!({ "imports": imports })
}

/// Every rule of typing and of unification that a view can name, as a JSON object. Each has its
/// `premises`, its `conclusion` and its `meaning`.
pub fn rules_json() -> String {
    rules_json_under(&Course::default())
}

/// As [`rules_json`], in a course's language and with its rules. One that the course renames has its `name` too.
pub fn rules_json_under(course: &Course) -> String {
    let all =
        crate::derivation::rule_texts(course).into_iter().chain(crate::workbench::rule_texts());
    let rules: Map<String, Value> = all.map(|(name, text)| (name.into(), json!(text))).collect();
    Value::Object(rules).to_string()
}

/// A page that needs no server and no other file. It opens on `view`, and has the others too.
/// It shows most if the explanation was made [`for_viewer`](crate::ExplainOptions::for_viewer).
pub fn explanation_html(source: &Source, explanation: &Explanation, view: ExplainView) -> String {
    let styles: String =
        FILES.iter().filter(|(name, _)| name.ends_with(".css")).map(|file| file.1).collect();
    let mut text = String::new();
    let view = format!("{view:?}").to_lowercase();
    write_printable(&source.text().into(), &mut text);
    // With no `<` in it, the data cannot end its element.
    let data = format!(
        "{{\"source\":{text},\"view\":\"{view}\",\"rules\":{},\"result\":{}}}",
        rules_json(),
        explanation_json(source, explanation).trim_end()
    );
    let data = data.replace('<', "\\u003c");
    let imports = import_map();
    let head = format!(
        r#"<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'">
<title>hm explain</title>
<style>
{styles}</style>
"#
    );
    let body = format!(
        r#"<main id="handout" class="handout"><noscript>This page needs JavaScript.</noscript></main>
<script id="data" type="application/json">{data}</script>
<script type="importmap">{imports}</script>
<script type="module">import "handout.js";</script>
"#
    );
    document(&head, &body)
}
