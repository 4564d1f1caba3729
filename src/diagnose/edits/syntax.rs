//! Edits for text that does not parse. The parser stops at the first token that cannot fit, and the
//! mistake is often some way before that.

use super::Edits;
use super::Slip;
use crate::diagnose::causes::recased;
use crate::source::Edit;
use crate::source::Order;
use crate::syntax::ml::lexer::token::Tok;

/// How many tokens before the error are tried for any edit, and for a missing keyword.
const NEAR: usize = 3;
const FAR: usize = 40;
/// How many tokens are tried as the place of a bracket.
const BALANCED: usize = 300;

impl Edits<'_, '_> {
    /// `error` is the token that the parser stopped at or, at the end of an item, the last one.
    pub(super) fn syntax(&mut self, error: usize) {
        let tokens = self.tokens;
        let mut nearest_first: Vec<usize> = (0..tokens.len()).collect();
        nearest_first.order_by_key(|&at| if at > error { 3 * (at - error) } else { error - at });
        self.balance(&nearest_first[..tokens.len().min(BALANCED)]);
        for &at in nearest_first.iter().filter(|&&at| at + NEAR >= error && at <= error + 1) {
            self.near_the_error(at, error);
        }

        for &at in nearest_first
            .iter()
            .filter(|&&at| {
                at + FAR >= error || tokens.starts_line(at) || tokens.starts_line(at + 1)
            })
            .take(3 * FAR)
        {
            self.mistaken_token(at);
            if at <= error + 1 {
                self.missing_keyword(at);
                self.stray_phrase(at);
            }
            match tokens[at].kind {
                Tok::Then | Tok::Else => self.branch(at),
                Tok::LBracket | Tok::LBrace => self.item_separators(at),
                Tok::Match | Tok::Try if at > 0 => self.swallowing(at),
                Tok::Fun if tokens.dialect.is_sml() => self.swallowing(at),
                _ => {}
            }
        }
    }

    fn near_the_error(&mut self, at: usize, error: usize) {
        let tokens = self.tokens;
        self.respell(at);
        if at == error && at > 0 && tokens.starts_line(at) && tokens.indentation(at) == 0 {
            // These two mean the same, so the one that is kept is the one that suits the text.
            if tokens.word(at) == "let"
                && !tokens.dialect.is_sml()
                && !tokens.text[..tokens.span.end as usize].contains(";;")
            {
                self.prepend(Slip::Separator, at, "let () =");
            }
            self.insert(Slip::Separator, at - 1, tokens.dialect.terminator);
        }
        self.drop_stray(Slip::Stray, at, at);
        if at + 1 < tokens.len() && !tokens.starts_line(at + 1) {
            self.drop_stray(Slip::Stray, at, at + 1);
        }
        for new in tokens.dialect.often_missing {
            self.insert(Slip::Insert, at, new);
        }
        if at + 1 >= error && at > 0 {
            for last in self.run_ends(at) {
                _ = self.bracket(Slip::Bracket, at, last);
            }
        }
        if tokens.is(at, Tok::is_operator) {
            self.operator_as_value(at);
        }
        let word = tokens.word(at);
        let is_parameter =
            matches!(tokens.kind(at.wrapping_sub(1)), Some(Tok::Fun | Tok::Function));
        if is_parameter && tokens.kind(at) == Some(Tok::Lower) {
            self.insert(Slip::Fill, at, &format!("{} {word}", tokens.dialect.arrow));
        }
        if (tokens.kind(at), tokens.kind(at + 1)) == (Some(Tok::Fun), Some(Tok::Arrow)) {
            let name = (at + 2..tokens.len())
                .find(|&other| tokens.kind(other) == Some(Tok::Lower))
                .map(|other| tokens.word(other));
            for parameter in name.into_iter().chain(["()"]) {
                self.insert(Slip::Fill, at, parameter);
            }
        }
        // Where an expression is missing, the likeliest are a name that is not used yet, and the empty values.
        if at >= error.saturating_sub(1)
            && matches!(
                tokens.kind(at),
                Some(Tok::Equal | Tok::Arrow | Tok::Then | Tok::Else | Tok::Match | Tok::In)
            )
            && tokens.atom_end(at + 1).is_none()
        {
            let identity = tokens.dialect.identity();
            for value in self.names_before(at, 3).into_iter().chain(["[]", "0", "\"\"", &identity])
            {
                self.add(
                    Slip::Fill,
                    format!("add an expression such as `{value}`"),
                    vec![tokens.after(at, value)],
                );
            }
        }
        if tokens.kind(at) == Some(Tok::Upper) {
            self.constructor_arguments(at);
        }
    }

