//! The type checker as a marker uses it. It says in one clause why something fails, and does not
//! search for the mistake: that would cost more than all the rest of the marking.

use super::claim::with_claim;
use super::{BadProblem, TOO_COSTLY};
use crate::derivation::instance::distinct_variables;
use crate::derivation::{Derivation, Detail, Recorded, TypePrinter, Uses};
use crate::flow::kind_of_sort;
use crate::flow::phrases::reason_phrase;
use crate::infer::Program;
use crate::infer::{
    Algorithm, Conflict, Course, Defined, Fault, FreeNames, Inferred, Mode, Namespace, Options,
    Printer, Problem, Reason, Rejected, Run, Scheme, Snapshot, Sorts, Toplevel, Type, Unmet,
    ValueRestriction,
};
use crate::source::limits::{Budget, Metered, work};
use crate::source::words::{count, excerpt, quote};
use crate::source::{Code, Span};
use crate::syntax::Language;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Expr, ExprId, Item, Site};
use crate::syntax::ml::written;
use crate::unify::{FailureKind, Term};
use std::sync::Arc;

pub const TOO_LARGE: &str = "a type in it is too large to mark";

#[derive(Clone)]
pub struct Checker {
    pub toplevel: Toplevel,
    /// The names of variables that the student can see in the problem. No other variable is given one
    /// of them.
    reserved: Vec<Name>,
    /// The sorts of the variables in all the trees that it has made.
    pub sorts: Sorts,
}

/// Why a text has no type.
pub struct Refusal {
    pub words: String,
    /// Whether a typing rule fails. Otherwise the text cannot be read, or names what is not there.
    pub is_ill_typed: bool,
}

impl Refusal {
    fn unreadable(words: impl Into<String>) -> Refusal {
        Refusal { words: words.into(), is_ill_typed: false }
    }

    /// A term whose types clash can be an exercise. One with any other problem, such as an unbound name, cannot.
    pub fn unless_only_conflicts(
        problems: &[Problem],
        item: &Item,
        text: &str,
    ) -> Result<(), Refusal> {
        match problems.iter().find(|problem| !matches!(problem, Problem::Conflict(_))) {
            Some(other) => Err(Refusal::of(other, item, text)),
            None => Ok(()),
        }
    }

    pub fn of(problem: &Problem, item: &Item, text: &str) -> Refusal {
        let place = quote(problem.span(item).of(text));
        match problem {
            Problem::Unbound { namespace: Namespace::Type, .. } => {
                Refusal::unreadable(format!("there is no type {place}"))
            }
            Problem::Hole(_) => Refusal::unreadable("`_` is a hole, and not an expression"),
            Problem::Unbound { .. } => Refusal::unreadable(format!("{place} is not defined")),
            &Problem::TypeArity { name, expected, .. } => Refusal::unreadable(format!(
                "the type {} takes {}",
                quote(name.span.of(text)),
                count(expected, "argument")
            )),
            Problem::Unsupported { .. } | Problem::LeftOut(..) | Problem::Derived(..) => {
                Refusal::unreadable(format!("hm leaves out {place}"))
            }
            Problem::Exhausted | Problem::Unlisted => Refusal::unreadable(TOO_COSTLY),
            _ => Refusal { words: format!("{place} is not allowed there"), is_ill_typed: true },
        }
    }
}

impl From<Refusal> for BadProblem {
    fn from(refusal: Refusal) -> BadProblem {
        BadProblem { reason: refusal.words }
    }
}

impl Checker {
    /// The nodes of a type that can be marked.
    pub const TYPE_NODES: usize = 5_000;

    pub fn under(course: &Arc<Course>, options: Options) -> Checker {
        Checker::with(Toplevel::under(course, options))
    }

    /// A new checker with this one's course, for another language.
    pub fn in_language(&self, language: Language) -> Checker {
        Checker::under(&self.toplevel.course, Options { language, ..self.toplevel.options })
    }

    fn with(toplevel: Toplevel) -> Checker {
        Checker { toplevel, reserved: Vec::new(), sorts: Sorts::default() }
    }

