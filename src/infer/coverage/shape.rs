//! Patterns reduced to wildcards, constructors and alternatives.

use crate::infer::Toplevel;
use crate::infer::types::{LIST, labels};
use crate::source::limits::deep;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::{Ast, Literal, Pattern, PatternId, Width};
use crate::unify::Symbol;
use rustc_hash::FxHashMap;

/// The outermost constructor of a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Head<'a> {
    Unit,
    Bool(bool),
    Nil,
    Lazy,
    Cons,
    Tuple(usize),
    Array(usize),
    Record(u32),
    /// An index into the declared constructors.
    Constructor(usize),
    /// The value, and the literal's suffix.
    Int(i128, &'a str),
    Char(u8),
    Float(u64),
    Str(&'a str),
}

pub type ShapeId = usize;
pub const WILD: ShapeId = 0;

pub enum Shape<'a> {
    Wild,
    Construct(Head<'a>, Vec<ShapeId>),
    Or(Vec<ShapeId>),
}

pub struct Shapes<'a> {
    pub all: Vec<Shape<'a>>,
    toplevel: &'a Toplevel,
    ast: &'a Ast,
    resolved: &'a super::Resolved,
    text: &'a str,
    /// Whether some pattern has a form that this check cannot judge.
    pub is_unsure: bool,
}

/// An example value as text, and whether it needs brackets as an operand.
#[derive(Clone)]
pub struct Example(pub String, pub bool);

impl Example {
    /// Past this length the parts of an example are cut short.
    const LONGEST: usize = 200;

    pub fn any() -> Example {
        Example("_".into(), false)
    }

    fn operand(&self) -> String {
        if self.1 { format!("({})", self.0) } else { self.0.clone() }
    }
}

