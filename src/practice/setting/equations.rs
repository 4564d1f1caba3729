//! Problems about terms: unification, and substitutions. They are in Prolog's notation, or are about ML's types.

use super::plan::Plan;
use super::random::Random;
use crate::practice::equations::{Equation, EquationSheet, Move, is_failure};
use crate::practice::marking::substitutions::{Operation, SIDE_BY_SIDE};
use crate::practice::{Kind, Problem};
use crate::source::Order;
use crate::unify::Term;
use crate::workbench::UnificationRule as Rule;
use crate::workbench::read::notation::Convention;
use crate::workbench::{Notation, Spelling};

const VARIABLES: [&str; 5] = ["X", "Y", "Z", "W", "V"];
const TYPE_VARIABLES: [&str; 5] = ["'a", "'b", "'c", "'d", "'e"];
/// Each has one number of arguments, so that nothing fails for a mere miscount.
const FUNCTIONS: [(&str, usize); 3] = [("f", 1), ("g", 2), ("h", 1)];

/// A variable is a place in [`VARIABLES`].
#[derive(Clone)]
enum Tree {
    Variable(usize),
    Call(&'static str, Vec<Tree>),
}

impl Tree {
    fn draw(random: &mut Random, variables: &[usize], depth: usize) -> Tree {
        if depth > 0 && !random.one_in(3) {
            let (name, count) = random.pick(&FUNCTIONS);
            Tree::Call(name, (0..count).map(|_| Tree::draw(random, variables, depth - 1)).collect())
        } else if random.one_in(3) {
            Tree::Call(random.pick(&["a", "b"]), Vec::new())
        } else {
            Tree::Variable(random.pick(variables))
        }
    }

    /// Each occurrence of a variable, from left to right.
    fn variables(&self) -> Vec<usize> {
        match self {
            Tree::Variable(variable) => vec![*variable],
            Tree::Call(_, parts) => parts.iter().flat_map(Tree::variables).collect(),
        }
    }

    fn text(&self, names: &[&str]) -> String {
        match self {
            Tree::Variable(variable) => names[*variable].into(),
            Tree::Call(name, parts) if parts.is_empty() => name.to_string(),
            Tree::Call(name, parts) => format!(
                "{name}({})",
                parts.iter().map(|part| part.text(names)).collect::<Vec<_>>().join(", ")
            ),
        }
    }

    /// The same tree as a type: `g` is the arrow, and `p` a tuple.
    fn as_type(&self, names: &[&str]) -> String {
        let Tree::Call(name, parts) = self else { return self.text(names) };
        let operand = |part: &Tree| match part {
            Tree::Call("g", _) => format!("({})", part.as_type(names)),
            _ => part.as_type(names),
        };
        match *name {
            "a" => "int".into(),
            "b" => "bool".into(),
            "f" => operand(&parts[0]) + " list",
            "h" => operand(&parts[0]) + " option",
            "g" => format!("{} -> {}", operand(&parts[0]), parts[1].as_type(names)),
            _ => parts.iter().map(operand).collect::<Vec<_>>().join(" * "),
        }
    }

