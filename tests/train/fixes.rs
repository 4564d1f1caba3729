//! The ranking of fixes: rejected programs, each with the small edit that its author made next.

use crate::boost::{self, Example, Settings};
use hm::internals::{Features, Model, check_ranked_by, examples, fingerprint, tokens};
use hm::{Diagnostic, Edit, Language, Source};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::LazyLock;

const SETTINGS: Settings = Settings {
    trees: 700,
    depth: 5,
    rate: 0.07,
    feature_share: 0.08,
    least_leaf: 0.3,
    shrinkage: 5.0,
    pointwise: 0.0,
};

/// The programs that it takes for a sort of error to count as seen, and for a slip as its cause.
const SEEN: [(&str, usize); 2] = [("case=", 6), ("case-of-slip=", 2)];
/// How many of the corpus's programs each one that was broken on purpose counts for.
const BROKEN_WEIGHT: f32 = 0.4;
/// The same for an everyday slip, which the corpus has too few of.
const EVERYDAY_WEIGHT: f32 = 2.0;

/// How many of the corpus's programs each of `slips.txt` counts for.
const OWN_WEIGHT: f32 = 3.0;

static OWN: LazyLock<Vec<Slip>> = LazyLock::new(|| {
    let lines =
        include_str!("slips.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let slip = |line: &str| {
        let line = line.replace('⏎', "\n");
        let (source, fix) = match line.split('¦').collect::<Vec<_>>()[..] {
            [before, written, meant, after] => {
                ([before, written, after].concat(), [before, meant, after].concat())
            }
            _ => (line, String::new()),
        };
        labelled(Slip { source, fix, ..Slip::default() })
    };
    lines.map(slip).collect()
});

/// The programs of `unseen.txt`, which nothing is trained on.
pub fn set_aside() -> Vec<Slip> {
    let slip = |marked: &str| {
        let [source, fix] = crate::marked::versions(marked);
        labelled(Slip { source, fix, ..Slip::default() })
    };
    include_str!("unseen.txt").split("\n\n").skip(1).map(slip).collect()
}

#[derive(Default, Deserialize)]
pub struct Slip {
    pub source: String,
    pub fix: String,
    pub class: String,
    #[serde(default)]
    pub language: Language,
    #[serde(default)]
    pub author: serde_json::Value,
    #[serde(default)]
    pub homework: String,
    /// Each edit's features, and whether it is the author's.
    #[serde(skip)]
    pub candidates: Vec<(Features, bool)>,
    #[serde(skip)]
    pub is_reachable: bool,
}

fn edited(text: &str, edits: &[Edit]) -> String {
    let mut text = text.to_string();
    for edit in edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.text);
    }
    text
}

/// Which tokens of each text are not in a longest sequence that the two have in common.
fn differences(a: &str, b: &str, language: Language) -> [Vec<usize>; 2] {
    let [a, b] = [a, b].map(|text| {
        tokens(text, language).into_iter().map(|span| span.of(text)).collect::<Vec<_>>()
    });
    let front = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
    let back =
        a[front..].iter().rev().zip(b[front..].iter().rev()).take_while(|(x, y)| x == y).count();
    let a = &a[front..a.len() - back];
    let b = &b[front..b.len() - back];
    let mut common = vec![vec![0u32; b.len() + 1]; a.len() + 1];
    for (i, j) in (0..a.len()).rev().flat_map(|i| (0..b.len()).rev().map(move |j| (i, j))) {
        common[i][j] = if a[i] == b[j] {
            common[i + 1][j + 1] + 1
        } else {
            common[i + 1][j].max(common[i][j + 1])
        };
    }
    // A token of `b` alone is given by the place in `a` that it goes to.
    let mut i = 0;
    let mut j = 0;
    let mut found = [Vec::new(), Vec::new()];
    while i < a.len() || j < b.len() {
        if i < a.len() && j < b.len() && a[i] == b[j] {
            i += 1;
            j += 1;
        } else if j == b.len() || (i < a.len() && common[i + 1][j] >= common[i][j + 1]) {
            found[0].push(front + i);
            i += 1;
        } else {
            found[1].push(front + i);
            j += 1;
        }
    }
    found
}

pub fn read(line: &str) -> serde_json::Result<Slip> {
    serde_json::from_str(line).map(labelled)
}

pub fn labelled(mut slip: Slip) -> Slip {
    let language = slip.language;
    let distance = |a: &str, b: &str| differences(a, b, language).concat().len();
    let wanted = fingerprint(&slip.fix, language);
    let whole = distance(&slip.source, &slip.fix);
    // Where the author mended two mistakes at once, an edit that does a part of that is right too.
    let is_right = |edits: &[Edit]| {
        let text = edited(&slip.source, edits);
        let is_on_the_way = || {
            distance(&slip.source, &text) + distance(&text, &slip.fix) == whole
                && !hm::internals::is_accepted(&text, language)
        };
        fingerprint(&text, language) == wanted || is_on_the_way()
    };
    let found = examples(&Source::new("", &slip.source), language)
        .into_iter()
        .next()
        .map_or(Vec::new(), |first| first.fixes);
    let by_edit: Vec<bool> =
        found.iter().map(|(edits, ..)| !edits.is_empty() && is_right(edits)).collect();
    slip.is_reachable = by_edit.contains(&true);
    let by_line: Vec<bool> = found
        .iter()
        .map(|(_, line, _)| line.is_some_and(|span| slip.changes_line(span.start)))
        .collect();
    let mut labels = if slip.is_reachable { by_edit } else { by_line };
    let is_elsewhere = !labels.contains(&true);
    if let Some(last) = labels.last_mut() {
        *last = is_elsewhere;
    }
    slip.candidates = found.into_iter().map(|choice| choice.2).zip(labels).collect();
    slip
}

