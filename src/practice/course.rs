//! Finding the mistakes in a course that reading its keys does not find.

use super::checker::Checker;
use crate::derivation::names::is_own_name;
use crate::infer::{Course, Fault, Options};
use crate::source::words::quote;
use crate::syntax::Language;
use std::sync::Arc;

const VERSION: u32 = 1;
/// The bytes of a prelude, and the characters of a rule's name.
const LONGEST_PRELUDE: usize = 100_000;
const LONGEST_NAME: usize = 30;

/// Something that keeps a [`Course`] from being used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CourseMistake {
    /// The key whose value is wrong, such as `prelude` or `rules.App`.
    pub key: String,
    /// The line of that value, from 1.
    pub line: usize,
    /// What is wrong, as a clause.
    pub message: String,
}

impl Course {
    /// All that is wrong with it. A name whose declaration in the prelude has a mistake is in doubt wherever it is used.
    pub fn mistakes(&self) -> Vec<CourseMistake> {
        let mistake =
            |key: &str, message: String| CourseMistake { key: key.into(), line: 1, message };
        let mut mistakes = Vec::new();
        if self.version.is_some_and(|version| version != VERSION) {
            mistakes.push(mistake(
                "version",
                format!("this hm knows only version {VERSION} of courses"),
            ));
        }
        for (own, name) in &self.rules {
            let key = format!("rules.{own}");
            // A name is read back from between brackets, or as the word after `by`.
            let is_word = name.contains(char::is_alphabetic)
                && !name.contains(|c: char| {
                    c.is_whitespace() || c.is_control() || "()[]{},;:`".contains(c)
                });
            if !is_own_name(own) {
                let message = format!(
                    "hm has no rule {}; its own names are Var, Lit, Abs, App, Op, Let, LetRec, If, Tuple, Gen, Inst and the others that its derivations show",
                    quote(own)
                );
                mistakes.push(mistake(&key, message));
            } else if !is_word || name.chars().count() > LONGEST_NAME {
                mistakes.push(mistake(&key, "a rule's name must be one short word with a letter in it, such as `T-App` or `→E`".into()));
            }
        }
        if self.prelude.len() > LONGEST_PRELUDE {
            mistakes.push(mistake("prelude", "the prelude is too long".into()));
        } else if !self.prelude.is_empty() {
            let own = self.prelude_mistakes(self.language);
            if self.language != Language::Auto
                || own.is_empty()
                || !self.prelude_mistakes(Language::Sml).is_empty()
            {
                mistakes.extend(own);
            } else {
                mistakes.push(mistake(
                    "prelude",
                    "the prelude is Standard ML, so the course needs `language = \"sml\"`".into(),
                ));
            }
        }
        mistakes
    }

    fn prelude_mistakes(&self, language: Language) -> Vec<CourseMistake> {
        let mut checker = Checker::under(&Arc::default(), Options { language, ..self.options() });
        let faults = checker.toplevel.add_prelude(&self.prelude);
        let mistake = |fault: &Fault| CourseMistake {
            key: "prelude".into(),
            line: 1 + self
                .prelude
                .bytes()
                .take(fault.start() as usize)
                .filter(|&byte| byte == b'\n')
                .count(),
            message: format!("in the prelude, {}", checker.refusal(fault, &self.prelude).words),
        };
        faults.iter().map(mistake).collect()
    }
}