    /// For a program, with whatever it has been given of other files.
    pub fn of(program: &Program) -> Checker {
        Checker::with(program.toplevel())
    }

    pub fn reserve(&mut self, names: &[Arc<str>]) {
        let ticked = names.iter().map(|name| format!("'{}", name.trim_start_matches('\'')));
        self.reserved.extend(ticked.map(|name| self.toplevel.names.intern(&name)));
    }

    /// A printer for the types of an item.
    pub fn printer(&self, item: &Item) -> Printer {
        let mut printer = Printer::for_results(&self.toplevel).beside(&self.toplevel, item);
        printer.reserve(&self.toplevel, self.reserved.iter().copied());
        printer
    }

    /// For pure terms, where the textbook's `let` is sound.
    pub fn textbook(language: Language) -> Checker {
        Checker::under(&Arc::default(), Checker::textbook_options(language))
    }

    pub fn textbook_options(language: Language) -> Options {
        Options { value_restriction: ValueRestriction::Off, language, ..Options::default() }
    }

    /// Checks a text, and keeps what it defines. It also gives the text's top-level items.
    pub fn run(&mut self, text: &str) -> (Run, Vec<Item>) {
        let algorithm = self.toplevel.options.algorithm.unwrap_or_default();
        let mut items: Vec<Item> = Vec::new();
        let run = self.toplevel.run(text, Span::new(0, text.len()), algorithm, |_, item| {
            if items.last().is_none_or(|outer| !outer.span.contains(item.span)) {
                items.push(item.clone());
            }
        });
        (run, items)
    }

    /// The one item that a well-typed text is, and the last name that it defines.
    pub fn single(&mut self, text: &str) -> Result<(Item, Defined, Run), Refusal> {
        let (run, mut items) = self.run(text);
        match (run.faults.first(), items.pop(), run.defined.last()) {
            (Some(fault), ..) => Err(self.refusal(fault, text)),
            (_, Some(item), Some(&(defined, _))) if items.is_empty() && item.is_about_values() => {
                Ok((item, defined, run))
            }
            _ => Err(Refusal::unreadable("expected one expression, and nothing else")),
        }
    }

    /// The type of an expression, if it has one. The checker is left as it was.
    pub fn type_of(&mut self, text: &str) -> Option<Type> {
        self.toplevel.spare_work = Budget::new(work::SPARE);
        let checkpoint = self.toplevel.checkpoint();
        let run = self.toplevel.check(text, Span::new(0, text.len()));
        let defined = if run.faults.is_empty() { run.defined.last() } else { None };
        let ty = defined.and_then(|(defined, _)| self.tree(defined.entry.scheme).ok());
        self.toplevel.roll_back(checkpoint);
        ty
    }

    /// The names of a judgement's context, with their schemes.
    pub fn assumptions(
        &self,
        printer: &mut Printer,
        context: Option<&FreeNames>,
    ) -> Vec<(String, Scheme)> {
        let names = context.into_iter().flat_map(|context| &context.names);
        names
            .map(|&(name, ty)| {
                (
                    self.toplevel.names.text(name).into(),
                    printer.scheme(&self.toplevel, ty, Checker::TYPE_NODES),
                )
            })
            .collect()
    }

    /// The type variables that a judgement writes, and what has become of each.
    pub fn letters(&self, defined: &Defined) -> Vec<(Arc<str>, Term)> {
        let letters =
            self.toplevel.context(defined).into_iter().flat_map(|context| &context.letters);
        letters.map(|&(name, ty)| (self.toplevel.names.text(name).into(), ty)).collect()
    }

    /// The type that someone has typed, and how hm spells it if that differs by more than blanks and brackets.
    pub fn read_type(&mut self, typed: &str) -> (Result<Type, Refusal>, Option<String>) {
        let (scheme, read_as) = self.read_scheme(typed);
        (scheme.map(|scheme| scheme.ty), read_as)
    }

