//! Giving every name in an entry another number. No match here has a catch-all, so that the compiler
//! asks about any new form.

use super::ast::*;
use super::{Broken, Name, Read};

/// The new number of each name.
#[derive(Clone, Copy)]
struct Numbers<'n>(&'n [Name]);

impl Read {
    pub(super) fn renumber(&mut self, numbers: &[Name]) {
        let numbers = Numbers(numbers);
        match self {
            Read::Item(Item { kind, ast, span: _ }) => {
                numbers.item(kind);
                numbers.tree(ast);
            }
            Read::Broken(broken) => {
                let Broken { defines, others, span: _, diagnostic: _, opens: _ } = &mut **broken;
                defines
                    .iter_mut()
                    .map(|defined| &mut defined.1)
                    .chain(others)
                    .for_each(|name| numbers.name(name));
            }
            Read::Directive(_) => {}
        }
    }
}

impl Numbers<'_> {
    fn name(self, name: &mut Name) {
        *name = self.0[name.0 as usize];
    }

    fn ident(self, ident: &mut Ident) {
        self.name(&mut ident.name);
    }

    fn tree(self, ast: &mut Ast) {
        let Ast {
            exprs,
            patterns,
            types,
            modules,
            signatures,
            mentions,
            has_exception_patterns: _,
            is_sml: _,
            rows: _,
            open_records: _,
            quantified,
        } = ast;
        for node in exprs.iter_mut() {
            self.expr(&mut node.kind);
        }
        for node in patterns.iter_mut() {
            self.pattern(&mut node.kind);
        }
        for node in types.iter_mut() {
            self.ty(&mut node.kind);
        }
        for node in modules.iter_mut() {
            self.module(&mut node.kind);
        }
        for node in signatures.iter_mut() {
            self.signature(&mut node.kind);
        }
        mentions
            .iter_mut()
            .chain(quantified.values_mut().flatten())
            .for_each(|ident| self.ident(ident));
    }

    fn expr(self, expr: &mut Expr) {
        use Expr::*;
        match expr {
            Var(name) => self.name(name),
            Construct { constructor: ident, argument: _ }
            | Field { label: ident, record: _, value: _ }
            | NewType { name: ident, body: _ } => self.ident(ident),
            LabelledFun { label, parameter: _, default: _, body: _, implicit: _ }
            | Labelled { label, value: _ } => self.name(&mut label.name),
            Record { fields, base: _ } => {
                for field in fields.iter_mut() {
                    self.ident(&mut field.0);
                }
            }
            Local { item, body: _ } => self.item(&mut item.kind),
            Literal(_) | Hole | Function(_) | Tuple(_) | List(_) | Array(_) | Assert(_)
            | Lazy(_) => {}
            Fun { .. } | App { .. } | Infix { .. } | Prefix { .. } | Let { .. } | If { .. } => {}
            Match { .. } | Try { .. } | Cons { .. } | Index { .. } | Sequence { .. } => {}
            While { .. } | For { .. } | Annotated { .. } | LetOperator { .. } => {}
        }
    }

    fn pattern(self, pattern: &mut Pattern) {
        use Pattern::*;
        match pattern {
            Var(name) => self.name(name),
            Construct { constructor: ident, argument: _ } | As { alias: ident, pattern: _ } => {
                self.ident(ident)
            }
            Record(fields) => {
                for field in fields.iter_mut() {
                    self.ident(&mut field.0);
                }
            }
            Any | Literal(_) | Range(..) | Tuple(_) | List(_) | Array(_) | Or(_) | Lazy(_) => {}
            Exception(_) | Cons { .. } | Annotated { .. } | Open { .. } => {}
        }
    }

    fn ty(self, ty: &mut TypeExpr) {
        use TypeExpr::*;
        match ty {
            Var(name) => self.name(name),
            Named { name, arguments: _ }
            | Textbook { name, arguments: _ }
            | Applied { name, module: _, arguments: _ } => self.ident(name),
            Forall { variables, body: _, are_scoped: _ } => {
                for one in variables.iter_mut() {
                    self.ident(one);
                }
            }
            Labelled { label, from: _, to: _ } => self.name(&mut label.name),
            Record(fields) => {
                for field in fields.iter_mut() {
                    self.ident(&mut field.0);
                }
            }
            Any | Arrow(..) | Tuple(_) => {}
        }
    }

    fn module(self, module: &mut ModuleExpr) {
        use ModuleExpr::*;
        match module {
            Path(ident) | Functor { parameter: Some((ident, _)), body: _ } => self.ident(ident),
            Structure(items) => {
                for item in items.iter_mut() {
                    self.item(item);
                }
            }
            Deferred(_) | Functor { parameter: None, body: _ } | Apply { .. } | Sealed { .. } => {}
        }
    }

    fn signature(self, signature: &mut SignatureExpr) {
        match signature {
            SignatureExpr::Path(ident)
            | SignatureExpr::Functor { parameter: Some((ident, _)), result: _ } => {
                self.ident(ident)
            }
            SignatureExpr::Items(items) => {
                for item in items.iter_mut() {
                    self.item(item);
                }
            }
            SignatureExpr::With { constraints, signature: _ } => {
                for one in constraints.iter_mut() {
                    match one {
                        With::Type { declaration, removes: _ } => self.declaration(declaration),
                        With::Module { name, module: _, removes: _ } => self.ident(name),
                    };
                }
            }
            SignatureExpr::Functor { parameter: None, result: _ } | SignatureExpr::Of(_) => {}
        }
    }

    fn item(self, item: &mut ItemKind) {
        use ItemKind::*;
        match item {
            Val { name, ty: _, primitive: _ }
            | Module { name, module: _ }
            | ModuleType { name, signature: _ }
            | ModuleOfType { name, signature: _ } => self.ident(name),
            Judgement(judgement) => {
                for entry in &mut judgement.context {
                    self.ident(&mut entry.0);
                }
            }
            Types { declarations, recursive: _ } => {
                for one in declarations.iter_mut() {
                    self.declaration(one);
                }
            }
            Extension(declaration) => self.declaration(declaration),
            Exception(constructor) => self.constructor(constructor),
            Unexported(inner) => self.item(inner),
            SameType { name, original } => {
                for one in [name, original] {
                    self.ident(one);
                }
            }
            Let(_) | Expr(_) | Open(_) | Include(_) | IncludeSignature(_) => {}
            Local { .. } | Fixity => {}
        }
    }

    fn declaration(self, declaration: &mut TypeDeclaration) {
        let TypeDeclaration { name, parameters, members, alias: _, is_private: _, span: _ } =
            declaration;
        parameters
            .iter_mut()
            .flat_map(|one| &mut one.name)
            .chain([name])
            .for_each(|name| self.ident(name));
        match members {
            Members::Variant(constructors) => {
                for one in constructors.iter_mut() {
                    self.constructor(one);
                }
            }
            Members::Record(fields) => {
                for field in fields.iter_mut() {
                    self.ident(&mut field.name);
                }
            }
            Members::None | Members::Extensible => {}
        }
    }

    fn constructor(
        self,
        ConstructorDeclaration { name, arguments, result: _ }: &mut ConstructorDeclaration,
    ) {
        self.ident(name);
        match arguments {
            Arguments::Record(fields) => {
                for field in fields.iter_mut() {
                    self.ident(&mut field.name);
                }
            }
            Arguments::SameAs(other) => self.ident(other),
            Arguments::Types(_) => {}
        }
    }
}
