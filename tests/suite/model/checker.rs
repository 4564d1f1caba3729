//! Checks a derivation, as `hm explain --format json` gives it, against the declarative rules.
//!
//! It keeps a Γ of its own for local names. It takes on trust only the schemes of names from
//! outside the definition, and that a node's rule fits its syntax.

use super::term::{Term, app};
use crate::common::{list, string};
use serde_json::Value;

#[derive(Clone, PartialEq)]
struct Scheme(Vec<String>, Term);
type Env = Vec<(String, Scheme)>;
type Verdict<T = ()> = Result<T, String>;

pub struct Checker<'a> {
    pub text: &'a str,
    pub nodes: &'a [Value],
}

fn assumptions(value: &Value) -> Env {
    let forall =
        |one: &Value| list(&one["forall"]).iter().map(|name| string(name).into()).collect();
    list(value)
        .iter()
        .map(|one| {
            (string(&one["name"]).into(), Scheme(forall(one), Term::parse(string(&one["type"]))))
        })
        .collect()
}

fn base(name: &str) -> Term {
    app(name, &[])
}

fn arrow(from: &Term, to: &Term) -> Term {
    app("->", &[from.clone(), to.clone()])
}

fn literal_type(text: &str) -> Term {
    base(match text.as_bytes()[0] {
        b'"' => "string",
        b'\'' => "char",
        b'(' => "unit",
        b't' | b'f' => "bool",
        _ if text.contains('.') => "float",
        _ => "int",
    })
}

impl Scheme {
    fn admits(&self, ty: &Term) -> bool {
        self.1.generalises(ty, &self.0)
    }
}

