//! Marking the types that are filled into a derivation.
//!
//! Each node is held to its own rule, with the student's types and not the key's. So the node that
//! is named is one where the student's own lines disagree.

use super::{doubts, renaming};
use crate::derivation::check::{Breach, Unproved};
use crate::derivation::instance::{apart_from, variables};
use crate::derivation::{Derivation, Rule};
use crate::infer::{Assumption, Binder, Sorts, Type};
use crate::practice::checker::Checker;
use crate::practice::tree::Tree;
use crate::practice::{BadProblem, Mark, Verdict};
use crate::source::Source;
use crate::source::words::{count, excerpt, quote};
use crate::syntax::Language;
use crate::syntax::reading::{Numbered, numbered_parts};

pub fn mark(problem: &Source, language: Language, answer: &str) -> Result<Mark, BadProblem> {
    let (tree, mut checker) = Tree::read(problem, language)?;
    Ok(match read(&mut checker, answer, &tree) {
        Ok(answers) => {
            let key: Vec<&Type> = tree.shown.iter().map(|&node| tree.key(node)).collect();
            let fixed: Vec<&str> = tree.fixed.iter().map(|name| &**name).collect();
            let doubt = || {
                doubts::in_types(&key, &fixed, &answers.types.iter().flatten().collect::<Vec<_>>())
            };
            judge(&tree, &answers, checker.sorts).unless(doubt).of_text(answers.read_as())
        }
        Err(why) => Mark::unreadable(why),
    })
}

/// `sorts` are those of the answer's variables.
fn judge(tree: &Tree, Answers { types: given, unread, .. }: &Answers, sorts: Sorts) -> Mark {
    let blanks = given.len();
    let mut filled = tree.with_types(|node| match tree.blank(node) {
        Some(number) => given[number - 1].clone(),
        None => Some(tree.key(node).clone()),
    });
    filled.sorts.extend(sorts);

    let (right, wrong_blanks) = renaming::tally(tree, given, &filled.sorts);
    let right = right.min(blanks - 1);
    let part = |verdict, words: String| Mark {
        wrong_blanks: wrong_blanks.clone(),
        ..Mark::new(
            verdict,
            right as f64 / blanks as f64,
            format!("{words}; {right} of {blanks} count as right"),
        )
    };

    // A node breaks no rule if a type that the rule needs is missing.
    let broken = tree.shown.iter().find_map(|&node| match filled.check(node) {
        Err(Unproved::Breaks(breach)) => Some((node, *breach)),
        _ => None,
    });
    // Types that keep every rule are an instance of the key's. Under `let`, a variable's name may be used again.
    let is_special = |&(&node, ty): &(&usize, &Option<Type>)| {
        ty.as_ref().and_then(|ty| renaming::of(tree, node, ty, &filled.sorts)).is_none()
    };
    if let Some(why) = unread {
        part(Verdict::Unreadable, format!("the answer cannot be read: {why}"))
    } else if let Some((node, breach)) = broken {
        let (rule, why) = (filled.nodes[node].rule, in_words(tree, &filled, node, breach));
        part(Verdict::Wrong, format!("wrong: {} breaks the rule {rule}: {why}", label(tree, node)))
    } else if let Some(missing) = given.iter().position(Option::is_none) {
        part(Verdict::Unfinished, format!("unfinished: ({}) has no type yet", missing + 1))
    } else if let Some((&node, _)) = tree.blanks.iter().zip(given).find(is_special) {
        let node = label(tree, node);
        part(
            Verdict::TooSpecific,
            format!("too specific: every rule holds, but {node} can have a more general type"),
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
fn read(checker: &mut Checker, answer: &str, tree: &Tree) -> Result<Answers, String> {
    let (blanks, mut parts) = (tree.blanks.len(), numbered_parts(answer));
    // The types that the question shows may be copied too, each in its place.
    let is_copied = |(&node, part): (&usize, &Numbered)| {
        part.numbers.is_none()
            && (tree.blanks.contains(&node)
                || checker.read_type(part.text).0.is_ok_and(|ty| ty == *tree.key(node)))
    };
    if parts.len() == tree.shown.len() && tree.shown.iter().zip(&parts).all(is_copied) {
        let mut nodes = tree.shown.iter();
        parts.retain(|_| nodes.next().is_some_and(|node| tree.blanks.contains(node)));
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

fn label(tree: &Tree, node: usize) -> String {
    let number = tree.blank(node).map_or(String::new(), |number| format!("({number}) "));
    number + &quote(&tree.derivation.nodes[node].source)
}

fn code(ty: &Type) -> String {
    format!("`{}`", excerpt(&ty.to_string(), 200))
}

/// How a node of the derivation that the student has `filled` in breaks its rule.
fn in_words(tree: &Tree, filled: &Derivation, node: usize, breach: Breach) -> String {
    let type_at = |node: usize| filled.nodes[node].ty.as_ref().map_or(String::new(), code);
    let must_have = |what: &str| format!("it must have {what}, and not {}", type_at(node));
    match breach {
        Breach::NotAFunction => must_have("a function's type"),
        Breach::NotAList => must_have("a list's type"),
        Breach::NotATuple { parts } => must_have(&format!("the type of a tuple of {parts}")),
        Breach::Literal => must_have("the type that its spelling shows"),
        Breach::Pattern { parts, matched } => {
            format!("its pattern needs a tuple of {parts}, and not {}", code(&matched))
        }
        Breach::Premise { premise, needed } => format!(
            "{} must then have type {}, and not {}",
            label(tree, premise),
            code(&needed),
            type_at(premise)
        ),
        Breach::Unbound => "its context does not have that name".into(),
        Breach::Context => "a premise has another context than the rule gives it".into(),
        Breach::Instance {
            entry: Assumption { name, scheme },
            origin,
            used_at,
            not_generalised,
        } => {
            let used_at = code(&used_at);
            let Some(source) = tree.source_of(origin) else {
                let types =
                    filled.nodes.iter().filter(|node| !node.is_pattern).flat_map(|node| &node.ty);
                let taken: Vec<_> = types.flat_map(variables).collect();
                let relation =
                    if scheme.forall.is_empty() { "is not" } else { "is no instance of" };
                let why = format!("{used_at} {relation} `{}`", apart_from(&scheme, &taken));
                return if filled.nodes[node].by == Rule::Op {
                    format!("for `{name}`, {why}")
                } else {
                    why
                };
            };
            let start =
                format!("{} gives `{name}` the type {}", label(tree, source), code(&scheme.ty));
            match not_generalised {
                _ if origin.binder != Binder::Let => {
                    format!("{start}, and it has that type at every use")
                }
                None => format!("{start}, of which {used_at} is no instance"),
                Some(variable) => {
                    format!(
                        "{start}, and `{variable}` is not generalised, since it is in the context"
                    )
                }
            }
        }
    }
}
