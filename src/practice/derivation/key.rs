//! hm's own answer to an exercise that asks for a derivation.

use super::subject::Subject;
use crate::derivation::drawing::Bar;
use crate::infer::{Assumption, Course, Scheme};
use crate::practice::Judgement;
use crate::source::words::excerpt;

impl Subject {
    pub fn course(&self) -> &Course {
        &self.checker.toplevel.course
    }

    /// The problem, as hm has read it.
    pub fn statement(&self) -> String {
        let term = self.term.text.trim();
        let claim =
            self.claim.as_ref().map(|claim| format!(" : {}", self.course().write_scheme(claim)));
        if self.given.is_empty() && claim.is_none() {
            return term.into();
        }
        let context = self.listed(self.given.iter());
        format!("{context} ⊢ {}{}", excerpt(term, usize::MAX), claim.unwrap_or_default())
            .trim_start()
            .into()
    }

    pub fn listed<'e>(&self, entries: impl Iterator<Item = &'e Assumption>) -> String {
        let entry = |entry: &Assumption| {
            format!("{} : {}", entry.name, self.course().write_scheme(&entry.scheme))
        };
        entries.map(entry).collect::<Vec<_>>().join(", ")
    }

    /// The derivation with its contexts written out: the root first, and each step before its premises.
    pub fn judgements(&self) -> Vec<Judgement> {
        let derivation = &self.derivation;
        let mut bars = derivation.bars(|node| !derivation.nodes[node].is_pattern());
        if let Some(claim) = self
            .claim
            .as_ref()
            .filter(|claim| derivation.style.has_scheme_steps && !claim.forall.is_empty())
        {
            for premise in bars.iter_mut().flat_map(|bar| &mut bar.premises) {
                *premise += 1;
            }
            bars.insert(0, Bar { node: 0, rule: "Gen", scheme: Some(claim), premises: vec![1] });
        }
        let judgement = |bar: Bar| {
            let own = &derivation.nodes[bar.node];
            let entries = derivation
                .entries_at(bar.node)
                .into_iter()
                .filter(|(_, origin)| origin.binder.is_local());
            let context = self.listed(entries.map(|(entry, _)| entry));
            let scheme = bar.scheme.cloned().or(own.ty.clone().map(Scheme::of));
            let result = match scheme {
                Some(scheme) => self.course().write_scheme(&scheme),
                None => self.listed(own.binds.iter()),
            };
            Judgement::whole(self.course(), own, bar.rule, context, result, bar.premises)
        };
        bars.into_iter().map(judgement).collect()
    }

    /// The key: an outline with the root first, or `none`.
    pub fn key(&self) -> String {
        if self.why_untypable.is_some() {
            return "none".into();
        }
        let judgements = self.judgements();
        let mut depths = vec![0; judgements.len()];
        let mut lines = Vec::new();
        for (index, judgement) in judgements.iter().enumerate() {
            for &premise in &judgement.premises {
                depths[premise] = depths[index] + 1;
            }
            lines.push(format!(
                "{}{}  ({})",
                "  ".repeat(depths[index]),
                judgement.text(true),
                judgement.label
            ));
        }
        lines.join("\n")
    }

    /// A hint for each step, the leaves first.
    pub fn hints(&self) -> Vec<String> {
        let judgements = self.judgements();
        let hint =
            |step: &Judgement| format!("By {}, one line can be `{}`.", step.label, step.text(true));
        judgements.iter().rev().map(hint).collect()
    }
}
