//! The types that stand in an answer about equations.
//!
//! In `'a = list int, 'b = int x bool`, each side is read as a `type` answer would be, and is then
//! written as the problem would write it: `'a = int list, 'b = int * bool`.

use super::equations::{Role, Token};
use super::types::{is_container, respell};
use super::{LONGEST, Plain, Vocabulary, has_word};
use crate::source::brackets::Depth;
use crate::source::limits::deep;
use crate::source::{Edit, Span};
use crate::syntax::characters::is_letter;
use crate::syntax::equations::{Tok, tokens};
use crate::syntax::ml::Names;
use crate::syntax::ml::ast::{Ast, TypeExpr, TypeId};
use crate::syntax::{Language, parse_type};

/// How many brackets may stand round a binding, as two do in `[('a, int)]`.
const DEEPEST: usize = 4;

pub fn types(text: &str, role: Role, problem: &Vocabulary) -> Vec<Edit> {
    // Among Prolog's lists, `[a]` is no type.
    if !problem.is_about_types
        || problem.has_constructor("[|]")
        || text.len().max(problem.text.len()) > LONGEST
    {
        return Vec::new();
    }
    let mut all = tokens(text, LONGEST);
    all.retain(|token| token.0 != Tok::Touching);
    let mut sides = Vec::new();
    find_sides(&all, role == Role::Term, DEEPEST, &mut sides);
    let mut edits = Vec::new();
    for side in sides {
        if let Some(own) = in_own_spelling(side.of(text), problem)
            && essence(&own) != essence(side.of(text))
        {
            edits.push(Edit::new(side, own));
        }
    }
    edits
}

fn is_sign(token: &Token) -> bool {
    matches!(token.0, Tok::Equals | Tok::MapsTo | Tok::Slash)
}

/// Adds the place of each side. With `is_term`, the tokens are one type even if they are in brackets.
fn find_sides(tokens: &[Token], is_term: bool, depth_left: usize, sides: &mut Vec<Span>) {
    let mut start = 0;
    let mut depth = Depth::in_whole();
    for end in 0..=tokens.len() {
        if let Some(token) = tokens.get(end) {
            depth.pass(token.0.bracket());
            if depth.open() > 0 || !(token.0.separates() || is_sign(token)) {
                continue;
            }
        }
        let is_beside_a_sign =
            tokens.get(end).is_some_and(is_sign) || (start > 0 && is_sign(&tokens[start - 1]));
        let part = &tokens[start..end];
        if let [first, inside @ .., last] = part
            && is_one_bracket(part)
            && !is_beside_a_sign
            && !is_term
        {
            // Round brackets hold a pair, such as `('a, (int, bool))`. Its parts are types.
            if depth_left > 0 && last.0.closes() {
                find_sides(inside, first.0 == Tok::OpenRound, depth_left - 1, sides);
            }
        } else if let (Some(first), Some(last)) = (part.first(), part.last()) {
            sides.push(first.1.to(last.1));
        }
        start = end + 1;
    }
}

fn is_one_bracket(tokens: &[Token]) -> bool {
    matches!(super::equations::outermost(tokens)[..], [open, _] if open.0.opens())
}

/// A type without the differences that every reader ignores.
fn essence(ty: &str) -> String {
    let is_idle = |c: char| c.is_whitespace() || c == '(' || c == ')';
    ty.replace(is_idle, "").replace('→', "->").replace('×', "*")
}

/// `None` if the text is not a type, or has a name that the problem's notation must judge.
fn in_own_spelling(typed: &str, problem: &Vocabulary) -> Option<String> {
    let plain = Plain::new(typed).then(|text| respell(text, &|word| has_word(problem.text, word)));
    let mut names = Names::default();
    let (ast, root) = parse_type(plain.text(), Language::Ocaml, &mut names).ok()?;
    let mut writer =
        SideWriter { ast: &ast, names: &names, text: plain.text(), problem, out: String::new() };
    writer.write(root, Tightness::Arrow)?;
    Some(writer.out)
}

/// How tightly a type holds together, the loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Arrow,
    Tuple,
    /// `List a`.
    Prefix,
    /// `a list`.
    Postfix,
    Atom,
}

struct SideWriter<'a> {
    ast: &'a Ast,
    names: &'a Names,
    text: &'a str,
    problem: &'a Vocabulary<'a>,
    out: String,
}

impl<'a> SideWriter<'a> {
    /// Writes a type where one that is looser than `least` needs brackets.
    fn write(&mut self, ty: TypeId, least: Tightness) -> Option<()> {
        let start = self.out.len();
        if deep(|| self.write_bare(ty))? < least {
            self.out.insert(start, '(');
            self.out.push(')');
        }
        Some(())
    }