    /// A word that is spelt as another sort of word.
    fn respell(&mut self, at: usize) {
        let tokens = self.tokens;
        let word = self.tokens.word(at);
        let is_reserved =
            word.chars().all(|c| c.is_ascii_lowercase()) && !tokens.is(at, Tok::is_word);
        if is_reserved {
            let is_name = |other: usize| {
                other == at
                    || !matches!(
                        word,
                        "to" | "in" | "then" | "end" | "done" | "with" | "of" | "type" | "val"
                    )
                    || !tokens.is(other.wrapping_sub(1), Tok::can_end)
                    || tokens.atom_end(other + 1).is_none()
            };
            let edits = (at..tokens.len())
                .filter(|&other| tokens.word(other) == word && is_name(other))
                .map(|other| Edit::new(tokens[other].span.after(), "_"))
                .collect();
            self.add(Slip::Reserved, format!("call it `{word}_`"), edits)
                .guessing(format!("`{word}` is a reserved word, so it cannot be a name"));
        }
        match tokens[at].kind {
            // To Standard ML, `'a'` is a type variable.
            Tok::TypeVariable
                if tokens.dialect.is_sml() && word.len() > 2 && word.ends_with('\'') =>
            {
                let is_quoted =
                    |at: &usize| tokens.word(*at).len() > 2 && tokens.word(*at).ends_with('\'');
                let respelt = |at: usize| {
                    let inside = tokens.word(at).trim_matches('\'');
                    let mark = if inside.len() == 1 { "#" } else { "" };
                    Edit::new(tokens[at].span, format!("{mark}\"{inside}\""))
                };
                let edits = tokens.all(Tok::TypeVariable).filter(is_quoted).map(respelt).collect();
                self.add(Slip::Literal, "use double quotes", edits)
                    .guessing("a character is written `#\"a\"`, and a string `\"ab\"`".into());
            }
            Tok::TypeVariable => {
                self.replace_all(Slip::Case, at, at, &word[1..]).map(|proposal| {
                    proposal.guessing(format!(
                        "`{word}` is a type variable; a value's name has no quote"
                    ))
                });
            }
            Tok::Upper if !tokens.dialect.is_sml() => {
                let guess =
                    "only the name of a constructor or a module starts with a capital letter";
                self.replace_all(Slip::Case, at, 0, &recased(word, str::to_lowercase))
                    .map(|proposal| proposal.guessing(guess.into()));
            }
            Tok::Lower if matches!(tokens.word(0), "type" | "exception" | "module") => {
                self.replace(Slip::Case, at, at, &recased(word, str::to_uppercase)).guessing(
                    "a constructor's or a module's name starts with a capital letter".into(),
                );
            }
            Tok::BadLiteral if word.len() > 1 && word.starts_with('\'') && word.ends_with('\'') => {
                _ = self.replace(
                    Slip::Literal,
                    at,
                    at,
                    &format!("\"{}\"", &word[1..word.len() - 1]),
                )
            }
            _ => {}
        }
        if at + 1 < tokens.len() && (tokens.touches(at + 1) || tokens.is(at, Tok::is_operator)) {
            let joined = [word, tokens.word(at + 1)].concat();
            if matches!(&*joined, "<=" | ">=" | "->" | "<>" | "::" | ":=" | "&&" | "||" | "<-") {
                self.replace(Slip::Join, at, at + 1, &joined);
            }
        }
    }

    /// `C a b` may be meant as `C (a, b)` or as `C (a b)`.
    fn constructor_arguments(&mut self, at: usize) {
        let tokens = self.tokens;
        let ends: Vec<usize> = tokens.atom_ends(at + 1).take(8).collect();
        if let [_, .., last] = &ends[..] {
            let name = tokens.word(at);
            let edits = self.as_tuple(at + 1, &ends);
            self.add(Slip::ConstructorTuple, format!("give `{name}` one tuple"), edits)
                .guessing(format!("the arguments of `{name}` seem to be meant as a tuple"));
            self.bracket(Slip::Bracket, at + 1, *last);
        }
    }

