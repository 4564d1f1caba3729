//! The types, constructors, fields and modules that declarations have made.

use super::variance::{Flow, Variance};
use super::{FORMAT, HAS_FORMAT, HAS_LABEL, HAS_RECORD};
use crate::infer::modules::{Age, Module, ModuleRef};
use crate::source::Span;
use crate::syntax::ml::Name;
use crate::syntax::ml::ast::Label;
use crate::unify::{Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// What a symbol stands for. A module has one too, with nothing but a name and an owner.
#[derive(Clone)]
pub struct TypeDefinition {
    pub name: Name,
    /// The module that it is in.
    pub owner: Option<Symbol>,
    pub span: Span,
    pub home: Home,
    /// Generic variables, which `alias` and the members' schemes are written with.
    pub parameters: Vec<Term>,
    pub variance: Vec<Variance>,
    pub alias: Option<Alias>,
    pub members: Members,
    /// Its members can be matched but not built; or its alias is not an equation.
    pub is_private: bool,
    pub storage: Storage,
    /// When it was declared. An older type variable may not stand for a type that mentions it.
    pub born: Age,
    /// Whether it is the record in `C of { … }`.
    pub is_inline: bool,
    /// Whether OCaml may know it to be equal to some type that hm does not.
    pub is_doubtful: bool,
    /// Whether Standard ML's `=` can compare its values, given that it can compare its arguments'.
    pub has_equality: bool,
    pub origin: Option<Origin>,
    /// If it was made by copying a signature, the symbol that it is a copy of.
    pub root: Option<Symbol>,
    /// If a signature has made it abstract, the type that is hidden. Only reports look at this.
    pub hidden: Option<Hidden>,
}

/// A module's own type, which the signature at `signature` keeps from the rest of the program.
#[derive(Clone, Copy)]
pub struct Hidden {
    pub signature: Span,
    pub declaration: Span,
    /// The outermost constructor of what the type is inside the module.
    pub head: Symbol,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    Program,
    Library,
    /// It was declared inside an expression that has ended. Its terms may have been freed.
    Gone,
    /// It is used with no declaration: a textbook's base type, or a rigid variable.
    Undeclared,
    /// It is the arrow of `label:σ -> τ`.
    Arrow(Label),
    /// It is a record of Standard ML. Its name lists its [labels](super::labels).
    Record,
}

/// How a type's values are kept in memory, as its attribute says.
#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Boxed,
    Unboxed,
    Immediate,
}

/// The type or module `of`, in the result of applying `functor` to `argument`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Origin {
    pub functor: Symbol,
    pub argument: Symbol,
    pub of: Symbol,
}

#[derive(Clone, Copy)]
pub struct Alias {
    pub meaning: Term,
    /// Whether a type can be kept under the alias's name. It cannot if the alias hides a variable or
    /// drops an argument, since the occurs check would then be misled.
    pub is_faithful: bool,
}

#[derive(Clone, PartialEq)]
pub enum Members {
    None,
    /// Indices into `Declared::constructors`.
    Variant(Range<usize>),
    /// Indices into `Declared::fields`.
    Record(Range<usize>),
    Extensible,
}

#[derive(Clone, Copy)]
pub struct Constructor {
    pub name: Name,
    pub span: Span,
    pub owner: Symbol,
    /// `C of a * b` has 2, and `C of (a * b)` has 1.
    pub arity: usize,
    /// The owner's type, or a function to it. Several arguments make a tuple.
    pub scheme: Term,
    /// The type of the record in `C of { … }`, which has no name that a program can write.
    pub record: Option<Symbol>,
    /// Whether it is one of the library's few GADT constructors, which cannot be matched.
    pub refines: bool,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub name: Name,
    pub span: Span,
    pub owner: Symbol,
    pub mutable: bool,
    /// A function from the record to the field.
    pub scheme: Term,
    /// Whether its type starts with `'a.`.
    pub is_polymorphic: bool,
}

/// Everything ever declared. It only grows; the environment says what is in scope.
#[derive(Clone, Default)]
pub struct Declared {
    pub types: Vec<TypeDefinition>,
    pub constructors: Vec<Constructor>,
    pub fields: Vec<Field>,
    modules: Vec<Module>,
    undeclared: FxHashMap<(Name, usize), Symbol>,
    arrows: FxHashMap<Label, Symbol>,
    records: FxHashMap<Name, Symbol>,
    /// How often the program has declared a constructor or a field of each name.
    pub member_counts: FxHashMap<Name, u32>,
    /// Whether the program has given `[]` or `::` to a type of its own.
    pub has_own_lists: bool,
    /// The flags that any declared symbol gives to its terms.
    pub flags: u8,
    /// The types of each `open struct … end`, which nothing that is exported may mention.
    pub unnamed: FxHashSet<Symbol>,
}

