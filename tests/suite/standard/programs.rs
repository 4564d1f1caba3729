//! Random programs in Standard ML: declarations, patterns, type variables, records, and their mutants.

use fastrand::Rng;

/// What every program may use.
pub const DECLARATIONS: &str = "datatype 'a tree = Leaf | Node of 'a tree * 'a; datatype act = Act of unit -> unit | stop; exception Oops of int;\n";
const WORDS: &str = "1|~2|2.5|\"s\"|#\"c\"|true|()|nil|NONE|SOME|Leaf|Node|stop|ref|!|~|hd|tl|rev|null|length|map|foldl|size|real|not|(op +)|(op =)|(op ::)|Option.NONE|List.length|#a|#b|{}";
const OPERATORS: &str = "+ * - / div < >= = = <> :: @ ^ o := andalso orelse";
const TYPES: &str = "int|real|string|'a|'b|''c|'a list|int * 'b|'a -> 'b|real tree|{a: 'a, b: int}|{b: 'b}|{2: int, 1: 'a}|act|unit";

/// What a mutant may have in the place of one of its tokens.
const TOKENS: &str = "val fun fn rec and op as let in end local infix nonfix of case type datatype exception raise handle = => | : , ; ( ) { } ... _ :: * ++ 'a ''c 1 #a v0 Leaf nil ref";

pub struct Programs {
    random: Rng,
    /// The values and the constructors that have been declared.
    scope: Vec<String>,
    constructors: Vec<String>,
    /// Whether `++` has been declared.
    has_operator: bool,
}

impl Programs {
    pub fn new(seed: u64) -> Programs {
        Programs {
            random: Rng::with_seed(seed),
            scope: Vec::new(),
            constructors: Vec::new(),
            has_operator: false,
        }
    }

