//! Random lambda terms, for the textbook Algorithm W in `samples/rust`.

use super::algorithm_w::Expr;

impl Expr {
    /// A closed term. Names are few, so they often hide each other.
    pub fn random(random: &mut fastrand::Rng, scope: &[String], depth: u32) -> Expr {
        let name = random.choice(["f", "g", "x", "y"]).unwrap().to_string();
        let wider = [scope, std::slice::from_ref(&name)].concat();
        let choice = random.u32(..if depth == 0 { 2 } else { 12 });
        let mut part = |scope| Box::new(Expr::random(random, scope, depth - 1));
        match choice {
            2..5 => Expr::Lambda(name, part(&wider)),
            5..8 if !scope.is_empty() => Expr::Apply(part(scope), part(scope)),
            8 => Expr::Pair(part(scope), part(scope)),
            5..12 => Expr::Let(name, part(scope), part(&wider)),
            _ if !scope.is_empty() && random.u32(..8) > 0 => {
                Expr::Name(random.choice(scope).unwrap().clone())
            }
            0 => Expr::Int(1),
            _ => Expr::Bool(true),
        }
    }
}

/// The same terms on every run.
pub fn random_terms(seed: u64, count: usize) -> impl Iterator<Item = Expr> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |n| Expr::random(&mut random, &[], 2 + n as u32 % 4))
}
