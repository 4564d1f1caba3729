//! Declaring types, their constructors and fields, and exceptions.
//!
//! The types of one `type … and …` may mention each other. So all of them get their symbols first, and
//! their definitions afterwards.

use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::modules::{Meaning, append};
use crate::infer::problem::Result;
use crate::infer::rules::annotation;
use crate::infer::rules::annotation::VariableMeaning;
use crate::infer::types::declared::{Alias, Constructor, Field, Members, TypeDefinition};
use crate::infer::types::variance::Variance;
use crate::infer::types::{BOOL, EXN, HAS_RECORD, LIST, TUPLE, UNIT, arrow};
use crate::infer::{GENERIC, Misuse, Namespace, Problem};
use crate::source::limits::deep;
use crate::syntax::ml::ast::{
    self, Arguments, ConstructorDeclaration, FieldDeclaration, Ident, TypeDeclaration, TypeExpr,
};
use crate::unify::{Subst, Symbol, Term};

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    Started,
    Done,
}

impl Engine<'_, '_> {
    pub fn declare_exception(&mut self, declaration: &ConstructorDeclaration) -> Result<()> {
        let exn = self.base(EXN);
        self.extend(declaration, EXN, exn).map(drop)
    }

    /// `type t += A | B`.
    pub fn declare_extension(&mut self, declaration: &TypeDeclaration) -> Result<()> {
        let TypeDeclaration { name, span, .. } = *declaration;
        let Some(owner) = self.toplevel.find_type(name.name) else {
            return self.unbound(Namespace::Type, name);
        };
        let definition = self.toplevel.declared.definition(owner);
        let expected = definition.variance.len();
        let given = declaration.parameters.len();
        let adds_one = || {
            declaration
                .constructors()
                .iter()
                .any(|one| !matches!(one.arguments, Arguments::SameAs(_)))
        };
        if definition.members != Members::Extensible
            || (definition.is_private && !self.modules.in_signature && adds_one())
        {
            return self.log.misuse(name.span, Misuse::NotExtensible);
        } else if expected != given {
            return self.log.reject(Problem::TypeArity { name, span, expected, given });
        }
        let parameters: Vec<Term> = (0..given).map(|_| self.terms().variable(GENERIC)).collect();
        self.name_parameters(declaration, &parameters);
        let own = annotation::named_type(self.toplevel, owner, &parameters)?;
        self.log.require_distinct(
            Namespace::Constructor,
            declaration.constructors().iter().map(|constructor| constructor.name),
        )?;
        self.check_repeated_marks(declaration, owner)?;
        for written in declaration.constructors() {
            let constructor = self.extend(written, owner, own)?;
            self.check_extension(declaration, owner, constructor)?;
        }
        Ok(())
    }

    fn extend(
        &mut self,
        declaration: &ConstructorDeclaration,
        owner: Symbol,
        own: Term,
    ) -> Result<Constructor> {
        let constructor = self.constructor_of(declaration, owner, own)?;
        let index = append(&mut self.toplevel.declared.constructors, vec![constructor]).start;
        self.declare(declaration.name.name, Meaning::Constructor(index));
        Ok(constructor)
    }

