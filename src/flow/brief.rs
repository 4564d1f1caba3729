//! The few links of a failure's chains that its report has room for.
//!
//! For `let next x = x + 1 in next "a"`, the report is about `"a"`. At that place it says what asks
//! for another type: "`next` needs `"a"` to be an `int`, like its parameter `x`". It also shows
//! where that `int` comes from: "`+` needs `x` to be an `int`".

use super::conflict::{Chain, Clash, EXPECTED, FOUND};
use super::graph::SyntaxNode;
use super::legs::{Leg, LegReason};
use super::roles::{Construct, RoleKind};
use super::search::ChainFinder;
use super::words::Sentence;
use crate::source::Span;
use crate::syntax::ml::ast::{Expr, ExprId, Site};

/// If two chains have this many sentences together, their ends alone no longer explain the error.
const LONG: usize = 7;
/// The bytes of an expression that is short enough for its type to need no more words.
const SHORT: usize = 25;

#[derive(Default)]
pub struct Brief {
    /// What asks the node for another type than it has.
    pub demand: Option<String>,
    /// Where its own type comes from, and where the other does, unless that goes without saying.
    pub origins: Vec<Sentence>,
    /// Whether so much is left out that the report should say how to see it.
    pub is_long: bool,
}

impl ChainFinder<'_> {
    /// The sentences call the node that fails by `name`.
    pub fn brief(&mut self, clash: &Clash, name: &str) -> Brief {
        self.focus = Some((clash.place, name.into()));
        let brief = if clash.chains() == 1 { self.of_cycle(clash) } else { self.of_clash(clash) };
        self.focus = None;
        brief
    }

    fn of_clash(&mut self, clash: &Clash) -> Brief {
        let span = self.graph.span(clash.place);
        let has = self.chain_of_side(clash, FOUND).map_or(Vec::new(), |chain| chain.sentences);
        let mut brief = Brief::default();
        if let Some(origin) = has.first() {
            let is_in_sight = span.contains(origin.span) && (span.len() < SHORT || has.len() == 1);
            if !is_in_sight {
                brief.origins.push(origin.clone());
            }
        }
        let Some(needs) = self.chain_of_side(clash, EXPECTED) else { return brief };
        brief.demand = self.demand_on(clash, &needs);
        if let [origin, _, ..] = &needs.sentences[..] {
            brief.origins.push(origin.clone());
        }
        brief.is_long = has.len() + needs.sentences.len() >= LONG;
        brief
    }

    /// A cycle has no origin. Its first link is about what the node has, and its last about what is needed.
    fn of_cycle(&mut self, clash: &Clash) -> Brief {
        let Some(mut chain) = self.round_the_cycle(clash) else { return Brief::default() };
        if self.own_side(clash) == EXPECTED {
            chain.sentences.reverse();
        }
        let span = self.graph.span(clash.place);
        let demand = self.as_own_result(clash, &chain).or_else(|| self.demand_on(clash, &chain));
        let is_long = chain.sentences.len() >= LONG;
        chain.sentences.pop();
        // A link from elsewhere says more than one from inside what is underlined already.
        let others = chain.sentences.into_iter().filter(|link| link.span != span);
        let origin = others.min_by_key(|link| span.contains(link.span));
        Brief { demand, origins: Vec::from_iter(origin), is_long }
    }

    /// For a cycle that goes through a recursive function's result, as that of `let rec f x = [f x]` does.
    fn as_own_result(&self, clash: &Clash, chain: &Chain) -> Option<String> {
        let last = *self.legs(&chain.walk).last()?;
        let LegReason::Form(Construct::Function(function, Some(_))) = last.tie else { return None };
        let is_result =
            last.to.place == clash.place && matches!(last.to.role.part, RoleKind::Result { .. });
        let name = self.expr(clash.place, function);
        let result = self.quoted(clash.place);
        if !is_result || last.from.role.part != RoleKind::Whole {
            return None;
        }
        Some(format!("{name} returns {result}, so it must have the type of a whole call of {name}"))
    }

    /// What asks the failing node for another type. Usually this is the chain's last sentence. But "`x`
    /// is argument 1 of `f`" is plain to see, so for an argument it says what the function needs. It
    /// does the same for a part of an argument, such as the `1` of `[("a", 1)]`.
    fn demand_on(&self, clash: &Clash, chain: &Chain) -> Option<String> {
        let mut legs = self.legs(&chain.walk);
        let ends_there = legs.last().is_some_and(|last| last.to.place == clash.place);
        while legs.last().is_some_and(|&last| self.goes_into_data(last)) {
            legs.pop();
        }
        if let Some(&last) = legs.last()
            && let (LegReason::Form(Construct::Call(call)), RoleKind::Argument(_)) =
                (last.tie, last.to.role.part)
            && ends_there
            && !last.is_between_arguments(&chain.walk)
        {
            let ast = self.graph.ast(clash.place);
            let callee = SyntaxNode { site: Site::Expr(ast.function_of(call)), ..clash.place };
            let function = self.quoted(callee);
            let part = self.describe(clash.place, &clash.path);
            let needs = format!("{function} needs {part}");
            let parameter = self.parameter_before(&legs, call, clash);
            match (clash.kinds[EXPECTED].map(|kind| self.graph.kind_in_words(kind)), parameter) {
                // In `List.hd l + 1`, `List.hd` would take a list of anything. It is `+` that needs an
                // `int`.
                (Some(kind), _) if last.from.place.site == Site::Expr(call) => {
                    return Some(format!("{function} passes {part} on to where {kind} is needed"));
                }
                (Some(kind), Some(name)) => {
                    return Some(format!("{needs} to be {kind}, like its parameter {name}"));
                }
                (Some(kind), None) => return Some(format!("{needs} to be {kind}")),
                (None, Some(name)) => {
                    return Some(format!("{needs} to have the type of its parameter {name}"));
                }
                (None, None) => {}
            }
        }
        Some(chain.sentences.last()?.text.clone())
    }

    /// Whether a leg goes from a tuple, a list or a record of Standard ML that is written out to one of its parts.
    fn goes_into_data(&self, leg: Leg) -> bool {
        let LegReason::Form(Construct::Other(whole)) = leg.tie else { return false };
        let ast = self.graph.ast(leg.from.place);
        let is_data = match ast[whole].kind {
            Expr::Tuple(_) | Expr::List(_) => true,
            Expr::Record { .. } => ast.is_sml,
            _ => false,
        };
        is_data && leg.from.place.site == Site::Expr(whole)
    }

    /// The name of the parameter that the failing argument is for, if the walk comes from there.
    fn parameter_before(&self, legs: &[Leg], call: ExprId, clash: &Clash) -> Option<String> {
        let ast = self.graph.ast(clash.place);
        let callee = SyntaxNode { site: Site::Expr(ast.function_of(call)), ..clash.place };
        let defined: Span = self.graph.binder(callee)?;
        let position = ast.call(call).1.iter().position(|&e| Site::Expr(e) == clash.place.site)?;
        let parameter = legs.iter().rev().skip(1).find(|leg| leg.tie != LegReason::Name)?.from;
        let Construct::Function(_, Some(name)) = parameter.role.form else { return None };
        let is_its = self.graph.ast(parameter.place)[name].span == defined
            && parameter.role.part == RoleKind::Parameter(position + 1)
            && parameter.role.within.is_none()
            && self.graph.binder(parameter.place).is_some();
        if is_its && clash.path.is_empty() { Some(self.quoted(parameter.place)) } else { None }
    }
}
