//! Lets `hm test` talk to a type checker in Rust. Change the three places that say YOURS, and then:
//!
//!     cargo build --example adapter
//!     hm test --terms sexp -- target/debug/examples/adapter

// YOURS: your checker. This one has no `let rec`, `if`, `+`, `fst` or `snd`.
#[allow(dead_code)]
#[path = "../rust/algorithm_w.rs"]
mod checker;

use checker::Expr;

/// Each form has a fixed number of parts, so the words of `(fun x (app x 1))` are enough.
fn term(words: &mut dyn Iterator<Item = &str>) -> Option<Box<Expr>> {
    // YOURS: your constructors. Give `None` for a form that you do not have, and hm will skip it.
    Some(Box::new(match words.next()? {
        "1" => Expr::Int(1),
        "true" => Expr::Bool(true),
        "fun" => Expr::Lambda(words.next()?.into(), term(words)?), // (fun x e)
        "app" => Expr::Apply(term(words)?, term(words)?),          // (app f a)
        "let" => Expr::Let(words.next()?.into(), term(words)?, term(words)?), // (let x e1 e2)
        "pair" => Expr::Pair(term(words)?, term(words)?),          // (pair a b)
        "letrec" => return None,                                   // (letrec f x e1 e2)
        "if" => return None,                                       // (if c a b)
        "+" => return None,                                        // (+ a b)
        "fst" | "snd" => return None,                              // (fst e)
        name => Expr::Name(name.into()),
    }))
}

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lines() {
        let line = line?;
        let mut words = line.split([' ', '(', ')']).filter(|word| !word.is_empty());
        // YOURS: call your checker. Print its type, or `ok` if it gives only a verdict.
        match term(&mut words).map(|term| checker::infer(&term)) {
            Some(Ok(ty)) => println!("=> {ty}"),
            Some(Err(_)) => println!("=> none"),
            None => println!("=> a form that is left out"),
        }
    }
    Ok(())
}