impl<'a> Shapes<'a> {
    pub fn new(
        toplevel: &'a Toplevel,
        ast: &'a Ast,
        resolved: &'a super::Resolved,
        text: &'a str,
    ) -> Shapes<'a> {
        Shapes { all: vec![Shape::Wild], toplevel, ast, resolved, text, is_unsure: false }
    }

    fn add(&mut self, shape: Shape<'a>) -> ShapeId {
        self.all.push(shape);
        self.all.len() - 1
    }

    pub fn lower(&mut self, p: PatternId) -> ShapeId {
        let toplevel = self.toplevel;
        let node = &self.ast[p];
        let resolved = self.resolved.get(&p).copied();
        let is_own_list = match node.kind {
            Pattern::List(_) | Pattern::Cons { .. } => toplevel.declared.has_own_lists,
            Pattern::Construct { .. } => resolved.is_some_and(|index| {
                toplevel.original(toplevel.declared.constructors[index].owner) == LIST
            }),
            _ => false,
        };
        self.is_unsure |= is_own_list;
        let mut all = |items: &[PatternId]| -> Vec<ShapeId> {
            items.iter().map(|&p| deep(|| self.lower(p))).collect()
        };
        let shape = match node.kind {
            Pattern::Any | Pattern::Var(_) => return WILD,
            Pattern::Exception(_) => Shape::Or(Vec::new()),
            Pattern::Lazy(pattern) => Shape::Construct(Head::Lazy, all(&[pattern])),
            Pattern::Open { pattern, .. }
            | Pattern::As { pattern, .. }
            | Pattern::Annotated { pattern, .. } => {
                return all(&[pattern])[0];
            }
            Pattern::Or(ref sides) => Shape::Or(all(sides)),
            Pattern::Tuple(ref items) => Shape::Construct(Head::Tuple(items.len()), all(items)),
            Pattern::Array(ref items) => Shape::Construct(Head::Array(items.len()), all(items)),
            Pattern::Cons { head, tail } => Shape::Construct(Head::Cons, all(&[head, tail])),
            Pattern::List(ref items) => all(items)
                .into_iter()
                .rfold(Shape::Construct(Head::Nil, Vec::new()), |tail, head| {
                    Shape::Construct(Head::Cons, vec![head, self.add(tail)])
                }),
            Pattern::Literal(literal) => {
                Shape::Construct(head_of(literal, node.span.of(self.text)), Vec::new())
            }
            Pattern::Range(from, to) => Shape::Or(
                (from..=to)
                    .map(|c| self.add(Shape::Construct(Head::Char(c), Vec::new())))
                    .collect(),
            ),
            Pattern::Construct { argument, .. } => {
                let Some(index) = resolved else { return WILD };
                let index = as_original(toplevel, index);
                let takes_one = toplevel.declared.constructors[index].arity > 0;
                let argument = if takes_one { argument } else { None };
                Shape::Construct(Head::Constructor(index), all(argument.as_slice()))
            }
            Pattern::Record(ref given) if toplevel.is_sml() => {
                // One that stands for a tuple may be beside a tuple's own pattern.
                let Some(symbol) = resolved else {
                    self.is_unsure |= !given.is_empty();
                    return WILD;
                };
                let patterns: FxHashMap<&str, PatternId> = given
                    .iter()
                    .map(|&(label, pattern)| (toplevel.names.text(label.name), pattern))
                    .collect();
                let part = |label| patterns.get(label).map_or(WILD, |&pattern| all(&[pattern])[0]);
                let parts = labels_of(toplevel, symbol as u32).into_iter().map(part).collect();
                Shape::Construct(Head::Record(symbol as u32), parts)
            }
            Pattern::Record(ref given) => {
                let Some(index) = resolved else { return WILD };
                let owner = toplevel.declared.fields[index].owner;
                let patterns: FxHashMap<Name, PatternId> = given
                    .iter()
                    .map(|&(label, pattern)| (toplevel.names.last(label.name), pattern))
                    .collect();
                let fields = &toplevel.declared.fields[toplevel.declared.members(owner)];
                let parts = fields
                    .iter()
                    .map(|field| {
                        patterns.get(&field.name).map_or(WILD, |&pattern| all(&[pattern])[0])
                    })
                    .collect();
                let owner = Some(toplevel.original(owner))
                    .filter(|&original| toplevel.declared.members(original).len() == fields.len())
                    .unwrap_or(owner);
                Shape::Construct(Head::Record(owner.0), parts)
            }
        };
        self.add(shape)
    }

    pub fn arity(&self, head: Head) -> usize {
        match head {
            Head::Cons => 2,
            Head::Lazy => 1,
            Head::Tuple(length) | Head::Array(length) => length,
            Head::Record(owner) => labels_of(self.toplevel, owner).len(),
            Head::Constructor(index) => self.toplevel.declared.constructors[index].arity.min(1),
            _ => 0,
        }
    }

    /// An example of a value whose constructor is none of `present`, which is sorted. It is `None` if
    /// they cover the whole type.
    pub fn absent(&self, present: &[Head<'a>]) -> Option<Example> {
        let Some(&first) = present.first() else { return Some(Example::any()) };
        let lacks = |head: &Head| present.binary_search(head).is_err();
        let head = match first {
            Head::Unit | Head::Lazy | Head::Tuple(_) | Head::Record(_) => None,
            Head::Bool(_) => [Head::Bool(false), Head::Bool(true)].into_iter().find(lacks),
            Head::Nil | Head::Cons => [Head::Nil, Head::Cons].into_iter().find(lacks),
            Head::Array(_) => (0..).map(Head::Array).find(lacks),
            Head::Int(_, suffix) => (0..).map(|n| Head::Int(n, suffix)).find(lacks),
            Head::Float(_) => (0..).map(|n| Head::Float(f64::from(n).to_bits())).find(lacks),
            Head::Char(_) => {
                (b'a'..=b'z').chain(b' '..=255).chain(0..b' ').map(Head::Char).find(lacks)
            }
            Head::Str(_) => {
                let mut texts = (0..).map(|n| if n < 4 { "*".repeat(n) } else { n.to_string() });
                return texts
                    .find(|text| lacks(&Head::Str(text)))
                    .map(|text| Example(format!("\"{text}\""), false));
            }
            Head::Constructor(index) => match self.toplevel.declared.constructors[index].owner {
                owner if self.toplevel.declared.members(owner).is_empty() => {
                    return Some(Example::any());
                }
                owner => self.toplevel.declared.members(owner).map(Head::Constructor).find(lacks),
            },
        }?;
        Some(self.example(head, &vec![Example::any(); self.arity(head)]))
    }

    pub fn example(&self, head: Head, parts: &[Example]) -> Example {
        let names = &self.toplevel.names;
        let declared = &self.toplevel.declared;
        let joined = |separator| {
            parts.iter().map(|part| part.0.as_str()).collect::<Vec<_>>().join(separator)
        };
        let (text, is_compound) = match head {
            Head::Unit => ("()".into(), false),
            Head::Bool(value) => (value.to_string(), false),
            Head::Nil => ("[]".into(), false),
            Head::Lazy => (format!("lazy {}", parts[0].operand()), true),
            Head::Cons if parts[1].0 == "[]" => (format!("[{}]", parts[0].0), false),
            Head::Cons => (format!("{} :: {}", parts[0].operand(), parts[1].0), true),
            Head::Tuple(_) => (format!("({})", joined(", ")), false),
            Head::Array(_) => (format!("[|{}|]", joined("; ")), false),
            Head::Int(value, suffix) => (format!("{value}{suffix}"), value < 0),
            Head::Char(c) if self.ast.is_sml => (format!("#\"{}\"", c.escape_ascii()), false),
            Head::Char(c) => (format!("'{}'", c.escape_ascii()), false),
            Head::Float(bits) => {
                (format!("{:?}", f64::from_bits(bits)), f64::from_bits(bits) < 0.0)
            }
            Head::Str(text) => (format!("\"{text}\""), false),
            Head::Constructor(index) => {
                let name = names.text(declared.constructors[index].name);
                let is_symbolic = self.ast.is_sml && !name.starts_with(char::is_alphabetic);
                let name = if is_symbolic { format!("op {name}") } else { name.into() };
                parts.first().map_or((name.clone(), false), |part| {
                    (format!("{name} {}", part.operand()), true)
                })
            }
            Head::Record(owner) => {
                let fields = labels_of(self.toplevel, owner).into_iter().zip(parts);
                let fields: Vec<_> =
                    fields.map(|(label, part)| format!("{label} = {}", part.0)).collect();
                if self.ast.is_sml {
                    (format!("{{{}}}", fields.join(", ")), false)
                } else {
                    (format!("{{ {} }}", fields.join("; ")), false)
                }
            }
        };
        if text.len() > Example::LONGEST {
            Example(crate::source::words::excerpt(&text, Example::LONGEST), true)
        } else {
            Example(text, is_compound)
        }
    }
}

