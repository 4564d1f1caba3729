//! What a value of some type may do with the values of one of its parameters.

/// Whether something gives out values of a type, and whether it takes them in.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flow {
    pub produces: bool,
    /// The relaxed value restriction does not generalise a variable in such a place.
    pub consumes: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Variance {
    /// What it may do, and what it is known to do. These differ for a type that hides its definition.
    pub may: Flow,
    pub does: Flow,
    /// Whether the type determines the parameter, as `'a list` does and `type 'a t = int` does not.
    pub is_injective: bool,
    /// Whether the parameter is in something that can be changed. There even `'a` in
    /// `type 'a tag = Tag` counts as both produced and consumed, as it does in OCaml.
    pub is_pinned: bool,
}

impl Flow {
    pub const OUT: Flow = Flow { produces: true, consumes: false };
    pub const IN: Flow = Flow { produces: false, consumes: true };
    pub const BOTH: Flow = Flow { produces: true, consumes: true };

    fn or(self, other: Flow) -> Flow {
        Flow {
            produces: self.produces || other.produces,
            consumes: self.consumes || other.consumes,
        }
    }

    pub fn is_within(self, other: Flow) -> bool {
        self.or(other) == other
    }

    /// Two reversals cancel: what a parameter's parameter takes in, the whole gives out.
    fn then(self, inner: Flow) -> Flow {
        Flow {
            produces: (self.produces && inner.produces) || (self.consumes && inner.consumes),
            consumes: (self.produces && inner.consumes) || (self.consumes && inner.produces),
        }
    }
}

impl Variance {
    pub const PRODUCED: Variance =
        Variance { may: Flow::OUT, does: Flow::OUT, is_injective: true, is_pinned: false };
    pub const CONSUMED: Variance = Variance { may: Flow::IN, does: Flow::IN, ..Variance::PRODUCED };
    pub const MUTABLE: Variance =
        Variance { may: Flow::BOTH, does: Flow::BOTH, is_injective: true, is_pinned: true };

    /// For a type of which nothing is known but its marks.
    pub fn claimed(may: Flow, is_injective: bool) -> Variance {
        Variance { may, is_injective, ..Variance::default() }
    }

    pub fn or(self, other: Variance) -> Variance {
        Variance {
            may: self.may.or(other.may),
            does: self.does.or(other.does),
            is_injective: self.is_injective || other.is_injective,
            is_pinned: self.is_pinned || other.is_pinned,
        }
    }

    /// The variance of a place that is `inner` within a type whose own place is `self`.
    pub fn then(self, inner: Variance) -> Variance {
        if (self.is_pinned && inner.is_injective)
            || (self.does != Flow::default() && inner.is_pinned)
        {
            return Variance::MUTABLE;
        }
        Variance {
            may: self.may.then(inner.may),
            does: self.does.then(inner.does),
            is_injective: self.is_injective && inner.is_injective,
            is_pinned: false,
        }
    }
}
