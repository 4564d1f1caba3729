//! Why a name is not defined where it is used.

use super::{Cause, ErrorSite, Proof, forms, letters};
use crate::diagnose::dialect::Dialect;
use crate::diagnose::edits::Slip;
use crate::diagnose::facts::LONGEST;
use crate::diagnose::facts::missing::Missing;
use crate::diagnose::facts::oracle::Oracle;
use crate::diagnose::facts::scopes::{Local, locals, uses};
use crate::diagnose::facts::tokens::Tokens;
use crate::infer::modules::library::{module_names, prelude_names};
use crate::infer::{Binder, Namespace, Problem};
use crate::source::words::{listed, quote};
use crate::source::{Edit, Span};
use crate::syntax::ml::FOREIGN;
use crate::syntax::ml::ast::{Expr, Ident, Item, ItemKind};
use crate::syntax::ml::lexer::token::Tok;

/// The cause, if a name is missing only because the whole item is in another language or notation.
pub fn notation(oracle: &Oracle, missing: &Missing, problems: &[Problem]) -> Option<Cause> {
    other_language(oracle, missing)
        .or_else(|| letters::run_together(oracle, problems))
        .or_else(|| lacks_let(oracle, missing))
}

/// A word or an operator from another language. A word must also stand where that language has it.
fn other_language(oracle: &Oracle, missing: &Missing) -> Option<Cause> {
    let span = missing.ident.span;
    let item = oracle.item().span;
    let word = span.of(oracle.text);
    let after = span.after().to(item).of(oracle.text);
    let has = |word: &str| item.of(oracle.text).split_whitespace().any(|one| one == word);
    if word == "=>" && !["fn", "fun", "case", "handle"].into_iter().any(has) {
        let cause = Cause::new(
            "the name `=>` is not defined: `>=` compares, and `fun x -> e` is a function",
        );
        return Some(cause.remedy("write `>=`", vec![Edit::new(span, ">=")]).wholly());
    }
    let dialect = Dialect::of(oracle.toplevel);
    let advice = (dialect.foreign)(word)?.0;
    let is_in_place = match word {
        "fn" | "case" | "handle" => false,
        "data" | "datatype" => span.start == item.start && after.contains('='),
        "where" => span.start > item.start && after.split('=').next() != Some(after),
        _ => true,
    };
    let cause =
        Cause::new(format!("the name `{word}` is not defined: {advice}")).label(span, FOREIGN);
    let near = if item.len() < LONGEST { item } else { span };
    if is_in_place {
        Some(forms::respelt(cause, &Tokens::new(oracle.text, near, dialect), word))
    } else {
        None
    }
}

/// `x = 5;;` and `f x = …;;`.
fn lacks_let(oracle: &Oracle, missing: &Missing) -> Option<Cause> {
    let item = Some(oracle.item()).filter(|item| item.is_bare() && item.span.len() < LONGEST)?;
    let tokens = Tokens::new(oracle.text, item.span, Dialect::of(oracle.toplevel));
    heading_without_keyword(&tokens, 0, missing)
}

/// The cause, if a heading that has the missing name starts at the token `start`.
fn heading_without_keyword(tokens: &Tokens, start: usize, missing: &Missing) -> Option<Cause> {
    let equal = tokens.atom_ends(start).last()? + 1;
    // With a literal in it, this may be a test whose function is misspelt.
    let is_test = (start..equal).any(|at| tokens.is(at, Tok::is_literal));
    let is_heading =
        tokens.kind(start) == Some(Tok::Lower) && tokens.kind(equal) == Some(Tok::Equal);
    if !is_heading
        || !tokens.over(start, equal).contains(missing.ident.span)
        || (is_test && !missing.spellings.is_empty())
    {
        return None;
    }
    let is_used = |own: usize| (equal..tokens.len()).any(|at| tokens.word(at) == tokens.word(own));
    let keyword = match (equal > start + 1, is_used(start)) {
        (false, _) => tokens.dialect.value,
        (true, false) => tokens.dialect.function,
        (true, true) => tokens.dialect.recursive_function,
    };
    // In `int x = 5`, nothing is meant as a parameter.
    let is_function =
        !is_test && (start + 1..equal).all(|at| tokens[at].kind != Tok::Lower || is_used(at));
    let edit = if is_function {
        Some(Edit::new(tokens[start].span.before(), format!("{keyword} ")))
    } else {
        None
    };
    let first_word = keyword.trim_end_matches(" rec");
    let cause = Cause::certain().label(
        tokens[equal].span,
        format!("with no `{first_word}`, this `=` compares, and defines nothing"),
    );
    Some(cause.remedy(format!("start with `{keyword}`"), edit.into_iter().collect()).wholly())
}

