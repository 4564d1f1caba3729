//! Gradient-boosted trees that rank the candidates of one program against each other.

use hm::internals::Features;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;
use std::ops::Range;

/// The candidates of one program, each with whether it is right.
pub struct Example<'a> {
    pub candidates: &'a [(Features, bool)],
    /// Examples that share this are one student's tries at one mistake.
    pub attempt: &'a str,
    pub weight: f32,
}

pub struct Settings {
    pub trees: usize,
    pub depth: usize,
    pub rate: f32,
    /// The share of the features that each tree sees.
    pub feature_share: f32,
    /// The least weight of a leaf.
    pub least_leaf: f32,
    /// The weight of judging each candidate by itself, beside ranking them.
    pub pointwise: f32,
}

/// The share of the programs that each tree sees.
const PROGRAM_SHARE: f32 = 0.8;
/// These hold back splits that few rows support.
const SHRINKAGE: f32 = 10.0;

const LEAST_GAIN: f32 = 0.5;
const SEED: u64 = 1978;
/// A feature's values past this many count as one.
const BINS: usize = 24;

/// The training rows, with each value replaced by its place among its feature's values.
struct Data {
    names: Vec<String>,
    values: Vec<Vec<f32>>,
    /// The place of zero, which a row leaves out.
    zeros: Vec<usize>,
    rows: Vec<Vec<(u16, u8)>>,
    changed: Vec<bool>,

    /// Each program's rows, and its weight.
    programs: Vec<(Range<usize>, f32)>,
}

/// The first and second derivatives of the loss, summed over rows.
#[derive(Clone, Copy, Default)]
struct Slope(f32, f32);

impl Slope {
    fn plus(self, other: Slope) -> Slope {
        Slope(self.0 + other.0, self.1 + other.1)
    }

    fn minus(self, other: Slope) -> Slope {
        Slope(self.0 - other.0, self.1 - other.1)
    }

    fn gain(self) -> f32 {
        self.0 * self.0 / (self.1 + SHRINKAGE)
    }
}

/// The model, in the text form that `model.rs` reads.
pub fn train(programs: &[Example], settings: &Settings) -> String {
    let data = Data::of(programs);
    let (mut scores, mut random, mut text) =
        (vec![0.0; data.rows.len()], fastrand::Rng::with_seed(SEED), String::new());
    for _ in 0..settings.trees {
        let mut slopes = vec![Slope::default(); scores.len()];
        for (rows, weight) in data.programs.iter().filter(|_| random.f32() < PROGRAM_SHARE) {
            find_slopes(
                &scores[rows.clone()],
                &data.changed[rows.clone()],
                *weight,
                settings.pointwise,
                &mut slopes[rows.clone()],
            );
        }
        let features: Vec<usize> =
            (0..data.names.len()).filter(|_| random.f32() < settings.feature_share).collect();
        text += "tree\n";
        let mut grower = Grower {
            settings,
            data: &data,
            slopes: &slopes,
            features: &features,
            scores: &mut scores,
            text: &mut text,
        };
        grower.grow((0..data.rows.len()).collect(), 1);
    }
    text
}

/// The loss has two parts: that the first suspect is a changed one, and that each candidate by
/// itself is judged rightly.
fn find_slopes(
    scores: &[f32],
    changed: &[bool],
    weight: f32,
    pointwise: f32,
    slopes: &mut [Slope],
) {
    let all: f32 = scores.iter().map(|score| score.exp()).sum();
    let right: f32 =
        scores.iter().zip(changed).filter(|pair| *pair.1).map(|pair| pair.0.exp()).sum();
    for ((&score, &changed), slope) in scores.iter().zip(changed).zip(slopes) {
        let (chosen, alone) = (score.exp() / all, 1.0 / (1.0 + (-score).exp()));
        let wanted = if changed { score.exp() / right } else { 0.0 };
        let first = chosen - wanted + pointwise * (alone - f32::from(changed));
        *slope = Slope(
            weight * first,
            weight * (chosen * (1.0 - chosen) + pointwise * alone * (1.0 - alone)),
        );
    }
}

struct Grower<'a> {
    settings: &'a Settings,
    data: &'a Data,
    slopes: &'a [Slope],
    features: &'a [usize],
    scores: &'a mut [f32],
    text: &'a mut String,
}

