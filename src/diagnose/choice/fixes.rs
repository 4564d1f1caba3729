//! What the ranking knows of an edit: its sort, the tokens and layout around it, and what it leads
//! to. No feature depends on a name that the user chose.

use crate::diagnose::facts::Facts;
use crate::diagnose::facts::features::{Describe, Features};
use crate::diagnose::facts::layout::start_on_one_line;
use crate::diagnose::facts::slice::Suspect;
use crate::diagnose::facts::tokens::Tokens;
use crate::diagnose::trial::meaning::Harm;
use crate::diagnose::trial::shape::TreeChange;
use crate::diagnose::trial::{TrialOutcome, Tried};
use crate::source::Order;
use crate::source::Span;
use crate::syntax::ml::lexer::token::Tok;

/// What the features of an edit are computed from: the tokens of each stretch of text, how that stretch
/// checks as written, and the suspects with their chances.
pub struct EditContext<'s> {
    pub facts: &'s Facts<'s>,
    pub tokens: &'s [Tokens<'s>],
    pub written: &'s [Option<(TrialOutcome, TreeChange)>],
    pub suspects: &'s [(&'s Suspect, f32)],
}

/// What sort of token is at `at`. Keywords and punctuation stand for themselves.
fn sort<'t>(tokens: &Tokens<'t>, at: usize) -> &'t str {
    match tokens.kind(at) {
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
                ) && tokens.word(at).len() > 1 =>
        {
            "other"
        }
        Some(_) => tokens.dialect.in_ocaml(tokens.word(at)),
    }
}

