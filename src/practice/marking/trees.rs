//! Marking the types that are filled into a derivation.
//!
//! Each node is held to its own rule, with the student's types and not the key's. So the node that
//! is named is one where the student's own lines disagree.

use super::blanks::{self, Answers};
use super::{doubts, renaming};
use crate::derivation::check::Breach;
use crate::derivation::instance::{apart_from, are_alike, variables};
use crate::derivation::names::bare_name;
use crate::derivation::{Derivation, Rule};
use crate::infer::{Binder, Sorts, Type};
use crate::practice::checker::Checker;
use crate::practice::derivation::form_in_words;
use crate::practice::derivation::spelling::{ParsedTerm, Spelling};
use crate::practice::tree::Tree;
use crate::practice::{BadProblem, Mark, Problem, Verdict};
use crate::source::words::{excerpt, quote};
use crate::syntax::reading::contexts::{Part, context};
use crate::syntax::reading::judgements::judgement;
use crate::syntax::reading::{is_among, without_latex};

pub fn mark(problem: &Problem, answer: &str) -> Result<Mark, BadProblem> {
    let (tree, mut checker) = Tree::read(problem)?;
    Ok(match blanks::read(&mut checker, answer, &tree) {
        Ok(answers) => {
            let key: Vec<&Type> = tree.shown.iter().map(|&node| tree.key(node)).collect();
            let fixed: Vec<&str> = tree.fixed.iter().map(|name| &**name).collect();
            let doubt = || {
                doubts::in_types(&key, &fixed, &answers.types.iter().flatten().collect::<Vec<_>>())
            };
            judge(&tree, &answers, &mut checker).unless(doubt).of_text(answers.read_as())
        }
        Err(why) => Mark::unreadable(why),
    })
}

fn judge(tree: &Tree, answers: &Answers, checker: &mut Checker) -> Mark {
    let Answers { types: given, unread, .. } = answers;
    let blanks = given.len();
    let mut filled = tree.with_types(|node| match tree.blank(node) {
        Some(number) => given[number - 1].clone(),
        None => Some(tree.key(node).clone()),
    });
    filled.sorts.extend(checker.sorts.clone());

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

    let broken =
        tree.shown.iter().find_map(|&node| Some((node, filled.check_as_it_stands(node).breach?)));
    // Types that keep every rule are an instance of the key's. Under `let`, a variable's name may be used again.
    let is_special = |&(&node, ty): &(&usize, &Option<Type>)| {
        ty.as_ref().and_then(|ty| renaming::of(tree, node, ty, &filled.sorts)).is_none()
    };
    if let Some(why) = unread {
        part(Verdict::Unreadable, format!("the answer cannot be read: {why}"))
    } else if let Some((node, breach)) = broken {
        let rule = tree.course.rule_name(filled.nodes[node].rule);
        let why = in_words(tree, &filled, node, breach);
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
        let mut written = tree.blanks.iter().zip(&answers.texts);
        match written.find_map(|(&node, text)| {
            Some((node, rest_of_judgement(tree, &filled, checker, node, text)?))
        }) {
            Some((node, (Verdict::Wrong, why))) => {
                part(Verdict::Wrong, format!("wrong: in {}, {why}", label(tree, node)))
            }
            Some((node, (verdict, why))) => part(
                verdict,
                format!("the answer cannot be read for sure: in {}, {why}", label(tree, node)),
            ),
            None => Mark::right("every rule holds, and every type is as general as it can be"),
        }
    }
}

