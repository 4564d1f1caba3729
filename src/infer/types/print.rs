//! Types as OCaml spells them.
//!
//! A type variable is only a number to the engine. A [`Printer`] names the first one that it meets
//! `'a`, the next `'b`, and remembers those names. So types that go through one printer agree with each
//! other.

use super::declared::Home;
use super::layout::{Slot, TypeConstructor};
use super::sort::{Sort, Sorts};
use super::spelling::Spelling;
use super::tree::{Scheme, Type};
use super::{ARROW, TUPLE, labels};
use crate::infer::course::TypeStyle;
use crate::infer::engine::env::Scope;
use crate::infer::rules::sml::sorts;
use crate::infer::{Defined, GENERIC, Namespace, Toplevel};
use crate::source::Order;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ast, Item, TypeExpr};
use crate::unify::{Elision, Level, Mark, Subst, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::sync::Arc;

/// `'a` … `'z`, `'a1` …; or `α`, `β` and so on.
pub fn variable_name(index: usize, style: TypeStyle) -> Cow<'static, str> {
    // Each name is two bytes long. `λ` and `ο` would be misread, and the last four are for `older_name`.
    let names = match style {
        TypeStyle::Greek => "αβγδεζηθικμνξπρστυ",
        TypeStyle::Ml => "'a'b'c'd'e'f'g'h'i'j'k'l'm'n'o'p'q'r's't'u'v'w'x'y'z",
    };
    let count = names.len() / 2;
    let name = &names[2 * (index % count)..][..2];
    if index < count { name.into() } else { format!("{name}{}", index / count).into() }
}

/// A quantified variable of an older scheme, which must not look like a variable of the item at hand.
fn older_name(index: usize, style: TypeStyle) -> String {
    let letters: &[&str] = match style {
        TypeStyle::Greek => &["ω", "ψ", "χ", "φ"],
        TypeStyle::Ml => &["α", "β", "γ", "δ", "ε", "ζ"],
    };
    match letters.get(index) {
        Some(letter) => letter.to_string(),
        None => format!("{}{index}", letters[0]),
    }
}

fn written_variables(ast: &Ast) -> impl Iterator<Item = Name> {
    ast.types.iter().filter_map(|node| match node.kind {
        TypeExpr::Var(name) => Some(name),
        // This may be an `α`.
        TypeExpr::Textbook { name, .. } | TypeExpr::Named { name, .. } => Some(name.name),
        _ => None,
    })
}

/// `''a` and `'a` have one letter.
fn with_one_quote(name: &str) -> &str {
    if name.starts_with("''") { &name[1..] } else { name }
}

/// Where a variable's name comes from.
enum Naming {
    /// In a trace, it is quantified in an older scheme: `α`.
    Older,
    /// `'_weak1`.
    Weak,
    /// The user wrote it.
    Written(Name),
    Ordinary,
}

type TypeNames = FxHashMap<Symbol, Option<Arc<str>>>;

/// Names variables as it meets them, and keeps the names from one type to the next.
#[derive(Clone, Default)]
pub struct Printer {
    ordinary: FxHashMap<Term, usize>,
    /// The next ordinary name, and those that are passed over because the user wrote them.
    next: usize,
    reserved: FxHashSet<String>,
    /// The variable that has each letter that the user wrote. Two definitions may both write `'a`, and
    /// only one of them can keep it.
    lettered: FxHashMap<String, Term>,
    weak: FxHashMap<Term, usize>,
    /// Variables older than this are weak, unless they are quantified.
    weak_before: Option<Mark>,
    /// The place that types are named from, if that is not where inference now stands.
    place: Option<Arc<Scope>>,
    /// What each type is called in one scope; `None` for an alias that has no name there.
    spellings: (Option<Arc<Scope>>, TypeNames),
    /// The types that a later one of the same name hides. They are marked `t/2`, `t/3` and so on.
    hidden: Vec<(String, Symbol)>,
    /// The quantified variables of the scheme being printed, each with its position among them.
    quantified: FxHashMap<Term, usize>,
    /// Whether the quantified variables of older schemes are `α`, `β` and so on.
    is_for_trace: bool,
    /// Whether types are given as a student would write them: see [`Printer::for_exercise`].
    is_for_exercise: bool,
    /// The variables in its trees that cannot stand for every type.
    pub sorts: Sorts,
    /// Whether anything has been left out, as `...`.
    pub elided: bool,
}