impl Checker<'_> {
    pub fn check(&self) -> Verdict {
        self.node(0, &Env::new()).map(drop)
    }

    fn rule(&self, id: usize) -> &str {
        string(&self.nodes[id]["rule"])
    }

    fn ty(&self, id: usize) -> Term {
        self.nodes[id]["type"].as_str().map_or(base("none"), Term::parse)
    }

    /// Checks a node and all above it. A pattern gives the names that it binds.
    fn node(&self, id: usize, env: &Env) -> Verdict<Env> {
        let node = &self.nodes[id];
        let rule = self.rule(id);
        let ty = self.ty(id);
        let fail = |why: &str| Err(format!("{why} at {rule}: {}", node["judgement"]));
        let [start, end] =
            ["start", "end"].map(|edge| node["span"][edge].as_u64().unwrap() as usize);
        let text = &self.text[start..end];
        let premises: Vec<usize> = list(&node["premises"])
            .iter()
            .map(|premise| premise.as_u64().unwrap() as usize)
            .collect();
        let look_up = |name: &str| env.iter().rfind(|entry| entry.0 == name).map(|entry| &entry.1);
        if assumptions(&node["context"]).iter().any(|(name, scheme)| look_up(name) != Some(scheme))
        {
            return fail("the context is not part of Γ");
        }
        if matches!(rule, "Let" | "LetRec" | "Def" | "DefRec") {
            return self.group(id, premises, env).or_else(|why| fail(&why));
        }

        // A pattern's names are in scope for the expressions that follow it, up to the next pattern.
        let mut bound = Env::new();
        let mut scope = env.clone();
        for &premise in &premises {
            let names = self.node(premise, &scope)?;
            if self.rule(premise).starts_with('P') {
                scope = [env.clone(), names.clone()].concat();
            }
            bound.extend(names);
        }
        let types: Vec<Term> = premises.iter().map(|&premise| self.ty(premise)).collect();
        let schemes = assumptions(&node["schemes"]);
        let holds = match (rule, &types[..]) {
            ("Lit" | "PLit", []) => ty == literal_type(text),
            ("Var", []) => look_up(&schemes[0].0).unwrap_or(&schemes[0].1).admits(&ty),
            ("PVar", []) => return Ok(vec![(text.into(), Scheme(Vec::new(), ty))]),
            ("PAny", []) => true,
            ("PAs", [inner]) => {
                bound.push((
                    text.rsplit(' ').next().unwrap().into(),
                    Scheme(Vec::new(), ty.clone()),
                ));
                *inner == ty
            }
            ("POr", _) => {
                types.iter().all(|side| *side == ty)
                    && bound.iter().all(|a| bound.iter().all(|b| a.0 != b.0 || a.1 == b.1))
            }
            _ => self.follows(id, &premises, text),
        };
        if holds {
            Ok(if rule.starts_with('P') { bound } else { Env::new() })
        } else {
            fail("the rule does not hold")
        }
    }

    /// For the rules that relate types alone: whether a node's type follows from its premises'.
    fn follows(&self, id: usize, premises: &[usize], text: &str) -> bool {
        let ty = self.ty(id);
        let schemes = assumptions(&self.nodes[id]["schemes"]);
        let types: Vec<Term> = premises.iter().map(|&premise| self.ty(premise)).collect();
        let all_are = |wanted: &Term| types.iter().all(|ty| ty == wanted);
        match (self.rule(id), &types[..]) {
            ("Abs", [from, to]) => ty == arrow(from, to),
            ("App", [function, argument]) => *function == arrow(argument, &ty),
            ("Op", [left, right]) => schemes[0].1.admits(&arrow(left, &arrow(right, &ty))),
            ("Tuple" | "PTuple", _) => ty == app("*", &types),
            ("List" | "PList", _) => {
                matches!(ty.arguments(), [item] if ty == app("list", ty.arguments()) && all_are(item))
            }
            ("Array" | "PArray", _) => {
                matches!(ty.arguments(), [item] if ty == app("array", ty.arguments()) && all_are(item))
            }
            ("Cons" | "PCons", [_, tail]) => ty == *tail && ty == app("list", &types[..1]),
            ("Construct" | "PConstruct", []) => schemes[0].1.admits(&ty),
            ("Construct" | "PConstruct", [argument]) => schemes[0].1.admits(&arrow(argument, &ty)),
            ("Record" | "PRecord", _) => {
                schemes.iter().zip(&types).all(|(field, part)| field.1.admits(&arrow(&ty, part)))
            }
            ("Update", [old, given @ ..]) => {
                let (fields, kept) = schemes[..schemes.len() / 2].split_at(given.len());
                let field_type = |field: &Scheme, record| {
                    super::term::unify(&field.1.arguments()[0], record)
                        .map(|found| field.1.arguments()[1].apply(&found))
                };
                fields.iter().zip(given).all(|(field, part)| field.1.admits(&arrow(&ty, part)))
                    && kept.iter().all(|field| {
                        field_type(&field.1, old)
                            .is_some_and(|part| field.1.admits(&arrow(&ty, &part)))
                    })
            }
            ("Field", [record]) => schemes[0].1.admits(&arrow(record, &ty)),
            ("SetField", [record, value]) => {
                schemes[0].1.admits(&arrow(record, value)) && ty == base("unit")
            }
            ("Index", [whole, index]) => {
                *index == base("int")
                    && (*whole == app("array", std::slice::from_ref(&ty))
                        || (whole, &ty) == (&base("string"), &base("char")))
            }
            ("SetIndex", [whole, index, _]) => {
                *index == base("int") && *whole == app("array", &types[2..]) && ty == base("unit")
            }
            ("If", [condition, then, otherwise]) => {
                *condition == base("bool") && *then == ty && *otherwise == ty
            }
            ("If", [condition, then]) => {
                *condition == base("bool") && *then == ty && ty == base("unit")
            }
            ("Match", [subject, ..]) => self.cases(&premises[1..], subject, &ty),
            ("Function", [from, .., to]) => ty == arrow(from, to) && self.cases(premises, from, to),
            ("Try", [body, ..]) => *body == ty && self.cases(&premises[1..], &base("exn"), &ty),
            ("Seq", [_, second]) => *second == ty,
            ("While", [condition, _]) => *condition == base("bool") && ty == base("unit"),
            ("For", [bounds @ .., _]) => {
                bounds.iter().all(|bound| *bound == base("int")) && ty == base("unit")
            }
            ("Assert", [condition]) => {
                *condition == base("bool") && (ty == base("unit") || text.ends_with("false"))
            }
            ("Annot" | "PAnnot", [inner]) => *inner == ty,
            _ => false,
        }
    }

    /// Each case is a pattern, perhaps a guard, and a result.
    fn cases(&self, premises: &[usize], subject: &Term, result: &Term) -> bool {
        premises.chunk_by(|_, &next| !self.rule(next).starts_with('P')).all(|case| {
            match case.iter().map(|&id| self.ty(id)).collect::<Vec<_>>()[..] {
                [ref pattern, ref guard @ .., ref body] => {
                    pattern == subject
                        && body == result
                        && guard.iter().all(|guard| *guard == base("bool"))
                }
                _ => false,
            }
        })
    }

    fn group(&self, id: usize, mut premises: Vec<usize>, env: &Env) -> Verdict<Env> {
        let body =
            if self.rule(id).starts_with("Let") { Some(premises.pop().unwrap()) } else { None };
        let (patterns, values): (Vec<usize>, Vec<usize>) =
            premises.iter().partition(|&&premise| self.rule(premise).starts_with('P'));
        let names = patterns
            .iter()
            .map(|&pattern| self.node(pattern, env))
            .collect::<Verdict<Vec<Env>>>()?
            .concat();
        let inside = if self.rule(id).ends_with("Rec") {
            [env.clone(), names.clone()].concat()
        } else {
            env.clone()
        };
        for (&pattern, &value) in patterns.iter().zip(&values) {
            self.node(value, &inside)?;
            if self.ty(pattern) != self.ty(value) {
                return Err("a pattern and its value differ".into());
            }
        }
        let schemes = assumptions(&self.nodes[id]["binds"]);
        let is_free = |variable: &String| {
            env.iter().any(|(_, Scheme(forall, ty))| {
                !forall.contains(variable) && ty.variables().contains(variable)
            })
        };
        for (name, Scheme(forall, ty)) in &schemes {
            if !names.iter().any(|own| own.0 == *name && own.1.1 == *ty) {
                return Err(format!("{name} does not have its pattern's type"));
            }
            if forall.iter().any(is_free) {
                return Err(format!("{name} is generalised over a variable that is free in Γ"));
            }
        }
        let Some(body) = body else { return Ok(Env::new()) };
        self.node(body, &[env.clone(), schemes].concat())?;
        if self.ty(body) == self.ty(id) {
            Ok(Env::new())
        } else {
            Err("the body has another type".into())
        }
    }
}
