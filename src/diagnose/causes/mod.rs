//! Named causes: mistakes that hm can state and prove.
//!
//! In `let len l = match l with [] -> 0 | _ :: r -> 1 + len r`, the name `len` is not defined. The
//! cause is that `rec` is missing, and the proof is that adding it removes the error.
//!
//! A cause comes before any guess, and rules out the guessed edits that contradict it. Each file here
//! has one family of causes. Each function looks for one cause, and gives `None` if it does not apply.

mod calls;
mod declarations;
mod disagreement;
mod forms;
mod habits;
mod hiding;
mod judgements;
mod letters;
mod names;
mod polymorphism;
mod sml;
mod types;

pub use habits::recased;
pub use letters::spaced;
pub use names::notation;

use super::dialect::Dialect;
use super::edits::Slip;
use super::facts::Facts;
use super::facts::LONGEST;
use super::facts::layout::start_on_one_line;
use super::facts::oracle::Oracle;
use super::facts::program::Program;
use super::facts::slice::Slice;
use super::facts::tokens::Tokens;
use super::trial::{Trial, TrialOutcome};
use super::words;
use crate::infer::{Fault, Problem};
use crate::source::Order;
use crate::source::limits::{Metered, work};
use crate::source::words::quote;
use crate::source::{Code, Edit, Fix, Label, Span};
use crate::syntax::ml::lexer::token::Tok;
use std::cell::OnceCell;

#[derive(Default)]
pub struct Cause {
    pub headline: Option<String>,
    /// If two causes have a headline and the same first label, they are one mistake and get one report.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// Where the mistake is. If this is `None`, the ranking of suspects decides.
    pub place: Option<Span>,
    /// The kinds of guessed edit that may still be tried. `None` allows every kind.
    spared: Option<&'static [Slip]>,
    proof: Proof,
    /// Ways to mend the mistake, the best first. The first that works becomes the fix.
    remedies: Vec<(String, Vec<Edit>)>,
    /// Whether a remedy is offered only if it leaves no error at all.
    is_whole: bool,
    /// The remedy that worked, once the cause is proved.
    pub fixes: Vec<Fix>,
    /// What the program is like after that remedy, or after the proof's experiment.
    pub outcome: Option<TrialOutcome>,
}

/// What must be shown before a cause is believed.
#[derive(Default)]
enum Proof {
    /// Nothing more: the facts show it.
    #[default]
    Facts,
    /// One of its remedies removes the error.
    Remedy,
    /// These edits remove the error. They are only an experiment, and are never offered.
    Experiment(Vec<Edit>),
    /// One of these sets of edits leaves no error at all.
    Cure(Vec<Vec<Edit>>),
    /// Its remedy also removes an error on another line, and brings none.
    MendsSeveral,
}

impl Cause {
    /// A cause that rules out every guessed edit.
    fn certain() -> Cause {
        Cause { spared: Some(&[]), ..Cause::default() }
    }

    fn new(headline: impl Into<String>) -> Cause {
        Cause { headline: Some(headline.into()), ..Cause::certain() }
    }

    /// A cause that is true, but may not be all that is wrong.
    fn remark(note: impl Into<String>) -> Cause {
        Cause::default().note(note)
    }

    fn note(mut self, note: impl Into<String>) -> Cause {
        self.notes.push(note.into());
        self
    }

    /// Adds a label. A name from the library has an empty span, and gets none.
    fn label(mut self, span: Span, message: impl Into<String>) -> Cause {
        if span.len() > 0 {
            self.labels.push(Label { span, message: message.into() });
        }
        self
    }

    fn at(self, span: Span, message: impl Into<String>) -> Cause {
        Cause { place: Some(span), ..self.label(span, message) }
    }

