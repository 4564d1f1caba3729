//! Terms, as nodes of one shared graph.
//!
//! `f(g(X), g(X))` may be three nodes: `X`, `g(X)`, and an `f` whose two arguments are that same
//! `g(X)`. A `Term` is the index of a node, so copying one costs nothing.

use super::Numbered;
use crate::source::limits::{Budget, Exhausted, MAX_TERMS};

/// A variable or a construct `f(t1, …, tn)`. A variable is its own node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub(super) u32);

impl Term {
    /// Terms are numbered as they are made, so a construct comes after its arguments.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Numbered for Term {
    fn number(self) -> u32 {
        self.0
    }

    fn from_number(number: u32) -> Term {
        Term(number)
    }
}

/// A constructor, as a number. The solver only compares these; its caller knows their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

/// How many `let`s a variable was made inside; `infer` uses it to decide what to generalise.
///
/// Binding `X` to a term lowers the levels of that term's variables to `X`'s own. A construct's
/// level is at least that of any variable in it, so a search for a variable can skip every term
/// whose level is lower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(pub u32);

impl Level {
    /// The level of a term with no variables.
    pub const GROUND: Level = Level(0);
    /// The lowest level that a variable can have.
    pub const LOWEST: Level = Level(1);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum NodeKind {
    Variable,
    Construct,
    /// A name for another term, as after `type point = int * int`. That term is its last argument. Only
    /// printing sees the name.
    Alias,
}

#[derive(Clone, Copy)]
pub(super) struct TermNode {
    pub kind: NodeKind,
    /// Whether some binding may mention this variable. See `Solver::lower_and_find`.
    pub is_in_a_binding: bool,
    /// The length of the longest chain of variables that ends here, as `X ↦ Y ↦ Z` does at `Z`.
    pub chain: u8,
    /// Bits that the caller has set on this node or on a node under it.
    pub flags: u8,

    /// The constructor. A variable has none, and keeps its label here.
    pub head: Symbol,
    /// Where its arguments start in [`Terms::arguments`], and how many they are.
    pub first: u32,
    pub arity: u32,
    pub level: Level,
    /// The node that it is a copy of, or else itself.
    pub original: Term,
    /// The number of the last traversal that came here.
    pub seen: u32,
    /// What that traversal rewrote it to.
    pub image: Term,
}

/// The bit of a node's flags that marks it as a guess. It is not passed on to the terms that are made of it.
const GUESS: u8 = 0x80;

/// The store of terms. It also meters the work done on them.
#[derive(Clone)]
pub struct Terms {
    pub(super) nodes: Vec<TermNode>,
    pub(super) arguments: Vec<Term>,
    pub(super) traversal: u32,
    pub(super) scratch: super::traverse::Scratch,
    /// Once this is spent, or there are too many terms, operations fail with [`Exhausted`].
    pub budget: Budget,
}

/// How many terms there were at some moment, so that those made later can be told apart or dropped.
#[derive(Clone, Copy, Default)]
pub struct Mark {
    pub(super) nodes: u32,
    pub(super) arguments: u32,
}

impl Mark {
    /// Whether `term` was made before this mark.
    pub fn is_after(self, term: Term) -> bool {
        term.0 < self.nodes
    }
}

impl Terms {
    pub fn new(budget: Budget) -> Terms {
        Terms {
            nodes: Vec::new(),
            arguments: Vec::new(),
            traversal: 0,
            scratch: Default::default(),
            budget,
        }
    }

    pub fn variable(&mut self, level: Level) -> Term {
        self.push(NodeKind::Variable, Symbol(0), &[], level)
    }

    /// Gives a variable a label, which its copies keep. Inference uses it for the name that an
    /// annotation wrote, such as `'a`.
    pub fn set_label(&mut self, variable: Term, label: u32) {
        self.node_mut(variable).head = Symbol(label + 1);
    }

    pub fn label(&self, variable: Term) -> Option<u32> {
        self.node(variable).head.0.checked_sub(1)
    }

    /// Sets bits on a new construct. Its copies keep them, and so does every term made of it.
    pub fn set_flags(&mut self, term: Term, flags: u8) {
        self.node_mut(term).flags |= flags;
    }

    /// Marks a construct as a guess. Its copies are too, and each stays one until it is unified with a
    /// construct that is not.
    ///
    /// In `fun g -> g 1`, inference makes up the arrow in the type of `g`. OCaml matches labels by name
    /// only against an arrow that is no guess.
    pub fn mark_as_guess(&mut self, term: Term) {
        self.set_flags(term, GUESS);
    }

