//! The stable codes of diagnostics. `docs/errors.md` has a lesson for each.

use serde::{Serialize, Serializer};
use std::fmt;

/// The family that a [`Code`] belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// The text cannot be read.
    Syntax,
    /// A name is not defined.
    Scope,
    /// A typing rule does not hold.
    Type,
    /// OCaml that hm's language leaves out.
    Unsupported,
    /// The input is past one of hm's limits.
    Limit,
}

macro_rules! codes {
    ($($name:ident = $number:literal, $text:literal, $kind:ident, $doc:literal;)*) => {
        /// What went wrong. A code's text, such as `E0301`, never changes its meaning.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $doc] $name = $number,)*
        }

        impl Code {
            /// Every code, in order.
            pub const ALL: &[Code] = &[$(Code::$name),*];

            /// The code as it is printed.
            pub fn as_str(self) -> &'static str {
                match self { $(Code::$name => $text,)* }
            }

            /// The code's family.
            pub fn kind(self) -> Kind {
                match self { $(Code::$name => Kind::$kind,)* }
            }
        }
    };
}

// A code keeps its number in the enum, since a program may have cast it to one.
codes! {
    Unexpected = 0, "E0101", Syntax, "Something else was expected here.";
    Unclosed = 1, "E0102", Syntax, "A bracket, string or comment is never closed.";
    BadCharacter = 2, "E0103", Syntax, "A character or literal cannot be read.";
    OtherLanguage = 3, "E0104", Syntax, "The spelling is another language's.";
    Hole = 35, "E0105", Syntax, "A `_` stands where an expression is yet to be written.";
    UnboundValue = 4, "E0201", Scope, "A name is not defined.";
    UnboundConstructor = 5, "E0202", Scope, "A constructor is not defined.";
    UnboundField = 6, "E0203", Scope, "A record field is not defined.";
    UnboundType = 7, "E0204", Scope, "A type name is not defined.";
    UnboundModule = 29, "E0205", Scope, "A module or a module type is not defined.";
    Cycle = 36, "E0206", Scope, "Files need each other.";
    Neighbour = 37, "E0207", Scope, "A file that this one needs has errors, or cannot be read.";
    DefinedTwice = 38, "E0208", Scope, "One `struct` or `sig` defines a name twice.";
    Mismatch = 8, "E0301", Type, "Two types that must be equal are not.";
    InfiniteType = 9, "E0302", Type, "A type would have to contain itself.";
    NotAFunction = 10, "E0303", Type, "Something that is not a function is applied.";
    ConstructorArity = 11, "E0304", Type, "A constructor has the wrong number of arguments.";
    RecordFields = 12, "E0305", Type, "A record's fields are missing, or of different types.";
    ImmutableField = 13, "E0306", Type, "A field that is not mutable is assigned.";
    Duplicate = 14, "E0307", Type, "A name appears twice where it must be unique.";
    UnevenAlternatives = 15, "E0308", Type, "The sides of an or-pattern bind different names.";
    BadRecursion = 16, "E0309", Type, "`let rec` defines something that cannot be recursive.";
    BadType = 17, "E0310", Type, "A type or its declaration is malformed.";
    BadLiteral = 18, "E0311", Type, "A format string or an integer is not valid.";
    Signature = 30, "E0312", Type, "A module does not fit its signature, or its use.";
    Label = 31, "E0313", Type, "An argument has a label that the function lacks.";
    Escape = 32, "E0314", Type, "A type is used outside its scope.";
    Unsupported = 19, "E0401", Unsupported, "A part of OCaml that hm leaves out.";
    Limit = 20, "E0501", Limit, "The input is past a limit.";
    Clash = 21, "E0601", Type, "Two terms have different constructors.";
    Arity = 22, "E0602", Type, "Two terms have different numbers of arguments.";
    Occurs = 23, "E0603", Type, "A variable would have to contain itself.";
    BadStep = 39, "E0801", Type, "A line of a derivation does not follow by its rule.";
    MissingStep = 40, "E0802", Type, "A derivation lacks a line that it needs.";
    UnreadLine = 41, "E0803", Syntax, "A line of a derivation cannot be read.";
    NotExhaustive = 24, "W0701", Type, "A match misses some values.";
    Unreachable = 25, "W0702", Type, "A case can never be reached.";
    CommaInList = 26, "W0703", Type, "A list has one item, a tuple, since commas separate its parts.";
    RunTogether = 27, "W0704", Syntax, "A `λ` binds one name that looks like several.";
    Ambiguous = 28, "W0705", Syntax, "A problem or a substitution could be read in another way.";
    Directive = 33, "W0706", Syntax, "A directive to OCaml's toplevel is skipped.";
    FunctionInList = 34, "W0707", Type, "A function in a list takes in the items after it.";
    SpareLine = 42, "W0708", Type, "A derivation has a line that no step needs.";
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}
