//! Problems about types: to type a term, to fill in its derivation, and to find a term.

use super::lambda::{Grammar, LambdaForm, Term};
use super::plan::Plan;
use super::random::Random;
use crate::derivation::instance::{size, uncurried, variables};
use crate::infer::Type;
use crate::practice::checker::Checker;
use crate::practice::inhabitant::inhabitant;
use crate::practice::tree::Tree;
use crate::practice::witness::Witness;

const FIRST_FORMS: &[(LambdaForm, usize)] =
    &[(LambdaForm::Call, 6), (LambdaForm::Pair, 3), (LambdaForm::If, 2), (LambdaForm::Plus, 2)];
const ALL_FORMS: &[(LambdaForm, usize)] = &[
    (LambdaForm::Call, 8),
    (LambdaForm::Pair, 4),
    (LambdaForm::If, 3),
    (LambdaForm::Plus, 1),
    (LambdaForm::Less, 1),
    (LambdaForm::Cons, 2),
    (LambdaForm::List, 1),
    (LambdaForm::First, 1),
    (LambdaForm::Fun, 4),
];
const PURE_FORMS: &[(LambdaForm, usize)] = &[(LambdaForm::Call, 6), (LambdaForm::Pair, 3)];
const HIGHER_FORMS: &[(LambdaForm, usize)] =
    &[(LambdaForm::Call, 4), (LambdaForm::Pair, 2), (LambdaForm::Fun, 5)];

/// What a `let` may define. `#` stands for a parameter of the function around it, whose type
/// cannot be generalised.
#[derive(Clone, Copy)]
struct Helper {
    name: &'static str,
    parameters: &'static [&'static str],
    body: &'static str,
}

const HELPERS: [Helper; 14] = [
    Helper { name: "id", parameters: &["v"], body: "v" },
    Helper { name: "id", parameters: &["v"], body: "v" },
    Helper { name: "dup", parameters: &["v"], body: "(v, v)" },
    Helper { name: "wrap", parameters: &["v"], body: "[v]" },
    Helper { name: "const", parameters: &["v", "w"], body: "v" },
    Helper { name: "pair", parameters: &["v", "w"], body: "(v, w)" },
    Helper { name: "twice", parameters: &["k", "v"], body: "k (k v)" },
    Helper { name: "apply", parameters: &["k", "v"], body: "k v" },
    Helper { name: "push", parameters: &["v", "w"], body: "v :: w" },
    Helper { name: "second", parameters: &["v", "w"], body: "w" },
    Helper { name: "stamp", parameters: &["v"], body: "(v, #)" },
    Helper { name: "tag", parameters: &["v"], body: "(#, v)" },
    Helper { name: "both", parameters: &["v"], body: "[#; v]" },
    Helper { name: "feed", parameters: &["k"], body: "k #" },
];

/// `fun parameters -> body`, perhaps with a helper that the body calls by the name 0.
#[derive(Clone)]
struct Function {
    parameters: Vec<usize>,
    /// Those of them that are meant to be functions.
    functions: Vec<usize>,
    helper: Option<Helper>,
    body: Term,
    names: Vec<&'static str>,
}

impl Function {
    /// A function that uses all its parameters, and its helper twice.
    fn draw(
        random: &mut Random,
        mut grammar: Grammar,
        leaves: usize,
        has_helper: bool,
    ) -> Option<Function> {
        let mut parameters = [&grammar.functions[..], &grammar.values].concat();
        if random.one_in(5) {
            random.shuffle(&mut parameters);
        }
        let helper = if has_helper { Some(random.pick(&HELPERS)) } else { None };
        let functions = grammar.functions.clone();
        grammar.functions.extend(helper.iter().flat_map(|_| [0, 0]));
        let body = grammar.draw(random, leaves);
        let names = ["h", "a", "b", "c", "d", "e", "i", "j", "k"].get(..grammar.names)?.to_vec();
        // One call inside the other is what chance gives most often, but side by side they teach more.
        let is_nested = body
            .calls(0)
            .first()
            .is_some_and(|arguments| arguments.iter().any(|argument| argument.uses(0) > 0));
        Some(Function { parameters, functions, helper, body, names }).filter(|function| {
            function.functions.iter().all(|&name| function.body.uses(name) <= 2)
                && function.is_lean()
                && (!is_nested || random.one_in(6))
        })
    }

    fn is_lean(&self) -> bool {
        let is_captured = |name| {
            self.helper.is_some_and(|helper| helper.body.contains('#'))
                && self.parameters.last() == Some(name)
        };
        if !self.parameters.iter().all(|name| self.body.uses(*name) > 0 || is_captured(name)) {
            return false;
        }
        let is_fully_called = |helper: Helper| {
            let calls = self.body.calls(0);
            let count = helper.parameters.len();
            calls.len() == 2
                && calls.len() == self.body.uses(0)
                && calls.iter().all(|arguments| arguments.len() == count)
        };
        let are_functions = self.functions.iter().all(|&name| !self.body.treats_as_data(name));
        are_functions && self.body.is_lean() && self.helper.is_none_or(is_fully_called)
    }