    fn remedy(mut self, message: impl Into<String>, mut edits: Vec<Edit>) -> Cause {
        edits.order_by_key(|edit| edit.span);
        let is_valid = edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start);
        if is_valid && !edits.is_empty() {
            self.remedies.push((message.into(), edits));
        }
        self
    }

    /// Offers a remedy only if it leaves no error. In text of another language, one respelt word is
    /// seldom enough.
    fn wholly(self) -> Cause {
        Cause { is_whole: true, ..self }
    }

    fn proved_by(self, proof: Proof) -> Cause {
        Cause { proof, ..self }
    }

    fn sparing(self, slips: &'static [Slip]) -> Cause {
        Cause { spared: Some(slips), ..self }
    }

    pub fn spares(&self, slip: Slip) -> bool {
        self.spared.is_none_or(|slips| slips.contains(&slip))
    }

    /// Whether it is still worth guessing at edits.
    pub fn leaves_room(&self) -> bool {
        self.fixes.is_empty() && self.spared.is_none_or(|slips| !slips.is_empty())
    }

    /// Carries out the proof, and finds the remedy that works. It is `None` if the cause does not hold.
    pub fn prove(mut self, trial: &mut Trial) -> Option<Cause> {
        match &self.proof {
            Proof::Experiment(edits) => self.outcome = Some(trial.confirm(edits)?),
            Proof::Cure(choices) => {
                let mut outcomes = choices.iter().filter_map(|edits| trial.confirm(edits));
                outcomes.find(|outcome| outcome.left.is_empty())?;
            }
            _ => {}
        }
        let works = std::mem::take(&mut self.remedies).into_iter().find_map(|(message, edits)| {
            let outcome = trial.confirm(&edits)?;
            if self.is_proved_by(&outcome, trial) { Some((outcome, message, edits)) } else { None }
        });
        let Some((outcome, message, edits)) = works else {
            let needs_a_remedy = matches!(self.proof, Proof::Remedy | Proof::MendsSeveral);
            return if needs_a_remedy { None } else { Some(self) };
        };
        let is_sound = (trial.facts.is_syntax() || outcome.new.is_empty())
            && (!self.is_whole || outcome.left.is_empty());
        if is_sound {
            self.fixes.push(words::fix(trial.facts.text, &message, edits, &outcome));
        }
        Some(Cause { outcome: Some(outcome), ..self })
    }

    /// Whether a remedy that removes the error does all else that the proof asks of it.
    fn is_proved_by(&self, outcome: &TrialOutcome, trial: &Trial) -> bool {
        let facts = trial.facts;
        let is_apart =
            |&at: &u32| !start_on_one_line(facts.text, facts.error, Span { start: at, end: at });
        match self.proof {
            Proof::MendsSeveral => {
                outcome.new.is_empty()
                    && outcome.also_mends(facts, trial.faults).iter().any(is_apart)
            }
            Proof::Remedy if self.is_whole => outcome.left.is_empty(),
            _ => true,
        }
    }
}

/// What is known of the whole program. Most causes need only the faulty item, so the program is parsed
/// again only when one asks for it.
pub struct WholeText<'a> {
    text: &'a str,
    dialect: &'static Dialect,
    /// Where the first faulty item starts, and the last.
    first_fault: u32,
    last_fault: u32,
    has_other_language: bool,
    program: OnceCell<Program<'a>>,
}

/// One error in an item that parses, with all that a cause may look at.
struct ErrorSite<'s, 'a> {
    oracle: &'s mut Oracle<'a>,
    facts: &'s Facts<'s>,
    program: &'s dyn Fn() -> &'s Program<'s>,
    tokens: &'s Tokens<'s>,
    /// Whether the definition has another error, or a later one has any.
    has_other_errors: bool,
}

