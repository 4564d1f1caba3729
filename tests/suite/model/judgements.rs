//! Checks a derivation as a marker would. It sees only what is printed: each judgement with its
//! rule and its premises, the legend, and under two-phase inference the numbered equations.

use super::algorithm_w::Expr;
use super::term::{Subst, Term, app, unify};
use std::collections::BTreeSet;

pub struct Printed {
    /// The rule, the judgement and the premises of each node; the root is the first.
    pub nodes: Vec<(String, String, Vec<usize>)>,
    pub legend: Vec<String>,
    pub equations: Vec<[Term; 2]>,
}

type Context = Vec<(String, Vec<String>, Term)>;

struct Judgement {
    context: Context,
    expr: Expr,
    ty: Term,
    /// The numbers after `⊣`, if it has that sign.
    equations: Option<BTreeSet<usize>>,
}

pub fn parse(source: &str) -> Expr {
    let spaced = "(),\\."
        .chars()
        .fold(source.to_string(), |text, mark| text.replace(mark, &format!(" {mark} ")));
    expr(&mut spaced.split_whitespace().rev().collect())
}

fn atom(tokens: &mut Vec<&str>) -> Expr {
    match tokens.pop().unwrap() {
        "(" => {
            let first = expr(tokens);
            if tokens.pop() == Some(")") {
                return first;
            }
            let pair = Expr::Pair(first.into(), expr(tokens).into());
            tokens.pop();
            pair
        }
        word => word
            .parse()
            .map(Expr::Int)
            .or(word.parse().map(Expr::Bool))
            .unwrap_or(Expr::Name(word.into())),
    }
}

fn expr(tokens: &mut Vec<&str>) -> Expr {
    let Some(keyword) = tokens.pop_if(|token| matches!(*token, "\\" | "let")) else {
        let mut applied = atom(tokens);
        while tokens.last().is_some_and(|token| !matches!(*token, ")" | "," | "in")) {
            applied = Expr::Apply(applied.into(), atom(tokens).into());
        }
        return applied;
    };
    let name = tokens.pop().unwrap().into();
    let _ = tokens.pop();
    let first = expr(tokens).into();
    if keyword == "\\" {
        return Expr::Lambda(name, first);
    }
    tokens.pop();
    Expr::Let(name, first, expr(tokens).into())
}

impl Printed {
    fn context(&self, name: &str) -> Context {
        let Some(line) =
            self.legend.iter().find_map(|line| line.strip_prefix(&format!("{name} = ")))
        else {
            assert_eq!(name, "", "it is not in the legend");
            return Vec::new();
        };
        let entries = |part: &str| {
            let Some((name, scheme)) = part.split_once(" : ") else { return self.context(part) };
            let (forall, ty) = scheme
                .strip_prefix('∀')
                .and_then(|rest| rest.split_once(". "))
                .unwrap_or(("", scheme));
            vec![(
                name.into(),
                forall.split_whitespace().map(String::from).collect(),
                Term::parse(ty),
            )]
        };
        line.split(", ").flat_map(entries).collect()
    }

    fn judgement(&self, id: usize) -> Judgement {
        let (context, rest) = self.nodes[id].1.split_once("⊢ ").unwrap();
        let (source, rest) = rest.split_once(" : ").unwrap();
        let (ty, numbers) =
            rest.split_once(" ⊣ ").map_or((rest, None), |(ty, numbers)| (ty, Some(numbers)));
        let range = |numbers: &str| {
            let ends: Vec<usize> = numbers
                .split(|c: char| !c.is_ascii_digit())
                .filter_map(|n| n.parse().ok())
                .collect();
            ends.first()
                .zip(ends.last())
                .into_iter()
                .flat_map(|(&first, &last)| first..=last)
                .collect()
        };
        Judgement {
            context: self.context(context.trim()),
            expr: parse(source),
            ty: Term::parse(ty),
            equations: numbers.map(range),
        }
    }