    fn one_of(&mut self, list: &'static str, mark: char) -> &'static str {
        self.random.choice(list.split(mark).collect::<Vec<_>>()).unwrap()
    }

    fn name(&mut self) -> String {
        self.scope.push(format!("v{}", self.scope.len()));
        self.scope[self.scope.len() - 1].clone()
    }

    fn pattern(&mut self, depth: u32) -> String {
        match self.random.u32(..if depth == 0 { 7 } else { 19 }) {
            0..=5 => self.name(),
            6 => self.one_of("_|_|0|[]|NONE|Leaf|\"s\"|Option.NONE|{}|nil", '|').into(),
            7 | 8 => format!("({}, {})", self.pattern(depth - 1), self.pattern(depth - 1)),
            9 => format!("({} :: {})", self.pattern(depth - 1), self.pattern(depth - 1)),
            10 => format!("({} {})", self.one_of("SOME Node ref", ' '), self.pattern(depth - 1)),
            11 => format!("({} as {})", self.name(), self.pattern(depth - 1)),
            12 => format!("{{b = {}, a = {}}}", self.pattern(depth - 1), self.pattern(depth - 1)),
            13 => format!("{{{} = {}, ...}}", self.one_of("a b 1", ' '), self.pattern(depth - 1)),
            14 => {
                self.scope.push("a".into());
                format!(
                    "{{a{}, b = {}}}",
                    self.one_of("| : int| as _ :: _", '|'),
                    self.pattern(depth - 1)
                )
            }
            15 if let Some(constructor) = self.random.choice(&self.constructors).cloned() => {
                format!("({constructor} {})", self.pattern(depth - 1))
            }
            16 => format!("[{}]", self.pattern(depth - 1)),
            _ => format!("({} : {})", self.pattern(depth - 1), self.one_of(TYPES, '|')),
        }
    }

    /// `heading body`, where the heading's names are in scope for the body alone.
    fn under(&mut self, depth: u32, heading: impl FnOnce(&mut Programs) -> String) -> String {
        let outside = self.scope.len();
        let text = format!("{} {}", heading(self), self.term(depth));
        self.scope.truncate(outside);
        text
    }

    fn case(&mut self, depth: u32) -> String {
        self.under(depth, |this| this.pattern(2) + " =>")
    }

    fn term(&mut self, depth: u32) -> String {
        if depth == 0 || self.random.u32(..6) == 0 {
            let name = match self.random.choice(&self.scope) {
                Some(name) if self.random.u32(..4) > 0 => Some(name.clone()),
                _ => None,
            };
            return name.unwrap_or_else(|| self.one_of(WORDS, '|').into());
        }
        let d = depth - 1;
        let text = match self.random.u32(..25) {
            0..=2 => format!("fn {}", self.case(d)),
            3..=5 => format!("{} {}", self.term(d), self.term(d)),
            6..=8 => format!("{} {} {}", self.term(d), self.one_of(OPERATORS, ' '), self.term(d)),
            9 => format!(
                "{} {} {} {} {}",
                self.term(0),
                self.one_of(OPERATORS, ' '),
                self.term(0),
                self.one_of(OPERATORS, ' '),
                self.term(0)
            ),
            10 => format!("{}{} {}", self.term(d), self.one_of(", , ;", ' '), self.term(d)),
            11 => format!("[{}, {}]", self.term(d), self.term(d)),
            12 => format!("if {} then {} else {}", self.term(d), self.term(d), self.term(d)),
            13 => format!("case {} of {} | {}", self.term(d), self.case(d), self.case(d)),
            14 | 15 => {
                let value = self.term(d);
                self.under(d, |this| format!("let val {} = {value} in", this.pattern(1))) + " end"
            }
            16 => {
                let heading = |this: &mut Programs| {
                    let name = this.name();
                    let mut clause = || {
                        this.under(d, |this| {
                            format!("{name} {} {} =", this.pattern(1), this.pattern(1))
                        })
                    };
                    format!("let fun {} | {} in", clause(), clause())
                };
                self.under(d, heading) + " end"
            }
            17 => format!("#{} {}", self.random.u32(1..3), self.term(d)),
            18 => format!("{{a = {}, b = {}}}", self.term(d), self.term(d)),
            19 => format!("#{} {}", self.one_of("a b", ' '), self.term(d)),
            20 | 21 => {
                let constructors = self.constructors.len();
                let text = self.under(d, |this| format!("let {} in", this.declaration(d, false)));
                self.constructors.truncate(constructors);
                text + " end"
            }
            22 if self.has_operator => {
                format!(
                    "{} ++ {} {} {}",
                    self.term(0),
                    self.term(0),
                    self.one_of("++ :: + =", ' '),
                    self.term(0)
                )
            }
            _ if self.random.bool() => format!("{} : {}", self.term(d), self.one_of(TYPES, '|')),
            _ => format!("{} handle Oops n => raise Oops (n + {})", self.term(d), self.term(0)),
        };
        format!("({text})")
    }

    /// At the top, nothing that it declares does any work when it is run.
    fn declaration(&mut self, depth: u32, is_top: bool) -> String {
        match self.random.u32(..13) {
            0..=2 => {
                let variables = self.one_of("|||'a|('a, 'b)", '|');
                let name = self.name();
                let result = self.one_of("|||| : 'a| : int", '|');
                self.under(depth, |this| {
                    format!(
                        "fun {variables} {name} {} {}{result} =",
                        this.pattern(1),
                        this.pattern(0)
                    )
                })
            }
            3 => {
                let first = self.name();
                let second = self.name();
                let mut clause =
                    |name: &str| self.under(depth, |this| format!("{name} {} =", this.pattern(1)));
                format!("fun {} | {} and {}", clause(&first), clause(&first), clause(&second))
            }
            4 => format!("val rec {} = fn {}", self.name(), self.case(depth)),
            5 if !is_top => {
                let value = self.term(depth);
                format!("val {} = {value}", self.pattern(2))
            }
            5 | 6 => {
                let number = self.constructors.len();
                let content = self.one_of(TYPES, '|');
                self.constructors.push(format!("C{number}"));
                self.scope.push(format!("C{number}"));
                let parameters = self.one_of("|'a|('a, 'b)|('a, 'b)|(''c, 'a)", '|');
                format!("datatype {parameters} d{number} = C{number} of {content} | e{number}")
            }
            7 => {
                let name = format!("E{}", self.constructors.len());
                self.constructors.push(name.clone());
                self.scope.push(name.clone());
                format!("exception {name} {}", self.one_of("of int|of 'a|= Oops|of {a: int}", '|'))
            }
            8 | 9 => {
                self.has_operator |= is_top;
                let fixity = format!(
                    "{} {} ++",
                    self.one_of("infix infixr", ' '),
                    self.one_of("|4|5|7", '|')
                );
                let definition = match self.random.u32(..4) {
                    0 => "datatype 'a chain = ++ of 'a * 'a chain | Done".into(),
                    1 => self.under(depth, |this| {
                        format!(
                            "fun ({} ++ {}) {} =",
                            this.pattern(1),
                            this.pattern(0),
                            this.pattern(0)
                        )
                    }),
                    _ => self.under(depth, |this| {
                        format!("fun {} ++ {} =", this.pattern(1), this.pattern(0))
                    }),
                };
                self.scope.push("(op ++)".into());
                format!("{fixity} {definition}")
            }
            10 => self
                .one_of("datatype t2 = datatype tree|type 'a two = 'a * 'a|nonfix o|infix 8 +", '|')
                .into(),
            _ => {
                let gap = if is_top { ";" } else { "" };
                format!(
                    "local {}{gap} in {} end",
                    self.declaration(depth / 2, is_top),
                    self.declaration(depth / 2, is_top)
                )
            }
        }
    }

    /// A few declarations, and then a function `t`.
    pub fn program(&mut self) -> String {
        self.scope.clear();
        self.constructors.clear();
        self.has_operator = false;
        let mut text = String::new();
        for _ in 0..self.random.u32(..3) {
            text += &(self.declaration(1, true) + ";\n");
        }
        text + &self.under(3, |this| format!("fun t {} {} =", this.pattern(1), this.pattern(1)))
            + ";\n"
    }

    /// The text with one token dropped, doubled, swapped with the next or replaced.
    pub fn mutant(&mut self, text: &str) -> String {
        let mut spaced = text.to_string();
        for mark in ["(", ")", "[", "]", "{", "}", ",", ";"] {
            spaced = spaced.replace(mark, &format!(" {mark} "));
        }
        let mut tokens: Vec<&str> = spaced.split_whitespace().collect();
        let at = self.random.usize(..tokens.len() - 2);
        match self.random.u32(..5) {
            0 => _ = tokens.remove(at),
            1 => tokens.insert(at, tokens[at]),
            2 => tokens.swap(at, at + 1),
            3 => tokens.insert(at, self.one_of(TOKENS, ' ')),
            _ => tokens[at] = self.one_of(TOKENS, ' '),
        }
        tokens.join(" ")
    }
}
