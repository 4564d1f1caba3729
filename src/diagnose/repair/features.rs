//! What the ranking knows of a repair: the edit, the tokens and layout around it, and what it leads
//! to. No feature depends on a name that the user chose.

use super::region::{Region, start_on_one_line};
use super::trial::Outcome;
use super::{Candidate, Clues};
use crate::diagnose::ranking::features::Features;
use crate::source::Span;
use crate::syntax::ml::lexer::token::Tok;

struct Row(Features);

impl Row {
    fn number(&mut self, name: &str, value: impl TryInto<i32>) {
        self.0.push((name.into(), value.try_into().unwrap_or(i32::MAX).clamp(-5, 18) as f32));
    }

    fn category(&mut self, name: &str, category: &str) {
        self.0.push(([name, "=", category].concat(), 1.0));
    }
}

/// What sort of token is at `at`. Keywords and punctuation stand for themselves.
fn sort<'t>(region: &Region<'t>, at: usize) -> &'t str {
    match region.kind(at) {
        None => "nothing",
        Some(Tok::Lower) => "name",
        Some(Tok::QualifiedLower) => "path",
        Some(Tok::Upper | Tok::QualifiedUpper) => "constructor",
        Some(Tok::Int | Tok::Float) => "number",
        Some(Tok::Str | Tok::Char | Tok::True | Tok::False) => "literal",
        Some(Tok::Compare | Tok::AndAlso | Tok::OrElse) => "test",
        Some(Tok::Multiply | Tok::Star | Tok::Add | Tok::Power) => "arithmetic",
        Some(kind)
            if kind.is_bad()
                || matches!(
                    kind,
                    Tok::TypeVariable
                        | Tok::Prefix
                        | Tok::Append
                        | Tok::Label
                        | Tok::OptionalLabel
                        | Tok::Directive
                ) && region.word(at).len() > 1 =>
        {
            "other"
        }
        Some(_) => region.word(at),
    }
}

/// The features of each candidate, of each of the `lines`, and last of a mistake elsewhere.
pub fn describe(
    clues: &Clues,
    regions: &[Region],
    candidates: &[Candidate],
    written: &[Option<Outcome>],
    lines: &[Span],
) -> Vec<Features> {
    let shared = |row: &mut Row| {
        row.category("error", clues.code.as_str());
        row.number("rivals", (candidates.len() + 1).ilog2());
        row.number("errors-in-item", clues.problems);
        row.number("in-test", clues.is_test);
        row.number("program-length", (regions[0].text.len() / 16 + 1).ilog2());
        if let Some(best) = clues.suspects.first() {
            row.category("first-suspect-relation", best.relation.name());
        }
        if let Some(Some(earlier)) = written.get(1) {
            row.number("earlier-unused-names", earlier.unused_names);
            row.number("earlier-type-variables", earlier.result.variables);
            row.category("earlier-returns", earlier.result.returns);
        }
    };
    let rivals = Rivals::of(candidates);
    let one = |candidate: &Candidate| {
        let (mut row, region) = (Row(Features::new()), &regions[candidate.part]);
        shared(&mut row);
        edit(&mut row, candidate, region);
        place(&mut row, candidate, region, clues);
        names(&mut row, candidate, region);
        on_line(&mut row, candidate.proposal.changed(), &regions[0], clues);
        effect(&mut row, candidate, &rivals, written[candidate.part].as_ref());
        row.0
    };
    let unfound = |line: Option<&Span>| {
        let mut row = Row(Features::new());
        shared(&mut row);
        row.category("slip", if line.is_some() { "line" } else { "elsewhere" });
        row.number("no-repair", 1);
        line.into_iter().for_each(|&span| on_line(&mut row, span, &regions[0], clues));
        row.0
    };
    candidates.iter().map(one).chain(lines.iter().map(Some).chain([None]).map(unfound)).collect()
}

/// What the suspects say of the line that `span` starts on.
fn on_line(row: &mut Row, span: Span, own: &Region, clues: &Clues) {
    let is_here = |other: Span| start_on_one_line(own.text, other, span);
    let here = || clues.suspects.iter().filter(|suspect| is_here(suspect.span));
    let is_earlier = span.start < own.span.start;
    row.number("in-earlier-definition", is_earlier);
    row.number("before-a-test", is_earlier && clues.is_test);
    row.number("on-error-line", is_here(clues.error));
    row.number(
        "line-chance",
        (here().map(|suspect| suspect.chance).sum::<f32>().sqrt() * 16.0) as usize,
    );
    row.number("line-suspects", here().count());
    let is_told = |name: &str| {
        ["form=", "role=", "relation=", "own=", "needed=", "unused-names-nearby"]
            .iter()
            .any(|start| name.starts_with(start))
    };
    let best =
        here().take(1).flat_map(|suspect| &suspect.features).filter(|feature| is_told(&feature.0));
    row.0.extend(best.map(|(name, value)| (format!("line-{name}"), *value)));
}