impl EditContext<'_> {
    /// The rows that the ranking chooses among. There is one for each edit, then one for "some other
    /// change on this line" for each of `lines`, and last one for "a change somewhere else".
    pub fn describe(
        &self,
        tried: &[Tried],
        harms: &[Option<Harm>],
        lines: &[Span],
    ) -> Vec<Features> {
        let shared = self.shared(tried, harms);
        let situation = self.situation();
        let rivals = OtherEdits::of(tried, harms);
        let one = |(tried, harm): (&Tried, &Option<Harm>)| {
            let mut row = shared.clone();
            let tokens = &self.tokens[tried.stretch];
            row.category("case", &situation.join("·"));
            row.category("case-of-slip", &format!("{}·{}", tried.proposal.slip, situation[0]));
            row.category("harm", harm.map_or("none", Harm::name));
            edit(&mut row, tried, tokens);
            self.place(&mut row, tried, tokens);
            names(&mut row, tried, tokens);
            recursion(&mut row, tried, tokens);
            self.on_line(&mut row, tried.proposal.changed());
            effect(&mut row, tried, &rivals, self.written[tried.stretch].as_ref());
            row
        };
        let unfound = |line: Option<&Span>| {
            let mut row = shared.clone();
            row.category("slip", if line.is_some() { "line" } else { "elsewhere" });
            row.number("no-edit", 1);
            if let Some(&span) = line {
                self.on_line(&mut row, span);
            }
            row
        };
        tried
            .iter()
            .zip(harms)
            .map(one)
            .chain(lines.iter().map(Some).chain([None]).map(unfound))
            .collect()
    }

    /// A few words for the kind of error. They name any types in it that are beyond core ML or, for a
    /// syntax error, what is being declared.
    fn situation(&self) -> Vec<&str> {
        let is_rare = |head: &&str| matches!(*head, "abstract" | "labelled" | "format6");
        let mut words: Vec<&str> = self
            .facts
            .slice
            .iter()
            .flat_map(|slice| slice.sides)
            .map(|side| side.head)
            .filter(is_rare)
            .collect();
        if let Some(tokens) = self.tokens.first()
            && self.facts.is_syntax()
        {
            let before = (0..=tokens.index_at(self.facts.error.start))
                .rev()
                .map(|at| tokens.dialect.in_ocaml(tokens.word(at)));
            let is_keyword =
                |word: &&str| matches!(*word, "let" | "type" | "val" | "module" | "exception");
            words.extend(before.filter(is_keyword).take(1).filter(|&word| word != "let"));
        }
        words.order();
        words.dedup();
        let sort = match &self.facts.slice {
            Some(_) => "conflict",
            None if self.facts.is_syntax() => "syntax",
            None => self.facts.code.as_str(),
        };
        [sort].into_iter().chain(words).collect()
    }

    fn shared(&self, tried: &[Tried], harms: &[Option<Harm>]) -> Features {
        let mut row = Features::new();
        let facts = self.facts;
        row.category("error", facts.code.as_str());
        row.number("standard-ml", facts.dialect.is_sml());
        let sort = facts.slice.as_ref().and_then(|slice| slice.provenance.conflict.unmet);
        row.number("breaks-a-sort", sort.is_some());
        row.number("rivals", (tried.len() + 1).ilog2());
        row.number("harmless-rivals", harms.iter().filter(|harm| harm.is_none()).count());
        row.number("errors-in-item", facts.problems);
        row.number("in-test", facts.is_test);
        row.number("program-length", (facts.text.len() / 16 + 1).ilog2());
        row.number(
            "definition-length",
            self.tokens.first().map_or(0, |own| (own.len() + 1).ilog2()),
        );
        row.number(
            "has-double-semicolons",
            facts.text[..facts.text.floor_char_boundary(5000)].contains(";;"),
        );
        if let Some((best, _)) = self.suspects.first() {
            row.category("first-suspect-relation", best.relation.name());
        }
        if let Some(Some((outcome, _))) = self.written.get(1) {
            row.category("earlier-returns", outcome.result.returns);
        }
        row
    }

    /// What the suspects say of the line that `span` starts on.
    fn on_line(&self, row: &mut Features, span: Span) {
        let is_here = |other: Span| start_on_one_line(self.facts.text, other, span);
        let here: Vec<_> = self.suspects.iter().filter(|one| is_here(one.0.shown)).collect();
        let is_earlier = span.start < self.facts.definition.start;
        row.number("in-earlier-definition", is_earlier);
        row.number("before-a-test", is_earlier && self.facts.is_test);
        row.number("on-error-line", is_here(self.facts.error));
        row.number(
            "line-chance",
            (here.iter().map(|one| one.1).sum::<f32>().sqrt() * 16.0) as usize,
        );
        row.number("line-suspects", here.len());
        let mut annotations = self.facts.slice.iter().flat_map(|slice| &slice.annotations);
        row.number("line-has-annotation", annotations.any(|one| is_here(one.0)));
        let told = ["form=", "role=", "relation=", "own=", "needed=", "unused-names-nearby"];
        for (name, value) in here.iter().take(1).flat_map(|one| &one.0.features) {
            if told.iter().any(|start| name.starts_with(start)) {
                row.push((format!("line-{name}"), *value));
            }
        }
    }

    fn place(&self, row: &mut Features, tried: &Tried, tokens: &Tokens) {
        let changed = tried.proposal.changed();
        let error = self.facts.error;
        if tokens.span.contains(error) {
            let distance =
                |at: u32| tokens.index_at(at) as i32 - tokens.index_at(error.start) as i32;
            row.number("tokens-before-error", -distance(changed.start));
            row.number("ends-after-error", distance(changed.end));
            row.number("inside-error", error.contains(changed));
            row.category("error-token", sort(tokens, tokens.index_at(error.start)));
            row.number("tokens-to-end", tokens.len() - tokens.index_at(changed.end));
        }
        let meets = |span: Span| span.start <= changed.end && changed.start <= span.end;
        let ranked = || {
            self.suspects
                .iter()
                .enumerate()
                .map(|(rank, &(suspect, chance))| (suspect, rank, chance))
        };
        let around =
            ranked().filter(|one| one.0.outer.contains(changed)).min_by_key(|one| one.0.span.len());
        let inside = ranked().find(|one| changed.contains(one.0.span));
        for (name, found) in [
            ("around", around),
            ("inside", inside),
            ("touched", ranked().find(|one| meets(one.0.span))),
        ] {
            row.number(
                &format!("suspect-{name}"),
                found.map_or(0, |one| 1 + (one.2.sqrt() * 12.0) as usize),
            );
            row.number(&format!("suspect-{name}-rank"), found.map_or(18, |one| one.1));
        }
        if let Some((suspect, ..)) = around {
            row.category("suspect-relation", suspect.relation.name());
            row.category("slip-relation", &format!("{}·{}", tried.proposal.slip, suspect.relation));
        }
    }
}

