//! Algorithm W with a bug or a bad habit, which its argument names. It shares no code with hm.

use std::collections::BTreeMap;

#[derive(Clone, PartialEq)]
enum Type {
    Var(u32),
    Con(&'static str, Vec<Type>),
}

type Subst = BTreeMap<u32, Type>;
type Scheme = (Vec<u32>, Type);
type Env = Vec<(String, Scheme)>;

struct Term {
    form: String,
    names: Vec<String>,
    parts: Vec<Term>,
}

fn read(words: &mut dyn Iterator<Item = &str>) -> Term {
    let form = words.next().unwrap().to_string();
    let (names, parts) = match &*form {
        "fun" => (1, 1),
        "let" => (1, 2),
        "letrec" => (2, 2),
        "app" | "+" | "pair" => (0, 2),
        "if" => (0, 3),
        "fst" | "snd" => (0, 1),
        _ => (0, 0),
    };
    let names = (0..names).map(|_| words.next().unwrap().into()).collect();
    Term { form, names, parts: (0..parts).map(|_| read(words)).collect() }
}

fn base(name: &'static str) -> Type {
    Type::Con(name, Vec::new())
}

fn arrow(from: Type, to: Type) -> Type {
    Type::Con("->", vec![from, to])
}

fn apply(subst: &Subst, ty: &Type) -> Type {
    match ty {
        Type::Var(v) => subst.get(v).unwrap_or(ty).clone(),
        Type::Con(name, parts) => {
            Type::Con(name, parts.iter().map(|part| apply(subst, part)).collect())
        }
    }
}

fn variables(ty: &Type) -> Vec<u32> {
    match ty {
        Type::Var(v) => vec![*v],
        Type::Con(_, parts) => parts.iter().flat_map(variables).collect(),
    }
}

fn on_env(subst: &Subst, env: &Env) -> Env {
    let one = |(name, (forall, ty)): &(String, Scheme)| {
        let mut free = subst.clone();
        free.retain(|v, _| !forall.contains(v));
        (name.clone(), (forall.clone(), apply(&free, ty)))
    };
    env.iter().map(one).collect()
}

fn with(env: &Env, name: &str, scheme: Scheme) -> Env {
    env.iter().cloned().chain([(name.into(), scheme)]).collect()
}

fn in_order(first: &Subst, second: &Subst) -> Subst {
    let mut both = second.clone();
    both.extend(first.iter().map(|(&v, ty)| (v, apply(second, ty))));
    both
}

struct W {
    bug: String,
    next: u32,
}

impl W {
    fn has(&self, bug: &str) -> bool {
        self.bug.split('+').any(|own| own == bug)
    }

    fn fresh(&mut self) -> Type {
        self.next += 1;
        Type::Var(self.next)
    }

    fn compose(&self, first: &Subst, second: &Subst) -> Subst {
        if self.has("composition-reversed") {
            in_order(second, first)
        } else {
            in_order(first, second)
        }
    }

    /// `ty` under `subst`, unless this is the place of the bug.
    fn unless(&self, bug: &str, subst: &Subst, ty: &Type) -> Type {
        if self.has(bug) { ty.clone() } else { apply(subst, ty) }
    }

    fn env_unless(&self, bug: &str, subst: &Subst, env: &Env) -> Env {
        if self.has(bug) { env.clone() } else { on_env(subst, env) }
    }

