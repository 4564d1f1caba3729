//! Terms as trees, and unification as first published.

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    Var(String),
    App(String, Vec<Term>),
}

pub type Subst = BTreeMap<String, Term>;

pub fn app(name: &str, arguments: &[Term]) -> Term {
    Term::App(name.into(), arguments.to_vec())
}

impl Term {
    /// Reads a type, or a term such as `f(X, ⟨a⟩)`.
    pub fn parse(text: &str) -> Term {
        let spaced = "(),*⟨⟩"
            .chars()
            .fold(text.to_string(), |text, mark| text.replace(mark, &format!(" {mark} ")));
        let mut tokens: Vec<&str> = spaced.split_whitespace().rev().collect();
        let term = arrow(&mut tokens);
        assert!(tokens.is_empty(), "cannot read {text}");
        term
    }

    pub fn arguments(&self) -> &[Term] {
        if let Term::App(_, arguments) = self { arguments } else { &[] }
    }

    pub fn variables(&self) -> Vec<String> {
        let mut all = Vec::new();
        let found = if let Term::Var(name) = self {
            vec![name.clone()]
        } else {
            self.arguments().iter().flat_map(Term::variables).collect()
        };
        for name in found {
            if !all.contains(&name) {
                all.push(name);
            }
        }
        all
    }

    pub fn apply(&self, subst: &Subst) -> Term {
        match self {
            Term::Var(name) => subst.get(name).unwrap_or(self).clone(),
            Term::App(name, arguments) => {
                Term::App(name.clone(), arguments.iter().map(|term| term.apply(subst)).collect())
            }
        }
    }

    /// With its variables numbered by first appearance, so that renamings are equal.
    pub fn canonical(&self) -> Term {
        self.apply(
            &self
                .variables()
                .into_iter()
                .zip(0..)
                .map(|(name, n)| (name, Term::Var(format!("V{n}"))))
                .collect(),
        )
    }

    /// Whether some substitution for the variables `free` takes this term to `special`.
    pub fn generalises(&self, special: &Term, free: &[String]) -> bool {
        fn fit(general: &Term, special: &Term, free: &[String], found: &mut Subst) -> bool {
            match (general, special) {
                (Term::Var(name), _) if free.contains(name) => {
                    found.entry(name.clone()).or_insert(special.clone()) == special
                }
                (Term::App(f, s), Term::App(g, t)) => {
                    f == g
                        && s.len() == t.len()
                        && s.iter().zip(t).all(|(s, t)| fit(s, t, free, found))
                }
                _ => general == special,
            }
        }
        fit(self, special, free, &mut Subst::new())
    }

    pub fn random(random: &mut fastrand::Rng, depth: u32) -> Term {
        match random.u32(..if depth == 0 { 5 } else { 10 }) {
            0..4 => Term::Var(random.choice(["V", "W", "X", "Y", "Z"]).unwrap().into()),
            4 => app(random.choice(["a", "b"]).unwrap(), &[]),
            _ => {
                let (name, arity) = random
                    .choice([("f", 2), ("f", 2), ("f", 2), ("f", 2), ("f", 1), ("g", 1)])
                    .unwrap();
                Term::App(
                    name.into(),
                    (0..arity).map(|_| Term::random(random, depth - 1)).collect(),
                )
            }
        }
    }
}

impl std::fmt::Display for Term {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (Term::Var(name) | Term::App(name, _)) = self;
        let arguments: Vec<String> = self.arguments().iter().map(Term::to_string).collect();
        if arguments.is_empty() {
            write!(f, "{name}")
        } else {
            write!(f, "{name}({})", arguments.join(", "))
        }
    }
}

fn eat(tokens: &mut Vec<&str>, wanted: &str) -> bool {
    tokens.pop_if(|token| *token == wanted).is_some()
}

fn arrow(tokens: &mut Vec<&str>) -> Term {
    let mut parts = vec![operand(tokens)];
    while eat(tokens, "*") {
        parts.push(operand(tokens));
    }
    let left = if parts.len() == 1 { parts.remove(0) } else { app("*", &parts) };
    if eat(tokens, "->") { app("->", &[left, arrow(tokens)]) } else { left }
}

fn until(tokens: &mut Vec<&str>, closer: &str) -> Vec<Term> {
    let mut items = Vec::new();
    while !eat(tokens, closer) {
        items.push(arrow(tokens));
        eat(tokens, ",");
    }
    items
}

fn operand(tokens: &mut Vec<&str>) -> Term {
    let mut items = match tokens.pop().expect("a term") {
        "(" => until(tokens, ")"),
        "⟨" => vec![app("⟨⟩", &until(tokens, "⟩"))],
        name if name.starts_with(|c: char| c == '\'' || c.is_uppercase() || !c.is_ascii()) => {
            vec![Term::Var(name.into())]
        }
        name => vec![app(name, &if eat(tokens, "(") { until(tokens, ")") } else { Vec::new() })],
    };
    while let Some(name) = tokens.pop_if(|token| token.starts_with(char::is_lowercase)) {
        items = vec![app(name, &items)];
    }
    assert_eq!(items.len(), 1);
    items.remove(0)
}

/// Reads `[X ↦ f(a, b), Y ↦ c]`, `{…}` or `∅`.
pub fn parse_subst(text: &str) -> Subst {
    let pairs = Term::parse(&format!(
        "s({})",
        text.trim_matches(['[', ']', '{', '}', '∅']).replace('↦', ",")
    ));
    pairs.arguments().chunks(2).map(|pair| (pair[0].to_string(), pair[1].clone())).collect()
}

pub fn show_subst(subst: &Subst) -> String {
    format!(
        "[{}]",
        subst.iter().map(|(name, term)| format!("{name} ↦ {term}")).collect::<Vec<_>>().join(", ")
    )
}

/// `first`, and then `second`.
pub fn compose(first: &Subst, second: &Subst) -> Subst {
    let images = first
        .keys()
        .chain(second.keys())
        .map(|name| (name.clone(), Term::Var(name.clone()).apply(first).apply(second)));
    images.filter(|(name, image)| *image != Term::Var(name.clone())).collect()
}

pub fn unify(left: &Term, right: &Term) -> Option<Subst> {
    match (left, right) {
        _ if left == right => Some(Subst::new()),
        (Term::Var(name), other) | (other, Term::Var(name)) => {
            if other.variables().contains(name) {
                None
            } else {
                Some(Subst::from([(name.clone(), other.clone())]))
            }
        }
        (Term::App(f, s), Term::App(g, t)) if f == g && s.len() == t.len() => {
            s.iter().zip(t).try_fold(Subst::new(), |known, (s, t)| {
                Some(compose(&known, &unify(&s.apply(&known), &t.apply(&known))?))
            })
        }
        _ => None,
    }
}
