//! Guessing definitions, and probes: items whose verdict tells whether two types are equal, or whether
//! a name is polymorphic.

use crate::growth::{Grower, Piece, Theme};
use crate::names::{Names, Sort, holding, plain};

impl Grower {
    pub fn definition(&mut self) -> Piece {
        let t = self.nearest(Sort::Type, "int");
        let p = self.nearest(Sort::Container, "list");
        let (name, rest) = match (self.theme(), self.below(8)) {
            (Theme::Labels, _) => return self.labelled_definition(),
            (Theme::Variance, 0..=2) => ("e".into(), format!("() : 'a {p} = assert false")),
            (Theme::Variance, _) => {
                (self.new_name("w"), format!("= (Fun.id (assert false) : {})", self.ty("_", 2)))
            }
            (Theme::Scopes, 0..=2) => ("r".into(), "= ref []".into()),
            (Theme::Scopes, 3..=6) => (self.new_name("g"), self.with_abstract_type()),
            (_, 0..=2) => ("x".into(), format!(": {t} = assert false")),
            (_, 3) => ("f".into(), format!("(v : {t}) = v")),
            (_, 4) => ("r".into(), "= ref []".into()),
            _ => (self.one_of(&["x", "f", "y"]).into(), format!("= {}", self.expression(2))),
        };
        (format!("let {name} {rest}"), vec![plain(Sort::Value, &name)])
    }

    fn with_abstract_type(&mut self) -> String {
        let outside = self.scope.len();
        self.scope.extend([plain(Sort::Type, "a"), plain(Sort::Value, "v")]);
        let body = self.expression(2);
        let text = match self.below(4) {
            0 => format!(": type a. a -> {} = fun v -> {body}", self.ty("a", 1)),
            1 => format!(
                "z (type a) (v : a) = {}",
                self.one_of(&["[z; @]", "(z, @)", "z (@)"]).replace('@', &body)
            ),
            _ => format!("(type a) (v : a) = {body}"),
        };
        self.scope.truncate(outside);
        text
    }

    fn expression(&mut self, depth: usize) -> String {
        let part = |this: &mut Self| this.expression(depth - 1);
        match self.below(if depth == 0 { 4 } else { 19 }) {
            0 => self.path(Sort::Constant, "[]"),
            1..=3 => self.path(Sort::Value, "0"),
            4 => format!("({} {})", self.path(Sort::Constructor, "Some"), part(self)),
            5 => format!("({} {})", self.path(Sort::Value, "ref"), part(self)),
            6 => format!("[{}; {}]", part(self), part(self)),
            7 => format!("({}, {})", part(self), part(self)),
            8 => format!("({} : {})", part(self), self.ty("", 1)),
            9 => format!("({} : {})", part(self), self.one_of(&["'b", "_", "'b list"])),
            10 => format!("({} := [{}])", self.reference(), part(self)),
            11 if let Some(field) = self.find(Sort::Field) => {
                if self.one_in(2) {
                    format!("{{ {} = {} }}", field.path, part(self))
                } else {
                    format!("({}).{}", part(self), self.one_of(&["m", &field.path]))
                }
            }
            12 if let Some(constructor) = self.find(Sort::Constructor) => {
                let pattern = self.one_of(&["L", &constructor.path]);
                format!("(let {pattern} y = {} in y)", part(self))
            }
            13 if let Some(module) = self.find(Sort::Module) => {
                let body = self.between(["", ""], module.inner.to_vec(), part);
                format!("{}.({body})", module.path)
            }
            14 => format!(
                "(let r = ref [] in {})",
                self.between(["", ""], vec![plain(Sort::Value, "r")], part)
            ),
            15 => format!(
                "(fun y -> {})",
                self.between(["", ""], vec![plain(Sort::Value, "y")], part)
            ),
            _ => {
                let name = self.new_name("M");
                let open = format!("let _ = fun (type a) (v : a) -> let module {name} = ");
                let (module, names) =
                    self.between([&open, " in ()"], Names::new(), |this| this.module(depth.min(1)));
                let body = self.between(["", ""], vec![holding(Sort::Module, &name, names)], part);
                format!("(let module {name} = {module} in {body})")
            }
        }
    }

    fn reference(&mut self) -> String {
        let mut tries = (0..6).map(|_| self.path(Sort::Value, "r"));
        tries.find(|path| path.ends_with('r')).unwrap_or("ref []".into())
    }