    fn write_all(&mut self, types: &[TypeId], between: &str, least: Tightness) -> Option<()> {
        for (index, &ty) in types.iter().enumerate() {
            if index > 0 {
                self.out += between;
            }
            self.write(ty, least)?;
        }
        Some(())
    }

    fn write_bare(&mut self, ty: TypeId) -> Option<Tightness> {
        let ast = self.ast;
        match &ast[ty].kind {
            TypeExpr::Var(name) => {
                self.write_name(self.names.text(*name));
                Some(Tightness::Atom)
            }
            &TypeExpr::Arrow(from, to) => {
                self.write(from, Tightness::Tuple)?;
                self.out += " -> ";
                self.write(to, Tightness::Arrow)?;
                Some(Tightness::Arrow)
            }
            TypeExpr::Tuple(parts) => self.write_tuple(parts, self.has_commas(ty)),
            TypeExpr::Named { name, arguments } | TypeExpr::Textbook { name, arguments } => {
                let name = self.names.text(name.name);
                if arguments.is_empty() {
                    self.write_name(name);
                    return Some(Tightness::Atom);
                }
                self.write_application(name, arguments)
            }
            _ => None,
        }
    }

    /// In equations, `(a, b)` and `a * b` are different terms. So a tuple is written as the problem's are.
    fn write_tuple(&mut self, parts: &[TypeId], had_commas: bool) -> Option<Tightness> {
        let has_products = ["*", "×"].iter().any(|sign| self.problem.has_constructor(sign));
        if self.problem.has_constructor(",") && (had_commas || !has_products) {
            self.write_between("(", parts, ")")?;
            return Some(Tightness::Atom);
        }
        self.write_all(parts, " * ", Tightness::Prefix)?;
        Some(Tightness::Tuple)
    }

    fn write_between(&mut self, open: &str, types: &[TypeId], close: &str) -> Option<()> {
        self.out += open;
        self.write_all(types, ", ", Tightness::Arrow)?;
        self.out += close;
        Some(())
    }

    fn has_commas(&self, ty: TypeId) -> bool {
        let TypeExpr::Tuple(parts) = &self.ast[ty].kind else { return false };
        self.ast[parts[0]]
            .span
            .after()
            .to(self.ast[parts[1]].span)
            .of(self.text)
            .trim_start_matches([' ', ')'])
            .starts_with(',')
    }

    fn write_name(&mut self, name: &str) {
        let problem = self.problem;
        let is_new = !has_word(problem.text, name);
        let has_quotes = problem.variables.iter().any(|variable| variable.starts_with('\''));
        if let Some(marked) = name.strip_prefix('\'').map(|bare| format!("?{bare}"))
            && problem.variables.contains(&marked)
        {
            self.out += &marked;
        } else if is_new && has_quotes && is_letter(name, 'a'..='z') && !self.has_twin(name) {
            // As in any type that is an answer, a letter is a variable.
            self.out.extend(["'", name]);
        } else if is_new {
            self.out += problem.type_name(name).unwrap_or(name);
        } else {
            self.out += name;
        }
    }

    /// Whether the problem has `'a`, when `letter` is `a`. A bare `a` is still there only if the answer
    /// has both `a` and `'a`.
    fn has_twin(&self, letter: &str) -> bool {
        has_word(self.problem.text, &format!("'{letter}"))
    }

    fn write_application(&mut self, written: &str, arguments: &[TypeId]) -> Option<Tightness> {
        let problem = self.problem;
        let name = problem.type_name(written)?;
        // In `Pair(a, b)` the problem's notation sees two arguments, and not one tuple.
        if !is_container(name) && arguments.iter().any(|&argument| self.has_commas(argument)) {
            return None;
        }
        let has_only_brackets =
            name == "list" && problem.has_constructor(name) && !has_word(problem.text, name);
        match *arguments {
            // `(a, b) list` can only mean a list of pairs.
            [_, _, ..] if is_container(name) => {
                self.out.push('(');
                self.write_tuple(arguments, true)?;
                self.out.push(')');
            }
            _ if has_only_brackets => {
                self.write_between("[", arguments, "]")?;
                return Some(Tightness::Atom);
            }
            _ if name.starts_with(char::is_uppercase) => {
                self.out.extend([name, " "]);
                self.write_all(arguments, " ", Tightness::Atom)?;
                return Some(Tightness::Prefix);
            }
            [only] if !matches!(self.ast[only].kind, TypeExpr::Tuple(_)) => {
                self.write(only, Tightness::Postfix)?
            }
            _ => self.write_between("(", arguments, ")")?,
        }
        self.out.extend([" ", name]);
        Some(Tightness::Postfix)
    }
}
