//! Interned names, so that comparing and hashing one is comparing a number.

use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(pub u32);

/// The sorts of thing that a name can stand for. One name may be used for several sorts at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Constructor,
    Field,
    Type,
    TypeVariable,
    Module,
    ModuleType,
}

/// A name's text, with its parts if it is a path.
pub(super) type NameText = (Arc<str>, Option<(Name, Name)>);

/// A name is a word, or a path: a module's name, itself perhaps a path, and then a word.
#[derive(Clone, Default)]
pub struct Names {
    paths: Vec<Option<(Name, Name)>>,
    texts: Vec<Arc<str>>,
    numbers: FxHashMap<Arc<str>, Name>,
}

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        self.find(text).unwrap_or_else(|| self.adopt(text.into(), None))
    }

    /// As [`Names::intern`], for a text that is stored already. A path comes with its parts.
    pub(super) fn adopt(&mut self, text: Arc<str>, parts: Option<(Name, Name)>) -> Name {
        let name = *self.numbers.entry(text).or_insert_with_key(|text| {
            self.texts.push(text.clone());
            self.paths.push(None);
            Name(self.texts.len() as u32 - 1)
        });
        self.paths[name.0 as usize] = parts.or(self.split(name));
        name
    }

    pub(super) fn count(&self) -> usize {
        self.texts.len()
    }

    /// All but the first `known` names.
    pub(super) fn since(&self, known: usize) -> Vec<NameText> {
        self.texts[known..].iter().cloned().zip(self.paths[known..].iter().copied()).collect()
    }

    /// `module.last`.
    pub fn path(&mut self, module: Name, last: Name) -> Name {
        let whole = self.intern(&[self.text(module), self.text(last)].join("."));
        self.paths[whole.0 as usize] = Some((module, last));
        whole
    }

    /// A path of words, with any blanks round its dots.
    pub fn intern_path(&mut self, text: &str) -> Name {
        self.find(text).filter(|&name| self.split(name).is_some()).unwrap_or_else(|| {
            let words: Vec<Name> = text.split('.').map(|word| self.intern(word.trim())).collect();
            words[1..].iter().fold(words[0], |module, &word| self.path(module, word))
        })
    }

    /// A path's module and its last word.
    #[inline]
    pub fn split(&self, name: Name) -> Option<(Name, Name)> {
        self.paths[name.0 as usize]
    }

    /// A name's module, if it has one, and its last word.
    pub fn parts(&self, name: Name) -> (Option<Name>, Name) {
        self.split(name).map_or((None, name), |(module, last)| (Some(module), last))
    }

    /// `A.B.x`, then `A.B`, then `A`.
    pub fn prefixes(&self, path: Name) -> impl Iterator<Item = Name> {
        std::iter::successors(Some(path), |&path| self.parts(path).0)
    }

    /// A path's last word, or the name itself.
    pub fn last(&self, name: Name) -> Name {
        self.split(name).map_or(name, |(_, last)| last)
    }

    pub fn find(&self, text: &str) -> Option<Name> {
        self.numbers.get(text).copied()
    }

    pub fn shared(&self, name: Name) -> Arc<str> {
        self.texts[name.0 as usize].clone()
    }

    pub fn text(&self, name: Name) -> &str {
        &self.texts[name.0 as usize]
    }
}

/// A name as it is written on its own: an operator is put in brackets.
pub fn as_value_name(name: &str) -> String {
    let is_module = |word: &&str| word.starts_with(char::is_uppercase) && word.ends_with('.');
    let (modules, last) = if name.starts_with(char::is_uppercase) {
        name.split_at(name.split_inclusive('.').take_while(is_module).map(str::len).sum())
    } else {
        ("", name)
    };
    let is_word = last.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !last.ends_with(super::lexer::is_operator_character);
    if is_word && !super::lexer::token::Tok::of_word(last).is_operator() {
        name.into()
    } else {
        format!("{modules}( {last} )")
    }
}

/// `Utils`, for `lib/utils.ml`.
pub fn module_of_file(path: &str) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    let mut letters = name.rsplit_once('.').map_or(name, |(stem, _)| stem).chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
