//! Marking the types that are filled into a derivation.
//!
//! Each node is held to its own rule, with the student's types and not the key's. So the node that
//! is named is one where the student's own lines disagree.

use super::{doubts, renaming};
use crate::infer::{Binder, Type};
use crate::practice::checker::Checker;
use crate::practice::derivation::{Derivation, Local, Node, Rule, free_variables};
use crate::practice::instance::{Matching, apart_from, variables};
use crate::practice::{BadProblem, Mark, Verdict};
use crate::source::Source;
use crate::source::words::{count, excerpt, quote};
use crate::syntax::Language;
use crate::syntax::reading::{Numbered, numbered_parts};

pub fn mark(problem: &Source, language: Language, answer: &str) -> Result<Mark, BadProblem> {
    let (derivation, mut checker) = Derivation::read(problem, language)?;
    Ok(match read(&mut checker, answer, &derivation) {
        Ok(answers) => {
            let key: Vec<&Type> = derivation.nodes.iter().map(|node| &node.ty).collect();
            let fixed: Vec<&str> = derivation.fixed.iter().map(|name| &**name).collect();
            let doubt = || {
                doubts::in_types(&key, &fixed, &answers.types.iter().flatten().collect::<Vec<_>>())
            };
            judge(&derivation, &answers).unless(doubt).of_text(answers.read_as())
        }
        Err(why) => Mark::unreadable(why),
    })
}

fn judge(derivation: &Derivation, Answers { types: given, unread, .. }: &Answers) -> Mark {
    let blanks = given.len();
    let type_at =
        |node: &Node| node.blank.map_or(Some(node.ty.clone()), |number| given[number - 1].clone());
    let filled = Filled { derivation, types: derivation.nodes.iter().map(type_at).collect() };

    let (right, wrong_blanks) = renaming::tally(derivation, given);
    let right = right.min(blanks - 1);
    let part = |verdict, words: String| Mark {
        wrong_blanks: wrong_blanks.clone(),
        ..Mark::new(
            verdict,
            right as f64 / blanks as f64,
            format!("{words}; {right} of {blanks} count as right"),
        )
    };

    let broken = (0..derivation.nodes.len())
        .find_map(|index| Some((&derivation.nodes[index], filled.breach(index)?)));
    // Types that keep every rule are an instance of the key's. Under `let`, a variable's name may be used again.
    let is_special = |(node, ty): &(&Node, &Option<Type>)| {
        ty.as_ref().and_then(|ty| renaming::of(derivation, node, ty)).is_none()
    };
    if let Some(why) = unread {
        part(Verdict::Unreadable, format!("the answer cannot be read: {why}"))
    } else if let Some((node, why)) = broken {
        part(
            Verdict::Wrong,
            format!("wrong: {} breaks the rule {}: {why}", label(node), node.rule.name()),
        )
    } else if let Some(missing) = given.iter().position(Option::is_none) {
        part(Verdict::Unfinished, format!("unfinished: ({}) has no type yet", missing + 1))
    } else if let Some((node, _)) = derivation.blanks().zip(given).find(is_special) {
        part(
            Verdict::TooSpecific,
            format!(
                "too specific: every rule holds, but {} can have a more general type",
                label(node)
            ),
        )
    } else {
        Mark::right("every rule holds, and every type is as general as it can be")
    }
}

struct Answers {
    types: Vec<Option<Type>>,
    /// Why the first that cannot be read cannot.
    unread: Option<String>,
    is_respelt: bool,
}

impl Answers {
    fn read_as(&self) -> Option<String> {
        let line = |(ty, number): (&Option<Type>, usize)| {
            format!("({number}) {}", ty.as_ref().map_or("?".into(), Type::to_string))
        };
        self.is_respelt.then(|| self.types.iter().zip(1..).map(line).collect::<Vec<_>>().join("\n"))
    }
}

/// A type a line, or between semicolons; in order, or after its number. `?` leaves one out.
fn read(checker: &mut Checker, answer: &str, derivation: &Derivation) -> Result<Answers, String> {
    let (blanks, mut parts) = (derivation.blanks().count(), numbered_parts(answer));
    // The types that the question shows may be copied too, each in its place.
    let is_copied = |(node, part): (&Node, &Numbered)| {
        part.numbers.is_none()
            && (node.blank.is_some()
                || checker.read_type(part.text).0.is_ok_and(|ty| ty == node.ty))
    };
    if parts.len() == derivation.nodes.len() && derivation.nodes.iter().zip(&parts).all(is_copied) {
        let mut nodes = derivation.nodes.iter();
        parts.retain(|_| nodes.next().is_some_and(|node| node.blank.is_some()));
    }
    let (mut answers, mut last) =
        (Answers { types: vec![None; blanks], unread: None, is_respelt: false }, 0);
    let mut is_given = vec![false; blanks];
    for part in parts {
        let given = (!["", "?"].contains(&part.text)).then(|| checker.read_type(part.text));
        let numbers = part.numbers.unwrap_or(last + 1..=last + 1);
        if numbers.is_empty() {
            return Err(format!(
                "({}) to ({}) is no range of blanks",
                numbers.start(),
                numbers.end()
            ));
        }
        for number in numbers {
            last = number;
            if !(1..=blanks).contains(&last) {
                return Err(format!(
                    "there is no blank ({last}): the derivation has {}",
                    count(blanks, "blank")
                ));
            } else if std::mem::replace(&mut is_given[last - 1], true) {
                return Err(format!("({last}) is given twice"));
            }
            match &given {
                Some((Ok(ty), read_as)) => {
                    answers.types[last - 1] = Some(ty.clone());
                    answers.is_respelt |= read_as.is_some();
                }
                Some((Err(refusal), _)) => {
                    _ = answers.unread.get_or_insert(format!("in ({last}), {}", refusal.words))
                }
                None => {}
            }
        }
    }
    Ok(answers)
}