    /// The unifier of the equations up to `last`, which is what a `let` may rely on.
    fn solution(&self, last: usize) -> Subst {
        let [lefts, rights] = [0, 1].map(|side| {
            self.equations[..last].iter().map(|sides| sides[side].clone()).collect::<Vec<_>>()
        });
        unify(&app("all", &lefts), &app("all", &rights)).unwrap()
    }

    /// The judgement of the first node that does not follow by its rule.
    pub fn first_fault(&self) -> Option<&str> {
        (0..self.nodes.len())
            .find(|&id| !self.nodes[id].0.starts_with('P') && !self.holds(id))
            .map(|id| &*self.nodes[id].1)
    }

    fn holds(&self, id: usize) -> bool {
        let own = self.judgement(id);
        let rule = &*self.nodes[id].0;
        let above: Vec<Judgement> =
            self.nodes[id].2.iter().map(|&premise| self.judgement(premise)).collect();
        let inherited: BTreeSet<usize> =
            above.iter().flat_map(|premise| premise.equations.iter().flatten().copied()).collect();
        let added: Vec<usize> = own
            .equations
            .iter()
            .flatten()
            .copied()
            .filter(|number| !inherited.contains(number))
            .collect();
        let keeps_equations = own.equations.as_ref().is_none_or(|all| {
            inherited.is_subset(all) && added.len() == usize::from(rule == "App")
        });
        let is = |premise: &Judgement, expr: &Expr| premise.expr.to_string() == expr.to_string();
        let beside =
            |premise: &Judgement, expr: &Expr| is(premise, expr) && premise.context == own.context;
        let under = |premise: &Judgement, expr: &Expr, name: &str| {
            let (last, rest) = premise.context.split_last()?;
            if is(premise, expr) && last.0 == name && rest == own.context {
                Some(last.clone())
            } else {
                None
            }
        };
        let arrow = |from: &Term, to: &Term| app("->", &[from.clone(), to.clone()]);
        keeps_equations
            && match (rule, &own.expr, &above[..]) {
                ("Lit", Expr::Int(_), []) => own.ty == app("int", &[]),
                ("Lit", Expr::Bool(_), []) => own.ty == app("bool", &[]),
                ("Var", Expr::Name(x), []) => own
                    .context
                    .iter()
                    .rfind(|entry| entry.0 == *x)
                    .is_some_and(|(_, forall, ty)| ty.generalises(&own.ty, forall)),
                ("Abs", Expr::Lambda(x, e), [body]) => {
                    under(body, e, x).is_some_and(|(_, forall, from)| {
                        forall.is_empty() && own.ty == arrow(&from, &body.ty)
                    })
                }
                ("App", Expr::Apply(f, a), [function, argument]) => {
                    let sides = [function.ty.clone(), arrow(&argument.ty, &own.ty)];
                    beside(function, f)
                        && beside(argument, a)
                        && added.first().map_or(sides[0] == sides[1], |number| {
                            self.equations[number - 1] == sides
                        })
                }
                ("Tuple", Expr::Pair(a, b), [left, right]) => {
                    beside(left, a)
                        && beside(right, b)
                        && own.ty == app("*", &[left.ty.clone(), right.ty.clone()])
                }
                ("Let", Expr::Let(x, v, e), [value, body]) => {
                    let all = self.solution(if own.equations.is_some() {
                        self.equations.len()
                    } else {
                        0
                    });
                    let Some((_, forall, ty)) = under(body, e, x) else { return false };
                    let is_free = |variable: &String| {
                        own.context.iter().any(|(_, bound, ty)| {
                            !bound.contains(variable) && ty.variables().contains(variable)
                        })
                    };
                    beside(value, v)
                        && body.ty == own.ty
                        && ty.apply(&all) == value.ty.apply(&all)
                        && !forall.iter().any(is_free)
                }
                _ => false,
            }
    }
}
