//! The usual slips, each as an edit that might undo it. These are guesses: `fixes` checks them.

use super::lab::{Lab, Place};
use super::outline::Outline;
use super::sketch::Sketch;
use crate::source::words::quote;
use crate::source::{Edit, Span};
use crate::syntax::ast::{Ast, Expr, ExprId, Literal, Pattern, PatternId, Site};
use crate::syntax::{Name, Names};
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct Proposal {
    /// The sort of slip. The ranking knows these.
    pub slip: &'static str,
    pub message: String,
    pub edits: Vec<Edit>,
}

impl Proposal {
    pub fn new(slip: &'static str, message: impl Into<String>, mut edits: Vec<Edit>) -> Proposal {
        edits.sort_by_key(|edit| edit.span);
        Proposal { slip, message: message.into(), edits }
    }
}

/// What is known of the suspect's type.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub own: Sketch,
    pub needed: Sketch,
    pub relation: &'static str,
    /// The type of each expression, when failed constraints are skipped.
    pub types: &'a FxHashMap<Place, Sketch>,
}

/// Calls with more arguments than this are not rearranged, and no more names are tried.
const MOST_ARGUMENTS: usize = 5;
const MOST_NAMES: usize = 8;

const EMPTY_VALUES: [(&str, &str); 4] =
    [("int", "0"), ("float", "0.0"), ("string", "\"\""), ("list", "[]")];

struct Slips<'a> {
    ast: &'a Ast,
    text: &'a str,
    names: &'a Names,
    outline: &'a Outline,
    e: ExprId,
    item: usize,
    facts: Facts<'a>,
    found: Vec<Proposal>,
}

pub fn propose(
    lab: &Lab,
    item: usize,
    e: ExprId,
    outline: &Outline,
    facts: Facts,
) -> Vec<Proposal> {
    let ast = lab.ast(item);
    let mut slips = Slips {
        ast,
        text: lab.text,
        names: &lab.world.names,
        outline,
        e,
        item,
        facts,
        found: Vec::new(),
    };
    match ast[e].kind {
        Expr::App { .. } => slips.call(),
        Expr::Infix { operator, left, right } => slips.operator(operator, left, right),
        Expr::Cons { head, tail } => slips.cons(head, tail),
        Expr::Tuple(ref items) => slips.tuple(items),
        Expr::Fun { parameter, body, .. } => slips.parameters(parameter, body),
        Expr::If { then, otherwise: None, .. } => slips.missing_else(then),
        _ => {}
    }
    ast[e].kind.patterns().into_iter().for_each(|pattern| slips.pattern(pattern));
    if facts.relation != "fits" {
        slips.empty_value();
        slips.wrapping();
        slips.conversion();
        slips.missing_argument();
    }
    slips.found
}

