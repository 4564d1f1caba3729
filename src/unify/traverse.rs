//! Traversals that visit a shared node once, and use no stack however deep the term.
//!
//! If `X1` is `f(X0, X0)`, `X2` is `f(X1, X1)` and so on, then `X30` has a billion leaves as a tree,
//! but only 31 nodes. `walk` reads such a term and `rewrite` copies it, each in 31 steps.

use super::term::NodeKind;
use super::{Exhausted, Level, Mark, Subst, Term, Terms};

/// Where a [`Terms::walk`] goes from a node.
pub enum Walk {
    Skip,
    /// Into the node's arguments, and for an alias into its meaning too.
    Enter,
    /// Into its arguments alone.
    Arguments,
    /// To another term, such as the one that a variable is bound to.
    Follow(Term),
}

/// What a [`Terms::rewrite`] makes of a node.
pub enum Rewrite {
    /// This term, as it is.
    To(Term),
    /// A copy, with its arguments rewritten.
    Copy,
    /// Whatever this other term is rewritten to.
    Follow(Term),
}

#[derive(Clone, Copy)]
enum Task {
    /// Decide what becomes of this node.
    Visit(Term),
    /// Its arguments have their images, so make its copy.
    Build(Term),
    /// The first gets the image of the second.
    Forward(Term, Term),
}

/// Buffers kept between traversals, so that a small one allocates nothing.
#[derive(Clone, Default)]
pub(super) struct Scratch {
    terms: Vec<Term>,
    tasks: Vec<Task>,
}

impl Terms {
    /// Visits the nodes under `root`, left to right. `visit` must not start another traversal.
    pub fn walk(
        &mut self,
        root: Term,
        mut visit: impl FnMut(&mut Terms, Term) -> Walk,
    ) -> Result<(), Exhausted> {
        self.start_traversal();
        self.scratch.terms.push(root);
        while let Some(term) = self.scratch.terms.pop() {
            self.spend(1)?;
            if !self.first_visit(term) {
                continue;
            }
            match visit(self, term) {
                Walk::Skip => {}
                Walk::Follow(next) => self.scratch.terms.push(next),
                how @ (Walk::Enter | Walk::Arguments) => {
                    let node = *self.node(term);
                    let skipped =
                        usize::from(matches!(how, Walk::Arguments) && node.kind == NodeKind::Alias);
                    let children =
                        &self.arguments[node.first as usize..][..node.arity as usize - skipped];
                    self.scratch.terms.extend(children.iter().rev());
                }
            }
        }
        Ok(())
    }

    /// Replaces each root by its image. What was shared, even between roots, stays shared.
    /// `decide` must not start another traversal.
    pub fn rewrite(
        &mut self,
        roots: &mut [Term],
        mut decide: impl FnMut(&mut Terms, Term) -> Rewrite,
    ) -> Result<(), Exhausted> {
        self.start_traversal();
        self.scratch.tasks.extend(roots.iter().rev().map(|&root| Task::Visit(root)));
        while let Some(task) = self.scratch.tasks.pop() {
            self.spend(1)?;
            match task {
                Task::Visit(term) if self.first_visit(term) => match decide(self, term) {
                    Rewrite::To(image) => self.node_mut(term).image = image,
                    Rewrite::Follow(next) => {
                        self.scratch.tasks.extend([Task::Forward(term, next), Task::Visit(next)]);
                    }
                    Rewrite::Copy => {
                        let node = *self.node(term);
                        let children =
                            &self.arguments[node.first as usize..][..node.arity as usize];
                        self.scratch.tasks.push(Task::Build(term));
                        self.scratch.tasks.extend(children.iter().rev().map(|&c| Task::Visit(c)));
                    }
                },
                Task::Visit(_) => {}
                Task::Forward(term, next) => self.node_mut(term).image = self.node(next).image,
                Task::Build(term) => self.node_mut(term).image = self.copy_with_images(term),
            }
        }
        for root in roots {
            *root = self.node(*root).image;
        }
        Ok(())
    }

