//! Edits for text that does not parse. The parser stops at the first token that cannot fit, and the
//! mistake is often some way before that.

use super::Edits;
use crate::diagnose::fixes::slips::Slip;
use crate::source::Edit;
use crate::syntax::ml::lexer::token::Tok;

/// How many tokens before the error are tried for any edit, and for a missing keyword.
const NEAR: usize = 3;
const FAR: usize = 40;
/// How many tokens are tried as the place of a bracket.
const BALANCED: usize = 300;
const KEYWORDS: [&str; 14] = [
    "let", "rec", "in", "if", "then", "else", "match", "with", "fun", "function", "when", "begin",
    "done", "type",
];

impl Edits<'_, '_> {
    /// `error` is the token that the parser stopped at or, at the end of an item, the last one.
    pub(super) fn syntax(&mut self, error: usize) {
        let region = self.region;
        let mut nearest_first: Vec<usize> = (0..region.len()).collect();
        nearest_first.sort_by_key(|&at| if at > error { 3 * (at - error) } else { error - at });
        self.balance(&nearest_first[..region.len().min(BALANCED)]);
        for &at in nearest_first.iter().filter(|&&at| at + NEAR >= error && at <= error + 1) {
            self.near_the_error(at, error);
        }

        for &at in nearest_first
            .iter()
            .filter(|&&at| {
                at + FAR >= error || region.starts_line(at) || region.starts_line(at + 1)
            })
            .take(3 * FAR)
        {
            self.mistaken_token(at);
            if at <= error + 1 {
                self.missing_keyword(at);
                self.stray_phrase(at);
            }
            match region.tokens[at].kind {
                Tok::Then | Tok::Else => self.branch(at),
                Tok::LBracket | Tok::LBrace => self.separators(at, ",", ";"),
                Tok::Match | Tok::Try if at > 0 => self.swallowing(at),
                _ => {}
            }
        }
    }

    fn near_the_error(&mut self, at: usize, error: usize) {
        let region = self.region;
        self.respell(at);
        if at == error && at > 0 && region.starts_line(at) && region.indentation(at) == 0 {
            self.insert(Slip::Separator, at - 1, ";;");
        }
        self.drop_stray(Slip::Stray, at, at);
        if at + 1 < region.len() && !region.starts_line(at + 1) {
            self.drop_stray(Slip::Stray, at, at + 1);
        }
        for new in
            ["in", "then", "else", "->", "=", "with", ";;", ";", "|", "do", "of", "*", "::", "_ ->"]
        {
            self.insert(Slip::Insert, at, new);
        }
        if at + 1 >= error && at > 0 {
            self.run_ends(at)
                .into_iter()
                .for_each(|last| _ = self.bracket(Slip::Bracket, at, last));
        }
        if region.is(at, Tok::is_operator) {
            self.operator_as_value(at);
        }
        let (word, is_parameter) = (
            region.word(at),
            matches!(region.kind(at.wrapping_sub(1)), Some(Tok::Fun | Tok::Function)),
        );
        if is_parameter && region.kind(at) == Some(Tok::Lower) {
            self.insert(Slip::Identity, at, &format!("-> {word}"));
        }
        if (region.kind(at), region.kind(at + 1)) == (Some(Tok::Fun), Some(Tok::Arrow)) {
            let name = (at + 2..region.len())
                .find(|&other| region.kind(other) == Some(Tok::Lower))
                .map(|other| region.word(other));
            name.into_iter()
                .chain(["()"])
                .for_each(|parameter| self.insert(Slip::Fill, at, parameter));
        }
        // Where an expression is missing, the likeliest are a name that is not used yet, and the empty values.
        if at >= error.saturating_sub(1)
            && matches!(
                region.kind(at),
                Some(Tok::Equal | Tok::Arrow | Tok::Then | Tok::Else | Tok::Match | Tok::In)
            )
            && region.atom_end(at + 1).is_none()
        {
            for value in
                self.names_before(at, 3).into_iter().chain(["[]", "0", "\"\"", "fun x -> x"])
            {
                self.add(
                    Slip::Fill,
                    format!("add an expression such as `{value}`"),
                    vec![region.after(at, value)],
                );
            }
        }
        if region.kind(at) == Some(Tok::Upper) {
            self.constructor_arguments(at);
        }
    }

