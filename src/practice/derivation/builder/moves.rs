//! The moves. One that cannot be made says why, and the caller then puts the outline back.

use super::outline::{NewUnknowns, Step};
use super::reading::outline_of;
use super::rules::is_general;
use super::{Builder, Move};
use crate::derivation::instance::{Matching, are_alike, is_instance, size};
use crate::infer::{Scheme, Type};
use crate::practice::Problem;
use crate::practice::derivation::lines::{TypeReader, plain_context};
use crate::practice::derivation::unknowns::{
    as_unknown, is_unknown, is_unknown_scheme, unknowns_in,
};
use crate::source::words::quote;
use crate::syntax::reading::words;

/// The nodes of the largest type that a move may make.
const LARGEST: usize = 300;

impl Builder {
    pub(super) fn make(&mut self, wanted: &Move) -> Result<(), String> {
        match wanted {
            Move::Look => return Ok(()),
            Move::Apply { step, rule } => self.apply(self.existing(*step)?, rule)?,
            Move::Fold { step } => self.fold(self.existing(*step)?)?,
            Move::Reopen { step } => self.reopen(self.existing(*step)?),
            Move::Fill { unknown, with } => self.fill(unknown, with)?,
            Move::Restate { step, context, ty } => {
                self.restate(self.existing(*step)?, context, ty)?
            }
        }
        self.drop_idle_steps();
        let mut schemes = self.outline.steps.iter().flat_map(Step::schemes);
        if schemes.any(|scheme| size(&scheme.ty) > LARGEST) {
            return Err("that would make a type too large to show".into());
        }
        // The text is all that is kept, so it must stand for this very tree.
        let text = self.text();
        let read = outline_of(&mut self.subject, &text)?;
        if read.steps.len() != self.outline.steps.len() {
            return Err("hm could not read that back, so write this derivation as text".into());
        }
        Ok(())
    }

    fn existing(&self, index: usize) -> Result<usize, String> {
        if index < self.outline.steps.len() {
            Ok(index)
        } else {
            Err("there is no such step".into())
        }
    }

    /// A Gen or an Inst that turns out to have no `∀` to deal with is no step.
    fn drop_idle_steps(&mut self) {
        for index in (1..self.outline.steps.len()).rev() {
            let below = &self.outline.steps[index - 1];
            let step = &self.outline.steps[index];
            if below.node == step.node && below.scheme == step.scheme && !is_general(&step.scheme) {
                for above in self.outline.above(index - 1) {
                    self.outline.steps[above].depth -= 1;
                }
                self.outline.steps.remove(index - 1);
            }
        }
    }

    fn reopen(&mut self, index: usize) {
        self.outline.steps.drain(self.outline.above(index));
        self.outline.steps[index].rule = None;
    }

    /// The type that a leaf gets if it is trivial: either it holds as it stands, or its type is only to be copied.
    pub(super) fn type_for_fold(&self, index: usize) -> Option<Type> {
        let step = &self.outline.steps[index];
        let derivation = &self.subject.derivation;
        if step.rule.is_some()
            || !derivation.subexpressions(step.node).is_empty()
            || self.scheme_rule_for(index).is_some()
        {
            return None;
        }
        let sorts = &self.subject.checker.sorts;
        let mut unknowns = self.outline.new_unknowns();
        let entry = match &derivation.nodes[step.node].literal_type {
            Some(ty) => Scheme::of(ty.clone()),
            None => self.entry_for(step)?,
        };
        let needs_its_scheme = derivation.style.has_scheme_steps && is_general(&step.scheme);
        let holds = if needs_its_scheme {
            are_alike(&entry, &step.scheme, sorts)
        } else {
            is_instance(&entry, &step.scheme, sorts)
        };
        if holds && !self.has_sorts(index) {
            return Some(step.scheme.ty.clone());
        }
        let own = as_unknown(&step.scheme)?;
        let is_entry_unknown = entry.forall.is_empty() && is_general(&entry);
        if is_entry_unknown
            || is_general(&step.scheme)
            || self.has_sorts(index)
            || unknowns_in(&entry.ty).contains(own)
        {
            return None;
        }
        Some(unknowns.instance(&entry))
    }

