//! `type` and `exception` declarations.

use crate::infer::engine::Engine;
use crate::infer::engine::scheme::weak_parts;
use crate::infer::problem::Result;
use crate::infer::rules::annotation::Variables;
use crate::infer::types::declared::{Body, Constructor, Field, TypeDefinition};
use crate::infer::types::{EXN, TUPLE, arrow};
use crate::infer::{GENERIC, Namespace, Problem, Toplevel};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{ConstructorDeclaration, TypeBody, TypeDeclaration, TypeExpr, TypeId};
use crate::unify::{Level, Symbol, Term, Walk};

/// A type that some declaration stores, and whether it is stored in a mutable field.
type Stored = (Term, bool);

/// One `type … and …` while it is being declared.
struct Family<'d> {
    declarations: &'d [TypeDeclaration],
    first: usize,
    parameters: Vec<Vec<Term>>,
    stored: Vec<Vec<Stored>>,
    progress: Vec<Progress>,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    Started,
    Done,
}

impl Engine<'_, '_> {
    pub fn declare_exception(&mut self, declaration: &ConstructorDeclaration) -> Result<()> {
        let exn = self.base(EXN);
        self.declare_constructor(declaration, EXN, exn).map(drop)
    }

    pub fn declare_types(&mut self, declarations: &[TypeDeclaration]) -> Result<()> {
        self.distinct(Namespace::Type, declarations.iter().map(|declaration| declaration.name))?;
        let (first, count) = (self.toplevel.declared.types.len(), declarations.len());
        let mut parameters = Vec::new();
        for (index, TypeDeclaration { name, parameters: written, body }) in
            declarations.iter().enumerate()
        {
            self.distinct(Namespace::TypeVariable, written.iter().map(|parameter| parameter.0))?;
            parameters.push(written.iter().map(|_| self.terms().variable(GENERIC)).collect());
            // Nothing is known of an abstract type but what its `+` marks say.
            let weak = written
                .iter()
                .map(|&(_, plus)| matches!(body, TypeBody::Abstract) && !plus)
                .collect();
            self.toplevel.declared.types.push(TypeDefinition {
                name: name.name,
                weak,
                body: Body::Abstract,
            });
            self.toplevel.env.types.insert(name.name, Symbol((first + index) as u32));
        }
        let (stored, progress) = (vec![Vec::new(); count], vec![Progress::Waiting; count]);
        let mut family = Family { declarations, first, parameters, stored, progress };
        (0..count).try_for_each(|index| self.define(&mut family, index))?;
        while self.spread_weakness(&family)? {}
        Ok(())
    }

    /// Defines one type, after the aliases that it mentions: those are expanded where they are used.
    fn define(&mut self, family: &mut Family, index: usize) -> Result<()> {
        let declaration = &family.declarations[index];
        match family.progress[index] {
            Progress::Done => return Ok(()),
            Progress::Started => return self.reject(Problem::CyclicAlias(declaration.name)),
            Progress::Waiting => family.progress[index] = Progress::Started,
        }
        for alias in self.aliases_in(family, &declaration.body) {
            deep(|| self.define(family, alias))?;
        }
        let (owner, parameters) =
            (Symbol((family.first + index) as u32), family.parameters[index].clone());
        self.written.named = declaration
            .parameters
            .iter()
            .map(|written| written.0.name)
            .zip(parameters.clone())
            .collect();
        let own = self.terms().construct(owner, &parameters);
        let stored = &mut family.stored[index];
        let body = match &declaration.body {
            TypeBody::Abstract => Body::Abstract,
            &TypeBody::Alias(ty) => {
                Body::Alias { parameters, meaning: self.written_type(ty, Variables::Parameters)? }
            }
            TypeBody::Variant(constructors) => {
                self.distinct(
                    Namespace::Constructor,
                    constructors.iter().map(|constructor| constructor.name),
                )?;
                let start = self.toplevel.declared.constructors.len();
                for constructor in constructors {
                    stored.extend(
                        self.declare_constructor(constructor, owner, own)?.map(|ty| (ty, false)),
                    );
                }
                Body::Variant(start..start + constructors.len())
            }
            TypeBody::Record(fields) => {
                self.distinct(Namespace::Field, fields.iter().map(|field| field.name))?;
                let start = self.toplevel.declared.fields.len();
                for (position, field) in fields.iter().enumerate() {
                    let ty = self.written_type(field.ty, Variables::Parameters)?;
                    stored.push((ty, field.mutable));
                    let (name, scheme) = (field.name.name, arrow(self.terms(), own, ty));
                    let shadows = self.toplevel.env.fields.insert(name, start + position);
                    self.toplevel.declared.fields.push(Field {
                        name,
                        owner,
                        mutable: field.mutable,
                        scheme,
                        shadows,
                    });
                }
                Body::Record(start..start + fields.len())
            }
        };
        self.toplevel.declared.types[owner.0 as usize].body = body;
        family.progress[index] = Progress::Done;
        Ok(())
    }

