//! The rules of unification: those that rewrite a set of equations, and those of a proof.

use crate::source::RuleText;
use crate::source::words::named_cases;

named_cases! {
    /// A rule of unification, by its usual name.
    #[non_exhaustive]
    pub enum UnificationRule {
        /// Drops an equation whose sides are the same.
        Delete = "Delete",
        /// Equates the arguments of two terms with one constructor.
        Decompose = "Decompose",
        /// Brings a variable to the left.
        Orient = "Orient",
        /// Binds a variable.
        Eliminate = "Eliminate",
        /// Fails on two different constructors.
        Clash = "Clash",
        /// Fails on a variable and a term that contains it.
        OccursCheck = "Occurs check",
    }
}

named_cases! {
    /// A rule that concludes `s ~ t ⇓ σ` or `s ~ t ⇓ ⊥`.
    pub enum ProofRule {
        UnifySame = "UnifySame",
        UnifyVarLeft = "UnifyVar_L",
        UnifyVarRight = "UnifyVar_R",
        UnifyConstant = "UnifyCons_0",
        UnifyConstruct = "UnifyCons_n",
        FailCircularLeft = "FailCircular_L",
        FailCircularRight = "FailCircular_R",
        FailDiffCons = "FailDiffCons",
        FailDiffArgs = "FailDiffArgs",
        FailArg = "FailArg",
        FailProp = "FailProp",
    }
}

/// Every rule of both kinds, with its name.
pub fn rule_texts() -> impl Iterator<Item = (&'static str, RuleText)> {
    let rewriting = UnificationRule::CASES.iter().map(|rule| (rule.name(), rule.text()));
    rewriting.chain(ProofRule::CASES.iter().map(|rule| (rule.name(), rule.text())))
}

impl UnificationRule {
    /// Whether it ends the work, with no unifier.
    pub(crate) fn fails(self) -> bool {
        matches!(self, UnificationRule::Clash | UnificationRule::OccursCheck)
    }

    fn text(self) -> RuleText {
        match self {
            UnificationRule::Delete => RuleText::new(
                &["{t = t} ∪ E"],
                "E",
                "An equation whose sides are the same says nothing.",
            ),
            UnificationRule::Decompose => RuleText::new(
                &["{f(s₁, …, sₙ) = f(t₁, …, tₙ)} ∪ E"],
                "{s₁ = t₁, …, sₙ = tₙ} ∪ E",
                "With one constructor on both sides, the arguments must be equal in pairs.",
            ),
            UnificationRule::Orient => RuleText::new(
                &["{t = x} ∪ E", "t is not a variable"],
                "{x = t} ∪ E",
                "The variable is brought to the left.",
            ),
            UnificationRule::Eliminate => RuleText::new(
                &["{x = t} ∪ E", "x ∉ free(t)"],
                "E[x ↦ t], and x ↦ t is kept",
                "The binding is applied to the other equations, and to the bindings so far.",
            ),
            UnificationRule::Clash => RuleText::new(
                &["{f(s₁, …, sₙ) = g(t₁, …, tₖ)} ∪ E", "f ≠ g or n ≠ k"],
                "no unifier",
                "No substitution can change a constructor.",
            ),
            UnificationRule::OccursCheck => RuleText::new(
                &["{x = t} ∪ E", "x ∈ free(t), t ≠ x"],
                "no unifier",
                "No finite term contains itself.",
            ),
        }
    }
}

impl ProofRule {
    fn text(self) -> RuleText {
        match self {
            ProofRule::UnifySame => {
                RuleText::new(&[], "t ~ t ⇓ ∅", "A term already equals itself.")
            }
            ProofRule::UnifyVarLeft => RuleText::new(
                &["x ∉ free(t)"],
                "x ~ t ⇓ {x ↦ t}",
                "A variable is bound to a term that does not contain it.",
            ),
            ProofRule::UnifyVarRight => RuleText::new(
                &["x ∉ free(t)"],
                "t ~ x ⇓ {x ↦ t}",
                "A variable is bound to a term that does not contain it.",
            ),
            ProofRule::UnifyConstant => {
                RuleText::new(&[], "c ~ c ⇓ ∅", "A constant equals itself.")
            }
            ProofRule::UnifyConstruct => RuleText::new(
                &["s ~ t ⇓ σ₁", "f(…)σ₁ ~ g(…)σ₁ ⇓ σ₂"],
                "f(…, s) ~ g(…, t) ⇓ σ₁ then σ₂",
                "One pair of arguments is unified, and then the rest under that unifier. For types and lists, each pair is a premise, from left to right.",
            ),
            ProofRule::FailCircularLeft => RuleText::new(
                &["x ∈ free(t)", "t ≠ x"],
                "x ~ t ⇓ ⊥",
                "No finite term contains itself.",
            ),
            ProofRule::FailCircularRight => RuleText::new(
                &["x ∈ free(t)", "t ≠ x"],
                "t ~ x ⇓ ⊥",
                "No finite term contains itself.",
            ),
            ProofRule::FailDiffCons => RuleText::new(
                &["f ≠ g"],
                "f(…) ~ g(…) ⇓ ⊥",
                "No substitution can change a constructor.",
            ),
            ProofRule::FailDiffArgs => RuleText::new(
                &["n ≠ k"],
                "f(s₁, …, sₙ) ~ g(t₁, …, tₖ) ⇓ ⊥",
                "No substitution can change the number of arguments.",
            ),
            ProofRule::FailArg => RuleText::new(
                &["s ~ t ⇓ ⊥"],
                "f(…, s) ~ g(…, t) ⇓ ⊥",
                "The first pair of arguments that is tried has no unifier.",
            ),
            ProofRule::FailProp => RuleText::new(
                &["s ~ t ⇓ σ", "f(…)σ ~ g(…)σ ⇓ ⊥"],
                "f(…, s) ~ g(…, t) ⇓ ⊥",
                "One pair has a unifier, but under it the rest have none.",
            ),
        }
    }
}
