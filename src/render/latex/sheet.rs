//! A sheet of exercises in LaTeX.

use super::document::document;
use super::math::{math, with_greek_apart};
use super::text::{code, listing, paragraph, prose, unprintable, words};
use super::tree::trees;
use super::{paragraphs, solving};
use crate::practice::{Exercise, Kind, Working};
use crate::render::sheet::{Paper, failure, is_key_its_working, room, tree_nodes, with_code};

/// The longest text of a teacher's that is kept on one page with its exercise.
const BOXED_BYTES: usize = 1_000;
const BOXED_LINES: usize = 15;

/// A document for pdfLaTeX. With `has_key`, the answers and their working follow on pages of their own.
pub fn sheet_latex(title: &str, exercises: &[Exercise], has_key: bool) -> String {
    papers_latex(&[Paper::new(title, exercises.into())], has_key)
}

/// The same for several papers, each of which starts at a page 1.
pub fn papers_latex(papers: &[Paper], has_key: bool) -> String {
    let pages = |paper: &Paper| {
        let subtitle = words(&paper.subtitle);
        let mut body = format!("\\section*{{{}}}\n", words(&paper.title));
        if !subtitle.is_empty() {
            // Every page says whose it is.
            body += &format!(
                "\\pagestyle{{myheadings}}\\markright{{{subtitle}}}\\thispagestyle{{plain}}{subtitle}\\bigskip\n\n"
            );
        }
        if !paper.text.is_empty() {
            body +=
                &format!("{}\\bigskip\n\n", with_greek_apart(&teachers_text(&paper.text), true));
        }
        for (number, exercise, worth) in paper.items() {
            let own = format!(
                "\\textbf{{{number}.}} {}{} \\mbox{{{}}}\n{}",
                teachers_text(&exercise.text),
                prose(&exercise.instruction),
                worth.trim(),
                question(exercise)
            );
            // A box keeps an exercise on one page, so one that may fill a page has none.
            let own = if exercise.text.len() > BOXED_BYTES
                || exercise.text.lines().count() > BOXED_LINES
            {
                format!("{own}\\par\\bigskip\n\n")
            } else {
                format!(
                    "\\parbox{{\\linewidth}}{{\\setlength{{\\parskip}}{{6pt}}\\raggedright{own}}}\\bigskip\n\n"
                )
            };
            body += &finished(exercise, &own);
        }
        if has_key {
            body += "\\newpage\n\\section*{Answers}\n";
            body.extend(paper.items().map(|(number, exercise, _)| {
                format!(
                    "\\hmheading{{Exercise {number}}}\n{}",
                    finished(exercise, &answer(exercise))
                )
            }));
        }
        body
    };
    document(
        &papers.iter().map(pages).collect::<Vec<_>>().join("\\clearpage\\setcounter{page}{1}\n"),
        false,
    )
}

/// The characters of these papers that LaTeX cannot print, each once. They are shown as their codes.
pub fn unprintable_in_latex(papers: &[Paper]) -> Vec<String> {
    let mut texts = Vec::new();
    for paper in papers {
        texts.extend([&*paper.title, &paper.subtitle, &paper.text]);
        texts.extend(
            paper.exercises.iter().flat_map(|exercise| [&*exercise.text, &exercise.statement]),
        );
    }
    unprintable(&texts.join(" "))
}

/// A paragraph for each line. What is in backquotes is mathematics, and a line that is indented is a program's.
fn teachers_text(text: &str) -> String {
    let mut out = String::new();
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        if line.starts_with([' ', '\t']) {
            out += &format!(
                "{{\\parskip=0pt\\leavevmode{}\\par}}\n",
                code(&line.replace('\t', "    "))
            );
            continue;
        }
        for (part, is_code) in with_code(line) {
            if is_code {
                out += &math(part);
            } else {
                // Taken a word at a time, a long line is not cut.
                out += &part.split([' ', '\t']).map(words).collect::<Vec<_>>().join("{}\n");
            }
        }
        out += "\\par\n";
    }
    out
}

/// One exercise's variables have nothing to do with another's.
fn finished(exercise: &Exercise, latex: &str) -> String {
    with_greek_apart(latex, exercise.statement.contains(|c| matches!(c, 'α'..='ω') && c != 'λ'))
}

/// Lines that are each a formula, as those of a key are.
fn formulas(text: &str) -> String {
    let lines: Vec<String> = text.lines().map(|line| math(line) + "\\strut").collect();
    format!("\\begin{{quote}}\n{}\n\\end{{quote}}\n", lines.join("\\\\\n"))
}

fn question(exercise: &Exercise) -> String {
    if exercise.tree.is_empty() {
        let statement = match exercise.problem.kind {
            _ if exercise.statement.is_empty() => String::new(),
            Kind::Unify | Kind::Steps | Kind::Subst => formulas(&exercise.statement),
            _ => listing(&exercise.statement.lines().map(String::from).collect::<Vec<_>>()),
        };
        return statement + &"\\par\\medskip\\dotfill\n".repeat(room(exercise));
    }
    let blank = |number: usize| {
        format!(
            "\\makebox[0.48\\linewidth]{{({number})\\dotfill}}{}\n",
            if number % 2 == 1 { "\\hfill" } else { "\\par\\medskip" }
        )
    };
    trees(&tree_nodes(&exercise.tree, false))
        + &exercise.tree.iter().filter_map(|node| node.blank).map(blank).collect::<String>()
}

fn answer(exercise: &Exercise) -> String {
    if exercise.problem.kind == Kind::Text {
        return paragraph(&exercise.key);
    }
    let made = exercise.working();
    let working = match &made {
        Working::Unification(unification) => {
            solving(unification.table()) + &failure(&made).map(paragraph).unwrap_or_default()
        }
        Working::Lines(stages) => paragraphs(stages),
        Working::Derivation(judgements) => trees(&tree_nodes(judgements, true)),
    };
    let key =
        if is_key_its_working(exercise, &made) { String::new() } else { formulas(&exercise.key) };
    format!("{key}{{\\small\\setlength{{\\parskip}}{{2pt}}\n{working}\\par}}\n")
}