    /// Such a term has no type, and shows it at a glance.
    fn has_self_application(&self) -> bool {
        self.functions.iter().any(|&name| {
            self.body.calls(name).iter().any(|arguments| arguments.contains(&Term::Name(name)))
        })
    }

    /// With `is_applied`, the helper is bound by `fun` and not by `let`.
    fn text(&self, is_applied: bool) -> String {
        let parameters: Vec<&str> = self.parameters.iter().map(|&name| self.names[name]).collect();
        let body = self.body.text(&self.names, 0);
        let last = parameters[parameters.len() - 1];
        let value = |helper: Helper| {
            format!("fun {} -> {}", helper.parameters.join(" "), helper.body.replace('#', last))
        };
        let body = match self.helper.map(|helper| (self.names[0], value(helper))) {
            Some((name, value)) if is_applied => format!("(fun {name} -> {body}) ({value})"),
            Some((name, value)) => format!("let {name} = {value} in {body}"),
            None => body,
        };
        format!("fun {} -> {body}", parameters.join(" "))
    }

    /// Names each parameter as a reader would expect of its type: `f` for a function, say.
    fn name_parameters(&mut self, random: &mut Random, ty: &Type) -> Option<()> {
        let is_named =
            |ty: &Type, wanted: &str| matches!(ty, Type::Named(name, _) if &**name == wanted);
        let mut taken: Vec<&str> = Vec::new();
        let mut take = |choices: &[&'static str]| {
            choices
                .iter()
                .copied()
                .find(|name| !taken.contains(name))
                .inspect(|name| taken.push(name))
        };
        for (&parameter, ty) in self.parameters.iter().zip(uncurried(ty).0) {
            self.names[parameter] = take(match ty {
                Type::Arrow(_, to) if is_named(to, "bool") => &["p", "q"],
                Type::Arrow(..) => &["f", "g", "h"],
                Type::Tuple(_) => &["pr"],
                _ if is_named(ty, "int") => &["n", "m"],
                _ if is_named(ty, "bool") => &["b", "c"],
                _ if is_named(ty, "list") => &["xs", "ys"],
                _ => &["x", "y", "z"],
            })?;
        }
        self.names[0] = self.helper.map_or("", |helper| helper.name);
        for part in self.body.parts() {
            let Term::Fun(name, body) = part else { continue };
            let can_be_hidden =
                |&&outer: &&usize| body.uses(outer) == 0 && ["x", "y"].contains(&self.names[outer]);
            let is_innermost = !body.parts().iter().any(|part| matches!(part, Term::Fun(..)));
            let hidden = match self.parameters.iter().find(can_be_hidden) {
                Some(parameter) if is_innermost && random.one_in(2) => Some(parameter),
                _ => None,
            };
            self.names[*name] =
                hidden.map(|&outer| self.names[outer]).or_else(|| take(&["x", "y", "z", "u"]))?;
        }
        Some(())
    }
}

/// Gives a function good names, and its type, if it has one.
fn typed(random: &mut Random, checker: &mut Checker, function: &mut Function) -> Option<Type> {
    let ty = checker.type_of(&function.text(false))?;
    function.name_parameters(random, &ty).map(|()| ty)
}

fn grammar<'g>(
    functions: usize,
    values: usize,
    forms: &'g [(LambdaForm, usize)],
    literals: &'g [&'static str],
) -> Grammar<'g> {
    let names = 1 + functions + values;
    Grammar {
        functions: (1..=functions).collect(),
        values: (functions + 1..names).collect(),
        forms,
        literals,
        names,
    }
}

/// Whether some variable ties two places of the type together.
fn shares_a_variable(ty: &Type) -> bool {
    let all = variables(ty);
    all.iter().enumerate().any(|(index, name)| all[..index].contains(name))
}

/// Whether the helper's polymorphism is needed, or else is limited by what it captures.
fn is_about_let(checker: &mut Checker, function: &Function, ty: &Type) -> bool {
    function.helper.is_none_or(|helper| {
        helper.body.contains('#') || checker.type_of(&function.text(true)).as_ref() != Some(ty)
    })
}

