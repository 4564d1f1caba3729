//! Named causes: mistakes that hm can state and show from the facts. A cause comes before any
//! searched edit, and rules out those that contradict it.

mod calls;
mod declarations;
mod forms;
mod hiding;
mod judgements;
mod letters;
mod names;
mod polymorphism;
mod types;

pub use letters::spaced;
pub use names::notation;

use super::edits::Slip;
use super::facts::Facts;
use super::facts::oracle::Oracle;
use super::facts::program::Program;
use super::facts::tokens::Tokens;
use super::trial::{Outcome, Trial};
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
    /// Errors whose causes have a headline and the same first label are one mistake.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// Where the mistake is, if that is not for the ranking to guess.
    pub place: Option<Span>,
    /// The searched edits that agree with it; `None` for all.
    spared: Option<&'static [Slip]>,
    proof: Proof,
    remedies: Vec<(String, Vec<Edit>)>,
    /// Whether a remedy is offered only if it leaves no error at all.
    is_whole: bool,
    /// The first remedy that works, and what it or the proof leads to.
    pub fixes: Vec<Fix>,
    pub outcome: Option<Outcome>,
}

#[derive(Default)]
enum Proof {
    #[default]
    Facts,
    /// One of its remedies removes the error; or these edits do, which are only an experiment.
    Remedy,
    Experiment(Vec<Edit>),
    /// These edits leave no error at all.
    Cure(Vec<Edit>),
}

impl Cause {
    /// One that rules out every searched edit.
    fn certain() -> Cause {
        Cause { spared: Some(&[]), ..Cause::default() }
    }

    fn new(headline: impl Into<String>) -> Cause {
        Cause { headline: Some(headline.into()), ..Cause::certain() }
    }

    /// One that is true, but may not be all that is wrong.
    fn remark(note: impl Into<String>) -> Cause {
        Cause::default().note(note)
    }

    fn note(mut self, note: impl Into<String>) -> Cause {
        self.notes.push(note.into());
        self
    }

    /// What is in the library has no place in the program, and gets no label.
    fn label(mut self, span: Span, message: impl Into<String>) -> Cause {
        self.labels.extend((span.len() > 0).then(|| Label { span, message: message.into() }));
        self
    }

    fn at(self, span: Span, message: impl Into<String>) -> Cause {
        Cause { place: Some(span), ..self.label(span, message) }
    }

    fn remedy(mut self, message: impl Into<String>, mut edits: Vec<Edit>) -> Cause {
        edits.order_by_key(|edit| edit.span);
        let is_valid = edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start);
        self.remedies.extend((is_valid && !edits.is_empty()).then(|| (message.into(), edits)));
        self
    }

    /// Text in another language has more to it than one spelling, unless that mends it all.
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

    pub fn leaves_room(&self) -> bool {
        self.fixes.is_empty() && self.spared.is_none_or(|slips| !slips.is_empty())
    }

    /// `None` if it does not hold.
    pub fn prove(mut self, trial: &mut Trial) -> Option<Cause> {
        match &self.proof {
            Proof::Experiment(edits) => self.outcome = Some(trial.confirm(edits)?),
            Proof::Cure(edits) => {
                _ = trial.confirm(edits).filter(|outcome| outcome.left.is_empty())?
            }
            _ => {}
        }
        let mut remedies = std::mem::take(&mut self.remedies).into_iter();
        let works =
            remedies.find_map(|(message, edits)| Some((trial.confirm(&edits)?, message, edits)));
        let Some((outcome, message, edits)) = works else {
            return (!matches!(self.proof, Proof::Remedy)).then_some(self);
        };
        let is_sound = (trial.facts.is_syntax() || outcome.new.is_empty())
            && (!self.is_whole || outcome.left.is_empty());
        self.fixes
            .extend(is_sound.then(|| words::fix(trial.facts.text, &message, edits, &outcome)));
        Some(Cause { outcome: Some(outcome), ..self })
    }
}

/// What is known of the whole text. It is read again only when a cause asks.
pub struct Survey<'a> {
    text: &'a str,
    first_fault: u32,
    has_other_language: bool,
    program: OnceCell<Program<'a>>,
}

/// One error of an item that parses.
struct Scene<'s, 'a> {
    oracle: &'s mut Oracle<'a>,
    facts: &'s Facts<'s>,
    program: &'s dyn Fn() -> &'s Program<'s>,
    tokens: &'s Tokens<'s>,
}

impl<'a> Survey<'a> {
    pub fn new(text: &'a str, faults: &[Fault]) -> Survey<'a> {
        let is_other = |fault: &Fault| matches!(fault, Fault::Syntax(own) if own.diagnostic.code == Code::OtherLanguage);
        let first_fault = faults.first().map_or(0, Fault::start);
        Survey {
            text,
            first_fault,
            has_other_language: faults.iter().any(is_other),
            program: OnceCell::new(),
        }
    }

    pub fn program(&self) -> &Program<'a> {
        self.program.get_or_init(|| Program::read(self.text, self.first_fault))
    }

    fn tokens(&self, facts: &Facts) -> Tokens<'a> {
        Tokens::new(self.text, facts.stretches.first().map_or(Span::default(), |own| own.span))
    }

    /// Whether the error is in text of another language or notation. The rankings know only OCaml.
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

    /// The possible causes of a syntax error, the likeliest first.
    pub fn causes_in_text(&self, facts: &Facts) -> Vec<Cause> {
        forms::all(&self.tokens(facts), facts)
    }

    /// The same for any other error. `problems` has its own, or for a missing name all the item's.
    pub fn causes(&self, oracle: &mut Oracle, facts: &Facts, problems: &[Problem]) -> Vec<Cause> {
        // The causes speak of OCaml's forms.
        if oracle.toplevel.is_standard()
            || !oracle.afford(work::PER_REVISIT * oracle.item().ast.size() as u64)
        {
            return Vec::new();
        }
        let tokens = &self.tokens(facts);
        let mut scene = Scene { oracle, facts, program: &|| self.program(), tokens };
        let own = match (&facts.missing, &facts.slice, problems) {
            (Some(missing), ..) => scene.of_missing(missing, problems),
            (_, Some(slice), _) => vec![
                scene.lacks_forall(),
                scene.self_application(slice),
                scene.lacks_rec(slice),
                scene.joined(slice),
                scene.lost_polymorphism(slice),
                scene.sealed(slice),
                scene.namesakes(slice),
                scene.shared_member(slice),
                scene.lacks_member(slice),
                scene.changed_string(slice),
                scene.chained_comparison(slice),
                scene.tuple_in_annotation(slice),
                scene.format(slice),
                scene.wrong_label_mark(slice),
                scene.labels(slice),
                scene.one_letter(slice),
                scene.hidden_in(slice),
                scene.abstract_type(slice),
            ],
            (.., [problem]) => scene.of_problem(problem),
            _ => Vec::new(),
        };
        forms::all(tokens, facts).into_iter().chain(own.into_iter().flatten()).collect()
    }
}

impl<'s> Scene<'s, '_> {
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
