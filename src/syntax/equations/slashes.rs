//! The slash of `{int -> int / α}` binds more loosely than anything beside it, but the grammar
//! has read it as division. This regroups each such item, for when a binding is wanted there.

use super::{Form, Link, Tok, Tree, TreeNode, operands};

impl Tree {
    pub(super) fn find_halves(&mut self) {
        let members = (0..self.nodes.len()).filter_map(|id| self.members(id)).flatten();
        let items: Vec<usize> = members.chain(&self.items).copied().collect();
        for item in items {
            if self.slashes(item) == 1
                && let Some(halves) = self.split(item)
            {
                self.halves.insert(item, halves);
            }
        }
    }

    /// The slashes of a term that are not inside any brackets.
    pub fn slashes(&self, id: usize) -> usize {
        match &self.nodes[id].form {
            Form::Row { first, rest }
                if !matches!(rest[0].kind, Tok::Equals | Tok::MapsTo | Tok::And | Tok::Compose) =>
            {
                let own = rest.iter().filter(|link| link.kind == Tok::Slash).count();
                own + operands(*first, rest)
                    .into_iter()
                    .map(|operand| self.slashes(operand))
                    .sum::<usize>()
            }
            _ => 0,
        }
    }

    /// New nodes for what is before a row's slash, and what is after it.
    fn split(&mut self, id: usize) -> Option<[usize; 2]> {
        let Form::Row { first, ref rest } = self.nodes[id].form else { return None };
        let mut links = rest.clone();
        if let Some(at) = links.iter().position(|link| link.kind == Tok::Slash) {
            return Some([
                self.row(first, &links[..at]),
                self.row(links[at].operand, &links[at + 1..]),
            ]);
        }
        let mut parts = operands(first, &links).into_iter().enumerate();
        let (at, [left, right]) = parts.find_map(|(at, part)| Some((at, self.split(part)?)))?;
        let after = self.row(right, &links[at..]);
        if at == 0 {
            return Some([left, after]);
        }
        links[at - 1].operand = left;
        Some([self.row(first, &links[..at]), after])
    }

    fn row(&mut self, first: usize, rest: &[Link]) -> usize {
        let Some(last) = rest.last() else { return first };
        let span = self.nodes[first].span.to(self.nodes[last.operand].span);
        self.nodes.push(TreeNode { form: Form::Row { first, rest: rest.to_vec() }, span });
        self.nodes.len() - 1
    }
}
