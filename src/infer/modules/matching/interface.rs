//! Whether a file fits its `.mli`.

use crate::infer::engine::Engine;
use crate::infer::modules::{
    Component, Difference, Meaning, Mismatch, Shape, Signature, Structure,
};
use crate::infer::types::declared::Home;
use crate::infer::{Absence, Fault, Mode, Namespace, Problem, Toplevel};
use crate::source::Span;
use crate::source::limits::{Budget, work};
use crate::syntax::ml::ast::Ast;
use rustc_hash::FxHashSet;

/// The differences that are reported.
const MOST: usize = 20;

impl Toplevel {
    /// Each way in which what `text` exports differs from `wanted`. One that has no place is put at the end of the text.
    pub(in crate::infer) fn fit_interface(
        &mut self,
        text: &str,
        exports: Vec<Component>,
        mut wanted: Signature,
    ) -> Vec<Fault> {
        let whole = Span::new(0, text.len());
        let end = Span::new(0, text.trim_end().len()).after();
        let id = self.module_id(Home::Program);
        let actual = self.add_module(id, Shape::Structure(Structure::new(exports).into()));
        let asker = self.declared.definition(self.declared.module(wanted.module).id).span;
        self.solver.terms.budget = Budget::new(work::SPARE);
        let ast = Ast::default();
        let mut faults = Vec::new();
        while faults.len() < MOST {
            let mut engine = Engine::new(self, &ast, text, Mode::default());
            if engine.fits(actual, &wanted, whole, asker).is_err() {
                faults.push(Fault::Absent(end, Absence::Limit));
            }
            let Some(Problem::Signature(mut mismatch)) = engine.log.problems.pop() else { break };
            if mismatch.span == whole {
                mismatch.span = end;
            }
            let rest = self.without_values(&wanted, &mismatch);
            faults.push(Fault::Interface(mismatch));
            let Some(rest) = rest else { break };
            wanted = rest;
        }
        faults
    }

    /// The signature without what differs, if that is only values. Nothing else in it depends on a value.
    fn without_values(&mut self, wanted: &Signature, mismatch: &Mismatch) -> Option<Signature> {
        let mut names: FxHashSet<&String> = [&mismatch.name].into_iter().collect();
        if let Difference::Missing { others } = &mismatch.difference {
            names.extend(others);
        }
        let all = self.structure(wanted.module)?.components.iter().cloned();
        let (gone, kept): (Vec<_>, Vec<_>) = all.partition(|one| {
            matches!(one.meaning, Meaning::Value(_)) && names.contains(&self.display_name(one.name))
        });
        let is_value = mismatch.namespace == Namespace::Value;
        if is_value && gone.len() == names.len() {
            Some(Signature {
                module: self.with_components(wanted.module, kept),
                bound: wanted.bound.clone(),
            })
        } else {
            None
        }
    }
}
