//! A [`Misfit`] in words: the headline of its report, and the notes on its two types.

use crate::diagnose::facts::misfit::Misfit;
use crate::diagnose::facts::oracle::Oracle;
use crate::flow::kind_of_sort;
use crate::flow::phrases::callee;
use crate::infer::types::{ARROW, BLANK, EXN, FLOAT, FORMAT};
use crate::infer::{Constraint, Inspector, Printer, Reason, Sort, Unmet, sort_of};
use crate::source::Code;
use crate::source::words::{count, quote};
use crate::syntax::ml::ast::{Ast, Site};
use crate::unify::{FailureKind, Subst, Term};

/// A report prints at most this many nodes of a type.
const NODES: usize = 60;
/// Two types longer than this together are too long to compare by eye.
const SHORT: usize = 60;
/// Two types longer than this together are too long for a headline.
const LONG: usize = 110;

pub struct Finding {
    pub code: Code,
    /// "`h` has type `'a`, but `'a list` is needed".
    pub clause: String,
    pub notes: Vec<String>,
}

impl Finding {
    /// One printer gives all the types, so that a variable has one name throughout.
    pub fn of(oracle: &mut Oracle, misfit: &Misfit, mut printer: Printer) -> Finding {
        if let (Some(names), Some(record)) = (oracle.trace_names, &misfit.record) {
            names.give_to(&mut printer, record, oracle.toplevel.terms(), &misfit.subst);
        }
        let mut writer = FindingWriter { oracle, misfit, printer, notes: Vec::new() };
        let (code, clause) = match writer.too_many_arguments() {
            Some(clause) => (Code::NotAFunction, clause),
            None => writer.has_and_needs(),
        };
        writer.explain_names();
        Finding { code, clause, notes: writer.notes }
    }

    pub fn headline(&self) -> String {
        match self.code {
            Code::Mismatch => format!("type mismatch: {}", self.clause),
            Code::InfiniteType => format!("infinite type: {}", self.clause),
            _ => self.clause.clone(),
        }
    }
}

struct FindingWriter<'w, 'a> {
    oracle: &'w mut Oracle<'a>,
    misfit: &'w Misfit,
    printer: Printer,
    notes: Vec<String>,
}

impl FindingWriter<'_, '_> {
    fn ast(&self) -> &Ast {
        self.oracle.ast(self.misfit.place.item)
    }

    fn print(&mut self, ty: Term) -> String {
        format!("`{}`", self.printer.print(self.oracle.toplevel, &self.misfit.subst, ty, NODES))
    }

    fn resolve(&self, ty: Term) -> Term {
        self.misfit.subst.resolve(self.oracle.toplevel.terms(), ty)
    }

    /// The sort of `ty`, such as "an equality type", if `ty` is only a variable.
    fn sort(&self, ty: Term) -> Option<Sort> {
        let terms = self.oracle.toplevel.terms();
        let ty = self.resolve(ty);
        if terms.is_variable(ty) { sort_of(terms, ty) } else { None }
    }

    fn has_and_needs(&mut self) -> (Code, String) {
        let Misfit { name, conflict, .. } = self.misfit;
        let Constraint { site, expected, found, reason } = conflict.constraint;
        let own = match self.sort(found).and_then(Sort::choices) {
            Some(choices) => choices.into(),
            None => self.print(found),
        };
        let lacks_equality = conflict.unmet.is_some_and(|unmet| unmet.sort == Sort::Equality);
        let needed = match self.sort(expected) {
            Some(_) if lacks_equality => "an equality type".into(),
            Some(sort) if let Some(choices) = sort.choices() => choices.into(),
            _ => self.print(expected),
        };
        let length = own.len() + needed.len();
        let clause = match (reason, site) {
            (Reason::Recursive(pattern), _) => {
                let function = quote(self.ast()[pattern].span.of(self.oracle.text));
                format!("{function} is defined as {own}, but calls itself as {needed}")
            }
            (Reason::Alternative(ident), _) => {
                let bound = quote(ident.span.of(self.oracle.text));
                format!("{bound} has type {own} on this side of `|`, but {needed} on the other")
            }
            (Reason::Selected | Reason::Default, _) => {
                format!("{name} is given {own}, but needs {needed}")
            }
            _ if length > LONG => {
                self.notes.push(format!("it has type {own}"));
                self.notes.push(format!("what is needed is {needed}"));
                format!("{name} does not have the type that is needed")
            }
            (_, Site::Pattern(_))
                if self.sort(expected).is_some_and(|sort| sort != Sort::Written) =>
            {
                format!("{name} matches {own}, but {needed} is needed")
            }
            (_, Site::Pattern(_)) => {
                format!("{name} matches {own}, but the value has type {needed}")
            }
            _ if self.sort(found) == Some(Sort::Record) => {
                format!("{name} is a tuple or a record, but {needed} is needed")
            }
            _ => format!("{name} has type {own}, but {needed} is needed"),
        };
        if conflict.failure.kind == FailureKind::Occurs {
            self.explain_cycle();
            return (Code::InfiniteType, clause);
        }
        match conflict.unmet {
            Some(unmet) => self.explain_sort(unmet),
            None if length > SHORT => self.point_out_difference(length),
            None => {}
        }
        (Code::Mismatch, clause)
    }