impl ErrorSite<'_, '_> {
    pub(super) fn of_missing(
        &mut self,
        missing: &Missing,
        problems: &[Problem],
    ) -> Vec<Option<Cause>> {
        let ident = missing.ident;
        let is_value = missing.namespace == Namespace::Value;
        let mut all = vec![notation(self.oracle, missing, problems)];
        if is_value {
            all.extend([
                self.assignment(ident),
                self.line_without_keyword(missing),
                self.own_name(ident),
                self.small_module(ident),
                self.renamed_label(ident),
            ]);
        }
        all.extend([
            self.type_parameter(missing),
            self.in_a_module(missing),
            self.unexported(missing),
            self.undeclared(missing),
            self.defined_later(missing),
            self.misspelt(missing),
        ]);
        all.push(
            missing.owner.and_then(|owner| self.not_a_member(owner, missing.namespace, ident.span)),
        );
        if is_value {
            all.push(self.out_of_scope(missing));
        }
        all.push(self.advice(missing));
        all
    }

    /// A definition with no keyword is read as more of the line before it.
    fn line_without_keyword(&self, missing: &Missing) -> Option<Cause> {
        let tokens = self.tokens;
        let at = self.tokens.index_at(missing.ident.span.start);
        if at == 0 || !tokens.starts_line(at) || !tokens.is(at - 1, Tok::can_end) {
            return None;
        }
        Some(heading_without_keyword(tokens, at, missing)?.proved_by(Proof::Remedy))
    }

    fn assignment(&self, arrow: Ident) -> Option<Cause> {
        let cause = Cause::new("`<-` can set only a record's field or an array's item")
            .label(arrow.span, "what is on its left is neither")
            .note("a name keeps its value; `ref` makes a cell, which `:=` sets and `!` reads");
        if self.text(arrow.span) == "<-" {
            Some(cause.remedy("write `:=`", vec![Edit::new(arrow.span, ":=")]))
        } else {
            None
        }
    }

    /// If `used` is inside the function that it names, whose `let` has no `rec`: where that function is
    /// named, and the edit that adds `rec`. The innermost such `let` is taken.
    pub(super) fn without_rec(&self, used: Ident) -> Option<(Span, Vec<Edit>)> {
        let ast = &self.oracle.item().ast;
        self.oracle.item().groups().filter(|group| !group.recursive).find_map(|group| {
            let user =
                group.clauses.iter().find(|clause| ast[clause.value].span.contains(used.span))?;
            let mut names =
                group.clauses.iter().filter_map(|clause| ast.plain_name(clause.pattern));
            let own =
                names.find(|own| own.name == used.name && ast[user.value].kind.is_function())?;
            Some((own.span, vec![Edit::new(ast[group.clauses[0].pattern].outer.before(), "rec ")]))
        })
    }

    fn own_name(&self, used: Ident) -> Option<Cause> {
        let (name, edits) = self.without_rec(used)?;
        let cause = Cause::default().label(used.span, "it is used inside its own definition");
        let cause = cause.label(name, "without `rec`, this name exists only afterwards");
        // In OCaml a guessed edit can add `rec` before the first name of a `let`. For a later name,
        // after `and`, it could not tell which `let` is meant, so the cause brings its own remedy.
        Some(if edits[0].span.start == name.start && !self.facts.dialect.is_sml() {
            cause
        } else {
            cause.remedy("add `rec`", edits)
        })
    }

    /// `list.rev` is the field `rev` of a record that is called `list`.
    fn small_module(&self, used: Ident) -> Option<Cause> {
        let at = self.tokens.index_at(used.span.start);
        let name = self.text(used.span);
        let module = module_names().find(|module| {
            module.eq_ignore_ascii_case(name) && self.tokens.are(at + 1, &[Tok::Dot, Tok::Lower])
        })?;
        let cause = Cause::certain().note("a module's name starts with a capital letter");
        Some(cause.remedy(format!("write `{module}`"), vec![Edit::new(used.span, module)]))
    }

