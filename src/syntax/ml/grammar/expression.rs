//! The grammar of expressions, from the loosest form to the tightest.

use super::builder::Builder;
use super::combinators::{
    Context, Cursor, Extra, Rule, Stuck, Tokens, ahead, built, ident, needs, nested, sees, token,
    value_name,
};
use super::combinators::{Shared, capitalised, cons_name, field_name, or_one_token, peek};
use super::functions::{function, heading, labelled_argument, starts_heading};
use super::nodes::Suffix;
use super::operators::joins_expressions;
use super::pattern;
use crate::syntax::ml::ast::{Case, Expr, ExprId, Ident, Literal, Pattern, PatternId, TypeId};
use crate::syntax::ml::lexer::token::Tok;
use chumsky::prelude::*;
use chumsky::recursive::Direct;

pub type Itself<'t> = Recursive<Direct<'t, 't, Tokens<'t>, ExprId, Extra<'t>>>;

/// The rules that expressions are built from.
#[derive(Clone)]
pub struct Parts<'t> {
    pub ty: Shared<'t, TypeId>,
    /// A type with no `->` outside brackets.
    pub simple_ty: Shared<'t, TypeId>,
    pub pattern: Shared<'t, PatternId>,
    pub parameter: Shared<'t, PatternId>,
}

fn node<'t>(kind: Expr, context: &mut Context<'t, '_>) -> ExprId {
    let (span, builder) = built(context);
    builder.expr(kind, span)
}

/// `a; let x = b in c; d`. It is read as a flat row, so a long chain needs no stack.
pub fn sequence<'t>(parts: &Parts<'t>) -> Itself<'t> {
    recursive(|sequence| {
        let heading = nested(heading(parts, sequence.clone()).then_ignore(needs(Tok::In)));
        let heading = ahead(starts_heading, None).ignore_then(heading);
        let not_let = ahead(|kind| !starts_heading(kind), Some(Tok::Expression));
        let step = heading
            .repeated()
            .collect::<Vec<_>>()
            .then(not_let.ignore_then(chain(parts, sequence)));
        let more = sees(Tok::Semi).ignore_then(step.clone()).repeated().collect::<Vec<_>>();
        let steps = step.then(more).then_ignore(sees(Tok::Semi).or_not()).map_with(
            |(first, more), context: &mut Context<'t, '_>| context.state().sequence(first, more),
        );
        or_one_token(
            steps,
            |first, next| first.is_word() && next.is_none_or(ends_sequence),
            Builder::word,
        )
    })
}

/// Whether a token surely ends the expression before it. Only the commonest such tokens are listed,
/// since this is just a short cut.
fn ends_sequence(kind: Tok) -> bool {
    matches!(kind, Tok::RParen | Tok::Bar | Tok::In | Tok::Then | Tok::Else | Tok::With)
}

/// Operands joined by operators and commas.
fn chain<'t>(parts: &Parts<'t>, sequence: Itself<'t>) -> Itself<'t> {
    recursive(|chain| {
        let operand = operand(parts, sequence, chain);
        let links =
            token(joins_expressions, None).then(operand.clone()).repeated().collect::<Vec<_>>();
        operand.then(links).map_with(|(first, rest), context: &mut Context<'t, '_>| {
            context.state().expression_chain(first, rest)
        })
    })
}

fn starts_simple(kind: Tok) -> bool {
    kind.is_word()
        || matches!(
            kind,
            Tok::Underscore
                | Tok::Prefix
                | Tok::LParen
                | Tok::LBracket
                | Tok::LArray
                | Tok::LBrace
                | Tok::Begin
        )
}

/// A `_` before `->` or `when` is taken for a pattern that lacks its `|` or `with`, and not for a hole.
fn is_at_wildcard(input: &mut Cursor<'_, '_>) -> bool {
    peek(input, 0) == Some(Tok::Underscore)
        && matches!(peek(input, 1), Some(Tok::Arrow | Tok::When))
}