    /// As [`Checker::read_type`], with the `∀` that is written before the type.
    pub fn read_scheme(&mut self, typed: &str) -> (Result<Scheme, Refusal>, Option<String>) {
        let plain = self.toplevel.respell_type(typed);
        let scheme = match self.toplevel.read_type(plain.text()) {
            Err(why) => Err(Refusal::unreadable(why)),
            Ok(written) if written.has_wildcard => Err(Refusal::unreadable(
                "`_` does not say which variable it is: give it a name, such as `'a`",
            )),
            Ok(written) => self.tree(written.ty).map(|ty| Scheme { forall: written.forall, ty }),
        };
        let bare = |text: &str| text.replace(|c: char| c.is_whitespace() || "()".contains(c), "");
        let read_as = match &scheme {
            Ok(scheme) => {
                Some(self.toplevel.course.write(&scheme.ty)).filter(|own| bare(own) != bare(typed))
            }
            Err(_) => plain.read_as(),
        };
        (scheme, read_as)
    }

    /// The scheme of a name of the library, or of the course's prelude.
    pub fn library_scheme(&mut self, name: &str) -> Option<Scheme> {
        let entry = self.toplevel.find_value(self.toplevel.names.find(name)?)?;
        if entry.binder == crate::infer::Binder::Free {
            return None;
        }
        let ty = self.tree(entry.scheme).ok()?;
        Some(Scheme {
            forall: distinct_variables([&ty]).iter().map(ToString::to_string).collect(),
            ty,
        })
    }

    /// Infers an item, and gives its whole derivation.
    pub fn derive(&mut self, item: &Item, text: &str, mode: Mode) -> (Inferred, Derivation) {
        const DETAIL: Detail = Detail {
            nodes: usize::MAX,
            entries: usize::MAX,
            type_nodes: Checker::TYPE_NODES,
            characters: 10_000,
            has_equations: false,
        };
        let toplevel = &mut self.toplevel;
        let mut printer = Printer::for_exercise(toplevel).beside(toplevel, item);
        let (inferred, record) = toplevel.record(item, text, mode);
        // The root is finished last, and its variables should be the first to get names.
        for (_, node) in record.finished().rev() {
            if let Some(ty) = node.ty {
                printer.tree(toplevel, toplevel.subst(), ty, DETAIL.type_nodes);
            }
        }
        let recorded = Recorded::new(&record, item, text, record.moments.len(), DETAIL);
        let types = &mut TypePrinter { toplevel, subst: toplevel.subst(), printer: &mut printer };
        (inferred, recorded.derivation(types, &Uses::default(), None))
    }

    /// The first conflict of an item that has one, as a clause.
    pub fn why_untypable(&mut self, item: &Item, text: &str) -> String {
        let before = self.toplevel.snapshot();
        self.conflict(item, text, Algorithm::W, &before).unwrap_or("a typing rule fails".into())
    }

    pub fn tree(&mut self, ty: Term) -> Result<Type, Refusal> {
        Ok(self.trees(&mut Printer::default(), &[ty])?.swap_remove(0))
    }

    /// Types with their aliases expanded, so that equal types are equal trees.
    pub fn trees(&mut self, printer: &mut Printer, types: &[Term]) -> Result<Vec<Type>, Refusal> {
        let subst = self.toplevel.subst().clone();
        let pairs: Vec<[Term; 2]> = types.iter().map(|&ty| [ty; 2]).collect();
        let copies =
            self.toplevel.inspect().apart(work::EXPANDING, |types| types.detach(&pairs, &subst));
        let trees = copies.and_then(|copies| {
            let tree = |&[ty, _]: &[Term; 2]| {
                Some(
                    printer.tree(&self.toplevel, &copies.names, ty, Checker::TYPE_NODES).unstyled(),
                )
                .filter(Type::is_whole)
            };
            copies.equations.iter().map(tree).collect()
        });
        self.sorts.extend(printer.sorts.clone());
        trees.ok_or(Refusal::unreadable(TOO_LARGE))
    }

    /// The part of an expression, or of a judgement's, that cannot have its share of a type. Algorithm M
    /// finds it, since it takes the type down into the expression.
    pub fn obstacle(&mut self, item: &Item, text: &str, ty: &Type) -> Option<String> {
        let claimed = with_claim(item, ty, &mut self.toplevel.names)?;
        let before = self.toplevel.snapshot();
        self.conflict(&claimed, text, Algorithm::M, &before)
    }

