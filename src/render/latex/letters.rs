//! Latin letters beyond ASCII, for pdfLaTeX with only the fonts that every installation has.
//!
//! A letter is taken apart into its base and its accents, and LaTeX puts it together again: `ễ` is an
//! `e`, with a circumflex, and a tilde over that.

use unicode_normalization::char::decompose_canonical;

/// Whether a character is an accent on the letter before it.
pub fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

/// Whether LaTeX prints a letter rightly when it is written as it is.
pub fn is_built_in(c: char) -> bool {
    matches!(c, 'À'..='ž') && !"ÐÞðþ×÷ĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ".contains(c)
}

/// A letter with any accents after it. It is `None` if that is not Latin, or hm has no way to draw it.
pub fn letter(cluster: &str) -> Option<String> {
    let mut parts = Vec::new();
    for c in cluster.chars() {
        decompose_canonical(c, |part| parts.push(part));
    }
    let (&first, accents) = parts.split_first()?;
    let mut out = base(first)?;
    let has_accent_above = accents.iter().any(|&accent| accent_above(accent).is_some());
    if has_accent_above && matches!(first, 'i' | 'j') {
        out = format!("\\{first}");
    }
    // TeX's own accents go on a single character. Any other is drawn over what has been built so far.
    let mut is_single = first.is_ascii();
    for &accent in accents {
        let Some(above) = accent_above(accent) else { continue };
        out = match above {
            Above::Command(command) if is_single => format!("\\{command}{{{out}}}"),
            Above::Command(command) => stacked(&out, &format!("\\{command}{{}}"), "1ex"),
            Above::Drawn(mark) => stacked(&out, mark, "0ex"),
        };
        is_single = false;
    }
    for &accent in accents.iter().filter(|&&accent| accent_above(accent).is_none()) {
        out = match accent {
            '\u{323}' => format!("\\d{{{out}}}"),
            '\u{327}' => format!("\\c{{{out}}}"),
            '\u{326}' => format!("\\textcommabelow{{{out}}}"),
            '\u{331}' => format!("\\b{{{out}}}"),
            '\u{328}' => format!("{out}\\llap{{\\reflectbox{{\\c{{\\kern.3em}}}}}}"),
            // The horn of Vietnamese.
            '\u{31b}' => format!(
                "{out}\\kern-.12em\\raisebox{{{}ex}}{{\\scalebox{{.8}}{{,}}}}\\kern-.08em{{}}",
                if first.is_uppercase() { 1.5 } else { 1.0 }
            ),
            '\u{324}' => under(&out, "\\\"{}"),
            '\u{325}' => under(&out, "\\r{}"),
            '\u{32d}' => under(&out, "\\^{}"),
            '\u{32e}' => under(&out, "\\u{}"),
            '\u{330}' => under(&out, "\\~{}"),
            _ => return None,
        };
    }
    Some(format!("\\mbox{{{out}}}"))
}

