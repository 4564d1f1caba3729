//! Guessing types, and their declarations.

use crate::growth::{Grower, Piece, Theme};
use crate::names::{Names, Sort, plain};

impl Grower {
    /// A type. Its leaves may be `variable`, unless that is empty.
    pub fn ty(&mut self, variable: &str, depth: usize) -> String {
        let part = |this: &mut Self| this.ty(variable, depth - 1);
        match if depth == 0 { self.below(5) } else { self.below(13) } {
            0..=3 if !variable.is_empty() => variable.into(),
            0 => self.one_of(&["int", "bool"]).into(),
            4 if self.one_in(3)
                && let (Some(functor), Some(argument)) =
                    (self.find(Sort::Functor), self.find(Sort::Module)) =>
            {
                format!("{}({}).t", functor.path, argument.path)
            }
            1..=4 => self.path(Sort::Type, "int"),
            5..=7 => format!("{} {}", part(self), self.path(Sort::Container, "list")),
            8 => format!(
                "{} {}",
                part(self),
                self.one_of(&["list", "ref", "array", "option", "Queue.t", "lazy_t"])
            ),
            9 => format!("({} * {})", part(self), part(self)),
            10 if self.theme() == Theme::Labels => self.labelled_type(),
            _ => format!("({} -> {})", part(self), part(self)),
        }
    }

    pub fn labelled_type(&mut self) -> String {
        let count = 1 + self.below(3);
        let parameters: String = (0..count)
            .map(|_| self.one_of(&["a:int -> ", "b:int -> ", "?c:int -> ", "int -> ", "int -> "]))
            .collect();
        format!("({parameters}int)")
    }

    /// A declaration of a type that `own` does not have yet.
    pub fn declaration(&mut self, own: &Names, is_specified: bool) -> Piece {
        let has_parameter = self.theme() == Theme::Variance;
        let names = if has_parameter { ["p", "q"] } else { ["t", "u"] };
        let free = names.into_iter().find(|name| own.iter().all(|entry| entry.path != *name));
        let name = free.map_or_else(|| self.new_name(names[0]), String::from);
        let (mark, variable, sort) = if has_parameter {
            (self.one_of(&["", "", "", "+", "+", "-", "!", "+!"]), "'a", Sort::Container)
        } else {
            ("", "", Sort::Type)
        };
        let private = if self.one_in(9) { "private " } else { "" };
        let depth = self.below(3);
        let part = self.ty(variable, depth);
        let mut declared = vec![plain(sort, &name)];
        let mutable = self.one_of(&["", "mutable "]);
        let body = match self.below(if is_specified { 18 } else { 10 }) {
            0..=3 => format!(" = {private}{part}"),
            4 => {
                declared.push(plain(Sort::Constant, "K"));
                format!(" = {private}K")
            }
            5 | 6 => {
                declared.extend([plain(Sort::Constant, "K"), plain(Sort::Constructor, "L")]);
                let argument =
                    if self.one_in(6) { format!("{{ {mutable}n : {part} }}") } else { part };
                format!(" = {private}K | L of {argument}")
            }
            7 => {
                declared.push(plain(Sort::Field, "m"));
                format!(" = {private}{{ {mutable}m : {part} }}")
            }
            8 if has_parameter => {
                declared[0].sort = Sort::Extensible;
                " = ..".into()
            }
            _ => String::new(),
        };
        let nonrec = if self.one_in(3) { "nonrec " } else { "" };
        let gap = if has_parameter { " " } else { "" };
        (format!("type {nonrec}{mark}{variable}{gap}{name}{body}"), declared)
    }

    /// A new constructor for an extensible type, or for `exn`.
    pub fn extension(&mut self) -> Piece {
        let name = self.new_name("E");
        let text = match self.find(Sort::Extensible) {
            Some(owner) => format!(
                "type {}'a {} += {name} of {}",
                self.one_of(&["", "", "+", "-"]),
                owner.path,
                self.ty("'a", 2)
            ),
            None => format!("exception {name} of {}", self.ty("", 1)),
        };
        (text, vec![plain(Sort::Constructor, &name)])
    }
}
