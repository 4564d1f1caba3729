//! Many inputs at once: worked on by every core, and printed in the order given.

use super::console::{Console, Output, Status};
use super::input::Input;
use hm::render::printable;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;
use std::collections::HashMap;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// A run shorter than this shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(400);

/// With `labelled`, each input gets a heading, and a count closes the run.
pub fn run(
    console: Console,
    inputs: &[Input],
    labelled: bool,
    work: impl Fn(&Input) -> Result<Output, Output> + Sync,
) -> Status {
    // An input that cannot be read has an output too, and does not stop the others.
    let work = |input: &Input| work(input).unwrap_or_else(|unreadable| unreadable);
    if let ([only], false) = (inputs, labelled) {
        return console.show(&work(only));
    }
    let mut counts = [0usize; 3];
    let mut worst = Status::Accepted;
    in_order(inputs, "files", work, |input, mut output| {
        if labelled && !output.out.is_empty() {
            output.out.insert_str(0, &format!("==> {} <==\n", printable(&input.name())));
        }
        counts[output.status as usize] += 1;
        worst = worst.max(output.status);
        console.show(&Output { status: worst, ..output });
    });
    if labelled {
        let [accepted, rejected, unreadable] = counts;
        let unreadable =
            if unreadable > 0 { format!(", {unreadable} unreadable") } else { String::new() };
        let files = if inputs.len() == 1 { "file" } else { "files" };
        let err = format!(
            "{} {files}: {accepted} accepted, {rejected} rejected{unreadable}\n",
            inputs.len()
        );
        console.show(&Output { out: String::new(), err, status: worst });
    }
    worst
}

/// It is hidden until it is given a place to be drawn.
pub fn progress_bar(length: usize, unit: &str) -> ProgressBar {
    let bar = ProgressBar::with_draw_target(Some(length as u64), ProgressDrawTarget::hidden());
    let style = ProgressStyle::with_template(&format!("{{bar:40}} {{pos}}/{{len}} {unit}"));
    bar.with_style(style.unwrap_or(ProgressStyle::default_bar()))
}

/// `unit` is what the progress bar calls the inputs.
pub fn in_order<I: Sync, O: Send>(
    inputs: &[I],
    unit: &str,
    work: impl Fn(&I) -> O + Sync,
    mut show: impl FnMut(&I, O),
) {
    let bar = progress_bar(inputs.len(), unit);
    let mut reveal_at = Some(Instant::now() + PATIENCE);
    let (sender, results) = mpsc::channel();
    std::thread::scope(|scope| {
        // `par_bridge` hands inputs out in order, so few results wait for an earlier one.
        scope.spawn(|| {
            inputs
                .iter()
                .enumerate()
                .par_bridge()
                .try_for_each_with(sender, |sender, (index, input)| {
                    sender.send((index, work(input))).ok()
                })
        });
        let mut waiting = HashMap::new();
        let mut next = 0;
        loop {
            match results.recv_timeout(PATIENCE) {
                Ok((index, output)) => {
                    waiting.insert(index, output);
                    bar.inc(1);
                }
                Err(RecvTimeoutError::Timeout) => bar.tick(),
                Err(RecvTimeoutError::Disconnected) => break,
            }
            if reveal_at.take_if(|at| *at <= Instant::now()).is_some() {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            while let Some(output) = waiting.remove(&next) {
                bar.suspend(|| show(&inputs[next], output));
                next += 1;
            }
        }
    });
    bar.finish_and_clear();
}
