//! The parts of a line of unification: the name of its rule, its equations, and the substitution so far.

use crate::workbench::UnificationRule as Rule;

/// Each rule of unification, with its other names.
const RULES: [(Rule, &[&str]); 6] = [
    (Rule::Delete, &["deletion", "trivial", "skip", "remove"]),
    (Rule::Decompose, &["decomposition", "decomp", "dec"]),
    (Rule::Orient, &["swap", "flip", "switch"]),
    (
        Rule::Eliminate,
        &["elimination", "variable elimination", "elim", "substitute", "subst", "bind", "replace"],
    ),
    (Rule::Clash, &["conflict", "symbol clash"]),
    (Rule::OccursCheck, &["occurs-check", "occur check", "occurs", "check", "cycle"]),
];

/// The rule that a line of unification names, before or after it, and the rest.
pub fn named(line: &str) -> (Option<Rule>, &str) {
    let line = without_arrow(line);
    let rule = |words: &str| {
        let words = words.trim_matches(|c: char| " :,()[]%".contains(c));
        let words = words.strip_prefix("by ").unwrap_or(words);
        let is_it = |name: &str| name.eq_ignore_ascii_case(words);
        RULES
            .iter()
            .find(|(rule, others)| is_it(rule.name()) || others.iter().any(|name| is_it(name)))
            .map(|entry| entry.0)
    };
    if let Some(failure @ (Rule::Clash | Rule::OccursCheck)) = rule(line) {
        return (Some(failure), "fail");
    }
    // Beside one of these, the word is a part of an equation.
    let joins = |c: char| "=≡≐≟?+*-,".contains(c);
    let cuts = || line.char_indices().map(|(at, _)| line.split_at(at));
    let before = cuts().take(30).filter(|(start, rest)| {
        start.ends_with([' ', ':', ']', ')']) && !rest.trim_start().starts_with(joins)
    });
    let after = cuts()
        .rev()
        .take(30)
        .filter(|(rest, end)| end.starts_with(' ') && !rest.trim_end().ends_with(joins));
    let first = before.filter_map(|(start, rest)| Some((rule(start)?, rest))).last();
    let found = first.or_else(|| after.filter_map(|(rest, end)| Some((rule(end)?, rest))).last());
    found.map_or((None, line), |(rule, rest)| (Some(rule), without_arrow(rest)))
}

fn without_arrow(line: &str) -> &str {
    ["⇒", "⟹", "=>", "==>", "→", "->", "⟶", "↝"]
        .iter()
        .find_map(|arrow| line.trim().strip_prefix(arrow))
        .unwrap_or(line)
        .trim()
}

/// A line's equations, and the substitution so far if that is written after them.
pub fn with_substitution(line: &str) -> (&str, Option<&str>) {
    let arrow = ["↦", ":="].iter().filter_map(|arrow| line.find(arrow)).min();
    match arrow.map(|arrow| line[..arrow].rfind(['[', '{']).unwrap_or(0)) {
        Some(start) => (line[..start].trim_end_matches([' ', ',', ';', '|']), Some(&line[start..])),
        None => (line, None),
    }
}
