//! Handing a run's equations to the workbench, which can show their table and their proof, or write
//! them as a problem for `hm unify`.

use crate::infer::course::TypeStyle;
use crate::infer::{Detached, Printer, Toplevel, Type};
use crate::syntax::characters::continues_name;
use crate::workbench::{TermTree, TypeEquations, TypeProblem};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A type with more nodes than this is not handed over.
const NODES: usize = 2_000;

/// Some equations between types, as trees that no longer depend on the toplevel.
pub struct Handover {
    equations: Vec<[Type; 2]>,
    /// The variables that the user named, in annotations.
    written: Vec<String>,
    style: TypeStyle,
}

impl Handover {
    /// `None` if a type is too large to give whole.
    pub fn new(
        toplevel: &Toplevel,
        printer: &mut Printer,
        detached: &Detached,
    ) -> Option<Handover> {
        let mut tree = |side| {
            let ty = printer.tree(toplevel, &detached.names, side, NODES).unstyled();
            if ty.is_whole() { Some(ty) } else { None }
        };
        let mut equations = Vec::new();
        for &[left, right] in &detached.equations {
            equations.push([tree(left)?, tree(right)?]);
        }
        let mut written = Vec::new();
        for &variable in &detached.variables {
            if toplevel.terms().label(variable).is_some() {
                written.push(printer.name(toplevel, variable));
            }
        }
        Some(Handover { equations, written, style: toplevel.course.types })
    }

    /// The equations in the workbench's terms, for its table and its proof.
    pub fn as_equations(&self) -> Option<TypeEquations> {
        in_workbench(&self.equations, &self.written, self.style)
    }

    /// The equations as a text that `hm unify` reads, if it can.
    pub fn as_problem(&self) -> Option<TypeProblem> {
        let mut equations = self.equations.clone();
        let mut words = PlainWords::default();
        for ty in equations.as_flattened() {
            words.reserve(ty);
        }
        for ty in equations.as_flattened_mut() {
            words.respell(ty);
        }
        let printed = equations.iter().map(|sides| sides.each_ref().map(Type::to_string)).collect();
        in_workbench(&equations, &self.written, TypeStyle::Ml)?.as_problem(printed)
    }
}

/// `hm unify` takes only a word as a type's name. So `Stack.t` becomes `Stack_t`, and `t/2` becomes `t_2`.
#[derive(Default)]
struct PlainWords {
    taken: FxHashSet<Arc<str>>,
    given: FxHashMap<Arc<str>, Arc<str>>,
}

impl PlainWords {
    fn reserve(&mut self, ty: &Type) {
        if let Type::Named(name, _) | Type::Variable(name) = ty {
            self.taken.insert(name.clone());
        }
        for part in ty.parts() {
            self.reserve(part);
        }
    }

    fn respell(&mut self, ty: &mut Type) {
        match ty {
            Type::Named(name, parts) => {
                *name = self.word_for(name);
                for part in parts.iter_mut() {
                    self.respell(part);
                }
            }
            Type::Tuple(parts) => {
                for part in parts.iter_mut() {
                    self.respell(part);
                }
            }
            // The workbench has no records, so each set of labels becomes a constructor.
            Type::Record(labels, parts) => {
                let name = format!("record_{}", labels.join("_"));
                *ty = Type::Named(name.into(), std::mem::take(parts));
                self.respell(ty);
            }
            Type::Arrow(from, to) | Type::Labelled(_, from, to) => {
                self.respell(from);
                self.respell(to);
            }
            Type::Greek(ty) => self.respell(ty),
            Type::Variable(_) | Type::Elided => {}
        }
    }

    fn word_for(&mut self, name: &Arc<str>) -> Arc<str> {
        if let Some(word) = self.given.get(name) {
            return word.clone();
        }
        // A quote in front would make it a variable.
        let mut word = name.trim_start_matches('\'').replace(|c| !continues_name(c), "_");
        while word != **name && self.taken.contains(&*word) {
            word.push('_');
        }
        let word: Arc<str> = word.into();
        self.taken.insert(word.clone());
        self.given.insert(name.clone(), word.clone());
        word
    }
}

fn in_workbench(
    trees: &[[Type; 2]],
    written: &[String],
    style: TypeStyle,
) -> Option<TypeEquations> {
    fn convert(ty: &Type, style: TypeStyle) -> TermTree {
        let parts = ty.parts().into_iter().map(|part| convert(part, style)).collect();
        match ty {
            Type::Arrow(..) if style == TypeStyle::Greek => TermTree::Construct("→".into(), parts),
            Type::Tuple(_) if style == TypeStyle::Greek => TermTree::Construct("×".into(), parts),
            Type::Variable(name) => TermTree::Variable(name.clone()),
            Type::Arrow(..) => TermTree::Construct("->".into(), parts),
            Type::Labelled(label, ..) => TermTree::Construct(format!("-{label}->").into(), parts),
            Type::Tuple(_) => TermTree::Construct("*".into(), parts),
            Type::Named(name, _) => TermTree::Construct(name.clone(), parts),
            Type::Record(labels, _) => {
                TermTree::Construct(format!("{{{}}}", labels.join(", ")).into(), parts)
            }
            Type::Greek(ty) => convert(ty, style),
            Type::Elided => TermTree::Elided,
        }
    }
    TypeEquations::new(
        &trees
            .iter()
            .map(|sides| sides.each_ref().map(|side| convert(side, style)))
            .collect::<Vec<_>>(),
        written,
    )
}
