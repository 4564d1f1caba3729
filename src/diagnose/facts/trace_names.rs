//! What a trace calls the variables of an item, so that the error under it can call them the same.

use crate::infer::record::VariableOrigin;
use crate::infer::{Printer, Record};
use crate::source::Span;
use crate::unify::{Subst, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct TraceNames {
    pub item: Span,
    /// Each name's place in the order `'a`, `'b`, …
    pub numbers: FxHashMap<VariableOrigin, usize>,
    /// The first number that the trace does not use.
    pub unused: usize,
}

impl TraceNames {
    pub fn new(item: Span) -> TraceNames {
        TraceNames { item, numbers: FxHashMap::default(), unused: 0 }
    }

    /// Gives the trace's names to those variables of another run that `subst` leaves unbound.
    pub fn give_to(&self, printer: &mut Printer, record: &Record, terms: &Terms, subst: &Subst) {
        let mut given = FxHashSet::default();
        for (variable, origin) in record.variable_origins(terms) {
            if subst.bound(terms, variable).is_none()
                && let Some(&number) = self.numbers.get(&origin)
                && given.insert(number)
            {
                printer.set_number(variable, number);
            }
        }
    }
}