    /// `~width:int` is the label `width` on a parameter that is called `int`.
    fn renamed_label(&self, used: Ident) -> Option<Cause> {
        let ast = &self.oracle.item().ast;
        ast.exprs.iter().find_map(|node| {
            let Expr::LabelledFun { label, parameter, body, .. } = node.kind else { return None };
            let own =
                ast.plain_name(parameter).filter(|own| own.span == ast[parameter].outer)?.span;
            let mark = self.tokens.index_at(own.start).checked_sub(1)?;
            if label.name != used.name || !ast[body].span.contains(used.span) {
                return None;
            }
            let whole = self.tokens[mark].span.to(own);
            let name = self.text(used.span);
            let other = self.text(own);
            let new = format!("{}({name} : {other})", if label.is_optional { "?" } else { "~" });
            let cause = Cause::new(format!(
                "{} calls the parameter `{other}`, so `{name}` is not defined",
                self.quoted(whole)
            ));
            let cause =
                cause.at(whole, "after this `:` comes a name for the parameter, and not its type");
            Some(cause.remedy(format!("write `{new}`"), vec![Edit::new(whole, new)]))
        })
    }

    fn defined_later(&self, missing: &Missing) -> Option<Cause> {
        let used = missing.ident.span;
        let program = self.program();
        let own = program.item_at(used)?;
        let all = program.declarations(missing.namespace, self.text(used));
        let (name, later) = all
            .into_iter()
            .find(|one| one.1.block.contains(used) && one.1.item.span.start >= own.item.span.end)?;
        let cause = Cause::new(format!(
            "the {} {} is used before it is defined",
            missing.noun(),
            self.quoted(used)
        ))
        .label(name, "it is defined here, further down")
        .sparing(&[Slip::Name]);
        let terminator = self.facts.dialect.terminator;
        let is_next = self
            .text(own.item.span.after().to(later.item.span.before()))
            .trim()
            .trim_start_matches(terminator)
            .is_empty();
        let [first, second] = [own, later].map(|one| self.tokens_of(one.item.span));
        let is_mutual = own
            .item
            .names()
            .iter()
            .any(|name| self.mentions(later.item.span, self.text(name.span)));
        let is_recursive = |tokens: &Tokens| tokens.kind(1) == Some(Tok::Rec);
        match (&own.item.kind, &later.item.kind) {
            (ItemKind::Types { .. }, ItemKind::Types { .. }) if is_next => {}
            (ItemKind::Let(_), ItemKind::Let(_)) if is_next && is_mutual => {}
            _ => {
                return Some(
                    cause.note(
                        "move that definition up, or join two that use each other with `and`",
                    ),
                );
            }
        }
        let keyword = second.over(0, usize::from(is_recursive(&second)));
        let gap = own.item.span.after().to(keyword.before());
        let mut edits =
            vec![Edit::new(gap.to(keyword), self.text(gap).replacen(terminator, "", 1) + "and")];
        if first.word(0) == "let" && !is_recursive(&first) {
            edits.push(first.after(0, "rec"));
        }
        Some(
            Cause { place: Some(name), ..cause }
                .remedy("join the two definitions with `and`", edits),
        )
    }

    /// A name that is bound, but only for some other part of the program.
    fn out_of_scope(&self, missing: &Missing) -> Option<Cause> {
        let used = missing.ident.span;
        let name = self.text(missing.ident.span);
        let earlier = self.program().items.iter().rev().map(|placed| &placed.item);
        let mut items = earlier
            .filter(|item| item.span.start <= used.start && self.text(item.span).contains(name))
            .take(20);
        let (item, Local { ident, binder, scope }): (&Item, Local) = items.find_map(|item| {
            let named =
                locals(item).into_iter().filter(|local| self.text(local.ident.span) == name);
            Some((item, named.min_by_key(|local| local.ident.span.start.abs_diff(used.start))?))
        })?;
        let message = match binder {
            Binder::Let if used.start < scope.start => "this `let` defines it only after its `in`",
            Binder::Let => "this `let … in` defines it only for the expression after the `in`",
            Binder::Parameter => "this parameter exists only inside its own function",
            _ => "this pattern binds it only for its own case",
        };
        let cause = Cause::new(format!("the name `{name}` is not in scope here"))
            .label(ident.span, message);
        let tokens = self.tokens_of(item.span);
        let keyword = tokens.index_at(scope.start).wrapping_sub(1);
        // Short names are used again and again, so one in another function is little evidence.
        match (binder, item.span.contains(used)) {
            (Binder::Let, false)
                if item.is_bare()
                    && ident.span == tokens[1].span
                    && tokens.kind(keyword) == Some(Tok::In) =>
            {
                let edit =
                    Edit::new(tokens[keyword - 1].span.after().to(tokens[keyword].span), ";;");
                Some(Cause { place: Some(ident.span), ..cause }.remedy(
                    "end the `let` with `;;`, which defines it for all that follows",
                    vec![edit],
                ))
            }
            (Binder::Let, _) | (_, true) => Some(cause.sparing(&[
                Slip::Name,
                Slip::AddParameter,
                Slip::Bracket,
                Slip::Swallow,
                Slip::MoveCloser,
                Slip::Unbracket,
            ])),
            _ => {
                if missing.spellings.is_empty() {
                    Some(Cause { spared: None, headline: None, ..cause })
                } else {
                    None
                }
            }
        }
    }

