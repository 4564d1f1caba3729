//! What a `dune` file says about modules.

use crate::syntax::ml::module_of_file;

/// The stanzas that compile modules.
const COMPILING: [&str; 5] = ["library", "executable", "executables", "test", "tests"];

/// The other stanzas that hm follows, or that make no difference to which modules there are.
const UNDERSTOOD: &str = "rule alias install documentation ocamllex ocamlyacc menhir include_subdirs env \
    cram mdx toplevel vendored_dirs deprecated_library_name";
/// Words that change, in any stanza, which modules there are or what they are called.
const UNFOLLOWED: [&str; 5] = ["qualified", "merge_into", "select", "root_module", ":include"];

/// `(kind (field word …) …)`. The brackets inside a field are dropped, and a word outside any field is a field by itself.
#[derive(Default)]
pub struct Stanza {
    kind: String,
    fields: Vec<Vec<String>>,
}

#[derive(Default)]
pub struct Dune(Vec<Stanza>);

impl Dune {
    /// A text that dune would reject is read as far as it makes sense.
    pub fn read(text: &str) -> Dune {
        let mut stanzas = Vec::<Stanza>::new();
        let mut depth = 0usize;
        for token in tokens(text) {
            match (token, stanzas.last_mut()) {
                ("(", last) => {
                    depth += 1;
                    match (depth, last) {
                        (1, _) => stanzas.push(Stanza::default()),
                        (2, Some(stanza)) => stanza.fields.push(Vec::new()),
                        _ => {}
                    }
                }
                (")", _) => depth = depth.saturating_sub(1),
                (word, Some(stanza)) if depth == 1 && stanza.kind.is_empty() => {
                    stanza.kind = word.into()
                }
                (word, Some(stanza)) if depth == 1 => stanza.fields.push(vec![word.into()]),
                (word, Some(Stanza { fields, .. })) if depth > 1 => fields
                    .last_mut()
                    .into_iter()
                    .for_each(|field| field.push(word.trim_matches('"').into())),
                _ => {}
            }
        }
        Dune(stanzas)
    }

    pub fn libraries(&self) -> impl Iterator<Item = &Stanza> {
        self.0.iter().filter(|stanza| stanza.kind == "library")
    }

    pub fn stanza_of(&self, module: &str) -> Option<&Stanza> {
        self.0.iter().find(|stanza| COMPILING.contains(&&*stanza.kind) && stanza.has(module))
    }

    /// Whether the files in the folders below count as this folder's.
    pub fn includes_subfolders(&self) -> bool {
        self.0
            .iter()
            .any(|stanza| stanza.kind == "include_subdirs" && stanza.fields == [["unqualified"]])
    }

    /// The modules whose source files a rule names, and so may make.
    pub fn made(&self) -> impl Iterator<Item = String> {
        let rules = self.0.iter().filter(|stanza| stanza.kind == "rule");
        let files = rules.flat_map(Stanza::words).filter(|word| word.ends_with(".ml"));
        files.map(|file| module_of_file(file))
    }

    /// The first word that hm does not follow. With one, a module may be where hm does not look.
    pub fn unfollowed(&self) -> Option<&String> {
        for stanza in &self.0 {
            let kind = stanza.kind.as_str();
            if !COMPILING.contains(&kind) && !UNDERSTOOD.split(' ').any(|known| known == kind) {
                return Some(&stanza.kind);
            }
            if let Some(word) = stanza.words().find(|word| UNFOLLOWED.contains(&word.as_str())) {
                return Some(word);
            }
        }
        None
    }

    /// The modules that `env` opens in every file of this folder, and of those below it.
    pub fn opens_below(&self) -> impl Iterator<Item = &String> {
        self.0.iter().filter(|stanza| stanza.kind == "env").flat_map(Stanza::opens)
    }
}

impl Stanza {
    fn words(&self) -> impl Iterator<Item = &String> {
        self.fields.iter().flatten()
    }

    fn field(&self, name: &str) -> Option<&[String]> {
        self.fields
            .iter()
            .find_map(|field| field.split_first().filter(|field| field.0 == name))
            .map(|field| field.1)
    }

    /// What another stanza may call this library.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        ["name", "public_name"].into_iter().filter_map(|field| self.field(field)?.first())
    }

    /// The module that holds all of a library's modules, unless the library is not wrapped.
    pub fn wrapper(&self) -> Option<String> {
        let is_wrapped =
            self.kind == "library" && self.field("wrapped").is_none_or(|value| value != ["false"]);
        if is_wrapped { self.names().next().map(|name| module_of_library(name)) } else { None }
    }

    /// Whether a module in its folder is one of its own.
    pub fn has(&self, module: &str) -> bool {
        let Some(words) = self.field("modules") else { return true };
        let mut sides = words.split(|word| word == "\\");
        let is_it = |word: &String| word == ":standard" || module_of_file(word) == module;
        sides.next().is_some_and(|listed| listed.iter().any(is_it)) && !sides.flatten().any(is_it)
    }

    pub fn needs(&self) -> Vec<String> {
        let words = self.field("libraries").unwrap_or_default().iter();
        words.filter(|word| *word != "re_export").cloned().collect()
    }

    /// The modules that `-open` opens in each of its files.
    pub fn opens(&self) -> impl Iterator<Item = &String> {
        let pairs = self.words().zip(self.words().skip(1));
        pairs.filter(|pair| pair.0 == "-open").map(|pair| pair.1)
    }
}

/// `Lwt_unix`, for `lwt.unix` or `lwt-unix`.
pub fn module_of_library(name: &str) -> String {
    module_of_file(&name.replace(['-', '.'], "_"))
}

/// Brackets, words and strings, without the comments.
fn tokens(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        while rest.starts_with(';') {
            rest = rest[rest.find(['\n', '\r'])?..].trim_start();
        }
        let mut is_escaped = false;
        let mut closes = |c| {
            let was_escaped = std::mem::replace(&mut is_escaped, false);
            is_escaped = c == '\\' && !was_escaped;
            c == '"' && !was_escaped
        };
        let length = match rest.chars().next()? {
            '(' | ')' => 1,
            '"' => rest[1..].find(&mut closes)? + 2,
            _ => {
                rest.find(|c: char| c.is_whitespace() || "();\"".contains(c)).unwrap_or(rest.len())
            }
        };
        let token;
        (token, rest) = rest.split_at(length);
        Some(token)
    })
}