/// At level 3, half have a helper that `let` binds, and a quarter one that `fun` binds.
pub fn typing(random: &mut Random, checker: &mut Checker, plan: &Plan) -> Option<String> {
    let Plan { level, has_answer, form, .. } = *plan;
    let has_helper = level == 3 && form > 0;
    let is_applied = level == 3 && form == 1;
    let (functions, values, leaves) = match level {
        1 => (
            random.between(1, 2),
            random.between(1, 2),
            random.between(3, 4) + usize::from(!has_answer && random.one_in(2)),
        ),
        2 => (random.between(1, 2), random.between(1, 2), random.between(5, 6)),
        _ if has_helper => (random.between(0, 1), random.between(1, 2), random.between(5, 6)),
        _ => (2, random.between(1, 2), random.between(7, 8)),
    };
    let grammar = grammar(
        functions,
        values,
        if level == 1 { FIRST_FORMS } else { ALL_FORMS },
        &["1", "true"],
    );
    let mut function = Function::draw(random, grammar, leaves, has_helper)
        .filter(|function| plan.fits(&function.text(is_applied)))?;
    let ty = typed(random, checker, &mut function)?;
    if !shares_a_variable(&ty)
        || size(&ty) > 13 + 3 * usize::from(level)
        || !is_about_let(checker, &function, &ty)
    {
        return None;
    }
    if !has_answer && !is_applied {
        // One name in the wrong place, in a term that would otherwise be a good one.
        let mut uses = function.body.arguments();
        let index = random.below(uses.len().max(1));
        **uses.get_mut(index)? = random.pick(&function.parameters);
    }
    if function.has_self_application() && (level > 1 || !random.one_in(8)) {
        return None;
    }
    let text = function.text(is_applied);
    let own = if has_answer && !is_applied { Some(ty) } else { checker.type_of(&text) };
    let is_as_wanted =
        own.map_or(!has_answer, |ty| has_answer && shares_a_variable(&ty) && size(&ty) <= 22);
    if function.is_lean() && is_as_wanted && text.len() <= 76 { Some(text) } else { None }
}

/// A term, and the number of its blanks.
pub fn derivation(
    random: &mut Random,
    checker: &mut Checker,
    plan: &Plan,
) -> Option<(String, usize)> {
    let level = plan.level;
    let (functions, values, leaves, blanks) = match level {
        1 => (random.between(1, 2), random.between(1, 3), random.between(2, 4), 4..=9),
        2 => (random.between(1, 2), random.between(1, 2), random.between(4, 5), 10..=13),
        _ => (random.between(0, 1), random.between(1, 2), random.between(5, 6), 12..=18),
    };
    let grammar = grammar(
        functions,
        values,
        if level == 1 { FIRST_FORMS } else { ALL_FORMS },
        &["1", "true"],
    );
    let mut function = Function::draw(random, grammar, leaves, level == 3)
        .filter(|function| plan.fits(&function.text(false)))?;
    let ty = typed(random, checker, &mut function)?;
    let text = function.text(false);
    let is_worthwhile =
        !variables(&ty).is_empty() && size(&ty) <= 18 && is_about_let(checker, &function, &ty);
    if !is_worthwhile {
        return None;
    }
    let tree = Tree::of(&mut checker.clone(), &text).ok()?;
    Some((text, tree.blanks.len())).filter(|(_, count)| blanks.contains(count))
}

/// The type of a pure term, if the simplest term of that type needs every parameter.
pub fn inhabited(random: &mut Random, checker: &mut Checker, plan: &Plan) -> Option<String> {
    let level = plan.level;
    let (functions, values, leaves) = match level {
        1 => (random.between(1, 2), random.between(1, 2), random.between(2, 4)),
        2 => (random.between(2, 3), random.between(1, 2), random.between(4, 6)),
        _ => (random.between(2, 3), random.between(1, 2), random.between(5, 7)),
    };
    let forms = if level == 3 { HIGHER_FORMS } else { PURE_FORMS };
    let function = Function::draw(random, grammar(functions, values, forms, &[]), leaves, false)?;
    let mut parameters: Vec<String> =
        function.parameters.iter().map(|&name| function.names[name].into()).collect();
    if random.one_in(3) {
        let pair = parameters.split_off(parameters.len() - 2);
        parameters.push(format!("({})", pair.join(", ")));
    }
    let ty = checker.type_of(&format!(
        "fun {} -> {}",
        parameters.join(" "),
        function.body.text(&function.names, 0)
    ))?;
    let text = Some(ty.to_string()).filter(|text| text.len() <= 76 && plan.fits(text))?;
    let key = inhabitant(&[], &ty).ok()??;
    let (parameters, body) = key.heading_and_body();
    // Only names of one letter count, and what a sheet generates is frozen.
    let is_letter = |name: &&str| name.len() == 1;
    let used: Vec<&str> = body.names().into_iter().filter(is_letter).collect();
    let mut bound = parameters.iter().flat_map(|parameter| parameter.names()).filter(is_letter);
    let are_all_needed = bound.all(|name| used.contains(&name));
    let has_function = body.subterms().iter().any(|term| matches!(term, Witness::Function(..)));
    let has_let = body.subterms().iter().any(|term| matches!(term, Witness::Part { .. }));
    let is_hard_enough =
        used.len() >= [2, 4, 5][usize::from(level) - 1] && (level == 3) == has_function;
    if are_all_needed && is_hard_enough && !has_let { Some(text) } else { None }
}
