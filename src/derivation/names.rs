//! The names that books and courses give the typing rules. `T-App`, `→E` and `Comb` are all App.

use super::{Derivation, Rule};
use crate::infer::{Course, Type};
use crate::syntax::reading::is_among;

/// The two rules that are about schemes, and not about a form of term.
pub const SCHEME_RULES: [&str; 2] = ["Gen", "Inst"];

/// hm's name for a rule, and the usual ones as `plain` spells them.
const USUAL: [(&str, &str); 18] = [
    (
        "Var",
        "variable id ident identifier taut ax axiom hyp assumption lookup name varpoly const con",
    ),
    ("Lit", "literal const constant con cst ax axiom"),
    ("Abs", "abstraction abst lam lambda λ fun fn func function arrowi arrowintro"),
    ("App", "application appl apply ap comb arrowe arrowelim mp unop"),
    ("Op", "operator binop bop prim primop arith cmp compare rel relop connective app"),
    ("Let", "letpoly polylet letmono letval letin"),
    ("LetRec", "rec fix letfun let"),
    ("Def", "definition decl dec val let"),
    ("DefRec", "def definition decl dec valrec fun letrec rec let"),
    ("If", "cond conditional ite ifthenelse"),
    ("Function", "fun fn abs lam match case"),
    ("Match", "case matchlist listmatch matchoption optionmatch"),
    ("Tuple", "pair prod product tup timesi timesintro"),
    ("List", "cons"),
    ("Cons", "op binop app"),
    ("Construct", "constructor con const var app"),
    ("Gen", "generalise generalize generalisation generalization foralli forallintro"),
    ("Inst", "instance instantiate instantiation spec specialise specialize foralle forallelim"),
];

/// Many courses have a rule for each operator, and for each type of literal.
const PARTICULAR: [(&str, &str); 22] = [
    ("+", "plus add sum"),
    ("-", "minus sub"),
    ("*", "times mul mult"),
    ("/", "div"),
    ("<", "lt less"),
    ("<=", "le leq"),
    (">", "gt greater"),
    (">=", "ge geq"),
    ("=", "eq equal equals"),
    ("&&", "and"),
    ("||", "or"),
    ("^", "concat"),
    ("fst", "proj proj1 first"),
    ("snd", "proj proj2 second"),
    ("[]", "nil empty const lit"),
    ("nil", "empty const lit"),
    ("int", "integer num number nat zero"),
    ("bool", "boolean"),
    ("true", ""),
    ("false", ""),
    ("some", ""),
    ("none", ""),
];

/// A rule's name without its capitals, its punctuation, or a prefix such as that of `T-App`.
fn plain(name: &str) -> String {
    let mut name = name.to_lowercase();
    for (sign, word) in
        [("->", "arrow"), ("→", "arrow"), ("⇒", "arrow"), ("∀", "forall"), ("×", "times")]
    {
        name = name.replace(sign, word);
    }
    let rest = match name.split_once(['-', '_', '–', '.', ' ']) {
        Some((prefix, rest)) if is_among("t ty type typ tc ct hm dm rule", prefix) => rest,
        _ => name.strip_suffix(" rule").unwrap_or(&name),
    };
    let letters: String = rest.chars().filter(|c| c.is_alphanumeric()).collect();
    // A rule may be named by its operator, as `T-+` is.
    if letters.is_empty() { rest.trim().into() } else { letters }
}

/// Whether `name` is `own`, or one of the words that `table` has for it. `TApp` is `T-App`.
fn is_in(table: &[(&str, &str)], own: &str, name: &str) -> bool {
    let others = table.iter().find(|row| row.0 == own).map_or("", |row| row.1);
    let is_one = |name: &str| own.eq_ignore_ascii_case(name) || is_among(others, name);
    is_one(name) || name.strip_prefix('t').is_some_and(is_one)
}

/// Whether hm calls some rule `name`.
pub fn is_own_name(name: &str) -> bool {
    SCHEME_RULES.contains(&name) || Rule::CASES.iter().any(|rule| rule.name() == name)
}

/// Whether `written` is the name of any rule, in the course or by custom.
pub fn is_rule_name(course: &Course, written: &str) -> bool {
    let name = plain(written);
    course.rules.values().any(|own| plain(own) == name)
        || Rule::CASES.iter().any(|rule| rule.name().eq_ignore_ascii_case(&name))
        || [&USUAL[..], &PARTICULAR]
            .iter()
            .any(|table| table.iter().any(|row| is_in(table, row.0, &name)))
}

/// Whether `written` names the rule that hm calls `rule`. A name that the course gives to some rules means only those.
pub fn names_rule(course: &Course, written: &str, rule: &str) -> bool {
    let name = plain(written);
    if course.rules.values().any(|own| plain(own) == name) {
        let is_renamed = course.rules.contains_key(rule);
        // Many courses have no rule of their own for `let rec`, say, and then their `Let` will do.
        return plain(course.rule_name(rule)) == name
            || (!is_renamed && is_in(&USUAL, rule, &name));
    }
    is_in(&USUAL, rule, &name)
}

impl Derivation {
    /// Whether `written` names the rule of a node.
    pub(crate) fn is_named(&self, course: &Course, node: usize, written: &str) -> bool {
        let own = &self.nodes[node];
        let mut particulars = vec![own.source.to_lowercase()];
        if let Some(Type::Named(ty, _)) = &own.literal_type {
            particulars.push(ty.to_string());
        }
        if matches!(own.by, Rule::Op | Rule::Construct) {
            particulars
                .extend(own.schemes.first().map(|entry| bare_name(&entry.name).to_lowercase()));
        }
        // A variable called `app` does not make App its rule.
        let is_particular = own.by != Rule::Var
            && particulars.iter().any(|own| is_in(&PARTICULAR, own, &plain(written)));
        is_particular
            || names_rule(course, written, own.rule)
            || self.has_rule_for_its_function(node, written)
    }

    /// Whether a node such as `fst p` goes by a rule of that function's own, as `T-Fst` is. Such a rule has no premise for `fst`.
    pub(crate) fn has_rule_for_its_function(&self, node: usize, written: &str) -> bool {
        let own = &self.nodes[node];
        let (Rule::App, Some(&function)) = (own.by, own.premises.first()) else { return false };
        let function = &self.nodes[function];
        let is_from_library = function.is_library_name() && function.premises.is_empty();
        is_from_library && is_in(&PARTICULAR, &function.source.to_lowercase(), &plain(written))
    }
}

/// `+` for `( + )` or `op +`.
pub fn bare_name(name: &str) -> &str {
    let name = name.trim().trim_start_matches('(').trim_end_matches(')').trim();
    name.strip_prefix("op ").unwrap_or(name).trim()
}