    pub fn is_guess(&self, term: Term) -> bool {
        self.node(term).flags & GUESS != 0
    }

    /// `s` and `t` are being unified, so if either is no guess then neither is.
    #[inline]
    pub(super) fn confirm_guesses(&mut self, s: Term, t: Term) {
        if self.is_guess(s) != self.is_guess(t) {
            self.node_mut(s).flags &= !GUESS;
            self.node_mut(t).flags &= !GUESS;
        }
    }

    pub fn flags(&self, term: Term) -> u8 {
        self.node(term).flags & !GUESS
    }

    /// Asks that when this variable is unified with another, it is the other that is bound.
    pub fn prefer(&mut self, variable: Term) {
        self.node_mut(variable).chain |= super::tuning::PREFERRED;
    }

    pub fn construct(&mut self, head: Symbol, arguments: &[Term]) -> Term {
        self.push(NodeKind::Construct, head, arguments, Level::GROUND)
    }

    /// `head(arguments)` as a name for the construct `meaning`, which mentions every argument.
    pub fn alias(&mut self, head: Symbol, arguments: &[Term], meaning: Term) -> Term {
        self.push(NodeKind::Alias, head, &[arguments, &[meaning]].concat(), Level::GROUND)
    }

    pub(super) fn push(
        &mut self,
        kind: NodeKind,
        head: Symbol,
        arguments: &[Term],
        mut level: Level,
    ) -> Term {
        let term = Term(self.nodes.len() as u32);
        let mut flags = 0;
        for &argument in arguments {
            let node = self.node(argument);
            level = level.max(node.level);
            flags |= node.flags & !GUESS;
        }
        self.nodes.push(TermNode {
            kind,
            is_in_a_binding: false,
            chain: 0,
            flags,

            head,
            first: self.arguments.len() as u32,
            arity: arguments.len() as u32,
            level,
            original: term,
            seen: 0,
            image: term,
        });
        // A loop is quicker here than `extend_from_slice`, since there are seldom more than two.
        for &argument in arguments {
            self.arguments.push(argument);
        }
        term
    }

    pub(super) fn node(&self, term: Term) -> &TermNode {
        &self.nodes[term.0 as usize]
    }

    pub(super) fn node_mut(&mut self, term: Term) -> &mut TermNode {
        &mut self.nodes[term.0 as usize]
    }

    pub fn is_variable(&self, term: Term) -> bool {
        self.node(term).kind == NodeKind::Variable
    }

    /// The constructor; `None` for a variable.
    pub fn head(&self, term: Term) -> Option<Symbol> {
        if self.is_variable(term) { None } else { Some(self.node(term).head) }
    }

    /// The arguments as written: an alias's meaning is not among them.
    pub fn arguments(&self, term: Term) -> &[Term] {
        let children = self.children(term);
        if self.node(term).kind == NodeKind::Alias {
            &children[..children.len() - 1]
        } else {
            children
        }
    }

    pub(super) fn children(&self, term: Term) -> &[Term] {
        let node = self.node(term);
        &self.arguments[node.first as usize..][..node.arity as usize]
    }

    /// What `term` stands for, if it is an alias.
    pub fn expansion(&self, term: Term) -> Option<Term> {
        if self.node(term).kind == NodeKind::Alias {
            self.children(term).last().copied()
        } else {
            None
        }
    }

    pub fn level(&self, term: Term) -> Level {
        self.node(term).level
    }

    pub fn set_level(&mut self, term: Term, level: Level) {
        self.node_mut(term).level = level;
    }

    /// The node that `term` is a copy of, or a copy of a copy of; else `term` itself.
    pub fn original(&self, term: Term) -> Term {
        self.node(term).original
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn mark(&self) -> Mark {
        Mark { nodes: self.nodes.len() as u32, arguments: self.arguments.len() as u32 }
    }

    /// Every term made since `mark`, oldest first.
    pub fn since(&self, mark: Mark) -> impl Iterator<Item = Term> + use<> {
        (mark.nodes..self.nodes.len() as u32).map(Term)
    }

    /// Forgets every term made since `mark`.
    pub fn truncate(&mut self, mark: Mark) {
        self.nodes.truncate(mark.nodes as usize);
        self.arguments.truncate(mark.arguments as usize);
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.budget.spend(steps as u64)?;
        let full = self.nodes.len() > MAX_TERMS || self.arguments.len() > 4 * MAX_TERMS;
        if full { Err(Exhausted) } else { Ok(()) }
    }
}