    pub fn declare_types(
        &mut self,
        declarations: &[TypeDeclaration],
        recursive: bool,
    ) -> Result<()> {
        self.log.require_distinct(
            Namespace::Type,
            declarations.iter().map(|declaration| declaration.name),
        )?;
        if let Some(path) = declarations
            .iter()
            .find(|declaration| self.toplevel.names.split(declaration.name.name).is_some())
        {
            return self.log.misuse(path.name.span, Misuse::OnlyInSignature);
        }
        let symbols = declarations
            .iter()
            .map(|declaration| self.abstract_type(declaration))
            .collect::<Result<Vec<Symbol>>>()?;
        let add_names = |this: &mut Self| {
            for (one, &symbol) in declarations.iter().zip(&symbols) {
                this.declare(one.name.name, Meaning::Type(symbol));
            }
        };
        if recursive {
            add_names(self);
        }
        let mut progress = vec![Progress::Waiting; symbols.len()];
        (0..symbols.len()).try_for_each(|index| {
            self.define_alias(declarations, symbols[0], &mut progress, index, false)
        })?;
        for (declaration, &symbol) in declarations.iter().zip(&symbols) {
            self.define_members(declaration, symbol)?;
        }
        if !recursive {
            add_names(self);
        }
        self.find_variance(declarations, &symbols)?;
        if self.ast.is_sml && self.modules.library.is_none() {
            self.toplevel.find_equality(&symbols)?;
        }
        let mut members = Vec::new();
        for (declaration, &symbol) in declarations.iter().zip(&symbols) {
            self.find_storage(declaration, symbol)?;
            self.check_reexport(declaration, symbol)?;
            let indices = self.toplevel.declared.members(symbol);
            let constructors = indices.clone().zip(declaration.constructors());
            members.extend(
                constructors.map(|(index, one)| (one.name.name, Meaning::Constructor(index))),
            );
            members.extend(
                indices
                    .zip(declaration.fields())
                    .map(|(index, one)| (one.name.name, Meaning::Field(index))),
            );
        }
        // Where two types of one group have a member of one name, OCaml takes the first type's here,
        // and the last type's from outside the module.
        let first = self.modules.components.len();
        for (name, meaning) in members.into_iter().rev() {
            self.declare(name, meaning);
        }
        self.modules.components[first..].reverse();
        self.declare_derived(declarations);
        Ok(())
    }

    /// The type in `with type t = τ`, which is in no scope.
    pub fn lone_type(&mut self, declaration: &TypeDeclaration) -> Result<Symbol> {
        let symbol = self.abstract_type(declaration)?;
        let declarations = std::slice::from_ref(declaration);
        self.define_alias(declarations, symbol, &mut [Progress::Waiting], 0, false)?;
        self.find_variance(declarations, &[symbol]).map(|()| symbol)
    }

    pub fn new_type(&mut self, name: Ident, parameters: Vec<Term>) -> Symbol {
        let definition = TypeDefinition {
            owner: self.toplevel.nesting.within,
            span: self.place(name.span),
            variance: vec![Variance::default(); parameters.len()],
            parameters,
            born: self.toplevel.birth(self.home()),
            ..TypeDefinition::new(self.toplevel.names.last(name.name), self.home())
        };
        self.toplevel.declared.add(definition)
    }

    fn abstract_type(&mut self, declaration: &TypeDeclaration) -> Result<Symbol> {
        self.log.require_distinct(
            Namespace::TypeVariable,
            declaration.parameters.iter().filter_map(|parameter| parameter.name),
        )?;
        let mut parameters = Vec::new();
        for parameter in &declaration.parameters {
            let variable = self.terms().variable(GENERIC);
            self.sort_as_written(variable, parameter.span.of(self.text));
            parameters.push(variable);
        }
        let symbol = self.new_type(declaration.name, parameters);
        // A private alias is not an equation, and that must be known before its members are.
        let definition = self.toplevel.declared.definition_mut(symbol);
        definition.is_private = declaration.is_private;
        if !matches!(declaration.members, ast::Members::None) {
            definition.members = Members::Extensible;
        }
        Ok(symbol)
    }

    fn name_parameters(&mut self, declaration: &TypeDeclaration, parameters: &[Term]) {
        let named = declaration
            .parameters
            .iter()
            .zip(parameters)
            .filter_map(|(written, &parameter)| Some((written.name?.name, parameter)));
        self.written.named = named.collect();
    }

