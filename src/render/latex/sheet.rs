//! A sheet of exercises in LaTeX.

use super::document::document;
use super::math::{math, with_greek_apart};
use super::text::{listing, paragraph, prose, words};
use super::tree::trees;
use super::{paragraphs, solving};
use crate::practice::{Exercise, Kind, Working};
use crate::render::sheet::{Paper, failure, is_key_its_working, room, tree_nodes};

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
        for (number, exercise, worth) in paper.items() {
            // A box keeps an exercise on one page.
            let own = format!(
                "\\parbox{{\\linewidth}}{{\\setlength{{\\parskip}}{{6pt}}\\raggedright\\textbf{{{number}.}} {} \\mbox{{{}}}\n{}}}\\bigskip\n\n",
                prose(&exercise.instruction),
                worth.trim(),
                question(exercise)
            );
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
