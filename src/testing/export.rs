//! A fixed suite of tests, written in a course's own constructors.

use super::compare::Reference;
use super::term::{Form, Term};
use crate::derivation::instance::distinct_variables;
use crate::infer::{Course, Type};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::Arc;

const VERSION: u32 = 1;
/// A term a line, as an S-expression. A line that starts with `;` says what the next ones are for.
const SUITE: &str = include_str!("suite.txt");

/// How to write each test. It deserialises from the file that `docs/testing.md` describes.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Template {
    version: Option<u32>,
    before: String,
    typable: String,
    untypable: String,
    between: Option<String>,
    after: String,
    terms: BTreeMap<String, String>,
    types: BTreeMap<String, String>,
}

/// What is wrong with a [`Template`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TemplateMistake {
    /// The key whose value is wrong or missing, such as `terms.fun`.
    pub key: String,
    /// What is wrong, as a clause.
    pub message: String,
}

/// Each key of `[types]`, and the placeholders that it must have.
const TYPES: [(&str, &[&str]); 5] =
    [("int", &[]), ("bool", &[]), ("var", &[]), ("arrow", &["a", "b"]), ("pair", &["a", "b"])];

fn mistake(key: impl Into<String>, message: String) -> TemplateMistake {
    TemplateMistake { key: key.into(), message }
}

/// A text with a value for each `{name}`. Other braces are the course's own, and stay.
fn filled(template: &str, values: &[(&str, String)]) -> String {
    let mut pieces = template.split('{');
    let mut text = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        let named = piece
            .split_once('}')
            .and_then(|(name, rest)| Some((values.iter().find(|value| value.0 == name)?, rest)));
        match named {
            Some(((_, value), rest)) => text.extend([value, rest]),
            None => text.extend(["{", piece]),
        }
    }
    text
}

impl Template {
    /// The tests that have only the forms that the template spells and `forms` has, with their answers under a course.
    pub fn export(&self, forms: &[Form], course: &Course) -> Result<String, TemplateMistake> {
        self.check()?;
        let spelt: Vec<Form> =
            forms.iter().copied().filter(|form| self.terms.contains_key(form.name())).collect();
        let mut reference = Reference::new(course);
        let mut tests = Vec::new();
        for term in suite().filter(|term| term.has_only(&spelt)) {
            let mut values = vec![
                ("term", self.term(&term)),
                ("ml", term.to_string()),
                ("number", (tests.len() + 1).to_string()),
            ];
            let Some(ty) = reference.type_of(&term) else {
                tests.push(filled(&self.untypable, &values));
                continue;
            };
            // A grader may ask only for verdicts.
            if self.typable.contains("{type}") {
                values.push(("type", self.ty(&ty, &distinct_variables([&ty]))?));
            }
            tests.push(filled(&self.typable, &values));
        }
        if tests.is_empty() {
            return Err(mistake(
                "terms",
                "no test has only the forms in `[terms]`; it needs `var`, `fun` and `app` at least"
                    .into(),
            ));
        }
        let parts =
            [&self.before, &tests.join(self.between.as_deref().unwrap_or("\n")), &self.after];
        Ok(parts
            .into_iter()
            .filter(|part| !part.is_empty())
            .map(|part| format!("{}\n", part.trim_end_matches('\n')))
            .collect())
    }

    fn check(&self) -> Result<(), TemplateMistake> {
        if self.version.is_some_and(|version| version != VERSION) {
            return Err(mistake(
                "version",
                format!("this hm knows only version {VERSION} of templates"),
            ));
        }
        let has_all = |key: String, text: &str, needed: &[&str]| match needed
            .iter()
            .find(|name| !text.contains(&format!("{{{name}}}")))
        {
            Some(name) => Err(mistake(&key, format!("`{key}` must have `{{{name}}}` in it"))),
            None => Ok(()),
        };
        for (key, text) in [("typable", &self.typable), ("untypable", &self.untypable)] {
            has_all(key.into(), text, if text.contains("{ml}") { &[] } else { &["term"] })?;
        }
        for (name, text) in &self.terms {
            let key = format!("terms.{name}");
            let Some(form) = Form::ALL.iter().find(|form| form.name() == name) else {
                let forms: Vec<&str> = Form::ALL.iter().map(|form| form.name()).collect();
                return Err(mistake(
                    key,
                    format!("there is no form `{name}`; the forms are {}", forms.join(", ")),
                ));
            };
            let (names, parts) = form.placeholders();
            has_all(key, text, &[names, parts].concat())?;
        }
        for (name, text) in &self.types {
            let key = format!("types.{name}");
            let Some((_, needed)) = TYPES.iter().find(|(own, _)| own == name) else {
                return Err(mistake(
                    key,
                    format!(
                        "there is no type `{name}`; the types are int, bool, var, arrow and pair"
                    ),
                ));
            };
            let is_unnamed = name == "var" && !text.contains("{name}");
            has_all(key, text, if is_unnamed { &["number"] } else { needed })?;
        }
        Ok(())
    }

    fn term(&self, term: &Term) -> String {
        let (names, parts) = term.form.placeholders();
        let names = names.iter().zip(&term.names).map(|(&key, name)| (key, name.to_string()));
        let parts = parts.iter().zip(&term.parts).map(|(&key, part)| (key, self.term(part)));
        filled(&self.terms[term.form.name()], &names.chain(parts).collect::<Vec<_>>())
    }

    /// The `variables` are numbered from 0, and named from `a`.
    fn ty(&self, ty: &Type, variables: &[Arc<str>]) -> Result<String, TemplateMistake> {
        let mut values = Vec::new();
        for (key, part) in ["a", "b"].into_iter().zip(ty.parts()) {
            values.push((key, self.ty(part, variables)?));
        }
        let key = match ty {
            Type::Variable(name) => {
                let number = variables.iter().position(|own| own == name).unwrap_or_default();
                values.push(("number", number.to_string()));
                values.push(("name", ('a'..='z').nth(number).unwrap_or('z').into()));
                "var"
            }
            Type::Named(name, _) => name,
            Type::Tuple(_) => "pair",
            _ => "arrow",
        };
        let text =
            self.types.get(key).ok_or(mistake("types", format!("`[types]` needs `{key}`")))?;
        Ok(filled(text, &values))
    }
}

fn suite() -> impl Iterator<Item = Term> {
    let lines = SUITE.lines().filter(|line| !line.is_empty() && !line.starts_with(';'));
    // Each form has a fixed number of parts, so the brackets say nothing.
    lines.filter_map(|line| read(&mut line.split([' ', '(', ')']).filter(|word| !word.is_empty())))
}

fn read(words: &mut dyn Iterator<Item = &'static str>) -> Option<Term> {
    let word = words.next()?;
    let form = match word {
        "1" => Form::Int,
        "true" => Form::Bool,
        "+" => Form::Plus,
        _ => match Form::ALL.iter().find(|form| form.name() == word) {
            Some(&form) => form,
            None => return Some(Term::var(word)),
        },
    };
    let names = (0..form.name_count()).map(|_| words.next()).collect::<Option<_>>()?;
    let parts = (0..form.part_count()).map(|_| read(words)).collect::<Option<_>>()?;
    Some(Term::new(form, names, parts))
}