impl Printer {
    /// The nodes of a type that a message or a trace prints whole.
    pub const BRIEF: usize = 120;

    /// For the types of finished definitions.
    pub fn for_results(toplevel: &Toplevel) -> Printer {
        Printer { weak_before: Some(toplevel.solver.terms.mark()), ..Printer::default() }
    }

    /// For one message. Weak variables have the numbers that this printer gave them.
    pub fn for_message(&self) -> Printer {
        Printer {
            ordinary: FxHashMap::default(),
            reserved: FxHashSet::default(),
            lettered: FxHashMap::default(),
            next: 0,
            place: None,
            hidden: Vec::new(),
            spellings: Default::default(),
            ..self.clone()
        }
    }

    /// For a trace of the item that comes next. The item's own variables keep one name throughout,
    /// so the quantified variables of older schemes are `α`, `β` and so on.
    pub fn for_trace(toplevel: &Toplevel) -> Printer {
        Printer { is_for_trace: true, ..Printer::for_results(toplevel) }
    }

    /// As [`Printer::for_trace`], but aliases are expanded, so that equal types are equal trees. A letter
    /// that a judgement's stated type makes a constant is a variable again.
    pub fn for_exercise(toplevel: &Toplevel) -> Printer {
        Printer { is_for_exercise: true, ..Printer::for_trace(toplevel) }
    }

    /// For a type of the item that is being inferred. It leaves alone the names that the item writes.
    pub(in crate::infer) fn for_item(toplevel: &Toplevel, ast: &Ast) -> Printer {
        let mut printer = Printer::default();
        printer.reserve(toplevel, written_variables(ast));
        printer
    }

    /// Gives no other variable a name that `item` writes: those keep theirs.
    pub fn beside(mut self, toplevel: &Toplevel, item: &Item) -> Printer {
        self.reserve(toplevel, written_variables(&item.ast));
        self
    }

    pub fn reserve(&mut self, toplevel: &Toplevel, names: impl Iterator<Item = Name>) {
        self.reserved.extend(names.map(|name| with_one_quote(toplevel.names.text(name)).into()));
    }

    /// Reserves the letters that the user gave to variables among the first `most` nodes of `ty`.
    fn reserve_letters(&mut self, toplevel: &Toplevel, subst: &Subst, ty: Term, most: usize) {
        if !toplevel.has_letters {
            return;
        }
        let terms = toplevel.terms();
        let mut pending = vec![ty];
        for _ in 0..most {
            let Some(part) = pending.pop() else { return };
            let part = subst.follow(terms, part);
            if !terms.is_variable(part) {
                pending.extend(terms.arguments(part).iter().take(most));
            } else if let Naming::Written(name) = self.naming(toplevel, part) {
                self.reserve(toplevel, [name].into_iter());
            }
        }
    }

    /// The place of a variable's name in the order `'a`, `'b`, …, if it has been given one.
    pub fn number_of(&self, variable: Term) -> Option<usize> {
        self.ordinary.get(&variable).copied()
    }

    pub fn set_number(&mut self, variable: Term, number: usize) {
        self.ordinary.insert(variable, number);
    }

    /// Gives out no name before the one with this number.
    pub fn start_at(&mut self, number: usize) {
        self.next = number;
    }

    /// A scheme as a tree, cut as [`Printer::print`] cuts it.
    pub fn scheme(&mut self, toplevel: &Toplevel, scheme: Term, most: usize) -> Scheme {
        self.scheme_under(toplevel, toplevel.subst(), scheme, most, &|_| true)
    }

