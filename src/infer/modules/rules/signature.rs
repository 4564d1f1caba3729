//! Module types as they are written.

use crate::infer::Toplevel;
use crate::infer::engine::Engine;
use crate::infer::engine::env::Doubt;
use crate::infer::modules::escape::unnamed;
use crate::infer::modules::rules::structure;
use crate::infer::modules::{Meaning, ModuleRef, Role, Shape, Signature};
use crate::infer::problem::Result;
use crate::infer::{GENERIC, Misuse, Namespace, Problem};
use crate::source::Order;
use crate::source::Span;
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{ItemKind, ModuleExpr, SignatureExpr, SignatureId};
use crate::unify::{Solver, Symbol};
use rustc_hash::FxHashSet;

impl Engine<'_, '_> {
    /// The result's symbols are new, so its module can stand for any one module of this type.
    pub fn signature(&mut self, id: SignatureId) -> Result<Signature> {
        deep(|| match self.ast[id].kind {
            SignatureExpr::Path(ident) => {
                match self.toplevel.find(Namespace::ModuleType, ident.name) {
                    Some(Meaning::ModuleType(signature)) => self.copier().instance(&signature),
                    _ => {
                        self.report_missing(Namespace::ModuleType, ident);
                        Ok(unknown_signature(self.toplevel))
                    }
                }
            }
            SignatureExpr::Items(ref items) => self.binding_its_types(|this| {
                let outside = std::mem::replace(&mut this.modules.in_signature, true);
                let module = this.structure_of(items, Self::specification);
                this.modules.in_signature = outside;
                module
            }),
            SignatureExpr::Functor { parameter, result } => self.binding_its_types(|this| {
                this.functor(parameter, |this| Ok(this.signature(result)?.module))
            }),
            SignatureExpr::With { signature, ref constraints } => {
                let first = self.signature(signature)?;
                constraints.iter().try_fold(first, |signature, with| self.refined(signature, with))
            }
            SignatureExpr::Of(written) => {
                let module = self.module(written)?;
                self.check_generalised(module, self.ast[written].span)?;
                // The type of an alias keeps its types equal to the original's.
                let is_alias = match self.ast[written].kind {
                    ModuleExpr::Path(path) => self.is_alias_of(path.name, module),
                    _ => false,
                };
                let bound = if is_alias {
                    [].into()
                } else {
                    owned_by(self.toplevel, module)
                        .and_then(|own| with_derived(self.toplevel, own))?
                        .into()
                };
                self.copier().instance(&Signature { module, bound })
            }
        })
    }

    /// Whether `path` reaches `module` through an alias. The library's modules are all aliases.
    fn is_alias_of(&self, path: Name, module: ModuleRef) -> bool {
        let own = self.toplevel.declared.definition(self.toplevel.declared.module(module).id);
        own.home != self.home()
            || own.name != self.toplevel.names.last(path)
            || structure::passes_through(self.toplevel, path, Role::Alias)
    }

    /// A signature cannot have a weak variable in it.
    fn check_generalised(&mut self, module: ModuleRef, span: Span) -> Result<()> {
        let own =
            self.toplevel.renamed(module, self.toplevel.declared.module(module).path, Role::Own);
        for meaning in unnamed::all_in(self.toplevel, &[Meaning::Module(own)])? {
            let (Meaning::Value(entry), Solver { terms, subst, .. }) =
                (meaning, &mut self.toplevel.solver)
            else {
                continue;
            };
            if terms
                .variables(entry.scheme, subst)?
                .into_iter()
                .any(|variable| terms.level(variable) != GENERIC)
            {
                return self.log.misuse(span, Misuse::WeakInSignature);
            }
        }
        Ok(())
    }

    pub fn specification(&mut self, item: &ItemKind) -> Result<()> {
        match *item {
            ItemKind::Module { module, .. } if self.role_of(module) != Role::Alias => {
                self.log.reject(Problem::Unsupported {
                    span: self.ast[module].span,
                    feature: "aliases in a signature for a functor's parameter or result",
                })
            }
            _ => self.declaration(item),
        }
    }
}

pub(in crate::infer::modules) fn unknown_signature(toplevel: &mut Toplevel) -> Signature {
    Signature { module: toplevel.unknown_module(Doubt::AllNames), bound: [].into() }
}

/// `symbols`, and each type such as `F(M).t` that is made from one of them.
fn with_derived(toplevel: &mut Toplevel, mut symbols: Vec<Symbol>) -> Result<Vec<Symbol>> {
    let mut all: FxHashSet<Symbol> = symbols.iter().copied().collect();
    let applications = toplevel.env.loaded.applications.iter();
    // What a symbol is made from is older than it is, so one pass in order finds them all.
    let mut made: Vec<_> = applications.map(|(&origin, &symbol)| (symbol, origin)).collect();
    made.order_by_key(|one| one.0.0);
    toplevel.solver.terms.spend(made.len())?;
    for (symbol, origin) in made {
        if (all.contains(&origin.argument) || all.contains(&origin.functor)) && all.insert(symbol) {
            symbols.push(symbol);
        }
    }
    Ok(symbols)
}

/// The symbols that a module declares itself, and does not take from another.
pub(in crate::infer::modules) fn owned_by(
    toplevel: &mut Toplevel,
    module: ModuleRef,
) -> Result<Vec<Symbol>> {
    let own = toplevel.declared.module(module);
    let mut owned = vec![own.id, own.path];
    let mut owners: FxHashSet<Symbol> = owned.iter().copied().collect();
    let mut pending = vec![module];
    while let Some(module) = pending.pop() {
        let declared = &toplevel.declared;
        // What `include struct … end` declares is owned by a module with no name.
        let is_own = |symbol: Symbol, owners: &FxHashSet<Symbol>| {
            let mut above = std::iter::successors(declared.definition(symbol).owner, |&owner| {
                declared.definition(owner).owner
            })
            .take(64);
            above.any(|owner| owners.contains(&owner))
        };
        let before = owned.len();
        match &declared.module(module).shape {
            Shape::Functor { parameter, result } => owned.extend(
                parameter.iter().chain([result]).flat_map(|signature| signature.bound.iter()),
            ),
            Shape::Unknown(_) => {}
            Shape::Structure(structure) => {
                for component in &structure.components {
                    match &component.meaning {
                        &Meaning::Type(symbol) if is_own(symbol, &owners) => owned.push(symbol),
                        &Meaning::Constructor(index) => owned.extend(
                            declared.constructors[index]
                                .record
                                .filter(|&record| is_own(record, &owners)),
                        ),
                        &Meaning::Module(inner) if declared.module(inner).role != Role::Alias => {
                            let id = declared.module(inner).id;
                            let path = declared.module(inner).path;
                            if is_own(path, &owners) {
                                owned.push(path);
                            }
                            if is_own(id, &owners) && owners.insert(id) {
                                owned.push(id);
                                pending.push(inner);
                            }
                        }
                        Meaning::ModuleType(signature) => owned.extend(signature.bound.iter()),
                        _ => {}
                    }
                }
            }
        }
        toplevel.solver.terms.spend(10 + owned.len() - before)?;
    }
    Ok(owned)
}
