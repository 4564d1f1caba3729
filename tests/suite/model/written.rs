//! Checks a derivation that is written as an outline, the root first, with every context in full.
//! Unlike hm, it takes the tree from the indentation.

use super::algorithm_w::Expr;
use super::judgements::parse;
use super::term::{Term, app};

#[derive(Clone, PartialEq)]
pub struct Scheme {
    pub forall: Vec<String>,
    pub ty: Term,
}

#[derive(Clone, PartialEq)]
pub struct Line {
    pub depth: usize,
    pub context: Vec<(String, Scheme)>,
    pub term: String,
    pub scheme: Scheme,
    /// hm's name for it.
    pub rule: String,
}

/// What a course says.
pub struct Rules {
    pub has_scheme_steps: bool,
    pub has_monomorphic_let: bool,
}

impl Scheme {
    fn parse(text: &str) -> Scheme {
        let text = text.replace('→', "->").replace('×', "*");
        let (forall, ty) =
            text.strip_prefix('∀').and_then(|rest| rest.split_once(". ")).unwrap_or(("", &text));
        Scheme {
            forall: forall.split_whitespace().map(String::from).collect(),
            ty: Term::parse(ty),
        }
    }

    fn has_free(&self, variable: &String) -> bool {
        !self.forall.contains(variable) && self.ty.variables().contains(variable)
    }

    fn text(&self) -> String {
        fn ty(term: &Term) -> String {
            match term {
                Term::App(name, parts) if parts.len() == 2 => {
                    format!("({} {name} {})", ty(&parts[0]), ty(&parts[1]))
                }
                other => other.to_string(),
            }
        }
        let forall = if self.forall.is_empty() {
            String::new()
        } else {
            format!("∀{}. ", self.forall.join(" "))
        };
        forall + &ty(&self.ty)
    }
}

impl Line {
    pub fn parse(text: &str) -> Line {
        let (judgement, rule) = text.trim().rsplit_once("  (").unwrap();
        let (context, rest) = judgement.split_once("⊢ ").unwrap();
        let (term, scheme) = rest.split_once(" : ").unwrap();
        let entries = context.trim().split(", ").filter_map(|entry| entry.split_once(" : "));
        Line {
            depth: (text.len() - text.trim_start().len()) / 2,
            context: entries.map(|(name, scheme)| (name.into(), Scheme::parse(scheme))).collect(),
            term: term.into(),
            scheme: Scheme::parse(scheme),
            rule: rule.trim_end_matches(')').into(),
        }
    }

    pub fn text(&self, rule: &str) -> String {
        let context: Vec<String> = self
            .context
            .iter()
            .map(|(name, scheme)| format!("{name} : {}", scheme.text()))
            .collect();
        format!("{} |- {} : {} by {rule}", context.join(", "), self.term, self.scheme.text())
    }
}

impl Rules {
    pub fn accept(&self, lines: &[Line]) -> bool {
        (0..lines.len()).all(|index| {
            let above =
                lines[index + 1..].iter().take_while(|line| line.depth > lines[index].depth);
            let is_in_place = index == 0 || lines[index].depth <= lines[index - 1].depth + 1;
            is_in_place
                && self.holds(
                    &lines[index],
                    &above.filter(|line| line.depth == lines[index].depth + 1).collect::<Vec<_>>(),
                )
        })
    }

    fn holds(&self, own: &Line, above: &[&Line]) -> bool {
        let is = |line: &Line, expr: &Expr| parse(&line.term).to_string() == expr.to_string();
        let beside = |line: &Line, expr: &Expr| is(line, expr) && line.context == own.context;
        let under = |line: &Line, expr: &Expr, name: &str| {
            let (last, rest) = line.context.split_last()?;
            if is(line, expr) && last.0 == name && rest == own.context {
                Some(last.1.clone())
            } else {
                None
            }
        };
        let is_type = |line: &Line| line.scheme.forall.is_empty();
        let may_quantify = |scheme: &Scheme| {
            !scheme
                .forall
                .iter()
                .any(|variable| own.context.iter().any(|entry| entry.1.has_free(variable)))
        };
        let ty = &own.scheme.ty;
        match (&*own.rule, &parse(&own.term), above) {
            ("Gen", term, [line]) => {
                beside(line, term) && line.scheme.ty == *ty && may_quantify(&own.scheme)
            }
            ("Inst", term, [line]) => {
                beside(line, term) && line.scheme.ty.generalises(ty, &line.scheme.forall)
            }
            ("Var", Expr::Name(x), []) => {
                own.context.iter().rfind(|entry| entry.0 == *x).is_some_and(|(_, scheme)| {
                    *scheme == own.scheme
                        || (!self.has_scheme_steps && scheme.ty.generalises(ty, &scheme.forall))
                })
            }
            _ if !is_type(own) => false,
            ("Lit", Expr::Int(_), []) => *ty == app("int", &[]),
            ("Lit", Expr::Bool(_), []) => *ty == app("bool", &[]),
            ("Let", Expr::Let(x, v, e), [value, body]) => under(body, e, x).is_some_and(|scheme| {
                let is_made = if self.has_scheme_steps {
                    scheme == value.scheme
                } else {
                    scheme.ty == value.scheme.ty && may_quantify(&scheme)
                };
                beside(value, v)
                    && body.scheme == own.scheme
                    && is_made
                    && (scheme.forall.is_empty() || !self.has_monomorphic_let)
            }),
            _ if !above.iter().all(|line| is_type(line)) => false,
            ("Abs", Expr::Lambda(x, e), [body]) => under(body, e, x).is_some_and(|from| {
                from.forall.is_empty() && *ty == app("->", &[from.ty, body.scheme.ty.clone()])
            }),
            ("App", Expr::Apply(f, a), [function, argument]) => {
                beside(function, f)
                    && beside(argument, a)
                    && function.scheme.ty == app("->", &[argument.scheme.ty.clone(), ty.clone()])
            }
            ("Tuple", Expr::Pair(a, b), [left, right]) => {
                beside(left, a)
                    && beside(right, b)
                    && *ty == app("*", &[left.scheme.ty.clone(), right.scheme.ty.clone()])
            }
            _ => false,
        }
    }
}
