//! Reading the types that an answer gives for the blanks of a derivation.

use crate::infer::Type;
use crate::practice::checker::Checker;
use crate::practice::tree::Tree;
use crate::source::words::{count, quote};
use crate::syntax::reading::{Numbered, hedges, ml_name, numbered_parts};
use std::ops::RangeInclusive;

pub struct Answers {
    pub types: Vec<Option<Type>>,
    /// What was written for each blank.
    pub texts: Vec<String>,
    /// Why the first that cannot be read cannot.
    pub unread: Option<String>,
    is_respelt: bool,
}

/// One part of the answer.
struct Part<'t> {
    numbers: Option<RangeInclusive<usize>>,
    text: &'t str,
    says: Says,
}

enum Says {
    /// With whether hm has respelt it.
    Type(Type, bool),
    /// `?`, or only a number.
    Nothing,
    /// With why it is no type.
    Other(String),
}

impl Part<'_> {
    fn is_other(&self) -> bool {
        matches!(self.says, Says::Other(_))
    }

    /// A word such as `Answers` could also be a base type.
    fn is_heading(&self) -> bool {
        self.text.len() > 2
            && self.text.chars().all(char::is_alphabetic)
            && self.text.starts_with(char::is_uppercase)
            && ml_name(self.text).is_none()
    }
}

impl Answers {
    pub fn read_as(&self) -> Option<String> {
        if !self.is_respelt {
            return None;
        }
        let line = |(ty, number): (&Option<Type>, usize)| {
            format!("({number}) {}", ty.as_ref().map_or("?".into(), Type::to_string))
        };
        Some(self.types.iter().zip(1..).map(line).collect::<Vec<_>>().join("\n"))
    }
}

/// A type a line, or between semicolons; in order, or after its number. `?` leaves one out.
pub fn read(checker: &mut Checker, answer: &str, tree: &Tree) -> Result<Answers, String> {
    let blanks = tree.blanks.len();
    let mut parts = Vec::new();
    for Numbered { numbers, text } in
        numbered_parts(answer, &|word| checker.toplevel.is_type_name(word))
    {
        let says = match (text, checker.read_type(text)) {
            ("" | "?", _) => Says::Nothing,
            (_, (Ok(ty), read_as)) => Says::Type(ty, read_as.is_some()),
            (_, (Err(refusal), _)) => Says::Other(refusal.words),
        };
        parts.push(Part { numbers, text, says });
    }
    let aside = set_aside(&mut parts, blanks);
    drop_copied_types(&mut parts, tree);

    let mut answers = Answers {
        types: vec![None; blanks],
        texts: vec![String::new(); blanks],
        unread: None,
        is_respelt: !aside.is_empty(),
    };
    let mut is_given = vec![false; blanks];
    let mut last = 0;
    for Part { numbers, text, says } in parts {
        let numbers = numbers.unwrap_or(last + 1..=last + 1);
        if numbers.is_empty() {
            return Err(format!(
                "({}) to ({}) is no range of blanks",
                numbers.start(),
                numbers.end()
            ));
        }
        for number in numbers {
            last = number;
            if !(1..=blanks).contains(&number) {
                return Err(format!(
                    "there is no blank ({number}): the derivation has {}",
                    count(blanks, "blank")
                ));
            } else if std::mem::replace(&mut is_given[number - 1], true) {
                return Err(format!("({number}) is given twice"));
            }
            match &says {
                Says::Type(ty, is_respelt) => {
                    answers.types[number - 1] = Some(ty.clone());
                    answers.texts[number - 1] = text.into();
                    answers.is_respelt |= is_respelt;
                }
                Says::Other(why) => {
                    _ = answers.unread.get_or_insert(format!("in ({number}), {why}"))
                }
                Says::Nothing => {}
            }
        }
    }
    // A line that was set aside may have been meant for a blank that is empty, or may take an answer back.
    let has_a_gap = is_given.contains(&false);
    if let Some(line) = aside.into_iter().find(|line| has_a_gap || hedges(line)) {
        answers.unread.get_or_insert(format!("hm cannot tell which blank {} is for", quote(line)));
    }
    Ok(answers)
}

/// Takes out the lines that are no answer to any blank, such as `id gets gen(2)`, and gives them.
fn set_aside<'t>(parts: &mut Vec<Part<'t>>, blanks: usize) -> Vec<&'t str> {
    let is_numbered = parts.iter().any(|part| part.numbers.is_some() && !part.is_other());
    let has_spare_lines = parts.len() > blanks;
    let mut is_answered = vec![false; blanks];
    for numbers in
        parts.iter().filter(|part| !part.is_other()).filter_map(|part| part.numbers.clone())
    {
        for number in *numbers.start().max(&1)..=*numbers.end().min(&blanks) {
            is_answered[number - 1] = true;
        }
    }
    let is_open = |number: usize| (1..=blanks).contains(&number) && !is_answered[number - 1];
    let mut last = 0;
    let is_aside = |part: &mut Part| {
        let is_aside = match &part.numbers {
            Some(numbers) => part.is_other() && !is_open(*numbers.start()),
            // Among numbered lines, one with no number is for the next blank if nothing else is.
            None if is_numbered => part.is_other() || !is_open(last + 1),
            None => has_spare_lines && (part.is_other() || part.is_heading()),
        };
        if !is_aside {
            last = part.numbers.as_ref().map_or(last + 1, |numbers| *numbers.end()).min(blanks);
        }
        is_aside
    };
    parts.extract_if(.., is_aside).map(|part| part.text).collect()
}

/// The types that the question shows may be copied too, each in its place.
fn drop_copied_types(parts: &mut Vec<Part>, tree: &Tree) {
    let is_in_place = |(&node, part): (&usize, &Part)| {
        let is_copy = matches!(&part.says, Says::Type(ty, _) if ty == tree.key(node));
        part.numbers.is_none() && (tree.blanks.contains(&node) || is_copy)
    };
    if parts.len() == tree.shown.len() && tree.shown.iter().zip(parts.iter()).all(is_in_place) {
        let mut nodes = tree.shown.iter();
        parts.retain(|_| nodes.next().is_some_and(|node| tree.blanks.contains(node)));
    }
}