fn labels_of(toplevel: &Toplevel, record: u32) -> Vec<&str> {
    let declared = &toplevel.declared;
    if toplevel.is_sml() {
        return labels(toplevel.names.text(declared.definition(Symbol(record)).name)).collect();
    }
    let fields = &declared.fields[declared.members(Symbol(record))];
    fields.iter().map(|field| toplevel.names.text(field.name)).collect()
}

/// A type that re-exports another has that type's constructors. This gives the one at `index` among those.
fn as_original(toplevel: &Toplevel, index: usize) -> usize {
    let owner = toplevel.declared.constructors[index].owner;
    toplevel.declared.same_member(index, owner, toplevel.original(owner)).unwrap_or(index)
}

fn head_of(literal: Literal, text: &str) -> Head<'_> {
    match literal {
        Literal::Unit => Head::Unit,
        Literal::Bool(value) => Head::Bool(value),
        Literal::Char(c) => Head::Char(c),
        Literal::Str => Head::Str(text.get(1..text.len() - 1).unwrap_or(text)),
        // Adding zero makes -0.0 the same as 0.0.
        Literal::Float => {
            Head::Float((text.replace(['_', ' '], "").parse().unwrap_or(0.0) + 0.0f64).to_bits())
        }
        Literal::Int { width, negative, magnitude } => {
            let suffix = if width == Width::Int { "" } else { &text[text.len() - 1..] };
            Head::Int(i128::from(magnitude.unwrap_or(0)) * if negative { -1 } else { 1 }, suffix)
        }
    }
}
