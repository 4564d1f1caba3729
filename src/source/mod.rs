//! Decoded text, positions in it, and diagnostics as plain data.

pub mod brackets;
mod code;
mod decode;
mod diagnostic;
pub mod limits;
mod order;
mod rule_text;
mod span;
mod text;
pub mod words;

pub use code::{Code, Kind};
pub use decode::DecodeError;
pub use diagnostic::{Diagnostic, Edit, Fix, Label, OtherLabel, Severity, Suspect};
pub use order::Order;
pub use rule_text::RuleText;
pub use span::Span;
pub use text::{Position, Source};