/// What is wrong with the context, the term or the `∀` that a blank's text has besides its type.
fn rest_of_judgement(
    tree: &Tree,
    filled: &Derivation,
    checker: &mut Checker,
    node: usize,
    typed: &str,
) -> Option<(Verdict, String)> {
    let plain = without_latex(typed);
    let written = judgement(plain.text().trim_matches(['`', '$', ' ']));
    let free = tree.free_at(filled, node);
    let forall = checker.read_scheme(typed).0.ok()?.forall;
    if let Some(variable) = forall.iter().find(|variable| free.contains(&variable.as_str().into()))
    {
        return Some((
            Verdict::Wrong,
            format!("`{variable}` is in the context, so it cannot be quantified"),
        ));
    }
    written.ty?;
    // Without a turnstile, what stands before the colon may be only a heading.
    let misfit = if written.context.is_some() { Verdict::Wrong } else { Verdict::Unreadable };
    let is_heading =
        written.context.is_none() && is_among("- _ type answer ans", &written.term.to_lowercase());
    let mut skeleton = |text: &str| {
        ParsedTerm::of(&mut checker.toplevel, text)
            .map(|term| Spelling::of(&term.item, &term.text, None).skeleton)
    };
    let own = &filled.nodes[node].source;
    if !is_heading && !written.term.is_empty() && written.term != own {
        match skeleton(written.term) {
            None => {
                return Some((
                    Verdict::Unreadable,
                    format!("{} is not a term", quote(written.term)),
                ));
            }
            given if given != skeleton(own) => {
                return Some((misfit, format!("the term is given as {}", quote(written.term))));
            }
            _ => {}
        }
    }
    let Ok(parts) = context(written.context?) else {
        return Some((Verdict::Unreadable, "its context cannot be read".into()));
    };
    let entries = filled.entries_at(node);
    for part in parts {
        let Part::Entry { name, ty } = part else { continue };
        // The paper's contexts name a blank, as in `id : gen(2)`.
        if ty.trim_start_matches("gen").trim_matches([' ', '(', ')']).parse::<usize>().is_ok() {
            continue;
        }
        let Ok(stated) = checker.read_scheme(ty).0 else {
            return Some((Verdict::Unreadable, format!("{} is not a type", quote(ty))));
        };
        let mut same_name =
            entries.iter().filter(|(entry, _)| bare_name(&entry.name) == bare_name(name));
        if !same_name.any(|(entry, _)| are_alike(&entry.scheme, &stated, &Sorts::default())) {
            return Some((
                Verdict::Wrong,
                format!("the context does not have {}", quote(&format!("{name} : {ty}"))),
            ));
        }
    }
    None
}

fn label(tree: &Tree, node: usize) -> String {
    let number = tree.blank(node).map_or(String::new(), |number| format!("({number}) "));
    number + &quote(&tree.derivation.nodes[node].source)
}

/// How a node of the derivation that the student has `filled` in breaks its rule.
fn in_words(tree: &Tree, filled: &Derivation, node: usize, breach: Breach) -> String {
    let code = |ty: &Type| format!("`{}`", excerpt(&tree.course.write(ty), 200));
    let type_at = |node: usize| filled.nodes[node].ty.as_ref().map_or(String::new(), code);
    let must = |needed: &Type| match form_in_words(needed) {
        Some(form) => format!("be {form}"),
        None => format!("have type {}", code(needed)),
    };
    let name = filled.nodes[node].schemes.first().map_or("", |entry| &entry.name);
    match breach {
        Breach::Conclusion { needed } => {
            format!("it must {}, and not {}", must(&needed), type_at(node))
        }
        Breach::Premise { position, needed } => {
            let premise = filled.subexpressions(node)[position];
            format!("{} must {}, and not {}", label(tree, premise), must(&needed), type_at(premise))
        }
        Breach::Pattern { needed, matched, .. } => {
            format!("what its pattern matches must {}, and not {}", must(&needed), code(&matched))
        }
        Breach::Sort { used_on } => format!("`{name}` cannot be used on {}", code(&used_on)),
        Breach::Instance { scheme, not_generalised } => {
            let used_at = type_at(node);
            let origin = filled.look_up(node, name).map(|(_, origin)| origin);
            let Some((origin, source)) =
                origin.and_then(|origin| Some((origin, tree.source_of(origin)?)))
            else {
                let taken: Vec<_> = tree
                    .shown
                    .iter()
                    .flat_map(|&node| &filled.nodes[node].ty)
                    .flat_map(variables)
                    .collect();
                let scheme = tree.course.write_scheme(&apart_from(&scheme, &taken));
                return match filled.nodes[node].by {
                    Rule::Op => {
                        format!("`{name}` has the type `{scheme}`, which takes no two operands")
                    }
                    _ if scheme.starts_with('∀') => {
                        format!("{used_at} is no instance of `{scheme}`")
                    }
                    _ => format!("{used_at} is not `{scheme}`"),
                };
            };
            let start =
                format!("{} gives `{name}` the type {}", label(tree, source), code(&scheme.ty));
            match not_generalised {
                _ if origin.binder != Binder::Let => {
                    format!("{start}, and it has that type at every use")
                }
                None => format!("{start}, of which {used_at} is no instance"),
                Some(variable)
                    if origin
                        .node
                        .is_some_and(|node| tree.free_at(filled, node).contains(&variable)) =>
                {
                    format!(
                        "{start}, and `{variable}` is not generalised, since it is in the context"
                    )
                }
                Some(variable) => {
                    format!("{start}, and this `let` does not generalise `{variable}`")
                }
            }
        }
    }
}