fn edit(row: &mut Row, candidate: &Candidate, region: &Region) {
    let (proposal, changed) = (&candidate.proposal, candidate.proposal.changed());
    let (first, end) = region.indices_of(changed);
    let sorts = |text: &str| {
        let own = Region::new(text, Span::new(0, text.len()));
        (0..own.len()).map(|at| sort(&own, at).to_string()).collect::<Vec<_>>()
    };
    let old: Vec<String> =
        proposal.edits.iter().flat_map(|edit| sorts(edit.span.of(region.text))).collect();
    let new: Vec<String> = proposal.edits.iter().flat_map(|edit| sorts(&edit.text)).collect();
    let [was, is] = [&old, &new].map(|sorts| sorts[..sorts.len().min(2)].join("·"));
    let (before, after) = (sort(region, first.wrapping_sub(1)), sort(region, end));
    row.category("slip", proposal.slip.name());
    row.category("old", &was);
    row.category("new", &is);
    row.category("change", &format!("{was}→{is}"));
    row.category("before", before);
    row.category("after", after);
    row.category("slip-after", &format!("{}·{before}", proposal.slip));
    row.category("slip-before", &format!("{}·{after}", proposal.slip));
    row.category("two-before", sort(region, first.wrapping_sub(2)));
    row.category("first", if first < end { sort(region, first) } else { "nothing" });
    row.category("second", if first + 1 < end { sort(region, first + 1) } else { "nothing" });
    row.category("last", if first < end { sort(region, end - 1) } else { "nothing" });
    row.number("has-cause", proposal.cause.is_some());
    row.number("removed", old.len());
    row.number("added", new.len());
    row.number("growth", new.len() as i32 - old.len() as i32);
    row.number("edits", proposal.edits.len());
    row.number("reach", end.saturating_sub(first));
    row.number(
        "operators-inside",
        (first..end)
            .filter(|&at| region.is(at, Tok::is_operator) || region.kind(at) == Some(Tok::Cons))
            .count(),
    );
    row.number("starts-line", region.starts_line(first));
    row.number("ends-line", region.starts_line(end));
    row.number("lines", changed.of(region.text).matches('\n').count());
    row.number("touches-before", region.touches(first));
    row.number("touches-after", region.touches(end));
    row.number("touches-inside", (first + 1..end).filter(|&at| region.touches(at)).count());
    row.number(
        "next-indented",
        (region.indentation(end) as i32 - region.indentation(first.wrapping_sub(1)) as i32)
            .signum(),
    );
    // People repeat themselves, so tokens that follow each other elsewhere in the file are likelier.
    let around =
        region.over(first.saturating_sub(1).min(region.len() - 1), end.min(region.len() - 1));
    let around = Span { start: around.start.min(changed.start), end: around.end.max(changed.end) };
    let edited = crate::source::Edit::apply(&proposal.edits, region.text, around);
    row.number(
        "seen-elsewhere",
        familiarity(region, around, &edited) - familiarity(region, around, around.of(region.text)),
    );
}

/// How many neighbouring pairs of `text`'s tokens are also found near `span`, but outside it.
fn familiarity(region: &Region, span: Span, text: &str) -> i32 {
    const NEAR: usize = 2000;
    let (own, whole) = (Region::new(text, Span::new(0, text.len())), region.text);
    let sides = [
        &whole[whole.floor_char_boundary((span.start as usize).saturating_sub(NEAR))
            ..span.start as usize],
        &whole[span.end as usize..whole.floor_char_boundary(span.end as usize + NEAR)],
    ];
    let is_found = |at: usize| {
        [" ", ""]
            .iter()
            .map(|gap| [own.word(at - 1), own.word(at)].join(gap))
            .any(|pair| sides.iter().any(|side| side.contains(&pair)))
    };
    (1..own.len().min(12)).map(|at| if is_found(at) { 0 } else { -1 }).sum()
}

