//! An inference rule, of typing or of unification, as it is shown to a reader.

use serde::Serialize;

#[derive(Serialize)]
pub struct RuleText {
    /// What stands over the bar, and what stands under it.
    pub premises: Vec<String>,
    pub conclusion: String,
    /// The rule in a sentence or two.
    pub meaning: &'static str,
    /// What a course calls it, if that is not hm's name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
}

impl RuleText {
    pub fn new(premises: &[&str], conclusion: &str, meaning: &'static str) -> RuleText {
        let premises = premises.iter().map(|premise| premise.to_string()).collect();
        RuleText { premises, conclusion: conclusion.into(), meaning, name: None }
    }

    /// Writes `new` for `old`, over the bar and under it.
    pub fn replace(&mut self, old: &str, new: &str) {
        for line in self.premises.iter_mut().chain([&mut self.conclusion]) {
            *line = line.replace(old, new);
        }
    }
}