    /// Defines one alias. An alias is expanded where it is used, so those of its group that it mentions
    /// are defined first. `may_be_ignored` is set if this one was reached through an alias that drops
    /// its argument, as `type 'a t = int` does.
    fn define_alias(
        &mut self,
        declarations: &[TypeDeclaration],
        first: Symbol,
        progress: &mut [Progress],
        index: usize,
        may_be_ignored: bool,
    ) -> Result<()> {
        let declaration = &declarations[index];
        if progress[index] == Progress::Done {
            return Ok(());
        }
        let Some(alias) = declaration.alias else { return Ok(()) };
        if std::mem::replace(&mut progress[index], Progress::Started) == Progress::Started {
            return self.log.reject(if may_be_ignored {
                Problem::Unsupported {
                    span: declaration.name.span,
                    feature: "aliases that mention themselves in an argument that is ignored",
                }
            } else {
                Problem::CyclicAlias(declaration.name)
            });
        }
        let mut pending = vec![(alias, may_be_ignored)];
        while let Some((ty, mut may_be_ignored)) = pending.pop() {
            if let TypeExpr::Named { name, .. } = self.ast[ty].kind {
                // A type that was refused may have made this cycle a valid one.
                let Some(symbol) = self.toplevel.find_type(name.name) else {
                    return self.unbound(Namespace::Type, name);
                };
                if let Some(other) =
                    symbol.0.checked_sub(first.0).filter(|&other| (other as usize) < progress.len())
                {
                    deep(|| {
                        self.define_alias(
                            declarations,
                            first,
                            progress,
                            other as usize,
                            may_be_ignored,
                        )
                    })?;
                }
                let TypeDefinition { alias, variance, .. } =
                    self.toplevel.declared.definition(symbol);
                let ignores = |variance: &Variance| !variance.is_injective;
                may_be_ignored |=
                    alias.is_some_and(|alias| !alias.is_faithful) && variance.iter().any(ignores);
            }
            pending.extend(
                self.ast[ty].kind.children().into_iter().map(|part| (part, may_be_ignored)),
            );
        }
        let symbol = Symbol(first.0 + index as u32);
        self.name_parameters(
            declaration,
            &self.toplevel.declared.definition(symbol).parameters.clone(),
        );
        let meaning = self.written_type(alias, VariableMeaning::Parameters)?;
        progress[index] = Progress::Done;
        set_alias(self.toplevel, symbol, meaning)
    }

    fn define_members(&mut self, declaration: &TypeDeclaration, owner: Symbol) -> Result<()> {
        let parameters = self.toplevel.declared.definition(owner).parameters.clone();
        self.name_parameters(declaration, &parameters);
        self.toplevel.declared.definition_mut(owner).members = match &declaration.members {
            ast::Members::None | ast::Members::Extensible => return Ok(()),
            ast::Members::Variant(constructors) => {
                self.log.require_distinct(
                    Namespace::Constructor,
                    constructors.iter().map(|constructor| constructor.name),
                )?;
                let own = annotation::named_type(self.toplevel, owner, &parameters)?;
                let all = constructors
                    .iter()
                    .map(|constructor| self.constructor_of(constructor, owner, own))
                    .collect::<Result<_>>()?;
                Members::Variant(append(&mut self.toplevel.declared.constructors, all))
            }
            ast::Members::Record(fields) => self.fields_of(fields, owner)?,
        };
        Ok(())
    }

    fn count_member(&mut self, ident: Ident) {
        if self.modules.library.is_none() {
            *self.toplevel.declared.member_counts.entry(ident.name).or_default() += 1;
        }
    }

    fn fields_of(&mut self, fields: &[FieldDeclaration], owner: Symbol) -> Result<Members> {
        self.log.require_distinct(Namespace::Field, fields.iter().map(|field| field.name))?;
        let own = annotation::named_type(
            self.toplevel,
            owner,
            &self.toplevel.declared.definition(owner).parameters.clone(),
        )?;
        let field = |&FieldDeclaration { name, mutable, ty }: &FieldDeclaration| {
            self.count_member(name);
            let is_polymorphic = matches!(self.ast[ty].kind, TypeExpr::Forall { .. });
            let ty = self.written_scheme(ty, VariableMeaning::Parameters)?;
            Ok(Field {
                name: name.name,
                span: self.place(name.span),
                owner,
                mutable,
                scheme: arrow(self.terms(), own, ty),
                is_polymorphic,
            })
        };
        let all = fields.iter().map(field).collect::<Result<_>>()?;
        Ok(Members::Record(append(&mut self.toplevel.declared.fields, all)))
    }

