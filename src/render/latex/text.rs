//! Users' text in LaTeX. It needs only the fonts that every installation has.

use super::letters::{is_accent, is_built_in, letter};
use super::math::{is_type_name, math, symbol};
use crate::source::brackets::{Bracket, Depth};

/// The characters kept of one piece of text: TeX cannot read a very long line.
pub const LONGEST: usize = 1500;

/// `text` in typewriter type. A character that pdfLaTeX has no glyph for is shown as its code.
pub fn code(text: &str) -> String {
    let mut out = String::from("\\texttt{");
    let kept: String =
        text.chars().take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')).collect();
    let mut after_blank = true;
    for cluster in clusters(&kept) {
        match in_typewriter(cluster) {
            Some(_) if cluster == " " && after_blank => out.push('~'),
            Some(latex) => out += &latex,
            None => out.extend(cluster.chars().map(|c| format!("<U+{:04X}>", c as u32))),
        }
        after_blank = cluster == " ";
    }
    out + "}"
}

/// Each character, with any accents that follow it.
fn clusters(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.char_indices().filter(|&(at, c)| at == 0 || !is_accent(c)).map(|(at, _)| at);
    let ends = starts.clone().skip(1).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| &text[start..end])
}

fn only_character(cluster: &str) -> Option<char> {
    let mut characters = cluster.chars();
    let first = characters.next()?;
    if characters.next().is_none() { Some(first) } else { None }
}

fn in_typewriter(cluster: &str) -> Option<String> {
    let Some(c) = only_character(cluster) else { return in_roman(cluster) };
    Some(match (c, symbol(c)) {
        (_, Some(symbol)) => format!("${symbol}$"),
        ('`', _) => "\\symbol{18}".into(),
        ('\\' | '{' | '}' | '$' | '&' | '#' | '%' | '_' | '^' | '~', _) => {
            format!("\\symbol{{{}}}", c as u32)
        }
        (' '..='~', _) => cluster.into(),
        ('À'..='ÿ', _) if is_built_in(c) => cluster.into(),
        _ => return in_roman(cluster),
    })
}

/// The typewriter font lacks several accents.
fn in_roman(cluster: &str) -> Option<String> {
    Some(format!("\\textrm{{{}}}", in_text(cluster)?))
}

/// A character in the text's own type, if that has it.
fn in_text(cluster: &str) -> Option<String> {
    match only_character(cluster) {
        Some(c)
            if c.is_ascii_alphanumeric()
                || " .,:;-()@'/+=?!“”–—¿¡".contains(c)
                || is_built_in(c) =>
        {
            Some(cluster.into())
        }
        Some(c) if c.is_whitespace() && !c.is_ascii() => Some(" ".into()),
        Some('„') => Some(",,".into()),
        Some('«') => Some("$\\ll$".into()),
        Some('»') => Some("$\\gg$".into()),
        _ => letter(cluster),
    }
}

/// Words in the text's own type, such as a title or a name. What that has no letter for is set as code.
pub fn words(text: &str) -> String {
    let mut out = String::new();
    let mut as_code = String::new();
    for cluster in clusters(text).take(LONGEST) {
        let Some(latex) = in_text(cluster) else {
            as_code += cluster;
            continue;
        };
        if !as_code.is_empty() {
            out += &code(&std::mem::take(&mut as_code));
        }
        out += &latex;
    }
    if as_code.is_empty() { out } else { out + &code(&as_code) }
}

/// The characters of a text that are shown as their codes, each once.
pub fn unprintable(text: &str) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    for cluster in clusters(text) {
        if !cluster.trim().is_empty()
            && in_typewriter(cluster).is_none()
            && !found.iter().any(|own| own == cluster)
        {
            found.push(cluster.into());
        }
    }
    found
}

