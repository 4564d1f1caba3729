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
        let levels_within = |most: usize, width: usize| {
            // Breadth first; `level_end` is where the level being read stops.
            let mut queue = Vec::with_capacity(32);
            let mut level_end = 1;
            let mut depth = 0;
            queue.push(root);
            for next in 0.. {
                let term = *queue.get(next)?;
                if next == level_end {
                    level_end = queue.len();
                    depth = depth + 1;
                }
                let arguments = terms.arguments(subst.follow(terms, term));
                let shown = &arguments[..arguments.len().min(width)];
                if queue.len() + shown.len() > most {
                    break;
                }
                queue.extend(shown);
            }
            Some(depth)
        };
        if levels_within(most, usize::MAX).is_none() {
            return Elision::NONE;
        }
        let width = 8;
        Elision {
            depth: levels_within(most.min(Self::SKETCH), width).unwrap_or(Self::SKETCH).max(1),
            width,
        }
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
