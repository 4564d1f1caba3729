//! Types as OCaml spells them.

use super::{ARROW, TUPLE};
use crate::infer::{GENERIC, Toplevel};
use crate::source::limits::deep;
use crate::unify::{Elision, Level, Mark, Subst, Symbol, Term};
use rustc_hash::FxHashMap;

/// `'a` … `'z`, `'a1` …
fn variable_name(index: usize) -> String {
    let letter = char::from(b'a' + (index % 26) as u8);
    if index < 26 { format!("'{letter}") } else { format!("'{letter}{}", index / 26) }
}

fn greek_name(index: usize) -> String {
    ["α", "β", "γ", "δ", "ε", "ζ"]
        .get(index)
        .map_or_else(|| format!("α{index}"), |letter| letter.to_string())
}

/// Names variables as it meets them, and keeps the names from one type to the next.
#[derive(Clone, Default)]
pub struct Printer {
    ordinary: FxHashMap<Term, usize>,
    weak: FxHashMap<Term, usize>,
    /// Variables older than this are weak, unless they are quantified.
    weak_before: Option<Mark>,
    /// Types that a later one of the same name hides are marked `t/2`.
    marks_hidden: bool,
    /// In a trace, the quantified variables of the scheme being printed.
    quantified: Option<Vec<Term>>,
    /// Whether anything has been left out, as `...`.
    pub elided: bool,
}

/// How tightly the surroundings bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Slot {
    Free,
    LeftOfArrow,
    Operand,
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
        Printer { ordinary: FxHashMap::default(), marks_hidden: true, ..self.clone() }
    }

    /// For a trace of the item that comes next. The item's own variables keep one name throughout,
    /// so the quantified variables of older schemes are `α`, `β` and so on.
    pub fn for_trace(toplevel: &Toplevel) -> Printer {
        Printer {
            quantified: Some(Vec::new()),
            marks_hidden: true,
            ..Printer::for_results(toplevel)
        }
    }

    /// In a trace, the names of a scheme's quantified variables, and its type.
    pub fn scheme(&mut self, toplevel: &Toplevel, scheme: Term) -> (Vec<String>, String) {
        self.quantified = Some(Vec::new());
        let ty = self.brief(toplevel, scheme);
        let quantified = self.quantified.clone().unwrap_or_default();
        (quantified.into_iter().map(|variable| self.name(toplevel, variable)).collect(), ty)
    }

    /// Starts again from `'a`. Weak variables keep their numbers.
    pub fn next_scheme(&mut self) {
        self.ordinary.clear();
        self.elided = false;
    }

    /// A type under the current substitution, for a message.
    pub fn brief(&mut self, toplevel: &Toplevel, ty: Term) -> String {
        self.print(toplevel, &toplevel.solver.subst, ty, Self::BRIEF)
    }

    /// Prints `ty` whole if it has at most `most` nodes, and otherwise the top of it.
    pub fn print(&mut self, toplevel: &Toplevel, subst: &Subst, ty: Term, most: usize) -> String {
        let elision = Elision::to_fit(&toplevel.solver.terms, subst, ty, most);
        self.elided |= elision != Elision::NONE;
        let most_bytes = Elision::most_bytes(most);
        let mut writer = Writer { printer: self, toplevel, subst, out: String::new(), most_bytes };
        writer.write(ty, Slot::Free, elision);
        writer.printer.elided |= Elision::clip(&mut writer.out, most_bytes);
        writer.out
    }

    pub fn name(&mut self, toplevel: &Toplevel, variable: Term) -> String {
        let is_old = self.weak_before.is_some_and(|mark| mark.follows(variable));
        if let Some(quantified) = &mut self.quantified
            && toplevel.solver.terms.level(variable) == GENERIC
        {
            let index =
                quantified.iter().position(|&other| other == variable).unwrap_or(quantified.len());
            quantified.extend((index == quantified.len()).then_some(variable));
            if is_old {
                return greek_name(index);
            }
        }
        let is_weak =
            is_old && (Level::LOWEST..GENERIC).contains(&toplevel.solver.terms.level(variable));
        let names = if is_weak { &mut self.weak } else { &mut self.ordinary };
        let next = names.len();
        let index = *names.entry(variable).or_insert(next);
        if is_weak { format!("'_weak{}", index + 1) } else { variable_name(index) }
    }
}

struct Writer<'a> {
    printer: &'a mut Printer,
    toplevel: &'a Toplevel,
    subst: &'a Subst,
    out: String,
    most_bytes: usize,
}

impl Writer<'_> {
    fn write(&mut self, ty: Term, slot: Slot, elision: Elision) {
        if self.out.len() > self.most_bytes {
            return;
        }
        let terms = &self.toplevel.solver.terms;
        let ty = self.subst.follow(terms, ty);
        let Some(head) = terms.head(ty) else {
            self.out += &self.printer.name(self.toplevel, ty);
            return;
        };
        let arguments = terms.arguments(ty);
        if arguments.is_empty() {
            return self.name(head);
        }
        if elision.depth == 0 {
            return self.out.push_str("...");
        }
        let bracketed = match head {
            ARROW => slot > Slot::Free,
            TUPLE => slot > Slot::LeftOfArrow,
            _ => arguments.len() > 1,
        };
        self.out.extend(bracketed.then_some('('));
        for (index, &argument) in arguments.iter().enumerate() {
            let (separator, slot) = match head {
                ARROW => (" -> ", if index == 0 { Slot::LeftOfArrow } else { Slot::Free }),
                TUPLE => (" * ", Slot::Operand),
                _ => (", ", if bracketed { Slot::Free } else { Slot::Operand }),
            };
            self.out.extend((index > 0).then_some(separator));
            if index == elision.width {
                self.out.push_str("...");
                break;
            }
            deep(|| self.write(argument, slot, elision.below()));
        }
        self.out.extend(bracketed.then_some(')'));
        if head != ARROW && head != TUPLE {
            self.out.push(' ');
            self.name(head);
        }
    }

    fn name(&mut self, head: Symbol) {
        let name = self.toplevel.declared.definition(head).name;
        let text = self.toplevel.names.text(name);
        self.out.push_str(
            &text[..text.floor_char_boundary((self.most_bytes + 4).saturating_sub(self.out.len()))],
        );
        if self.printer.marks_hidden && self.toplevel.env.types.get(&name) != Some(&head) {
            self.out.push_str("/2");
        }
    }
}
