//! Whether two texts are one term. `λx:int. (f) x` and `fun x -> f x` are, but for the annotation.

use crate::derivation::Rule;
use crate::derivation::names::bare_name;
use crate::infer::{Program, Toplevel};
use crate::practice::checker::Checker;
use crate::source::limits::deep;
use crate::source::{Source, Span};
use crate::syntax::ml::ast::{Expr, Item, ItemKind, Pattern, Site, TypeId};
use crate::syntax::reading;

#[derive(Clone, Default)]
pub struct Spelling {
    /// The syntax tree in prefix form, without its annotations: `(Abs (PVar x) (Var x))`.
    pub skeleton: String,
    /// Each annotation, without its blanks.
    pub annotations: Vec<String>,
    /// Whether the whole term is `(e : τ)`.
    pub is_annotated: bool,
}

/// A term by itself, and the text that its spans are in.
pub struct ParsedTerm {
    pub item: Item,
    pub text: String,
}

impl ParsedTerm {
    pub fn of(toplevel: &mut Toplevel, typed: &str) -> Option<ParsedTerm> {
        let language = toplevel.options.language;
        let mut parse = |text: &str| {
            let item = toplevel.parse_item(text, Span::new(0, text.len()))?;
            let is_term = matches!(item.kind, ItemKind::Expr(_) | ItemKind::Let(_));
            if is_term { Some(ParsedTerm { item, text: text.into() }) } else { None }
        };
        parse(typed).or_else(|| parse(reading::program(typed, language).text()))
    }

    /// As [`ParsedTerm::of`], where the language may not be known yet. Also gives a checker for that language.
    pub fn read(checker: &Checker, typed: &str) -> (Checker, String) {
        let source = Source::new("<problem>", typed);
        let program = Program::read(&source, &checker.toplevel.options, &checker.toplevel.course);
        (Checker::of(&program), program.source.text().into())
    }
}

impl Spelling {
    /// `site` is `None` for the whole item.
    pub fn of(item: &Item, text: &str, site: Option<Site>) -> Spelling {
        let mut spelling = Spelling::default();
        match (site, &item.kind) {
            (Some(site), _) => spelling.add_whole(item, text, site),
            (None, &ItemKind::Expr(e)) => spelling.add_whole(item, text, Site::Expr(e)),
            (None, ItemKind::Let(group)) => {
                spelling.skeleton = if group.recursive { "DefRec" } else { "Def" }.into();
                for clause in &group.clauses {
                    spelling.add(item, text, Site::Pattern(clause.pattern));
                    spelling.add(item, text, Site::Expr(clause.value));
                }
            }
            (None, _) => {}
        }
        spelling
    }

    fn add_whole(&mut self, item: &Item, text: &str, site: Site) {
        self.is_annotated = Rule::of(&item.ast, site) == Rule::Annot;
        self.add(item, text, site);
    }

    fn add(&mut self, item: &Item, text: &str, site: Site) {
        let ast = &item.ast;
        if let Some((inner, annotation)) = annotation_at(item, site) {
            self.annotations.push(ast[annotation].span.of(text).split_whitespace().collect());
            return deep(|| self.add(item, text, inner));
        }
        let mut parts: Vec<Site> = Vec::new();
        let mut word = None;
        match site {
            Site::Expr(e) => {
                parts.extend(ast[e].kind.patterns().into_iter().map(Site::Pattern));
                parts.extend(ast[e].kind.children().into_iter().map(Site::Expr));
                match ast[e].kind {
                    Expr::Var(_) | Expr::Literal(_) => word = Some(ast[e].span),
                    Expr::Construct { constructor, .. } => word = Some(constructor.span),
                    _ => {}
                }
            }
            Site::Pattern(p) => {
                parts.extend(ast[p].kind.children().into_iter().map(Site::Pattern));
                match ast[p].kind {
                    Pattern::Var(_) | Pattern::Literal(_) => word = Some(ast[p].span),
                    Pattern::Construct { constructor, .. } => word = Some(constructor.span),
                    _ => {}
                }
            }
        }
        self.skeleton += &format!(
            "({} {}",
            Rule::of(ast, site),
            word.map_or("", |span| bare_name(span.of(text)))
        );
        for part in parts {
            deep(|| self.add(item, text, part));
        }
        self.skeleton.push(')');
    }
}

/// What is annotated at `site`, and the annotation, if it is one.
pub fn annotation_at(item: &Item, site: Site) -> Option<(Site, TypeId)> {
    match site {
        Site::Expr(e) if let Expr::Annotated { expr, annotation } = item.ast[e].kind => {
            Some((Site::Expr(expr), annotation))
        }
        Site::Pattern(p) if let Pattern::Annotated { pattern, annotation } = item.ast[p].kind => {
            Some((Site::Pattern(pattern), annotation))
        }
        _ => None,
    }
}
