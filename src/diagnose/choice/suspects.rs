//! What trying the edits adds to what is known of each suspect. A suspect that one small edit can mend
//! is likelier to be the mistake.

use crate::diagnose::facts::features::{Describe, Features};
use crate::diagnose::facts::slice::Suspect;
use crate::diagnose::trial::Tried;
use crate::diagnose::trial::meaning::Harm;

/// The features of each suspect, with what the trial has found. An edit counts for the smallest
/// suspect that it is in.
pub fn with_fixes(suspects: &[Suspect], tried: &[Tried], harms: &[Option<Harm>]) -> Vec<Features> {
    let mut slips = vec![Vec::new(); suspects.len()];
    let mut harmful = vec![0; suspects.len()];
    for (one, harm) in tried.iter().zip(harms) {
        let around =
            (0..suspects.len()).filter(|&at| suspects[at].outer.contains(one.proposal.changed()));
        match around.min_by_key(|&at| suspects[at].span.len()) {
            Some(at) if harm.is_some() => harmful[at] += 1,
            Some(at) if !slips[at].contains(&one.proposal.slip) => {
                slips[at].push(one.proposal.slip)
            }
            _ => {}
        }
    }
    let mended: Vec<usize> = (0..suspects.len()).filter(|&at| !slips[at].is_empty()).collect();
    let describe = |(at, suspect): (usize, &Suspect)| {
        let mut row = suspect.features.clone();

        for slip in &slips[at] {
            row.category("fix", slip.name());
        }
        for &other in &mended {
            let is_parent = (suspect.item, suspect.container)
                == (suspects[other].item, Some(suspects[other].expr));
            if is_parent {
                for slip in &slips[other] {
                    row.category("parent-fix", slip.name());
                }
            }
        }
        row.number("fixes", slips[at].len());
        row.number("harmful-fixes", harmful[at]);

        row.number("others-with-fix", mended.iter().filter(|&&other| other != at).count());
        row
    };
    suspects.iter().enumerate().map(describe).collect()
}
