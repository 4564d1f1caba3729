//! What an edit does to a program's meaning. That the edited program checks is no evidence that it
//! was meant: the easiest way to mend any error is to throw the code away.

use super::shape::TreeChange;
use super::{TrialOutcome, Tried};
use crate::diagnose::edits::Slip;
use crate::diagnose::facts::tokens::Tokens;
use crate::source::words::named_cases;
use crate::syntax::ml::lexer::token::Tok;

named_cases! {
    pub enum Harm {
        /// A name, a literal or an operator that the author wrote is gone.
        DropsWord = "drops-word",
        LeavesParameterUnused = "leaves-parameter-unused",
        /// The result is like `'a list`, though no argument has that `'a`.
        Conjures = "conjures",
        /// A parameter that was data is now a function.
        MakesFunction = "makes-function",
        LosesValue = "loses-value",
        /// Two arguments change places, where moving one would do.
        SwapsForMove = "swaps-for-move",
        /// It adds something that the author did not write, and something else would do as well.
        Arbitrary = "arbitrary",
        /// The code becomes such as nobody writes.
        Odd = "odd",
    }
}

/// The harm that the edit `tried` may do. `tokens` is the text before the edit, `written` is how that
/// text checks, and `all` has every edit that removes the error.
pub fn harm(
    tried: &Tried,
    tokens: &Tokens,
    written: Option<&(TrialOutcome, TreeChange)>,
    all: &[Tried],
) -> Option<Harm> {
    let Tried { proposal, outcome, shape, .. } = tried;
    let is_move = |other: &Tried| other.proposal.slip == Slip::Move && other.outcome.new.is_empty();
    let can_fail = ["failwith", "raise", "assert", "exit", "invalid_arg"]
        .iter()
        .any(|word| tokens.span.of(tokens.text).contains(word));
    let is_worse = |test: fn(&TrialOutcome, &TreeChange) -> usize| {
        written.is_some_and(|(before, form)| test(outcome, shape) > test(before, form))
    };
    let result = outcome.result;
    let conjures = (result.conjures && !result.never_returns && result.arity > 0)
        || is_worse(|outcome, _| usize::from(outcome.result.never_returns));
    let faults = |one: &Tried| (one.outcome.errors(), one.shape.unused.len() + one.shape.oddities);
    let is_as_good = |other: &Tried| {
        (other.proposal.slip, other.proposal.changed()) == (proposal.slip, proposal.changed())
            && other.shape.fingerprint != shape.fingerprint
            && other.outcome.result.returns == result.returns
            && (faults(other), other.outcome.result.variables) <= (faults(tried), result.variables)
    };
    Some(match proposal.slip {
        Slip::Truncate | Slip::DropSign => Harm::LosesValue,
        // Any function that wraps its argument up would make this check, whatever was meant.
        Slip::Apply => Harm::Arbitrary,
        Slip::Swap if all.iter().any(is_move) => Harm::SwapsForMove,
        _ if is_worse(|_, shape| shape.unused_parameters) => Harm::LeavesParameterUnused,
        _ if is_worse(|_, shape| shape.oddities) => Harm::Odd,
        // These only say how the author's own text is to be read.
        Slip::Rec | Slip::Separator | Slip::Swallow | Slip::Name => return None,
        _ if conjures && written.is_some() && !can_fail => Harm::Conjures,
        Slip::AddArgument | Slip::Fill | Slip::MissingOperator | Slip::OtherName | Slip::PassOn
            if all.iter().any(is_as_good) =>
        {
            Harm::Arbitrary
        }
        // If the edit uses a name that was bound and never used, that name was very likely meant.
        Slip::OtherName | Slip::RenameBinder
            if written.is_some_and(|was| {
                !was.1.unused.iter().all(|name| shape.unused.contains(name))
            }) =>
        {
            return None;
        }
        // The function is still called elsewhere, and a wrapper holds nothing but what is kept.
        Slip::DropRecursion | Slip::Unwrap => return None,
        slip if !slip.respells() && drops_word(tried, tokens) => Harm::DropsWord,
        // Brackets only say which of the author's calls is meant.
        Slip::Bracket | Slip::TwoBrackets | Slip::PassOn => return None,
        _ if is_worse(|outcome, _| outcome.result.takes_functions) => Harm::MakesFunction,
        _ => return None,
    })
}

fn drops_word(tried: &Tried, whole: &Tokens) -> bool {
    fn words(tokens: Tokens<'_>) -> Vec<&str> {
        let is_word = |&at: &usize| {
            tokens.is(at, |kind| {
                kind.is_word()
                    || kind.is_bad()
                    || matches!(kind, Tok::TypeVariable | Tok::Label | Tok::OptionalLabel)
            }) || tokens.are(at, &[Tok::LBracket, Tok::RBracket])
                || matches!(tokens[at].kind, Tok::Add | Tok::Sign | Tok::Multiply | Tok::Append)
        };
        (0..tokens.len()).filter(is_word).map(|at| tokens.word(at)).collect()
    }
    let edits = &tried.proposal.edits;
    let mut added: Vec<&str> = edits.iter().flat_map(|edit| words(whole.of(&edit.text))).collect();
    let mut is_kept =
        |word| added.iter().position(|&new| new == word).map(|at| added.remove(at)).is_some();
    !edits.iter().flat_map(|edit| words(whole.of(edit.span.of(whole.text)))).all(&mut is_kept)
}