    pub fn refusal(&mut self, fault: &Fault, text: &str) -> Refusal {
        let rejected = match fault {
            Fault::Syntax(unparsed) if unparsed.diagnostic.code == Code::Unclosed => {
                return Refusal::unreadable(&unparsed.diagnostic.message);
            }
            Fault::Syntax(unparsed) => {
                return Refusal::unreadable(super::in_words(&unparsed.diagnostic));
            }
            Fault::TooManyItems(_) => return Refusal::unreadable("it is too long"),
            Fault::Interface(_) => return Refusal::unreadable("it does not fit its `.mli`"),
            Fault::Absent(..) => return Refusal::unreadable("a file that it uses cannot be read"),
            Fault::Rejected(rejected) => rejected,
        };
        let problem = rejected.hole().unwrap_or(&rejected.problems[0]);
        let Rejected { item, surroundings, algorithm, .. } = &**rejected;
        if item.is_about_values()
            && matches!(problem, Problem::Conflict(_))
            && let Some(words) = self.conflict(item, text, *algorithm, &surroundings.before)
        {
            return Refusal { words, is_ill_typed: true };
        }
        Refusal::of(problem, item, text)
    }

    /// The item's first conflict, in words. It is run again from `before`, since a rejected item's types are gone.
    fn conflict(
        &mut self,
        item: &Item,
        text: &str,
        algorithm: Algorithm,
        before: &Snapshot,
    ) -> Option<String> {
        let mut printer = self.printer(item);
        self.toplevel.trying(|toplevel| {
            toplevel.restore(before);
            let Conflict { constraint, failure, unmet } =
                toplevel.infer(item, text, Mode::from(algorithm)).conflict?;
            let types = [constraint.found, constraint.expected]
                .map(|ty| printer.brief_tree(toplevel, ty).unstyled());
            let is_top_down = algorithm == Algorithm::M;
            let call = if is_top_down { as_a_call(item, constraint.reason, &types) } else { None };
            let (site, types) = call.unwrap_or((constraint.site, types.each_ref()));
            let [found, needed] = types.map(|ty| excerpt(&toplevel.course.write(ty), 200));
            let what = if matches!(site, Site::Pattern(_)) { "the pattern " } else { "" };
            let why = match failure.kind {
                FailureKind::Occurs => ", and no type can contain itself".into(),
                _ if let Some(Unmet { sort, asker, .. }) = unmet => {
                    let variable = printer.brief(toplevel, asker);
                    format!(", and `{variable}` must be {}", kind_of_sort(sort))
                }
                _ if is_top_down => String::new(),
                _ => format!(
                    ", since {}",
                    reason_phrase(&item.ast, text, constraint.site, constraint.reason)
                ),
            };
            Some(format!(
                "{what}`{}` has type `{found}` where `{needed}` is needed{why}",
                written(&item.ast, text, site, 44)
            ))
        })
    }
}

/// Algorithm M blames a function for its result. This gives the call, and the two results.
fn as_a_call<'t>(
    item: &Item,
    reason: Reason,
    types: &'t [Type; 2],
) -> Option<(Site, [&'t Type; 2])> {
    let Reason::Applied(mut call) = reason else { return None };
    // A node comes after its parts, so one pass climbs from `f x` to `f x y`.
    for (node, id) in item.ast.exprs.iter().zip(0..) {
        if matches!(node.kind, Expr::App { function, .. } if function == call && item.ast[call].span == item.ast[call].outer)
        {
            call = ExprId(id);
        }
    }
    let count =
        if let Expr::Infix { .. } = item.ast[call].kind { 2 } else { item.ast.call(call).1.len() };
    let result = |ty: &'t Type| {
        (0..count)
            .try_fold(ty, |ty, _| if let Type::Arrow(_, to) = ty { Some(&**to) } else { None })
    };
    if count > 0 {
        Some((Site::Expr(call), [result(&types[0])?, result(&types[1])?]))
    } else {
        None
    }
}