fn edit(row: &mut Features, tried: &Tried, tokens: &Tokens) {
    let proposal = &tried.proposal;
    let changed = tried.proposal.changed();
    let (first, end) = tokens.indices_of(changed);
    let sorts = |text: &str| {
        let own = tokens.of(text);
        (0..own.len()).map(|at| sort(&own, at).to_string()).collect::<Vec<_>>()
    };
    let old: Vec<String> =
        proposal.edits.iter().flat_map(|edit| sorts(edit.span.of(tokens.text))).collect();
    let new: Vec<String> = proposal.edits.iter().flat_map(|edit| sorts(&edit.text)).collect();
    let [was, is] = [&old, &new].map(|sorts| sorts[..sorts.len().min(2)].join("·"));
    let before = sort(tokens, first.wrapping_sub(1));
    let after = sort(tokens, end);
    row.category("slip", proposal.slip.name());
    row.category("old", &was);
    row.category("new", &is);
    row.category("change", &format!("{was}→{is}"));
    row.category("before", before);
    row.category("after", after);
    row.category("slip-after", &format!("{}·{before}", proposal.slip));
    row.category("slip-before", &format!("{}·{after}", proposal.slip));
    row.category("two-before", sort(tokens, first.wrapping_sub(2)));
    row.category("first", if first < end { sort(tokens, first) } else { "nothing" });
    row.category("second", if first + 1 < end { sort(tokens, first + 1) } else { "nothing" });
    row.category("last", if first < end { sort(tokens, end - 1) } else { "nothing" });
    row.number("has-guess", proposal.guess.is_some());
    row.number("removed", old.len());
    row.number("added", new.len());
    row.number("growth", new.len() as i32 - old.len() as i32);
    row.number("edits", proposal.edits.len());
    row.number("reach", end.saturating_sub(first));
    row.number(
        "operators-inside",
        (first..end)
            .filter(|&at| tokens.is(at, Tok::is_operator) || tokens.kind(at) == Some(Tok::Cons))
            .count(),
    );
    row.number("starts-line", tokens.starts_line(first));
    row.number("ends-line", tokens.starts_line(end));

    row.number("touches-inside", (first + 1..end).filter(|&at| tokens.touches(at)).count());
    row.number(
        "next-indented",
        (tokens.indentation(end) as i32 - tokens.indentation(first.wrapping_sub(1)) as i32)
            .signum(),
    );
    // People repeat themselves, so tokens that follow each other elsewhere in the file are likelier.
    let around =
        tokens.over(first.saturating_sub(1).min(tokens.len() - 1), end.min(tokens.len() - 1));
    let around = Span { start: around.start.min(changed.start), end: around.end.max(changed.end) };
    let edited = crate::source::Edit::apply(&proposal.edits, tokens.text, around);
    row.number(
        "seen-elsewhere",
        familiarity(tokens, around, &edited) - familiarity(tokens, around, around.of(tokens.text)),
    );
}

/// How many neighbouring pairs of `text`'s tokens are also found near `span`, but outside it.
fn familiarity(tokens: &Tokens, span: Span, text: &str) -> i32 {
    const NEAR: usize = 2000;
    let own = tokens.of(text);
    let whole = tokens.text;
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

fn names(row: &mut Features, tried: &Tried, tokens: &Tokens) {
    let edit = &tried.proposal.edits[0];
    let is_name = |text: &&str| {
        text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || "_'.".contains(c))
    };
    let Some(new) = Some(edit.text.trim_matches([' ', '(', ')'])).filter(is_name) else { return };
    let at = tokens.index_at(edit.span.start);
    let uses =
        |name: &str| (0..tokens.len()).filter(|&at| tokens.word(at) == name).collect::<Vec<_>>();
    let others = uses(new);
    row.number("new-name-uses", others.len());
    row.number(
        "new-name-distance",
        others.iter().map(|other| other.abs_diff(at).max(1).ilog2()).min().unwrap_or(9),
    );

    row.number("new-name-length", new.len());
    if let Some(old) = Some(edit.span.of(tokens.text)).filter(is_name) {
        let [a, b] = [old, new].map(|name| name.rsplit('.').next().unwrap_or(name).to_lowercase());
        row.number("old-name-uses", uses(old).len());
        row.number("spelling-distance", strsim::osa_distance(&a, &b));
        row.number("likeness", (strsim::jaro_winkler(&a, &b) * 10.0) as i32);
        row.number("shared-letter-pairs", (strsim::sorensen_dice(&a, &b) * 10.0) as i32);
    }
}

/// What a name is to the function that it is in, by where it is first written.
fn role_of_name(tokens: &Tokens, headings: &[usize], name: &str) -> &'static str {
    let Some(first) = (0..tokens.len()).find(|&at| tokens.word(at) == name) else { return "other" };
    let is_parameter = |&own: &usize| {
        tokens.pattern_ends(own).last().is_some_and(|last| (own..=last).contains(&first))
    };
    if tokens.kind(first) != Some(Tok::Lower) {
        "other"
    } else if headings.contains(&first) {
        "defined"
    } else if tokens.kind(first + 1) == Some(Tok::Cons) {
        "head"
    } else if tokens.kind(first.wrapping_sub(1)) == Some(Tok::Cons) {
        "tail"
    } else if headings.iter().any(is_parameter) {
        "parameter"
    } else {
        "other"
    }
}