    pub fn probe(&mut self) -> String {
        let [one, other] = self.pair(Sort::Value, "0");
        let [t, u] = self.pair(Sort::Type, "int");
        let body = match (self.theme(), self.below(6)) {
            (Theme::Labels, _) => self.labelled_use(2),
            (Theme::Variance, 0..=3) => {
                let ty = self.ty("@", 1);
                let w = format!("(Fun.id (assert false) : {})", ty.replace('@', "_"));
                let [int, bool] = ["int", "bool"].map(|leaf| ty.replace('@', leaf));
                format!("let w = {w} in ((w : {int}), (w : {bool}))")
            }
            (Theme::Variance, _) => {
                format!("[({one}, ({one}, 0)); (assert false, (assert false, 0))]")
            }
            (Theme::Scopes, 0..=2) => format!("{} := [{}]", self.reference(), self.expression(1)),
            (Theme::Scopes, _) | (_, 0) => self.expression(2),
            (_, 1) => format!("[{one}; {other}]"),
            (_, 2) => format!("({one} : {})", self.ty("", 0)),
            (_, 3) if let Some(functor) = self.find(Sort::Functor) => {
                let [m, n] = self.pair(Sort::Module, "Int");
                format!("fun (v : {0}({m}).t) : {0}({n}).t -> v", functor.path)
            }
            (_, 4) if self.one_in(3) => format!("fun (v : {t}) : {} -> v", self.ty("", 0)),
            _ => format!("fun (v : {t}) : {u} -> v"),
        };
        format!("let _ = {body}")
    }

    fn parameters(&mut self) -> String {
        let all = ["~a", "~b", "?(c = 1)", "?d", "x", "()", "_", "~a:_", "(z : int)"];
        let chosen: Vec<&str> = (0..=self.below(3)).map(|_| self.one_of(&all)).collect();
        chosen.join(" ")
    }

    fn labelled_definition(&mut self) -> Piece {
        let name = self.new_name("k");
        let own = vec![plain(Sort::Labelled, &name)];
        let text = match self.below(8) {
            0 => format!("let {name} = {}", self.labelled_use(2)),
            1 => {
                let parameters = self.parameters();
                format!(
                    "let rec {name} {parameters} = {}",
                    self.between(["", ""], own.clone(), |this| this.labelled_use(1))
                )
            }
            2 => format!("let {name} (h : {} -> int) = 0", self.labelled_type()),
            3 => format!("let {name} : {} = {}", self.labelled_type(), self.labelled_use(1)),
            _ => format!(
                "let {name} {} = {}",
                self.parameters(),
                self.one_of(&["0", "0", "0", "assert false", "succ"])
            ),
        };
        (text, own)
    }

    fn labelled_use(&mut self, depth: usize) -> String {
        let part = |this: &mut Self| this.labelled_use(depth - 1);
        let with_g = |this: &mut Self| {
            this.between(["", ""], vec![plain(Sort::Labelled, "g")], |this| {
                this.labelled_use(depth - 1)
            })
        };
        match self.below(if depth == 0 { 5 } else { 20 }) {
            0 | 1 => self.path(Sort::Labelled, "succ"),
            2..=5 => {
                let all =
                    ["~a:1", "~b:2", "~c:3", "?c:None", "~d:4", "?d:(Some 4)", "5", "5", "6", "()"];
                let arguments: Vec<&str> = (0..=self.below(3)).map(|_| self.one_of(&all)).collect();
                format!("({} {})", self.path(Sort::Labelled, "succ"), arguments.join(" "))
            }
            6 => format!("({} : {})", part(self), self.labelled_type()),
            7 | 8 => format!("({} {})", self.path(Sort::Labelled, "ignore"), part(self)),
            9 => format!(
                "({} {})",
                self.one_of(&["List.map", "List.map2", "Fun.id", "Some", "Fun.flip", "ignore"]),
                part(self)
            ),
            10 | 11 => {
                let shape = self.one_of(&[
                    "[succ; @]",
                    "[@; succ]",
                    "[|succ; @|]",
                    "(succ :: [@])",
                    "[Some succ; Some @]",
                    "[(succ, 0); (@, 0)]",
                    "(if true then succ else @)",
                    "([@] : (int -> int) list)",
                ]);
                shape.replace('@', &part(self))
            }
            12 => format!("(1 |> {})", part(self)),
            13 => format!("({} @@ 1)", part(self)),
            14 => format!("(fun {} -> {})", self.parameters(), part(self)),
            15 => format!("(let g = {} in {})", part(self), with_g(self)),
            16 => format!("[{}; {}]", part(self), part(self)),
            17 => format!("({} (fun g -> {}))", self.path(Sort::Labelled, "ignore"), with_g(self)),
            _ => format!("(fun g -> ignore {}; {})", with_g(self), with_g(self)),
        }
    }
}
