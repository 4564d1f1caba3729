//! Where to search for a repair, how much to spend on it, and which of those found to offer.

use super::fixes::Target;
use super::ranking::model::Model;
use super::repair::{self, Clues, Example, Found, Part, Repair, starts_line};
use super::search::oracle::Oracle;
use crate::infer::{Toplevel, Unparsed};
use crate::source::limits::{Budget, Metered, work};
use crate::source::{Fix, Span};
use crate::syntax::ml::{Read, Reader};
use rustc_hash::FxHashSet;

/// The least chance at which a repair is convincing: it is offered, and it leads the report.
const CONVINCING: f32 = 0.52;
/// Text that does not parse gets no other help, so there a repair is offered at a lower chance.
const OFFERED_FOR_SYNTAX: f32 = 0.37;
/// Two repairs that are each less likely are offered if their chances add up to this.
const EITHER: f32 = 0.85;
/// The least chance at which a second repair is offered after the first.
const SECOND: f32 = 0.3;

pub struct Mender<'a> {
    /// Another ranking of repairs than the built-in one.
    pub model: Option<&'a Model>,
    /// If set, gathers each search for the trainer, with the place of its error.
    pub examples: Option<Vec<(Span, Example)>>,
    /// Where the later errors start that a leading repair removes.
    pub cured: FxHashSet<u32>,
    /// What is left for the input, without the share of the item at hand; and that share.
    budget: Budget,
    share: Budget,
}

#[derive(Default)]
pub struct Mended {
    pub fixes: Vec<Fix>,
    /// The first of them, if it is convincing.
    pub lead: Option<Repair>,
    pub likeliest_line: Option<Span>,
}

impl Mender<'_> {
    pub fn new() -> Self {
        let (model, examples, cured, share) = Default::default();
        Mender { model, examples, cured, budget: Budget::new(work::REPAIRS), share }
    }

    pub fn start_item(&mut self) {
        self.budget.pay_for(self.share, 0);
        self.share = self.budget.share(0, work::REPAIRS_PER_DEFINITION);
    }

    /// Searches the oracle's rejected item, and perhaps one `earlier` item.
    pub fn item(&mut self, oracle: &mut Oracle, clues: &Clues, earlier: Option<usize>) -> Mended {
        let last = oracle.last();
        if oracle.budget.is_spent()
            || self.share.is_spent()
            || oracle.items[last].span.len() > repair::LONGEST
        {
            return Mended::default();
        }
        let items = oracle.items.clone();
        let part = |index: usize| Part {
            span: items[index].span,
            start: oracle.starts[index].clone(),
            then: items[index + 1..].iter().map(|item| &**item).collect(),
        };
        let parts: Vec<Part> = [last].into_iter().chain(earlier).map(part).collect();
        let mut share = self.share;
        self.mend(&mut Target::of(oracle, &mut share), &parts, clues)
    }

    pub fn syntax(
        &mut self,
        toplevel: &mut Toplevel,
        text: &str,
        unparsed: &Unparsed,
        faults: &FxHashSet<u32>,
    ) -> Mended {
        self.start_item();
        let (Unparsed { diagnostic, surroundings, .. }, mut share) = (unparsed, self.share);
        if share.is_spent() {
            return Mended::default();
        }
        let Some(span) = definition_around(toplevel, text, unparsed, faults) else {
            return Mended::default();
        };
        let error =
            diagnostic.labels.iter().map(|label| label.span).fold(diagnostic.span, Span::max);
        let clues = Clues {
            code: diagnostic.code,
            error,
            suspects: Vec::new(),
            proposals: Vec::new(),
            problems: 1,
            others: Vec::new(),
            is_test: false,
        };
        // What follows parses as it did, so in a long file it need not be checked again.
        let stands_alone = text.len() - span.end as usize > repair::LONGEST;

        let mut target = Target {
            toplevel,
            text,
            span,
            surroundings,
            faults,
            is_unparsed: true,
            stands_alone,
            budget: &mut share,
        };
        self.mend(
            &mut target,
            &[Part { span, start: surroundings.before.clone(), then: Vec::new() }],
            &clues,
        )
    }

    fn mend(&mut self, target: &mut Target, parts: &[Part], clues: &Clues) -> Mended {
        let model = self.model.unwrap_or_else(|| Model::of_repairs());
        let example = self
            .examples
            .as_mut()
            .map(|examples| &mut examples.push_mut((clues.error, Vec::new())).1);
        let Found { repairs, likeliest_line } =
            repair::search(target, parts, clues, model, example);
        let mut verifying = target.budget.share(work::VERIFYING, u64::MAX);
        let mended = target.paid_by(&mut verifying, |target| self.offer(target, repairs));
        self.share = *target.budget;
        self.share.charge(verifying.spent());
        Mended { likeliest_line, ..mended }
    }

    /// Those of the repairs that are likely enough, and that hold for the rest of the program.
    fn offer(&mut self, target: &mut Target, repairs: Vec<Repair>) -> Mended {
        let mut mended = Mended::default();
        let together: f32 = repairs.iter().take(2).map(|repair| repair.chance).sum();
        let least = if target.is_unparsed { OFFERED_FOR_SYNTAX } else { CONVINCING };
        let is_offered =
            repairs.first().is_some_and(|first| first.chance >= least || together >= EITHER);
        for (position, repair) in
            repairs.into_iter().take(if is_offered { 2 } else { 0 }).enumerate()
        {
            let is_first = position == 0;
            let verified =
                (is_first || repair.chance >= SECOND).then(|| target.verify(&repair.proposal));
            let Some(verified) = verified.flatten() else { continue };
            if is_first && repair.chance >= CONVINCING {
                let is_gone = |start: &&u32| {
                    (verified.checked.start..verified.checked.end).contains(start)
                        && !verified.faults.contains(start)
                };
                self.cured.extend(target.faults.iter().filter(is_gone));
                mended.lead = Some(repair);
            }
            mended.fixes.push(verified.fix);
        }

        mended
    }
}