    /// `own` is the type `owner` with its parameters.
    fn constructor_of(
        &mut self,
        declaration: &ConstructorDeclaration,
        owner: Symbol,
        own: Term,
    ) -> Result<Constructor> {
        let Ident { name, span } = declaration.name;
        let is_original = self.toplevel.head(own) == Some(owner);
        match self.toplevel.names.text(name) {
            "[]" | "::" => {
                self.toplevel.declared.has_own_lists |= self.toplevel.head(own) != Some(LIST)
            }
            "()" | "true" | "false" if is_original => {
                return self.log.reject(Problem::Unsupported {
                    span,
                    feature: "new constructors called `true`, `false` or `()`",
                });
            }
            _ => self.count_member(declaration.name),
        }
        let own = match declaration.result {
            Some(result) if self.modules.library.is_some() => {
                self.written_type(result, VariableMeaning::Quantified)?
            }
            Some(_) => return self.log.reject(Problem::Unsupported { span, feature: "GADTs" }),
            None => own,
        };
        let (arguments, record) = match &declaration.arguments {
            Arguments::Types(types) => (
                types
                    .iter()
                    .map(|&ty| self.written_type(ty, VariableMeaning::Parameters))
                    .collect::<Result<Vec<_>>>()?,
                None,
            ),
            Arguments::Record(fields) => {
                let (ty, record) = self.inline_record(declaration.name, fields, owner, own)?;
                (vec![ty], Some(record))
            }
            &Arguments::SameAs(other) => {
                let index = self.choose_constructor(other, Some(own))?;
                let other_one = self.toplevel.declared.constructors[index];
                if self.toplevel.original(other_one.owner) != self.toplevel.original(owner) {
                    return self.log.misuse(other.span, Misuse::Reexport);
                }
                return Ok(Constructor { name, span: self.place(span), ..other_one });
            }
        };
        let scheme = match arguments[..] {
            [] => own,
            [only] => arrow(self.terms(), only, own),
            _ => {
                let from = self.terms().construct(TUPLE, &arguments);
                arrow(self.terms(), from, own)
            }
        };
        Ok(Constructor {
            name,
            span: self.place(span),
            owner,
            arity: arguments.len(),
            scheme,
            record,
            refines: declaration.result.is_some(),
        })
    }

    /// The type of the record in `name of { fields }`, as a term and as a symbol.
    fn inline_record(
        &mut self,
        name: Ident,
        fields: &[FieldDeclaration],
        owner: Symbol,
        own: Term,
    ) -> Result<(Term, Symbol)> {
        let parameters = self.toplevel.terms().arguments(own).to_vec();
        let TypeDefinition { name: outer, is_private, .. } =
            *self.toplevel.declared.definition(owner);
        let record = self.new_type(name, parameters.clone());
        let definition = self.toplevel.declared.definition_mut(record);
        definition.name = self.toplevel.names.path(outer, name.name);
        definition.is_private = is_private;
        definition.is_inline = true;
        self.toplevel.declared.flags |= HAS_RECORD;
        self.toplevel.declared.definition_mut(record).members = self.fields_of(fields, record)?;
        Ok((annotation::named_type(self.toplevel, record, &parameters)?, record))
    }

    fn check_reexport(&mut self, declaration: &TypeDeclaration, symbol: Symbol) -> Result<()> {
        if matches!(declaration.members, ast::Members::None) {
            return Ok(());
        }
        let Some(alias) = declaration.alias else { return Ok(()) };
        let original = self.toplevel.original(symbol);
        // `bool` and `unit` have constructors, but the rules treat those as literals.
        let is_literal = matches!(original, BOOL | UNIT);
        let reveals =
            self.toplevel.declared.definition(original).is_private && !declaration.is_private;
        if is_literal
            || (original != symbol && !reveals && self.has_same_members(original, symbol)?)
        {
            Ok(())
        } else {
            self.log.misuse(self.ast[alias].span, Misuse::Reexport)
        }
    }
}

pub fn set_alias(toplevel: &mut Toplevel, symbol: Symbol, meaning: Term) -> Result<()> {
    let used = toplevel.solver.terms.variables(meaning, &Subst::default())?;
    toplevel.solver.terms.spend(used.len() * used.len())?;
    let is_variable = toplevel.terms().is_variable(meaning);
    let definition = toplevel.declared.definition_mut(symbol);
    let is_faithful =
        !is_variable && definition.parameters.iter().all(|parameter| used.contains(parameter));
    definition.alias = Some(Alias { meaning, is_faithful });
    Ok(())
}