impl TypeDefinition {
    /// An abstract type with no parameters.
    pub fn new(name: Name, home: Home) -> TypeDefinition {
        TypeDefinition {
            name,
            owner: None,
            span: Span::default(),
            home,
            parameters: Vec::new(),
            variance: Vec::new(),
            alias: None,
            members: Members::None,
            is_private: false,
            storage: Storage::Boxed,
            born: Age::default(),
            is_inline: false,
            is_doubtful: false,
            has_equality: true,
            origin: None,
            root: None,
            hidden: None,
        }
    }

    pub fn is_abstract(&self) -> bool {
        self.alias.is_none() && self.members == Members::None
    }

    /// What the type is equal to, if it is an alias.
    pub fn equation(&self) -> Option<Alias> {
        if self.is_private && self.members == Members::None { None } else { self.alias }
    }
}

impl Declared {
    pub fn definition(&self, symbol: Symbol) -> &TypeDefinition {
        &self.types[symbol.0 as usize]
    }

    pub fn definition_mut(&mut self, symbol: Symbol) -> &mut TypeDefinition {
        &mut self.types[symbol.0 as usize]
    }

    pub fn add(&mut self, definition: TypeDefinition) -> Symbol {
        let symbol = Symbol(self.types.len() as u32);
        self.types.push(definition);
        self.flags |= self.own_flags(symbol);
        symbol
    }

    pub fn module(&self, module: ModuleRef) -> &Module {
        &self.modules[module.0 as usize]
    }

    pub fn next_module(&self) -> ModuleRef {
        ModuleRef(self.modules.len() as u32)
    }

    pub fn add_module(&mut self, module: Module) -> ModuleRef {
        self.modules.push(module);
        ModuleRef(self.modules.len() as u32 - 1)
    }

    /// The one type of this name and arity that needs no declaration.
    pub fn undeclared(&mut self, name: Name, arity: usize) -> Symbol {
        self.undeclared.get(&(name, arity)).copied().unwrap_or_else(|| {
            let symbol = self.add(TypeDefinition {
                variance: vec![Variance::claimed(Flow::BOTH, true); arity],
                ..TypeDefinition::new(name, Home::Undeclared)
            });
            *self.undeclared.entry((name, arity)).or_insert(symbol)
        })
    }

    pub fn is_undeclared(&self, name: Name) -> bool {
        self.undeclared.contains_key(&(name, 0))
    }

    /// Each label has an arrow of its own, so unification needs to know nothing of labels.
    pub fn arrow(&mut self, label: Label) -> Symbol {
        self.arrows.get(&label).copied().unwrap_or_else(|| {
            let variance = vec![Variance::CONSUMED, Variance::PRODUCED];
            let symbol = self.add(TypeDefinition {
                variance,
                ..TypeDefinition::new(label.name, Home::Arrow(label))
            });
            *self.arrows.entry(label).or_insert(symbol)
        })
    }

    /// The one constructor for Standard ML's records with these labels.
    pub fn record(&mut self, labels: Name) -> Symbol {
        if let Some(&symbol) = self.records.get(&labels) {
            return symbol;
        }
        let symbol = self.add(TypeDefinition::new(labels, Home::Record));
        self.records.insert(labels, symbol);
        symbol
    }

    /// The member of `other` that is in the position that `index` has in `owner`. An exception has no position.
    pub fn same_member(&self, index: usize, owner: Symbol, other: Symbol) -> Option<usize> {
        let [own, other] = [owner, other].map(|symbol| self.members(symbol));
        if own.contains(&index) && own.len() == other.len() {
            Some(other.start + (index - own.start))
        } else {
            None
        }
    }

    /// The flags of a term with this head, apart from those of its arguments.
    pub fn own_flags(&self, symbol: Symbol) -> u8 {
        let definition = self.definition(symbol);
        match definition.home {
            Home::Arrow(_) => HAS_LABEL,
            _ if definition.is_inline => HAS_RECORD,
            _ if symbol == FORMAT => HAS_FORMAT,
            _ => 0,
        }
    }

    pub fn label(&self, symbol: Symbol) -> Option<Label> {
        if let Home::Arrow(label) = self.definition(symbol).home { Some(label) } else { None }
    }

    /// A tuple has no parameters to list, and produces all its parts.
    pub fn variance(&self, symbol: Symbol, position: usize) -> Variance {
        self.definition(symbol).variance.get(position).copied().unwrap_or(Variance::PRODUCED)
    }

    /// Whether a constructor is an exception, or was added by `+=`, and so is no member of its type.
    pub fn is_extension(&self, constructor: usize) -> bool {
        !self.members(self.constructors[constructor].owner).contains(&constructor)
    }

    /// The constructors of a variant, or the fields of a record.
    pub fn members(&self, symbol: Symbol) -> Range<usize> {
        match &self.definition(symbol).members {
            Members::Variant(members) | Members::Record(members) => members.clone(),
            _ => 0..0,
        }
    }
}
