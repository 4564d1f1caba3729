//! Results as text: for terminals, editors, scripts, LaTeX and browsers.

mod html;
mod json;
mod latex;
mod sheet;
mod svg;
mod terminal;
mod testing;
mod trace;
mod why;
mod workbench;

pub use html::{explanation_html, rules_json, rules_json_under};
pub use json::{json, unreadable_json};
pub use latex::document::latex_fragment;
pub use latex::sheet::{papers_latex, sheet_latex, unprintable_in_latex};
pub use latex::{built_latex, explanation_latex, unification_latex};
pub use sheet::html::{papers_html, sheet_html};
pub use sheet::{
    Paper, checked_derivation, checked_derivation_json, exercise_json, hint, hint_line, mark,
    marked_answer, marked_json, paper, question, solution,
};
pub use svg::picture_svg;
pub use terminal::plain::{ascii, plain};
pub use terminal::report::{bindings, definitions, diagnostics, reading};
pub use terminal::short::short;
pub use terminal::style::{Style, printable};
pub use testing::{TestSetup, test_report, test_report_json};
pub use trace::{ExplainView, explanation, explanation_json};
pub use why::why;
pub use workbench::{
    UnifyView, subst, subst_json, subst_remarks, unification, unification_error, unification_json,
};
