//! What is known of an error before anything is guessed.
//!
//! Most of it comes from experiments. `oracle` infers the faulty item again with small changes, and
//! `slice` uses that to find the expressions that take part in a conflict. `tokens`, `layout`,
//! `outline`, `scopes` and `program` read the text itself.

pub mod features;
pub mod layout;
pub mod misfit;
pub mod missing;
pub mod oracle;
pub mod outline;
pub mod program;
pub mod provenance;
pub mod scopes;
pub mod slice;
pub mod summary;
mod suspect_features;
pub mod tokens;
pub mod trace_names;

use super::dialect::Dialect;
use crate::infer::{Binder, Snapshot, Surroundings, Toplevel, Unparsed};
use crate::source::Order;
use crate::source::{Code, Kind, Span};
use missing::Missing;
use oracle::Oracle;
use slice::{Slice, Suspect};
use std::cmp::Reverse;
use tokens::Tokens;

/// The longest definition in which a fix is looked for, in bytes.
pub const LONGEST: usize = 20_000;
/// A fix is also looked for in this many of the earlier definitions that the faulty one uses.
const HELPERS: usize = 2;

pub struct Facts<'a> {
    pub text: &'a str,
    pub dialect: &'static Dialect,
    pub code: Code,
    /// Where the parser or the type checker stopped, and the definition that it stopped in.
    pub error: Span,
    pub definition: Span,
    pub surroundings: Option<&'a Surroundings>,
    /// Where the mistake may be: the definition, and then any earlier ones.
    pub stretches: Vec<Stretch>,
    /// The suspects, if the error is a conflict.
    pub slice: Option<Slice>,
    /// The name, if the error is that one is not defined.
    pub missing: Option<Missing>,
    /// How many problems the definition has in all.
    pub problems: usize,
    /// Where each of its problems starts that is no part of this error.
    pub others: Vec<u32>,
    /// Whether it defines nothing, as a test of earlier definitions does.
    pub is_test: bool,
}

/// Some text that can be edited and checked by itself.
pub struct Stretch {
    pub span: Span,
    /// The state before it; `None` at the start of the program.
    pub start: Option<Snapshot>,
    /// What has to be checked after it, to see all that an edit leads to.
    pub then: Vec<Span>,
}

impl<'a> Facts<'a> {
    /// The facts of an error that is in no one definition.
    pub fn new(text: &'a str, dialect: &'static Dialect, code: Code, error: Span) -> Facts<'a> {
        Facts {
            text,
            dialect,
            code,
            error,
            definition: Span::default(),
            surroundings: None,
            stretches: Vec::new(),
            slice: None,
            missing: None,
            others: Vec::new(),
            problems: 1,
            is_test: false,
        }
    }

    /// The facts of a syntax error. `definition` is the text that its author would call one definition.
    pub fn of_syntax(
        text: &'a str,
        dialect: &'static Dialect,
        unparsed: &'a Unparsed,
        definition: Span,
    ) -> Facts<'a> {
        let Unparsed { diagnostic, surroundings, .. } = unparsed;
        let labels = diagnostic.labels.iter().map(|label| label.span);
        Facts::new(text, dialect, diagnostic.code, labels.fold(diagnostic.span, Span::max))
            .within(definition, surroundings)
    }

    /// The facts of an error in the oracle's item. `known` has the offset of each of that item's
    /// problems.
    pub fn of_item(oracle: &Oracle<'a>, code: Code, error: Span, known: &[u32]) -> Facts<'a> {
        Facts {
            problems: known.len(),
            others: known.iter().copied().filter(|&at| at != error.start).collect(),
            is_test: oracle.item().is_about_values() && oracle.item().names().is_empty(),
            ..Facts::new(oracle.text, Dialect::of(oracle.toplevel), code, error)
                .within(oracle.item().span, oracle.surroundings)
        }
    }

    pub fn with_slice(mut self, oracle: &Oracle, slice: Slice) -> Facts<'a> {
        let is_suspected = |&item: &usize| slice.suspects.iter().any(|one| one.item == item);
        for item in (0..oracle.last()).rev().filter(is_suspected).take(HELPERS) {
            let span = oracle.items[item].span;
            let start = Some(oracle.starts[item].clone());
            let later = oracle.items[item + 1..].iter().map(|item| item.span);
            let then = later.chain([self.following(layout::NEAR)]).collect();
            self.stretches.push(Stretch { span, start, then });
        }
        Facts { slice: Some(slice), ..self }
    }

    fn within(mut self, span: Span, surroundings: &'a Surroundings) -> Facts<'a> {
        self.definition = span;
        self.surroundings = Some(surroundings);
        let start = Some(surroundings.before.clone());
        let then = vec![self.following(layout::NEAR)];
        if span.len() <= LONGEST {
            self.stretches.push(Stretch { span, start, then });
        }
        self
    }

    pub fn tokens(&self, span: Span) -> Tokens<'a> {
        Tokens::new(self.text, span, self.dialect)
    }

    /// The tokens from this definition to the end of the program, unless there are very many.
    pub fn rest_of_program(&self) -> Option<Tokens<'a>> {
        let rest = Span::new(self.definition.start as usize, self.text.len());
        if rest.len() <= LONGEST { Some(self.tokens(rest)) } else { None }
    }

    /// The definitions after this one, as far as they fit into `most` bytes.
    pub fn following(&self, most: usize) -> Span {
        let end = self.surroundings.map_or(self.definition.end, |around| around.end);
        layout::whole_definitions(
            self.text,
            self.dialect,
            Span { start: self.definition.end, end },
            most,
        )
    }

    /// The names that the last few definitions have put in scope, the latest first.
    pub fn earlier_names(&self, toplevel: &Toplevel) -> Vec<String> {
        const MOST: usize = 8;
        let all =
            self.surroundings.map(|around| &around.before.env.top).filter(|all| all.len() < 5000);
        let own = all
            .into_iter()
            .flat_map(|all| all.iter())
            .filter(|own| matches!(own.1.binder, Binder::Item(span) if !span.is_elsewhere()));
        let mut own: Vec<_> =
            own.map(|(name, entry)| (Reverse(entry.span), toplevel.names.text(name))).collect();
        own.order();
        own.iter()
            .filter(|own| own.1.starts_with(char::is_alphabetic))
            .take(MOST)
            .map(|own| own.1.into())
            .collect()
    }

    pub fn is_syntax(&self) -> bool {
        self.code.kind() == Kind::Syntax
    }

    pub fn suspects(&self) -> &[Suspect] {
        self.slice.as_ref().map_or(&[], |slice| &slice.suspects)
    }
}
