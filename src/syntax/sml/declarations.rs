//! The grammar of Standard ML's declarations.

use super::expression::expression;
use super::fixity::{Operators, is_infix, is_name};
use super::pattern::{name, node, patterns};
use crate::source::Span;
use crate::source::brackets::Depth;
use crate::syntax::ml::ast::{
    Arguments, Case, ConstructorDeclaration, Expr, ExprId, Group, Ident, ItemKind, LetClause,
    Members, ModuleExpr, Pattern, PatternId, TypeDeclaration, TypeId, TypeParameter,
};
use crate::syntax::ml::grammar::builder::{Builder, Mistake};
use crate::syntax::ml::grammar::combinators::{
    Context, Cursor, Rule, Shared, Stuck, as_standard, built, ident, needs, nested, peek, sees,
    spelt, token,
};
use crate::syntax::ml::grammar::nodes::Parameter;
use crate::syntax::ml::grammar::types::types;
use crate::syntax::ml::lexer::token::Tok;
use chumsky::prelude::*;
use std::rc::Rc;

/// The rules that expressions and declarations are built from.
pub struct Parts<'t> {
    pub ty: Shared<'t, TypeId>,
    pub pattern: Shared<'t, PatternId>,
    parameter: Shared<'t, PatternId>,
    pub operators: Rc<Operators>,
}

/// A declaration or an expression. In a signature, `val` gives a type and no value.
pub fn item<'t>(is_signature: bool, operators: Operators) -> Shared<'t, ItemKind> {
    let ty = as_standard(types().0).boxed();
    let operators = Rc::new(operators);
    let (pattern, parameter) = patterns(ty.clone(), operators.clone());
    let parts = Parts { ty: ty.clone(), pattern, parameter, operators };
    let expression = expression(&parts);
    let item = declaration(&parts, expression.clone()).or(expression.map(ItemKind::Expr));
    if !is_signature {
        return item.boxed();
    }
    let typed = sees(Tok::Val)
        .ignore_then(ident(token(|_| true, None)))
        .then_ignore(needs(Tok::Colon))
        .then(ty);
    typed.map(|(name, ty)| ItemKind::Val { name, ty, primitive: None }).or(item).boxed()
}

/// `'a` or `('a, 'b)`, or nothing.
fn type_variables<'t>() -> impl Rule<'t, Vec<Ident>> {
    let variable = ident(sees(Tok::TypeVariable));
    let several = variable.separated_by(sees(Tok::Comma)).at_least(1).collect::<Vec<_>>();
    let several = several.delimited_by(sees(Tok::LParen), needs(Tok::RParen));
    variable.map(|only| vec![only]).or(several).or_not().map(Option::unwrap_or_default)
}

pub fn declaration<'t>(parts: &Parts<'t>, expression: Shared<'t, ExprId>) -> Shared<'t, ItemKind> {
    let simple = simple_declaration(parts, expression);
    let whole = recursive(|whole| {
        let gap = sees(Tok::Semi).repeated();
        let block = gap.ignore_then(whole.then_ignore(gap).repeated().collect::<Vec<_>>());
        let halves =
            block.clone().then_ignore(needs(Tok::In)).then(block).then_ignore(needs(Tok::End));
        let local = spelt(&["local"]).rewind().ignore_then(nested(any().ignore_then(halves)));
        let local = local.map_with(|(hidden, shown), context| {
            let (span, builder) = built(context);
            let [hidden, shown] =
                [hidden, shown].map(|items| builder.module(ModuleExpr::Structure(items), span));
            ItemKind::Local { hidden, shown }
        });
        simple.or(local)
    });
    whole.boxed()
}

/// `infix 6 ++ --`, and its like. The reader has acted on it already.
fn fixity<'t>() -> impl Rule<'t, ItemKind> {
    let digit = spelt(&["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"]);
    let infix = spelt(&["infix", "infixr"])
        .then(digit.or_not())
        .then(token(is_name, Some(Tok::Lower)).repeated().at_least(1));
    let word =
        token(|kind| matches!(kind, Tok::Lower | Tok::Compare | Tok::Cons), Some(Tok::Lower));
    let nonfix = spelt(&["nonfix"]).then(word.repeated().at_least(1));
    infix.ignored().or(nonfix.ignored()).to(ItemKind::Fixity)
}