    /// [`Terms::rewrite`] for one term.
    pub fn rewritten(
        &mut self,
        root: Term,
        decide: impl FnMut(&mut Terms, Term) -> Rewrite,
    ) -> Result<Term, Exhausted> {
        let mut roots = [root];
        self.rewrite(&mut roots, decide)?;
        Ok(roots[0])
    }

    /// Garbage collection: forgets the terms made since `mark`, except those that `roots` need. The
    /// survivors have `subst` applied and are renumbered, so no other handle on a newer term stays
    /// valid.
    pub fn collect_garbage(
        &mut self,
        mark: Mark,
        subst: &Subst,
        roots: &mut [Term],
    ) -> Result<(), Exhausted> {
        let copies = self.mark();
        self.rewrite(roots, |terms, term| {
            if mark.is_after(term) {
                Rewrite::To(term)
            } else {
                subst.bound(terms, term).map_or(Rewrite::Copy, Rewrite::Follow)
            }
        })?;
        let gap = copies.nodes - mark.nodes;
        let moved = |term: Term| if mark.is_after(term) { term } else { Term(term.0 - gap) };
        self.nodes.drain(mark.nodes as usize..copies.nodes as usize);
        self.arguments.drain(mark.arguments as usize..copies.arguments as usize);
        for term in self.since(mark) {
            let node = self.node_mut(term);
            node.first -= copies.arguments - mark.arguments;
            node.original = term;
            // The caller may bind an older variable to a survivor without a walk.
            node.is_in_a_binding = true;
        }
        for term in self.arguments[mark.arguments as usize..].iter_mut().chain(roots) {
            *term = moved(*term);
        }
        Ok(())
    }

    /// A copy of `root` under `subst`, whose constructs do not remember what they were copied from.
    /// Variables are shared.
    pub fn fresh_copy(&mut self, root: Term, subst: &Subst) -> Result<Term, Exhausted> {
        let mark = self.mark();
        let copy = self.rewritten(root, |terms, term| match subst.bound(terms, term) {
            Some(next) => Rewrite::Follow(next),
            None if terms.is_variable(term) => Rewrite::To(term),
            None => Rewrite::Copy,
        })?;
        for term in self.since(mark) {
            self.node_mut(term).original = term;
        }
        Ok(copy)
    }

    /// The unbound variables of `root` under `subst`, in order of first appearance.
    pub fn variables(&mut self, root: Term, subst: &Subst) -> Result<Vec<Term>, Exhausted> {
        let mut found = Vec::new();
        self.walk(root, |terms, term| {
            if terms.level(term) == Level::GROUND {
                return Walk::Skip;
            }
            if let Some(next) = subst.bound(terms, term) {
                return Walk::Follow(next);
            }
            if terms.is_variable(term) {
                found.push(term);
            }
            Walk::Enter
        })?;
        Ok(found)
    }

    fn copy_with_images(&mut self, term: Term) -> Term {
        let node = *self.node(term);
        let mut images = std::mem::take(&mut self.scratch.terms);
        images.clear();
        images.extend(self.children(term).iter().map(|&child| self.node(child).image));
        let level = if node.kind == NodeKind::Variable { node.level } else { Level::GROUND };
        let copy = self.push(node.kind, node.head, &images, level);
        self.node_mut(copy).original = node.original;
        self.set_flags(copy, node.flags);
        self.scratch.terms = images;
        copy
    }

    fn start_traversal(&mut self) {
        if self.traversal == u32::MAX {
            for node in &mut self.nodes {
                node.seen = 0;
            }
            self.traversal = 0;
        }
        self.traversal += 1;
        self.scratch.terms.clear();
        self.scratch.tasks.clear();
    }

    fn first_visit(&mut self, term: Term) -> bool {
        let traversal = self.traversal;
        std::mem::replace(&mut self.node_mut(term).seen, traversal) != traversal
    }
}