impl Slips<'_> {
    fn add(&mut self, slip: &'static str, message: impl Into<String>, edits: Vec<Edit>) {
        self.found.extend((!edits.is_empty()).then(|| Proposal::new(slip, message, edits)));
    }

    fn outer(&self, e: ExprId) -> Span {
        self.ast[e].outer
    }

    fn between(&self, left: Span, right: Span) -> Span {
        left.after().to(right.before())
    }

    /// Whether `e` can be an argument as it is written.
    fn is_atom(&self, e: ExprId) -> bool {
        let node = &self.ast[e];
        let text = node.outer.of(self.text);
        node.span != node.outer
            || match node.kind {
                Expr::Var(_)
                | Expr::List(_)
                | Expr::Array(_)
                | Expr::Record { .. }
                | Expr::Annotated { .. } => true,
                Expr::Construct { argument: value, .. }
                | Expr::Field { value, .. }
                | Expr::Index { value, .. } => value.is_none(),
                Expr::Literal(_) | Expr::Prefix { .. } => !text.starts_with(['-', '+']),
                Expr::Tuple(ref items) => node.span.start < self.outer(items[0]).start,
                _ => false,
            }
    }

    fn as_atom(&self, e: ExprId) -> String {
        let text = self.outer(e).of(self.text);
        if self.is_atom(e) { text.into() } else { format!("({text})") }
    }

    /// Replaces the suspect by a call, in brackets if it stands where a call cannot.
    fn replace_by_call(&self, call: String) -> Vec<Edit> {
        let is_tight =
            self.outline.parent(self.e).is_some_and(|parent| match self.ast[parent].kind {
                Expr::App { argument, .. } => argument == self.e,
                Expr::Construct { .. } | Expr::Prefix { .. } | Expr::Assert(_) => true,
                Expr::Field { record: target, .. } | Expr::Index { target, .. } => target == self.e,
                _ => false,
            });
        vec![Edit::new(self.outer(self.e), if is_tight { format!("({call})") } else { call })]
    }

    fn type_of(&self, e: ExprId) -> Sketch {
        self.facts
            .types
            .get(&Place { item: self.item, site: Site::Expr(e) })
            .copied()
            .unwrap_or_default()
    }

    fn has_type(&self, e: ExprId, head: &str) -> bool {
        self.type_of(e).head == head
    }

    /// A base case that gives the wrong type's nothing, such as `[]` for `0`.
    fn empty_value(&mut self) {
        let span = self.ast[self.e].span;
        let is_empty = EMPTY_VALUES.iter().any(|empty| empty.1 == span.of(self.text));
        let wanted =
            EMPTY_VALUES.iter().find(|empty| is_empty && empty.0 == self.facts.needed.head);
        if let Some(&(_, value)) = wanted.filter(|empty| empty.0 != self.facts.own.head) {
            self.add("empty", format!("write `{value}` instead"), vec![Edit::new(span, value)]);
        }
    }

    fn wrapping(&mut self) {
        let (e, Facts { own, needed, relation, .. }) = (self.e, self.facts);
        let (outer, inner) = (self.outer(e), self.ast[e].span.of(self.text));
        if matches!(self.ast[e].kind, Expr::Fun { implicit: true, .. }) {
            return;
        }
        if needed.head == "list" && own.head != "function" && relation != "extra-wrapper" {
            self.add("wrap", "put it in a list", vec![Edit::new(outer, format!("[{inner}]"))]);
        }
        if needed.head == "data" && relation == "lacks-wrapper" {
            self.add(
                "wrap",
                "wrap it in `Some`",
                self.replace_by_call(format!("Some {}", self.as_atom(e))),
            );
        }
        if own.head == "data" && relation == "extra-wrapper" {
            self.add(
                "dereference",
                "read the reference with `!`",
                vec![Edit::new(outer, format!("!{}", self.as_atom(e)))],
            );
        }
        if let Expr::List(ref items) = self.ast[e].kind
            && let [only] = items[..]
        {
            self.add(
                "unwrap",
                "remove the square brackets",
                vec![Edit::new(outer, self.as_atom(only))],
            );
        }
    }

    fn conversion(&mut self) {
        let (e, Facts { own, needed, .. }) = (self.e, self.facts);
        let (span, text) = (self.ast[e].span, self.ast[e].span.of(self.text));
        if let Expr::Literal(literal) = self.ast[e].kind {
            let whole = text.trim_end_matches('0').strip_suffix('.');
            let rewritten = match (literal, needed.head) {
                (Literal::Int { .. }, "float") => Some(format!("{text}.0")),
                (Literal::Float, "int") => whole.map(String::from),
                (Literal::Char(_) | Literal::Int { .. } | Literal::Float, "string") => {
                    Some(format!("\"{}\"", text.trim_matches('\'')))
                }
                (Literal::Str, "char") => Some(format!("'{}'", text.trim_matches('"'))),
                (Literal::Str, "int" | "float") => Some(text.trim_matches('"'))
                    .filter(|t| t.parse::<f64>().is_ok())
                    .map(String::from),
                _ => None,
            };
            if let Some(rewritten) = rewritten {
                return self.add(
                    "literal",
                    format!("write it as {}", quote(&rewritten)),
                    vec![Edit::new(span, rewritten)],
                );
            }
            if literal != Literal::Float {
                return;
            }
        }
        let function = match (own.head, needed.head) {
            ("int", "float") => "float_of_int",
            ("float", "int") => "int_of_float",
            ("int", "string") => "string_of_int",
            ("float", "string") => "string_of_float",
            ("bool", "string") => "string_of_bool",
            ("char", "string") => "String.make 1",
            ("string", "int") => "int_of_string",
            ("string", "float") => "float_of_string",
            _ => return,
        };
        let edits = self.replace_by_call(format!("{function} {}", self.as_atom(e)));
        self.add("convert", format!("convert it with `{function}`"), edits);
    }

    fn nearby_names(&self) -> Vec<Name> {
        let mut names = self.outline.names_around(self.ast, self.e);
        names.truncate(MOST_NAMES);
        names.sort();
        names.dedup();
        names
    }

    fn missing_argument(&mut self) {
        if self.facts.relation != "lacks-argument"
            || !matches!(self.ast[self.e].kind, Expr::Var(_) | Expr::App { .. })
        {
            return;
        }
        let text = self.ast[self.e].span.of(self.text);
        if self.facts.own.takes == "unit" {
            return self.add(
                "unit",
                "call it, by giving it `()`",
                self.replace_by_call(format!("{text} ()")),
            );
        }
        for name in self.nearby_names() {
            let name = self.names.text(name);
            self.add(
                "add-argument",
                format!("give it {} as one more argument", quote(name)),
                self.replace_by_call(format!("{text} {name}")),
            );
        }
    }

    fn call(&mut self) {
        let (head, arguments) = self.ast.call(self.e);
        if arguments.len() > MOST_ARGUMENTS {
            return;
        }
        let spans: Vec<Span> = arguments.iter().map(|&argument| self.outer(argument)).collect();
        let (all, callee) =
            (spans[0].to(spans[spans.len() - 1]), quote(self.outer(head).of(self.text)));
        let arity = self.type_of(head).arity;
        let (lacks_argument, has_surplus) =
            (arity > spans.len(), arity < spans.len() || spans.len() == 2);
        if let Expr::App { function, argument } = self.ast[self.e].kind {
            self.missing_operator(function, argument);
        }
        if spans.len() > 1 {
            let items: Vec<&str> = spans.iter().map(|span| span.of(self.text)).collect();
            self.add(
                "uncurry",
                format!("give {callee} one tuple"),
                vec![Edit::new(all, format!("({})", items.join(", ")))],
            );
        }
        for (i, &span) in spans.iter().enumerate() {
            let before = if i == 0 { self.outer(head) } else { spans[i - 1] };
            if let Expr::Tuple(ref items) = self.ast[arguments[i]].kind {
                let items: Vec<String> = items.iter().map(|&item| self.as_atom(item)).collect();
                let gap = if before.end == span.start { " " } else { "" };
                self.add(
                    "curry",
                    format!("give {callee} its arguments one by one"),
                    vec![Edit::new(span, format!("{gap}{}", items.join(" ")))],
                );
            }
            if let Expr::App { .. } = self.ast[arguments[i]].kind {
                let edit = Edit::new(
                    span,
                    format!(
                        "{}{}",
                        if before.end == span.start { " " } else { "" },
                        self.ast[arguments[i]].span.of(self.text)
                    ),
                );
                self.add(
                    "unbracket",
                    "remove the brackets, so that these are separate arguments",
                    vec![edit],
                );
            }
            for (j, &other) in spans.iter().enumerate().skip(i + 1) {
                let swapped = vec![
                    Edit::new(span, other.of(self.text)),
                    Edit::new(other, span.of(self.text)),
                ];
                self.add("swap", format!("swap arguments {} and {}", i + 1, j + 1), swapped);
                if has_surplus
                    && matches!(self.ast[arguments[i]].kind, Expr::Var(_) | Expr::Construct { .. })
                {
                    self.bracket(span.to(other));
                }
            }
            self.add(
                if (1..=i).contains(&arity) { "drop-argument" } else { "drop-needed-argument" },
                format!("remove the argument {}", quote(span.of(self.text))),
                vec![Edit::new(before.after().to(span), "")],
            );
            for name in self.nearby_names().into_iter().filter(|_| lacks_argument) {
                let name = self.names.text(name);
                let message = format!("give {callee} {} as argument {}", quote(name), i + 1);
                self.add(
                    "add-argument",
                    message,
                    vec![Edit::new(
                        before.after(),
                        format!(" {name} ").trim_end().to_owned()
                            + if before.end == span.start { " " } else { "" },
                    )],
                );
            }
        }
    }

    /// Two strings, or two lists, side by side.
    fn missing_operator(&mut self, left: ExprId, right: ExprId) {
        for (head, operator) in [("string", "^"), ("list", "@")] {
            if self.has_type(left, head) && self.has_type(right, head) {
                let edit = Edit::new(self.outer(left).after(), format!(" {operator}"));
                self.add("missing-operator", format!("join them with `{operator}`"), vec![edit]);
            }
        }
    }

    fn bracket(&mut self, span: Span) {
        let message = format!("put brackets round {}", quote(span.of(self.text)));
        self.add(
            "bracket",
            message,
            vec![Edit::new(span.before(), "("), Edit::new(span.after(), ")")],
        );
    }

    /// `f x + 1` may be meant as `f (x + 1)`.
    fn bracket_last_argument(&mut self, left: ExprId, right: ExprId) {
        if let Expr::App { argument, .. } | Expr::Construct { argument: Some(argument), .. } =
            self.ast[left].kind
        {
            if self.ast[left].span == self.outer(left) {
                self.bracket(self.outer(argument).to(self.outer(right)));
            } else if self.outer(left).of(self.text).starts_with('(') {
                let (call, rest) = (
                    self.ast[left].span.before().to(self.outer(argument).before()),
                    self.between(self.outer(left), self.outer(right)),
                );
                let moved = [call, self.outer(argument), rest, self.outer(right)]
                    .map(|span| span.of(self.text));
                let edit = Edit::new(
                    self.ast[self.e].span,
                    format!("{}({}{}{})", moved[0], moved[1], moved[2], moved[3]),
                );
                self.add(
                    "bracket",
                    "move the brackets, so that the operator is part of the argument",
                    vec![edit],
                );
            }
        }
    }

    fn operator(&mut self, operator: ExprId, left: ExprId, right: ExprId) {
        let (span, text) = (self.ast[operator].span, self.ast[operator].span.of(self.text));
        let others: &[&str] = match text {
            "+" => &["+.", "^", "@"],
            "-" => &["-."],
            "*" => &["*."],
            "/" => &["/."],
            "+." => &["+"],
            "-." => &["-"],
            "*." => &["*"],
            "/." => &["/"],
            "^" => &["@", "+"],
            "@" => &["::", "^"],
            "=" => &[":="],
            _ => &[],
        };
        for other in others {
            // Any unknown type would take `@` or `^`, so one operand must call for it.
            let joins = match *other {
                "@" => Some("list"),
                "^" => Some("string"),
                _ => None,
            };
            if joins.is_some_and(|head| !self.has_type(left, head) && !self.has_type(right, head)) {
                continue;
            }
            self.add(
                "operator",
                format!("use `{other}` instead of `{text}`"),
                vec![Edit::new(span, *other)],
            );
            let chain = self.same_arithmetic(text, other);
            if chain.len() > 1 {
                let message = if other.ends_with('.') {
                    "use float arithmetic throughout".into()
                } else {
                    format!("use `{other}` throughout")
                };
                self.add("operator", message, chain);
            }
        }
        if text.starts_with('-') && span.end == self.outer(right).start {
            self.bracket(span.to(self.outer(right)));
        }
        self.bracket_last_argument(left, right);
    }

    /// Makes the change from `old` to `new` all through one formula.
    fn same_arithmetic(&self, old: &str, new: &str) -> Vec<Edit> {
        let (mut edits, mut pending) = (Vec::new(), vec![self.e]);
        let to_float = new.ends_with('.');
        while let Some(e) = pending.pop() {
            match self.ast[e].kind {
                Expr::Infix { operator, left, right } => {
                    let span = self.ast[operator].span;
                    match span.of(self.text) {
                        text @ ("+" | "-" | "*" | "/") if to_float => {
                            edits.push(Edit::new(span, format!("{text}.")))
                        }
                        text if text == old => edits.push(Edit::new(span, new)),
                        text if !(to_float && text.ends_with('.')) => continue,
                        _ => {}
                    }
                    pending.extend([left, right]);
                }
                Expr::Literal(Literal::Int { .. }) if to_float => {
                    edits.push(Edit::new(self.ast[e].span.after(), ".0"))
                }
                _ => {}
            }
        }
        edits
    }

    fn cons(&mut self, head: ExprId, tail: ExprId) {
        let gap = self.between(self.outer(head), self.outer(tail));
        let append = Edit::new(gap, gap.of(self.text).replacen("::", "@", 1));
        if self.has_type(head, "list") {
            self.add(
                "operator",
                "use `@` instead of `::`, to join two lists",
                vec![append.clone()],
            );
        }
        let last = Edit::new(self.outer(tail), format!("[{}]", self.ast[tail].span.of(self.text)));
        self.add(
            "append-item",
            "add it at the end with `@ [ ]`, since `::` only adds at the front",
            vec![append, last],
        );
        self.bracket_last_argument(head, tail);
    }

    fn semicolons(&self, items: &[Span]) -> Vec<Edit> {
        let gaps = items.windows(2).map(|pair| self.between(pair[0], pair[1]));
        gaps.map(|gap| Edit::new(gap, gap.of(self.text).replacen(',', ";", 1))).collect()
    }

    fn tuple(&mut self, items: &[ExprId]) {
        let spans: Vec<Span> = items.iter().map(|&item| self.outer(item)).collect();
        let in_list = self
            .outline
            .parent(self.e)
            .is_some_and(|p| matches!(self.ast[p].kind, Expr::List(_) | Expr::Array(_)));
        let is_argument = self
            .outline
            .parent(self.e)
            .is_some_and(|p| matches!(self.ast[p].kind, Expr::App { .. }));
        let mut edits = self.semicolons(&spans);
        if in_list {
            let (whole, bare) = (self.outer(self.e), spans[0].to(spans[spans.len() - 1]));
            edits.extend(
                [whole.before().to(bare.before()), bare.after().to(whole.after())]
                    .map(|bracket| Edit::new(bracket, "")),
            );
            edits.retain(|edit| edit.span.len() > 0);
            self.add(
                "semicolons",
                "separate the items with `;`, since a comma makes a tuple",
                edits,
            );
        } else if let [first, second] = spans[..] {
            self.add(
                if is_argument
                    && items.iter().all(|&item| {
                        !matches!(self.type_of(item).head, "variable" | "function" | "tuple")
                    })
                {
                    "swap"
                } else {
                    "swap-parts"
                },
                "swap the two parts",
                vec![
                    Edit::new(first, second.of(self.text)),
                    Edit::new(second, first.of(self.text)),
                ],
            );
        }
    }

    fn parameters(&mut self, parameter: PatternId, body: ExprId) {
        let span = self.ast[parameter].outer;
        let text = |p: PatternId| self.ast[p].outer.of(self.text);
        if let Pattern::Tuple(ref items) = self.ast[parameter].kind {
            let items: Vec<&str> = items.iter().map(|&item| text(item)).collect();
            self.add(
                "curry",
                "take the arguments one by one",
                vec![Edit::new(span, format!(" {}", items.join(" ")).trim_start().to_owned())],
            );
        } else if let Expr::Fun { parameter: second, implicit: true, .. } = self.ast[body].kind {
            let (both, first, second) =
                (span.to(self.ast[second].outer), text(parameter), text(second));
            self.add(
                "uncurry-parameters",
                "take the arguments as one tuple",
                vec![Edit::new(both, format!("({first}, {second})"))],
            );
            self.add(
                "swap-parameters",
                "swap the two parameters",
                vec![Edit::new(both, format!("{second} {first}"))],
            );
        }
    }

    fn missing_else(&mut self, then: ExprId) {
        let after = self.outer(then).after();
        for value in ["0", "0.0", "\"\"", "false", "[]", "None", "failwith \"not written yet\""] {
            self.add(
                "else",
                "add an `else` branch, such as this",
                vec![Edit::new(after, format!(" else {value}"))],
            );
        }
    }

    fn pattern(&mut self, pattern: PatternId) {
        let Pattern::List(ref items) = self.ast[pattern].kind else { return };
        let [only] = items[..] else { return };
        match self.ast[only].kind {
            Pattern::Cons { .. } => {
                let edit = Edit::new(
                    self.ast[pattern].outer,
                    format!("({})", self.ast[only].span.of(self.text)),
                );
                self.add("unwrap", "use round brackets: `[h :: t]` is a list of lists", vec![edit]);
            }
            Pattern::Tuple(ref parts) => {
                let spans: Vec<Span> = parts.iter().map(|&part| self.ast[part].outer).collect();
                self.add(
                    "semicolons",
                    "separate the items with `;`, since a comma makes a tuple",
                    self.semicolons(&spans),
                );
            }
            _ => {}
        }
    }
}