fn place(row: &mut Row, candidate: &Candidate, region: &Region, clues: &Clues) {
    let changed = candidate.proposal.changed();

    if region.span.contains(clues.error) {
        let distance = |offset: u32| {
            region.index_at(offset) as i32 - region.index_at(clues.error.start) as i32
        };
        row.number("tokens-before-error", -distance(changed.start));
        row.number("ends-after-error", distance(changed.end));
        row.number("inside-error", clues.error.contains(changed));
        row.category("error-token", sort(region, region.index_at(clues.error.start)));
        row.number("tokens-to-end", region.len() - region.index_at(changed.end));
    }
    let meets = |span: Span| span.start <= changed.end && changed.start <= span.end;
    let ranked = || clues.suspects.iter().enumerate();
    let tightest = ranked()
        .filter(|(_, suspect)| suspect.span.contains(changed))
        .min_by_key(|(_, suspect)| suspect.span.len());
    let inner = ranked().find(|(_, suspect)| changed.contains(suspect.span));
    for (name, found) in [
        ("around", tightest),
        ("inside", inner),
        ("touched", ranked().find(|(_, suspect)| meets(suspect.span))),
    ] {
        row.number(
            &format!("suspect-{name}"),
            found.map_or(0, |(_, suspect)| 1 + (suspect.chance.sqrt() * 12.0) as usize),
        );
        row.number(&format!("suspect-{name}-rank"), found.map_or(18, |(rank, _)| rank));
    }
    if let Some((_, suspect)) = tightest {
        row.category("suspect-relation", suspect.relation.name());
        row.category("slip-relation", &format!("{}·{}", candidate.proposal.slip, suspect.relation));
    }
}

fn names(row: &mut Row, candidate: &Candidate, region: &Region) {
    let edit = &candidate.proposal.edits[0];
    let is_name = |text: &&str| {
        text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || "_'.".contains(c))
    };
    let Some(new) = Some(edit.text.trim_matches([' ', '(', ')'])).filter(is_name) else { return };
    let (at, uses) = (region.index_at(edit.span.start), |name: &str| {
        (0..region.len()).filter(|&at| region.word(at) == name).collect::<Vec<_>>()
    });
    let others = uses(new);
    row.number("new-name-uses", others.len());
    row.number(
        "new-name-distance",
        others.iter().map(|other| other.abs_diff(at).max(1).ilog2()).min().unwrap_or(9),
    );
    row.number("new-name-is-own", others.first().is_some_and(|&first| first <= 2));
    row.number("new-name-length", new.len());
    if let Some(old) = Some(edit.span.of(region.text)).filter(is_name) {
        let [a, b] = [old, new].map(|name| name.rsplit('.').next().unwrap_or(name).to_lowercase());
        row.number("old-name-uses", uses(old).len());
        row.number("spelling-distance", strsim::osa_distance(&a, &b));
        row.number("likeness", (strsim::jaro_winkler(&a, &b) * 10.0) as i32);
        row.number("shared-letter-pairs", (strsim::sorensen_dice(&a, &b) * 10.0) as i32);
        row.number("length-gap", a.len().abs_diff(b.len()));
    }
}

type Measure = fn(&Outcome) -> usize;

const MEASURES: [(&str, Measure); 7] = [
    ("problems", |outcome| outcome.problems.len()),
    ("later-errors", |outcome| outcome.later_faults),
    ("unused-names", |outcome| outcome.unused_names),
    ("warnings", |outcome| outcome.warnings),
    ("layout-faults", |outcome| outcome.layout_faults),
    ("oddities", |outcome| outcome.oddities),
    ("type-variables", |outcome| outcome.result.variables),
];

/// What every candidate of one search is compared with.
struct Rivals<'c> {
    /// The candidates that leave the fewest errors.
    clean: Vec<&'c Candidate>,
    /// The least of each measure among those.
    least: [usize; MEASURES.len()],
}

impl<'c> Rivals<'c> {
    fn of(all: &'c [Candidate]) -> Rivals<'c> {
        let errors = |one: &Candidate| one.outcome.problems.len() + one.outcome.later_faults;
        let fewest = all.iter().map(errors).min().unwrap_or(0);
        let clean: Vec<&Candidate> = all.iter().filter(|one| errors(one) == fewest).collect();
        let least = MEASURES
            .map(|(_, measure)| clean.iter().map(|one| measure(&one.outcome)).min().unwrap_or(0));
        Rivals { clean, least }
    }
}

fn effect(row: &mut Row, candidate: &Candidate, rivals: &Rivals, written: Option<&Outcome>) {
    let own = &candidate.outcome;
    for ((name, measure), least) in MEASURES.into_iter().zip(rivals.least) {
        row.number(name, measure(own));
        row.number(&format!("{name}-beyond-least"), measure(own) as i32 - least as i32);
        row.number(
            &format!("{name}-mended"),
            written.map_or(0, |written| measure(written) as i32 - measure(own) as i32),
        );
    }
    let clean = || rivals.clean.iter();
    row.number("clean-rivals", clean().count());
    row.number(
        "clean-rivals-of-this-slip",
        clean().filter(|other| other.proposal.slip == candidate.proposal.slip).count(),
    );
    row.number(
        "clean-rivals-at-this-place",
        clean().filter(|other| other.proposal.changed() == candidate.proposal.changed()).count(),
    );
    row.number("items", own.items);
    row.number("never-returns", own.result.never_returns);
    row.category("returns", own.result.returns);
    row.category("takes", own.result.takes);
    row.number(
        "arity-gained",
        written.map_or(0, |written| own.result.arity as i32 - written.result.arity as i32),
    );
}