    fn unify(&self, left: &Type, right: &Type) -> Option<Subst> {
        match (left, right) {
            (Type::Var(_), _) if left == right && !self.has("variable-occurs-in-itself") => {
                Some(Subst::new())
            }
            (&Type::Var(v), ty) | (ty, &Type::Var(v)) => {
                let occurs = match ty {
                    Type::Con(_, parts) if self.has("shallow-occurs-check") => {
                        parts.contains(&Type::Var(v))
                    }
                    Type::Con("*", _) if self.has("no-occurs-check-in-pairs") => false,
                    _ => variables(ty).contains(&v) && !self.has("no-occurs-check"),
                };
                if occurs && self.has("hangs") {
                    loop {
                        std::thread::park();
                    }
                }
                assert!(!(occurs && self.has("crashes")), "the stack is full");
                if occurs { None } else { Some(Subst::from([(v, ty.clone())])) }
            }
            (Type::Con(a, these), Type::Con(b, those))
                if a == b
                    || (self.has("arrow-is-pair") && these.len() == 2 && those.len() == 2) =>
            {
                let mut subst = Subst::new();
                for (this, that) in these.iter().zip(those) {
                    let [this, that] =
                        [this, that].map(|ty| self.unless("first-unifier-not-applied", &subst, ty));
                    subst = self.compose(&subst, &self.unify(&this, &that)?);
                }
                Some(subst)
            }
            _ => None,
        }
    }

    fn generalise(&self, env: &Env, ty: Type) -> Scheme {
        let is_free_in =
            |v: &u32, (forall, ty): &Scheme| variables(ty).contains(v) && !forall.contains(v);
        let looked_at = if self.has("only-the-newest-name-is-free") {
            &env[env.len().saturating_sub(1)..]
        } else {
            env
        };
        let mut forall = variables(&ty);
        forall.retain(|v| {
            self.has("generalises-free")
                || !looked_at.iter().any(|(_, scheme)| is_free_in(v, scheme))
        });
        (forall, ty)
    }

    fn infer(&mut self, env: &Env, term: &Term) -> Option<(Subst, Type)> {
        let Term { form, names, parts } = term;
        let mono = |ty: &Type| (Vec::new(), ty.clone());
        if self.has(&format!("lacks-{form}")) {
            return None;
        }
        Some(match &**form {
            "1" => (Subst::new(), base("int")),
            "true" => (Subst::new(), base("bool")),
            "fun" => {
                let from = self.fresh();
                let (s, to) = self.infer(&with(env, &names[0], mono(&from)), &parts[0])?;
                let from = self.unless("parameter-not-substituted", &s, &from);
                (s, arrow(from, to))
            }
            "app" => {
                let (s1, t1) = self.infer(env, &parts[0])?;
                let (s2, t2) =
                    self.infer(&self.env_unless("stale-env-for-argument", &s1, env), &parts[1])?;
                let result = self.fresh();
                let s3 = self.unify(
                    &self.unless("stale-function-type", &s2, &t1),
                    &arrow(t2, result.clone()),
                )?;
                (self.compose(&self.compose(&s1, &s2), &s3), apply(&s3, &result))
            }
            "let" => {
                let (s1, t1) = self.infer(env, &parts[0])?;
                let is_value = !["app", "fst", "snd", "+"].contains(&&*parts[0].form);
                let scheme = if self.has("let-not-generalised")
                    || (self.has("only-values") && !is_value)
                {
                    mono(&t1)
                } else {
                    self.generalise(&self.env_unless("generalises-against-stale-env", &s1, env), t1)
                };
                let (s2, t2) = self.infer(
                    &with(&self.env_unless("stale-env-for-body", &s1, env), &names[0], scheme),
                    &parts[1],
                )?;
                (
                    if self.has("composition-reversed-in-let") {
                        in_order(&s2, &s1)
                    } else {
                        self.compose(&s1, &s2)
                    },
                    t2,
                )
            }
            "letrec" => {
                let own = self.fresh();
                let from = self.fresh();
                let assumed = if self.has("letrec-polymorphic-inside") {
                    (variables(&own), own.clone())
                } else {
                    mono(&own)
                };
                let (s1, to) = self.infer(
                    &with(&with(env, &names[0], assumed), &names[1], mono(&from)),
                    &parts[0],
                )?;
                let s2 = self.unify(&apply(&s1, &own), &arrow(apply(&s1, &from), to))?;
                let s = self.compose(&s1, &s2);
                let env = on_env(&s, env);
                let ty = apply(&s, &own);
                let scheme = if self.has("letrec-not-generalised") {
                    mono(&ty)
                } else {
                    self.generalise(&env, ty)
                };
                let (s3, t) = self.infer(&with(&env, &names[0], scheme), &parts[1])?;
                (self.compose(&s, &s3), t)
            }
            "if" => {
                let s = self.expect(env, &parts[0], base("bool"))?;
                let (s1, t1) = self.infer(&on_env(&s, env), &parts[1])?;
                let s = self.compose(&s, &s1);
                let (s2, t2) = self.infer(&on_env(&s, env), &parts[2])?;
                let t1 = self.unless("stale-branch-type", &s2, &t1);
                let s3 = self.unify(&t1, &t2)?;
                (
                    self.compose(&self.compose(&s, &s2), &s3),
                    self.unless("stale-result-of-if", &s3, &t1),
                )
            }
            "+" => {
                let s1 = self.expect(env, &parts[0], base("int"))?;
                let s2 = self.expect(&on_env(&s1, env), &parts[1], base("int"))?;
                (self.compose(&s1, &s2), base("int"))
            }
            "pair" => {
                let (s1, t1) = self.infer(env, &parts[0])?;
                let (s2, t2) = self.infer(&on_env(&s1, env), &parts[1])?;
                (
                    self.compose(&s1, &s2),
                    Type::Con("*", vec![self.unless("stale-left-of-pair", &s2, &t1), t2]),
                )
            }
            "fst" | "snd" => {
                let sides = vec![self.fresh(), self.fresh()];
                let s = self.expect(env, &parts[0], Type::Con("*", sides.clone()))?;
                let ty = apply(&s, &sides[usize::from(form == "snd")]);
                (s, ty)
            }
            _ => {
                let mut entries = env.iter().filter(|(name, _)| name == form);
                let (_, (forall, ty)) = if self.has("oldest-name-wins") {
                    entries.next()?
                } else {
                    entries.next_back()?
                };
                let one = self.fresh();
                let copy = |&v: &u32| {
                    (v, if self.has("one-variable-for-all") { one.clone() } else { self.fresh() })
                };
                (Subst::new(), apply(&forall.iter().map(copy).collect(), ty))
            }
        })
    }

