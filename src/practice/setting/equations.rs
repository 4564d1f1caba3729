//! Problems about terms: unification, and substitutions. They are in Prolog's notation.

use super::dice::Dice;
use crate::practice::marking::substitutions::{Operation, SIDE_BY_SIDE};
use crate::practice::marking::unifiers::solve;
use crate::source::Source;
use crate::workbench::{Mapping, Notation, Outcome, RowKind};

const VARIABLES: [&str; 5] = ["X", "Y", "Z", "W", "V"];
/// Each has one number of arguments, so that nothing fails for a mere miscount.
const FUNCTIONS: [(&str, usize); 3] = [("f", 1), ("g", 2), ("h", 1)];

fn call(name: &str, arguments: impl IntoIterator<Item = String>) -> String {
    format!("{name}({})", arguments.into_iter().collect::<Vec<_>>().join(", "))
}

fn term(dice: &mut Dice, variables: &[&str], depth: usize) -> String {
    if depth == 0 || dice.one_in(3) {
        return if dice.one_in(3) { dice.pick(&["a", "b"]) } else { dice.pick(variables) }.into();
    }
    let (name, count) = dice.pick(&FUNCTIONS);
    call(name, (0..count).map(|_| term(dice, variables, depth - 1)))
}

/// Two terms that differ only where one has a variable, so that they fail only through a binding.
fn pair(dice: &mut Dice, variables: &[&str], depth: usize) -> [String; 2] {
    if depth > 0 && dice.one_in(2) {
        let (name, count) = dice.pick(&FUNCTIONS);
        let parts: Vec<[String; 2]> =
            (0..count).map(|_| pair(dice, variables, depth - 1)).collect();
        return [0, 1].map(|side| call(name, parts.iter().map(|part| part[side].clone())));
    }
    let variable = dice.pick(variables);
    let others: Vec<&str> = variables.iter().copied().filter(|&other| other != variable).collect();
    let mut sides = [variable.into(), term(dice, &others, 1)];
    dice.shuffle(&mut sides);
    sides
}

/// The text with its variables renamed, so that they first appear in the order X, Y, Z.
fn tidied(text: &str) -> String {
    let mut seen: Vec<char> = Vec::new();
    let rename = |c: char| {
        if c.is_ascii_uppercase() && !seen.contains(&c) {
            seen.push(c);
        }
        seen.iter()
            .position(|&known| known == c)
            .map_or(c.to_string(), |place| VARIABLES[place].into())
    };
    text.chars().map(rename).collect()
}

/// With `is_by_steps` it is shorter, since every step is to be written out.
pub fn unification(
    dice: &mut Dice,
    level: u8,
    has_answer: bool,
    is_by_steps: bool,
) -> Option<String> {
    let level = usize::from(level);
    let variables = &VARIABLES[..level + dice.between(1, 2)];
    let (count, depth) =
        [(2, dice.between(0, 1)), (3, 1), (dice.between(3, 4), if is_by_steps { 1 } else { 2 })]
            [level - 1];
    let pairs: Vec<[String; 2]> = (0..count).map(|_| pair(dice, variables, depth)).collect();
    let shares_a_variable = |index: usize| {
        let (own, others) = (
            pairs[index].concat(),
            [&pairs[..index], &pairs[index + 1..]].concat().concat().concat(),
        );
        variables.iter().any(|variable| own.contains(variable) && others.contains(variable))
    };
    if !(0..count).all(shares_a_variable) {
        return None;
    }
    let is_system = level > 1 && dice.one_in(4);
    let write = |pairs: &[[String; 2]]| match is_system {
        true => pairs.iter().map(|sides| sides.join(" = ")).collect::<Vec<_>>().join(", "),
        false => {
            [0, 1].map(|side| call("p", pairs.iter().map(|sides| sides[side].clone()))).join(" = ")
        }
    };
    let text = tidied(&write(&pairs));
    let solved = |text: &str, rows| solve(&Source::new("", text), Notation::Prolog, rows).ok();
    let unification = (text.len() <= 76).then(|| solved(&text, 40))??;
    let rows = &unification.table().rows;
    let rows_of = |kind| rows.iter().filter(|row| row.kind == kind).count();
    let is_worthwhile = match unification.outcome() {
        Outcome::Solved { unifier, .. } => {
            // The point: a binding changes an equation that is waiting, or an earlier binding.
            let is_chained = |mapping: &&Mapping| {
                !text.contains(&mapping.term) || text.matches(&mapping.variable).count() > 1
            };
            let is_short =
                unifier.iter().map(|mapping| mapping.term.len()).sum::<usize>() <= 14 * level + 6;
            has_answer
                && unifier.len() > level
                && unifier.iter().filter(is_chained).count() >= level
                && is_short
                && rows_of(RowKind::Skip) < level.min(2)
        }
        _ => {
            // Every pair, or at the higher levels all but one, has a part in the failure.
            let is_needed = |&index: &usize| {
                solved(&write(&[&pairs[..index], &pairs[index + 1..]].concat()), 0)
                    .is_some_and(|rest| rest.has_unifier())
            };
            !has_answer
                && rows_of(RowKind::Bind) >= level
                && is_needed(&(count - 1))
                && (0..count).filter(is_needed).count() >= count.min(3)
        }
    };
    (is_worthwhile && (!is_by_steps || (level + 2..=3 * level + 2).contains(&rows.len())))
        .then_some(text)
}

fn substitution(dice: &mut Dice, variables: &[&str], count: usize) -> String {
    let mut bound = variables.to_vec();
    dice.shuffle(&mut bound);
    bound.truncate(count);
    bound.sort();
    let binding = |variable: &&str| {
        let others: Vec<&str> =
            variables.iter().copied().filter(|other| other != variable).collect();
        format!("{variable} ↦ {}", term(dice, &others, 1))
    };
    format!("[{}]", bound.iter().map(binding).collect::<Vec<_>>().join(", "))
}

/// Applying or composing, where the usual slips give another result.
pub fn operation(dice: &mut Dice, level: u8) -> Option<String> {
    let variables = &VARIABLES[..if level == 3 { 4 } else { 3 }];
    let (counts, is_applied) = match level {
        1 => (vec![2], true),
        2 if dice.one_in(3) => (vec![3], true),
        2 => (vec![2, dice.between(1, 2)], false),
        _ => (vec![dice.between(2, 3), 2], dice.one_in(3)),
    };
    let factors: Vec<String> =
        counts.iter().map(|&count| substitution(dice, variables, count)).collect();
    let text = if is_applied {
        let subject = call("p", (0..dice.between(2, 3)).map(|_| term(dice, variables, 1)));
        let is_idle = |binding: &str| {
            binding.ends_with(|c: char| c.is_ascii_uppercase() && !subject.contains(c))
        };
        (!factors[0].split(" ↦").any(is_idle)).then(|| subject.clone() + &factors.concat())?
    } else {
        factors.join(if level == 3 && dice.one_in(2) { " ∘ " } else { " ; " })
    };
    let mut operation = Operation::read(&Source::new("", &text), Notation::Prolog).ok()?;
    let slips = operation.slips().ok()?;
    let is_worthwhile =
        slips.len() >= 2 && (counts.len() == 1 || slips.iter().any(|slip| slip.1 == SIDE_BY_SIDE));
    (is_worthwhile && operation.key().ok()?.chars().count() <= 64).then_some(text)
}