/// Features for an edit in a recursive function: whether it touches a recursive call, or the head or
/// tail of a list that is taken apart.
fn recursion(row: &mut Features, tried: &Tried, tokens: &Tokens) {
    let headings = tokens.clause_names();
    let (first, end) = tokens.indices_of(tried.proposal.changed());
    let is_call = |at: usize| {
        !headings.contains(&at) && headings.iter().any(|&name| tokens.word(name) == tokens.word(at))
    };
    let reaches_edit = |at: usize| tokens.atom_ends(at).last().is_some_and(|last| last + 1 >= end);
    let in_call = (first.saturating_sub(20)..first).any(|at| is_call(at) && reaches_edit(at));
    let has_call = (first..end.min(first + 20)).any(is_call);
    let place = if in_call {
        "in"
    } else if has_call {
        "round"
    } else {
        "apart"
    };
    row.category("own-call", place);
    let in_pattern = tokens.is_in_pattern(first);
    row.category("slip-in-pattern", &format!("{}·{in_pattern}", tried.proposal.slip));
    row.category("slip-own-call", &format!("{}·{place}", tried.proposal.slip));
    let edit = &tried.proposal.edits[0];
    let new = tokens.of(&edit.text);
    let new = (0..new.len()).rev().map(|at| new.word(at)).find(|word| *word != ")").unwrap_or("");
    let [old, new] =
        [edit.span.of(tokens.text), new].map(|name| role_of_name(tokens, &headings, name));
    row.category("roles", &format!("{old}→{new}"));
    let last = role_of_name(tokens, &headings, tokens.word(end.wrapping_sub(1)));
    row.category("slip-last-role", &format!("{}·{last}", tried.proposal.slip));
}

type Measure = fn(&TrialOutcome, &TreeChange) -> usize;

const MEASURES: [(&str, Measure); 7] = [
    ("problems", |outcome, _| outcome.left.len()),
    ("later-errors", |outcome, _| outcome.new.len()),
    ("warnings", |outcome, _| outcome.warnings),
    ("type-variables", |outcome, _| outcome.result.variables),
    ("unused-names", |_, shape| shape.unused.len()),
    ("layout-faults", |_, shape| shape.layout_faults),
    ("oddities", |_, shape| shape.oddities),
];

/// What every edit for one error is compared with.
struct OtherEdits<'c> {
    /// The edits that leave the fewest errors, and how many of them do no harm.
    clean: Vec<&'c Tried>,
    harmless: usize,
    /// For each of `MEASURES`, its least value among the clean edits.
    least: [usize; MEASURES.len()],
}

impl<'c> OtherEdits<'c> {
    fn of(all: &'c [Tried], harms: &[Option<Harm>]) -> OtherEdits<'c> {
        let errors = |one: &Tried| one.outcome.errors();
        let fewest = all.iter().map(errors).min().unwrap_or(0);
        let clean: Vec<&Tried> = all.iter().filter(|one| errors(one) == fewest).collect();
        let harmless =
            all.iter().zip(harms).filter(|one| errors(one.0) == fewest && one.1.is_none()).count();
        let least =
            |measure: Measure| clean.iter().map(|one| measure(&one.outcome, &one.shape)).min();
        OtherEdits { least: MEASURES.map(|one| least(one.1).unwrap_or(0)), clean, harmless }
    }
}

fn effect(
    row: &mut Features,
    tried: &Tried,
    rivals: &OtherEdits,
    written: Option<&(TrialOutcome, TreeChange)>,
) {
    let Tried { proposal, outcome, shape, .. } = tried;
    for ((name, measure), least) in MEASURES.into_iter().zip(rivals.least) {
        let own = measure(outcome, shape) as i32;
        row.number(name, own);
        row.number(&format!("{name}-beyond-least"), own - least as i32);
        row.number(
            &format!("{name}-mended"),
            written.map_or(0, |was| measure(&was.0, &was.1) as i32 - own),
        );
    }
    let clean = || rivals.clean.iter().map(|other| &other.proposal);
    row.number("clean-rivals", clean().count());
    row.number("clean-harmless-rivals", rivals.harmless);
    row.number(
        "clean-rivals-of-this-slip",
        clean().filter(|other| other.slip == proposal.slip).count(),
    );
    row.number(
        "clean-rivals-at-this-place",
        clean().filter(|other| other.changed() == proposal.changed()).count(),
    );
    let unused_before = written.map_or(&[][..], |(_, shape)| &shape.unused);
    let brings_into_use =
        |one: &Tried| unused_before.iter().any(|name| !one.shape.unused.contains(name));
    let others_that_do = rivals.clean.iter().filter(|other| brings_into_use(other)).count();
    row.number("brings-into-use", brings_into_use(tried));
    row.number("clean-rivals-that-bring-into-use", others_that_do);
    // The one edit after which every name is used, and all checks, is very likely the right one.
    let completes = brings_into_use(tried) && shape.unused.is_empty() && outcome.errors() == 0;
    row.number("completes", completes);
    row.category("slip-completes", &format!("{}·{completes}", proposal.slip));
    row.number("items", shape.items);
    row.number("never-returns", outcome.result.never_returns);
    row.category("returns", outcome.result.returns);
    row.category("takes", outcome.result.takes);
    row.number(
        "arity-gained",
        written.map_or(0, |was| outcome.result.arity as i32 - was.0.result.arity as i32),
    );
}
