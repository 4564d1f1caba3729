//! Handing a run's equations to the workbench: for its table and its proof, and as a problem for `hm unify`.

use crate::infer::course::TypeStyle;
use crate::infer::{Detached, Printer, Toplevel, Type};
use crate::syntax::characters::continues_name;
use crate::workbench::{TermTree, TypeEquations, TypeProblem};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The nodes of a type that is handed over.
const NODES: usize = 2_000;

/// The equations as `hm unify` reads them, if it can.
pub fn as_problem(
    toplevel: &Toplevel,
    printer: &mut Printer,
    detached: &Detached,
) -> Option<TypeProblem> {
    let (mut trees, written) = trees(toplevel, printer, detached)?;
    let mut words = PlainWords::default();
    trees.as_flattened().iter().for_each(|ty| words.reserve(ty));
    trees.as_flattened_mut().iter_mut().for_each(|ty| words.respell(ty));
    let printed = trees.iter().map(|sides| sides.each_ref().map(Type::to_string)).collect();
    in_workbench(&trees, &written, TypeStyle::Ml)?.as_problem(printed)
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
        ty.parts().into_iter().for_each(|part| self.reserve(part));
    }

    fn respell(&mut self, ty: &mut Type) {
        match ty {
            Type::Named(name, parts) => {
                *name = self.word_for(name);
                parts.iter_mut().for_each(|part| self.respell(part));
            }
            Type::Tuple(parts) => parts.iter_mut().for_each(|part| self.respell(part)),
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

/// The equations in the workbench's terms, for its table and its proof.
pub fn as_equations(
    toplevel: &Toplevel,
    printer: &mut Printer,
    detached: &Detached,
) -> Option<TypeEquations> {
    let (trees, written) = trees(toplevel, printer, detached)?;
    in_workbench(&trees, &written, toplevel.course.types)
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

/// The equations, and the variables that the user named. `None` if a type is too large to give whole.
fn trees(
    toplevel: &Toplevel,
    printer: &mut Printer,
    Detached { equations, names, variables }: &Detached,
) -> Option<(Vec<[Type; 2]>, Vec<String>)> {
    let mut tree =
        |side| Some(printer.tree(toplevel, names, side, NODES).unstyled()).filter(Type::is_whole);
    let trees = equations
        .iter()
        .map(|&[left, right]| Some([tree(left)?, tree(right)?]))
        .collect::<Option<_>>()?;
    let lettered = variables.iter().filter(|&&variable| toplevel.terms().label(variable).is_some());
    Some((trees, lettered.map(|&variable| printer.name(toplevel, variable)).collect()))
}