/// A sentence. What is in backquotes is set as mathematics, and so is what looks like a type or a formula.
pub fn prose(text: &str) -> String {
    // A step of inference that starts with one of these goes on with a judgement.
    for verb in ["so ", "literal ", "look up ", "assume ", "generalise "] {
        if let Some(rest) = text.strip_prefix(verb) {
            return match rest.rsplit_once("; this use has ") {
                Some((entry, ty)) => format!("{verb}{}; this use has {}", math(entry), math(ty)),
                None => format!("{verb}{}", math(rest)),
            };
        }
    }
    let mut out = String::new();
    for (index, part) in text.split('`').enumerate() {
        out += &if index % 2 == 0 { with_formulas(part) } else { math(part) };
    }
    out
}

/// In `unify 'a with int: equal already`, the formulas are `'a` and `int`.
fn with_formulas(text: &str) -> String {
    let all: Vec<&str> = text.split(' ').collect();
    let is_operator = |at: usize| {
        all.get(at).is_some_and(|word| {
            !word.is_empty() && word.chars().all(|c| "->*=:+~→×↦≡≢≠⊢∘∼⇓∈∉".contains(c))
        }) && at > 0
    };
    let mut out = String::new();
    let mut formula = String::new();
    // The brackets that are open in that formula.
    let mut depth = Depth::in_part();
    for (at, &word) in all.iter().enumerate() {
        let bare = word.trim_end_matches([',', '.', ';', ':']);
        let has_sign = bare
            .contains(|c: char| "[]{}".contains(c) || (symbol(c).is_some() && c != '…'))
            || bare.contains("->");
        let is_variable =
            bare.trim_start_matches('(').starts_with('\'') && bare.len() > 1 && bare != "'s";
        let is_call = bare.find('(').is_some_and(|open| open > 0);
        let is_type = is_type_name(bare.trim_matches(['(', ')']))
            && (!formula.is_empty() || ["int", "bool"].contains(&bare.trim_matches(['(', ')'])));
        let is_operand = is_operator(at + 1) || (at > 0 && is_operator(at - 1));
        if word.is_empty()
            || !(depth.open() > 0
                || has_sign
                || is_variable
                || is_call
                || is_type
                || is_operand
                || is_operator(at))
        {
            out += &math(&std::mem::take(&mut formula));
            out += if at > 0 { " " } else { "" };
            out += &words(word);
            continue;
        }
        for c in word.chars() {
            depth.pass(Bracket::of_char(c));
        }
        out += if formula.is_empty() && at > 0 { " " } else { "" };
        // The dot of `∀α.` is the formula's own.
        let is_own = depth.open() > 0
            || is_operator(at)
            || (word.ends_with('.')
                && at + 1 < all.len()
                && (formula.contains('∀') || word.contains('∀')));
        formula += &format!(" {}", if is_own { word } else { bare });
        if !is_own && bare != word {
            out += &math(&std::mem::take(&mut formula));
            out += &words(&word[bare.len()..]);
        }
    }
    out + &math(&formula)
}

/// A sentence, as a paragraph.
pub fn paragraph(text: &str) -> String {
    format!("\n{}\n\n", prose(text))
}

/// A program's lines. One line is a term, and is set as mathematics.
pub fn listing(lines: &[String]) -> String {
    let set = |line: &String| if lines.len() == 1 { math(line) } else { code(line) + "\\strut" };
    format!(
        "\\begin{{quote}}\n{}\n\\end{{quote}}\n",
        lines.iter().map(set).collect::<Vec<_>>().join("\\\\\n")
    )
}

/// A table that may run over pages. `shares` are the columns' parts of the width.
pub fn table<const N: usize>(heading: [&str; N], shares: [f32; N], rows: &[[String; N]]) -> String {
    let columns = shares
        .map(|share| {
            format!(
                ">{{\\raggedright\\arraybackslash}}p{{\\dimexpr{share}\\linewidth-2\\tabcolsep}}"
            )
        })
        .concat();
    let heading = heading.map(|title| format!("\\textbf{{{title}}}")).join(" & ");
    let rows: String = rows
        .iter()
        .map(|row| {
            format!(
                "{} \\\\ \\hline\n",
                row.each_ref().map(|cell| format!("{{}}{}", prose(cell))).join(" & ")
            )
        })
        .collect();
    format!(
        "\\begin{{longtable}}{{{columns}}}\n{heading} \\\\ \\hline\\endhead\n{rows}\\end{{longtable}}\n"
    )
}
