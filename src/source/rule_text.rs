//! An inference rule, of typing or of unification, as it is shown to a reader.

use serde::Serialize;

#[derive(Serialize)]
pub struct RuleText {
    /// What stands over the bar, and what stands under it.
    pub premises: Vec<String>,
    pub conclusion: String,
    /// The rule in a sentence or two.
    pub meaning: &'static str,
}

impl RuleText {
    pub fn new(premises: &[&str], conclusion: &str, meaning: &'static str) -> RuleText {
        let premises = premises.iter().map(|premise| premise.to_string()).collect();
        RuleText { premises, conclusion: conclusion.into(), meaning }
    }
}
