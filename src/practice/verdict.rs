//! What a marker can say of an answer.

use crate::source::words::named_cases;
use crate::workbench::Marking;

named_cases! {
    /// The sort of answer that was given.
    #[non_exhaustive]
    pub enum Verdict {
        /// It is right.
        Right = "right",
        /// It is wrong, for a reason that has no word of its own.
        Wrong = "wrong",
        /// There is no answer.
        Blank = "blank",
        /// It cannot be read, or hm is not sure that it has read it as it was meant.
        Unreadable = "unreadable",
        /// It is sound as far as it goes.
        Unfinished = "unfinished",
        /// It is the principal type.
        Principal = "principal",
        /// It is a type of the term, but not the most general.
        TooSpecific = "too-specific",
        /// It is a most general unifier.
        MostGeneral = "most-general",
        /// It is a unifier, but not a most general one.
        NotMostGeneral = "not-most-general",
        /// It does not solve the equations.
        NotAUnifier = "not-a-unifier",
        /// It says that there is none, and there is none.
        RightlyNone = "rightly-none",
        /// It says that there is none, but there is one.
        WronglyNone = "wrongly-none",
        /// It uses something that the exercise rules out.
        NotAllowed = "not-allowed",
        /// Each step follows, but not by the rule that it names.
        WrongRule = "wrong-rule",
        /// It is true, but too little of the working is shown.
        TooFewSteps = "too-few-steps",
        /// The term has the type, but its principal type is a more general one.
        TooGeneral = "too-general",
        /// It answers a question that only a person can mark.
        ForReview = "for-review",
    }
}

impl Verdict {
    pub(super) fn of_unifier(marking: &Marking) -> Verdict {
        match marking {
            Marking::MostGeneral => Verdict::MostGeneral,
            Marking::RightlyNone => Verdict::RightlyNone,
            Marking::WronglyNone => Verdict::WronglyNone,
            Marking::NotMostGeneral { .. } => Verdict::NotMostGeneral,
            Marking::NotAUnifier { .. } => Verdict::NotAUnifier,
        }
    }
}
