//! How much of a term to print. A small graph can stand for a tree that no screen holds.

use super::{Subst, Term, Terms};

/// Print constructs down to `depth`, and the first `width` arguments of each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Elision {
    pub depth: usize,
    pub width: usize,
}

impl Elision {
    pub const NONE: Elision = Elision { depth: usize::MAX, width: usize::MAX };

    /// The nodes kept of a term that cannot be printed whole.
    const SKETCH: usize = 40;

    /// [`Elision::NONE`] if the tree has at most `most` nodes; otherwise the top of it.
    pub fn to_fit(terms: &Terms, subst: &Subst, root: Term, most: usize) -> Elision {
        if depth_with_too_many(terms, subst, root, most, usize::MAX).is_none() {
            return Elision::NONE;
        }
        let width = 8;
        let depth = depth_with_too_many(terms, subst, root, most.min(Self::SKETCH), width);
        Elision { depth: depth.unwrap_or(Self::SKETCH).max(1), width }
    }

    /// The bytes that a term of `nodes` nodes may take. Very long names could otherwise make a
    /// small term fill the memory.
    pub fn most_bytes(nodes: usize) -> usize {
        nodes.saturating_mul(64)
    }

    /// Cuts `text` to `most` bytes, and says whether that left anything out.
    pub fn clip(text: &mut String, most: usize) -> bool {
        let is_long = text.len() > most;
        if is_long {
            text.replace_range(text.floor_char_boundary(most).., "...");
        }
        is_long
    }

    /// The elision for a construct's arguments.
    pub fn below(self) -> Elision {
        Elision { depth: self.depth - 1, ..self }
    }
}

/// The depth at which the tree comes to have more than `most` nodes, if it ever does. Only the first
/// `width` arguments of each construct are counted.
fn depth_with_too_many(
    terms: &Terms,
    subst: &Subst,
    root: Term,
    most: usize,
    width: usize,
) -> Option<usize> {
    // The search is breadth first, and `depth_end` is where the nodes of the present depth stop.
    let mut queue = Vec::with_capacity(32);
    queue.push(root);
    let mut depth_end = 1;
    let mut depth = 0;
    let mut next = 0;
    while let Some(&term) = queue.get(next) {
        if next == depth_end {
            depth_end = queue.len();
            depth += 1;
        }
        let arguments = terms.arguments(subst.follow(terms, term));
        let shown = &arguments[..arguments.len().min(width)];
        if queue.len() + shown.len() > most {
            return Some(depth);
        }
        queue.extend(shown);
        next += 1;
    }
    None
}