fn simple_declaration<'t>(
    parts: &Parts<'t>,
    expression: Shared<'t, ExprId>,
) -> Shared<'t, ItemKind> {
    let group = |variables: Vec<Ident>,
                 recursive,
                 clauses: Vec<LetClause>,
                 context: &mut Context<'t, '_>| {
        if !variables.is_empty() {
            built(context).1.ast.quantified.insert(clauses[0].value, variables);
        }
        ItemKind::Let(Group { recursive, clauses: clauses.into() })
    };
    let binding = parts.pattern.clone().then_ignore(needs(Tok::Equal)).then(expression.clone());
    let bindings = binding
        .map(|(pattern, value)| LetClause { pattern, value })
        .separated_by(sees(Tok::And))
        .at_least(1)
        .collect();
    let values = sees(Tok::Val)
        .ignore_then(type_variables())
        .then(sees(Tok::Rec).repeated().count())
        .then(bindings);
    let functions = function(parts, expression).separated_by(sees(Tok::And)).at_least(1).collect();
    let functions = sees(Tok::Fun).ignore_then(type_variables()).then(functions);

    // Compilers let an infix constructor be declared without `op`.
    let own_name =
        || name().or(ident(token(|kind| is_name(kind) && kind != Tok::Equal, Some(Tok::Lower))));
    let argument = sees(Tok::Of)
        .ignore_then(parts.ty.clone())
        .or_not()
        .map(|ty| Arguments::Types(ty.into_iter().collect()));
    let constructor = |(name, arguments)| ConstructorDeclaration { name, arguments, result: None };
    let variants = own_name()
        .then(argument.clone())
        .map(constructor)
        .separated_by(sees(Tok::Bar))
        .at_least(1)
        .collect();
    let variants = variants.map(|all| (None, Members::Variant(all)));
    let same_as = sees(Tok::Equal).ignore_then(own_name()).map(Arguments::SameAs);
    let type_name = ident(needs(Tok::Lower));
    let same_type = sees(Tok::Datatype)
        .ignore_then(type_name)
        .then_ignore(sees(Tok::Equal))
        .then_ignore(sees(Tok::Datatype))
        .then(type_name);
    choice((
        values.map_with(move |((variables, recs), clauses), context| {
            group(variables, recs > 0, clauses, context)
        }),
        functions.map_with(move |(variables, clauses), context| {
            group(variables, true, clauses, context)
        }),
        fixity(),
        same_type.map(|(name, original)| ItemKind::SameType { name, original }),
        declared_types(Tok::Datatype, variants.boxed()),
        declared_types(Tok::Type, parts.ty.clone().map(|ty| (Some(ty), Members::None)).boxed()),
        sees(Tok::Exception)
            .ignore_then(own_name().then(same_as.or(argument)))
            .map(constructor)
            .map(ItemKind::Exception),
    ))
    .boxed()
}

/// A `datatype` can mention itself, and a `type` cannot.
fn declared_types<'t>(
    keyword: Tok,
    right: Shared<'t, (Option<TypeId>, Members)>,
) -> impl Rule<'t, ItemKind> {
    let one =
        type_variables().then(ident(needs(Tok::Lower))).then_ignore(needs(Tok::Equal)).then(right);
    let one = one.map_with(|((variables, name), (alias, members)), context| {
        let parameter = |variable: Ident| TypeParameter {
            name: Some(variable),
            sign: None,
            is_injective: false,
            span: variable.span,
        };
        let parameters = variables.into_iter().map(parameter).collect();
        TypeDeclaration {
            name,
            parameters,
            alias,
            members,
            is_private: false,
            span: built(context).0,
        }
    });
    let all = sees(keyword).ignore_then(one.separated_by(sees(Tok::And)).at_least(1).collect());
    all.map(move |declarations| ItemKind::Types {
        declarations,
        recursive: keyword == Tok::Datatype,
    })
}