    /// Returns the type of its argument.
    fn declare_constructor(
        &mut self,
        declaration: &ConstructorDeclaration,
        owner: Symbol,
        own: Term,
    ) -> Result<Option<Term>> {
        let arguments =
            declaration.arguments.iter().map(|&ty| self.written_type(ty, Variables::Parameters));
        let arguments = arguments.collect::<Result<Vec<_>>>()?;
        let argument = match arguments[..] {
            [] => None,
            [only] => Some(only),
            _ => Some(self.terms().construct(TUPLE, &arguments)),
        };
        let (name, scheme) =
            (declaration.name.name, argument.map_or(own, |from| arrow(self.terms(), from, own)));
        self.toplevel.env.constructors.insert(name, self.toplevel.declared.constructors.len());
        self.toplevel.declared.constructors.push(Constructor {
            name,
            owner,
            arity: arguments.len(),
            scheme,
        });
        Ok(argument)
    }

    /// The aliases of this family that a body mentions.
    fn aliases_in(&self, family: &Family, body: &TypeBody) -> Vec<usize> {
        let mut pending: Vec<TypeId> = match body {
            TypeBody::Abstract => Vec::new(),
            TypeBody::Alias(ty) => vec![*ty],
            TypeBody::Variant(constructors) => {
                constructors.iter().flat_map(|c| c.arguments.clone()).collect()
            }
            TypeBody::Record(fields) => fields.iter().map(|field| field.ty).collect(),
        };
        let mut found = Vec::new();
        while let Some(ty) = pending.pop() {
            pending.extend(self.ast[ty].kind.children());
            if let TypeExpr::Named { name, .. } = &self.ast[ty].kind {
                let symbol = self.toplevel.env.types.get(&name.name);
                found.extend(
                    symbol.and_then(|symbol| (symbol.0 as usize).checked_sub(family.first)),
                );
            }
        }
        found.retain(|&index| matches!(family.declarations[index].body, TypeBody::Alias(_)));
        found
    }

    /// Marks each parameter that stands in a weak position. Types can be recursive, so the caller
    /// repeats this until it returns that nothing changed.
    fn spread_weakness(&mut self, family: &Family) -> Result<bool> {
        let Toplevel { solver, declared, .. } = &mut *self.toplevel;
        let mut changed = false;
        for (index, stored) in family.stored.iter().enumerate() {
            let mut weak: Vec<Term> =
                stored.iter().filter(|part| part.1).map(|part| part.0).collect();
            for &(ty, _) in stored {
                weak_parts(solver, declared, ty, Level::GROUND, &mut weak)?;
            }
            for part in weak {
                solver.terms.walk(part, |_, term| {
                    // A declaration's parameters were made in order, so they are sorted.
                    if let Ok(position) = family.parameters[index].binary_search(&term) {
                        changed |= !std::mem::replace(
                            &mut declared.types[family.first + index].weak[position],
                            true,
                        );
                    }
                    Walk::Enter
                })?;
            }
        }
        Ok(changed)
    }
}