impl<'a> WholeText<'a> {
    pub fn new(text: &'a str, dialect: &'static Dialect, faults: &[Fault]) -> WholeText<'a> {
        let is_other = |fault: &Fault| matches!(fault, Fault::Syntax(own) if own.diagnostic.code == Code::OtherLanguage);
        let first_fault = faults.first().map_or(0, Fault::start);
        WholeText {
            text,
            dialect,
            first_fault,
            last_fault: faults.last().map_or(0, Fault::start),
            has_other_language: faults.iter().any(is_other),
            program: OnceCell::new(),
        }
    }

    pub fn program(&self) -> &Program<'a> {
        self.program.get_or_init(|| Program::read(self.text, self.dialect, self.first_fault))
    }

    fn tokens(&self, facts: &Facts) -> Tokens<'a> {
        Tokens::new(
            self.text,
            facts.stretches.first().map_or(Span::default(), |own| own.span),
            self.dialect,
        )
    }

    /// Whether the error is in text of another language or notation. The rankings know nothing of those.
    pub fn is_foreign(&self, facts: &Facts) -> bool {
        let tokens = self.tokens(facts);
        let is_mark = |kind| {
            matches!(
                kind,
                Tok::Lambda | Tok::Turnstile | Tok::Forall | Tok::Cross | Tok::BadCharacter
            )
        };
        // A name in a module is OCaml's, whatever the notation around it.
        let is_path = facts.missing.is_some() && facts.error.of(self.text).contains('.');
        let has_mark = |at| tokens.is(at, is_mark) || tokens.word(at) == "→";
        self.has_other_language || (!is_path && (0..tokens.len()).any(has_mark))
    }

    /// The possible causes that the tokens alone show, the likeliest first. A syntax error has no others.
    pub fn causes_in_text(&self, facts: &Facts) -> Vec<Cause> {
        let tokens = &self.tokens(facts);
        let mut causes = habits::all(tokens, facts, &|| self.program());
        if self.dialect.is_sml() && facts.is_syntax() {
            causes.extend(sml::in_text(tokens, facts));
        }
        causes.extend(forms::all(tokens, facts));
        causes
    }

    /// The possible causes of an error of scope or type, the likeliest first. `problems` has this
    /// error's problem or, for a missing name, all of the item's.
    pub fn causes(&self, oracle: &mut Oracle, facts: &Facts, problems: &[Problem]) -> Vec<Cause> {
        if !oracle.afford(work::PER_REVISIT * oracle.item().ast.size() as u64) {
            return Vec::new();
        }
        let tokens = &self.tokens(facts);
        let has_other_errors = facts.problems > 1 || self.last_fault > facts.definition.start;
        let program = &|| self.program();
        let mut site = ErrorSite { oracle, facts, program, tokens, has_other_errors };
        let own = match (&facts.missing, &facts.slice, problems) {
            (Some(missing), ..) => site.of_missing(missing, problems),
            (_, Some(slice), _) => site.of_conflict(slice),
            (.., [problem]) => site.of_problem(problem),
            _ => Vec::new(),
        };
        self.causes_in_text(facts).into_iter().chain(own.into_iter().flatten()).collect()
    }
}

impl<'s> ErrorSite<'s, '_> {
    fn of_conflict(&mut self, slice: &Slice) -> Vec<Option<Cause>> {
        let mut causes =
            vec![self.lacks_forall(), self.self_application(slice), self.lacks_rec(slice)];
        if self.facts.dialect.is_sml() {
            causes.extend([self.defaulted(slice), self.needless_equality(slice)]);
        } else {
            causes.push(self.joined(slice));
        }
        causes.extend([
            self.lost_polymorphism(slice),
            self.sealed(slice),
            self.namesakes(slice),
            self.shared_member(slice),
            self.changed_string(slice),
            self.chained_comparison(slice),
            self.tuple_in_annotation(slice),
        ]);
        causes.extend(self.wrong_declarations(slice));
        causes.extend([
            self.lacks_member(slice),
            self.format(slice),
            self.wrong_label_mark(slice),
            self.labels(slice),
            self.one_letter(slice),
            self.hidden_in(slice),
            self.abstract_type(slice),
        ]);
        causes
    }

    fn tokens_of(&self, span: Span) -> Tokens<'s> {
        self.facts.tokens(span)
    }

    /// The program's tokens, unless it is very long.
    fn whole_program(&self) -> Option<Tokens<'s>> {
        let length = self.facts.text.len();
        if length <= LONGEST { Some(self.tokens_of(Span::new(0, length))) } else { None }
    }

    fn text(&self, span: Span) -> &'s str {
        span.of(self.facts.text)
    }

    fn quoted(&self, span: Span) -> String {
        let other = self.oracle.toplevel.others.locate(span);
        quote(other.map_or(self.text(span), |(source, span)| span.of(source.text())))
    }

    fn words(&self, span: Span) -> impl Iterator<Item = &'s str> + use<'s> {
        self.text(span).split(|c: char| !c.is_alphanumeric() && !"_'.".contains(c))
    }

    fn mentions(&self, span: Span, name: &str) -> bool {
        self.words(span).any(|word| word.split('.').next() == Some(name))
    }

    fn program(&self) -> &'s Program<'s> {
        (self.program)()
    }
}
