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
    /// This holds back what few rows support.
    pub shrinkage: f32,
    /// The weight of judging each candidate by itself, beside ranking them.
    pub pointwise: f32,
}

/// The share of the programs that each tree sees.
const PROGRAM_SHARE: f32 = 0.8;
/// A split must gain this much.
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
    /// For each feature, the rows in which it is not zero, with its place there.
    columns: Vec<Vec<(u32, u8)>>,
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

    fn gain(self, shrinkage: f32) -> f32 {
        self.0 * self.0 / (self.1 + shrinkage)
    }
}

/// The model, in the text form that `model.rs` reads.
pub fn train(programs: &[Example], settings: &Settings) -> String {
    let data = Data::of(programs);
    let mut scores = vec![0.0; data.changed.len()];
    let mut random = fastrand::Rng::with_seed(SEED);
    let mut text = String::new();
    for _ in 0..settings.trees {
        let mut slopes = vec![Slope::default(); scores.len()];
        for (rows, weight) in &data.programs {
            if random.f32() >= PROGRAM_SHARE {
                continue;
            }
            find_slopes(
                &scores[rows.clone()],
                &data.changed[rows.clone()],
                *weight,
                settings.pointwise,
                &mut slopes[rows.clone()],
            );
        }
        let mut features = Vec::new();
        for feature in 0..data.names.len() {
            if random.f32() < settings.feature_share {
                features.push(feature);
            }
        }
        text += "tree\n";
        let tree = Tree::grow(&data, &slopes, &features, settings);
        for (score, &node) in scores.iter_mut().zip(&tree.node_of) {
            *score += tree.leaf(node);
        }
        tree.write(1, &mut text);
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
        let chosen = score.exp() / all;
        let alone = 1.0 / (1.0 + (-score).exp());
        let wanted = if changed { score.exp() / right } else { 0.0 };
        let first = chosen - wanted + pointwise * (alone - f32::from(changed));
        *slope = Slope(
            weight * first,
            weight * (chosen * (1.0 - chosen) + pointwise * alone * (1.0 - alone)),
        );
    }
}

/// The root is node 1, and the children of node n are 2n for yes and 2n + 1 for no.
struct Tree<'a> {
    data: &'a Data,
    settings: &'a Settings,
    node_of: Vec<usize>,
    totals: Vec<Slope>,
    /// A feature, and the last of its places that goes to no.
    splits: Vec<Option<(usize, usize)>>,
}

impl<'a> Tree<'a> {
    /// A whole level is split at once, so each feature's column is read once for each level.
    fn grow(
        data: &'a Data,
        slopes: &[Slope],
        features: &[usize],
        settings: &'a Settings,
    ) -> Tree<'a> {
        let size = 2 << settings.depth;
        let node_of = vec![1; slopes.len()];
        let totals = vec![Slope::default(); size];
        let splits = vec![None; size];
        let mut tree = Tree { data, settings, node_of, totals, splits };
        for depth in 0..=settings.depth {
            let level = 1 << depth..2 << depth;
            for (&node, &slope) in
                tree.node_of.iter().zip(slopes).filter(|one| level.contains(one.0))
            {
                tree.totals[node] = tree.totals[node].plus(slope);
            }
            if depth < settings.depth {
                tree.choose_splits(level.clone(), slopes, features);
                tree.split(level);
            }
        }
        tree
    }

    fn choose_splits(&mut self, level: Range<usize>, slopes: &[Slope], features: &[usize]) {
        let Settings { shrinkage, least_leaf: least, .. } = *self.settings;
        let mut gains: Vec<f32> =
            self.totals.iter().map(|total| total.gain(shrinkage) + LEAST_GAIN).collect();
        for &feature in features {
            let mut sums = vec![[Slope::default(); BINS]; level.len()];
            for &(row, bin) in &self.data.columns[feature] {
                if let Some(own) =
                    sums.get_mut(self.node_of[row as usize].wrapping_sub(level.start))
                {
                    own[usize::from(bin)] = own[usize::from(bin)].plus(slopes[row as usize]);
                }
            }
            for (node, mut sums) in level.clone().zip(sums) {
                let total = self.totals[node];
                let mut below = Slope::default();
                sums[self.data.zeros[feature]] =
                    sums.iter().fold(total, |rest, &sum| rest.minus(sum));
                for (bin, &sum) in
                    sums.iter().enumerate().take(self.data.values[feature].len().min(BINS) - 1)
                {
                    below = below.plus(sum);
                    let above = total.minus(below);
                    if below.1.min(above.1) >= least
                        && below.gain(shrinkage) + above.gain(shrinkage) > gains[node]
                    {
                        self.splits[node] = Some((feature, bin));
                        gains[node] = below.gain(shrinkage) + above.gain(shrinkage);
                    }
                }
            }
        }
    }

    fn split(&mut self, level: Range<usize>) {
        let mut next = self.node_of.clone();
        for (next, &node) in next.iter_mut().zip(&self.node_of) {
            *next = self.splits[node].map_or(node, |(feature, last)| {
                2 * node + usize::from(self.data.zeros[feature] <= last)
            });
        }
        for (node, (feature, last)) in level.filter_map(|node| Some((node, self.splits[node]?))) {
            for &(row, bin) in
                self.data.columns[feature].iter().filter(|one| self.node_of[one.0 as usize] == node)
            {
                next[row as usize] = 2 * node + usize::from(usize::from(bin) <= last);
            }
        }
        self.node_of = next;
    }

    fn leaf(&self, node: usize) -> f32 {
        let total = self.totals[node];
        (-self.settings.rate * total.0 / (total.1 + self.settings.shrinkage) * 100.0).round()
            / 100.0
            + 0.0
    }

    fn write(&self, node: usize, text: &mut String) {
        let Some((feature, bin)) = self.splits[node] else {
            return writeln!(text, "{}", self.leaf(node)).unwrap();
        };
        writeln!(text, "if {} > {}", self.data.names[feature], self.data.values[feature][bin])
            .unwrap();
        self.write(2 * node, text);
        self.write(2 * node + 1, text);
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
        let mut columns: Vec<Vec<(u32, u8)>> = vec![Vec::new(); values.len()];
        for (row, (features, _)) in (0..).zip(candidates()) {
            for (feature, value) in features.iter().map(|(name, value)| (index[&**name], *value)) {
                let column = &mut columns[feature];
                let bin = bin(feature, value);
                if bin != zeros[feature] && column.last().is_none_or(|last| last.0 != row) {
                    column.push((row, bin as u8));
                }
            }
        }

        // One student's many tries at one mistake should not count many times.
        let mut tries: HashMap<&str, f32> = HashMap::new();
        for program in usable() {
            *tries.entry(program.attempt).or_default() += 1.0;
        }
        let mut end = 0;
        let programs = usable().map(|program| {
            end += program.candidates.len();
            (end - program.candidates.len()..end, program.weight / tries[program.attempt].sqrt())
        });
        Data {
            programs: programs.collect(),
            columns,

            changed: candidates().map(|candidate| candidate.1).collect(),
            names: seen.keys().map(|name| name.to_string()).collect(),
            values,
            zeros,
        }
    }
}