    /// The clause, if the node is applied to more arguments than its type takes.
    fn too_many_arguments(&mut self) -> Option<String> {
        let Constraint { site, found, reason, .. } = self.misfit.conflict.constraint;
        let Site::Expr(function) = site else { return None };
        // What is found at `#2` is the type of its argument, and not its own.
        if matches!(reason, Reason::Selected | Reason::Default) {
            return None;
        }
        let (arguments, false) = self.ast().arguments_of(function) else { return None };
        let given = arguments.len();
        let terms = self.oracle.toplevel.terms();
        let mut result = self.resolve(found);
        let mut taken = 0;
        while taken < given && terms.head(result) == Some(ARROW) {
            result = self.resolve(terms.arguments(result)[1]);
            taken += 1;
        }
        if taken == given || self.oracle.toplevel.is_arrow(terms.head(result)?) {
            return None;
        }
        let result = self.print(result);
        let taken = taken + self.ast().call(function).1.len();
        if taken == 0 {
            return Some(format!("{} is not a function: it has type {result}", self.misfit.name));
        }
        let name = callee(self.ast(), self.oracle.text, function);
        let taken = count(taken, "argument");
        Some(format!("{name} is given too many arguments: after {taken} it gives {result}"))
    }

    fn explain_cycle(&mut self) {
        let failure = &self.misfit.conflict.failure;
        let toplevel = &*self.oracle.toplevel;
        let mut sides = failure.leaves(toplevel.terms());
        if !toplevel.terms().is_variable(sides[0]) {
            sides.reverse();
        }
        let [variable, ty] =
            sides.map(|ty| self.printer.print(toplevel, &failure.subst, ty, NODES));
        self.notes.push(format!(
            "`{variable} = {ty}` fails the occurs check: no type can contain itself"
        ));
    }

    fn explain_sort(&mut self, Unmet { sort, culprit, .. }: Unmet) {
        let head = self.oracle.toplevel.terms().head(culprit);
        let note = match (sort, head) {
            (Sort::Equality, Some(ARROW)) => "`=` cannot compare functions".into(),
            (Sort::Equality, Some(EXN)) => "`=` cannot compare exceptions".into(),
            (Sort::Equality, Some(FLOAT)) => {
                "`=` cannot compare reals, since rounding makes that unreliable".into()
            }
            (Sort::Equality, Some(_)) => format!(
                "`=` cannot compare a {}, since it may hold a function, a `real` or an exception",
                self.print(culprit)
            ),
            (Sort::Equality, None) => {
                let written = self.print(culprit);
                let with_two_quotes = written.replacen('\'', "''", 1);
                format!(
                    "{written} may be a type that `=` cannot compare, and {with_two_quotes} may not"
                )
            }
            (_, None) if sort != Sort::Written => {
                format!("{} need not be {}", self.print(culprit), kind_of_sort(sort))
            }
            _ => return,
        };
        self.notes.push(note);
    }

    /// For two long types, a note that has only the parts that differ.
    fn point_out_difference(&mut self, length: usize) {
        let Constraint { expected, found, .. } = self.misfit.conflict.constraint;
        let failure = &self.misfit.conflict.failure;
        let leaves = failure.leaves(self.oracle.toplevel.terms());
        let types = &mut self.oracle.toplevel.inspect();
        let Some([expected, found]) =
            difference(types, &failure.subst, [expected, found], leaves, 0)
        else {
            return;
        };
        let found = self.print(found);
        let expected = self.print(expected);
        if 4 * (found.len() + expected.len()) < 3 * length {
            self.notes.push(format!("the types differ in this part: {found} against {expected}"));
        }
    }

    /// What the first few aliases and overloaded variables in the two types stand for.
    fn explain_names(&mut self) {
        const MOST: usize = 2;
        let Constraint { expected, found, .. } = self.misfit.conflict.constraint;
        let mut notes = Vec::new();
        let mut pending = vec![expected, found];
        for _ in 0..NODES {
            let Some(ty) = pending.pop() else { break };
            let terms = self.oracle.toplevel.terms();
            let written = self.misfit.subst.follow(terms, ty);
            let meaning = self.resolve(ty);
            pending.extend(terms.arguments(meaning).iter().rev().take(8));
            let is_whole = [expected, found].iter().any(|&whole| self.resolve(whole) == meaning);
            let stands_for = match self.sort(ty).and_then(Sort::choices) {
                Some(choices) if !is_whole => choices.into(),
                _ if meaning != written && terms.head(meaning) != Some(FORMAT) => {
                    self.print(meaning)
                }
                _ => continue,
            };
            let name = self.print(written);
            let note = format!("{name} stands for {stands_for}");
            if name != stands_for && notes.len() < MOST && !notes.contains(&note) {
                notes.push(note);
            }
        }
        self.notes.extend(notes);
    }
}

/// Both types with `_` for all that is not on the way to the two `leaves` that clash.
fn difference(
    inspector: &mut Inspector,
    subst: &Subst,
    types: [Term; 2],
    leaves: [Term; 2],
    depth: usize,
) -> Option<[Term; 2]> {
    const DEEPEST: usize = 12;
    let terms = inspector.terms();
    let [s, t] = types.map(|ty| subst.resolve(terms, ty));
    if [s, t] == leaves {
        return Some(leaves);
    }
    let head =
        terms.head(s).filter(|&head| s != t && depth < DEEPEST && terms.head(t) == Some(head))?;
    let pairs: Vec<[Term; 2]> =
        terms.arguments(s).iter().zip(terms.arguments(t)).map(|(&s, &t)| [s, t]).collect();
    inspector.spend(1000 + pairs.len()).ok()?;
    let (position, parts) = pairs
        .iter()
        .enumerate()
        .find_map(|(i, &pair)| Some((i, difference(inspector, subst, pair, leaves, depth + 1)?)))?;
    Some(parts.map(|part| {
        let mut arguments = vec![inspector.construct(BLANK, &[]); pairs.len()];
        arguments[position] = part;
        inspector.construct(head, &arguments)
    }))
}