    /// Of the variables that are quantified by now, only those that pass `is_quantified` get a `∀`.
    pub fn scheme_under(
        &mut self,
        toplevel: &Toplevel,
        subst: &Subst,
        scheme: Term,
        most: usize,
        is_quantified: &dyn Fn(Term) -> bool,
    ) -> Scheme {
        self.quantified.clear();
        self.lettered.retain(|_, variable| toplevel.terms().level(*variable) != GENERIC);
        let ty = self.tree(toplevel, subst, scheme, most);
        let quantified: Vec<Term> = self.quantified.keys().copied().collect();
        let mut forall: Vec<(usize, String)> = quantified
            .into_iter()
            .filter(|&variable| is_quantified(variable))
            .map(|variable| (self.quantified[&variable], self.name(toplevel, variable)))
            .collect();
        forall.order();
        Scheme { forall: forall.into_iter().map(|(_, name)| name).collect(), ty }
    }

    pub fn has_named_weak_variable(&self) -> bool {
        !self.weak.is_empty()
    }

    /// Starts again from `'a`. Weak variables keep their numbers.
    pub fn next_scheme(&mut self) {
        self.ordinary.clear();
        self.reserved.clear();
        self.lettered.clear();
        self.next = 0;
        self.quantified.clear();
        self.elided = false;
    }

    /// A type under the current substitution, for a message.
    pub fn brief(&mut self, toplevel: &Toplevel, ty: Term) -> String {
        self.print(toplevel, &toplevel.solver.subst, ty, Self::BRIEF)
    }

    /// Prints `ty` whole if it has at most `most` nodes, and otherwise the top of it.
    pub fn print(&mut self, toplevel: &Toplevel, subst: &Subst, ty: Term, most: usize) -> String {
        self.reserve_letters(toplevel, subst, ty, most);
        let elision = Elision::to_fit(&toplevel.solver.terms, subst, ty, most);
        self.elided |= elision != Elision::NONE;
        let most_bytes = Elision::most_bytes(most);
        let mut writer = TextWriter {
            printer: self,
            toplevel,
            subst,
            out: String::with_capacity(64),
            most_bytes,
        };
        writer.write(ty, Slot::Free, elision);
        writer.printer.elided |= Elision::clip(&mut writer.out, most_bytes);
        writer.out
    }

    /// [`Printer::brief`], as a tree.
    pub fn brief_tree(&mut self, toplevel: &Toplevel, ty: Term) -> Type {
        self.tree(toplevel, toplevel.subst(), ty, Self::BRIEF)
    }

    /// [`Printer::print`], as a tree.
    pub fn tree(&mut self, toplevel: &Toplevel, subst: &Subst, ty: Term, most: usize) -> Type {
        self.reserve_letters(toplevel, subst, ty, most);
        let elision = Elision::to_fit(toplevel.terms(), subst, ty, most);
        let elision = Elision { depth: elision.depth.min(Type::MAX_DEPTH), ..elision };
        let bytes_left = Elision::most_bytes(most);
        let tree = TreeBuilder { printer: self, toplevel, subst, bytes_left }.grow(ty, elision);
        if self.is_for_exercise { tree } else { toplevel.course.styled(tree) }
    }

    /// Names types as the program would just after `defined`.
    pub fn stand_at(&mut self, toplevel: &Toplevel, defined: &Defined) {
        self.place = toplevel.scope_of(defined).cloned();
    }

    /// `ty`, with any alias expanded that has no name in this scope, and the name of its constructor.
    #[inline]
    fn named(
        &mut self,
        toplevel: &Toplevel,
        subst: &Subst,
        mut ty: Term,
    ) -> (Term, Option<(Symbol, Arc<str>)>) {
        let terms = toplevel.terms();
        loop {
            ty = subst.follow(terms, ty);
            let Some(head) = terms.head(ty) else { return (ty, None) };
            match (self.type_name(toplevel, head), terms.expansion(ty)) {
                (_, Some(meaning)) if self.is_for_exercise => ty = meaning,
                (Some(name), _) => return (ty, Some((head, name))),
                (None, Some(meaning)) => ty = meaning,
                (None, None) => {
                    return (
                        ty,
                        Some((
                            head,
                            toplevel.names.shared(toplevel.declared.definition(head).name),
                        )),
                    );
                }
            }
        }
    }