fn label(node: &Node) -> String {
    node.blank.map_or(String::new(), |number| format!("({number}) ")) + &quote(&node.source)
}

fn code(ty: &Type) -> String {
    format!("`{}`", excerpt(&ty.to_string(), 200))
}

/// A derivation with the student's type, if there is one, at each node.
struct Filled<'d> {
    derivation: &'d Derivation,
    types: Vec<Option<Type>>,
}

impl Filled<'_> {
    /// How a node breaks its rule. It breaks none if a type that the rule needs is missing.
    fn breach(&self, index: usize) -> Option<String> {
        let (nodes, own) = (&self.derivation.nodes, self.types[index].as_ref()?);
        let node = &nodes[index];
        let above: Vec<&Type> = node
            .premises
            .iter()
            .map(|&premise| self.types[premise].as_ref())
            .collect::<Option<_>>()?;
        let premise = |at: usize| label(&nodes[node.premises[at]]);
        // The premise `at` must have the type `needed`.
        let has = |at: usize, needed: &Type| {
            (above[at] != needed).then(|| {
                format!(
                    "{} must then have type {}, and not {}",
                    premise(at),
                    code(needed),
                    code(above[at])
                )
            })
        };
        let fits_pattern = |ty: &Type, parts: usize| {
            let fits = parts == 1 || matches!(ty, Type::Tuple(own) if own.len() == parts);
            (!fits).then(|| format!("its pattern needs a tuple of {parts}, and not {}", code(ty)))
        };
        let shape = |what: &str| Some(format!("it must have {what}, and not {}", code(own)));
        match (node.rule, own) {
            (Rule::Lit, _) => None,
            (Rule::Local(local), _) => self.use_of(&node.scope[local], own),
            (Rule::Given(given), _) => self.not_an_instance(given, own),
            (Rule::Op(given), _) => {
                let operands: Vec<Type> = above.iter().copied().cloned().collect();
                let parameters = if self.derivation.takes_pairs {
                    vec![Type::Tuple(operands)]
                } else {
                    operands
                };
                let used_at = parameters
                    .into_iter()
                    .rfold(own.clone(), |to, from| Type::Arrow(from.into(), to.into()));
                let name = &self.derivation.given[given].0;
                self.not_an_instance(given, &used_at).map(|why| format!("for `{name}`, {why}"))
            }
            (Rule::Abs(parts), Type::Arrow(from, to)) => {
                fits_pattern(from, parts).or_else(|| has(0, to))
            }
            (Rule::Abs(_), _) => shape("a function's type"),
            (Rule::App, _) => has(0, &Type::Arrow(above[1].clone().into(), own.clone().into())),
            (Rule::Let(parts), _) => fits_pattern(above[0], parts).or_else(|| has(1, own)),
            (Rule::LetRec, _) => has(1, own),
            (Rule::If, _) => has(0, &Type::Named("bool".into(), Vec::new()))
                .or_else(|| has(1, own))
                .or_else(|| has(2, own)),
            (Rule::Tuple, Type::Tuple(parts)) if parts.len() == above.len() => {
                parts.iter().enumerate().find_map(|(at, part)| has(at, part))
            }
            (Rule::Tuple, _) => shape(&format!("the type of a tuple of {}", above.len())),
            (Rule::List, Type::Named(name, item)) if &**name == "list" => {
                (0..above.len()).find_map(|at| has(at, &item[0]))
            }
            (Rule::Cons, Type::Named(name, item)) if &**name == "list" => {
                has(0, &item[0]).or_else(|| has(1, own))
            }
            (Rule::List | Rule::Cons, _) => shape("a list's type"),
        }
    }

    fn use_of(&self, local: &Local, own: &Type) -> Option<String> {
        let (bound, place) = (
            local.type_within(self.types[local.node].as_ref()?)?,
            &self.derivation.nodes[local.node],
        );
        let start = format!("{} gives `{}` the type {}", label(place), local.name, code(bound));
        if local.binder != Binder::Let {
            return (bound != own).then(|| format!("{start}, and it has that type at every use"));
        }
        let Some(matching) = Matching::of(bound, own) else {
            return Some(format!("{start}, of which {} is no instance", code(own)));
        };
        let in_context = self.derivation.in_context(local.node, |node| self.types[node].as_ref());
        matching.changes(in_context.iter()).map(|name| {
            format!("{start}, and `{name}` is not generalised, since it is in the context")
        })
    }

    fn not_an_instance(&self, given: usize, ty: &Type) -> Option<String> {
        let scheme = &self.derivation.given[given].1;
        let kept =
            if given < self.derivation.context { free_variables(scheme) } else { Vec::new() };
        let fits = Matching::of(&scheme.ty, ty)
            .is_some_and(|matching| matching.changes(kept.iter()).is_none());
        let relation = if scheme.forall.is_empty() { "is not" } else { "is no instance of" };
        (!fits).then(|| {
            let taken: Vec<_> = self.types.iter().flatten().flat_map(variables).collect();
            format!("{} {relation} `{}`", code(ty), apart_from(scheme, &taken))
        })
    }
}
