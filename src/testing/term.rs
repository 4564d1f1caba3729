//! The terms that a checker is asked about, and how they are written.

use crate::source::words::named_cases;
use crate::syntax::Language;
use std::fmt;

named_cases! {
    /// What a [`Term`] is at its root.
    #[non_exhaustive]
    pub enum Form {
        /// `x`
        Var = "var",
        /// `1`
        Int = "int",
        /// `true`
        Bool = "bool",
        /// `fun x -> e`
        Fun = "fun",
        /// `f a`
        App = "app",
        /// `let x = e1 in e2`
        Let = "let",
        /// `let rec f x = e1 in e2`
        LetRec = "letrec",
        /// `if c then a else b`
        If = "if",
        /// `a + b`
        Plus = "plus",
        /// `(a, b)`
        Pair = "pair",
        /// `fst e`
        Fst = "fst",
        /// `snd e`
        Snd = "snd",
    }
}

/// A name. There are few, so they are never made at run time.
pub type Name = &'static str;

/// An expression of a small ML. It displays as OCaml.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Term {
    /// Its form.
    pub form: Form,
    /// The name that it is, or those that it binds, as they are written.
    pub names: Vec<&'static str>,
    /// Its subexpressions, as they are written.
    pub parts: Vec<Term>,
}

impl Form {
    /// Every form, each after those that its simplest uses need.
    pub const ALL: &[Form] = Form::CASES;

    /// What stands for its names, and for its parts, in a template and in the docs.
    pub(super) fn placeholders(self) -> (&'static [&'static str], &'static [&'static str]) {
        match self {
            Form::Var => (&["x"], &[]),
            Form::Int | Form::Bool => (&[], &[]),
            Form::Fun => (&["x"], &["e"]),
            Form::App => (&[], &["f", "a"]),
            Form::Let => (&["x"], &["e1", "e2"]),
            Form::LetRec => (&["f", "x"], &["e1", "e2"]),
            Form::If => (&[], &["c", "a", "b"]),
            Form::Plus | Form::Pair => (&[], &["a", "b"]),
            Form::Fst | Form::Snd => (&[], &["e"]),
        }
    }

    pub(super) fn name_count(self) -> usize {
        self.placeholders().0.len()
    }

    pub(super) fn part_count(self) -> usize {
        self.placeholders().1.len()
    }

    /// The names in scope in a part: those of `outer`, and then those of `names` that the form binds there.
    pub(super) fn scope_of(self, part: usize, names: &[Name], outer: &[Name]) -> Vec<Name> {
        let bound = match (self, part) {
            (Form::Fun, _) | (Form::Let, 1) | (Form::LetRec, 0) => names,
            (Form::LetRec, 1) => &names[..1],
            _ => &[],
        };
        [outer, bound].concat()
    }
}

/// One subexpression of a term.
pub struct Subterm<'t> {
    pub term: &'t Term,
    /// Which part to take at each step from the root.
    pub path: Vec<usize>,
    pub scope: Vec<Name>,
}

impl Term {
    pub(super) fn new(form: Form, names: Vec<Name>, parts: Vec<Term>) -> Term {
        Term { form, names, parts }
    }

    pub(super) fn var(name: Name) -> Term {
        Term::new(Form::Var, vec![name], Vec::new())
    }

    /// How many nodes it has.
    pub fn size(&self) -> usize {
        1 + self.parts.iter().map(Term::size).sum::<usize>()
    }

    /// Whether any node has this form.
    pub fn has(&self, form: Form) -> bool {
        self.form == form || self.parts.iter().any(|part| part.has(form))
    }

    pub(super) fn has_only(&self, forms: &[Form]) -> bool {
        forms.contains(&self.form) && self.parts.iter().all(|part| part.has_only(forms))
    }

    /// The term itself, and then all that are inside it.
    pub(super) fn subterms(&self) -> Vec<Subterm<'_>> {
        let mut all = vec![Subterm { term: self, path: Vec::new(), scope: Vec::new() }];
        let mut next = 0;
        while let Some(&Subterm { term, .. }) = all.get(next) {
            for (index, part) in term.parts.iter().enumerate() {
                let path = [&all[next].path[..], &[index]].concat();
                let scope = term.form.scope_of(index, &term.names, &all[next].scope);
                all.push(Subterm { term: part, path, scope });
            }
            next += 1;
        }
        all
    }

    /// The term with `new` at the end of `path`.
    pub(super) fn replaced(&self, path: &[usize], new: Term) -> Term {
        let mut whole = self.clone();
        let mut place = &mut whole;
        for &index in path {
            place = &mut place.parts[index];
        }
        *place = new;
        whole
    }

    /// As an S-expression, such as `(fun x (app x 1))`.
    pub fn to_sexp(&self) -> String {
        let head = match self.form {
            Form::Var | Form::Int | Form::Bool => return self.to_string(),
            Form::Plus => "+",
            form => form.name(),
        };
        let names = self.names.iter().map(|name| format!(" {name}"));
        let parts = self.parts.iter().map(|part| format!(" {}", part.to_sexp()));
        format!("({head}{})", names.chain(parts).collect::<String>())
    }

    /// In ML, with brackets wherever a simple parser could want them.
    pub fn to_ml(&self, language: Language) -> String {
        let bare = |index: usize| self.parts[index].to_ml(language);
        let closed = |index: usize| match self.parts[index].form {
            Form::Fun | Form::Let | Form::LetRec | Form::If => format!("({})", bare(index)),
            _ => bare(index),
        };
        let atom = |index: usize| match self.parts[index].form {
            Form::Var | Form::Int | Form::Bool | Form::Pair => bare(index),
            _ => format!("({})", bare(index)),
        };
        let names = self.names.join(" ");
        let is_sml = language == Language::Sml;
        match self.form {
            Form::Var => names,
            Form::Int => "1".into(),
            Form::Bool => "true".into(),
            Form::Fun if is_sml => format!("fn {names} => {}", bare(0)),
            Form::Fun => format!("fun {names} -> {}", bare(0)),
            Form::App if self.parts[0].form == Form::App => format!("{} {}", bare(0), atom(1)),
            Form::App => format!("{} {}", atom(0), atom(1)),
            Form::Let if is_sml => format!("let val {names} = {} in {} end", bare(0), bare(1)),
            Form::Let => format!("let {names} = {} in {}", bare(0), bare(1)),
            Form::LetRec if is_sml => format!("let fun {names} = {} in {} end", bare(0), bare(1)),
            Form::LetRec => format!("let rec {names} = {} in {}", bare(0), bare(1)),
            Form::If => format!("if {} then {} else {}", closed(0), closed(1), closed(2)),
            Form::Plus => format!("{} + {}", atom(0), atom(1)),
            Form::Pair => format!("({}, {})", closed(0), closed(1)),
            Form::Fst | Form::Snd => format!("{} {}", self.form, atom(0)),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_ml(Language::Ocaml))
    }
}
