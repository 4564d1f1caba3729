//! The grammar of equations, and its errors.

use super::lexer::{self, Tok};
use super::{Form, Link, Node, Tree};
use crate::source::limits::{MAX_EQUATION_TOKENS, MAX_NESTING};
use crate::source::words::quote;
use crate::source::{Code, Diagnostic, Span};
use crate::syntax::{characters, oversize};
use chumsky::extra::SimpleState;
use chumsky::input::MapExtra;
use chumsky::prelude::*;

const TYPE_NAMES: [&str; 10] =
    ["int", "bool", "float", "string", "char", "unit", "list", "option", "array", "ref"];

struct Builder {
    spans: Vec<Span>,
    nodes: Vec<Node>,
}

type Extra = extra::Full<Cheap, SimpleState<Builder>, ()>;
type Context<'t, 'p> = MapExtra<'t, 'p, &'t [Tok], Extra>;
type Rule<'t, O> = Boxed<'t, 't, &'t [Tok], O, Extra>;

pub fn parse(text: &str) -> Result<Tree, Box<Diagnostic>> {
    let tokens = lexer::tokens(text, MAX_EQUATION_TOKENS);
    if let Some(error) = past_a_limit(&tokens) {
        return Err(Box::new(error));
    }
    let has_types = tokens.iter().any(|&(kind, span)| {
        kind == Tok::TypeVariable || (kind == Tok::Word && TYPE_NAMES.contains(&span.of(text)))
    });
    let (kinds, spans): (Vec<Tok>, Vec<Span>) = tokens.iter().copied().unzip();
    let mut state = SimpleState(Builder { spans, nodes: Vec::new() });
    match items(term()).parse_with_state(&kinds, &mut state).into_result() {
        Ok(items) => Ok(Tree { nodes: state.0.nodes, items, has_types }),
        Err(errors) => Err(Box::new(describe(
            text,
            &tokens,
            errors.last().map_or(0, |error| error.span().start),
        ))),
    }
}

fn source_span(context: &mut Context) -> Span {
    let range: SimpleSpan = context.span();
    let spans = &context.state().spans;
    spans[range.start].to(spans[range.end - 1])
}

fn node(form: Form, context: &mut Context) -> usize {
    let span = source_span(context);
    context.state().nodes.push(Node { form, span });
    context.state().nodes.len() - 1
}

fn located<'t>(kinds: &'static [Tok]) -> impl Parser<'t, &'t [Tok], (Tok, Span), Extra> + Clone {
    one_of(kinds).map_with(|kind, context| (kind, source_span(context)))
}

fn items<'t>(term: Rule<'t, usize>) -> Rule<'t, Vec<usize>> {
    let separator = one_of([Tok::Comma, Tok::Semicolon, Tok::Newline]).repeated();
    term.separated_by(separator.at_least(1)).collect().padded_by(separator).boxed()
}

fn term<'t>() -> Rule<'t, usize> {
    use Tok::*;
    let levels: [&[Tok]; 4] = [&[Times, Slash], &[Plus, Minus], &[Arrow], &[Equals, MapsTo]];
    recursive(|term| levels.into_iter().fold(operand(term.boxed()), row)).boxed()
}

/// A row is kept flat, so that a long one needs no stack.
fn row<'t>(operand: Rule<'t, usize>, operators: &'static [Tok]) -> Rule<'t, usize> {
    let link = located(operators).then(operand.clone()).map(|((kind, span), operand)| Link {
        kind,
        span,
        operand,
    });
    let row = operand.then(link.repeated().collect::<Vec<_>>());
    row.map_with(
        |(first, rest), context| {
            if rest.is_empty() { first } else { node(Form::Row { first, rest }, context) }
        },
    )
    .boxed()
}