/// An application, or a form that starts with a keyword. The first token picks the rule.
fn operand<'t>(parts: &Parts<'t>, sequence: Itself<'t>, chain: Itself<'t>) -> Itself<'t> {
    recursive(|operand| {
        let simple = simple(parts, sequence.clone(), chain.clone());
        let function = function(parts, sequence.clone());
        let application = application(simple.clone(), function.clone(), chain.clone());
        let keyword = keyword(parts, sequence, chain, simple);
        let signed = sees(Tok::Sign).then(operand).map_with(
            |(sign, operand), context: &mut Context<'t, '_>| context.state().signed(sign, operand),
        );
        let any = nested(custom(move |input: &mut Cursor<'t, '_>| {
            use Tok::*;
            match input.peek_ref().map(|token| token.kind) {
                Some(kind) if starts_simple(kind) && !is_at_wildcard(input) => {
                    input.parse(&application)
                }
                Some(Fun | Lambda) => input.parse(&function),
                Some(Sign) => input.parse(&signed),
                Some(
                    Let | LetOperator | Lazy | If | Match | Function | Try | While | For | Assert,
                ) => input.parse(&keyword),
                _ => Err(Stuck::new(*input.cursor().inner(), Some(Expression))),
            }
        }));
        let ends_operand =
            |kind| joins_expressions(kind) || kind == Tok::Semi || ends_sequence(kind);
        or_one_token(
            any,
            move |first, next| first.is_word() && next.is_none_or(ends_operand),
            Builder::word,
        )
    })
}

fn keyword<'t>(
    parts: &Parts<'t>,
    sequence: Itself<'t>,
    chain: Itself<'t>,
    simple: Shared<'t, ExprId>,
) -> Shared<'t, ExprId> {
    let after = |keyword| needs(keyword).ignore_then(sequence.clone());
    let guard = sees(Tok::When).ignore_then(sequence.clone()).or_not();
    let case = parts.pattern.clone().then(guard).then(after(Tok::Arrow));
    let case =
        case.map_with(|((pattern, guard), body), context: &mut Context<'t, '_>| {
            match context.state().ast[pattern].kind {
                Pattern::Exception(pattern) => Case { catches: true, pattern, guard, body },
                _ => Case { catches: false, pattern, guard, body },
            }
        });
    let cases = case.separated_by(sees(Tok::Bar)).allow_leading().at_least(1).collect::<Vec<_>>();
    let cases = cases.map(Vec::into_boxed_slice).boxed();
    let with_cases = needs(Tok::With).ignore_then(cases.clone());

    let branches = needs(Tok::Then)
        .ignore_then(chain.clone())
        .then(sees(Tok::Else).ignore_then(chain).or_not());
    let conditional = after(Tok::If).then(branches);
    let conditional =
        conditional.map(|(condition, (then, otherwise))| Expr::If { condition, then, otherwise });

    let loop_body = after(Tok::Do).then_ignore(needs(Tok::Done));
    let counter = ident(needs(Tok::Lower)).or(value_name()).map(|ident| Pattern::Var(ident.name));
    let counter = counter.or(sees(Tok::Underscore).to(Pattern::Any)).map_with(pattern::node);
    let bounds = after(Tok::Equal).then(after(Tok::To).or(after(Tok::Downto)));
    let counted = sees(Tok::For).ignore_then(counter).then(bounds).then(loop_body.clone());

    let local = heading(parts, sequence.clone()).then(after(Tok::In));
    let operand = |keyword| {
        sees(keyword).then(ahead(starts_simple, Some(Tok::Expression))).ignore_then(simple.clone())
    };
    let form = choice((
        conditional.boxed(),
        after(Tok::Match)
            .then(with_cases.clone())
            .map(|(subject, cases)| Expr::Match { subject, cases })
            .boxed(),
        local.map(|((_, heading), body)| heading.over(body)).boxed(),
        sees(Tok::Function).ignore_then(cases).map(Expr::Function).boxed(),
        after(Tok::Try).then(with_cases).map(|(body, cases)| Expr::Try { body, cases }).boxed(),
        after(Tok::While)
            .then(loop_body)
            .map(|(condition, body)| Expr::While { condition, body })
            .boxed(),
        counted.map(|((counter, (from, to)), body)| Expr::For { counter, from, to, body }).boxed(),
        operand(Tok::Assert).map(Expr::Assert).or(operand(Tok::Lazy).map(Expr::Lazy)).boxed(),
    ));
    form.map_with(node).boxed()
}

