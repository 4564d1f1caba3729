//! Random lambda terms, for the textbook Algorithm W in `samples/rust`. They are those that `hm test` draws.

use super::algorithm_w::Expr;
use hm::Course;
use hm::testing::{self, Form, Term};

fn expr(term: &Term) -> Expr {
    let name = || term.names[0].to_string();
    let part = |index: usize| Box::new(expr(&term.parts[index]));
    match term.form {
        Form::Var => Expr::Name(name()),
        Form::Int => Expr::Int(1),
        Form::Bool => Expr::Bool(true),
        Form::Fun => Expr::Lambda(name(), part(0)),
        Form::App => Expr::Apply(part(0), part(1)),
        Form::Let => Expr::Let(name(), part(0), part(1)),
        Form::Pair => Expr::Pair(part(0), part(1)),
        other => panic!("the sample has no {other}"),
    }
}

/// The same closed terms on every run. About half of them have a type.
pub fn random_terms(seed: u64, count: usize) -> impl Iterator<Item = Expr> {
    let forms = [Form::Var, Form::Int, Form::Bool, Form::Fun, Form::App, Form::Let, Form::Pair];
    testing::random_terms(&forms, &Course::default(), seed).take(count).map(|term| expr(&term))
}
