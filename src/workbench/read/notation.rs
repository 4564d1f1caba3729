//! Which names are variables. Courses disagree, and nothing else differs so much between them.

use super::{Clues, Parsed, Role};
use crate::syntax::equations::is_letter;
pub use crate::syntax::{Composition, Notation};

/// A notation, with all else that decides how the inputs at hand are read.
#[derive(Clone, Copy)]
pub struct Convention<'t> {
    pub notation: Notation,
    /// The variables, if the user has named them.
    pub declared: Option<&'t [String]>,
    pub clues: Clues,
    pub composition: Composition,
    /// Whether hm has chosen the notation, because by default no name would be a variable.
    pub is_guessed: bool,
}

impl<'t> Convention<'t> {
    pub fn new(notation: Notation, declared: Option<&'t [String]>, clues: Clues) -> Self {
        // Only types are written with `∀`.
        let notation =
            if notation == Notation::Auto && clues.quantifier { Notation::Types } else { notation };
        Convention {
            notation,
            declared,
            clues,
            composition: Composition::default(),
            is_guessed: false,
        }
    }

    /// The convention for these inputs. A problem with no variable has no point, so if the default
    /// notation finds none and another does, that other is taken.
    pub fn of(
        inputs: &[(&Parsed, Role)],
        notation: Notation,
        declared: Option<&'t [String]>,
        composition: Composition,
    ) -> Self {
        let usual =
            Convention { composition, ..Convention::new(notation, declared, Clues::of(inputs)) };
        let has_variable =
            |convention: Convention| inputs.iter().any(|(input, _)| input.has_variable(convention));
        if has_variable(usual) {
            return usual;
        }
        for other in usual.alternatives() {
            // `f(x) = f(y)` is left alone. It is the usual example of two constants that clash, and
            // with variables it would be trivial.
            let fits = |&(input, role): &(&Parsed, Role)| {
                input.can_be_read(role, other)
                    && !(role == Role::Problem && input.only_renames(other))
            };
            if has_variable(other) && inputs.iter().all(fits) {
                return Convention { is_guessed: true, ..other };
            }
        }
        usual
    }

    pub fn is_variable(&self, name: &str) -> bool {
        let is_capitalised = name.starts_with(char::is_uppercase);
        match (self.declared, self.notation) {
            // `'a'` is a type variable with a prime only where there are other type variables.
            _ if name.starts_with('\'') => {
                !is_atom(name)
                    || (self.clues.quoted_variable
                        && self.is_about_types()
                        && is_letter(&name[1..], 'a'..='z'))
            }
            _ if name == "_" => true,
            (Some(declared), _) => declared.iter().any(|variable| variable == name),
            (None, _) if self.clues.question_mark => name.starts_with('?'),
            (None, Notation::Auto) if self.clues.arrow && is_type_name(name) => false,
            (None, Notation::Auto) => {
                let is_prolog =
                    |rest: &str| self.clues.prolog_syntax || rest.starts_with(char::is_uppercase);
                is_capitalised
                    || (is_greek(name) && !name.contains('_'))
                    || name.strip_prefix('_').is_some_and(is_prolog)
            }
            (None, Notation::Prolog) => is_capitalised || name.starts_with('_'),
            (None, Notation::Logic) => is_letter(name, 'u'..='z'),
            (None, Notation::Types) if self.clues.quoted_variable || self.clues.greek => {
                is_greek(name)
            }
            (None, Notation::Types) => {
                is_greek(name) || is_letter(name, 'a'..='z') || is_letter(name, 'A'..='Z')
            }
        }
    }

    /// Whether the terms are types, so that `[a]` is a list type and a failure is worded for types.
    pub fn is_about_types(&self) -> bool {
        match self.notation {
            Notation::Auto => self.clues.arrow || (self.has_tuples() && !self.clues.prolog_list),
            notation => notation == Notation::Types,
        }
    }

    /// Whether `a * b * c` is one tuple of three, and not `(a * b) * c`.
    pub fn has_tuples(&self) -> bool {
        match self.notation {
            Notation::Auto => self.clues.quoted_variable || self.clues.ml_type,
            notation => notation == Notation::Types,
        }
    }

    /// The other notations that the user may have meant, the likeliest first.
    pub fn alternatives(&self) -> impl Iterator<Item = Convention<'t>> + use<'t> {
        let own @ Convention { notation, declared, clues, .. } = *self;
        let is_open = notation == Notation::Auto && declared.is_none();
        let may_be_logic = !clues.prolog_syntax
            && !clues.prolog_list
            && (clues.capital_head || !clues.usual_variable);
        let candidates = [
            (Notation::Types, clues.arrow || clues.quoted_variable || clues.greek || clues.ml_type),
            (Notation::Logic, may_be_logic && clues.logic_letter),
            (Notation::Types, clues.type_name),
            (Notation::Logic, may_be_logic && clues.capital_head && !clues.usual_variable),
            (Notation::Prolog, clues.underscore),
            (Notation::Types, clues.list_of_one && !clues.prolog_syntax && !clues.usual_variable),
        ];
        let plausible = candidates.into_iter().filter(move |candidate| is_open && candidate.1);
        plausible.map(move |(notation, _)| Convention { notation, ..own })
    }

    /// Which names are variables, as a clause.
    pub fn rule(&self) -> &'static str {
        match self.notation {
            _ if self.declared.is_some() => "the variables are the names that `--vars` gives",
            _ if self.clues.question_mark => "variables are written like `?x`",
            Notation::Auto if self.clues.quoted_variable => "variables are written like `'a`",
            Notation::Auto if self.clues.greek => "variables are written like `α`",
            Notation::Auto if self.clues.arrow && self.clues.type_name => {
                "variables are capitalised, except for types such as `Nat` and `Bool`"
            }
            Notation::Auto | Notation::Prolog => "variables are capitalised",
            Notation::Logic => "variables are the letters `u` to `z`",
            Notation::Types if self.clues.quoted_variable || self.clues.greek => {
                "variables are written like `'a` or `α`"
            }
            Notation::Types => "variables are single letters",
        }
    }
}

pub fn is_atom(name: &str) -> bool {
    name.len() > 2 && name.starts_with('\'') && name[1..].find('\'') == Some(name.len() - 2)
}

/// `π` is left to be the number.
pub fn is_greek(name: &str) -> bool {
    is_letter(name, 'α'..='ω') && !name.starts_with('π')
}

/// A capitalised name that courses use for a type, and never for a variable.
pub fn is_type_name(name: &str) -> bool {
    const NAMES: &str = "Nat Natural Int Integer Bool Boolean Unit Void Top Bot Float Real Double Num Number \
        Char String Str Text List Array Ref Set Tree Pair Maybe Option Either IO ℕ ℤ ℝ 𝔹";
    name.starts_with(char::is_uppercase) && NAMES.split(' ').any(|known| known == name)
}