    fn type_name(&mut self, toplevel: &Toplevel, head: Symbol) -> Option<Arc<str>> {
        let scope = self.place.as_ref().unwrap_or(&toplevel.env.scope);
        if !self.spellings.0.as_ref().is_some_and(|known| Arc::ptr_eq(known, scope)) {
            self.spellings = (Some(scope.clone()), FxHashMap::default());
        }
        let mut spell = || {
            if let Some(label) = toplevel.declared.label(head) {
                return Some(format!(
                    "{}{}",
                    if label.is_optional { "?" } else { "" },
                    toplevel.names.text(label.name)
                ));
            }
            let definition = toplevel.declared.definition(head);
            if definition.home == Home::Record {
                return Some(toplevel.names.text(definition.name).into());
            }
            match toplevel.spelling(scope, Namespace::Type, head) {
                Spelling::Reachable(name) => Some(name),
                _ if toplevel.declared.definition(head).equation().is_some() => None,
                Spelling::Unreachable(name) => Some(name),
                Spelling::Hidden(name) => {
                    let is_new =
                        self.hidden.len() < 1000 && self.hidden.iter().all(|known| known.1 != head);
                    if is_new {
                        self.hidden.push((name.clone(), head));
                    }
                    let earlier = self
                        .hidden
                        .iter()
                        .take_while(|known| known.1 != head)
                        .filter(|known| known.0 == name);
                    Some(format!("{name}/{}", earlier.count() + 2))
                }
            }
        };
        self.spellings.1.entry(head).or_insert_with(|| spell().map(Arc::from)).clone()
    }

    pub fn name(&mut self, toplevel: &Toplevel, variable: Term) -> String {
        self.spell(toplevel, variable).into()
    }

    fn spell<'t>(&mut self, toplevel: &'t Toplevel, variable: Term) -> Cow<'t, str> {
        let name = self.letter(toplevel, variable);
        if sorts::sort_of(toplevel.terms(), variable) == Some(Sort::Equality) {
            return format!("''{}", name.trim_start_matches('\'')).into();
        }
        name
    }

    fn naming(&self, toplevel: &Toplevel, variable: Term) -> Naming {
        let is_old = self.weak_before.is_some_and(|mark| mark.is_after(variable));
        match (toplevel.terms().level(variable), toplevel.terms().label(variable)) {
            (GENERIC, _) if is_old && self.is_for_trace => Naming::Older,
            (Level::LOWEST, _) if is_old => Naming::Weak,
            (_, Some(label)) => Naming::Written(Name(label)),
            _ => Naming::Ordinary,
        }
    }

    fn letter<'t>(&mut self, toplevel: &'t Toplevel, variable: Term) -> Cow<'t, str> {
        if toplevel.terms().level(variable) == GENERIC {
            let next = self.quantified.len();
            self.quantified.entry(variable).or_insert(next);
        }
        let style = toplevel.course.types;
        match self.naming(toplevel, variable) {
            Naming::Older => return older_name(self.quantified[&variable], style).into(),
            Naming::Weak => {
                let next = self.weak.len();
                return format!("'_weak{}", 1 + *self.weak.entry(variable).or_insert(next)).into();
            }
            Naming::Written(name) => {
                let name = toplevel.names.text(name);
                let letter = with_one_quote(name);
                if *self.lettered.entry(letter.into()).or_insert(variable) == variable {
                    self.reserved.insert(letter.into());
                    return name.into();
                }
            }
            Naming::Ordinary => {}
        }
        let is_reserved = |index| {
            let mut spellings = [TypeStyle::Ml, style].into_iter();
            spellings.any(|style| self.reserved.contains(&*variable_name(index, style)))
        };
        let index = *self.ordinary.entry(variable).or_insert_with(|| {
            while !self.reserved.is_empty() && is_reserved(self.next) {
                self.next += 1;
            }
            self.next += 1;
            self.next - 1
        });
        let name = variable_name(index, style);
        if toplevel.has_letters {
            self.lettered.insert(name.to_string(), variable);
        }
        name
    }
}

/// Writes a term as text. `hm check` prints many types, and this spares it making their trees.
struct TextWriter<'a> {
    printer: &'a mut Printer,
    toplevel: &'a Toplevel,
    subst: &'a Subst,
    out: String,
    most_bytes: usize,
}