/// `name parameters = body`.
struct Clause {
    name: Ident,
    parameters: Vec<PatternId>,
    body: ExprId,
    span: Span,
}

fn is_operator(kind: Tok) -> bool {
    is_infix(kind) && !matches!(kind, Tok::Equal | Tok::Cons)
}

/// Succeeds, reading nothing, if an operator follows the next word or the next thing in brackets.
fn before_operator<'t>() -> impl Rule<'t, ()> + Copy {
    custom(|input: &mut Cursor<'t, '_>| {
        let mut ahead = 0;
        let mut depth = Depth::in_whole();
        while let Some(kind) = peek(input, ahead) {
            depth.pass(kind.bracket());
            ahead += 1;
            if depth.open() == 0 {
                break;
            }
        }
        let is_there =
            peek(input, 0) != Some(Tok::Op) && peek(input, ahead).is_some_and(is_operator);
        if is_there { Ok(()) } else { Err(Stuck::new(0, None)) }
    })
}

/// `f p q = a | f r s = b`. An infix name stands between the two parts of its first parameter.
fn function<'t>(parts: &Parts<'t>, expression: Shared<'t, ExprId>) -> Shared<'t, LetClause> {
    let parameters = |least| parts.parameter.clone().repeated().at_least(least).collect::<Vec<_>>();
    let infixed = |side: Shared<'t, PatternId>| {
        let three = side.clone().then(ident(token(is_operator, None))).then(side);
        three.map_with(|((left, name), right), context| {
            (name, vec![node(Pattern::Tuple([left, right].into()), context)])
        })
    };
    let bracketed =
        infixed(parts.parameter.clone()).delimited_by(sees(Tok::LParen), needs(Tok::RParen));
    // Looking ahead first means that no node is made in vain.
    let heading = choice((
        before_operator().ignore_then(infixed(parts.parameter.clone())),
        name().or(ident(needs(Tok::Lower))).then(parameters(1)),
        // `(f o g) x`.
        bracketed.then(parameters(0)).map(|((name, first), rest)| (name, [first, rest].concat())),
    ));
    let result = sees(Tok::Colon).ignore_then(parts.ty.clone()).or_not();
    let clause = heading.then(result).then_ignore(needs(Tok::Equal)).then(expression);
    let clause = clause.map_with(|(((name, parameters), result), body), context| {
        let (span, builder) = built(context);
        Clause { name, parameters, body: builder.function(None, &[], result, body), span }
    });
    let clauses = clause.separated_by(sees(Tok::Bar)).at_least(1).collect::<Vec<_>>();
    clauses
        .map_with(|clauses, context: &mut Context<'t, '_>| joined(context.state(), &clauses))
        .boxed()
}

fn joined(builder: &mut Builder, clauses: &[Clause]) -> LetClause {
    let first = &clauses[0];
    let pattern = builder.pattern(Pattern::Var(first.name.name), first.name.span);
    if let [only] = clauses {
        let parameters: Vec<_> = only.parameters.iter().copied().map(Parameter::Plain).collect();
        return LetClause { pattern, value: builder.function(None, &parameters, None, only.body) };
    }
    let case = |Clause { name, parameters, body, .. }: &Clause| {
        let span = builder.ast[parameters[0]]
            .outer
            .to(builder.ast[parameters[parameters.len() - 1]].outer);
        if name.name != first.name.name {
            builder.mistake.get_or_insert((name.span, Mistake::ClauseName));
        } else if parameters.len() != first.parameters.len() {
            builder.mistake.get_or_insert((span, Mistake::ClauseLength));
        }
        let mut pattern = parameters[0];
        if parameters.len() > 1 {
            pattern = builder.pattern(Pattern::Tuple(parameters[..].into()), span);
            builder.ast.rows.push(pattern);
        }
        Case { catches: false, pattern, guard: None, body: *body }
    };
    let cases = clauses.iter().map(case).collect();
    let value = builder.expr(Expr::Function(cases), first.span.to(clauses[clauses.len() - 1].span));
    LetClause { pattern, value }
}
