//! The words for what the coverage check finds.

use crate::infer::coverage::Finding;
use crate::source::{Code, Diagnostic};

pub fn warning(finding: &Finding) -> Diagnostic {
    let diagnostic = match *finding {
        Finding::Missing { span, ref example, in_binding, has_guard } => {
            let what = if in_binding { "pattern" } else { "match" };
            let diagnostic = Diagnostic::new(
                Code::NotExhaustive,
                span,
                format!("this {what} is not exhaustive: it misses `{example}`"),
            )
            .here(format!("this would fail on `{example}`"));
            if has_guard {
                diagnostic.note("a case with `when` does not count, since its guard may be false")
            } else {
                diagnostic
            }
        }
        Finding::Unreachable(span) => {
            Diagnostic::new(Code::Unreachable, span, "this case can never be reached")
                .here("the cases before it take every value that it matches")
        }
        Finding::TooComplex(span) => Diagnostic::new(
            Code::Limit,
            span,
            "this match has too many combinations to check for missing cases",
        )
        .here("its types are checked, but not its coverage"),
    };
    diagnostic.warning()
}
