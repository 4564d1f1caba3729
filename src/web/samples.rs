//! The page's tour. Each lesson is a file of `samples/`, whose first comment has its title, its prose and a thing to try.

/// A title, and each lesson's name and text.
type Chapter = (&'static str, &'static [(&'static str, &'static str)]);

macro_rules! chapters {
    ($($title:literal: $($name:literal),*;)*) => {
        &[$(($title, &[$(($name, include_str!(concat!("../../samples/", $name)))),*])),*]
    };
}

pub const TOUR: &[Chapter] = chapters! {
    "First types":
        "01-identity.ml", "02-operators.ml", "03-conditionals.ml", "04-higher-order.ml",
        "05-tuples.ml", "06-combinators.ml";
    "Unification":
        "equations/first-steps.eqs", "equations/chain.eqs", "equations/clash.eqs",
        "equations/types.eqs", "equations/doubling.eqs", "equations/prolog.eqs",
        "equations/logic.eqs", "equations/type-letters.eqs";
    "The occurs check":
        "equations/self.eqs", "equations/occurs.eqs", "errors/infinite-type.ml",
        "errors/infinite-list.ml";
    "Polymorphism":
        "07-let-polymorphism.ml", "errors/monomorphic-parameter.ml", "08-free-variables.ml",
        "09-recursion.ml", "errors/polymorphic-recursion.ml";
    "Data":
        "10-lists.ml", "11-folds.ml", "12-church-numerals.ml", "13-variants.ml", "14-trees.ml",
        "15-records.ml", "16-annotations.ml";
    "Finding a mistake":
        "errors/mismatch.ml", "errors/far-from-the-cause.ml", "errors/not-a-function.ml",
        "26-why.ml", "errors/hole.ml";
    "Effects":
        "17-exceptions.ml", "18-references.ml", "19-value-restriction.ml",
        "errors/weak-variable.ml";
    "Going further":
        "20-evaluator.ml", "21-worst-case.ml", "22-judgements.ml", "23-modules.ml",
        "24-functors.ml", "25-labels.ml", "standard/lists.sml";
    "Other errors":
        "errors/signature.ml", "errors/constructor-arity.ml", "errors/missing-field.ml",
        "errors/immutable-field.ml", "errors/bad-format.ml", "errors/bad-recursion.ml",
        "errors/bad-type.ml", "errors/unbound-name.ml", "errors/unbound-constructor.ml",
        "errors/unbound-field.ml", "errors/unbound-type.ml", "errors/duplicate-name.ml",
        "errors/uneven-alternatives.ml", "errors/warnings.ml", "errors/syntax.ml",
        "errors/unclosed.ml", "errors/curly-quotes.ml", "errors/other-language.ml",
        "errors/unsupported.ml", "errors/limit.ml";
    "Your turn":
        "exercises/derivation.ml", "exercises/constraints.ml", "exercises/annotate.ml",
        "courses/your-own.ml";
};

/// The courses that the page offers, each with its file's name and text.
pub const COURSES: &[(&str, &str)] = &[
    ("damas-milner.toml", include_str!("../../samples/courses/damas-milner.toml")),
    ("syntax-directed.toml", include_str!("../../samples/courses/syntax-directed.toml")),
    ("simply-typed.toml", include_str!("../../samples/courses/simply-typed.toml")),
    ("ocaml.toml", include_str!("../../samples/courses/ocaml.toml")),
];
