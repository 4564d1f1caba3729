//! What follows from some equations between types, and from nothing else. It goes on past a clash
//! or a cycle, so that it can also judge the chains of a failure.

use hm::types::Type;
use std::collections::BTreeMap;

/// Every part of the equations, and which class of equal parts each is in.
#[derive(Default)]
pub struct Closure {
    parts: Vec<(Option<String>, Vec<usize>)>,
    class: Vec<usize>,
    variables: BTreeMap<String, usize>,
}

fn constructor(ty: &Type) -> Option<String> {
    let name = match ty {
        Type::Variable(_) | Type::Elided => return None,
        Type::Named(name, _) | Type::Labelled(name, ..) => name,
        Type::Arrow(..) => "->",
        _ => "*",
    };
    Some(format!("{name}/{}", ty.parts().len()))
}

impl Closure {
    pub fn of<'a>(equations: impl IntoIterator<Item = &'a [Type; 2]>) -> Closure {
        let mut closure = Closure::default();
        let mut pending: Vec<[usize; 2]> = equations
            .into_iter()
            .map(|sides| sides.each_ref().map(|side| closure.add(side)))
            .collect();
        while let Some(pair) = pending.pop() {
            let [old, new] = pair.map(|part| closure.class[part]);
            let members = |class| {
                (0..closure.parts.len())
                    .filter(|&part| closure.class[part] == class)
                    .collect::<Vec<_>>()
            };
            for (a, b) in
                members(old).into_iter().flat_map(|a| members(new).into_iter().map(move |b| (a, b)))
            {
                if old != new && closure.parts[a].0 == closure.parts[b].0 {
                    pending.extend(
                        closure.parts[a].1.iter().zip(&closure.parts[b].1).map(|(&a, &b)| [a, b]),
                    );
                }
            }
            for class in closure.class.iter_mut().filter(|class| **class == old) {
                *class = new;
            }
        }
        closure
    }

    fn add(&mut self, ty: &Type) -> usize {
        if let Some(&known) = self.variables.get(&ty.to_string()) {
            return known;
        }
        let inside = ty.parts().into_iter().map(|part| self.add(part)).collect();
        self.parts.push((constructor(ty), inside));
        self.class.push(self.class.len());
        if let Type::Variable(name) = ty {
            self.variables.insert(name.to_string(), self.class.len() - 1);
        }
        self.class.len() - 1
    }

    /// Whether the variable on the left is known to equal the variable on the right, or to have the
    /// constructor that is there.
    pub fn implies(&self, [left, right]: &[Type; 2]) -> bool {
        let class = |variable: &Type| self.class[self.variables[&variable.to_string()]];
        match constructor(right) {
            None => class(left) == class(right),
            name => self
                .parts
                .iter()
                .zip(&self.class)
                .any(|(part, &own)| own == class(left) && part.0 == name),
        }
    }
}
