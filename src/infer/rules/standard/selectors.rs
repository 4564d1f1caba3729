//! `#1`, `#2` and so on. One takes a tuple of any length, which no scheme can say, so it waits until
//! the rest of the item has shown that length.

use crate::infer::engine::Engine;
use crate::infer::engine::goal::Goal;
use crate::infer::problem::{Abort, Result};
use crate::infer::types::{TUPLE, arrow};
use crate::infer::{Problem, Reason, Sort};
use crate::syntax::ml::ast::{ExprId, Site};
use crate::unify::{Level, Term};

/// `#1000000` of a pair is refused without making a tuple of a million.
const MOST_LACKING: usize = 8;

#[derive(Clone, Copy)]
pub struct Selection {
    selector: ExprId,
    /// From 1.
    position: usize,
    tuple: Term,
    part: Term,
}

/// The 2 of `#2`.
pub fn position(name: &str) -> Option<usize> {
    let digits =
        name.strip_prefix('#').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
    Some(digits.parse().unwrap_or(usize::MAX))
}

impl Engine<'_, '_> {
    pub(super) fn selector(
        &mut self,
        selector: ExprId,
        position: usize,
        goal: Option<Goal>,
    ) -> Result<Term> {
        let (tuple, part) = (self.fresh(), self.fresh());
        self.give_sort(tuple, Sort::Tuple);
        self.standard.waiting.push(Selection { selector, position, tuple, part });
        let ty = arrow(self.terms(), tuple, part);
        self.meet(selector, goal, ty)
    }

    /// Most often the argument shows the tuple. Selecting at once then puts any error where it belongs.
    pub(super) fn select_latest(&mut self, call: ExprId) -> Result<()> {
        let function = self.ast.callee(call);
        let is_its = |one: &Selection| one.selector == function;
        let Some(latest) = self.standard.waiting.last().copied().filter(is_its) else {
            return Ok(());
        };
        if self.select(Site::Expr(call), latest)? {
            self.standard.waiting.pop();
        }
        Ok(())
    }

    /// Goes through all but the `first` few, at the end of a right side. One that must wait longer is
    /// tied to the level `outside`, and at the end of the item it is an error.
    pub(super) fn select_all(&mut self, site: Site, first: usize, outside: Level) -> Result<()> {
        loop {
            let tried = self.standard.waiting.split_off(first);
            self.terms().spend(tried.len())?;
            for &selection in &tried {
                if !self.select(site, selection)? {
                    self.standard.waiting.push(selection);
                }
            }
            if self.standard.waiting.len() == first + tried.len() {
                break;
            }
        }
        for Selection { selector, tuple, part, .. } in
            self.standard.waiting[first..].iter().copied()
        {
            // A supposed expression, or a name whose definition failed, might have shown the tuple.
            let is_sure = self.log.problems.is_empty() && self.mode.suppose.is_empty();
            if outside == Level::LOWEST && is_sure {
                if self.log.has_guessed() {
                    return Err(Abort::Rejected);
                }
                return self.reject(Problem::UnknownTuple(self.ast[selector].span));
            }
            [tuple, part].into_iter().try_for_each(|ty| self.toplevel.solver.lower(ty, outside))?;
        }
        Ok(())
    }

    /// Gives the selection its part, if its tuple is known by now.
    fn select(
        &mut self,
        site: Site,
        Selection { selector, position, tuple, part }: Selection,
    ) -> Result<bool> {
        self.look_at(site)?;
        if self.toplevel.head(tuple).is_none() {
            return Ok(false);
        }
        // If the tuple is too short, this length makes the constraint fail.
        let length = self.toplevel.arguments(tuple).len();
        let length = length.max(position.min(length + MOST_LACKING)).max(2);
        self.terms().spend(length)?;
        let parts: Vec<Term> =
            (1..=length).map(|at| if at == position { part } else { self.fresh() }).collect();
        let needed = self.terms().construct(TUPLE, &parts);
        self.constrain(Site::Expr(selector), needed, tuple, Reason::Selected)?;
        Ok(true)
    }
}
