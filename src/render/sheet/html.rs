//! A sheet of exercises as one HTML file, to print. It has no scripts.

use super::{Paper, failure, is_key_its_working, room, tree_nodes, with_code};
use crate::practice::{Exercise, Working};
use crate::render::html::{document, escaped};
use crate::render::terminal::tree::{self, TreeNode};
use crate::render::workbench::{TABLE_HEADING, table_cells};
use crate::render::{Style, picture_svg};

const STYLE: &str = "
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; color: #000; background: #fff; font: 11pt/1.4 Georgia, serif; }
h1 { font-size: 16pt; } h2 { font-size: 14pt; } h2, section + section { break-before: page; }
li { margin-bottom: 1.2rem; } .questions li, tr, svg, .tree { break-inside: avoid; }
pre, code, td, .tree { font: 9.5pt/1.35 'DejaVu Sans Mono', Menlo, Consolas, monospace; }
pre, .text { white-space: pre-wrap; } .working, td { font-size: 8pt; } .key { font-weight: bold; }
.room { height: 1.7rem; border-bottom: 1px solid #bbb; }
.blanks { columns: 2; } .blanks div { border-bottom: 1px solid #bbb; padding-top: 0.5rem; }
.tree { display: flex; justify-content: center; margin: 0.8rem 0; font-size: min(9.5pt, calc(68rem / var(--width))); white-space: pre; }
.node { display: grid; grid-template-columns: auto auto; align-items: end; text-align: center; }
.above { display: flex; align-items: end; justify-content: center; gap: 1em; border-bottom: 1px solid; }
.node small { padding-left: 2px; font-family: sans-serif; translate: 0 0.6em; }
table { border-collapse: collapse; } th, td { padding: 2px 8px 2px 0; border-bottom: 1px solid #bbb; text-align: left; vertical-align: top; }
th { font-size: 9pt; } svg { display: block; max-width: 100%; max-height: 14rem; margin: auto; }
";

/// The characters across that a derivation may have and still be read, with its bars, on paper.
const WIDEST: usize = 125;

/// A printable page. With `has_key`, the answers and their working follow on pages of their own.
pub fn sheet_html(title: &str, exercises: &[Exercise], has_key: bool) -> String {
    papers_html(&[Paper::new(title, exercises.into())], has_key)
}

/// The same for several papers, each of which starts a page.
pub fn papers_html(papers: &[Paper], has_key: bool) -> String {
    let section = |paper: &Paper| {
        let title = escaped(&paper.title);
        let subtitle = escaped(&paper.subtitle);
        let subtitle = if subtitle.is_empty() { subtitle } else { format!("<p>{subtitle}</p>\n") };
        let text = paragraphs(&paper.text);
        let questions: String = paper
            .items()
            .map(|(_, exercise, worth)| format!("<li>{}</li>\n", question(exercise, &worth)))
            .collect();
        let answers = || {
            paper
                .exercises
                .iter()
                .map(|exercise| format!("<li>{}</li>\n", answer(exercise)))
                .collect::<String>()
        };
        let answers = if has_key {
            format!("<h2>Answers</h2>\n{subtitle}<ol>\n{}</ol>\n", answers())
        } else {
            String::new()
        };
        format!(
            "<section>\n<h1>{title}</h1>\n{subtitle}{text}<ol class=\"questions\">\n{questions}</ol>\n{answers}</section>\n"
        )
    };
    let title = escaped(papers.first().map_or("", |first| &first.title));
    document(
        &format!("<title>{title}</title>\n<style>{STYLE}</style>\n"),
        &papers.iter().map(section).collect::<String>(),
    )
}

fn pre(class: &str, text: &str) -> String {
    format!(
        "<pre class=\"{class}\">{}</pre>",
        text.lines().map(escaped).collect::<Vec<_>>().join("\n")
    )
}

fn prose(text: &str) -> String {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 1 { format!("<code>{}</code>", escaped(part)) } else { escaped(part) }
    };
    format!("<p>{}</p>", text.split('`').enumerate().map(part).collect::<String>())
}

/// A teacher's text. Its lines and blanks are kept.
fn paragraphs(text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    let mut out = String::from("<p class=\"text\">");
    for (index, line) in text.lines().enumerate() {
        out += if index > 0 { "\n" } else { "" };
        for (part, is_code) in with_code(line) {
            out += &if is_code { format!("<code>{}</code>", escaped(part)) } else { escaped(part) };
        }
    }
    out + "</p>"
}

fn question(exercise: &Exercise, worth: &str) -> String {
    let instruction =
        paragraphs(&exercise.text) + &prose(&format!("{}{worth}", exercise.instruction));
    if exercise.tree.is_empty() {
        return format!(
            "{instruction}{}{}",
            pre("problem", &exercise.statement),
            "<div class=\"room\"></div>".repeat(room(exercise))
        );
    }
    let blanks: String = exercise
        .tree
        .iter()
        .filter_map(|node| Some(format!("<div>({})</div>", node.blank?)))
        .collect();
    format!(
        "{instruction}{}<div class=\"blanks\">{blanks}</div>",
        tree(&tree_nodes(&exercise.tree, false))
    )
}

fn answer(exercise: &Exercise) -> String {
    let made = exercise.working();
    let working = match &made {
        Working::Derivation(judgements) => tree(&tree_nodes(judgements, true)),
        Working::Unification(unification) => {
            let row = |tag: &str, cells: &[String]| {
                format!(
                    "<tr>{}</tr>",
                    cells
                        .iter()
                        .map(|cell| format!("<{tag}>{}</{tag}>", escaped(cell)))
                        .collect::<String>()
                )
            };
            let rows: String =
                table_cells(unification.table()).iter().map(|cells| row("td", cells)).collect();
            let picture = unification
                .picture()
                .map(|picture| picture_svg(picture, unification.table()))
                .unwrap_or_default();
            format!(
                "<table>{}{rows}</table>{}{picture}",
                row("th", &TABLE_HEADING.map(String::from)),
                failure(&made).map(prose).unwrap_or_default()
            )
        }
        Working::Lines(lines) => pre("working", &lines.join("\n")),
    };
    if is_key_its_working(exercise, &made) { working } else { pre("key", &exercise.key) + &working }
}

/// A derivation with its bars. A wide one gets smaller type, and a very wide one is an outline.
fn tree(nodes: &[TreeNode]) -> String {
    let mut drawn = vec![(String::new(), 0); nodes.len()];
    for (index, TreeNode { rule, conclusion, premises, .. }) in nodes.iter().enumerate().rev() {
        let (above, widths): (String, Vec<usize>) =
            premises.iter().map(|&premise| std::mem::take(&mut drawn[premise])).unzip();
        let width = (widths.iter().sum::<usize>() + 2 * widths.len())
            .max(conclusion.chars().count())
            + rule.len();
        drawn[index] = (
            format!(
                "<div class=\"node\"><div class=\"above\">{above}</div><small>{}</small><span>{}</span></div>",
                escaped(rule),
                escaped(conclusion)
            ),
            width,
        );
    }
    match &drawn[0] {
        (root, width @ ..=WIDEST) => {
            format!("<div class=\"tree\" style=\"--width: {width}\">{root}</div>")
        }
        _ => pre("working", &tree::tree(nodes, Style { width: 100, ..Style::default() })),
    }
}