/// `f a b`, `Some x`, `r.field <- e`. A lambda may be the last argument, without brackets.
fn application<'t>(
    simple: Shared<'t, ExprId>,
    function: Shared<'t, ExprId>,
    chain: Itself<'t>,
) -> impl Rule<'t, ExprId> {
    let lambda = nested(function);
    let labelled = labelled_argument(simple.clone());
    custom(move |input: &mut Cursor<'t, '_>| {
        let head = input.parse(&simple)?;
        let mut applied = head;
        loop {
            let argument = match input.peek_ref().map(|token| token.kind) {
                Some(Tok::Underscore) if is_at_wildcard(input) => return Ok(applied),
                Some(kind) if starts_simple(kind) => input.parse(&simple)?,
                Some(Tok::Lambda) => input.parse(&lambda)?,
                Some(Tok::Tilde | Tok::Question | Tok::Label | Tok::OptionalLabel) => {
                    input.parse(&labelled)?
                }
                Some(Tok::LeftArrow) if input.state().is_place(applied) => {
                    let value = input.parse(sees(Tok::LeftArrow).ignore_then(&chain))?;
                    return Ok(input.state().assignment(applied, value));
                }
                // `x <- e` parses in OCaml, but nothing else can be on the left.
                Some(Tok::LeftArrow)
                    if !matches!(input.state().ast[applied].kind, Expr::Var(_)) =>
                {
                    return Err(Stuck::new(*input.cursor().inner(), None));
                }
                _ => return Ok(applied),
            };
            applied = input.state().application(head, applied, argument);
        }
    })
}

/// An atom, with prefix operators before it and `.field`, `.(i)` or `.[i]` after it.
fn simple<'t>(parts: &Parts<'t>, sequence: Itself<'t>, chain: Itself<'t>) -> Shared<'t, ExprId> {
    let atom = atom(parts, sequence.clone(), chain);
    let prefixed = sees(Tok::Prefix).repeated().at_least(1).foldr_with(
        atom.clone(),
        |token, operand, context| {
            let (_, builder) = built(context);
            let operator = builder.variable(token);
            builder
                .expr(Expr::Prefix { operator, operand }, token.span.to(builder.ast[operand].outer))
        },
    );
    let suffix = sees(Tok::Dot).ignore_then(choice((
        field_name().map(Suffix::Field),
        sequence.clone().delimited_by(needs(Tok::LParen), needs(Tok::RParen)).map(Suffix::Element),
        sequence.delimited_by(needs(Tok::LBracket), needs(Tok::RBracket)).map(Suffix::Character),
    )));
    let head = ahead(|kind| kind != Tok::Prefix, None).ignore_then(atom).or(prefixed);
    let simple = head
        .foldl_with(suffix.repeated(), |target, suffix, context| node(suffix.on(target), context));
    or_one_token(simple, |first, next| first.is_word() && next != Some(Tok::Dot), Builder::word)
        .boxed()
}

