//! Whether a checker only follows another rule for `let` than the one that it was tested by.

use super::compare::Reference;
use super::{Finding, Form, Reply, Term};
use crate::infer::course::LetRule;
use crate::infer::{Course, ValueRestriction};

/// The course's setting under which hm would give all these `replies`, and so have none of the `findings`.
pub fn other_rule_for_let(
    course: &Course,
    findings: &[Finding],
    replies: &[(&Term, &Reply)],
) -> Option<&'static str> {
    let with_rule = |let_rule| Course { let_rule, ..course.clone() };
    let with_restriction =
        |restriction| Course { value_restriction: Some(restriction), ..course.clone() };
    let others = [
        (r#"let = "monomorphic""#, with_rule(LetRule::Monomorphic)),
        (r#"let = "polymorphic""#, with_rule(LetRule::Polymorphic)),
        (r#"value_restriction = "strict""#, with_restriction(ValueRestriction::Strict)),
        (r#"value_restriction = "relaxed""#, with_restriction(ValueRestriction::Relaxed)),
        (r#"value_restriction = "off""#, with_restriction(ValueRestriction::Off)),
    ];
    for (setting, other) in others {
        let mut other = Reference::new(&other);
        let explains_findings =
            findings.iter().all(|found| other.compare(&found.term, &found.got).is_none());
        // A checker's `let rec` may generalise though its `let` does not, so such terms count for nothing here.
        let mut rest = replies.iter().filter(|(term, _)| !term.has(Form::LetRec));
        if explains_findings && rest.all(|(term, reply)| other.compare(term, reply).is_none()) {
            return Some(setting);
        }
    }
    None
}