enum Above {
    /// The name of LaTeX's command for it.
    Command(&'static str),
    Drawn(&'static str),
}

fn accent_above(accent: char) -> Option<Above> {
    Some(Above::Command(match accent {
        '\u{300}' => "`",
        '\u{301}' => "'",
        '\u{302}' => "^",
        '\u{303}' => "~",
        '\u{304}' => "=",
        '\u{306}' => "u",
        '\u{307}' => ".",
        '\u{308}' => "\"",
        '\u{30a}' => "r",
        '\u{30b}' => "H",
        '\u{30c}' => "v",
        // The hook of Vietnamese is a small question mark without its dot.
        '\u{309}' => return Some(Above::Drawn("\\raisebox{.45ex}{\\scalebox{.9}{,}}")),
        '\u{30f}' => return Some(Above::Drawn("\\raisebox{-1ex}{\\reflectbox{\\H{}}}")),
        '\u{311}' => return Some(Above::Drawn("\\raisebox{1.75ex}{\\scalebox{1}[-1]{\\u{}}}")),
        _ => return None,
    }))
}

/// `mark` over `letter`. An accent by itself is already as high as a small letter, which is its `height`.
fn stacked(letter: &str, mark: &str, height: &str) -> String {
    format!(
        "\\sbox0{{{letter}}}\\rlap{{\\raisebox{{\\dimexpr\\ht0-{height}\\relax}}{{\\makebox[\\wd0]{{{mark}}}}}}}\\usebox0{{}}"
    )
}

fn under(letter: &str, mark: &str) -> String {
    format!(
        "\\sbox0{{{letter}}}\\rlap{{\\raisebox{{-1.8ex}}{{\\makebox[\\wd0]{{{mark}}}}}}}\\usebox0{{}}"
    )
}

/// A letter that has no accent to take off.
fn base(c: char) -> Option<String> {
    let extended = |command: &str| format!("{{\\fontencoding{{T1}}\\selectfont\\{command}}}");
    let struck =
        |letter: char, height: f32| format!("\\rlap{{\\raisebox{{{height}ex}}{{-}}}}{letter}");
    let turned = |letter: char| format!("\\rotatebox[origin=c]{{180}}{{{letter}}}");
    Some(match c {
        'Þ' => extended("TH"),
        'þ' => extended("th"),
        'Ð' | 'Đ' | 'Ɖ' => extended("DH"),
        'ð' => extended("dh"),
        'đ' => extended("dj"),
        'Ŋ' => extended("NG"),
        'ŋ' => extended("ng"),
        'ħ' => struck('h', 0.8),
        'Ħ' => "\\rlap{\\raisebox{.6ex}{\\kern.1em--}}H".into(),
        'ŧ' => struck('t', 0.0),
        'Ŧ' => "\\rlap{\\raisebox{.25ex}{\\kern.2em-}}T".into(),
        'ɨ' => struck('i', 0.0),
        'Ɨ' => struck('I', 0.25),
        'ʉ' => "\\rlap{--}u".into(),
        'Ʉ' => "\\rlap{\\raisebox{.25ex}{\\kern.1em--}}U".into(),
        'ǥ' => "\\rlap{\\raisebox{-.8ex}{--}}g".into(),
        'Ǥ' => "G\\llap{\\raisebox{-.15ex}{-}}".into(),
        'ə' | 'ǝ' => turned('e'),
        'Ə' => format!("\\scalebox{{1.55}}{{{}}}", turned('e')),
        'Ǝ' => turned('E'),
        'ɔ' => turned('c'),
        'Ɔ' => turned('C'),
        'ɛ' => "$\\varepsilon$".into(),
        'Ɛ' => "\\scalebox{1.55}{$\\varepsilon$}".into(),
        'ɣ' => "$\\gamma$".into(),
        'ʒ' => "\\raisebox{-.45ex}{3}".into(),
        'Ʒ' => "3".into(),
        'ĸ' => "\\scalebox{.65}{K}".into(),
        'ŀ' => "l$\\cdot$".into(),
        'Ŀ' => "L\\llap{\\raisebox{.2ex}{$\\cdot$\\kern.1em}}".into(),
        'ẞ' => "\\SS{}".into(),
        'ſ' => "s".into(),
        // Where a font lacks a letter with a hook, its languages write an apostrophe.
        'ŉ' => "'n".into(),
        'ɓ' => "b'".into(),
        'Ɓ' => "'B".into(),
        'ɗ' => "d'".into(),
        'Ɗ' => "'D".into(),
        'ƙ' => "k'".into(),
        'Ƙ' => "K'".into(),
        'ƴ' => "y'".into(),
        'Ƴ' => "'Y".into(),
        'ʻ' | '‘' => "\\textquoteleft{}".into(),
        'ʼ' | '’' => "\\textquoteright{}".into(),
        _ if c.is_ascii_alphabetic() || is_built_in(c) => c.into(),
        _ => return None,
    })
}