impl Grower<'_> {
    fn grow(&mut self, rows: Vec<usize>, depth: usize) {
        let total = rows.iter().fold(Slope::default(), |total, &row| total.plus(self.slopes[row]));
        let indent = " ".repeat(depth);
        let Some((feature, bin)) =
            (depth <= self.settings.depth).then(|| self.best_split(&rows, total)).flatten()
        else {
            let leaf =
                (-self.settings.rate * total.0 / (total.1 + SHRINKAGE) * 1000.0).round() / 1000.0;
            rows.iter().for_each(|&row| self.scores[row] += leaf);
            return writeln!(self.text, "{indent}{leaf}").unwrap();
        };
        writeln!(
            self.text,
            "{indent}if {} > {}",
            self.data.names[feature], self.data.values[feature][bin]
        )
        .unwrap();
        let (yes, no) = rows.into_iter().partition(|&row| self.data.bin(row, feature) > bin);
        self.grow(yes, depth + 1);
        self.grow(no, depth + 1);
    }

    fn best_split(&self, rows: &[usize], total: Slope) -> Option<(usize, usize)> {
        let mut sums = vec![[Slope::default(); BINS]; self.data.names.len()];
        for &row in rows.iter().filter(|&&row| self.slopes[row].1 > 0.0) {
            for &(feature, bin) in &self.data.rows[row] {
                let sum = &mut sums[usize::from(feature)][usize::from(bin)];
                *sum = sum.plus(self.slopes[row]);
            }
        }
        let (mut best, mut best_gain) = (None, total.gain() + LEAST_GAIN);
        for &feature in self.features {
            let (sums, zero) = (&mut sums[feature], self.data.zeros[feature]);
            sums[zero] = sums.iter().fold(total, |rest, &sum| rest.minus(sum));
            let mut below = Slope::default();
            for (bin, &sum) in
                sums.iter().enumerate().take(self.data.values[feature].len().min(BINS) - 1)
            {
                below = below.plus(sum);
                let above = total.minus(below);
                if below.1.min(above.1) >= self.settings.least_leaf
                    && below.gain() + above.gain() > best_gain
                {
                    (best, best_gain) = (Some((feature, bin)), below.gain() + above.gain());
                }
            }
        }
        best
    }
}

impl Data {
    fn of(programs: &[Example]) -> Data {
        let usable = || {
            programs.iter().filter(|program| program.candidates.iter().any(|candidate| candidate.1))
        };
        let candidates = || usable().flat_map(|program| program.candidates);
        let mut seen: BTreeMap<&str, BTreeSet<i32>> = BTreeMap::new();
        for (name, value) in candidates().flat_map(|candidate| &candidate.0) {
            seen.entry(name).or_default().extend([0, *value as i32]);
        }
        let index: HashMap<&str, usize> = seen.keys().copied().zip(0..).collect();
        let values: Vec<Vec<f32>> = seen
            .values()
            .map(|values| values.iter().map(|&value| value as f32).collect())
            .collect();
        let bin = |feature: usize, value: f32| {
            values[feature].partition_point(|&other| other < value).min(BINS - 1)
        };
        let zeros: Vec<usize> = (0..values.len()).map(|feature| bin(feature, 0.0)).collect();
        let row = |features: &Features| {
            let bins =
                features.iter().map(|(name, value)| (index[&**name], bin(index[&**name], *value)));
            let row: BTreeMap<usize, usize> =
                bins.filter(|&(feature, bin)| bin != zeros[feature]).collect();
            row.into_iter().map(|(feature, bin)| (feature as u16, bin as u8)).collect()
        };

        // One student's many tries at one mistake should not count many times.
        let mut tries: HashMap<&str, f32> = HashMap::new();
        usable().for_each(|program| *tries.entry(program.attempt).or_default() += 1.0);
        let mut end = 0;
        let programs = usable().map(|program| {
            end += program.candidates.len();
            (end - program.candidates.len()..end, program.weight / tries[program.attempt].sqrt())
        });
        Data {
            programs: programs.collect(),
            rows: candidates().map(|candidate| row(&candidate.0)).collect(),

            changed: candidates().map(|candidate| candidate.1).collect(),
            names: seen.keys().map(|name| name.to_string()).collect(),
            values,
            zeros,
        }
    }

    fn bin(&self, row: usize, feature: usize) -> usize {
        let found = self.rows[row].binary_search_by_key(&(feature as u16), |entry| entry.0);
        found.map_or(self.zeros[feature], |at| usize::from(self.rows[row][at].1))
    }
}