fn operand<'t>(term: Rule<'t, usize>) -> Rule<'t, usize> {
    use Tok::*;
    let round = term
        .clone()
        .separated_by(just(Comma))
        .collect::<Vec<_>>()
        .delimited_by(just(OpenRound), just(CloseRound));
    let call = |heads| {
        located(heads)
            .then(round.clone())
            .map(|((_, head), arguments)| Form::Call { head, arguments })
    };
    let leaf =
        select! { Word => Form::Name, TypeVariable => Form::TypeVariable, Number => Form::Number };
    let plain = leaf.or(call(&[Function])).map_with(node).boxed();
    let scaled = just(Touching).ignore_then(plain.clone()).or_not();
    let plain = plain.then(scaled).map_with(|(factor, term), context| {
        term.map_or(factor, |term| node(Form::Scaled { factor, term }, context))
    });
    let negated = located(&[Minus])
        .then(plain.clone())
        .map(|((_, head), term)| Form::Call { head, arguments: vec![term] });
    let inside = items(term);
    let square = inside.clone().delimited_by(just(OpenSquare), just(CloseSquare)).map(Form::Set);
    let curly = inside.delimited_by(just(OpenCurly), just(CloseCurly)).map(Form::Set);
    let set = choice((square, curly, just(EmptySet).map(|_| Form::Set(Vec::new())))).boxed();
    let compound = choice((
        call(&[Plus, Minus, Times, Slash]),
        negated,
        round.clone().map(Form::Round),
        set.clone(),
    ));
    let suffix = located(&[Word]).map(|(_, head)| Err(head)).or(set.map_with(node).map(Ok));
    let apply = |target, suffix, context: &mut Context<'t, '_>| match suffix {
        Ok(by) => node(Form::Substituted { target, by }, context),
        Err(head) => node(Form::Postfix { head, argument: target }, context),
    };
    plain.or(compound.map_with(node)).foldl_with(suffix.repeated(), apply).boxed()
}

fn past_a_limit(tokens: &[(Tok, Span)]) -> Option<Diagnostic> {
    let mut depth = 0usize;
    let too_deep = tokens.iter().find(|(kind, _)| {
        depth = (depth + usize::from(kind.opens())).saturating_sub(usize::from(kind.closes()));
        depth > MAX_NESTING
    });
    let too_long = || {
        tokens
            .last()
            .filter(|last| last.0 == Tok::Excess)
            .map(|_| oversize::too_long(tokens[0].1, MAX_EQUATION_TOKENS))
    };
    too_deep.map(|&(_, span)| oversize::too_deep(span)).or_else(too_long)
}

/// The error for a parse that got no further than token `at`.
fn describe(text: &str, tokens: &[(Tok, Span)], at: usize) -> Diagnostic {
    let mut open = Vec::new();
    for &(kind, span) in &tokens[..at] {
        if kind.opens() {
            open.push((kind, span));
        } else if kind.closes() {
            open.pop();
        }
    }
    let before = tokens[..at].last();
    let wants_term =
        before.is_none_or(|&(kind, _)| kind.is_operator() || kind.opens() || kind == Tok::Comma);
    let wanted = match open.last() {
        _ if wants_term => "a term",
        Some((Tok::OpenRound, _)) => "`,` or `)`",
        Some((Tok::OpenSquare, _)) => "`,` or `]`",
        Some(_) => "`,` or `}`",
        None => "an operator, `=` or `,`",
    };
    match (tokens.get(at), open.last()) {
        (Some(&(Tok::OpenComment, span)), _) => Diagnostic::new(
            Code::Unclosed,
            Span { end: span.start + 2, ..span },
            "this comment is never closed",
        )
        .here("it starts here"),
        (Some(&(Tok::Bad, span)), _) => {
            let message =
                characters::strange_character(span.of(text).chars().next().unwrap_or(' '));
            Diagnostic::new(Code::BadCharacter, span, message).here("this character")
        }
        (Some(&(_, span)), _) => Diagnostic::new(
            Code::Unexpected,
            span,
            format!("expected {wanted}, but found {}", quote(span.of(text))),
        )
        .here(format!("expected {wanted} here")),
        (None, Some(&(_, span))) if !wants_term => Diagnostic::new(
            Code::Unclosed,
            span,
            format!("this {} is never closed", quote(span.of(text))),
        )
        .here("it opens here"),
        (None, _) => {
            let message = format!("expected {wanted}, but found the end of the input");
            Diagnostic::new(
                Code::Unexpected,
                before.map_or(Span::default(), |token| token.1),
                message,
            )
            .here(format!("expected {wanted} after this"))
        }
    }
}