    /// A word that is spelt as another sort of word.
    fn respell(&mut self, at: usize) {
        let (region, word) = (self.region, self.region.word(at));
        let is_reserved =
            word.chars().all(|c| c.is_ascii_lowercase()) && !region.is(at, Tok::is_word);
        if is_reserved {
            let is_name = |other: usize| {
                other == at
                    || !matches!(
                        word,
                        "to" | "in" | "then" | "end" | "done" | "with" | "of" | "type" | "val"
                    )
                    || !region.is(other.wrapping_sub(1), Tok::can_end)
                    || region.atom_end(other + 1).is_none()
            };
            let edits = (at..region.len())
                .filter(|&other| region.word(other) == word && is_name(other))
                .map(|other| Edit::new(region.tokens[other].span.after(), "_"))
                .collect();
            self.add(Slip::Reserved, format!("call it `{word}_`"), edits)
                .because(format!("`{word}` is a reserved word, so it cannot be a name"));
        }
        let recased = |change: fn(&str) -> String| {
            word.split_at_checked(1).map_or(String::new(), |(first, rest)| change(first) + rest)
        };
        match region.tokens[at].kind {
            Tok::TypeVariable => {
                self.replace_all(Slip::Unquote, at, at, &word[1..]).map(|proposal| {
                    proposal.because(format!(
                        "`{word}` is a type variable; a value's name has no quote"
                    ))
                });
            }
            Tok::Upper => {
                let sort =
                    if region.word(0) == "type" { "a type's or a field's" } else { "a value's" };
                self.replace_all(Slip::Case, at, 0, &recased(str::to_lowercase)).map(|proposal| {
                    proposal.because(format!("{sort} name starts with a lower-case letter"))
                });
            }
            Tok::Lower if matches!(region.word(0), "type" | "exception" | "module") => {
                self.replace(Slip::Case, at, at, &recased(str::to_uppercase)).because(
                    "a constructor's or a module's name starts with a capital letter".into(),
                );
            }
            Tok::BadLiteral if word.len() > 1 && word.starts_with('\'') && word.ends_with('\'') => {
                _ = self.replace(Slip::Quotes, at, at, &format!("\"{}\"", &word[1..word.len() - 1]))
            }
            _ => {}
        }
        if region.touches(at + 1) || region.is(at, Tok::is_operator) {
            let joined = [word, region.word(at + 1)].concat();
            matches!(&*joined, "<=" | ">=" | "->" | "<>" | "::" | ":=" | "&&" | "||" | "<-")
                .then(|| self.replace(Slip::Join, at, at + 1, &joined));
        }
    }

    /// `C a b` may be meant as `C (a, b)` or as `C (a b)`.
    fn constructor_arguments(&mut self, at: usize) {
        let region = self.region;
        let ends: Vec<usize> = region.atom_ends(at + 1).take(8).collect();
        if let [first @ .., last] = &ends[..]
            && !first.is_empty()
        {
            let commas = first.iter().map(|&end| region.after(end, ","));
            let edits =
                commas.chain([region.before(at + 1, "("), region.after(*last, ")")]).collect();
            let name = region.word(at);
            self.add(Slip::ConstructorTuple, format!("give `{name}` one tuple"), edits)
                .because(format!("the constructor `{name}` takes its arguments as a tuple"));
            self.bracket(Slip::Bracket, at + 1, *last);
        }
    }

