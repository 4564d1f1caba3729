//! Every typing rule, as data. The page shows these, and `check` checks a node against them.

use super::Rule;
use super::statement::Binding::{Generalised, Nothing, Plain};
use super::statement::Premise::{Annotation, Cases, Each, Instance, Literal, Patterns, Typing};
use super::statement::Shape::{
    Arrow, Bool, Constructor, Defines, List, Operator, Part, Product, T, T1, T2,
};
use super::statement::Statement;

impl Rule {
    pub fn statement(self) -> Statement {
        match self {
            Rule::Var => Statement::Checked {
                premises: &[Instance("x", T)],
                term: "x",
                ty: T,
                meaning: "A name has any instance of its scheme. Inference puts a fresh variable for each α.",
            },
            Rule::Lit => Statement::Checked {
                premises: &[Literal(T)],
                term: "c",
                ty: T,
                meaning: "A number, a string or the like has the type that its spelling shows.",
            },
            Rule::Hole => {
                written(&["α fresh"], "Γ ⊢ _ : α", "A hole has whatever type is needed of it.")
            }
            Rule::Abs => Statement::Checked {
                premises: &[Typing(Plain("x", T1), "e", T2)],
                term: "fun x -> e",
                ty: Arrow(&T1, &T2),
                meaning: "The parameter has one type throughout the body: it is not generalised.",
            },
            Rule::App => Statement::Checked {
                premises: &[Typing(Nothing, "f", Arrow(&T1, &T2)), Typing(Nothing, "e", T1)],
                term: "f e",
                ty: T2,
                meaning: "The argument must have the type that the function takes.",
            },
            Rule::Op => Statement::Checked {
                premises: &[
                    Instance("⊕", Operator(&T1, &T2, &T)),
                    Typing(Nothing, "e₁", T1),
                    Typing(Nothing, "e₂", T2),
                ],
                term: "e₁ ⊕ e₂",
                ty: T,
                meaning: "An operator is a function of its two operands.",
            },
            Rule::Let => Statement::Checked {
                premises: &[Typing(Nothing, "e₁", T1), Typing(Generalised("x", T1), "e₂", T2)],
                term: "let x = e₁ in e₂",
                ty: T2,
                meaning: "`gen` quantifies the variables of τ₁ that are not free in Γ. The value restriction keeps some back if e₁ is not a value.",
            },
            Rule::LetRec => Statement::Checked {
                premises: &[
                    Typing(Plain("f", T1), "e₁", T1),
                    Typing(Generalised("f", T1), "e₂", T2),
                ],
                term: "let rec f = e₁ in e₂",
                ty: T2,
                meaning: "Inside its own definition f has one type. It is generalised afterwards.",
            },
            Rule::Def => Statement::Checked {
                premises: &[Typing(Nothing, "e", T)],
                term: "let x = e",
                ty: Defines("x", &T),
                meaning: "A top-level definition gives the rest of the program a name, with its type generalised.",
            },
            Rule::DefRec => Statement::Checked {
                premises: &[Typing(Plain("f", T), "e", T)],
                term: "let rec f = e",
                ty: Defines("f", &T),
                meaning: "Inside its own definition f has one type. The rest of the program gets it generalised.",
            },
            Rule::If => Statement::Checked {
                premises: &[
                    Typing(Nothing, "c", Bool),
                    Typing(Nothing, "e₁", T),
                    Typing(Nothing, "e₂", T),
                ],
                term: "if c then e₁ else e₂",
                ty: T,
                meaning: "Both branches have one type. With no `else`, it is `unit`.",
            },
            Rule::Function => Statement::Checked {
                premises: &[Patterns(T1), Cases(Plain("pᵢ", T1), T2)],
                term: "function p₁ -> e₁ | …",
                ty: Arrow(&T1, &T2),
                meaning: "All the patterns have one type, and all the results another.",
            },
            Rule::Match => Statement::Checked {
                premises: &[
                    Typing(Nothing, "e", T1),
                    Patterns(T1),
                    Cases(Generalised("pᵢ", T1), T2),
                ],
                term: "match e with p₁ -> e₁ | …",
                ty: T2,
                meaning: "Every pattern has the type of what is matched, and all the results have one type.",
            },
            Rule::Try => written(
                &["Γ ⊢ e : τ", "pᵢ : exn, binding Δᵢ", "Γ, Δᵢ ⊢ eᵢ : τ"],
                "Γ ⊢ try e with p₁ -> e₁ | … : τ",
                "A handler gives what the body would have given.",
            ),
            Rule::Tuple => Statement::Checked {
                premises: &[Each("eᵢ", Part)],
                term: "(e₁, …, eₙ)",
                ty: Product,
                meaning: "Each part has a type of its own.",
            },
            Rule::List => Statement::Checked {
                premises: &[Each("eᵢ", T)],
                term: "[e₁; …; eₙ]",
                ty: List(&T),
                meaning: "All the items have one type.",
            },
            Rule::Array => written(
                &["Γ ⊢ eᵢ : τ"],
                "Γ ⊢ [|e₁; …; eₙ|] : τ array",
                "All the items have one type.",
            ),
            Rule::Cons => Statement::Checked {
                premises: &[Typing(Nothing, "e₁", T), Typing(Nothing, "e₂", List(&T))],
                term: "e₁ :: e₂",
                ty: List(&T),
                meaning: "One item goes on the front of a list of such items.",
            },
            Rule::Construct => Statement::Checked {
                premises: &[Instance("C", Constructor(&T)), Each("eᵢ", Part)],
                term: "C (e₁, …, eₙ)",
                ty: T,
                meaning: "A constructor is typed as a function from its arguments, if it has any.",
            },
            Rule::Record => written(
                &["τ has the fields lᵢ : τᵢ", "Γ ⊢ eᵢ : τᵢ"],
                "Γ ⊢ { l₁ = e₁; … } : τ",
                "The names of the fields say which record type it is.",
            ),
            Rule::Update => written(
                &["Γ ⊢ r : τ", "τ′ has the field l : τ₁", "Γ ⊢ e : τ₁"],
                "Γ ⊢ { r with l = e } : τ′",
                "τ and τ′ are the same record, and agree on the fields that are kept.",
            ),
            Rule::Field => written(
                &["Γ ⊢ r : τ", "τ has the field l : τ₁"],
                "Γ ⊢ r.l : τ₁",
                "A field has the type that its record declares.",
            ),
            Rule::SetField => written(
                &["Γ ⊢ r : τ", "τ has the mutable field l : τ₁", "Γ ⊢ e : τ₁"],
                "Γ ⊢ r.l <- e : unit",
                "Only a `mutable` field can be set.",
            ),
            Rule::Index => written(
                &["Γ ⊢ a : τ array", "Γ ⊢ i : int"],
                "Γ ⊢ a.(i) : τ",
                "Likewise `s.[i]` takes a `char` from a `string`.",
            ),
            Rule::SetIndex => written(
                &["Γ ⊢ a : τ array", "Γ ⊢ i : int", "Γ ⊢ e : τ"],
                "Γ ⊢ a.(i) <- e : unit",
                "The new item has the type of the others.",
            ),
            Rule::Seq => written(
                &["Γ ⊢ e₁ : τ₁", "Γ ⊢ e₂ : τ₂"],
                "Γ ⊢ e₁; e₂ : τ₂",
                "The first result is thrown away.",
            ),
            Rule::While => written(
                &["Γ ⊢ c : bool", "Γ ⊢ e : τ"],
                "Γ ⊢ while c do e done : unit",
                "A loop is run for its effects.",
            ),
            Rule::For => written(
                &["Γ ⊢ a : int", "Γ ⊢ b : int", "Γ, i : int ⊢ e : τ"],
                "Γ ⊢ for i = a to b do e done : unit",
                "The counter and its bounds are integers.",
            ),
            Rule::Assert => written(
                &["Γ ⊢ c : bool"],
                "Γ ⊢ assert c : unit",
                "`assert false` never returns, so it has any type.",
            ),
            Rule::Annot => Statement::Checked {
                premises: &[Typing(Nothing, "e", T), Annotation(T)],
                term: "(e : t)",
                ty: T,
                meaning: "An annotation adds an equation. It converts nothing.",
            },
            Rule::Lazy => written(
                &["Γ ⊢ e : τ"],
                "Γ ⊢ lazy e : τ lazy_t",
                "The value is put off, and its type says so.",
            ),
            Rule::LabelledAbs => written(
                &["Γ, x : τ₁ ⊢ e : τ₂"],
                "Γ ⊢ fun ~x -> e : x:τ₁ → τ₂",
                "As Abs, and the label is part of the type.",
            ),
            Rule::Label => written(
                &["Γ ⊢ e : τ"],
                "Γ ⊢ ~l:e : τ",
                "The label says which parameter the argument is for.",
            ),
            Rule::NewType => written(
                &["Γ, type a ⊢ e : τ"],
                "Γ ⊢ fun (type a) -> e : τ[a ↦ α]",
                "Inside, `a` equals no other type. Outside, it is a fresh variable.",
            ),
            Rule::Local => written(
                &["d declares Δ", "Γ, Δ ⊢ e : τ"],
                "Γ ⊢ let d in e : τ",
                "A local `open`, module or exception. No type that it declares may appear in τ.",
            ),
            Rule::LetOp => written(
                &["Γ ⊢ ( let* ) : τ₁ → (τ₂ → τ₃) → τ", "Γ ⊢ e₁ : τ₁", "Γ, x : τ₂ ⊢ e₂ : τ₃"],
                "Γ ⊢ let* x = e₁ in e₂ : τ",
                "It means `( let* ) e₁ (fun x -> e₂)`.",
            ),
            Rule::PAny => written(&[], "_ : τ", "It matches anything, and binds nothing."),
            Rule::PVar => {
                written(&[], "x : τ, binding x : τ", "It matches anything, and names it.")
            }
            Rule::PLit => {
                written(&["c is a literal of type ι"], "c : ι", "It matches that one value.")
            }
            Rule::PTuple => {
                written(&["pᵢ : τᵢ"], "(p₁, …, pₙ) : τ₁ × … × τₙ", "It binds what its parts bind.")
            }
            Rule::PList => written(
                &["pᵢ : τ"],
                "[p₁; …; pₙ] : τ list",
                "It matches a list of just that length.",
            ),
            Rule::PArray => written(
                &["pᵢ : τ"],
                "[|p₁; …; pₙ|] : τ array",
                "It matches an array of just that length.",
            ),
            Rule::PCons => written(
                &["p₁ : τ", "p₂ : τ list"],
                "p₁ :: p₂ : τ list",
                "It matches a list by its first item and the rest.",
            ),
            Rule::PConstruct => written(
                &["C : τ₁ → τ is an instance of its scheme", "p : τ₁"],
                "C p : τ",
                "It matches what that constructor made.",
            ),
            Rule::PRecord => written(
                &["τ has the fields lᵢ : τᵢ", "pᵢ : τᵢ"],
                "{ l₁ = p₁; … } : τ",
                "It need not name every field.",
            ),
            Rule::POr => written(
                &["p₁ : τ, binding Δ", "p₂ : τ, binding Δ"],
                "p₁ | p₂ : τ",
                "Both sides bind the same names, at the same types.",
            ),
            Rule::PAs => written(
                &["p : τ"],
                "p as x : τ, binding x too",
                "It names the whole of what p matches.",
            ),
            Rule::PAnnot => written(&["p : τ"], "(p : τ) : τ", "An annotation adds an equation."),
            Rule::PLazy => {
                written(&["p : τ"], "lazy p : τ lazy_t", "It forces the value, and matches that.")
            }
            Rule::PException => written(
                &["p : exn"],
                "exception p : τ",
                "It matches an exception raised by what is being matched.",
            ),
            Rule::POpen => written(
                &["p : τ, with M open"],
                "M.(p) : τ",
                "The module’s constructors and fields are in scope inside.",
            ),
        }
    }
}

fn written(
    premises: &'static [&'static str],
    conclusion: &'static str,
    meaning: &'static str,
) -> Statement {
    Statement::Written { premises, conclusion, meaning }
}
