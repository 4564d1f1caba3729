//! The rules as a reader is shown them: in the program's language, and as the course has them.

use super::{Derivation, Rule};
use crate::infer::Course;
use crate::infer::course::{LetRule, SchemeSteps};
use crate::source::RuleText;
use crate::syntax::Language;
use std::collections::BTreeMap;

/// The choices that change what a rule says.
#[derive(Clone, Copy, Debug)]
pub struct RuleStyle {
    pub is_sml: bool,
    pub has_scheme_steps: bool,
    pub is_let_monomorphic: bool,
}

/// Each form as hm's rules write it, and as Standard ML does. A longer one comes before its beginning.
const IN_STANDARD_ML: [(&str, &str); 16] = [
    ("fun x -> e", "fn x => e"),
    ("let x = e₁ in e₂", "let val x = e₁ in e₂ end"),
    ("let rec f = e₁ in e₂", "let val rec f = e₁ in e₂ end"),
    ("let d in e", "let d in e end"),
    ("let x = e", "val x = e"),
    ("let rec f = e", "val rec f = e"),
    ("function p₁ -> e₁", "fn p₁ => e₁"),
    ("match e with p₁ -> e₁", "case e of p₁ => e₁"),
    ("try e with p₁ -> e₁", "e handle p₁ => e₁"),
    ("while c do e done", "while c do e"),
    ("e₁; e₂", "(e₁; e₂)"),
    ("; …; ", ", …, "),
    ("; … }", ", … }"),
    ("p as x", "x as p"),
    ("τ₁ → τ₂ → τ is", "τ₁ × τ₂ → τ is"),
    ("τ has the fields lᵢ : τᵢ", "τ is { l₁ : τ₁, … }"),
];

/// Every typing rule under a course, by hm's name for it.
pub fn rule_texts(course: &Course) -> Vec<(&'static str, RuleText)> {
    let style = RuleStyle {
        is_sml: course.language == Language::Sml,
        has_scheme_steps: course.schemes == SchemeSteps::Explicit,
        is_let_monomorphic: course.let_rule == LetRule::Monomorphic,
    };
    style.texts(&course.rules)
}

impl Derivation {
    /// The rules that it uses.
    pub(crate) fn rule_texts(&self) -> Vec<(&'static str, RuleText)> {
        let mut texts = self.style.texts(&self.rule_names);
        let bars = self.bars(|_| true);
        texts.retain(|(name, _)| bars.iter().any(|bar| bar.rule == *name));
        texts
    }
}

impl RuleStyle {
    /// `names` has the course's name for each rule that it renames.
    fn texts(self, names: &BTreeMap<String, String>) -> Vec<(&'static str, RuleText)> {
        let mut texts: Vec<(&str, RuleText)> =
            Rule::CASES.iter().map(|&rule| (rule.name(), self.text(rule))).collect();
        let meaning = "A variable that the context says nothing of may be quantified.";
        texts.push((
            "Gen",
            RuleText::new(&["Γ ⊢ e : τ", "no α is free in Γ"], "Γ ⊢ e : ∀α. τ", meaning),
        ));
        let meaning = "Any type may be put for a quantified variable.";
        texts.push((
            "Inst",
            RuleText::new(&["Γ ⊢ e : σ", "τ is an instance of σ"], "Γ ⊢ e : τ", meaning),
        ));
        for (own, text) in &mut texts {
            text.name = names.get(*own).cloned();
        }
        texts
    }

    fn text(self, rule: Rule) -> RuleText {
        let mut text = rule.statement().text();
        if self.is_let_monomorphic
            && matches!(rule, Rule::Let | Rule::LetRec | Rule::Def | Rule::DefRec)
        {
            text.replace("gen(Γ, τ₁)", "τ₁");
            text.replace("gen(Γ, τ)", "τ");
            text.meaning =
                "The name has one type at all its uses: in this course, nothing is generalised.";
        } else if self.has_scheme_steps && rule == Rule::Var {
            text = RuleText::new(
                &["x : σ ∈ Γ"],
                "Γ ⊢ x : σ",
                "A name has just the scheme that the context gives it.",
            );
        } else if self.has_scheme_steps && matches!(rule, Rule::Let | Rule::Def) {
            for (old, new) in [
                ("gen(Γ, τ₁)", "σ"),
                ("e₁ : τ₁", "e₁ : σ"),
                ("gen(Γ, τ)", "σ"),
                ("Γ ⊢ e : τ", "Γ ⊢ e : σ"),
            ] {
                text.replace(old, new);
            }
            text.meaning = "The name gets the scheme that has been derived for its value.";
        }
        if self.is_sml {
            if let Some((old, new)) =
                IN_STANDARD_ML.iter().find(|(old, _)| text.conclusion.contains(old))
            {
                text.replace(old, new);
            }
            for (old, new) in IN_STANDARD_ML {
                for premise in &mut text.premises {
                    *premise = premise.replace(old, new);
                }
            }
            text.meaning = meaning_in_standard_ml(rule).unwrap_or(text.meaning);
        }
        text
    }
}

/// Where the usual sentence would not be true of Standard ML.
fn meaning_in_standard_ml(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::Op => "An operator is a function of the pair of its operands.",
        Rule::If => "Both branches have one type.",
        Rule::Record => "A record's type is its labels, each with the type of its value.",
        Rule::PRecord => "It names every field, or else ends with `...`.",
        Rule::Local => "A local declaration. No type that it declares may appear in τ.",
        _ => return None,
    })
}