    /// A token that is often written for another.
    fn mistaken_token(&mut self, at: usize) {
        let (region, word) = (self.region, self.region.word(at));
        let others: &[&str] = match word {
            ";" => &[";;", "in"],
            ";;" => &["in", ";"],
            "in" => &[";;", ";"],
            ":" => &["::", "="],
            "::" => &[":", "="],
            "=" if region.kind(at.wrapping_sub(2)) != Some(Tok::Let) => &["->", ":"],
            "->" => &["=", "then"],
            "=>" | ">" | "-" | "<-" => &["->"],
            "==" | ":=" => &["="],
            "and" => &["&&"],
            "fun" => &["function"],
            "function" => &["fun"],
            "then" | "do" => &["in", "->", "do", "then"],
            "if" => &["when"],
            "," => &[";"],
            "end" => &["done"],
            "elif" | "elsif" | "elseif" => &["else if"],
            "def" | "var" | "val" => &["let"],
            "fn" | "func" => &["fun"],
            _ => &[],
        };
        let is_typo = |keyword: &&str| {
            region.kind(at) == Some(Tok::Lower)
                && word.len() > 2
                && word.len() < 10
                && strsim::osa_distance(&word.to_lowercase(), keyword) <= 1
        };
        for other in others
            .iter()
            .copied()
            .chain(KEYWORDS.into_iter().filter(is_typo))
            .filter(|&other| other != word)
        {
            self.replace(Slip::Mistaken, at, at, other)
                .because(format!("this `{word}` seems to be meant as `{other}`"));
        }
        if let Some(front) = word
            .strip_suffix("in")
            .filter(|front| !front.is_empty() && region.kind(at) == Some(Tok::Lower))
        {
            self.replace(Slip::Mistaken, at, at, &format!("{front} in"));
        }
    }

    fn missing_keyword(&mut self, at: usize) {
        let region = self.region;
        let (next, is_break) = (region.kind(at + 1), region.starts_line(at + 1));
        if region.is(at, Tok::can_end)
            && (is_break || !region.is(at + 1, |kind| kind.is_operator() || kind.is_closer()))
        {
            // The keyword that is still waited for is the one after the last that opened something.
            let opener = (0..at).rev().find_map(|before| match region.tokens[before].kind {
                Tok::If => Some("then"),
                Tok::Then => Some("else"),
                Tok::Match | Tok::Try => Some("with"),
                Tok::Fun | Tok::Function | Tok::With | Tok::Bar => Some("->"),
                Tok::Let | Tok::And => Some("="),
                Tok::While | Tok::To => Some("do"),
                Tok::Equal if region.kind(before.wrapping_sub(2)) != Some(Tok::Let) => None,
                Tok::Equal | Tok::Arrow | Tok::In | Tok::Else => Some("in"),
                _ => None,
            });
            let at_breaks = ["in", ";;", ";", "|"]
                .into_iter()
                .filter(|_| is_break || matches!(next, Some(Tok::Let | Tok::If | Tok::Match)));
            opener.into_iter().chain(at_breaks).for_each(|new| self.insert(Slip::Insert, at, new));
        }
        if region.is(at.wrapping_sub(1), Tok::can_end) && !region.starts_line(at) {
            return;
        }
        let after_names = (at..region.len())
            .take(8)
            .find(|&other| !matches!(region.kind(other), Some(Tok::Lower | Tok::Underscore)))
            .filter(|&other| other > at)
            .and_then(|other| region.kind(other));
        match after_names {
            Some(Tok::Equal) => self.prepend(Slip::Keyword, at, "let"),
            Some(Tok::Arrow) => self.prepend(Slip::Keyword, at, "fun"),
            _ => {}
        }
        if region.kind(at.wrapping_sub(1)) == Some(Tok::Equal)
            && region.level_from(at).take(8).any(|other| region.kind(other) == Some(Tok::Arrow))
        {
            let parameters = (0..at - 1).rev().take_while(|&other| {
                region.kind(other) == Some(Tok::Lower)
                    && !matches!(region.kind(other.wrapping_sub(1)), Some(Tok::Let | Tok::Rec))
            });
            parameters.take(3).for_each(|other| {
                self.prepend(Slip::MissingMatch, at, &format!("match {} with", region.word(other)))
            });
            self.prepend(Slip::Keyword, at, "function");
        }
    }

    /// What is left of an earlier draft.
    fn stray_phrase(&mut self, at: usize) {
        let region = self.region;
        let last = match (region.tokens[at].kind, region.kind(at + 2)) {
            (Tok::Match, Some(Tok::With)) => at + 2,
            (
                Tok::In
                | Tok::SemiSemi
                | Tok::Semi
                | Tok::Fun
                | Tok::Function
                | Tok::Let
                | Tok::If
                | Tok::Bar
                | Tok::Rec,
                _,
            ) => at,
            _ => return,
        };
        self.drop_stray(Slip::Stray, at, last);
        if region.kind(at) == Some(Tok::Let) && region.kind(at + 2) == Some(Tok::Equal) {
            self.drop_stray(Slip::Stray, at, at + 2);
        }
    }
}
