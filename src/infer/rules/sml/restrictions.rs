//! What Standard ML's grammar allows and its Definition forbids, such as `fun f x x = x`.

use crate::infer::Toplevel;
use crate::infer::engine::log::Log;
use crate::infer::problem::Result;
use crate::infer::{Misuse, Namespace};
use crate::syntax::ml::ast::Ast;
use crate::syntax::ml::ast::{
    Expr, ExprId, Group, Ident, Item, ItemKind, ModuleExpr, Pattern, TypeExpr,
};

/// These checks look at names and syntax, and at no type.
pub struct Restrictions<'a> {
    pub ast: &'a Ast,
    pub text: &'a str,
    pub toplevel: &'a Toplevel,
    pub log: &'a mut Log,
}

impl Restrictions<'_> {
    pub fn check(&mut self, item: &Item) -> Result<()> {
        let ast = self.ast;
        self.check_declaration(&item.kind)?;
        for node in &ast.exprs {
            match &node.kind {
                Expr::Let { group, .. } => self.check_group(group)?,
                Expr::Local { item, .. } => self.check_declaration(&item.kind)?,
                _ => {}
            }
        }
        for node in &ast.modules {
            if let ModuleExpr::Structure(items) = &node.kind {
                items.iter().try_for_each(|item| self.check_declaration(item))?;
            }
        }
        for node in &ast.patterns {
            if let Pattern::As { alias, .. } = node.kind {
                if self.toplevel.env.scope.constructors.contains_key(&alias.name) {
                    return self.log.misuse(alias.span, Misuse::ConstructorAsName);
                }
                self.check_new_name(Namespace::Value, alias)?;
            }
        }
        // An exercise may have put a wildcard where the text has none.
        let mut wildcards = ast.types.iter().filter(|node| matches!(node.kind, TypeExpr::Any));
        match wildcards.find(|node| node.span.of(self.text) == "_") {
            Some(node) => self.log.misuse(node.span, Misuse::WildcardType),
            None => Ok(()),
        }
    }

    fn check_declaration(&mut self, declaration: &ItemKind) -> Result<()> {
        if let ItemKind::Let(group) = declaration {
            return self.check_group(group);
        }
        let mut constructors = Vec::new();
        for (namespace, ident) in declaration.declared_names(self.ast) {
            self.check_new_name(namespace, ident)?;
            if namespace == Namespace::Constructor {
                constructors.push(ident);
            }
        }
        self.log.require_distinct(Namespace::Constructor, constructors.into_iter())
    }

    fn check_group(&mut self, group: &Group) -> Result<()> {
        if !group.recursive {
            return Ok(());
        }
        for clause in &group.clauses {
            if let Some(name) = self.ast.plain_name(clause.pattern) {
                self.check_new_name(Namespace::Value, name)?;
            }
            self.check_function(clause.value)?;
        }
        Ok(())
    }

    /// What is recursive must be a function, and the parameters of a `fun` bind no name twice.
    fn check_function(&mut self, mut value: ExprId) -> Result<()> {
        let ast = self.ast;
        while let Expr::Annotated { expr, .. } = ast[value].kind {
            value = expr;
        }
        if !ast[value].kind.is_function() && !matches!(ast[value].kind, Expr::Hole) {
            return self.log.misuse(ast[value].span, Misuse::RecursiveValue);
        }
        let mut names = Vec::new();
        while let Expr::Fun { parameter, body, implicit: true } = ast[value].kind {
            names.extend(ast.bound_names(parameter));
            value = body;
        }
        self.log.require_distinct(Namespace::Value, names.into_iter())
    }

    fn check_new_name(&mut self, namespace: Namespace, ident: Ident) -> Result<()> {
        let name = self.toplevel.names.text(ident.name);
        let is_reserved = match name {
            "nil" | "::" | "ref" => namespace != Namespace::Type,
            "it" => namespace == Namespace::Constructor,
            _ => false,
        };
        if name.contains('.') {
            self.log.misuse(ident.span, Misuse::DottedName)
        } else if is_reserved {
            self.log.misuse(ident.span, Misuse::ReservedName)
        } else {
            Ok(())
        }
    }
}
