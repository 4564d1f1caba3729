//! Results as text: for terminals, editors, scripts, LaTeX and browsers.

mod excerpt;
mod json;
mod report;
mod short;
mod snippet;
mod style;

pub use json::{json, unreadable_json};
pub use report::{bindings, diagnostics};
pub use short::short;
pub use style::{Style, printable};