fn atom<'t>(
    parts: &Parts<'t>,
    sequence: Itself<'t>,
    chain: Itself<'t>,
) -> impl Rule<'t, ExprId> + use<'t> {
    let unit = Expr::Literal(Literal::Unit);
    let items = chain.clone().separated_by(needs(Tok::Semi)).allow_trailing().collect::<Vec<_>>();
    let compound = choice((
        items
            .clone()
            .delimited_by(sees(Tok::LBracket), needs(Tok::RBracket))
            .map(|all| Expr::List(all.into())),
        items
            .delimited_by(sees(Tok::LArray), needs(Tok::RArray))
            .map(|all| Expr::Array(all.into())),
        sees(Tok::LParen).then(sees(Tok::RParen)).to(unit.clone()),
        sees(Tok::Begin).then(sees(Tok::End)).to(unit),
        value_name().map(|operator| Expr::Var(operator.name)),
        cons_name().map(|constructor| Expr::Construct { constructor, argument: None }),
        record(parts, chain, sequence.clone()),
    ));
    let annotated = sequence.clone().then(sees(Tok::Colon).ignore_then(parts.ty.clone()).or_not());
    let block = sequence.map(|inner| (inner, None)).delimited_by(sees(Tok::Begin), needs(Tok::End));
    let bracketed = annotated.delimited_by(sees(Tok::LParen), needs(Tok::RParen)).or(block);
    let bracketed = bracketed.map_with(|(inner, annotation), context| {
        let (span, builder) = built(context);
        builder.bracketed(inner, annotation, span)
    });
    let compound = compound.map_with(node).boxed();
    let bracketed = bracketed.boxed();
    let plain = custom(move |input: &mut Cursor<'t, '_>| {
        let at = *input.cursor().inner();
        let tokens = input.state().tokens;
        let kind = |ahead: usize| tokens.get(at + ahead).map(|token| token.kind);
        match (kind(0), kind(1), kind(2)) {
            (Some(word), ..) if word.is_word() || word == Tok::Underscore => {
                input.skip();
                Ok(input.state().word(tokens[at]))
            }
            (Some(Tok::LParen), Some(operator), Some(Tok::RParen))
                if operator.is_operator() || operator == Tok::Cons =>
            {
                input.parse(&compound)
            }
            (Some(Tok::LParen), Some(Tok::RParen), _) | (Some(Tok::Begin), Some(Tok::End), _) => {
                input.parse(&compound)
            }
            (Some(Tok::LParen | Tok::Begin), ..) => input.parse(&bracketed),
            (Some(Tok::LBracket | Tok::LArray | Tok::LBrace), ..) => input.parse(&compound),
            _ => Err(Stuck::new(at, Some(Tok::Expression))),
        }
    });
    // `M.( + )` is a path, and `M.( … )` opens the module.
    custom(move |input: &mut Cursor<'t, '_>| match (peek(input, 0), peek(input, 1)) {
        (Some(Tok::Upper | Tok::QualifiedUpper), Some(Tok::Dot))
            if matches!(
                peek(input, 2),
                Some(Tok::LParen | Tok::LBracket | Tok::LArray | Tok::LBrace)
            ) =>
        {
            let is_name = peek(input, 4) == Some(Tok::RParen)
                && peek(input, 3).is_some_and(|kind| kind.is_operator() || kind == Tok::Cons);
            let (module, inner) =
                input.parse(capitalised().then_ignore(sees(Tok::Dot)).then(&plain))?;
            Ok(input.state().inside(module, inner, is_name))
        }
        _ => input.parse(&plain),
    })
}

/// `{ x = 1; y }`, `{ old with x = 1 }`.
fn record<'t>(
    parts: &Parts<'t>,
    chain: Itself<'t>,
    sequence: Itself<'t>,
) -> impl Rule<'t, Expr> + use<'t> {
    let field = field_name()
        .then(sees(Tok::Colon).ignore_then(parts.ty.clone()).or_not())
        .then(needs(Tok::Equal).ignore_then(chain).or_not());
    let field = field.map_with(
        |((label, annotation), value): ((Ident, _), _), context: &mut Context<'t, '_>| {
            let builder = context.state();
            let short = Expr::Var(builder.names.last(label.name));
            let expr = value.unwrap_or_else(|| builder.expr(short, label.span));
            let span = builder.ast[expr].outer;
            (
                label,
                annotation.map_or(expr, |annotation| {
                    builder.expr(Expr::Annotated { expr, annotation }, span)
                }),
            )
        },
    );
    let fields =
        field.separated_by(needs(Tok::Semi)).allow_trailing().at_least(1).collect::<Vec<_>>();
    let after_label = token(
        |kind| matches!(kind, Tok::Equal | Tok::Semi | Tok::RBrace | Tok::Colon),
        Some(Tok::Equal),
    );
    let no_base = field_name().then(after_label).rewind().to(None);
    let base = no_base.or(sequence.then_ignore(needs(Tok::With)).map(Some));
    let record = base.then(fields).delimited_by(sees(Tok::LBrace), needs(Tok::RBrace));
    record.map(|(base, fields)| Expr::Record { base, fields: fields.into() })
}