    fn fold(&mut self, index: usize) -> Result<(), String> {
        let Some(ty) = self.type_for_fold(index) else {
            return Err("there is something to work out here, so choose its rule".into());
        };
        let step = &self.outline.steps[index];
        let rule = self.name_of(self.subject.derivation.nodes[step.node].rule);
        if let Some(own) = as_unknown(&step.scheme).cloned() {
            self.outline.fill(&Matching(vec![(own, ty)]));
        }
        self.outline.steps[index].rule = Some(rule);
        Ok(())
    }

    fn fill(&mut self, unknown: &str, typed: &str) -> Result<(), String> {
        if !is_unknown(unknown) || !self.outline.variables().contains(&unknown.into()) {
            return Err(format!("there is no unknown {}", quote(unknown)));
        }
        let typed = with_numbers(typed, &mut self.outline.new_unknowns())?;
        let scheme = self.read_scheme(&typed)?;
        let is_itself = as_unknown(&scheme).is_some_and(|own| **own == *unknown);
        if !is_itself && unknowns_in(&scheme.ty).contains(&unknown.into()) {
            return Err(format!(
                "`{unknown}` cannot be {}: no type can contain itself",
                quote(&typed)
            ));
        }
        if scheme.forall.is_empty() {
            self.outline.fill(&Matching(vec![(unknown.into(), scheme.ty)]));
        } else {
            self.outline.fill_scheme(unknown, &scheme);
            if !is_unknown_scheme(unknown) || self.outline.variables().contains(&unknown.into()) {
                return Err(format!("`{unknown}` stands for a plain type, which has no `∀`"));
            }
        }
        Ok(())
    }

    fn restate(&mut self, index: usize, context: &str, ty: &str) -> Result<(), String> {
        let mut unknowns = self.outline.new_unknowns();
        let context = with_numbers(context, &mut unknowns)?;
        let scheme = self.read_scheme(&with_numbers(ty, &mut unknowns)?)?;
        let mut types = TypeReader::new(&mut self.subject.checker, &context, &self.subject.fixed);
        let new = plain_context(&mut types, &context).map_err(|problem| problem.reason)?;

        let old = std::mem::replace(&mut self.outline.steps[index].context, new.clone());
        self.outline.steps[index].scheme = scheme;
        for above in self.outline.above(index) {
            let context = &mut self.outline.steps[above].context;
            if context.starts_with(&old) {
                context.splice(..old.len(), new.iter().cloned());
            }
        }
        Ok(())
    }

    fn read_scheme(&mut self, typed: &str) -> Result<Scheme, String> {
        if typed.trim().is_empty() {
            return Err("no type is given".into());
        }
        // `a` and `α` are the `'a` that the derivation has already.
        let mut letters = self.outline.variables();
        letters.retain(|name| !is_unknown(name));
        TypeReader::new(&mut self.subject.checker, typed, &letters).scheme(typed.trim())
    }
}

/// A text in which each `?` that stands by itself has become a new unknown.
fn with_numbers(typed: &str, unknowns: &mut NewUnknowns) -> Result<String, String> {
    if typed.len() > Problem::MAX_BYTES {
        return Err("that is far longer than any type needs to be".into());
    }
    for (at, word) in words(typed) {
        if typed[..at].ends_with('?') {
            unknowns.skip(&format!("?{word}"));
        }
    }
    let mut text = String::new();
    for (index, piece) in typed.split('?').enumerate() {
        if index > 0 && piece.starts_with(char::is_alphanumeric) {
            text.push('?');
        } else if index > 0 {
            text += &unknowns.ty().to_string();
        }
        text += piece;
    }
    Ok(text)
}
