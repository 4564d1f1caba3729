//! `:unify` and `:subst`. They take the flags of the commands that they are named after, so that
//! any advice in a message can be followed as it stands.

use crate::cli::commands::subst::for_people;
use crate::cli::console::{Console, Output, Status};
use clap::ValueEnum;
use hm::render::{self, UnifyView};
use hm::workbench::{Composition, Notation, SubstOptions, subst_with};
use hm::{Operation, Source, UnifyOptions};

const FLAGS: [&str; 4] = ["--notation", "--vars", "--view", "--answer"];

/// A command's argument. The text needs no quotes, and a flag's value runs to the next flag.
struct Request<'a> {
    text: String,
    notation: Notation,
    variables: Option<Vec<String>>,
    view: UnifyView,
    answer: Option<&'a str>,
}

fn unquoted(text: &str) -> &str {
    let inside = |quote: char| {
        text.strip_prefix(quote)?.strip_suffix(quote).filter(|inside| !inside.contains(quote))
    };
    inside('"').or(inside('\'')).unwrap_or(text)
}

fn request(argument: &str, notation: Notation) -> Result<Request<'_>, String> {
    let mut starts: Vec<(usize, &str)> =
        FLAGS.iter().flat_map(|flag| argument.match_indices(flag)).collect();
    starts.sort();
    let text = argument[..starts.first().map_or(argument.len(), |first| first.0)].into();
    let mut request =
        Request { text, notation, variables: None, view: UnifyView::Result, answer: None };
    for (index, &(start, flag)) in starts.iter().enumerate() {
        let end = starts.get(index + 1).map_or(argument.len(), |next| next.0);
        let rest = argument[start + flag.len()..end].trim_start_matches('=').trim();
        if flag == "--answer" {
            request.answer = Some(unquoted(rest));
            continue;
        }
        // The other values are one word, and what follows one is more of the text.
        let (value, more) = rest.split_once(' ').unwrap_or((rest, ""));
        request.text.extend([" ", more]);
        let unknown = |_| format!("`{value}` is not a value of {flag}");
        match flag {
            "--notation" => request.notation = Notation::from_str(value, true).map_err(unknown)?,
            "--view" => request.view = UnifyView::from_str(value, true).map_err(unknown)?,
            _ => request.variables = Some(unquoted(value).split(',').map(String::from).collect()),
        }
    }
    Ok(request)
}

/// `notation` is the session's. An error is a mistake in the command itself.
pub fn unify(
    console: Console,
    argument: &str,
    notation: Notation,
    composition: Composition,
) -> Result<Output, String> {
    let Request { text, notation, variables, view, answer } = request(argument, notation)?;
    let source = Source::new("<repl>", unquoted(text.trim()));
    let mut options = UnifyOptions::default();
    options.notation = notation;
    options.variables = variables;
    options.composition = composition;
    options.answer = answer.map(|answer| Source::new("<answer>", answer));
    let unification = hm::unify(&source, &options);
    Ok(Output {
        out: render::unification(&unification, view, console.out),
        err: render::unification_error(&source, &unification, console.err),
        status: Status::of(unification.is_ok()),
    })
}

pub fn subst(
    console: Console,
    argument: &str,
    notation: Notation,
    composition: Composition,
) -> Result<Output, String> {
    const USAGE: &str = "write :subst apply|compose|compare FIRST and SECOND";
    let Request { text, notation, variables, .. } = request(argument, notation)?;
    let (operation, operands) = match text.trim().split_once(' ') {
        Some(("apply", rest)) => (Operation::Apply, rest),
        Some(("compose", rest)) => (Operation::Compose, rest),
        Some(("compare", rest)) => (Operation::Compare, rest),
        _ => return Err(USAGE.into()),
    };
    let (first, second) = two(operands.trim()).ok_or(USAGE)?;
    let mut options = SubstOptions::default();
    options.notation = notation;
    options.variables = variables;
    options.composition = composition;
    let [first, second] = [("<first>", first), ("<second>", second)]
        .map(|(name, text)| Source::new(name, unquoted(text.trim())));
    Ok(for_people(console, &subst_with(operation, &first, &second, &options)))
}

/// Two operands: joined by `and`, or each in quotes as in a shell, or the first in brackets.
fn two(text: &str) -> Option<(&str, &str)> {
    let after = |closer: &str| text.find(closer).map(|at| text.split_at(at + 1));
    text.split_once(" and ").or_else(|| match text.chars().next()? {
        '"' => after("\" "),
        '\'' => after("' "),
        '[' => after("] "),
        '{' => after("} "),
        _ => None,
    })
}