/// The text that its author would call one definition. Where a keyword is missing or extra, the
/// parser has cut it in other places, so this goes by which lines start at the margin.
fn definition_around(
    toplevel: &mut Toplevel,
    text: &str,
    unparsed: &Unparsed,
    faults: &FxHashSet<u32>,
) -> Option<Span> {
    let Unparsed { span, earlier, surroundings, .. } = unparsed;
    let margin = if surroundings.is_nested {
        repair::indentation(text, span.start).min(repair::indentation(text, earlier[3]).max(2))
    } else {
        0
    };
    let is_heading = |start: u32| {
        let is_keyword = ["let", "type", "exception", "module", "open"]
            .iter()
            .any(|word| text[start as usize..].starts_with(word));
        is_keyword && starts_line(text, start) && repair::indentation(text, start) <= margin
    };
    let is_bare_expression = unparsed.diagnostic.span.start == span.start;
    let before = earlier
        .iter()
        .copied()
        .rev()
        .take_while(|start| !faults.contains(start) || *start == span.start);
    let follows_break = |start: u32| {
        text[..start as usize].trim_end().ends_with(";;")
            && repair::indentation(text, start) <= margin
    };
    let is_start = |&start: &u32| {
        (is_heading(start) || follows_break(start))
            && !(start == span.start && is_bare_expression && !follows_break(start))
    };
    let start = [span.start]
        .into_iter()
        .chain(before.clone())
        .find(is_start)
        .or(before.take(1).next())
        .unwrap_or(span.start);
    let limit =
        text.floor_char_boundary((surroundings.end as usize).min(start as usize + repair::LONGEST));
    let (mut reader, mut end) = (Reader::new(text, Span::new(start as usize, limit)), span.end);
    if end as usize > limit {
        return None;
    }
    while let Some(entry) = reader.next(&mut toplevel.names) {
        let own = entry.span();
        let is_continued = matches!(entry, Read::Broken(ref broken) if broken.diagnostic.is_none());
        if own.start >= span.end
            && !is_continued
            && (is_heading(own.start) || follows_break(own.start))
        {
            break;
        }
        end = end.max(own.end);
    }
    // A `;;` may be the mistake, or be needed after the repair.
    let rest = &text[end as usize..limit];
    let closer = rest.trim_start().strip_prefix(";;").map_or(0, |after| rest.len() - after.len());
    Some(Span::new(start as usize, end as usize + closer))
}