impl TextWriter<'_> {
    fn write(&mut self, ty: Term, slot: Slot, elision: Elision) {
        if self.out.len() > self.most_bytes {
            return;
        }
        let terms = self.toplevel.terms();
        let ty = self.subst.follow(terms, ty);
        // Most of a type is arrows and tuples, and they have no name to look up.
        if let Some(head @ (ARROW | TUPLE)) = terms.head(ty) {
            return self.construct(ty, head, "", slot, elision);
        }
        match self.printer.named(self.toplevel, self.subst, ty) {
            (ty, Some((head, name))) => self.construct(ty, head, &name, slot, elision),
            (ty, None) => {
                self.out += &self.printer.spell(self.toplevel, self.subst.resolve(terms, ty))
            }
        }
    }

    fn construct(&mut self, ty: Term, head: Symbol, name: &str, slot: Slot, elision: Elision) {
        let arguments = self.toplevel.terms().arguments(ty);
        if arguments.is_empty() {
            return self.name(name);
        }
        if elision.depth == 0 {
            return self.out.push_str("...");
        }
        let is_labelled = self.toplevel.declared.label(head).is_some();
        let former = match self.toplevel.declared.definition(head).home {
            Home::Arrow(_) => TypeConstructor::Arrow,
            Home::Record => TypeConstructor::Record,
            _ => TypeConstructor::of(head),
        };
        let mut labels = if former == TypeConstructor::Record { Some(labels(name)) } else { None };
        let [open, close] = former.brackets(arguments.len(), slot);
        self.out += open;
        if is_labelled {
            self.name(name);
            self.out.push(':');
        }
        for (index, &argument) in arguments.iter().enumerate() {
            self.out += former.separator(index, self.toplevel.course.types);
            if index == elision.width {
                self.out += "...";
                break;
            }
            if let Some(label) = labels.as_mut().and_then(Iterator::next) {
                self.name(label);
                self.out += ": ";
            }
            deep(|| self.write(argument, former.slot(index, arguments.len()), elision.below()));
        }
        self.out += close;
        if former == TypeConstructor::Named {
            self.out.push(' ');
            self.name(name);
        }
    }

    fn name(&mut self, name: &str) {
        let room = self.most_bytes.saturating_sub(self.out.len());
        self.out += &name[..name.floor_char_boundary(room + 4)];
    }
}

/// Makes the tree of a term.
struct TreeBuilder<'a> {
    printer: &'a mut Printer,
    toplevel: &'a Toplevel,
    subst: &'a Subst,
    /// How many more bytes the names in the tree may take.
    bytes_left: usize,
}

impl TreeBuilder<'_> {
    fn grow(&mut self, ty: Term, elision: Elision) -> Type {
        let terms = self.toplevel.terms();
        let (ty, Some((head, name))) = self.printer.named(self.toplevel, self.subst, ty) else {
            let variable = self.subst.resolve(terms, ty);
            let name: Arc<str> = self.printer.name(self.toplevel, variable).into();
            if let Some(sort) = sorts::sort_of(terms, variable) {
                self.printer.sorts.insert(name.clone(), sort);
            }
            return Type::Variable(name);
        };
        if self.printer.is_for_exercise && self.toplevel.rigid_letter(ty).is_some() {
            return Type::Variable(name);
        }
        let arguments = terms.arguments(ty);
        let is_labelled = self.toplevel.declared.label(head).is_some();
        if name.len() > self.bytes_left || (elision.depth == 0 && !arguments.is_empty()) {
            return Type::Elided;
        }
        self.bytes_left -= name.len();
        let mut grow = |&argument: &Term| self.grow(argument, elision.below());
        if let (ARROW, [from, to]) = (head, arguments) {
            return Type::Arrow(grow(from).into(), grow(to).into());
        }
        if let (true, [from, to]) = (is_labelled, arguments) {
            return Type::Labelled(name, grow(from).into(), grow(to).into());
        }
        let rest = if arguments.len() > elision.width { Some(Type::Elided) } else { None };
        let parts = arguments.iter().take(elision.width).map(grow).chain(rest).collect();
        if head == TUPLE { Type::Tuple(parts) } else { Type::constructed(name, parts) }
    }
}
