//! The ranking of suspects: ill-typed programs with the expressions that their authors then changed.

use crate::boost::{self, Example, Settings};
use hm::internals::{Features, examples};
use hm::{Diagnostic, Language, Options, Report, Source};
use serde::Deserialize;
use std::ops::Range;

#[derive(Deserialize)]
struct Row {
    source: String,
    fix: String,
    changed: Vec<(usize, usize)>,
}

pub struct Program {
    pub source: Source,
    /// The author's next well-typed version.
    pub fix: String,
    /// The last name that the correction defines, which tells the homework problem.
    pub problem: String,
    /// Each candidate's features, and whether the author changed it.
    pub candidates: Vec<(Features, bool)>,
    changed: Vec<Range<usize>>,
}

/// Sums over programs.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    programs: usize,
    first: usize,
    within_three: usize,
    tokens: usize,
}

pub fn read(line: &str) -> serde_json::Result<Program> {
    let Row { source, fix, changed } = serde_json::from_str(line)?;
    let changed: Vec<Range<usize>> =
        changed.into_iter().map(|(start, end)| bare(&source, start..end)).collect();
    let source = Source::new("", source);
    let corrected = hm::check(&Source::new("", &fix), &Options::default());
    let labelled = examples(&source, Language::Ocaml)
        .into_iter()
        .map(|example| example.suspects)
        .find(|all| !all.is_empty())
        .into_iter()
        .flatten()
        .map(|([span, shown], features)| {
            // The corpus names only expressions. A pattern was changed if its expression was, and it is gone.
            let is_kept = shown != span && fix.contains(shown.of(source.text()));
            (features, changed.contains(&bare(source.text(), span.range())) && !is_kept)
        });
    let problem = corrected
        .bindings
        .iter()
        .rfind(|binding| !binding.is_expression)
        .map(|binding| binding.name.to_string());
    Ok(Program {
        candidates: labelled.collect(),
        problem: problem.unwrap_or_default(),
        source,
        fix,
        changed,
    })
}

/// The range without the blanks and the brackets that only group it.
fn bare(text: &str, range: Range<usize>) -> Range<usize> {
    let own = text[range.clone()].trim();
    let start = range.end - text[range].trim_start().len();
    let mut depth = 0;
    let mut in_string = false;
    let mut escaped = false;
    let closes_at = own.bytes().position(|byte| {
        in_string ^= byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        depth += if in_string { 0 } else { i32::from(byte == b'(') - i32::from(byte == b')') };
        depth == 0
    });
    if own.len() > 2 && closes_at == Some(own.len() - 1) && own.starts_with('(') {
        bare(text, start + 1..start + own.len() - 1)
    } else {
        start..start + own.len()
    }
}

/// A string, a dotted name or number, a bracket or separator, and a run of symbols are one each.
fn tokens(text: &str) -> usize {
    let mut count = 0;
    let mut previous = ' ';
    let mut in_string = false;
    for c in text.chars() {
        let class = match c {
            _ if in_string || c == '"' => '"',
            _ if c.is_whitespace() => ' ',
            _ if c.is_alphanumeric() || "_'".contains(c) || (c == '.' && previous != '+') => 'a',
            _ if "()[],;".contains(c) => ',',
            _ => '+',
        };
        in_string ^= c == '"';
        count += usize::from(class != ' ' && (class != previous || class == ','));
        previous = class;
    }
    count
}

impl Program {
    /// The place, from 0, of the first suspect that the author changed.
    fn first_hit(&self, error: &Diagnostic) -> Option<usize> {
        error.suspects.iter().position(|suspect| {
            self.changed.contains(&bare(self.source.text(), suspect.span.range()))
        })
    }
}

impl Tally {
    pub fn add(&mut self, program: &Program, report: &Report) {
        self.programs += 1;
        let Some(error) = report.diagnostics.iter().find(|diagnostic| diagnostic.is_error()) else {
            return;
        };
        let hit = program.first_hit(error);
        self.first += usize::from(hit == Some(0));
        self.within_three += usize::from(hit.is_some_and(|place| place < 3));
        self.tokens +=
            tokens(&program.source.text()[bare(program.source.text(), error.span.range())]);
    }
}

impl std::fmt::Display for Tally {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let share = |part: usize, whole: usize| {
            format!("{:.1}%", 100.0 * part as f64 / whole.max(1) as f64)
        };
        let [first, three] = [self.first, self.within_three].map(|part| share(part, self.programs));
        let tokens = self.tokens as f64 / self.programs.max(1) as f64;
        write!(f, "top-1 {first}, top-3 {three}, first suspect {tokens:.1} tokens")
    }
}

const SETTINGS: Settings = Settings {
    trees: 700,
    depth: 6,
    rate: 0.08,
    feature_share: 0.12,
    least_leaf: 3.0,
    shrinkage: 10.0,
    pointwise: 0.1,
};
const SIZE_PENALTY: f32 = 0.35;

/// The model, in the text form that `model.rs` reads.
pub fn train(programs: &[&Program]) -> String {
    let examples: Vec<Example> = programs
        .iter()
        .map(|program| Example {
            candidates: &program.candidates,
            attempt: &program.fix,
            weight: 1.0,
        })
        .collect();
    boost::train(&examples, &SETTINGS) + &size_penalty()
}

/// A large expression is often among those changed, but it is little help to be shown one. This
/// tree is not learnt.
fn size_penalty() -> String {
    let tests: String = [40.0, 24.0, 16.0, 10.0]
        .map(|size: f32| format!("if size > {size}\n{:.2}\n", -SIZE_PENALTY * (size / 6.0).ln()))
        .concat();
    format!("# Large suspects are held back.\ntree\n{tests}0\n")
}