    /// Advice for a term with free variables. It suggests `--free` only for short names. A longer one
    /// is a constant whose type the sheet gives, or another language's word, and `--free` would invent
    /// a type for it.
    fn for_open_term(&self, missing: &Missing) -> Option<String> {
        let is_variable = |name: &str| {
            name.chars().filter(|c| c.is_alphabetic()).count() == 1
                || ["xs", "ys", "zs"].contains(&name)
        };
        let others =
            uses(self.oracle.item()).filter(|used| self.facts.others.contains(&used.span.start));
        if others.chain([missing.ident]).all(|used| is_variable(self.text(used.span))) {
            let advice = "use `--free`, or give their types as in `x : int ⊢ x + 1`";
            return Some(format!("to type a term with free names, {advice}"));
        }
        let example = format!("`{} : type ⊢ expression`", self.text(missing.ident.span));
        if missing.spellings.is_empty() {
            Some(format!("to assume a type for it, write a judgement: {example}"))
        } else {
            None
        }
    }

    /// Whether the program starts with this item, and it is an expression.
    fn is_lone_term(&self) -> bool {
        self.oracle.item().is_bare()
            && self
                .program()
                .items
                .first()
                .is_some_and(|first| first.item.span.start == self.facts.definition.start)
    }

    /// General advice for a missing name, when nothing shows what was meant.
    fn advice(&self, missing: &Missing) -> Option<Cause> {
        let toplevel = &*self.oracle.toplevel;
        let Ident { name, span } = missing.ident;
        let is_a = |namespace| toplevel.names_in(None, namespace).contains(&name);
        let is_library = !toplevel.is_sml() && module_names().any(|one| one == self.text(span));
        let is_module = is_a(Namespace::Module) || is_library;
        let what = self.quoted(span);
        let is_plain = toplevel.names.split(name).is_none();
        let is_first = self.facts.others.iter().all(|&other| other > span.start);
        Some(Cause::remark(match missing.namespace {
            Namespace::ModuleType if is_module => format!("{what} is a module, and a signature is needed here"),
            Namespace::Constructor if is_module => format!("{what} is a module, and a module is not a value"),
            Namespace::Module if is_a(Namespace::ModuleType) => format!("{what} is a module type, which only describes modules"),
            Namespace::Module if toplevel.neighbourhood.absent.contains_key(self.text(span)) => {
                "hm finds no other file for it, so definitions that use it are not checked".into()
            }
            Namespace::Module => "hm reads no other file here, so definitions that use this module are not checked".into(),
            Namespace::Value if self.text(span) == "fix" && !toplevel.is_sml() => "to assume it, start with `val fix : ('a -> 'a) -> 'a ;;`".into(),
            Namespace::Value if is_first && is_plain && !toplevel.is_sml() && self.is_lone_term() => self.for_open_term(missing)?,
            _ if !missing.spellings.is_empty() => return None,
            _ if let Some((module, _)) = toplevel.names.split(name) => {
                let all = toplevel.names_in(Some(module), missing.namespace);
                let names = all.iter().map(|&one| quote(toplevel.names.text(one)));
                if (1..=8).contains(&all.len()) { format!("it exports {}", listed(names)) } else { return None }
            }
            Namespace::Field if let Some(function) = prelude_names().find(|one| one.strip_prefix("String.").or(one.strip_prefix("List.")) == Some(self.text(span))) => {
                format!("only a declared record has fields; a function such as `{function}` goes before its argument")
            }
            Namespace::Field => format!("a record's type must be declared first, as in `type t = {{ {} : … }}`", self.text(span)),
            Namespace::Constructor if toplevel.is_sml() => "only a constructor can take an argument in a pattern, and a `datatype` or an `exception` declares one".into(),
            Namespace::Constructor => "a name with a capital is a constructor, and needs a `type` or an `exception` that declares it".into(),
            _ => return None,
        }))
    }
}
