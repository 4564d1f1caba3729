//! Growing a program an item at a time. Items are guessed from the names in scope, and hm says which
//! to keep. The guesses that it rejects are compared with OCaml too, so its faults cannot hide.

use crate::names::{Entry, Names, Sort, paths};

/// How often an item is guessed again.
const TRIES: usize = 5;

/// A piece of a program, and the names that it declares or has inside.
pub type Piece = (String, Names);

/// What a program is mostly about. The others turn up in it too.
#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    Modules,
    Variance,
    Scopes,
    Labels,
}

pub struct Grower {
    rng: fastrand::Rng,
    theme: Theme,
    pub scope: Names,
    /// The text before and after the place that is being filled.
    before: String,
    after: String,
    rejected: Vec<String>,
    /// The modules that have been given names, as they were written.
    pub written: Vec<Piece>,
    numbers: usize,
}

/// A program, some wrong turns on the way to it, and some of its mutants.
pub fn programs(seed: u64) -> Vec<String> {
    let themes = [Theme::Modules, Theme::Variance, Theme::Modules, Theme::Scopes, Theme::Labels];
    let mut grower = Grower {
        rng: fastrand::Rng::with_seed(seed),
        theme: themes[seed as usize % themes.len()],
        scope: Names::new(),
        before: String::new(),
        after: String::new(),
        rejected: Vec::new(),
        written: Vec::new(),
        numbers: 0,
    };
    let count = 3 + grower.below(4);
    let mut all = Vec::new();
    let (mut program, names) = grower.items(count, "\n", |grower, own| grower.item(own, 2));
    grower.before = program.clone();
    grower.scope = names;
    let on_the_way = std::mem::take(&mut grower.rejected);
    all.extend(grower.rng.choose_multiple(on_the_way, 2));
    program += &grower.items(4, "\n", |grower, _| (grower.probe(), Names::new())).0;
    all.extend(grower.rng.choose_multiple(std::mem::take(&mut grower.rejected), 3));
    all.extend([grower.mutant(&program), grower.mutant(&program), program]);
    all.sort();
    all.dedup();
    all
}

impl Grower {
    pub fn below(&mut self, bound: usize) -> usize {
        self.rng.usize(..bound)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn one_of<'t>(&mut self, texts: &[&'t str]) -> &'t str {
        texts[self.below(texts.len())]
    }

    pub fn theme(&mut self) -> Theme {
        let all = [Theme::Modules, Theme::Variance, Theme::Scopes, Theme::Labels];
        if self.one_in(3) { all[self.below(all.len())] } else { self.theme }
    }

    /// A name that the program has not used.
    pub fn new_name(&mut self, start: &str) -> String {
        self.numbers += 1;
        format!("{start}{}", self.numbers)
    }

    /// Something in scope. The later ones are the likelier.
    pub fn find(&mut self, sort: Sort) -> Option<Entry> {
        let mut all = paths(&self.scope, sort);
        let at = self.below(all.len().max(1)).max(self.below(all.len().max(1)));
        if at < all.len() { Some(all.swap_remove(at)) } else { None }
    }

    pub fn path(&mut self, sort: Sort, otherwise: &str) -> String {
        self.find(sort).map_or(otherwise.into(), |entry| entry.path)
    }

    /// Two paths of one sort. They end alike as far as any two do, since those are the close calls.
    pub fn pair(&mut self, sort: Sort, otherwise: &str) -> [String; 2] {
        let one = self.path(sort, otherwise);
        let shared = |other: &String| {
            one.rsplit('.').zip(other.rsplit('.')).take_while(|(a, b)| a == b).count()
        };
        let others =
            (0..=self.below(8)).map(|_| self.path(sort, otherwise)).filter(|other| *other != one);
        [others.max_by_key(shared).unwrap_or(otherwise.into()), one]
    }

    /// Runs `fill` for the place between two texts, with more names in scope.
    pub fn between<T>(
        &mut self,
        [open, close]: [&str; 2],
        names: Names,
        fill: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outside = (self.before.clone(), self.after.clone(), self.scope.len());
        self.before += open;
        self.after.insert_str(0, close);
        self.scope.extend(names);
        let filled = fill(self);
        self.scope.truncate(outside.2);
        self.before = outside.0;
        self.after = outside.1;
        filled
    }

    /// Up to `count` items that check here. `guess` is given what the earlier ones declare.
    pub fn items(
        &mut self,
        count: usize,
        gap: &str,
        guess: impl Fn(&mut Self, &Names) -> Piece,
    ) -> Piece {
        let mut text = String::new();
        let mut own = Names::new();
        let outside = self.scope.len();
        for _ in 0..count {
            for _ in 0..TRIES {
                let (item, names) =
                    self.between([&text, ""], Names::new(), |this| guess(this, &own));
                let program = format!("{}{text}{item}{}", self.before, self.after);
                if item.is_empty() {
                    continue;
                } else if !hm::internals::is_accepted(&program, hm::Language::Ocaml) {
                    self.rejected.push(program);
                    continue;
                }
                text += &(item.clone() + gap);
                if !item.starts_with("open") {
                    own.extend(names.clone());
                }
                self.scope.extend(names);
                break;
            }
        }
        self.scope.truncate(outside);
        (text, own)
    }

    /// The program with one word in the place of another like it, or without one mark.
    fn mutant(&mut self, program: &str) -> String {
        let tokens = hm::internals::tokens(program, hm::Language::Ocaml);
        let word = |at: usize| &program[tokens[at].range()];
        let is_name =
            |word: &str| word.len() < 2 || word.contains(|c: char| c == '.' || c.is_ascii_digit());
        let class = |word: &str| {
            let last = word.rsplit('.').next().and_then(|last| last.chars().next());
            last.filter(|&c| c.is_alphabetic() && is_name(word))
                .map(|c| (c.is_uppercase(), "tupq".contains(c)))
        };
        for _ in 0..if tokens.is_empty() { 0 } else { 100 } {
            let at = self.below(tokens.len());
            let other = self.below(tokens.len());
            let new = match word(at) {
                "mutable" | "private" | "rec" | "!" => "",
                "+" => "-",
                "~" => "?",
                "?" => "~",
                own if class(own).is_some()
                    && class(own) == class(word(other))
                    && own != word(other) =>
                {
                    word(other)
                }
                _ => continue,
            };
            let mut text = program.to_string();
            text.replace_range(tokens[at].range(), new);
            return text;
        }
        program.into()
    }
}