    fn expect(&mut self, env: &Env, term: &Term, wanted: Type) -> Option<Subst> {
        let (s1, ty) = self.infer(env, term)?;
        Some(self.compose(&s1, &self.unify(&ty, &wanted)?))
    }

    fn show(&self, ty: &Type) -> String {
        match ty {
            Type::Var(v) => format!("{}{v}", if self.has("prefix-types") { "t" } else { "'" }),
            Type::Con(name, parts) => match &parts[..] {
                [a, b] if self.has("prefix-types") => {
                    format!("({name} {} {})", self.show(a), self.show(b))
                }
                [a, b] => format!("({} {name} {})", self.show(a), self.show(b)),
                _ => name.to_string(),
            },
        }
    }
}

fn main() {
    let mut w = W { bug: std::env::args().nth(1).unwrap_or_default(), next: 0 };
    for (line, count) in std::io::stdin().lines().map(Result::unwrap).zip(0..) {
        let term = read(&mut line.split([' ', '(', ')']).filter(|word| !word.is_empty()));
        if w.has("chatters") {
            println!(
                "checking {line} => soon\n{}",
                "x".repeat(if count == 3 { 1 << 22 } else { 9 })
            );
            eprintln!("checking");
        }
        if w.has("tires") && count > 200 && term.form == "fun" {
            println!("=> none");
            continue;
        }
        w.next = 0;
        match w.infer(&Env::new(), &term) {
            Some(_) if w.has("gives-verdicts") => println!("=> ok"),
            Some(_) if w.has("mumbles") && term.form == "fun" => println!("=> <fun>"),
            Some((_, ty)) => println!("=> {}", w.show(&ty)),
            None => println!("=> none"),
        }
        if w.has("ends-after-each") {
            return;
        }
    }
}