    /// A token that is often written for another.
    fn mistaken_token(&mut self, at: usize) {
        let tokens = self.tokens;
        let word = self.tokens.word(at);
        // One operator for another would parse no better, and nor would one name for another.
        let is_heading = tokens.are(at.wrapping_sub(2), &[Tok::Let]);
        let kind = tokens[at].kind;
        let is_alike = |other: &str| {
            if other.starts_with(char::is_alphabetic) {
                tokens.of(other).kind(0) == Some(Tok::Lower)
            } else {
                kind.is_operator() && !matches!(other, "->" | "=>" | "=" | ":" | "~")
            }
        };
        let others = tokens
            .dialect
            .confused_with(word)
            .iter()
            .filter(|other| !(is_alike(other) || (word == "=" && is_heading)));
        let is_typo = |keyword: &&str| {
            tokens.kind(at) == Some(Tok::Lower)
                && word.len() > 2
                && word.len() < 10
                && strsim::osa_distance(&word.to_lowercase(), keyword) <= 1
        };
        for other in others
            .copied()
            .chain(tokens.dialect.keywords.iter().copied().filter(is_typo))
            .filter(|&other| other != word)
        {
            let guess = format!("this `{word}` seems to be meant as `{other}`");
            self.replace(Slip::Mistaken, at, at, other).guessing(guess.clone());
            if tokens.dialect.habits.contains(&word)
                && let Some(throughout) = self.replace_all(Slip::Mistaken, at, at, other)
            {
                throughout.guessing(guess);
            }
        }
        if let Some(front) = word
            .strip_suffix("in")
            .filter(|front| !front.is_empty() && tokens.kind(at) == Some(Tok::Lower))
        {
            self.replace(Slip::Mistaken, at, at, &format!("{front} in"));
        }
    }

    fn missing_keyword(&mut self, at: usize) {
        let tokens = self.tokens;
        let dialect = tokens.dialect;
        let next = tokens.kind(at + 1);
        let is_break = tokens.starts_line(at + 1);
        if tokens.is(at, Tok::can_end)
            && (is_break || !tokens.is(at + 1, |kind| kind.is_operator() || kind.is_closer()))
        {
            // The last keyword that opened something says what is missing: `then` after `if`, `=` after
            // `let`.
            let opener = (0..at).rev().find_map(|before| match tokens[before].kind {
                Tok::If => Some("then"),
                Tok::Then => Some("else"),
                Tok::Match | Tok::Try => Some(dialect.with),
                Tok::Fun | Tok::Function | Tok::With | Tok::Bar => Some(dialect.arrow),
                Tok::Let | Tok::And => Some("="),
                Tok::While | Tok::To => Some("do"),
                Tok::Equal if tokens.kind(before.wrapping_sub(2)) != Some(Tok::Let) => None,
                Tok::Equal | Tok::Arrow | Tok::In | Tok::Else => Some("in"),
                _ => None,
            });
            let is_line_end = is_break || matches!(next, Some(Tok::Let | Tok::If | Tok::Match));
            let at_breaks =
                if is_line_end { dialect.missing_at_line_end.to_vec() } else { Vec::new() };
            for new in opener.into_iter().chain(at_breaks) {
                self.insert(Slip::Insert, at, new);
            }
        }
        if tokens.is(at.wrapping_sub(1), Tok::can_end) && !tokens.starts_line(at) {
            return;
        }
        let after_names = (at..tokens.len())
            .take(8)
            .find(|&other| !matches!(tokens.kind(other), Some(Tok::Lower | Tok::Underscore)))
            .filter(|&other| other > at)
            .and_then(|other| tokens.kind(other));
        match after_names {
            Some(Tok::Equal) if tokens.kind(at + 1) == Some(Tok::Equal) => {
                self.prepend(Slip::Keyword, at, dialect.value)
            }
            Some(Tok::Equal) => self.prepend(Slip::Keyword, at, dialect.function),
            Some(Tok::Arrow) => self.prepend(Slip::Keyword, at, dialect.lambda),
            // `let (a, b) = …` and `let f (a, b) = …`.
            _ if dialect.is_sml() && tokens.kind(at.wrapping_sub(1)) == Some(Tok::Begin) => {
                self.prepend(Slip::Keyword, at, dialect.value);
                self.prepend(Slip::Keyword, at, dialect.function);
            }
            _ => {}
        }
        if tokens.kind(at.wrapping_sub(1)) == Some(Tok::Equal)
            && tokens.level_from(at).take(8).any(|other| tokens.kind(other) == Some(Tok::Arrow))
        {
            let parameters = (0..at - 1).rev().take_while(|&other| {
                tokens.kind(other) == Some(Tok::Lower)
                    && !matches!(tokens.kind(other.wrapping_sub(1)), Some(Tok::Let | Tok::Rec))
            });
            // These go after the `=`, so that a first case on the next line keeps that line to itself.
            for parameter in parameters.take(3) {
                let heading = [dialect.case, tokens.word(parameter), dialect.with].join(" ");
                self.insert(Slip::MissingMatch, at - 1, &heading);
            }
            self.insert(Slip::Keyword, at - 1, "function");
        }
    }

    /// Deletes a few words, which may be left over from an earlier draft.
    fn stray_phrase(&mut self, at: usize) {
        let tokens = self.tokens;
        let last = match (tokens[at].kind, tokens.kind(at + 2)) {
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
        if tokens.kind(at) == Some(Tok::Let) && tokens.kind(at + 2) == Some(Tok::Equal) {
            self.drop_stray(Slip::Stray, at, at + 2);
        }
    }
}
