//! Users' text in LaTeX. It needs only the fonts that every installation has.

use std::fmt::Write;

/// The characters kept of one piece of text: TeX cannot read a very long line.
const LONGEST: usize = 1500;

const GREEK: [&str; 25] = [
    "\\alpha",
    "\\beta",
    "\\gamma",
    "\\delta",
    "\\varepsilon",
    "\\zeta",
    "\\eta",
    "\\theta",
    "\\iota",
    "\\kappa",
    "\\lambda",
    "\\mu",
    "\\nu",
    "\\xi",
    "o",
    "\\pi",
    "\\rho",
    "\\varsigma",
    "\\sigma",
    "\\tau",
    "\\upsilon",
    "\\varphi",
    "\\chi",
    "\\psi",
    "\\omega",
];

const SUBSCRIPTS: [&str; 10] = ["_0", "_1", "_2", "_3", "_4", "_5", "_6", "_7", "_8", "_9"];

fn symbol(c: char) -> Option<&'static str> {
    Some(match c {
        'α'..='ω' => GREEK[c as usize - 'α' as usize],
        'Γ' => "\\Gamma",
        '⊢' => "\\vdash",
        '⊣' => "\\dashv",
        '⇒' => "\\Rightarrow",
        '′' => "'",
        'ℕ' => "\\mathbf{N}",
        'ℤ' => "\\mathbf{Z}",
        '∘' => "\\circ",
        '←' => "\\leftarrow",
        '₀'..='₉' => SUBSCRIPTS[c as usize - '₀' as usize],
        '∀' => "\\forall",
        '↦' => "\\mapsto",
        '→' => "\\to",
        '≡' => "\\equiv",
        '≢' => "\\not\\equiv",
        '≠' => "\\neq",
        '⇓' => "\\Downarrow",
        '⊥' => "\\bot",
        '∅' => "\\emptyset",
        '∈' => "\\in",
        '∉' => "\\notin",
        '×' | '✗' => "\\times",
        '·' | '⋅' => "\\cdot",
        '∼' => "\\sim",
        '⟨' => "\\langle",
        '⟩' => "\\rangle",
        '…' => "\\ldots",
        _ => return None,
    })
}

/// `text` in typewriter type. A character that pdfLaTeX has no glyph for is shown as its code.
pub fn code(text: &str) -> String {
    let mut out = String::from("\\texttt{");
    let mut after_blank = true;
    for c in text.chars().take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')) {
        let _ = match (c, symbol(c)) {
            (_, Some(symbol)) => write!(out, "${symbol}$"),
            (' ', _) if after_blank => write!(out, "~"),
            ('\'', _) => write!(out, "\\char13{{}}"),
            ('`', _) => write!(out, "\\char18{{}}"),
            ('\\' | '{' | '}' | '$' | '&' | '#' | '%' | '_' | '^' | '~', _) => {
                write!(out, "\\char{}{{}}", c as u32)
            }
            ('Ð' | 'Þ' | 'ð' | 'þ' | '÷', _) => write!(out, "<U+{:04X}>", c as u32),
            (' '..='~' | 'À'..='ÿ', _) => write!(out, "{c}"),
            _ => write!(out, "<U+{:04X}>", c as u32),
        };
        after_blank = c == ' ';
    }
    // An equation or a binding stays on one line.
    ["$\\equiv$", "$\\mapsto$"]
        .iter()
        .fold(out, |out, sign| out.replace(&format!(" {sign} "), &format!("~{sign}~")))
        + "}"
}

/// Words in the text's own type, such as a title or a name. What that has no letter for is set as code.
pub fn words(text: &str) -> String {
    /// The Latin letters that need a font beyond the basic ones.
    const LACKING: &str = "ÐÞðþ×÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    let is_plain = |&c: &char| {
        c.is_ascii_alphanumeric()
            || " .,:;-()@'/+=?".contains(c)
            || (matches!(c, 'À'..='ž') && !LACKING.contains(c))
    };
    let chars: Vec<char> = text.chars().take(LONGEST).collect();
    let run = |run: &[char]| {
        let text = String::from_iter(run);
        if is_plain(&run[0]) { text } else { code(&text) }
    };
    chars.chunk_by(|a, b| is_plain(a) == is_plain(b)).map(run).collect()
}

/// A sentence, as a paragraph.
pub fn paragraph(text: &str) -> String {
    format!("\n{}\n\n", code(text))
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
        .map(|row| format!("{} \\\\ \\hline\n", row.each_ref().map(|cell| code(cell)).join(" & ")))
        .collect();
    format!(
        "\\begin{{longtable}}{{{columns}}}\n{heading} \\\\ \\hline\\endhead\n{rows}\\end{{longtable}}\n"
    )
}

pub fn document(body: &str, is_landscape: bool) -> String {
    let turn = if is_landscape { ",landscape" } else { "" };
    format!(
        "\\documentclass{{article}}
\\usepackage[margin=18mm{turn}]{{geometry}}
\\usepackage{{array,bussproofs,graphicx,longtable}}
\\setlength{{\\parindent}}{{0pt}}
\\setlength{{\\parskip}}{{6pt}}
\\renewcommand{{\\arraystretch}}{{1.3}}
% Shrinks a tree that is wider than the page.
\\newcommand{{\\fit}}[1]{{\\sbox0{{#1}}\\ifdim\\wd0>\\linewidth\\resizebox{{\\linewidth}}{{!}}{{\\usebox0}}\\else\\usebox0\\fi}}
% A heading that is not left alone at the foot of a page.
\\newcommand{{\\heading}}[1]{{\\par\\ifdim\\dimexpr\\pagegoal-\\pagetotal<8\\baselineskip\\newpage\\fi\\subsection*{{#1}}}}
\\begin{{document}}
\\raggedright\\frenchspacing
{body}\\end{{document}}
"
    )
}
