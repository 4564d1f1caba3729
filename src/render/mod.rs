//! Results as text: for terminals, editors, scripts, LaTeX and browsers.

mod excerpt;
mod html;
mod json;
mod latex;
mod report;
mod short;
mod snippet;
mod style;
mod table;
mod trace;
mod tree;
mod workbench;

pub use html::explanation_html;
pub use json::{json, unreadable_json};
pub use latex::{explanation_latex, unification_latex};
pub use report::{bindings, diagnostics};
pub use short::short;
pub use style::{Style, printable};
pub use trace::{ExplainView, explanation, explanation_json};
pub use workbench::{
    UnifyView, subst, subst_json, unification, unification_error, unification_json,
};