    fn term(&self, sheet: &mut EquationSheet) -> Term {
        match self {
            Tree::Variable(variable) => sheet.workspace.variable(VARIABLES[*variable]),
            Tree::Call(name, parts) => {
                let parts: Vec<Term> = parts.iter().map(|part| part.term(sheet)).collect();
                sheet.workspace.construct(name, Spelling::Prefix, &parts)
            }
        }
    }
}

fn others(variables: &[usize], variable: usize) -> Vec<usize> {
    variables.iter().copied().filter(|&other| other != variable).collect()
}

/// Two terms that differ only where one has a variable, so that they fail only through a binding.
fn pair(random: &mut Random, variables: &[usize], depth: usize) -> [Tree; 2] {
    if depth > 0 && random.one_in(2) {
        let (name, count) = random.pick(&FUNCTIONS);
        return sides(
            name,
            &(0..count).map(|_| pair(random, variables, depth - 1)).collect::<Vec<_>>(),
        );
    }
    let variable = random.pick(variables);
    let mut sides = [Tree::Variable(variable), Tree::draw(random, &others(variables, variable), 1)];
    random.shuffle(&mut sides);
    sides
}

fn sides(name: &'static str, pairs: &[[Tree; 2]]) -> [Tree; 2] {
    [0, 1].map(|side| Tree::Call(name, pairs.iter().map(|pair| pair[side].clone()).collect()))
}

/// The equations, with their variables named in the order that they first appear.
fn written(equations: &[[Tree; 2]], is_about_types: bool) -> String {
    let mut names = [""; 5];
    let mut unused = if is_about_types { TYPE_VARIABLES } else { VARIABLES }.into_iter();
    for variable in equations.iter().flatten().flat_map(Tree::variables) {
        if names[variable].is_empty() {
            names[variable] = unused.next().unwrap_or_default();
        }
    }
    let side = |tree: &Tree| if is_about_types { tree.as_type(&names) } else { tree.text(&names) };
    equations
        .iter()
        .map(|sides| sides.each_ref().map(side).join(" = "))
        .collect::<Vec<_>>()
        .join(", ")
}

/// A problem, and the steps that it takes. A quarter are about types. One that is to be done by steps is shorter.
pub fn unification(random: &mut Random, plan: &Plan) -> Option<(String, usize)> {
    let level = usize::from(plan.level);
    let is_by_steps = plan.kind == Kind::Steps;
    let is_about_types = plan.form == 0;
    let variables: Vec<usize> = (0..level + random.between(1, 2)).collect();
    let (count, depth) = [
        (2, random.between(0, 1)),
        (3, 1),
        (random.between(3, 4), if is_by_steps { 1 } else { 2 }),
    ][level - 1];
    let pairs: Vec<[Tree; 2]> = (0..count).map(|_| pair(random, &variables, depth)).collect();
    let used: Vec<Vec<usize>> =
        pairs.iter().map(|pair| pair.iter().flat_map(Tree::variables).collect()).collect();
    let shares_a_variable = |own: &Vec<usize>| {
        own.iter().any(|variable| used.iter().filter(|other| other.contains(variable)).count() > 1)
    };
    if !used.iter().all(shares_a_variable) {
        return None;
    }
    let is_system = level > 1 && random.one_in(if is_about_types { 2 } else { 4 });
    let equations = if is_system { pairs.clone() } else { vec![sides("p", &pairs)] };
    let text = Some(written(&equations, is_about_types))
        .filter(|text| text.len() <= if is_about_types { 100 } else { 76 } && plan.fits(text))?;

    let mut sheet =
        EquationSheet::empty(Convention::new(Notation::Prolog, None, Default::default()));
    let terms: Vec<Equation> =
        pairs.iter().map(|[left, right]| (left.term(&mut sheet), right.term(&mut sheet))).collect();
    let terms = sheet.set(terms).ok().filter(|terms| terms.len() == count)?;
    let way = sheet.finish(&terms).ok().filter(|way| is_failure(way) != plan.has_answer)?;
    let taken = |rule| way.iter().filter(|one: &&Move| one.rule == rule).count();
    // The point: a binding changes an equation that is waiting, or an earlier binding.
    let is_worthwhile = match &way.last()?.after {
        Some(unifier) => {
            let length = unifier
                .iter()
                .map(|binding| sheet.text(binding.1).ok().map(|text| text.len()))
                .sum::<Option<usize>>()?;
            unifier.len() > level
                && length <= 14 * level + 6
                && taken(Rule::Eliminate) >= level
                && taken(Rule::Delete) < level.min(2)
        }
        None => {
            // The failure must depend on every pair of arguments, or on at least three of them.
            let is_needed = |&index: &usize| {
                sheet
                    .finish(&[&terms[..index], &terms[index + 1..]].concat())
                    .is_ok_and(|way| !is_failure(&way))
            };
            taken(Rule::Eliminate) >= level.min(2)
                && (0..count).filter(is_needed).count() >= count.min(3)
        }
    };
    let steps = way.len() + usize::from(!is_system);
    if is_worthwhile && (!is_by_steps || (level + 1..=3 * level + 1).contains(&steps)) {
        Some((text, steps))
    } else {
        None
    }
}

/// The variables that it binds, and its text.
fn substitution(random: &mut Random, variables: &[usize], count: usize) -> (Vec<usize>, String) {
    let mut bound = variables.to_vec();
    random.shuffle(&mut bound);
    bound.truncate(count);
    bound.order();
    let binding = |&variable: &usize| {
        format!(
            "{} ↦ {}",
            VARIABLES[variable],
            Tree::draw(random, &others(variables, variable), 1).text(&VARIABLES)
        )
    };
    let text = format!("[{}]", bound.iter().map(binding).collect::<Vec<_>>().join(", "));
    (bound, text)
}

/// Applying or composing, where the usual slips give another result.
pub fn operation(random: &mut Random, plan: &Plan) -> Option<String> {
    let Plan { level, form, .. } = *plan;
    let variables = Vec::from_iter(0..if level == 3 { 4 } else { 3 });
    let is_applied = level == 1 || form == 0;
    let counts = match level {
        1 => vec![2],
        2 if is_applied => vec![3],
        2 => vec![2, random.between(1, 2)],
        _ => vec![random.between(2, 3), 2],
    };
    let (domains, factors): (Vec<Vec<usize>>, Vec<String>) =
        counts.iter().map(|&count| substitution(random, &variables, count)).unzip();
    let text = if is_applied {
        let subject = Tree::Call(
            "p",
            (0..random.between(2, 3)).map(|_| Tree::draw(random, &variables, 1)).collect(),
        );
        if !domains[0].iter().all(|&variable| subject.variables().contains(&variable)) {
            return None;
        }
        subject.text(&VARIABLES) + &factors.concat()
    } else {
        factors.join(if level == 3 && form > 1 { " ∘ " } else { " ; " })
    };
    if !plan.fits(&text) {
        return None;
    }
    let mut operation = Operation::read(&Problem::new(Kind::Subst, &text)).ok()?;
    let slips = operation.slips().ok()?;
    let is_worthwhile =
        slips.len() >= 2 && (counts.len() == 1 || slips.iter().any(|slip| slip.1 == SIDE_BY_SIDE));
    if is_worthwhile && operation.key().ok()?.chars().count() <= 64 { Some(text) } else { None }
}
