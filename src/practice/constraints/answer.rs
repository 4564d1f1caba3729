//! Reading equations between types, as students write a set of constraints or its solution.

use super::demands::{Demands, annotations};
use super::equations::Equation;
use crate::infer::Type;
use crate::practice::derivation::lines::TypeReader;
use crate::practice::derivation::spelling::{ParsedTerm, Spelling};
use crate::source::words::quote;
use crate::syntax::ml::ast::{Pattern, Site};
use crate::syntax::reading::letter;
use crate::syntax::reading::{
    hedges, is_among, outside, says_none, without_latex, without_marker, without_remark,
};

const MOST: usize = 200;
const EQUALS: [&str; 12] = ["=?=", "=?", "?=", "==", ":=", "|->", "=", "≡", "≐", "≟", "~", "↦"];

/// The equations, each with its own index as its source; or else why they cannot be read, as a clause.
pub fn read(demands: &mut Demands, answer: &str) -> Result<Vec<Equation>, String> {
    let plain = without_latex(answer);
    let parameters = parameters(demands);
    let pieces = pieces(plain.text(), |word| demands.checker.toplevel.is_type_name(word));
    let mut types = TypeReader::new(&mut demands.checker, plain.text(), &demands.unknowns);
    let mut equations = Vec::new();
    for piece in pieces {
        // In `f : int -> 'b` and `x = int`, a parameter stands for its type.
        let marks: &[&str] =
            if outside::split_once(&piece, &EQUALS).is_some() { &EQUALS } else { &[":"] };
        let mut sides: Vec<Type> = Vec::new();
        for side in outside::split(&piece, marks) {
            match parameters.iter().find(|(name, _)| name == side) {
                Some((_, ty)) => sides.push(ty.clone()),
                None => sides.push(types.scheme(side)?.ty),
            }
        }
        if sides.len() < 2 {
            return Err(format!("{} is not an equation between types", quote(&piece)));
        }
        for pair in sides.windows(2) {
            equations.push(Equation {
                sides: [pair[0].clone(), pair[1].clone()],
                source: equations.len(),
            });
        }
        if equations.len() > MOST {
            return Err(format!("it has more than {MOST} equations"));
        }
    }
    Ok(equations)
}

/// The answer without the lines that have no equation, such as `Solving these gives`.
pub fn without_prose(answer: &str) -> String {
    let is_prose = |line: &str| {
        let has_sign = EQUALS.iter().chain(&[":", "(", "'"]).any(|sign| line.contains(sign));
        !has_sign && !hedges(line) && !says_none(line)
    };
    answer.lines().filter(|line| !is_prose(line)).collect::<Vec<_>>().join("\n")
}

/// Each equation's text, without the braces, the headings and the remarks round it.
fn pieces(text: &str, is_type: impl Fn(&str) -> bool) -> Vec<String> {
    // A judgement has its constraints after `⊣`.
    let text =
        ["⊣", "-|"].iter().find_map(|mark| text.rsplit_once(mark)).map_or(text, |(_, set)| set);
    let mut pieces = Vec::new();
    for line in text
        .split(['\n', '\r'])
        .map(|line| without_marker(line.trim()))
        .filter(|line| !line.starts_with("```"))
    {
        let line = without_remark(line, &is_type);
        let line = ["(*", " -- ", " // ", " from "]
            .iter()
            .fold(line, |line, mark| line.split(mark).next().unwrap_or(line));
        // `C = {…}` and `Constraints:` only name the set.
        let is_heading = |name: &str| {
            name.trim().chars().all(|c| c.is_alphanumeric() || c == ' ') && !name.trim().is_empty()
        };
        let line = match outside::split_once(line, &[":=", "=", "≡", ":"]) {
            Some((name, set))
                if is_heading(name)
                    && (set.trim().is_empty() || set.trim_start().starts_with('{')) =>
            {
                set
            }
            _ => line,
        };
        let line = line.trim().trim_matches('`');
        let line = line
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
            .filter(|inside| !inside.starts_with(']'))
            .unwrap_or(line);
        let line = line.replace(['{', '}'], " ");
        for piece in outside::split(&line, &[",", ";", "∧", "∪", " and ", "&&"]) {
            let piece = piece.trim_end_matches('.');
            let inside = outside::last_group(piece).filter(|(before, _)| before.is_empty());
            match inside {
                // Some courses write an equation as a pair.
                Some((_, pair)) if outside::split_once(pair, &EQUALS).is_none() => {
                    pieces.push(outside::split(pair, &[","]).join(" = "))
                }
                Some((_, equation)) => pieces.push(equation.into()),
                None if piece.is_empty() || is_among("∅ Ø [ ]", piece) => {}
                None => pieces.push(piece.into()),
            }
        }
    }
    pieces
}

/// Each parameter that shares its name with no other and with no unknown, and the type that its annotation writes.
fn parameters(demands: &Demands) -> Vec<(String, Type)> {
    let ast = &demands.item.ast;
    let mut parameters = Vec::new();
    for (site, ty) in &demands.written {
        let Site::Pattern(p) = *site else { continue };
        let Some(own) = ast.plain_name(p) else { continue };
        if ast
            .patterns
            .iter()
            .filter(|node| matches!(node.kind, Pattern::Var(name) if name == own.name))
            .count()
            == 1
            && demands
                .unknowns
                .iter()
                .all(|unknown| letter(unknown) != letter(own.span.of(&demands.text)))
        {
            parameters.push((own.span.of(&demands.text).into(), ty.clone()));
        }
    }
    parameters
}

/// An answer that is the term again, with a type in the place of each unknown.
pub fn read_filled_in(demands: &mut Demands, answer: &str) -> Option<Vec<Equation>> {
    let term = ParsedTerm::of(&mut demands.checker.toplevel, answer.trim())?;
    let filled = annotations(&mut demands.checker, &term.item, &term.text).ok()?;
    let [own, given] = [(&demands.item, &demands.text), (&term.item, &term.text)]
        .map(|(item, text)| Spelling::of(item, text, None).skeleton);
    if own != given || filled.len() != demands.written.len() {
        return None;
    }
    let pairs = demands.written.iter().zip(filled).enumerate();
    Some(
        pairs
            .map(|(source, ((_, unknown), (_, ty)))| Equation {
                sides: [unknown.clone(), ty],
                source,
            })
            .collect(),
    )
}
