//! The grammar of equations.

use super::errors::{describe, past_a_limit};
use super::lexer::{self, Tok};
use super::{Form, Link, Tree, TreeNode};
use crate::source::limits::MAX_EQUATION_TOKENS;
use crate::source::{Diagnostic, Span};
use chumsky::extra::SimpleState;
use chumsky::input::MapExtra;
use chumsky::prelude::*;

struct Builder {
    spans: Vec<Span>,
    nodes: Vec<TreeNode>,
}

type Extra = extra::Full<Cheap, SimpleState<Builder>, ()>;
type Context<'t, 'p> = MapExtra<'t, 'p, &'t [Tok], Extra>;
type Rule<'t, O> = Boxed<'t, 't, &'t [Tok], O, Extra>;

pub fn parse(text: &str) -> Result<Tree, Box<Diagnostic>> {
    let tokens = lexer::tokens(text, MAX_EQUATION_TOKENS);
    if let Some(error) = past_a_limit(&tokens) {
        return Err(Box::new(error));
    }
    let has_query = tokens.iter().any(|token| token.0 == Tok::Query);
    let (kinds, spans): (Vec<Tok>, Vec<Span>) = tokens.iter().copied().unzip();
    let mut state = SimpleState(Builder { spans, nodes: Vec::new() });
    match items(term()).parse_with_state(&kinds, &mut state).into_result() {
        Ok(items) => Ok(Tree::new(state.0.nodes, items, has_query)),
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
    context.state().nodes.push(TreeNode { form, span });
    context.state().nodes.len() - 1
}

fn located<'t>(kinds: &'static [Tok]) -> impl Parser<'t, &'t [Tok], (Tok, Span), Extra> + Clone {
    one_of(kinds).map_with(|kind, context| (kind, source_span(context)))
}

fn items<'t>(term: Rule<'t, usize>) -> Rule<'t, Vec<usize>> {
    let separator = one_of([Tok::Comma, Tok::Semicolon, Tok::Newline, Tok::Query]).repeated();
    term.separated_by(separator.at_least(1)).collect().padded_by(separator).boxed()
}

fn term<'t>() -> Rule<'t, usize> {
    use Tok::*;
    let levels: [&[Tok]; 6] =
        [&[Times, Slash], &[Plus, Minus], &[Arrow], &[Compose], &[Equals, MapsTo], &[And]];
    let name = located(&[Word, TypeVariable]).map(|(_, span)| span);
    let names = name.then_ignore(just(Comma).or_not()).repeated().at_least(1).collect::<Vec<_>>();
    let quantifiers = names.delimited_by(just(Forall), just(Dot)).repeated().collect::<Vec<_>>();
    let scheme = |(variables, body): (Vec<Vec<Span>>, usize), context: &mut Context<'t, '_>| {
        if variables.is_empty() {
            body
        } else {
            node(Form::Forall { variables: variables.concat(), body }, context)
        }
    };
    recursive(|term| {
        quantifiers.then(levels.into_iter().fold(operand(term.boxed()), row)).map_with(scheme)
    })
    .boxed()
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
    let leaf = select! { Word => Form::Name, TypeVariable => Form::TypeVariable, Number => Form::Number, Atom => Form::Atom };
    let plain = leaf.or(call(&[Function])).map_with(node).boxed();
    let scaled = just(Touching).ignore_then(plain.clone()).or_not();
    let plain = plain.then(scaled).map_with(|(factor, term), context| {
        term.map_or(factor, |term| node(Form::Scaled { factor, term }, context))
    });
    let negated = located(&[Minus])
        .then(plain.clone())
        .map(|((_, head), term)| Form::Call { head, arguments: vec![term] });
    let inside = items(term.clone());
    let square = inside
        .clone()
        .then(just(Bar).ignore_then(term).or_not())
        .delimited_by(just(OpenSquare), just(CloseSquare));
    let bracketed = choice((
        round.clone().map(Form::Round),
        square.map(|(items, tail)| Form::Square { items, tail }),
        inside.delimited_by(just(OpenCurly), just(CloseCurly)).map(Form::Curly),
        just(EmptySet).map(|_| Form::Curly(Vec::new())),
    ));
    let bracketed = bracketed.map_with(node).boxed();
    let signed = call(&[Plus, Minus, Times, Slash]).or(negated).map_with(node);
    let follower = just(Number).not().ignore_then(plain.clone().or(bracketed.clone()));
    let row = choice((plain, signed, bracketed)).then(follower.repeated().collect::<Vec<_>>());
    row.map_with(|(first, rest), context| {
        if rest.is_empty() { first } else { node(Form::Juxtaposed { first, rest }, context) }
    })
    .boxed()
}