/// The model, in the text form that `model.rs` reads.
pub fn train(slips: &[&Slip], broken: &[Slip], everyday: &[Slip]) -> String {
    let real = slips.iter().map(|&slip| (slip, &slip.fix, 1.0));
    let own = OWN.iter().map(|slip| (slip, &slip.source, OWN_WEIGHT));
    let all = real.chain(own).chain(broken.iter().map(|slip| (slip, &slip.source, BROKEN_WEIGHT)));
    let all = all.chain(everyday.iter().map(|slip| (slip, &slip.source, EVERYDAY_WEIGHT)));
    let all: Vec<Example> = all
        .map(|(slip, attempt, weight)| Example { candidates: &slip.candidates, attempt, weight })
        .collect();
    let mut seen: BTreeMap<&str, usize> = BTreeMap::new();
    for (features, _) in
        all.iter().filter_map(|example| example.candidates.iter().find(|one| one.1))
    {
        features
            .iter()
            .filter(|one| one.0.starts_with("case"))
            .for_each(|one| *seen.entry(&one.0).or_default() += 1);
    }
    let seen = seen
        .into_iter()
        .filter(|one| SEEN.iter().any(|least| one.0.starts_with(least.0) && one.1 >= least.1))
        .map(|one| format!("seen {}\n", one.0));
    seen.collect::<String>() + &boost::train(&all, &SETTINGS)
}

/// What became of one program.
pub struct Mark {
    class: String,
    is_reachable: bool,
    is_on_line: bool,
    is_offered: bool,
    is_authors: bool,
}

impl Slip {
    /// Whether the author changed a token on the line that has `offset`, or put something beside one.
    fn changes_line(&self, offset: u32) -> bool {
        let spans = tokens(&self.source, self.language);
        let [removed, added] = differences(&self.source, &self.fix, self.language);
        let beside = added
            .iter()
            .filter(|&&at| !removed.contains(&at.wrapping_sub(1)))
            .flat_map(|&at| [at.wrapping_sub(1), at]);
        let line = |offset: u32| self.source[..offset as usize].matches('\n').count();
        let mut lines = removed
            .iter()
            .copied()
            .chain(beside)
            .filter_map(|at| spans.get(at))
            .map(|span| line(span.start));
        lines.any(|changed| changed == line(offset))
    }

    /// Applies the first error's first fix, up to three times, as a user would.
    pub fn mark(&self, model: &Model) -> Mark {
        let first_error = |text: &str| {
            check_ranked_by(&Source::new("", text), self.language, None, Some(model))
                .diagnostics
                .into_iter()
                .find(Diagnostic::is_error)
        };
        let mut text = self.source.clone();
        let first = first_error(&self.source);
        let mut error = first.clone();
        for _ in 0..3 {
            let Some(fix) = error.and_then(|error| error.fixes.into_iter().next()) else { break };
            text = edited(&text, &fix.edits);
            error = first_error(&text);
        }
        Mark {
            class: self.class.clone(),
            is_reachable: self.is_reachable,
            is_on_line: first.is_some_and(|error| self.changes_line(error.span.start)),
            is_offered: text != self.source,
            is_authors: fingerprint(&text, self.language) == fingerprint(&self.fix, self.language),
        }
    }
}

/// A line for each class of error, and one for them all.
pub fn summary(marks: &[Mark]) -> String {
    let mut groups: BTreeMap<&str, Vec<&Mark>> = BTreeMap::new();
    for mark in marks {
        ["all", &mark.class]
            .into_iter()
            .filter(|class| !class.is_empty())
            .for_each(|class| groups.entry(class).or_default().push(mark))
    }
    let line = |(class, marks): (&str, Vec<&Mark>)| {
        let share = |test: fn(&Mark) -> bool| {
            100.0 * marks.iter().filter(|mark| test(mark)).count() as f64 / marks.len() as f64
        };
        let [found, line, offered, right] = [
            share(|mark| mark.is_reachable),
            share(|mark| mark.is_on_line),
            share(|mark| mark.is_offered),
            share(|mark| mark.is_authors),
        ];
        format!(
            "\n  {class}: right line {line:.1}%; the search finds the author's edit for {found:.1}%; it is offered first for {right:.1}%, which is {:.1}% of the fixes offered",
            100.0 * right / offered
        )
    };
    groups.into_iter().map(line).collect()
}
